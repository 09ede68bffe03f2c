"""Small IFC models with the traps of real ones."""

import pytest
import shapely

from plan_files import Ifc, imported, refusal, walls

RING = [
    shapely.box(0, 0, 8, 0.3),
    shapely.box(0, 5.7, 8, 6),
    shapely.box(0, 0.3, 0.3, 5.7),
    shapely.box(7.7, 0.3, 8, 5.7),
]


def test_ifc_without_its_extra(tmp_path, monkeypatch):
    monkeypatch.setattr("quakebook.plans.ifc_file.find_spec", lambda name: None)
    assert 'pip install ".[ifc]"' in refusal([Ifc().write(tmp_path / "a.ifc")])


def test_ifc_walls_count_where_they_stand(tmp_path):
    model = Ifc()
    lower, upper = model.storey("EG", 0), model.storey("OG", 3)
    outer = [model.solid("IfcWall", each, z, 3, own) for z, own in ((0, lower), (3, upper)) for each in RING]
    model.open(outer[0], shapely.box(2, -1, 3, 1), 0, 3)
    model.solid("IfcWall", shapely.box(4, 0.3, 4.2, 5.7), 3, 2.8, lower, "filed downstairs")
    model.solid("IfcWall", shapely.box(2, 0.3, 2.2, 3), 0, 1.0, lower, "counter")
    model.solid("IfcWall", shapely.box(6, 0.3, 6.25, 3), 0, 2.0, lower, "screen")
    model.add("IfcWall", Name="lost")
    house, said = imported([model.write(tmp_path / "a.ifc")])
    assert [each["thickness_m"] for each in walls(house)] == [0.3] * 4 + [{"EG": 0.25}, {"OG": 0.2}]
    assert (walls(house)[4]["bearing"], walls(house)[4]["bracing"]) == ("TODO", "TODO")
    (gate,) = (each for wall in walls(house) for each in wall.get("openings", ()))
    assert (gate["width_m"], gate["height_m"], gate["in_storeys"]) == (1, 3, ["EG"])
    assert "are missing: lost" in said


def test_of_two_buildings_one_must_be_named(tmp_path):
    model = Ifc()
    second = model.part_of(model.part_of(model.project, "IfcBuilding", "Hof"), "IfcBuildingStorey", "EG")
    for storey, height in ((model.storey("EG", 0), 3), (second, 4)):
        for each in RING:
            model.solid("IfcWall", each, 0, height, storey)
    files = [model.write(tmp_path / "a.ifc")]
    assert "--building" in refusal(files)
    assert imported(files, building="Hof")[0]["storeys"] == [{"name": "EG", "height_m": 4}]


def storeys(house):
    return [(each["name"], each["height_m"]) for each in house["storeys"]]


def upright(model, outline, x, z, storey):
    """A wall of 0.3 m across the house, from its outline in y and z."""
    wall, file = model.solid("IfcWall", shapely.Polygon(outline), 0, 0.3, storey), model.file
    origin = file.createIfcCartesianPoint([1000.0 * each for each in (x, outline[0][0], z + outline[0][1])])
    axes = (file.createIfcDirection(each) for each in ([1.0, 0.0, 0.0], [0.0, 1.0, 0.0]))
    wall.ObjectPlacement = file.createIfcLocalPlacement(None, file.createIfcAxis2Placement3D(origin, *axes))


@pytest.mark.parametrize("filing", ["through both", "all upstairs", "one name"])
def test_no_storey_is_lost(tmp_path, filing):
    model = Ifc()
    lower, upper = model.storey("EG", 0), model.storey("EG" if filing == "one name" else "OG", 3)
    runs = {
        "through both": [(0, 6, lower)],
        "all upstairs": [(0, 3, upper), (3, 3, upper)],
        "one name": [(0, 3, lower), (3, 3, upper)],
    }
    for run in runs[filing]:
        for each in RING:
            model.solid("IfcWall", each, *run)
    assert [height for _, height in storeys(imported([model.write(tmp_path / "a.ifc")])[0])] == [3, 3]


