"""Torsion and the equivalent frame against closed forms and their invariants."""

import copy
from itertools import takewhile

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import linprog

import quakebook
from buildings import cottage, wall
from quakebook.analysis.earthquake.frame.pushovers import frame_earthquake
from quakebook.analysis.result import VariantResult
from quakebook.formulas import frame_equilibrium, plan
from random_frames import BEAM, random_frame

PIER_STRENGTH = {"f_m": 5000 / 1.2, "cap": 0.065 * 5000 / (1.2 * 1.67), "f_v0": 200 / (1.2 * 1.67)}


def in_plan(*lengths):
    """Walls on the four sides of a floor of 12 × 8 m: south, north, west, east."""
    places = [("S", "x", 6, 0.2), ("N", "x", 6, 7.8), ("W", "y", 0.2, 4), ("E", "y", 11.8, 4)]
    walls = [wall(n, d, length, 0.38, 600, x_m=x, y_m=y) for (n, d, x, y), length in zip(places, lengths, strict=True)]
    plan = {"length_x_m": 12, "length_y_m": 8}
    return cottage() | {"diaphragm": "rigid", "mass_shares": {}, "plan": plan, "walls": walls}


def alphas(variant):
    return {name: direction["alpha"] for name, direction in variant["directions"].items()}


def test_a_symmetric_plan_without_eccentricity_is_the_hand_method(results):
    data = in_plan(7, 7, 5, 5)
    data["walls"].append(wall("M", "x", 3, 0.25, 200, x_m=6, y_m=4))
    with_positions = results(data)["existing"]
    for each in data["walls"]:
        del each["x_m"], each["y_m"]
    by_hand = results(data)["existing"]
    for name, direction in with_positions["directions"].items():
        analyses = direction["analyses"]
        cases = {(one["sign"], one["pattern"], one["eccentricity"]) for one in analyses}
        assert cases == {(s, p, e) for s in (1, -1) for p in ("linear", "uniform") for e in (0, 0.05, -0.05)}
        assert min(one["alpha"] for one in analyses if not one["eccentricity"]) == approx(
            alphas(by_hand)[name], rel=1e-6
        )
        assert direction["alpha"] == min(one["alpha"] for one in analyses) < alphas(by_hand)[name]
    codes = [[warning["code"] for warning in each["warnings"]] for each in (with_positions, by_hand)]
    assert ["torsion_not_checked" in each for each in codes] == [False, True]


def test_the_plan_curve_agrees_with_small_steps_of_a_spring_model(load_data):
    variant = load_data(in_plan(9, 4, 7, 3)).existing
    walls = VariantResult(variant).capacities["linear"]
    k, V = np.array([(each.k, each.V_Rd) for each in walls]).T
    rows, load = np.array([[1, 0, 3.8], [1, 0, -3.8], [0, 1, -5.8], [0, 1, 5.8]]), np.array([0, 1, 0.6])
    floor, forces, shear = np.zeros(3), np.zeros(4), 0.0
    bordered = np.linalg.inv(np.block([[rows.T * k @ rows, -load[:, None]], [load, 0]]))
    while np.abs(rows @ floor).max() < 0.004 * 6.2:
        change = np.append(np.zeros(3), 0.0)
        for iteration in range(60):
            trial = np.clip(forces + k * (rows @ change[:3]), -V, V)
            change += bordered @ np.append((shear + change[3]) * load - rows.T @ trial, 2e-5 * (iteration == 0))
        floor, forces, shear = floor + change[:3], trial, shear + change[3]
    (found,) = [
        p
        for p in VariantResult(variant).earthquake.pushovers
        if (p.direction, p.pattern.name, p.sign, p.eccentricity) == ("y", "linear", 1, 0.05)
    ]
    assert (found.curve.d_u, found.curve.F_y, found.governing) == (
        approx(floor[1], rel=3e-3),
        approx(shear, rel=3e-3),
        "E",
    )


def turned(data):
    """By a quarter turn anticlockwise: x becomes y, and y becomes −x."""
    new, depth = copy.deepcopy(data), data["plan"]["length_y_m"]
    new["plan"] = {"length_x_m": depth, "length_y_m": data["plan"]["length_x_m"]}
    for each in new["walls"]:
        each["x_m"], each["y_m"] = depth - each["y_m"], each["x_m"]
        each["direction"] = "y" if each["direction"] == "x" else "x"
        reverse_openings(each, "x")
    return new


