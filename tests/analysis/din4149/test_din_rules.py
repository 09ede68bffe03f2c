"""DIN 4149: the minimum requirements, the waiver, and the conditions of the calculation."""

import pytest

from buildings import example
from further_buildings import box, codes
from quakebook.analysis.din4149.calculation import din_masonry


def house(storeys=2, height=2.6, unit_class=12, north=None, **din):
    """With 3 m² of wall in x and 2 m² in y, on 80 m². All walls are 5 m long, so k = 1.75."""
    rules = {"regular_in_elevation": True, "regular_in_plan": True, "layout_rules_kept": True}
    data = box(storeys, din4149={"zone": 1, "subsoil": "A-R", **rules, **din})
    strengths = {"f_k_MPa": 6.9, "f_vk0_MPa": 0.11, "E_over_f_k": 950, "gamma_M": 1.67}
    data["materials"] = {"brick": strengths | {"unit_class": unit_class, "unit_type": "perforated"}}
    data["walls"][1] |= north or {}
    for storey in data["storeys"]:
        storey["height_m"] = height
    return data


@pytest.fixture
def run(load_data):
    return lambda data: din_masonry(load_data(data).existing)


@pytest.mark.parametrize(
    ("zone", "length", "t", "height", "kept"),
    [
        (1, 0.74, 0.115, 2.6, True),
        (1, 0.73, 0.2, 2.6, False),
        (2, 0.98, 0.15, 2.7, True),
        (2, 0.97, 0.15, 2.7, False),
        (2, 0.98, 0.15, 2.75, False),
        (2, 0.98, 0.14, 2.1, True),
        (2, 0.98, 0.14, 2.2, False),
        (3, 0.98, 0.175, 2.625, True),
        (3, 0.98, 0.175, 2.7, False),
        (3, 0.98, 0.17, 2.4, False),
    ],
)
def test_least_sizes(run, zone, length, t, height, kept):
    found = run(house(height=height, zone=zone, north={"length_m": length, "thickness_m": t, "axial_force_kN": 50}))
    assert [rule.kept for rule in found.minimum] == [kept, True]
    if not kept:
        assert found.checks[0].status == "failed"


def test_flexible_floors_fail(run):
    found = run(house() | {"diaphragm": "flexible", "mass_shares": dict.fromkeys("SNWE", 0.5)})
    assert found.checks[0].status == "failed"


@pytest.mark.parametrize(
    ("data", "broken"),
    [
        (house(), []),
        (house(layout_rules_kept=False), ["As the file declares"]),
        (house(regular_in_plan=False), []),
        (house(regular_in_plan=False, zone=2), ["In zones 2 and 3"]),
        (house(height=3.5), []),
        (house(height=3.55), ["Storey height"]),
        (
            house() | {"plan": {"length_x_m": 33, "length_y_m": 8}, "din4149": house(floor_area_m2=80)["din4149"]},
            ["b/l"],
        ),
        (house(4, floor_area_m2=45), []),
        (house(4, floor_area_m2=45, zone=2), ["4 full storeys"]),
        (house(3, floor_area_m2=45, zone=2), []),
        (house(3, floor_area_m2=45, zone=3), ["3 full storeys"]),
        (house(importance_factor=1.2), []),
        (house(importance_factor=1.4), ["2 full storeys"]),
        (house(importance_factor=1.2, zone=2), ["2 full storeys"]),
        (house(north={"length_m": 1.9}), ["Two walls"]),
        (house(3), ["Enough wall area in y"]),
    ],
)
def test_waiver(run, data, broken):
    found = run(data)
    texts = [str(rule.text) for rule in found.waiver if not rule.kept]
    assert len(texts) == len(broken), texts
    assert all(map(str.startswith, texts, broken))
    assert found.deemed_to_satisfy == (not broken)


