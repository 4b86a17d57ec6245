"""Writes small made-up logs and spectrum files for the random pedigrees."""

import math
from datetime import datetime, timedelta
from random import Random

TEMPERATURE_FAULTS = ("blank", "error code", "spike", "gap", "stuck")


def temperature_log(random: Random, low: float, high: float, cycles: int, fault: str | None = None) -> str:
    """Return a log of rounded cycles of four hours, in one of three layouts and perhaps with a fault."""
    readings: list[float | None] = []
    for step in range(24 * cycles + 1):
        swing = math.tanh(-2 * math.cos(2 * math.pi * step / 24))
        readings.append((high + low) / 2 + (high - low) / 2 * swing + random.uniform(-0.2, 0.2))
    minutes = [10 * step for step in range(len(readings))]
    middle = 24 * (cycles // 2)
    if fault == "blank":
        readings[middle + 3] = None
    elif fault == "error code":
        readings[middle + 3 : middle + 6] = [999.9] * 3
    elif fault == "spike":
        readings[middle] = high + 40
    elif fault == "gap":
        minutes[middle + 3 :] = [minute + 600 for minute in minutes[middle + 3 :]]
    elif fault == "stuck":
        readings[middle + 6 : middle + 6] = [(high + low) / 2] * 160
        minutes = [10 * step for step in range(len(readings))]

    layout = random.choice(["elapsed", "dated", "fahrenheit"])
    headers = {
        "elapsed": "Time (min),Temperature (°C)",
        "dated": "Date Time,Temperature (C)",
        "fahrenheit": "Time (s);Temperature (°F)",
    }
    lines = ["Made-up temperature log", headers[layout]]
    for minute, reading in zip(minutes, readings, strict=True):
        lines.append(temperature_row(layout, minute, reading))
    return "\n".join(lines) + "\n"


def temperature_row(layout: str, minute: int, celsius: float | None) -> str:
    """Return one row of a temperature log. The Fahrenheit layout has semicolons and decimal commas."""
    if layout == "fahrenheit":
        cell = "" if celsius is None else f"{celsius * 1.8 + 32:.2f}"
        return f"{minute * 60};{cell.replace('.', ',')}"
    cell = "" if celsius is None else f"{celsius:.2f}"
    if layout == "dated":
        return f"{datetime(2026, 3, 14) + timedelta(minutes=minute):%Y-%m-%d %H:%M},{cell}"
    return f"{minute},{cell}"


def vibration_log(random: Random, grms: float) -> str:
    """Return 0.4 s of Gaussian noise, at 5,000 samples a second."""
    lines = ["Made-up vibration record", "Time (s),Acceleration (g)"]
    for step in range(2000):
        lines.append(f"{step / 5000:.4f},{random.gauss(0, grms):.4f}")
    return "\n".join(lines) + "\n"


def shock_log(random: Random, peak: float) -> str:
    """Return 20 ms of a ringing pulse, at 25,000 samples a second."""
    frequency = random.uniform(600, 1500)
    lines = ["Made-up shock record", "Time (ms),Acceleration (g)"]
    for step in range(500):
        seconds = step / 25000
        ringing = peak * math.exp(-600 * seconds) * math.sin(2 * math.pi * frequency * seconds)
        lines.append(f"{seconds * 1000:.2f},{ringing:.3f}")
    return "\n".join(lines) + "\n"


def spectrum_file(random: Random, title: str, breakpoints: list[list[float]]) -> str:
    """Return a table of breakpoints, which now and then has no header."""
    lines = []
    if random.random() < 0.85:
        lines = ["Made-up spectrum", f"Frequency (Hz),{title}"]
    for frequency, level in breakpoints:
        lines.append(f"{frequency},{level}")
    return "\n".join(lines) + "\n"
