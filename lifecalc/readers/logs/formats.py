"""The formats that a log may be in. A file's content picks one, and its name plays no part."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import BinaryIO

from lifecalc.files import shown_name
from lifecalc.readers.log_spec import LogSpec
from lifecalc.readers.logs.binary.apart import apart
from lifecalc.readers.logs.binary.hdf5 import Hdf5Channel
from lifecalc.readers.logs.binary.ide import IdeChannel
from lifecalc.readers.logs.binary.mat import Mat73Channel, MatChannel
from lifecalc.readers.logs.binary.parquet import ParquetChannel
from lifecalc.readers.logs.binary.tdms import TdmsChannel
from lifecalc.readers.logs.binary.uff import UffChannel, uff_channel
from lifecalc.readers.logs.binary.wav import WavChannel
from lifecalc.readers.logs.channel import SensorChannel
from lifecalc.readers.logs.streams import open_seekable, peek
from lifecalc.readers.logs.text.reader import TextChannel
from lifecalc.readers.logs.workbook import WorkbookChannel
from lifecalc.readers.signatures import HEAD_BYTES, refuse_unread_format
from lifecalc.units import Dimension

FORMATS: list[type[SensorChannel]] = [
    UffChannel,
    WavChannel,
    apart(TdmsChannel),
    apart(IdeChannel),
    apart(MatChannel),
    apart(Mat73Channel),
    apart(Hdf5Channel),
    apart(ParquetChannel),
    WorkbookChannel,
    TextChannel,
]
"""The first that recognizes a file reads it. Text has no signature and takes any file, so it stays last."""


@contextmanager
def open_channel(spec: LogSpec, dimension: Dimension) -> Iterator[SensorChannel]:
    """Open the channel of temperature or acceleration that `spec` names. Raises `InputError`."""
    with open_seekable(spec.path) as stream:
        yield channel_in(stream, shown_name(spec.path), spec, dimension)


def channel_in(stream: BinaryIO, file: str, spec: LogSpec, dimension: Dimension) -> SensorChannel:
    """Do as `open_channel` does, for a seekable stream that messages call `file`."""
    head = peek(stream, HEAD_BYTES, file)
    reader = next(reader for reader in FORMATS if reader.recognizes(head))
    if issubclass(reader, TextChannel):
        refuse_unread_format(head, file)
    if reader is UffChannel:
        return uff_channel(stream, file, spec, dimension)
    return reader(stream, file, spec, dimension)
