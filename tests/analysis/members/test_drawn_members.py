"""The members of a drawn house, against hand calculations on a box and against virtual work."""

import math

import numpy as np
import pytest
from pytest import approx

import quakebook
from buildings import example
from drawn_houses import (
    F_D,
    FOOTING,
    JOISTS,
    SLAB,
    box,
    floor,
    founded,
    girder,
    part,
    random_house,
    rectangle,
    turned,
    wall,
    with_floors,
)
from quakebook.building.schema.members import Steel
from quakebook.formulas import mechanisms
from quakebook.structure.sections import steel_of


def test_a_floor_bears_off_the_middle_of_its_wall(table):
    """Each metre of S has 3 m of floor."""
    row = table(with_floors(box(), bearing_m=0.15), "piers", name="S", storey="OG")[1]
    N, e = 3 * (1.35 * 3 + 1.5 * 2), 0.25 - 0.05 + 3 / 450
    assert row["eta_top"] == approx(N / ((1 - 2 * e / 0.5) * 0.5 * F_D))
    assert row["eta_foot"] == approx((N + 1.35 * 30) / (0.9 * 0.5 * F_D))


def test_a_set_back_and_a_floor_turn_the_wall_in_opposite_ways(table):
    data = with_floors(box(), bearing_m=0.15)
    part(data, "S").update(thickness_m={"EG": 0.5, "OG": 0.3}, flush="right")
    above, own = 1.35 * (18 + 9) + 1.5 * 6, 1.35 * 9 + 1.5 * 6
    row = table(data, "piers", name="S", storey="EG")[1]
    cases = [(above + own, 0.2 * own - 0.1 * above), (above + own - 9, 0.2 * (own - 9) - 0.1 * above)]
    assert row["eta_top"] == approx(
        max(N / ((1 - 2 * max(abs(M) / N + 3 / 450, 0.025) / 0.5) * 0.5 * F_D) for N, M in cases)
    )


def test_wind_bends_a_wall_with_little_load(table):
    data = box()
    data["geometry"]["wall_wind_kN_m2"] = 2.0
    row = table(data, "piers", name="E", storey="OG")[0]
    assert (row["cut"], row["N_Ed_kN"], row["M_Ed_kNm"]) == ("mid-height", approx(15 * 3), approx(1.5 * 2 * 3 * 9 / 8))
    part(data, "E")["sheltered"] = True
    assert table(data, "piers", name="E", storey="OG")[0]["M_Ed_kNm"] == 0


def test_a_flue_thins_its_pier(table):
    data = box()
    part(data, "E")["flues"] = [{"from_m": 1, "width_m": 0.6, "depth_m": 0.2}]
    assert [row["t_m"] for row in table(data, "piers", name="E", storey="EG")] == approx([0.46, 0.5])


def test_a_beam_bears_on_its_plate(table, results):
    data = girder(100, plate={"along_m": 0.3, "across_m": 0.3})
    (row,) = table(data, "concentrated_loads", name="S")
    around = 0.09 / 0.5 * (1.35 * (30 + 18) + 1.5 * 12)
    assert (row["N_Ed_kN"], row["N_Rd_kN"]) == approx((1.35 * 50 + around, 1.5 * 0.09 * F_D))
    assert results(girder(100))["existing"]["wall_gravity"]["S"]["status"] == "not checked"
    assert (
        results(girder(600, plate={"along_m": 0.3, "across_m": 0.3}))["existing"]["wall_gravity"]["S"]["status"]
        == "failed"
    )


@pytest.mark.parametrize(
    ("name", "A", "I_y", "I_z"),
    [("IPE 300", 53.8, 8356, 604), ("HEB 200", 78.1, 5696, 2003), ("HE-A 140", 31.4, 1033, 389)],
)
def test_profiles_have_the_values_of_the_tables(name, A, I_y, I_z):
    profile = steel_of(Steel(profile=name, f_y_MPa=235), ()).profile
    assert (1e4 * profile.A, 1e8 * profile.I_y, 1e8 * profile.I_z) == approx((A, I_y, I_z), rel=0.005)


