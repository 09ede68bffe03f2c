"""The load path against a strip-by-strip reference, and against statics worked by hand."""

import json
import math

import pytest
from pytest import approx

import quakebook
from buildings import codes, shared
from drawn_houses import FOOTING, beam, box, floor, part, rectangle, wall


@pytest.fixture
def run(results):
    return lambda data: results(data)["existing"]


def G(result, name, storey="EG"):
    return result["load_path"][name][storey]["permanent_kN"]


def Q(result, name, storey="EG"):
    return result["load_path"][name][storey]["imposed_kN"]


def test_the_shared_case():
    def compare(expected, found):
        for key, value in expected.items():
            if isinstance(value, dict):
                compare(value, found[key])
            else:
                assert found[key] == approx(value, rel=1e-3, abs=0.01), key

    found = quakebook.assess(quakebook.load(shared("cases/drawn-house.yaml"))).to_dict()
    compare(json.loads(shared("cases/drawn-house.json").read_text(encoding="utf-8")), found)


def test_a_box(run):
    found = run(box())
    assert (G(found, "S"), Q(found, "S"), G(found, "E"), Q(found, "E")) == approx((600 + 180, 120, 360, 0))
    top = found["levels"]["OG"]
    assert top["mass_t"] == approx((60 * 3.6 + 32 * 15) / 10)
    walls = 2 * 15 * (10 * (10**2 / 12 + 3**2 + 0.5**2 / 12) + 6 * (6**2 / 12 + 5**2 + 0.5**2 / 12))
    assert (top["centre_x_m"], top["centre_y_m"], top["inertia_t_m2"]) == approx((5, 3, (216 * 136 / 12 + walls) / 10))


def test_a_gable_lands_on_its_own_wall_and_counts_at_its_level(run):
    data = box()
    part(data, "E")["crowns"] = [{"kind": "gable", "height_m": 3, "apex_m": 0}]
    found, gable = run(data), 6 * 3 / 2 * 10
    assert (G(found, "E"), G(found, "S")) == approx((360 + gable, 780))
    top = found["levels"]["OG"]
    assert top["mass_t"] == approx(69.6 + gable / 10)
    assert (top["centre_x_m"], top["centre_y_m"]) == approx(
        ((696 * 5 + gable * 10) / 786, (696 * 3 + gable * 2) / 786), 1e-3
    )


def test_a_wall_that_is_flush_outside_moves_its_mass_outwards(run):
    data = box()
    part(data, "S").update(thickness_m={"EG": 0.5, "OG": 0.3}, flush="right")
    assert run(data)["levels"]["OG"]["centre_y_m"] == approx((216 * 3 + 180 * 3 + 150 * 6 - 90 * 0.1) / 636)


def test_a_wall_that_does_not_bear_is_passed_over(run):
    middle = wall("M", (0, 2), (10, 2))
    assert [Q(run(box(walls=[middle])), name) for name in "SMN"] == approx([40, 120, 80])
    assert [Q(run(box(walls=[middle | {"bearing": False}])), name) for name in "SMN"] == approx([120, 0, 120])


def test_the_load_over_an_opening_goes_to_the_piers_beside_it(run):
    data = box(loads=[{"name": "post", "stands_on": "S", "in_storeys": ["OG"], "at_m": [3.5, 0], "imposed_kN": 40}])
    part(data, "S")["openings"] = [{"from_m": 3, "width_m": 2, "sill_m": 1, "height_m": 1.5, "in_storeys": ["OG"]}]
    left, right = run(data)["pier_loads"]["S"]["OG"]
    assert (left["to_m"], right["from_m"]) == approx((3, 5))
    assert (left["imposed_kN"], right["imposed_kN"]) == approx((6 * 4 + 30, 6 * 6 + 10))
    assert (left["permanent_kN"], right["permanent_kN"]) == approx((9 * 4 + 90 + 5, 9 * 6 + 150 + 5))


