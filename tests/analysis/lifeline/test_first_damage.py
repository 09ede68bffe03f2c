"""First damage of whole buildings and from stress tables, against hand calculations."""

import math

import numpy as np
import openpyxl
import pytest
from pytest import approx

from buildings import wall
from lifeline_buildings import timoshenko, ward
from quakebook import InputError
from quakebook.analysis.lifeline.first_damage import first_damage

HEAD = [f"{case}_{part}_MPa" for case in ("static", "seismic") for part in ("vertical", "horizontal", "shear")]
ROWS = [[-0.5, -0.5, 0.1, 0, 0, 0.05], [-0.5, -0.5, 0.0, 0.1, 0, -0.2], [-0.5, -0.5, 0.0, 0, 0, 0.1]]
# The second row slides: 0.2·λ = 0.2 + 0.4·(0.5 − 0.1·λ), and the table is for 2 m/s².
SLIDES_AT = 2 * 0.4 / 0.24


@pytest.fixture
def damage(load_data):
    return lambda data: first_damage(load_data({"first_damage": {"cell_m": 0.25}} | data).variants["existing"])


@pytest.fixture
def from_table(damage, tmp_path):
    def run(content, file="stresses.csv", a_g=1.0, **more):
        if content is not None:
            (tmp_path / file).write_text(content, encoding="utf-8")
        table = {"name": "T", "file": file, "material": "brick", "a_g_m_s2": 2, "from_spectrum": False} | more
        return damage(ward(a_g=a_g, first_damage={"stresses_from": "tables", "stress_tables": [table]}))

    return run


def text(rows=ROWS, head=HEAD, separator=","):
    return "".join(separator.join(map(str, row)) + "\n" for row in (head, *rows))


def a_g_of(result):
    return result.to_dict()["a_g_first_damage_m_s2"]


def codes(result):
    return {note.code for note in result.notes}


def slender(data):
    return data | {"walls": [each | {"length_m": 2.0} for each in data["walls"]]}


@pytest.mark.parametrize(("a_g", "f_ty", "mode"), [(0.2, 0.8, "opening joint"), (1.0, 0.3, "unit tension")])
def test_the_heel_of_a_solid_wall_cracks(damage, a_g, f_ty, mode):
    """Near σ_x = f_tx the first cone lies inside the cut-off circle if f_ty − σ_y < 2·r, which is 0.47 MPa."""
    result = damage(slender(ward(a_g=a_g, biaxial={"f_ty_MPa": f_ty})))
    # In the middle of the corner cell: 30 t·2.5·a_g·2.875 m·0.9/W = N/A + f_tx.
    by_hand = (60 * 9.81 / 4 / 0.8 + 100) * (0.4 * 2**2 / 6) / (30 * 2.5 * 2.875 * 0.9)
    assert a_g_of(result) == approx(by_hand, rel=0.05)
    assert result.governing.mode == mode
    assert result.checks[0].utilisation == approx(a_g / by_hand, rel=0.05)
    assert approx(2 * math.pi * math.sqrt(30 * timoshenko([3.0], 2)[0, 0]), rel=0.03) == result.shakings[0].T_1
    assert (result.softening is None) == (a_g < by_hand)
    assert not codes(result)


def test_an_attic_adds_its_force_and_its_moment(damage):
    data = slender(ward((60, 40, 10)))
    data["storeys"][2]["attic"] = True
    result = damage(data)
    shaking, (left, right, bottom, _) = result.shakings[0], result.maps[0].cells
    forces = shaking.S_e * 110 / 2 * np.array([180, 240, 90]) / 510
    for z in (1.0, 5.0):
        row, levers = np.isclose(bottom, z), np.maximum(np.array([3, 6, 9]) - z - 0.125, 0)
        vertical, _, shear = shaking.stresses["S"][:, row] * 0.4 * (right - left)[row]
        assert shear.sum() == approx(forces[levers > 0].sum())
        assert -vertical @ (left + right)[row] / 2 == approx(forces @ levers, rel=0.03)


