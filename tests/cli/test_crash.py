"""A run that reaches no verdict never ends with a verdict's status."""

import subprocess
import sys

import pytest

NO_VERDICT = "lifecalc stopped on a fault of its own. This is not a verdict on any unit."


def started(set_up, *arguments):
    code = f"import os, sys\n{set_up}\nfrom lifecalc.__main__ import start\nstart()"
    return subprocess.run([sys.executable, "-c", code, *map(str, arguments)], capture_output=True, text=True)


def failing(statement):
    return f"import lifecalc\ndef load(*_, **__):\n    {statement}\nlifecalc.load = load"


@pytest.mark.parametrize(
    ("statement", "detail"),
    [
        ("1 / 0", "ZeroDivisionError"),
        ("raise MemoryError", "Memory ran out"),
        ("raise EOFError", "EOFError"),  # typer gives status 1 for this and the next
        ("raise BrokenPipeError(32, 'Broken pipe')", "BrokenPipeError"),
        ("sys.exit('a library gives up')", "a library gives up"),
        ("raise BaseException('\\x1b[2J')", "BaseException: \\x1b[2J"),
    ],
)
def test_an_unexpected_exception(statement, detail):
    done = started(failing(statement), "remaining", "unit.yaml")
    assert (done.returncode, done.stdout) == (3, "")
    assert NO_VERDICT in done.stderr and detail in done.stderr and "Traceback" in done.stderr


@pytest.mark.parametrize("library", ["typer", "numpy"])
def test_a_library_that_is_missing(library):
    done = started(f"sys.modules['{library}'] = None", "remaining", "unit.yaml")
    assert done.returncode == 3 and "Install lifecalc again" in done.stderr


@pytest.mark.parametrize(
    "set_up",
    [
        failing("raise KeyboardInterrupt"),
        "from lifecalc.cli import app\ndef stop(): raise KeyboardInterrupt\napp.prepare_streams = stop",
    ],
    ids=["in the command", "before it"],
)
def test_ctrl_c(set_up):
    done = started(set_up, "remaining", "unit.yaml")
    assert (done.returncode, "Traceback" in done.stderr) == (130, False)


def test_a_worker_that_dies():
    pool = "__import__('concurrent.futures').futures.ProcessPoolExecutor(1)"
    done = started(failing(f"{pool}.submit(os._exit, 1).result()"), "remaining", "unit.yaml")
    assert done.returncode == 3 and "BrokenProcessPool" in done.stderr


def test_a_crash_with_nowhere_to_tell_of_it():
    assert started(failing("sys.stderr.close(); 1 / 0"), "remaining", "unit.yaml").returncode == 3


@pytest.mark.parametrize(
    ("file", "status"), [("unit.yaml", 0), ("omalley_seven_launches.yaml", 1), ("no", 2)]
)
def test_the_other_statuses_stand(samples, file, status):
    done = started("", "remaining", samples / file)
    assert (done.returncode, NO_VERDICT in done.stderr) == (status, False)


def test_what_a_library_left_for_the_exit_is_done():
    done = started(failing("__import__('atexit').register(print, 'tidied'); 1 / 0"), "remaining", "unit.yaml")
    assert (done.returncode, done.stdout) == (3, "tidied\n")
