"""The building in plan: the analyses that replace the hand method, and how they compare with it."""

from collections.abc import Iterator, Mapping

from quakebook.analysis.earthquake import DirectionResult, Earthquake, walls_of, weakest
from quakebook.analysis.systems import Pushover
from quakebook.analysis.torsion import PlanPushover, stiffness_centre
from quakebook.building.schema.labels import LABELS
from quakebook.display import n2
from quakebook.display.blocks import (
    Block,
    Bullets,
    Cell,
    Column,
    Figure,
    calculation,
    each_variant,
    table,
    variant_name,
)
from quakebook.display.figures import curves, drawings
from quakebook.display.figures.charts import Chart, line_charts, series
from quakebook.display.text import symbols
from quakebook.display.vocabulary import DIRECTION, PATTERN, VARIANT, not_checked, number, word
from quakebook.formulas.arrays import array
from quakebook.messages import Message, Value, msg
from quakebook.structure.building import Building
from quakebook.structure.masses import Point
from quakebook.structure.model import Structure

_FAULTS = {
    "crushed": msg("fails under gravity"),
    "unstable": msg("turns freely"),
    "not converged": msg("not converged"),
}
_ENDINGS = {"strength drop": msg("80 % of the peak"), "stability cap": symbols("d_θ")}


def missing_input(building: Building) -> list[Block]:
    given = (variant.checks_torsion or variant.model == "equivalent_frame" for variant in building.variants.values())
    return not_checked(given, msg("torsion needs rigid floors and the positions of the walls."))


def beyond_hand_method(results: Mapping[str, Earthquake | None]) -> dict[str, Earthquake | None]:
    """The results of those variants in which other analyses replace the hand method."""
    return {name: each if each and not each.directions["x"].by_hand else None for name, each in results.items()}


@each_variant
def plan_figure(variant: Structure) -> list[Block]:
    if not (variant.plan and variant.has_positions):
        return []
    piers = walls_of(variant)[1]["linear"]
    walls, mass, e = [pier.wall for pier in piers], variant.masses.centre(), variant.factors.accidental_eccentricity
    (left, bottom), (width, depth) = variant.plan.corner, variant.plan.size

    def shown(*points: Point) -> tuple[Point, ...]:
        in_file = map(variant.drawn.path.parts.axes.to_file, points) if variant.drawn else points
        return tuple((round(x, 4), round(y, 4)) for x, y in in_file)

    # A drawn house has too many piers to name them all.
    longest = {wall.line: wall.name for wall in sorted(walls, key=lambda wall: round(wall.length, 6))}
    names = {name: line for line, name in longest.items()} if variant.drawn else {w.name: w.name for w in walls}
    centres = shown(mass, stiffness_centre(walls, array([pier.k for pier in piers])))
    caption = msg(
        "The plan. The centre of mass is at {mass:.2f} m, the cantilevers' centre of stiffness at {stiffness:.2f} m",
        mass=centres[0],
        stiffness=centres[1],
    )
    drawing = drawings.PlanDrawing(
        shown((left, bottom), (left + width, bottom), (left + width, bottom + depth), (left, bottom + depth)),
        tuple(drawings.PlanWall(names.get(wall.name, ""), shown(*wall.ends), wall.thicknesses[0]) for wall in walls),
        centres[0],
        centres[1],
        shown(*((mass[0] + dx * e * width, mass[1] + dy * e * depth) for dx, dy in ((1, 0), (-1, 0), (0, 1), (0, -1)))),
        e,
    )
    return [Figure(caption, drawings.plan_drawing, drawing)]


def ending_of(pushover: Pushover) -> Value:
    details = pushover.details()
    if pushover.fault:
        return _FAULTS[pushover.fault]
    if pushover.capped or details.get("ending") in _ENDINGS:
        return _ENDINGS[str(details.get("ending", "stability cap"))]
    if isinstance(member := details.get("member"), dict):
        kind, failure = word(member["kind"]), word(member["failure"])
        return symbols("{wall}, {storey}, {kind} {number}: {failure}", **member | {"kind": kind, "failure": failure})
    return pushover.governing


@each_variant
def analysis_table(earthquake: Earthquake) -> list[Block]:
    columns = [
        DIRECTION,
        Column(LABELS["line"]),
        PATTERN,
        number("e", "%", 0),
        number("F_y", "kN", 0),
        number("d_u", "mm", 1),
        number("T*", "s", 3),
        number("α", "", 3),
        Column(msg("the curve ends at")),
    ]
    pushovers, governing = earthquake.pushovers, [direction.governing for direction in earthquake.directions.values()]
    eccentric, rows = any(one.eccentricity for one in pushovers), list[list[Cell]]()
    for one in pushovers:
        case: list[Cell] = [f"{'+' if one.sign > 0 else '−'}{one.direction}", one.line, word(one.pattern.name)]
        results: list[Cell] = [one.curve.F_y, 1000 * one.curve.d_u, one.T_star] if one.curve else [None] * 3
        alpha = None if one.fault == "not converged" else one.alpha
        rows.append([*case, 100.0 * one.eccentricity if eccentric else None, *results, alpha, ending_of(one)])
    strong = [index for index, one in enumerate(pushovers) if any(one is each for each in governing)]
    return table(msg("The {count} analyses; the bold ones govern", count=len(rows)), columns, rows, strong)


