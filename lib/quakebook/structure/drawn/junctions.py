"""An end within half a wall's thickness of another axis meets it. It moves there along its own axis."""

from collections.abc import Sequence
from typing import NamedTuple

from quakebook.structure.drawn.plane import SLACK, Axis, Nearby, Stretch

_WIDEST_REACH = 1.6


class Drawn(NamedTuple):
    """An axis as the file has it, with its width in each storey in which it stands."""

    axis: Axis
    widths: dict[int, float]


def met_ends(rows: Sequence[Drawn], fixed: Sequence[Drawn] = ()) -> list[Stretch]:
    """For each row, where its ends come to lie along its axis. Those in ``fixed`` stay as they are."""
    others = [*fixed, *rows]
    nearby, found = Nearby([other.axis for other in others]), []
    for row in rows:
        near = [(others[i], i >= len(fixed)) for i in nearby.to(row.axis.ends, _WIDEST_REACH) if others[i] is not row]
        low, high = (_met(row, end, near) for end in (0.0, row.axis.length))
        found.append((low, high) if high - low > SLACK else (0.0, row.axis.length))
    return found


def _met(row: Drawn, end: float, near: list[tuple[Drawn, bool]]) -> float:
    axis, point = row.axis, row.axis.at(end)
    crossings, butts = [], []
    for other, yields in near:
        if not (storeys := row.widths.keys() & other.widths.keys()):
            continue
        reach, own_reach = (max(each.widths[s] for s in storeys) / 2 + SLACK for each in (other, row))
        if other.axis.length and not axis.runs_with(other.axis):
            along = axis.crossing(other.axis)
            if abs(other.axis.left(point)) <= reach and other.axis.distance(axis.at(along)) <= own_reach:
                crossings.append(along)
            continue
        # Only what goes on beyond this end, not what lies beside the wall.
        outward = 1 if end else -1
        first = min(other.axis.ends, key=lambda each: outward * axis.along(each))
        if abs(axis.left(first)) <= reach and abs(axis.along(first) - end) <= (
            min(reach, own_reach) if yields else reach
        ):
            butts.append((end + axis.along(first)) / 2 if yields else axis.along(first))
    return min(crossings or butts, key=lambda along: abs(along - end), default=end)
