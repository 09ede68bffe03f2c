"""Footings against EN 1997-1, annex D, written out for each case."""

import math
from math import exp, pi, sqrt

import pytest

TAN = 1 / sqrt(3)  # φ = 30°
N_Q = 3 * exp(pi * TAN)
N_C = (N_Q - 1) / TAN
N_GAMMA = 2 * (N_Q - 1) * TAN  # Annex D's, which goes with 0.5·γ·B.
REACH = sqrt(3) / 2 * exp(pi / 3 * TAN)  # Of the failure surface, per metre of width.
WEIGHTS = {"unit_weight_above_kN_m3": 18, "unit_weight_below_kN_m3": 20}
SAND = {"friction_angle_deg": 30, **WEIGHTS}
CLAY = {"undrained_strength_kPa": 60, **WEIGHTS}


@pytest.fixture
def footing(results):
    """A strip 2 m wide and 1 m deep, by default under 200 kN/m."""

    def checked(soil=SAND, **keys):
        loads = {} if "take_down" in keys else {"loads": {"permanent_kN_m": 200}}
        row = {"name": "F", "width_m": 2.0, "depth_m": 1.0, "soil": soil, **loads, **keys}
        existing = results({"format": 1, "name": "Footing", "foundations": [row]})["existing"]
        return existing["foundations"]["F"] | {"warnings": {warning["code"] for warning in existing["warnings"]}}

    return checked


def test_the_factors_are_those_of_the_tables():
    assert pytest.approx((18.40, 30.14, 20.09), abs=0.005) == (N_Q, N_C, N_GAMMA)


def test_strip_with_cohesion(footing):
    result, R_k = footing(SAND | {"cohesion_kPa": 5}), 0.5 * 20 * 2 * N_GAMMA + 18 * N_Q + 5 * N_C
    assert (result["R_k_kPa"], result["utilisation"]) == pytest.approx((R_k, 1.35 * 100 / (R_k / 1.4)))
    assert (result["status"], result["warnings"]) == ("passed", {"checks_missing"})


@pytest.mark.parametrize(
    ("water", "surcharge", "below"),
    [(0, 10, 10), (0.4, 18 * 0.4 + 10 * 0.6, 10), (1, 18, 10), (1 + REACH, 18, 15), (20, 18, 20)],
)
def test_groundwater(footing, water, surcharge, below):
    result = footing(SAND | {"groundwater_depth_m": water, "buoyant_unit_weight_kN_m3": 10})
    assert result["R_k_kPa"] == pytest.approx(0.5 * below * 2 * N_GAMMA + surcharge * N_Q)


def test_undrained_soil_takes_the_total_stress(footing):
    result = footing(CLAY | {"groundwater_depth_m": 0, "buoyant_unit_weight_kN_m3": 10})
    assert (result["R_k_kPa"], result["drained"]) == (pytest.approx((pi + 2) * 60 + 18), False)


@pytest.mark.parametrize(("c_u", "drained"), [(60, False), (400, True)])
def test_the_weaker_of_drained_and_undrained_governs(footing, c_u, drained):
    result = footing(SAND | {"undrained_strength_kPa": c_u})
    R_k = min((pi + 2) * c_u + 18, 20 * N_GAMMA + 18 * N_Q)
    assert (result["R_k_kPa"], result["drained"]) == (pytest.approx(R_k), drained)


def test_eccentric_strip(footing):
    result = footing(eccentricity_m=0.25)
    assert (result["R_k_kPa"], result["V_d_kPa"]) == pytest.approx((0.5 * 20 * 1.5 * N_GAMMA + 18 * N_Q, 270 / 1.5))
    assert "large_eccentricity" not in result["warnings"]


@pytest.mark.parametrize("eccentricity", [1.0, 1.5])
def test_a_load_beyond_the_edge_fails(footing, eccentricity):
    result = footing(eccentricity_m=eccentricity)
    assert (result["status"], result["utilisation"]) == ("failed", None)
    assert "large_eccentricity" in result["warnings"]


