"""All methods side by side."""

from collections.abc import Iterator

from quakebook.analysis.comparison import Outcome, outcomes
from quakebook.analysis.result import VariantResult
from quakebook.display.variants import each_variant
from quakebook.display.vocabulary import DIRECTION, number, yes_or_no
from quakebook.messages import msg, symbols
from quakebook.typeset.blocks import Block, Column, table
from quakebook.typeset.charts import Chart, charted, series


@each_variant("")
def methods(result: VariantResult) -> Iterator[Block]:
    found = outcomes(result)
    columns = [DIRECTION, Column(msg("method")), number("T", "s", 3), number("F_b", "kN", 1), number("d_top", "mm")]
    rows = [
        (o.direction, o.method, o.T, o.F_b, None if o.d is None else 1000 * o.d, o.alpha, yes_or_no(o.applies))
        for o in found
    ]
    yield from table(
        msg("The methods compared"), [*columns, number("α", "", 3), Column(msg("within its conditions"))], rows
    )
    directions = dict.fromkeys(each.direction for each in found)
    charts = (_chart([each for each in found if each.direction == name]) for name in directions)
    yield from charted(msg("Base shear and top displacement by each method"), *charts)


def _chart(found: list[Outcome]) -> Chart:
    curves = [series(msg("capacity"), 1000 * each.curve[0], each.curve[1], "main") for each in found if each.curve]
    points = [series(each.method, [1000 * each.d], [each.F_b], "point") for each in found if each.d is not None]
    return Chart(symbols("d [mm]"), symbols("F_b [kN]"), (*curves, *points), found[0].direction)
