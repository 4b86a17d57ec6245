"""Runs every `bench_*` module, or those named, and fails if a target is missed."""

import compileall
import importlib
import os
import sys
import tempfile
from pathlib import Path

os.environ["LIFECALC_CACHE"] = "off"  # a benchmark of the cache names a scratch folder
# As an installation would be, and as the peers are.
compileall.compile_dir(Path(__file__).parents[2] / "lifecalc", quiet=1)
every = sorted(path.stem.removeprefix("bench_") for path in Path(__file__).parent.glob("bench_*.py"))
missed = 0
for name in sys.argv[1:] or every:
    with tempfile.TemporaryDirectory() as folder:
        for row in importlib.import_module(f"tests.benchmarks.bench_{name}").run(Path(folder)):
            print(
                f"{'ok    ' if row.met else 'MISSED'}  {row.name}: {row.measured}; {row.target}", flush=True
            )
            missed += not row.met
sys.exit(1 if missed else 0)
