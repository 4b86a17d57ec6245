"""What is doubtful in a temperature log, and what a load record and a credit record each say of it."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from lifecalc.findings import Finding, Location, counted, tidy, warning
from lifecalc.readers.log_spec import setting
from lifecalc.records.purpose import Purpose
from lifecalc.records.quality.checked import CheckedChannel
from lifecalc.records.quality.coverage import incomplete
from lifecalc.records.quality.flat_runs import is_dwell, stuck_runs
from lifecalc.records.quality.leaps import Part, false_parts
from lifecalc.records.quality.plausibility import temperature_clock
from lifecalc.records.quality.stretches import Stretches, joined
from lifecalc.records.quality.survey import PLACE, SECONDS, Survey
from lifecalc.records.reading import Reading
from lifecalc.units import duration

_SAY_KEPT = ("spike", "clipping", "stuck")  # findings about readings that a credit record may leave out


class LogJudgement(NamedTuple):
    """The judgement of a whole temperature log."""

    reading: Reading
    left_out: Stretches  # of credit
    doubtful: bool
    wrong_clock: bool
    unmeasured_share: float
    load_findings: tuple[Finding, ...]
    credit_findings: tuple[Finding, ...]

    def findings(self, purpose: Purpose) -> tuple[Finding, ...]:
        """Give what a record for `purpose` has to say."""
        return self.credit_findings if purpose == "credit" else self.load_findings


def judge(channel: CheckedChannel, survey: Survey) -> LogJudgement:
    """Finish a channel that has been read to its end, and judge what its survey saw."""
    reading, checked = channel.finish()
    common = [found for found in checked if not _clips_a_dwell(found, survey)]
    clock = temperature_clock(reading, channel.coverage.gap_s)
    common += clock
    parts = false_parts(survey)
    leaps = _stretches(parts)
    stuck = stuck_runs(survey) & ~leaps.hold(survey.run_starts[:, PLACE].astype(np.intp))
    starts, ends = survey.run_starts[stuck], survey.run_ends[stuck]
    frozen = joined(starts[:, PLACE], ends[:, PLACE])
    left_out = joined(np.append(leaps.firsts, frozen.firsts), np.append(leaps.lasts, frozen.lasts))

    codes = [part for part in parts if part.flat and part.readings > 1]
    dead_s = float((ends[:, SECONDS] - starts[:, SECONDS]).sum()) + sum(part.seconds for part in codes)
    if reading.minimum == reading.maximum:
        dead_s = survey.span_s
    share = channel.coverage.share(reading.step_s or 1.0, dead_s)

    runs = _stretches([part for part in parts if part.readings > 1])
    load = [*common, *_about_load(reading, frozen, runs, common), *incomplete(share, channel.where)]
    credit = [found for found in common if not _is_left_out(found, left_out)]
    credit += _not_credited(channel, leaps, frozen)
    suspect = _suspect(reading, survey, channel.where) + channel.clock.covered_twice()
    doubtful = bool(left_out.exist or channel.coverage.gap_count or suspect or clock)
    return LogJudgement(reading, left_out, doubtful, bool(clock), share, tidy(load), tidy(credit + suspect))


def suspect_log(why: str, where: Location) -> Finding:
    """Warn of a log whose credit cannot be made safe."""
    message = (
        f"{why}, so what the test showed cannot be told from this log; link a sound one, take its sound part "
        f"with {setting('start')} and {setting('end')}, or state the test by hand"
    )
    return warning("suspect-log", message, where)


def _stretches(parts: list[Part]) -> Stretches:
    firsts = np.array([part.first_place for part in parts])
    return joined(firsts, np.array([part.last_place for part in parts]))


def _clips_a_dwell(found: Finding, survey: Survey) -> bool:
    return found.code == "clipping" and is_dwell(survey, found.where.line or 0)


def _is_left_out(found: Finding, left_out: Stretches) -> bool:
    return found.code in _SAY_KEPT and bool(left_out.hold(np.array([found.where.line or 0]))[0])


def _about_load(
    reading: Reading, frozen: Stretches, runs: Stretches, said: Iterable[Finding]
) -> list[Finding]:
    """Warn of the stretches that may hide what the unit saw, unless that has been said already."""
    channel = reading.channel
    found = []
    if frozen.exist and not any(finding.code == "stuck" for finding in said):
        message = (
            f"the reading stops changing in {frozen.told(channel)}; if the logger was stuck, "
            "damage done then is not counted, so add it as an event"
        )
        found.append(warning("stuck", message, frozen.start(channel)))
    if runs.exist:
        message = (
            f"kept readings that leap away from the rest of the log ({runs.told(channel)}); if they are "
            f"false, what the unit saw then is unknown, and {setting('valid')} drops them"
        )
        found.append(warning("spike", message, runs.start(channel)))
    return found


def _not_credited(checked: CheckedChannel, leaps: Stretches, frozen: Stretches) -> list[Finding]:
    channel = checked.description
    items = []
    if leaps.exist:
        items.append(f"readings that leap away far faster than the log's ramps ({leaps.told(channel)})")
    if frozen.exist:
        items.append(f"readings that stop changing ({frozen.told(channel)})")
    if checked.coverage.gap_count:
        gaps = counted(checked.coverage.gap_count, "gap")
        items.append(f"{duration(checked.coverage.gap_s)} in {gaps} (before {checked.gap_places})")
    return not_credited(items, checked.where)


def not_credited(items: list[str], where: Location) -> list[Finding]:
    """Say what a credit record leaves out, if anything."""
    if not items:
        return []
    message = (
        f"the test earns no credit for {', or for '.join(items)}; "
        "if the article did go through that, state it as an exposure of its own"
    )
    return [warning("not-credited", message, where)]


def _suspect(reading: Reading, survey: Survey, where: Location) -> list[Finding]:
    if survey.too_many_jumps:
        return [suspect_log("the readings jump too often to be judged", where)]
    if reading.minimum == reading.maximum and len(survey.run_ends):
        return [suspect_log(f"every reading is {reading.maximum:g} °C, as from a dead sensor", where)]
    return []
