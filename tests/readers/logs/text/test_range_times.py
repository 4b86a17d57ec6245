"""The clocks of a launch range. Seconds are worked by hand; day 75 of 2026 is 16 March."""

import pytest

from lifecalc.readers.logs.stamps import stamp_text
from lifecalc.records.quality.window import moment_text

NEW_YEAR = ["365:23:59:58.5", "365:23:59:59.5", "001:00:00:00.5", "001:00:00:01.5"]
DATED = ["2026-365T23:59:58.5", "2026-365T23:59:59.5", "2027-001T00:00:00.5", "2027-001T00:00:01.5"]
MIDNIGHT = ["075:23:59:58.5", "075:23:59:59.5", "076:00:00:00.5", "076:00:00:01.5"]
COUNTDOWN = ["T-2", "T-1", "T+0", "T+1"]
SIGNED = ["-00:00:02", "-00:00:01", "00:00:00", "00:00:01"]


def log_of(stamps, title="Time"):
    return f"{title},Temp (C)\n" + "".join(f"{stamp},{20 + i}\n" for i, stamp in enumerate(stamps))


@pytest.mark.parametrize(
    ("title", "stamps"),
    [
        ("IRIG", NEW_YEAR),
        ("IRIG", MIDNIGHT),
        ("IRIG", [stamp.replace("365", "366") for stamp in NEW_YEAR]),
        ("IRIG", [stamp.lstrip("0") for stamp in MIDNIGHT]),
        ("GMT", [stamp.replace(":", " ", 1) for stamp in MIDNIGHT]),
        ("UTC", DATED),
        ("UTC", [stamp.replace("-", ":").replace("T", ":") for stamp in DATED]),
        ("UTC", [stamp[2:].replace("-", "/").replace("T", " ") + "Z" for stamp in DATED]),
        ("Count", COUNTDOWN),
        ("Count", ["T-1.50", "T-0.50", "T+0.50", "T+1.50"]),
        ("Count", ["T−00:00:01.5", "T−00:00:00.5", "T+00:00:00.5", "T+00:00:01.5"]),
        ("Count", ["T+23:59:58", "T+23:59:59", "T+1:00:00:00", "T+1:00:00:01"]),
        ("MET", SIGNED),
        ("T+ (s)", [-2, -1, 0, 1]),
        ("Year,DOY,HHMM,Seconds", ["2026,365,2359,58", "2026,365,2359,59", "2026,365,2400,0", "2027,1,0,1"]),
        ("Day of year,Hour,Min,Sec", ["365,23,59,58", "365,23,59,59", "1,0,0,0", "1,0,0,1"]),
        ("DOY,Time", ["75,23:59:58", "75,23:59:59", "76,00:00:00", "76,00:00:01"]),
        ("Time (HHMMSS)", [235958, 235959, 0, 1]),
    ],
)
def test_a_second_passes_between_rows(read, title, stamps):
    log = read(log_of(stamps, title))
    assert (log.values, log.found) == ([20, 21, 22, 23], {})
    assert log.seconds == pytest.approx([0, 1, 2, 3])


def test_days_that_pass_between_rows_are_counted(read):
    assert read(log_of(["075:08:00:00", "078:07:00:00"])).seconds == [0, 71 * 3600]
    assert read(log_of(["2024,366,1230", "2025,2,1330"], "Year,Day,HHMM")).seconds == [0, 49 * 3600]
    assert "clock-backwards" in read(log_of(["075:22:00:00", "075:23:00:00", "075:01:00:00"] * 2)).found


def test_a_day_that_the_year_lacks_is_unreadable(read):
    log = read(log_of(["2026-365T10:00:00", "2026-366T10:00:00", "2027-001T10:00:00"]))
    assert (log.seconds, log.found["unreadable-row"].where.line) == ([0, 86400], 3)


@pytest.mark.parametrize(
    ("stamps", "start", "end"),
    [
        (NEW_YEAR, "365:23:59:59", "001:00:00:01"),
        (NEW_YEAR, "23:59:59", "00:00:01"),
        (NEW_YEAR, "1 s", "2 s"),
        (DATED, "365:23:59:59", "001:00:00:01"),
        (DATED, "2026-12-31 23:59:59", "2027:001:00:00:01"),
        (COUNTDOWN, "T-1", "T+0"),
        (COUNTDOWN, "T-00:00:01.5", "T+0.5 s"),
        (SIGNED, "T-1", "00:00:00"),
    ],
)
def test_start_and_end(read, stamps, start, end):
    assert read(log_of(stamps), start=start, end=end).values == [21, 22]


@pytest.mark.parametrize(
    ("stamps", "start"),
    [
        (MIDNIGHT, "T+1"),
        (DATED, "T+1"),
        (COUNTDOWN, "075:08:00:00"),
        (COUNTDOWN, "T+01:30"),
        (["365:23:00:00", "366:23:00:00", "001:00:00:00", "001:01:00:00"], "001:00:00:00"),
    ],
)
def test_a_moment_that_the_clock_cannot_place(refused, stamps, start):
    assert refused(log_of(stamps), start=start).code == "bad-window"


def test_a_moment_is_written_as_the_log_writes_it(read):
    axis = read(log_of(MIDNIGHT)).reading.channel.time_axis
    assert moment_text(75 * 86400 + 3661.25, axis, 2) == "075:01:01:01.25"


def test_sensors_named_like_a_countdown_are_still_titles(read):
    text = "Time,T-1,T-2\ns,degC,degC\n0,20,30\n1,21,31\n"
    assert read(text, column="T-2").values == [30, 31]


@pytest.mark.parametrize(
    ("step", "counter"),
    [
        (30, lambda s: s // 60),
        (45, lambda s: s // 60),
        (90, lambda s: s // 60),
        (10, lambda s: round(s / 60, 1)),
        (90, lambda s: s // 60 % 60),
        (60, lambda s: 500 - s // 60),
    ],
)
def test_a_date_beside_a_counter_of_minutes(read, step, counter):
    seconds = range(0, 100 * step, step)
    log = read(log_of([f"{stamp_text(1.8e9 + s)},{counter(s)}" for s in seconds], "Date Time,Minutes"))
    assert (log.seconds, log.found) == (list(seconds), {})


def test_clocks_that_truly_disagree_are_still_a_choice(read, refused):
    dated = [f"{stamp_text(1.8e9 + 10 * i)},{i}" for i in range(50)]
    assert refused(log_of(dated, "Date Time,Minutes")).code == "which-time-column"
    irig = log_of([f"075:08:00:{i:02},{i}" for i in range(50)], "IRIG,Minutes")
    assert "--time-column" in read(irig).found["misread-file"].message
