"""Ductile concrete walls."""

import math
from collections.abc import Iterator

from quakebook.analysis.concrete.walls import ACI_PHI, ConcreteResult
from quakebook.analysis.concrete.walls import coupling_beams as beams
from quakebook.display.chapters.din import rule_table
from quakebook.display.variants import each_variant, method_conditions
from quakebook.display.views import View
from quakebook.formulas.arrays import KPA_PER_MPA
from quakebook.messages import msg, symbols
from quakebook.typeset.blocks import Block, calculation
from quakebook.typeset.charts import Chart, charted, series
from quakebook.typeset.equation import Steps

conditions = method_conditions("further.concrete_walls", msg("the file has no `concrete_walls`."))
beam_table = View(
    beams,
    msg("Coupling beams"),
    "beam standard slenderness V_Ed_kN diagonals_from_kN upper_limit_kN reinforced diagonal_cm2",
)


@each_variant("further.concrete_walls")
def behaviour_steps(result: ConcreteResult) -> Iterator[Block]:
    for name, each in result.behaviour.items():
        steps = Steps(sum_h=each.sum_h, sum_l=each.sum_l)
        basic = msg("Basic value, with α_u/α_1 = {ratio:.2f}", ratio=each.overstrength)
        steps.add(basic, "q_0", each.q_0, "", "EN 1998-1, 5.2.2.2")
        steps.add(
            msg("Failure mode"),
            "k_w = min(max((1 + sum_h / sum_l) / 3, 0.5), 1)",
            each.k_w,
            "",
            "EN 1998-1, (5.2)",
        )
        steps.add(msg("Behaviour factor"), "q = max(q_0 * k_w, 1.5)", each.q, "", "EN 1998-1, (5.1)")
        yield from calculation(msg("Behaviour factor in {direction}", direction=name), steps)


@each_variant("further.concrete_walls")
def size_rules(result: ConcreteResult) -> list[Block]:
    return rule_table(msg("Size rules of ductility class high"), result.sizes)


@each_variant("further.concrete_walls")
def beam_steps(result: ConcreteResult) -> Iterator[Block]:
    if diagonal := [each for each in result.beams if each.eurocode == "diagonal"]:
        each = max(diagonal, key=lambda each: each.A_si)
        steps = Steps(
            V_Ed=each.beam.V_Ed_kN, f_yk=each.beam.f_yk_MPa * KPA_PER_MPA, gamma_s=each.factors.gamma_s, phi=ACI_PHI
        )
        steps.add(msg("Slope of the diagonals"), "alpha", math.degrees(each.angle), "°")
        for formula, area, clause in (
            ("A_si = V_Ed * gamma_s / (2 * f_yk * sin(alpha))", each.A_si, "EN 1998-1, (5.49)"),
            ("A_vd = V_Ed / (2 * phi * f_yk * sin(alpha))", each.A_vd, "ACI 318M-11, 21.9.7"),
        ):
            steps.add(msg("Steel of each diagonal"), formula, area, "m²", symbols(clause))
        yield from calculation(msg("Coupling beam {name}", name=each.beam.name), steps)


@each_variant("further.concrete_walls")
def curves(result: ConcreteResult) -> Iterator[Block]:
    for each in result.curves:
        line, wall, clause = each.bilinear, each.wall, "EN 1998-1, B.3"
        steps = Steps(E_m=line.E_m, d_m=line.d_m, m_star=wall.m_star_t or 0)
        steps.add(msg("Force at d_m"), "F_y", line.F_y, "kN", clause)
        steps.add(msg("Yield displacement"), "d_y = 2 * (d_m - E_m / F_y)", line.d_y, "m", clause)
        steps.add(msg("Period"), "T_star = 2 * pi * sqrt(m_star * d_y / F_y)", each.T_star, "s", "EN 1998-1, B.4")
        steps.add(msg("Target, as given") if wall.target_mm else msg("Target, by N2"), "d_t", each.target, "m")
        yield from calculation(msg("Bilinear curve of {name}", name=wall.name), steps)
        lines = (
            series(msg("given curve"), 1000 * each.d, each.F, "main"),
            series(msg("bilinear"), (0, 1000 * line.d_y, 1000 * line.d_m), (0, line.F_y, line.F_y)),
            series(msg("target"), [1000 * each.target], [line.F_y], "point"),
        )
        chart = Chart(symbols("d [mm]"), symbols("F [kN]"), lines)
        yield from charted(msg("Bilinear curve of {name}", name=wall.name), chart)