def test_beams_load_their_supports_by_the_lever_rule(run):
    beams = [beam("main", ["EG"], (4, 0), (4, 6), 1.0), beam("side", ["EG"], (4, 2), (10, 2))]
    data = box(beams=beams, walls=[wall("on beam", (4, 0), (4, 3), {"OG": 0.1}, bearing=False)])
    found = run(data)
    side = [each["imposed_kN"] for each in found["beam_reactions"]["side"]["EG"]]
    assert side == approx([18, 18])  # 3 m of floor along 6 m.
    first, second = found["beam_reactions"]["main"]["EG"]
    assert (first["on"], first["imposed_kN"], second["imposed_kN"]) == ("S", approx(12), approx(6))
    assert first["permanent_kN"] == approx(3 + 27 * 2 / 3 + 18 * 0.75)


def test_a_column_takes_its_spans_down_to_a_pad(run):
    column = {"name": "C", "in_storeys": ["EG"], "at_m": [4, 3], "width_m": 0.5, "material": "brick"}
    data = box(beams=[beam("B", ["EG"], (0, 3), (10, 3))], columns=[column | {"footing": FOOTING | {"length_m": 1}}])
    loads = run(data)["foundations"]["C"]["loads"]
    assert (loads["permanent_kN"], loads["imposed_kN"]) == approx((9 * 5 + 15 + 0.9 * 0.6 * 25, 6 * 5))


def test_what_stands_on_a_floor_goes_by_the_lever_rule(run):
    light = {"name": "P", "in_storeys": ["OG"], "start_m": [2, 1.5], "end_m": [6, 1.5], "weight_kN_m2": 1.0}
    patch = {"name": "store", "stands_on": "lower", "in_storeys": ["EG"], "outline_m": rectangle(1, 3, 3, 6)}
    found = run(box(partitions=[light], loads=[patch | {"imposed_kN_m2": 5}]))
    assert (G(found, "S"), G(found, "N"), Q(found, "S"), Q(found, "N")) == approx((789, 783, 127.5, 142.5))
    assert found["floor_loads"]["lower"]["EG"] == approx(
        {"area_m2": 60, "span_m": 6, "permanent_kN": 192, "imposed_kN": 150, "snow_kN": 0, "wind_kN": 0}
    )


def test_a_two_way_slab_gives_triangles_and_trapezoids(run):
    data = box()
    data["geometry"]["floors"][1] = floor("upper", ["OG"], rectangle(0, 0, 10, 6), two_way=True)
    assert [Q(run(data), name, "OG") for name in "SENW"] == approx([2 * 21, 2 * 9] * 2, rel=5e-3)


def test_a_hole_between_trimmers_and_a_balcony(run):
    beams = [beam(f"joist {x}", ["EG"], (x, 0), (x, 6)) for x in (2, 4)] + [beam("trimmer", ["EG"], (2, 4), (4, 4))]
    data = box(beams=beams, floors=[floor("balcony", ["EG"], rectangle(6, -1.5, 8, 0), cantilever_m=1.5)])
    part(data, "lower")["holes"] = [{"outline_m": rectangle(2, 4, 4, 6)}]
    found = run(data)
    # The hole takes 8 kN away at y = 5, and the balcony brings 6 kN.
    assert (Q(found, "S"), Q(found, "N")) == approx((120 - 8 / 6 + 6, 120 - 8 * 5 / 6))


@pytest.mark.parametrize(
    ("more", "snow", "weight"), [({}, 1.2, 2.0), ({"snow_slides": True, "weight_on_plan": True}, 0, 1)]
)
def test_an_attic_comes_down_where_it_says(run, more, snow, weight):
    roof = floor(
        "roof", ["DG"], rectangle(0, 0, 10, 6), 1, 0, at_points_m=[[0, 3], [10, 3]], pitch_deg=60, cantilever_m=3
    )
    gallery = floor("gallery", ["DG"], rectangle(0, 1, 10, 3), 0.5, 1.5, rests_on=["S", "N"])
    data = box(roofs=[roof | {"s_k_kN_m2": 1.5, "wind_kN_m2": 0.3} | more], floors=[gallery])
    data["storeys"].append({"name": "DG", "height_m": 2.5, "attic": True})
    found = run(data)
    east = found["load_path"]["E"]["EG"]
    assert (east["permanent_kN"], east["snow_kN"], east["wind_kN"]) == approx((360 + 30 * weight, 30 * snow, 9))
    assert (Q(found, "S"), Q(found, "N")) == approx((140, 130))
    assert found["levels"]["DG"]["mass_t"] == approx((60 * weight + 20 * 0.95) / 10)


