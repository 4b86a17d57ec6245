"""A log's text, split once for several columns that are then read one after another.

The first reading puts the cells of all those columns aside, and each later one takes its own from there.
Everything else is done for each column alone, so sharing can change no result.
"""

from collections.abc import Hashable
from typing import NamedTuple

import numpy as np

from lifecalc.physics.rainflow import Indices
from lifecalc.readers.logs.channel import Companions
from lifecalc.readers.logs.stamps import Strings


class Sharing(NamedTuple):
    """The columns for which a text is split at once, and the shelf on which their cells wait."""

    companions: Companions
    positions: frozenset[int]

    def put_numbers(self, key: Hashable, numbers: Indices) -> None:
        """Put aside some whole numbers, such as those of lines."""
        self.companions.shelf.put((self.companions.content, key), numbers.astype(np.intp).view(np.uint8))

    def numbers(self, key: Hashable) -> Indices | None:
        """Give what `put_numbers` was given, unless it has been lost."""
        data = self.companions.shelf.get((self.companions.content, key))
        if data is None:
            return None
        return data.view(np.intp)

    def put_strings(self, key: Hashable, strings: Strings) -> None:
        """Put aside the cells of one column."""
        import pyarrow as pa

        data = pa.RecordBatch.from_arrays([strings], ["cells"]).serialize()
        self.companions.shelf.put((self.companions.content, key), np.frombuffer(data, np.uint8))

    def strings(self, key: Hashable) -> Strings | None:
        """Give what `put_strings` was given, unless it has been lost."""
        import pyarrow as pa

        data = self.companions.shelf.get((self.companions.content, key))
        if data is None:
            return None
        return pa.ipc.read_record_batch(pa.py_buffer(data), pa.schema([("cells", pa.string())])).column(0)
