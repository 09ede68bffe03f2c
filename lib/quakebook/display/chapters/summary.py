"""Chapter 8 and the first page: the verdict, and what it rests on."""

import datetime

from quakebook.analysis import stored
from quakebook.analysis.assessment import Assessment
from quakebook.analysis.checks import DOUBTS, Check, governing_check
from quakebook.analysis.members import subjects
from quakebook.analysis.result import VariantResult
from quakebook.analysis.rows import Row
from quakebook.display.figures import bars
from quakebook.display.variants import (
    each_variant,
    scope_of,
    variant_name,
)
from quakebook.display.views import View
from quakebook.display.vocabulary import VARIANT, word
from quakebook.glossary import LABELS
from quakebook.messages import Message, Note, Value, msg, some, symbols
from quakebook.structure.building import Building
from quakebook.typeset.blocks import Block, Bullets, Cell, Column, Figure, Paragraph, Table, Verdict, calculation, table
from quakebook.typeset.equation import Steps
from quakebook.typeset.language import reader
from quakebook.typeset.text import Capitalised
from quakebook.version import __version__

_GROUPS = {msg("earthquake"): ("earthquake",)} | {subject.label: subject.kinds for subject in subjects()}
_NO_HEAD = Column(symbols(""))
variant_table = View(stored.summary, msg("The variants"), "variant description diaphragm total_mass_t status")
requirement_table = View(
    stored.requirement,
    msg("α against the required α; PZ is the number of persons"),
    "variant consequence_class persons added_persons "
    "alpha_min alpha_existing alpha_1 alpha_4 alpha_required alpha status",
    arrange=lambda rows: (row | {"alpha_required": required_alpha(row["at_least"], row["at_most"])} for row in rows),
)


def title_block(building: Building) -> list[Block]:
    project = building.file.header.project
    today = datetime.date.today().strftime("%d.%m.%Y" if reader().language == "de" else "%Y-%m-%d")
    entries: dict[Message, Value | None] = {
        LABELS["project"]: project.title or building.name,
        msg("building"): building.name if project.title else None,
        LABELS["number"]: project.number,
        LABELS["address"]: project.address or "–",
        LABELS["client"]: project.client,
        LABELS["author"]: project.author or "–",
        LABELS["date"]: project.date or today,
        msg("program"): f"quakebook {__version__}",
        msg("input file"): building.document.path.name,
        msg("changed from the file"): tuple(f"{key} = {value}" for key, value in building.changed_keys.items()),
        symbols("SHA-256"): symbols(f"`{building.document.sha256}`"),
    }
    rows = tuple((Capitalised(label), value) for label, value in entries.items() if value)
    return [Table(None, (_NO_HEAD, _NO_HEAD), rows, style="titleblock")]


def _worst(result: VariantResult, kinds: tuple[str, ...]) -> Check:
    checks = tuple(check for check in result.checks if check.kind in kinds)
    worst = governing_check(checks)
    unchecked = next((check for check in checks if check.status == "not checked"), None)
    return unchecked if unchecked and (worst is None or worst.status == "passed") else worst or checks[0]


def required_alpha(lowest: float, highest: float) -> Value:
    return symbols("{low:.3f}" if lowest == highest else "{low:.3f} … {high:g}", low=lowest, high=highest)


def alpha_of(result: VariantResult, check: Check) -> float | None:
    if check.kind == "rocking" and check.name:
        return float(result.members["rocking"][check.name].alpha)
    return result.alpha if check.kind == "earthquake" else None


def check_detail(result: VariantResult, check: Check) -> Value | None:
    if (alpha := alpha_of(result, check)) is not None:
        return symbols("α\u00a0=\u00a0{alpha:.3f}", alpha=alpha)
    return _eta(check.utilisation)


def _eta(utilisation: float | None) -> Value | None:
    return None if utilisation is None else symbols("η\u00a0=\u00a0{eta:.3f}", eta=utilisation)


def verdict_table(assessment: Assessment) -> list[Block]:
    rows: list[list[Cell]] = []
    for name, result in assessment.variants.items():
        worst = [_worst(result, kinds) for kinds in _GROUPS.values()]
        further = tuple(check.kind for each in result.further.values() for check in each.checks)
        required = required_alpha(*result.requirement.bounds) if result.earthquake or result.variant.rocking else None
        verdicts = (Verdict(check.status, check_detail(result, check)) for check in worst)
        rows.append(
            [
                variant_name(name),
                Verdict(result.status),
                required,
                *verdicts,
                Verdict(_worst(result, further).status) if further else None,
            ]
        )
    return table(
        None,
        [
            VARIANT,
            Column(msg("overall")),
            Column(msg("required α")),
            *map(Column, _GROUPS),
            Column(msg("further checks")),
        ],
        rows,
    )


def check_name(check: Check) -> Value:
    return symbols("{kind}: {name}", kind=word(check.kind), name=check.name) if check.name else word(check.kind)


def what_governs(result: VariantResult) -> Message:
    check = result.governing
    if check is None and (result.earthquake or result.variant.rocking):
        return msg("The required α is not known closely enough for a verdict; see the warnings.")
    if check is None:
        return msg("The file has the input for no check.")
    if check.kind == "earthquake" and result.earthquake:
        pushover = result.earthquake.governing
        if check.status == "outside the method":
            return msg("α = {alpha:.3f} cannot be relied on; see the warnings.", alpha=pushover.alpha)
        return msg(
            "The earthquake in {direction} governs, at {wall}, with α = {alpha:.3f} against {required}.",
            direction=pushover.direction,
            wall=pushover.governing,
            alpha=pushover.alpha,
            required=required_alpha(*result.requirement.bounds),
        )
    if check.utilisation is None:
        return msg("Governed by {check}.", check=check_name(check))
    return msg("Governed by {check}, with η = {eta:.3f}.", check=check_name(check), eta=check.utilisation)


