import numpy as np
import openpyxl
import pytest

from lifecalc.findings import InputError
from lifecalc.physics.spectra import grms, level_at
from lifecalc.readers import spectra
from lifecalc.readers.spectra import read_psd, read_srs

GEVS = ((20, 0.026), (50, 0.16), (800, 0.16), (2000, 0.026))
ROWS = "20,0.026\n50,0.16\n800,0.16\n2000,0.026\n"


@pytest.fixture
def saved(tmp_path):
    def save(text, encoding="utf-8"):
        (tmp_path / "spectrum.csv").write_bytes(text.encode(encoding))
        return str(tmp_path / "spectrum.csv")

    return save


def codes(spectrum):
    return [finding.code for finding in spectrum.findings]


@pytest.mark.parametrize(
    ("text", "told"),
    [
        (ROWS, ["unit-assumed"]),
        ("Frequency (Hz),PSD (g²/Hz)\n" + ROWS, []),
        ("Shaker run 7\nBand,20,2000\n\nFreq,ASD\nHz,G^2/Hz\n" + ROWS, []),
        ("f_hz;g2_per_hz\n" + ROWS.replace(",", ";").replace(".", ","), []),
        ("GEVS\n" + ROWS.replace(",", "   "), ["row-skipped", "unit-assumed"]),
        ("Hz,g2/Hz\n0,0.5\n" + ROWS + "Overall,14.1 Grms\n", ["row-skipped", "zero-frequency"]),
        ("Hz,g2/Hz\n" + "\n".join(ROWS.split()[::-1]), []),
        ("Hz,g2/Hz\n20,0.026\n" + ROWS, ["repeated-frequency"]),
        ("Hz,g2/Hz\n" + ROWS.replace("800", "Hz,g2/Hz\n800"), []),
        ("PSD [g2/Hz],f/kHz\n0.026,0.02\n0.16,0.05\n0.16,0.8\n0.026,2\n", []),
        ("20 Hz,0.026 g2/Hz\n50 Hz,0.16 g2/Hz\n800 Hz,0.16 g2/Hz\n2 kHz,0.026 g2/Hz\n", []),
        ("No.,Hz,g2/Hz,Slope\n1,20,0.026,6\n2,50,0.16,0\n3,800,0.16,-6\n4,2000,0.026\n", ["column-chosen"]),
    ],
)
def test_one_psd_as_people_save_it(saved, text, told):
    psd = read_psd(saved(text, "utf-16"))
    assert psd.points == GEVS
    assert grms(psd.points) == pytest.approx(14.1, abs=0.05)  # as GEVS prints it
    assert codes(psd) == told


@pytest.mark.parametrize("title", ["PSD ((m/s²)²/Hz)", "ASD (m/s^2)^2/Hz", "Level [m2/s3]", "(m/s2)2/Hz"])
def test_metric_units(saved, title):
    psd = read_psd(saved(f"Hz,{title}\n10,96.17\n20,96.17\n"))  # 9.80665² = 96.17
    assert psd.points[0][1] == pytest.approx(1, rel=1e-4)


def test_a_repeated_frequency_is_a_vertical_step(saved):
    psd = read_psd(saved("Hz,g2/Hz\n10,1\n100,1\n100,4\n200,4\n"))
    assert grms(psd.points) ** 2 == pytest.approx(90 + 400)
    assert level_at(psd.points, np.array([99.0, 101])) == pytest.approx([1, 4])
    assert psd.findings[0].where.line == 4


@pytest.mark.parametrize("titles", ["Positive (g),Negative (g)", "SRS+ [g],SRS- [g]", "srs_pos_g,srs_neg_g"])
@pytest.mark.parametrize("sign", ["", "-"])
def test_an_srs_takes_the_larger_of_its_sides(saved, titles, sign):
    srs = read_srs(saved(f"Q = 50\nNatural frequency (Hz),{titles}\n100,20,{sign}30\n1000,900,{sign}700\n"))
    assert (srs.points, srs.q, codes(srs)) == (((100, 30), (1000, 900)), 50, ["srs-sides", "srs-q"])


