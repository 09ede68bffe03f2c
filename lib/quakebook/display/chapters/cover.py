"""The cover: the project, the verdict, what the engineer has decided, and room for the seal."""

import datetime
import re
from collections.abc import Iterable, Mapping
from typing import Any

from quakebook.analysis.assessment import Assessment
from quakebook.analysis.result import VariantResult
from quakebook.display.chapters.summary import ELSEWHERE, NO_HEAD, for_members, warnings_of, what_governs
from quakebook.display.variants import scope_of, variant_name
from quakebook.display.vocabulary import VARIANT, word
from quakebook.glossary import DOUBTS, LABELS
from quakebook.messages import Message, Value, msg, symbols
from quakebook.structure.building import Building
from quakebook.typeset.blocks import Block, Cell, Column, Paragraph, Table, table
from quakebook.typeset.language import reader
from quakebook.typeset.text import Capitalised
from quakebook.version import __version__


def title_block(building: Building) -> list[Block]:
    project = building.file.header.project
    date = project.date or datetime.date.today().isoformat()
    date = re.sub(r"^(\d{4})-(\d\d)-(\d\d)$", r"\3.\2.\1", date) if reader().language == "de" else date
    entries: dict[Message, Value | None] = {
        LABELS["project"]: project.title,
        msg("building"): building.name if project.title else None,
        LABELS["number"]: project.number,
        LABELS["address"]: project.address,
        LABELS["client"]: project.client,
        LABELS["submitted"]: variant_name(building.submitted) if len(building.file.variants) > 1 else None,
        LABELS["author"]: project.author,
        LABELS["date"]: date,
        msg("program"): f"quakebook {__version__}",
        msg("input file"): building.document.path.name,
        msg("changed from the file"): tuple(f"{key} = {value}" for key, value in building.changed_keys.items()),
        symbols("SHA-256"): symbols(f"`{building.document.sha256}`"),
    }
    rows = tuple((Capitalised(label), value) for label, value in entries.items() if value)
    return [Table(None, (NO_HEAD, NO_HEAD), rows, style="titleblock")]


def findings(assessment: Assessment) -> list[Block]:
    """Of the submitted variant, with the decisions on which any of the verdicts rests."""
    results, name = assessment.variants, assessment.building.submitted
    notes, scope = warnings_of(assessment.only(name)), scope_of([name], len(results))
    governing = Paragraph(what_governs(results[name]), scope=scope)
    caveat = msg(
        "The verdict holds only with the warnings ({count}) and the assumptions at the end of this report.",
        count=len(notes) + len(assessment.building.document.remarks),
    )
    if doubts := sum(note.holds_back for note, _ in notes):
        caveat = msg("{caveat} Doubts among them, which hold back a pass: {count}.", caveat=caveat, count=doubts)
    missing = (Paragraph(note.message, boxed=True, scope=scope) for note, _ in notes if note.code.startswith("checks_"))
    return [governing, *missing, *_acceptances(results), *_elsewhere(results), Paragraph(caveat, boxed=True)]


def _acceptances(results: Mapping[str, VariantResult]) -> list[Block]:
    rows: list[list[Cell]] = []
    for row, names in _in_variants({name: each.variant.accepted for name, each in results.items()}).items():
        others = tuple(
            symbols("{name}\u00a0" * (len(results) > 1) + "{alpha:.3f}", name=variant_name(name), alpha=each.alpha)
            for name in names
            for each in results[name].cross_checks
            if each.code == row.name and (not row.members or each.pier in row.members)
        )
        rows.append([for_members(DOUBTS[row.name], row.members), _only(names, results), others or None, row.reason])
    columns = [Column(msg("accepted by the engineer")), VARIANT, Column(msg("α without it")), Column(LABELS["reason"])]
    return table(None, columns, rows)


def _only(names: list[str], results: Mapping[str, VariantResult]) -> Value | None:
    return scope_of(names, len(results)) if len(names) < len(results) else None


def _elsewhere(results: Mapping[str, VariantResult]) -> list[Block]:
    rows = (
        (for_members(tuple(map(word, row.checks)), row.members), _only(names, results), row.name)
        for row, names in _in_variants(
            {name: each.variant.verified_elsewhere for name, each in results.items()}
        ).items()
    )
    return table(None, [Column(ELSEWHERE), VARIANT, Column(msg("where"))], rows)


def _in_variants(rows: Mapping[str, Iterable[Any]]) -> dict[Any, list[str]]:
    found: dict[Any, list[str]] = {}
    for name, row in ((name, row) for name, own in rows.items() for row in own):
        found.setdefault(row, []).append(name)
    return found


def signature() -> list[Block]:
    rows = ((msg("Place and date"), msg("Stamp and signature of the engineer responsible")),)
    return [Table(None, (NO_HEAD, NO_HEAD), rows, style="signature")]
