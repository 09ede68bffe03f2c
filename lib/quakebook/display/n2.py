"""Chapter 5: from the capacity curve to α."""

from collections.abc import Iterator, Mapping

from quakebook.analysis.earthquake import Earthquake, weakest
from quakebook.analysis.n2 import Oscillator
from quakebook.analysis.systems import Pushover, WallSystem
from quakebook.building.schema.labels import LABELS
from quakebook.building.schema.method import IDEALISATIONS
from quakebook.display.blocks import (
    Block,
    Cell,
    Column,
    Figure,
    Paragraph,
    calculation,
    each_variant,
    table,
    variant_name,
)
from quakebook.display.equation import Steps
from quakebook.display.figures import curves
from quakebook.display.text import symbols
from quakebook.display.vocabulary import DIRECTION, PATTERN, SUM, VARIANT, WALL, number, recalled, word
from quakebook.formulas.arrays import array
from quakebook.formulas.capacity import energy_to, force_at
from quakebook.messages import Message, Value, msg
from quakebook.structure.model import Structure

_CASES = {
    "long": msg("T* ≥ T_C: equal displacements"),
    "short, elastic": msg("T* < T_C, still elastic"),
    "short, yielding": msg("T* < T_C and yielding"),
}


def title(pushover: Pushover) -> Message:
    where: tuple[str, ...] = (
        (pushover.direction, pushover.line) if pushover.line and pushover.share != 1 else (pushover.direction,)
    )
    if not isinstance(pushover, WallSystem):
        where = (f"{'+' if pushover.sign > 0 else '−'}{pushover.direction}", *where[1:])
    shift = (symbols("e = {e:+g} %", e=100 * pushover.eccentricity),) if pushover.eccentricity else ()
    return symbols("{where}", where=(*where, word(pushover.pattern.name), *shift))


@each_variant
def superseded(variant: Structure) -> list[Block]:
    if not variant.walls or (variant.model == "cantilevers" and not variant.checks_torsion):
        return []
    return [
        Paragraph(msg("This chapter is the hand method, for comparison. The verdict rests on a later one."), boxed=True)
    ]


@each_variant
def action_table(earthquake: Earthquake) -> list[Block]:
    action = earthquake.action
    columns = [
        number("a_gR", "m/s²"),
        number("γ_I"),
        number("a_g = γ_I·a_gR", "m/s²", 3),
        number("S"),
        *(number(symbol, "s") for symbol in ("T_B", "T_C", "T_D")),
    ]
    return table(
        msg("Seismic action at 5 % damping"), columns, [(action.a_gR, action.gamma_I, action.a_g, *action.shape)]
    )


@each_variant
def system_table(earthquake: Earthquake) -> list[Block]:
    columns = [
        DIRECTION,
        Column(LABELS["line"]),
        PATTERN,
        number("m*", "t", 1),
        number("Σk", "kN/m", 0),
        number("F_y", "kN", 1),
        number("d_y", "mm", 1),
        number("d_u", "mm", 1),
        number("T*", "s", 3),
        number("θ", "", 2),
        number("a_g,max", "m/s²", 3),
        number("α", "", 3),
    ]
    governing = [weakest(direction.systems) for direction in earthquake.directions.values()]
    alike: dict[tuple[Cell, ...], list[WallSystem]] = {}
    for system in sorted(earthquake.systems, key=lambda system: (system.direction, round(system.alpha, 10))):
        one, curve = system.oscillator, system.curve
        results: tuple[Cell, ...] = (None,) * 7
        if one and curve:
            results = (curve.k_initial, one.F_y, 1000 * one.d_y, 1000 * one.d_u, one.T_star, system.theta, one.a_g_max)
        alike.setdefault(
            (symbols(system.direction), word(system.pattern.name), system.m_star, *results, system.alpha), []
        ).append(system)
    rows = [(row[0], tuple(s.line for s in systems if s.line) or None, *row[1:]) for row, systems in alike.items()]
    strong = [i for i, systems in enumerate(alike.values()) if any(s is one for s in systems for one in governing)]
    return table(msg("All systems; the bold ones govern"), columns, rows, strong)


