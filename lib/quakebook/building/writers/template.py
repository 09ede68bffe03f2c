"""A building as a workbook to fill in: labels, units, notes and drop-downs around its values."""

import re
from collections.abc import Callable, Iterator
from functools import reduce
from typing import Any, NamedTuple

from openpyxl.comments import Comment
from openpyxl.styles import Alignment
from openpyxl.utils import get_column_letter, quote_sheetname
from openpyxl.worksheet.datavalidation import DataValidation

from quakebook.building.model import BuildingFile
from quakebook.building.readers.layout import SETTINGS, TRANSLATIONS, TableLayout, setting_keys, table_layouts
from quakebook.building.readers.synonyms import SHEETS
from quakebook.building.readers.workbook import SETTING_COLUMNS, TRANSLATION_COLUMNS
from quakebook.building.schema.keys import Shape, unit_of
from quakebook.building.tree import Node
from quakebook.building.writers.sheets import add_sheet, as_bytes, empty_workbook
from quakebook.glossary import HELP, LABELS
from quakebook.messages import Message

_SPARE_ROWS = 300
# Columns that name a row of another sheet, and that sheet.
_REFERENCES = {"material": "materials", "build_up": "build_ups", "storey": "storeys", "foundation": "foundations"}
_LISTED_ONLY = ("walls", "openings", "floors", "wall_weights", "mass_shares", "plan", "roof")


class Wording(NamedTuple):
    language: str
    say: Callable[[Message], str]

    def title(self, key: str) -> str:
        return SHEETS.get(key, key) if self.language == "de" else key

    def label(self, key: str) -> str:
        words = ": ".join(self.say(LABELS[part]) for part in key.split("."))
        return f"{words} [{unit_of(key)}]" if unit_of(key) else words

    def help(self, key: str, shape: Shape) -> str:
        allowed = (shape.item if shape.item and shape.item.is_scalar and not shape.is_point else shape).allowed(key)
        return "\n".join(map(self.say, filter(None, (HELP.get(key.rpartition(".")[2]), allowed))))


def template_xlsx(building: BuildingFile, wording: Wording) -> bytes:
    tree, workbook = building.document.tree, empty_workbook()
    owners: dict[str | None, Node] = {None: tree}
    owners.update(tree.child("variants").entries.items())
    drawn = {variant.geometry is not None for variant in building.variants.values()}
    _add_settings(workbook, wording, owners, drawn)
    for layout in (each for each in table_layouts().values() if _is_of_use(each.section or each.key, drawn)):
        columns = layout.sheet_columns
        rows = [
            [variant, *(_cell(row, key, shape) for key, shape in list(columns.items())[1:])]
            for variant, owner in owners.items()
            for row in _rows(owner, layout)
        ]
        sheet = add_sheet(
            workbook, wording.title(layout.name), list(columns), rows, [wording.label(key) for key in columns]
        )
        sheet.row_dimensions[1].height = 38
        sheet.sheet_properties.tabColor = "1F4E79" if rows else "BFBFBF"
        for index, (key, shape) in enumerate(columns.items(), start=1):
            letter = get_column_letter(index)
            sheet[f"{letter}2"].comment = Comment(wording.help(key, shape), "quakebook", height=130, width=330)
            _guard(sheet, wording, f"{letter}3:{letter}{len(rows) + _SPARE_ROWS}", key, shape, _references(layout))
            if shape.kind in ("text", "list") or shape.by_storey:  # Or Excel would make a date of 13.10.
                sheet.column_dimensions[letter].number_format = "@"
                for (cell,) in sheet[f"{letter}3:{letter}{len(rows) + 3}"]:
                    cell.number_format = "@"
    words = [
        (language, text, node.value)
        for language, table in tree.child(TRANSLATIONS).entries.items()
        for text, node in table.entries.items()
    ]
    if words:
        add_sheet(workbook, wording.title(TRANSLATIONS), list(TRANSLATION_COLUMNS), words)
    return as_bytes(workbook)


def _is_of_use(key: str, drawn: set[bool]) -> bool:
    """A listed house gets no place for a drawing, and a drawn one none for what follows from it."""
    top = key.partition(".")[0]
    return True in drawn if top == "geometry" else False in drawn or top not in _LISTED_ONLY


