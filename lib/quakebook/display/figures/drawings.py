"""The plan, with its centres of mass and of stiffness."""

import math
from typing import TYPE_CHECKING, Any, NamedTuple

from quakebook.formulas.arrays import array
from quakebook.messages import msg, symbols
from quakebook.structure.masses import Point
from quakebook.typeset.canvas import (
    BLUE,
    GREY,
    INK,
    RED,
    Margins,
    label,
    legend,
    panels,
    shortened,
    svg_figure,
)

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOST_LABELS = 40
_WALL: dict[str, Any] = {"facecolor": GREY, "edgecolor": INK, "lw": 0.4}


class PlanWall(NamedTuple):
    name: str
    ends: tuple[Point, ...]
    thickness: float


class PlanDrawing(NamedTuple):
    """``shifted`` are the places of the mass at the accidental eccentricity."""

    extent: tuple[Point, ...]
    walls: tuple[PlanWall, ...]
    mass_centre: Point
    stiffness_centre: Point
    shifted: tuple[Point, ...]
    eccentricity: float


@svg_figure(3.3)
def plan_drawing(figure: "Figure", plan: PlanDrawing) -> None:
    (axes,) = panels(figure, 1, Margins(right=1.7, top=0.1))
    extent, e = array(plan.extent), plan.eccentricity
    axes.fill(*extent.T, facecolor="#f5f5f5", edgecolor=GREY, lw=0.4, ls=":")
    named = sum(bool(wall.name) for wall in plan.walls)
    for wall in plan.walls:
        start, end = array(wall.ends)
        normal = (end - start)[::-1] * (-1, 1) / math.dist(start, end)
        side, upright = normal * wall.thickness / 2, abs(normal[0]) > abs(normal[1])
        axes.fill(*array([start + side, end + side, end - side, start - side]).T, **_WALL)
        if wall.name and named <= _MOST_LABELS:
            at = start + (end - start) * (0.7 if upright else 0.5)
            inward = normal * math.copysign(9, normal @ (extent.mean(axis=0) - at))
            text = shortened(wall.name, 16)
            axes.annotate(
                text, at, inward, textcoords="offset points", ha="center", va="center", rotation=90 * upright, size=6
            )
    (shifts,) = axes.plot(*array(plan.shifted).T, "+", color=BLUE)
    (mass,) = axes.plot(*plan.mass_centre, "o", mfc=BLUE, mec="white", ms=7)
    (stiffness,) = axes.plot(*plan.stiffness_centre, "D", mfc="none", mec=RED, mew=1.4, ms=7)
    axes.set_aspect("equal")
    label(axes, symbols("x [m]"), symbols("y [m]"))
    entries = [
        (mass, msg("centre of mass")),
        (shifts, symbols("± {e:g} %", e=100 * e)),
        (stiffness, msg("centre of stiffness")),
    ]
    legend(figure, entries, loc="center right")
