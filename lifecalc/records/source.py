"""A log's file as the source of its records and their reductions, none of which is worked out twice.

A result is looked for in memory, and then in the cache if the file is long. Only then are samples needed.
They are looked for in memory, and then in a temporary file, and only then is the log read again.
"""

import os
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any, TypeVar

import numpy as np

from lifecalc import cache
from lifecalc.findings import Progress
from lifecalc.physics.spectra import Floats
from lifecalc.readers.log_spec import LogSpec
from lifecalc.readers.logs.channel import Companions, reading_with
from lifecalc.records.acceleration import AccelerationLog
from lifecalc.records.fingerprints import changed_while_read, installation, sha256_of
from lifecalc.records.holding import holdings
from lifecalc.records.packing import PackingError, pack, unpack
from lifecalc.records.purpose import Purpose
from lifecalc.records.record import AccelerationAccount, AccelerationRecord

LEAST_CACHED_BYTES = 1_000_000  # of a file; a shorter one is quick to read again

ReadRecord = Callable[[LogSpec, Purpose, Progress | None], Any]
Result = TypeVar("Result")


class LogSource:
    """One channel of the file that `spec` names, as `read_record` reads it. Raises `InputError`.

    It stands for the file as it is now, and refuses to read it once it has changed.
    `columns` are all that will be read from the file, so that a long one need be parsed only once.
    """

    def __init__(self, read_record: ReadRecord, spec: LogSpec, columns: Sequence[str | int] = ()) -> None:
        self._read_record = read_record
        self._spec = spec
        self._columns = columns
        self._real_path = os.path.realpath(spec.path)  # for later, when the current folder may be another
        self._sha256 = sha256_of(spec.path)
        self._is_long = os.path.getsize(spec.path) >= LEAST_CACHED_BYTES
        self._identity = (self._sha256, _name_of(read_record), spec._replace(path=""))

    def records(self, progress: Progress | None = None) -> tuple[Any, Any | None]:
        """Give the record as load, and as credit if that could differ. Acceleration gives only accounts."""

        def read() -> tuple[Any, Any | None]:
            load, credit = self._read(self._spec.path, progress)
            if isinstance(load, AccelerationLog):
                return load.account(), credit and credit.account()
            return load, credit

        return self._kept(("records",), read)

    def reduced(
        self, account: object, reduce: Callable[..., Result], arguments: tuple[object, ...]
    ) -> Result:
        """Give `reduce(record, *arguments)` for one of `records`, with its samples if it is an account."""
        if not isinstance(account, AccelerationAccount):
            return reduce(account, *arguments)

        def work_out() -> Result:
            samples = self._samples(account.purpose)
            record = AccelerationRecord(samples, account.sample_rate_hz, account.findings, account.where)
            return reduce(record, *arguments)

        return self._kept((account.purpose, _name_of(reduce), arguments), work_out)

    def _samples(self, purpose: Purpose) -> Floats:
        """Fetch an acceleration record's samples from wherever they are nearest."""
        samples = holdings().samples((self._identity, purpose))
        if samples is not None:
            return samples
        self._refuse_change(self._real_path)
        load, credit = self._read(self._real_path, progress=None)
        if purpose == "credit":
            return _contiguous(credit)
        return _contiguous(load)

    def _read(self, path: str, progress: Progress | None) -> tuple[Any, Any | None]:
        """Read the file for both purposes, and hold any samples. Nothing else here parses it."""
        spec = self._spec._replace(path=path)
        companions = None
        if self._is_long and len(self._columns) > 1:
            companions = Companions((self._sha256, spec.sheet), self._columns, holdings().shelf)
        with reading_with(companions):
            load = self._read_record(spec, "load", progress)
            credit = None
            if isinstance(load, AccelerationLog) and load.as_credit:
                credit = load.as_credit()
            elif load.doubtful:
                credit = self._read_record(spec, "credit", progress)
        self._refuse_change(path)
        for record in (credit, load):
            if isinstance(record, AccelerationLog):
                holdings().hold_samples((self._identity, record.purpose), _contiguous(record))
        return load, credit

    def _refuse_change(self, path: str) -> None:
        if sha256_of(path) != self._sha256:
            raise changed_while_read(self._spec.path)

    def _kept(self, question: tuple[object, ...], work_out: Callable[[], Result]) -> Result:
        """Give what `work_out` gives, and call it only if its result is nowhere kept."""
        try:
            key = pack((self._identity, question))
        except PackingError:
            return work_out()
        home = cache.folder() if self._is_long else None
        packed = holdings().result(key)
        if packed is None and home:
            packed = cache.read(home, installation() + key)
        if packed is not None:
            with suppress(PackingError):
                result: Result = self._unpacked(key, packed)
                return result
        result = work_out()
        with suppress(PackingError):
            packed = pack(result, self._spec.path)
            result = self._unpacked(key, packed)  # so that the first run has just what later ones will
            if home:
                cache.write(home, installation() + key, packed)
        return result

    def _unpacked(self, key: bytes, packed: bytes) -> Any:
        result = unpack(packed, self._spec.path)
        holdings().hold_result(key, packed)
        return result


def _contiguous(record: Any) -> Floats:
    return np.ascontiguousarray(record.samples, dtype=float)


def _name_of(function: Callable[..., object]) -> str:
    """Name a module's own function. Any other could hide an argument from the key."""
    assert "<" not in function.__qualname__
    return f"{function.__module__}.{function.__qualname__}"
