"""The suburban house against a take-down worked out here with plain arithmetic."""

import pytest
from pytest import approx

import quakebook
from buildings import example

HEIGHTS = (3.6, 3.3, 3.3)
LOFT_FLOOR = 0.06 * 24 + 0.04 * 18 + 0.03 + 0.04 * 3.2 + 0.098 * 25 + 0.015 * 20
PARTITIONS = [18 * 1.8 * 0.9 * h for h in HEIGHTS]
GABLES = 20 * 1.8 * 5.8
# All piers of a line together: gross length, area of the openings, and area weight by storey.
FACADE = [(15 * h - 3 * 1.8) * g for h, g in zip(HEIGHTS, (11.2, 8.5, 8.5), strict=True)]
YARD = [(15 * h - 2 * 1.8) * g for h, g in zip(HEIGHTS, (11.2, 8.5, 8.5), strict=True)]
CENTRE = [(15 * h - 1.4 * 2.2) * 8.5 for h in HEIGHTS]
CROSS = [(8.8 + 8.8 + 4.2) * h * 5.8 for h in HEIGHTS]
WALLS = [sum(each) for each in zip(FACADE, YARD, CENTRE, CROSS, PARTITIONS, strict=True)]
LEVELS = [
    150 * (2.3 + 0.6) + (WALLS[0] + WALLS[1]) / 2,
    150 * (2.3 + 0.6) + (WALLS[1] + WALLS[2]) / 2,
    150 * (LOFT_FLOOR + 0.45 + 0.7) + WALLS[2] / 2 + GABLES,
]
FLOOR_G = 150 * (2.3 + 2.3 + LOFT_FLOOR + 0.7) + PARTITIONS[1] + PARTITIONS[2]
FLOOR_Q = 150 * (2 + 2 + 1.5)


@pytest.fixture
def house():
    return example("suburban-house")


def test_masses(results, house):
    levels = results(house)["existing"]["levels"].values()
    assert [level["mass_t"] for level in levels] == approx([weight / 9.81 for weight in LEVELS])


def test_axial_forces(results, house):
    walls = results(house)["existing"]["walls"]
    per_m2 = (FLOOR_G + 0.3 * FLOOR_Q) / 150
    assert walls["C1"]["linear"]["N_kN"] == approx(sum(CENTRE) / 2 + 35.25 * per_m2)
    assert walls["S2"]["linear"]["N_kN"] == approx(sum(FACADE) / 2 + 18.75 * per_m2)
    assert walls["T"]["linear"]["N_kN"] == approx(4.2 * 10.2 * 5.8)
    on_ground = sum(wall["linear"]["N_kN"] for wall in walls.values()) + PARTITIONS[0] + GABLES
    assert on_ground == approx(sum(LEVELS) + WALLS[0] / 2)


def test_mass_shares(results, house):
    own = {name: sum(line) - line[0] / 2 for name, line in {"street": FACADE, "centre": CENTRE, "yard": YARD}.items()}
    strips = {"street": 2.65, "centre": 4.7, "yard": 2.65}
    rest = sum(LEVELS) - sum(own.values())
    shares = results(house)["existing"]["mass_shares"]
    assert {line: shares[line] for line in own} == approx(
        {line: (own[line] + rest * strips[line] / 10) / sum(LEVELS) for line in own}
    )
    assert shares["G1"] + shares["T"] + shares["G2"] == approx(1)


def test_footing_loads(results, house):
    width = 35.25 / 7.5
    imposed = width * 5.5 + 5 * 2
    assert results(house)["existing"]["foundations"]["centre wall"]["loads"] == approx(
        {
            "permanent_kN_m": width * FLOOR_G / 150 + sum(CENTRE) / 15 + 5 * 5.5 + 2.6 * 11.2 + 0.9 * 0.8 * 25,
            "imposed_kN_m": imposed,
            "imposed_reduced_kN_m": imposed * (2 + 2 * 0.7) / 4,
            "snow_kN_m": width * 0.8 * 1.4,
            "wind_kN_m": width * 1.75 * 0.39 * 1.4**0.29 * 0.4,
        }
    )


def test_added_mass_reaches_masses_walls_and_footings_together(results, house):
    house["variants"] = {"more": {"storeys": [{"name": "2.OG", "added_mass_t": 15}]}}
    before, after = results(house).values()
    added = 15 * 9.81 * 35.25 / 150
    assert after["total_mass_t"] - before["total_mass_t"] == approx(15)
    assert after["walls"]["C1"]["linear"]["N_kN"] - before["walls"]["C1"]["linear"]["N_kN"] == approx(added)
    loads = [each["foundations"]["centre wall"]["loads"]["permanent_kN_m"] for each in (before, after)]
    assert loads[1] - loads[0] == approx(added / 7.5)


def test_a_stepped_wall_is_softer_as_virtual_work_says(results, house):
    existing = results(house)["existing"]
    H0, H, D, steps = existing["patterns"]["linear"]["H0_m"], 10.2, 6.0, 20_000
    E = 0.5 * 1.55 * 300 * 0.8 * 0.6 * 21.25**0.65 * 1000
    flexibility = 0
    for z in (H0 * (i + 0.5) / steps for i in range(steps)):
        t = 0.6 if z < 3.6 else 0.45
        flexibility += ((H0 - z) * (H - z) / (E * t * D**3 / 12) + 1.2 / (0.4 * E * t * D)) * H0 / steps
    assert existing["walls"]["S2"]["linear"]["k_kN_m"] == approx(1 / flexibility, rel=1e-4)


def codes(variant):
    return [warning["code"] for warning in variant["warnings"]]


def test_a_thin_upper_storey_can_govern(results, house):
    before = results(house)["existing"]
    house["walls"][4]["thickness_by_storey_m"] = [0.6, 0.12, 0.12]
    after = results(house)["existing"]
    assert "upper_storey_governs" in set(codes(after)) - set(codes(before))


def test_the_balance_notices_floor_that_no_wall_carries(results, house):
    assert "balance" not in codes(results(house)["existing"])
    house["walls"][5]["tributary_area_m2"] = 5
    assert "balance" in codes(results(house)["existing"])


def test_floor_that_is_counted_twice_is_an_error(load_data, house):
    house["walls"][9]["tributary_area_m2"] = 30
    with pytest.raises(quakebook.InputError, match=r"add up to 180\.0 m², but the floor has 150\.0"):
        load_data(house)


def test_ones_own_catalogue_replaces_an_entry(tmp_path, load_data, house):
    (tmp_path / "mine.yaml").write_text("concrete:\n  B 225: {f_ck_MPa: 14}\n")
    assert load_data(house | {"catalogue_file": "mine.yaml"}).file.existing.slabs[0].f_ck_MPa == 14
    house["slabs"][0]["steel"] = "Torstahl"
    with pytest.raises(quakebook.InputError, match='Did you mean "Torstahl 50"'):
        load_data(house)
