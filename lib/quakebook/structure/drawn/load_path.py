"""All loads from the roof down to the ground, storey by storey."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import shapely

from quakebook.formulas.arrays import Array, array
from quakebook.structure.drawn.descent import Descent, crown_weights, descend
from quakebook.structure.drawn.loads import KINDS, WALLS, Forces, LineLoads, forces, vector
from quakebook.structure.drawn.parts import Beam, Column, Floor, FurtherLoad, Load, Member, Panel, Part, Parts
from quakebook.structure.drawn.plane import ROUND_OFF, SLACK, Axis, steps
from quakebook.structure.drawn.spanning import Shares
from quakebook.structure.drawn.supports import Seat, Supports, supports_of

# The least that EN 1996-1-1 lets a floor bear on a wall; it is taken where the file gives none.
LEAST_BEARING = 0.085

Source = Beam | Column | Floor | FurtherLoad


class Reaction(NamedTuple):
    at: float
    on: tuple[str, ...]
    forces: Forces


class PointLoad(NamedTuple):
    """On a wall or a column. Its ``plate`` is so long along the wall, and so deep across it."""

    at: float
    source: Source
    loads: Array
    plate: tuple[float, float] | None
    lever: float = 0.0


@dataclass(frozen=True, eq=False)
class LoadPath:
    """``walls`` and ``columns`` have the loads at their feet; ``floors`` all that each carries, itself included."""

    parts: Parts
    supports: Supports
    walls: dict[Panel, Descent]
    columns: dict[Column, Array]
    beams: dict[Beam, list[Reaction]]
    floors: dict[Floor, Array]
    # For the checks: all that each member receives, and what acts at single points of walls and floors.
    received: dict[Member, LineLoads]
    at_points: dict[Panel | Column, list[PointLoad]] = field(default_factory=dict)
    on_floors: dict[Floor, list[tuple[Array, Array]]] = field(default_factory=dict)

    def at_foot(self, member: Panel | Column) -> Forces:
        return forces(self.walls[member].foot if isinstance(member, Panel) else self.columns[member])

    def on_floor(self, floor: Floor) -> Forces:
        return forces(self.floors[floor])


def load_path(parts: Parts) -> LoadPath:
    """Raises BrokenRules."""
    walk = _Walk(parts)
    for load in parts.loads:
        walk.further(load)
    for floor in parts.floors:
        walk.floor(floor)
    for storey in reversed(range(len(parts.storeys))):
        for beam in (each for each in walk.path.supports.beams if each.storey == storey):
            walk.beam(beam)
        for column in (each for each in parts.columns if each.storey == storey):
            walk.column(column)
        for panel in (each for each in parts.panels if each.storey == storey):
            walk.wall(panel)
    return walk.path


class _Walk:
    """A floor passes each load on at once. A member gathers its loads until its turn comes."""

    def __init__(self, parts: Parts) -> None:
        self.storeys = len(parts.storeys)
        size = self.storeys * len(KINDS)
        self.received = {member: LineLoads(member.axis.length, size) for member in parts.members}
        floors = {floor: np.zeros(size) for floor in parts.floors}
        self.path = LoadPath(parts, supports_of(parts), {}, {}, {}, floors, self.received)

    def _vector(self, part: Part, load: Load) -> Array:
        return vector(load, part.storey, self.storeys)

    def _masonry(self, part: Part) -> Array:
        return vector(Load(1.0), part.storey, self.storeys, WALLS)

    def floor(self, floor: Floor) -> None:
        self._on_whole_floor(floor, self._vector(floor, floor.load))

    def further(self, given: FurtherLoad) -> None:
        carrier, shape, load = given.carrier, given.shape, self._vector(given, given.load)
        if not shape.area:
            start, end = (shape.coords[index] for index in (0, -1))
            axis = Axis.between((start[0], start[1]), (end[0], end[1]))
            borders = steps([0.0, axis.length]) if axis.length else np.zeros(2)
            loads = np.outer(np.diff(borders) if axis.length else 1, load)
            self._put(given, (carrier,), axis, borders[:-1], borders[1:], loads)
        elif isinstance(carrier, Floor) and shape is carrier.shape:
            self._on_whole_floor(carrier, load)
        elif isinstance(carrier, Floor):
            pieces = shapely.intersection(self.path.supports.spans[carrier].cells, shape)
            pieces = pieces[shapely.area(pieces) > 0] if shapely.area(pieces).any() else np.array([shape])
            areas = shapely.area(pieces) * shape.area / shapely.area(pieces).sum()
            self._at_points(carrier, shapely.get_coordinates(shapely.centroid(pieces)), np.outer(areas, load))

    def beam(self, beam: Beam) -> None:
        received, seats = self.received[beam], self.path.supports.seats[beam]
        received.add(0.0, beam.axis.length, self._vector(beam, Load(beam.line_weight * beam.axis.length)))
        self.path.beams[beam] = []
        for seat, load in zip(seats, received.reactions(array([seat.low for seat in seats])), strict=True):
            self._at_seat(beam, seat, load)
            self.path.beams[beam].append(Reaction(seat.low, tuple(each.name for each in seat.under), forces(load)))

    def column(self, column: Column) -> None:
        self.path.columns[column] = load = self.received[column].total + column.weight * self._masonry(column)
        self._at_seat(column, self.path.supports.seats[column][0], load)

    def wall(self, panel: Panel) -> None:
        received, seats, unit = self.received[panel], self.path.supports.seats[panel], self._masonry(panel)
        for borders, weights in map(crown_weights, panel.crowns):
            received.add(borders[:-1], borders[1:], np.outer(weights, unit))
        self.path.walls[panel] = down = descend(panel, received, unit, [place for seat in seats for place in seat[:2]])
        # Each step goes to one seat, whatever round-off has left between the seats.
        seats = sorted(seats, key=lambda seat: seat.low)
        owners = np.searchsorted([seat.low for seat in seats[1:]], down.middles)
        for index, seat in enumerate(seats):
            own = owners == index
            self._put(panel, seat.under, panel.axis, down.borders[:-1][own], down.borders[1:][own], down.foot[own])

    def _at_seat(self, member: Member, seat: Seat, load: Array) -> None:
        self._put(member, seat.under, member.axis, array([seat.low]), array([seat.low]), load[None])

    def _put(
        self, source: Part, under: tuple[Member | Floor, ...], axis: Axis, lows: Array, highs: Array, loads: Array
    ) -> None:
        """Loads along an axis onto what is under it: members in equal parts, or of several floors the nearest."""
        floors = [each for each in under if isinstance(each, Floor)]
        if floors and len(loads):
            points = axis.points((lows + highs) / 2)
            far = array([shapely.distance(floor.shape, shapely.points(points)) for floor in floors])
            nearest = far <= far.min(axis=0) + ROUND_OFF
            for floor, own, shares in zip(floors, nearest, nearest / nearest.sum(axis=0), strict=True):
                self._at_points(floor, points[own], (shares[:, None] * loads)[own])
                self.path.on_floors.setdefault(floor, []).append((points[own], (shares[:, None] * loads)[own]))
        for member in (each for each in under if isinstance(each, Member)):
            start, cos = member.axis.along(axis.ends[0]), axis.cos * member.axis.cos + axis.sin * member.axis.sin
            lever = _lever(source, member, axis, float(lows.mean())) if isinstance(member, Panel) and len(lows) else 0.0
            self.received[member].add(start + cos * lows, start + cos * highs, loads / len(under), lever)
            if isinstance(source, Beam | Column | FurtherLoad):
                at, length = start + cos * float(lows[0] + highs[-1]) / 2, float(highs[-1] - lows[0])
                # Where walls meet under it, each has only a part of its plate.
                self._note_point(member, source, at, loads.sum(axis=0), lever, length)

    def _note_point(
        self, member: Member, source: Source, at: float, loads: Array, lever: float = 0.0, length: float = 0.0
    ) -> None:
        """A line load counts as one while it is shorter than its wall is long and high."""
        plate = (source.plate.along_m, source.plate.across_m) if source.plate else None
        if length:
            plate = length, plate[1] if plate else member.width
        elif plate and isinstance(source, Beam) and (lying := self.path.supports.lying(source, member.axis.at(at))):
            plate = min(plate[0], lying), plate[1]
        elif isinstance(source, Column) and source.material and not plate:
            plate = min(source.width, source.depth), min(source.width, source.depth)
        is_short = not length or (isinstance(member, Panel) and length < min(member.height, member.axis.length - SLACK))
        if isinstance(member, Panel | Column) and is_short:
            self.path.at_points.setdefault(member, []).append(PointLoad(at, source, loads, plate, lever))

    def _on_whole_floor(self, floor: Floor, load: Array) -> None:
        span = self.path.supports.spans[floor]
        shares = span.of_area(continuous=bool(floor.slab and floor.slab.is_continuous))
        self._hand_over(floor, shares, span.middles, np.outer(shares.share, load))

    def _at_points(self, floor: Floor, points: Array, loads: Array) -> None:
        if len(points):
            shares = self.path.supports.spans[floor].of_points(points)
            self._hand_over(floor, shares, points, shares.share[:, None] * loads[shares.source])

    def _hand_over(self, floor: Floor, shares: Shares, sources: Array, loads: Array) -> None:
        self.path.floors[floor] += loads.sum(axis=0)
        supports = self.path.supports.spans[floor].supports
        for index in np.unique(shares.support).tolist():
            support, own = supports[index], shares.support == index
            lows, highs = (np.clip(each[own], 0, support.axis.length) for each in (shares.low, shares.high))
            member, lever = support.member, array(0.0)
            if floor.posts:
                alike = [at for at, each in enumerate(supports) if each.axis == support.axis]
                self._note_point(member, floor, support.start, loads[np.isin(shares.support, alike)].sum(axis=0))
            elif isinstance(member, Panel) and floor.storey == member.storey and floor.kind != "roof":
                (x, y), axis = sources[shares.source[own]].T, member.axis
                left = (y - axis.y) * axis.cos - (x - axis.x) * axis.sin - member.offset
                lever = np.sign(left) * bearing_lever(member.width, floor.bearing)
            self.received[member].add(support.start + lows, support.start + highs, loads[own], lever)


def bearing_lever(thickness: float, bearing: float | None) -> float:
    """A reaction acts a third of its bearing from the wall's face."""
    return thickness / 2 - min(bearing or LEAST_BEARING, thickness) / 3


def _lever(source: Part, wall: Panel, axis: Axis, at: float) -> float:
    """How far to the left of a wall's middle another part loads it."""
    if isinstance(source, Beam):
        sides = [wall.axis.left(end) for end in source.axis.ends if abs(wall.axis.left(end)) > wall.width]
        across = source.plate.across_m if source.plate else None
        return math.copysign(bearing_lever(wall.width, across), sides[0]) if len(sides) == 1 else 0.0
    left = wall.axis.left(axis.at(at, source.offset if isinstance(source, Panel) else 0.0)) - wall.offset
    return left if abs(left) > SLACK else 0.0
