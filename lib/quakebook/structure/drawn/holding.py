"""Which floors stand beside a wall, whether they hold it, and what stands on what."""

from collections.abc import Iterator
from typing import NamedTuple, TypeVar

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from quakebook.structure.drawn.load_path import LoadPath
from quakebook.structure.drawn.loads import FLOORS, by_storey
from quakebook.structure.drawn.parts import Column, Member, Panel, Parts
from quakebook.structure.drawn.plane import SLACK, enclosed, steps

# How far from a wall's face a floor is looked for, and along how much of the wall it must lie.
_PROBE, _MOST_OF_IT = 0.3, 0.75
# In kN/m. Joists that run almost with a wall do not rest on it.
_LEAST_REACTION = 1.0

M = TypeVar("M", bound=Member)


class Holding(NamedTuple):
    """At the top of a panel. ``inner`` is 1 with rooms only to the left of its axis, and −1 only to the right.

    A floor that rests on a wall without holding it still keeps it from buckling, as does any floor with the soil
    behind a cellar's wall: then it ``is_braced``.
    """

    is_braced: bool
    is_held: bool
    inner: int
    is_exposed: bool


def holdings(path: LoadPath) -> dict[Panel, Holding]:
    """A wall between the floors of two rooms cannot leave them. Any other is held only where the file says so."""
    found, parts = {}, path.parts
    for storey in range(len(parts.storeys)):
        floors = [each for each in parts.floors if each.storey == storey and each.kind != "roof"]
        plans = [
            _indoors(parts, storey),
            shapely.union_all([each.shape for each in floors]),
            shapely.union_all([each.shape for each in floors if each.holds_walls]),
        ]
        for panel in (each for each in parts.panels if each.storey == storey and each.material):
            borders, axis = steps([0.0, panel.axis.length], 0.5), panel.axis
            aside = panel.offset + np.array([1, -1]) * (panel.width / 2 + _PROBE)
            probes = axis.points((borders[1:] + borders[:-1]) / 2) + aside[:, None, None] * [-axis.sin, axis.cos]
            indoors, beside, tied = (shapely.contains_xy(plan, probes[..., 0], probes[..., 1]) for plan in plans)
            held = panel.is_anchored or ((beside & indoors).all(axis=0) | tied.any(axis=0)).mean() >= _MOST_OF_IT
            is_exposed = indoors.all(axis=0).mean() < _MOST_OF_IT
            resting = by_storey(path.received[panel].between(borders))[:, storey, FLOORS] / np.diff(borders)
            grips = beside.any(axis=0) & ((resting >= _LEAST_REACTION) | parts.storeys[storey].cellar)
            found[panel] = Holding(
                bool(held or grips.mean() >= 0.5),
                bool(held),
                int(np.sign(indoors[0].sum() - indoors[1].sum())) if is_exposed else 0,
                bool(is_exposed and not panel.is_sheltered and not parts.storeys[storey].cellar),
            )
    return found


def _indoors(parts: Parts, storey: int) -> BaseGeometry:
    """Masonry encloses it and something covers it. Eaves and galleries make no room, even around a yard."""

    def cover(lowest: int) -> BaseGeometry:
        return shapely.union_all([each.outline for each in parts.floors if each.storey >= lowest])

    level = min(storey, parts.top)
    rooms, above = enclosed(each.axis for each in parts.panels if each.storey >= level and each.material), cover(level)
    # A floor may be drawn to the walls' faces.
    covered = shapely.area(shapely.intersection(rooms, above.buffer(_PROBE))) >= 0.9 * shapely.area(rooms)
    return shapely.union_all(rooms[covered]).intersection(cover(storey))


def is_braced(parts: Parts, column: Column) -> bool:
    top, reach = shapely.Point(column.axis.ends[0]), max(column.width, column.depth) / 2 + _PROBE
    return any(each.storey == column.storey and each.shape.dwithin(top, reach) for each in parts.floors)


def standing_on(path: LoadPath, members: list[M]) -> dict[M, list[M]]:
    """For each wall or column, those that go on above it, whatever their names."""
    found: dict[M, list[M]] = {each: [] for each in members}
    for upper in members:
        for lower in dict.fromkeys(each for seat in path.supports.seats[upper] for each in seat.under):
            if isinstance(lower, type(upper)) and lower in found and _goes_on(lower, upper):
                found[lower].append(upper)
    return found


def _goes_on(lower: Member, upper: Member) -> bool:
    """A wall that only laps over the end of another does not."""
    return overlap(lower, upper) >= min(1.0, lower.axis.length, upper.axis.length) - 2 * SLACK


def overlap(lower: Member, upper: Member) -> float:
    low, high = upper.axis.shared(lower.axis, max(lower.width, upper.width) / 2) or (0.0, 0.0)
    return high - low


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
