"""Crack maps and the failure surface."""

from typing import TYPE_CHECKING, Any

import numpy as np

from quakebook.analysis.lifeline.first_damage import MODES, CrackMap
from quakebook.display.vocabulary import word
from quakebook.formulas import biaxial
from quakebook.formulas.arrays import KPA_PER_MPA, array
from quakebook.messages import msg, symbols
from quakebook.typeset.canvas import BLUE, INK, PALE, RED, Margins, bare, label, legend, panels, svg_figure

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# They differ in lightness too, for printing in grey.
_COLOURS = (RED, INK, BLUE, "#e69f00", "#56b4e9")


def _mode_legend(figure: "Figure", modes: set[int], *more: tuple[Any, Any]) -> None:
    from matplotlib.patches import Patch

    entries = [(Patch(color=_COLOURS[mode - 1]), word(MODES[mode - 1])) for mode in sorted(modes)]
    legend(figure, [*entries, *more], 34, loc="lower center", ncols=3)


@svg_figure(2.0)
def crack_maps(figure: "Figure", content: tuple[tuple[CrackMap, ...], float]) -> None:
    """The cells that are cracked at this multiple of the site's a_g, and the one that cracks first."""
    from matplotlib.patches import PathPatch
    from matplotlib.path import Path

    maps, level = content
    rows, modes = -(-len(maps) // 2), set()
    figure.set_figheight(0.45 + 1.9 * rows)
    for index, axes in enumerate(panels(figure, 2, Margins(0.1, 0.1, 0.25, 0.45, 0.3), rows)):
        bare(axes)
        if index >= len(maps) or (cells := (each := maps[index]).cells) is None:
            continue
        left, right, bottom, top = cells
        corners = array([[left, bottom], [right, bottom], [right, top], [left, top]]).transpose(2, 0, 1)
        shown = np.where(each.failure.factor < level, each.failure.mode, 0).astype(int)
        for mode in np.unique(shown).tolist():
            colour, outline = (
                _COLOURS[mode - 1] if mode else PALE,
                Path.make_compound_path_from_polys(corners[shown == mode]),
            )
            axes.add_patch(PathPatch(outline, fc=colour, ec=colour, lw=0.2))
            modes |= {mode} - {0}
        (first,) = axes.plot(*corners[each.first].mean(axis=0), "o", mfc="none", mec=INK, ms=9, clip_on=False)
        label(axes, title=symbols("{name}: α = {alpha:.2f}", name=each.name, alpha=min(each.alpha, 999)))
    figure.subplots_adjust(hspace=0.2)
    _mode_legend(figure, modes, (first, msg("first crack")))


@svg_figure(2.9)
def failure_surface(figure: "Figure", strengths: biaxial.Strengths) -> None:
    """Seen along τ: which criterion ends the uncracked states, and at what shear."""
    (axes,) = panels(figure, 1, Margins(bottom=0.85))
    x, y = np.meshgrid(
        *(
            np.linspace(-1.02 * f_c, 1.1 * f_t + 0.02 * f_c, 160)
            for f_c, f_t in zip(strengths[:2], strengths[2:4], strict=True)
        )
    )
    zero = np.zeros_like(x)
    failure = biaxial.load_factor(array([x, y, zero]), array([zero, zero, zero + 1]), strengths)
    x, y, modes = x / KPA_PER_MPA, y / KPA_PER_MPA, np.where(failure.factor > 0, failure.mode, 0).astype(int)
    present = set(np.unique(modes).tolist()) - {0}
    for mode in present:
        axes.contourf(x, y, 1.0 * (modes == mode), [0.5, 1.5], colors=[_COLOURS[mode - 1]])
    lines = axes.contour(x, y, failure.factor / KPA_PER_MPA, 5, colors="white", linewidths=0.6)
    axes.clabel(lines, list(lines.levels)[1:], fmt=axes.xaxis.get_major_formatter(), fontsize=6.5)
    label(axes, symbols("σ_x [MPa]"), symbols("σ_y [MPa]"))
    _mode_legend(figure, present)
