"""The frame of a whole drawn house: its floors, its forces, and what it leaves unchanged."""

import copy
import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import quakebook
from buildings import accepting, cottage, shared
from drawn_houses import (
    beam,
    box,
    floor,
    founded,
    framed,
    house,
    mirrored,
    part,
    rectangle,
    turned,
    wall,
    with_floors,
    with_wall_split,
    with_walls_reversed,
)
from quakebook.analysis.earthquake.frame.pushovers import frame_earthquake
from quakebook.analysis.result import VariantResult
from random_frames import random_drawn_frame


@pytest.fixture
def pushed(load_data):
    def earthquake(data):
        variant = load_data(data).existing
        return frame_earthquake(variant, variant.skeleton, variant.actions["SD"], with_tests=False)

    return earthquake


def bricks(data, **more):
    data["materials"]["brick"] |= {"unit_type": "solid"} | more
    return framed(data)


def elastic(data, G_d, **more):
    return with_floors(copy.deepcopy(data), G_d_kN_m=G_d, **more) | {"diaphragm": "elastic"}


def with_cross_wall(thickness=0.15):
    return bricks(box(walls=[wall("cross", (4, 0), (4, 6), thickness, bearing=False)]))


def codes(variant):
    return {each["code"] for each in variant["warnings"] if each["doubt"]}


def test_the_existing_building_sets_the_default_model_for_all_variants(load_data):
    drawn = framed(box()) | {"variants": {"tied": {"diaphragm": "rigid"}}}
    assert [each.model for each in load_data(drawn).variants.values()] == ["equivalent_frame"] * 2
    redrawn = {key: drawn[key] for key in ("geometry", "materials")} | {"walls": None, "mass_shares": None}
    redrawn["storeys"] = [{"name": name, "mass_t": None} for name in ("EG", "OG")]
    listed = cottage() | {"variants": {"drawn": redrawn}}
    assert [each.model for each in load_data(listed).variants.values()] == ["cantilevers"] * 2


def test_elastic_floors_need_a_drawing_and_a_concrete_one_its_stiffness(load_data):
    with pytest.raises(quakebook.InputError, match="diaphragm: Elastic floors need a drawn house"):
        load_data(cottage() | {"diaphragm": "elastic"})
    with pytest.raises(quakebook.InputError, match=r"floors\[lower\].G_d_kN_m: This key is missing"):
        load_data(with_floors(framed(box()), kind="concrete") | {"diaphragm": "elastic"})


def test_very_stiff_floors_give_the_result_of_one_rigid_body(load_data, pushed):
    """The reference has no bays: its walls follow the three unknowns of each level."""
    data = with_cross_wall()
    variant = load_data(data | {"diaphragm": "rigid"}).existing
    tied = replace(variant.skeleton, is_tied=True, bays=(), anchors=(), seams=())
    expected = [each.alpha for each in frame_earthquake(variant, tied, variant.actions["SD"]).pushovers]
    assert len(expected) == 24
    for each in (data | {"diaphragm": "rigid"}, elastic(data, 1e7)):
        assert [one.alpha for one in pushed(each).pushovers] == approx(expected, rel=0.02)


@pytest.mark.parametrize("G_d", [0.01, 60, 350])
def test_very_soft_floors_give_no_more_than_the_weakest_wall_by_itself(pushed, G_d):
    alone = pushed(with_cross_wall())
    assert (alone.governing.line, len(alone.pushovers)) == ("cross", 20)
    assert 0.9 * alone.alpha < pushed(elastic(with_cross_wall(), G_d)).alpha < 1.1 * alone.alpha


def test_a_bay_is_a_shear_panel(table):
    """Between two rigid walls, the cross wall and its mass swing on G_d·b/a to each side."""
    data = elastic(with_cross_wall(0.05), 2000)
    data["materials"] |= {"hard": data["materials"]["brick"] | {"E_MPa": 40000, "G_MPa": 20000}}
    data["materials"]["brick"] |= {"E_MPa": 50, "G_MPa": 15}
    data["storeys"], data["geometry"]["floors"] = data["storeys"][:1], data["geometry"]["floors"][:1]
    for name in "SENW":
        part(data, name).update(material="hard", bonded=False)
    mass = (5 * 6 * (3 + 0.3 * 2) + 2 * 5 * 15 + 6 * 1.5) / 10
    own = 1 / (3**3 / (3 * 5e4 * 0.05 * 6**3 / 12) + 1.2 * 3 / (1.5e4 * 0.3))
    first, *_ = table(data, "frame_modes")
    assert first["T_s"] == approx(2 * math.pi * math.sqrt(mass / (own + 2000 * 6 * (1 / 4 + 1 / 6))), rel=0.01)


