"""A whole building in one XLSX workbook."""

from quakebook.building.problems import InputError, Place, Problem, refusal
from quakebook.building.readers import units
from quakebook.building.readers.cells import put, read_cell, with_unit
from quakebook.building.readers.findings import Findings
from quakebook.building.readers.grid import Grid
from quakebook.building.readers.heads import Head
from quakebook.building.readers.layout import (
    DRAWN,
    SETTINGS,
    TEXT,
    TRANSLATIONS,
    TableLayout,
    setting_keys,
    sheet_keys,
    table_layouts,
)
from quakebook.building.readers.numbers import Evidence, decimal_signs
from quakebook.building.readers.synonyms import folded
from quakebook.building.readers.table import TableReader
from quakebook.building.readers.xlsx_file import Workbook
from quakebook.building.schema.keys import unit_of
from quakebook.building.schema.variant import EXISTING
from quakebook.building.tree import Node, alike, spelt_as
from quakebook.building.validation import unknown_key
from quakebook.messages import closest, hint, msg

SETTING_COLUMNS = dict.fromkeys(("variant", "key", "value", "unit", "meaning"), TEXT)
TRANSLATION_COLUMNS = dict.fromkeys(("language", "text", "translation"), TEXT)


def read_workbook(workbook: Workbook, findings: Findings) -> Node:
    sheets = findings.sheets = _sheets(workbook, findings)
    if SETTINGS not in sheets:
        message = msg('The workbook has no sheet "building". `quakebook new --excel` writes a template.')
        raise refusal(Place(workbook.file), message)
    root = Node({}, Place(workbook.file, 0, sheets[SETTINGS]))
    for key in (SETTINGS, *table_layouts(), TRANSLATIONS):
        try:
            grid = workbook.grid(sheets[key]) if key in sheets else None
            if grid and grid.rows and key == SETTINGS:
                _read_settings(root, grid, findings)
            elif grid and grid.rows and key == TRANSLATIONS:
                for row in TableReader(TRANSLATION_COLUMNS).rows(grid, findings):
                    table = root.entries.setdefault(key, Node({}, row.place)).entries
                    table.setdefault(row.text("language"), Node({}, row.place)).entries[row.text("text")] = row.child(
                        "translation"
                    )
            elif grid and grid.rows:
                _read_table(root, table_layouts()[key], grid, findings)
        except InputError as error:
            findings.problems += error.problems
    return root


def _sheets(workbook: Workbook, findings: Findings) -> dict[str, str]:
    known, ignored = sheet_keys(), []
    sheets: dict[str, str] = {}
    # Beside a listed house, a sheet with a name like "drawings" is the user's own.
    is_drawn = any(known.get(folded(name), "").startswith(DRAWN) for name in workbook.sheets)
    likely = [name for name, key in known.items() if is_drawn or not key.startswith(DRAWN)]
    for name in workbook.sheets:
        key, place = known.get(folded(name)), Place(workbook.file, 0, name)
        if key in sheets:
            message = msg(
                '"{head}" and "{other}" both give {key}. Keep one.', head=name, other=sheets[key], key=key or ""
            )
            findings.problems.append(Problem(place, "", message))
        elif key:
            sheets[key] = name
        elif (match := closest(folded(name), likely, cutoff=0.75)) and not any(
            known.get(folded(each)) == known[match] for each in workbook.sheets
        ):
            message = msg(
                'Unknown sheet. Did you mean "{key}"? If it is no input, give it another name.', key=known[match]
            )
            findings.problems.append(Problem(place, "", message))
        else:
            ignored.append(name)
    findings.ignored_sheets(workbook, ignored)
    return sheets


def _variant(root: Node, name: str, place: Place, findings: Findings, *, declare: bool, is_own: bool = False) -> Node:
    """The mapping that a row belongs to. Variants are declared on the first sheet, so a misspelt one is noticed."""
    if alike(name) in ("", EXISTING, "bestand"):
        return root
    variants = root.entries.setdefault("variants", Node({}, place)).entries
    name = name if is_own else spelt_as(name, variants)
    if name not in variants and not declare:
        message = msg(
            'The sheet "building" has no row for a variant "{name}"; give it a `description` there. {hint}',
            name=name,
            hint=hint(name, variants),
        )
        findings.problems.append(Problem(place, "variant", message))
        return Node({}, place)
    return variants.setdefault(name, Node({}, place))


