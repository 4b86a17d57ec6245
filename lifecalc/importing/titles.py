"""The titles that people give to the columns of a tracker."""

import re
from collections.abc import Iterable
from itertools import product

from lifecalc import units
from lifecalc.readers.cells import Row
from lifecalc.readers.headers import TableField, title_key


def _joined(*parts: str) -> str:
    """Give every title that takes one of the choices of each part in turn. A choice may be empty."""
    return ",".join(" ".join(words) for words in product(*(part.split(",") for part in parts)))


def _temperature_titles(words: str) -> str:
    return _joined(words, ",t,temp,temperature") + "," + _joined("t,temp,temperature", words)


_VIBRATION = "vibration,vibe,vib,random,random vibration,random vibe,random vib,rv"
_SHOCK = "shock,pyroshock,pyro"
_SOAK = "soak,bake,bakeout,burn-in,storage,hot soak"
_AXES = "axes,axis,direction"
_DECIBELS = "db,level db,db level"
GRMS_BY_AXIS = {"x": "grms_x", "y": "grms_y", "z": "grms_z"}


def _grms_titles(axis: str) -> str:
    named = f"{axis},{axis} axis"
    return _joined(f",{_VIBRATION}", "grms,rms", named) + "," + _joined(f",{_VIBRATION}", named, "grms,rms")


# A table with two columns for one of these, or with a unit that does not suit one, is refused.
CHIEF_FIELDS = {
    "name": TableField("test,event,test name,event name,test event,activity,operation"),
    "description": TableField("test description,event description"),
    "cycles": TableField(
        "# of cycles,no of cycles,number of cycles,num cycles,no cycles,n cycles,cycle count,thermal cycles"
    ),
    "low": TableField(_temperature_titles("low,min,minimum,cold,lower"), units.TEMPERATURE),
    "high": TableField(_temperature_titles("high,max,maximum,hot,upper"), units.TEMPERATURE),
    "range": TableField("delta t,dt,delta temp,temp range,temperature range", units.TEMPERATURE_RANGE),
    "ramp": TableField("ramp rate,rate,rate of change,transition rate", units.RAMP),
    "dwell": TableField("dwell time", units.DURATION),
    "period": TableField("cycle period,cycle time,cycle length", units.DURATION),
    "kind": TableField("type,category,event type,test type,event kind"),
    "date": TableField("test date,event date,start date"),
    "repeat": TableField("repeats,repetitions"),
    "vacuum": TableField("in vacuum"),
    "passed": TableField("pass,result,results,pass/fail,pass or fail,p/f,go/no-go,outcome,test result"),
    "notes": TableField("note,comment,comments,remark,remarks"),
    "source": TableField("report,report no,report number,test report,document"),
    "serial": TableField(_joined(",unit", "s/n,serial,serial no,serial number,ser no")),
    "part_number": TableField("p/n,part no"),
}
# Such a fault in one of these leaves its columns unused, so that each row with a load in them is marked.
FIELDS = CHIEF_FIELDS | {
    "grms": TableField(_joined(f",overall,level,{_VIBRATION}", "grms,level grms,rms"), units.ACCELERATION),
    **{name: TableField(_grms_titles(axis), units.ACCELERATION) for axis, name in GRMS_BY_AXIS.items()},
    "psd": TableField(_joined(f",{_VIBRATION}", "psd,asd,psd file,psd name,spectrum") + ",vibe profile"),
    "vibration_db": TableField(_joined(_VIBRATION, _DECIBELS), units.LEVEL),
    "vibration_duration": TableField(_joined(_VIBRATION, "duration,dur,time"), units.DURATION),
    "vibration_axes": TableField(_joined(_VIBRATION, _AXES)),
    "srs": TableField(
        _joined(f",peak,max,{_SHOCK}", "srs,g srs,srs peak,srs level,srs file"), units.ACCELERATION
    ),
    "shock_db": TableField(_joined(f"srs,{_SHOCK}", _DECIBELS), units.LEVEL),
    "hits": TableField(_joined(",no of,# of,number of,shock", "hits,shocks") + ",shock count"),
    "shock_axes": TableField(_joined(_SHOCK, _AXES)),
    "shock_q": TableField("q,srs q,q factor"),
    "soak_temperature": TableField(_joined(_SOAK, "temp,temperature,t"), units.TEMPERATURE),
    "soak_duration": TableField(_joined(_SOAK, "duration,dur") + ",bake time,burn-in time", units.DURATION),
    # What each of these means is settled row by row.
    "vibration": TableField(_joined(_VIBRATION, ",level"), units.ACCELERATION),
    "shock": TableField(_joined(_SHOCK, ",level,peak") + ",peak shock,half sine", units.ACCELERATION),
    "level": TableField("test level,amplitude"),
    "decibels": TableField(f"{_DECIBELS},margin db,test level db", units.LEVEL),
    "duration": TableField("dur,test duration", units.DURATION),
    "soak_time": TableField("soak,hold,hold time", units.DURATION),
    "temperature": TableField("temp,test temp,test temperature", units.TEMPERATURE),
    "count": TableField("n,qty"),
    "axes": TableField(_AXES),
    "unit": TableField("units,uom,uut,article,unit id,unit no"),
    "phase": TableField("test phase,environment,step"),
    "status": TableField("test status"),
    "failed": TableField("fail,failure,failures,anomaly,anomalies"),
    "waiver": TableField(_joined("waiver,waivers,deviation,rfw", ",no,number,ref,id")),
    "ncr": TableField(
        _joined("ncr,ncrs,nc,nonconformance,mrb,dr,ncr/waiver,waiver/ncr", ",no,number,ref,id")
    ),
}

