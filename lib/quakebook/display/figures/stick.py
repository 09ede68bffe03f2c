"""The stick model, its load patterns and their resultants."""

from typing import TYPE_CHECKING, NamedTuple

from quakebook.messages import msg, symbols
from quakebook.typeset.canvas import BLUE, DASHES, GREY, INK, PALE, Margins, label, legend, panels, svg_figure
from quakebook.typeset.text import Text, for_figure

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_HEIGHT = msg("Height z [m]")


class Stick(NamedTuple):
    title: Text
    names: tuple[str, ...]
    z: tuple[float, ...]
    masses: tuple[float, ...]
    H: float


class Forces(NamedTuple):
    title: Text
    z: tuple[float, ...]
    phi: tuple[float, ...]
    shares: tuple[float, ...]
    H0: float


@svg_figure(2.5)
def sticks(figure: "Figure", models: tuple[Stick, ...]) -> None:
    heaviest, top = max(max(model.masses) for model in models), max(model.z[-1] for model in models)
    row = panels(figure, len(models), Margins(bottom=0.05, between=0.3), sharey=True)
    for axes, model in zip(row, models, strict=True):
        axes.plot([0, 0], [0, model.H], color=INK, lw=2.5, solid_capstyle="butt")
        axes.plot([0, 0], [model.H, model.z[-1]], color=GREY, ls="--")
        axes.fill_between([-0.35, 0.35], -0.035 * top, 0, facecolor="none", edgecolor=INK, hatch="/////", lw=0.8)
        step = 1 + len(model.z) // 16
        for index, (name, z, mass) in enumerate(zip(model.names, model.z, model.masses, strict=True)):
            size = (4 + 11 * (mass / heaviest) ** 0.5) / step
            axes.plot(0, z, "o", ms=size, mfc=BLUE if z <= model.H else "white", mec=BLUE)
            if (len(model.z) - 1 - index) % step == 0:
                text = for_figure(symbols("{name}: {mass:.1f} t", name=name, mass=mass))
                axes.annotate(text, (0, z), (12, 0), textcoords="offset points", va="center")
        axes.set(xlim=(-0.6, 1.5 if len(models) > 1 else 4), ylim=(-0.04 * top, 1.08 * top), xticks=[])
        axes.spines["bottom"].set_visible(False)
        label(axes, y=_HEIGHT if axes is row[0] else "", title=model.title)


@svg_figure(2.0)
def shapes(figure: "Figure", patterns: tuple[Forces, ...]) -> None:
    left, right = panels(figure, 2, Margins(top=0.1, between=0.3), sharey=True)
    entries = []
    for pattern, dashes, marker, colour in zip(patterns, DASHES, "os^v", (BLUE, GREY, INK, INK), strict=False):
        (line,) = left.plot(pattern.phi, pattern.z, ls=dashes, marker=marker, color=colour)
        right.plot([100 * share for share in pattern.shares], pattern.z, ls=dashes, marker=marker, color=colour)
        entries.append((line, pattern.title))
    label(left, msg("Displacement shape φ"), _HEIGHT)
    label(right, msg("Share of the base shear m·φ / Σm·φ [%]"))
    for axes in (left, right):
        axes.set_xlim(left=0)
        axes.set_ylim(bottom=0)
    legend(left, entries, loc="upper left")


@svg_figure(1.9)
def resultants(figure: "Figure", patterns: tuple[Forces, ...]) -> None:
    row, longest = (
        panels(figure, len(patterns), Margins(bottom=0.1), sharey=True),
        max(max(pattern.shares) for pattern in patterns),
    )
    for axes, pattern in zip(row, patterns, strict=True):
        top = pattern.z[-1]
        axes.fill_betweenx([0, top], 0, 0.12, facecolor=PALE, edgecolor=INK, lw=0.8)
        for z, share in zip(pattern.z, pattern.shares, strict=True):
            axes.annotate(
                "", (0, z), (-share / longest, z), arrowprops={"arrowstyle": "-|>", "color": GREY, "shrinkA": 0}
            )
        axes.annotate(
            "", (1.3, pattern.H0), (0.12, pattern.H0), arrowprops={"arrowstyle": "-|>", "color": BLUE, "lw": 2.5}
        )
        text = for_figure(symbols("H_0 = {H0:.2f} m", H0=pattern.H0))
        axes.annotate(text, (0.7, pattern.H0), (0, -7), textcoords="offset points", ha="center", va="top")
        axes.set(xlim=(-1.1, 1.4), ylim=(0, 1.06 * top), xticks=[])
        label(axes, y=_HEIGHT if axes is row[0] else "", title=pattern.title)
