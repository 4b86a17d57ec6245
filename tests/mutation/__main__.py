"""Lists the mutants that no test catches: python -m tests.mutation [FILE...], with files under lifecalc/.

The tests are collected once. Each mutant then runs, in a forked process, those that call its function.
"""

import gc
import importlib
import multiprocessing
import os
import signal
import sys
import threading
import time
import types
from collections import defaultdict
from pathlib import Path

import pytest
from _pytest.runner import runtestprotocol
from hypothesis import Phase, settings

from tests.mutation.mutants import mutants

PACKAGE = Path("lifecalc").resolve()
LEDGER = ("ledger", "errors", "results", "assessment")
MECHANISMS = (
    "aging.py",
    "acoustic.py",
    "pressure.py",
    "limits/count.py",
    "limits/mechanism.py",
    "thermal/envelope.py",
    "motion/mechanism.py",
)
MECHANISMS += ("vibration/sine.py", "vibration/peak_envelope.py", "vibration/sine_elsewhere.py")
EVERY = [
    *PACKAGE.glob("physics/*.py"),
    *PACKAGE.glob("mechanisms/*/damage.py"),
    *PACKAGE.glob("mechanisms/*/inputs.py"),
    *(PACKAGE / "ledger" / f"{name}.py" for name in LEDGER),
    *(PACKAGE / "mechanisms" / name for name in MECHANISMS),
    PACKAGE / "events.py",
    PACKAGE / "pedigree/model.py",
]
FILES = sorted(str(path) for path in ([PACKAGE / name for name in sys.argv[1:]] or EVERY))
TESTS = ["lifecalc/physics", "tests/physics", "tests/records", "tests/mechanisms", "tests/ledger"]
TESTS += ["tests/analyses/test_planning.py", "tests/analyses/test_sensitivity.py"]

os.environ["LIFECALC_CACHE"] = "off"  # the user's own cache must never hold a mutant's result

items, callers = [], defaultdict(list)


def fails(item):
    return any(report.failed for report in runtestprotocol(item, log=False))


def trace(index):
    """The functions that a test calls, and how long it takes."""
    called, start = set(), time.process_time()

    def note(frame, *_):
        if frame.f_code.co_filename in FILES:
            called.add((frame.f_code.co_filename, frame.f_code.co_name))

    sys.settrace(note)
    threading.settrace(note)
    assert not fails(items[index]), f"{items[index].nodeid} fails with no mutant"
    return time.process_time() - start, index, called


def codes(code):
    yield (code.co_qualname, code.co_firstlineno), code
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from codes(constant)


def survives(mutant):
    if child := os.fork():
        return os.waitpid(child, 0)[1] == 0
    try:
        changed = dict(codes(compile(mutant.source, mutant.path, "exec")))
        for function in functions[mutant.path]:
            function.__code__ = changed[function.__code__.co_qualname, function.__code__.co_firstlineno]
        for index in callers[mutant.path, mutant.function]:
            signal.alarm(30)  # a mutant that hangs is caught
            if fails(items[index]):
                break
        else:
            os._exit(0)
    finally:
        os._exit(1)


class Mutate:
    def pytest_collection(self):
        settings.register_profile("no shrinking", settings.get_profile("seeded"), phases=[Phase.generate])
        settings.load_profile("no shrinking")

    def pytest_runtestloop(self, session):
        items.extend(session.items)
        forks = multiprocessing.get_context("fork")
        with forks.Pool(maxtasksperchild=1) as pool:  # each afresh, so that no cache hides a call
            for _, index, called in sorted(pool.map(trace, range(len(items)), chunksize=1)):
                for function in called:
                    callers[function].append(index)
        every = [mutant for path in FILES for mutant in mutants(path, Path(path).read_text(encoding="utf-8"))]
        survivors = 0
        with forks.Pool() as pool:
            for mutant, survived in zip(every, pool.imap(survives, every), strict=True):
                if survived:
                    survivors += 1
                    print(
                        f"{os.path.relpath(mutant.path)}:{mutant.line}: {mutant.before}  ->  {mutant.after}",
                        flush=True,
                    )
        print(f"{survivors} of {len(every)} mutants survive")
        return True


for name in (
    "scipy.signal",
    "scipy.fft",
    "pyarrow.csv",
    "lifecalc.output.terminal",
    "lifecalc.records.dynamics",
):
    importlib.import_module(name)  # once, and not in each fork
for path in FILES:
    importlib.import_module(".".join(Path(path).relative_to(PACKAGE.parent).with_suffix("").parts))
functions = defaultdict(list)
for thing in gc.get_objects():
    if isinstance(thing, types.FunctionType):
        functions[thing.__code__.co_filename].append(thing)
sys.exit(
    pytest.main(
        [*TESTS, "-q", "--capture=sys", "--tb=no", "-p", "no:cacheprovider", "-p", "no:xdist"], [Mutate()]
    )
)
