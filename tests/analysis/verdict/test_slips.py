"""Slips in a valid-looking file, each of which would give a believable pass."""

import pytest

from buildings import codes, cottage, wall
from quakebook import InputError

FLOOR = {"name": "floor", "area_m2": 100, "permanent_kN_m2": 4, "imposed_kN_m2": 2}
SCREED = {"name": "screed", "area_m2": 100, "permanent_kN_m2": 1.5, "imposed_kN_m2": 0}
ATTIC = {"name": "DG", "height_m": 2.5, "mass_t": 20, "attic": True}


def derived(**changes):
    """The cottage with its loads from floors, and one variant."""
    data = cottage() | {"diaphragm": "rigid", "mass_shares": {}, "variants": {"v": changes}}
    data["materials"]["brick"]["unit_weight_kN_m3"] = 18
    data["storeys"] = [{"name": name, "height_m": 3, "floors": [dict(FLOOR)]} for name in ("EG", "OG")]
    for each in data["walls"]:
        del each["axial_force_kN"]
        each["tributary_area_m2"] = 20
    del data["foundations"][0]["loads"], data["slabs"][0]["permanent_kN_m2"], data["slabs"][0]["imposed_kN_m2"]
    data["foundations"][0] |= {"under": "S", "height_m": 0.9}
    data["slabs"][0] |= {"storey": "OG", "floor": "floor"}
    return data


def curves(peak):
    points = [{"d_mm": 4, "F_kN": peak}, {"d_mm": 12, "F_kN": peak}]
    return [{"name": name, "direction": name, "pattern": "linear", "points": points} for name in "xy"]


@pytest.mark.parametrize(
    ("part", "row", "total"),
    [
        ("foundations", {"name": "strip", "take_down": [{"name": "attic", "permanent_kN_m": 30}]}, "loads"),
        ("storeys", {"name": "OG", "floors": [FLOOR]}, "mass_t"),
    ],
)
def test_rows_replace_an_inherited_total_only_if_it_is_removed(load_data, part, row, total):
    with pytest.raises(InputError, match=f"would replace the inherited {total}"):
        load_data(cottage() | {"variants": {"v": {part: [row]}}})
    changed = load_data(cottage() | {"variants": {"v": {part: [row | {total: None}]}}}).file.variants["v"]
    assert getattr(getattr(changed, part)[-1], total) is None


@pytest.mark.parametrize(
    "changes",
    [
        {"storeys": [ATTIC], "foundations": [{"name": "strip", "loads": {"permanent_kN_m": 30}}]},
        {"storeys": [{"name": "OG", "mass_t": 12}]},
    ],
)
def test_an_addition_written_as_the_total(results, changes):
    found = results(cottage() | {"variants": {"slip": changes, "sound": {"storeys": [ATTIC]}}})
    assert ["load_falls" in codes(found[name]) for name in ("slip", "sound")] == [True, False]


def test_a_layer_as_a_row_of_its_own_reaches_the_footing(results):
    found = results(derived(storeys=[{"name": "EG", "floors": [SCREED]}]))
    before, after = (each["foundations"]["strip"]["loads"]["permanent_kN_m"] for each in found.values())
    assert after - before == pytest.approx(1.5 * 20 / 7)


def test_a_floor_cannot_grow_without_its_tributary_areas(load_data):
    with pytest.raises(InputError, match=r"grows from 100\.0 to 200\.0"):
        load_data(derived(storeys=[{"name": "EG", "floors": [SCREED | {"imposed_kN_m2": 0.8}]}]))


def test_a_slab_does_not_follow_another_row_of_its_storey(results):
    beside, same = (
        results(derived(storeys=[{"name": "OG", "floors": [row]}]))["v"]
        for row in (SCREED, {"name": "floor", "permanent_kN_m2": 5.5})
    )
    assert ["loads_unchanged" in codes(each) for each in (beside, same)] == [True, False]


@pytest.mark.parametrize(
    "changes",
    [
        {"storeys": [{"name": "OG", "floors": [FLOOR | {"name": "Floor"}]}]},
        {"materials": {"Brick": cottage()["materials"]["brick"]}},
    ],
)
def test_a_name_in_other_letter_case_is_no_new_row(load_data, changes):
    with pytest.raises(InputError, match="Did you mean"):
        load_data(derived(**changes))


