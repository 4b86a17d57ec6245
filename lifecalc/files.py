"""Opening, decoding and writing files: the one place where lifecalc touches them."""

import codecs
import hashlib
import os
import re
import stat
import sys
from collections.abc import Iterable
from typing import BinaryIO, NamedTuple

from lifecalc.findings import Location, refusal

STANDARD_INPUT = "-"

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)

# A sign, an accent or a dash in UTF-8. Beside bytes that are not UTF-8, it marks a file of two encodings.
_UTF8_SIGN = re.compile(rb"\xc2[\xa0-\xbf]|\xc3[\x80-\xbf]|\xe2[\x80\x84\x88][\x80-\xbf]")


class InputFile(NamedTuple):
    """`sha256` is of the bytes that were read. It is None for a file that could not be assessed."""

    path: str
    sha256: str | None = None


def _as_cp1252(failure: UnicodeError) -> tuple[str, int]:
    assert isinstance(failure, UnicodeDecodeError)
    return failure.object[failure.start : failure.end].decode("cp1252", "replace"), failure.end


codecs.register_error("lifecalc-cp1252", _as_cp1252)


def shown_name(path: str) -> str:
    """What messages call `path`."""
    return "<stdin>" if path == STANDARD_INPUT else path


def open_binary(path: str) -> BinaryIO:
    """`path` ("-" for standard input) opened for reading. The caller closes it."""
    try:
        if path == STANDARD_INPUT:
            if sys.stdin is None:
                raise OSError("standard input is closed")
            return sys.stdin.buffer
        if os.path.isdir(path):
            raise refusal("unreadable", "this is a folder; name a file in it", Location(path))
        if stat.S_ISCHR(mode := os.stat(path).st_mode) or stat.S_ISBLK(mode):
            raise refusal(
                "unreadable", "this is a device; name a file, or - for standard input", Location(path)
            )
        return open(path, "rb")
    except (OSError, ValueError) as failure:
        raise refusal("unreadable", _cannot("read", path, failure), Location(shown_name(path))) from None


def read_bytes(path: str, limit: int) -> bytes:
    """All of `path`, refused if it is longer than `limit` bytes."""
    where = Location(shown_name(path))
    data = bytearray()
    with open_binary(path) as stream:
        try:
            while len(data) <= limit and (block := stream.read(1 << 18)):
                data += block
        except OSError as failure:
            raise refusal("unreadable", _cannot("read", path, failure), where) from None
    if len(data) > limit:
        raise refusal("too-large", f"the file is over the limit of {limit >> 20} MiB; split it", where)
    return bytes(data)


def digest(path: str) -> str:
    """The SHA-256 of a file of any length, or why there is none."""
    try:
        if os.path.isfile(path):
            with open(path, "rb") as stream:
                return hashlib.file_digest(stream, "sha256").hexdigest()
    except OSError as failure:
        return _cannot("read", path, failure)
    return "none, as this is no ordinary file"


def local_path(link: str, folder: str, where: Location) -> str:
    """The path that `link` names from `folder`; the link stands at `where`.

    A file from someone else must not make lifecalc reach a network.
    """
    link = link.replace("\\", "/")
    if link.startswith(("//", "/??/")) or "://" in link:
        raise refusal("bad-link", f"'{link}' is on a network; copy the file beside this one", where)
    path = os.path.join(folder, link)
    if ".." not in path or _same_file(path, os.path.normpath(path)):  # ".." may lead out of a linked folder
        path = os.path.normpath(path)
    return os.path.join(os.curdir, path) if path == STANDARD_INPUT else path


def linked_path(link: str, folder: str, where: Location) -> str:
    """The same for an ordinary file, and never a device or a pipe on which lifecalc could wait."""
    path = local_path(link, folder, where)
    try:
        status = os.stat(path)
    except (OSError, ValueError) as failure:
        raise refusal("missing-file", f"'{path}': {_cannot('read', path, failure)}", where) from None
    if not stat.S_ISREG(status.st_mode) or status.st_size == 0:
        raise refusal("bad-link", f"'{path}' is empty or is not an ordinary file; name a saved file", where)
    return path


def detect_encoding(data: bytes, *, whole: bool = True) -> str:
    """The codec of text that starts with `data`: by its mark, else UTF-16, UTF-8 or cp1252 by its bytes."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:4096]
    if 4 * head.count(0) > len(head):
        return "utf-16-le" if head[1::2].count(0) >= head[::2].count(0) else "utf-16-be"
    try:
        codecs.getincrementaldecoder("utf-8")().decode(data, final=whole)
    except UnicodeDecodeError:
        return "cp1252"
    return "utf-8"


def decode(data: bytes, name: str) -> str:
    """The text of the whole file `name`, with every kind of line end as a line feed."""
    encoding = detect_encoding(data)
    try:
        mixed = encoding == "cp1252" and _UTF8_SIGN.search(data)
        text = data.decode("utf-8", "lifecalc-cp1252") if mixed else data.decode(encoding)
    except UnicodeDecodeError as failure:
        line = data[: failure.start].decode(encoding, "replace").count("\n") + 1
        message = f"this is not {encoding} text, or it is damaged; save the file as UTF-8"
        raise refusal("encoding", message, Location(name, line, 1)) from None
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def refuse_overwriting(path: str, inputs: Iterable[str]) -> None:
    """Refuse `path` as an output if it is one of `inputs`, under any name, or is no ordinary file."""
    if not os.path.exists(path):
        return
    if not os.path.isfile(path):
        raise refusal("unwritable", "this is not an ordinary file; name a file to write", Location(path))
    for source in inputs:
        if _same_file(path, source):
            raise refusal("overwrites-input", "this file is an input; choose another name", Location(path))


def write_atomically(
    path: str, data: bytes, inputs: Iterable[str] = (), replaces: tuple[str, ...] = ("",)
) -> None:
    """Put `data` at `path` whole or not at all.

    Never over one of `inputs`, nor over a file whose name has none of the endings in `replaces`.
    """
    refuse_overwriting(path, inputs)
    if os.path.exists(path) and os.path.getsize(path) and not path.lower().endswith(replaces):
        message = f"this file exists and is no {replaces[0]} file; choose another name"
        raise refusal("overwrites-other", message, Location(path))
    target = os.path.realpath(path)
    scratch = os.path.join(os.path.dirname(target), f".lifecalc-{os.urandom(6).hex()}.tmp")
    try:
        with open(scratch, "xb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        os.replace(scratch, target)
    except OSError as failure:
        reason = "its folder does not exist" if isinstance(failure, FileNotFoundError) else failure.strerror
        raise refusal("unwritable", f"cannot write the file: {reason}", Location(path)) from None
    finally:
        if os.path.exists(scratch):
            os.remove(scratch)


def _same_file(path: str, source: str) -> bool:
    try:
        return os.path.samestat(os.stat(path), os.fstat(0) if source == STANDARD_INPUT else os.stat(source))
    except (OSError, ValueError):
        return False


def _cannot(verb: str, path: str, failure: Exception) -> str:
    if not isinstance(failure, FileNotFoundError):
        return f"cannot {verb} the file: {getattr(failure, 'strerror', None) or failure}"
    import difflib

    folder, name = os.path.split(path)
    try:
        close = difflib.get_close_matches(name, os.listdir(folder or os.curdir), n=1, cutoff=0.8)
    except OSError:
        close = []
    return "no such file; " + (f"did you mean '{close[0]}'?" if close else "check the name and the folder")
