"""The right half of the page: the changed building beside the unchanged one."""

from typing import TYPE_CHECKING, Any

from quakebook.analysis.result import VariantResult
from quakebook.building.schema.base import DIRECTIONS
from quakebook.display.chapters import summary
from quakebook.display.chapters.n2 import n2_panels
from quakebook.display.figures import curves
from quakebook.formulas.arrays import array
from quakebook.messages import msg, symbols
from quakebook.typeset.blocks import Block, Bullets, Cell, Column, Paragraph, Table, Verdict
from quakebook.typeset.canvas import PALE, as_svg, blank_figure, label, legend, panels, styled
from quakebook.typeset.text import Text

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_UNCHANGED = msg("unchanged")


def verdicts(unchanged: VariantResult, changed: VariantResult | None) -> list[Block]:
    results = (unchanged, changed) if changed else (unchanged,)
    rows: list[tuple[Cell, ...]] = [(msg("overall"), *(Verdict(result.status) for result in results))]
    if unchanged.earthquake:
        for name in DIRECTIONS:
            rows.append(
                (
                    symbols(f"α_{name}"),
                    *(r.earthquake.directions[name].alpha if r.earthquake else None for r in results),
                )
            )
        rows.append((msg("required α"), *(summary.required_alpha(*result.requirement.bounds) for result in results)))
    for title, kinds in summary.GROUPS.items():
        if any(check.is_made for check in unchanged.checks if check.kind in kinds):
            rows.append((title, *(summary.verdict_of(result, kinds) for result in results)))
    columns = (Column(symbols("")), Column(_UNCHANGED, "", 3), Column(msg("changed"), "", 3))
    return [Table(None, columns[: len(results) + 1], tuple(rows)), Paragraph(summary.what_governs(results[-1]))]


def warnings(result: VariantResult) -> list[Block]:
    return [Bullets(tuple(note.message for note in result.notes))]


class Diagrams:
    """Four axes that are kept between redraws, since making them takes longer than drawing in them."""

    def __init__(self) -> None:
        with styled():
            self.figure = blank_figure(4.7)
            self.axes = panels(self.figure, 2, rows=2)
        for axes in self.axes:  # Fixed places spare measuring every tick label.
            axes.xaxis.set_label_coords(0.5, -0.16)
            axes.yaxis.set_label_coords(-0.16, 0.5)
        self.legends: dict[tuple[Text, ...], str] = {}

    def svgs(self, unchanged: VariantResult, changed: VariantResult) -> list[str]:
        if unchanged.earthquake is None or changed.earthquake is None:
            return []
        with styled():
            for axes in self.axes:
                for artist in (*axes.lines, *axes.texts):
                    artist.remove()
            entries: dict[Text, Any] = {}
            for index, name in enumerate(DIRECTIONS):
                before, after = (
                    n2_panels([quake.directions[name].governing])
                    for quake in (unchanged.earthquake, changed.earthquake)
                )
                left, right = self.axes[2 * index : 2 * index + 2]
                if after:
                    entries |= {
                        text: line
                        for line, text in (*curves.draw_capacity(left, after[0]), *curves.draw_n2(right, after[0]))
                    }
                else:
                    for axes in (left, right):
                        label(axes, title=msg("{direction}: no capacity, α = 0", direction=name))
                if before:
                    entries[_UNCHANGED] = _draw_unchanged(left, right, before[0])
            return [as_svg(self.figure), self._legend(entries)]

    def _legend(self, entries: dict[Text, Any]) -> str:
        if tuple(entries) not in self.legends:
            figure = blank_figure(0.55)
            legend(figure, [(line, text) for text, line in entries.items()], loc="center", ncols=3)
            self.legends[tuple(entries)] = as_svg(figure)
        return self.legends[tuple(entries)]


def _draw_unchanged(left: "Axes", right: "Axes", panel: curves.N2Panel) -> Any:
    one = panel.chosen
    lines = (
        (left, 1000 * array(panel.curve.d), array(panel.curve.F)),
        (
            right,
            1000 / one.gamma * array([0, min(one.d_y, one.d_u), one.d_u]),
            one.F_y_star / one.m_star * array([0, 1, 1]),
        ),
    )
    for axes, x, y in lines:
        (line,) = axes.plot(x, y, color=PALE, lw=5, zorder=1)
        axes.set(xlim=(0, max(axes.get_xlim()[1], 1.1 * x.max())), ylim=(0, max(axes.get_ylim()[1], 1.1 * y.max())))
    return line
