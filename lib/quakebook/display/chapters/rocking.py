"""Chapter 4: rocking of façade piers and walls."""

from collections.abc import Iterator

from quakebook.analysis.members.rocking import RockingResult, rocking
from quakebook.display.figures import curves
from quakebook.display.variants import each_variant
from quakebook.display.views import View
from quakebook.display.vocabulary import number, recalled, word
from quakebook.formulas.arrays import GRAVITY
from quakebook.messages import msg, symbols
from quakebook.typeset.blocks import Block, Column, Figure, calculation, table
from quakebook.typeset.equation import Steps

pier_table = View(
    rocking, msg("Rocking piers"), "variant name support t_m b_m H_m N_kN a_e_m_s2 a_d_m_s2 alpha alpha_by_standard"
)


@each_variant("members.rocking")
def weakest_pier_steps(results: dict[str, RockingResult]) -> Iterator[Block]:
    result = min(results.values(), key=lambda each: each.alpha)
    name = symbols("{name}, {support}", name=result.pier.name, support=word(result.pier.support))
    yield from calculation(msg("Rocking: {name}", name=name), pier_steps(result))
    if result.A_1:
        states = [msg("cracking"), msg("joint half open"), msg("joint three quarters open")]
        points = zip(
            [*states[: len(result.curve.w) - 2], msg("overturning")],
            result.curve.w[1:],
            result.curve.a[1:],
            strict=True,
        )
        columns = [Column(msg("state")), number("w", "m", 4), number("a", "m/s²", 4)]
        yield from table(msg("Points of the rocking curve: {name}", name=name), columns, points)
        yield Figure(
            msg("Rocking curve: {name}", name=name), curves.rocking_curve, (result.curve, result.k_0, result.a_e)
        )


def pier_steps(result: RockingResult) -> Steps:
    pier, curve, held, source = result.pier, result.curve, result.pier.support == "held", "Krakora 2014, 14"
    steps = Steps(t=pier.depth, b=pier.width, H=pier.height, E=result.masonry.E, g=GRAVITY, gamma=result.gamma)
    steps.known |= {
        "f_k": result.masonry.f_k,
        "sum_P": sum(weight for _, weight in pier.weights),
        "sum_P__z": sum(weight * z for z, weight in pier.weights),
    }
    steps.add(msg("Axial force"), "N = sum_P / 2" if held else "N = sum_P", curve.N, "kN", source)
    steps.add(msg("Cracking moment"), "M_cr = N * t / 6", curve.M_cr, "kNm", source)
    deflection = "5 * M_cr * H**2 / (4 * E * b * t**3)" if held else "3 * M_cr * H**2 / (E * b * t**3)"
    steps.add(msg("Deflection at cracking"), f"w_cr = {deflection}", curve.w_cr, "m", source)
    acceleration = "8 * g * (M_cr - N * w_cr) / (sum_P * H)" if held else "g * (M_cr / sum_P__z - w_cr / H)"
    steps.add(msg("Acceleration at cracking"), f"a_cr = {acceleration}", curve.a_cr, "m/s²", source)
    steps.add(
        msg("Deflection at overturning"), "w_u = t / 2 - N * gamma / (2 * 0.85 * f_k * b)", curve.w_u, "m", source
    )
    steps.add(msg("Area under the curve"), "A_1", result.A_1, "m²/s²")
    if result.A_1:
        steps.add(msg("Equivalent acceleration"), "a_e = sqrt(2 * A_1 * a_cr / w_cr)", result.a_e, "m/s²", source)
    if pier.a_d:
        steps.add(msg("Demand, as given"), "a_d", result.a_d, "m/s²")
    else:
        motion, clause = result.motion, recalled("EN 1998-1, 4.3.5")
        if result.k_0:
            steps.add(msg("Period of the pier"), "T_a = 2 * pi * sqrt(w_cr / a_cr)", motion.T_a, "s")
        demand = "a_d = a_g * S * max(1, 3 * (1 + z / H) / (1 + (1 - T_a / T_1)**2) - 0.5)"
        values = {"a_g": motion.a_g, "S": motion.S, "z": motion.z, "H": motion.H, "T_a": motion.T_a, "T_1": motion.T_1}
        steps.add(msg("Demand; H and T_1 are the building's"), demand, result.a_d, "m/s²", clause, **values)
    steps.add(msg("Compliance factor"), "alpha = a_e / (gamma * a_d)", result.alpha, "", source, a_e=result.a_e)
    return steps