def mirrored(data):
    new = copy.deepcopy(data)
    for each in new["walls"]:
        each["x_m"] = data["plan"]["length_x_m"] - each["x_m"]
        reverse_openings(each, "x")
    return new


def reverse_openings(each, direction):
    for opening in each.get("openings", []) if each["direction"] == direction else ():
        opening["from_m"] = each["length_m"] - opening["from_m"] - opening["width_m"]


@pytest.mark.parametrize("data", [in_plan(9, 4, 7, 3), random_frame(2)], ids=["cantilevers", "frame"])
def test_mirroring_or_turning_the_plan_changes_no_alpha(results, data):
    original, mirror, turn = (alphas(results(each)["existing"]) for each in (data, mirrored(data), turned(data)))
    assert mirror == approx(original, rel=1e-3)
    assert {"x": turn["y"], "y": turn["x"]} == approx(original, rel=1e-3)


def test_two_walls_that_cross_cannot_resist_torsion(results):
    data = in_plan(9, 4, 7, 3)
    data["walls"] = data["walls"][::2]
    existing = results(data)["existing"]
    assert (existing["alpha"], existing["earthquake_status"]) == (0, "failed")
    assert "no_torsional_resistance" in [warning["code"] for warning in existing["warnings"]]


def as_frame(x_wall, storeys=None):
    data = cottage() | {"method": {"model": "equivalent_frame"}, "mass_shares": {}}
    return data | {"walls": [x_wall, wall("Y", "y", 8, 0.3, 600)], "storeys": storeys or data["storeys"]}


def peak(load_data, data, pattern="linear"):
    found = VariantResult(load_data(data).existing).earthquake.directions["x"].pushovers
    return next(one for one in found if one.pattern.name == pattern and one.sign == 1)


def cantilever_strength(N, D, t, H0):
    flexure = N * D / (2 * H0) * (1 - 1.15 * N / (D * t * PIER_STRENGTH["f_m"]))
    shear = min(
        (1.5 * f * D * t + friction * N) / (1 + 3 * f * t * H0 / N) if cracked else f * D * t + friction * N
        for f, friction in ((PIER_STRENGTH["f_v0"], 0.4), (PIER_STRENGTH["cap"], 0))
        for cracked in (False, True)
    )
    return min(flexure, shear)


DOOR = {"from_m": 2.5, "width_m": 1.0, "height_m": 2.2}
ATTIC = {"name": "DG", "height_m": 2.5, "mass_t": 30, "attic": True}


@pytest.mark.parametrize("attic", [[], [ATTIC]])
@pytest.mark.parametrize(("length", "openings", "piers"), [(6, [], [6]), (1.5, [], [1.5]), (6, [DOOR], [2.5, 2.5])])
def test_with_pinned_links_the_frame_has_the_strength_of_its_cantilevers(load_data, attic, length, openings, piers):
    data = as_frame(wall("X", "x", length, 0.38, 700, openings=openings), cottage()["storeys"] + attic)
    data["factors"] = {"shear_drift": 0.03}
    z, m = np.array([(3.2, 140), (6.2, 110), (8.7, 30 * len(attic))]).T
    expected = sum(cantilever_strength(700 / len(piers), D, 0.38, (m * z**2).sum() / (m * z).sum()) for D in piers)
    data["storeys"] = [each | {"mass_t": each["mass_t"] / 10} for each in data["storeys"]]  # So that d_θ is far off.
    assert peak(load_data, data).curve.F_y == approx(expected, rel=1e-3)


