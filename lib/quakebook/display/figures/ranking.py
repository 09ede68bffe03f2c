"""Buildings, the worst on top."""

import math
from typing import TYPE_CHECKING, NamedTuple

from quakebook.display.variants import variant_name
from quakebook.messages import msg, symbols
from quakebook.typeset.blocks import STATUS_WORDS
from quakebook.typeset.canvas import BLUE, INK, PALE, RED, Margins, label, panels, shortened, svg_figure
from quakebook.typeset.text import for_figure

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_LONGEST_BAR = 3.0


class Bar(NamedTuple):
    file: str
    variant: str
    status: str
    utilisation: float | None
    alpha: float | None


def _end_of(path: str) -> str:
    """The end of a path tells most."""
    return path if len(path) <= 26 else f"…{path[-25:]}"


@svg_figure(2.0)
def ranking(figure: "Figure", bars: tuple[Bar, ...]) -> None:
    figure.set_figheight(0.9 + 0.2 * len(bars))
    (axes,) = panels(figure, 1, Margins(left=2.7, right=1.9))
    for row, bar in enumerate(bars):
        utilisation = bar.utilisation or (math.inf if bar.status == "failed" else 0.0)
        colour = {"failed": RED, "passed": BLUE}.get(bar.status, PALE)
        axes.barh(row, min(utilisation, _LONGEST_BAR), 0.7, color=colour, edgecolor=INK, lw=0.4)
        if utilisation > _LONGEST_BAR:  # A bar that is cut off must not be read on the axis.
            value = symbols("∞") if utilisation == math.inf else symbols("{value:.1f}", value=utilisation)
            ink = INK if colour == PALE else "white"
            axes.text(_LONGEST_BAR - 0.05, row, f"{for_figure(value)} →", ha="right", va="center", color=ink)
        status = STATUS_WORDS[bar.status]
        text = status if bar.alpha is None else symbols("α = {alpha:.2f}: {status}", alpha=bar.alpha, status=status)
        axes.text(1.02, row, for_figure(text), va="center", transform=axes.get_yaxis_transform())
    names = (symbols("{file}, {variant}", file=_end_of(bar.file), variant=variant_name(bar.variant)) for bar in bars)
    axes.set_yticks(range(len(bars)), [shortened(name, 44) for name in names])
    axes.set_ylim(max(len(bars), 1) - 0.4, -0.6)
    axes.axvline(1, color=INK, ls="--", lw=0.8)
    label(axes, msg("utilisation of the governing check"))
