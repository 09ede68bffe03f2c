"""The plan, and elevations of the frame with their damage."""

import math
from typing import TYPE_CHECKING, Any, NamedTuple

from quakebook.formulas.arrays import array
from quakebook.messages import msg, symbols
from quakebook.structure.masses import Point
from quakebook.structure.mesh import Mesh, Patch
from quakebook.typeset.canvas import (
    BLUE,
    GREY,
    INK,
    RED,
    Margins,
    bare,
    label,
    legend,
    panels,
    shortened,
    svg_figure,
)
from quakebook.typeset.text import Text

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MOST_LABELS = 40
_WALL: dict[str, Any] = {"facecolor": GREY, "edgecolor": INK, "lw": 0.4}
_DAMAGE: tuple[tuple[Text, dict[str, Any]], ...] = (
    (msg("elastic"), {"facecolor": "#cfe0ee"}),
    (msg("yields in flexure"), {"facecolor": "#f5d98b", "hatch": "----"}),
    (msg("yields in shear"), {"facecolor": "#e59866", "hatch": "xxx"}),
    (msg("has failed"), {"facecolor": "#7b1410"}),
)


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


class Elevation(NamedTuple):
    name: Text
    mesh: Mesh
    members: tuple[tuple[Patch, int], ...]


def _box(axes: "Axes", left: float, right: float, bottom: float, top: float, **style: Any) -> Any:
    look: dict[str, Any] = {"edgecolor": INK, "lw": 0.4} | style
    return axes.fill([left, right, right, left], [bottom, bottom, top, top], **look)[0]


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


@svg_figure(2.5)
def elevations(figure: "Figure", walls: tuple[Elevation, ...]) -> None:
    widths = [max(wall.mesh.length, 0.5 * wall.mesh.levels[-1]) for wall in walls]
    row = panels(figure, len(walls), Margins(0.05, 0.05, 0.25, 0.3, 0.15), width_ratios=widths, sharey=True)
    for axes, wall in zip(row, walls, strict=True):
        _box(axes, 0, wall.mesh.length, 0, wall.mesh.levels[-1], facecolor="#d4d4d4")
        for opening in wall.mesh.openings:
            _box(axes, *opening[1:], facecolor="white")
        for patch, code in wall.members:
            _box(axes, *patch[1:], **_DAMAGE[code][1])
        bare(axes)
        label(axes, title=wall.name)
    keys = [(row[0].fill([], [], edgecolor=INK, lw=0.4, **style)[0], text) for text, style in _DAMAGE]
    legend(
        figure,
        [*keys, (row[0].fill([], [], facecolor="#d4d4d4", edgecolor=INK, lw=0.4)[0], msg("rigid node"))],
        loc="lower center",
        ncols=5,
    )