def test_with_rigid_beams_the_frame_has_the_strength_of_the_storey_mechanism(load_data):
    # Two slender piers, so far apart that their shortening leaves them in double bending.
    # The overturning moves ΔN from one to the other.
    D, t, N, h, span = 0.6, 0.38, 120, (3.0 + 2.2) / 2, 20.0
    stirrups = {"A_sw_cm2": 20, "spacing_m": 0.05, "f_yk_MPa": 500}
    rigid = BEAM | {
        "depth_m": 3,
        "effective_depth_m": 2.9,
        "A_s_cm2": 100,
        "E_MPa": 50000,
        "stirrups": stirrups,
        "load_bearing": False,
    }
    opening = {"from_m": D, "width_m": span - D, "height_m": 2.2}
    data = as_frame(
        wall("X", "x", span + D, t, 2 * N, openings=[opening], spandrels=rigid),
        [{"name": "EG", "height_m": 3.0, "mass_t": 10}],
    )
    total = 0.0
    for _ in range(50):
        shift = total * (3.0 - h / 2) / span
        total = sum(cantilever_strength(each, D, t, h / 2) for each in (N - shift, N + shift))
    found = peak(load_data, data)
    assert found.curve.F_y == approx(total, rel=1e-3)
    assert (found.push.ending, found.part.kind) == ("member", "pier")


def test_a_squat_pier_fails_at_its_own_drift(load_data):
    found = peak(load_data, as_frame(wall("X", "x", 12, 0.38, 2000), [{"name": "EG", "height_m": 3.0, "mass_t": 200}]))
    V = PIER_STRENGTH["cap"] * 12 * 0.38
    top_rotation = V * 3**2 / (2 * 1.2e6 * 0.38 * 12**3 / 12)
    assert (found.curve.F_y, found.push.mode) == (approx(V, rel=1e-3), "shear")
    assert found.curve.d_u == approx((0.004 + top_rotation / 2) * 3, rel=3e-3)


def test_a_beam_that_breaks_in_shear_ends_the_curve_only_if_it_bears_load(load_data):
    def push(load_bearing):
        beam = BEAM | {"A_s_cm2": 3, "load_bearing": load_bearing}
        return peak(load_data, as_frame(wall("X", "x", 6, 0.38, 300, openings=[DOOR], spandrels=beam)))

    bearing, free = push(True), push(False)
    assert (bearing.push.ending, bearing.part.kind, bearing.push.mode) == ("member", "beam", "shear")
    assert free.push.ending == "strength drop"
    assert free.curve.F[-1] == approx(0.8 * free.curve.F_y)


def test_a_failed_pier_keeps_only_its_axial_force(load_data):
    """It fails in shear, long before the slender ones beside it do in flexure."""
    data = as_frame(wall("X", "x", 1.0, 0.08, 80, line="L"), [{"name": "EG", "height_m": 3.0, "mass_t": 10}])
    data["walls"] += [wall(f"slender {i}", "x", 0.38, 0.9, 200, line="L") for i in range(6)]
    first = peak(load_data, data)
    data["method"]["frame_ends_at"] = "strength_drop"
    going_on = peak(load_data, data)
    assert (first.governing, first.push.ending) == ("X", "member")
    assert going_on.curve.d_u > first.curve.d_u
    after = going_on.push.F[going_on.push.d > first.curve.d_u * 1.02]
    assert after.max() == approx(6 * cantilever_strength(200, 0.38, 0.9, 3.0), rel=2e-3)


def frame_pushovers(variant, step=1.0):
    return frame_earthquake(variant, variant.skeleton, variant.actions["SD"], with_tests=False, step=step).pushovers


@pytest.mark.parametrize("seed", [3, 15, 20, 21])
def test_random_frames_converge_and_half_the_step_changes_little(load_data, seed):
    variant = load_data(random_frame(seed)).existing
    usual, halved = frame_pushovers(variant), frame_pushovers(variant, 0.5)
    assert all(one.curve for one in usual)
    assert [one.alpha for one in halved] == approx([one.alpha for one in usual], rel=0.01)


def test_the_ground_piers_carry_the_weight_and_the_base_shear_at_every_step(load_data, monkeypatch):
    states, solve = [], frame_equilibrium.Equilibrium.solve
    monkeypatch.setattr(frame_equilibrium.Equilibrium, "solve", lambda *args: states.append(solve(*args)) or states[-1])
    opening = DOOR | {"from_m": 1.5}
    data = as_frame(wall("X", "x", 6, 0.38, 700, openings=[opening], spandrels={"kind": "tied", "tie_strength_kN": 80}))
    variant = load_data(data).existing
    one, *_ = frame_pushovers(variant)
    states = list(takewhile(lambda state: state.u @ states[0].u > 0, filter(None, states)))
    ground = [
        (index, part.patch)
        for index, part in enumerate(one.model.parts)
        if part.kind == "pier" and not part.patch.storey
    ]
    assert len(states) > 20
    for state in filter(None, states):
        N, s, a = np.array(state.forces[:3])[:, [index for index, _ in ground]]
        assert N.sum() == approx(700, rel=1e-4)
        assert sum(2 * each / patch.height for each, (_, patch) in zip(s, ground, strict=True)) == approx(
            state.base_shear, abs=0.05
        )
        overturning = (s + a).sum() + sum(force * patch.centre for force, (_, patch) in zip(N, ground, strict=True))
        assert overturning - 700 * (2 * 0.75 + 4 * 4.25) / 6 == approx(state.base_shear * one.pattern.H0, abs=0.3)


