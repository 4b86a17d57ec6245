"""Channels, units and clocks come from the file, and what it leaves open is asked. Values are by hand."""

import numpy as np
import pyarrow as pa
import pytest

from lifecalc.units import ACCELERATION, TEMPERATURE
from tests.readers.logs.binary import writers
from tests.readers.logs.binary.writers import hdf5_of, mat_of, parquet_of, tdms_of

pytestmark = pytest.mark.usefixtures("in_process")

A = np.array([21.0, 23.5, 22.0, 26.0, 20.5, 24.0])
B = A + 30
COUNT = np.arange(6)
STAMPS = np.datetime64("2026-03-01T10:00:00") + COUNT * np.timedelta64(60, "s")


def channels(**units):
    properties = ({"unit_string": unit, "wf_increment": 0.001} for unit in units.values())
    return tdms_of(
        {name: (A + i, each) for i, (name, each) in enumerate(zip(units, properties, strict=True))}
    )


@pytest.mark.parametrize("column", ["Accel_Z", "Run/Accel_Z", "z", 2, "2"])
def test_a_channel_is_named_by_its_name_a_word_or_its_number(column, read):
    assert read(channels(Accel_X="g", Accel_Z="g"), ACCELERATION, column=column).values == list(A + 1)


@pytest.mark.parametrize("other", ["", "V", "furlongs", "g"])
def test_no_channel_is_picked_because_it_alone_has_a_unit(other, refused):
    finding = refused(channels(Ref="g", Ch1=other), dimension=ACCELERATION)
    assert finding.code == "which-column"
    assert "1 'Run/Ref' in g, 2 'Run/Ch1'" in finding.message


@pytest.mark.parametrize("other", ["N", "m/s", "degC", "psi"])
def test_another_quantity_is_never_an_acceleration(other, read, refused):
    content = channels(Ch0="g", Ch1=other)
    assert read(content, ACCELERATION).values == list(A)
    assert refused(content, dimension=ACCELERATION, column="Ch1", unit="g").code == "no-such-column"


def test_volts_need_a_scale(read, refused):
    for unit in (None, "g"):
        assert "for which 1 V stands" in refused(channels(Ch0="V"), dimension=ACCELERATION, unit=unit).message
    log = read(channels(Ch0="V"), ACCELERATION, unit="100 g")
    assert (log.values, "unit-overridden" in log.found) == (list(100 * A), True)


@pytest.mark.parametrize("name", ["Accel", "Accel (10 mV/g)", "accel_mV_per_g", "Accel (V)"])
def test_a_missing_unit_is_asked_for(name, refused):
    assert refused(parquet_of({name: A}), dimension=ACCELERATION, sample_rate=100).code == "which-unit"


def test_settings_that_contradict_the_file(read):
    assert not read(channels(Ch0="g"), ACCELERATION, unit="G", sample_rate=1000).found
    log = read(channels(Ch0="g"), ACCELERATION, unit="mg", sample_rate=10)
    assert set(log.found) == {"unit-overridden", "rate-overridden"}
    assert (log.values[0], log.seconds[-1]) == pytest.approx((0.021, 0.5))


@pytest.mark.parametrize(
    "setting",
    [
        {"sheet": "1"},
        {"date_order": "dmy"},
        {"where": (("a", "b"),)},
        {"time_unit": "ms"},
        {"time_column": 2},
    ],
)
def test_a_setting_with_no_meaning_is_refused(setting, refused):
    assert f"`{next(iter(setting))}`" in refused(channels(Ch0="C"), **setting).message


@pytest.mark.parametrize(
    ("frames", "expected"),
    [
        (np.array([16384, -32768], "i2"), [25, -50]),
        (np.array([192, 0], "u1"), [25, -50]),
        (np.array([[0, 0.5], [0, -1]], "f4"), [25, -50]),
    ],
)
def test_a_wav_file_is_in_shares_of_full_scale(frames, expected, read, refused):
    content = writers.wav_of(frames, 1000)
    assert read(content, ACCELERATION, unit="50 g", column=frames.ndim).values == expected
    assert "full scale" in refused(content, dimension=ACCELERATION, unit="g", column=frames.ndim).message


def test_a_wav_file_of_24_bits(read):
    assert read(writers.wav24([1 << 22, -1 << 23, 0], 1000), ACCELERATION, unit="50 g").values == [25, -50, 0]


