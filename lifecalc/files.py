"""Opening, decoding and writing files: the one place where lifecalc touches them."""

import codecs
import hashlib
import ntpath
import os
import re
import stat
import sys
from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import BinaryIO, NamedTuple

from lifecalc.findings import InputError, Location, error, refusal
from lifecalc.names import likely_word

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
# Plain letters at two bytes each; and at one byte each, a key with its value or a row's last numbers.
_UTF16_TEXT = rb"(?:[\t\r\n -~]\x00){6}"
_BYTE_TEXT = rb"[a-z_]{3}: [ -~]{2}|[0-9.,;-]{4}\r?\n"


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
    return "none, as this is not an ordinary file"


def local_path(link: str, folder: str, where: Location) -> str:
    """The path that `link` names from `folder`; the link stands at `where`.

    A file from someone else must not make lifecalc reach a network, but for the share on which it lies.
    """
    link = link.replace("\\", "/")
    if "://" in link[len("C:") :]:
        raise refusal("bad-link", f"'{link}' is on a network; copy the file beside this one", where)
    if link.startswith(("//", "/??/")) and not _is_on_share_of(link, folder):
        message = (
            f"'{link}' is on a network share, and a pedigree may name only the share on which it lies; "
            "map that share to a drive letter and write the path as Z:/folder/file, or copy the file here"
        )
        raise refusal("bad-link", message, where)
    path = os.path.join(folder, link)
    if ".." not in path or _same_file(path, os.path.normpath(path)):  # ".." may lead out of a linked folder
        path = os.path.normpath(path)
    return os.path.join(os.curdir, path) if path == STANDARD_INPUT else path


def _is_on_share_of(link: str, folder: str) -> bool:
    """Only `folder` is looked up, in case it is on a mapped drive. To look `link` up would be to reach it."""
    share = _share(link)
    if share is None or link.startswith("//?"):
        return False
    return share in (_share(os.path.abspath(folder)), _share(os.path.realpath(folder)))


def _share(path: str) -> str | None:
    r"""The server and share of a Windows network path, else None.

    >>> print(_share("//Lab/Tests/unit.yaml"), _share("C:/unit.yaml"), _share("//./pipe/x"))
    \\lab\tests None None
    """
    path = ntpath.normcase(path).replace("\\\\?\\unc\\", "\\\\", 1)
    named = re.match(r"\\\\[^\\?.][^\\]*\\[^\\]+", path)
    return named[0] if named else None


def linked_path(link: str, folder: str, where: Location) -> str:
    """The same for an ordinary file, and never a device or a pipe on which lifecalc could wait."""
    path = local_path(link, folder, where)
    try:
        status = os.stat(path)
    except (OSError, ValueError) as failure:
        why = _cannot("read", path, failure)
        meant = _link_to_namesake(path, folder) if isinstance(failure, FileNotFoundError) else None
        if meant:
            why = f"no such file; did you mean '{meant}'? A path starts from this file's folder"
        raise refusal("missing-file", f"'{path}': {why}", where) from None
    if not stat.S_ISREG(status.st_mode) or status.st_size == 0:
        raise refusal("bad-link", f"'{path}' is empty or is not an ordinary file; name a saved file", where)
    return path


def _link_to_namesake(path: str, folder: str) -> str | None:
    """The link to the only file with the name of `path` in `folder`, or one folder above or below it."""
    name = os.path.basename(path)
    links = [name, f"../{name}"]
    with suppress(OSError):
        links += [f"{inner}/{name}" for inner in os.listdir(folder or os.curdir)]
    found = [link for link in links if os.path.isfile(os.path.join(folder, link))]
    return found[0] if len(found) == 1 else None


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
    _refuse_two_encodings(data, name)
    encoding = detect_encoding(data)
    try:
        mixed = encoding == "cp1252" and _UTF8_SIGN.search(data)
        text = data.decode("utf-8", "lifecalc-cp1252") if mixed else data.decode(encoding)
    except UnicodeDecodeError as failure:
        line = data[: failure.start].decode(encoding, "replace").count("\n") + 1
        message = f"this is not {encoding} text, or it is damaged; save the file as UTF-8"
        raise refusal("encoding", message, Location(name, line, 1)) from None
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def _refuse_two_encodings(data: bytes, name: str) -> None:
    """Either encoding would turn the other's part into nonsense, which a comment could swallow unseen."""
    if b"\0" not in data:
        return
    wide, narrow = re.search(_UTF16_TEXT, data), re.search(_BYTE_TEXT, data)
    if not wide or not narrow:
        return
    change = wide.start()
    if narrow.start() > wide.start():
        change = data.rindex(b"\0", 0, narrow.start())
    message = (
        "part of this file is UTF-16 and part is not, as happens when >> adds to a file; in an editor, "
        "delete what was added from this line on, paste it in again, and save the file as UTF-8"
    )
    raise refusal("encoding", message, Location(name, data.count(b"\n", 0, change) + 1, 1))


def refuse_overwriting(path: str, inputs: Iterable[str]) -> None:
    """Refuse `path` as an output if it is one of `inputs`, under any name, or is not an ordinary file."""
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
        message = f"this file exists and is not a {replaces[0]} file; choose another name"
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


def write_new_files(texts: Mapping[str, str], folder: str | None = None) -> None:
    """Write each text at its path as UTF-8, after making `folder`. If one exists or fails, none is."""
    if "" in texts:
        raise refusal("bad-option", "-o needs the name of a file")
    message = "this file exists, so nothing was written; name a new file or folder, or move this one away"
    faults = [error("exists", message, Location(path)) for path in texts if _is_taken(path)]
    if faults:
        raise InputError(*faults)
    if folder:
        try:
            os.makedirs(folder, exist_ok=True)
        except OSError as failure:
            raise refusal(
                "unwritable", f"cannot make the folder: {failure.strerror}", Location(folder)
            ) from None
    written = []
    try:
        for path, text in texts.items():
            write_atomically(path, text.encode())
            written.append(path)
    except (InputError, KeyboardInterrupt):
        for path in written:
            with suppress(OSError):
                os.remove(path)
        raise


def _is_taken(path: str) -> bool:
    """Return whether a file has this name in any letter case, since the folder may go to Windows."""
    folder, name = os.path.split(path)
    with suppress(OSError):
        if name.casefold() in map(str.casefold, os.listdir(folder or os.curdir)):
            return True
    return os.path.lexists(path)


def _same_file(path: str, source: str) -> bool:
    try:
        return os.path.samestat(os.stat(path), os.fstat(0) if source == STANDARD_INPUT else os.stat(source))
    except (OSError, ValueError):
        return False


def _cannot(verb: str, path: str, failure: Exception) -> str:
    if not isinstance(failure, FileNotFoundError):
        return f"cannot {verb} the file: {getattr(failure, 'strerror', None) or failure}"
    folder, name = os.path.split(path)
    try:
        meant = _likely_file(name, os.listdir(folder or os.curdir))
    except OSError:
        meant = None
    return "no such file; " + (f"did you mean '{meant}'?" if meant else "check the name and the folder")


def _likely_file(name: str, others: list[str]) -> str | None:
    """One with a slip in its stem or with another ending. A shared ending makes no two names alike."""
    stem, ending = os.path.splitext(name)
    parts = {other: os.path.splitext(other) for other in others if other != name}
    of_its_kind = {its[0]: other for other, its in parts.items() if its[1].lower() == ending.lower()}
    meant = likely_word(stem, of_its_kind)
    if meant:
        return of_its_kind[meant]
    return likely_word(name, [other for other, its in parts.items() if its[0].lower() == stem.lower()])