def test_an_analysis_that_does_not_converge_gives_no_capacity(results, monkeypatch):
    solve = frame_equilibrium.Equilibrium.solve

    def only_forwards(self, start, guess, gives_way):
        return (
            None if self.lateral.sum() < 0 and self.lateral @ guess.u > 0.001 else solve(self, start, guess, gives_way)
        )

    monkeypatch.setattr(frame_equilibrium.Equilibrium, "solve", only_forwards)
    existing = results(as_frame(wall("X", "x", 6, 0.38, 700)))["existing"]
    lost = [one for one in existing["directions"]["x"]["analyses"] if one["sign"] == -1]
    assert [(one["alpha"], one["fault"], one["d_u_mm"]) for one in lost] == [(None, "not converged", None)] * 2
    assert existing["earthquake_status"] == "outside the method"


def test_an_existing_building_that_does_not_converge_leaves_the_required_alpha_open(results, monkeypatch):
    solve = frame_equilibrium.Equilibrium.solve

    def not_the_short_wall(self, *arguments):
        return None if self.frame.members.depth.max() == 6 else solve(self, *arguments)

    monkeypatch.setattr(frame_equilibrium.Equilibrium, "solve", not_the_short_wall)
    data = as_frame(wall("X", "x", 6, 0.38, 700)) | {"variants": {"v": {"walls": [{"name": "X", "length_m": 6.5}]}}}
    data["site"]["a_gR_m_s2"] = 3.0
    existing, variant = results(data).values()
    assert existing["alpha"] == existing["directions"]["y"]["alpha"] > 0
    assert 0.25 < variant["alpha"] < 1
    assert (variant["alpha_required"], variant["earthquake_status"]) == (None, "not checked")


def test_a_pier_crushed_by_gravity_fails_the_frame(results):
    existing = results(as_frame(wall("X", "x", 2, 0.38, 5000)))["existing"]
    assert (existing["alpha"], existing["earthquake_status"]) == (0, "failed")


def test_the_limit_states_of_a_frame_come_in_order(results):
    data = as_frame(wall("X", "x", 6, 0.38, 700))
    data["site"] |= {"a_gR_DL_m_s2": 0.4, "a_gR_NC_m_s2": 1.2}
    existing = results(data)["existing"]
    states = (existing["limit_states"]["DL"], existing, existing["limit_states"]["NC"])
    DL, SD, NC = (each["directions"]["x"]["analyses"][0]["d_u_mm"] for each in states)
    # The hand formula leaves out that the upper force bends the wall beyond H0.
    assert existing["walls"]["X"]["linear"]["d_y_mm"] == approx(DL, rel=0.1)
    assert DL < SD < NC < 4 / 3 * SD


@pytest.mark.parametrize(
    ("openings", "words"),
    [
        ([DOOR | {"from_m": 5.0}], r"openings\[1\]: In EG, this leaves no pier"),
        ([DOOR, DOOR | {"from_m": 3.2}], r"openings\[2\]: In EG, this leaves no pier"),
        ([DOOR | {"sill_m": 0.9}], "reaches above the top of OG"),
        ([DOOR | {"in_storeys": ["1.OG"]}], 'Did you mean "OG"'),
    ],
)
def test_a_layout_that_cannot_be_meshed_is_refused_with_its_place(load_data, openings, words):
    with pytest.raises(quakebook.InputError, match=rf"building.yaml:\d+: walls\[X\].*{words}"):
        load_data(as_frame(wall("X", "x", 6, 0.38, 700, openings=openings)))


