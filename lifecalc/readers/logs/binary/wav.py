"""WAV, whose samples are shares of a full scale that the user must state."""

import io
import struct
from collections.abc import Iterator
from functools import partial
from typing import BinaryIO

import numpy as np

from lifecalc.findings import Location, refusal
from lifecalc.readers.faults import DamageError
from lifecalc.readers.logs.binary.base import BinaryChannel
from lifecalc.readers.logs.binary.choice import FULL_SCALE
from lifecalc.readers.logs.binary.series import Samples, Series, stated_step

_PIECE = 1 << 21  # bytes
_MAX_CHUNKS = 10_000
_SIZE_IS_IN_DS64 = 0xFFFFFFFF
_PLAIN_ENCODINGS = (1, 3, 0xFFFE)  # whole numbers, floating point, and either with a longer header


class WavChannel(BinaryChannel):
    """One track. SciPy reads a file whole, so it is given a piece at a time, as a short file."""

    kind = "WAV"

    def series_in(self, stream: BinaryIO, size: int) -> Iterator[Series]:
        """List the tracks."""
        self._stream = stream
        self._order = ">" if stream.read(4) == b"RIFX" else "<"
        chunks = self._chunks(size)
        stream.seek(chunks[b"fmt "].start)
        self._format = stream.read(min(len(chunks[b"fmt "]), 40))
        encoding, tracks, rate, _, self._frame, bits = struct.unpack_from(
            self._order + "HHIIHH", self._format
        )
        if encoding not in _PLAIN_ENCODINGS:
            message = (
                "this WAV file is compressed, which changes its samples; export it as PCM or floating point"
            )
            raise refusal("binary-file", message, Location(self.file))
        self._data = chunks[b"data"]
        if self._frame != tracks * -(-bits // 8) or len(self._data) % self._frame:
            raise DamageError("its samples are not of the size that its header states")
        clock = stated_step(f"the file's rate of {rate} Hz", 1 / rate)
        for track in range(tracks):
            length = len(self._data) // self._frame
            yield Series(
                f"track {track + 1}", length, partial(self._pieces, track), unit=FULL_SCALE, clocks=(clock,)
            )

    def _chunks(self, size: int) -> dict[bytes, range]:
        """Find the chunks, which must fill the file: a recorder that dies leaves its header out of date."""
        chunks: dict[bytes, range] = {}
        position, long_size = 12, _SIZE_IS_IN_DS64
        for _ in range(_MAX_CHUNKS):
            self._stream.seek(position)
            header = self._stream.read(24)
            if len(header) < 8:
                break
            name, length = struct.unpack_from(self._order + "4sI", header)
            if name == b"ds64":
                [long_size] = struct.unpack_from("<Q", header, 16)
            if name == b"data" and length == _SIZE_IS_IN_DS64:
                length = long_size
            is_repeat = name in chunks and name in (b"data", b"fmt ")
            if is_repeat or not name.strip().replace(b"_", b"").isalnum() or position + 8 + length > size:
                break
            chunks[name] = range(position + 8, position + 8 + length)
            position += 8 + length + length % 2
        if position < size or b"data" not in chunks:
            raise DamageError("it is not of the length that its header states")
        return chunks

    def _pieces(self, track: int) -> Iterator[Samples]:
        from scipy.io import wavfile

        step = _PIECE // self._frame * self._frame
        for start in self._data[::step]:
            self._stream.seek(start)
            data = self._stream.read(min(step, self._data.stop - start))
            body = b"WAVE" + self._chunk(b"fmt ", self._format) + self._chunk(b"data", data)
            _, frames = wavfile.read(
                io.BytesIO(self._chunk(b"RIFX" if self._order == ">" else b"RIFF", body))
            )
            yield _share_of_full_scale(frames.reshape(len(frames), -1)[:, track])

    def _chunk(self, name: bytes, content: bytes) -> bytes:
        return name + struct.pack(self._order + "I", len(content)) + content + bytes(len(content) % 2)


def _share_of_full_scale(samples: Samples) -> Samples:
    if samples.dtype.kind == "f":
        return samples
    if samples.dtype.kind == "u":  # of eight bits, with silence at 128
        return samples / 128 - 1
    return samples / -float(np.iinfo(samples.dtype).min)
