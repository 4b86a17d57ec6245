"""Parquet tables. A unit is in a column's name or metadata, and a rate in the table's."""

import json
import math
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from typing import Any, BinaryIO

import numpy as np

from lifecalc.readers.faults import DamageError
from lifecalc.readers.logs.binary.attributes import described, plain_value
from lifecalc.readers.logs.binary.base import BinaryChannel
from lifecalc.readers.logs.binary.clock import names_time
from lifecalc.readers.logs.binary.series import BLOCK, Samples, Series, unreadable


class ParquetChannel(BinaryChannel):
    """One column of the table."""

    kind = "Parquet"

    def series_in(self, stream: BinaryIO, size: int) -> Iterator[Series]:
        """List the table's columns."""
        import pyarrow.parquet as pq

        stream.seek(size - 4)
        if stream.read(4) != b"PAR1":
            raise DamageError("it lacks the footer that ends a whole one")
        table = pq.ParquetFile(stream, buffer_size=1 << 20, pre_buffer=False, page_checksum_verification=True)
        schema = table.schema_arrow
        of_table = _metadata(schema)
        with suppress(KeyError, ValueError, TypeError):
            of_table |= json.loads(str(of_table["PANDAS_ATTRS"]))
        for field in schema:
            if schema.names.count(field.name) > 1:
                yield unreadable(field.name, "has the same name as another; rename one")
            else:
                yield described(
                    _series_of(table, field), _metadata(field), [_of_column(of_table, field.name)]
                )


def _metadata(owner: Any) -> dict[str, object]:
    return {str(plain_value(key)): plain_value(value) for key, value in (owner.metadata or {}).items()}


def _of_column(of_table: dict[str, object], name: str) -> dict[str, object]:
    """Take one column's value from each entry that has a value for each column, by its name."""
    return {key: value.get(name, "") if isinstance(value, dict) else value for key, value in of_table.items()}


def _series_of(table: Any, field: Any) -> Series:
    import pyarrow as pa

    types = pa.types
    stored = field.type.value_type if types.is_dictionary(field.type) else field.type
    series = Series(field.name, table.metadata.num_rows, tuple)
    read = partial(_pieces, table, field.name)
    is_text = str(stored) in ("string", "large_string", "string_view", "bool")
    if is_text and names_time(field.name):
        stored = _type_of_iso_stamps(table, field.name) or stored
    if types.is_timestamp(stored) or types.is_date(stored):
        offset_s = _utc_offset(table, field.name, stored)
        shift = np.timedelta64(int(np.nan_to_num(offset_s)), "s")
        return series._replace(
            read=lambda: (piece + shift for piece in read(stored)), kind="date", utc_offset_s=offset_s
        )
    if is_text:
        return series._replace(read=partial(read, pa.large_string()), kind="text")
    if types.is_duration(stored):
        return series._replace(
            read=lambda: (piece / np.timedelta64(1, "s") for piece in read(stored)), unit="s"
        )
    if (
        types.is_integer(stored)
        or types.is_floating(stored)
        or types.is_decimal(stored)
        or types.is_null(stored)
    ):
        return series._replace(read=partial(read, pa.float64()))
    return unreadable(field.name, "holds no plain numbers or timestamps; save it as a column of them")


def _arrays(table: Any, name: str) -> Iterator[Any]:
    for batch in table.iter_batches(BLOCK, columns=[name], use_threads=False):
        array = batch.column(name)
        array.validate(full=True)
        yield array


def _pieces(table: Any, name: str, wanted: Any) -> Iterator[Samples]:
    import pyarrow as pa

    for array in _arrays(table, name):
        if pa.types.is_dictionary(array.type):
            array = array.dictionary_decode()
        array = array.cast(wanted, safe=False)
        if pa.types.is_large_string(wanted):
            array = array.fill_null("")
        yield array.to_numpy(zero_copy_only=False)


def _type_of_iso_stamps(table: Any, name: str) -> Any:
    """Give the type that a column of text such as 2026-03-01T14:00:00 casts to, or None if there is none."""
    import pyarrow as pa

    for wanted in (pa.timestamp("ns"), pa.timestamp("ns", "+00:00")):
        with suppress(pa.ArrowInvalid, pa.ArrowNotImplementedError):
            for _ in _pieces(table, name, wanted):
                pass
            return wanted
    return None


def _utc_offset(table: Any, name: str, stored: Any) -> float:
    """Give the seconds east of UTC of a column's first stamp, or NaN if it has no time zone."""
    if not getattr(stored, "tz", None):
        return math.nan
    with suppress(StopIteration, IndexError, ValueError):  # where the zone is unknown here, UTC will do
        import pyarrow as pa

        stamps = next(_arrays(table, name)).drop_null().cast(stored)
        return float(
            stamps.cast(pa.timestamp("s", stored.tz), safe=False)[0].as_py().utcoffset().total_seconds()
        )
    return 0.0
