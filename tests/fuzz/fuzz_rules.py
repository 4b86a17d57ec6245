"""A rule file, from its bytes to an audit of one small pedigree."""

from functools import cache
from pathlib import Path

from lifecalc.analyses.audit import rules
from lifecalc.analyses.audit.judge import audit
from lifecalc.findings import InputError
from lifecalc.output.formats import as_json
from lifecalc.output.views.audit import audit_document
from tests.fuzz.loading import loaded

SEEDS = [path.read_bytes() for path in sorted(Path(rules.__file__).with_name("standards").iterdir())]

EXPOSURES = """
thermal: {cycles: 9, low: -30, high: 70, ramp: 3, dwell: 2 h}, soak: {temperature: 70, duration: 9 h},
vibration: {level: 3, duration: 1 min}, shock: {level: 3, hits: 2}
""".replace("\n", " ")
PEDIGREE = f"""
lifecalc: 1
unit: {{name: Box}}
qualification:
  unit: {{name: Box}}
  method: {{thermal: {{model: omalley}}}}
  history: [{{name: Test, kind: qualification, {EXPOSURES}}}]
history: [{{name: Test, kind: acceptance, {EXPOSURES}}}, {{name: Flight, kind: flight, {EXPOSURES}}}]
"""


@cache
def pedigree():
    return loaded(PEDIGREE.encode())


def check(data):
    unit = pedigree()
    try:
        as_json(audit_document(audit(unit, rules.parse_rules(data, "rules.yaml"))))
    except InputError:
        return
