"""The log reader: layout, columns, units and dates. The first byte picks the settings."""

import io

import numpy as np

from lifecalc.findings import InputError
from lifecalc.readers.log_spec import LogSpec
from lifecalc.readers.logs.formats import channel_in
from lifecalc.readers.workbook import is_workbook
from lifecalc.records.acceleration import vibration_record
from lifecalc.records.quality.checked import CheckedChannel
from lifecalc.records.thermal import thermal_record
from lifecalc.units import ACCELERATION, TEMPERATURE

SETTINGS = [
    {},
    {"column": 2},
    {"column": 2, "time_column": 1, "date_order": "mdy"},
    {"sample_rate": 100.0},
    {"start": "1 s", "end": "2024-03-15 12:00"},
    {"start": "10:00", "valid": (-50, 50)},
    {"column": "Value", "end": "3 h"},
    {"column": 1},
]
SEEDS = [
    b"\x00time,temp (C)\n2024-03-14 10:00:00,20.5\n2024-03-14 11:00:00,-270\n2024-03-15 12:00:00,25\n",
    b'\x02"Plot Title"\n"Date Time","Temp, \xb0F"\n10/09/16 12:00:00 AM,69.7\n10/10/16 1:30:00 PM,60\n',
    b"\x06Rate: 60\r\n\r\nDate/Time,Unit,Value\r\n12/10/12 11:14:00 PM,C,22\n13/10/12 12:14:00 AM,C,25\n",
    b"\x04Date;Time;SP [C];PV [C];\n14.03.2024;10:00:00;25;20,5;\n14.03.2024;10:01:00;25;22,5;\n"
    b"14.03.2024;10:02:00;25;21;\n",
    b"\x00"
    + "Scan\tTime\t101 (C)\n1\t3/14/2024 9:30:00:250\t20\n2\t3/14/2024 9:30:10:250\t23\n".encode("utf-16"),
    b"\x05Time,T (K)\n23:59:00,290\n00:00:00,300\n00:01:00,295\n",
    b"\x00timestamp,temp_c\n1710451800,1\n1710451860,9\n1710451800,NaN\n1710459999,3\nMax,9\n",
    b"\x00when,v\n4 Jul 2024 1:05+02:00,20 C\n4 Jul 2024 1:06+01:00,25 C\n",
    b"\x08Y_Unit_Label\tg\nDelta_X\t0.001\nX_Value\tF\tComment\n\t0.5\n\t-0.5\n\t0.25\n",
    b"\x19  0.000  1.0e0\n  0.001  -2.0\n  0.003  3.0\n  0.004  9.9e37\n  0.005  1\n",
]


def check(data: bytes) -> None:
    if not data or is_workbook(data[1:]):  # workbooks are opened by a process of their own
        return
    shaken, unit_given = data[0] & 8, data[0] & 16
    spec = LogSpec("log", unit=("g" if shaken else "F") if unit_given else None, **SETTINGS[data[0] & 7])
    dimension = ACCELERATION if shaken else TEMPERATURE
    purpose = "credit" if data[0] & 32 else "load"
    try:
        log = CheckedChannel(channel_in(io.BytesIO(data[1:]), "log", spec, dimension), spec, dimension)
        record = vibration_record(log, purpose) if shaken else thermal_record(log, 1.0, purpose)
    except InputError:
        return
    reading = record.reading
    assert np.isfinite([reading.minimum, reading.maximum, reading.duration_s or 0]).all()
    assert reading.summary()
    if shaken:
        positive = [record.sample_rate_hz]
        assert np.isfinite(record.samples).all()
    else:
        positive = [record.range_k] + ([record.period_s, record.dwell_s] if log.time_axis else [])
    assert np.isfinite(positive).all()
    assert np.greater(positive, 0).all()
