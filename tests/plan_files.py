"""The corner house as an architect would draw it, in DXF and IFC. It is built from the example's text alone."""

import math
import re
from itertools import pairwise
from typing import NamedTuple

import ezdxf
import numpy as np
import pytest
import shapely
import yaml
from shapely import affinity

from quakebook import InputError
from quakebook.plans.importing import Options, import_plans, summary
from quakebook.resources import examples

HOUSE = yaml.safe_load(examples()["corner-house"].read_text(encoding="utf-8"))
STOREYS = {each["name"]: each["height_m"] for each in HOUSE["storeys"]}


class Wall(NamedTuple):
    """In one storey. ``start`` lies on its own axis there, and openings are (from, width, sill, height)."""

    row: dict
    start: np.ndarray
    way: np.ndarray
    length: float
    thickness: float
    openings: list

    def at(self, along, left=0.0):
        return self.start + along * self.way + left * np.array([-self.way[1], self.way[0]])

    def box(self, start, width, more=0.0):
        half = self.thickness / 2 + more
        return shapely.Polygon(
            [self.at(start, -half), self.at(start + width, -half), self.at(start + width, half), self.at(start, half)]
        )


def walls_in(house, storey):
    for row in house["geometry"]["walls"]:
        sizes = row["thickness_m"] if isinstance(row["thickness_m"], dict) else {storey: row["thickness_m"]}
        if storey in sizes:
            start, end = np.array(row["start_m"], float), np.array(row["end_m"], float)
            way = (end - start) / math.dist(start, end)
            aside = {"left": 1, "right": -1, None: 0}[row.get("flush")] * (max(sizes.values()) - sizes[storey]) / 2
            openings = [
                (
                    each["from_m"] + n * each.get("spacing_m", 0),
                    each["width_m"],
                    each.get("sill_m", 0),
                    each["height_m"],
                )
                for each in row.get("openings", ())
                if storey in each.get("in_storeys", [storey])
                for n in range(each.get("count", 1))
            ]
            start = start + aside * np.array([-way[1], way[0]])
            yield Wall(row, start, way, math.dist(row["start_m"], end), sizes[storey], openings)


def _crossing(one, left, other, other_left):
    along = np.linalg.solve(np.array([one.way, -other.way]).T, other.at(0, other_left) - one.at(0, left))[0]
    return one.at(along, left)


def footprint(wall, walls):
    """Mitred to the wall that ends with it, or else ending on the axis of the one that it meets."""
    corners = []
    for key, other_key, sides in (("start_m", "end_m", (1, -1)), ("end_m", "start_m", (-1, 1))):
        end = wall.row[key]
        met = [
            each
            for each in walls
            if abs(each.way @ wall.way) < 0.99
            and shapely.LineString([each.row["start_m"], each.row["end_m"]]).distance(shapely.Point(end)) < 0.01
        ]
        other = next((each for each in met if each.row[other_key] == end), met[0])
        is_mitred = other.row[other_key] == end and (len(met) == 1 or ("flush" in wall.row and "flush" in other.row))
        corners += [
            _crossing(wall, side * wall.thickness / 2, other, is_mitred * side * other.thickness / 2) for side in sides
        ]
    return shapely.Polygon(corners)


def placing(angle=0.0, shift=(0.0, 0.0)):
    return lambda shape: affinity.translate(affinity.rotate(shape, angle, (0, 0)), *shift)


def draw_storey(space, storey, place, style="faces", scale=1000, layer="Wände"):
    def points(shape):
        return (shapely.get_coordinates(place(shape)) * scale).tolist()

    walls = list(walls_in(HOUSE, storey))
    gaps = shapely.union_all([wall.box(*each[:2], more=0.001) for wall in walls for each in wall.openings])
    solid = shapely.union_all([footprint(each, walls).buffer(1e-5, join_style="mitre") for each in walls])
    for part in shapely.get_parts(solid.difference(gaps).simplify(1e-4)) if style != "axes" else ():
        rings = [points(ring) for ring in shapely.get_rings(part)]
        if style == "hatches":
            hatch = space.add_hatch(dxfattribs={"layer": layer})
            for ring in rings:
                hatch.paths.add_polyline_path(ring)
        for ring in rings if style == "outlines" else ():
            space.add_lwpolyline(ring[:-1], close=True, dxfattribs={"layer": layer})
        for ring in rings if style == "faces" else ():
            for start, end in pairwise(ring):
                space.add_line(start, end, dxfattribs={"layer": layer})
    for wall in walls:
        if style == "axes":
            axis = shapely.LineString([wall.row["start_m"], wall.row["end_m"]])
            space.add_line(*points(axis), dxfattribs={"layer": layer})
            wall = wall._replace(start=np.array(wall.row["start_m"]))
        for start, width, sill, height in wall.openings:
            sides = [wall.at(start), wall.at(start + width)]
            leaf = [] if sill else [wall.at(start + width, 0.6)]
            kind = {"layer": "Fenster" if sill else "Türen"}
            space.add_polyline2d(points(shapely.LineString(sides + leaf)), dxfattribs=kind)
            size = f"{100 * width:.0f}/{100 * height:.0f}" + (f" FPH {100 * sill:.0f}" if sill else "")
            space.add_text(size, dxfattribs={"insert": points(shapely.Point(wall.at(start + width / 2, 0.2)))[0]})
    title = f"Grundriss {storey}, GH = " + f"{STOREYS[storey]:.2f}".replace(".", ",")
    space.add_text(title, dxfattribs={"insert": points(shapely.Point(10, -2))[0]})