def test_rigid_floors_share_by_stiffness_and_flexible_ones_by_mass(damage):
    data = ward()
    data["walls"][0]["length_m"], data["walls"][1]["length_m"] = 2.0, 3.0
    k = [1 / timoshenko([3.0], length)[0, 0] for length in (2, 3)]
    assert damage(data).shakings[0].shears == approx({"S": 150 * k[0] / sum(k), "N": 150 * k[1] / sum(k)}, rel=0.03)
    result = damage(data | {"diaphragm": "flexible", "mass_shares": {"S": 0.6, "N": 0.4, "W": 0.5, "E": 0.5}})
    assert {each.line: each.shears[each.line] for each in result.shakings} == approx(
        {"S": 90, "N": 60, "W": 75, "E": 75}
    )


def test_torsion_adds_to_the_far_wall_and_relieves_none(damage):
    data = ward(plan={"length_x_m": 10, "length_y_m": 10, "mass_centre_x_m": 5, "mass_centre_y_m": 7})
    for each, (x, y) in zip(data["walls"], ((5, 0), (5, 10), (0, 5), (10, 5)), strict=True):
        each |= {"x_m": x, "y_m": y}
    # Four equal walls, each 5 m from the centre: V·(1/2 + e·5/100).
    in_x, in_y = damage(data).shakings
    assert in_x.shears == approx({"S": 75, "N": 150 * (0.5 + 2.5 / 20)})
    assert in_y.shears == approx(dict.fromkeys("WE", 150 * (0.5 + 0.5 / 20)))


def test_cracking_settles_where_a_sound_wall_takes_over(damage):
    data = ward(a_g=0.6)
    data["walls"][0]["axial_force_kN"], data["walls"][1]["axial_force_kN"] = 20, 300
    data["materials"]["brick"]["biaxial"]["f_tx_MPa"] = 0.02
    for each in data["walls"][2:]:
        each["length_m"] = 8.0
    softening = damage(data).softening
    assert softening.ending == "settles"
    assert [name for name, share in softening.rounds[-1].items() if share] == ["S"]


@pytest.mark.parametrize("a_g", [2.0, 3.0, 5.0])
@pytest.mark.parametrize("lighter", [147.15, 30])
def test_cracking_does_not_settle_where_no_sound_wall_is_left(damage, a_g, lighter):
    data = ward(a_g=a_g)
    data["walls"][0]["axial_force_kN"] = lighter
    softening = damage(data).softening
    assert all(softening.rounds[-1].values())
    assert softening.ending == "spreads"


def test_notes_on_the_walls(damage):
    data = ward(biaxial={"f_ty_MPa": 0})
    data["walls"][0]["openings"] = [{"from_m": 1, "width_m": 2, "height_m": 2.25}]
    data["walls"][1] |= {"flange_width_m": 1.5, "flange_thickness_m": 0.3}
    result = damage(data)
    assert codes(result) == {"cracked_at_rest", "flanges_left_out"}
    assert (a_g_of(result), result.checks[0].utilisation) == (0, math.inf)
    tower = ward((100,) * 4, walls=[wall(name, name, 1.5, 0.4, 300) for name in "xy"])
    assert "first_damage_outside_conditions" in codes(damage(tower))


@pytest.mark.parametrize("a_g", [0.5, 4.0])
def test_a_signed_table(from_table, a_g):
    result = from_table(text(), a_g=a_g)
    assert (a_g_of(result), result.governing.mode, result.governing.first) == (approx(SLIDES_AT), "sliding joint", 1)
    assert result.governing.cracked_share == approx((a_g > SLIDES_AT) / 3)
    assert codes(result) == {"stresses_not_checked"}


def test_stresses_from_a_spectrum_take_the_worst_signs(from_table):
    row = text([[-0.5, -0.5, -0.1, 0.1, 0, 0.2]])
    assert a_g_of(from_table(row)) == approx(2 * 0.3 / 0.16)
    assert a_g_of(from_table(row, from_spectrum=True)) == approx(2 * 0.3 / 0.24)


