"""The refusal of a binary file that is damaged, in place of whatever its library raises or prints."""

import logging
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

import numpy as np

from lifecalc.findings import InputError, Location, refusal


class DamageError(Exception):
    """A fault in a file's structure. Its text is a clause that says what, as in "it ends inside a block"."""


def damaged(kind: str, file: str, reason: str = "") -> InputError:
    """Give the refusal of a `kind` of file that cannot be read whole."""
    message = f"this {kind} file is damaged or cut off"
    if reason:
        message += f", as {reason}"
    return refusal("damaged-file", f"{message}; copy or export it again from its source", Location(file))


def too_large(kind: str, file: str, excess: str) -> InputError:
    """Give the refusal of a file that is over a limit. `excess` is as in "has over 10 channels"."""
    message = f"this {kind} file {excess}; export only the channel and the part that are needed"
    return refusal("too-large", message, Location(file))


@contextmanager
def refusing_damage(kind: str, file: str) -> Iterator[None]:
    """Turn any failure into a refusal. A library's warning is one too, since it tells of data passed over."""
    try:
        with warnings.catch_warnings(), np.errstate(all="ignore"):
            warnings.simplefilter("ignore")
            warnings.simplefilter("error", UserWarning)
            yield
    except InputError:
        raise
    except DamageError as failure:
        raise damaged(kind, file, str(failure)) from None
    except MemoryError:
        raise too_large(kind, file, "is damaged, or unpacks to more than can be held in memory") from None
    except ImportError as failure:
        message = f"the library that reads {kind} files cannot be loaded ({failure}); install lifecalc again"
        raise refusal("unreadable", message, Location(file)) from None
    except Exception as failure:  # the libraries raise every kind
        raise damaged(kind, file) from failure


def fail_on_logged_warnings(loggers: Iterable[str]) -> None:
    """Make each of a library's `loggers` raise where it would log a warning and go on with a part."""
    for name in loggers:
        logging.getLogger(name).setLevel(logging.WARNING)
        logging.getLogger(name).addFilter(_fail)


def _fail(record: logging.LogRecord) -> bool:
    raise DamageError(f"its reader reports {record.getMessage()[:100]!r}")