def test_a_high_gable_in_two_pieces_is_one_gable(tmp_path):
    model = Ifc()
    ground = model.storey("EG", 0)
    for each in RING:
        model.solid("IfcWall", each, 0, 3, ground)
    upright(model, [(0, 0), (6, 0), (4.5, 2.5), (1.5, 2.5)], 0, 3, model.storey("DG", 3))
    upright(model, [(1.5, 0), (4.5, 0), (3, 2.5)], 0, 5.5, model.storey("Spitzboden", 5.5))
    house, _ = imported([model.write(tmp_path / "a.ifc")])
    assert storeys(house) == [("EG", 3), ("DG", 5)]
    crowns = [(each["kind"], each["height_m"]) for wall in walls(house) for each in wall.get("crowns", ())]
    assert crowns == [("gable", 5)]


def test_no_opening_is_lost_and_no_plinth_taken_for_the_wall(tmp_path):
    model = Ifc()
    storey = model.storey("EG", 0)
    own = [model.solid("IfcWall", each, 0, 3, storey) for each in (RING[0], RING[0], RING[1], RING[3])]
    model.open(own[1], shapely.box(2, -1, 5, 1), 1, 1.5)
    model.solid("IfcWindow", shapely.box(2, 5.8, 3.2, 5.9), 1, 1.5, storey)
    upright(model, [(0, 0), (6, 0), (6, 3), (0, 3)], 0, 0, storey)
    model.solid("IfcWall", shapely.box(4, 0.3, 4.6, 5.7), 0, 1.6, storey)
    model.solid("IfcWall", shapely.box(4, 0.3, 4.3, 5.7), 1.6, 1.4, storey)
    house, said = imported([model.write(tmp_path / "a.ifc")])
    assert sorted(each["width_m"] for wall in walls(house) for each in wall.get("openings", ())) == [1.2, 3]
    assert sum(each["thickness_m"] == "TODO" for each in walls(house)) == 1
    assert "… 60 cm" in said


def test_a_wall_of_parts_under_a_slab(tmp_path):
    model = Ifc()
    storey = model.storey("EG", 0)
    for each in RING[1:]:
        model.solid("IfcWall", each, 0, 2.9, storey)
    model.solid("IfcSlab", shapely.box(0, 0, 8, 6), 2.9, 0.3, storey)
    leaves = (("Ziegel", shapely.box(0, 0, 8, 0.3)), ("EPS", shapely.box(0, -0.2, 8, 0)))
    parts = [model.solid("IfcBuildingElementPart", shape, 0, 2.9, name=name) for name, shape in leaves]
    model.add("IfcRelAggregates", RelatingObject=model.add("IfcWall"), RelatedObjects=parts)
    model.open(parts[0], shapely.box(2, -1, 3.2, 1), 1, 1.5)
    house, _ = imported([model.write(tmp_path / "a.ifc")])
    assert storeys(house) == [("EG", 3.2)]
    (wall,) = (each for each in walls(house) if "openings" in each)
    assert (wall["thickness_m"], wall["openings"][0]["width_m"]) == ("TODO", 1.2)


@pytest.mark.parametrize(("doors", "holes"), [(0, 1), (2, 0)])
def test_a_courtyard_and_a_corridor(tmp_path, doors, holes):
    model = Ifc()
    storey = model.storey("EG", 0)
    for each in (*RING, shapely.box(3.3, 1.9, 4.7, 2.1), shapely.box(3.3, 3.9, 4.7, 4.1)):
        model.solid("IfcWall", each, 0, 3, storey)
    for x in (3, 4.7):
        wall = model.solid("IfcWall", shapely.box(x, 0.3, x + 0.3, 5.7), 0, 3, storey)
        model.open(wall, shapely.box(0, 2.2, 8, 2.8), 1, 1)
        if doors:
            model.open(wall, shapely.box(0, 3, 8, 3.8), 0, 2)
    (floor,) = imported([model.write(tmp_path / "a.ifc")])[0]["geometry"]["floors"]
    assert [shapely.Polygon(each["outline_m"]).area for each in floor.get("holes", ())] == [
        pytest.approx(1.7 * 2)
    ] * holes
