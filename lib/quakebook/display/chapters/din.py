"""Masonry to DIN 4149."""

import math
from collections.abc import Iterable, Iterator

from quakebook.analysis.checks import Rule
from quakebook.analysis.din4149 import calculation as din
from quakebook.analysis.din4149.calculation import DinResult, DinWall
from quakebook.display.variants import each_variant, method_conditions
from quakebook.display.views import View
from quakebook.display.vocabulary import DIRECTION, RESULT, not_checked, number, yes_or_no
from quakebook.messages import Message, msg
from quakebook.typeset.blocks import Block, Column, Paragraph, Verdict, calculation, table
from quakebook.typeset.equation import Steps

UTILISATION = Column(msg("utilisation"), "", 2)


conditions = method_conditions("further.din4149", msg("the file has no `din4149`."))
_WALLS = "wall N_Ed_kN V_Ed_kN M_Ed_kNm l_c_m N_Rd_kN V_Rd_kN utilisation"
force_table = View(
    din.din_directions, msg("Base shear to DIN 4149"), "direction EI_MNm2 T_1_s q S_d_m_s2 mass_t correction F_b_kN"
)
eccentricity_table = View(
    din.din_directions,
    msg("Eccentricities from the centre of stiffness"),
    "direction r_squared_m2 l_s_squared_m2 e_0_m e_1_m e_2_m e_min_m e_max_m",
)
wall_table = View(din.din_walls, msg("The walls as cantilevers; those that fail are bold"), _WALLS)
frame_action = View(din.din_frames, msg("Failing lines again, as frames"), _WALLS)


def rule_table(caption: Message, rules: Iterable[Rule]) -> list[Block]:
    return table(caption, [Column(msg("rule")), Column(msg("kept"))], [(r.text, yes_or_no(r.kept)) for r in rules])


@each_variant("further.din4149")
def rules(result: DinResult) -> Iterator[Block]:
    yield from rule_table(msg("Minimum requirements"), result.minimum)
    yield from rule_table(msg("Conditions for doing without a calculation"), result.waiver)
    columns = [DIRECTION, Column(msg("mean length"), "m", 2), Column(msg("walls of 2 m or more"), "%", 0), number("k")]
    columns += [Column(msg("wall area"), "m²", 2), Column(msg("area needed"), "m²", 2)]
    rows = [
        (a.direction, a.mean_length, 100 * a.long_share, a.k, a.provided, a.required or msg("no waiver"))
        for a in result.areas
    ]
    yield from table(msg("Area of the shear walls"), columns, rows)


@each_variant("further.din4149")
def torsion_remarks(result: DinResult) -> Iterator[Block]:
    if (found := result.calculation) is None:
        yield from not_checked([], msg("torsion needs rigid floors and the positions of the walls."))
    elif found.surcharge > 1:
        yield Paragraph(msg("The plan is soft in torsion, so the forces are raised by a quarter."))


@each_variant("further.din4149")
def wall_steps(result: DinResult) -> Iterator[Block]:
    found = result.calculation
    if found and (standing := [each for each in (*found.walls, *found.in_frames) if each.resistance.V_Rd]):
        worst = found.governing if found.governing in standing else max(standing, key=lambda each: each.utilisation)
        yield from calculation(msg("Resistance of wall {name}", name=worst.wall.name), _steps(worst))


@each_variant("further.din4149")
def verdict(result: DinResult) -> list[Block]:
    (check,) = result.checks
    columns = [Column(msg("deemed to satisfy")), UTILISATION, RESULT]
    utilisation = check.utilisation if math.isfinite(check.utilisation or 0) else msg("overturns")
    return table(
        msg("Result to DIN 4149"), columns, [(yes_or_no(result.deemed_to_satisfy), utilisation, Verdict(check.status))]
    )


def _steps(wall: DinWall) -> Steps:
    own, clause, (f_k, f_vk0, f_bz) = wall.resistance, "DIN 1053-100", wall.strengths
    steps = Steps(N=wall.N, M=wall.M, l=wall.wall.length, t=wall.wall.thicknesses[0], H=wall.H, gamma_M=wall.gamma_M)
    steps.known |= {"f_k": f_k, "f_vk0": f_vk0, "f_bz": f_bz}
    steps.add(msg("Eccentricity"), "e = M / N", own.e, "m")
    steps.add(msg("Axial resistance"), "N_Rd = (l - 2 * e) * t * f_k / gamma_M", own.N_Rd, "kN", clause)
    steps.add(msg("Compressed length"), "l_c = min(1.5 * (l - 2 * e), l)", own.l_c, "m", clause)
    steps.add(msg("Mean stress"), "sigma = N / (l_c * t)", own.sigma, "kN/m²")
    strength = "f_vk = min(f_vk0 + 0.4 * sigma, 0.45 * f_bz * sqrt(1 + sigma / f_bz))"
    steps.add(msg("Shear strength"), strength, min(own.f_vk_friction, own.f_vk_tension), "kN/m²", clause)
    steps.add(msg("Effective length"), "alpha_s = min(1.125 * l, 1.333 * l_c)", own.alpha_s, "m", clause)
    steps.add(msg("Shear distribution"), "c = min(max(0.5 + 0.5 * H / l, 1), 1.5)", own.c, "", clause)
    steps.add(msg("Shear resistance"), "V_Rd = alpha_s * f_vk * t / (gamma_M * c)", own.V_Rd, "kN", clause)
    return steps
