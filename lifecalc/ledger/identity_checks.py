"""Whether the unit is the part that was qualified, and the part that belongs where it is installed."""

import datetime
from collections.abc import Iterator, Mapping

from lifecalc.approvals import is_reference
from lifecalc.events import TEST_KINDS, Concern
from lifecalc.findings import Finding, note, quoted, warning
from lifecalc.ledger.ledger import Ledger
from lifecalc.pedigree.identity import serial_key
from lifecalc.pedigree.model import Pedigree
from lifecalc.physics import miner


def identity_concerns(
    pedigree: Pedigree, day: datetime.date, ledgers: Mapping[str, Ledger]
) -> Iterator[Concern]:
    """Life carries over only to another unit of the same part, or of one that is approved as similar."""
    unit, design = pedigree.unit, pedigree.design.unit
    if unit is design:  # a qualification file that stands in for its own flight unit
        return
    if unit.part_number and design.part_number and unit.part_number != design.part_number:
        yield Concern(_other_part(pedigree, day))
    else:
        yield from map(Concern, _same_serial(pedigree, ledgers))
    part_number = pedigree.part_number
    for stay, entry, *_ in pedigree.installations:
        wanted = stay.vehicle.positions[stay.position].part_number
        if wanted and wanted != part_number:
            own = f"is part {quoted(part_number)}" if part_number else "states no part number"
            message = (
                f"{quoted(stay.position)} on {stay.vehicle.title} takes part {quoted(wanted)}, and this {own}"
            )
            yield Concern(warning("wrong-part", message, stay.where), entry)


def _other_part(pedigree: Pedigree, day: datetime.date) -> Finding:
    own, tested = pedigree.unit.part_number, pedigree.design.unit.part_number
    why = "Life carries over only between units of one design, or by an approval under `similar`"
    for part_number, approval, where in pedigree.design.similar:
        if part_number != own:
            continue
        if not is_reference(approval.reference):
            why = f"Its approval of similarity at {where}, {quoted(approval)}, is not a valid reference"
        elif approval.date and approval.date > day:
            why = f"Its approval of similarity is dated {approval.date}, after the day of reckoning"
        else:
            message = (
                f"part {quoted(own)} is qualified by its similarity to {quoted(tested)}, under {approval}"
            )
            return note("similar", message, where)
    message = f"this is part {quoted(own)} and the qualification unit is part {quoted(tested)}. {why}"
    return warning("part-number-differs", message, pedigree.where)


def _same_serial(pedigree: Pedigree, ledgers: Mapping[str, Ledger]) -> Iterator[Finding]:
    serial = pedigree.unit.serial
    for index, article in enumerate(pedigree.articles):
        is_the_same = serial and article.unit.serial and serial_key(serial) == serial_key(article.unit.serial)
        if is_the_same and not (ledgers and all(_is_charged(each, index) for each in ledgers.values())):
            message = (
                f"serial {quoted(serial)} is also the qualification unit's. If they are one unit, its "
                "tests spent life, and must be in this history too"
            )
            yield warning("same-serial", message, pedigree.where)


def _is_charged(ledger: Ledger, article: int) -> bool:
    """Whether the unit's history holds at least the damage of an article's tests."""
    credits = ledger.credits_by_article[article]
    tested = ledger.total(charge for charge in credits if charge.entry.event.kind in TEST_KINDS)
    return not miner.overspent(allowed=ledger.used, used=tested).any()