def test_inclined_load_on_a_strip(footing):
    def utilisation(V, H=1.5 * 30):
        B = 2 - 2 * H * 1.2 / V
        upright = 1 - H / (V + B * 5 / TAN)
        i_c = upright**2 - (1 - upright**2) / (N_C * TAN)
        return V / B * 1.4 / (0.5 * 20 * B * N_GAMMA * upright**3 + 18 * N_Q * upright**2 + 5 * N_C * i_c)

    result = footing(SAND | {"cohesion_kPa": 5}, horizontal_loads={"wind_kN_m": 30}, horizontal_lever_m=1.2)
    assert result["utilisation"] == pytest.approx(max(utilisation(200), utilisation(270)))
    assert "annex_d_factors" in result["warnings"]


def test_the_least_vertical_load_can_govern(footing):
    result = footing(loads={"permanent_kN_m": 100, "imposed_kN_m": 50}, horizontal_loads={"wind_kN_m": 40})
    R_k = 20 * N_GAMMA * 0.4**3 + 18 * N_Q * 0.4**2
    assert (result["V_d_kPa"], result["R_k_kPa"]) == pytest.approx((100 / 2, R_k))


def test_inclined_load_on_undrained_soil(footing):
    i_c = 0.5 * (1 + sqrt(1 - 60 / (2 * 60)))
    assert footing(CLAY, horizontal_loads={"wind_kN_m": 40})["R_k_kPa"] == pytest.approx((pi + 2) * 60 * i_c + 18)
    assert footing(CLAY, horizontal_loads={"wind_kN_m": 81})["status"] == "failed"


@pytest.mark.parametrize(
    ("keys", "B", "L"),
    [
        ({"length_m": 3}, 2, 3),
        ({"length_m": 1}, 1, 2),
        ({"length_m": 3, "eccentricity_m": 0.2, "eccentricity_along_m": 0.3}, 1.6, 2.4),
        ({"length_m": 3, "eccentricity_along_m": 0.75}, 1.5, 2),
    ],
)
def test_pads(footing, keys, B, L):
    s_q = 1 + B / L * 0.5
    s_c = (s_q * N_Q - 1) / (N_Q - 1)
    R_k = 0.5 * 20 * B * N_GAMMA * (1 - 0.3 * B / L) + 18 * N_Q * s_q + 5 * N_C * s_c
    drained = footing(SAND | {"cohesion_kPa": 5}, loads={"permanent_kN": 1000}, **keys)
    assert (drained["R_k_kPa"], drained["V_d_kPa"]) == pytest.approx((R_k, 1350 / (B * L)))
    undrained = footing(CLAY, loads={"permanent_kN": 1000}, **keys)
    assert undrained["R_k_kPa"] == pytest.approx((pi + 2) * 60 * (1 + 0.2 * B / L) + 18)


@pytest.mark.parametrize(("length", "m"), [(4, (2 + 0.5) / (1 + 0.5)), (1, (2 + 2) / (1 + 2))])
def test_inclined_load_across_and_along_a_pad(footing, length, m):
    result = footing(length_m=length, loads={"permanent_kN": 1000}, horizontal_loads={"permanent_kN": 50})
    upright = 1 - 50 / 1000
    R_k = 0.5 * 20 * min(2, length) * N_GAMMA * 0.85 * upright ** (m + 1) + 18 * N_Q * 1.25 * upright**m
    assert result["R_k_kPa"] == pytest.approx(R_k)


def test_given_factors_replace_those_of_annex_d(footing):
    result = footing(SAND | {"cohesion_kPa": 5}, term_factors={"soil_weight": 0.5, "surcharge": 0.7, "cohesion": 0.6})
    assert result["R_k_kPa"] == pytest.approx(0.5 * 20 * N_GAMMA + 0.7 * 18 * N_Q + 0.6 * 5 * N_C)