def test_a_footing_is_checked_at_its_worst_metre(run):
    data = box(loads=[{"name": "post", "stands_on": "E", "in_storeys": ["EG"], "at_m": [10, 3], "snow_kN": 100}])
    part(data, "E")["footing"] = {"width_m": 1, "depth_m": 0, "height_m": 0}
    found = run(data)
    loads = found["foundations"]["E"]["loads"]
    assert (loads["permanent_kN_m"], loads["snow_kN_m"]) == approx((60, 100 / (6 * math.tan(math.pi / 6))))
    assert {check["name"]: check["status"] for check in found["checks"] if check["name"]}["S"] == "not checked"


def test_the_piers_beside_a_gate_press_harder_on_the_footing(run):
    data = box()
    gate = {"from_m": 1, "width_m": 8, "height_m": 2.5, "in_storeys": ["EG"]}
    part(data, "S").update(footing={"width_m": 1, "depth_m": 0, "height_m": 0}, openings=[gate])
    assert run(data)["foundations"]["S"]["loads"]["imposed_kN_m"] == approx(120 / 2)


def test_a_wall_without_a_cellar_has_its_own_footing(run):
    data = box(walls=[wall("M", (5, 0), (5, 6), {"EG": 0.2, "OG": 0.2}, footing=FOOTING | {"storey": "EG"})])
    data["storeys"].insert(0, {"name": "KG", "height_m": 2, "cellar": True})
    part(data, "lower")["in_storeys"] = ["KG", "EG"]
    found = run(data)
    assert found["foundations"]["M"]["loads"]["permanent_kN_m"] == approx(24 + 0.9 * 0.6 * 25)
    assert list(found["levels"]) == ["EG", "OG"]
    assert found["levels"]["EG"]["z_m"] == 3


def test_walls_that_stop_short_only_weigh_and_are_named(run):
    found = run(box(walls=[wall("low", (5, 0), (5, 6), {"EG": 0.2})]))
    assert "low" not in found["walls"]
    assert "walls_not_bracing" in codes(found)
    assert found["levels"]["EG"]["mass_t"] == approx((216 + 960 + 36) / 10)


def test_a_drawn_house_cannot_pass_while_its_walls_are_unchecked(run):
    data = box()
    for row in data["geometry"]["walls"]:
        row["footing"] = FOOTING
    slab = {"span_m": 3, "effective_depth_m": 0.2, "A_s_cm2_m": 9, "f_ck_MPa": 20, "f_yk_MPa": 500}
    found = run(data | {"slabs": [slab | {"name": "one", "permanent_kN_m2": 5, "imposed_kN_m2": 2}]})
    assert {check["status"] for check in found["checks"]} == {"passed", "not checked"}
    assert found["status"] == "incomplete"


def test_variants_change_a_line_or_two(results):
    door = {"from_m": 2, "width_m": 1, "height_m": 2, "in_storeys": ["EG"]}
    data = box(walls=[wall("M", (5, 0), (5, 6), 0.2)])
    part(data, "S")["openings"] = [door]
    out = {"walls": [{"name": "M", "thickness_m": {"EG": None}}], "beams": [beam("B", ["EG"], (5, 0), (5, 6))]}
    data["variants"] = {
        "out": {"geometry": out},
        "cut": {"geometry": {"walls": [{"name": "S", "openings": [door | {"from_m": 6}]}]}},
        "thicker": {"geometry": {"walls": [{"name": "M", "thickness_m": {"EG": 0.3}}]}},
        "heavier": {"geometry": {"floors": [{"name": "upper", "permanent_kN_m2": 5}]}},
        "added": {"storeys": [{"name": "OG", "added_mass_t": 12}]},
    }
    found = results(data)
    assert [G(found[name], "S") for name in found] == approx([760, 796, 740, 760, 820, 820])
    assert list(found["out"]["load_path"]["M"]) == ["OG"]
    assert G(found["thicker"], "M") == approx(72 + 108)
