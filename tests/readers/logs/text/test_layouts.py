"""One made-up record, laid out as many instruments would. Each must read as the record that was written."""

import io
from datetime import datetime, timedelta

import openpyxl
import pytest

from lifecalc.units import ACCELERATION

CELSIUS = [20.5, 22.25, 25.0, 24.5, 21.0, 17.75, -3.5, -4.0, -1.25, 3.0, 8.5, 12.0]
STEP = 1800
TIMES = [datetime(2024, 3, 14, 21, 30) + timedelta(seconds=STEP * i) for i in range(len(CELSIUS))]


def rows(pattern):
    """A line for each reading: n counts, t is its time, s seconds, c °C, f °F, and d °C with a comma."""
    return "".join(
        pattern.format(n=i + 1, t=t, s=STEP * i, m=30 * i, h=i / 2, c=c, f=c * 1.8 + 32, k=c + 273.15,
                       d=str(c).replace(".", ","), e=1710451800 + STEP * i, x=45365 + (43 + i) / 48) + "\n"
        for i, (t, c) in enumerate(zip(TIMES, CELSIUS, strict=True))
    )  # fmt: skip


CHANNELS = "".join(f"{100 + n}\tTC{n}\tTemp (Type K)\tNone\tC\t0.016\tFalse\t1\t0\tC\n" for n in range(1, 21))
LAYOUTS = {
    "plain": "time,temperature (C)\n" + rows("{t},{c}"),
    "no last line end": ("time,temp_c\n" + rows("{t:%Y-%m-%dT%H:%M:%SZ},{c}")).strip(),
    "hobo": '\ufeff"Plot Title: Crate"\n"#","Date Time, GMT-05:00","Temp, °F (LGR S/N: 1, SEN S/N: 1)",'
    '"RH, % (LGR S/N: 1)","Stopped (LGR S/N: 1)"\n' + rows("{n},{t:%m/%d/%y %I:%M:%S %p},{f:.3f},41.5,"),
    "ibutton": (
        "Part Number: DS1921G\r\nSample Rate:  Every 30 minute(s)\r\nHigh Temperature Alarm:  85 °C\r\n\r\n"
        "Date/Time,Unit,Value\r\n" + rows("{t.day}/{t.month}/{t:%y %I:%M:%S %p},C,{c}")
    ).encode("cp1252"),
    "lascar": (
        "Crate 4,Time,Celsius(°C),High Alarm,Low Alarm,Humidity(%rh),Dew Point(°C),Serial Number\n"
        + rows("{n},{t:%d/%m/%Y %H:%M:%S},{c},60,-10,40.5,7.1").replace("7.1\n", "7.1,010012345\n", 1)
    ).encode("cp1252"),
    "benchlink": (
        "Name:\tData 1\nAcquisition Date:\t3/14/2024 9:30:00 PM\n&Instrument:\t34970A\tModules:\t1\n"
        "Total Channels:\t20\nChannel\tName\tFunction\tRange\tResolution\tAdv\tScale\tGain\tOffset\tLabel\n"
        + CHANNELS
        + "Scan  Control:\tStart Action:\tImmediately\tStop Action:\tUser Terminated\n"
        "Scan\tTime\t101 <Top> (C)\tAlarm 101\t102 (VDC)\tAlarm 102\n"
        + rows("{n}\t{t.month}/{t.day}/{t:%Y %H:%M:%S}:250\t{c}\t0\t4.98\t0")
    ).replace("\n", "\r\n").encode("utf-16"),
    "toa5": '"TOA5","Pad","CR1000","1234","CR1000.Std.32","CPU:pad.CR1","5678","Table1"\n'
    '"TIMESTAMP","RECORD","BattV_Min","PTemp_C","AirTC_Avg"\n"TS","RN","Volts","Deg C","Deg C"\n'
    '"","","Min","Smp","Avg"\n' + rows('"{t}",{n},12.6,30.1,{c}'),
    "labview": "LabVIEW Measurement\t\nSeparator\tTab\nTime\t09:18:09,71763\n***End_of_Header***\t\n\t\n"
    "Channels\t1\t\nSamples\t12\t\nY_Unit_Label\tDeg C\t\nX0\t0.0E+0\t\nDelta_X\t1800.000000\t\n"
    "***End_of_Header***\t\t\nX_Value\tUntitled\tComment\n" + rows("\t{c}"),
    "setpoint": "Date;Time;Temp SP [°C];Temp PV [°C];\n" + rows("{t:%d.%m.%Y};{t:%H:%M:%S};25,0;{d};"),
    "time before date": "Time,Date,T (K)\n" + rows("{t:%I:%M %p},{t:%d-%b-%Y},{k:.2f}"),
    "time of day": "Time,Temp (C)\n" + rows("{t:%H:%M:%S},{c}"),
    "blanks": "# Date Time Temp(C)\n" + rows("  {t:%Y/%m/%d   %H:%M}{c:8.2f} "),
    "blanks and commas": "Zeit(s) Temp(C)\n" + rows("{s}  {d}"),
    "minutes": "Elapsed (min),Temp (°C)\n" + rows("{m},{c}"),
    "hours in a row of units": "time\tsensor\nh\tdegC\n" + rows("{h}\t{c}"),
    "hours by name": "hours, TempF\n" + rows("{h}, {f:.3f}"),
    "milliseconds": "time_ms,temp_c\n" + rows("{s}000,{c}"),
    "epoch": "timestamp,temp_c\n" + rows("{e},{c}"),
    "epoch in ms": "timestamp,temp_c\n" + rows("{e}000,{c}"),
    "spreadsheet dates": "Date,temp_c\n" + rows("{x:.11f},{c}"),
    "two clocks that agree": "Elapsed (s),Stamp,Temp (C)\n" + rows("{s},{t},{c}"),
    "units in the cells": "when,reading\n" + rows("{t:%a %b %d %H:%M:%S %Y},{c} °C").replace(",-", ",−"),
    "one column with commas": "Interval: 30 min\nTemp (C)\n" + rows("{d}"),
    "quoted commas": '"Time (s)","Temp (C)"\n' + rows('{s},"{d}"'),
    "empty rows": "\n\nRun 7,\n,\nTime (s),Temp (C)\n\n" + rows("{s},{c}\n,") + "\n\n",
    "settings like data": "Serial,Period\n1234,1800\nTime (s),Temp (C)\n" + rows("{s},{c}"),
    "old line ends": ("sep=|\nTime (s)|Temp (C)\n" + rows("{s}|{c}")).replace("\n", "\r"),
    "utf-16 with no mark": ("Time (s),Temp (°C)\n" + rows("{s},{c}")).encode("utf-16-be"),
    "newest first": "time,temp_c\n" + "".join(map("{},{}\n".format, TIMES[::-1], CELSIUS)),
}  # fmt: skip


