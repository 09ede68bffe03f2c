"""Under flexible floors each line of walls braces the mass that lies nearer to it than to the next line."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from quakebook.building.limits import EXTENT_M
from quakebook.formulas.arrays import Array, array
from quakebook.structure.drawn.bracing import Bracing
from quakebook.structure.drawn.masses import Body
from quakebook.structure.drawn.parts import Panel, Parts
from quakebook.structure.drawn.plane import SLACK, Axis
from quakebook.structure.drawn.spanning import OneWay, Support
from quakebook.structure.given import DIRECTIONS
from quakebook.structure.walls import Bay

# Walls and points get this width, so that one on the border between two lines goes to both.
_THIN = 1e-3


class Zones(NamedTuple):
    """``moments`` has, for each support and each kind of weight, that weight and its moments about y and x."""

    shapes: Any
    owners: Any
    moments: Array


class Weights:
    """The bodies in plan. ``kinds`` gives a body's weights."""

    def __init__(self, bodies: list[Body], kinds: Callable[[Body], Array]) -> None:
        alike: dict[BaseGeometry, Array] = {}  # Most repeat from storey to storey.
        for each in bodies:
            alike[each.shape] = alike.get(each.shape, 0.0) + kinds(each)
        shapes, self.weights = np.array(list(alike)), array(list(alike.values()))
        lines, points = (shapely.get_dimensions(shapes) == dimensions for dimensions in (1, 0))
        shapes[lines] = shapely.buffer(shapes[lines], _THIN, cap_style="flat")
        shapes[points] = shapely.buffer(shapes[points], _THIN, cap_style="square")
        left, bottom, right, top = shapely.total_bounds(shapes)
        self._plan, self._tree = shapely.box(left - 1, bottom - 1, right + 1, top + 1), shapely.STRtree(shapes)

    def braced(
        self, supports: list[Support], direction: str, regions: Sequence[tuple[BaseGeometry | None, list[int]]] = ()
    ) -> Zones:
        """The walls cut strips across the push into bays, and half of each bay goes to either end.

        What lies in one of the ``regions`` goes to its supports alone. None stands for all that is left.
        """
        across, left, found = math.pi / 2 if direction == "x" else 0.0, self._plan, []
        for shape, own in regions or [(None, list(range(len(supports))))]:
            spans = OneWay(
                self._plan, [supports[each] for each in own], across, math.inf, anywhere=True, widest=math.inf
            )
            zones, owners = spans.regions()
            region = left if shape is None else left.intersection(shape)
            found.append(
                (zones if region is self._plan else shapely.intersection(zones, region), np.array(own)[owners])
            )
            left = left.difference(region)
        zones, owners = map(np.concatenate, zip(*found, strict=True))
        zone, body = self._tree.query(zones, predicate="intersects")
        pieces = shapely.intersection(zones[zone], self._tree.geometries[body])
        zone, body, pieces = (each[shapely.area(pieces) > 0] for each in (zone, body, pieces))
        areas, places = shapely.area(pieces), shapely.get_coordinates(shapely.centroid(pieces))
        braced = (areas / np.bincount(body, areas)[body])[:, None] * self.weights[body]
        moments = np.zeros((len(supports), braced.shape[1], 3))
        np.add.at(moments, owners[zone], braced[..., None] * np.insert(places, 0, 1.0, axis=1)[:, None])
        return Zones(zones, owners, moments)


def mass_shares(
    walls: list[Bracing], bodies: list[Body], parts: Parts
) -> tuple[dict[str, float], dict[str, float], list[Bay]]:
    """Each line's share of the whole mass and of its imposed part, and the floor that must bring it there."""
    spread = Weights(
        bodies, lambda body: array([sum(part for storey, part in body.weights() if storey >= parts.base), body.imposed])
    )
    weights = spread.weights
    outlines = (each.outline for each in parts.floors if parts.base <= each.storey <= parts.top)
    floors = shapely.union_all(shapely.buffer(list(dict.fromkeys(outlines)), SLACK, join_style="mitre"))
    whole, imposed, bays = {}, {}, list[Bay]()
    for direction in DIRECTIONS:
        # A wall brings its mass to its piers also from where it stands on a beam, or has no pier.
        own = [each for each in walls if each.whole.wall.direction == direction]
        line_of = {panel: each.whole.wall.line for each in own for panel in chain(*each.panels)}
        panels = list({panel.axis: panel for panel in line_of}.values())
        supports = [Support(each, each.axis.part(-SLACK / 2, each.axis.length + SLACK / 2)) for each in panels]
        zones, owners, moments = spread.braced(supports, direction)
        names = np.array([line_of[each] for each in panels], dtype=object)
        for line in dict.fromkeys(names):
            shares = moments[names == line, :, 0].sum(axis=0) / np.maximum(weights.sum(axis=0), 1e-12)
            whole[line], imposed[line] = shares.tolist()
        per_m2 = (
            1 - sum(sum(each.whole.own_weights) - each.whole.own_weights[0] / 2 for each in own) / weights[:, 0].sum()
        )
        pieces = shapely.intersection(zones, floors)
        bays += _bays(pieces, [panels[index] for index in owners], line_of, floors, per_m2 / max(floors.area, SLACK))
    return whole, imposed, bays


def _bays(
    pieces: Any, owners: list[Panel], line_of: dict[Panel, str], floors: BaseGeometry, per_m2: float
) -> Iterator[Bay]:
    """A rectangle with the same area and centroid stands for all floor on one side of a line."""
    sides: dict[tuple[str, bool], list[tuple[float, float, Axis]]] = {}
    for piece, panel in ((piece, panel) for piece, panel in zip(pieces, owners, strict=True) if piece.area):
        (x, y), (x_0, y_0), axis = piece.centroid.coords[0], panel.axis.ends[0], panel.axis
        away = (y - y_0) * axis.cos - (x - x_0) * axis.sin
        side = away * (axis.cos if abs(axis.cos) > abs(axis.sin) else axis.sin) > 0
        through = Axis.between((x, y), (x + axis.cos, y + axis.sin))
        sides.setdefault((line_of[panel], side), []).append((piece.area, abs(away), through))
    for (line, _), own in sides.items():
        areas, distances, axes = zip(*own, strict=True)
        cuts = shapely.linestrings([axis.part(-EXTENT_M, EXTENT_M).ends for axis in axes])
        depths = shapely.length(shapely.intersection(cuts, floors))
        reach, depth = np.average([2 * array(distances), depths], axis=1, weights=areas).tolist()
        yield Bay(line, reach, max(depth, SLACK), per_m2)
