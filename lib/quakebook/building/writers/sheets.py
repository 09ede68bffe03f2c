"""Writing XLSX sheets in which text is always text."""

import io
from collections.abc import Iterable, Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter


def empty_workbook() -> Workbook:
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    return workbook


def add_sheet(
    workbook: Workbook, title: str, heads: Sequence[str], rows: Iterable[Sequence[object]], labels: Sequence[str] = ()
) -> Any:
    """A table under its heads, and optionally a line of labels above those."""
    sheet = workbook.create_sheet(title[:31])
    head_line, widths = 2 if labels else 1, [12] * len(heads)
    for line, row in enumerate([*([labels] if labels else []), heads, *rows], start=1):
        for column, value in enumerate(row):
            if value is None:
                continue
            cell = sheet.cell(line, column + 1, value)
            if isinstance(value, str):
                # Otherwise a wall named "=1+1" would be a formula, now or on the first edit.
                cell.data_type, cell.quotePrefix = "s", value.startswith(("=", "+", "-", "@"))
                widths[column] = max(widths[column], len(value) + 3 if line >= head_line else 0)
            if line == head_line:
                cell.font, cell.fill = Font(bold=True, color="FFFFFF"), PatternFill("solid", start_color="1F4E79")
            elif line < head_line:
                cell.font, cell.alignment = Font(italic=True, size=9), Alignment(wrap_text=True)
    for column, width in enumerate(widths, start=1):
        sheet.column_dimensions[get_column_letter(column)].width = min(width, 60)
    sheet.freeze_panes = f"A{head_line + 1}"
    return sheet


def as_bytes(workbook: Workbook) -> bytes:
    output = io.BytesIO()
    workbook.save(output)
    return output.getvalue()
