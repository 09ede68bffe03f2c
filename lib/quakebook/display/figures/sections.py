"""Sections through a footing and a rib, and the slab's internal forces."""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from quakebook.formulas import beam, bearing
from quakebook.formulas.concrete import Section
from quakebook.messages import msg, symbols
from quakebook.typeset.canvas import (
    BLUE,
    GREY,
    INK,
    PALE,
    Margins,
    bare,
    dimension,
    label,
    legend,
    panels,
    svg_figure,
)
from quakebook.typeset.text import Text, for_figure

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Footing(NamedTuple):
    width: float
    depth: float
    height: float
    phi: float
    water_depth: float | None
    next_layer: float | None


class Rib(NamedTuple):
    section: Section
    x: float
    A_s_cm2: float
    M_Rd: float
    loadings: tuple[tuple[Text, beam.Beam], ...]


@svg_figure(2.1)
def footing_section(figure: "Figure", footing: Footing) -> None:
    (axes,) = panels(figure, 1, Margins(1.0, 0.9, 0.05, 0.1))
    b, t, phi = footing.width, footing.depth, footing.phi
    # Prandtl's mechanism about the right edge: a wedge, a logarithmic spiral, and the passive wedge.
    wedge, turn = np.pi / 4 + phi / 2, np.linspace(0, np.pi / 2, 30)
    radius = b / (2 * np.cos(wedge)) * np.exp(turn * np.tan(phi))
    x, y = b / 2 - radius * np.cos(wedge + turn), -t - radius * np.sin(wedge + turn)
    end, left = 2 * x[-1] - b / 2, -b / 2 - max(1.2 * b, 1.0)
    axes.fill([-b / 2, *x, end], [-t, *y, -t], facecolor="#f0f0f0", edgecolor=INK, ls="--", lw=0.9)
    axes.plot([left, end], [0, 0], color=INK)
    top = -t + footing.height
    axes.fill([-b / 2, b / 2, b / 2, -b / 2], [-t, -t, top, top], facecolor=PALE, edgecolor=INK, hatch="///", zorder=3)
    arrow_foot = max(top, 0) + 0.6 * b
    axes.annotate(
        for_figure(symbols("V_d")),
        (0, top),
        (0, arrow_foot),
        ha="center",
        arrowprops={"arrowstyle": "-|>", "color": INK},
    )
    axes.update_datalim([(0, arrow_foot + 0.2 * b)])
    reach = float(bearing.failure_depth(b, phi))
    dimension(axes, (-b / 2, -t - 1.08 * reach), (b / 2, -t - 1.08 * reach), symbols("b = {b:.2f} m", b=b))
    dimension(axes, (end * 1.03, 0), (end * 1.03, -t), symbols("t = {t:.2f} m", t=t))
    dimension(axes, (end * 1.03, -t), (end * 1.03, -t - reach), symbols("d_s = {d:.2f} m", d=reach))
    layer = None if footing.next_layer is None else t + footing.next_layer
    for depth, text, dashes, side in (
        (footing.water_depth, msg("groundwater"), "-.", 1),
        (layer, msg("next layer"), ":", -1),
    ):
        if depth is not None and depth < t + 1.5 * reach:
            axes.plot([left, end], [-depth, -depth], color=BLUE, ls=dashes, lw=0.9)
            axes.annotate(
                for_figure(text), (left, -depth), (-3, 3 * side), textcoords="offset points", ha="right", va="center"
            )
    axes.update_datalim([(0, -t - 1.3 * reach)])
    axes.autoscale_view()
    bare(axes)


@svg_figure(2.3)
def rib_section(figure: "Figure", rib: Rib) -> None:
    drawing, diagram = panels(figure, 2, Margins(left=0.1, bottom=0.75, between=1.3))
    s = rib.section
    # The file gives d, not the overall depth; the cover is drawn by eye.
    depth, flange, web = s.d * 1.17, s.b_eff / 2, s.b_w / 2
    h_f = depth if s.b_w >= s.b_eff else min(s.h_f, depth)

    def outline(down_to: float) -> tuple[list[float], list[float]]:
        half = [(flange, 0.0), (flange, -min(h_f, down_to)), (web, -min(h_f, down_to)), (web, -down_to)]
        points = half + [(-x, y) for x, y in reversed(half)]
        return [x for x, _ in points], [y for _, y in points]

    drawing.fill(*outline(depth), facecolor="#f0f0f0", edgecolor=INK)
    drawing.fill(*outline(rib.x), facecolor=GREY, edgecolor="none")
    drawing.plot([-0.6 * web, 0.6 * web], [-s.d, -s.d], color=INK, lw=3, solid_capstyle="round")
    dimension(drawing, (1.08 * flange, 0), (1.08 * flange, -s.d), symbols("d = {d:.3f} m", d=s.d))
    below = -depth - 0.05 * s.b_eff
    dimension(
        drawing, (-flange, below), (flange, below), symbols("b_eff = {b:.2f} m, b_w = {w:.2f} m", b=s.b_eff, w=s.b_w)
    )
    drawing.set_title(for_figure(symbols("x = {x:.3f} m, A_s = {A:.2f} cm²", x=rib.x, A=rib.A_s_cm2)))
    drawing.autoscale_view()
    bare(drawing)
    entries = []
    for index, (name, member) in enumerate(rib.loadings):
        x = np.unique([*np.linspace(0, member.span, 41), *(point.position for point in member.points)])
        (line,) = diagram.plot(
            x, [beam.moment_at(member, at) for at in x], color=INK, ls=("--", ":", "-.", "-")[index % 4], lw=1
        )
        entries.append((line, name))
    entries.append((diagram.axhline(rib.M_Rd, color=BLUE, lw=2), symbols("M_Rd")))
    diagram.invert_yaxis()
    label(diagram, msg("Position in the span [m]"), msg("Moment [kNm]"))
    legend(figure, entries, loc="lower right", ncols=max(3, (len(entries) + 1) // 2))
