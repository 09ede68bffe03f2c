"""Ordinary details of a drawn house that must not make a member look better than it is."""

import pytest
from pytest import approx

import quakebook
from drawn_houses import (
    F_D,
    FOOTING,
    JOISTS,
    SLAB,
    beam,
    box,
    floor,
    founded,
    girder,
    part,
    rectangle,
    wall,
    with_floors,
)

HEB = {"profile": "HEB 200", "f_y_MPa": 235}
PLATE = {"along_m": 0.3, "across_m": 0.3}


def windy(data, **keys):
    data["geometry"]["wall_wind_kN_m2"] = 1.0
    return with_floors(data, **keys)


def shop(start, end):
    """A steel beam over an opening of S from 3 to 7 m."""
    data = box(beams=[beam("B", ["EG"], (start, 0), (end, 0)) | {"section": HEB}])
    part(data, "S")["openings"] = [{"from_m": 3, "width_m": 4, "height_m": 2.6, "in_storeys": ["EG"]}]
    return data


def load_on(name, storey, **keys):
    return {"name": f"on {name} {len(str(keys))}", "stands_on": name, "in_storeys": [storey]} | keys


@pytest.mark.parametrize("end", [6.0, 6.85])
def test_a_beam_that_stops_short_of_the_jamb_is_refused(load_data, end):
    with pytest.raises(quakebook.InputError, match=rf"beams\[B\]: In EG, at x = {end:.2f}"):
        load_data(shop(2.8, end))


def test_a_floor_that_names_its_wall_still_loads_the_beam_in_it(table):
    (row,) = table(with_floors(shop(2.8, 7.2), rests_on=["S", "N"]), "steel_members")
    # It spans 4.2 m between the middles of its bearings, and is loaded over the 4 m of the opening.
    assert row["M_Ed_kNm"] == approx((1.35 * (30 + 18) + 1.5 * 12) * 2 * (2.1 - 1))


def test_eaves_and_a_gallery_neither_shelter_nor_hold_a_wall(table):
    data = windy(box(), outline_m=rectangle(0, -1.2, 10, 6), cantilever_m=1.2)
    rows = table(data, "mechanisms", name="S")
    assert [(row["mechanism"], row["eta_wind"] > 0) for row in rows] == [("overturning", True)] * 2


def test_a_gallery_around_a_yard_makes_no_room_of_it(table):
    yard = rectangle(10, 0, 16, 6)
    walls = [wall(f"Y{n}", yard[n], yard[n + 1]) for n in range(3)]
    gallery = floor("gallery", ["EG", "OG"], rectangle(10, 0, 11.2, 6), span_deg=0, cantilever_m=1.2)
    rows = table(windy(box(walls=walls, floors=[gallery])), "mechanisms", name="E")
    assert [(row["mechanism"], row["eta_wind"] > 0) for row in rows] == [("overturning", True)] * 2


def test_a_wall_that_nothing_holds_must_stand_in_the_wind(table, results):
    data, toe = windy(box()), 60 / (2 * 0.85 * F_D)
    row = table(data, "mechanisms", name="E")[0]
    assert row["eta_wind"] == approx(1.5 * 6**2 / 2 / (0.9 * 60 * (0.25 - toe)))
    assert (row["status"], row["anchor_kN_m"] >= 1.5 * 3) == ("failed", True)
    assert ("wind", "E", "failed") in {
        (c["check"], c["name"], c["status"]) for c in results(data)["existing"]["checks"]
    }
    assert table(data, "piers", name="E")[0]["h_ef_m"] == 12


@pytest.mark.parametrize(("held", "lever"), [(False, 0.06), (True, 0.12)])
def test_a_parapet_in_the_wind(table, held, lever):
    """Held at its top, it has twice the load multiplier."""
    data = windy(box(), holds_walls=True)
    part(data, "E").update(
        sheltered=True, crowns=[{"kind": "parapet", "height_m": 1, "thickness_m": 0.12, "held": held}]
    )
    assert table(data, "out_of_plane", name="E")[0]["eta_wind"] == approx(1.5 * 0.5 / (0.9 * 2.4 * lever), rel=0.02)


