import pytest
import yaml


class Audited:
    """An audit's result, by the names of its rules."""

    def __init__(self, ran):
        self.ran = ran
        self.rules = {rule["rule"]: rule for rule in ran.json["rules"]}

    def __getitem__(self, name):
        return self.rules[name]["status"]

    def found(self, name):
        return self.rules[name]["found"]

    def required(self, name):
        return self.rules[name]["required"]


@pytest.fixture
def write(tmp_path):
    """qual.yaml and unit.yaml from lists of events, each written as the inside of a YAML mapping."""

    def events(lines):
        return "".join(f"\n    - {{name: Event, {line}}}" for line in lines) or " []"

    def write_files(qual, unit=(), plan=None, method="{}"):
        method = {"thermal": {"model": "coffin-manson"}} | yaml.safe_load(method)
        (tmp_path / "qual.yaml").write_text(
            f"lifecalc: 1\nunit: {{name: Q}}\nmethod: {method}\nhistory:{events(qual)}\n"
        )
        planned = f"plan:\n  each_flight:{events(plan)}\n" if plan else ""
        (tmp_path / "unit.yaml").write_text(
            f"lifecalc: 1\nunit: {{name: Box}}\nqualification: qual.yaml\nhistory:{events(unit)}\n{planned}"
        )

    return write_files


@pytest.fixture
def audit(run, write):
    def audit_files(standard, *files, file="unit.yaml", **more):
        write(*files, **more)
        return Audited(run("audit", file, "--standard", standard, "--format", "json"))

    return audit_files
