"""Under flexible floors each line of walls braces the mass that lies nearer to it than to the next line."""

import math

import numpy as np
import shapely

from quakebook.formulas.arrays import array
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
    shapes = np.array([body.shape if body.shape.area else body.shape.buffer(_THIN, quad_segs=1) for body in bodies])
    weights = array([(sum(w for storey, w in body.weights() if storey >= base), body.imposed) for body in bodies])
    left, bottom, right, top = shapely.total_bounds(shapes)
    plan, tree = shapely.box(left - 1, bottom - 1, right + 1, top + 1), shapely.STRtree(shapes)
    whole, imposed = {}, {}
    for direction in DIRECTIONS:
        own = [each for each in walls if each.whole.wall.direction == direction]
        supports = [
            Support(each.panels[0][0], each.axis.part(-SLACK / 2, each.axis.length + SLACK / 2)) for each in own
        ]
        across = math.pi / 2 if direction == "x" else 0.0
        zones, owners = OneWay(plan, supports, across, math.inf, anywhere=True, widest=math.inf).regions()
        zone, body = tree.query(zones, predicate="intersects")
        areas = shapely.area(shapely.intersection(zones[zone], shapes[body]))
        braced = (areas / np.bincount(body, areas)[body])[:, None] * weights[body]
        lines = np.array([each.whole.wall.line for each in own], dtype=object)
        for line in dict.fromkeys(lines):
            shares = braced[lines[owners[zone]] == line].sum(axis=0) / np.maximum(weights.sum(axis=0), 1e-12)
            whole[line], imposed[line] = shares.tolist()
    return whole, imposed