@pytest.mark.parametrize("ends", [[(10, 0), (10, 6)], [(10, 6), (10, 0)]])
def test_a_wall_drawn_as_two_rows_is_the_same_wall(table, ends):
    whole = windy(box())
    data = windy(box(walls=[wall("upper E", *ends, {"OG": 0.5})]))
    part(data, "E")["thickness_m"] = {"EG": 0.5}
    for name, keys in (("mechanisms", ("h_m", "alpha", "eta_wind")), ("piers", ("h_ef_m", "utilisation"))):
        one, other = (
            [row[key] for row in table(each, name) if row["name"].endswith("E") for key in keys]
            for each in (whole, data)
        )
        assert other == approx(one)


def test_a_post_holds_only_its_own_stretch_of_wall(table):
    data = with_floors(box(), holds_walls=True)
    loaded = with_floors(box(loads=[load_on("E", "OG", at_m=[10, 1], permanent_kN=150)]), holds_walls=True)
    one, other = (table(each, "mechanisms", name="E")[1]["alpha_0"] for each in (data, loaded))
    assert other == approx(one)


def test_a_column_buckles_over_all_storeys_that_no_floor_parts(table):
    column = {"name": "C", "in_storeys": ["EG", "OG"], "at_m": [5, 3], "width_m": 0.2, "permanent_kN_m": 0}
    data = box(columns=[column | {"section": HEB}], loads=[load_on("C", "OG", permanent_kN=100)])
    assert table(data, "steel_members")[0]["l_m"] == 3
    part(data, "lower")["outline_m"] = rectangle(0, 0, 3, 6)
    assert table(data, "steel_members")[0]["l_m"] == 6


def test_a_beam_that_ends_on_a_masonry_column_bends_and_presses_it(table):
    column = {"name": "C", "in_storeys": ["EG"], "at_m": [5, 3], "width_m": 0.6, "material": "brick"}
    girder = beam("B", ["EG"], (5, 0), (5, 3)) | {"plate": PLATE}
    data = box(columns=[column], beams=[girder], loads=[load_on("B", "EG", at_m=[5, 1.5], permanent_kN=100)])
    e = 0.3 - 0.1 + 3 / 450
    assert table(data, "piers", name="C")[0]["eta_top"] == approx(1.35 * 50 / ((1 - 2 * e / 0.6) * 0.36 * F_D))
    assert table(data, "concentrated_loads", name="C")[0]["utilisation"] == approx(1.35 * 50 / (0.09 * F_D))


def test_loads_on_one_plate_add_up(table):
    loads = [load_on("E", "OG", at_m=[10, y], permanent_kN=100, plate=PLATE) for y in (3.0, 3.03)]
    assert table(box(loads=loads), "concentrated_loads")[0]["N_Ed_kN"] == approx(1.35 * 200, rel=0.05)


@pytest.mark.parametrize("y", [1.5, 3.0])
def test_a_post_loads_the_length_that_it_has_spread_over(table, y):
    data = with_floors(box(loads=[load_on("E", "OG", at_m=[10, y], permanent_kN=400, plate=PLATE)]), holds_walls=True)
    row = max(table(data, "piers", name="E", storey="OG"), key=lambda each: each["eta_top"])
    assert (row["D_m"], row["eta_top"]) == approx((D := 0.3 + 3 / 3**0.5, 1.35 * 400 / (0.9 * D * 0.5 * F_D)))


def test_a_short_line_load_is_a_concentrated_one(table):
    (row,) = table(
        box(loads=[load_on("E", "OG", start_m=[10, 3], end_m=[10, 3.2], permanent_kN_m=900)]), "concentrated_loads"
    )
    assert (row["A_b_m2"], row["N_Ed_kN"]) == approx((0.1, 1.35 * 180))


