"""Where the `lifecalc` command and `python -m lifecalc` start."""

import atexit
import gc
import os
import sys
from contextlib import suppress

from lifecalc.cli.crash import CRASHED, INTERRUPTED, is_deliberate, report_crash


def start() -> None:
    """Run the command, and end the process with its status."""
    # Looking for garbage among imports and long histories, which hold none, takes a fifth of the time.
    gc.set_threshold(100_000)
    # No matrix here is large, so NumPy's further threads would only take time to start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    status = CRASHED
    atexit.register(lambda: _leave(status))  # the first to be registered runs last
    status = _run()
    sys.exit(status)


def _run() -> int:
    """The exit status. Whatever goes wrong, it is never 0 or 1, which are verdicts."""
    try:
        from lifecalc.cli.app import main

        main()
    except KeyboardInterrupt:
        return INTERRUPTED
    except BaseException as failure:  # a panic in a library written in Rust is not an `Exception`
        if isinstance(failure, SystemExit) and is_deliberate(failure):
            return int(failure.code or 0)
        report_crash(failure)
        return CRASHED
    return 0


def _leave(status: int) -> None:
    """End once threads and other exit handlers have, without freeing each module and object in turn."""
    for stream in (sys.stdout, sys.stderr):
        with suppress(Exception):  # a result is flushed as it is written, and a failure is told there
            stream.flush()
    os._exit(status)


if __name__ == "__main__":
    start()
