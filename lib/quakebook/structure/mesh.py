"""A wall with openings as piers, spandrels and rigid nodes. x runs along the wall, and z up from its foot."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from quakebook.messages import Message, msg
from quakebook.structure.masses import Masses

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


class Mesh(NamedTuple):
    """Between the spandrels of a level lie its rigid nodes."""

    length: float
    levels: tuple[float, ...]
    openings: tuple[Patch, ...]
    piers: tuple[Patch, ...]
    spandrels: tuple[Patch, ...]

    def node_of(self, storey: int, x: float) -> tuple[int, int]:
        """The node at the top of a storey that holds the point x."""
        return storey, sum(each.storey == storey and each.centre < x for each in self.spandrels)


def solid_strips(length: float, openings: Sequence[Patch]) -> list[tuple[float, float]]:
    """What no opening of any storey cuts: the cantilevers of the hand method."""
    strips, start = [], 0.0
    for opening in sorted(openings, key=lambda each: each.left):
        strips.append((start, opening.left))
        start = max(start, opening.right)
    return [(left, right) for left, right in (*strips, (start, length)) if right - left >= NARROWEST]


class Unmeshable(ValueError):
    def __init__(self, opening: Patch, message: Message) -> None:
        self.opening, self.message = opening, message


def tributary_lengths(strips: Sequence[tuple[float, float]], length: float) -> list[float]:
    """Each strip with half of the gaps beside it."""
    borders = [0.0, *((left[1] + right[0]) / 2 for left, right in pairwise(strips)), length]
    return [end - start for start, end in pairwise(borders)]


def mesh_of(length: float, openings: Sequence[Patch], masses: Masses) -> Mesh:
    storeys = masses.masonry
    levels = tuple(masses.feet[: len(storeys) + 1])
    rows = [sorted(each for each in openings if each.storey == index) for index in range(len(storeys))]
    for index, row in enumerate(rows):
        for opening, before in zip(row, [0.0, *(each.right for each in row)], strict=False):
            if min(opening.left - before, length - opening.right) < NARROWEST:
                message = msg(
                    "In {storey}, this leaves no pier of 0.1 m beside it, within the wall.", storey=storeys[index].name
                )
                raise Unmeshable(opening, message)
    piers = [pier for index, row in enumerate(rows) for pier in _piers(row, index, length, levels)]
    spandrels = []
    for index, (row, above) in enumerate(zip(rows, [*rows[1:], None], strict=True)):
        for low in row:
            if above is None:
                spandrels.append(Patch(index, low.left, low.right, low.top, levels[-1]))
                continue
            for high in (high for high in above if _overlap(low, high)):
                if sum(_overlap(low, each) for each in above) > 1 or sum(_overlap(each, high) for each in row) > 1:
                    message = msg(
                        "Over {storey}, one opening overlaps two in the next storey, so no spandrel fits.",
                        storey=storeys[index].name,
                    )
                    raise Unmeshable(low, message)
                spandrels.append(
                    Patch(index, max(low.left, high.left), min(low.right, high.right), low.top, high.bottom)
                )
    return Mesh(length, levels, tuple(each for row in rows for each in row), tuple(piers), tuple(spandrels))


def _overlap(one: Patch, other: Patch) -> bool:
    return min(one.right, other.right) - max(one.left, other.left) > 1e-9


def _piers(openings: list[Patch], index: int, length: float, levels: tuple[float, ...]) -> list[Patch]:
    """A pier is as high as the mean of what is beside it; a wall's end counts as a storey-high opening."""
    ends = [Patch(index, x, x, levels[index], levels[index + 1]) for x in (0.0, length)]
    return [
        Patch(index, left.right, right.left, (left.bottom + right.bottom) / 2, (left.top + right.top) / 2)
        for left, right in pairwise([ends[0], *openings, ends[1]])
    ]