def n2_panels(pushovers: list[Pushover]) -> tuple[curves.N2Panel, ...]:
    return tuple(
        curves.N2Panel(title(one), one.curve, one.oscillator, other)
        for one in pushovers
        if one.curve and one.oscillator
        for name, other in one.oscillators.items()
        if name != one.idealisation
    )


def _governing(earthquake: Earthquake) -> list[Pushover]:
    return [direction.governing for direction in earthquake.directions.values()]


@each_variant
def curve_figure(earthquake: Earthquake) -> list[Block]:
    content = n2_panels(_governing(earthquake))
    return (
        [Figure(msg("Governing capacity curves and their idealisations"), curves.summed_curves, content)]
        if content
        else []
    )


@each_variant
def sum_tables(earthquake: Earthquake) -> Iterator[Block]:
    columns = [
        WALL,
        Column(msg("count")),
        number("Σk", "kN/m", 1),
        number("ΣV_Rd", "kN"),
        number("F(d_u)", "kN"),
        number("E(d_u)", "kNm", 4),
    ]
    for system in (weakest(direction.systems) for direction in earthquake.directions.values()):
        if system.curve is None:
            continue
        alike: dict[tuple[float, float], list[str]] = {}
        for wall, (V_Rd, k) in zip(system.walls, system.springs.tolist(), strict=True):
            alike.setdefault((V_Rd, k), []).append(wall.name)
        rows: list[list[Cell]] = []
        for (V_Rd, k), names in alike.items():
            group = system.curve.d_u, array([V_Rd] * len(names)), array([k] * len(names))
            sums = len(names) * k, len(names) * V_Rd, float(force_at(*group)), float(energy_to(*group))
            rows.append([tuple(names), len(names), *sums])
        curve = system.curve
        rows += [[SUM, len(system.walls), curve.k_initial, system.V_sum, curve.F_y, curve.E_m]] if len(rows) > 1 else []
        yield from table(msg("F_y and E_m from the walls: {title}", title=title(system)), columns, rows, strong=[-1])


@each_variant
def diagram_figure(earthquake: Earthquake) -> list[Block]:
    content = n2_panels(_governing(earthquake))
    return [Figure(msg("Acceleration-displacement diagrams"), curves.n2_diagrams, content)] if content else []


@each_variant
def governing_steps(earthquake: Earthquake) -> Iterator[Block]:
    for pushover in _governing(earthquake):
        if pushover.curve is None:
            yield Paragraph(
                msg("{title}: there is no capacity curve, so α counts as 0. See the warnings.", title=title(pushover)),
                boxed=True,
            )
        else:
            yield from calculation(msg("N2 in closed form: {title}", title=title(pushover)), pushover_steps(pushover))


def pushover_steps(pushover: Pushover) -> Steps:
    one, curve = pushover.oscillator, pushover.curve
    assert one and curve
    steps = Steps(Gamma=one.gamma, m_star=one.m_star, d_u=one.d_u, F_y=one.F_y, E_m=curve.E_m, sum_k=curve.k_initial)
    if pushover.share != 1:
        values = {"s": pushover.share, "sum_m__phi": pushover.pattern.m_star}
        steps.add(msg("The line's share of the mass"), "m_star = s * sum_m__phi", one.m_star, "t", **values)
    if isinstance(pushover, WallSystem):
        values = {"d_walls": pushover.d_walls, "sum_V_Rd": pushover.V_sum, "H": pushover.pattern.H, "P": pushover.P}
        formula = f"d_u = min(d_walls, {pushover.walls[0].masonry.factors.theta_limit} * sum_V_Rd * H / P)"
        steps.add(msg("End of the curve"), formula, one.d_u, "m", recalled("EN 1998-1, 4.4.2.2"), **values)
    if one.idealisation == "equal_energy":
        steps.add(msg("Yield displacement"), "d_y = 2 * (d_u - E_m / F_y)", one.d_y, "m", symbols("EN 1998-1, B.3"))
    else:
        steps.add(msg("Yield displacement"), "d_y = F_y / sum_k", one.d_y, "m", symbols("Krakora 2014, 10"))
    steps.add(
        msg("Period; Γ cancels"),
        "T_star = 2 * pi * sqrt(m_star * d_y / F_y)",
        one.T_star,
        "s",
        symbols("EN 1998-1, B.4"),
    )
    _add_inverse(steps, one)
    return steps


