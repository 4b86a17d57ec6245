"""Dates and approvals, as a YAML file writes them."""

import datetime

from lifecalc.approvals import Approval
from lifecalc.findings import quoted
from lifecalc.readers.yaml.reader import Reader, text_at
from lifecalc.readers.yaml.tree import Node


def read_date(reader: Reader, node: Node, key: str = "date") -> datetime.date | None:
    """The date at `key`, or None where it has none or that has a fault."""
    text = text_at(node, key)
    if not text:
        return None
    try:
        return datetime.datetime.fromisoformat(text).date()
    except ValueError:
        message = f"{quoted(text)} is not a date; write year-month-day, as 2026-02-01"
        reader.fault("bad-date", message, node, key)
        return None


def read_approval(reader: Reader, node: Node, key: str) -> Approval | None:
    """The approval at `key`: a reference alone, or a mapping with its `id`, `date`, `by` and `reason`."""
    value = node.get(key)
    if isinstance(value, dict):
        date = read_date(reader, value)
        return Approval(text_at(value, "id") or "", date, text_at(value, "by"), text_at(value, "reason"))
    if isinstance(value, str | int | float):
        return Approval(str(value))
    return None
