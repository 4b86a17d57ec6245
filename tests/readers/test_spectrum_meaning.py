"""What a spectrum file says beside its numbers. Expected values are worked by hand.

A flat 1 g²/Hz from 100 to 200 Hz is 10 Grms, 1 g is 9.80665 m/s², and Q is 1 / (2ζ).
"""

import pytest
from pytest import approx

from lifecalc.findings import InputError
from lifecalc.physics.spectra import grms
from lifecalc.readers.rows import parse_rows
from lifecalc.readers.spectra import spectrum_in
from lifecalc.units import ACCELERATION, SPECTRAL_DENSITY

G = 9.80665
FLAT = "100,1\n200,1\n"
BARE = "Frequency,Control\n" + FLAT
CONTROLLER = "Frequency (Hz),Demand (G2/Hz),Control (G2/Hz),Tol+ (G2/Hz),Abort- (G2/Hz),Drive (V2/Hz)\n"


def psd(text, *settings, **named):
    return spectrum_in(parse_rows(text.encode(), "f.csv"), SPECTRAL_DENSITY, *settings, **named)


def srs(text, *settings, **named):
    return spectrum_in(parse_rows(text.encode(), "f.csv"), ACCELERATION, *settings, **named)


def warned(table):
    return [finding.code for finding in table.findings if finding.severity == "warning"]


def objection(read, text, *settings, **named):
    """The refusal of a file, or the doubt for which `reduce` refuses it."""
    try:
        findings = read(text, *settings, **named).findings
    except InputError as refused:
        return str(refused)
    return "\n".join(str(finding) for finding in findings if finding.code == "misread-file")


@pytest.mark.parametrize(
    "text",
    [
        "Units: (m/s2)2/Hz\n" + BARE,
        "Y units,(m/s^2)^2/Hz\nX units,Hz\n" + BARE,
        "Units,Hz,m²/s³\n" + BARE,
        "Frequency range: 20 - 2000 Hz, Units: m2s-3\n" + BARE,
        BARE + "All levels in (m/s²)²/Hz\n",
        "# PSD [m^2/s^4/Hz]\n" + FLAT,
        "Frequency,Control\n100,1\n# (m/s2)2/Hz\n200,1\n",
        "Frequency,Control,Unit\n100,1,(m/s2)2/Hz\n200,1,(m/s2)2/Hz\n",
        "Frequency,Control\n100,1,,Units:,(m/s2)2/Hz\n200,1\n",
        "Frequency,Control\n,Channel A\nHz,(m/s2)2/Hz\n" + FLAT,
        ",(m/s2)2/Hz\n" + BARE,
        "Freq Hz Control (m/s2)2/Hz\n100 1\n200 1\n",
        "Frequency,Control (m/s2)/sqrt(Hz)\n" + FLAT,
    ],
)
def test_a_unit_anywhere_is_used(text):
    table = psd(text)
    assert grms(table.points) == approx(10 / G)
    assert (warned(table), "unit-assumed" in [finding.code for finding in table.findings]) == ([], False)


@pytest.mark.parametrize(
    "said",
    [
        "Units: m/s2",
        "Levels in m/s² peak",
        "EU,m/s/s",
        "Sample rate 5120, units m/s2",
        "SRS (m/s^2) of run 4",
    ],
)
def test_the_unit_of_an_srs(said):
    assert srs(f"{said}\n{BARE}").points[0] == approx((100, 1 / G))


@pytest.mark.parametrize("said", ["X units,kHz", "Frequency in kHz", "Units: kHz and g2/Hz"])
def test_the_unit_of_the_frequencies(said):
    assert psd(f"{said}\nFrequency,PSD\n0.1,1\n0.2,1\n").points == ((100, 1), (200, 1))


@pytest.mark.parametrize("unit", ["g/√Hz", "g/sqrt(Hz)", "Grms/rtHz", "g/Hz^0.5"])
def test_a_root_is_squared(unit):
    assert psd(f"Hz,{unit}\n100,3\n200,3\n").points[0] == (100, 9)
    assert psd("Hz,ASD\n100,3\n200,3\n", unit=unit).points[0] == (100, 9)


