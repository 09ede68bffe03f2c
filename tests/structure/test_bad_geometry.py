"""Bad geometry is refused with the part, the storey and the place; geometry as CAD leaves it is read."""
# ruff: noqa: E501

import pytest
from pytest import approx

import quakebook
from buildings import write
from drawn_houses import FOOTING, beam, box, floor, moved, part, rectangle, wall


def changed(name, **values):
    data = box()
    part(data, name).update(values)
    return data


def load_on(name, **more):
    return box(loads=[{"name": "L", "stands_on": name, "in_storeys": ["EG"]} | more])


DOOR = {"from_m": 2, "width_m": 1, "height_m": 2}
POST = {"name": "C", "in_storeys": ["OG"], "at_m": [5, 3], "width_m": 0.3, "material": "brick"}
BAD = {
    "floor in the air": (changed("upper", outline_m=rectangle(0, 0, 10, 8)), "floors[upper]: In OG, at x = ", "y = 8.00: it ends in the air"),
    "wall taken from under a floor": (changed("N", thickness_m={"EG": 0.5}), "floors[upper]: In OG", "in the air"),
    "cantilever too long": (box(floors=[floor("B", ["EG"], rectangle(1, -2, 3, 0), cantilever_m=1.5)]), "floors[B]: In EG", "y = -2.00"),
    "slab beyond its walls": (box(floors=[floor("B", ["EG"], rectangle(1, -2, 3, 0), two_way=True)]), "floors[B]: In EG", "in the air"),
    "hole without a trimmer": (changed("lower", holes=[{"outline_m": rectangle(2, 2, 4, 4)}]), "floors[lower]: In EG", "in the air"),
    "hole beside the floor": (changed("lower", holes=[{"outline_m": rectangle(9, 2, 12, 4)}]), "holes[1]: In EG", "within its floor"),
    "wall in the air": (box(walls=[wall("M", (4, 1), (4, 5), {"OG": 0.2}, footing=FOOTING)]), "walls[M]: In OG, at x = 4.00, y = 3.00", "nothing is under"),
    "wall off the floor": (box(walls=[wall("M", (12, 1), (12, 5), {"OG": 0.2}, on_floor=True)]), "walls[M]: In OG, at x = 12.00", "no wall, beam or floor"),
    "column in the air": (box(columns=[POST]), "columns[C]: In OG, at x = 5.00, y = 3.00", "nothing is under"),
    "beam in the air": (box(beams=[beam("B", ["EG"], (4, 0), (4, 4))]), "beams[B]: In EG, at x = 4.00, y = 4.00", "no bearing wall"),
    "beams on each other": (box(beams=[beam("A", ["EG"], (4, 0), (4, 3)), beam("B", ["EG"], (4, 3), (4, 6))]), "In EG, at x = 4.00, y = 3.00", "in turn rests on it"),
    "walls overlap": (box(walls=[wall("M", (2, 0.2), (6, 0.2))]), "walls[M]: In EG, at x = 4.00, y = 0.20", 'overlaps "S"'),
    "floors overlap": (box(floors=[floor("B", ["OG"], rectangle(0, 0, 2, 6))]), "floors[B]: In OG, at x = 1.00, y = 3.00", 'overlaps "upper"'),
    "opening leaves its wall": (changed("E", openings=[DOOR | {"count": 3, "spacing_m": 2}]), "walls[E].openings[1]: In EG, at x = 10.00, y = 6.50", "6.00 to 7.00 m"),
    "opening too high": (changed("E", openings=[DOOR | {"sill_m": 1.2}]), "walls[E].openings[1]: In EG", "above the storey"),
    "openings overlap": (changed("E", openings=[DOOR, DOOR | {"from_m": 2.5}]), "openings[2]: In EG", "overlaps another"),
    "flue too deep": (changed("E", flues=[{"from_m": 1, "width_m": 0.3, "depth_m": 0.5}]), "flues[1]: In EG", "cuts through"),
    "outline crosses itself": (changed("lower", outline_m=[[0, 0], [10, 0], [0, 6], [10, 6]]), "floors[lower].outline_m: In EG, at x = 5.00, y = 3.00", "crosses itself"),
    "millimetres": (moved(box(), lambda x, y: (1000 * x, 1000 * y)), "walls[S].end_m: The point x = 10000, y = 0", "in mm"),
    "thickness in cm": (changed("S", thickness_m={"EG": 45, "OG": 0.45}), "walls[S].thickness_m.EG", "cm"),
    "misspelt storey": (changed("S", thickness_m={"EGG": 0.5}), "walls[S].thickness_m.EGG", 'Did you mean "EG"'),
    "material of one storey": (changed("S", material={"EG": "brick"}), "walls[S].material.OG", "missing"),
    "three coordinates": (changed("S", start_m=[0, 0, 0]), "walls[S].start_m", "a point: x and y"),
    "storey without a floor": (changed("upper", in_storeys=["EG"]), "storeys[OG]", "No floor or roof"),
    "load beside its floor": (load_on("lower", at_m=[11, 3], permanent_kN=5), "loads[L]: In EG", 'x = 11.00, y = 3.00 it lies beside "lower"'),
    "load without a place": (load_on("lower", permanent_kN=5), "loads[L]: In EG", "at_m"),
    "area load on a wall": (load_on("S", permanent_kN_m2=5), "loads[L]: In EG", "cannot take"),
    "post on nothing": (box(floors=[floor("B", ["EG"], rectangle(11, 0, 13, 2), at_points_m=[[10, 1], [12, 1]])]), "floors[B]: In EG, at x = 12.00", "no bearing wall"),
    "roof beyond its posts": (box(floors=[floor("B", ["EG"], rectangle(10, 0, 13, 2), at_points_m=[[10, 0], [10, 2]])]), "floors[B]: In EG", "in the air"),
    "column beside its beam": (box(beams=[beam("B", ["EG"], (0, 3.3), (10, 3.3))], columns=[POST | {"in_storeys": ["EG"]}]), "columns[C]: In EG, at x = 5.00, y = 3.00", "nothing rests on it"),
    "beams cross": (box(beams=[beam("A", ["EG"], (4, 0), (4, 6)), beam("B", ["EG"], (0, 3), (10, 3))]), "beams[A]: In EG, at x = 4.00, y = 3.00", 'crosses "B"'),
    "opening of the wall below": (box(walls=[wall("M", (4, 0), (4, 6), {"EG": 0.3}, openings=[DOOR | {"in_storeys": ["OG"]}]), wall("M2", (4, 0), (4, 6), {"OG": 0.3})]), "walls[M].openings[1]: In OG", '"M2"'),
    "listed as well": (box() | {"plan": {"length_x_m": 10, "length_y_m": 6}}, "plan", "follows from the drawing"),
    "nothing braces y": (box() | {"variants": {"v": {"geometry": {"walls": [{"name": n, "remove": True} for n in "EW"]}}}}, "variants.v.geometry.walls", "direction y"),
}  # fmt: skip


