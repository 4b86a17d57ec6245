"""Each fuzz target still runs. It raises on a result that is not finite, or on anything but a refusal."""

import importlib
from pathlib import Path

import pytest


@pytest.mark.parametrize("name", sorted(path.stem for path in Path(__file__).parent.glob("fuzz/fuzz_*.py")))
def test_a_target_takes_its_seeds(name):
    target = importlib.import_module(f"tests.fuzz.{name}")
    assert {target.check(seed) for seed in target.SEEDS} == {None}
