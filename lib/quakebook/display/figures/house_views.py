"""Elevations of the walls of a drawn house, and the whole in an axonometric view."""

import math
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from quakebook.display.figures.house_plan import Outline
from quakebook.formulas.arrays import array
from quakebook.messages import msg
from quakebook.typeset.canvas import (
    GREY,
    INK,
    WIDTH_INCHES,
    Margins,
    bare,
    legend,
    panels,
    shortened,
    svg_figure,
)
from quakebook.typeset.language import reader

if TYPE_CHECKING:
    from matplotlib.figure import Figure

GAP = 2.0
_LOOKS = {
    "masonry": ("#dcdcdc", msg("masonry")),
    "pier": ("#a9c6e2", msg("pier of the hand method")),
    "recess": ("#e59866", msg("flue or chase")),
    "footing": ("#8c8c8c", msg("footing")),
    "opening": ("white", None),
}
_TURN, _TILT = math.radians(38), math.radians(30)
SCREEN = array(
    [
        [math.cos(_TURN), math.sin(_TURN) * math.sin(_TILT)],
        [-math.sin(_TURN), math.cos(_TURN) * math.sin(_TILT)],
        [0, math.cos(_TILT)],
    ]
)


class WallElevation(NamedTuple):
    """Seen with its start on the left. ``sizes`` has each storey's mid-height and thickness."""

    name: str
    length: float
    shapes: tuple[tuple[str, Outline], ...]
    sizes: tuple[tuple[float, float], ...]


class Elevations(NamedTuple):
    """All rows have the same ``width``, and so the same scale. ``levels`` has each storey's name and foot."""

    walls: tuple[WallElevation, ...]
    levels: tuple[tuple[str, float], ...]
    width: float


class Face(NamedTuple):
    corners: tuple[tuple[float, float, float], ...]
    colour: str


class Solid(NamedTuple):
    """Solids are painted layer by layer from the bottom, and within a layer from the back."""

    layer: int
    middle: tuple[float, float]
    faces: tuple[Face, ...]


@svg_figure(2.7)
def wall_elevations(figure: "Figure", row: Elevations) -> None:
    from matplotlib.collections import PolyCollection

    heights = [z for wall in row.walls for _, outline in wall.shapes for _, z in outline]
    low, high = min(*heights, row.levels[0][1]), max(*heights, row.levels[-1][1])
    figure.set_size_inches(WIDTH_INCHES, min((high - low) * 6.1 / row.width, 6) + 0.5)
    (axes,), left = panels(figure, 1, Margins(0.55, 0.05, 0.2, 0.3)), 0.0
    for wall in row.walls:
        outlines = [array(outline) + array([left, 0]) for _, outline in wall.shapes]
        edges = ["none" if look in ("pier", "recess") else INK for look, _ in wall.shapes]
        faces = [_LOOKS[look][0] for look, _ in wall.shapes]
        axes.add_collection(PolyCollection(outlines, facecolors=faces, edgecolors=edges, lw=0.3))
        for z, thickness in wall.sizes:
            axes.text(left + wall.length + 0.15, z, reader().number(100 * thickness, ".3g"), size=5.5, va="center")
        letters = int(105 * (wall.length + GAP) / row.width)
        axes.text(left + wall.length / 2, high + 0.3, shortened(wall.name, max(letters, 5)), ha="center", size=7)
        left += wall.length + GAP
    for name, foot in row.levels:
        axes.plot([0, left - GAP], [foot, foot], color=GREY, lw=0.3, ls=":", zorder=0)
        axes.text(-0.4, foot + 0.3, shortened(name, 8), ha="right", size=6)
    axes.set(xlim=(-0.1, row.width), ylim=(low - 0.1, high + 0.1))
    bare(axes)
    shown = {look for wall in row.walls for look, _ in wall.shapes}
    keys = [(axes.fill([], [], color=c)[0], text) for look, (c, text) in _LOOKS.items() if text and look in shown]
    legend(figure, keys, loc="lower center", ncols=4, borderpad=0)


def depth(x: float, y: float) -> float:
    return x * math.sin(_TURN) + y * math.cos(_TURN)


@svg_figure(3.7)
def axonometric(figure: "Figure", solids: tuple[Solid, ...]) -> None:
    from matplotlib.collections import PolyCollection

    (axes,) = panels(figure, 1, Margins(0.05, 0.05, 0.05, 0.05))
    faces = [face for each in sorted(solids, key=lambda s: (s.layer, -depth(*s.middle))) for face in each.faces]
    outlines, colours = [np.round(array(face.corners) @ SCREEN, 2) for face in faces], [face.colour for face in faces]
    axes.add_collection(PolyCollection(outlines, facecolors=colours, edgecolors=colours, lw=0.25))
    axes.autoscale()
    bare(axes)
