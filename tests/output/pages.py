"""Writing a report, and reading it back."""

import hashlib
import html
import re
from pathlib import Path

from tests.made_up_vehicle import flown, install, remove, write_unit, write_vehicle


def text_of(page):
    return " ".join(html.unescape(re.sub(r"<style.*?</style>|<[^>]+>", " ", page, flags=re.S)).split())


def report(run, *arguments):
    ran = run("report", *arguments, "-o", "page.html", "--format", "json")
    page = Path("page.html").read_bytes()
    assert ran.json["sha256"] == hashlib.sha256(page).hexdigest()
    return ran.status, page.decode()


def first_pages(page):
    """The text of each article down to its signatures, by its id."""
    return {
        name: text_of(text) for name, text in re.findall(r'<article id="(.*?)">(.*?)</footer>', page, re.S)
    }


def rows_of(page):
    """Each row of each table, as the text of its cells."""
    rows = re.findall("<tr.*?</tr>", page, re.S)
    return [[text_of(cell) for cell in re.findall("<td.*?</td>", row, re.S)] for row in rows]


def write_booster(flights=4, **keys):
    """U1 flew twice in the aft position and U2 took its place, while U3 stayed forward.

    Each flight takes one of the 11 minutes that a new box has in the aft zone.
    """
    history = [flown("short", f"{month:02}-10", name=f"F{month}") for month in range(1, flights + 1)]
    write_vehicle(history, **keys)
    write_unit("U1", install("A", "01-05"), remove("02-20"))
    write_unit("U2", install("A", "02-20"))
    write_unit("U3", install("F", "01-05"))
    return "b1.yaml"
