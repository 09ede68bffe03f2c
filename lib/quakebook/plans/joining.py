"""The strips of one storey into walls: pieces of one axis are joined, and ends meet."""

import math
from collections.abc import Callable
from dataclasses import replace

import shapely

from quakebook.plans.found import END_PIER, SHORTEST, THICKEST, Strip, Void
from quakebook.plans.strips import untangled
from quakebook.structure.drawn.plane import SLACK, Axis, Nearby, without

WIDEST_OPENING = 8.0
# A surveyed wall is never quite straight.
_CROOKED = 0.04
# What a gap between two places on a strip's axis is; None if the wall does not go on there.
Bridge = Callable[[Strip, float, float], Void | None]


def walls_from(
    strips: list[Strip], bridge: Bridge = lambda *_: None, cut: Callable[[list[Strip]], list[Strip]] = list
) -> list[Strip]:
    """``cut`` adds the openings that are no gaps."""
    met = _without_stubs(_with_ends_met(_without_stubs(_in_one_piece(untangled(strips), bridge)), bridge))
    return [each for strip in cut(untangled(met)) if (each := _with_end_piers(strip))]


def _without_stubs(strips: list[Strip]) -> list[Strip]:
    """A stub lies within longer walls."""
    shapes = [each.shape for each in strips]
    tree = shapely.STRtree(shapes)

    def is_stub(strip: Strip, shape: shapely.Geometry) -> bool:
        longer = [shapes[at] for at in tree.query(shape) if strips[at].axis.length > strip.axis.length + SLACK]
        return bool(shapely.union_all(longer).intersection(shape).area > 0.9 * strip.axis.length * strip.thickness)

    return [strip for strip, shape in zip(strips, shapes, strict=True) if not is_stub(strip, shape)]


def _in_one_piece(strips: list[Strip], bridge: Bridge) -> list[Strip]:
    """Pieces are joined where they touch, where another wall passes between them, and over an opening."""
    shapes = [each.shape for each in strips]
    tree, done, found = shapely.STRtree(shapes), set[int](), list[Strip]()
    for index in sorted(range(len(strips)), key=lambda at: -round(strips[at].axis.length, 3)):
        if index in done:
            continue
        done.add(index)
        wall = strips[index]
        while True:
            near = tree.query(wall.between(-WIDEST_OPENING, wall.axis.length + WIDEST_OPENING), "intersects").tolist()
            crossing = [strips[at] for at in near if not strips[at].axis.runs_with(wall.axis)]
            inline = [(_gap(wall, strips[at]), at) for at in near if strips[at].axis.runs_with(wall.axis)]
            ahead = sorted((high - low, low, high, at) for (low, high), at in inline if at not in done)
            # On either side, only the next one.
            sides = {low >= wall.axis.length / 2: (low, high, at) for _, low, high, at in reversed(ahead)}
            longer = ((at, _joined(wall, strips[at], low, high, crossing, bridge)) for low, high, at in sides.values())
            at, both = next(((at, both) for at, both in longer if both), (index, None))
            if both is None:
                break
            done.add(at)
            wall = both
        found.append(wall)
    return found


def _gap(wall: Strip, other: Strip) -> tuple[float, float]:
    low, high = sorted(map(wall.axis.along, other.axis.ends))
    return (wall.axis.length, low) if low + high > wall.axis.length else (high, 0.0)


