"""Capacity curves, the N2 diagram and the rocking curve."""

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from quakebook.analysis.earthquake.n2 import Curve, Oscillator
from quakebook.formulas.arrays import Array, array
from quakebook.formulas.rocking import RockingCurve
from quakebook.formulas.spectrum import elastic_acceleration, spectral_displacement
from quakebook.messages import Value, msg, symbols
from quakebook.typeset.canvas import (
    BLUE,
    DASHES,
    GREY,
    INK,
    PALE,
    RED,
    Margins,
    label,
    legend,
    panels,
    svg_figure,
)
from quakebook.typeset.text import Text, for_figure

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

TOP_DISPLACEMENT = msg("Top displacement d [mm]")
BASE_SHEAR = msg("Base shear F [kN]")


class WallCurve(NamedTuple):
    names: tuple[str, ...]
    V_Rd: float
    d_y: float
    d_u: float


class WallPanel(NamedTuple):
    """The first few curves get a legend entry; the rest stay pale."""

    title: Text
    curves: tuple[WallCurve, ...]


class N2Panel(NamedTuple):
    title: Value
    curve: Curve
    chosen: Oscillator
    other: Oscillator


@svg_figure(2.9)
def wall_curves(figure: "Figure", content: tuple[WallPanel, ...]) -> None:
    for axes, panel in zip(panels(figure, len(content), Margins(bottom=1.05)), content, strict=True):
        # A wall in flexure can reach metres; show the range in which the others act.
        reach = 1600 * min(curve.d_u for curve in panel.curves)
        entries: list[tuple[Any, Text]] = []
        for index, (names, V_Rd, d_y, d_u) in enumerate(panel.curves):
            d, F = [0, 1000 * min(d_y, d_u), 1000 * d_u], [0, *[V_Rd * min(1, d_u / d_y) if V_Rd else 0] * 2]
            if index < len(DASHES):
                (line,) = axes.plot(d, F, ls=DASHES[index], color=INK if index else BLUE, lw=0.9 if index else 1.8)
                axes.plot(d[-1], F[-1], "x", color=line.get_color())
                entries.append(
                    (line, symbols("{name} (+{more})", name=names[0], more=len(names) - 1) if len(names) > 2 else names)
                )
            else:
                (line,) = axes.plot(d, F, color=PALE, lw=0.6, zorder=1)
                entries += [(line, msg("other walls"))] if index == len(DASHES) else []
        axes.set_xlim(0, reach)
        axes.set_ylim(bottom=0)
        label(axes, TOP_DISPLACEMENT, BASE_SHEAR, panel.title)
        legend(axes, entries, 18, loc="upper center", bbox_to_anchor=(0.5, -0.25), ncols=2)


def draw_capacity(axes: "Axes", panel: N2Panel) -> list[tuple[Any, Text]]:
    (curve,) = axes.plot(1000 * array(panel.curve.d), panel.curve.F, color=BLUE, lw=2)
    entries: list[tuple[Any, Text]] = [(curve, msg("capacity curve"))]
    names = {"equal_energy": msg("equal energy"), "initial_stiffness": msg("initial stiffness")}
    for oscillator in sorted((panel.chosen, panel.other), key=lambda each: each.idealisation):
        d = 1000 * array([0, min(oscillator.d_y, oscillator.d_u), oscillator.d_u])
        dashes = "--" if oscillator.idealisation == "equal_energy" else ":"
        (line,) = axes.plot(d, [0, oscillator.F_y, oscillator.F_y], color=INK, ls=dashes, lw=1)
        entries.append((line, names[oscillator.idealisation]))
    axes.set(xlim=(0, 1100 * panel.curve.d_u), ylim=(0, 1.12 * max(panel.curve.F)))
    label(axes, TOP_DISPLACEMENT, BASE_SHEAR, panel.title)
    return entries


@svg_figure(2.4)
def summed_curves(figure: "Figure", content: tuple[N2Panel, ...]) -> None:
    entries = [
        draw_capacity(*pair) for pair in zip(panels(figure, len(content), Margins(bottom=0.68)), content, strict=True)
    ]
    legend(figure, entries[0], loc="lower center", ncols=3)


