"""Puts sequences in where they are used. Repeats are multiplied, never unrolled."""

from collections.abc import Mapping, Sequence

from lifecalc.events import Entry, Event, Step, Use
from lifecalc.findings import Finding, error, quoted, refusal, suggest
from lifecalc.pedigree.exposure_changes import at_levels
from lifecalc.readers.yaml.tree import MAX_FAULTS
from lifecalc.units import LARGEST

MAX_NESTING = 20
MAX_EXPANDED = 1_000_000  # events, uses and exposures in one list, with each sequence put in


class Sequences:
    """Those that one file can use. With `complete` false, some are unknown through a fault elsewhere."""

    def __init__(self, named: Mapping[str, tuple[Step, ...]], *, complete: bool = True) -> None:
        self.named, self.complete = named, complete
        self.faults: list[Finding] = []
        self.used: set[str] = set()
        self._sizes: dict[str, tuple[int, int]] = {}  # how much each puts in, and how deep it goes
        self._broken: set[Use] = set()
        for name, steps in named.items():
            self._sizes[name] = self._sizes.get(name) or self._measure(steps, (name,))

    @property
    def all_put_in(self) -> bool:
        """Whether every use so far has found its sequence."""
        return not self._broken

    def expand(self, steps: Sequence[Step]) -> tuple[Entry, ...]:
        """The events of `steps` in order, with each use replaced by its sequence."""
        if self._measure(steps, ())[0] > MAX_EXPANDED:
            message = f"this list is over the limit of {MAX_EXPANDED:,} events and exposures; use repeat"
            raise refusal("too-large", message, steps[0].where)
        entries: list[Entry] = []
        self._insert(steps, 1, (), entries)
        return tuple(entries)

    def _insert(
        self, steps: Sequence[Step], times: int, inside: tuple[Use, ...], entries: list[Entry]
    ) -> None:
        for step in steps:
            if times * step.repeat > LARGEST:
                raise refusal("too-large", f"the repeats multiply to over {LARGEST:.0e} here", step.where)
            if step.repeat and isinstance(step, Event):
                entries.append(Entry(self._at_levels_of(inside, step), times * step.repeat, inside))
            elif step.repeat and isinstance(step, Use) and step not in self._broken:
                self.used.add(step.sequence)
                self._insert(self.named[step.sequence], times * step.repeat, (*inside, step), entries)

    def _at_levels_of(self, uses: Sequence[Use], event: Event) -> Event:
        """The event with the decibels of all the uses round it, which add up."""
        decibels: dict[str, float] = {}
        for use in uses:
            for key, level in use.levels:
                decibels[key] = decibels.get(key, 0.0) + level
        return at_levels(event, decibels) if decibels else event

    def _measure(self, steps: Sequence[Step], path: tuple[str, ...]) -> tuple[int, int]:
        size, depth = len(steps), 0
        for step in steps:
            if isinstance(step, Event):
                size += len(step.exposures)
                for zone in step.zones:
                    size += len(zone.exposures)
            elif self._usable(step, path):
                name = step.sequence
                if name not in self._sizes and len(path) <= MAX_NESTING:
                    self._sizes[name] = self._measure(self.named[name], (*path, name))
                inner, below = self._sizes.get(name, (0, MAX_NESTING))
                if below >= MAX_NESTING:
                    message = f"sequences are nested over the limit of {MAX_NESTING} deep; flatten some"
                    raise refusal("too-deep", message, step.where)
                size, depth = size + inner, max(depth, below + 1)
        return size, depth

    def _usable(self, use: Use, path: tuple[str, ...]) -> bool:
        name = use.sequence
        if name in self.named and name not in path:
            return True
        self._broken.add(use)
        if name in path:
            loop = " -> ".join([*path[path.index(name) :], name])
            message = f"the sequence {quoted(name)} uses itself ({loop}); to go round again, give a repeat"
            self.faults.append(error("sequence-loop", message, use.where))
        elif name and self.complete and len(self.faults) < MAX_FAULTS:
            mend = suggest(name, list(self.named)[:200]) if self.named else "define it under 'sequences'"
            self.faults.append(
                error("unknown-sequence", f"no sequence is named {quoted(name)}; {mend}", use.where)
            )
        return False
