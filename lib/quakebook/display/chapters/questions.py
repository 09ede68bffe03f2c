"""The answers to the owner's questions: added load, footing width and strengthening."""

from collections.abc import Iterator, Mapping

from quakebook.analysis.checks import Check
from quakebook.analysis.questions.added_load import LoadLimit
from quakebook.analysis.questions.strengthening import Attempt, Strengthening
from quakebook.analysis.result import VariantResult
from quakebook.display.chapters.summary import check_name, what_governs
from quakebook.display.variants import each_variant, variant_name
from quakebook.display.vocabulary import RESULT, VARIANT, not_checked, notices, number, word
from quakebook.glossary import LABELS
from quakebook.messages import Message, Value, msg, symbols
from quakebook.structure.building import Building
from quakebook.typeset.blocks import STATUS_WORDS, Block, Column, Paragraph, table
from quakebook.typeset.charts import Chart, charted, series

_SHOWN_ATTEMPTS, _HIGHEST_SHOWN = 12, 2.0


def missing_input(building: Building) -> list[Block]:
    given = (each.added_loads or each.measures or each.uncertainties for each in building.file.variants.values())
    return not_checked(given, msg("the file has no `added_loads`, `measures` or `uncertainties`."))


def _obstacle(check: Check) -> Value:
    return symbols("{check} ({status})", check=check_name(check), status=STATUS_WORDS[check.status])


def _doubts(result: VariantResult | None) -> list[Block]:
    return notices(note for note in result.notes if note.holds_back) if result else []


def _answer(limit: LoadLimit) -> Message:
    name, check, load = limit.given.name, limit.check, limit.load
    if check is None:
        return msg("{name}: no check fails up to {load:.2f} kN/m², where the search ends.", name=name, load=load or 0)
    if not load:
        return msg("{name}: nothing can be added. The obstacle is {check}.", name=name, check=_obstacle(check))
    return msg(
        "{name}: up to {load:.2f} kN/m², or {total:.0f} kN in all. Beyond that, the obstacle is {check}.",
        name=name,
        load=load,
        total=load * limit.area,
        check=_obstacle(check),
    )


@each_variant("")
def added_loads(limits: list[LoadLimit]) -> Iterator[Block]:
    for limit in limits:
        name = limit.given.name
        yield Paragraph(_answer(limit), boxed=True)
        if limit.check and limit.passes_again:
            yield Paragraph(
                msg(
                    "{name}: some heavier loads pass. Do not rely on that; a lighter building must stand too.",
                    name=name,
                )
            )
        if limit.unloaded:
            yield Paragraph(
                msg("{name}: these footings and slabs take none of it: {names}.", name=name, names=limit.unloaded),
                boxed=True,
            )
        yield from _doubts(limit.result)
        rows = [
            (word(kind), msg("none") if load is None else load, _obstacle(check) if check else msg("end of the search"))
            if check or limit.reaches(kind)
            else (word(kind), "–", msg("the load does not reach it"))
            for kind, (load, check) in limit.by_kind.items()
        ]
        columns = [Column(msg("check")), Column(msg("most load"), "kN/m²", 2), Column(msg("then"))]
        yield from table(msg("{name}: each kind of check by itself", name=name), columns, rows)
        yield from charted(msg("{name}: utilisation over the added load", name=name), _scan_chart(limit))


def _scan_chart(limit: LoadLimit) -> Chart:
    reach = max(2 * (limit.load or 0), 5.0)
    scan, lines = [(load, result) for load, result in limit.scan if load <= reach], []
    for kind in limit.by_kind:
        worst = [
            max((c.utilisation for c in result.checks if c.kind == kind and c.utilisation), default=None)
            for _, result in scan
        ]
        points = [(load, each) for (load, _), each in zip(scan, worst, strict=True) if each and each <= _HIGHEST_SHOWN]
        lines.append(series(word(kind), (load for load, _ in points), (each for _, each in points)))
    lines.append(series("", (0, scan[-1][0]), (1, 1), "faint"))
    return Chart(msg("added load [kN/m²]"), symbols("η"), tuple(lines))


def footing_widths(building: Building, widths: Mapping[str, dict[str, float | None]]) -> list[Block]:
    rows = [
        (variant_name(name), footing, loads.foundation.width, own[footing] or msg("none passes"))
        for name, own in widths.items()
        for footing, loads in building.variants[name].footings.items()
    ]
    columns = [
        VARIANT,
        Column(LABELS["foundation"]),
        Column(LABELS["width_m"], "m", 2),
        Column(msg("least width"), "m", 2),
    ]
    return table(msg("Footing widths"), columns, rows)


def _names(attempt: Attempt) -> Value:
    return tuple(each.name for each in attempt.measures) or msg("no measure")


@each_variant("")
def strengthening(found: Strengthening) -> Iterator[Block]:
    last = found.attempts[-1]
    if found.result is None:
        yield Paragraph(msg("None of the {count} sets of measures passes.", count=len(found.attempts)), boxed=True)
    elif not last.measures:
        yield Paragraph(msg("It passes without any measure."), boxed=True)
    else:
        yield Paragraph(
            msg("The cheapest set that passes is {names}, for {cost:.0f}.", names=_names(last), cost=last.cost),
            boxed=True,
        )
        yield Paragraph(what_governs(found.result))
    yield from _doubts(found.result)
    shown = found.attempts if len(found.attempts) <= _SHOWN_ATTEMPTS else (*found.attempts[: _SHOWN_ATTEMPTS - 1], last)
    rows = [
        (
            _names(each),
            each.cost,
            each.alpha,
            _obstacle(why) if isinstance(why := each.obstacle, Check) else why or STATUS_WORDS["passed"],
        )
        for each in shown
    ]
    caption = msg("{shown} of the {count} sets tried, by rising cost", shown=len(shown), count=len(found.attempts))
    columns = [Column(LABELS["measures"]), Column(LABELS["cost"], "", 0), number("α", "", 3), RESULT]
    yield from table(caption, columns, rows, strong=[-1] if found.result else [])
