"""What one process holds on to: results and samples, each within a budget, so that memory does not grow."""

import os
import shutil
import tempfile
import threading
import weakref
from collections import OrderedDict
from collections.abc import Hashable
from contextlib import suppress
from functools import lru_cache
from typing import IO, Generic, TypeVar

import numpy as np

from lifecalc.physics.spectra import Floats

RESULT_BYTES = 32_000_000
SAMPLE_BYTES = 150_000_000
SPILL_BYTES = 4_000_000_000

Value = TypeVar("Value", bytes, Floats)


class _RecentlyUsed(Generic[Value]):
    """The values that were used last, as many as fit in `budget` bytes and never fewer than one."""

    def __init__(self, budget: int) -> None:
        self._budget = budget
        self._values: OrderedDict[Hashable, Value] = OrderedDict()
        self._bytes = 0

    def get(self, key: Hashable) -> Value | None:
        if key in self._values:
            self._values.move_to_end(key)
        return self._values.get(key)

    def put(self, key: Hashable, value: Value) -> list[tuple[Hashable, Value]]:
        """Hold a value, and give those that had to make room for it."""
        if key in self._values:
            self._bytes -= _size(self._values.pop(key))
        self._values[key] = value
        self._bytes += _size(value)
        dropped = []
        while self._bytes > self._budget and len(self._values) > 1:
            oldest_key, oldest = self._values.popitem(last=False)
            self._bytes -= _size(oldest)
            dropped.append((oldest_key, oldest))
        return dropped


def _size(value: bytes | Floats) -> int:
    return len(value) if isinstance(value, bytes) else value.nbytes


class _Spill:
    """Samples in a temporary file, which the system deletes however the process ends.

    The file is written over from its start when it is full. Samples that it cannot take or give are lost.
    """

    def __init__(self) -> None:
        self._file: IO[bytes] | None = None
        self._places: dict[Hashable, tuple[int, int]] = {}  # the first byte, and the number of samples
        self._end = 0
        self._most_bytes = 0

    def get(self, key: Hashable) -> Floats | None:
        if self._file is None or key not in self._places:
            return None
        start, count = self._places[key]
        with suppress(OSError):
            self._file.seek(start)
            samples = np.fromfile(self._file, count=count)
            if len(samples) == count:
                return samples
        del self._places[key]
        return None

    def put(self, key: Hashable, samples: Floats) -> None:
        if key in self._places:
            return
        with suppress(OSError):
            file = self._opened()
            if samples.nbytes > self._most_bytes:
                return
            if self._end + samples.nbytes > self._most_bytes:
                self._places.clear()
                self._end = 0
            file.seek(self._end)
            if file.write(samples.data.cast("B")) == samples.nbytes:
                self._places[key] = (self._end, len(samples))
                self._end += samples.nbytes

    def _opened(self) -> IO[bytes]:
        if self._file is None:
            self._most_bytes = min(SPILL_BYTES, shutil.disk_usage(tempfile.gettempdir()).free // 2)
            self._file = tempfile.TemporaryFile(buffering=0, prefix="lifecalc-")  # noqa: SIM115
            weakref.finalize(self, self._file.close)
        return self._file


class Holdings:
    """Packed results in memory, and samples in memory or else in a temporary file. Threads may share it."""

    def __init__(self) -> None:
        self._results: _RecentlyUsed[bytes] = _RecentlyUsed(RESULT_BYTES)
        self._samples: _RecentlyUsed[Floats] = _RecentlyUsed(SAMPLE_BYTES)
        self._spill = _Spill()
        self._lock = threading.RLock()

    def result(self, key: Hashable) -> bytes | None:
        """Give the packed result under `key`, if it is still held."""
        with self._lock:
            return self._results.get(key)

    def hold_result(self, key: Hashable, packed: bytes) -> None:
        """Hold a packed result, and forget the oldest ones if there is no room."""
        with self._lock:
            self._results.put(key, packed)

    def samples(self, key: Hashable) -> Floats | None:
        """Give the samples under `key`, if they are still held."""
        with self._lock:
            samples = self._samples.get(key)
            if samples is None:
                samples = self._spill.get(key)
            if samples is not None:
                self.hold_samples(key, samples)
            return samples

    def hold_samples(self, key: Hashable, samples: Floats) -> None:
        """Hold contiguous samples, and move the oldest ones to the temporary file if there is no room."""
        with self._lock:
            for oldest_key, oldest in self._samples.put(key, samples):
                self._spill.put(oldest_key, oldest)


def holdings() -> Holdings:
    """Give this process's holdings. A forked process has its own, as two must not share a temporary file."""
    return _holdings_of(os.getpid())


@lru_cache(maxsize=1)
def _holdings_of(process: int) -> Holdings:
    return Holdings()


def let_go() -> None:
    """Forget all that this process holds."""
    _holdings_of.cache_clear()
