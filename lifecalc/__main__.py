"""Where the `lifecalc` command and `python -m lifecalc` start."""

import gc
import sys

from lifecalc.cli.crash import CRASHED, INTERRUPTED, is_deliberate, report_crash


def start() -> None:
    """Run the command. Whatever goes wrong, the status is never 0 or 1, which are verdicts."""
    # Looking for garbage among imports and long histories, which hold none, takes a fifth of the time.
    gc.set_threshold(100_000)
    try:
        from lifecalc.cli.app import main

        main()
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
    except BaseException as failure:  # a panic in a library written in Rust is no `Exception`
        if isinstance(failure, SystemExit) and is_deliberate(failure):
            raise
        report_crash(failure)
        sys.exit(CRASHED)
    finally:
        gc.freeze()  # nor need garbage be looked for on the way out


if __name__ == "__main__":
    start()
