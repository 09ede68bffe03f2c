"""The short result that the command line prints."""

import textwrap
from collections.abc import Sequence
from itertools import groupby

from quakebook.analysis.assessment import Assessment
from quakebook.building.readers.words import choice
from quakebook.display.chapters import summary
from quakebook.display.variants import variant_name
from quakebook.display.vocabulary import RESULT, number, word
from quakebook.glossary import DOUBTS, LABELS
from quakebook.messages import msg, some, symbols
from quakebook.notes import Note
from quakebook.published.comparison import Comparison
from quakebook.typeset.blocks import STATUS_WORDS, Cell, Column, Table, Verdict
from quakebook.typeset.language import reader
from quakebook.typeset.text import plain

_ONLY_IN_REPORT = ("linear", "time_history", "ambient", "measured_modes", "added_loads", "measures", "uncertainties")


def assessment_text(assessment: Assessment, *, brief: bool = False) -> str:
    lines = [plain(assessment.building.name)]
    lines += (f"  {key} = {value}" for key, value in assessment.building.changed_keys.items())
    lines += (f"! {plain(remark.message)}" for remark in assessment.building.document.remarks)
    for name, result in assessment.variants.items():
        head = (
            f"{plain(variant_name(name))}: {plain(STATUS_WORDS[result.status])}. {plain(summary.what_governs(result))}"
        )
        if brief:
            lines.append(f"  {head}")
            continue
        made = [check for check in result.checks if check.is_made]
        rows: list[tuple[Cell, ...]] = [
            (
                summary.check_name(check),
                check.alpha,
                check.utilisation,
                Verdict(check.status, word(check.cause) if check.cause else None),
                check.where if check.status != "passed" else None,
            )
            for check in made
        ]
        columns = (Column(msg("check")), number("α", "", 3), number("η", "", 3), RESULT, Column(msg("where")))
        lines += ["", head, textwrap.indent(Table(None, columns, tuple(rows)).text(), "  ")]
        if places := some(check.elsewhere for check in result.checks if check.elsewhere):
            lines.append("  " + plain(msg("Verified elsewhere: {places}", places=places)))
        if more := tuple(
            LABELS[key] for key in _ONLY_IN_REPORT if getattr(assessment.building.file.variants[name], key)
        ):
            lines.append("  " + plain(msg("In the report: {parts}", parts=more)))
        lines += map(_note_text, result.notes)
    return "\n".join(lines)


def _note_text(note: Note) -> str:
    """A doubt is marked, and says what the file can do about it."""
    parts = [note.message]
    if note.reason:
        parts.append(msg("Accepted: {reason}", reason=note.reason))
    elif note.keys:
        parts.append(msg("Keys: {keys}.", keys=tuple(symbols(f"`{key}`") for key in note.keys)))
    if note.holds_back and note.code in DOUBTS:
        code = choice("name", note.code, reader().language) if reader().word_for_key("accepted") else note.code
        parts.append(msg("To accept it, list {code} under `accepted`, with a `reason`.", code=symbols(f"`{code}`")))
    mark = "  ! " if note.holds_back else "  - "
    return textwrap.fill(" ".join(map(plain, parts)), 110, initial_indent=mark, subsequent_indent="    ")


def comparison_text(rows: Sequence[Comparison]) -> str:
    width = min(max(len(row.quantity) for row in rows), 70)
    lines = []
    for source, group in groupby(rows, key=lambda row: row.source):
        lines += ["", source, f"  {'quantity':{width}} {'printed':>12} {'computed':>12} {'tolerance':>10}"]
        for row in group:
            numbers = f"{row.printed:12.10g} {row.computed:12.7g} {row.tolerance:10.2g}"
            verdict = "MISS" if not row.holds else "ok" if row.corrected is None else f"ok against {row.corrected:.10g}"
            lines.append(f"  {row.quantity:{width}} {numbers}  {verdict}")
            lines += textwrap.wrap(row.note, 116, initial_indent=" " * 6, subsequent_indent=" " * 6)
    missed = sum(not row.holds for row in rows)
    return "\n".join([*lines[1:], "", f"{len(rows) - missed} of {len(rows)} values hold."])