@pytest.mark.parametrize("read", [psd, srs])
@pytest.mark.parametrize(
    "said",
    [
        "Unit: SN 0042",
        "MIL-STD-810G, drawing 12 Rev G",
        "Sample rate (kHz),20",
        "Band to 2 kHz",
        "Sensitivity: 1.02 mV/(m/s2)",
        "Tolerance: ±3 dB",
        "Slopes in dB/oct",
        "Test level: 0 dB",
        "Start level: -12 dB",
        "Abort level: +6 dB",
        "Overall sound level 140 dB",
        "Pressure transducer, Air Force lot G2",
        "Peak velocity: 12 in/s",
        "Displacement units: in",
        "Primary axis: Z",
        "Type: primary structure",
        "Pulse type: positive",
        "SRS type: maximax (primary and residual)",
        "SRS: positive and negative",
        "Start frequency: 100 Hz, End frequency: 0.2 kHz",
        "Filter stop frequency: 5000 Hz",
        "Frequency range: 1 to 10000 Hz",
        "Scale: log",
        "Scale factor: 1",
        "Scale factor: 1.000",
        "Full scale: 500 g",
        "Fixture 20 x 10 in",
        "Report of Q3 2026",
        "Overall result: pass",
        "Grms of run 3",
    ],
)
def test_other_words_change_nothing(read, said):
    table = read(f"{said}\n{BARE}")
    assert (table.points, table.q, warned(table)) == (((100, 1), (200, 1)), None, [])


@pytest.mark.parametrize(
    ("read", "text", "message"),
    [
        (psd, "Hz,Control G peak\n" + FLAT, "G peak is an amplitude"),
        (psd, "Units: g pk\n" + BARE, "g pk is an amplitude"),
        (psd, "Hz,Velocity\n" + FLAT, "are not a spectral density"),
        (psd, "Units: V2/Hz\n" + BARE, "V2/Hz cannot be converted"),
        (psd, "Units: counts\n" + BARE, "no unit that is understood"),
        (psd, "Levels in dB re 1 g2/Hz\n" + BARE, "in decibels"),
        (psd, "Units: (m/s2)2/Hz\nHz,g2/Hz\n" + FLAT, "and the column's title g2/Hz"),
        (psd, "Units: (m/s2)2/Hz\n" + BARE + "Units: g2/Hz\n", "names both"),
        (psd, "Scale factor: 0.001\n" + BARE, "f.csv:1: warning: 'Scale factor: 0.001' puts a scale"),
        (psd, "Scale factor: 1,000\n" + BARE, "puts a scale on the levels"),
        (psd, "Scale factor: 1,000\nHz\tPSD\n20\t0.5\n50\t0.5\n", "puts a scale on the levels"),
        (psd, BARE + "Levels x 1e-3\n", "puts a scale on the levels"),
        (psd, "Hz,PSD 1e-3 g2/Hz\n" + FLAT, "puts a scale on the levels"),
        (psd, "Frequency scale: 1000\n" + BARE, "puts a scale on the frequencies"),
        (psd, "X axis: rad/s\n" + BARE, "in rad/s"),
        (srs, "Hz,SRS (1000 g)\n" + FLAT, "--unit"),
        (srs, "Units: 1000 g\n" + BARE, "puts a scale on the levels"),
        (srs, "Units: in/s\n" + BARE, "in/s cannot be converted"),
        (srs, "Hz,g pk-pk\n" + FLAT, "zero to peak"),
        (srs, "Hz,g2/Hz\n" + FLAT, "Use --as psd"),
        (psd, "Hz,g2/Hz\n20,0.1\n50,0,2\n90,0.1\n", "If line 3 has a decimal comma"),
        (srs, "Peak: 9.8 m/s2\n" + BARE, "names no unit"),
        (srs, "Damping: 10\n" + BARE, "no clear damping"),
        (srs, "Q = 10\nDamping: 1 %\n" + BARE, "Q = 10 on line 1 and Q = 50 here"),
        (psd, "Overall: 1.02 Grms\n" + BARE, "come to 10 Grms"),
        (psd, "Hz,g2/Hz\n" + FLAT + "Overall (Grms),14\n", "come to 10 Grms"),
    ],
)
def test_what_cannot_be_used_is_not_passed_over(read, text, message):
    assert message in objection(read, text)


def test_a_unit_that_is_given_settles_a_scale_but_not_decibels_or_a_root():
    table = psd("Scale factor: 0.01\n" + BARE, unit="0.01 g2/Hz")
    assert (grms(table.points), warned(table)) == (approx(1), [])
    assert "in decibels" in objection(psd, "Hz,dB\n" + FLAT, unit="g2/Hz")
    assert "leave the unit out" in objection(psd, "Hz,g/√Hz\n" + FLAT, unit="g2/Hz")
    assert warned(psd("Hz,m2/s3\n" + FLAT, unit="g2/Hz")) == ["unit-overridden"]


