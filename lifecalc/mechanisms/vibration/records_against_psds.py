"""A unit's record against a qualification's PSD, where counting and the narrow-band formula disagree.

Where no resonance governs, the formula gives a PSD more damage than a count gives the same vibration. So
qualification's credit is then generous beside the unit's charge.
"""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np

from lifecalc.events import Concern, Entry, Exposure, exposures_of
from lifecalc.findings import note, warning
from lifecalc.mechanisms.mechanism import Amendment, Doubt
from lifecalc.mechanisms.motion.damage import MotionModel
from lifecalc.mechanisms.vibration.inputs import VibrationInput

_LEAST_COUNTED_SHARE = 0.8  # of the formula's damage; a count scatters by about that much


def records_that_count_low(model: MotionModel[VibrationInput], loads: Sequence[Entry]) -> Iterator[Doubt]:
    """A doubt for each of the unit's records that does notably less damage than its own PSD would."""
    qualified_by = {model.scaled(exposure.condition).input for _, exposure in model.credited}
    if not model.frequencies or all(each.measured or not each.is_random for each in qualified_by):
        return
    for entry, exposure in exposures_of(loads, model.name):
        record = exposure.condition.input
        if record is None or not record.measured or record in qualified_by:
            continue
        as_psd = record.charged_as_psd()
        counted, by_formula = model.response(record).damage, model.response(as_psd).damage
        shares = np.divide(counted, by_formula, out=np.ones_like(counted), where=by_formula > 0)
        if shares.min() > _LEAST_COUNTED_SHARE:
            continue
        message = (
            f"at {model.frequencies[shares.argmin()]:.5g} Hz the cycles counted in {record.log_name} do "
            f"{100 * shares.min():.0f} % of the damage that its PSD would be charged, as qualification's is"
        )
        finding = warning("record-counts-low", message, exposure.where)
        if not model.method.natural_frequency:  # the top of any sweep counts low, so it is told more quietly
            finding = note("record-counts-low", message, exposure.where)
        concern = Concern(finding, entry)
        yield Doubt(concern, "Charged as a PSD", (Amendment(entry, exposure, partial(_with_input, as_psd)),))


def _with_input(base_input: VibrationInput, exposure: Exposure[Any]) -> Exposure[Any]:
    return exposure._replace(condition=exposure.condition._replace(input=base_input))
