"""Straight axes in plan, stretches along them, and the coordinates that the analyses use."""

import math
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from quakebook.formulas.arrays import Array, Values, array
from quakebook.messages import Message, msg
from quakebook.structure.masses import Point

# What CAD leaves between things that are meant to touch.
SLACK = 0.02
# Loads along a wall or across a floor are told apart in steps of at most this.
STEP = 0.25
ROUND_OFF = 1e-6
# Axes that differ by less than 10° run together; others cross.
_PARALLEL = math.sin(math.radians(10))

Stretch = tuple[float, float]


class Axis(NamedTuple):
    """A column's has no length."""

    x: float
    y: float
    cos: float
    sin: float
    length: float

    @classmethod
    def between(cls, start: Point, end: Point) -> "Axis":
        dx, dy = end[0] - start[0], end[1] - start[1]
        length = math.hypot(dx, dy)
        return cls(*start, dx / length, dy / length, length) if length else cls(*start, 1.0, 0.0, 0.0)

    def at(self, along: float, left: float = 0.0) -> Point:
        return self.x + along * self.cos - left * self.sin, self.y + along * self.sin + left * self.cos

    def points(self, along: Array) -> Array:
        return array(np.stack([self.x + along * self.cos, self.y + along * self.sin], axis=-1))

    def along(self, point: Point) -> float:
        return (point[0] - self.x) * self.cos + (point[1] - self.y) * self.sin

    def left(self, point: Point) -> float:
        return (point[1] - self.y) * self.cos - (point[0] - self.x) * self.sin

    def distance(self, point: Point) -> float:
        return math.dist(point, self.at(min(max(self.along(point), 0.0), self.length)))

    def part(self, start: float, end: float) -> "Axis":
        return Axis(*self.at(start), self.cos, self.sin, end - start)

    @property
    def ends(self) -> tuple[Point, Point]:
        return (self.x, self.y), self.at(self.length)

    def runs_with(self, other: "Axis") -> bool:
        return abs(self.cos * other.sin - self.sin * other.cos) < _PARALLEL

    def crossing(self, other: "Axis") -> float:
        """How far along this axis the other one crosses it."""
        return other.left((self.x, self.y)) / (self.cos * other.sin - self.sin * other.cos)

    def shared(self, other: "Axis", reach: float) -> Stretch | None:
        """The stretch of this axis along which the other one runs, no further aside than ``reach``."""
        if not self.runs_with(other):
            return None
        low, high = sorted(map(self.along, other.ends))
        low, high = max(low, 0.0), min(high, self.length)
        if high - low < ROUND_OFF or max(abs(other.left(self.at(s))) for s in (low, high)) > reach + SLACK:
            return None
        return low, high

    def outline(self, width: float, left: float = 0.0) -> list[Point]:
        near, far = left - width / 2, left + width / 2
        return [self.at(0, near), self.at(self.length, near), self.at(self.length, far), self.at(0, far)]


class Nearby:
    """Finds the axes near a shape without trying them all."""

    def __init__(self, axes: Sequence[Axis]) -> None:
        ends = array([axis.ends for axis in axes]).reshape(-1, 2, 2)
        self.tree = shapely.STRtree(shapely.box(*ends.min(axis=1).T, *ends.max(axis=1).T))

    def to(self, points: Iterable[Point], reach: float) -> list[int]:
        """Those whose box comes within reach of the points' box, in the order given."""
        xs, ys = zip(*points, strict=True)
        box = shapely.box(min(xs) - reach, min(ys) - reach, max(xs) + reach, max(ys) + reach)
        return sorted(self.tree.query(box).tolist())


def enclosed(axes: Iterable[Axis]) -> NDArray[Any]:
    """The polygons that they close."""
    lines = shapely.linestrings(array([each.part(-SLACK, each.length + SLACK).ends for each in axes]).reshape(-1, 2, 2))
    return shapely.get_parts(shapely.polygonize(shapely.get_parts(shapely.union_all(lines))))


def distances(points: Array, axes: Sequence[Axis]) -> tuple[Array, Array]:
    """From each point (a row) to each axis (a column), and where along the axis it is nearest."""
    x, y, cos, sin, length = array(axes).T
    dx, dy = points[:, :1] - x, points[:, 1:] - y
    along = np.clip(dx * cos + dy * sin, 0.0, length)
    return array(np.hypot(dx - along * cos, dy - along * sin)), along


def joined(stretches: Iterable[Stretch], gap: float = SLACK) -> list[Stretch]:
    found: list[Stretch] = []
    for low, high in sorted(stretches):
        if found and low <= found[-1][1] + gap:
            found[-1] = found[-1][0], max(found[-1][1], high)
        else:
            found.append((low, high))
    return found


def without(whole: Stretch, taken: Iterable[Stretch]) -> list[Stretch]:
    borders = [whole[0], *(min(max(s, whole[0]), whole[1]) for each in joined(taken, 0.0) for s in each), whole[1]]
    return [(low, high) for low, high in zip(borders[::2], borders[1::2], strict=True) if high - low > ROUND_OFF]


def steps(borders: Values | Sequence[float], widest: float = STEP) -> Array:
    """The borders, with each gap between them parted equally. Mirrored borders give mirrored steps."""
    marks = np.sort(array(borders))
    marks = marks[np.append(True, np.diff(marks) > ROUND_OFF)]
    counts = np.append(0, np.cumsum(np.maximum(np.ceil(np.diff(marks) / widest - 1e-4), 1)))
    return array(np.interp(np.arange(counts[-1] + 1), counts, marks))


class PlanAxes(NamedTuple):
    """Where the analyses' origin lies in the file's coordinates, and by what angle their x is turned."""

    origin: Point
    angle: float

    def from_file(self, point: Sequence[float]) -> Point:
        x_axis, place = self._x_axis, (point[0], point[1])
        return x_axis.along(place), x_axis.left(place)

    def to_file(self, point: Sequence[float]) -> Point:
        return self._x_axis.at(point[0], point[1])

    def place(self, point: Sequence[float]) -> Message:
        x, y = (round(each, 2) + 0.0 for each in self.to_file(point))
        return msg("x = {x:.2f}, y = {y:.2f}", x=x, y=y)

    @property
    def _x_axis(self) -> Axis:
        return Axis(*self.origin, math.cos(self.angle), math.sin(self.angle), 1.0)
