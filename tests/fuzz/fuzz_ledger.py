"""A right pedigree with its numbers pushed to extremes, which changes to single bytes seldom reach."""

import contextlib
import re

from lifecalc import InputError
from lifecalc.analyses.sensitivity import sensitivity
from lifecalc.output.formats import as_json, as_markdown
from lifecalc.output.views.sensitivity import sensitivity_document
from tests.fuzz.fuzz_pedigree import answer

PEDIGREE = """\
unit: {name: U}
qualification:
  unit: {name: Q}
  method:
    natural_frequency: [300]
    q: 10
    thermal: {model: omalley, exponent: 2, time_exponent: 0.3, activation_temperature: 1414, life_factor: 1}
    vibration: {exponent: 4, derating: 1, flight_level: predicted, reference: {grms: 6}}
    shock: {exponent: 4, life_factor: 4, reference: {srs: 300}}
    aging: {activation_energy: 0.7, junction_rise: 10, reference: 25}
  history:
    - name: Q
      kind: qualification
      repeat: 1
      thermal: {cycles: 24, low: -34, high: 71, ramp: 3, dwell: 2 h}
      vibration: {psd: [[20, 0.1], [900, 0.1]], level: 6, duration: 3 min}
      shock: {hits: 3, srs: [[100, 200], [1000, 2000]]}
      soak: {temperature: 71, duration: 100 h}
history:
  - &flight
    name: F
    kind: flight
    repeat: 1
    thermal: {duration: 2 d, period: 1 d, low: 0, high: 40, waiver: W}
    vibration: {grms: 5, duration: 30 s, waiver: W}
    shock: {hits: 1, level: 0, waiver: W}
    soak: {temperature: 40, duration: 6 h, junction_rise: 0}
plan:
  each_flight: [*flight]
  between_flights: [{name: R, kind: acceptance, vibration: {psd: [[30, 0.01], [800, 0.01]], duration: 1 s}}]
"""
PARTS = re.split(r"(-?[0-9.]+|omalley|predicted)", PEDIGREE)
EXTREMES = (
    "0 1e-320 1e-15 1e-6 0.01 0.1 1 5 30 120 200 5e4 1e6 1e9 1e12 1e15 -120 -273.1499999 pan qualification"
)
SEEDS = [b"\0\6", b"\0\6\5\x08\x09\x0c"]


def check(data):
    parts, choices = list(PARTS), EXTREMES.split()
    for place, choice in zip(data[:24:2], data[1::2], strict=False):
        parts[1 + 2 * (place % (len(parts) // 2))] = choices[choice % len(choices)]
    # A natural frequency of 1 stands for none.
    found = answer(("lifecalc: 1\n" + "".join(parts)).replace("natural_frequency: [1]", "").encode())
    if found and len(data) % 8 == 0:
        with contextlib.suppress(InputError):
            document = sensitivity_document(sensitivity(found))
            assert (
                "nan" not in as_markdown(document)
                and "inf" not in as_markdown(document)
                and as_json(document)
            )