def test_a_unit_in_a_cell_is_applied_once():
    assert srs("Hz,m/s2\n100,9.80665 m/s2\n200,9.80665\n").points == ((100, 1), (200, 1))


@pytest.mark.parametrize(
    "said",
    ["Overall,10.1 Grms", "Grms = 9.8", "RMS: 98 m/s2", "Demand 12 Grms; control 10 Grms", "Abort 20 Grms"],
)
def test_an_overall_level_that_agrees(said):
    text = "Hz,g2/Hz\n" + FLAT
    assert warned(psd(f"{said}\n{text}")) == warned(psd(f"{text}{said}\n")) == []


def test_an_overall_level_may_be_another_columns():
    assert warned(psd("Overall 5 Grms\nHz,X,Y\n100,1,0.25\n200,1,0.25\n", "X")) == ["grms-differs"]


@pytest.mark.parametrize(
    "text",
    [
        *(
            f"{said}\n{BARE}"
            for said in (
                "Damping: 1 %",
                "Damping (%),1",
                "Damping ratio = 0.01",
                "zeta=0.01",
                "c/cc = 0.01",
                "ζ = 1%",
                "1% damping, 12 points an octave",
                "Q-factor: 50",
                "Q is 50",
                "% damping: 1",
                "Damping for all curves was 1 %",
                "Damping 1 % (Q=50)",
                "Axis,Damping\nZ,1%",
            )
        ),
        BARE + "Q = 50\n",
        BARE + "1 % damping\n",
        "Hz,SRS (1% damping)\n" + FLAT,
        "Hz,SRS (1 %)\n" + FLAT,
        "Hz,SRS,Q\n100,1,50\n200,1,50\n",
    ],
)
def test_damping_anywhere_gives_q(text):
    table = srs(text)
    assert (table.q, warned(table)) == (50, ["srs-q"])


def test_each_column_has_its_own_q():
    assert srs("Hz,Q=10,Q=50\n100,1,2\n200,1,2\n", 3).q == 50


@pytest.mark.parametrize("nothing", ["", "0", "NaN"])
def test_a_controllers_table(nothing):
    outside = ",".join([nothing] * 4)
    text = f"{CONTROLLER}50,{outside},1\n100,1.2,1,2,0.2,9\n200,1.2,1,2,0.2,9\n400,{outside},1\n"
    table = psd(text, "Control")
    assert (table.points, warned(table)) == (((100, 1), (200, 1)), [])
    assert "name one with --column (`column` in a pedigree)" in objection(psd, text)
    assert warned(psd(text, "Demand")) == ["setpoint-column"]


def test_a_control_that_is_missing_inside_the_band():
    rows = "100,1,1\n200,1,1\n400,1,\n"
    assert warned(psd(CONTROLLER + rows, "Control")) == ["row-skipped"]
    assert "empty" in objection(psd, CONTROLLER + rows + "800,1,1\n", "Control")


@pytest.mark.parametrize("nothing", ["", "0"])
def test_lines_outside_the_band_are_not_part_of_it(nothing):
    rows = "".join(f"{hz},{1 if 100 <= hz <= 200 else nothing}\n" for hz in range(0, 300, 2))
    table = psd("Hz,g2/Hz\n" + rows)
    assert (table.points[0][0], table.points[-1][0], grms(table.points)) == (100, 200, approx(10))


def test_a_band_that_starts_far_down():
    rows = "".join(f"{hz / 4},{1 if hz >= 400 else ''}\n" for hz in range(1, 801))
    assert grms(psd("Hz,g2/Hz\n" + rows).points) == approx(10)


def test_a_column_that_starts_far_down_is_not_overlooked():
    rows = "".join(f"{hz},1,{2 if hz > 300 else ''}\n" for hz in range(1, 400))
    assert "may be in any of" in objection(psd, "Hz,Demand,Control\n" + rows)


def test_pairs_have_their_own_frequencies_and_lengths():
    text = "Freq\tProfile\tFreq\tControl\n10\t2\t100\t1\n20\t2\t150\t1\n\t\t200\t1\n"
    assert psd(text, 4).points == ((100, 1), (150, 1), (200, 1))
    assert psd(text, 2).points == ((10, 2), (20, 2))
    assert "at different frequencies" in objection(psd, text, "2,4")


