"""Classical pulses as shocks: their SRS, how they are read, and what their credit is worth against an SRS."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from lifecalc import units
from lifecalc.events import Exposure, exposures_of
from lifecalc.findings import Finding, quoted, warning
from lifecalc.mechanisms.exposures import yaml_number
from lifecalc.mechanisms.mechanism import Amendment, Comparison, Doubt, Slip
from lifecalc.mechanisms.method import Band
from lifecalc.mechanisms.motion.borrowed_credit import borrowed_credit
from lifecalc.mechanisms.motion.damage import MotionModel
from lifecalc.mechanisms.motion.reading import ACCELERATION
from lifecalc.mechanisms.shock.inputs import ShockInput, is_pulse
from lifecalc.physics.pulses import HALF_SINE_CYCLES, RINGING_SHOCK_CYCLES, PulseShape, pulse_srs
from lifecalc.physics.spectra import Floats, Spectrum, octave_steps
from lifecalc.readers.yaml.reader import SMALLEST, Field, Reader
from lifecalc.readers.yaml.tree import Node

_FIELDS = {"peak": ACCELERATION, "duration": Field(units.DURATION, SMALLEST)}
_SHORTEST_S, _LONGEST_S = 1e-6, 1.0
_SHORTEST_USUAL_S = 5e-5  # shock machines make none under about 0.1 ms


@dataclass(frozen=True)
class Pulse(ShockInput):
    """A pulse of so many g. Its SRS peaks at under one cycle in its duration, and then levels off."""

    shape: PulseShape
    peak: float
    seconds: float
    is_pulse = True

    def srs(self, frequencies: tuple[float, ...], q: float) -> Floats:
        return self.peak * pulse_srs(self.shape, self.seconds, np.array(frequencies), q)

    def covered_band(self) -> Band:
        """Where its SRS has its shape: from a tenth of a cycle in its duration to ten."""
        return Band(0.1 / self.seconds, 10 / self.seconds)

    def drawn(self, frequencies: tuple[float, ...], q: float) -> Spectrum:
        low_hz, high_hz = self.covered_band()
        sixth_octaves = tuple(octave_steps(low_hz, max(high_hz, *frequencies), per_octave=6).tolist())
        return tuple(zip(sixth_octaves, self.srs(sixth_octaves, q).tolist(), strict=True))

    def coverage(
        self, frequencies: Sequence[float], stated_band: Band | None, *, swept: bool
    ) -> Iterator[Finding]:
        if swept and frequencies[0] * self.seconds > 0.5:
            message = (
                f"this pulse is at its worst near {0.8 / self.seconds:.3g} Hz, below the qualified "
                f"{Band(frequencies[0], frequencies[-1])}; a resonance there is not assessed"
            )
            yield warning("srs-covers-more", message)

    def slips(self) -> Iterator[Slip]:
        if self.seconds < _SHORTEST_USUAL_S:
            message = (
                f"a pulse of {1000 * self.seconds:.4g} ms is far shorter than any usual one. Check its unit, "
                f"as {1e6 * self.seconds:.4g} ms may be meant"
            )
            yield Slip(message, looks_harder=False)

    def describe(self) -> str:
        return f"a {self.shape} pulse of {self.peak:.4g} g for {1000 * self.seconds:.4g} ms"

    def fields(self) -> dict[str, str]:
        peak, duration = yaml_number(self.peak), f"{yaml_number(self.seconds)} s"
        return {"pulse": f"{{shape: {self.shape}, peak: {peak}, duration: {duration}}}"}


def read_pulse(reader: Reader, node: Node) -> Pulse | None:
    """The `pulse` of the shock at `node`, or None where it has a fault."""
    pulse = node["pulse"]
    found = reader.quantities(pulse, _FIELDS)
    if "rms" in str(pulse["peak"]).lower():
        reader.fault(
            "bad-quantity", "peak: a pulse is known by its height, and not by an RMS level", pulse, "peak"
        )
    if not _SHORTEST_S <= found.get("duration", _LONGEST_S) <= _LONGEST_S:
        message = (
            f"duration: {quoted(pulse['duration'])} is not that of a shock pulse, which lasts from "
            "1 us to 1 s, as in 11 ms"
        )
        reader.fault("bad-quantity", message, pulse, "duration")
    if not reader.sound(pulse):
        reader.faulty.add(id(node))
        return None
    return Pulse(pulse["shape"], found["peak"], found["duration"])


def pulse_credit_on_srs(comparison: Comparison, model: MotionModel[ShockInput]) -> Iterator[Doubt]:
    """Equal SRS is not equal fatigue: a pulse makes about one cycle, and a shock that rings makes many."""
    tests, loads = exposures_of(comparison.credited, model.name), exposures_of(comparison.loads, model.name)
    ringing = [each for each in loads if not is_pulse(each[1].condition)]
    borrowed = borrowed_credit(model, tests, ringing, lambda motion: None if is_pulse(motion) else motion)
    if borrowed is None:
        return
    message = (
        f"{borrowed.summary} comes from pulses, most of all {quoted(borrowed.name)}, and the unit spends it "
        "on shocks that may ring for many more cycles"
    )
    concern = borrowed.concern(warning("pulse-credit-on-srs", message))
    fewer = [
        Amendment(entry, each, _as_ringing_hits) for entry, each in tests + loads if is_pulse(each.condition)
    ]
    against = f"With {RINGING_SHOCK_CYCLES / HALF_SINE_CYCLES:.1f} pulses to one such shock"
    yield Doubt(concern, against, tuple(fewer), common=True)


def _as_ringing_hits(exposure: Exposure[Any]) -> Exposure[Any]:
    return exposure._replace(amount=exposure.amount * HALF_SINE_CYCLES / RINGING_SHOCK_CYCLES)
