"""Plain line charts, side by side."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from quakebook.messages import Value
from quakebook.typeset.blocks import Block
from quakebook.typeset.blocks import Figure as FigureBlock
from quakebook.typeset.canvas import BLUE, DASHES, GREY, INK, RED, Margins, label, legend, panels, svg_figure
from quakebook.typeset.text import Text

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Look = Literal["main", "line", "faint", "point", "ring", "steps", "dots"]
_LOOKS: dict[Look, dict[str, Any]] = {
    "main": {"color": BLUE, "lw": 2},
    "line": {"color": INK, "lw": 1},
    "faint": {"color": GREY, "lw": 0.6},
    "point": {"ls": "none", "mec": INK, "zorder": 5},
    "ring": {"ls": "none", "marker": "D", "mfc": "white", "mec": INK, "zorder": 5},
    "dots": {"ls": "none", "marker": ".", "ms": 3, "color": BLUE},
    "steps": {"color": BLUE, "marker": "o", "ms": 3},
}


class Series(NamedTuple):
    """One without a name gets no legend entry."""

    name: Text
    x: tuple[float, ...]
    y: tuple[float, ...]
    look: Look = "line"


class Chart(NamedTuple):
    x_label: Text
    y_label: Text
    series: tuple[Series, ...]
    title: Text = ""


def series(name: Text, x: Iterable[float], y: Iterable[float], look: Look = "line") -> Series:
    return Series(name, tuple(map(float, x)), tuple(map(float, y)), look)


def envelope(values: NDArray[Any], dt: float, points: int = 600) -> tuple[NDArray[Any], NDArray[Any]]:
    """A long history cut down to the extremes of short stretches, so that no peak is lost in the plot."""
    stretches = np.array_split(np.arange(len(values)), min(points, len(values)))
    kept = np.unique([each[pick(values[each])] for each in stretches for pick in (np.argmin, np.argmax)])
    return dt * kept, values[kept]


@svg_figure(2.2)
def line_charts(figure: "Figure", charts: tuple[Chart, ...]) -> None:
    """A name looks the same in every chart, and an axis whose values are all positive starts at 0."""
    names = list(dict.fromkeys(each.name for chart in charts for each in chart.series if each.name))
    legend_height = 0.16 * -(-len(names) // 3) + 0.08
    figure.set_figheight(2.2 + legend_height)
    plain_lines = list(dict.fromkeys(each.name for chart in charts for each in chart.series if each.look == "line"))
    points = list(dict.fromkeys(each.name for chart in charts for each in chart.series if each.look == "point"))
    handles = {}
    for axes, chart in zip(
        panels(figure, len(charts), Margins(left=0.68, bottom=0.42 + legend_height, between=0.7)), charts, strict=True
    ):
        for each in chart.series:
            dashes: dict[str, Any] = (
                {"ls": DASHES[(plain_lines.index(each.name) + 1) % len(DASHES)]} if each.look == "line" else {}
            )
            if each.look == "point":
                index = points.index(each.name)
                dashes = {"marker": "os^vDPX"[index % 7], "mfc": (RED, "white", GREY)[index % 3]}
            (handles[each.name],) = axes.plot(each.x, each.y, **_LOOKS[each.look], **dashes)
        if all(min(each.x, default=0) >= 0 for each in chart.series):
            axes.set_xlim(left=0)
        if all(min(each.y, default=0) >= 0 for each in chart.series):
            axes.set_ylim(bottom=0)
        label(axes, chart.x_label, chart.y_label, chart.title)
    if names:
        legend(figure, [(handles[name], name) for name in names], 34, loc="lower center", ncols=3)


def charted(caption: Value, *charts: Chart) -> list[Block]:
    return [FigureBlock(caption, line_charts, charts)] if charts else []
