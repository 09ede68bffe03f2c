"""Accelerograms as databases and people save them, and `quakebook spectrum`."""

import json
import math

import pytest

from buildings import shared
from quakebook import InputError
from quakebook.building.readers.record_file import read_record
from running import quakebook_in

G = 9.80665
VALUES = [0.01, -0.02, 0.035, -0.125, 0.25, -0.3, 0.2, -0.1, 0.05, -0.025, 0.0125, -0.002]


def peer(sizes="NPTS=   12, DT=   .0200 SEC", unit="G", form="{:15.7E}"):
    rows = ["".join(map(form.format, VALUES[start : start + 5])) for start in (0, 5, 10)]
    return "\n".join(["PEER RECORD", "Nowhere, 1/2/2003, 90", f"TIME SERIES IN UNITS OF {unit}", sizes, *rows, ""])


def esm(unit="cm/s^2", count=12):
    head = f"EVENT_NAME: Süd\nMAGNITUDE_W: \nSAMPLING_INTERVAL_S: 0.020000\nNDATA: {count}\nUNITS: {unit}\nUSER5: \n"
    return head + "".join(f"{value:.6f}\n" for value in VALUES)


def columns(head="t [s],a [m/s2]\n", row="{:.2f},{}\n", point="."):
    return head + "".join(row.format(0.02 * n, value).replace(".", point) for n, value in enumerate(VALUES))


def read(text, unit=None, encoding="utf-8"):
    return read_record(text.encode(encoding), "quake", unit)


FORMS = {
    "AT2": (peer(), G),
    "AT2 with a trailing comma": (peer("NPTS=   12, DT=   .0200 SEC,"), G),
    "AT2 with the old header": (peer("   12    0.02000   NPTS, DT", "G. FILTER POINTS: HP=0.1 Hz"), G),
    "AT2 with columns that touch": (peer(form="{: .4E}"), G),
    "AT2 in Fortran's double precision": (peer("NPTS= 12, DT= 2.0D-02 SEC").replace("E-0", "D-0"), G),
    "AT2 in cm": (peer(unit="CM/SEC/SEC"), 0.01),
    "AT2 from a web page": (peer().replace(" ", "\u00a0"), G),
    "AT2 without a last line end": (peer().rstrip(), G),
    "ESM": (esm(), 0.01),
    "CSV": (columns(), 1),
    "CSV with quotes": (columns('"Time (s)","Acc (g)"\n', '"{:.2f}","{}"\n'), G),
    "CSV with an empty column": (columns(row="{:.2f},,{},\n"), 1),
    "German Excel": (columns("Zeit [s];Beschleunigung [m/s²]\r\n", "{:.2f};{}\r\n", ","), 1),
    "tabs and decimal commas": (columns("t\ta in mm/s2\n", "{:.2f}\t{}\n", ","), 0.001),
    "numpy": (columns("# units: gal\n", "{:.18e} {:.18e}\n"), 0.01),
    "pandas": (columns("time_s,acc_cm_s2\n"), 0.01),
    "a title and empty rows": (columns("El Centro 1940\n\nt (s), a (g)\n", "{:.2f}, {}\n\n"), G),
    "a true minus sign": (columns().replace("-", "−"), 1),
}


@pytest.mark.parametrize("name", FORMS)
def test_forms(name):
    text, factor = FORMS[name]
    record = read(text)
    assert record.dt == pytest.approx(0.02)
    assert list(record.values) == pytest.approx([factor * value for value in VALUES])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_encodings(encoding):
    assert list(read(FORMS["German Excel"][0], encoding=encoding).values) == VALUES


def test_a_unit_is_given_for_a_file_that_names_none():
    assert list(read(columns(""), "cm/s2").values) == pytest.approx([value / 100 for value in VALUES])


