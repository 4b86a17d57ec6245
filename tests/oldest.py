"""Prints each dependency at its lower bound in pyproject.toml, as constraints for `make oldest`."""

import re
import tomllib
from pathlib import Path


def oldest_releases():
    """A pin for each dependency. One that has no lower bound is an error."""
    project = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text(encoding="utf-8"))
    for requirement in project["project"]["dependencies"]:
        bounded = re.match(r"([\w.-]+)>=([\w.]+)", requirement)
        if not bounded:
            raise SystemExit(f"'{requirement}' has no lower bound in pyproject.toml; write it as name>=1.2")
        yield f"{bounded[1]}=={bounded[2]}"


if __name__ == "__main__":
    print(*oldest_releases(), sep="\n")
