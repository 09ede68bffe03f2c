from math import log

import pytest

import reference_model
from buildings import codes, cottage

# Invented: P_f = 10⁻⁶·100^(1 − α).
TABLE = [{"alpha": alpha, "P_f": 1e-6 * 100 ** (1 - alpha)} for alpha in (0.2, 0.5, 1.0)]


def converted(alpha_existing, dwellings=None, **keys):
    """The cottage of four dwellings, on a site that gives it this α, with a small attic."""
    data = cottage() | keys
    data["site"]["a_gR_m_s2"] *= reference_model.alpha(data) / alpha_existing
    attic = {"storeys": [{"name": "DG", "height_m": 2.5, "mass_t": 5, "attic": True}]}
    data["variants"] = {"attic": attic | ({"occupancy": {"dwellings": dwellings}} if dwellings else {})}
    return data


@pytest.mark.parametrize(("consequence", "least"), [("CC1", 0.09), ("CC2", 0.25), ("CC3", 0.85)])
def test_the_existing_building_needs_the_minimum(results, consequence, least):
    existing = results(converted(0.24, consequence_class=consequence))["existing"]
    assert existing["alpha_required"] == least
    assert existing["earthquake_status"] == ("passed" if consequence == "CC1" else "failed")


@pytest.mark.parametrize(
    ("existing", "dwellings", "consequence", "required"),
    [
        (0.6, 5, "CC2", (4 * 0.6 + 1) / 5),
        (0.6, 6, "CC2", (4 * 0.6 + 2) / 6),  # Exactly 50 % more.
        (0.6, 7, "CC2", 1),
        (0.6, 4, "CC2", 0.6),
        (0.6, 2, "CC2", 0.6),
        (0.6, 5, "CC3", 0.85),
        (1.4, 5, "CC2", 1),
    ],
)
def test_without_a_table(results, existing, dwellings, consequence, required):
    attic = results(converted(existing, dwellings, consequence_class=consequence))["attic"]
    assert attic["alpha_required"] == pytest.approx(required, rel=1e-5)
    assert attic["requirement"]["alpha_1_from"] == "bound"
    assert attic["earthquake_status"] == ("passed" if existing > 1 else "failed")
    assert ("alpha_1_upper_bound" in codes(attic)) == (existing < 1 and dwellings > 4)


def test_a_table_asks_for_less_than_the_bound(results):
    attic = results(converted(0.4, 5, failure_probabilities=TABLE))["attic"]
    alpha_1 = 1 - log((4 * 100**0.6 + 1) / 5) / log(100)
    assert 0.4 < alpha_1 < (4 * 0.4 + 1) / 5
    assert attic["alpha_required"] == pytest.approx(alpha_1, rel=1e-5)
    assert attic["requirement"]["alpha_1_from"] == "table"
    assert "alpha_1_upper_bound" not in codes(attic)


def test_a_table_is_not_extrapolated(results):
    attic = results(converted(0.4, 5, failure_probabilities=TABLE[1:]))["attic"]
    assert attic["alpha_required"] == pytest.approx((4 * 0.4 + 1) / 5, rel=1e-5)
    assert attic["requirement"]["alpha_1_from"] == "bound"


@pytest.mark.parametrize(("strengthened", "status"), [(False, "failed"), (True, "not checked")])
@pytest.mark.parametrize("existing_occupancy", [True, False])
def test_without_occupancy_an_alpha_under_1_never_passes(results, existing_occupancy, strengthened, status):
    data = converted(0.6)
    if not existing_occupancy:
        del data["occupancy"]
    if strengthened:
        data["variants"]["attic"]["materials"] = {"brick": {"E_MPa": 1800, "G_MPa": 720}}
    attic = results(data)["attic"]
    assert (0.6 < attic["alpha"] < 1) == strengthened
    assert (attic["alpha_required"], attic["earthquake_status"]) == (None, status)
    assert attic["status"] != "passed"
    assert "required_alpha_unknown" in codes(attic)


def test_an_alpha_over_1_passes_whatever_the_occupancy(results):
    assert results(converted(1.5))["attic"]["earthquake_status"] == "passed"
