"""What the console behind standard output can show: how wide it is, and whether it takes color codes."""

import os
import sys
from contextlib import suppress

_USUAL_WIDTH = 80
_VIRTUAL_TERMINAL = 0x0001 | 0x0004  # ENABLE_PROCESSED_OUTPUT and ENABLE_VIRTUAL_TERMINAL_PROCESSING


def console_width() -> int:
    """COLUMNS, else the width of the terminal, which also suits a pager in it, else 80."""
    stated = os.environ.get("COLUMNS", "")
    if stated.isdecimal() and int(stated):
        return int(stated)
    for descriptor in (1, 2, 0):
        with suppress(OSError, ValueError):
            return os.get_terminal_size(descriptor).columns or _USUAL_WIDTH
    return _USUAL_WIDTH


def shows_color() -> bool:
    """Whether standard output is a terminal that acts on color codes, and the user has not declined them."""
    if not sys.stdout.isatty() or os.environ.get("NO_COLOR") or os.environ.get("TERM") in ("dumb", "unknown"):
        return False
    return _turn_on_color_codes()


def _turn_on_color_codes() -> bool:
    """A Windows console prints the codes as text until it is told to act on them, and an old one refuses."""
    if sys.platform == "win32":
        import ctypes
        import msvcrt

        kernel = ctypes.WinDLL("kernel32")
        console = ctypes.c_void_p(msvcrt.get_osfhandle(sys.stdout.fileno()))
        mode = ctypes.c_ulong()
        if not kernel.GetConsoleMode(console, ctypes.pointer(mode)):
            return False
        return bool(kernel.SetConsoleMode(console, mode.value | _VIRTUAL_TERMINAL))
    return True
