"""Runs the release and the working tree on the same cases, and fails if a released answer has changed."""

import argparse
import shutil
import sys
import time
from fnmatch import fnmatchcase

from tests.compat.case import OUTPUT_FOLDER, Case
from tests.compat.corrections import read_corrections
from tests.compat.fixed_cases import fixed_cases
from tests.compat.outcome import judge
from tests.compat.random_cases import random_cases
from tests.compat.release import COMMIT, WORK_FOLDER, install_release
from tests.compat.sides import ask_both
from tests.compat.summary import print_outcome


def read_options() -> argparse.Namespace:
    """Read the runner's command line."""
    parser = argparse.ArgumentParser(prog="python -m tests.compat", description=__doc__)
    parser.add_argument(
        "patterns", nargs="*", help="run only the cases whose names hold one of these; * is any text"
    )
    parser.add_argument("--wording", action="store_true", help="also demand the same text for people")
    parser.add_argument("--all", action="store_true", help="print every group of differences")
    parser.add_argument("--list", action="store_true", help="list the cases, and run none")
    return parser.parse_args()


def select(cases: list[Case], patterns: list[str]) -> list[Case]:
    """Return the cases whose names hold one of the patterns, or all of them if there is no pattern."""
    if not patterns:
        return cases
    selected = []
    for case in cases:
        if any(fnmatchcase(case.name, f"*{pattern}*") for pattern in patterns):
            selected.append(case)
    if not selected:
        raise SystemExit("No case has such a name. --list shows the names.")
    return selected


def main() -> int:
    """Write the inputs, ask both sides, print what differs and return the exit status."""
    options = read_options()
    started = time.monotonic()
    corrections = read_corrections()
    release = install_release()
    inputs = WORK_FOLDER / "inputs"
    shutil.rmtree(inputs, ignore_errors=True)
    (inputs / OUTPUT_FOLDER).mkdir(parents=True)
    cases = select(fixed_cases(release, inputs) + random_cases(inputs), options.patterns)
    if options.list:
        for case in cases:
            print(f"{case.name}: {' '.join(case.arguments)}")
        return 0

    print(f"Comparing the working tree with the release {COMMIT}.", flush=True)
    requests = list(dict.fromkeys(case.request(form) for case in cases for form in case.formats))
    released, working = ask_both(release, inputs, requests)
    for request in requests:
        if released[request]["crash"]:
            print(f"The release itself raised an exception, so there is no answer to keep for {request}")
    outcome = judge(
        cases, released, working, corrections, wording=options.wording, every_case=not options.patterns
    )
    print_outcome(outcome, inputs, wording=options.wording, every_group=options.all)
    differing = {case.name for case, _ in outcome.unexplained}
    verdict = "PASS" if outcome.passed else "FAIL"
    seconds = time.monotonic() - started
    print(f"\n{verdict}: {len(differing):,} of {len(cases):,} cases differ ({seconds:.0f} s).")
    return 0 if outcome.passed else 1


if __name__ == "__main__":
    sys.exit(main())
