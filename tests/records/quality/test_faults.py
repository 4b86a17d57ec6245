"""Faults put into a made-up record at known lines must be reported at those lines."""

import math

import pytest

from lifecalc.units import ACCELERATION

WAVE = [round(20 + 10 * math.sin(i / 7), 2) for i in range(60)]


def log(values=WAVE, seconds=None, unit="C"):
    seconds = seconds or [60 * i for i in range(len(values))]
    return f"Time (s),Sensor ({unit})\n" + "".join(f"{s},{v}\n" for s, v in zip(seconds, values, strict=True))


def put(value, *places):
    return [value if i in places else reading for i, reading in enumerate(WAVE)]


def test_a_sound_log_has_no_findings(read):
    assert read(log()).found == {}


@pytest.mark.parametrize(
    "code",
    ["-270", "-270.0", "-999", "9.9e37", "-9.9E+37", "NaN", "", "OPEN", "inf", "1.#QNAN", "Err 4", "1e999"],
)
def test_no_reading_is_dropped_with_its_lines(read, code):
    result = read(log(put(code, 0, 30, 31)))
    assert result.values == WAVE[1:30] + WAVE[32:]
    assert "(lines 2, 32-33)" in result.found["no-reading"].message
    assert result.reading.rows_skipped == 3


@pytest.mark.parametrize("cell", [">85", "(4.5)", "4.5-", "91.2 HI"])
def test_a_marked_reading_is_refused_and_not_dropped(refused, cell):
    fault = refused(log(put(cell, 30)))
    assert (fault.code, fault.where.line, fault.where.column) == ("bad-number", 32, 2)


@pytest.mark.parametrize("place", [0, 30])
@pytest.mark.parametrize(
    "cell", ["OVER", "OL", "overload", "-O.L.", "+OVER", "Over Range", "OVRFLW", "under", "HI", "OL °C"]
)
def test_a_word_for_over_range_is_refused_and_not_dropped(refused, cell, place):
    fault = refused(log(put(cell, place)))
    assert (fault.code, fault.where.line, fault.where.column) == ("bad-number", place + 2, 2)
    assert f"'{cell}' is a reading beyond" in fault.message


def test_over_range_at_the_start_of_a_log_with_no_times_is_no_header(refused):
    fault = refused("Temp (C)\nOVER\n20\n30\n25\n")
    assert (fault.code, fault.where.line) == ("bad-number", 2)


def test_a_sensor_that_is_mostly_over_range_is_not_passed_over_for_another(refused):
    rows = "".join(f"{i},{'OVER' if i > 5 else 80},{c}\n" for i, c in enumerate(WAVE))
    assert refused("Time (s),A (C),B (C)\n" + rows).code == "which-column"


def test_the_words_that_are_dropped_are_quoted(read):
    text = log(["early", *WAVE[:9], "OPEN", "", "NaN", *WAVE[9:], "OPEN", "zu heiß", 20])
    assert read(text, start="1 min").found["no-reading"].message.endswith("was 'OPEN', 'zu heiß'")
    many = read(log([*WAVE, *(f"Err {i}" for i in range(20))]))
    assert many.found["no-reading"].message.endswith("'Err 7' and more")


def test_a_blank_line_may_be_a_missed_reading_where_there_are_no_times(read):
    assert "(line 3)" in read("Temp (C)\n20\n\n21\n22\n\n\n").found["not-data"].message


def test_a_first_row_with_a_bad_time_is_not_taken_for_a_header(read):
    assert read(log(seconds=["start", *range(59)])).found["unreadable-row"].where.line == 2


def test_times_that_cannot_be_read_are_told_of(read):
    result = read(log(seconds=[f"14 März 2024 10:{i:02}" for i in range(60)]))
    assert (result.reading.duration_s, list(result.found)) == (None, ["unread-times"])


def test_the_bottom_of_a_thermocouple_in_fahrenheit(read):
    assert read(log(put(-454, 9), unit="F")).reading.samples == 59


def test_minus_999_g_is_a_code_only_where_the_record_is_nowhere_near_it(read):
    assert read(log(put(-999, 9), unit="g"), ACCELERATION).reading.samples == 59
    assert read(log([-900, -999, -950] * 20, unit="g"), ACCELERATION).reading.samples == 60


@pytest.mark.parametrize("place", [0, 1, 9, 10, 11, 12, 58, 59])
def test_a_lone_spike_is_kept_and_warned_of(read, place):
    result = read(log(put(85, place)))
    assert result.reading.maximum == 85
    assert f"1 lone spike, reaching 85 °C (line {place + 2})" in result.found["spike"].message


def test_the_valid_range_drops_a_spike(read):
    result = read(log(put(85, 9)), valid=(-10, "122 F"))
    assert ("spike" in result.found, result.found["outside-valid"].where.line) == (False, 11)


def test_a_coarse_zigzag_has_no_spikes(read):
    assert "spike" not in read(log([0, 80] * 10)).found


def test_clipping(read):
    finding = read(log([min(value, 27) for value in WAVE])).found["clipping"]
    assert "exactly 27 °C, the log's highest" in finding.message


def test_a_logger_that_settles_on_its_last_digit_is_not_clipped(read):
    assert "clipping" not in read(log([round(value / 2) * 2 for value in WAVE])).found


@pytest.mark.parametrize(("before", "after"), [(48, 0), (0, 48), (48, 48)])
def test_a_stuck_logger(read, before, after):
    values = [*WAVE[:before], *[21.3] * 193, *WAVE[:after]]
    finding = read(log(values, [3600 * i for i in range(len(values))])).found["stuck"]
    assert finding.message.startswith("193 readings in a row stay at exactly 21.3 °C for 8 d")
    assert f"(lines {before + 2}-{before + 194})" in finding.message


@pytest.mark.parametrize(
    ("values", "step"),
    [
        pytest.param(WAVE + [21.3] * 50, 3600, id="few readings"),
        pytest.param(WAVE + [21.3] * 145, 600, id="only a day"),
        pytest.param([21.3] * 60 + WAVE * 3, 3600, id="under a quarter"),
        pytest.param([21.3] * 200, 3600, id="never varies"),
        pytest.param([22, *[-20] * 100, *range(-20, 75, 5), *[75] * 144, 22], 3600, id="chamber dwells"),
    ],
)
def test_a_plateau_is_not_a_stuck_logger(read, values, step):
    assert "stuck" not in read(log(values, [step * i for i in range(len(values))])).found


def test_a_gap(read):
    result = read(log(seconds=[60 * i + 7140 * (i >= 20) for i in range(60)]))
    assert result.found["gap"].message.startswith("2 h went unrecorded")
    assert (result.found["gap"].where.line, result.reading.duration_s) == (22, 59 * 60 + 7140)


def test_a_change_of_rate_is_uneven_and_no_gap(read):
    result = read(log(seconds=[i if i < 45 else 600 * (i - 44) for i in range(60)]))
    assert list(result.found) == ["uneven-sampling"]


def test_a_clock_that_is_put_back_loses_no_time(read):
    result = read(log(seconds=[60 * i - 3600 * (i >= 20) for i in range(60)]))
    assert result.seconds == [60 * i for i in range(60)]
    assert result.found["clock-backwards"].where.line == 22


def test_repeated_stamps_keep_their_readings(read):
    result = read(log(seconds=[60 * (i // 2) for i in range(60)]))
    assert (result.values, list(result.found)) == (WAVE, ["repeated-time"])


def test_a_log_whose_times_are_mostly_unreadable_is_refused(refused):
    assert refused(log(seconds=[i if i < 35 else "?" for i in range(60)])).where.line == 37