def test_inclined_joints(from_table):
    """At 45°, the vertical stress λ gives the joints λ/2 of both tension and shear."""
    result = from_table(text([[-0.5, -0.5, 0, 1, 0, 0]]), joint_inclination_deg=45)
    assert a_g_of(result) == approx(2 * 0.4 / 0.7)


@pytest.mark.parametrize(
    "content",
    [
        text([[1000 * value for value in row] for row in ROWS], [key.replace("_MPa", " [kPa]") for key in HEAD]),
        text([[1000 * value for value in row] for row in ROWS], [key.replace("MPa", "kPa") for key in HEAD]),
        "\ufeffWand Süd\n\n" + text(separator=";").replace(".", ","),
        text([[number, *row] for number, row in enumerate(ROWS)], ["element", *HEAD], "\t"),
    ],
)
def test_other_spellings_of_the_table(from_table, content):
    result = from_table(content)
    assert (a_g_of(result), len(result.governing.areas)) == (approx(SLIDES_AT), 3)


def test_a_workbook(from_table, tmp_path):
    book = openpyxl.Workbook()
    for row in (HEAD, *ROWS):
        book.active.append(row)
    book.save(tmp_path / "stresses.xlsx")
    assert a_g_of(from_table(None, "stresses.xlsx")) == approx(SLIDES_AT)


@pytest.mark.parametrize(
    ("content", "line", "cause"),
    [
        (text().replace("-0.2", "n/a"), 3, '"n/a" is not a number'),
        (text().replace("-0.2", "nan"), 3, "not a number"),
        (text().replace(",-0.2", ""), 3, "not a number"),
        (text().replace("-0.2", "-0,2"), 3, "more cells"),
        (text().replace("-0.2", "-200"), 3, "Is the unit right"),
        (text().replace("-0.5", "0.5"), 0, "tension as positive"),
        (text([row[:5] for row in ROWS], HEAD[:5]), 1, "seismic_shear_MPa"),
        (text().replace("_MPa", ""), 1, "needs a unit"),
        (text([]), 0, "at least one row"),
        (text([[-0.5, 0, 0, 0, 0, 0]]), 0, "no motion"),
        (text([["a", *ROWS[0]], ["Total", *ROWS[1]]], ["part", *HEAD]), 3, "no row of data"),
        (text([[1, *ROWS[0]], [2, *[""] * 6], [3, *ROWS[2]]], ["element", *HEAD]), 3, "no row of data"),
        (text([[1, *[""] * 6], [2, *ROWS[0]]], ["element", *HEAD]), 2, "no row of data"),
        (text() + text([[*ROWS[0], 1, 1]], [*HEAD, "s_m", "z_m"]), 2, "no row of data"),
        (text([["-50,5", "-1.250", 0, "1,5", 0, 0]], separator=";").replace("MPa", "kPa"), 2, "decimal signs"),
        (text([[-500, -50, 0, "1.250", 0, 20]], separator=";").replace("MPa", "kPa"), 2, "ambiguous"),
    ],
)
def test_a_bad_table_is_refused_with_place_and_cause(from_table, content, line, cause):
    with pytest.raises(InputError) as caught:
        from_table(content)
    places = [each.place for each in caught.value.problems if cause in str(each.message)]
    assert any(place.file.endswith("stresses.csv") and place.line == line for place in places), caught.value


def test_stress_tables_do_not_follow_an_added_mass(results, tmp_path):
    for file in ("old.csv", "new.csv"):
        (tmp_path / file).write_text(text(), encoding="utf-8")
    table = {"name": "T", "file": "old.csv", "material": "brick", "a_g_m_s2": 2, "from_spectrum": False}
    kept = {"storeys": [{"name": "L1", "added_mass_t": 30}]}
    renewed = kept | {"first_damage": {"stress_tables": [{"name": "T", "file": "new.csv"}]}}
    data = ward(first_damage={"stresses_from": "tables", "stress_tables": [table]})
    found = results(data | {"variants": {"kept": kept, "renewed": renewed}})
    codes = [{warning["code"] for warning in found[name]["warnings"]} for name in ("kept", "renewed")]
    assert ["stresses_unchanged" in each for each in codes] == [True, False]
