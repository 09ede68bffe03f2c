"""Chapter 5: from the capacity curve to α."""

from collections.abc import Iterator

from quakebook.analysis.earthquake import tables
from quakebook.analysis.earthquake.alpha import Earthquake
from quakebook.analysis.earthquake.n2 import Oscillator
from quakebook.analysis.earthquake.systems import Pushover, WallSystem
from quakebook.analysis.tables import mass_shares
from quakebook.display.figures import curves
from quakebook.display.variants import each_variant
from quakebook.display.views import View
from quakebook.display.vocabulary import recalled
from quakebook.messages import msg
from quakebook.structure.model import Structure
from quakebook.typeset.blocks import Block, Figure, Paragraph, calculation
from quakebook.typeset.equation import Steps

_CASES = {
    "long": msg("T* ≥ T_C: equal displacements"),
    "short, elastic": msg("T* < T_C, still elastic"),
    "short, yielding": msg("T* < T_C and yielding"),
}


action_table = View(
    tables.action, msg("Seismic action at 5 % damping"), "a_gR_m_s2 importance_factor a_g_m_s2 S T_B_s T_C_s T_D_s"
)
share_table = View(mass_shares, msg("Shares of the mass: {origin}"), "direction line share", alike="line")
sum_tables = View(
    tables.curve_sums,
    msg("F_y and E_m from the walls: {system}"),
    "wall count k_kN_m V_Rd_kN F_u_kN energy_kNm",
    apart="system",
    sums="k_kN_m V_Rd_kN F_u_kN energy_kNm",
    alike="wall",
)
iteration_tables = View(
    tables.iteration,
    msg("Iteration of a_g: {system}. The closed form gives {a_g_max_m_s2:.4f} m/s²"),
    "step trial_a_g_m_s2 S_e_m_s2 d_et_star_mm q_u d_t_star_mm needed_mm d_u_mm",
    apart="system",
)
system_table = View(
    tables.systems,
    msg("All systems; the bold ones govern"),
    "direction line pattern m_star_t k_sum_kN_m F_y_kN d_y_mm d_u_mm T_star_s theta a_g_max_m_s2 alpha",
    alike="line",
    arrange=lambda rows: sorted(rows, key=lambda row: (row["direction"], round(row["alpha"], 10))),
)
idealisation_table = View(
    tables.idealisations,
    msg("α under both idealisations"),
    "variant direction governing_element "
    "alpha_by_idealisation.equal_energy alpha_by_idealisation.initial_stiffness idealisation",
)
other_limit_states = View(
    tables.other_limit_states,
    msg("The other limit states, each under its own action"),
    "variant limit_state direction a_g_m_s2 d_u_mm a_g_max_m_s2 alpha",
)


@each_variant("variant")
def superseded(variant: Structure) -> list[Block]:
    if not variant.walls or (variant.model == "cantilevers" and not variant.checks_torsion):
        return []
    return [
        Paragraph(msg("This chapter is the hand method, for comparison. The verdict rests on a later one."), boxed=True)
    ]


def n2_panels(pushovers: list[Pushover]) -> tuple[curves.N2Panel, ...]:
    return tuple(
        curves.N2Panel(one.title, one.curve, one.oscillator, other)
        for one in pushovers
        if one.curve and one.oscillator
        for name, other in one.oscillators.items()
        if name != one.idealisation
    )


def _governing(earthquake: Earthquake) -> list[Pushover]:
    return [direction.governing for direction in earthquake.directions.values()]


@each_variant("by_hand.SD")
def curve_figure(earthquake: Earthquake) -> list[Block]:
    content = n2_panels(_governing(earthquake))
    caption = msg("Governing capacity curves and their idealisations")
    return [Figure(caption, curves.summed_curves, content)] if content else []


@each_variant("by_hand.SD")
def diagram_figure(earthquake: Earthquake) -> list[Block]:
    content = n2_panels(_governing(earthquake))
    return [Figure(msg("Acceleration-displacement diagrams"), curves.n2_diagrams, content)] if content else []