def test_pairs_with_no_titles():
    assert warned(psd("100,2,100,1\n200,2,200,1\n", 2)) == []
    assert "may be pairs" in objection(psd, "10,2,100,1\n20,2,200,1\n", 4)


def test_blanks_cannot_show_which_cell_is_missing():
    assert "fewer cells" in objection(psd, "Hz Demand Control Abort\n50 1 4\n100 1 1 4\n200 1 1 4\n", 3)


def test_a_higher_column_and_the_advice_on_it():
    text = "100,10,13\n1000,100,90\n"
    (warning,) = [finding for finding in srs(text, 2).findings if finding.severity == "warning"]
    assert "column 3 was not read, and is 1.3 times as high at 100 Hz" in warning.message
    assert "giving '2,3' to --column" in warning.message
    both = srs(text, "2,3")
    assert (both.points, warned(both)) == (((100, 13), (1000, 100)), [])
    assert warned(psd("Hz,X,Y\n100,1,2\n200,1,2\n", "X")) == ["higher-column"]
    assert warned(psd("Hz,X,Y\n100,1,2\n200,1,2\n", "Y")) == []


@pytest.mark.parametrize(
    ("text", "advice", "where"),
    [
        ("Axis,Hz,PSD\nX,100,4\nX,200,4\nZ,100,1\nZ,200,1\n", "--where Axis=X", ("axis", "z")),
        ("Hz,PSD,Name\n100,4,a\n100,1,b\n200,4,a\n200,1,b\n", "--where Name=a", ("Name", "b")),
        ("Channel,Hz,PSD\n1,100,4\n1,200,4\n2,100,1\n2,200,1\n", "--where Channel=1", ("Channel", "2.0")),
        ("X,100,4\nX,200,4\nZ,100,1\nZ,200,1\n", "--where 1=X", ("1", "Z")),
        ("Hz,PSD\n10,4\n400,4\nAxis Z\nHz,PSD\n" + FLAT, "--where spectrum=1", ("spectrum", "2")),
        ("Hz,PSD\n10,4\n400,4\nPSD,Hz\n1,100\n1,200\n", "", None),
    ],
)
def test_stacked_spectra_are_noticed_and_chosen(text, advice, where):
    assert advice in objection(psd, text) != ""
    if where:
        table = psd(text, where=[where])
        assert (table.points, warned(table)) == (((100, 1), (200, 1)), [])


def test_a_where_that_picks_nothing():
    text = "Axis,Hz,PSD\nX,100,4\nX,200,4\n"
    assert "no row has 'Y' in column 1 'Axis'" in objection(psd, text, where=[("Axis", "Y")])
    assert "did you mean 'Axis'?" in objection(psd, text, where=[("Axes", "X")])
    assert "from 1 to 1" in objection(psd, text, where=[("spectrum", "2")])


@pytest.mark.parametrize("read", [psd, srs])
def test_frequencies_that_a_spreadsheet_rounded_in_places(read):
    table = read("Hz,Level\n2500,1\n2617.3,1\n2.62E+03,1\n2619.82,1\n2900,1\n")
    assert (len(table.points), warned(table), grms(table.points)) == (5, [], approx(20))
    assert "falls from 2640 to 2619.82" in objection(
        read, "Hz,Level\n2500,1\n2.64E+03,1\n2619.82,1\n2900,1\n"
    )


@pytest.mark.parametrize(
    ("read", "text"),
    [
        (srs, "Type: pseudo velocity, in/s\n" + BARE),
        (srs, "Relative displacement SRS\n" + BARE),
        (srs, "Velocity, m/s\n" + BARE),
        (srs, "Hz,Pseudo_velocity\n" + FLAT),
        (psd, "Quantity: force\n" + BARE),
        (psd, "Units: g^2\n" + BARE),
        *((psd, f"Hz,{title}\n{FLAT}") for title in ("g^2", "g2", "Autopower (G²)", "(m/s2)^2", "Autopower")),
    ],
)
def test_another_quantity_is_to_be_exported_again(read, text):
    message = objection(read, text)
    assert ("Export" in message, "--unit" in message) == (True, False)
    assert warned(read(text, unit="g" if read is srs else "g2/Hz")) == ["unit-overridden"]


