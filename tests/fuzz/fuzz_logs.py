"""The log reader: layout, columns, sensors, units and times. The first byte picks the settings."""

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
    {"where": (("Sensor", "A"),)},
    {"where": (("2", "1"),), "column": 3},
    {"time_unit": "25 ns"},
    {"time_unit": "mm:ss"},
    {"start": "T-1", "end": "T+00:00:02"},
    {"start": "365:23:59:59", "end": "001:00:00:01"},
    {"start": "2026-075T08:00:00"},
    {"column": 3, "time_column": 1},
]
SEEDS = [
    b"\x01Samples: 90\nChannel: A\nt (s),A (C)\n0,1\n1,9\nChannel: B\nt (s),B (C),A (C)\n0,2,3\n1,4,5\n",
    b"\x20Time (hh.mm),T (C),Status\n0.58,20,OK\n0.59,,OVER\n1.00,Err.H,\n1.01,9.9e37,\n0.58,60,\n1.02,7,\n",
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
    b"\x40t (s),Sensor,Value,Unit\n0,A,20,C\n0,B,70,F\n1,A,25,C\n1,,71,F\n2,A,+++++,C\n3,a,- 2.5,C\n",
    b"\x00Time (s),ID,T (C)\n" + b"".join(b"%d,%d,%d\n" % (i // 2, i % 2, i % 2 * 30 + i) for i in range(24)),
    b"\x00Ch1 units: deg F; Scale: 1/10\nTime unit = 25 ms\nUnits,s,F\nTicks,Ch1\n0,70\n4,90\nx10^3\n",
    b"\x08Sensitivity (mV/g): 10\nTime (x10 ms),Accel 4 mg/LSB\n0,1\n1,-1\n2,1\n",
    b"\x4aTicks,Accel (g)\n0,1\n4000,-1\n8000,2\n",
    b"\x44Count,T (C)\nT-2,20\nT-1,25\nT+0.5,20\nT+00:00:01,29\n",
    b"\x45IRIG,T (C)\n365:23:59:59.5,20\n001:00:00:00.5,25\n2027-001T00:00:01Z,20\n",
    b"\x00Year,DOY,HHMM,Sec,T (C)\n2026,365,2359,0,20\n2026,365,2400,0,25\n2027,1,1,0,20\n",
    b"\x08t (ms),a (g)\n" + b"".join(b"%d,%d\n" % (i + 4 * max(i - 40, 0), i % 3 - 1) for i in range(80)),
]


def check(data: bytes) -> None:
    if not data or is_workbook(data[1:]):  # workbooks are opened by a process of their own
        return
    shaken, unit_given = data[0] & 8, data[0] & 16
    settings = SETTINGS[(data[0] & 7) + (8 if data[0] & 64 else 0)]
    spec = LogSpec("log", unit=("g" if shaken else "F") if unit_given else None, **settings)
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