def test_a_curve_from_a_table_gives_the_alpha_of_the_wall_that_it_describes(tmp_path, results):
    data = cottage() | {
        "diaphragm": "rigid",
        "walls": [wall("X", "x", 6, 0.38, 900), wall("Y", "y", 8, 0.3, 900)],
        "mass_shares": {},
    }
    by_hand, curves = results(data)["existing"], []
    for name, each in by_hand["walls"].items():
        for pattern, found in each.items():
            V, d_y, d_u = found["V_Rd_kN"], found["d_y_mm"], found["d_u_mm"]
            # Pushed backwards, with decimal commas, and going on after the failure.
            rows = [(0, 0), (d_y, V), (d_u, V), (d_u, 0.3 * V), (2 * d_u, 0.3 * V)]
            text = "".join(f"{-d / 10:.9f};{-F:.9f}\n" for d, F in rows).replace(".", ",")
            (tmp_path / f"{name}{pattern}.csv").write_text(f"Verschiebung [cm];Kraft [kN]\n{text}")
            curves.append(
                {
                    "name": name + pattern,
                    "direction": name.lower(),
                    "pattern": pattern,
                    "points": f"{name}{pattern}.csv",
                }
            )
    given = results(data | {"walls": [], "capacity_curves": curves})["existing"]
    assert alphas(given) == approx(alphas(by_hand), rel=1e-6)
    assert "curves_not_checked" in [warning["code"] for warning in given["warnings"]]


@pytest.mark.parametrize(("length", "force", "mode"), [(4, 300, "shear"), (9, 700, "shear"), (0.35, 60, "flexure")])
def test_a_hinge_at_the_foot_counts_in_full(load_data, length, force, mode):
    """The top moves by the drift limit times the height, and by half of its elastic rotation."""
    storeys = [{"name": "EG", "height_m": 3.0, "mass_t": 0.5}]  # So that d_θ is far off.
    found = peak(load_data, as_frame(wall("X", "x", length, 0.38, force), storeys))
    top_rotation = cantilever_strength(force, length, 0.38, 3) * 3**2 / (2 * 1.2e6 * 0.38 * length**3 / 12)
    limit = 0.004 if mode == "shear" else 0.008 * 3 / length
    assert (found.push.mode, found.curve.d_u) == (mode, approx((limit + top_rotation / 2) * 3, rel=3e-3))


@pytest.mark.parametrize("seed", range(20))
def test_the_plastic_strength_in_plan_is_that_of_linear_programming(seed):
    random = np.random.default_rng(seed)
    along_x = np.append([True, True, False, False], random.random(seed % 5) < 0.5)
    angles = np.where(along_x, 0, np.pi / 2) + (seed % 3 == 0) * random.uniform(-0.7, 0.7, len(along_x))
    rows = plan.floor_rows(np.c_[np.cos(angles), np.sin(angles)].round(12), random.uniform(-8, 8, (len(angles), 2)))
    V_Rd, load = random.uniform(10, 300, len(rows)), np.array([seed % 2, 1 - seed % 2, random.uniform(-2, 2)])
    bounds = [*((-V, V) for V in V_Rd), (0, None)]
    best = linprog([0] * len(rows) + [-1], A_eq=np.column_stack([rows.T, -load]), b_eq=np.zeros(3), bounds=bounds)
    assert plan.plastic_strength(rows, V_Rd, load) == approx(best.x[-1])


def test_a_floor_that_turns_about_a_party_wall_is_capped_on_the_strength_that_it_has(results):
    data = in_plan(9, 4, 7, 3)
    data["walls"] = [
        wall("centre", "x", 10, 0.45, 1000, x_m=6, y_m=4),
        wall("party", "y", 8, 0.45, 700, x_m=0.2, y_m=4),
        wall("pier", "y", 0.8, 0.75, 600, x_m=11.8, y_m=4),
    ]
    H0 = (140 * 3.2**2 + 110 * 6.2**2) / (140 * 3.2 + 110 * 6.2)
    strength = cantilever_strength(600, 0.8, 0.75, H0) * 11.6 / (5.8 + 0.6)  # Moments about the party wall.
    y = results(data)["existing"]["directions"]["y"]
    assert y["d_u_mm"] == approx(1000 * 0.3 * strength * 6.2 / (250 * 9.81))
    assert y["theta"] == approx(0.3)
