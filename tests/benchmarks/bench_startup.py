"""The main job on a sample, against importing the libraries that it cannot do without."""

from tests.benchmarks.harness import LIFECALC, SAMPLES, python, race, ratio_row


def run(folder):
    imports = python("import typer, rich.table, yaml, numpy")
    for sample in ("unit.yaml", "avionics/sn-0042.yaml"):
        ours, theirs = race([LIFECALC, "remaining", SAMPLES / sample], imports, rounds=60)
        yield ratio_row(f"remaining {sample} / the bare imports", ours, theirs, 1.3)
