"""Classical shock pulses, and their response spectra."""

import math
from typing import Literal

import numpy as np

from lifecalc.physics.oscillator import Oscillator, turning_values
from lifecalc.physics.spectra import Floats

PulseShape = Literal["half-sine", "sawtooth", "trapezoid"]

# Rainflow damage over G^4, at Q = 10: of a half-sine near the peak of its SRS, and of a shock that rings.
HALF_SINE_CYCLES = 0.57
RINGING_SHOCK_CYCLES = 6.5

_RAMP = 0.1  # of a trapezoid's duration, at each end
_LEAST_STEPS = 2000
_STEPS_PER_CYCLE = 64
# In cycles of the oscillator during the pulse. Below the first the SRS goes as the frequency, and above the
# second it is level.
_IMPULSIVE, _STATIC = 0.01, 2000


def pulse_samples(shape: PulseShape, steps: int) -> Floats:
    """A pulse of height 1, at so many equal steps. A sawtooth rises throughout, and then drops at once.

    >>> pulse_samples("trapezoid", 20)[:4].tolist(), pulse_samples("sawtooth", 4).tolist()
    ([0.0, 0.5, 1.0, 1.0], [0.0, 0.25, 0.5, 0.75, 0.5])
    """
    share = np.arange(steps + 1) / steps
    if shape == "half-sine":
        return np.sin(np.pi * share)
    if shape == "trapezoid":
        return np.minimum(np.minimum(share, 1 - share) / _RAMP, 1)
    share[-1] = 0.5  # the middle of the drop, which keeps the pulse's area
    return share


def pulse_srs(shape: PulseShape, seconds: float, natural_frequency_hz: Floats, q: float) -> Floats:
    """The maximax absolute acceleration over the pulse's height, by the filter for records.

    >>> pulse_srs("half-sine", 0.011, np.array([10.0, 80.0]), q=10).round(4).tolist()
    [0.4052, 1.6483]
    """
    levels = []
    for hz in natural_frequency_hz:
        cycles = min(max(hz * seconds, _IMPULSIVE), _STATIC)
        steps = max(_LEAST_STEPS, math.ceil(_STEPS_PER_CYCLE * cycles))
        oscillator = Oscillator(cycles, steps, q, "absolute")
        response = oscillator.respond(np.append(pulse_samples(shape, steps), np.zeros(4)))
        highest = np.abs(turning_values(response)).max(initial=abs(oscillator.ring_down()[0]))
        levels.append(highest * min(hz * seconds / _IMPULSIVE, 1))
    return np.array(levels, dtype=float)