@pytest.mark.parametrize(
    ("Q", "S", "W", "leading", "variable"),
    [
        (50, 10, 10, "imposed", 50 + 5 + 6),
        (50, 40, 10, "snow", 35 + 40 + 6),
        (50, 10, 40, "wind", 35 + 5 + 40),
        (0, 0, 0, None, 0),
    ],
)
def test_every_action_may_lead(footing, Q, S, W, leading, variable):
    result = footing(loads={"permanent_kN_m": 200, "imposed_kN_m": Q, "snow_kN_m": S, "wind_kN_m": W})
    assert (result["leading_action"], result["V_d_kPa"]) == (leading, pytest.approx((270 + 1.5 * variable) / 2))


FLOORS = [{"name": f"floor {n}", "width_m": 5, "permanent_kN_m2": 4, "imposed_kN_m2": 2} for n in range(5)]


@pytest.mark.parametrize(("mode", "Q"), [("none", 50), ("total", 0.82 * 50), ("running", 10 * (3 + 0.9 + 0.85))])
def test_reduction_of_imposed_loads(footing, mode, Q):
    result = footing(take_down=FLOORS, height_m=0.5, imposed_reduction=mode)
    assert result["V_d_kPa"] == pytest.approx((1.35 * (100 + 2 * (0.5 * 25 + 0.5 * 18)) + 1.5 * Q) / 2)


def test_an_accompanying_imposed_load_is_not_reduced_twice(footing):
    result = footing(take_down=[*FLOORS, {"name": "snow", "snow_kN_m": 30}], imposed_reduction="total")
    assert result["V_d_kPa"] == pytest.approx((1.35 * 100 + 1.5 * (30 + 0.7 * 50)) / 2)


def test_rows_of_one_floor_and_irreducible_rows(footing):
    more = [
        {"name": "balcony", "level": "floor 0", "imposed_kN_m": 5},
        {"name": "store", "imposed_kN_m": 20, "reducible": False},
    ]
    result = footing(take_down=FLOORS + more, imposed_reduction="total")
    assert result["loads"]["imposed_reduced_kN_m"] == pytest.approx(0.82 * 55 + 20)


@pytest.mark.parametrize(("layer", "warned"), [(3.1, True), (3.2, False)])
def test_failure_surface_in_the_next_layer(footing, layer, warned):
    result = footing(SAND | {"next_layer_below_base_m": layer})
    assert result["failure_depth_m"] == pytest.approx(2 * REACH)
    assert ("failure_surface_in_next_layer" in result["warnings"]) == warned


def test_a_pad_under_horizontal_loads_in_both_directions(results):
    """Annex D by hand, for the case with the least vertical load."""
    sand = {"friction_angle_deg": 30, "unit_weight_above_kN_m3": 18, "unit_weight_below_kN_m3": 18}
    pad = {"name": "pad", "width_m": 2, "length_m": 3, "depth_m": 1, "soil": sand, "loads": {"permanent_kN": 600}}
    pad |= {"horizontal_loads": {"wind_kN": 60}, "horizontal_loads_along": {"wind_kN": 160}, "horizontal_lever_m": 1}
    B, L, H = 2 - 2 * 90 / 600, 3 - 2 * 240 / 600, math.hypot(90, 240)
    m = (2 + L / B) / (1 + L / B) * (240 / H) ** 2 + (2 + B / L) / (1 + B / L) * (90 / H) ** 2
    R_k = (
        18 * B * N_GAMMA / 2 * (1 - 0.3 * B / L) * (1 - H / 600) ** (m + 1)
        + 18 * N_Q * (1 + B / L / 2) * (1 - H / 600) ** m
    )
    found = results({"format": 1, "name": "Pad", "foundations": [pad]})["existing"]["foundations"]["pad"]
    assert found["utilisation"] == pytest.approx(600 / (B * L) / (R_k / 1.4))