@pytest.mark.parametrize("column", ["y", "Y (g)", 3, "3"])
def test_a_column_and_a_scaled_unit(saved, column):
    srs = read_srs(saved("Hz,X (g),Y (g)\n100,1,2\n1000,3,4\n"), column, "1000 g")
    assert srs.points == ((100, 2000), (1000, 4000))


def test_a_side_of_an_srs_is_never_lost_in_silence(saved):
    assert codes(read_srs(saved("Hz,Pos (g),Neg (g)\n100,20\n1000,900\n"))) == ["srs-one-side"]
    with pytest.raises(InputError, match="not a number"):
        read_srs(saved("Hz,Pos (g),Neg (g)\n100,20,(30)\n1000,900,(700)\n"))


def test_round_off_is_zero(saved):
    assert grms(read_psd(saved("10,1e-320\n12,1\n")).points) == pytest.approx(1)  # a triangle of area 1


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Cover"])
    sheet = book.create_sheet("PSD")
    for row in [("Hz", "g2/Hz"), *GEVS]:
        sheet.append((None, *row))
    book.save(tmp_path / "psd.xlsx")
    assert read_psd(str(tmp_path / "psd.xlsx")).points == GEVS


@pytest.mark.parametrize(
    ("read", "text", "line", "message"),
    [
        (read_psd, "Hz,X,Y\n20,1,2\n50,1,2\n", 1, "any of column 2 'X', column 3 'Y'"),
        (read_srs, "Hz,X pos,Y neg\n20,1,2\n50,1,2\n", 1, "name one with --column"),
        (read_srs, "20,1,2\n50,1,2\n", 1, "name one with --column"),
        (read_psd, "Hz,kHz,Y\n20,0.02,2\n50,0.05,2\n", 1, "both hold frequencies"),
        (read_psd, "Hz,Peak (g)\n" + ROWS, 1, "unit of a spectral density"),
        (read_psd, "Hz,V2/Hz\n" + ROWS, 1, "unit of a spectral density"),
        (read_psd, "Hz,dB re 1 g2/Hz\n" + ROWS, 1, "unit of a spectral density"),
        (read_srs, "Hz,PSD (g2/Hz)\n" + ROWS, 1, "unit of an acceleration"),
        (read_srs, "Hz,SRS (in/s)\n" + ROWS, 1, "in/s cannot be converted"),
        (read_srs, "Frequency (rad/s),g\n" + ROWS, 1, "unit of a frequency"),
        (read_srs, "Time (s),g\n" + ROWS, 1, "unit of a frequency"),
        (read_psd, "Hz,PSD\n2O,0.026\n50,0.16\n80,0.16\n", 2, "not understood as a frequency"),
        (read_psd, "Hz,PSD\n20,0.026\n50,\n80,0.16\n", 3, "empty"),
        (read_psd, "Hz,PSD\n20,0.026\n50,0.16\n80,NaN\n", 4, "not a number"),
        (read_psd, "Hz,PSD\n20,0.026\n20-50,+6 dB/oct\n50,0.16\n", 3, "each end of a slope"),
        (read_psd, "Hz,PSD\n20,-3\n50,-6\n", 2, "negative"),
        (read_srs, "Hz,SRS\n20,3\n50,-6\n", 3, "negative"),
        (read_psd, "Hz,PSD\n-20,3\n50,6\n", 2, "a frequency must be"),
        (read_psd, "Hz,PSD\n" + ROWS + ROWS, 6, "falls from 2000 to 20 Hz"),
        (read_psd, "Hz,PSD\n0,1\n20,1\n", 1, "two frequencies"),
        (read_psd, "Hz,PSD\n10,0\n20,0\n", 1, "a level above 0"),
        (read_psd, "only words\n", 1, "no row holds"),
    ],
)
def test_refusals_name_the_line_and_the_cause(saved, read, text, line, message):
    with pytest.raises(InputError) as refused:
        read(saved(text))
    assert message in refused.value.findings[0].message
    assert refused.value.findings[0].where.line == line


def test_too_many_rows(saved, monkeypatch):
    monkeypatch.setattr(spectra, "MAX_POINTS", 3)
    with pytest.raises(InputError, match="over the limit"):
        read_psd(saved(ROWS))