def findings(assessment: Assessment) -> list[Block]:
    results = assessment.variants
    items = tuple(
        symbols("{name}: {text}", name=variant_name(name), text=what_governs(each)) for name, each in results.items()
    )
    open_kinds = {
        check.kind: check.essential
        for each in results.values()
        for check in each.checks
        if check.status == "not checked" and not check.name
    }
    notes = list(_warnings(assessment))
    doubts = [str(index) for index, note in enumerate(notes, start=1) if note.code in DOUBTS]
    caveat = msg(
        "Not checked, in one variant or more: {checks}. The verdict holds only with the warnings ({count}) and the "
        "assumptions at the end of this report.",
        checks=tuple(word(kind) for kind in sorted(open_kinds, key=lambda kind: not open_kinds[kind])),
        count=len(notes) + len(assessment.building.document.remarks),
    )
    if doubts:
        caveat = msg("{caveat} These warnings bear on it directly: {numbers}.", caveat=caveat, numbers=some(doubts, 20))
    return [Bullets(items), Paragraph(caveat, boxed=True)]


@each_variant("")
def requirement_steps(result: VariantResult) -> list[Block]:
    r, clause = result.requirement, "ÖNORM B 1998-3"
    if r.alpha_1 is None or r.alpha_existing is None:
        return []
    steps = Steps(
        PZ=r.persons or 0,
        DeltaPZ=r.added_persons or 0,
        alpha_existing=r.alpha_existing,
        alpha_min=r.alpha_min,
        alpha_4=r.alpha_4 or 0,
    )
    if r.alpha_1_from == "table":
        steps.add(msg("Equal personal risk, from the file's table of P_f"), "alpha_1", r.alpha_1, "", clause)
    else:
        formula = "alpha_1 = (PZ * min(alpha_existing, 1) + DeltaPZ) / (PZ + DeltaPZ)"
        steps.add(msg("Equal personal risk, upper bound"), formula, r.alpha_1, "", "Strasser 2016, (4.18)")
    steps.add(
        msg("Required"), "alpha_req = min(1, max(alpha_1, alpha_existing, alpha_min, alpha_4))", r.lowest, "", clause
    )
    return calculation(msg("The required α"), steps)


def alpha_figure(assessment: Assessment) -> list[Block]:
    rows = tuple(
        bars.AlphaRow(
            variant_name(name), quake.directions["x"].alpha, quake.directions["y"].alpha, each.requirement.alpha
        )
        for name, each in assessment.variants.items()
        if (quake := each.earthquake)
    )
    return [Figure(msg("α by variant and direction"), bars.alphas, rows)] if rows else []


class _SideBySide(View):
    """A column for each variant."""

    def blocks(self, rows: list[Row], variants: int) -> list[Block]:
        names, found = list(dict.fromkeys(row["variant"] for row in rows)), list[Block]()
        for shown in (names[start : start + 5] for start in range(0, len(names), 5)):  # No more fit on a page.
            cells: dict[Value, dict[str, Cell]] = {}
            for row in (row for row in rows if row["variant"] in shown):
                own = cells.setdefault(check_name(Check(row["check"], row["name"])), {})
                own[row["variant"]] = Verdict(row["status"], _eta(row["utilisation"]))
            columns = [Column(msg("check")), *(Column(symbols("{name}", name=variant_name(name))) for name in shown)]
            found += table(
                self.caption, columns, ([key, *(own.get(name, "–") for name in shown)] for key, own in cells.items())
            )
        return found


check_tables = _SideBySide(stored.checks, msg("All checks; for an α, η is the required over the reached value"), "")


def utilisation_figure(assessment: Assessment) -> list[Block]:
    groups = []
    for title, kinds in _GROUPS.items():
        checks = [_worst(result, kinds) for result in assessment.variants.values()]
        if any(check.utilisation is not None for check in checks):
            failing = tuple(check.status != "passed" for check in checks)
            groups.append(
                bars.UtilisationPanel(Capitalised(title), tuple(check.utilisation for check in checks), failing)
            )
    content = (tuple(variant_name(name) for name in assessment.variants), tuple(groups))
    return (
        [Figure(msg("The highest utilisation of each kind; a hatched bar has not passed"), bars.utilisations, content)]
        if groups
        else []
    )


def _warnings(assessment: Assessment) -> dict[Note, list[str]]:
    """Each warning with its variants; those that put a pass in doubt first, and like with like."""
    found: dict[Note, list[str]] = {}
    for name, result in assessment.variants.items():
        for note in result.notes:
            found.setdefault(note, []).append(name)
    codes = list(dict.fromkeys(note.code for note in found))
    return dict(sorted(found.items(), key=lambda item: (item[0].code not in DOUBTS, codes.index(item[0].code))))


def warning_list(assessment: Assessment) -> list[Block]:
    variants = len(assessment.variants)
    rows: list[list[Cell]] = [
        [Paragraph(note.message, scope=scope_of(names, variants)).whole]
        for note, names in _warnings(assessment).items()
    ]
    rows += [[remark.message] for remark in assessment.building.document.remarks]
    numbered = [[index, *row] for index, row in enumerate(rows, start=1)]
    columns = [Column(msg("no.")), Column(msg("warning"))]
    return table(msg("Warnings"), columns, numbered) or [Paragraph(msg("There are no warnings."))]


def signature() -> list[Block]:
    rows = ((msg("Place and date"), msg("Stamp and signature of the engineer responsible")),)
    return [Table(None, (_NO_HEAD, _NO_HEAD), rows, style="signature")]
