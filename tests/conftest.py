"""Runs the real command in this process, and holds every JSON result against its schema."""

import io
import json
import os
import sys
from pathlib import Path
from typing import NamedTuple

import jsonschema_rs
import pytest
from hypothesis import HealthCheck, settings

from lifecalc.cli.app import main
from lifecalc.records.holding import let_go
from lifecalc.schema_files import schema_text

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=50,
    suppress_health_check=[HealthCheck.function_scoped_fixture, HealthCheck.too_slow],
)
settings.load_profile("seeded")
os.environ["LIFECALC_CACHE"] = "off"  # for whatever runs outside a test's own fixtures


class Ran(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        assert self.out, self.err
        return json.loads(self.out, parse_constant=pytest.fail)

    @property
    def codes(self):
        return [finding["code"] for finding in self.json["findings"]]

    @property
    def text(self):
        """Standard output, with its line wrapping undone."""
        return " ".join(self.out.split())


@pytest.fixture
def samples():
    return Path(__file__).parent.parent / "sample_pedigrees"


@pytest.fixture(autouse=True)
def empty_folder(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(autouse=True)
def cache_folder(monkeypatch, tmp_path_factory):
    """Each test has a cache of its own, which does not exist yet, and finds nothing held in memory."""
    folder = tmp_path_factory.getbasetemp() / f"cache-{os.urandom(6).hex()}"
    monkeypatch.setenv("LIFECALC_CACHE", str(folder))
    let_go()
    return folder


@pytest.fixture
def run(monkeypatch):
    """`run("remaining", path, "--format", "json")`, from an empty folder in an 80-column pipe."""
    monkeypatch.setenv("COLUMNS", "80")

    def run_command(*arguments, stdin=b""):
        arguments = [str(argument) for argument in arguments]
        out, err = io.StringIO(), io.StringIO()
        with monkeypatch.context() as patch:
            patch.setattr(sys, "argv", ["lifecalc", *arguments])
            patch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
            patch.setattr(sys, "stdout", out)
            patch.setattr(sys, "stderr", err)
            with pytest.raises(SystemExit) as ending:
                main()
        ran = Ran(ending.value.code or 0, out.getvalue(), err.getvalue())
        if ran.out and "--format json" in " ".join(arguments):
            name = "audit-folder" if arguments[0] == "audit" and "units" in ran.json else arguments[0]
            jsonschema_rs.validate(json.loads(schema_text(name)), ran.json)
        return ran

    return run_command
