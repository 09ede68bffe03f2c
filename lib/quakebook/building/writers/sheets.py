"""Writing XLSX sheets in which text is always text."""

import io
from collections.abc import Iterable, Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Font, PatternFill
from openpyxl.utils import get_column_letter

BLUE = "1F4E79"


def empty_workbook() -> Workbook:
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    return workbook


def put_value(sheet: Any, line: int, column: int, value: object) -> Any:
    cell = sheet.cell(line, column, value)
    if isinstance(value, str):
        # Otherwise a wall named "=1+1" would be a formula, now or on the first edit.
        cell.data_type, cell.quotePrefix = "s", value.startswith(("=", "+", "-", "@"))
    return cell


def add_sheet(workbook: Workbook, title: str, heads: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """A table under its heads."""
    sheet, widths = workbook.create_sheet(title[:31]), [12] * len(heads)
    for line, row in enumerate([heads, *rows], start=1):
        for column, value in enumerate(row):
            if value is None:
                continue
            cell = put_value(sheet, line, column + 1, value)
            if isinstance(value, str):
                widths[column] = max(widths[column], len(value) + 3)
            if line == 1:
                cell.font, cell.fill = Font(bold=True, color="FFFFFF"), PatternFill("solid", start_color=BLUE)
    for column, width in enumerate(widths, start=1):
        sheet.column_dimensions[get_column_letter(column)].width = min(width, 60)
    sheet.freeze_panes = "A2"


def as_bytes(workbook: Workbook) -> bytes:
    output = io.BytesIO()
    workbook.save(output)
    return output.getvalue()