def test_a_narrow_area_load_along_the_joists_is_not_missed(table):
    shelf = load_on("lower", "EG", outline_m=rectangle(4.01, 0, 4.11, 6), permanent_kN_m2=10)
    plain, loaded = (
        table(with_floors(box(loads=loads), joists=JOISTS, bearing_m=0.2), "timber_floors", name="lower")[0]["M_Ed_kNm"]
        for loads in ([], [shelf])
    )
    assert loaded >= plain + 1.35 * 1.0 * 5.7**2 / 8


def test_a_short_span_does_not_clamp_a_slab(table):
    """It lifts off, and then hangs its own weight over the inner wall."""
    data = with_floors(box(walls=[wall("C", (0, 5), (10, 5))]), slab=SLAB | {"A_s_top_cm2_m": 6}, bearing_m=0.5)
    p = 1.35 * 3 + 1.5 * 2
    reaction = p * 2.5 - 3 * 1**2 / 2 / 5
    assert table(data, "slabs", name="upper")[0]["M_Ed_kNm"] == approx(reaction**2 / (2 * p))
    assert table(data, "load_path", name="S", storey="OG")[0]["imposed_kN"] == approx(2 * 10 * (2.5 - 0.5 / 5))


@pytest.mark.parametrize("section", [{"slab": SLAB}, {"joists": JOISTS | {"spacing_m": 0.2}}])
def test_a_floor_cannot_weigh_less_than_its_section(load_data, section):
    with pytest.raises(quakebook.InputError, match=r"floors\[lower\]: Its permanent load is 0.80"):
        load_data(with_floors(box(), permanent_kN_m2=0.8, bearing_m=0.2, **section))


def test_a_listed_pier_does_not_follow_an_added_load(results):
    pier = {"name": "P", "material": "brick", "length_m": 1, "thickness_m": 0.5, "height_m": 3, "permanent_kN": 50}
    found = results(founded() | {"piers": [pier | {"eccentricity_m": 0, "wall_wind_kN_m2": 0}]})
    assert [found[name]["wall_gravity"]["P"]["status"] for name in ("existing", "more")] == ["passed", "not checked"]


def test_a_footing_that_is_cut_back_settles(table):
    data = founded(E_s_MPa=20)
    data["variants"]["more"] = {"geometry": {"walls": [{"name": "E", "footing": FOOTING | {"width_m": 0.45}}]}}
    assert table(data, "ground", "more", name="E")[0]["added_kPa"] == approx(60 / 0.45 - 60 / 0.9)


def test_a_frame_brings_its_own_forces_to_the_footings(table):
    """At one site the wall stays elastic, and at the other it reaches its strength."""
    data = founded() | {"method": {"model": "equivalent_frame"}, "variants": {}}
    weak, strong = (data | {"site": {"a_gR_m_s2": a, "ground_type": "B"}} for a in (0.15, 8))
    peak = max(row["F_y_kN"] for row in table(strong, "analyses", line="E"))
    assert table(strong, "ground", name="E")[0]["H_sliding_kN"] == approx(peak, rel=0.01)
    assert 0 < table(weak, "ground", name="E")[0]["H_sliding_kN"] < peak / 5


def test_a_stair_hole_frees_its_own_stretch_of_a_wall(table):
    data = with_floors(box(), holds_walls=True)
    part(data, "lower").update(holes=[{"outline_m": rectangle(0, 0, 2.5, 6)}])
    assert [row["h_ef_m"] for row in table(data, "piers", name="S")] == [6, 3, 3, 3] * 2


def test_a_facade_that_runs_on_past_its_floors_stands_free_there(table):
    data = windy(box(), holds_walls=True)
    part(data, "S")["end_m"] = [13, 0]
    free = table(data, "mechanisms", name="S", mechanism="overturning")[0]
    assert free["eta_wind"] == approx(1.5 * 6**2 / 2 / (0.9 * 60 * (0.25 - 60 / (2 * 0.85 * F_D))))


def test_a_yard_that_is_drawn_as_a_hole_is_outdoors(table):
    data = windy(box(walls=[wall("Y", (4, 0), (4, 6), bearing=False)]), holes=[{"outline_m": rectangle(0, 0, 4, 6)}])
    assert table(data, "out_of_plane", name="Y")[0]["eta_wind"] > 1