def test_the_modes_under_rigid_floors_have_all_of_the_mass_and_its_inertia(load_data):
    data = bricks(box()) | {"diaphragm": "rigid"}
    data["storeys"], data["geometry"]["floors"] = data["storeys"][:1], data["geometry"]["floors"][:1]
    for each in data["geometry"]["walls"]:
        each["bonded"] = False
    variant = load_data(data).existing
    (level,), modes = variant.masses.levels, VariantResult(variant).frame_modes
    k_x, k_y = (2 / (27 / (3 * 1.2e6 * 0.5 * D**3 / 12) + 3.6 / (4.8e5 * 0.5 * D)) for D in (10, 6))
    squares = level.mass / k_y, level.mass / k_x, level.inertia / (9 * k_x + 25 * k_y)
    assert [each.T for each in modes[:3]] == approx(2 * math.pi * np.sqrt(squares), rel=0.01)
    assert np.array([each.shares for each in modes[:3]]) == approx(np.array([[0, 1], [1, 0], [0, 0]]), abs=1e-3)


def test_a_hole_through_a_floor_parts_the_house(pushed):
    data = bricks(box(walls=[wall(name, (x, 0), (x, 6), 0.3) for name, x in (("A", 4), ("B", 6))]))
    data["geometry"]["floors"] = [
        floor(name, ["EG", "OG"], rectangle(left, 0, left + 4, 6)) for name, left in (("west", 0), ("east", 6))
    ]
    found = pushed(data | {"diaphragm": "rigid"}).directions
    assert {each.line for each in found["x"].pushovers} == {None}
    assert {frozenset(each.line.split(" + ")) for each in found["y"].pushovers} == {frozenset("WA"), frozenset("BE")}


def test_a_wall_that_soft_floors_cannot_relieve_ends_the_curve(pushed):
    data = with_cross_wall(0.08)
    rigid = pushed(data | {"diaphragm": "rigid"}).directions["y"]
    part(data, "upper")["G_d_kN_m"] = 4e5
    found = pushed(data | {"diaphragm": "elastic"}).directions["y"]
    assert (found.governing.push.ending, found.governing.governing) == ("wall lost", "cross")
    assert found.governing.curve.F[-1] > 0.8 * found.governing.curve.F_y
    assert found.alpha < rigid.alpha
    assert {each.push.ending for each in rigid.pushovers} == {"strength drop"}


def test_the_curve_goes_on_past_a_small_pier(pushed):
    data = bricks(box()) | {"diaphragm": "rigid"}
    for name in "SN":
        slots = [{"from_m": left, "width_m": 1, "sill_m": 1.2, "height_m": 0.6} for left in (3.6, 5.4)]
        part(data, name)["openings"] = slots
    first, going_on = (pushed(framed(data, frame_ends_at=each)).directions["x"] for each in ("first_failure", None))
    assert first.governing.part.patch.width == approx(0.8)
    assert going_on.governing.curve.d_u > 1.5 * first.governing.curve.d_u


def staggered():
    """No strip of the long walls goes from the base to the top."""
    data = bricks(box())
    for name in "SN":
        rows = (("EG", 0.05), ("OG", 2.5))
        part(data, name)["openings"] = [
            {
                "from_m": left,
                "width_m": 2.54 if storey == "OG" else 2.5,
                "height_m": 2,
                "count": 2,
                "spacing_m": 4.9,
                "in_storeys": [storey],
            }
            for storey, left in rows
        ]
    return data


def test_openings_that_do_not_line_up_need_no_hand_method(load_data, results):
    with pytest.raises(quakebook.InputError, match="No wall braces the direction x"):
        load_data(framed(staggered(), model="cantilevers"))
    found, solid = (results(each)["existing"] for each in (staggered(), bricks(box())))
    assert (found["walls"], found["directions"]["x"]["systems"]) == ({}, [])
    assert 0 < found["directions"]["x"]["F_y_kN"] < solid["directions"]["x"]["F_y_kN"]
    assert "floors_not_checked" in codes(found)