UNKNOWN = "quake: The unit of the accelerations is not known. Give `unit` or `--unit`"
REFUSALS = {
    "AT2 short of a line": (
        peer().rsplit("\n", 2)[0] + "\n",
        "quake:6: The header announces 12 values, but the file has 10. It is truncated.",
    ),
    "AT2 cut before the last exponent": (peer()[:-5], "quake:7: It is truncated."),
    "AT2 cut within the last exponent": (peer()[:-2], "quake:7: It is truncated."),
    "columns cut before the last exponent": (columns(row="{:.2f} {:.4e}\n")[:-5], "quake:13: It is truncated."),
    "columns cut after a time": (columns() + "0.24", 'quake:14: "0.24" is not a time and an acceleration'),
    "ESM cut": (esm(count=20), "quake:18: The header announces 20 values, but the file has 12. It is truncated."),
    "ESM too long": (esm(count=11), "Is another record appended?"),
    "ESM without a count": (esm(count=""), "quake:4: The header gives no valid NDATA"),
    "AT2 without a step": (peer("NPTS= 12"), "quake:4: The header gives no valid NPTS, DT"),
    "AT2 with an overflow": (peer().replace("2.5000000E-01", "*****"), 'quake:5: "*****" is not a number'),
    "PEER velocities": (peer(unit="CM/S"), 'quake:3: "CM/S" is no known unit of acceleration'),
    "tenths of g": (peer(unit="G/10"), 'quake:3: "G/10" is no known unit'),
    "ESM velocities": (esm("cm/s"), 'quake:5: "cm/s" is no known unit'),
    "ESM without a unit": (esm(""), UNKNOWN),
    "no heading": (columns(""), UNKNOWN),
    "two units": (columns("in (g) or [m/s2]\nt,a\n"), UNKNOWN),
    **{unit: (columns(f"t,a [{unit}]\n"), UNKNOWN) for unit in ("ft/s2", "mg", "%g", "milli-g", "0.1 g", "10^-3 m/s2")},
    "a missing row": (columns().replace("0.06,-0.125\n", ""), "quake:5: The time step changes here"),
    "a bad cell": (columns().replace("-0.125", "#DIV/0!"), 'quake:5: "0.06,#DIV/0!" is not a time and'),
    "a bad first row": (columns().replace("0.00,0.01", "0.00,NaN"), 'quake:2: "0.00,NaN" is not a time and'),
    "an error as the first time": (columns().replace("0.00,0.01", "#DIV/0!,0.01"), 'quake:2: "#DIV/0!,0.01" is not'),
    "three columns": (columns(row="{0:.2f},{1},{1}\n"), 'quake:2: "0.00,0.01,0.01" is not a time and'),
    "one column": (columns("", "{1}\n"), "quake: This is no PEER AT2 file"),
    "empty": ("", "quake: This is no PEER AT2 file"),
    "no motion": (columns(row="{:.2f},0\n"), "The record holds no motion"),
    "a long step": (peer("NPTS= 12, DT= 20"), "The time step is 20 s"),
    "cm taken for g": (peer().replace("E-01", "E+01"), "Is the unit right?"),
}


@pytest.mark.parametrize("name", REFUSALS)
def test_refusals(name):
    text, expected = REFUSALS[name]
    with pytest.raises(InputError) as caught:
        read(text)
    assert expected in str(caught.value)


def test_a_given_unit_must_not_contradict_the_file():
    with pytest.raises(InputError, match="The file is in g, not in m/s2"):
        read(peer(), "m/s2")


def spectrum(folder, *arguments):
    return json.loads(quakebook_in(folder, "spectrum", *arguments, "--json").stdout)


def test_the_spectrum_is_that_of_peer(tmp_path):
    found = spectrum(tmp_path, shared("records/RSN8883_14383980_13849360.AT2"), "--periods", "0,0.1,0.2,0.5,1,2")
    in_g = [0.15980, 0.3376857, 0.4326042, 0.2591643, 0.1302793, 0.03713538]
    assert found["periods_s"] == [0, 0.1, 0.2, 0.5, 1, 2]
    assert found["psa_m_s2"] == pytest.approx([G * value for value in in_g], rel=0.005)