def _read_settings(root: Node, grid: Grid, findings: Findings) -> None:
    keys = {key.casefold(): key for key in setting_keys()}
    rows = [
        (row, {head.key: index for index, head in columns.items()})
        for row, columns in TableReader(SETTING_COLUMNS).cells(grid, findings)
    ]
    if rows and not {"key", "value"} <= set(rows[0][1]):
        raise refusal(
            grid.place(rows[0][0].line),
            msg("No row of column heads was found. Allowed: {allowed}.", allowed=tuple(SETTING_COLUMNS)),
        )
    signs = decimal_signs(row.at(at["value"]) for row, at in rows)
    seen: dict[tuple[int, str], int] = {}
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
        owner = _variant(root, variant, place, findings, declare=True, is_own=variant in described)
        if value := read_cell(cell, Head(key, None, 0), setting_keys()[key], Evidence(signs, signs), place, findings):
            if seen.setdefault((id(owner.value), key), row.line) != row.line:
                message = msg("This key is given twice, here and in line {line}.", line=seen[id(owner.value), key])
                findings.problems.append(Problem(place, key, message))
            put(owner, key, value)


def _read_table(root: Node, layout: TableLayout, grid: Grid, findings: Findings) -> None:
    owners: dict[tuple[int, str], Node | None] = {}
    for row in TableReader(layout.sheet_columns).rows(grid, findings):
        target = _variant(root, row.text("variant"), row.child("variant").place, findings, declare=False)
        is_variant = target is not root
        target = target.entries.setdefault(layout.section, Node({}, row.place)) if layout.section else target
        owner: Node | None = target
        if layout.owner and layout.owner_column:
            name = row.text(layout.owner_column)
            if (owner := owners.get((id(target.value), name))) is None:
                owner = owners[id(target.value), name] = _owner(target, layout, row, findings, is_variant=is_variant)
        if owner is not None:
            add_row(owner, layout, row.without("variant", layout.owner_column or ""), findings)


def _owner(target: Node, layout: TableLayout, row: Node, findings: Findings, *, is_variant: bool) -> Node | None:
    assert layout.owner and layout.owner_column
    name, owners = row.text(layout.owner_column), table_layouts()[layout.owner]
    is_map = owners.shape.kind == "map"
    holder = target.entries.setdefault(owners.key, Node({} if is_map else [], row.place))
    if name and is_map:
        return holder.entries.setdefault(spelt_as(name, holder.entries), Node({}, row.place))
    names = {each.text("name"): each for each in holder.items}
    name = spelt_as(name, names)
    if name and is_variant and name not in names:  # The variant changes only the inner list of an inherited row.
        holder.items.append(Node({"name": row.child(layout.owner_column)}, row.place))
        return holder.items[-1]
    if name not in names:
        message = msg('"{name}" is not defined. {hint}', name=name, hint=hint(name, names or holder.entries))
        findings.problems.append(Problem(row.child(layout.owner_column).place, layout.owner_column, message))
    return names.get(name)


def add_row(owner: Node, layout: TableLayout, row: Node, findings: Findings) -> None:
    """Append a row to the owner's list, or enter it in the owner's mapping under its name."""
    holder = owner.entries.setdefault(layout.key, Node([] if layout.shape.kind == "list" else {}, row.place))
    if layout.shape.kind == "list":
        holder.items.append(row)
        return
    column = "name" if "name" in layout.columns else "line"
    name = row.text(column)
    if not name:
        findings.problems.append(
            Problem(row.place, column, msg("The value is missing. It takes {allowed}.", allowed=msg("text")))
        )
    elif name in holder.entries:
        findings.problems.append(
            Problem(row.child(column).place, column, msg('The name "{name}" is used twice.', name=name))
        )
    else:
        holder.entries[name] = (
            row.without("name") if column == "name" else row.entries.get("share") or Node("", row.place)
        )
