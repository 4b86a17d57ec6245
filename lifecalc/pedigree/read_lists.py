"""A file's sequences and its plan, and the faults of its lists."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from lifecalc.events import IndexedEntries, Step, Use
from lifecalc.findings import Finding, counted, error, quoted, warning
from lifecalc.pedigree import checks
from lifecalc.pedigree.plan import ManifestItem, Plan
from lifecalc.pedigree.read_events import read_steps
from lifecalc.pedigree.sequences import Sequences
from lifecalc.readers.yaml.reader import Reader, mapping_at, mappings_at
from lifecalc.readers.yaml.tree import MAX_FAULTS, Node


def read_sequences(reader: Reader, root: Node, shared: Mapping[str, tuple[Step, ...]] | None) -> Sequences:
    """All that a file can use: its own, and those `shared` with it, which are None if a fault hides them."""
    own = mapping_at(root, "sequences")
    named = dict(shared or {})
    for name in own:
        if name in named:
            message = (
                f"the qualification file defines the sequence {quoted(name)}; give this one another name"
            )
            where = reader.tree.where(own, name, of_key=True)
            reader.findings.append(error("sequence-redefined", message, where))
        named[name] = read_steps(reader, own, name)
    return Sequences(named, complete=shared is not None)


def warn_of_unused(reader: Reader, root: Node, sequences: Sequences) -> None:
    """Warn of each of the file's own sequences that nothing has used."""
    own = mapping_at(root, "sequences")
    unused = [name for name in own if name not in sequences.used]
    for name in unused[:MAX_FAULTS]:
        message = f"the sequence {quoted(name)} is never used, so it spends no life; insert it with 'use'"
        reader.findings.append(warning("unused-sequence", message, reader.tree.where(own, name, of_key=True)))


def read_plan(reader: Reader, root: Node, sequences: Sequences) -> Plan | None:
    """The file's plan, if it has one."""
    node = mapping_at(root, "plan")
    if not node:
        return None
    items = (_manifest_item(reader, step, sequences) for step in read_steps(reader, node, "manifest"))
    plan = Plan(
        manifest=tuple(item for item in items if item.flights),
        each_flight=IndexedEntries(sequences.expand(read_steps(reader, node, "each_flight"))),
        between_flights=IndexedEntries(sequences.expand(read_steps(reader, node, "between_flights"))),
        where=reader.tree.where(root, "plan", of_key=True),
    )
    if plan.flights and (plan.each_flight or "each_flight" not in node):
        reader.findings += checks.plan_is_one_flight(plan)
    elif reader.sound(node) and not sequences.faults and (sequences.all_put_in or not reader.has_zones):
        key = "each_flight" if "each_flight" in node else "manifest"
        mend = (
            "give what a flight does"
            if sequences.all_put_in
            else "first mend the file that has its sequences"
        )
        reader.fault("empty-plan", f"{key} comes to no events; {mend}", node)
    return plan


def _manifest_item(reader: Reader, step: Step, sequences: Sequences) -> ManifestItem:
    """An item's `repeat` is so many flights, with a turnaround between each two."""
    once = replace(step, repeat=1) if isinstance(step, Use) else step._replace(repeat=1)
    entries = sequences.expand([once])
    flights = sum(entry.times for entry in entries if entry.event.kind == "flight")
    if flights != 1 and sequences.all_put_in:
        message = (
            f"this item of the manifest holds {counted(flights, 'flight event')}, and must hold one. "
            "Put what goes with a flight in its sequence, or in between_flights"
        )
        reader.findings.append(error("manifest-item", message, step.where))
    name = step.name or (step.sequence if isinstance(step, Use) else "")
    return ManifestItem(name, entries, step.repeat)


def without_dates_given(faults: Iterable[Finding], reader: Reader, root: Node) -> list[Finding]:
    """These faults, less any that asks a line of the history for a date which it has, though written wrongly.

    Such a date has a fault of its own.
    """
    dated = {reader.tree.where(node) for node in mappings_at(root, "history") if "date" in node}
    return [fault for fault in faults if fault.code != "needs-date" or fault.where not in dated]
