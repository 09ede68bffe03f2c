"""A floor for each part of a storey that its walls enclose, out to their axes."""

from collections.abc import Iterator
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from quakebook.plans.found import opened, polygons
from quakebook.structure.drawn.plane import SLACK, Axis, enclosed

_LEAST_AREA, _NARROWEST = 2.0, 0.6
_WIDEST_GAP = 4.0


class Deck(NamedTuple):
    outline: BaseGeometry
    holes: tuple[BaseGeometry, ...]


def decks(axes: list[Axis], slabs: BaseGeometry, walls: BaseGeometry) -> tuple[list[Deck], bool]:
    """Also whether the walls enclose them. Where the model's slabs leave a room open, that is a hole."""
    hull = shapely.MultiPoint([end for axis in axes for end in axis.ends]).convex_hull
    rooms = shapely.union_all(enclosed([*axes, *_bridges(axes)]))
    lines = shapely.multilinestrings([each.ends for each in axes])
    is_enclosed = lines.intersection(rooms.buffer(0.5)).length > 0.6 * lines.length
    outlines = (
        shapely.Polygon(each.exterior).simplify(SLACK / 4)
        for each in polygons(opened(rooms, 0.3) if is_enclosed else hull)
    )
    found = []
    for outline in (each for each in outlines if each.area > _LEAST_AREA):
        open_ = (
            outline.difference(slabs).difference(walls)
            if slabs.intersection(outline).area > 0.3 * outline.area
            else None
        )
        holes = (
            (shapely.Polygon(each.exterior).simplify(SLACK) for each in polygons(opened(open_, _NARROWEST)))
            if open_
            else ()
        )
        found.append(Deck(shapely.normalize(outline), tuple(each for each in holes if each.area < 0.7 * outline.area)))
    return found, is_enclosed


def _bridges(axes: list[Axis]) -> Iterator[Axis]:
    """From each end that is near no axis, or lies beside one, to the nearest wall ahead of it."""
    lines = [shapely.LineString(each.ends) for each in axes]
    tree = shapely.STRtree(lines)
    for index, axis in enumerate(axes):
        for end, beyond in zip(axis.ends, (axis.at(-_WIDEST_GAP), axis.at(axis.length + _WIDEST_GAP)), strict=True):
            point = shapely.Point(end)
            if len(tree.query(point, "dwithin", SLACK / 4)) > 1:
                continue
            ahead = shapely.LineString([end, beyond]).buffer(0.5, cap_style="square")
            reached = [lines[at].intersection(ahead) for at in tree.query(ahead, "intersects").tolist() if at != index]
            if reached:
                x, y, *_ = shapely.shortest_line(point, min(reached, key=point.distance)).coords[1]
                yield Axis.between(end, (x, y))
