"""The formulas in force for one unit, each with its source."""

from collections.abc import Iterator

from lifecalc.life.results import Assessment

_OMALLEY = "O'Malley, Qualification of Reusable Components for Launch Vehicles"
_ARRHENIUS_TERM = "exp(−E (1/T_high − 1/T_high,r))"
_THERMAL = {
    "coffin-manson": ("(period / period_r)^n", f"{_OMALLEY}, equation 7, where n and E are 0"),
    "omalley": ("(period_r / period)^n", f"{_OMALLEY}, equation 9"),
    "norris-landzberg": (
        "(period / period_r)^n",
        "Norris and Landzberg, as equation 10 of doi:10.1155/2014/807693",
    ),
    "pan": ("(dwell / dwell_r)^n", "Pan and others, as equation 11 of doi:10.1155/2014/807693"),
}


def formulas(assessment: Assessment) -> Iterator[tuple[str, str, str]]:
    """What each is for, the formula, and its source."""
    ledgers = assessment.ledgers
    yield (
        "Life",
        "allowed = demonstrated × derating / life factor; left = 1 − used / allowed",
        f"Miner's rule; {_OMALLEY}",
    )
    if assessment.pedigree.plan:
        yield (
            "Flights",
            "(allowed − used − owed + T) / (M + T), rounded down",
            "Miner's rule, with M a flight and T a turnaround",
        )
    if "thermal" in ledgers:
        time_term, source = _THERMAL[str(ledgers["thermal"].gauge.constants["thermal.model"])]
        yield "Thermal", f"cycles × (ΔT / ΔT_r)^m × {time_term} × {_ARRHENIUS_TERM}", source
        if any(c.exposure.condition.log for c in ledgers["thermal"].credits + ledgers["thermal"].loads):
            yield "Thermal logs", "rainflow cycles, with the residue as half cycles", "ASTM E1049"
    if "vibration" in ledgers and ledgers["vibration"].gauge.frequencies:
        formula = "minutes × (σ / σ_r)^b, with σ² = ∫ PSD(f) / ((1 − r²)² + (r/Q)²) df and r = f / f_n"
        yield (
            "Vibration",
            formula,
            "The fatigue damage spectrum f_n t (√2 σ)^b Γ(1 + b/2), over the reference's",
        )
    elif "vibration" in ledgers:
        yield "Vibration", "minutes × (Grms / Grms_r)^b", "NASA SSP 41172; Aerospace TR-2004(8583)-1"
    if "shock" in ledgers:
        source = "Irvine, Qualification Shock Testing for Reusable Avionics Components"
        yield "Shock", "hits × (G / G_r)^b, with G the SRS at the natural frequency", source
    if "aging" in ledgers:
        formula = "hours × exp(−(Ea / k) (1/T − 1/T_r)), with k = 8.617333e-5 eV/K and T at the junction"
        yield "Aging", formula, "JPL, Thermal Test Levels & Durations"
