"""How a floor hands its loads to its supports: strip by strip along its span, or each piece to the nearest."""

import math
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import Polygon

from quakebook.formulas.arrays import Array, array
from quakebook.structure.drawn.parts import Member
from quakebook.structure.drawn.plane import ROUND_OFF, SLACK, STEP, Axis, distances, steps
from quakebook.structure.masses import Point

Indices = NDArray[np.intp]
Shapes = NDArray[Any]
_CELL = 0.4
# A wall that nearly runs with the strips would otherwise reach along all of them.
_FLATTEST = 0.2


class Support(NamedTuple):
    """A member, or a stretch of it that begins ``start`` along it."""

    member: Member
    axis: Axis
    start: float = 0.0

    @property
    def reach(self) -> float:
        return self.member.width / 2 + SLACK


class Shares(NamedTuple):
    """Of the load ``source``, ``share`` lands on the ``support`` between two places along it."""

    source: Indices
    support: Indices
    low: Array
    high: Array
    share: Array


class InTheAir(Exception):
    def __init__(self, point: Point) -> None:
        self.point = point


class TwoWay:
    """A cell near the border between two supports' areas is shared, by how far the border is from its middle."""

    longest_span = None

    def __init__(self, shape: Polygon, supports: Sequence[Support]) -> None:
        self.shape, self.supports = shape, supports
        left, bottom, right, top = shape.bounds
        xs, ys = steps([left, right], _CELL), steps([bottom, top], _CELL)
        cells = shapely.box(xs[:-1, None], ys[:-1], xs[1:, None], ys[1:]).ravel()
        shapely.prepare(shape)
        cells = cells[shapely.intersects(shape, cells)]
        cut = ~shapely.covers(shape, cells)
        cells[cut] = shapely.intersection(cells[cut], shape)
        self.cells: Shapes = cells[shapely.area(cells) > 0]
        self.middles = shapely.get_coordinates(shapely.centroid(self.cells))

    def of_area(self, *, continuous: bool = False) -> Shares:
        """The shares are areas."""
        found = self.of_points(self.middles, _CELL)
        areas = found.share * shapely.area(self.cells)[found.source]
        return Shares(found.source, found.support, found.low - _CELL / 2, found.high + _CELL / 2, areas)

    def of_points(self, points: Array, blur: float = SLACK) -> Shares:
        far, along = distances(points, [support.axis for support in self.supports])
        further = far - far.min(axis=1, keepdims=True)
        weights = np.maximum(blur - further, 0.0) / (blur + further)
        source, support = np.nonzero(weights)
        at = along[source, support]
        return Shares(source, support, at, at, weights[source, support] / weights.sum(axis=1)[source])

    def regions(self) -> tuple[Shapes, Indices]:
        """Pieces of the floor, and the support of each."""
        return self.cells, distances(self.middles, [each.axis for each in self.supports])[0].round(6).argmin(axis=1)


class _Cut(NamedTuple):
    """Where a line crosses a strip: in its middle, and how that changes towards one side."""

    v: float
    slope: float
    line: int


