"""Places at which a load could go to the wrong member, or a wall could seem to brace more than it does."""

import pytest
from pytest import approx

from drawn_houses import FOOTING, beam, box, floor, part, rectangle, wall


def post(name, at):
    return {"name": name, "in_storeys": ["EG"], "at_m": at, "width_m": 0.2, "permanent_kN_m": 0.0}


def test_a_girder_in_an_opening_takes_the_wall_and_the_floor_over_it(results):
    opening = {"from_m": 2, "width_m": 6, "height_m": 3, "in_storeys": ["EG"]}
    data = box(
        walls=[wall("M", (0, 3), (10, 3), openings=[opening])],
        beams=[beam("B", ["EG"], (2, 3), (8, 3))],
        columns=[post("C", [5, 3])],
    )
    found = results(data)["existing"]["load_path"]["C"]["EG"]
    # 3 m of the girder, each with 3 m of two floors and 30 kN of wall.
    assert (found["permanent_kN"], found["imposed_kN"]) == approx((3 * (2 * 3 * 3 + 30), 3 * 2 * 3 * 2))


def test_two_beams_that_end_at_one_point_of_a_girder_rest_on_it(results):
    halves = [beam(f"half {y}", ["EG"], (5, y), (5, 3), weight=2) for y in (0, 6)]
    found = results(box(beams=[beam("girder", ["EG"], (0, 3), (10, 3)), *halves]))["existing"]["beam_reactions"]
    assert [each["on"] for each in found["half 0"]["EG"]] == ["S", "girder"]
    assert sum(each["permanent_kN"] for each in found["girder"]["EG"]) == approx(10 * 3 * 3 + 2 * 3)


@pytest.mark.parametrize("at", [[0, 3], [0.002, 3], [0, 3.002]])
def test_a_post_on_a_junction_loads_both_walls_however_it_is_rounded(results, at):
    data = box(walls=[wall("M", (0, 3), (10, 3))], columns=[post("C", at) | {"in_storeys": ["OG"]}])
    data["geometry"]["loads"] = [{"name": "L", "stands_on": "C", "in_storeys": ["OG"], "snow_kN": 100}]
    found = results(data)["existing"]["load_path"]
    assert (found["M"]["EG"]["snow_kN"], found["W"]["EG"]["snow_kN"]) == approx((50, 50))


def test_a_facade_on_a_beam_brings_its_mass_to_the_piers_beside_it(results):
    as_opening = box()
    part(as_opening, "S")["openings"] = [{"from_m": 2, "width_m": 6, "height_m": 3, "in_storeys": ["EG"]}]
    piers = [wall(f"S{x}", (x, 0), (x + 2, 0), {"EG": 0.5}) for x in (0, 8)]
    on_beam = box(walls=piers, beams=[beam("B", ["EG"], (2, 0), (8, 0))])
    part(on_beam, "S")["thickness_m"] = {"OG": 0.5}
    found, expected = (results(each)["existing"]["mass_shares"] for each in (on_beam, as_opening))
    assert found["S0"] == approx(expected["S"])
    assert "S8" not in found


def with_cellar(data):
    data["storeys"].insert(0, {"name": "KG", "height_m": 2.5, "cellar": True})
    part(data, "lower")["in_storeys"] = ["KG", "EG"]
    return data


@pytest.mark.parametrize(("width", "lengths"), [(1.2, [10]), (6, [2, 2])])
def test_a_wall_does_not_brace_over_a_wide_opening_in_the_cellar(load_data, width, lengths):
    data = with_cellar(box())
    part(data, "S")["openings"] = [{"from_m": 2, "width_m": width, "height_m": 2.2, "in_storeys": ["KG"]}]
    assert [each.length for each in load_data(data).existing.walls if each.line == "S"] == approx(lengths)


def test_a_window_in_the_cellar_does_not_relieve_the_footing_far_from_it(results):
    def footing(*openings):
        data = with_cellar(
            box(loads=[{"name": "L", "stands_on": "S", "in_storeys": ["KG"], "at_m": [8, 0], "permanent_kN": 300}])
        )
        part(data, "S").update({"footing": FOOTING} | ({"openings": list(openings)} if openings else {}))
        return results(data)["existing"]["foundations"]["S"]["loads"]["permanent_kN_m"]

    assert footing({"from_m": 1, "width_m": 0.5, "sill_m": 2, "height_m": 0.25, "in_storeys": ["KG"]}) == approx(
        footing()
    )


def test_of_two_masonries_side_by_side_the_weaker_counts(load_data):
    upper = [wall("weak", (0, 0), (9, 0), {"OG": 0.5}, material="weak"), wall("thin", (9, 0), (10, 0), {"OG": 0.4})]
    data = box(walls=upper)
    part(data, "S")["thickness_m"] = {"EG": 0.5}
    data["materials"]["weak"] = data["materials"]["brick"] | {"f_vm0_MPa": 0.05}
    south = load_data(data).existing.gravity.walls["S"].wall
    assert (south.materials[1], south.thicknesses[1]) == ("weak", 0.4)


def test_a_sliver_of_a_floor_is_no_floor_for_the_reduction(results):
    data = with_cellar(box())
    part(data, "lower")["in_storeys"] = ["EG"]
    data["geometry"]["floors"].append(floor("vault", ["KG"], rectangle(0, 0, 10, 6), q=0.01))
    data["geometry"]["imposed_reduction"] = "total"
    part(data, "S")["footing"] = FOOTING
    loads = results(data)["existing"]["foundations"]["S"]["loads"]
    assert loads["imposed_reduced_kN_m"] == approx(3 * (2 + 2 + 0.01))


def test_a_room_without_a_floor_is_told(results):
    data = box()
    codes = [{each["code"] for each in results(data)["existing"]["warnings"]}]
    part(data, "lower")["outline_m"] = rectangle(0, 0, 3, 6)
    codes.append({each["code"] for each in results(data)["existing"]["warnings"]})
    assert codes[1] - codes[0] == {"floor_missing"}
