"""Runs each `fuzz_*` target, or those named, under atheris: python -m tests.fuzz SECONDS [NAME...]

A target offers `SEEDS`, and `check(data)`, which raises on anything but a finite result or a refusal.
An input that fails, hangs or takes over 2 GB is saved in build/fuzz.
"""

import importlib
import os
import subprocess
import sys
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

FOLDER = Path("build", "fuzz").resolve()


def fuzz(name, seconds):
    import atheris

    with atheris.instrument_imports(include=["lifecalc"]):
        target = importlib.import_module(f"tests.fuzz.fuzz_{name}")
        corpus = FOLDER / name
        corpus.mkdir(parents=True, exist_ok=True)
        for number, seed in enumerate(target.SEEDS):
            (corpus / f"seed-{number}").write_bytes(seed)
            target.check(seed)  # which brings in, and so instruments, what is imported only at first use
    warnings.simplefilter("error", RuntimeWarning)
    flags = [f"-max_total_time={seconds}", "-timeout=20", "-rss_limit_mb=2048", f"-artifact_prefix={corpus}-"]
    atheris.Setup([name, str(corpus), *flags], target.check)
    atheris.Fuzz()


def in_a_process(name, seconds):
    command = [sys.executable, "-m", "tests.fuzz", "--one", name, seconds]
    done = subprocess.run(command, capture_output=True, text=True, errors="replace")
    lines = done.stderr.splitlines()
    print(
        f"{name}: " + ("\n".join(["FAILED", done.stdout, *lines[-4:]]) if done.returncode else lines[-1]),
        flush=True,
    )
    return done.returncode


if sys.argv[1] == "--one":
    fuzz(*sys.argv[2:])
else:
    every = sorted(path.stem.removeprefix("fuzz_") for path in Path(__file__).parent.glob("fuzz_*.py"))
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        sys.exit(any(list(pool.map(lambda name: in_a_process(name, sys.argv[1]), sys.argv[2:] or every))))
