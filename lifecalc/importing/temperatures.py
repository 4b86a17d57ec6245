"""A row's thermal cycles and its soak."""

from lifecalc import units
from lifecalc.findings import warning
from lifecalc.importing.row_cells import Keys, RowCells, duration_text
from lifecalc.importing.titles import LIMITS

_RANGE_TOLERANCE_K = 1.01  # °C by which a range may differ from the high less the low, each being rounded
_HOTTEST_BARE_C = 125


def read_thermal(row: RowCells) -> Keys | None:
    """Give the keys of the row's `thermal` exposure, or None if it has none that can be read."""
    if not row.has("cycles", *LIMITS):
        return None
    amount, limits = _amount(row), _limits(row)
    if not (amount and limits):
        return None
    timing = _timing(row)
    if "duration" in amount and "period" not in timing:
        return None
    row.use("cycles", "thermal_duration", *LIMITS)
    return amount | limits | timing


def read_soak(row: RowCells) -> Keys | None:
    """Give the keys of the row's `soak`, or None if it has none that can be read."""
    if not row.has("soak_temperature", "soak_duration"):
        return None
    if not (row.has("soak_temperature") and row.has("soak_duration")):
        row.doubts.append("a soak needs its temperature and its duration")
    celsius = row.quantity("soak_temperature", units.TEMPERATURE)
    seconds = row.positive("soak_duration", units.DURATION)
    if celsius is None or seconds is None:
        return None
    row.use("soak_temperature", "soak_duration")
    temperature = row.as_typed("soak_temperature", celsius, units.TEMPERATURE, _HOTTEST_BARE_C)
    return {"temperature": temperature, "duration": duration_text(seconds)}


def _amount(row: RowCells) -> Keys:
    if row.has("cycles"):
        cycles = row.count("cycles")
        return {} if cycles is None else {"cycles": cycles}
    if row.has("thermal_duration") and row.has("period"):
        seconds = row.positive("thermal_duration", units.DURATION)
        return {} if seconds is None else {"duration": duration_text(seconds)}
    row.doubts.append("the thermal cycles need their number")
    return {}


def _limits(row: RowCells) -> Keys:
    """Give the low and high temperatures, from any two of the low, the high and the range."""
    names = [name for name in LIMITS if row.has(name)]
    if len(names) < 2:
        row.doubts.append("the thermal cycles need their low and high temperatures")
        return {}
    found = {}
    for name in names:
        value = row.quantity(name, units.TEMPERATURE_RANGE if name == "range" else units.TEMPERATURE)
        if value is None:
            return {}
        found[name] = value
    low = found["low"] if "low" in found else round(found["high"] - found["range"], 10)
    high = found["high"] if "high" in found else round(low + found["range"], 10)
    if low >= high:
        mend = "swap them" if low > high else "give a steady temperature as a soak"
        row.doubt(names[0], f"the low temperature must be below the high; {mend}")
        return {}
    if low <= -units.ZERO_CELSIUS_K or high > units.LARGEST:
        row.doubt("range", "this range gives an impossible temperature; check it and its unit")
        return {}
    if abs(high - low - found.get("range", high - low)) > _RANGE_TOLERANCE_K:
        row.doubt("range", f"this is {found['range']:g} °C, but high less low is {high - low:g} °C")
        return {}
    limits: Keys = {"low": low, "high": high}
    for name in found.keys() - {"range"}:
        limits[name] = row.as_typed(name, found[name], units.TEMPERATURE, _HOTTEST_BARE_C)
    return limits


def _timing(row: RowCells) -> Keys:
    timing: Keys = {}
    ramp = row.positive("ramp", units.RAMP)
    if ramp is not None:
        timing["ramp"] = row.as_typed("ramp", ramp, units.RAMP)
    for name in ("dwell", "period"):
        seconds = row.positive(name, units.DURATION, or_zero=name == "dwell")
        if seconds is not None:
            timing[name] = duration_text(seconds)
    for name, partners in (("ramp", ["dwell"]), ("dwell", ["ramp", "period"])):
        if name not in timing or timing.keys() & partners:
            continue
        del timing[name]
        if not row.has(*partners):
            message = f"a {name} with no {' or '.join(partners)} does not time a cycle, so it is left out"
            where = row.sheet.where(row.row, row.heading(name).position)
            row.findings.append(warning("timing-unused", message, where))
            row.use(name)
    row.use(*timing)
    return timing
