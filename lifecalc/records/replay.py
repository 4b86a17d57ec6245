"""A second reading of a temperature log, from its file or, for a pipe, from a temporary copy."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack
from typing import IO

import numpy as np

from lifecalc.files import STANDARD_INPUT
from lifecalc.findings import refusal
from lifecalc.records.quality.checked import CheckedBlock, CheckedChannel, open_checked
from lifecalc.units import TEMPERATURE


class Replay:
    """Gives a channel's blocks again. Tell it of each block in the first reading, and then close it."""

    def __init__(self, channel: CheckedChannel) -> None:
        self._spec = channel.spec
        self._where = channel.where
        self._is_file = self._spec.path != STANDARD_INPUT and os.path.isfile(self._spec.path)
        self._stack = ExitStack()
        self._copy: IO[bytes] | None = None
        self._count = 0

    def remember(self, block: CheckedBlock) -> None:
        """Keep a copy of a block, unless the file can be opened again."""
        if self._is_file:
            return
        try:
            if self._copy is None:
                self._copy = self._stack.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
            for array in block:
                np.save(self._copy, array)
        except OSError as failure:
            message = f"cannot keep a temporary copy of the input: {failure.strerror}; name a file"
            raise refusal("unreadable", message, self._where) from None
        self._count += 1

    def blocks(self) -> Iterator[CheckedBlock]:
        """Yield the same blocks as the first reading did."""
        if self._copy is None:
            with open_checked(self._spec, TEMPERATURE) as channel:
                yield from channel.blocks()
            return
        self._copy.seek(0)
        for _ in range(self._count):
            yield CheckedBlock(*(np.load(self._copy) for _ in CheckedBlock._fields))

    def close(self) -> None:
        """Delete the copy, if there is one."""
        self._stack.close()