@pytest.mark.parametrize(
    ("data", "ratio"),
    [
        (house(unit_class=4), 0.035),
        (house(unit_class=8), 0.03 - 0.01 / 3),
        (house(unit_class=20), 0.02),
        (house(zone=3, subsoil="B-R"), 0.02),  # 1.0 m/s², under 0.06·g·k = 1.03
        (house(zone=3, subsoil="C-R"), 0.03),  # 1.2 m/s²
        (house(zone=3, subsoil="C-R", importance_factor=1.4), 0.04),  # 1.68 m/s², over 0.09·g·k = 1.55
        (house(4, unit_class=4), None),
        (house(4, zone=3, subsoil="C-R"), None),
    ],
)
def test_required_wall_area(run, data, ratio):
    assert run(data).areas[0].required == (ratio and pytest.approx(80 * ratio))


@pytest.mark.parametrize(("mass", "masses"), [(50, [100, 150]), (51, [100, 100, 51])])
def test_an_attic_counts_if_it_has_over_half_the_mass_below(run, mass, masses):
    data = house()
    data["storeys"].append({"name": "attic", "height_m": 2.5, "mass_t": mass, "attic": True})
    assert run(data).calculation.m == pytest.approx(masses)


def huddled(storeys):
    """With the walls near the middle, so that r² is under l_s²."""
    data = house(storeys, subsoil="C-S", layout_rules_kept=False)
    for wall, place in zip(data["walls"], ({"y_m": 3}, {"y_m": 5}, {"x_m": 4}, {"x_m": 6}), strict=True):
        wall |= place
    return data


@pytest.mark.parametrize(
    ("data", "applies"),
    [
        (house(layout_rules_kept=False), True),
        (house(layout_rules_kept=False, regular_in_elevation=False), False),
        (house(layout_rules_kept=False, regular_in_plan=False), False),
        (house(7), False),
        (huddled(3), True),
        (huddled(4), False),
    ],
)
def test_conditions_of_the_calculation(run, data, applies):
    found = run(data)
    assert codes(found) == {"superseded_standard"} | (set() if applies else {"din_outside_conditions"})
    assert found.to_dict()["within_conditions"] == applies
    assert (found.checks[0].status == "outside the method") != applies


def test_little_torsional_stiffness_adds_a_quarter(run):
    """In y the plan is symmetric, so e = 0.5 m. k_T = 2·(2/3)² + (4/3)² + 2 in units of one thin wall."""
    found = run(huddled(2)).to_dict()
    F_b = 0.4 * 0.75 * 2.5 / 1.5 * 200
    assert found["directions"]["y"]["F_b_kN"] == pytest.approx(F_b)
    assert found["walls"]["W"]["V_Ed_kN"] == pytest.approx(1.25 * F_b * (0.5 + 0.5 / (14 / 3)))


def test_a_waiver_that_the_calculation_contradicts_is_named(run):
    assert "din_waiver_only" not in codes(run(house()))
    assert "din_waiver_only" in codes(run(house(zone=2, north={"axial_force_kN": 40})))


def test_no_waiver_and_no_positions_is_not_checked(run):
    data = example("terraced-house")
    data["din4149"]["layout_rules_kept"] = False
    assert run(data).checks[0].status == "not checked"


def test_frame_action_keeps_the_balance_of_moments(run):
    found = run(example("apartment-house")).calculation
    alone = {each.wall.name: each for each in found.walls}
    assert [each.wall.name for each in found.in_frames] == list("12345")
    relief = sum(alone[each.wall.name].M - each.M for each in found.in_frames)
    # The short outer spans lift wall 1 and press wall 2 down; each wall is checked for the sense that lifts it.
    lifts = [
        sign * (alone[each.wall.name].N - each.N) for sign, each in zip((1, -1, 0, 1, -1), found.in_frames, strict=True)
    ]
    couple = sum(lift * (7.87 - each.wall.centre[0]) for lift, each in zip(lifts, found.in_frames, strict=True))
    assert relief == pytest.approx(couple, rel=0.001)
    assert relief > 0
