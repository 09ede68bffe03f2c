"""A floor for each part of a storey that its walls enclose, out to their axes."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry
from shapely.ops import split

from quakebook.plans.faces import segments
from quakebook.plans.found import NOTHING, Level, Strip, opened, polygons
from quakebook.structure.drawn.plane import SLACK, Axis, enclosed

_LEAST_AREA, _NARROWEST = 2.0, 0.6
_WIDEST_GAP = 4.0
_OUTSIDE = -1


class Deck(NamedTuple):
    outline: BaseGeometry
    holes: tuple[BaseGeometry, ...]
    # Those of its holes that are open to the sky.
    yards: tuple[BaseGeometry, ...]

    @property
    def roofs(self) -> list[BaseGeometry]:
        """A roof has no holes, so it is cut through each yard, along the outline's longest edge."""
        edge = max(segments([shapely.get_coordinates(self.outline)]), key=lambda each: each.length)
        pieces = polygons(self.outline.difference(shapely.union_all(self.yards)))
        for x, y in (each.representative_point().coords[0][:2] for each in self.yards):
            line = shapely.LineString(edge._replace(x=x, y=y).part(-self.outline.length, self.outline.length).ends)
            pieces = [part for each in pieces for part in polygons(split(each, line))]
        return [_ring(each.exterior) for each in pieces]


def decks(strips: list[Strip], level: Level) -> tuple[list[Deck], bool]:
    """Also whether the walls enclose them. Where the model's slabs leave a room open, that is a hole."""
    axes, walls = [each.axis for each in strips], shapely.union_all([each.shape for each in strips])
    lines, faces = shapely.MultiLineString([each.ends for each in axes]), list(enclosed([*axes, *_bridges(axes)]))
    is_enclosed = lines.intersection(shapely.union_all(faces).buffer(0.5)).length > 0.6 * lines.length
    yards = _yards(faces, strips, level.open_air)
    covered = opened(shapely.union_all([each for each in faces if each not in yards]), 0.3)
    found = []
    for part in polygons(covered if is_enclosed else lines.convex_hull):
        outline = _ring(part.exterior)
        own = tuple(
            hole for hole in map(_ring, part.interiors) if any(hole.contains(e.representative_point()) for e in yards)
        )
        has_slab = level.slabs.intersection(outline).area > 0.3 * outline.area
        open_ = outline.difference(shapely.union_all([level.slabs, walls, *own])) if has_slab else NOTHING
        holes = (_ring(each.exterior) for each in polygons(opened(open_, _NARROWEST)))
        if outline.area > _LEAST_AREA:
            found.append(Deck(outline, (*own, *(each for each in holes if each.area < 0.7 * outline.area)), own))
    return found, is_enclosed


def _ring(ring: shapely.LinearRing) -> BaseGeometry:
    return shapely.normalize(shapely.Polygon(ring).simplify(SLACK / 4))


def _yards(faces: list[shapely.Polygon], strips: list[Strip], labelled: BaseGeometry) -> list[shapely.Polygon]:
    """Those so labelled, or with windows from several rooms and none outwards. A corridor has doors as well."""
    tree, windows, doors = shapely.STRtree(faces), defaultdict[int, set[int]](set), Counter[int]()
    for strip, void in ((own, each) for own in strips for each in own.voids if each.kind != "flue"):
        points = (shapely.Point(strip.axis.at((void.left + void.right) / 2, left)) for left in (-0.3, 0.3))
        sides = {int(next(iter(tree.query(each, "within")), _OUTSIDE)) for each in points}
        for side in sides:
            windows[side] |= sides - {side} if void.kind == "window" else set()
            doors[side] += void.kind != "window"
    return [
        face
        for at, face in enumerate(faces)
        if face.intersects(labelled) or (len(windows[at]) > 1 and _OUTSIDE not in windows[at] and doors[at] < 2)
    ]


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
