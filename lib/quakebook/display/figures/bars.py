"""The variants side by side."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from quakebook.messages import msg, symbols
from quakebook.typeset.canvas import (
    BLUE,
    GREY,
    INK,
    PALE,
    Margins,
    label,
    legend,
    panels,
    shortened,
    svg_figure,
)
from quakebook.typeset.language import reader
from quakebook.typeset.text import Text

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


class AlphaRow(NamedTuple):
    name: Text
    x: float
    y: float
    required: float | None


class UtilisationPanel(NamedTuple):
    title: Text
    values: tuple[float | None, ...]
    failing: tuple[bool, ...]


def _rows(figure: "Figure", count: int, names: Sequence[Text], inches_each: float, margins: Margins) -> list["Axes"]:
    labels = [shortened(name, 40) for name in names]
    figure.set_figheight(min(margins.top + margins.bottom + inches_each * (len(names) + 0.3), 9))
    row = panels(figure, count, margins._replace(left=0.25 + 0.066 * max(map(len, labels))), sharey=True)
    row[0].set_yticks(range(len(names)), labels)
    row[0].set_ylim(len(names) - 0.45, -0.55)
    return row


@svg_figure(2.2)
def alphas(figure: "Figure", rows: tuple[AlphaRow, ...]) -> None:
    (axes,) = _rows(figure, 1, [row.name for row in rows], 0.36, Margins(right=1.2, top=0.1))
    end = max(1.0, *(max(row.x, row.y) for row in rows))
    entries = []
    for direction, shift, colour in (("x", -0.18, BLUE), ("y", 0.18, PALE)):
        values = [getattr(row, direction) for row in rows]
        bars = axes.barh([i + shift for i in range(len(rows))], values, 0.34, color=colour, edgecolor=INK, lw=0.5)
        for index, value in enumerate(values):
            axes.text(1.03 * end, index + shift, reader().number(value, ".3f"), va="center")
        entries.append((bars, symbols(f"α_{direction}")))
    known = [(index, row.required) for index, row in enumerate(rows) if row.required is not None]
    marks = [axes.plot([at, at], [index - 0.45, index + 0.45], color=INK, lw=2.2)[0] for index, at in known]
    axes.set_xlim(0, 1.15 * end)
    label(axes, msg("Compliance factor α"))
    legend(figure, [*entries, *((mark, msg("required")) for mark in marks[:1])], loc="center right")


@svg_figure(2.0)
def utilisations(figure: "Figure", content: tuple[tuple[Text, ...], tuple[UtilisationPanel, ...]]) -> None:
    names, groups = content
    row = _rows(figure, len(groups), names, 0.26, Margins(bottom=0.25, between=0.12))
    for axes, group in zip(row, groups, strict=True):
        end = min(max([1.0, *(value for value in group.values if value and math.isfinite(value))]), 3.0)
        for index, (value, failing) in enumerate(zip(group.values, group.failing, strict=True)):
            if value is not None:
                style = {"facecolor": "white", "hatch": "/////"} if failing else {"facecolor": PALE}
                axes.barh(index, min(value, end), 0.6, edgecolor=INK, lw=0.5, **style)  # type: ignore[arg-type]
            axes.text(1.08 * end, index, "–" if value is None else reader().number(value, ".2f"), va="center")
        axes.axvline(1, color=GREY, ls="--", lw=0.9)
        axes.set(xlim=(0, 1.5 * end), xticks=[0, 1])
        label(axes, title=group.title)
