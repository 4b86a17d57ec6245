"""The bytes of a log, from a file or a pipe, with a failure to read them turned into a refusal."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import BinaryIO

from lifecalc.files import open_binary, shown_name
from lifecalc.findings import Location, refusal

MAX_BYTES = 16 << 30
_COPIED_AT_ONCE = 1 << 21  # bytes


@contextmanager
def open_seekable(path: str) -> Iterator[BinaryIO]:
    """Open `path`, which is "-" for standard input. A pipe is first copied to a temporary file."""
    with ExitStack() as stack:
        stream = stack.enter_context(open_binary(path))
        if stream.seekable():
            yield stream
            return
        import tempfile

        try:
            copy = stack.enter_context(tempfile.TemporaryFile())
            _copy_up_to_the_limit(stream, copy)
        except OSError as failure:
            message = f"cannot keep a temporary copy of the input: {failure.strerror}; name a file"
            raise refusal("unreadable", message, Location(shown_name(path))) from None
        yield copy


def read_up_to(stream: BinaryIO, size: int, file: str) -> bytes:
    """Read `size` bytes, or fewer at the end of the stream that messages call `file`."""
    try:
        return stream.read(size)
    except OSError as failure:
        raise refusal("unreadable", f"cannot read the file: {failure}", Location(file)) from None


def peek(stream: BinaryIO, size: int, file: str) -> bytes:
    """Do as `read_up_to` does, but leave the stream where it was."""
    start = stream.tell()
    head = read_up_to(stream, size, file)
    stream.seek(start)
    return head


def _copy_up_to_the_limit(pipe: BinaryIO, copy: BinaryIO) -> None:
    """Stop just past the limit, so that an endless pipe is refused as too large."""
    while copy.tell() <= MAX_BYTES:
        piece = pipe.read(_COPIED_AT_ONCE)
        if not piece:
            break
        copy.write(piece)
    copy.seek(0)
