"""A drawn house in the earthquake: against the same house listed, and with skew walls against statics."""

import math
from itertools import product

import numpy as np
import pytest
from pytest import approx

import quakebook
from buildings import example
from drawn_houses import FOOTING, box, floor, house, part, turned, wall
from quakebook.analysis import questions

WINDOWS = {"width_m": 1.0, "sill_m": 0.9, "height_m": 1.5}


def both_ways(diaphragm, model, windows):
    """The box with a centre wall off its middle."""
    drawn = box(walls=[wall("M", (0, 2), (10, 2), 0.3)]) | {"diaphragm": diaphragm}
    # What a listed frame takes by default.
    drawn["method"] |= {"model": model, "second_order": False, "frame_ends_at": "first_failure"}
    for row in drawn["geometry"]["walls"]:
        row["bonded"] = False
    drawn["materials"]["brick"]["interlock"] = 0.2
    places = {
        "S": ("x", 5, 0, 10),
        "M": ("x", 5, 2, 30),
        "N": ("x", 5, 6, 20),
        "W": ("y", 0, 3, 0),
        "E": ("y", 10, 3, 0),
    }
    listed = {key: value for key, value in drawn.items() if key != "geometry"}
    floors = [{"name": "floor", "area_m2": 60, "permanent_kN_m2": 3, "imposed_kN_m2": 2}]
    listed["storeys"] = [storey | {"floors": floors} for storey in drawn["storeys"]]
    listed["plan"] = {"length_x_m": 10, "length_y_m": 6}
    listed["walls"] = [
        {"name": name, "direction": direction, "x_m": x, "y_m": y, "tributary_area_m2": area, "material": "brick"}
        | {"length_m": 10 if direction == "x" else 6, "thickness_m": part(drawn, name)["thickness_m"]}
        for name, (direction, x, y, area) in places.items()
    ]
    for row in listed["walls"] if windows else ():
        row["openings"] = part(drawn, row["name"])["openings"] = [WINDOWS | {"from_m": row["length_m"] / 2 - 0.5}]
    # By hand: the centre wall has 18 kN/m a storey, the others 30, less their windows; 1.5 storeys count.
    centre = 1.5 * (180 - 9 * windows)
    rest = 2 * 216 + 1.5 * (960 - 60 * windows)
    listed["plan"]["mass_centre_y_m"] = (2 * centre + 3 * rest) / (centre + rest)
    return drawn, listed


# A drawn frame has its own shares at each level, and beside a window the axial force of the pier's mid-height.
@pytest.mark.parametrize(
    ("diaphragm", "model", "windows"),
    [*product(["flexible", "rigid"], ["cantilevers"], [False, True]), ("rigid", "equivalent_frame", False)],
)
def test_a_rectangular_house_gives_the_same_alpha_drawn_and_listed(results, diaphragm, model, windows):
    drawn, listed = (results(each)["existing"] for each in both_ways(diaphragm, model, windows))
    assert drawn["total_mass_t"] == approx(listed["total_mass_t"])
    assert drawn["mass_shares"] == approx(listed["mass_shares"])
    assert {name: own["linear"]["N_kN"] for name, own in drawn["walls"].items()} == approx(
        {name: own["linear"]["N_kN"] for name, own in listed["walls"].items()}
    )
    # A listed house has one centre of mass, and a drawn one has its own at each level.
    for name in "xy":
        assert drawn["directions"][name]["alpha"] == approx(listed["directions"][name]["alpha"], rel=1e-3)


def test_the_analyses_follow_the_most_wall(results):
    first, found = (results(each)["existing"] for each in (box(), turned(box(), 70)))
    assert found["x_direction_deg"] == approx(-20)
    assert found["directions"]["y"]["alpha"] == approx(first["directions"]["x"]["alpha"])


def test_piers_are_what_no_opening_cuts(load_data):
    data = box()
    door = {"from_m": 2, "width_m": 1, "height_m": 2, "in_storeys": ["EG"]}
    part(data, "N")["openings"] = [door, door | {"from_m": 7, "in_storeys": ["OG"]}]
    part(data, "E")["flues"] = [{"from_m": 2, "width_m": 1.5, "depth_m": 0.2}]
    piers = load_data(data).existing.gravity.walls
    assert [(piers[f"N.{n}"].wall.length, *piers[f"N.{n}"].wall.centre) for n in (1, 2, 3)] == [
        approx(each) for each in ((2, 9, 6), (4, 5, 6), (2, 1, 6))
    ]
    assert piers["E"].wall.thicknesses == approx((0.45, 0.45))


def test_a_wall_may_go_on_upwards_under_another_name(results):
    data = box(walls=[wall("upper S", (10, 0), (0, 0), {"OG": 0.5})])
    part(data, "S")["thickness_m"] = {"EG": 0.5}
    assert results(data)["existing"]["walls"]["S"]["linear"] == approx(
        results(box())["existing"]["walls"]["S"]["linear"]
    )


