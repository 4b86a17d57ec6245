"""Draws made-up exposures, in each of the ways that format 1 can state them."""

from pathlib import Path
from random import Random
from typing import Any

from tests.compat import made_up_logs

Exposure = dict[str, Any]

# The acceptance levels of every made-up design. An exposure is drawn at some decibels from these.
ACCEPTANCE_GRMS = 10.0
ACCEPTANCE_PSD = [[20, 0.013], [50, 0.08], [800, 0.08], [2000, 0.013]]
FLIGHT_SRS = [[100, 60], [1500, 900], [10000, 900]]
FLIGHT_SRS_AT_RESONANCE = 200

VIBRATION_FORMS = ("decibels", "grms", "psd", "named psd", "psd file", "log")
SHOCK_FORMS = ("decibels", "single value", "srs", "srs file", "log")


def scaled(breakpoints: list[list[float]], factor: float) -> list[list[float]]:
    """Return a spectrum with each level multiplied by `factor`."""
    return [[frequency, round(level * factor, 7)] for frequency, level in breakpoints]


class Exposures:
    """Draws the exposures of one design, and writes the files that they name into its folder.

    `files` lists each such file, with the word that `lifecalc reduce --as` takes for it.
    """

    def __init__(self, random: Random, folder: Path) -> None:
        self.random = random
        self.folder = folder
        self.files: list[tuple[str, str]] = []

    def save(self, kind: str, text: str) -> str:
        """Write a log or a spectrum, and return the name by which a pedigree finds it."""
        name = f"{kind}-{len(self.files) + 1}.csv"
        (self.folder / name).write_text(text, encoding="utf-8")
        self.files.append((name, kind))
        return name

    def thermal(self, low: float, high: float, cycles: int, *, timed: bool = True) -> Exposure:
        """Return stated thermal cycles, with their timing given in one of the allowed ways or left out."""
        exposure: Exposure = {"cycles": cycles, "low": low, "high": high}
        if self.random.random() < 0.1:
            exposure["low"] = f"{low * 1.8 + 32:.1f} F"
            exposure["high"] = f"{high * 1.8 + 32:.1f} F"
        if self.random.random() < 0.15:
            exposure["vacuum"] = True
        if timed and self.random.random() < 0.05:
            exposure["period"] = "5 h"
        elif timed:
            exposure["ramp"] = self.random.choice([1, 3, 5, "120 C/h"])
            exposure["dwell"] = self.random.choice(["30 min", "1 h", "2 h"])
        return exposure

    def temperature_log(self, low: float, high: float, cycles: int, fault: str | None = None) -> Exposure:
        """Return a measured temperature, which serves as thermal cycles or as a soak."""
        text = made_up_logs.temperature_log(self.random, low, high, cycles, fault)
        return {"log": self.save("thermal", text)}

    def vibration(self, form: str, decibels: float, duration: str) -> Exposure:
        """Return a vibration at about `decibels` from the acceptance level."""
        gain = 2 ** (decibels / 6)
        exposure: Exposure = {"duration": duration}
        if form == "decibels":
            exposure["level"] = f"{decibels:+g} dB"
        elif form == "grms":
            exposure["grms"] = round(ACCEPTANCE_GRMS * gain, 3)
        elif form == "named psd":
            exposure |= {"psd": "gevs_acceptance", "level": f"{decibels:+g} dB"}
        elif form == "log":
            text = made_up_logs.vibration_log(self.random, ACCEPTANCE_GRMS * gain * 0.6)
            exposure |= {"log": self.save("vibration", text), "axes": ["x", "y", "z"]}
            if decibels < 0 and self.random.random() < 0.7:
                del exposure["duration"]
                exposure["axes"] = [self.random.choice("xyz")]
        else:
            psd = scaled(ACCEPTANCE_PSD, gain**2)
            psd[2][0] = self.random.choice([800, 800, 600])
            exposure["psd"] = psd
            if form == "psd file":
                exposure["psd"] = self.save(
                    "psd", made_up_logs.spectrum_file(self.random, "PSD (g^2/Hz)", psd)
                )
        return exposure

    def shock(self, form: str, decibels: float, hits: int) -> Exposure:
        """Return a shock at about `decibels` from the flight level."""
        gain = 2 ** (decibels / 6)
        exposure: Exposure = {"hits": hits}
        if form == "decibels":
            exposure["level"] = f"{decibels:+g} dB"
        elif form == "single value":
            exposure["srs"] = round(FLIGHT_SRS_AT_RESONANCE * gain, 1)
        elif form == "srs":
            exposure["srs"] = scaled(FLIGHT_SRS, gain)
        elif form == "srs file":
            text = made_up_logs.spectrum_file(self.random, "SRS (g)", scaled(FLIGHT_SRS, gain))
            exposure["srs"] = self.save("srs", text)
        else:
            text = made_up_logs.shock_log(self.random, 150 * gain)
            exposure |= {"log": self.save("shock", text), "axes": ["x", "y", "z"]}
        return exposure
