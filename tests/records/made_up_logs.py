"""Made-up logs, the ways in which loggers spoil them, and their damage."""

import numpy as np

from lifecalc.physics.aging import arrhenius_factor
from lifecalc.physics.thermal import THERMAL_MODELS, coffin_manson, cycle_period, time_factor
from lifecalc.readers.log_spec import LogSpec

ALWAYS_HOLD = {"suspect-log", "implausible-clock", "not-a-waveform"}
CORRUPTIONS = ["codes", "dropouts", "gap", "clock jump", "stuck"]


def written(folder, seconds, values, header="Time (s),Temp (C)"):
    path = folder / "log.csv"
    path.write_text(header + "\n" + "".join(map("{},{}\n".format, np.asarray(seconds).tolist(), values)))
    return LogSpec(str(path))


def codes(record):
    return {finding.code for finding in record.findings if finding.severity == "warning"}


def chamber(cycles=8, ramp=3, dwell=120, noise=0.05, digits=2, seed=0):
    """Cycles of -34 to 71 °C, read each minute, from the start of a ramp to the end of a cold dwell."""
    corners = np.cumsum([0, 105 / ramp, dwell, 105 / ramp, dwell])
    minutes = np.arange(cycles * corners[-1] // 1)
    celsius = np.interp(minutes % corners[-1], corners, [-34, 71, 71, -34, -34])
    return 60 * minutes, (celsius + np.random.default_rng(seed).normal(0, noise, len(minutes))).round(digits)


def reference_cycles(record):
    """The record's damage under each model, in cycles of -24 to 61 °C at 3 °C/min with dwells of 2 h."""
    damages = {}
    for name, model in THERMAL_MODELS.items():
        timing = time_factor(record.period_s, cycle_period(85, 3, 7200), model)
        if model.timing == "dwell":
            timing = time_factor(record.dwell_s, 7200, model)
        heat = arrhenius_factor(record.high_c, 61, model.activation_temperature)
        damages[name] = record.count @ (coffin_manson(record.range_k, 85, model.exponent) * timing * heat)
    return damages


def corrupted(kind, seconds, values, rng, error_codes):
    """Spoil one to three stretches, of one reading up to a quarter of the log, some at its very ends."""
    seconds, values = seconds.astype(float), values.copy()
    step, code = seconds[1] - seconds[0], rng.choice(error_codes)
    for _ in range(rng.integers(1, 4)):
        length = int((len(values) / 4) ** rng.random())
        start = rng.choice([0, len(values) - length, *rng.integers(0, len(values) - length, 4)])
        stretch = slice(start, start + length)
        if kind == "codes":
            values[stretch] = code
        elif kind == "dropouts":
            values[stretch] = np.nan
        elif kind == "gap":
            seconds, values = np.delete(seconds, stretch), np.delete(values, stretch)
        elif kind == "clock jump":
            seconds[start:] += 50 * length * step
        elif kind == "stuck":
            values[stretch] = values[start]
        else:  # silence, with the sensor's own noise, which at an end of a flight is not a fault
            stretch = slice(max(start, len(values) // 8), min(start + length, len(values) * 7 // 8))
            values[stretch] = rng.normal(0, 0.02, len(values[stretch])).round(3)
    return seconds, values
