"""The lateral force method and the modal analysis."""

from collections.abc import Iterator

import numpy as np

from quakebook.analysis.dynamics import linear
from quakebook.analysis.dynamics.linear import LinearResult
from quakebook.analysis.dynamics.spectra import EUROCODE, IRANIAN, OENORM
from quakebook.display.variants import each_variant, method_conditions
from quakebook.display.views import View
from quakebook.display.vocabulary import word
from quakebook.formulas.design_spectra import damping_correction
from quakebook.messages import msg, symbols
from quakebook.typeset.blocks import Block, calculation
from quakebook.typeset.charts import Chart, charted, series
from quakebook.typeset.equation import Steps

conditions = method_conditions("further.linear", msg("the file has no `linear`."))
period_table = View(
    linear.fundamental_periods, msg("Fundamental period; the bold one is used"), "direction estimate standard T_s"
)
mode_table = View(
    linear.stick_modes,
    msg("Modes of the stick model"),
    "direction mode T_s effective_mass_t mass_sum_percent S_d_m_s2 F_b_kN",
)
storey_table = View(
    linear.storey_forces,
    msg("Storey forces and drifts: {method}"),
    "direction storey F_kN V_kN M_kNm drift_mm drift_limit_mm",
    apart="method",
)
shear_table = View(
    linear.wall_shears,
    msg("Base shear of the walls"),
    "direction wall stiffness_share torsion_share V_lateral_kN V_modal_kN V_Rd_kN",
)
result_table = View(
    linear.linear_results,
    msg("Results of the linear methods; α is the least V_Rd / V_Ed"),
    "direction method alpha drift_utilisation within_conditions",
)


@each_variant("further.linear")
def spectrum_figure(result: LinearResult) -> list[Block]:
    spectrum, given = result.spectrum, result.given
    T = np.linspace(0, max(2.0, *(1.2 * each.T_1 for each in result.directions.values())), 201)
    eta, at = damping_correction(given.damping_percent), [(each.T_1, each.S_d) for each in result.directions.values()]
    lines = (
        series(msg("elastic"), T, spectrum.elastic(T)),
        series(
            msg("design, q = {q:g}", q=given.behaviour_factor),
            T,
            spectrum.design(T, given.behaviour_factor, eta),
            "main",
        ),
        series(symbols("T_1"), [period for period, _ in at], [S_d for _, S_d in at], "point"),
    )
    caption = msg("Spectrum: {standard}", standard=word(spectrum.standard))
    return charted(caption, Chart(symbols("T [s]"), symbols("S [m/s²]"), lines))


@each_variant("further.linear")
def base_shear_steps(result: LinearResult) -> Iterator[Block]:
    standard = result.spectrum.standard
    for name, each in result.directions.items():
        steps = Steps(m=each.stick.masses.total, lambda_1=each.correction)
        steps.add(msg("Fundamental period"), "T_1", each.T_1, "s")
        steps.add(msg("Ordinate of the design spectrum"), "S_d", each.S_d, "m/s²", word(standard))
        formula = "F_b = S_d * m" if standard in (IRANIAN, OENORM) else "F_b = S_d * m * lambda_1"
        clause = "EN 1998-1, (4.5)" if standard == EUROCODE else word(standard)
        steps.add(msg("Base shear"), formula, each.lateral.base_shear, "kN", clause)
        yield from calculation(msg("Lateral force method in {direction}", direction=name), steps)


@each_variant("further.linear")
def mode_shapes(result: LinearResult) -> list[Block]:
    charts = []
    for name, each in result.directions.items():
        z, shapes = np.append(0, each.stick.z), each.stick.modes.shapes.T[:3]
        lines = tuple(
            series(
                msg("mode {number}", number=n),
                np.append(0, shape / np.abs(shape).max()),
                z,
                "line" if n > 1 else "steps",
            )
            for n, shape in enumerate(shapes, start=1)
        )
        charts.append(Chart(symbols("Φ"), symbols("z [m]"), lines, name))
    return charted(msg("Mode shapes"), *charts)