@pytest.mark.parametrize("name", BAD)
def test_it_is_refused_with_its_place(load_data, name):
    data, where, why = BAD[name]
    with pytest.raises(quakebook.InputError) as caught:
        load_data(data)
    assert any(where in line and why in line for line in str(caught.value).splitlines()), str(caught.value)
    assert all(problem.place.line for problem in caught.value.problems)


def test_walls_drawn_to_the_faces_meet_on_the_axes(results):
    to_faces = box(walls=[wall("M", (0.25, 2), (10.25, 2), openings=[DOOR])])
    on_axes = box(walls=[wall("M", (0, 2), (10, 2), openings=[DOOR | {"from_m": 2.25}])])
    found, expected = (results(each)["existing"] for each in (to_faces, on_axes))
    assert found["walls"]["M.1"]["linear"] == approx(expected["walls"]["M.1"]["linear"])
    assert found["pier_loads"]["M"]["EG"][0]["to_m"] == approx(2)


@pytest.mark.parametrize("margin", [-0.25, 0.25])
def test_a_floor_may_end_at_either_face_of_its_walls(results, margin):
    found = results(changed("upper", outline_m=rectangle(-margin, -margin, 10 + margin, 6 + margin)))["existing"]
    imposed = {name: own["OG"]["imposed_kN"] for name, own in found["load_path"].items()}
    assert sum(imposed.values()) == approx(2 * (10 + 2 * margin) * (6 + 2 * margin))
    assert (imposed["S"], imposed["E"]) == approx((imposed["N"], imposed["W"]), abs=0.3)


def test_the_tables_of_a_drawing_can_be_csv_files(tmp_path, results):
    (tmp_path / "walls.csv").write_text(
        "Name;Anfang;Ende;Material;Dicke [cm]\n"
        'S;0 / 0;10,0 / 0;brick;"EG: 50; OG: 50"\n'
        "E;[10, 0];[10, 6];brick;50\nN;10/6;0/6;brick;EG: 50 / OG: 50\nW;0 | 6;0 | 0;brick;50\n",
        encoding="utf-8",
    )
    (tmp_path / "floors.csv").write_text(
        "name,in_storeys,outline_m,span_deg,permanent_kN_m2,imposed_kN_m2\n"
        'lower,EG,0/0; 10/0; 10/6; 0/6; 0/0,90,3,2\nupper,OG,"[[0, 0], [10, 0], [10, 6], [0, 6]]",90,3,2\n',
        encoding="utf-8",
    )
    data = box()
    data["geometry"] |= {"walls": "walls.csv", "floors": "floors.csv"}
    found = quakebook.assess(quakebook.load(write(tmp_path, data))).to_dict()["variants"]
    assert found["existing"]["alpha"] == approx(results(box())["existing"]["alpha"])
    assert found["existing"]["total_mass_t"] == approx(187.2)
