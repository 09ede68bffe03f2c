"""A wall with openings as piers, spandrels and rigid nodes. x runs along the wall, and z up from its foot."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

NARROWEST = 0.1 - 1e-9


class Patch(NamedTuple):
    """A rectangle in a storey: an opening, a pier, or the spandrel at the storey's top."""

    storey: int
    left: float
    right: float
    bottom: float
    top: float

    @property
    def centre(self) -> float:
        return (self.left + self.right) / 2

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom


def solid_strips(length: float, openings: Sequence[Patch]) -> list[tuple[float, float]]:
    """What no opening of any storey cuts: the cantilevers of the hand method."""
    strips, start = [], 0.0
    for opening in sorted(openings, key=lambda each: each.left):
        strips.append((start, opening.left))
        start = max(start, opening.right)
    return [(left, right) for left, right in (*strips, (start, length)) if right - left >= NARROWEST]


def tributary_lengths(strips: Sequence[tuple[float, float]], length: float) -> list[float]:
    """Each strip with half of the gaps beside it."""
    borders = [0.0, *((left[1] + right[0]) / 2 for left, right in pairwise(strips)), length]
    return [end - start for start, end in pairwise(borders)]


def piers_between(face: Patch, openings: Sequence[Patch]) -> list[Patch]:
    """A pier is as high as the mean of what is beside it; a wall's end counts as a storey-high opening."""
    ends = [face._replace(left=x, right=x) for x in (face.left, face.right)]
    return [
        Patch(face.storey, left.right, right.left, (left.bottom + right.bottom) / 2, (left.top + right.top) / 2)
        for left, right in pairwise([ends[0], *openings, ends[1]])
    ]


def overlap(one: Patch, other: Patch) -> float:
    return min(one.right, other.right) - max(one.left, other.left)


def rigid_nodes(lower: Sequence[Patch], upper: Sequence[Patch]) -> list[list[int]]:
    """The piers of a storey that each node on top of it joins: those that touch, or that one pier above stands on."""
    nodes, reached = list[list[int]](), -math.inf
    for index, pier in sorted(enumerate(lower), key=lambda each: each[1].left):
        if pier.left > reached + NARROWEST / 2:
            nodes.append([])
        nodes[-1].append(index)
        above = (each.right - 1.5 * NARROWEST for each in upper if overlap(pier, each) >= NARROWEST)
        reached = max(reached, pier.right, *above)
    return nodes


def spandrel_over(opening: Patch, above: Sequence[Patch], level: float) -> Patch:
    """Up to the openings of the next storey, and as long as they share its width, but at least half of it."""
    over = [each for each in above if overlap(opening, each) > 0]
    if not over:
        return opening._replace(bottom=opening.top, top=level)
    left, right = (
        max(opening.left, min(each.left for each in over)),
        min(opening.right, max(each.right for each in over)),
    )
    half = max(right - left, opening.width / 2) / 2
    middle = min(max((left + right) / 2, opening.left + half), opening.right - half)
    return Patch(opening.storey, middle - half, middle + half, opening.top, min(each.bottom for each in over))