@pytest.mark.parametrize(
    ("times", "settings", "step", "codes"),
    [
        ({"time_ms": COUNT * 5}, {}, 0.005, set()),
        ({"t": COUNT * 5}, {}, 5, {"time-unit-assumed"}),
        ({"t": COUNT * 40_000}, {"time_unit": "25 ns"}, 0.001, set()),
        ({"time_ms": COUNT * 5}, {"time_unit": "min"}, 300, {"rate-overridden"}),
        ({"ticks": COUNT * 2}, {"time_column": "ticks", "time_unit": "h"}, 7200, set()),
        ({"timestamp": 1_770_000_000_000 + COUNT * 500}, {}, 0.5, set()),
        ({"when": STAMPS}, {}, 60, set()),
        ({"when": STAMPS[::-1]}, {}, 60, {"newest-first"}),
        ({"time": [f"{stamp}Z" for stamp in STAMPS]}, {}, 60, set()),
        ({"elapsed": STAMPS - STAMPS[0]}, {}, 60, set()),
        ({"time": ["1 March"] * 6}, {"sample_rate": 2}, 0.5, {"unread-times"}),
    ],
)
def test_clocks(times, settings, step, codes, read):
    log = read(parquet_of({**times, "temp_c": A}), **settings)
    assert log.seconds == pytest.approx(COUNT * step)
    assert set(log.found) == codes


def test_a_window_is_on_the_clock_of_the_file(read):
    stamps = pa.array(STAMPS).cast(pa.timestamp("s", "-07:00"))
    content = parquet_of({"when": stamps, "temp_c": A})
    for start in ("2026-03-01 03:02", "2026-03-01T10:02:00Z"):
        assert read(content, start=start).values == list(A[2:])


def test_clocks_in_doubt(refused):
    assert refused(mat_of({"time_s": COUNT, "fs": 10, "temp_c": A})).code == "which-time-column"
    assert refused(mat_of({"time": 740_000 + COUNT / 24, "temp_c": A})).code == "which-time-unit"
    assert "--sample-rate" in refused(mat_of({"temp_c": A}), start="1 s").message


def test_a_sample_with_no_time_is_reported(read):
    log = read(parquet_of({"time_s": [0, 1, None, 3, 4, 5], "temp_c": A}))
    assert (len(log.values), log.found["unreadable-row"].where.line) == (5, 3)


@pytest.mark.parametrize(
    ("title", "labels"),
    [("Sensor", ("air", "unit")), ("what", ("air", "unit")), ("id", (7, 9)), ("Sensor", (1, 2))],
)
@pytest.mark.parametrize("in_turns", [True, False])
def test_several_sensors_in_one_column(title, labels, in_turns, read, refused):
    table = pa.table({"when": np.tile(STAMPS, 2), title: np.repeat(labels, 6), "temp_c": np.append(A, B)})
    if in_turns:
        table = table.sort_by("when")
    content = parquet_of(table.to_pydict())
    finding = refused(content, column="temp_c")
    assert (finding.code, f"'{title}={labels[0]}'" in finding.message) == ("which-sensor", True)
    log = read(content, where=((title, str(labels[1])),))
    assert (log.values, log.seconds) == (list(B), list(60 * COUNT))
    assert f"'{labels[0]}'" in refused(content, where=((title, "3"),)).message


def test_the_phases_of_a_test_are_no_sensors(read):
    assert read(
        parquet_of({"when": STAMPS, "phase": ["up"] * 3 + ["dwell"] * 3, "temp_c": A})
    ).values == list(A)


def test_a_column_of_units(read, refused):
    assert read(parquet_of({"when": STAMPS, "value": A * 1.8 + 32, "unit": ["F"] * 6})).values == list(A)
    assert refused(parquet_of({"when": STAMPS, "value": A, "unit": [*"FFFFFC"]})).code == "which-sensor"


def test_metadata_of_a_table(read):
    log = read(parquet_of({"value": A + 273.15}, {"units": "K", "sample_rate": "2 kHz"}))
    assert (log.values, log.seconds[1]) == (list(A), 0.0005)


def test_a_matrix_in_a_structure(read, refused):
    units = np.array(["F", "C"], dtype=object)
    content = mat_of({"run": {"data": np.column_stack([A, B]), "units": units, "dt": 2}})
    assert "1 'run/data:1' in F, 2 'run/data:2' in C" in refused(content).message
    log = read(content, column=2)
    assert (log.values, log.seconds[1]) == (list(B), 2)


def test_a_scale_of_no_convention_is_asked_about(refused):
    assert "gain = 0.01" in refused(mat_of({"temp_c": A, "gain": 0.01})).message


def test_an_hdf5_table_and_a_clock_with_an_origin(read):
    def table(root):
        root["log"] = np.rec.fromarrays([COUNT, A], names=["time_min", "temp_c"])

    def netcdf(root):
        root.create_dataset("time", data=COUNT).attrs["units"] = "hours since 2026-03-01 00:00:00"
        root.create_dataset("unit/top", data=A).attrs["units"] = "degree_Celsius"

    assert read(hdf5_of(table)).seconds == list(60 * COUNT)
    assert read(hdf5_of(netcdf), start="2026-03-01 04:00").values == list(A[4:])


def test_a_tdms_channel_whose_rate_changes(refused):
    segments = ({"temp_c": (A, {"wf_increment": step})} for step in (0.5, 2.0))
    assert "changes its wf_increment" in refused(tdms_of(*segments)).message


def test_a_tdms_scale_that_cannot_be_applied(refused):
    content = writers.tdms(A, 100, **{"NI_Scale[0]_Scale_Type": "Reciprocal"})
    assert "cannot be applied" in refused(content, dimension=ACCELERATION).message