def demand_curve(oscillator: Oscillator, a_g: float) -> tuple[Array, Array]:
    """The elastic spectrum as displacement in mm against acceleration."""
    shape = oscillator.action.shape
    T = np.unique([0.0, *shape[1:], *np.geomspace(shape.T_B, max(8.0, 1.5 * oscillator.T_star), 60)])
    S_e = elastic_acceleration(T, a_g, shape)
    return 1000 * array(spectral_displacement(S_e, T)), S_e


def draw_n2(axes: "Axes", panel: N2Panel) -> list[tuple[Any, Text]]:
    one = panel.chosen
    site, limit = one.trial(one.action.a_g), one.trial(one.a_g_max)
    (at_site,) = axes.plot(*demand_curve(one, site.a_g), color=GREY)
    (at_limit,) = axes.plot(*demand_curve(one, limit.a_g), color=INK, ls="--", lw=0.9)
    a_y, d_y, d_u = one.F_y_star / one.m_star, 1000 * one.d_y_star, 1000 * one.d_u / one.gamma
    higher = max(site, limit, key=lambda trial: trial.a_g)
    (ray,) = axes.plot([0, 1000 * higher.d_et_star], [0, higher.S_e], color=GREY, ls=":", lw=0.9)
    (capacity,) = axes.plot([0, min(d_y, d_u), d_u], [0, a_y, a_y], color=BLUE, lw=2)
    points = []
    for trial, marker, face in ((site, "o", RED), (limit, "D", "white")):
        d_t = 1000 * trial.d_t_star
        points += axes.plot(d_t, a_y * min(1, d_t / d_y), marker, mfc=face, mec=INK, zorder=5)
    plateau = 2.5 * higher.a_g * one.action.shape.S
    axes.set(xlim=(0, 1.3 * max(d_u, 1000 * site.d_t_star)), ylim=(0, 1.1 * max(a_y, min(plateau, 4 * higher.S_e))))
    title = symbols("{title}: α = {alpha:.3f}", title=panel.title, alpha=one.alpha)
    label(axes, msg("Displacement d* [mm]"), msg("Acceleration [m/s²]"), title)
    return [
        (at_site, msg("spectrum at the site's a_g")),
        (at_limit, msg("spectrum at a_g,max")),
        (capacity, msg("capacity F*/m*")),
        (ray, msg("period T*")),
        (points[0], msg("target at the site's a_g")),
        (points[1], msg("target at a_g,max")),
    ]


@svg_figure(2.8)
def n2_diagrams(figure: "Figure", content: tuple[N2Panel, ...]) -> None:
    entries = [draw_n2(*pair) for pair in zip(panels(figure, len(content), Margins(bottom=0.82)), content, strict=True)]
    legend(figure, entries[0], loc="lower center", ncols=3)


@svg_figure(2.0)
def rocking_curve(figure: "Figure", content: tuple[RockingCurve, float, float]) -> None:
    curve, k_0, a_e = content
    (axes,) = panels(figure, 1, Margins(right=2.1, top=0.1))
    w = 1000 * array(curve.w)
    area = axes.fill_between(w, curve.a, color=PALE)
    (line,) = axes.plot(w, curve.a, "o-", color=BLUE, clip_on=False)
    w_e = 1000 * a_e / k_0
    (elastic,) = axes.plot([0, w_e, w_e], [0, a_e, 0], color=INK, ls="--", lw=0.9)
    axes.annotate(
        for_figure(symbols("a_e = {a:.2f} m/s²", a=a_e)), (w_e, a_e), (5, 0), textcoords="offset points", va="center"
    )
    axes.set(xlim=(0, 1.2 * max(w[-1], w_e)), ylim=(0, 1.12 * max(a_e, *curve.a)))
    label(axes, msg("Deflection w [mm]"), msg("Acceleration [m/s²]"))
    entries = [(line, msg("rocking curve")), (area, msg("area A_1")), (elastic, msg("elastic, of equal area"))]
    legend(figure, entries, loc="center right")


@svg_figure(3.0)
def curve_and_demand(figure: "Figure", panel: N2Panel) -> None:
    left, right = panels(figure, 2, Margins(bottom=0.98))
    legend(figure, [*draw_capacity(left, panel), *draw_n2(right, panel)], loc="lower center", ncols=3)
