"""From the lines of a drawing to the area of its walls."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from quakebook.formulas.arrays import Array
from quakebook.plans.found import THICKEST, THINNEST, polygons, widest
from quakebook.structure.drawn.plane import SLACK, Axis
from quakebook.structure.masses import Point

GRID = 0.001
_SQUARE = math.sin(math.radians(4))
_LONGEST_WINDOW = 3.5


def wall_area(lines: Sequence[Array], jambs: Sequence[Array]) -> BaseGeometry:
    """The faces that the lines close, once their open ends are capped, and that are walls and no rooms."""
    if not lines:
        return shapely.Polygon()
    network = _noded([shapely.LineString(each) for each in lines])
    network = _noded([network, *_bridges(network)])
    network = _noded([network, *_caps(network, segments(jambs))])
    faces = polygons(shapely.polygonize([network]))
    return shapely.union_all([*_walls_among(faces), *_outlines(lines)], grid_size=GRID)


def segments(lines: Sequence[Array]) -> list[Axis]:
    found = (Axis.between((a[0], a[1]), (b[0], b[1])) for each in lines for a, b in pairwise(each.tolist()))
    return [each for each in found if each.length > GRID]


def _noded(lines: Sequence[BaseGeometry]) -> BaseGeometry:
    return shapely.union_all(lines, grid_size=GRID)


def _pieces(network: BaseGeometry) -> list[Axis]:
    return segments([shapely.get_coordinates(each) for each in shapely.get_parts(network)])


def _loose_ends(network: BaseGeometry) -> list[Axis]:
    """Each starts at the end, and points on beyond it."""
    lines = [[(x, y) for x, y, *_ in each.coords] for each in shapely.get_parts(network)]
    degree = Counter(point for line in lines for point in (line[0], line[-1]))
    ends = ((line[1], line[0]) if first else (line[-2], line[-1]) for line in lines for first in (True, False))
    return [Axis.between(inner, end)._replace(x=end[0], y=end[1]) for inner, end in ends if degree[end] == 1]


def _bridges(network: BaseGeometry) -> Iterator[BaseGeometry]:
    """Over the hairline gaps that CAD leaves."""
    lines = shapely.get_parts(network)
    tree = shapely.STRtree(lines)
    for end in _loose_ends(network):
        point = shapely.Point(end.x, end.y)
        near = [each for each in lines[tree.query(point, "dwithin", SLACK)] if each.distance(point) > GRID / 2]
        if near:
            yield _overshot((end.x, end.y), shapely.shortest_line(point, min(near, key=point.distance)).coords[1])


def _overshot(start: Point, end: Sequence[float]) -> BaseGeometry:
    """A little too long, so that it crosses what it is to meet, wherever the grid puts that."""
    axis = Axis.between(start, (end[0], end[1]))
    return shapely.LineString([start, axis.at(axis.length + 2 * GRID)])


def _caps(network: BaseGeometry, jambs: list[Axis]) -> Iterator[BaseGeometry]:
    """A face that ends in the open is closed towards the other face: by a jamb, or else squarely."""
    ends, pieces = _loose_ends(network), _pieces(network)
    lines = [shapely.LineString(each.ends) for each in pieces]
    tree, tips = shapely.STRtree(lines), shapely.STRtree([shapely.Point(each.x, each.y) for each in ends])
    jamb_tree = shapely.STRtree([shapely.LineString(each.ends) for each in jambs])
    lonely, widths = [], []
    for end in ends:
        start, point = (end.x, end.y), shapely.Point(end.x, end.y)
        drawn = [
            far
            for each in (jambs[at] for at in jamb_tree.query(point, "dwithin", SLACK))
            for far in [max(each.ends, key=lambda tip: math.dist(tip, start))]
            if THINNEST <= abs(end.left(far)) <= THICKEST and abs(end.along(far)) < _SQUARE * each.length
            if len(tree.query(shapely.Point(far), "dwithin", SLACK))
        ]
        twins = [
            (other.x, other.y)
            for other in (ends[at] for at in tips.query(point, "dwithin", THICKEST))
            if other.cos * end.cos + other.sin * end.sin > 0.99
            and abs(end.along((other.x, other.y))) < 3 * SLACK
            and abs(end.left((other.x, other.y))) >= THINNEST
        ]
        if targets := drawn or twins:
            target = min(targets, key=lambda each: math.dist(each, start))
            widths.append(math.dist(start, target))
            yield _overshot(start, target)
        else:
            lonely.append(end)
    for end in lonely:  # Only as thick as a wall that is drawn in full elsewhere.
        near = (pieces[at] for at in tree.query(shapely.Point(end.x, end.y), "dwithin", THICKEST))
        feet = (each.at(along) for each in near if each.runs_with(end) for along in [each.along((end.x, end.y))]
                if 0 <= along <= each.length)  # fmt: skip
        foot = min(
            (each for each in feet if abs(end.left(each)) >= THINNEST), key=lambda e: abs(end.left(e)), default=None
        )
        if foot and any(abs(abs(end.left(foot)) - width) < SLACK / 2 for width in widths):
            yield _overshot((end.x, end.y), foot)


def _walls_among(faces: list[shapely.Polygon]) -> list[shapely.Polygon]:
    """A wall is thin and borders on a room. What is thin and lies among walls is a closet or a shaft."""
    widths, tree = [widest(each) for each in faces], shapely.STRtree(faces)
    thin = {index for index, width in enumerate(widths) if THINNEST - 0.005 <= width <= THICKEST + 0.15}
    borders: dict[int, dict[int, float]] = {}
    for index in thin:
        near = (at for at in tree.query(faces[index], "touches").tolist() if at in thin)
        shared = {at: faces[index].boundary.intersection(faces[at].boundary).length for at in near}
        borders[index] = {at: length for at, length in shared.items() if length > SLACK}
    windows = {index for index in thin if _is_glazed(faces[index], faces, tree)}
    walls, open_ = set[int](), thin - windows
    while open_:
        # With all that is neither a wall nor undecided.
        free = {
            index: 1
            - sum(length for at, length in borders[index].items() if at in open_ or at in walls) / faces[index].length
            for index in open_
        }
        new = {index for index in open_ if free[index] > 0.25}
        # Of two that lie along each other, the wider is a narrow room.
        beside = {index for index in new for at, length in borders[index].items() if at in new
                  and length > 0.3 * faces[index].length and widths[index] > max(1.5 * widths[at], 0.6)}  # fmt: skip
        if not (new := new - beside):
            break
        walls |= new
        among = {at for at in open_ - new if _share(borders[at], walls) > 0.5 * faces[at].length}
        open_ -= new | among
    return [faces[index] for index in walls]


def _share(borders: dict[int, float], others: set[int]) -> float:
    return sum(length for at, length in borders.items() if at in others)


def _is_glazed(face: shapely.Polygon, faces: list[shapely.Polygon], tree: shapely.STRtree) -> bool:
    """A window on a wall's layer has lines from jamb to jamb, which part it into short faces side by side."""
    box = face.minimum_rotated_rectangle
    length = max(each.length for each in segments([shapely.get_coordinates(box)]))
    if face.area < 0.95 * box.area or not 0.4 < length < _LONGEST_WINDOW or face.area / length > length / 2:
        return False
    others = (faces[at] for at in tree.query(face, "touches"))
    return any(
        abs(face.boundary.intersection(each.boundary).length - length) < SLACK
        and each.area < THICKEST * length
        and face.union(each).area > 0.97 * face.union(each).minimum_rotated_rectangle.area
        for each in others
    )


def _outlines(lines: Sequence[Array]) -> list[shapely.Polygon]:
    """Walls that each have an outline overlap where they meet, and no face between them is a shaft."""
    rings = [shapely.Polygon(each) for each in lines if len(each) > 3 and np.allclose(each[0], each[-1], 0, GRID)]
    rings = [each for each in rings if each.is_valid and each.area]
    tree = shapely.STRtree(rings)

    def only_crosses(ring: shapely.Polygon) -> bool:
        overlapping = [rings[at] for at in tree.query(ring, "overlaps")]
        is_nested = any(not rings[at].equals(ring) for kind in ("within", "contains") for at in tree.query(ring, kind))
        return bool(overlapping) and not is_nested

    return [each for each in rings if only_crosses(each) and THINNEST <= widest(each) <= THICKEST + 0.01]