def _add_inverse(steps: Steps, one: Oscillator) -> None:
    action, limit, annex = one.action, one.trial(one.a_g_max), symbols("EN 1998-1, B.5")
    steps.known |= action.shape._asdict() | {"gamma_I": action.gamma_I, "a_gR": action.a_gR}
    formula = f"d_t_star = d_u / ({action.displacement_factor} * Gamma)"
    steps.add(msg("Greatest target displacement"), formula, one.d_t_star_max, "m", symbols("EN 1998-1, 4.3.3.4.2.3"))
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
    steps.add(msg("Ground acceleration"), f"a_g_max = {inverse}", one.a_g_max, "m/s²", symbols("EN 1998-1, 3.2.2.2"))
    steps.add(msg("Compliance factor"), "alpha = a_g_max / (gamma_I * a_gR)", one.alpha, "", symbols("ÖNORM B 1998-3"))


@each_variant
def iteration_tables(earthquake: Earthquake) -> Iterator[Block]:
    for pushover in _governing(earthquake):
        if one := pushover.oscillator:
            yield from iteration_table(one, title(pushover))


def iteration_table(one: Oscillator, name: Value) -> list[Block]:
    columns = [
        Column(msg("step")),
        number("a_g", "m/s²", 4),
        number("S_e(T*)", "m/s²", 4),
        number("d*_et", "mm", 2),
        number("q_u", "", 3),
        number("d*_t", "mm", 2),
        Column(symbols("{factor:g}·Γ·d*_t", factor=one.action.displacement_factor), "mm", 2),
        number("d_u", "mm", 2),
    ]
    trials = one.iteration()
    rows: list[list[Cell]] = [
        [step, t.a_g, t.S_e, 1000 * t.d_et_star, t.q_u, 1000 * t.d_t_star, 1000 * t.needed, 1000 * one.d_u]
        for step, t in enumerate(trials, start=1)
    ]
    agreement = 100 * abs(trials[-1].a_g / one.a_g_max - 1)
    rows.append([msg("closed form"), one.a_g_max, *[None] * 6])
    caption = msg("Iteration of a_g: {title}. It ends {gap:.3f} % from the closed form", title=name, gap=agreement)
    return table(caption, columns, rows, strong=[-2])


def idealisation_table(results: Mapping[str, Earthquake | None]) -> list[Block]:
    columns = [VARIANT, DIRECTION, Column(msg("governing wall"))]
    columns += [Column(msg("α by {idealisation}", idealisation=word(name)), "", 3) for name in IDEALISATIONS]
    rows = [
        (
            variant_name(name),
            symbols(direction.direction),
            direction.governing.governing,
            *(direction.alpha_by(idealisation) for idealisation in IDEALISATIONS),
            word(direction.governing.idealisation),
        )
        for name, result in results.items()
        for direction in (result.directions.values() if result else ())
    ]
    return table(msg("α under both idealisations"), [*columns, Column(msg("used"))], rows)


def limit_state_table(*results: Mapping[str, Earthquake | None]) -> list[Block]:
    columns = [
        VARIANT,
        Column(msg("limit state")),
        DIRECTION,
        number("a_g", "m/s²", 3),
        number("d_u", "mm", 1),
        number("a_g,max", "m/s²", 3),
        number("α", "", 3),
    ]
    rows: list[list[Cell]] = []
    for name, result in (pair for by_variant in results for pair in by_variant.items()):
        for pushover in _governing(result) if result else ():
            action, d_u = pushover.action, 1000 * pushover.curve.d_u if pushover.curve else None
            rows.append(
                [
                    variant_name(name),
                    word(action.limit_state),
                    symbols(pushover.direction),
                    action.a_g,
                    d_u,
                    pushover.alpha * action.a_g,
                    pushover.alpha,
                ]
            )
    return table(msg("The other limit states, each under its own action"), columns, rows)
