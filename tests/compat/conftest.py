"""Keeps pytest, which looks for doctests in every module, from collecting the runner."""

from pathlib import Path

collect_ignore = [path.name for path in Path(__file__).parent.glob("*.py") if not path.match("test_*")]