@each_variant("by_hand.SD")
def governing_steps(earthquake: Earthquake) -> Iterator[Block]:
    for pushover in _governing(earthquake):
        if pushover.curve is None:
            yield Paragraph(
                msg("{title}: there is no capacity curve, so α counts as 0. See the warnings.", title=pushover.title),
                boxed=True,
            )
        else:
            yield from calculation(msg("N2 in closed form: {title}", title=pushover.title), pushover_steps(pushover))


def pushover_steps(pushover: Pushover) -> Steps:
    one, curve = pushover.oscillator, pushover.curve
    assert one and curve
    steps = Steps(Gamma=one.gamma, m_star=one.m_star, d_u=one.d_u, F_y=one.F_y, E_m=curve.E_m, sum_k=curve.k_initial)
    if not isinstance(pushover, WallSystem) and pushover.share != 1:  # A wall line of a frame has its own masses.
        pattern, share = pushover.pattern, pushover.share
        sums = {"sum_m__phi": share * pattern.m_star, "sum_m__phi2": share * float(pattern.m_phi @ pattern.phi)}
        steps.add(msg("From the line's own masses"), "m_star = sum_m__phi", one.m_star, "t", "EN 1998-1, B.2", **sums)
        steps.add(msg("Transformation factor"), "Gamma = m_star / sum_m__phi2", one.gamma, "", "EN 1998-1, B.2")
    elif pushover.share != 1:
        values = {"s": pushover.share, "sum_m__phi": pushover.pattern.m_star}
        steps.add(msg("The line's share of the mass"), "m_star = s * sum_m__phi", one.m_star, "t", **values)
    if isinstance(pushover, WallSystem):
        values = {"d_walls": pushover.d_walls, "sum_V_Rd": pushover.V_sum, "H": pushover.pattern.H, "P": pushover.P}
        formula = f"d_u = min(d_walls, {pushover.walls[0].masonry.factors.theta_limit} * sum_V_Rd * H / P)"
        steps.add(msg("End of the curve"), formula, one.d_u, "m", recalled("EN 1998-1, 4.4.2.2"), **values)
    if one.idealisation == "equal_energy":
        steps.add(msg("Yield displacement"), "d_y = 2 * (d_u - E_m / F_y)", one.d_y, "m", "EN 1998-1, B.3")
    else:
        steps.add(msg("Yield displacement"), "d_y = F_y / sum_k", one.d_y, "m", "Krakora 2014, 10")
    steps.add(
        msg("Period; Γ cancels"),
        "T_star = 2 * pi * sqrt(m_star * d_y / F_y)",
        one.T_star,
        "s",
        "EN 1998-1, B.4",
    )
    _add_inverse(steps, one)
    return steps


def _add_inverse(steps: Steps, one: Oscillator) -> None:
    action, limit, annex = one.action, one.trial(one.a_g_max), "EN 1998-1, B.5"
    steps.known |= action.shape._asdict() | {"gamma_I": action.gamma_I, "a_gR": action.a_gR}
    formula = f"d_t_star = d_u / ({action.displacement_factor} * Gamma)"
    steps.add(msg("Greatest target displacement"), formula, one.d_t_star_max, "m", "EN 1998-1, 4.3.3.4.2.3")
    elastic = "d_y / Gamma + (d_t_star - d_y / Gamma) * T_star / T_C" if one.case == "short, yielding" else "d_t_star"
    steps.add(_CASES[one.case], f"d_et_star = {elastic}", limit.d_et_star, "m", annex)
    steps.add(msg("Spectral acceleration"), "S_e = d_et_star * (2 * pi / T_star)**2", limit.S_e, "m/s²", annex)
    branches = (
        (action.shape.T_B, "S_e / (S * (1 + 1.5 * T_star / T_B))"),
        (action.shape.T_C, "S_e / (2.5 * S)"),
        (action.shape.T_D, "S_e * T_star / (2.5 * S * T_C)"),
        (float("inf"), "S_e * T_star**2 / (2.5 * S * T_C * T_D)"),
    )
    inverse = next(formula for corner, formula in branches if one.T_star <= corner)
    steps.add(msg("Ground acceleration"), f"a_g_max = {inverse}", one.a_g_max, "m/s²", "EN 1998-1, 3.2.2.2")
    steps.add(msg("Compliance factor"), "alpha = a_g_max / (gamma_I * a_gR)", one.alpha, "", "ÖNORM B 1998-3")
