"""Runs the release and the working tree side by side, and keeps the release's answers for the next run."""

import hashlib
import importlib.metadata
import json
import os
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from tests.compat.release import COMMIT, REPOSITORY, WORK_FOLDER

Answers = dict[str, dict[str, Any]]

# The width of a table, the order of a set and the order of a sum must be the same on both sides.
ENVIRONMENT = {
    "COLUMNS": "100",
    "LIFECALC_CACHE": "off",
    "NO_COLOR": "1",
    "PYTHONHASHSEED": "0",
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
}


def ask(side: str, source: Path, inputs: Path, requests: list[str]) -> Answers:
    """Have the lifecalc in `source` answer the requests, in one process and on its own copy of the inputs."""
    with tempfile.TemporaryDirectory(prefix="lifecalc-compat-") as name:
        folder = Path(name).resolve()
        shutil.copytree(inputs, folder / "inputs")
        (folder / "requests").write_text("\n".join(requests), encoding="utf-8")
        paths = [source, folder / "inputs", folder / "requests", folder / "answers"]
        worker = subprocess.run(
            [sys.executable, "-m", "tests.compat.worker", *paths],
            cwd=REPOSITORY,
            env=os.environ | ENVIRONMENT,
        )
        if worker.returncode != 0:
            raise SystemExit(f"The process of the {side} stopped with status {worker.returncode}.")
        result = json.loads((folder / "answers").read_text(encoding="utf-8"))
    print(f"The {side} was imported from {result['imported']}, and answered {len(requests):,} requests.")
    return result["answers"]


def fingerprint(inputs: Path) -> str:
    """Hash all that the release's answers depend on: the inputs, the worker, Python and its libraries."""
    libraries = {f"{found.name} {found.version}" for found in importlib.metadata.distributions()}
    digest = hashlib.sha256(repr([COMMIT, sys.version, sorted(libraries), ENVIRONMENT]).encode())
    for name in ("worker.py", "python_api.py"):
        digest.update(Path(__file__).with_name(name).read_bytes())
    for path in sorted(inputs.rglob("*")):
        if path.is_file():
            digest.update(path.relative_to(inputs).as_posix().encode())
            digest.update(hashlib.sha256(path.read_bytes()).digest())
    return digest.hexdigest()[:16]


def ask_release(release: Path, inputs: Path, requests: list[str]) -> Answers:
    """Return the release's answers, and run it only for those that an earlier run did not keep."""
    cache = WORK_FOLDER / f"answers-{fingerprint(inputs)}.json"
    answers = {}
    if cache.exists():
        answers = json.loads(cache.read_text(encoding="utf-8"))
    unanswered = [request for request in requests if request not in answers]
    answers |= ask("release", release, inputs, unanswered)
    if unanswered:
        for outdated in WORK_FOLDER.glob("answers-*.json"):
            outdated.unlink()
        unfinished = cache.with_suffix(".unfinished")
        unfinished.write_text(json.dumps(answers), encoding="utf-8")
        unfinished.replace(cache)
    if len(unanswered) < len(requests):
        print(f"Another {len(requests) - len(unanswered):,} of its answers were kept from an earlier run.")
    return answers


def ask_both(release: Path, inputs: Path, requests: list[str]) -> tuple[Answers, Answers]:
    """Return the answers of the release and of the working tree, which run at the same time."""
    with ThreadPoolExecutor() as threads:
        released = threads.submit(ask_release, release, inputs, requests)
        working = threads.submit(ask, "working tree", REPOSITORY, inputs, requests)
        return released.result(), working.result()
