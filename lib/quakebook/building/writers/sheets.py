"""Writing XLSX sheets in which text is always text."""

import io
from collections.abc import Iterable, Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font, PatternFill
from openpyxl.utils import get_column_letter

BLUE = "1F4E79"


def empty_workbook() -> Workbook:
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    return workbook


def put_value(sheet: Any, line: int, column: int, value: object) -> Any:
    return _as_typed(sheet.cell(line, column, value))


def _as_typed(cell: Any) -> Any:
    """Otherwise a wall named "=1+1" would be a formula, now or on the first edit."""
    if isinstance(cell.value, str):
        cell.data_type, cell.quotePrefix = "s", cell.value.startswith(("=", "+", "-", "@"))
    return cell


def add_sheet(workbook: Workbook, title: str, heads: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    """A table under its heads, in a workbook that is ``write_only`` and so keeps no cell in memory."""
    sheet, listed = workbook.create_sheet(title[:31]), list(rows)
    for column, values in enumerate(zip(heads, *listed, strict=True), start=1):
        longest = max(len(each) for each in values if isinstance(each, str))
        sheet.column_dimensions[get_column_letter(column)].width = min(max(longest + 3, 12), 60)
    sheet.freeze_panes = "A2"
    cells = [_as_typed(WriteOnlyCell(sheet, each)) for each in heads]
    for cell in cells:
        cell.font, cell.fill = Font(bold=True, color="FFFFFF"), PatternFill("solid", start_color=BLUE)
    sheet.append(cells)
    for row in listed:
        sheet.append([_as_typed(WriteOnlyCell(sheet, each)) if isinstance(each, str) else each for each in row])


def as_bytes(workbook: Workbook) -> bytes:
    output = io.BytesIO()
    workbook.save(output)
    return output.getvalue()