def test_a_storey_on_beams_needs_a_stiff_floor_under_it(load_data, pushed):
    data = bricks(box(beams=[beam(f"under {x}", ["EG"], (x, 0), (x, 6)) for x in (2, 8)]))
    for name, x in (("W", 2), ("E", 8)):
        part(data, name)["thickness_m"] = {"EG": 0.5}
        data["geometry"]["walls"].append(wall(f"upper {name}", (x, 0), (x, 6), {"OG": 0.3}))
    with pytest.raises(quakebook.InputError, match="No wall braces the direction y in OG"):
        load_data(data)
    found = pushed(data | {"diaphragm": "rigid"}).directions["y"]
    skeleton = found.governing.model.skeleton
    shares = {plane.name: share for plane, share in zip(skeleton.planes, skeleton.shares[1], strict=True)}
    assert shares == approx({"S": 0.5, "N": 0.5, "W": 0, "E": 0, "upper W": 0.5, "upper E": 0.5})
    assert found.alpha > 0


def test_a_low_wall_braces_only_the_mass_of_its_own_level(pushed):
    found = [each for each in pushed(with_cross_wall({"EG": 0.2})).pushovers if each.line == "cross"]
    # Five metres of the floor, and of the two long walls from the middle of one storey to that of the next.
    assert [(each.m_star, each.pattern.gamma) for each in found] == [approx(((108 + 300 + 36) / 10, 1), rel=1e-3)] * 4


@pytest.mark.parametrize("diaphragm", ["flexible", "rigid"])
def test_the_footings_take_the_base_shear_and_its_moment(pushed, diaphragm):
    data = framed(founded(), second_order=False) | {"diaphragm": diaphragm, "variants": {}}
    one = pushed(data).frames[0]
    N, H, M = ({name: own[:, index] for name, own in one.on_footings.items()} for index in range(3))
    zero, along = 0 * one.push.F, [name for name in "SN" if name in H]
    assert sum(N.values())[:-1] == approx(zero[:-1], abs=0.1)
    assert sum(H[name] for name in along)[:-2] == approx(one.push.F[:-2], abs=0.5)
    assert (sum(M[name] for name in along) + 5 * (N["E"] - N["W"]))[:-2] == approx(
        one.pattern.H0 * one.push.F[:-2], abs=2
    )


def test_a_floor_and_its_anchors_bring_the_base_shear_to_the_walls(table, pushed):
    """One elastic storey. The short walls take half each, and their share of the accidental torsion."""
    data = elastic(bricks(box()), 1e8, shear_strength_kN_m=20, anchor_strength_kN_m=2)
    data["storeys"], data["geometry"]["floors"] = data["storeys"][:1], data["geometry"]["floors"][:1]
    for each in data["geometry"]["walls"]:
        each["bonded"] = False
    (row,), across = (
        table(data, "diaphragms"),
        [each for each in pushed(data).directions["y"].pushovers if each.eccentricity],
    )
    F = max(each.curve.k_initial * each.oscillator.trial(0.25 * 0.8).needed for each in across)
    k_x, k_y = (1 / (27 / (3 * 1.2e6 * 0.5 * D**3 / 12) + 3.6 / (4.8e5 * 0.5 * D)) for D in (10, 6))
    expected = F * (0.5 + 0.05 * 10 * 5 * k_y / (2 * 25 * k_y + 2 * 9 * k_x)) / 6
    assert (row["v_anchor_kN_m"], row["wall"] in "EW") == (approx(expected, rel=0.03), True)
    assert row["v_floor_kN_m"] == approx(expected, rel=0.03)
    assert (row["eta_floor_shear"], row["status"]) == (approx(row["v_floor_kN_m"] / 20), "failed")


def test_a_stiff_floor_without_its_strengths_is_not_checked(table):
    data = bricks(box()) | {"diaphragm": "rigid"}
    assert {(row["name"], row["status"]) for row in table(data, "checks", check="floor anchors")} == {
        ("lower", "not checked"),
        ("upper", "not checked"),
    }
    data["verified_elsewhere"] = [{"name": "chapter 3", "checks": ["diaphragm"]}]
    assert [row["verified_elsewhere"] for row in table(data, "checks", check="floor shear")] == ["chapter 3"] * 2


def at_alpha(results, data, alpha):
    """As the existing building, at a site at which its α is this many times the least."""
    data["accepted"] = accepting("low_strength", "floor_too_weak", "low_seismicity")
    data["site"]["a_gR_m_s2"] *= results(data)["existing"]["alpha"] / (0.85 * alpha)
    return results(data | {"consequence_class": "CC3", "site": data["site"] | {"importance_factor": 1}})["existing"]


