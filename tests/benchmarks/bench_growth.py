"""Time and memory against the length of a pedigree, and how soon what is past a limit is refused."""

from tests.benchmarks.harness import LIFECALC, Row, cost, memory_row, python, ratio_row
from tests.benchmarks.pedigrees import write_units

HEAD = "lifecalc: 1\nunit: {name: U}\nhistory: []\n"
PAST_A_LIMIT = {
    "bytes": HEAD + "#" * (65 << 20),
    "values": HEAD + "x: [" + "1," * 5_100_000 + "]",
    "lists": HEAD + "x: [" + "[]," * 2_100_000 + "]",
    "nesting": HEAD + "x: " + "[" * 5_000_000,
    "aliases": HEAD
    + "a0: &a0 [1]\n"
    + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n},' * 9}]\n" for n in range(20)),
}
CAPPED = (
    "import resource, runpy; resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30));"
    "runpy.run_module('lifecalc', run_name='__main__')"
)


def run(folder):
    short, long = (
        cost([LIFECALC, "remaining", write_units(folder / str(n), 1, n) / "unit-0.yaml"], (1,))
        for n in (10_000, 100_000)
    )
    yield ratio_row("100,000 events / 10,000", long, short, 12)
    yield memory_row("100,000 events", long, 1000)
    for name, text in PAST_A_LIMIT.items():
        (folder / "past.yaml").write_text(text)
        refusal = cost([*python(CAPPED), "validate", folder / "past.yaml", "--format", "json"], (2,))
        measured = f"{refusal.seconds:.1f} s, {refusal.megabytes:.0f} MB"
        yield Row(f"too many {name}", measured, "refused under a cap of 2 GB", refusal.megabytes < 2000)