def test_a_steel_beam(table):
    (row,) = table(girder(100, section={"profile": "IPE 300", "f_y_MPa": 235, "number": 2}), "steel_members")
    M_cr_over_N_z = (
        math.sqrt(0.2893**2 / 4 + 81e6 * 15.57e-8 / (N_z := math.pi**2 * 210e6 * 602e-8 / 36) + 0.0675**2) - 0.0675
    )
    slenderness = math.sqrt(557e-6 * 235e3 / (1.13 * N_z * M_cr_over_N_z))
    Phi = 0.5 * (1 + 0.34 * (slenderness - 0.2) + slenderness**2)
    assert row["eta_bending"] == approx(1.35 * 50 * 6 / 4 / (557e-6 * 235e3), rel=2e-3)
    assert row["eta_buckling"] == approx(row["eta_bending"] * (Phi + math.sqrt(Phi**2 - slenderness**2)), rel=2e-3)
    assert row["eta_deflection"] == approx(50 * 6**3 / (48 * 210e6 * 8356e-8) / 0.02, rel=2e-3)


def test_a_steel_column(table):
    column = {"name": "post", "in_storeys": ["EG"], "at_m": [5, 3], "width_m": 0.2, "permanent_kN_m": 0}
    load = {"name": "load", "stands_on": "post", "in_storeys": ["EG"], "permanent_kN": 400}
    (row,) = table(
        box(columns=[column | {"section": {"profile": "HEB 200", "f_y_MPa": 235}}], loads=[load]), "steel_members"
    )
    # λ̄ = 3 / (0.0507 · 93.9) = 0.630, for which curve c gives 0.767.
    assert row["eta_buckling"] == approx(540 / (0.767 * 78.1e-4 * 235e3) + 54 / (570e-6 * 235e3), rel=3e-3)


def test_joists_span_between_their_bearings_and_carry_what_stands_on_them(table):
    data, span = with_floors(box(), joists=JOISTS, bearing_m=0.2), 6 - 0.5 + 0.2
    plain = 0.8 * (1.35 * 3 + 1.5 * 2) * span**2 / 8
    assert table(data, "timber_floors", name="lower")[0]["M_Ed_kNm"] == approx(plain)
    light = {"name": "light", "in_storeys": ["OG"], "weight_kN_m2": 1.0}
    for start, end, more in (([2, 3], [8, 3], 0.8 * 3 * span / 4), ([4.1, 0], [4.1, 6], 3 * span**2 / 8)):
        data["geometry"]["partitions"] = [light | {"start_m": start, "end_m": end}]
        assert table(data, "timber_floors", name="lower")[0]["M_Ed_kNm"] == approx(plain + 1.35 * more, rel=0.01)


def test_heavy_fill_governs_alone_and_weak_ends_count(table):
    row = {"name": "floor", "span_m": 5, "bearing_m": 0.1, "permanent_kN_m2": 8, "imposed_kN_m2": 0.5}
    (found,) = table(
        {"format": 1, "name": "Floor", "timber_floors": [row | {"joists": JOISTS | {"sound_ends": 0.5}}]},
        "timber_floors",
    )
    p = 1.35 * 8 * 0.8
    assert found["eta_bending"] == approx(p * 25 / 8 * 6 / (0.2 * 0.28**2) / (0.6 * 24e3 / 1.3))
    assert found["eta_bearing"] == approx(p * 2.5 / (0.5 * 0.2 * 0.1) / (0.6 * 2500 / 1.3))


def test_a_topping_that_does_not_slip_makes_one_section(table):
    """The neutral axis of the transformed section lies in the timber, so nothing cracks."""
    topping = {"thickness_m": 0.04, "f_ck_MPa": 12, "connector_spacing_m": 0.02, "K_ser_kN_m": 2e6, "F_Rd_kN": 5}
    joists = JOISTS | {"spacing_m": 0.2, "topping": topping | {"propped": True}}
    row = {"name": "floor", "span_m": 8, "bearing_m": 0.1, "permanent_kN_m2": 4, "imposed_kN_m2": 2, "joists": joists}
    (found,) = table({"format": 1, "name": "Floor", "timber_floors": [row]}, "timber_floors")
    parts = [(22e6 * 2**0.3, 0.04, 0.30), (11e6, 0.28, 0.14)]
    axis = sum(E * h * z for E, h, z in parts) / sum(E * h for E, h, _ in parts)
    EI = sum(0.2 * E * (h**3 / 12 + h * (z - axis) ** 2) for E, h, z in parts)
    assert found["eta_deflection"] == approx(5 * 1.2 * 8**4 / (384 * EI) / (8 / 300), rel=1e-3)
    assert found["eta_connectors"] == approx(
        found["V_Ed_kN"] * parts[0][0] * 0.008 * (0.3 - axis) / EI * 0.02 / 5, rel=1e-3
    )


