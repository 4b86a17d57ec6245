"""A log's text, in blocks of whole lines of UTF-8, as often as they are asked for."""

import codecs
import io
from collections.abc import Iterator
from typing import Any, BinaryIO, NamedTuple

import numpy as np

from lifecalc.files import detect_encoding
from lifecalc.findings import Location, refusal
from lifecalc.physics.rainflow import Indices
from lifecalc.readers.logs.streams import MAX_BYTES, peek, read_up_to

BLOCK = 1 << 21  # bytes
MAX_LINE = 1 << 20  # bytes
_HEAD = 1 << 18  # bytes


class TextBlock(NamedTuple):
    """Some whole lines of a log."""

    text: bytes  # ends with a line feed
    line: int  # the number of its first line
    lines: int
    done: float  # the fraction of the file that has been read

    def lines_at(self, numbers: Indices) -> bytes:
        """Give the text of only the lines with these numbers."""
        import pyarrow as pa

        ends = np.flatnonzero(np.frombuffer(self.text, np.uint8) == ord("\n")) + 1
        offsets = pa.py_buffer(np.append(0, ends).astype(np.int32))
        lines = pa.Array.from_buffers(pa.binary(), len(ends), [None, offsets, pa.py_buffer(self.text)])
        taken = lines.take(as_indices(numbers - self.line))
        return bytes(taken.buffers()[2])[: np.frombuffer(taken.buffers()[1], np.int32)[len(numbers)]]


class LogText:
    """The text in a seekable stream. Its encoding and separator are detected unless they are given."""

    def __init__(
        self, stream: BinaryIO, file: str, encoding: str | None = None, separator: str | None = None
    ) -> None:
        self.file = file
        self.separator = separator
        self._stream = stream
        self._start = stream.tell()
        head = peek(stream, _HEAD, file)
        self._encoding = encoding or detect_encoding(head, whole=len(head) < _HEAD)
        self._size = stream.seek(0, io.SEEK_END) - self._start
        if self._size > MAX_BYTES:
            message = f"the log is over the limit of {MAX_BYTES >> 30} GiB; split it"
            raise refusal("too-large", message, Location(file))

    def head(self) -> str:
        """Give the first few thousand lines."""
        for block in self.blocks(1, _HEAD):
            return block.text.decode()
        return ""

    def blocks(self, first_line: int, size: int | None = None) -> Iterator[TextBlock]:
        """Yield the text from `first_line` on, about `size` bytes at a time."""
        line = 1
        unfinished = b""  # the start of a line that the last piece cut
        for piece in self._pieces(size or BLOCK):
            end = piece.rfind(b"\n") + 1
            if not end:
                unfinished += piece
                self._refuse_long_line(len(unfinished), line)
                continue
            self._refuse_long_line(len(unfinished) + piece.find(b"\n"), line)
            text = unfinished + memoryview(piece)[:end]
            unfinished = piece[end:]
            if line < first_line:
                *above, text = text.split(b"\n", first_line - line)
                line += len(above)
            if text:
                lines = text.count(b"\n")
                yield TextBlock(text, line, lines, (self._stream.tell() - self._start) / self._size)
                line += lines

    def _refuse_long_line(self, length: int, line: int) -> None:
        if length > MAX_LINE:
            message = f"this line is over the limit of {MAX_LINE >> 20} MiB; a log has one reading a line"
            raise refusal("too-large", message, Location(self.file, line))

    def _pieces(self, size: int) -> Iterator[bytes]:
        """Yield the text as UTF-8 with line feeds. What cannot be decoded becomes U+FFFD, never a number."""
        self._stream.seek(self._start)
        decoder = codecs.getincrementaldecoder(self._encoding)("replace")
        is_wide = self._encoding.startswith(("utf-16", "utf-32"))
        last_byte = b"\n"
        while True:
            piece = read_up_to(self._stream, size, self.file)
            if not piece:
                break
            is_last = len(piece) < size
            if is_wide or not piece.isascii():
                piece = decoder.decode(piece).replace("\ufeff", "").encode()
            if last_byte == b"\r":  # the cut may have fallen inside a CR LF
                piece = piece.removeprefix(b"\n")
                last_byte = b"\n"
            if piece:
                last_byte = piece[-1:]
            if b"\r" in piece:
                piece = piece.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
            if is_last and last_byte not in b"\r\n":
                piece += b"\n"
                last_byte = b"\n"
            yield piece
        if last_byte not in b"\r\n":
            yield b"\n"


def as_indices(rows: Indices) -> Any:
    """Give the numbers of some rows in the form that pyarrow takes."""
    import pyarrow as pa

    return pa.Array.from_buffers(pa.int64(), len(rows), [None, pa.py_buffer(rows.astype(np.int64))])
