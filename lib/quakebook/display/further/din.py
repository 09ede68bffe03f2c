"""Masonry to DIN 4149."""

import math
from collections.abc import Iterable, Iterator, Mapping

from quakebook.analysis.further.din import DinResult, DinWall
from quakebook.analysis.further.din_rules import Rule
from quakebook.display.blocks import Block, Column, Paragraph, Verdict, calculation, each_variant, table
from quakebook.display.equation import Steps
from quakebook.display.text import symbols
from quakebook.display.vocabulary import DIRECTION, RESULT, WALL, not_checked, notices, number, yes_or_no
from quakebook.messages import Message, msg

UTILISATION = Column(msg("utilisation"), "", 2)


def conditions(results: Mapping[str, DinResult | None]) -> list[Block]:
    return not_checked(results.values(), msg("the file has no `din4149`.")) + _notices(results)


@each_variant
def _notices(result: DinResult) -> list[Block]:
    return notices(result.notes)


def rule_table(caption: Message, rules: Iterable[Rule]) -> list[Block]:
    return table(caption, [Column(msg("rule")), Column(msg("kept"))], [(r.text, yes_or_no(r.kept)) for r in rules])


@each_variant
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


@each_variant
def action(result: DinResult) -> Iterator[Block]:
    if (found := result.calculation) is None:
        yield from not_checked([], msg("torsion needs rigid floors and the positions of the walls."))
        return
    columns = [DIRECTION, number("Σ EI_E", "MNm²", 0), number("T_1", "s", 3), number("q"), number("S_d", "m/s²", 3)]
    columns += [number("m", "t", 1), number("λ"), number("F_b", "kN", 1)]
    rows = [
        (name, d.K / 1000, d.T_1, d.q, d.S_d, found.m.sum(), d.correction, d.forces.sum())
        for name, d in found.directions.items()
    ]
    yield from table(msg("Base shear to DIN 4149"), columns, rows)
    columns = [DIRECTION, number("r²", "m²"), number("l_s²", "m²")]
    columns += [number(symbol, "m", 3) for symbol in ("e_0", "e_1", "e_2", "e_min", "e_max")]
    offsets = [
        (name, d.r_squared, found.l_s_squared, (e := d.eccentricities).e_0, e.e_1, e.e_2, e.e_min, e.e_max)
        for name, d in found.directions.items()
    ]
    yield from table(msg("Eccentricities from the centre of stiffness"), columns, offsets)
    if found.surcharge > 1:
        yield Paragraph(msg("The plan is soft in torsion, so the forces are raised by a quarter."))


def _wall_table(caption: Message, walls: tuple[DinWall, ...]) -> list[Block]:
    columns = [WALL, number("N_Ed", "kN", 1), number("V_Ed", "kN", 1), number("M_Ed", "kNm", 1), number("l_c", "m")]
    columns += [number("N_Rd", "kN", 1), number("V_Rd", "kN", 1), UTILISATION]
    rows = [
        (
            w.wall.name,
            w.N,
            w.V,
            w.M,
            (r := w.resistance).l_c,
            r.N_Rd,
            r.V_Rd,
            w.utilisation if math.isfinite(w.utilisation) else msg("overturns"),
        )
        for w in walls
    ]
    return table(caption, columns, rows, strong=[index for index, each in enumerate(walls) if each.utilisation > 1])


@each_variant
def walls(result: DinResult) -> Iterator[Block]:
    if found := result.calculation:
        yield from _wall_table(msg("The walls as cantilevers; those that fail are bold"), found.walls)
        if standing := [each for each in (*found.walls, *found.in_frames) if each.resistance.V_Rd]:
            worst = found.governing if found.governing in standing else max(standing, key=lambda each: each.utilisation)
            yield from calculation(msg("Resistance of wall {name}", name=worst.wall.name), _steps(worst))


@each_variant
def frame_action(result: DinResult) -> list[Block]:
    return (
        _wall_table(msg("Failing lines again, as frames"), result.calculation.in_frames) if result.calculation else []
    )


@each_variant
def verdict(result: DinResult) -> list[Block]:
    (check,) = result.checks
    columns = [Column(msg("deemed to satisfy")), UTILISATION, RESULT]
    utilisation = check.utilisation if math.isfinite(check.utilisation or 0) else msg("overturns")
    return table(
        msg("Result to DIN 4149"), columns, [(yes_or_no(result.deemed_to_satisfy), utilisation, Verdict(check.status))]
    )


def _steps(wall: DinWall) -> Steps:
    own, clause, (f_k, f_vk0, f_bz) = wall.resistance, symbols("DIN 1053-100"), wall.strengths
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