def _references(layout: TableLayout) -> dict[str, str]:
    return _REFERENCES | ({layout.owner_column: layout.owner} if layout.owner and layout.owner_column else {})


def _add_settings(workbook: Any, wording: Wording, owners: dict[str | None, Node], drawn: set[bool]) -> None:
    """Every key for the existing building, filled or not; for a variant those that it sets."""
    listed = [
        (variant, key, shape, _cell(owner, key, shape))
        for variant, owner in owners.items()
        for key, shape in setting_keys().items()
        if _is_of_use(key, drawn)
        if (key != "based_on" if variant is None else key == "description" or _cell(owner, key, shape) is not None)
    ]
    # Overrides of the standards are rare, so they go last.
    listed.sort(key=lambda row: row[0] is None and row[1].startswith("factors."))
    rows = [(variant, key, value, unit_of(key) or None, wording.label(key)) for variant, key, _, value in listed]
    sheet = add_sheet(workbook, wording.title(SETTINGS), list(SETTING_COLUMNS), rows)
    sheet.column_dimensions["C"].width = 36
    for line, (_, key, shape, _) in enumerate(listed, start=2):
        sheet[f"C{line}"].alignment = Alignment(horizontal="left", wrap_text=True)
        sheet[f"C{line}"].number_format = "@" if shape.kind == "text" else "General"
        sheet[f"B{line}"].comment = Comment(wording.help(key, shape), "quakebook", height=110, width=330)
        _guard(sheet, wording, f"C{line}", key, shape, {})


def _rows(owner: Node, layout: TableLayout) -> Iterator[Node]:
    def named(holder: Node, column: str = "name") -> list[Node]:
        if holder.items:
            return holder.items
        return [
            (node if column == "name" else Node({"share": node}, node.place)).updated({column: Node(name, node.place)})
            for name, node in holder.entries.items()
        ]

    owner = owner.child(layout.section) if layout.section else owner
    if layout.owner and layout.owner_column:
        for parent in named(owner.child(table_layouts()[layout.owner].key)):
            yield from (
                row.updated({layout.owner_column: parent.child("name")}) for row in parent.child(layout.key).items
            )
        return
    inner = [each.key for each in table_layouts().values() if each.owner == layout.name]
    rows = named(owner.child(layout.key), "line" if layout.key == "mass_shares" else "name")
    yield from (row for row in rows if len(row.without(*inner).entries) > 1)


def _cell(row: Node, key: str, shape: Shape) -> str | float | None:
    *sections, last = key.split(".")
    node = reduce(Node.child, sections, row).entries.get(last)
    if node is None:
        return None
    if node.value is None or node.items or node.entries:
        return _written(node, shape)
    return float(str(node.value)) if shape.kind in ("number", "integer") else str(node.value)


def _written(node: Node, shape: Shape) -> str:
    if node.entries:
        return "; ".join(f"{storey}: {_written(each, shape)}" for storey, each in node.entries.items())
    if node.items and shape.item:
        return ("; " if shape.item.is_point else " / ").join(_written(each, shape.item) for each in node.items)
    text = "null" if node.value is None else str(node.value)
    # Three decimals could be read as thousands.
    return text + "0" * bool(shape.kind == "number" and re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", text))


def _guard(sheet: Any, wording: Wording, cells: str, key: str, shape: Shape, references: dict[str, str]) -> None:
    """A drop-down or a range. It warns and does not block, since "null" and names from a variant are valid too."""
    if shape.by_storey and shape.kind == "number":
        return
    if shape.kind in ("choice", "flag"):
        rule = DataValidation("list", f'"{",".join(shape.options or ("yes", "no"))}"')
    elif shape.kind in ("number", "integer"):
        rule = DataValidation("decimal", str(shape.low), str(shape.high), operator="between")
    elif key in references:
        rule = DataValidation("list", f"{quote_sheetname(wording.title(references[key]))}!$B$3:$B${_SPARE_ROWS}")
    else:
        return
    rule.allow_blank, rule.showErrorMessage, rule.errorStyle = True, True, "warning"
    rule.error = wording.say(shape.allowed(key))[:250] if key not in references else None
    rule.add(cells)
    sheet.add_data_validation(rule)