def test_a_slab_over_a_centre_wall_and_what_it_brings_to_that_wall(table):
    data = with_floors(box(walls=[wall("C", (0, 3), (10, 3))]), slab=SLAB | {"A_s_top_cm2_m": 6}, bearing_m=0.5)
    (row,), g, q = table(data, "slabs", name="upper"), 1.35 * 3, 1.5 * 2
    reaction = (g + q) * 1.5 - (2 * g + q) * 9 / 16 / 3
    assert (row["M_support_kNm"], row["M_Ed_kNm"]) == approx(((g + q) * 9 / 8, reaction**2 / (2 * (g + q))))
    assert table(data, "load_path", name="C", storey="OG")[0]["imposed_kN"] == approx(1.25 * 3 * 2 * 10)


def virtual_work(blocks, hinges):
    """The least multiplier at which a chain of blocks, turned a little, gives off as much work as it takes.

    ``blocks`` gives for a hinge position each point's weight, and where it is before and after.
    """

    def multiplier(hinge):
        weight, before, after = (np.array(each) for each in zip(*blocks(hinge), strict=True))
        lift, sway = (after - before)[:, 1], np.abs(after - before)[:, 0]
        return (weight @ lift) / (weight @ sway)

    return min(map(multiplier, hinges))


def turned_about(point, pivot, angle):
    (x, z), (cos, sin) = np.subtract(point, pivot), (math.cos(angle), math.sin(angle))
    return np.add(pivot, (cos * x - sin * z, sin * x + cos * z))


@pytest.mark.parametrize(("N", "e"), [(0.3, 0), (1, 0), (5, 0), (1, 0.1)])
def test_bending_between_floors_by_virtual_work(N, e):
    t, h, angle = 0.3, 3.5, 1e-7

    def blocks(k):
        """The lower block turns about its outer foot, and the upper one about the crack's inner edge."""
        crack, back = (t, k * h), -angle * k / (1 - k)
        shift = turned_about(crack, (0, 0), angle) - crack
        for weight, z in ((k, k * h / 2), (1 - k, (1 + k) * h / 2), (N, h)):
            point = (t / 2 + e * (z == h), z)
            yield (
                weight,
                point,
                turned_about(point, (0, 0), angle) if z < k * h else turned_about(point, crack, back) + shift,
            )

    assert mechanisms.vertical_bending(t, h, N, e / t) == approx(
        virtual_work(blocks, np.linspace(0.3, 0.99, 691)), rel=1e-4
    )


def test_a_facade_that_nothing_holds_overturns_with_its_floors(table):
    rows = table(with_floors(box(), bearing_m=0.15), "mechanisms", name="S")
    weights = [(300, 0.25, 1.5), (108, 0.45, 3), (300, 0.25, 4.5), (108, 0.45, 6)]
    for row, own in zip(rows, (weights, weights[:2]), strict=True):
        toe = sum(each[0] for each in own) / (2 * 0.85 * 5000 / 1.4 / 1.67 * 10)

        def blocks(hinge, own=own):
            return ((weight, (x, z), turned_about((x, z), (hinge, 0), 1e-8)) for weight, x, z in own)

        assert (row["mechanism"], row["alpha_0"]) == ("overturning", approx(virtual_work(blocks, [toe]), rel=1e-5))


@pytest.mark.parametrize(
    ("holding", "kinds"),
    [({"holds_walls": True}, ["vertical bending"] * 2), ({}, ["overturning"] * 2)],
)
def test_whether_a_floor_holds_a_wall_is_an_input(table, holding, kinds):
    data = with_floors(box(walls=[wall("C", (0, 3), (10, 3))]), **holding)
    assert [row["mechanism"] for row in table(data, "mechanisms", name="W")] == kinds
    assert [row["mechanism"] for row in table(data, "mechanisms", name="C")] == ["vertical bending"] * 2


def test_a_tall_wall_is_the_pier_that_one_would_list(table):
    data = box()
    data["storeys"].append({"name": "2.OG", "height_m": 3.0})
    data["geometry"]["floors"].append(floor("top", ["2.OG"], rectangle(0, 0, 10, 6)))
    pier = {"name": "E", "support": "cantilever", "material": "brick", "depth_m": 0.5, "width_m": 6, "height_m": 9}
    data["rocking"] = [
        pier | {"foot_level_m": 0, "direction": "x", "weights": [{"z_m": z, "weight_kN": 180} for z in (1.5, 4.5, 7.5)]}
    ]
    assert table(data, "mechanisms", name="E", mechanism="tall pier")[0]["alpha"] == approx(
        table(data, "rocking")[0]["alpha"]
    )


