"""The frame with its damage, in elevation and in space, and the shapes of its modes."""

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from quakebook.display.figures.house_views import SCREEN, depth
from quakebook.formulas.arrays import array
from quakebook.messages import msg
from quakebook.structure.masses import Point
from quakebook.structure.mesh import Patch
from quakebook.typeset.canvas import BLUE, GREY, INK, Margins, bare, label, legend, panels, svg_figure
from quakebook.typeset.text import Text

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_DAMAGE: tuple[tuple[Text, dict[str, Any]], ...] = (
    (msg("elastic"), {"facecolor": "#cfe0ee"}),
    (msg("yields in flexure"), {"facecolor": "#f5d98b", "hatch": "----"}),
    (msg("yields in shear"), {"facecolor": "#e59866", "hatch": "xxx"}),
    (msg("has failed"), {"facecolor": "#7b1410"}),
)
_NODE = "#d4d4d4"


class Elevation(NamedTuple):
    """``members`` have their codes of damage. ``origin`` and ``axis`` place it in plan."""

    name: str
    faces: tuple[Patch, ...]
    openings: tuple[Patch, ...]
    members: tuple[tuple[Patch, int], ...]
    origin: Point
    axis: Point


class Stage(NamedTuple):
    title: Text
    walls: tuple[Elevation, ...]


class ModeShape(NamedTuple):
    """Each wall's ends, and how far it moves in x and y at the level at which it moves most."""

    title: Text
    walls: tuple[tuple[Point, Point, Point], ...]


def _box(axes: "Axes", patch: Patch, **style: Any) -> None:
    _, left, right, bottom, top = patch
    axes.fill([left, right, right, left], [bottom, bottom, top, top], edgecolor=INK, lw=0.4, **style)


@svg_figure(2.5)
def elevations(figure: "Figure", walls: tuple[Elevation, ...]) -> None:
    extents = [np.ptp([each[1:3] for each in wall.faces]) for wall in walls]
    height = max(each.top for wall in walls for each in wall.faces)
    widths = [max(each, 0.5 * height) for each in extents]
    row = panels(figure, len(walls), Margins(0.05, 0.05, 0.25, 0.3, 0.15), width_ratios=widths, sharey=True)
    for axes, wall in zip(row, walls, strict=True):
        for patches, colour in ((wall.faces, _NODE), (wall.openings, "white")):
            for patch in patches:
                _box(axes, patch, facecolor=colour)
        for patch, code in wall.members:
            _box(axes, patch, **_DAMAGE[code][1])
        bare(axes)
        label(axes, title=wall.name)
    styles = [*_DAMAGE, (msg("rigid node"), {"facecolor": _NODE})]
    keys = [(row[0].fill([], [], edgecolor=INK, lw=0.4, **style)[0], text) for text, style in styles]
    legend(figure, keys, loc="lower center", ncols=5)


@svg_figure(4.6)
def in_space(figure: "Figure", stages: tuple[Stage, ...]) -> None:
    """The storeys are lifted apart, and sound walls are clear, so that the inner ones show."""
    from matplotlib.collections import PolyCollection

    row = panels(figure, len(stages), Margins(0.05, 0.05, 0.25, 0.3, 0.1))
    ends = [_at(wall, along) for wall in stages[0].walls for face in wall.faces for along in face[1:3]]
    gap = 0.42 * float(np.ptp([depth(*each) for each in ends]))
    for axes, stage in zip(row, stages, strict=True):
        faces = [(wall, patch, "#8aa4bd30", GREY) for wall in stage.walls for patch in wall.faces]
        faces += [
            (w, patch, _DAMAGE[code][1]["facecolor"], INK) for w in stage.walls for patch, code in w.members if code
        ]
        faces.sort(key=lambda each: (each[1].storey, each[3] == INK, -round(depth(*_at(each[0], each[1].centre)), 3)))
        outlines = [
            np.round(
                array(
                    [(*_at(wall, along), z + gap * storey) for along, z in ((a, low), (b, low), (b, high), (a, high))]
                )
                @ SCREEN,
                2,
            )
            for wall, (storey, a, b, low, high), _, _ in faces
        ]
        fills, edges = ([each[index] for each in faces] for index in (2, 3))
        axes.add_collection(PolyCollection(outlines, facecolors=fills, edgecolors=edges, lw=0.2))
        axes.autoscale()
        bare(axes)
        label(axes, title=stage.title)
    keys = [
        (row[0].fill([], [], edgecolor=INK, lw=0.2, facecolor=style["facecolor"])[0], text)
        for text, style in _DAMAGE[1:]
    ]
    legend(figure, keys, loc="lower center", ncols=3)


def _at(wall: Elevation, along: float) -> Point:
    return wall.origin[0] + along * wall.axis[0], wall.origin[1] + along * wall.axis[1]


@svg_figure(2.2)
def mode_shapes(figure: "Figure", modes: tuple[ModeShape, ...]) -> None:
    for axes, mode in zip(panels(figure, len(modes), Margins(0.05, 0.05, 0.25, 0.05, 0.2)), modes, strict=True):
        walls = array(mode.walls)
        reach = 0.22 * float(np.ptp(walls[:, :2].reshape(-1, 2), axis=0).max())
        for start, end, way in walls:
            axes.plot(*array([start, end]).T, color=GREY, lw=1.2)
            if np.hypot(*way) > 0.04:
                middle = (start + end) / 2
                axes.arrow(*middle, *(reach * way), width=reach / 40, color=BLUE, length_includes_head=True, zorder=3)
        bare(axes)
        label(axes, title=mode.title)