class OneWay:
    """Here u runs across the span and v along it. The supports cut each strip into bays.

    With ``anywhere`` a support also counts where it lies outside the floor. Raises InTheAir.
    """

    def __init__(
        self,
        shape: Polygon,
        supports: Sequence[Support],
        span: float,
        cantilever: float,
        *,
        anywhere: bool,
        widest: float = STEP,
    ) -> None:
        self.supports, self.cantilever = supports, cantilever
        self.turn = array([[math.sin(span), -math.cos(span)], [math.cos(span), math.sin(span)]])
        rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(shapely.get_parts(shape))]
        edges = np.concatenate([np.stack([ring[:-1], ring[1:]], axis=1) for ring in rings]) @ self.turn.T
        lines = array([support.axis.ends for support in supports]).reshape(-1, 2, 2) @ self.turn.T
        corners = shapely.get_coordinates(shapely.union_all(shapely.linestrings([*edges, *lines])))[:, 0]
        borders = steps(np.clip(corners, edges[..., 0].min(), edges[..., 0].max()), widest)
        sines = [abs(support.axis.cos * math.sin(span) - support.axis.sin * math.cos(span)) for support in supports]
        self._reaches = [support.reach / max(sine, _FLATTEST) for support, sine in zip(supports, sines, strict=True)]
        self._rows: list[tuple[float, ...]] = []
        for (u0, u1), outline, cuts in zip(
            pairwise(borders.tolist()), _cuts(edges, borders), _cuts(lines, borders), strict=True
        ):
            for low, high in zip(outline[::2], outline[1::2], strict=True):
                near = [
                    c
                    for c in cuts
                    if anywhere or low.v - self._reaches[c.line] <= c.v <= high.v + self._reaches[c.line]
                ]
                self._part((u0 + u1) / 2, (u1 - u0) / 2, low, high, near)
        table = array(self._rows)
        self.u, self.half = table[:, :2].T
        # For each bay: the two edges of what it holds of the floor, then its two supports.
        self.v, self.slope, lines_cut = table[:, 2:].reshape(-1, 4, 3).transpose(2, 1, 0)
        self.ends: Indices = lines_cut[2:].astype(np.intp)

    def _part(self, u: float, half: float, low: _Cut, high: _Cut, cuts: list[_Cut]) -> None:
        for one, other in pairwise(cuts):
            if (start := max(low, one)).v < (end := min(high, other)).v:
                self._rows.append((u, half, *start, *end, *one, *other))
        if not cuts:
            self._loose(u, half, low, high, (low.v + high.v) / 2)
            return
        for start, end, last, tip in (
            (low, min(high, cuts[0]), cuts[0], low.v),
            (max(low, cuts[-1]), high, cuts[-1], high.v),
        ):
            if start.v < end.v and abs(tip - last.v) <= max(self._reaches[last.line], self.cantilever + SLACK):
                self._rows.append((u, half, *start, *end, *last, *last))
            elif start.v < end.v:
                self._loose(u, half, start, end, tip)

    def _loose(self, u: float, half: float, low: _Cut, high: _Cut, tip: float) -> None:
        """What no bay holds goes to the nearest support, if it lies on a wall or is a sliver that CAD has left."""
        if high.v <= low.v:
            return
        places = steps([low.v, max(high.v, low.v + 2 * ROUND_OFF)], SLACK if math.isinf(self.cantilever) else 2 * STEP)
        slopes, middles = np.linspace(low.slope, high.slope, len(places)), (places[:-1] + places[1:]) / 2
        points = np.stack([np.full(len(middles), u), middles], axis=-1) @ self.turn
        far = distances(points, [support.axis for support in self.supports])[0]
        held = (far <= [1.5 * support.reach for support in self.supports]).any(axis=1)
        if not (held.all() or 2 * half <= SLACK or math.isinf(self.cantilever)):
            x, y = array([u, tip]) @ self.turn
            raise InTheAir((x, y))
        nearest = far.round(6).argmin(axis=1)
        # Without an end to its reach, only the border between two supports matters.
        is_new = (np.diff(nearest, prepend=-1) != 0) | math.isfinite(self.cantilever)
        for first, last in pairwise([*np.flatnonzero(is_new).tolist(), len(middles)]):
            edges = places[first], slopes[first], 0, places[last], slopes[last], 0
            self._rows.append((u, half, *edges, *((places[first] + places[last]) / 2, 0.0, nearest[first]) * 2))

    @property
    def longest_span(self) -> float:
        return float(np.max(self.v[3] - self.v[2], where=self.half > SLACK, initial=0.0))

    @cached_property
    def cells(self) -> Shapes:
        return self._trapezoids(self.v[:2], self.slope[:2])

    @cached_property
    def middles(self) -> Array:
        return array(np.stack([self.u, self.v[:2].mean(axis=0)], axis=-1) @ self.turn)

    @cached_property
    def next_bays(self) -> dict[int, int]:
        """For each bay, the one that goes on beyond its second support."""
        spans, (low, high) = self.v[3] - self.v[2], self.v[:2]
        goes_on = (self.u[1:] == self.u[:-1]) & (self.ends[1, :-1] == self.ends[0, 1:]) & (low[1:] - high[:-1] < SLACK)
        return {bay: bay + 1 for bay in np.nonzero(goes_on & (spans[1:] > SLACK) & (spans[:-1] > SLACK))[0].tolist()}

    def of_area(self, *, continuous: bool = False) -> Shares:
        """The shares are areas. The moment over an inner support draws load to it from the outer ones."""
        areas, bays = 2 * self.half * (self.v[1] - self.v[0]), np.arange(len(self.u))
        middles, spans = self.v[:2].mean(axis=0), self.v[3] - self.v[2]
        for bay, beyond in self.next_bays.items() if continuous else ():
            moment = (spans[bay] ** 3 + spans[beyond] ** 3) / (8 * (spans[bay] + spans[beyond]))
            # Beyond that, the shorter span lifts off.
            moment = min(moment, min(spans[bay], spans[beyond]) ** 2 / 2)
            middles[[bay, beyond]] += moment / spans[bay], -moment / spans[beyond]
        return self._by_lever(bays, bays, -self.half, self.half, middles, areas)

    def of_points(self, points: Array) -> Shares:
        u, v = (points @ self.turn.T).T[..., None]
        aside = np.clip(u - self.u, -self.half, self.half)
        low, high = (self.v[edge] + aside * self.slope[edge] for edge in (0, 1))
        far = np.hypot(u - self.u - aside, np.maximum(np.maximum(low - v, v - high), 0.0))
        nearest = far <= far.min(axis=1, keepdims=True) + ROUND_OFF
        source, bays = np.nonzero(nearest)
        at = aside[source, bays]
        return self._by_lever(source, bays, at, at, v[source, 0], 1 / nearest.sum(axis=1)[source])

    def regions(self) -> tuple[Shapes, Indices]:
        """Pieces of the floor, and the support of each: half of every bay goes to either end."""
        middle, slope = np.clip(self.v[2:].mean(axis=0), *self.v[:2]), self.slope[2:].mean(axis=0)
        slope = np.select([middle == self.v[0], middle == self.v[1]], self.slope[:2], slope)
        slope = np.where(self.ends[0] == self.ends[1], self.slope[:2].mean(axis=0), slope)
        middle = np.where(self.ends[0] == self.ends[1], self.v[:2].mean(axis=0), middle)
        first = self._trapezoids(array([self.v[0], middle]), array([self.slope[0], slope]))
        second = self._trapezoids(array([middle, self.v[1]]), array([slope, self.slope[1]]))
        return np.concatenate([first, second]), self.ends.ravel()

    def _trapezoids(self, v: Array, slope: Array) -> Shapes:
        corners = [
            np.stack([self.u + side * self.half, v[edge] + side * self.half * slope[edge]], axis=-1)
            for side, edge in ((-1, 0), (1, 0), (1, 1), (-1, 1))
        ]
        return np.asarray(shapely.convex_hull(shapely.linestrings(np.stack(corners, axis=1) @ self.turn)))

    def _by_lever(self, source: Indices, bays: Indices, left: Array, right: Array, v: Array, share: Array) -> Shares:
        """Each load lies in a bay at v, from ``left`` to ``right`` of the strip's middle."""
        ends, supports, slopes = self.ends[:, bays], self.v[2:, bays], self.slope[2:, bays]
        first, second = supports + slopes * (left + right) / 2
        lever = np.clip((v - first) / np.maximum(second - first, ROUND_OFF), 0.0, 1.0)
        x, y, cos, sin, _ = np.moveaxis(array([support.axis for support in self.supports])[ends], -1, 0)

        def along(aside: Array) -> Array:
            points = np.stack(np.broadcast_arrays(self.u[bays] + aside, supports + slopes * aside), axis=-1) @ self.turn
            return array((points[..., 0] - x) * cos + (points[..., 1] - y) * sin).ravel()

        return Shares(np.tile(source, 2), ends.ravel(), along(left), along(right), (share * [1 - lever, lever]).ravel())


def _cuts(lines: Array, borders: Array) -> list[list[_Cut]]:
    """For each strip, the lines that cross it, in order along it."""
    middles = (borders[:-1] + borders[1:]) / 2
    found: list[list[_Cut]] = [[] for _ in middles]
    reached, places = np.searchsorted(middles, np.sort(lines[..., 0], axis=1)).tolist(), middles.tolist()
    for index, ((u0, v0), (u1, v1)) in enumerate(lines.tolist()):
        for strip in range(*reached[index]):
            slope = (v1 - v0) / (u1 - u0)
            found[strip].append(_Cut(v0 + slope * (places[strip] - u0), slope, index))
    return [sorted(cuts) for cuts in found]
