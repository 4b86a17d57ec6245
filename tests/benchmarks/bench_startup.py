"""The main job on a sample, against importing the libraries that it cannot do without."""

from tests.benchmarks.harness import LIFECALC, SAMPLES, python, ratio_row, typical_race


def run(folder):
    imports = python("import typer, rich.table, yaml, numpy")
    for sample in ("unit.yaml", "avionics/sn-0042.yaml"):
        ours, theirs = typical_race([LIFECALC, "remaining", SAMPLES / sample], imports, rounds=101)
        yield ratio_row(f"remaining {sample} / the bare imports", ours, theirs, 1.3)