def _joined(wall: Strip, other: Strip, low: float, high: float, crossing: list[Strip], bridge: Bridge) -> Strip | None:
    ends = sorted((*wall.axis.ends, *other.axis.ends), key=wall.axis.along)
    axis, thickness = Axis.between(ends[0], ends[-1]), min(wall.thickness, other.thickness)
    is_alike = (wall.material, wall.unsure, wall.is_low) == (other.material, other.unsure, other.is_low)
    aside = max(abs(axis.left(end)) for end in ends)
    if not is_alike or abs(wall.thickness - other.thickness) > _CROOKED or aside > _CROOKED / 2 or high - low < -SLACK:
        return None
    if abs(wall.axis.left(ends[0]) - wall.axis.left(ends[-1])) > _CROOKED + 0.01 * axis.length:
        return None
    passing = []
    for each in crossing:
        at, reach = wall.axis.crossing(each.axis), _half_passage(wall, each)
        if each.axis.distance(wall.axis.at(at)) <= wall.thickness / 2 + SLACK:
            passing.append((at - reach, at + reach))
    gaps = [gap for gap in without((low, high), passing) if gap[1] - gap[0] > 2 * SLACK] if high > low else []
    voids = [bridge(wall, *gap) for gap in gaps]
    if len(voids) > 1:  # A wall may end in a door, but a crossing of corridors has no lintel.
        voids = [void if (void := bridge(wall, low, high)) and void.kind != "opening" else None]
    if not all(voids):
        return None
    own = replace(wall, voids=(*wall.voids, *filter(None, voids)))
    return replace(wall, axis=axis, thickness=thickness, voids=(*own.voids_along(axis), *other.voids_along(axis)))


def _half_passage(wall: Strip, other: Strip) -> float:
    """How far from the crossing of their axes the wall still touches the other."""
    sin = abs(wall.axis.cos * other.axis.sin - wall.axis.sin * other.axis.cos)
    return (other.thickness + wall.thickness * math.sqrt(max(1 - sin**2, 0.0))) / (2 * sin)


def _with_ends_met(strips: list[Strip], bridge: Bridge) -> list[Strip]:
    """An end that touches another wall, or has only a door between, moves onto that wall's axis."""
    nearby, found = Nearby([each.axis for each in strips]), []
    for strip in strips:
        near = [strips[at] for at in nearby.to(strip.axis.ends, 2 * THICKEST)]
        crossing = [each for each in near if not each.axis.runs_with(strip.axis)]
        (low, before), (high, after) = (_end(strip, outward, crossing, bridge) for outward in (-1, 1))
        longer = replace(strip, voids=(*strip.voids, *filter(None, (before, after))))
        start, end = 0.0 if low is None else low, strip.axis.length if high is None else high
        if end - start >= SHORTEST:
            found.append(replace(longer.stretched(start, end), meets=(low is not None, high is not None)))
        else:
            found.append(strip)
    return found


def _end(strip: Strip, outward: int, others: list[Strip], bridge: Bridge) -> tuple[float | None, Void | None]:
    end, touched, beyond = strip.axis.length * (outward > 0), [], []
    for other in others:
        at, reach = strip.axis.crossing(other.axis), _half_passage(strip, other)
        if other.axis.distance(strip.axis.at(at)) > _half_passage(other, strip) + SLACK:
            continue
        if abs(at - end) <= reach + 2 * SLACK and outward * (at - strip.axis.length / 2) > 0:
            touched.append(at)
        elif outward * (at - end) > 0:
            beyond.append((abs(at - end), at, at - outward * reach))
    if touched:
        # Where several meet, it ends at the first that it reaches.
        return min(touched, key=lambda at: round(outward * at, 3)), None
    for _, at, face in sorted(beyond)[:1]:
        if (void := bridge(strip, min(end, face), max(end, face))) and void.kind != "opening":
            return at, void
    return None, None


def _with_end_piers(strip: Strip) -> Strip | None:
    """The file wants masonry between an opening and the wall's end. At a free end, the wall ends before it."""
    openings = sorted(each for each in strip.voids if each.kind != "flue")
    low, high = 0.0, strip.axis.length
    for each in openings if not strip.meets[0] else ():
        low = each.right if each.left < low + END_PIER else low
    for each in reversed(openings) if not strip.meets[1] else ():
        high = each.left if each.right > high - END_PIER else high
    if high - low < SHORTEST:
        return None
    strip = strip.stretched(low, high)
    inner = strip.stretched(END_PIER, strip.axis.length - END_PIER).voids_along(strip.axis)
    return replace(strip, voids=tuple(each for each in inner if each.right - each.left >= SHORTEST))
