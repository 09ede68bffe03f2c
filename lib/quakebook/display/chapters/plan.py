"""The building in plan: the analyses that replace the hand method, and how they compare with it."""

from collections.abc import Iterator, Mapping

from quakebook.analysis.earthquake import tables
from quakebook.analysis.earthquake.alpha import DirectionResult, Earthquake, weakest
from quakebook.analysis.earthquake.systems import Pushover
from quakebook.analysis.earthquake.torsion import PlanPushover, stiffness_centre
from quakebook.analysis.result import VariantResult
from quakebook.display.chapters import n2
from quakebook.display.figures import curves, drawings
from quakebook.display.variants import Results, each_variant, parts_of, unless_given, variant_name
from quakebook.display.views import View
from quakebook.formulas.arrays import array
from quakebook.messages import Message, msg, symbols
from quakebook.structure.masses import Point
from quakebook.structure.model import Structure
from quakebook.typeset.blocks import Block, Bullets, Figure, calculation
from quakebook.typeset.charts import Chart, charted, series

missing_input = unless_given(
    "variant.is_analysed_in_plan", msg("torsion needs rigid floors and the positions of the walls.")
)
missing_curves = unless_given("variant.capacity_curves", msg("the file has no capacity curves."))
analysis_table = View(
    tables.analyses,
    msg("The analyses; the bold ones govern"),
    "push line pattern eccentricity? F_y_kN d_u_mm T_star_s alpha ends_at",
)
governing_table = View(
    tables.governing_analyses,
    msg("The analysis that governs each direction"),
    "push line pattern eccentricity? m_star_t gamma F_y_kN d_u_mm T_star_s alpha ends_at",
)
alpha_table = View(
    tables.directions,
    msg("α beside that of the hand method"),
    "variant direction alpha_hand_method alpha_centric alpha",
)
curve_table = View(
    tables.given_curves,
    msg("N2 on the given curves"),
    "curve direction pattern m_star_t gamma F_y_kN d_u_mm T_star_s alpha",
)


def beyond_hand_method(results: Results) -> dict[str, Earthquake | None]:
    """The results of those variants in which other analyses replace the hand method."""
    found = parts_of(results, "earthquake")
    return {name: each if each and not each.directions["x"].by_hand else None for name, each in found.items()}


def other_limit_states(results: Results) -> list[Block]:
    return n2.other_limit_states(parts_of(results, "limit_states"))


@each_variant("variant")
def plan_figure(variant: Structure) -> list[Block]:
    if not (variant.plan and variant.has_positions and variant.gravity):
        return []
    piers = VariantResult(variant).capacities["linear"]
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


@each_variant("earthquake")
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
        charts.append(Chart(curves.TOP_DISPLACEMENT, curves.BASE_SHEAR, lines, governing.title))
    return charted(msg("The capacity curves"), *charts)


def _hand_twin(direction: DirectionResult) -> list[Pushover]:
    """The hand method's system for the governing line and pattern."""
    governing = direction.governing
    return [
        one for one in direction.systems if (one.line, one.pattern.name) == (governing.line, governing.pattern.name)
    ]


def comparison(results: Mapping[str, Earthquake | None]) -> Iterator[Block]:
    yield from alpha_table(results)
    reasons = [
        symbols("{name}, {direction}: {why}", name=variant_name(name), direction=each.direction, why=why)
        for name, result in results.items()
        for each in (result.directions.values() if result else ())
        if (why := _difference(each))
    ]
    yield from [Bullets(tuple(reasons))] if reasons else []


def _difference(direction: DirectionResult) -> Message | None:
    one, twins = direction.governing, _hand_twin(direction)
    if not (one.curve and twins and (hand := twins[0].curve)):
        return None
    if getattr(one, "runs_ahead", False):
        return msg(
            "The hand method takes the floors as rigid. In the frame, {wall} runs ahead between soft floors and is "
            "lost while the house as a whole has reached {share:.0f} % of the hand method's d_u.",
            wall=one.governing,
            share=100 * one.curve.d_u / hand.d_u,
        )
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


@each_variant("given_curves")
def given_curve_steps(pushovers: list[Pushover]) -> Iterator[Block]:
    for name in dict.fromkeys(one.direction for one in pushovers):
        one = weakest(each for each in pushovers if each.direction == name)
        panels = tuple(panel._replace(title=one.governing) for panel in n2.n2_panels([one]))
        yield from calculation(msg("N2 in closed form: {title}", title=one.governing), n2.pushover_steps(one))
        yield Figure(
            msg("The curve {name}, its idealisations and the demand", name=one.governing),
            curves.curve_and_demand,
            panels[0],
        )
