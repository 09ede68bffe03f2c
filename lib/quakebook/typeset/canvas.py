"""The common style, and the way from axes to SVG."""

import io
import re
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import wraps
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from quakebook.typeset.language import reader
from quakebook.typeset.text import SUBSCRIPT_END, SUBSCRIPT_START, Text, for_figure, plain

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

T = TypeVar("T")
WIDTH_INCHES = 6.7
INK, BLUE, GREY, PALE, RED = "#1a1a1a", "#1f4e79", "#808080", "#d9d9d9", "#b3261e"
DASHES: tuple[Any, ...] = ("-", "--", ":", "-.", (0, (6, 1.5, 1, 1.5, 1, 1.5)), (0, (9, 2)))
_SUBSCRIPT = re.compile(f"{SUBSCRIPT_START}(.*?){SUBSCRIPT_END}([^<{SUBSCRIPT_START}]*)")
_LOWERED = r'<tspan dy="1.5" font-size="5.8">\1</tspan><tspan dy="-1.5">\2</tspan>'
STYLE: Any = {
    "text.parse_math": False,
    "font.family": "sans-serif",
    "font.sans-serif": ["DejaVu Sans", "Verdana", "Arial"],
    "font.size": 7.5,
    "axes.titlesize": 8,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.linewidth": 0.6,
    "lines.linewidth": 1.2,
    "lines.markersize": 4.5,
    "legend.frameon": False,
    "legend.fontsize": 7,
    "legend.handlelength": 2.6,
    "svg.fonttype": "none",
    "svg.hashsalt": "quakebook",
}


class Margins(NamedTuple):
    """In inches. Fixed margins halve the time that matplotlib's layout engines take."""

    left: float = 0.6
    right: float = 0.1
    top: float = 0.25
    bottom: float = 0.42
    between: float = 0.62


@contextmanager
def styled() -> Iterator[None]:
    from matplotlib import rc_context  # Half a second, which chapters without input are spared.

    with rc_context(STYLE), warnings.catch_warnings():
        # The text stays text, so the viewer's fonts supply any letter that ours lack.
        warnings.filterwarnings("ignore", "Glyph .* missing")
        yield


def blank_figure(height: float) -> "Figure":
    from matplotlib.figure import Figure

    return Figure(figsize=(WIDTH_INCHES, height))


def as_svg(figure: "Figure") -> str:
    from matplotlib.backends.backend_svg import FigureCanvasSVG

    output, metadata = io.StringIO(), dict.fromkeys(("Date", "Creator", "Format", "Type"))
    FigureCanvasSVG(figure).print_svg(output, metadata=metadata)  # type: ignore[no-untyped-call]
    svg = output.getvalue()
    return _SUBSCRIPT.sub(_LOWERED, svg[svg.index("<svg") :])


def svg_figure(height: float) -> Callable[[Callable[["Figure", T], None]], Callable[[T], str]]:
    """Make ``draw(figure, data)`` a function from data to SVG, of page width and this height in inches."""

    def decorate(draw: Callable[["Figure", T], None]) -> Callable[[T], str]:
        @wraps(draw)
        def render(data: T) -> str:
            with styled():
                figure = blank_figure(height)
                draw(figure, data)
                return as_svg(figure)

        return render

    return decorate


def panels(figure: "Figure", count: int, margins: Margins = Margins(), rows: int = 1, **options: Any) -> list["Axes"]:  # noqa: B008
    """Rows of axes, in reading order, whose ticks use the reader's decimal sign."""
    width, height = figure.get_size_inches()
    left, right, top, bottom, between = margins
    each = (width - left - right - (count - 1) * between) / count
    figure.subplots_adjust(left / width, bottom / height, 1 - right / width, 1 - top / height, between / each, 0.52)
    row: list[Axes] = list(figure.subplots(rows, count, squeeze=False, **options).flat)
    for axes in row:
        for axis in (axes.xaxis, axes.yaxis):
            axis.get_major_locator().set_params(nbins=5)  # type: ignore[call-arg]
            axis.set_major_formatter(lambda value, _: reader().number(round(value, 10), ".9g"))
    return row


def label(axes: "Axes", x: Text = "", y: Text = "", title: Text = "") -> None:
    axes.set(xlabel=for_figure(x), ylabel=for_figure(y))
    axes.set_title(shortened(title, int(18 * axes.get_position().width * WIDTH_INCHES)), y=1)


def shortened(text: Text, letters: int) -> str:
    """A label that would run out of its figure is cut; the tables have it whole."""
    whole = for_figure(text)
    return whole if len(whole) <= letters else for_figure(plain(text)[: letters - 1] + "…")


def legend(target: "Axes | Figure", entries: Sequence[tuple[Any, Text]], letters: int = 40, **options: Any) -> None:
    """Entries are passed outright, since matplotlib hides a label that starts with an underscore."""
    box = target.legend([handle for handle, _ in entries], ["-"] * len(entries), **options)
    for text, (_, content) in zip(box.get_texts(), entries, strict=True):
        text.set_text(shortened(content, letters))


def bare(axes: "Axes") -> None:
    """A drawing to scale, without axes."""
    axes.set_aspect("equal")
    axes.set_axis_off()


def dimension(axes: "Axes", start: tuple[float, float], end: tuple[float, float], text: Text) -> None:
    """A dimension line, with its text below or to the right."""
    axes.annotate(
        "", start, end, arrowprops={"arrowstyle": "<->", "lw": 0.6, "shrinkA": 0, "shrinkB": 0, "mutation_scale": 7}
    )
    axes.update_datalim([start, end])
    middle, upright = ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2), start[0] == end[0]
    axes.annotate(
        for_figure(text),
        middle,
        (3, 0) if upright else (0, -3),
        textcoords="offset points",
        ha="left" if upright else "center",
        va="center" if upright else "top",
    )