@pytest.mark.parametrize("title", ["G2", "PSD_g2_Hz", "Autopower PSD", "Autopower (g^2/Hz)"])
def test_titles_that_only_resemble_an_autopower(title):
    assert warned(psd(f"Hz,{title}\n{FLAT}")) == []


@pytest.mark.parametrize(
    ("text", "unit", "level"),
    [("EU: m/s^2\n" + BARE, "(m/s^2)²/Hz", 10 / G), ("Hz,PSD (g)\n" + FLAT, "g²/Hz", 10)],
)
def test_a_psd_that_names_only_its_sensors_unit(text, unit, level):
    assert f"--unit (`unit` in a pedigree), as in '{unit}'" in objection(psd, text)
    table = psd(text, unit=unit)
    assert (grms(table.points), warned(table)) == (approx(level), [])


@pytest.mark.parametrize(
    ("read", "said", "unit", "scaled", "level"),
    [
        (psd, "Test level: +6 dB", "g2/Hz", "3.981 g2/Hz", 10**0.6),
        (psd, "Level (dB),−6", "g2/Hz", "0.2512 g2/Hz", 10**-0.6),
        (psd, "Run 3; level -6dB", "g/√Hz", "0.5012 g/√Hz", 10**-0.6),
        (srs, "Level = 6 dB", "g", "1.995 g", 10**0.3),
    ],
)
def test_the_level_of_a_run_is_asked_about_and_either_answer_works(read, said, unit, scaled, level):
    text = f"{said}\nHz,{unit}\n{FLAT}"
    for given, expected in ((unit, 1), (scaled, level)):
        assert f"as '{given}'" in objection(read, text)
        table = read(text, unit=given)
        assert (table.points[0][1], warned(table)) == (approx(expected, rel=1e-3), [])


def test_a_scale_is_not_lost_on_cells_with_their_own_unit():
    assert "has its own unit" in objection(srs, "Level: 6 dB\nHz,SRS\n100,1 g\n200,1 g\n", unit="1.995 g")


@pytest.mark.parametrize(
    "text",
    [
        *(
            f"{said}\n{BARE}"
            for said in ("SRS type: Residual", "Type,Primary positive", "Negative SRS, Q=10")
        ),
        "Hz,Residual SRS (g)\n" + FLAT,
        "Hz,Primary+,Primary-\n100,1,1\n200,1,1\n",
    ],
)
def test_an_srs_that_is_not_the_maximax(text):
    assert warned(srs(text)) == ["srs-one-side"]


def test_a_primary_and_a_residual_srs_make_the_maximax():
    table = srs("Hz,Primary,Residual\n100,1,2\n200,3,2\n", "2,3")
    assert (table.points, warned(table)) == (((100, 2), (200, 3)), [])


@pytest.mark.parametrize(
    "said",
    [
        "End frequency: 2,000 Hz",
        "Stop freq (kHz);2",
        "Start frequency: 20 Hz",
        "Frequency range: 100 Hz to 2 kHz",
    ],
)
def test_rows_that_stop_short_of_the_stated_band(said):
    assert "may be cut off" in objection(psd, f"{said}\n{BARE.replace(',', ';')}")


def test_rows_that_reach_the_stated_band_within_a_step_or_with_no_level():
    assert warned(srs("End frequency: 300 Hz\n" + BARE)) == []
    rows = "".join(f"{hz},{int(hz <= 200)}\n" for hz in range(2, 401, 2))
    assert warned(psd("End frequency: 400 Hz\nHz,g2/Hz\n" + rows)) == []


def test_only_what_could_be_the_levels_is_offered():
    message = objection(psd, CONTROLLER + "100,1,1,2,0.2,9\n200,1,1,2,0.2,9\n")
    assert "any of column 2 'Demand (G2/Hz)', column 3 'Control (G2/Hz)';" in message


@pytest.mark.parametrize("column", [None, "Control"])
def test_both_sides_of_a_control_are_offered(column):
    text = "Hz,Demand,Control SRS+,Control SRS-\n100,1,1,2\n200,1,3,2\n"
    assert "'3,4' for the larger" in objection(srs, text, column)
    assert srs(text, "3,4").points == ((100, 2), (200, 3))


def test_a_cell_is_quoted_as_it_is_written():
    assert "'50-800' is not understood" in objection(psd, "Hz,PSD\n20,1\n50-800,1\n2000,1\n")
