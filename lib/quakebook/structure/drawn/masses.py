"""The mass of each level, with its centre and its rotational inertia, from the parts that the load path has weighed."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from quakebook.formulas.arrays import Array, array
from quakebook.structure.drawn.descent import crown_weights
from quakebook.structure.drawn.load_path import LoadPath
from quakebook.structure.drawn.parts import Load, Panel, Part
from quakebook.structure.drawn.plane import Axis
from quakebook.structure.masses import FloorLoad, Masses, OtherLoad, Point, StoreyWeights, WallLoad, lumped


class Body(NamedTuple):
    """A weight in plan. ``gyration`` is the square of its radius about its own centre."""

    storey: int
    row: FloorLoad | OtherLoad | WallLoad
    shape: BaseGeometry
    centre: Point
    gyration: float

    @property
    def imposed(self) -> float:
        return 0.0 if isinstance(self.row, WallLoad) else self.row.psi_2 * self.row.Q

    def weights(self) -> Iterator[tuple[int, float]]:
        """The storeys on top of which it counts, and with how much."""
        if not isinstance(self.row, WallLoad):
            yield self.storey, self.row.G + self.imposed
        elif self.row.on_top:
            yield self.storey, self.row.weight
        else:
            yield from ((storey, self.row.weight / 2) for storey in (self.storey - 1, self.storey))


def bodies_of(path: LoadPath) -> list[Body]:
    """All that weighs above the base."""
    parts = path.parts
    bodies = [_spread(floor, floor.shape, floor.load) for floor in parts.floors]
    bodies += (_spread(load, load.shape, load.load) for load in parts.loads)
    bodies += (_spread(beam, shapely.LineString(beam.axis.ends), Load(beam.line_weight)) for beam in parts.beams)
    for column in parts.columns:
        height, place = parts.storeys[column.storey].height, column.axis.ends[0]
        row = WallLoad(column.name, column.width, height, column.weight / (column.width * height), 0.0)
        bodies.append(Body(column.storey, row, shapely.Point(place), place, 0.0))
    for panel in parts.panels:
        down, face = path.walls[panel], panel.axis.length * panel.height
        holes = sum(opening.width * opening.height for opening in panel.openings)
        weight = float(down.own.sum()) / (face - holes)
        row = WallLoad(panel.name, panel.axis.length, panel.height, weight, holes / face, bracing=panel.bracing)
        bodies.append(_along(panel, row, down.borders, down.own, panel.width))
        for crown in panel.crowns:
            mean = crown.height if crown.apex is None else crown.height / 2
            row = WallLoad(panel.name, crown.right - crown.left, mean, crown.area_weight, 0.0, True, kind=crown.kind)
            bodies.append(_along(panel, row, *crown_weights(crown), crown.thickness))
    return [body for body in bodies if body.storey >= parts.base]


def level_masses(path: LoadPath, bodies: list[Body], g: float) -> Masses:
    parts, storeys, centres, inertias = path.parts, [], [], []
    lumps = array([(*lump, *body.centre, body.gyration) for body in bodies for lump in body.weights()])
    for index, storey in list(enumerate(parts.storeys))[parts.base :]:
        rows = [body.row for body in bodies if body.storey == index]
        floors = tuple(row for row in rows if isinstance(row, FloorLoad))
        walls = tuple(row for row in rows if isinstance(row, WallLoad))
        others = tuple(row for row in rows if isinstance(row, OtherLoad))
        storeys.append(StoreyWeights(storey.name, storey.height, storey.attic, floors, walls, 0.0, 0.0, others))
        _, weights, x, y, gyrations = lumps[lumps[:, 0] == index].T
        centres.append((float(np.average(x, weights=weights)), float(np.average(y, weights=weights))))
        inertias.append(float(weights @ (gyrations + (x - centres[-1][0]) ** 2 + (y - centres[-1][1]) ** 2)) / g)
    masses = lumped(storeys, g)
    levels = (
        replace(level, centre=centre, centre_in_file=parts.axes.to_file(centre), inertia=inertia)
        for level, centre, inertia in zip(masses.levels, centres, inertias, strict=True)
    )
    return replace(masses, levels=tuple(levels))


def _spread(part: Part, shape: BaseGeometry, load: Load) -> Body:
    centre = shape.centroid.x, shape.centroid.y
    if not shape.area:
        extent = shape.length or 1.0
        other = OtherLoad(part.name, extent * load.permanent, extent * load.imposed, load.psi_2)
        return Body(part.storey, other, shape, centre, shape.length**2 / 12)
    polar = 0.0
    for ring in shapely.get_rings(shapely.get_parts(shapely.orient_polygons(shape))):
        corners = shapely.get_coordinates(ring) - centre
        a, b = corners[:-1], corners[1:]
        polar += float((a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0]) @ (a * a + a * b + b * b).sum(axis=1)) / 12
    row = FloorLoad(part.name, shape.area, load.permanent, load.imposed, load.psi_2)
    return Body(part.storey, row, shape, centre, polar / shape.area)


def _along(panel: Panel, row: WallLoad, borders: Array, weights: Array, thickness: float) -> Body:
    middles, weights = (borders[:-1] + borders[1:]) / 2, weights if weights.any() else np.diff(borders)
    middle = float(np.average(middles, weights=weights))
    gyration = float(np.average((middles - middle) ** 2 + np.diff(borders) ** 2 / 12, weights=weights))
    line: Axis = panel.axis.part(borders[0], borders[-1])
    centre = panel.axis.at(middle, panel.offset)
    return Body(panel.storey, row, shapely.LineString(line.ends), centre, gyration + thickness**2 / 12)