def test_the_units_dataset_of_a_universal_file(read, refused):
    in_inches = writers.uff_units(1 / 0.0254, 1.8, 459.67)
    log = read(in_inches + writers.uff(A, 100, ordinate=(12, "NONE")), ACCELERATION)
    assert log.values == pytest.approx(A * 0.0254 / 9.80665)
    assert read(in_inches + writers.uff([32, 212], 1, ordinate=(5, "")), TEMPERATURE).values == [0, 100]
    assert refused(in_inches + writers.uff(A, 100), dimension=ACCELERATION).code == "which-unit"
    assert read(in_inches + writers.uff(A, 100), ACCELERATION, unit="g").values == list(A)


def test_a_universal_file_that_a_pedigree_reads_as_a_table_opens_with_a_warning(read):
    content = writers.uff(writers.record(), 100, double=False)
    assert "misread-file" in read(content, ACCELERATION, column=4, unit="g", sample_rate=100).found
    assert len(read(content, ACCELERATION, column=1, unit="g", sample_rate=100).values) == 2048


def test_a_reading_that_is_named_like_a_time(read, refused):
    assert read(writers.uff(A, 100, name="Time Response"), ACCELERATION).values == list(A)
    assert refused(mat_of({"temps": A, "air_temp_c": B, "fs": 1})).code == "which-column"


def test_a_rate_that_is_named_for_its_channel(read):
    content = mat_of({"accel_g": A, "fs": 1000, "temp": B, "fs_temp": 0.5})
    assert read(content, ACCELERATION).seconds[1] == 0.001
    assert read(content, unit="C").seconds[1] == 2


@pytest.mark.parametrize(
    ("stated", "step"),
    [
        ({"fs": 2, "fs_units": "kHz"}, 0.0005),
        ({"fs": 2, "SampleRateUnit": "kS/s"}, 0.0005),
        ({"fs": 2, "fs_units": "samples/s"}, 0.5),
        ({"fs": 2000, "sample_rate": 2, "sample_rate_units": "kHz"}, 0.0005),
        ({"dt": 2, "dt_units": "ms"}, 0.002),
        ({"dt": 2, "dt_units": "min"}, 120),
        ({"fs": 2, "fs_units": "kHz", "fs_temp": 4}, 0.25),
        ({"fs": 9, "fs_temp": 4, "fs_temp_units": "kHz"}, 0.00025),
    ],
)
def test_the_unit_of_a_rate_or_a_step(stated, step, read):
    log = read(mat_of({"temp": A, "units": "C", **stated}))
    assert (log.seconds[1], set(log.found)) == (pytest.approx(step), set())


def test_the_unit_of_a_rate_in_hdf5(read):
    def as_attributes(root):
        root.create_dataset("temp_c", data=A).attrs.update(sample_rate=2, sample_rate_units="kHz")

    def as_a_dataset(root):
        root["temp_c"] = A
        root.create_dataset("fs", data=2).attrs["units"] = "kHz"

    for fill in (as_attributes, as_a_dataset):
        assert read(hdf5_of(fill)).seconds[1] == 0.0005


@pytest.mark.parametrize(
    "stated",
    [{"fs": 2, "fs_units": "per min"}, {"dt": 2, "dt_units": "ticks"}, {"fs_hz": 2, "fs_units": "kHz"}],
)
def test_a_rate_whose_unit_is_unknown_or_contradicted(stated, read, refused):
    content = mat_of({"temp_c": A, **stated})
    assert "--sample-rate" in refused(content).message
    assert read(content, sample_rate=2).seconds[1] == 0.5


def test_the_step_that_labview_writes_where_none_was_set(read, refused):
    content = tdms_of({"Z": (A, {"unit_string": "g", "wf_increment": 1.0})})
    message = refused(content, dimension=ACCELERATION).message
    assert ("--sample-rate" in message, "--time-unit" in message) == (True, False)
    log = read(content, ACCELERATION, sample_rate=5000)
    assert (log.seconds[1], set(log.found)) == (0.0002, set())


@pytest.mark.parametrize("name", ["scale_factor", "g_per_count", "CountsPerG", "accel_gain"])
def test_each_mend_for_a_factor_works(name, read, refused):
    content = mat_of({"accel": A, "units": "g", "fs": 100, name: 4})
    message = refused(content, dimension=ACCELERATION).message
    assert f"'{name} = 4'" in message
    for unit, factor in (("g", 1), ("4 g", 4), ("0.25 g", 0.25)):
        log = read(content, ACCELERATION, unit=unit)
        assert (f"'{unit}'" in message, log.values, set(log.found)) == (True, list(A * factor), set())
    assert "unit-overridden" in read(content, ACCELERATION, unit="5 g").found


def test_no_scaled_unit_is_offered_where_there_is_an_offset_too(read, refused):
    assert "export" in refused(mat_of({"temp_c": A, "slope": 4, "intercept": 2})).message
    assert read(mat_of({"temp_c": A, "bits_per_sample": 16, "fs": 1})).values == list(A)
