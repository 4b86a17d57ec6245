"""A qualification file: its method, its articles, and what the units of its design share."""

from collections.abc import Iterator, Sequence

from lifecalc.events import QUALIFYING_KINDS
from lifecalc.findings import Finding, Location, error, quoted
from lifecalc.mechanisms.mechanism import Age
from lifecalc.pedigree import checks
from lifecalc.pedigree.identity import Unit, serial_key
from lifecalc.pedigree.model import Article, Design, Similarity
from lifecalc.pedigree.read_dispositions import read_dispositions
from lifecalc.pedigree.read_events import read_steps
from lifecalc.pedigree.read_lists import read_plan, read_sequences
from lifecalc.pedigree.read_method import read_method
from lifecalc.readers.yaml.approvals import read_approval, read_date
from lifecalc.readers.yaml.reader import Reader, mapping_at, mappings_at, text_at
from lifecalc.readers.yaml.tree import Node

KEYS_OF_A_DESIGN = ("method", "articles", "similar")


def read_unit(reader: Reader, root: Node) -> tuple[Unit, Location]:
    """The `unit` of a file, and where it stands."""
    node = mapping_at(root, "unit")
    unit = Unit(text_at(node, "name") or "", text_at(node, "part_number"), text_at(node, "serial"))
    return unit, reader.tree.where(node or root)


def read_age(reader: Reader, root: Node) -> Age:
    """The day on which a file's unit was made, if it says."""
    node = mapping_at(root, "unit")
    where = reader.tree.where(node, "made") if "made" in node else reader.tree.where(node or root)
    return Age(read_date(reader, node, "made"), where)


def read_design(reader: Reader, root: Node, *, named: bool) -> Design:
    """The design, with any faults. Unless it was `named` as one, it may be a flight unit that lacks one."""
    method = read_method(reader, mapping_at(root, "method"))
    sequences = read_sequences(reader, root, {})
    unit, where = read_unit(reader, root)
    articles = [Article(unit, where, sequences.expand(read_steps(reader, root, "history")))]
    for node in mappings_at(root, "articles"):
        history = sequences.expand(read_steps(reader, node, "history"))
        articles.append(
            Article(unit._replace(serial=text_at(node, "serial")), reader.tree.where(node), history)
        )
    plan = read_plan(reader, root, sequences)
    reader.findings += [*sequences.faults, *_articles_twice(articles)]
    similar = tuple(_similar(reader, root))
    dispositions = read_dispositions(reader, root)

    tested = [entry for article in articles for entry in article.history]
    reader.findings += checks.exposures_fit(method, tested, plan.entries if plan else ())
    meant_as_one = named or any(key in root for key in KEYS_OF_A_DESIGN)
    if any(entry.event.kind in QUALIFYING_KINDS for entry in tested):
        hint = "" if meant_as_one else ". If this is a flight unit, add its 'qualification' key instead"
        for finding in checks.missing_settings(method, tested, where):
            reader.findings.append(finding._replace(message=finding.message + hint))
    elif not meant_as_one:
        message = "a flight unit must name its qualification file; add, say, qualification: qual.yaml"
        reader.findings.append(error("no-qualification", message, reader.tree.where(root)))
    elif not any(finding.severity == "error" for finding in reader.findings):
        message = (
            "a qualification file, which alone may hold a 'method', needs an event of kind qualification "
            "or protoflight"
        )
        reader.findings.append(error("not-a-qualification", message, reader.tree.where(root)))
    return Design(
        unit=unit,
        where=where,
        method=method,
        sequences=sequences.named,
        plan=plan,
        articles=tuple(articles),
        similar=similar,
        findings=tuple(reader.findings),
        inputs=tuple(reader.inputs),
        dispositions=dispositions,
    )


def _articles_twice(articles: Sequence[Article]) -> Iterator[Finding]:
    seen: dict[str, Article] = {}
    for article in articles:
        serial = article.unit.serial
        if serial and seen.setdefault(serial_key(serial), article) is not article:
            message = (
                f"the article {quoted(serial)} is also on line {seen[serial_key(serial)].where.line}; put "
                "all that it went through in one history, or correct the serial"
            )
            yield error("same-unit-twice", message, article.where)


def _similar(reader: Reader, root: Node) -> Iterator[Similarity]:
    for node in mappings_at(root, "similar"):
        part_number, approval = text_at(node, "part_number"), read_approval(reader, node, "reference")
        if part_number and approval:
            yield Similarity(part_number, approval, reader.tree.where(node))
