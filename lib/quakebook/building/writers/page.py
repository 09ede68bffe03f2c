"""The look of a sheet to fill in, on the screen and on paper."""

import math
import re
from typing import Any

from openpyxl.comments import Comment
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.properties import PageSetupProperties

from quakebook.building.writers.sheets import BLUE, put_value

TEXT_FORMAT = "@"
_FONT = Font(name="Calibri", size=10)
_HEAD_FONT = Font(name="Calibri", size=9, bold=True, color="FFFFFF")
_BORDER = Border(*[Side("thin", color="BFBFBF")] * 4)
_WRAPPED = {side: Alignment(horizontal=side, vertical="top", wrap_text=True) for side in ("left", "center")}
# In characters. Longer values are wrapped.
_NARROWEST, _WIDEST = 7, 22


class Page:
    def __init__(self, sheet: Any) -> None:
        self.sheet, self.line = sheet, 1
        self._widths: dict[int, float] = {}
        self._hints: list[int] = []

    def title(self, text: str, hint: str) -> None:
        put_value(self.sheet, self.line, 1, text).font = Font(name="Calibri", size=13, bold=True, color=BLUE)
        if hint:
            self.line += 1
            cell = put_value(self.sheet, self.line, 1, hint)
            cell.font, cell.alignment = Font(name="Calibri", size=9, italic=True), _WRAPPED["left"]
            self._hints.append(self.line)
        self.line += 1

    def head(self, column: int, text: str | None, help_text: str = "") -> None:
        cell = self.entry(column, text, is_text=True, widest=0)
        cell.font, cell.fill = _HEAD_FONT, PatternFill("solid", start_color=BLUE)
        self.explain(column, help_text)
        self.widen(column, max(map(len, re.split(r"[\s-]", text or ""))) * 0.85 + 1.5)

    def entry(
        self, column: int, value: str | float | None, *, is_text: bool, is_left: bool = False, widest: int = _WIDEST
    ) -> Any:
        cell = put_value(self.sheet, self.line, column, value)
        cell.font, cell.border, cell.alignment = _FONT, _BORDER, _WRAPPED["left" if is_text or is_left else "center"]
        cell.number_format = TEXT_FORMAT if is_text else "General"
        self.widen(column, min(len(str(value or "")) * 0.9 + 1.5, widest))
        return cell

    def bar(self, column: int) -> None:
        """A cell that takes nothing."""
        self.entry(column, None, is_text=True).fill = PatternFill("solid", start_color="E7E6E6")

    def explain(self, column: int, text: str) -> None:
        if text:
            self.sheet.cell(self.line, column).comment = Comment(text, "quakebook", height=130, width=330)

    def widen(self, column: int, width: float) -> None:
        self._widths[column] = max(self._widths.get(column, _NARROWEST), width)

    def keep_in_view(self, line: int) -> None:
        self.sheet.freeze_panes, self.sheet.print_title_rows = f"A{line + 1}", f"{line}:{line}"

    def finish(self, page_number: str) -> None:
        """It has no print area: a fixed one would leave added rows and columns off the paper."""
        sheet = self.sheet
        for column, width in self._widths.items():
            sheet.column_dimensions[get_column_letter(column)].width = width
        for line in self._hints:
            sheet.merge_cells(start_row=line, end_row=line, start_column=1, end_column=max(self._widths))
            lines = math.ceil(0.85 * len(sheet.cell(line, 1).value) / sum(self._widths.values()))
            sheet.row_dimensions[line].height = 3 + 12 * lines  # A merged cell does not grow by itself.
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        setup, margins = sheet.page_setup, sheet.page_margins
        setup.paperSize, setup.orientation, setup.fitToWidth, setup.fitToHeight = sheet.PAPERSIZE_A4, "landscape", 1, 0
        margins.left = margins.right = 0.4
        margins.top, margins.bottom, margins.header, margins.footer = 0.7, 0.6, 0.35, 0.3
        sheet.oddHeader.left.text, sheet.oddHeader.right.text = "&F", "&A"
        sheet.oddFooter.left.text, sheet.oddFooter.right.text = "&D", page_number
