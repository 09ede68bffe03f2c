"""What an engineer must be told, and what must never read "passed"."""

import json

import pytest

import quakebook
import reference_model
from buildings import BY_HAND, codes, cottage, example, wall


@pytest.fixture(scope="module")
def house():
    return quakebook.assess(quakebook.load()).to_dict()["variants"]


def text(result, code):
    return " ".join(warning["text"] for warning in result["warnings"] if warning["code"] == code)


def bare_house():
    """The existing house with its masses given directly, as the reference model takes them."""
    data = example("gruenderzeit")
    del data["variants"], data["translations"]
    data["storeys"] = [
        {"name": storey["name"], "height_m": storey["height_m"], "mass_t": mass}
        for storey, mass in zip(data["storeys"], (539.2, 483.5, 457.7, 442.3, 565.2), strict=True)
    ]
    return data


def test_a_sound_building_draws_no_alarm(results):
    existing = results(cottage())["existing"]
    assert (existing["status"], codes(existing) - set(BY_HAND)) == ("passed", {"idealisation"})


def test_both_idealisations_are_shown(house):
    both = house["rigid floors"]["directions"]["y"]["alpha_by_idealisation"]
    assert both == pytest.approx({"equal_energy": 1.209, "initial_stiffness": 1.310}, abs=0.001)
    assert all(figure in text(house["rigid floors"], "idealisation") for figure in ("1.21", "1.31"))
    assert "idealisation" not in codes(house["existing"])


def test_a_period_beyond_T_D(house):
    longest = max(system["T"] for key, system in reference_model.systems(bare_house()).items() if key[0] == "x")
    assert f"{longest:.2f}" in text(house["existing"], "period_over_T_D")
    assert "period_over_T_D" not in codes(house["strengthened"])


def test_a_gain_from_added_mass(house, results):
    assert all(figure in text(house["attic"], "gain_from_mass") for figure in ("0.628", "0.672"))
    assert "gain_from_mass" not in codes(house["strengthened"])
    attic = {"storeys": [{"name": "DG", "height_m": 2.5, "mass_t": 20, "attic": True}]}
    assert "gain_from_mass" not in codes(results(cottage() | {"variants": {"attic": attic}})["attic"])


def test_a_governing_wall_that_is_still_elastic(house):
    assert "W13.5" in text(house["existing"], "elastic_at_d_u")
    assert "Direction x" not in text(house["strengthened"], "elastic_at_d_u")


def test_second_order_effects(house):
    theta = 2488.166 * 9.81 * 0.0768 / (415.05 * 19.2)
    assert house["existing"]["directions"]["x"]["theta"] == pytest.approx(theta, rel=1e-3)
    assert f"{theta:.2f}" in text(house["existing"], "second_order")
    assert "second_order" not in codes(house["strengthened"])


def test_a_strength_far_below_the_elastic_force(results):
    data = cottage() | {"diaphragm": "rigid", "site": {"a_gR_m_s2": 2.5, "ground_type": "B"}}
    del data["mass_shares"]
    ratios = []
    for (_, _, name), system in reference_model.systems(data).items():
        loading = reference_model.pattern(data["storeys"], name)
        S_e = reference_model.spectrum(system["T"], 2.5, reference_model.SPECTRA[1, "B"])
        ratios.append(S_e * loading["m_star"] * loading["gamma"] / system["F_y"])
    assert f"{2 / max(ratios):.3f}" in text(results(data | {"factors": {"q_u_warning": 2}})["existing"], "low_strength")
    assert "low_strength" not in codes(results(data | {"factors": {"q_u_warning": 10}})["existing"])


def test_the_drift_reading_is_stated_wherever_there_is_an_alpha(house, results):
    assert all("drift_over_full_height" in codes(variant) for variant in house.values())
    assert "drift_over_full_height" not in codes(results(example("block-1960s"))["existing"])


def test_mass_shares_over_100_percent_are_noted_and_under_98_refused(house, load_data):
    assert "102.8" in text(house["existing"], "mass_share_sum")
    data = cottage()
    data["mass_shares"]["E"] = 0.47
    with pytest.raises(quakebook.InputError, match="98"):
        load_data(data)


@pytest.mark.parametrize(
    ("heights", "mass", "length", "code"),
    [((5,) * 6, 200, 3.6, "period_over_4_s"), ((3,), 1400, 1.0, "too_soft")],
)
def test_outside_the_method_gives_alpha_but_no_pass(results, heights, mass, length, code):
    data = cottage() | {"diaphragm": "rigid"}
    del data["mass_shares"]
    data["site"]["a_gR_m_s2"] = 0.15
    data["storeys"] = [{"name": f"S{n}", "height_m": height, "mass_t": mass} for n, height in enumerate(heights)]
    data["walls"] = [wall("X", "x", length, 0.9 if mass == 200 else 0.3, 500), wall("Y", "y", 20, 0.5, 6000)]
    existing = results(data)["existing"]
    assert existing["alpha"] == pytest.approx(reference_model.alpha(data), rel=1e-4)
    assert (existing["earthquake_status"], existing["status"] != "passed") == ("outside the method", True)
    assert code in codes(existing)