def test_a_line_in_other_letter_case(load_data):
    data = derived()
    data["walls"][1]["line"] = "n"
    with pytest.raises(InputError, match='"n" and "N" would be two lines'):
        load_data(data)


@pytest.mark.parametrize(("x", "warned"), [(3, True), (4, True), (8, False)])
def test_a_wall_listed_twice(results, x, warned):
    places = [("S", "x", 3, 0.2), ("copy", "x", x, 0.2), ("N", "x", 6, 7.8), ("W", "y", 0.2, 4), ("E", "y", 11.8, 4)]
    walls = [wall(name, direction, 5, 0.38, 500, x_m=x, y_m=y) for name, direction, x, y in places]
    plan = {"length_x_m": 12, "length_y_m": 8}
    data = cottage() | {"diaphragm": "rigid", "mass_shares": {}, "walls": walls, "plan": plan}
    assert ("walls_overlap" in codes(results(data)["existing"])) is warned


def test_a_curve_in_newtons(load_data):
    with pytest.raises(InputError, match="Are the forces in N"):
        load_data(cottage() | {"capacity_curves": curves(300_000)})


def test_input_that_stays_out_of_the_verdict_says_so(results):
    data = cottage() | {
        "capacity_curves": curves(300),
        "spectrum": {"standard": "DIN 4149", "zone": 1, "subsoil": "B-R"},
    }
    left_out = results(data)["existing"]
    used = results(data | {"method": {"model": "given_curves"}})["existing"]
    assert {"curves_not_in_verdict", "spectrum_not_in_pushover"} <= codes(left_out)
    assert "curves_not_in_verdict" not in codes(used)
    assert any(f"{used['alpha']:.3f}" in warning["text"] for warning in left_out["warnings"])


def test_a_sample_in_which_nothing_varies(load_data):
    rows = [{"name": "c", "quantity": "soil_cohesion", "variation": 0.3}]
    with pytest.raises(InputError, match="depends on any of these"):
        load_data(cottage() | {"uncertainties": rows})


@pytest.mark.parametrize("layers", [[], [SCREED, SCREED | {"name": "roof"}]])
@pytest.mark.parametrize("attic", [[], [ATTIC]])
def test_a_terrace_on_other_walls_does_not_unload_a_footing(results, layers, attic):
    terrace = FLOOR | {"name": "terrace", "area_m2": 40}
    data = derived(storeys=[{"name": "EG", "floors": [terrace]}], walls=[{"name": "E", "tributary_area_m2": 60}])
    data["storeys"][1]["floors"] += layers
    data["storeys"] += attic
    data["roof"] = {"area_m2": 100, "snow_kN_m2": 1.0, "wind_kN_m2": 0.5}
    before, after = (each["foundations"]["strip"]["loads"] for each in results(data).values())
    assert after == pytest.approx(before)


def test_a_layer_does_not_hide_tributary_areas_that_count_twice(load_data):
    data = derived() | {"variants": {}}
    data["storeys"][0]["floors"].append(SCREED)
    data["walls"] = [each | {"tributary_area_m2": 40} for each in data["walls"]]
    with pytest.raises(InputError, match=r"add up to 200\.0 m², but the floor has 100\.0"):
        load_data(data)


@pytest.mark.parametrize(
    ("row", "M_Ed", "status"),
    [
        ({"kind": "layer"}, 1.35 * 13 + 3, "failed"),
        ({"kind": "roof"}, 1.35 * 4 + 3, "passed"),
        ({}, 1.35 * 4 + 3, "not checked"),
        ({"imposed_kN_m2": 1}, 1.35 * 4 + 3, "not checked"),
        ({"permanent_kN_m2": 0.5}, 1.35 * 4 + 3, "passed"),
    ],
)
def test_a_slab_passes_only_if_it_carries_the_rows_that_may_lie_on_it(results, row, M_Ed, status):
    data = derived() | {"variants": {}}
    data["storeys"][1]["floors"].append(SCREED | {"permanent_kN_m2": 9} | row)
    slab = results(data)["existing"]["slabs"]["ceiling"]
    assert (slab["M_Ed_kNm"], slab["status"]) == (pytest.approx(M_Ed * 4**2 / 8), status)
