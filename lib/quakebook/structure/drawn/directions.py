"""The two directions in which the analyses push: along the one that has the most wall, and across it."""

import math

import numpy as np

from quakebook.building.schema.geometry import DrawnWall
from quakebook.formulas.arrays import array
from quakebook.structure.drawn.plane import PlanAxes
from quakebook.structure.given import Direction

# Walls within this angle of each other have one direction.
_ALIKE = math.radians(0.7)


def plan_axes(walls: list[tuple[DrawnWall, float]]) -> tuple[PlanAxes, Direction]:
    """From the walls of the base storey, each with its thickness. x is the direction nearer to the file's x."""
    starts, ends = array([(wall.start_m, wall.end_m) for wall, _ in walls]).swapaxes(0, 1)
    dx, dy = (ends - starts).T
    angles, sections = np.arctan2(dy, dx), np.hypot(dx, dy) * [thickness for _, thickness in walls]
    apart = (angles - angles[:, None] + math.pi / 2) % math.pi - math.pi / 2
    alike = (np.abs(apart) < _ALIKE) * sections
    # Of directions with as much wall, the first in the file, however the plan is turned.
    most = int(np.argmax(alike.sum(axis=1) >= alike.sum(axis=1).max() * (1 - 1e-6)))
    main = float(angles[most] + np.average(apart[most], weights=alike[most]))
    quarters = round(main / (math.pi / 2))
    x, y = starts[0].tolist()
    return PlanAxes((x, y), round(main - quarters * math.pi / 2, 14)), "y" if quarters % 2 else "x"
