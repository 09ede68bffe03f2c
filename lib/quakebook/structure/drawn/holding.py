"""Which floors stand beside a wall, whether they hold it, and what stands on what."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import groupby, pairwise
from typing import NamedTuple, TypeVar

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from quakebook.formulas.arrays import Array
from quakebook.structure.drawn.descent import Piece
from quakebook.structure.drawn.load_path import LoadPath
from quakebook.structure.drawn.loads import FLOORS, by_storey
from quakebook.structure.drawn.parts import Column, Member, Panel, Parts
from quakebook.structure.drawn.plane import ROUND_OFF, SLACK, Stretch, enclosed, steps

# How far from a wall's face a floor is looked for, and the shortest stretch of a wall that counts by itself.
_PROBE, _SHORTEST = 0.3, 2.0
# In kN/m. Joists that run almost with a wall do not rest on it.
_LEAST_REACTION = 1.0

M = TypeVar("M", bound=Member)
T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class Leaf(Member):
    """A stretch of a panel, from ``start`` on, that has the same beside it all along.

    ``inner`` is 1 with rooms only to the left of its axis, and −1 only to the right. A floor that rests on it without
    holding it still keeps it from buckling, as does any floor with the soil behind a cellar's wall: it ``is_braced``.
    """

    panel: Panel
    start: float
    is_braced: bool
    is_held: bool
    inner: int
    is_exposed: bool

    @property
    def end(self) -> float:
        return self.start + self.axis.length

    def has(self, piece: Piece) -> bool:
        common = min(self.end, piece.end) - max(self.start, piece.start)
        return common >= min(piece.end - piece.start, self.axis.length, _SHORTEST) / 2 - ROUND_OFF


def leaves(path: LoadPath) -> Iterator[Leaf]:
    """Each is also cut where one above or below it begins, so that they stand on each other one by one."""
    found = list(_by_their_floors(path))
    starts = [each for each in found if each.start]
    for leaf in found:
        axis, cuts = leaf.axis, [0.0]
        on_it = (
            e.axis.ends[0] for e in starts if e.axis.runs_with(axis) and axis.distance(e.axis.ends[0]) < leaf.width
        )
        for at in sorted(map(axis.along, on_it)):
            cuts += [at] * (min(at - cuts[-1], axis.length - at) > _SHORTEST / 4)
        for low, high in pairwise([*cuts, axis.length]):
            yield replace(leaf, axis=axis.part(low, high), start=leaf.start + low)


def _by_their_floors(path: LoadPath) -> Iterator[Leaf]:
    """A wall between the floors of two rooms cannot leave them. Any other is held only where the file says so."""
    parts = path.parts
    for storey, level in enumerate(parts.storeys):
        floors = [each for each in parts.floors if each.storey == storey and each.kind != "roof"]
        plans = [
            _indoors(parts, storey),
            shapely.union_all([each.shape for each in floors]),
            shapely.union_all([each.shape for each in floors if each.holds_walls]),
        ]
        for panel in (each for each in parts.panels if each.storey == storey and each.material):
            borders, axis = steps([0.0, panel.axis.length]), panel.axis
            aside = panel.offset + np.array([1, -1]) * (panel.width / 2 + _PROBE)
            probes = axis.points((borders[1:] + borders[:-1]) / 2) + aside[:, None, None] * [-axis.sin, axis.cos]
            indoors, beside, tied = (shapely.contains_xy(plan, probes[..., 0], probes[..., 1]) for plan in plans)
            held = panel.is_anchored | (beside & indoors).all(axis=0) | tied.any(axis=0)
            resting = by_storey(path.received[panel].between(borders))[:, storey, FLOORS] / np.diff(borders)
            braced = held | (beside.any(axis=0) & ((resting >= _LEAST_REACTION) | level.cellar))
            exposed = ~indoors.all(axis=0) & (not panel.is_sheltered and not level.cellar)
            states = [braced.tolist(), held.tolist(), (1 * indoors[0] - indoors[1]).tolist(), exposed.tolist()]
            for start, end, state in _runs(
                borders.tolist(), zip(*(_smoothed(borders, each) for each in states), strict=True)
            ):
                yield Leaf(panel.name, storey, panel.path, axis.part(start, end), panel.width, panel, start, *state)


def _runs(borders: list[float], states: Iterable[T]) -> list[tuple[float, float, T]]:
    found, first = [], 0
    for state, own in groupby(states):
        found.append((borders[first], borders[first := first + len(list(own))], state))
    return found


def _smoothed(borders: Array, states: list[int]) -> list[int]:
    """What is shorter than a wall spans sideways goes with its longer neighbour, the shortest first."""
    while len(runs := _runs(borders.tolist(), states)) > 1:
        lengths = [round(end - start, 6) for start, end, _ in runs]
        if lengths[at := lengths.index(min(lengths))] >= _SHORTEST:
            break
        longer = max((each for each in (at - 1, at + 1) if 0 <= each < len(runs)), key=lengths.__getitem__)
        start, end, _ = runs[at]
        states = [runs[longer][2] if start <= low < end else old for low, old in zip(borders[:-1], states, strict=True)]
    return states


def _indoors(parts: Parts, storey: int) -> BaseGeometry:
    """Masonry encloses it and something covers it. Eaves and galleries make no room, even around a yard."""
    rooms = enclosed(each.axis for each in parts.panels if each.storey >= storey and each.is_wall)
    # A floor may be drawn to the walls' faces.
    cover = shapely.union_all([each.shape for each in parts.floors if each.storey >= storey]).buffer(_PROBE)
    return shapely.union_all(rooms[shapely.area(shapely.intersection(rooms, cover)) >= 0.9 * shapely.area(rooms)])


def is_braced(parts: Parts, column: Column) -> bool:
    top, reach = shapely.Point(column.axis.ends[0]), max(column.width, column.depth) / 2 + _PROBE
    return any(each.storey == column.storey and each.shape.dwithin(top, reach) for each in parts.floors)


def standing_on(path: LoadPath, parts: dict[M, Member]) -> dict[M, list[M]]:
    """For each leaf or column, given with the part that it is of, those that go on above it under any name."""
    found: dict[M, list[M]] = {each: [] for each in parts}
    for upper, part in parts.items():
        below = {each for seat in path.supports.seats[part] for each in seat.under}
        for lower in (each for each in parts if parts[each] in below):
            low, high = overlap(lower, upper)
            # A wall that only laps over the end of another does not.
            if high - low >= min(1.0, lower.axis.length, upper.axis.length) - 2 * SLACK:
                found[lower].append(upper)
    return found


def overlap(lower: Member, upper: Member) -> Stretch:
    """Along the upper one."""
    return upper.axis.shared(lower.axis, max(lower.width, upper.width) / 2) or (0.0, 0.0)


def stacks(above: dict[M, list[M]]) -> list[list[M]]:
    """Each way up from a foot to a top."""
    carried = {upper for uppers in above.values() for upper in uppers}
    return [stack for member in above if member not in carried for stack in _upwards([member], above)]


def _upwards(stack: list[M], above: dict[M, list[M]]) -> Iterator[list[M]]:
    if not above[stack[-1]]:
        yield stack
    for upper in above[stack[-1]]:
        yield from _upwards([*stack, upper], above)


class FreeHeight(NamedTuple):
    """From one floor that braces it to the next. If no such floor follows, ``above`` reaches from its middle up."""

    height: float
    above: float | None

    @property
    def buckling(self) -> float:
        return self.height if self.above is None else 2 * self.height

    def moment(self, wind: float) -> float:
        """At mid-height, under a load per metre of height."""
        return wind * (self.height**2 / 8 if self.above is None else self.above**2 / 2)


def free_heights(parts: Parts, found: list[list[M]], braced: set[M]) -> dict[M, FreeHeight]:
    """Of several ways up, the worst."""
    heights: dict[M, list[FreeHeight]] = {}
    for stack in found:
        own = [parts.storeys[each.storey].height for each in stack]
        ends = [at + 1 for at, each in enumerate(stack) if each in braced]
        for index, member in enumerate(stack):
            low = max((end for end in ends if end <= index), default=0)
            high = min((end for end in ends if end > index), default=None)
            above = sum(own[index:]) - own[index] / 2 if high is None else None
            heights.setdefault(member, []).append(FreeHeight(sum(own[low:high]), above))
    return {member: max(own, key=lambda each: each.buckling) for member, own in heights.items()}