@pytest.mark.parametrize(
    ("units", "is_held"), [("solid", False), ("hollow", True), ("calcium_silicate", True), (None, True)]
)
def test_the_tested_drift_holds_back_all_but_solid_bricks(results, units, is_held):
    data = bricks(box(), unit_type=units)
    for each in data["geometry"]["walls"]:
        each["bonded"] = True
    found = at_alpha(results, data, 1.02)
    assert found["alpha_tested_drift"] < 0.85 < found["alpha"]
    assert ("tested_drift" in codes(found), found["earthquake_status"]) == (
        is_held,
        "outside the method" if is_held else "passed",
    )


def test_a_pass_that_needs_the_bond_needs_the_file_to_give_it(results):
    data = with_cross_wall()
    assert "bond_assumed" in codes(at_alpha(results, copy.deepcopy(data), 1.02))
    for each in data["geometry"]["walls"]:
        each["bonded"] = True
    assert at_alpha(results, data, 1.02)["earthquake_status"] == "passed"


@pytest.mark.parametrize(
    "loss",
    [
        {"diaphragm": "flexible"},
        {"geometry": {"floors": [{"name": "upper", "G_d_kN_m": 100}]}},
        {"geometry": {"walls": [{"name": "S", "bonded": False}]}},
        {"geometry": {"walls": [{"name": "S", "spandrels": {"kind": "link"}}]}},
    ],
)
def test_what_a_variant_takes_from_the_frame_counts_as_lost_structure(load_data, loss):
    (earlier,) = load_data(elastic(bricks(box()), 2e4) | {"variants": {"v": loss}}).variants["v"].earlier
    assert earlier.has_lost_structure
    assert earlier.restored.skeleton.bays == earlier.then.skeleton.bays
    assert earlier.restored.skeleton.junctions == earlier.then.skeleton.junctions


def test_without_its_added_load_a_variant_has_the_earlier_frame(load_data):
    building = load_data(framed(founded()))
    (earlier,) = building.variants["more"].earlier
    assert earlier.unloaded.skeleton.piers == building.existing.skeleton.piers != earlier.now.skeleton.piers


def hall(floors, *walls, across=1.2):
    """One storey of 12 × 8 m, with a short wall in the middle of each end."""
    long = [wall(name, (0, y), (12, y), 0.3) for name, y in (("S", 0), ("N", 8))]
    short = [wall(name, (x, 4 - across / 2), (x, 4 + across / 2), 0.3) for name, x in (("W", 0), ("E", 12))]
    data = house([{"name": "EG", "height_m": 3}], walls=[*long, *short, *walls], floors=floors)
    return bricks(data) | {"diaphragm": "rigid"}


def slab(name, outline, **more):
    return floor(name, ["EG"], outline, shear_strength_kN_m=80, anchor_strength_kN_m=50, **more)


def test_a_gap_parts_a_floor_however_it_is_drawn(pushed):
    with_hole = hall([slab("F", rectangle(0, 0, 12, 8), holes=[{"outline_m": rectangle(8, 0, 8.9, 8)}])])
    as_two = hall([slab("A", rectangle(0, 0, 8, 8)), slab("B", rectangle(8.9, 0, 12, 8))])
    for each in (with_hole, as_two):
        found = {one.line: one.m_star for one in pushed(each).directions["y"].pushovers}
        # Each part brings all of its own floor to its own wall.
        assert found["W"] - found["E"] > 0.95 * (8 - 3.1) * 8 * 3.6 / 10


def test_a_notch_narrows_a_floor_like_a_hole(table):
    notch = [[0, 0], [5, 0], [5, 7], [7, 7], [7, 0], [12, 0], [12, 8], [0, 8]]
    floors = (
        slab("F", notch, two_way=True),
        slab("F", rectangle(0, 0, 12, 8), two_way=True, holes=[{"outline_m": rectangle(5, 0, 7, 7)}]),
    )
    whole, *narrowed = (
        table(hall([each]), "diaphragms")[0]["v_floor_kN_m"] for each in (slab("F", rectangle(0, 0, 12, 8)), *floors)
    )
    assert narrowed[0] == approx(narrowed[1], rel=0.02)
    assert narrowed[0] > 5 * whole


