"""Walls that stand on one another become one wall, with its thickness by storey."""

import math
from dataclasses import dataclass, field, replace
from typing import Literal

from quakebook.plans.found import END_PIER, SHORTEST, Level, Strip, Top, Void
from quakebook.structure.drawn.plane import SLACK, Axis

_ALIGNED = 0.012
Flush = Literal["left", "right"] | None
_SIDES: dict[Flush, int] = {None: 0, "left": 1, "right": -1}


@dataclass
class Wall:
    """``strips`` are by storey. Its axis is that of the thickest."""

    strips: dict[int, Strip]
    flush: Flush = None
    tops: list[Top] = field(default_factory=list)

    @property
    def thickest(self) -> Strip:
        return max(self.strips.values(), key=lambda each: round(each.thickness, 2))

    @property
    def axis(self) -> Axis:
        return self.thickest.axis

    def in_storey(self, storey: int) -> Strip:
        """As the file will have it."""
        own, axis = self.strips[storey], self.axis
        aside = _SIDES[self.flush] * (self.thickest.thickness - own.thickness) / 2
        moved = Axis(*axis.at(0, aside), axis.cos, axis.sin, axis.length)
        return replace(own, axis=moved, voids=own.voids_along(axis))


def stacked(levels: list[Level]) -> list[Wall]:
    walls: list[Wall] = []
    for storey, level in enumerate(levels):
        for strip in sorted(map(_turned, level.strips), key=lambda each: -round(each.axis.length, 2)):
            below = (each for each in walls if max(each.strips) == storey - 1 and each.axis.runs_with(strip.axis))
            if not any(_goes_on(each, storey, strip) for each in below):
                walls.append(Wall({storey: strip}))
    for wall in walls:
        _end_on_axes(wall, walls)
    return walls


def _end_on_axes(wall: Wall, walls: list[Wall]) -> None:
    """A wall that starts upstairs has met the other one where that has stepped back from its axis."""
    storey, strip = next(item for item in wall.strips.items() if item[1] is wall.thickest)
    axis, ends = strip.axis, [0.0, strip.axis.length]
    for other in (each for each in walls if each.flush and storey in each.strips and not each.axis.runs_with(axis)):
        met = other.in_storey(storey).axis
        ends = [axis.crossing(other.axis) if met.distance(axis.at(at)) < SLACK else at for at in ends]
    moved = replace(strip.stretched(*ends), meets=strip.meets)
    fits = (_lies_within(void, moved.axis) for each in wall.strips.values() for void in each.voids_along(moved.axis))
    if ends[1] - ends[0] > SHORTEST and all(fits):
        wall.strips[storey] = moved


def _turned(strip: Strip) -> Strip:
    """So that it runs to the right, or else upwards."""
    start, end = strip.axis.ends
    if strip.axis.cos > 0.05 or (strip.axis.cos > -0.05 and strip.axis.sin > 0):
        return strip
    axis = Axis.between(end, start)
    return replace(strip, axis=axis, voids=strip.voids_along(axis), meets=(strip.meets[1], strip.meets[0]))


def _goes_on(wall: Wall, storey: int, strip: Strip) -> bool:
    """Adds the strip if the file can tell it by a thickness alone."""
    for flush in _SIDES:
        trial = Wall(wall.strips | {storey: strip}, flush)
        if all(_is_same(own, trial.in_storey(at), trial.thickest) for at, own in trial.strips.items()):
            wall.strips, wall.flush = trial.strips, flush
            return True
    return False


def _is_same(found: Strip, written: Strip, thickest: Strip) -> bool:
    """At a junction an end may move by as much as the other wall steps back."""
    axis = written.axis
    if found.is_low != thickest.is_low or any(abs(axis.left(end)) > _ALIGNED for end in found.axis.ends):
        return False
    for end, own, meets, also in zip(axis.ends, found.axis.ends, found.meets, thickest.meets, strict=True):
        if math.dist(end, own) > (0.6 * max(thickest.thickness, 0.75) if meets and also else SLACK):
            return False
    return all(_lies_within(each, axis) for each in written.voids)


def _lies_within(void: Void, axis: Axis) -> bool:
    return min(void.left, axis.length - void.right) >= (END_PIER - 0.001 if void.kind != "flue" else 0)


def crowned(walls: list[Wall], tops: list[Top], storey: int) -> list[Top]:
    """Each goes onto the wall under it. Returns those that stand on none."""
    homeless = []
    for top in tops:
        under = (
            (span[1] - span[0], wall)
            for wall in walls
            if storey in wall.strips and (span := wall.axis.shared(top.strip.axis, wall.thickest.thickness / 2))
        )
        length, wall = max(under, key=lambda each: each[0], default=(0.0, None))
        if wall and length > 0.5 * top.strip.axis.length:
            wall.tops.append(top)
        else:
            homeless.append(top)
    return homeless
