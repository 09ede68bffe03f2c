"""Plans side by side, in the colours of a submission: existing grey, demolished yellow, new red."""

from typing import Any, Literal, NamedTuple

from quakebook.display.figures.house_plan import Outline, Tag, span_arrow, write_tags
from quakebook.formulas.arrays import array
from quakebook.messages import Value, msg
from quakebook.structure.masses import Point
from quakebook.typeset.canvas import BLUE, INK, Margins, as_svg, blank_figure, label, legend, panels, styled

Look = Literal[
    "floor gone", "floor new", "footing", "footing new", "stays", "gone", "new", "changed", "beam", "opening"
]
_GREY, _YELLOW, _RED = "#8c8c8c", "#f5d000", "#d81e1e"
# From the bottom up.
_LOOKS: dict[Look, tuple[Value, dict[str, Any]]] = {
    "floor gone": (msg("floor or roof, demolished"), {"fc": "#fffbe0", "ec": _YELLOW, "hatch": 3 * "\\", "lw": 0.6}),
    "floor new": (msg("floor or roof, new or changed"), {"fc": "none", "ec": "#ee9a9a", "hatch": "///", "lw": 0.6}),
    "footing": (msg("footing"), {"fc": "#e4e4e4", "lw": 0}),
    "footing new": (msg("footing, new"), {"fc": "#f3a9a9", "lw": 0}),
    "opening": (msg("opening"), {"fc": "white", "ec": INK, "lw": 0.25}),
    "stays": (msg("existing"), {"fc": _GREY, "lw": 0}),
    "beam": (msg("beam"), {"fc": "none", "ec": INK, "lw": 0.5, "ls": "--"}),
    "gone": (msg("demolished"), {"fc": _YELLOW, "ec": "#a88f00", "lw": 0.3}),
    "new": (msg("new"), {"fc": _RED, "lw": 0}),
    "changed": (msg("changed, see the list"), {"fc": "none", "ec": _RED, "lw": 1.0}),
}


class Sketch(NamedTuple):
    """Of an area, outer rings run anticlockwise and holes clockwise. An arrow has its middle and its angle."""

    title: Value
    areas: tuple[tuple[Look, tuple[Outline, ...]], ...]
    names: tuple[Tag, ...]
    floors: tuple[Tag, ...]
    arrows: tuple[tuple[Point, float], ...]


def sketches(plans: tuple[Sketch, ...]) -> str:
    from matplotlib.patches import PathPatch, Rectangle
    from matplotlib.path import Path

    corners = array([point for plan in plans for _, rings in plan.areas for ring in rings for point in ring])
    low, high = corners.min(axis=0) - 1.3, corners.max(axis=0) + 1.3
    width, depth = high - low
    looks = [look for look in _LOOKS if any(look == own for plan in plans for own, _ in plan.areas)]
    with styled():
        figure = blank_figure(min(3.0 * depth / width, 4.0) + 0.8)
        row = panels(figure, len(plans), Margins(left=0.35, right=0.05, top=0.2, bottom=0.6, between=0.35))
        for axes, plan in zip(row, plans, strict=True):
            for look, rings in sorted(plan.areas, key=lambda area: looks.index(area[0])):
                path = Path.make_compound_path(*(Path(array(ring), closed=True) for ring in rings))
                axes.add_patch(PathPatch(path, **_LOOKS[look][1]))
            for middle, angle in plan.arrows:
                span_arrow(axes, middle, angle, 1.0)
            write_tags(axes, plan.names, size=5.2)
            write_tags(axes, plan.floors, size=5.2, color=BLUE)
            axes.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]), aspect="equal")
            label(axes, title=plan.title)
        keys = [(Rectangle((0, 0), 1, 1, **_LOOKS[look][1]), _LOOKS[look][0]) for look in looks]
        legend(figure, keys, loc="lower center", ncols=min(len(keys), 5), handlelength=1.6, borderpad=0)
        return as_svg(figure)