def write_dxf(path, storeys, place, version="R2010", **style):
    """Several storeys lie side by side."""
    document = ezdxf.new(version)
    for index, storey in enumerate(storeys):
        aside = placing(shift=(43.217 * index, 1.5 * index))
        draw_storey(document.modelspace(), storey, lambda shape, aside=aside: aside(place(shape)), **style)
    document.saveas(path)
    return path


class Ifc:
    """Solids are extruded outlines, in mm."""

    def __init__(self, schema="IFC4"):
        import ifcopenshell
        from ifcopenshell import guid

        self.file, self.guid = ifcopenshell.file(schema=schema), guid.new
        units = self.file.createIfcUnitAssignment([self.file.createIfcSIUnit(None, "LENGTHUNIT", "MILLI", "METRE")])
        self.context = self.file.createIfcGeometricRepresentationContext(None, "Model", 3, 1e-5, self._axes())
        self.project = self.add("IfcProject", UnitsInContext=units, RepresentationContexts=[self.context])
        self.building = self.part_of(self.project, "IfcBuilding", "Haus")

    def add(self, kind, **attributes):
        return self.file.create_entity(kind, GlobalId=self.guid(), **attributes)

    def _axes(self, *point):
        return self.file.createIfcAxis2Placement3D(
            self.file.createIfcCartesianPoint([1000.0 * x for x in point or (0, 0, 0)])
        )

    def part_of(self, whole, kind, name, z=0.0):
        part = self.add(kind, Name=name, ObjectPlacement=self.file.createIfcLocalPlacement(None, self._axes(0, 0, z)))
        self.add("IfcRelAggregates", RelatingObject=whole, RelatedObjects=[part])
        return part

    def storey(self, name, z):
        return self.part_of(self.building, "IfcBuildingStorey", name, z)

    def solid(self, kind, outline, z, height, storey=None, name="Wand"):
        file, corners = self.file, shapely.get_coordinates(outline)
        points = [file.createIfcCartesianPoint(each) for each in (1000 * (corners[:-1] - corners[0])).tolist()]
        profile = file.createIfcArbitraryClosedProfileDef("AREA", None, file.createIfcPolyline([*points, points[0]]))
        body = file.createIfcExtrudedAreaSolid(
            profile, self._axes(), file.createIfcDirection([0.0, 0.0, 1.0]), 1000.0 * height
        )
        shape = file.createIfcShapeRepresentation(self.context, "Body", "SweptSolid", [body])
        product = self.add(
            kind,
            Name=name,
            ObjectPlacement=file.createIfcLocalPlacement(None, self._axes(*corners[0].tolist(), z)),
            Representation=file.createIfcProductDefinitionShape(None, None, [shape]),
        )
        if storey:
            self.add("IfcRelContainedInSpatialStructure", RelatingStructure=storey, RelatedElements=[product])
        return product

    def open(self, wall, outline, z, height):
        opening = self.solid("IfcOpeningElement", outline, z, height)
        self.add("IfcRelVoidsElement", RelatingBuildingElement=wall, RelatedOpeningElement=opening)

    def write(self, path):
        self.file.write(str(path))
        return path


def write_ifc(path, place, schema="IFC4"):
    model, z = Ifc(schema), -3.0
    for name, height in STOREYS.items():
        storey, walls = model.storey(name, z), list(walls_in(HOUSE, name))
        for wall in walls:
            own = model.solid("IfcWall", place(footprint(wall, walls)), z, height, storey, wall.row["name"])
            for start, width, sill, tall in wall.openings:
                model.open(own, place(wall.box(start, width, more=0.1)), z + sill, tall)
        z += height
    return model.write(path)


def imported(files, **options):
    """The building file's content, and all that the import says."""
    out = files[0].with_name("house.yaml")
    said = summary(import_plans(files, out, Options(**options)))
    return yaml.safe_load(out.read_text(encoding="utf-8")), said


def walls(house):
    return house["geometry"]["walls"]


def refusal(files, **options):
    with pytest.raises(InputError) as caught:
        imported(files, **options)
    assert not list(files[0].parent.glob("house*"))
    return str(caught.value)


ANSWERS = {
    "a_gR_m_s2": 0.8, "ground_type": "B", "knowledge_level": "KL3", "consequence_class": "CC2", "diaphragm": "flexible",
    "dwellings": 2, "catalogue": "old Viennese brick", "friction_angle_deg": 32.5, "unit_weight_above_kN_m3": 18,
    "unit_weight_below_kN_m3": 18, "width_m": 1.0, "depth_m": 0.8, "height_m": 0.8, "span_deg": 90, "pitch_deg": 30,
    "permanent_kN_m2": 2.0, "imposed_kN_m2": 2.0, "s_k_kN_m2": 1.4, "q_b0_kN_m2": 0.39, "ridge_height_m": 7,
    "c_pe": 0.5, "cellar": True, "holds_walls": True,
}  # fmt: skip


def filled_in(text):
    """As a user would: only where the file has a gap, and a shared one once."""
    return re.sub(r"(\w+): (&\w+ )?TODO", lambda gap: gap[0].replace("TODO", str(ANSWERS[gap[1]])), text)