def test_two_walls_that_meet_under_a_plate_share_it(table):
    data = girder(100, plate=PLATE)
    data["geometry"]["walls"].append(wall("S2", (5, 0), (10, 0)))
    part(data, "S")["end_m"] = [5, 0]
    assert [table(data, "concentrated_loads", name=name)[0]["N_Ed_kN"] > 1.35 * 50 for name in ("S", "S2")] == [
        True
    ] * 2


def test_a_beam_bears_only_as_far_as_it_lies_on_the_wall(table):
    data = shop(2.9, 7.1)
    part(data, "B")["plate"] = PLATE
    assert table(data, "concentrated_loads")[0]["A_b_m2"] == approx(0.1 * 0.3)


def test_joists_that_meet_on_a_thin_wall_share_it(table):
    data = with_floors(box(walls=[wall("C", (0, 3), (10, 3), 0.12)]), joists=JOISTS, bearing_m=0.25)
    (row,) = table(data, "timber_floors", name="lower")
    assert row["eta_bearing"] == approx(row["V_Ed_kN"] / (0.2 * 0.06) / (0.8 * 2500 / 1.3))


def test_storage_on_a_floor_creeps_like_storage(table):
    storage = {"imposed_kN_m2": 2, "psi_2": 0.8}
    own = with_floors(box(), joists=JOISTS, bearing_m=0.2, **storage)
    added = with_floors(box(loads=[load_on("lower", "EG", **storage)]), joists=JOISTS, bearing_m=0.2, imposed_kN_m2=0)
    one, other = (table(each, "timber_floors", name="lower")[0]["eta_final_deflection"] for each in (own, added))
    assert other == approx(one)


def test_a_third_span_takes_relief_from_the_first(table):
    """With equal spans and the imposed load on the outer two, the moment over each wall is (2·g + q)·l²/20."""
    walls = [wall(f"C{y}", (0, y), (10, y)) for y in (2, 4)]
    data, p = with_floors(box(walls=walls), slab=SLAB | {"A_s_top_cm2_m": 6}, bearing_m=0.5), 1.35 * 3 + 1.5 * 2
    reaction = p - (p + 1.35 * 3) * 4 / 20 / 2
    assert reaction**2 / (2 * p) < table(data, "slabs", name="upper")[0]["M_Ed_kNm"] <= p * 4 / 8 * (1 + 1e-9)


def test_a_wall_over_two_footings_pushes_both(table):
    data = founded()
    data["storeys"].insert(0, {"name": "KG", "height_m": 2.5, "cellar": True})
    for each in data["geometry"]["walls"]:
        each.update(thickness_m={"EG": 0.5, "OG": 0.5}, footing=FOOTING | {"storey": "EG"})
    data["geometry"]["walls"].append(wall("under S", (0, 0), (6, 0), {"KG": 0.5}, footing=FOOTING))
    data["geometry"]["walls"].append(wall("under N", (0, 6), (6, 6), {"KG": 0.5}, footing=FOOTING))
    data["geometry"]["floors"].append(floor("vault", ["KG"], rectangle(0, 0, 6, 6)))
    own, cellar = (table(data, "ground", name=name)[0]["H_d_kN"] for name in ("S", "under S"))
    assert (own / cellar, own > 0) == (approx(4 / 6), True)


def test_a_floor_that_turns_pushes_the_far_wall_harder(table):
    """Two thick walls stand close together, so the lever rule gives the thin one far more than its stiffness does."""
    data = founded() | {"diaphragm": "rigid", "site": {"a_gR_m_s2": 0.2, "ground_type": "B"}}
    data["geometry"]["walls"].append(wall("W2", (1, 0), (1, 6), footing=FOOTING))
    part(data, "E")["thickness_m"] = 0.25
    thin, thick = (table(data, "ground", name=name)[0]["H_d_kN"] for name in ("E", "W2"))
    assert thin > 0.75 * thick
