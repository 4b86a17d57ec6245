"""A log's bytes, in blocks of whole lines of UTF-8, as often as they are asked for."""

import codecs
import io
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import BinaryIO, NamedTuple

from lifecalc.files import detect_encoding, open_binary, shown_name
from lifecalc.findings import Finding, Location, refusal
from lifecalc.readers.cells import Row, cell_text, is_number, number
from lifecalc.readers.rows import MAX_BYTES as MAX_WORKBOOK_BYTES
from lifecalc.readers.rows import Sheet, parse_rows
from lifecalc.readers.workbook import is_workbook
from lifecalc.units import UnitError

BLOCK = 1 << 21  # bytes
MAX_LINE = 1 << 20  # bytes
MAX_BYTES = 16 << 30
_HEAD = 1 << 18  # bytes
_FLATTENED = str.maketrans('\t\n\r"', "   '")


class Block(NamedTuple):
    text: bytes  # ends with a line feed
    line: int  # the number of its first line
    lines: int
    done: float  # the fraction of the file that has been read


class Source:
    """`stream` must be seekable. A workbook's sheet is turned into text with the same line numbers."""

    def __init__(self, stream: BinaryIO, name: str, sheet: str | None = None) -> None:
        self.name = name
        self.sheet: str | None = None
        self.findings: tuple[Finding, ...] = ()
        self._stream, self._start = stream, stream.tell()
        head = self._read(_HEAD)
        if is_workbook(head):
            data = head + self._read(MAX_WORKBOOK_BYTES)
            if len(data) > MAX_WORKBOOK_BYTES:
                message = f"the workbook is over the limit of {MAX_WORKBOOK_BYTES >> 20} MiB; save it as CSV"
                raise refusal("too-large", message, Location(name))
            table = parse_rows(data, name, sheet, _holds_a_log)
            self.sheet, self.findings = table.name, table.findings
            self._stream, self._start, head = io.BytesIO(_as_text(table)), 0, b""
        elif sheet is not None:
            parse_rows(b"", name, sheet)  # which refuses a sheet for text
        self._encoding = detect_encoding(head, whole=len(head) < _HEAD)
        self._size = self._stream.seek(0, io.SEEK_END) - self._start
        if self._size > MAX_BYTES:
            message = f"the log is over the limit of {MAX_BYTES >> 30} GiB; split it"
            raise refusal("too-large", message, Location(name))

    def head(self) -> str:
        """The first few thousand lines."""
        return next((block.text.decode() for block in self.blocks(1, _HEAD)), "")

    def blocks(self, first_line: int, size: int | None = None) -> Iterator[Block]:
        line, pending = 1, b""
        for piece in self._pieces(size or BLOCK):
            whole = piece.rfind(b"\n") + 1
            if len(pending) + (piece.find(b"\n") if whole else len(piece)) > MAX_LINE:
                message = f"this line is over the limit of {MAX_LINE >> 20} MiB; a log has one reading a line"
                raise refusal("too-large", message, Location(self.name, line))
            if not whole:
                pending += piece
                continue
            text, pending = pending + memoryview(piece)[:whole], piece[whole:]
            if line < first_line:
                *above, text = text.split(b"\n", first_line - line)
                line += len(above)
            if text:
                lines = text.count(b"\n")
                yield Block(text, line, lines, (self._stream.tell() - self._start) / self._size)
                line += lines

    def _pieces(self, size: int) -> Iterator[bytes]:
        """The text as UTF-8 with line feeds. What cannot be decoded becomes U+FFFD, which is no number."""
        self._stream.seek(self._start)
        decoder = codecs.getincrementaldecoder(self._encoding)("replace")
        wide = self._encoding.startswith(("utf-16", "utf-32"))
        ending = b"\n"
        while piece := self._read(size):
            last = len(piece) < size
            if wide or not piece.isascii():
                piece = decoder.decode(piece).replace("\ufeff", "").encode()
            if ending == b"\r":
                piece = piece.removeprefix(b"\n")
            ending = piece[-1:] or ending.replace(b"\r", b"\n")
            if b"\r" in piece:
                piece = piece.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
            if last and ending not in b"\r\n":
                piece, ending = piece + b"\n", b"\n"
            yield piece
        if ending not in b"\r\n":
            yield b"\n"

    def _read(self, size: int) -> bytes:
        try:
            return self._stream.read(size)
        except OSError as failure:
            raise refusal("unreadable", f"cannot read the file: {failure}", Location(self.name)) from None


@contextmanager
def open_source(path: str, sheet: str | None) -> Iterator[Source]:
    """The log in `path`, "-" for standard input. A pipe is first copied to a temporary file."""
    name = shown_name(path)
    with ExitStack() as stack:
        stream = stack.enter_context(open_binary(path))
        if not stream.seekable():
            import tempfile

            try:
                pipe, stream = stream, stack.enter_context(tempfile.TemporaryFile())
                while stream.tell() <= MAX_BYTES and (piece := pipe.read(BLOCK)):
                    stream.write(piece)
                stream.seek(0)
            except OSError as failure:
                message = f"cannot keep a temporary copy of the input: {failure.strerror}; name a file"
                raise refusal("unreadable", message, Location(name)) from None
        yield Source(stream, name, sheet)


def _holds_a_log(sheet: Sheet) -> bool:
    """Whether most of a sheet's last rows hold numbers, as those of a sheet of settings do not."""
    rows = sheet.rows[-50:]
    return 3 * sum(any(map(is_number, row.cells)) for row in rows) >= 2 * len(rows)


def _as_text(sheet: Sheet) -> bytes:
    lines = [""] * sheet.rows[-1].line
    for row in sheet.rows:
        lines[row.line - 1] = "\t".join(_cell_as_text(sheet, row, i) for i in range(len(row.cells)))
    return "\n".join(lines).encode(errors="replace")


def _cell_as_text(sheet: Sheet, row: Row, index: int) -> str:
    cell = row.cells[index]
    if isinstance(cell, str) and "," in cell and is_number(cell):
        try:
            cell = number(cell, sheet.decimal)
        except UnitError as failure:
            raise refusal("bad-number", str(failure), sheet.where(row, index)) from None
    return cell_text(cell).translate(_FLATTENED)
