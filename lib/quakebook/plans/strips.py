"""From the area of walls to straight strips that lie within it."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from quakebook.formulas.arrays import array
from quakebook.plans.found import SHORTEST, THICKEST, THINNEST, Strip, polygons
from quakebook.structure.drawn.plane import SLACK, Axis, Stretch, joined, without

_ALIKE = 0.012
# The faces of a chord, or of a wall that tapers.
_FACING = math.cos(math.radians(9))
_PILASTER = 1.0


def strips_in(region: BaseGeometry) -> list[Strip]:
    """Each pair of faces is a seed. A pier has two pairs, and the one that continues a longer wall wins."""
    region = region.simplify(0.003)
    roomy = region.buffer(0.008, join_style="mitre")
    shapely.prepare(roomy)
    lines = _in_lines(list(_seeds(region, roomy)))
    taken, chosen = list[BaseGeometry](), list[Strip]()
    for line in sorted(lines, key=lambda own: -round(sum(each.axis.length for each in own), 3)):
        tree = shapely.STRtree(taken)
        for seed in line:
            covered = shapely.union_all([taken[index] for index in tree.query(seed.shape)]).intersection(seed.shape)
            if covered.area < 0.5 * seed.shape.area:
                chosen.append(seed)
                taken.append(seed.shape)
    grown = [strip for line in _in_lines(chosen) for strip in _grown(line, region)]
    return untangled([each for each in grown if not _is_pilaster(each, grown)])


def _edges(region: BaseGeometry) -> list[Axis]:
    """Each with the wall on its left."""
    rings = shapely.get_rings(shapely.orient_polygons(polygons(region)))
    edges = (Axis.between(start[:2], end[:2]) for ring in rings for start, end in pairwise(ring.coords))
    return [each for each in edges if each.length > SLACK]


def _seeds(region: BaseGeometry, roomy: BaseGeometry) -> Iterator[Strip]:
    if not (edges := _edges(region)):
        return
    lines, ways = [shapely.LineString(each.ends) for each in edges], array(edges)[:, 2:4]
    first, second = shapely.STRtree(lines).query(lines, "dwithin", THICKEST + SLACK)
    facing = (first < second) & (np.sum(ways[first] * ways[second], axis=1) < -_FACING)
    for one, other in zip(first[facing].tolist(), second[facing].tolist(), strict=True):
        seed = _between(edges[one], edges[other])
        if seed and roomy.covers(seed.shape):
            yield seed


def _between(one: Axis, other: Axis) -> Strip | None:
    middle = Axis.between((one.x, one.y), (one.x + one.cos - other.cos, one.y + one.sin - other.sin))
    spans = [sorted(map(middle.along, each.ends)) for each in (one, other)]
    low, high = max(span[0] for span in spans), min(span[1] for span in spans)
    if high - low < SLACK:
        return None
    near, far = (
        np.interp((low, high), span, [middle.left(end) for end in sorted(each.ends, key=middle.along)])
        for each, span in zip((one, other), spans, strict=True)
    )
    # Of a wall that tapers, only what is there over its whole length.
    thickness, centre = float(far.min() - near.max()), float(far.min() + near.max()) / 2
    if not THINNEST - 0.002 <= thickness <= THICKEST + 0.002:
        return None
    return Strip(Axis.between(middle.at(low, centre), middle.at(high, centre)), thickness)


def _in_lines(strips: list[Strip]) -> list[list[Strip]]:
    """Those of one axis and one thickness, the longest first."""
    lines: list[list[Strip]] = []
    for strip in sorted(strips, key=lambda each: -round(each.axis.length, 3)):
        for line in lines:
            if abs(line[0].thickness - strip.thickness) < _ALIKE and _is_on(line[0].axis, strip.axis):
                line.append(strip)
                break
        else:
            lines.append([strip])
    return lines


def _is_on(line: Axis, other: Axis) -> bool:
    return line.runs_with(other) and all(abs(line.left(end)) < _ALIKE / 2 for end in other.ends)


def _grown(line: list[Strip], region: BaseGeometry) -> Iterator[Strip]:
    """Through the junctions, for as long as its whole thickness is wall."""
    axis, thickness = line[0].axis, line[0].thickness
    seeds = [tuple(sorted(map(axis.along, each.axis.ends))) for each in line]
    whole = min(low for low, _ in seeds) - 2 * THICKEST, max(high for _, high in seeds) + 2 * THICKEST
    band = shapely.Polygon(axis.part(*whole).outline(thickness - 2 * _ALIKE))
    outside = (extent(each, axis) for each in polygons(band.difference(region)))
    for low, high in joined([*without(whole, outside), *((low, high) for low, high in seeds)], 0.001):
        if any(low - SLACK <= start and end <= high + SLACK for start, end in seeds):
            yield Strip(axis.part(low, high), thickness)


def extent(shape: BaseGeometry, axis: Axis) -> Stretch:
    along = (shapely.get_coordinates(shape) - (axis.x, axis.y)) @ (axis.cos, axis.sin)
    return float(along.min()), float(along.max())


def _is_pilaster(strip: Strip, others: list[Strip]) -> bool:
    """It would cut its wall into three rows, for little gain."""
    for other in others if strip.axis.length < _PILASTER else ():
        if other.thickness < strip.thickness and other.axis.runs_with(strip.axis):
            low, high = extent(strip.shape, other.axis)
            if low > SHORTEST and high < other.axis.length - SHORTEST and _overlaps(strip, other):
                return True
    return False


def _overlaps(one: Strip, other: Strip) -> bool:
    return not one.shape.intersection(other.shape).buffer(-SLACK / 2).is_empty


def _pierced(strip: Strip, twin: Strip) -> Strip:
    if not (strip.axis.runs_with(twin.axis) and _overlaps(strip, twin)):
        return strip
    new = (
        e for e in twin.voids_along(strip.axis) if not any(e.left < o.right and o.left < e.right for o in strip.voids)
    )
    return replace(strip, voids=(*strip.voids, *new)).stretched(0, strip.axis.length)


def untangled(strips: list[Strip]) -> list[Strip]:
    """Where two run within each other, the thicker stays, with the openings of both."""
    shapes, kept = [each.shape for each in strips], dict[int, list[Strip]]()
    tree = shapely.STRtree(shapes)
    for index in sorted(range(len(strips)), key=lambda at: (-round(strips[at].thickness, 2), -strips[at].axis.length)):
        strip = strips[index]
        near = (each for other in tree.query(shapes[index]).tolist() for each in kept.get(other, ()))
        within = (each for each in near if each.axis.runs_with(strip.axis) and _overlaps(strip, each))
        taken = [extent(each.shape.intersection(strip.shape), strip.axis) for each in within]
        for other in tree.query(shapes[index]).tolist() if taken and strip.voids else ():
            kept[other] = [_pierced(each, strip) for each in kept.get(other, ())]
        free = without((0.0, strip.axis.length), taken)
        kept[index] = [strip.stretched(low, high) for low, high in free if high - low >= SHORTEST]
    return [each for index in sorted(kept) for each in kept[index]]
