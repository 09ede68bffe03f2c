"""The imported walls over their source, storey by storey."""

import io
import math
from typing import Any

import shapely
from shapely.geometry.base import BaseGeometry

from quakebook.messages import Message, msg
from quakebook.plans.draft import Draft
from quakebook.plans.found import polygons
from quakebook.typeset.canvas import INK, legend, styled
from quakebook.typeset.text import for_figure

_LOOKS: dict[Message, dict[str, Any]] = {
    msg("wall in the source"): {"fc": "#b5b5b5", "lw": 0},
    msg("imported wall"): {"fc": "#1f77d055", "ec": "#1f4e79", "lw": 0.5},
    msg("imported opening"): {"fc": "#2ca02c55", "ec": "#2ca02c", "lw": 0.5},
    msg("in the source, and not imported"): {"fc": "#d81e1e", "lw": 0},
}


def picture(draft: Draft, unread: list[BaseGeometry]) -> bytes:
    from matplotlib.collections import LineCollection
    from matplotlib.figure import Figure
    from matplotlib.patches import PathPatch, Rectangle
    from matplotlib.path import Path

    levels, geometry = draft.found.levels, draft.data["geometry"]
    left, bottom, right, top = shapely.total_bounds([each.shape for level in levels for each in level.strips])
    slender = (top - bottom + 1) / (right - left + 1)
    across = min(len(levels), 2 if slender > 0.6 else 1)
    height = (min(14 / across * slender, 11) + 0.7) * math.ceil(len(levels) / across)
    with styled():
        figure = Figure(figsize=(14, min(height + 0.5, 100)), layout="constrained")
        for storey, level in enumerate(levels):
            axes, strips = figure.add_subplot(math.ceil(len(levels) / across), across, storey + 1), draft.strips[storey]
            holes = [strip.between(*void[:2]) for strip in strips for void in strip.voids if void.kind != "flue"]
            shapes = ([level.source], [each.section for each in strips], holes, [unread[storey]])
            for own, style in zip(shapes, _LOOKS.values(), strict=True):
                rings = shapely.get_rings(
                    shapely.orient_polygons([part for each in own for part in polygons(each)] or None)
                )
                if len(rings):
                    path = Path.make_compound_path(
                        *(Path(shapely.get_coordinates(each), closed=True) for each in rings)
                    )
                    axes.add_patch(PathPatch(path, **style))
            axes.add_collection(
                LineCollection([shapely.get_coordinates(e) for e in shapely.get_parts(level.lines)], color=INK, lw=0.3)
            )
            for floor in (each for each in geometry["floors"] if level.name in each["in_storeys"]):
                for outline in (floor, *floor.get("holes", ())):
                    axes.fill(*zip(*outline["outline_m"], strict=True), fill=False, ec="#e08a00", lw=0.7, ls="--")
            for number, (row, wall) in enumerate(zip(geometry["walls"], draft.walls, strict=True)):
                if storey in wall.strips:
                    axes.text(
                        *wall.axis.at(wall.axis.length * (0.4 + 0.1 * (number % 3))),
                        row["name"],
                        size=6.5,
                        ha="center",
                        va="bottom",
                    )
            axes.set(aspect="equal", title=for_figure(level.name))
            axes.ticklabel_format(useOffset=False, style="plain")
            axes.autoscale()
        keys = [(Rectangle((0, 0), 1, 1, **style), text) for text, style in _LOOKS.items()]
        keys.append((Rectangle((0, 0), 1, 1, fill=False, ec="#e08a00", ls="--"), msg("floor")))
        legend(figure, keys, loc="outside lower center", ncols=len(keys))
        figure.savefig(output := io.BytesIO(), format="png", dpi=130)
    return output.getvalue()