@each_variant
def curve_figure(earthquake: Earthquake) -> list[Block]:
    charts = []
    for direction in earthquake.directions.values():
        governing = direction.governing
        drawn = [(msg("other analyses"), one, "faint") for one in direction.pushovers if one.line == governing.line]
        drawn += [(msg("hand method"), one, "line") for one in _hand_twin(direction)]
        lines = tuple(
            series(name, [1000 * d for d in one.curve.d], one.curve.F, look)  # type: ignore[arg-type]
            for name, one, look in (*drawn, (msg("governing"), governing, "main"))
            if one.curve
        )
        charts.append(Chart(curves.TOP_DISPLACEMENT, curves.BASE_SHEAR, lines, n2.title(governing)))
    return [Figure(msg("The capacity curves"), line_charts, tuple(charts))]


def _hand_twin(direction: DirectionResult) -> list[Pushover]:
    """The hand method's system for the governing line and pattern."""
    governing = direction.governing
    return [
        one for one in direction.systems if (one.line, one.pattern.name) == (governing.line, governing.pattern.name)
    ]


def comparison(results: Mapping[str, Earthquake | None]) -> Iterator[Block]:
    columns = [
        VARIANT,
        DIRECTION,
        *(Column(head, "", 3) for head in (msg("hand method"), msg("without eccentricity"), msg("governing"))),
    ]
    pairs = [
        (name, each)
        for name, result in results.items()
        if result
        for each in result.directions.values()
        if each.systems
    ]
    rows = [
        (
            variant_name(name),
            symbols(each.direction),
            weakest(each.systems).alpha,
            weakest(one for one in each.pushovers if not one.eccentricity).alpha,
            each.alpha,
        )
        for name, each in pairs
    ]
    yield from table(msg("α beside that of the hand method"), columns, rows)
    reasons = [
        symbols("{name}, {direction}: {why}", name=variant_name(name), direction=each.direction, why=why)
        for name, each in pairs
        if (why := _difference(each))
    ]
    yield from [Bullets(tuple(reasons))] if reasons else []


def _difference(direction: DirectionResult) -> Message | None:
    one, twins = direction.governing, _hand_twin(direction)
    if not (one.curve and twins and (hand := twins[0].curve)):
        return None
    ratios = msg(
        "Against the hand method under the same pattern, the strength is {F:.2f} times, "
        "d_u {d:.2f} times and T* {T:.2f} times as great.",
        F=one.curve.F_y / hand.F_y,
        d=one.curve.d_u / hand.d_u,
        T=one.T_star / twins[0].T_star,
    )
    if not isinstance(one, PlanPushover):
        return ratios
    return msg(
        "{ratios} As the floor turns, {wall} moves {twist:.2f} times as far as the centre of mass.",
        ratios=ratios,
        wall=one.governing,
        twist=one.twist,
    )


@each_variant
def given_curve_results(pushovers: list[Pushover]) -> Iterator[Block]:
    columns = [
        Column(LABELS["curve"]),
        DIRECTION,
        PATTERN,
        number("m*", "t", 1),
        number("Γ", "", 3),
        number("F_y", "kN", 1),
    ]
    columns += [number("d_u", "mm", 1), number("T*", "s", 3), number("α", "", 3)]
    rows = [
        (
            one.governing,
            symbols(one.direction),
            word(one.pattern.name),
            one.m_star,
            one.pattern.gamma,
            one.curve.F_y,
            1000 * one.curve.d_u,
            one.T_star,
            one.alpha,
        )
        for one in pushovers
        if one.curve
    ]
    yield from table(msg("N2 on the given curves"), columns, rows)
    for name in dict.fromkeys(one.direction for one in pushovers):
        one = weakest(each for each in pushovers if each.direction == name)
        panels = tuple(panel._replace(title=one.governing) for panel in n2.n2_panels([one]))
        yield from calculation(msg("N2 in closed form: {title}", title=one.governing), n2.pushover_steps(one))
        yield Figure(
            msg("The curve {name}, its idealisations and the demand", name=one.governing),
            curves.curve_and_demand,
            panels[0],
        )


def missing_curves(building: Building) -> list[Block]:
    return not_checked(
        (each.capacity_curves for each in building.variants.values()), msg("the file has no capacity curves.")
    )
