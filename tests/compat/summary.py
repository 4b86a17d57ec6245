"""Prints the outcome of a run: the differences grouped by kind, each group with a way to see one again."""

import os
import shlex
import sys
import textwrap
from collections import defaultdict
from pathlib import Path

from tests.compat.case import Case
from tests.compat.difference import Difference
from tests.compat.outcome import Outcome

GROUPS_OF_A_KIND = 8


def print_outcome(outcome: Outcome, inputs: Path, *, wording: bool, every_group: bool) -> None:
    """Print the differences that no correction explains, and then what each correction did."""
    kinds = defaultdict(lambda: defaultdict(list))
    for case, difference in outcome.unexplained:
        kinds[difference.kind][case.command, difference.subject].append((case, difference))
    for kind, groups in sorted(kinds.items()):
        print(f"\n{kind.upper()}")
        shown = sorted(groups) if every_group else sorted(groups)[:GROUPS_OF_A_KIND]
        for group in shown:
            print_group(groups[group], inputs, wording)
        if len(shown) < len(groups):
            print(f"  There are {len(groups) - len(shown)} more groups of this kind, which --all shows.")
    for correction, count in outcome.explained.items():
        print(f"\nCorrected {count:,} times, with {', '.join(correction.when)}: {correction.reason}")
    for correction in outcome.idle:
        print(f"\nA CORRECTION MATCHES NOTHING, with {', '.join(correction.when)}: {correction.reason}")


def print_group(group: list[tuple[Case, Difference]], inputs: Path, wording: bool) -> None:
    """Print the first of several like differences, with the commands that reproduce it."""
    case, difference = group[0]
    count = len({case.name for case, _ in group})
    print(f"  {case.command}: {difference.subject}, in {count} case{'' if count == 1 else 's'}")
    if difference.unit_file:
        print(f"      in {difference.unit_file}")
    if difference.detail:
        print(textwrap.indent(difference.detail.rstrip(), "      "))
    again = [os.path.relpath(sys.executable), "-m", "tests.compat", case.name]
    if wording:
        again.append("--wording")
    print(f"    again: {shlex.join(again)}")
    if case.command != "api":
        command = shlex.join(["lifecalc", *case.command_line(difference.form)])
        if case.stdin:
            command += f" < {case.stdin}"
        print(f"    which runs, in {os.path.relpath(inputs)}: {command}")
