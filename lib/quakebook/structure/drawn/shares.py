"""Under flexible floors each line of walls braces the mass that lies nearer to it than to the next line."""

import math
from itertools import chain

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from quakebook.formulas.arrays import Array, array
from quakebook.structure.drawn.bracing import Bracing
from quakebook.structure.drawn.masses import Body
from quakebook.structure.drawn.plane import SLACK
from quakebook.structure.drawn.spanning import OneWay, Support
from quakebook.structure.given import DIRECTIONS

# Walls and points get this width, so that one on the border between two lines goes to both.
_THIN = 1e-3


def mass_shares(walls: list[Bracing], bodies: list[Body], base: int) -> tuple[dict[str, float], dict[str, float]]:
    """Each line's share of the whole mass, and of its imposed part.

    Strips across the push are cut into bays by the walls that they cross, and half of each bay goes to either end.
    """
    alike: dict[BaseGeometry, Array] = {}  # Most repeat from storey to storey.
    for each in bodies:
        weight = sum(part for storey, part in each.weights() if storey >= base)
        alike[each.shape] = alike.get(each.shape, 0.0) + array([weight, each.imposed])
    shapes, weights = np.array(list(alike)), array(list(alike.values()))
    lines, points = (shapely.get_dimensions(shapes) == dimensions for dimensions in (1, 0))
    shapes[lines] = shapely.buffer(shapes[lines], _THIN, cap_style="flat")
    shapes[points] = shapely.buffer(shapes[points], _THIN, cap_style="square")
    left, bottom, right, top = shapely.total_bounds(shapes)
    plan, tree = shapely.box(left - 1, bottom - 1, right + 1, top + 1), shapely.STRtree(shapes)
    whole, imposed = {}, {}
    for direction in DIRECTIONS:
        # A wall brings its mass to its piers also from where it stands on a beam, or has no pier.
        own = [each for each in walls if each.whole.wall.direction == direction]
        line_of = {panel: each.whole.wall.line for each in own for panel in chain(*each.panels)}
        panels = list({panel.axis: panel for panel in line_of}.values())
        supports = [Support(each, each.axis.part(-SLACK / 2, each.axis.length + SLACK / 2)) for each in panels]
        across = math.pi / 2 if direction == "x" else 0.0
        zones, owners = OneWay(plan, supports, across, math.inf, anywhere=True, widest=math.inf).regions()
        zone, body = tree.query(zones, predicate="intersects")
        areas = shapely.area(shapely.intersection(zones[zone], shapes[body]))
        braced = (areas / np.bincount(body, areas)[body])[:, None] * weights[body]
        names = np.array([line_of[each] for each in panels], dtype=object)
        for line in dict.fromkeys(names):
            shares = braced[names[owners[zone]] == line].sum(axis=0) / np.maximum(weights.sum(axis=0), 1e-12)
            whole[line], imposed[line] = shares.tolist()
    return whole, imposed
