"""Masses, axial forces and footing loads from floors and tributary areas, against a take-down written out."""

import pytest

import reference_model
from buildings import cottage

FLOOR = 100 * (4 + 0.3 * 2)
WALLS = {"N": ("x", 30), "S": ("x", 50), "E": ("y", 10), "W": ("y", 10)}


def box(**wall_keys):
    """Two storeys of 3 m, floors of 100 m², and four walls 8 m long and 0.4 m thick."""
    data = cottage() | {"diaphragm": "rigid", "roof": {"area_m2": 100, "snow_kN_m2": 1.0, "wind_kN_m2": 0.5}}
    del data["mass_shares"]
    data["materials"]["brick"]["unit_weight_kN_m3"] = 18
    floor = {"name": "floor", "area_m2": 100, "permanent_kN_m2": 4, "imposed_kN_m2": 2}
    data["storeys"] = [{"name": name, "height_m": 3, "floors": [dict(floor)]} for name in ("EG", "OG")]
    data["walls"] = [
        {"name": name, "direction": direction, "material": "brick", "length_m": 8, "tributary_area_m2": area}
        | (wall_keys or {"thickness_m": 0.4})
        for name, (direction, area) in WALLS.items()
    ]
    return data


def test_derived_input_gives_what_direct_input_gives(results):
    own, direct = 8 * 0.4 * 3 * 18, box()
    direct["storeys"] = [
        {"name": "EG", "height_m": 3, "mass_t": (FLOOR + 4 * own) / 9.81},
        {"name": "OG", "height_m": 3, "mass_t": (FLOOR + 2 * own) / 9.81},
    ]
    for wall in direct["walls"]:
        wall["axial_force_kN"] = 2 * own + 2 * FLOOR * wall["tributary_area_m2"] / 100
    existing = results(box())["existing"]
    assert existing["total_mass_t"] == pytest.approx((2 * FLOOR + 6 * own) / 9.81)
    assert existing["walls"]["S"]["linear"]["N_kN"] == pytest.approx(2 * own + FLOOR)
    assert existing["alpha"] == pytest.approx(reference_model.alpha(direct), rel=1e-5)


def test_a_strip_under_a_wall_with_an_opening(results):
    data = box(thickness_m=0.4, opening_width_m=2, opening_height_m=1.5, finish_kN_m2=0.5)
    del data["foundations"][0]["loads"]
    data["foundations"][0] |= {"under": "S", "height_m": 0.5}
    wall = 2 * (10 * 3 - 2 * 1.5) * (0.4 * 18 + 0.5)
    assert results(data)["existing"]["foundations"]["strip"]["loads"] == pytest.approx(
        {
            "permanent_kN_m": (wall + 2 * 50 * 4) / 10 + 0.8 * (0.5 * 25 + (0.9 - 0.5) * 18),
            "imposed_kN_m": 2 * 50 * 2 / 10,
            "imposed_reduced_kN_m": 2 * 50 * 2 / 10,
            "snow_kN_m": 50 * 1.0 / 10,
            "wind_kN_m": 50 * 0.5 / 10,
        }
    )


def test_a_thin_upper_storey_limits_the_wall(results):
    lower, upper = 8 * 0.6 * 3 * 18, 8 * 0.12 * 3 * 18
    weights = (FLOOR + 2 * (lower + upper), FLOOR + 2 * upper)
    V_upper = reference_model.shear_resistance(8, 0.12, upper + FLOOR / 2, 3, 200, 5000, 1.2 * 1.67)
    existing = results(box(thickness_by_storey_m=[0.6, 0.12]))["existing"]
    assert existing["walls"]["S"]["uniform"]["V_Rd_kN"] == pytest.approx(V_upper * sum(weights) / weights[1])
    assert "upper_storey_governs" in {warning["code"] for warning in existing["warnings"]}


def test_mass_added_on_a_slabs_floor_loads_the_slab_or_is_flagged(results):
    data = box()
    del data["slabs"][0]["permanent_kN_m2"], data["slabs"][0]["imposed_kN_m2"], data["foundations"]
    data["slabs"][0]["storey"] = "OG"
    data["variants"] = {"attic": {"storeys": [{"name": "OG", "added_mass_t": 50}]}}
    existing, attic = results(data).values()
    heavier = attic["slabs"]["ceiling"]["M_Ed_kNm"] > existing["slabs"]["ceiling"]["M_Ed_kNm"]
    assert heavier or any("ceiling" in warning["text"] for warning in attic["warnings"])
