"""The conclusion, in the words that the checks allow."""

from collections.abc import Iterator

from quakebook.analysis.checks import Check, governing_check
from quakebook.analysis.members import grouped
from quakebook.analysis.verdict.coverage import topic_of
from quakebook.building.listing import differences, sections
from quakebook.building.schema.base import Remarked
from quakebook.display.chapters.summary import required_alpha, what_governs
from quakebook.display.variants import State, each_state
from quakebook.display.vocabulary import RESULT, number, word
from quakebook.messages import Message, msg, some, symbols
from quakebook.structure.building import EXISTING
from quakebook.typeset.blocks import Block, Bullets, Cell, Column, Paragraph, Verdict, table


@each_state
def conclusion(state: State) -> Iterator[Block]:
    result = state.result
    what = (
        msg("the existing building")
        if state.name == EXISTING
        else msg('the building after the conversion "{name}"', name=state.name)
    )
    statements = {
        "passed": msg("All checks of this calculation hold for {what}.", what=what),
        "failed": msg("Not all checks hold for {what}. Its structural safety is not verified.", what=what),
        "outside the method": msg(
            "The method does not cover {what} in all points. Its structural safety is not verified.", what=what
        ),
    }
    unfinished = msg(
        "The calculation is not complete for {what}. Its structural safety is not yet verified.", what=what
    )
    parts = {"statement": statements.get(result.status, unfinished), "governs": what_governs(result)}
    yield Paragraph(symbols("{statement} {governs}", **parts), boxed=True)
    if result.alpha is not None and (result.governing and result.governing.kind) != "earthquake":
        values = {"alpha": result.alpha, "required": required_alpha(*result.requirement.bounds)}
        yield Paragraph(
            msg(
                "Under the earthquake the walls reach α = {alpha:.3f} in their plane, and {required} is required.",
                **values,
            )
        )
    yield from _shortfalls([each for each in result.checks if each.status in ("failed", "outside the method")])
    if conditions := tuple(_conditions(state)):
        yield Paragraph(msg("The result holds on these conditions:"))
        yield Bullets(conditions)


def _shortfalls(checks: list[Check]) -> list[Block]:
    rows: list[list[Cell]] = []
    for own in grouped((f"{each.kind} {each.status} {each.cause}", each) for each in checks).values():
        worst, names = governing_check(own) or own[0], tuple(_member(each) for each in own if each.name)
        rows.append(
            [
                word(worst.kind),
                names or None,
                worst.utilisation,
                Verdict(worst.status),
                worst.cause and word(worst.cause),
            ]
        )
    columns = [Column(msg("check")), Column(msg("members")), number("η_max"), RESULT, Column(msg("cause"))]
    return table(msg("What does not hold"), columns, rows)


def _member(check: Check) -> Message:
    return symbols("{name} ({where})" if check.where else "{name}", name=check.name or "", where=check.where)


def _conditions(state: State) -> Iterator[Message]:
    result = state.result
    if any(differences(state.existing, state.given)):
        yield msg("The measures are built as they are listed here.")
    if places := some(check.elsewhere for check in result.checks if check.elsewhere):
        yield msg("The checks that are made elsewhere hold: {places}.", places=places)
    if topics := some((word(topic_of(check.kind)) for check in result.checks if check.is_missing), 20):
        yield msg("The missing checks are made: {topics}.", topics=topics)
    if doubts := some(word(note.code) for note in result.notes if note.reason):
        yield msg("The reasons hold for which these doubts are accepted: {doubts}.", doubts=doubts)
    if any(isinstance(each, Remarked) and each.assumed for _, each in sections(state.given)):
        yield msg("The assumed inputs are confirmed on site or in the archive.")
