import pytest
from pytest import approx

from buildings import cottage, wall
from quakebook.formulas import compression


# A Dutch design program's sheets, as OpenAEC's tests record them: t = 0.12 m, K_E = 700, no creep.
@pytest.mark.parametrize(
    ("h_ef", "e_top", "e_middle", "top", "middle"),
    [(2.1, 0, 0, 0.900, 0.605), (2.1, 7 / 300, 5 / 300, 0.533, 0.334), (2.8, 10 / 200, 5 / 200, 0.063, 0.075)],
)
def test_the_reduction_factors(h_ef, e_top, e_middle, top, middle):
    assert compression.reduction_at_end(e_top, h_ef, 0.12) == approx(top, abs=0.0005)
    assert compression.reduction_at_middle(e_middle, h_ef, 0.12, 700, 0) == approx(middle, abs=0.0005)


def test_the_effective_height_between_two_held_edges():
    assert compression.effective_height(2.8, 2.0, 0.12, 2, rho_2=0.75) == approx(1.0)


@pytest.mark.parametrize("model", ["cantilevers", "equivalent_frame"])
def test_a_wall_is_crushed_by_its_design_load_in_every_model(results, model):
    data = cottage() | {"diaphragm": "rigid", "mass_shares": {}, "method": {"model": model}}
    data["materials"]["brick"] |= {"unit_weight_kN_m3": 18, "f_k_MPa": 2.0}
    floor = {"name": "floor", "area_m2": 100, "permanent_kN_m2": 5, "imposed_kN_m2": 3}
    data["storeys"] = [{"name": name, "height_m": 3, "floors": [floor]} for name in ("EG", "OG")]
    data["roof"] = {"area_m2": 100, "snow_kN_m2": 1.0, "wind_kN_m2": 0.5}
    for each, area in zip(data["walls"], (10, 60, 10, 10, 10), strict=True):
        each["tributary_area_m2"] = area
        del each["axial_force_kN"]
    found = results(data)["existing"]
    N_Ed = 1.35 * (2.5 * 0.38 * 6 * 18 + 60 * 10) + 1.5 * 60 * (6 + 0.5 * 1.0 + 0.6 * 0.5)
    pier = found["wall_gravity"]["N2"]
    assert (pier["N_Ed_kN"], pier["N_Rd_kN"]) == approx((N_Ed, 0.9 * 2.5 * 0.38 * 2000 / 2.5))
    assert (pier["status"], pier["storey"], found["status"]) == ("failed", "EG", "failed")


@pytest.mark.parametrize(("edges", "status"), [(0, "outside the method"), (2, "passed")])
def test_a_slender_wall_needs_its_edges_held(results, edges, status):
    data = cottage()
    data["walls"].append(wall("thin", "y", 3.0, 0.11, 40, line="W", held_edges=edges))
    assert results(data)["existing"]["wall_gravity"]["thin"]["status"] == status