def test_a_wing_s_walls_brace_that_wing_alone(results):
    corners = [[0, 0], [12, 0], [12, 4], [4, 4], [4, 10], [0, 10]]
    names = ("S", "E", "yard", "side", "N", "W")
    walls = [wall(name, corners[i], corners[(i + 1) % 6], 0.05) for i, name in enumerate(names)]
    data = house(
        [{"name": "EG", "height_m": 3}], walls=walls, floors=[floor("F", ["EG"], corners, 80, 0, two_way=True)]
    )
    data["materials"]["brick"]["unit_weight_kN_m3"] = 3
    shares = results(data)["existing"]["mass_shares"]
    assert [shares[name] for name in ("S", "yard", "N")] == approx([36 / 72, 16 / 72, 20 / 72], abs=2e-3)


def diamond():
    """Four like walls at ±30° to x, and two along y."""
    reach, rise = 6 * math.cos(math.pi / 6), 3
    corners = [[-reach, -1], [0, -1 - rise], [reach, -1], [reach, 1], [0, 1 + rise], [-reach, 1]]
    walls = [wall(f"W{i}", corners[i], corners[(i + 1) % 6]) for i in range(6)]
    walls.append(wall("spine", (0, -4), (0, 4), 1.2))
    data = house([{"name": "EG", "height_m": 3}], walls=walls, floors=[floor("F", ["EG"], corners, two_way=True)])
    return data | {"diaphragm": "rigid"}


def test_a_skew_wall_acts_along_its_own_axis(results):
    found = results(diamond() | {"method": {"model": "cantilevers", "idealisation": "initial_stiffness"}})["existing"]
    one, cos = found["walls"]["W0"]["uniform"], math.cos(math.pi / 6)
    centric = next(each for each in found["directions"]["x"]["analyses"] if each["eccentricity"] == 0)
    for each in (centric, found["directions"]["x"]["systems"][0]):
        assert each["F_y_kN"] == approx(4 * one["V_Rd_kN"] * cos)
        assert each["d_u_mm"] == approx(one["d_u_mm"] / cos)
        assert each["F_y_kN"] / each["d_y_mm"] * 1000 == approx(4 * one["k_kN_m"] * cos**2)


def test_the_linear_methods_give_a_skew_wall_its_force_along_its_axis(results):
    data = diamond() | {"linear": {"behaviour_factor": 1.5, "regular_in_elevation": True}}
    found = results(data)["existing"]
    method, k, cos = found["linear"]["x"]["lateral_force"], found["walls"]["W0"]["uniform"]["k_kN_m"], math.sqrt(0.75)
    assert method["T_1_s"] == approx(2 * math.pi * math.sqrt(found["total_mass_t"] / (4 * k * cos**2)))
    assert method["wall_shears_kN"]["W0"] > 0.75 * method["base_shear_kN"] / (4 * cos)


def test_a_chamfer_moves_with_its_facade(results):
    shares = results(example("corner-house") | {"method": {"model": "cantilevers"}})["existing"]["mass_shares"]
    assert "chamfer" not in shares
    assert sum(shares.values()) == approx(2)


def test_the_further_methods_run_on_a_skew_house(results):
    data = diamond()
    data["materials"]["brick"] |= {"f_k_MPa": 3.5, "f_vk0_MPa": 0.1, "unit_class": 12, "unit_type": "solid"}
    data["materials"]["brick"] |= {"biaxial": {"f_ty_MPa": 0.1}}
    del data["materials"]["brick"]["f_vm0_MPa"]
    rules = dict.fromkeys(("regular_in_elevation", "regular_in_plan", "layout_rules_kept"), True)
    data |= {"din4149": {"zone": 1, "subsoil": "B-R"} | rules, "first_damage": {"cell_m": 0.5}}
    data |= {
        "time_history": {"artificial_records": 1},
        "measured_modes": [{"name": "m", "direction": "x", "frequency_Hz": 20}],
    }
    first, found = (results(each)["existing"] for each in (data, turned(data, 20)))
    assert first["measurement"]["modes"][0]["fitted_Hz"] == approx(20)
    assert found["first_damage"]["alpha"] == approx(first["first_damage"]["alpha"], rel=1e-6)
    assert found["din4149"]["walls"]["W0"] == approx(first["din4149"]["walls"]["W0"])
    assert found["time_history"]["x"]["linear"]["base_shear_kN"] == approx(
        first["time_history"]["x"]["linear"]["base_shear_kN"]
    )


def test_the_owner_s_questions_of_a_drawn_house(load_data):
    data = box()
    for row in data["geometry"]["walls"]:
        row["footing"] = FOOTING | {"width_m": 0.4 if row["name"] == "S" else 0.9}
    data |= {
        "occupancy": {"dwellings": 4},
        "measures": [{"name": "wider", "cost": 1, "foundation": "S", "width_m": 0.7}],
    }
    data |= {"uncertainties": [{"name": "none", "quantity": "imposed_load", "variation": 0, "mean_factor": 2}]}
    building = load_data(data | {"sampling": {"samples": 256}})
    assert [each.name for each in questions.cheapest_measures(building, "existing").attempts[-1].measures] == ["wider"]
    sampled = questions.sample(building, "existing")
    for name in ("lower", "upper"):
        part(data, name)["imposed_kN_m2"] = 4
    doubled = quakebook.assess(load_data(data)).variants["existing"]
    assert np.unique(sampled.alpha.round(9)) == approx([doubled.alpha])
    assert sampled.utilisations["foundation", "S"][0] == approx(doubled.members["foundations"]["S"].utilisation)