def test_the_model_house_is_just_outside_the_method_until_its_floors_are_rigid(house):
    assert 4 < reference_model.systems(bare_house())["y", "W5", "uniform"]["T"] < 4.02
    assert house["existing"]["earthquake_status"] == "outside the method"
    assert "period_over_4_s" in codes(house["existing"])
    for name in ("rigid floors", "attic", "strengthened"):
        assert codes(house[name]).isdisjoint({"period_over_4_s", "too_soft", "stability_cap", "crushed_wall"})


@pytest.mark.parametrize("which", [("W5.1", "W5.2"), "all"])
def test_shortening_the_thin_walls_cannot_make_the_model_house_pass(results, which):
    data = bare_house()
    data["mass_shares"] |= {"W5": 0.08, "W8": 0.08}  # Inside the method at first, so that only the shortening counts.
    thin = [each["name"] for each in data["walls"] if each["thickness_m"] == 0.15] if which == "all" else which
    lengths = (2.6, 2.2, 2.0, 1.8, 1.5, 1.2, 0.9, 0.6, 0.3)
    data["variants"] = {f"D {D}": {"walls": [{"name": name, "length_m": D} for name in thin]} for D in lengths}
    found = results(data)
    assert found["existing"]["earthquake_status"] == "passed"
    for D in lengths:
        assert found[f"D {D}"]["earthquake_status"] in ("failed", "outside the method")
        assert found[f"D {D}"]["status"] != "passed"
        assert found[f"D {D}"]["directions"]["y"]["alpha"] < 1
    turned = found["D 1.8"]
    assert turned["walls"]["W5.1"]["linear"]["failure"] == "flexure"
    assert "stability_cap" in codes(turned)


def test_a_pass_won_by_cutting_walls_shorter_is_put_in_doubt(results):
    """Flexure's drift limit is many times that of shear, and the stability cap does not take all of the gain."""
    data = cottage() | {"diaphragm": "rigid"}
    del data["mass_shares"]
    data["storeys"] = [{"name": f"S{n}", "height_m": 3.2, "mass_t": 130} for n in range(4)]
    data["walls"] = [*(wall(f"X{n}", "x", 2.0, 0.5, 1200) for n in range(3)), wall("Y", "y", 16, 0.5, 1650)]
    shorter = [{"name": f"X{n}", "length_m": 1.6} for n in range(3)]
    data["variants"] = {"more people": {"occupancy": {"dwellings": 7}}}
    data["variants"]["cut"] = {"based_on": "more people", "walls": shorter}
    found = results(data)
    assert found["more people"]["earthquake_status"] == "failed"
    assert (found["cut"]["alpha"] > 1, found["cut"]["checks"][0]["held_by"]) == (True, "gain_from_less_structure")


@pytest.mark.parametrize("diaphragm", ["flexible", "rigid"])
def test_a_crushed_wall_is_a_failed_check(results, diaphragm):
    data = cottage() | {"diaphragm": diaphragm}
    data["walls"][1]["axial_force_kN"] = 1.001 * 2.5 * 0.38 * 5000 / 1.2 / 1.15
    existing = results(data)["existing"]
    assert (existing["alpha"], existing["earthquake_status"], existing["status"]) == (0, "failed", "failed")
    assert existing["walls"]["N2"]["linear"]["failure"] == "crushed"
    assert "N2" in text(existing, "crushed_wall")
    json.dumps(existing, allow_nan=False)


def test_a_wall_on_the_brink_of_crushing_fails(results):
    data = cottage()
    data["walls"].append(wall("pillar", "x", 0.3, 0.15, 0.86 * 0.3 * 0.15 * 5000 / 1.2, line="S"))
    existing = results(data)["existing"]
    assert (existing["status"], existing["wall_gravity"]["pillar"]["status"]) == ("failed", "failed")


def test_without_walls_the_earthquake_is_not_checked(results):
    data = cottage()
    del data["walls"], data["mass_shares"]
    existing = results(data)["existing"]
    assert (existing["alpha"], existing["earthquake_status"], existing["status"]) == (None, "not checked", "incomplete")


@pytest.mark.parametrize(("key", "kind"), [("foundations", "foundation"), ("slabs", "slab bending")])
def test_a_check_without_input_is_not_checked(results, key, kind):
    data = cottage()
    del data[key], data["verified_elsewhere"]
    existing = results(data)["existing"]
    unchecked = {check["check"] for check in existing["checks"] if check["status"] == "not checked"}
    assert {kind, "sliding", "settlement", "seismic bearing"} <= unchecked
    assert existing["status"] == "incomplete"


def weightless_storey(data):
    floor = {"name": "floor", "area_m2": 50, "permanent_kN_m2": 0, "imposed_kN_m2": 0}
    data["storeys"] = [{"name": "EG", "height_m": 3, "floors": [floor]}]


def weightless_take_down(data):
    data["build_ups"] = {"nothing": {"layers": [{"name": "air", "weight_kN_m2": 0}]}}
    del data["foundations"][0]["loads"]
    data["foundations"][0]["take_down"] = [{"name": "floor", "width_m": 2, "build_up": "nothing"}]


@pytest.mark.parametrize("change", [weightless_storey, weightless_take_down])
def test_a_building_without_weight_is_refused(load_data, change):
    data = cottage()
    change(data)
    with pytest.raises(quakebook.InputError):
        load_data(data)
