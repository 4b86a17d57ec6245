"""A temperature log's second reading, for credit, which leaves out what the first found doubtful."""

from collections.abc import Iterator

import numpy as np

from lifecalc.findings import Location, Progress, tidy
from lifecalc.physics.rainflow import Indices
from lifecalc.physics.spectra import Floats
from lifecalc.records.purpose import Purpose
from lifecalc.records.quality.checked import CheckedBlock, CheckedChannel
from lifecalc.records.quality.clock import GAP
from lifecalc.records.quality.doubts import LogJudgement, judge, suspect_log
from lifecalc.records.quality.survey import Surveyor
from lifecalc.records.replay import Replay


class FirstReading:
    """Passes on every reading of a channel, and surveys them on the way."""

    def __init__(self, channel: CheckedChannel, purpose: Purpose) -> None:
        self._channel = channel
        self._purpose = purpose
        self._replay = Replay(channel)
        self._surveyor = Surveyor()

    def blocks(self, progress: Progress | None) -> Iterator[CheckedBlock]:
        """Yield all the readings."""
        for block in self._channel.blocks(progress):
            self._surveyor.add(block)
            if self._purpose == "credit":
                self._replay.remember(block)
            yield block

    def finish(self) -> LogJudgement:
        """Judge the whole log. Call this once."""
        return judge(self._channel, self._surveyor.finish())

    def again(self, doubts: LogJudgement) -> "SustainedReading":
        """Start the second reading, which leaves out what `doubts` name."""
        return SustainedReading(self._replay.blocks(), doubts)

    def close(self) -> None:
        """Let go of what was kept for a second reading."""
        self._replay.close()


class SustainedReading:
    """Passes on the readings that earn credit, on a clock from which each hole is cut to one usual step.

    A hole is a gap, or a stretch that was left out and is as long as one. A block's `gaps` are the holes.
    """

    def __init__(self, blocks: Iterator[CheckedBlock], doubts: LogJudgement) -> None:
        self._blocks = blocks
        self._doubts = doubts
        self._step_s = doubts.reading.step_s or 1.0
        self._samples = 0
        self._lowest, self._highest = np.inf, -np.inf
        self._last_s: float | None = None  # on the log's own clock
        self._closed_s = 0.0
        self._skipped = False  # whether the last block ended with readings that were left out
        self._hole_ends: list[Floats] = [np.zeros(1)]
        self._hole_lengths: list[Floats] = [np.zeros(1)]

    @property
    def is_empty(self) -> bool:
        """Whether too little was left to reduce."""
        return self._samples < 2

    def blocks(self) -> Iterator[CheckedBlock]:
        """Yield the readings that earn credit."""
        for block in self._blocks:
            kept = np.flatnonzero(~self._doubts.left_out.hold(block.places))
            if len(kept):
                yield self._close_up(block, kept)
            self._skipped = len(kept) == 0 or bool(kept[-1] < len(block.places) - 1)

    def with_holes(self, seconds: Floats) -> Floats:
        """Put times from the closed-up clock back on one that has the holes at their full length."""
        holes_before = np.searchsorted(np.concatenate(self._hole_ends), seconds, side="right")
        opened: Floats = seconds + np.cumsum(np.concatenate(self._hole_lengths))[holes_before - 1]
        return opened

    def finish(self) -> LogJudgement:
        """Give the judgement again, with the envelope of the readings that were passed on."""
        doubts = self._doubts
        if self.is_empty:
            suspect = suspect_log("none of its readings was sustained", Location(doubts.reading.channel.file))
            return doubts._replace(credit_findings=tidy([*doubts.credit_findings, suspect]))
        reading = doubts.reading._replace(samples=self._samples, minimum=self._lowest, maximum=self._highest)
        return doubts._replace(reading=reading)

    def _close_up(self, block: CheckedBlock, kept: Indices) -> CheckedBlock:
        values, seconds = block.values[kept], block.seconds[kept]
        steps = np.diff(seconds, prepend=seconds[0] if self._last_s is None else self._last_s)
        after_skipped = np.diff(kept, prepend=-1 - self._skipped) > 1
        is_hole = (after_skipped & (steps > GAP * self._step_s)) | np.isin(kept, block.gaps)
        holes = np.flatnonzero(is_hole & (steps > self._step_s))
        self._hole_lengths.append(steps[holes] - self._step_s)
        steps[holes] = self._step_s
        closed = self._closed_s + np.cumsum(steps)
        self._hole_ends.append(closed[holes])
        self._last_s, self._closed_s = float(seconds[-1]), float(closed[-1])
        self._samples += len(kept)
        self._lowest = min(self._lowest, float(values.min()))
        self._highest = max(self._highest, float(values.max()))
        return CheckedBlock(values, closed, block.stamps[kept], block.places[kept], holes)