def test_a_real_esm_file_has_the_peak_of_its_header():
    record = read_record(shared("records/HI.ARS1..HNE.D.20190728.160908.C.ACC.ASC").read_bytes(), "real")
    assert (record.dt, len(record.values), max(map(abs, record.values))) == pytest.approx((0.005, 19128, 0.00300022))


def test_the_command_gives_resonance_its_closed_form(tmp_path):
    (tmp_path / "sine.txt").write_text("".join(f"{n / 200} {math.sin(n * math.pi / 50)}\n" for n in range(4001)))
    found = spectrum(tmp_path, "sine.txt", "--unit", "g", "--periods", "0.5", "--damping", "10")
    assert found["psa_m_s2"] == pytest.approx([G / (2 * 0.10)], rel=0.001)


def test_the_command_refuses_a_truncated_record(tmp_path):
    (tmp_path / "cut.asc").write_text(esm(count=20), encoding="utf-8")
    result = quakebook_in(tmp_path, "spectrum", "cut.asc", "--json", code=2)
    assert "cut.asc:18: The header announces 20 values" in result.stderr
    assert not result.stdout


def two_columns(head, step=0.01, form="{:.2f}", skip=None):
    rows = (f"{form.format(i * step)} {math.sin(i / 3):.4f}" for i in range(600) if i != skip)
    return "\n".join([head, *rows]).encode()


@pytest.mark.parametrize("rate", [128, 256, 60])
def test_rounded_times_give_the_true_step(rate):
    assert read_record(two_columns("t [s] a [g]", 1 / rate, "{:.3f}"), "r").dt == 1 / rate
    with pytest.raises(InputError, match=r"r:302: The time step"):
        read_record(two_columns("t [s] a [g]", 1 / rate, "{:.3f}", skip=300), "r")


@pytest.mark.parametrize(
    ("head", "size"),
    [
        ("PGA (g) 0.1\ntime_s acc_gal", 0.01),
        ("Scaled to 0.2 [g]\nZeit [s];Beschleunigung [m/s²]", 1),
        ("Spectrum-compatible record in cm/s2, PGV (cm/s) 12\ntime acc", 0.01),
        ("A title (g)\ntime acc\ns cm/s2", 0.01),
    ],
)
def test_the_unit_of_the_column_counts_before_the_title(head, size):
    assert max(read_record(two_columns(head), "r").values) == pytest.approx(size, rel=1e-3)


def test_times_in_milliseconds():
    assert read_record(two_columns("t [ms] a [g]", 5), "r").dt == pytest.approx(0.005)


@pytest.mark.parametrize(
    "content",
    [
        two_columns("Period [s] Sa [g]"),
        two_columns("T [s] Se [m/s2]"),
        two_columns("time velocity"),
        two_columns("t [s] v [cm/s]"),
        two_columns("Ground displacement\nt x"),
        "\n".join(f"{i / 20} {1 / (1 + i / 20):.3f}" for i in range(40)).encode(),
        b"VELOCITY TIME SERIES\nNPTS= 10, DT= .01 SEC\n" + b"1 -1 " * 5,
    ],
)
def test_nothing_else_is_taken_for_an_acceleration(content):
    with pytest.raises(InputError, match=r"no acceleration|no known unit of acceleration|spectrum"):
        read_record(content, "r", "g")


@pytest.mark.parametrize(
    ("content", "told"),
    [
        (b"Origin Time 2001/01/01\nScale Factor 2000(gal)/8388608\n1 2 3 4 5 6 7 8\n", "K-NET"),
        (b"000001D STA  HNZ\0\0\x01\x02", "miniSEED"),
        (b"just some words", "no"),
    ],
)
def test_another_format_is_named_with_those_that_are_read(content, told):
    with pytest.raises(InputError, match=f"{told}.*PEER AT2.*ESM"):
        read_record(content, "r")
