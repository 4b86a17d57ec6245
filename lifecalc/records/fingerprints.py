"""What tells one file from another, and one installation of lifecalc from another."""

import hashlib
import os
import sys
import time
from functools import cache, lru_cache
from pathlib import Path

from lifecalc.findings import InputError, Location, refusal
from lifecalc.version import __version__

SETTLED_S = 2.0  # the coarsest step of a file's times; a second change within it may leave them as they were

_PACKAGE = Path(__file__).parent.parent
_LIBRARIES = ("numpy", "scipy", "pyarrow", "python-calamine", "h5py", "idelib", "ebmlite", "nptdms", "pyuff")
_THREAD_SETTINGS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")


def sha256_of(path: str) -> str:
    """Give a file's SHA-256, which is worked out again only if it may have changed. Raises `InputError`."""
    try:
        status = os.stat(path)
        times = (status.st_mtime, status.st_ctime)
        if any(abs(time.time() - changed) < SETTLED_S for changed in times):
            return _hashed(path)
        return _hashed_once(os.path.realpath(path), (status.st_dev, status.st_ino, status.st_size, *times))
    except OSError as failure:
        raise refusal("unreadable", f"cannot read the file: {failure.strerror}", Location(path)) from None


def changed_while_read(path: str) -> InputError:
    """Give the refusal of a file that was not the same at two readings."""
    message = "the file changed while lifecalc was using it; wait until it is saved, and run this again"
    return refusal("unreadable", message, Location(path))


def _hashed(path: str) -> str:
    with open(path, "rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


@lru_cache(maxsize=10_000)
def _hashed_once(path: str, state: tuple[float, ...]) -> str:
    return _hashed(path)


@cache
def installation() -> bytes:
    """Give a hash of all that could change a reduction, besides its file and its settings.

    That is lifecalc's version and source, Python and the libraries, and the processor's instructions and
    threads, which set the order of a sum and so its last bit.
    """
    import platform

    import numpy as np

    versions = [__version__, sys.version, platform.libc_ver(), *map(_version_of, _LIBRARIES)]
    processor = [platform.machine(), np.show_config(mode="dicts").get("SIMD Extensions")]
    threads = [os.cpu_count(), *map(os.environ.get, _THREAD_SETTINGS)]
    digest = hashlib.sha256(repr([versions, processor, threads]).encode())
    for source in sorted(_PACKAGE.rglob("*.py")):
        if source.is_file():
            digest.update(hashlib.sha256(source.read_bytes()).digest())
    return digest.digest()


def _version_of(library: str) -> str | None:
    from importlib import metadata

    try:
        return metadata.version(library)
    except metadata.PackageNotFoundError:
        return None