@pytest.mark.parametrize("diaphragm", ["flexible", "rigid"])
@pytest.mark.parametrize("gap", [0.1, 1.5])
def test_a_wall_that_no_floor_touches_braces_only_itself(pushed, diaphragm, gap):
    garden = wall("garden", (12.3 + gap, -1), (12.3 + gap, 9), 0.3)
    alone, beside = (
        pushed(hall([slab("F", rectangle(0, 0, 12, 8))], *walls) | {"diaphragm": diaphragm}) for walls in ([], [garden])
    )
    own = ([one.m_star for one in each.directions["y"].pushovers if one.line != "garden"] for each in (beside, alone))
    assert next(own) == approx(next(own), rel=0.005)


def test_a_floor_that_no_wall_holds_in_one_direction_is_outside_the_method(results):
    holes = [{"outline_m": rectangle(left, 0, left + 1, 8)} for left in (2, 9)]
    assert "floors_not_checked" in codes(
        results(hall([slab("F", rectangle(0, 0, 12, 8), holes=holes)], across=6))["existing"]
    )


def test_rigid_floors_say_nothing_of_a_level_that_has_only_a_roof(load_data):
    data = bricks(box()) | {"diaphragm": "rigid"}
    assert not load_data(data).existing.gravity.bays
    top = data["geometry"]["floors"].pop()
    data["geometry"]["roofs"] = [top | {"pitch_deg": 10, "snow_kN_m2": 1, "wind_kN_m2": 0}]
    assert load_data(data).existing.gravity.bays


def test_vents_only_thin_a_wall(pushed):
    data = bricks(box())
    solid = pushed(data).directions["y"].governing.curve
    for name in "EW":
        part(data, name)["openings"] = [
            {"from_m": 2, "width_m": 0.15, "sill_m": 2.5, "height_m": 0.15, "count": 2, "spacing_m": 2}
        ]
    vented = pushed(data).directions["y"].governing.curve
    assert vented.d_u == approx(solid.d_u, rel=0.01)
    assert 0.95 * solid.F_y < vented.F_y < solid.F_y


def test_no_curve_rises_as_a_wall_topples(pushed):
    for across in (1.2, 3):
        data = hall([floor("F", ["EG", "OG"], rectangle(0, 0, 12, 8))], across=across)
        data["storeys"].append({"name": "OG", "height_m": 3})
        for one in pushed(data).frames:
            assert one.curve and np.all(np.diff(one.push.F)[np.diff(one.push.d) == 0] <= 0.02 * one.curve.F_y)


def test_a_house_that_turns_on_its_core_is_outside_the_method(results):
    corners = rectangle(4.5, 2.5, 7.5, 5.5)
    data = hall([slab("F", rectangle(0, 0, 12, 8), two_way=True, cantilever_m=5)])
    data["geometry"]["walls"] = [wall(f"core {i}", corners[i], corners[(i + 1) % 4], 0.4) for i in range(4)]
    data["geometry"]["columns"] = [
        {"name": f"post {i}", "in_storeys": ["EG"], "at_m": at, "width_m": 0.3, "permanent_kN_m": 1}
        for i, at in enumerate(rectangle(0, 0, 12, 8))
    ]
    assert "mode_turns" in codes(results(data)["existing"])


@pytest.mark.parametrize("seed", [1, 4, 15])
def test_a_random_house_finishes_and_is_the_same_however_it_is_drawn(pushed, seed):
    data = random_drawn_frame(seed, tied=seed % 2 == 1)
    found, other = pushed(data), pushed(turned(mirrored(with_walls_reversed(data)), 113))
    assert all(each.curve for each in found.frames)
    assert sorted(each.alpha for each in other.pushovers) == approx(
        sorted(each.alpha for each in found.pushovers), rel=1e-3
    )


def test_a_wall_in_two_rows_is_one_wall(pushed):
    data = with_cross_wall() | {"diaphragm": "rigid"}
    assert pushed(with_wall_split(data, "S", 7)).alpha == approx(pushed(data).alpha, rel=2e-3)


def test_the_frames_that_the_first_release_got_wrong():
    slipping, tied = (
        quakebook.assess(quakebook.load(shared(f"faults/passes/{name}")))
        for name in ("frame-shear-rotation.yaml", "corner-tied-frame.xlsx")
    )
    assert slipping.variants["attic"].alpha == approx(0.69, abs=0.01)
    assert all(each.earthquake.converged for each in tied.variants.values())
