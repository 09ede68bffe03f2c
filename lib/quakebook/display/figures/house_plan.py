"""The plan of one storey of a drawn house, with the floors or the roofs on top of it."""

import math
from typing import TYPE_CHECKING, NamedTuple

from quakebook.formulas.arrays import array
from quakebook.messages import Message, msg, symbols
from quakebook.structure.masses import Point
from quakebook.typeset.canvas import BLUE, INK, RED, Margins, label, legend, panels, shortened, svg_figure
from quakebook.typeset.text import Text

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

Outline = tuple[Point, ...]
WALL_COLOURS = {"braces": "#4d4d4d", "weighs": "#a6a6a6", "light": "#c9a15a"}
_WALL_WORDS = {"braces": msg("bracing wall"), "weighs": msg("other masonry"), "light": msg("light partition")}
_TINTS = (
    "#dbe9f6", "#fde5c8", "#dcefd5", "#f8d7da", "#e6dcf0", "#fbf5c4", "#d2eeec", "#ecdcd0", "#f7dff0", "#e2e8c2",
    "#cfd8f2",
)  # fmt: skip
_MOST_LABELS = 60


class Tag(NamedTuple):
    text: Text
    at: Point
    angle: float = 0.0


class Region(NamedTuple):
    """The floor that one support carries: outer rings run anticlockwise and holes clockwise."""

    tint: int
    rings: tuple[Outline, ...]


class Deck(NamedTuple):
    """``spans`` are the directions of its arrows."""

    name: str
    rings: tuple[Outline, ...]
    at: Point
    spans: tuple[float, ...]


class StoreyDrawing(NamedTuple):
    walls: tuple[tuple[str, Outline], ...]
    voids: tuple[Outline, ...]
    beams: tuple[Outline, ...]
    posts: tuple[Point, ...]
    decks: tuple[Deck, ...]
    regions: tuple[Region, ...]
    names: tuple[Tag, ...]
    areas: tuple[Tag, ...]
    loads: tuple[Outline, ...]
    mass_centre: Point | None


def write_tags(axes: "Axes", tags: tuple[Tag, ...], **style: object) -> None:
    for text, at, angle in tags if len(tags) <= _MOST_LABELS else ():
        upright = (math.degrees(angle) + 89) % 180 - 89
        axes.text(*at, shortened(text, 30), rotation=upright, ha="center", va="center", **style)  # type: ignore[arg-type]


def span_arrow(axes: "Axes", middle: Point, angle: float, reach: float) -> None:
    way = array([math.cos(angle), math.sin(angle)]) * reach
    arrow = {"arrowstyle": "<->", "color": BLUE, "lw": 0.8, "mutation_scale": 6, "shrinkA": 0, "shrinkB": 0}
    axes.annotate("", tuple(middle - way), tuple(middle + way), arrowprops=arrow)


@svg_figure(4.3)
def storey_plan(figure: "Figure", plan: StoreyDrawing) -> None:
    from matplotlib.collections import LineCollection, PolyCollection
    from matplotlib.patches import PathPatch
    from matplotlib.path import Path

    (axes,) = panels(figure, 1, Margins(left=0.75, right=1.35, top=0.05))
    for tint, rings in plan.regions:
        path = Path.make_compound_path(*(Path(array(ring), closed=True) for ring in rings))
        axes.add_patch(PathPatch(path, facecolor=_TINTS[tint % len(_TINTS)], edgecolor="white", lw=0.5))
    axes.add_collection(LineCollection([ring for deck in plan.decks for ring in deck.rings], colors=BLUE, lw=0.5))
    colours = [WALL_COLOURS[kind] for kind, _ in plan.walls]
    axes.add_collection(PolyCollection([outline for _, outline in plan.walls], facecolors=colours, lw=0, zorder=2))
    axes.add_collection(PolyCollection(plan.voids, facecolors="white", edgecolors=INK, lw=0.3, zorder=2))
    keys: list[tuple[object, Message]] = [
        (axes.fill([], [], color=WALL_COLOURS[kind])[0], _WALL_WORDS[kind])
        for kind in WALL_COLOURS
        if any(kind == own for own, _ in plan.walls)
    ]
    for lines, text, style in ((plan.beams, msg("beam"), "--"), (plan.loads, msg("further load"), ":")):
        drawn = [axes.plot(*array(line).T, style if len(line) > 1 else "x", color=RED) for line in lines]
        keys += [(drawn[0][0], text)] if drawn else []
    if plan.posts:
        keys.append((axes.plot(*array(plan.posts).T, "s", color=RED, ms=3.5)[0], msg("column or post")))
    if plan.mass_centre:
        keys.append((axes.plot(*plan.mass_centre, "o", mfc=BLUE, mec="white", ms=6)[0], msg("centre of mass")))
    for deck in plan.decks:
        for span in deck.spans:
            span_arrow(axes, deck.at, span, 0.9 if len(deck.spans) == 1 else 0.6)
    write_tags(axes, tuple(Tag(deck.name, (deck.at[0], deck.at[1] - 1.2)) for deck in plan.decks), size=6, color=BLUE)
    write_tags(axes, plan.names, size=6)
    write_tags(axes, plan.areas, size=5.5, color="#666666", style="italic")
    axes.set_aspect("equal")
    axes.autoscale()
    label(axes, symbols("x [m]"), symbols("y [m]"))
    legend(figure, keys, letters=24, loc="center right", handlelength=1.6)
