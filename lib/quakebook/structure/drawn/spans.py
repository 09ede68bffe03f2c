"""The spans of floors and beams, with all that stands on them."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from quakebook.formulas.arrays import Array, array
from quakebook.structure.drawn.load_path import LoadPath
from quakebook.structure.drawn.loads import WALLS, by_action, by_storey
from quakebook.structure.drawn.parts import Beam, Column, Floor, Panel
from quakebook.structure.drawn.plane import SLACK
from quakebook.structure.drawn.spanning import OneWay
from quakebook.structure.members import LineLoad, PartialLoad, Place, Span, SteelColumn, SteelSpan

# The width over which close-laid timber and concrete spread a load.
_SPREAD = 1.0
# Loads within this part of a span are taken as one.
_STATIONS = 24


def floor_spans(path: LoadPath, floor: Floor) -> Iterator[tuple[Span, Span | None]]:
    """Each strip that is loaded in its own way, with the span beyond its right end."""
    bays = path.supports.spans[floor]
    assert isinstance(bays, OneWay)
    further = [each for each in path.parts.loads if each.carrier is floor and each.shape.area]
    whole = [floor.load, *(each.load for each in further if each.shape is floor.shape)]
    g, q = sum(each.permanent for each in whole), sum(sum(each[1:4]) for each in whole)
    patches = [
        (each.shape, each.load.permanent, float(sum(each.load[1:4])))
        for each in further
        if each.shape is not floor.shape
    ]
    strips = _Strips(path, floor, bays, Span(0.0, g, q), patches)
    continuous = bays.next_bays if floor.slab and floor.slab.is_continuous else {}
    found: dict[tuple[Span, Span | None], None] = {}
    for bay in np.nonzero((bays.half > SLACK) & (strips.ends[1] - strips.ends[0] > 0.3))[0].tolist():
        for u in strips.places(bay):
            if bay in continuous:
                one, other = strips.span(bay, u), strips.span(continuous[bay], u)
                found |= dict.fromkeys([(one, other), (other.mirrored(), one.mirrored())])
            elif bay - 1 not in continuous:
                found[strips.span(bay, u), None] = None
    plain = [each for each in found if not (each[1] or each[0].partial_loads or each[0].line_loads)]
    yield from (each for each in found if each not in plain or each == max(plain))


class _Strips:
    def __init__(
        self,
        path: LoadPath,
        floor: Floor,
        bays: OneWay,
        plain: Span,
        patches: list[tuple[BaseGeometry, float, float]],
    ) -> None:
        self.bays, self.plain, self.patches = bays, plain, patches
        self.corners = shapely.get_coordinates([shape for shape, _, _ in patches]) @ bays.turn[0]
        pieces = path.on_floors.get(floor) or [(np.zeros((0, 2)), np.zeros((0, 0)))]
        self.u, self.v = (np.concatenate([points for points, _ in pieces]) @ bays.turn.T).T
        actions = np.concatenate([by_action(loads) for _, loads in pieces])
        self.loads = np.column_stack([actions[:, 0], actions[:, 1:].sum(axis=1)])
        joists = floor.joists
        self.reach = joists.spacing_m if joists and joists.spacing_m > 1.5 * joists.b_m else _SPREAD
        # A span ends in the middle of its bearing.
        walls = array([each.member.width * isinstance(each.member, Panel) for each in bays.supports])
        axes = array([each.axis for each in bays.supports])
        beside = (axes[:, 2] * bays.turn[1, 1] - axes[:, 3] * bays.turn[1, 0])[bays.ends]
        offsets = array([getattr(each.member, "offset", 0.0) for each in bays.supports])[bays.ends]
        inward = (walls[bays.ends] / 2 + offsets * np.sign(beside) * [[1], [-1]]) / np.maximum(np.abs(beside), 0.2)
        self.ends = bays.v[2:] + np.where(walls[bays.ends] > 0, inward - (floor.bearing or 0.0) / 2, 0.0) * [[1], [-1]]

    def places(self, bay: int) -> list[float]:
        """The middle of a strip, and each place in it at which a load stands or an area load lies."""
        u, half = float(self.bays.u[bay]), float(self.bays.half[bay])
        inside = (np.abs(self.u - u) <= half) & (self.v > self.ends[0, bay]) & (self.v < self.ends[1, bay])
        borders = np.unique(np.clip([u - half, u + half, *self.corners], u - half, u + half))
        between = ((borders[1:] + borders[:-1]) / 2)[np.diff(borders) > SLACK]
        return sorted({u, *between.tolist(), *np.round(self.u[inside], 2).tolist()})

    def span(self, bay: int, u: float) -> Span:
        """A load between two joists goes to both by the lever rule."""
        start, end = self.ends[:, bay].tolist()
        length = round(max(end - start, SLACK), 3)
        weights = np.maximum(1 - np.abs(self.u - u) / self.reach, 0) / self.reach * ((self.v > start) & (self.v < end))
        line = shapely.LineString(array([[u, start], [u, end]]) @ self.bays.turn)
        patches = [
            PartialLoad(min(ends), max(ends), g, q)
            for shape, g, q in self.patches
            for part in shapely.get_parts(line.intersection(shape))
            if part.length
            for ends in [(shapely.get_coordinates(part) @ self.bays.turn[1] - start).clip(0, length).round(3).tolist()]
        ]
        lines = _gathered(self.v - start, weights[:, None] * self.loads, length)
        return self.plain._replace(length=length, partial_loads=tuple(patches), line_loads=lines)


def _gathered(places: Array, loads: Array, length: float) -> tuple[LineLoad, ...]:
    """Loads that stand close together, each at its centre."""
    own = loads.sum(axis=1) > 1e-9
    places, loads = places[own], loads[own]
    station, sums = (_STATIONS * places / length).astype(int), loads.sum(axis=1)
    totals = array([np.bincount(station, each) for each in (sums, sums * places, *loads.T)]).T
    return tuple(
        LineLoad(round(min(moment / whole, length), 3), round(g, 3), round(q, 3))
        for whole, moment, g, q in totals.tolist()
        if whole
    )


def steel_spans(path: LoadPath, beam: Beam) -> Iterator[SteelSpan]:
    """Each from support to support, as the load path has it."""
    starts, ends, loads = path.received[beam].pieces()
    actions, seats = by_action(loads), [seat.low for seat in path.supports.seats[beam]]
    carries_masonry = bool(by_storey(loads)[..., WALLS].any())
    for low, high in pairwise(seats):
        first, last = np.clip(starts, low, high), np.clip(ends, low, high)
        inside = np.column_stack([actions[:, 0], actions[:, 1:].sum(axis=1)]) / (ends - starts)[:, None]
        rows = np.column_stack([first - low, last - low, inside])[last > first]
        places, which = np.unique(rows[:, :2].round(6), axis=0, return_inverse=True)
        sums = array([np.bincount(which.ravel(), each) for each in rows[:, 2:].T]).T
        patches = tuple(PartialLoad(*row) for row in np.column_stack([places, sums]).tolist())
        if beam.section:
            yield SteelSpan(
                Place(beam.name, beam.storey, low, high),
                beam.section,
                Span(high - low, 0.0, 0.0, patches),
                carries_masonry,
            )


def steel_column(path: LoadPath, column: Column, height: float) -> SteelColumn:
    assert column.section
    above = [each for each in path.parts.columns if column in path.supports.seats[each][0].under]
    beside = path.received[column].total - sum((path.columns[each] for each in above), 0.0)
    loads = (by_action(each).tolist() for each in (path.columns[column], beside))
    return SteelColumn(Place(column.name, column.storey), column.section, height, *loads)
