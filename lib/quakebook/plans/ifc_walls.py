"""A wall's solid as strips: its footprint gives their axes, and its outline from the side their openings."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from quakebook.formulas.arrays import Array, array
from quakebook.plans.found import SHORTEST, Strip, Void, closed, opened, polygons
from quakebook.plans.ifc_file import Solid
from quakebook.plans.strips import strips_in
from quakebook.structure.drawn.plane import SLACK

_SMOOTH = 0.015
_THICKEST_FLOOR = 0.7


class Upright(NamedTuple):
    """A strip with its view from the side, along its axis and in z: ``whole``, and with the openings cut out."""

    strip: Strip
    whole: BaseGeometry
    solid: BaseGeometry
    name: str


def shadow(triangles: Array) -> BaseGeometry:
    """Of triangles in a plane. It needs no closed mesh."""
    faces = np.asarray(shapely.polygons(triangles.round(5)))
    return closed(shapely.union_all(faces[shapely.area(faces) > 1e-8]), 0.002)


def section(triangles: Array, z: float) -> BaseGeometry:
    """The footprint of the solid at that height: all that lies over an odd number of its faces."""
    heights, lines = triangles[:, :, 2] - z, []
    through = (heights.min(axis=1) < 0) & (heights.max(axis=1) >= 0)
    for corners, own in zip(triangles[through], heights[through], strict=True):
        edges = ((a, b) for a, b in ((0, 1), (1, 2), (2, 0)) if (own[a] < 0) != (own[b] < 0))
        lines.append(
            [corners[a, :2] + (corners[b, :2] - corners[a, :2]) * own[a] / (own[a] - own[b]) for a, b in edges]
        )
    network = shapely.union_all(shapely.linestrings(array(lines).reshape(-1, 2, 2)), grid_size=1e-4)
    return shapely.build_area(network)


def uprights(wall: Solid, fillings: list[Array]) -> Iterator[Upright]:
    """``fillings`` are the doors and windows that name no opening. Each makes one where the wall is solid."""
    footprint = shadow(wall.triangles[:, :, :2])
    is_faceted = shapely.get_num_coordinates(footprint.simplify(0.001)) > 20
    for strip in strips_in(footprint.simplify(_SMOOTH) if is_faceted else footprint):
        whole = _from_the_side(wall.triangles, strip, strip.thickness / 2 + SLACK)
        cuts = [_from_the_side(each, strip, strip.thickness / 4) for each in wall.openings if each is not None]
        solid = whole.difference(shapely.union_all(cuts))
        for box in (_from_the_side(each, strip, strip.thickness / 2).envelope for each in fillings):
            is_in_wall = box.area > 0.3 and box.intersection(solid).area > 0.8 * box.area
            solid = solid.difference(box) if is_in_wall else solid
        unsure = wall.mix and f"{wall.mix} / {100 * strip.thickness:.0f} cm"
        if whole.area:
            yield Upright(replace(strip, material=wall.material, unsure=unsure), whole, solid, wall.name)


def is_curved(parts: list[Upright]) -> bool:
    """Two of its strips meet at a flat angle."""
    axes = combinations((each.strip.axis for each in parts), 2)
    return any(0.02 < abs(one.cos * other.sin - one.sin * other.cos) < 0.6 for one, other in axes)


def _from_the_side(triangles: Array, strip: Strip, reach: float) -> BaseGeometry:
    """What comes this near to the strip's axis. So a deep niche counts as an opening."""
    axis = strip.axis
    local = (triangles[:, :, :2] - (axis.x, axis.y)) @ array([[axis.cos, -axis.sin], [axis.sin, axis.cos]])
    along, left = local[:, :, 0], local[:, :, 1]
    beside = (along.max(axis=1) > 0) & (along.min(axis=1) < axis.length)
    if not beside.any() or left[beside].min() > reach or left[beside].max() < -reach:
        return shapely.Polygon()
    # An opening may be far deeper than its wall; a wall's other legs do not count.
    near = (
        beside & (left.min(axis=1) <= reach) & (left.max(axis=1) >= -reach) if reach > strip.thickness / 2 else beside
    )
    view = shadow(np.stack([along, triangles[:, :, 2]], axis=-1)[near])
    return view.intersection(shapely.box(0, -1e4, axis.length, 1e4))


def in_storey(upright: Upright, foot: float, height: float) -> Iterator[Strip]:
    """The stretches that reach over half of the way up, with all that they lack below their top as openings."""
    strip, length = upright.strip, upright.strip.axis.length
    whole = upright.whole.intersection(shapely.box(0, foot, length, foot + height))
    if whole.area < 0.1 * length * height:
        return
    # A wall may start on the slab.
    low = whole.bounds[1] if whole.bounds[1] < foot + 0.5 else foot
    under_top = _filled_down(whole, low)
    lacking = opened(under_top.difference(upright.solid), SHORTEST - SLACK)
    voids = tuple(
        Void(left, right, "door" if bottom < low + SLACK else "window", sill, round(top - foot - sill, 3))
        for left, bottom, right, top in _merged([each.envelope for each in polygons(lacking)])
        for sill in [0.0 if bottom < low + SLACK else round(bottom - foot, 3)]
    )
    for upper in polygons(under_top.intersection(shapely.box(0, foot + height / 2, length, foot + height))):
        start, _, end, _ = upper.bounds
        piece = replace(strip, voids=voids, is_low=upper.area < (end - start) * (height / 2 - _THICKEST_FLOOR))
        piece = piece.stretched(start, end)
        is_lintel = any(each.right - each.left > end - start - SHORTEST for each in piece.voids)
        if end - start >= SHORTEST and not is_lintel:
            yield piece


def _filled_down(view: BaseGeometry, z: float) -> BaseGeometry:
    edges = (edge for each in polygons(view) for edge in pairwise(each.exterior.coords))
    columns = (shapely.MultiPoint([a, b, (a[0], z), (b[0], z)]).convex_hull for a, b in edges)
    return shapely.union_all([each for each in columns if each.area])


def _merged(boxes: list[BaseGeometry]) -> list[tuple[float, float, float, float]]:
    while len(fewer := [each.envelope for each in polygons(shapely.union_all(boxes))]) < len(boxes):
        boxes = fewer
    return [each.bounds for each in boxes]
