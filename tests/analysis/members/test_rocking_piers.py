from math import pi, sqrt

import pytest

import reference_model
from buildings import codes, cottage

PIER = {
    "name": "gable",
    "support": "cantilever",
    "material": "brick",
    "depth_m": 0.4,
    "width_m": 1.0,
    "height_m": 2.0,
    "foot_level_m": 3.2,
    "weights": [{"z_m": 1.0, "weight_kN": 15}],
}


def by_hand():
    """a_e and T_a of the pier: N = 15 kN and ΣP·z = 15 kNm, so M_cr = 1 kNm; f_d = 5000/1.4/2 kPa."""
    w_cr, w_u = 1.0 * 2**2 / (4 * 1.2e6 * 0.4**3 / 12), 0.2 - 15 / (2 * 0.85 * 5000 / 2.8)
    a_1, a_2, a_3 = (9.81 * (M - n * w_cr * 15 / 2) / 15 for n, M in ((1, 1), (4, 2), (16, 2.5)))
    area = (a_1 * w_cr + (a_1 + a_2) * 3 * w_cr + (a_2 + a_3) * 12 * w_cr + a_3 * (w_u - 16 * w_cr)) / 2
    return sqrt(2 * area * a_1 / w_cr), 2 * pi / sqrt(a_1 / w_cr)


@pytest.mark.parametrize("direction", ["x", "y", None])
def test_the_default_demand_rises_with_soil_height_and_resonance(results, direction):
    data = cottage() | {"rocking": [PIER | ({"direction": direction} if direction else {})]}
    data["site"]["importance_factor"] = 1.2
    a_e, T_a = by_hand()
    periods = [system["T"] for key, system in reference_model.systems(data).items() if direction in (None, key[0])]
    a_d = max(1.2 * 0.8 * 1.2 * (3 * (1 + 4.2 / 6.2) / (1 + (1 - T_a / T) ** 2) - 0.5) for T in periods)
    pier = results(data)["existing"]["rocking"]["gable"]
    assert [pier["a_e_m_s2"], pier["a_d_m_s2"], pier["alpha"]] == pytest.approx([a_e, a_d, a_e / (2 * a_d)], rel=1e-5)


def test_far_from_resonance_the_demand_is_that_of_the_ground(results):
    slender = PIER | {"height_m": 6.0, "foot_level_m": 0, "weights": [{"z_m": 6.0, "weight_kN": 40}]}
    assert results(cottage() | {"rocking": [slender]})["existing"]["rocking"]["gable"]["a_d_m_s2"] == pytest.approx(
        0.96
    )


def test_without_walls_resonance_is_assumed(results):
    data = cottage() | {"rocking": [PIER]}
    del data["walls"], data["mass_shares"]
    a_d = results(data)["existing"]["rocking"]["gable"]["a_d_m_s2"]
    assert a_d == pytest.approx(0.8 * 1.2 * (3 * (1 + 4.2 / 6.2) - 0.5))


@pytest.mark.parametrize(("a_d", "warned"), [(0.8, True), (9.0, False)])
def test_a_given_demand_is_used_and_flagged_if_low(results, a_d, warned):
    existing = results(cottage() | {"rocking": [PIER | {"a_d_m_s2": a_d}]})["existing"]
    assert existing["rocking"]["gable"]["alpha"] == pytest.approx(by_hand()[0] / (2 * a_d))
    assert ("rocking_demand_low" in codes(existing)) == warned


@pytest.mark.parametrize(
    "changes",
    [
        {"weights": [{"z_m": 2.0, "weight_kN": 1300}]},
        {"depth_m": 0.12, "height_m": 8.0, "weights": [{"z_m": 8.0, "weight_kN": 12}]},
    ],
    ids=["crushed", "buckles"],
)
def test_an_unstable_pier_fails_the_variant_but_not_its_in_plane_check(results, changes):
    existing = results(cottage() | {"rocking": [PIER | changes]})["existing"]
    assert (existing["rocking"]["gable"]["alpha"], existing["status"]) == (0, "failed")
    assert "rocking_unstable" in codes(existing)
    assert existing["alpha"] == pytest.approx(reference_model.alpha(cottage()), rel=1e-5)
    assert existing["earthquake_status"] == "passed"


@pytest.mark.parametrize(("share", "code"), [(0.6, None), (0.7, "rocking_high_load"), (1.01, "rocking_unstable")])
def test_a_held_pier_near_its_squash_load(results, share, code):
    """N is half of the load, and the half-open joint crushes from a third of the squash load."""
    load = share * 0.85 * 5000 / 2.8 * 0.4
    pier = PIER | {"support": "held", "weights": [{"z_m": 2.0, "weight_kN": load}]}
    found = results(cottage() | {"rocking": [pier]})["existing"]
    assert codes(found) & {"rocking_high_load", "rocking_unstable"} == ({code} if code else set())
    assert (found["rocking"]["gable"]["alpha"] == 0) is (share > 1)


def test_a_pier_does_not_follow_an_attic(results):
    attic = {"storeys": [{"name": "DG", "height_m": 2.5, "mass_t": 20, "attic": True}]}
    warnings = results(cottage() | {"rocking": [PIER], "variants": {"attic": attic}})["attic"]["warnings"]
    assert any(each["code"] == "loads_unchanged" and "gable" in each["text"] for each in warnings)
