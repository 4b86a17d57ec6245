"""Where the `lifecalc` command and `python -m lifecalc` start."""

import gc


def start() -> None:
    # Looking for garbage among imports and long histories, which hold none, takes a fifth of the time.
    gc.set_threshold(100_000)
    from lifecalc.cli.app import main

    try:
        main()
    finally:
        gc.freeze()  # nor need it be looked for on the way out


if __name__ == "__main__":
    start()