def test_a_gable_and_the_force_that_would_hold_it(table):
    data = box()
    part(data, "E")["crowns"] = [{"kind": "gable", "height_m": 3, "thickness_m": 0.15}]
    (row,) = (each for each in table(data, "mechanisms", name="E") if each["z_m"] == 6)
    a_z = 0.8 * 1.2 * 2.5 * 6 / 5 * math.sqrt(1.01)
    assert (row["alpha_0"], row["anchor_kN_m"]) == approx((1.5 * 0.15 / 3, 0.15 * 20 * 1.5 / 3 * a_z / 9.81), rel=0.02)


def test_a_footing_takes_the_shear_of_its_wall(table):
    data = founded() | {"site": {"a_gR_m_s2": 8, "ground_type": "B"}}
    (row,), V = table(data, "ground", name="E"), max(each["V_Rd_kN"] for each in table(data, "walls", wall="E"))
    N = 6 * (60 + 0.9 * 0.6 * 25)
    assert (row["N_Ed_kN"], row["eta_sliding"]) == approx((N, V / (N * math.tan(math.radians(32.5 * 2 / 3)) / 1.1)))


def test_only_the_added_load_settles(table):
    assert [row["eta_settlement"] for row in table(founded(), "ground", "more")] == [None, 0, None, 0]
    S, E, *_ = table(founded(E_s_MPa=20), "ground", "more")
    assert (S["added_kPa"], E["settlement_mm"]) == (approx(3 * 3 / 0.9), 0)
    # Under a strip f lies between 1 and 2.
    assert 1 < S["settlement_mm"] / (10 * 0.9 / 20) < 2
    assert S["rotation_permille"] == approx(S["settlement_mm"] / 6)


def test_a_failure_of_today_is_told_from_one_of_the_conversion(results):
    data = with_floors(founded(), joists=JOISTS, bearing_m=0.2)
    part(data, "E")["footing"] = part(data, "S")["footing"] = FOOTING | {"width_m": 0.2}
    causes = {(each["check"], each["name"]): each["cause"] for each in results(data)["more"]["checks"]}
    assert [causes[key] for key in (("foundation", "E"), ("foundation", "S"), ("timber floor", "upper"))] == [
        "today",
        "today, and worse",
        "conversion",
    ]


def test_turning_a_house_changes_no_member(results):
    data = random_house(2)
    part(data, "joists").update(joists=JOISTS, bearing_m=0.15)
    first, other = (
        {(c["check"], c["name"]): c["utilisation"] or 0 for c in results(each)["existing"]["checks"]}
        for each in (data, turned(data, 37))
    )
    assert other == approx(first, rel=1e-3)


@pytest.fixture(scope="module")
def corner():
    building = quakebook.load(quakebook.resources.examples()["corner-house"], {"method.model": "cantilevers"})
    return quakebook.assess(building).to_dict()["variants"]


def test_no_member_of_the_corner_house_is_without_a_status(corner):
    geometry, rows = (
        example("corner-house")["geometry"],
        {(each["check"], each["name"]) for each in corner["existing"]["checks"]},
    )
    for each in geometry["walls"]:
        on_ground = ("foundation", "sliding", "seismic bearing", "settlement") * ("footing" in each)
        assert {(kind, each["name"]) for kind in ("wall gravity", "out of plane", *on_ground)} <= rows
    assert {each["name"] for key in ("beams", "floors", "roofs") for each in geometry[key]} <= {
        name for _, name in rows
    }


@pytest.mark.parametrize(
    ("kind", "name", "load"),
    [
        ("wall gravity", "yard", {"permanent_kN_m": 500, "in_storeys": ["1.OG"]}),
        ("foundation", "side yard", {"permanent_kN_m": 500, "in_storeys": ["KG"]}),
        ("timber floor", "side joists", {"imposed_kN_m2": 3, "in_storeys": ["EG"]}),
        ("timber floor", "top floor", {"permanent_kN": 40, "at_m": [20, 3], "in_storeys": ["3.OG"]}),
        ("beam", "shop beam 2", {"permanent_kN_m": 20, "in_storeys": ["EG"]}),
    ],
)
def test_overloading_a_member_fails_it_by_name(results, corner, kind, name, load):
    data = example("corner-house") | {"variants": {}, "method": {"model": "cantilevers"}}
    data["geometry"]["loads"] = [{"name": "more", "stands_on": name, **load}]
    statuses = [
        next(c["status"] for c in each["existing"]["checks"] if (c["check"], c["name"]) == (kind, name))
        for each in (corner, results(data))
    ]
    assert statuses == ["passed", "failed"]
