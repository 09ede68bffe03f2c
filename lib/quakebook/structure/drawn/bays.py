"""The floors of a level as bays between its walls, with what joins each to the walls and to its neighbours."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import shapely
from shapely.affinity import translate
from shapely.geometry.base import BaseGeometry

from quakebook.building.limits import EXTENT_M
from quakebook.formulas.arrays import array
from quakebook.structure.drawn.parts import Floor
from quakebook.structure.drawn.plane import SLACK, Axis, joined, steps
from quakebook.structure.drawn.stacking import Stacking
from quakebook.structure.skeleton import FIRM_G_D, Anchor, Bay, Deck, Seam

# How far from a wall's face a floor is looked for, and how far one that is drawn to the face reaches in.
_PROBE, _REACH = 0.3, 0.8
_SHORTEST, _SHORTEST_ANCHOR = 0.05, 0.5


class _Line(NamedTuple):
    plane: int
    start: float
    axis: Axis
    width: float


class Bays:
    """``stiffness`` has the G_d of each floor that has any. A timber floor may yield by ``ductility``."""

    def __init__(self, stacking: Stacking, stiffness: dict[Floor, float], ductility: float) -> None:
        self.bays, self.anchors, self.seams = list[Bay](), list[Anchor](), list[Seam]()
        self.shapes: list[BaseGeometry] = []
        self._stiffness, self._ductility = stiffness, ductility
        for level in range(len(stacking.levels) - 1):
            if floors := [each for each in stiffness if each.storey == stacking.path.parts.base + level]:
                self._add(level, list(_lines(stacking, level)), floors)

    def _add(self, level: int, lines: list[_Line], floors: list[Floor]) -> None:
        bodies = (
            each.axis.part(-each.width / 2, each.axis.length + each.width / 2).outline(each.width) for each in lines
        )
        walls = shapely.union_all([shapely.Polygon(each) for each in bodies])
        shapes = shapely.buffer([each.shape for each in floors], SLACK, join_style="mitre")
        whole = shapely.union_all(
            [walls, *shapely.buffer([each.outline for each in floors], SLACK, join_style="mitre")]
        )
        cover = shapely.union_all(shapes)
        cover = cover.union(walls.intersection(cover.buffer(_REACH, join_style="mitre")))
        cuts = shapely.union_all([whole.boundary, *(_extended(each, lines) for each in lines)], grid_size=1e-6)
        thick, cells, first = walls.buffer(2 * SLACK, join_style="mitre"), list[int](), len(self.bays)
        laid = shapely.union_all(shapes).difference(thick)
        shapely.prepare([thick, *shapes])
        for number, cell in enumerate(shapely.get_parts(shapely.polygonize(shapely.get_parts(cuts)))):
            # A gap or a hole may part a cell.
            for part in (each for each in shapely.get_parts(cell.intersection(laid)) if each.area > _SHORTEST):
                piece = part.union(cell.intersection(thick).intersection(part.buffer(_REACH, join_style="mitre")))
                if bay := self._bay(level, piece.union(part.convex_hull), thick, part, floors, shapes):
                    self.bays.append(bay)
                    self.shapes.append(piece)
                    cells.append(number)
        pieces = self.shapes[first:]
        tree = shapely.STRtree(pieces)
        for line, side in ((line, side) for line in lines for side in (1, -1)):
            # It looks past a wall that is built against this one, but not across a gap.
            face = shapely.LineString(
                [line.axis.at(end, side * (line.width + SLACK) / 2) for end in (0.0, line.axis.length)]
            )
            probe = translate(face.intersection(cover), -side * _PROBE * line.axis.sin, side * _PROBE * line.axis.cos)
            for index in sorted(tree.query(probe).tolist()):
                beside = probe.intersection(pieces[index].buffer(1e-5, join_style="mitre"))
                if beside.length > min(_SHORTEST_ANCHOR, line.axis.length / 3):
                    along = line.start + line.axis.along(beside.centroid.coords[0])
                    self.anchors.append(Anchor(first + index, line.plane, along, beside.length))
        open_floor = cover.difference(walls)
        for one, other in tree.query(pieces, predicate="dwithin", distance=1e-4).T.tolist() if pieces else ():
            if one < other and cells[one] != cells[other]:
                shared = pieces[one].convex_hull.boundary.intersection(pieces[other].buffer(1e-4, join_style="mitre"))
                edges = shapely.get_parts(shapely.line_merge(shared).simplify(SLACK))
                for edge in (shapely.LineString(ends) for each in edges for ends in pairwise(each.coords)):
                    if edge.length > _SHORTEST_ANCHOR / 2:
                        start, end = ((x, y) for x, y in edge.coords)
                        self.seams.append(
                            Seam((first + one, first + other), (start, end), edge.intersection(open_floor).length)
                        )

    def _bay(
        self, level: int, cell: BaseGeometry, walls: BaseGeometry, part: BaseGeometry, floors: list[Floor], shapes: Any
    ) -> Bay | None:
        """Its sections along and across the joists act in series, and the floors within a section side by side."""
        areas = shapely.area(shapely.intersection(shapes, part))
        angle = floors[int(areas.round(4).argmax())].span or 0.0
        turn = array([[math.cos(angle), math.sin(angle)], [-math.sin(angle), math.cos(angle)]])
        corners = shapely.get_coordinates(cell) @ turn.T
        borders = (steps(each) for each in zip(corners.min(axis=0), corners.max(axis=0), strict=True))
        grid = np.stack(np.meshgrid(*((each[1:] + each[:-1]) / 2 for each in borders)), axis=-1) @ turn
        x, y = grid[..., 0], grid[..., 1]
        inside = shapely.contains_xy(cell, x, y) & ~shapely.contains_xy(walls, x, y)
        under = np.array(
            [inside & shapely.contains_xy(part, x, y) & shapely.contains_xy(each, x, y) for each in shapes]
        )
        if not under.any():
            return None
        G_d, net = (under * array([self._stiffness[each] for each in floors])[:, None, None]).max(axis=0), 1.0
        stiffness = math.inf
        for along in (0, 1):
            gross = inside.sum(axis=along)
            wide = gross >= gross.max() / 2
            net = min(net, float((under.any(axis=0).sum(axis=along)[wide] / gross[wide]).min()))
            if not net:
                return None
            stiffness = min(stiffness, float(1 / np.mean(gross[wide] / G_d.sum(axis=along)[wide])))
        own = [each for each, points in zip(floors, under, strict=True) if points.sum() >= 0.05 * under.sum()]
        decks = tuple(self._deck(each) for each in own)
        centre = cell.centroid.x, cell.centroid.y
        return Bay(
            level,
            decks,
            centre,
            (math.cos(angle), math.sin(angle)),
            cell.area,
            stiffness,
            net,
            stiffness >= FIRM_G_D * net * 0.999,
        )

    def _deck(self, floor: Floor) -> Deck:
        ductility = self._ductility if floor.kind in ("joists", "solid_timber") else 1.0
        return Deck(floor.name, floor.shear_strength, floor.anchor_strength, ductility)


def joined_bays(bays: Bays, level: int, planes: set[int]) -> Iterator[tuple[list[int], set[int]]]:
    """The bays of a level that seams or these planes join, each set with the planes among those that hold it."""
    sets = {index: {index} for index, each in enumerate(bays.bays) if each.level == level}
    anchors, first = [each for each in bays.anchors if each.bay in sets and each.plane in planes], dict[int, int]()
    links = [
        *(each.bays for each in bays.seams),
        *((each.bay, first.setdefault(each.plane, each.bay)) for each in anchors),
    ]
    for one, other in (each for each in links if each[0] in sets):
        together = sets[one] | sets[other]
        sets |= dict.fromkeys(together, together)
    for own in dict.fromkeys(map(frozenset, sets.values())):
        yield sorted(own), {each.plane for each in anchors if each.bay in own}


def _lines(stacking: Stacking, level: int) -> Iterator[_Line]:
    """The walls under the level, and those that start on it."""
    for plane, axis in enumerate(stacking.axes):
        runs = [each for each in stacking.runs if each.plane == plane and each.face.storey - level in (0, 1)]
        for low, high in joined(each.face[1:3] for each in runs):
            panels = (panel for each in runs if low < each.face.centre < high for panel in each.panels)
            width = max(
                each.width + 2 * abs(axis.left(each.axis.at(each.axis.length / 2, each.offset))) for each in panels
            )
            yield _Line(plane, low, axis.part(low, high), width)


def _extended(line: _Line, lines: list[_Line]) -> BaseGeometry:
    """On to the next wall that passes it, so that every wall is a border of its bays."""
    axis, places = line.axis, [-1.0 * EXTENT_M, 1.0 * EXTENT_M]
    for other in (each for each in lines if not axis.runs_with(each.axis)):
        at = axis.crossing(other.axis)
        margin = line.width / 2 + SLACK
        # A corner does not stop it, nor does a wall that ends on its extension.
        if margin < other.axis.along(axis.at(at)) < other.axis.length - margin:
            places.append(at + math.copysign(SLACK, at - axis.length / 2))
    reach = max(each.width for each in lines) / 2
    low = max(each for each in places if each < min(reach, axis.length / 2))
    high = min(each for each in places if each > max(axis.length - reach, axis.length / 2))
    return shapely.LineString(axis.part(min(low, -SLACK), max(high, axis.length + SLACK)).ends)
