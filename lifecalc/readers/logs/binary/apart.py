"""A channel that is read in a process of its own, with limits on its time and its memory.

On a damaged file, some libraries crash, loop for ever or ask for gigabytes. Apart, that is a refusal, and
nothing that they print reaches the terminal. The process has the file as its standard input, and answers
with the channel's description, each of its blocks and the samples that it passed over, or with a refusal.
"""

import faulthandler
import importlib
import json
import os
import pickle
import sys
import weakref
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import IO, Any, BinaryIO

from lifecalc.findings import InputError, Location, refusal
from lifecalc.readers.faults import damaged
from lifecalc.readers.log_spec import LogSpec
from lifecalc.readers.logs.binary.base import BinaryChannel, about_untimed
from lifecalc.readers.logs.channel import ChannelDescription, SampleBlock, SensorChannel, Unread
from lifecalc.units import ACCELERATION, TEMPERATURE, Dimension

_MAX_MEMORY = 2 << 30
_MAX_SECONDS = 30  # for any one answer, and a second more for each megabyte of the file
_START = f"import json, sys; sys.path[:] = json.loads(sys.argv[1]); import {__name__} as it; it.answer()"
_ENVIRONMENT = {
    "HDF5_PLUGIN_PRELOAD": "::",  # which turns plugins off
    "OPENBLAS_NUM_THREADS": "1",  # since each thread's reserve counts against the limit
    "ARROW_DEFAULT_MEMORY_POOL": "system",
}


class ApartChannel(SensorChannel):
    """Stands in for a channel of the format `reader`. `apart` makes the subclass for each."""

    reader: type[BinaryChannel]

    @classmethod
    def recognizes(cls, head: bytes) -> bool:
        """Say whether the file is in the reader's format."""
        return cls.reader.recognizes(head)

    def __init__(self, stream: BinaryIO, file: str, spec: LogSpec, dimension: Dimension) -> None:
        import subprocess

        super().__init__(stream, file, spec, dimension)
        request = [self.reader.__module__, self.reader.__name__, file, spec, dimension.name, _MAX_SECONDS]
        try:
            with _own_handle(stream) as handle:
                self._process = subprocess.Popen(
                    [sys.executable, "-P", "-c", _START, json.dumps(sys.path), json.dumps(request)],
                    stdin=handle,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.DEVNULL,
                    env=os.environ | _ENVIRONMENT,
                )
        except OSError as failure:
            raise refusal("unreadable", f"cannot read the file: {failure}", Location(file)) from None
        self._stop = weakref.finalize(self, _stop, self._process)
        self._description: ChannelDescription = self._next_answer()

    def describe(self) -> ChannelDescription:
        """Give the reader's description."""
        return self._description

    def blocks(self) -> Iterator[SampleBlock]:
        """Yield the reader's blocks."""
        try:
            answer = self._next_answer()
            while isinstance(answer, SampleBlock):
                yield answer
                answer = self._next_answer()
            self._untimed = answer
        finally:
            self._stop()

    def unread(self, samples_kept: int) -> Unread:
        """Tell of the samples that had no time, as the reader would."""
        return about_untimed(self._untimed, samples_kept)

    def _next_answer(self) -> Any:
        assert self._process.stdout
        try:
            answer = pickle.load(self._process.stdout)  # which `answer` wrote; none of the file is a pickle
        except (EOFError, pickle.UnpicklingError):
            answer = damaged(
                self.reader.kind, self.file, "it made its reader crash, stall or run out of memory"
            )
        if isinstance(answer, InputError):
            self._stop()
            raise answer
        return answer


def apart(reader: type[BinaryChannel]) -> type[SensorChannel]:
    """Give a format that reads as `reader` does, in a process of its own."""
    return type(reader.__name__, (ApartChannel,), {"reader": reader})


def answer() -> None:
    """Limit this process, and write the answers to the request that is its last argument."""
    module, name, file, settings, measured, seconds = json.loads(sys.argv[-1])
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # so that nothing that a library prints is taken for an answer
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        with suppress(ValueError, OSError):  # a lower limit is in force, or the system has none
            resource.setrlimit(resource.RLIMIT_DATA, (_MAX_MEMORY, _MAX_MEMORY))
    seconds += os.fstat(0).st_size / 1e6
    reader = getattr(importlib.import_module(module), name)
    dimension = TEMPERATURE if measured == TEMPERATURE.name else ACCELERATION
    faulthandler.dump_traceback_later(seconds, exit=True)  # which ends even a loop in native code
    for item in _answers(reader, file, LogSpec(*settings), dimension):
        faulthandler.cancel_dump_traceback_later()
        pickle.dump(item, answers)
        answers.flush()
        faulthandler.dump_traceback_later(seconds, exit=True)


def _answers(reader: type[BinaryChannel], file: str, spec: LogSpec, dimension: Dimension) -> Iterator[object]:
    try:
        channel = reader(sys.stdin.buffer, file, spec, dimension)
        yield channel.describe()
        yield from channel.blocks()
        yield channel.untimed
    except InputError as refused:
        yield refused


@contextmanager
def _own_handle(stream: BinaryIO) -> Iterator[IO[bytes]]:
    """Open the stream's file again, or a copy if it has no name, so that its position is not shared."""
    import shutil
    import tempfile

    name = getattr(stream, "name", None)
    if (
        isinstance(name, str)
        and os.path.isfile(name)
        and os.path.samestat(os.stat(name), os.fstat(stream.fileno()))
    ):
        with open(name, "rb") as handle:
            yield handle
        return
    with tempfile.TemporaryFile() as copy:
        shutil.copyfileobj(stream, copy)
        copy.seek(0)
        yield copy


def _stop(process: Any) -> None:
    process.kill()
    process.stdout.close()
    process.wait()
