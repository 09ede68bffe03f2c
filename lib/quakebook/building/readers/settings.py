"""The first sheet of a workbook: all that is in no table, and the names of the variants."""

from collections.abc import Iterator
from typing import NamedTuple

from quakebook.building.problems import Place, Problem, refusal
from quakebook.building.readers import units, words
from quakebook.building.readers.cells import put, read_cell, with_unit
from quakebook.building.readers.findings import Findings
from quakebook.building.readers.grid import Cell, Grid, column_letter
from quakebook.building.readers.heads import Head, WordedHeads
from quakebook.building.readers.layout import SETTINGS, TEXT, has_setting, setting_keys
from quakebook.building.readers.numbers import Evidence, decimal_signs
from quakebook.building.readers.synonyms import REMARK_HEADS, folded
from quakebook.building.readers.table import TableReader
from quakebook.building.schema.keys import unit_of
from quakebook.building.schema.variant import EXISTING
from quakebook.building.tree import Node, alike, spelt_as
from quakebook.building.validation import unknown_key
from quakebook.messages import hint, msg

_COLUMNS = dict.fromkeys(("variant", "key", "value", "unit", "meaning"), TEXT)
_NO_VARIANTS = REMARK_HEADS | {"note", "unit", "einheit"}


class _Setting(NamedTuple):
    owner: Node
    head: Head
    cell: Cell
    place: Place


def is_existing(variant: str) -> bool:
    return alike(variant) in ("", EXISTING, "bestand")


def read_settings(root: Node, grid: Grid, findings: Findings) -> None:
    settings = list((_in_columns if grid.legend else _in_rows)(root, grid, findings))
    signs = decimal_signs(each.cell for each in settings)
    seen: dict[tuple[int, str], int] = {}
    for owner, head, cell, place in settings:
        key = head.key
        if not (value := read_cell(cell, head, setting_keys()[key], Evidence(signs, signs), place, findings)):
            continue
        if seen.setdefault((id(owner.value), key), place.line) != place.line:
            message = msg("This key is given twice, here and in line {line}.", line=seen[id(owner.value), key])
            findings.problems.append(Problem(place, key, message))
        if grid.legend and not has_setting(key, is_variant=owner is not root):
            findings.problems.append(Problem(place, key, msg("This cannot be set in this column.")))
        elif not (grid.legend and key == "based_on" and is_existing(cell.text)):
            put(owner, key, value)


def _declared(root: Node, name: str, place: Place) -> Node:
    return root.entries.setdefault("variants", Node({}, place)).entries.setdefault(name, Node({}, place))


def _in_columns(root: Node, grid: Grid, findings: Findings) -> Iterator[_Setting]:
    """A row for each setting, and a column for each variant."""
    legend, heads = grid.legend, WordedHeads(setting_keys(), SETTINGS)
    assert legend
    tops = (at for at, row in enumerate(grid.rows) if any(each.text and is_existing(each.text) for each in row.cells))
    if (start := next(tops, None)) is None:
        allowed = words.head(SETTINGS, "setting", legend.language), words.choice("", EXISTING, legend.language)
        message = msg("No row of column heads was found. Allowed: {allowed}.", allowed=allowed)
        raise refusal(grid.place(grid.rows[0].line), message)
    top, body = grid.rows[start], grid.rows[start + 1 :]
    findings.unread_rows(grid, grid.rows[:start])
    own = {folded(words.head(SETTINGS, "setting", language)) for language in words.LANGUAGES}
    headed = [index for index, cell in enumerate(top.cells) if cell.text]
    labels, *filled = sorted(headed, key=lambda index: folded(top.at(index).text) not in own)
    owners: dict[int, Node] = {}
    for index in (index for index in filled if folded(top.at(index).text) not in _NO_VARIANTS):
        text, place = top.at(index).text, grid.place(top.line, index)
        name = "" if is_existing(text) else text
        if spelt_as(name, legend.variants) in legend.variants:
            findings.problems.append(Problem(place, "", msg('The name "{name}" is used twice.', name=text)))
        owners[index], legend.variants[name] = _declared(root, name, place) if name else root, column_letter(index)
    others = {index for row in body for index, cell in enumerate(row.cells) if cell.text} - {labels, *owners}
    findings.ignored_columns(grid, top.line, {index: top.at(index).text for index in sorted(others)}, body)
    for row in body:
        label, place = row.at(labels).text, grid.place(row.line, labels)
        if isinstance(head := heads.read(label[:200]) if label else None, Head):
            legend.heads.setdefault(head.key, (place, label))
            findings.stale_cells(grid, row, owners)
            yield from (_Setting(owner, head, row.at(at), grid.place(row.line, at)) for at, owner in owners.items())
        elif label or any(row.at(index).text or row.at(index).fault for index in owners):
            advice = hint(label, (words.head(SETTINGS, key, legend.language) for key in setting_keys()))
            is_about_unit = head is not None and "unit" in head.template
            message = (
                head if head and is_about_unit else msg('"{name}" is not defined. {hint}', name=label, hint=advice)
            )
            findings.problems.append(Problem(place, "", message))


def _in_rows(root: Node, grid: Grid, findings: Findings) -> Iterator[_Setting]:
    """A row for each variant's key, as earlier releases wrote it."""
    keys = {key.casefold(): key for key in setting_keys()}
    rows = [
        (row, {head.key: index for index, head in columns.items()})
        for row, columns in TableReader(_COLUMNS).cells(grid, findings)
    ]
    if rows and not {"key", "value"} <= set(rows[0][1]):
        message = msg("No row of column heads was found. Allowed: {allowed}.", allowed=tuple(_COLUMNS))
        raise refusal(grid.place(rows[0][0].line), message)
    # A name that differs from a described one only in case, spacing or punctuation means that variant.
    described = [
        row.at(at["variant"]).text for row, at in rows if "variant" in at and row.at(at["key"]).text == "description"
    ]
    for row, at in rows:
        typed, place = row.at(at["key"]).text, grid.place(row.line, at["value"])
        variant = row.at(at["variant"]).text if "variant" in at else ""
        if (key := keys.get(typed.casefold())) is None:
            findings.problems.append(
                Problem(grid.place(row.line, at["key"]), typed, unknown_key(typed, tuple(keys.values())))
            )
            continue
        cell, unit = row.at(at["value"]), row.at(at.get("unit", len(row.cells)))
        findings.unread_cells(
            grid, row, (at[each] for each in ("unit", "meaning") if each in at and row.at(at[each]).text != "1")
        )
        if unit_of(key) or units.looks_like_unit(unit.text):
            cell = with_unit(cell, unit)
        if variant not in described:
            variant = next((name for name in described if folded(name) == folded(variant) != ""), variant)
            variant = variant if variant in described else spelt_as(variant, root.child("variants").entries)
        owner = root if is_existing(variant) else _declared(root, variant, place)
        yield _Setting(owner, Head(key, None, 0), cell, place)
