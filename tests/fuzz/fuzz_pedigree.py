"""The YAML layer, and all that follows it for a file that loads."""

import contextlib
import json
import math

import lifecalc
from lifecalc.analyses.forecast import forecast
from lifecalc.analyses.planning import plan_flights
from lifecalc.files import decode
from lifecalc.output.formats import as_json, as_markdown
from lifecalc.output.views.compare import compare_document
from lifecalc.output.views.plan import plan_document
from lifecalc.output.views.plan_yaml import plan_yaml
from lifecalc.output.views.remaining import remaining_document
from lifecalc.readers.yaml.reader import TEXT_KEYS
from lifecalc.readers.yaml.schema_check import check_schema
from lifecalc.readers.yaml.tree import parse_yaml
from tests.fuzz.loading import loaded

_START = b"lifecalc: 1\nunit: {name: U}\nqualification:\n unit: {name: Q}\n"
SEEDS = [
    _START + text
    for text in (
        b" method: {thermal: {model: pan, exponent: 2}}\n"
        b" history: [{name: a, kind: qualification,\n"
        b"  thermal: &c {cycles: 9, low: 0, high: 9, ramp: 3, dwell: 2 h}}]\n"
        b"sequences: {s: [{name: f, kind: flight, thermal: {<<: *c, cycles: 1}}]}\n"
        b"history: [{use: s, repeat: 2, date: 2026-01-01}]\nplan: {each_flight: [{use: s}]}\n",
        b" method: {natural_frequency: {low: 90, high: 99}, vibration: {flight_level: qualification}}\n"
        b" history: [{name: a, kind: protoflight, vibration: {psd: [[20, 1], [200, 1]], duration: 9 s}}]\n"
        b"history:\nplan: {each_flight: [{name: f, kind: flight,\n"
        b"  vibration: {grms: 1, level: -1, duration: 1 s}}]}",
        b" history: [{name: a, kind: qualification,\n"
        b"  shock: {hits: 3, srs: [[10, 9], [20, 9]], axes: [x, y]}}]\n"
        b"history: []\nplan: {each_flight: [{name: f, kind: flight,\n"
        b"  shock: {hits: 1, axes: x, srs: [[9, 1], [30, 8]]}}]}",
        b" method: {aging: {activation_energy: 1, reference: 9}}\n"
        b" history: [{name: a, kind: qualification, passed: true,\n"
        b"  soak: {temperature: 99, duration: 9 h}}]\n"
        b"history: &h [{name: f, kind: flight, soak: {temperature: 9, duration: 1 d, waiver: W}}]\n"
        b"plan: {each_flight: *h, between_flights: *h}",
    )
]


def check(data):
    if b"/" in data or b"\\" in data:
        _only_parse(data)  # it could name a file outside the folder
    else:
        answer(data)


def answer(data):
    with contextlib.suppress(lifecalc.InputError):
        pedigree = loaded(data)
        found = lifecalc.assess(pedigree)
        for mechanism in found.mechanisms.values():
            assert all(math.isfinite(v) for v in vars(mechanism).values() if isinstance(v, float))
        documents = [remaining_document(found), compare_document(found)]
        if pedigree.plan:
            forecast(found)
            plan = plan_flights(lifecalc.assess(pedigree, min_flights=500))
            documents.append(plan_document(plan))
            plan_yaml(plan).encode()
        for document in documents:
            json.loads(as_json(document))
            as_markdown(document).encode()
        return found
    return None


def _only_parse(data):
    with contextlib.suppress(lifecalc.InputError):
        check_schema(parse_yaml(decode(data, "unit.yaml"), "unit.yaml", TEXT_KEYS), "pedigree")