LIMITS = ("low", "high", "range")  # any two give the third
THERMAL = ("cycles", *LIMITS, "ramp", "dwell", "period")
VIBRATION_LEVELS = ("grms", *GRMS_BY_AXIS.values(), "psd", "vibration_db")
SHOCK_LEVELS = ("srs", "shock_db")
# A table with none of these is one of thermal cycles alone.
OTHER_LEVELS = (
    *VIBRATION_LEVELS,
    *SHOCK_LEVELS,
    *("soak_temperature", "vibration", "shock", "level", "decibels", "temperature"),
)
AMOUNTS = ("cycles", "count", "hits", "duration", "vibration_duration", "soak_duration", "soak_time")
LOADS = frozenset((*THERMAL, *OTHER_LEVELS, *AMOUNTS))

PER_AXIS = re.compile(r"(/ ?|\b(per|each|on each) )axis\b", re.IGNORECASE)
DAMPING = re.compile(
    r"\bQ ?[=:] ?(?P<q>[0-9]{1,3}(\.[0-9]+)?)|(?P<percent>[0-9]{1,2}(\.[0-9]+)?) ?% damp\w*"
    r"|damping\D{0,12}?(?P<percent_after>[0-9]{1,2}(\.[0-9]+)?) ?%",
    re.IGNORECASE,
)
_CLOCK_FORMAT = re.compile(r"\[?h{1,2}\]?:mm:ss", re.IGNORECASE)
_LONGEST_KEY = 40
_KEYS = {
    name: {title_key(spelling): spelling for spelling in (name, *field.spellings.split(",")) if spelling}
    for name, field in FIELDS.items()
}


def plain_titles(row: Row) -> Row:
    """Strip a row's titles of what is neither a name nor a unit.

    >>> plain_titles(Row(1, ["Duration (s/axis)", "SRS (g, Q=10)", "Dwell (hh:mm:ss)"])).cells
    ['Duration (s)', 'SRS (g)', 'Dwell ()']
    """
    cells = list(row.cells)
    for position, cell in enumerate(cells):
        if isinstance(cell, str):
            title = _CLOCK_FORMAT.sub("", DAMPING.sub("", PER_AXIS.sub("", cell)))
            cells[position] = re.sub(r"[, ]{1,3}(?=[)\]])", "", title).strip() or cell
    return Row(row.line, cells)


def fields_in(rows: Iterable[Row]) -> dict[str, TableField]:
    """Give `FIELDS` with only the spellings that start a cell of `rows`, which is far quicker to match."""
    keys = {
        title_key(cell[:200])[:_LONGEST_KEY] for row in rows for cell in row.cells if isinstance(cell, str)
    }
    starts = {key[:length] for key in keys for length in range(1, len(key) + 1)}
    fields = {}
    for name, spellings in _KEYS.items():
        found = sorted(starts & spellings.keys())
        if found:
            fields[name] = FIELDS[name]._replace(spellings=",".join(spellings[key] for key in found))
    return fields