@pytest.mark.parametrize("name", LAYOUTS)
def test_a_layout_needs_no_flags(read, name):
    log = read(LAYOUTS[name])
    assert log.values == pytest.approx(CELSIUS)
    assert log.seconds == pytest.approx([STEP * i for i in range(len(CELSIUS))], abs=1e-3)
    assert [finding for finding in log.found.values() if finding.severity != "note"] == []


def test_headerless_columns_need_a_unit_and_say_what_their_time_was_taken_for(read, refused):
    text = rows("   {s:10.3e}   {c:9.3f}")
    assert refused(text).code == "which-unit"
    log = read(text, unit="C")
    assert (log.values, log.seconds[-1]) == (CELSIUS, 11 * STEP)
    assert "seconds" in log.found["time-unit-assumed"].message


def test_a_lone_column_has_no_times_unless_its_rate_is_given(read):
    assert read(rows("{c}"), unit="C").reading.duration_s is None
    assert read(rows("{c}"), unit="C", sample_rate=0.5).reading.duration_s == 22


def test_a_workbook_with_a_sheet_of_notes(read):
    book = openpyxl.Workbook()
    book.active.append(["Exported by the chamber"])
    sheet = book.create_sheet("Data")
    for row in (["Run 7"], [], ["Time", "Temp (°C)"], *zip(TIMES, [*CELSIUS[:-1], None], strict=True)):
        sheet.append(row)
    book.save(stream := io.BytesIO())
    log = read(stream.getvalue())
    assert (log.values, log.seconds[-1], log.reading.channel.part) == (
        CELSIUS[:-1],
        10 * STEP,
        "sheet 'Data'",
    )
    assert log.found["no-reading"].where.line == 15


def test_the_header_of_a_second_segment_is_not_data(read):
    segment = "Samples\t3\nY_Unit_Label\tm/s^2\nDelta_X\t0.001\nX_Value\tAccel\n" + "\t9.80665\n\t0\n" * 3
    log = read(segment * 2, ACCELERATION)
    assert log.values == pytest.approx([1, 0] * 6)
    assert log.reading.duration_s == pytest.approx(0.011)
    assert "lines 11, 13" in log.found["unreadable-row"].message


def test_a_footer_of_statistics_is_not_data(read):
    log = read(LAYOUTS["minutes"] + "Maximum,25\nEnd of log\n")
    assert log.values == CELSIUS
    assert (log.found["unreadable-row"].where.line, log.found["not-data"].where.line) == (14, 15)


def test_a_stray_decimal_comma_is_not_read_as_a_whole_number(read):
    log = read(LAYOUTS["minutes"].replace("24.5", "24,5"))
    assert 24 not in log.values
    assert log.found["unreadable-row"].where.line == 5


@pytest.mark.parametrize(
    ("content", "code", "line"),
    [
        ("", "empty-log", None),
        (b"\x89PNG\r\n\x1a\n" + bytes(range(128, 256)), "empty-log", None),
        ("time,temp (C)\n", "empty-log", None),
        ("time (s),temp (C)\n0,20\n", "empty-log", 1),
        ("time (s),temp (C)\n" + rows("{s},{d}"), "ragged-row", 1),
        (LAYOUTS["minutes"] + "Elapsed (min),Temp (°F)\n400,70\n", "unit-changes", 14),
        ("t (s),Unit,Value\n" + rows("{s},C,{c}") + "99999,F,70\n", "unit-changes", 14),
        ("t (s);T (C)\n" + rows("{s};{d}") + "99999;1.5\n", "bad-number", 14),
        (LAYOUTS["minutes"] + '400,"20\n500,21\n', "open-quote", 14),
    ],
)
def test_what_cannot_be_read_is_refused_at_its_line(refused, content, code, line):
    fault = refused(content)
    assert (fault.code, fault.where.line) == (code, line)


def test_a_separator_that_pyarrow_will_not_take(read):
    assert read("sep=§\nTime (s)§Temp (C)\n" + rows("{s}§{c}")).values == CELSIUS


def test_an_endless_line_is_refused(refused, monkeypatch):
    monkeypatch.setattr("lifecalc.readers.logs.text.blocks.MAX_LINE", 500)
    monkeypatch.setattr("lifecalc.readers.logs.text.blocks.BLOCK", 200)
    assert refused(LAYOUTS["minutes"] + "1" * 501).where.line == 14
