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
from typing import IO, Any, Generic, TypeVar

import numpy as np
from numpy.typing import NDArray

from lifecalc.physics.spectra import Floats

RESULT_BYTES = 32_000_000
SAMPLE_BYTES = 150_000_000
SPILL_BYTES = 4_000_000_000
SHELF_BYTES = 1_000_000_000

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
    """Arrays in a temporary file, which the system deletes however the process ends.

    When the file is full, the oldest are written over. An array that it cannot take or give is lost.
    Threads may share it.
    """

    def __init__(self, dtype: type, most_bytes: int) -> None:
        self._dtype = dtype
        self._most_bytes = most_bytes
        self._file: IO[bytes] | None = None
        # The first byte and the length of each, oldest first. Bytes are counted on, each time round the file.
        self._places: OrderedDict[Hashable, tuple[int, int]] = OrderedDict()
        self._end = 0
        self._lock = threading.Lock()

    def get(self, key: Hashable) -> NDArray[Any] | None:
        with self._lock:
            if self._file is None or key not in self._places:
                return None
            start, count = self._places[key]
            with suppress(OSError):
                self._file.seek(start % self._most_bytes)
                array: NDArray[Any] = np.fromfile(self._file, self._dtype, count)
                if len(array) == count:
                    return array
            del self._places[key]
            return None

    def put(self, key: Hashable, data: NDArray[Any]) -> None:
        with self._lock, suppress(OSError):
            file = self._opened()
            if key in self._places or data.nbytes >= self._most_bytes:
                return
            start = self._make_room(data.nbytes)
            file.seek(start % self._most_bytes)
            if file.write(data.view(np.uint8).data) == data.nbytes:
                self._places[key] = (start, len(data))

    def _make_room(self, size: int) -> int:
        """Give the place for the next `size` bytes, and forget the arrays that were there."""
        left = self._most_bytes - self._end % self._most_bytes
        start = self._end
        if size > left:
            start += left
        self._end = start + size
        while self._places and next(iter(self._places.values()))[0] < self._end - self._most_bytes:
            self._places.popitem(last=False)
        return start

    def _opened(self) -> IO[bytes]:
        if self._file is None:
            self._most_bytes = min(self._most_bytes, shutil.disk_usage(tempfile.gettempdir()).free // 2)
            self._file = tempfile.TemporaryFile(buffering=0, prefix="lifecalc-")  # noqa: SIM115
            weakref.finalize(self, self._file.close)
        return self._file


class Holdings:
    """Packed results in memory, and samples in memory or else in a temporary file. Threads may share it."""

    def __init__(self) -> None:
        self._results: _RecentlyUsed[bytes] = _RecentlyUsed(RESULT_BYTES)
        self._samples: _RecentlyUsed[Floats] = _RecentlyUsed(SAMPLE_BYTES)
        self._spill = _Spill(np.float64, SPILL_BYTES)
        self.shelf = _Spill(np.uint8, SHELF_BYTES)  # for the channels of a file that are yet to be read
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
