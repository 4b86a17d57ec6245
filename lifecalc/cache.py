"""The cache's folder: bytes kept between runs under a key. Whatever goes wrong with it only costs time.

Each entry is one file: a mark, a checksum of its key and content, and its content.
"""

import hashlib
import os
import re
import stat
from contextlib import suppress
from typing import NamedTuple

MAX_BYTES = 500_000_000
MAX_ENTRY_BYTES = 32_000_000
LEAST_ENTRY_BYTES = 25_000  # that an entry counts as, so that there are never too many to list quickly

_SPARE_SHARE = 0.1  # of `MAX_BYTES`, which a trim leaves free for the entries that follow it
_MARK = b"lifecalc cache\n"
_HEAD_BYTES = len(_MARK) + hashlib.sha256().digest_size
_OWN_NAME = re.compile(r"lifecalc-[0-9a-f]{64}\.(cache|[0-9a-f]{12}\.tmp)")

_room: dict[str, float] = {}  # the bytes that this process may write in a folder before it trims it again


class _Entry(NamedTuple):
    last_used_ns: int
    size: int
    path: str


def folder() -> str | None:
    """Give the cache's folder, which may not exist yet, or None if the cache is off."""
    named = os.environ.get("LIFECALC_CACHE", "").strip()
    if named.lower() == "off":
        return None
    if named:
        return os.path.expanduser(named)
    import platformdirs

    try:
        usual = platformdirs.user_cache_dir("lifecalc", appauthor=False)
    except (OSError, RuntimeError):
        return None
    return usual if os.path.isabs(usual) else None  # an account may have no home


def read(home: str, key: bytes) -> bytes | None:
    """Give what the folder `home` keeps under `key`, or None if that is missing or damaged."""
    path = _stem(home, key) + ".cache"
    try:
        if not stat.S_ISREG(os.lstat(path).st_mode):
            return None
        with open(path, "rb") as stream:
            head = stream.read(_HEAD_BYTES)
            content = stream.read(min(os.fstat(stream.fileno()).st_size, MAX_ENTRY_BYTES))
    except OSError:
        return None
    if head != _head(key, content):
        return None
    with suppress(OSError):
        os.utime(path)  # which marks it as used
    return content


def write(home: str, key: bytes, content: bytes) -> None:
    """Keep `content` under `key` in the folder `home`, whole or not at all."""
    stem = _stem(home, key)
    unfinished = f"{stem}.{os.urandom(6).hex()}.tmp"
    size = max(_HEAD_BYTES + len(content), LEAST_ENTRY_BYTES)
    try:
        os.makedirs(home, mode=0o700, exist_ok=True)
        if _room.get(home, 0) < size:
            _trim(home, MAX_BYTES * (1 - _SPARE_SHARE) - size)
            _room[home] = MAX_BYTES * _SPARE_SHARE + size
        _room[home] -= size
        with open(unfinished, "xb") as stream:
            stream.write(_head(key, content))
            stream.write(content)
        os.replace(unfinished, stem + ".cache")
    except OSError:
        pass
    finally:
        with suppress(OSError):
            os.remove(unfinished)


def _stem(home: str, key: bytes) -> str:
    return os.path.join(home, f"lifecalc-{hashlib.sha256(key).hexdigest()}")


def _head(key: bytes, content: bytes) -> bytes:
    checksum = hashlib.sha256(hashlib.sha256(key).digest())
    checksum.update(content)
    return _MARK + checksum.digest()


def _trim(home: str, most_bytes: float) -> None:
    """Delete the entries that were used longest ago, until the rest hold no more than `most_bytes`."""
    entries = _entries(home)
    total = sum(entry.size for entry in entries)
    for entry in sorted(entries):
        if total <= most_bytes:
            return
        try:
            if _has_the_mark(entry.path):
                os.remove(entry.path)
        except OSError:  # another process has deleted it, or has it open
            pass
        total -= entry.size


def _entries(home: str) -> list[_Entry]:
    """List the ordinary files that are named as entries, with any that a killed process left unfinished."""
    entries = []
    for name in filter(_OWN_NAME.fullmatch, os.listdir(home)):
        path = os.path.join(home, name)
        with suppress(OSError):
            status = os.lstat(path)
            if stat.S_ISREG(status.st_mode):
                entries.append(_Entry(status.st_mtime_ns, max(status.st_size, LEAST_ENTRY_BYTES), path))
    return entries


def _has_the_mark(path: str) -> bool:
    """Say whether a file starts as an entry does, even one that was cut short."""
    with open(path, "rb") as stream:
        return _MARK.startswith(stream.read(len(_MARK)))
