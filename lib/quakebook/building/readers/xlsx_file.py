"""The sheets of an XLSX workbook as grids. Of a formula, the stored value is read."""

import datetime
import io
import math
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from itertools import islice
from typing import Any

from quakebook.building import limits
from quakebook.building.problems import InputError, Place, refusal
from quakebook.building.readers import units
from quakebook.building.readers.grid import EMPTY, Cell, Grid, grid_of, text_cell, tidy
from quakebook.building.readers.numbers import is_number
from quakebook.messages import msg

_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]{1,3}\d+:[A-Z]{1,3}\d+)""")
# XlsxWriter and openpyxl ask for a calculation on opening, and Excel can be told to make none.
_NOT_CALCULATED = re.compile(rb"""fullCalcOnLoad=["'](1|true)|calcMode=["']manual|calcCompleted=["'](0|false)""")
_RECALCULATE = msg("Open the file in Excel, recalculate it with Ctrl+Alt+F9, and save it.")
_LAST_ROW = 1_048_576


class Workbook:
    def __init__(self, content: bytes, file: str) -> None:
        import openpyxl  # A fifth of a second, which YAML alone does not need.

        self.file = file
        with self._unreadable_is_refused():
            self._package = zipfile.ZipFile(io.BytesIO(content))
            members = self._package.infolist()
            if sum(member.file_size for member in members) > limits.UNPACKED_BYTES or len(members) > 2000:
                size = limits.UNPACKED_BYTES // 10**6
                raise refusal(Place(file), msg("Unpacked, the workbook is over the limit of {size} MB.", size=size))
            self._values, self._formulas = (
                openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=stored, keep_links=False)
                for stored in (True, False)
            )
            books = (name for name in self._package.namelist() if name.endswith("workbook.xml"))
            self._is_uncalculated = any(_NOT_CALCULATED.search(self._package.read(name)) for name in books)
        self._titles = {tidy(sheet.title): sheet.title for sheet in self._values.worksheets}
        self._titles |= {
            each.title: each.title for each in self._values.worksheets if each.title not in self._titles.values()
        }
        self.sheets = list(self._titles)
        self._grids: dict[str, Grid] = {}

    def grid(self, sheet: str) -> Grid:
        if sheet not in self._grids:
            with self._unreadable_is_refused():
                self._grids[sheet] = grid_of(self.file, sheet, self._rows(self._values[self._titles[sheet]]))
        return self._grids[sheet]

    def has_numbers(self, sheet: str) -> bool:
        try:
            return any(is_number(cell) for row in self.grid(sheet).rows for cell in row.cells)
        except InputError:  # Too large to be a mere title page.
            return True

    def _rows(self, sheet: Any) -> Iterator[tuple[int, list[Cell]]]:
        from openpyxl.utils import range_boundaries

        xml = self._package.read(sheet._worksheet_path)
        if xml.count(b"<c ") > 4 * limits.VALUES:
            message = msg("This is over the limit of {limit} entries or characters.", limit=4 * limits.VALUES)
            raise refusal(Place(self.file, 0, sheet.title), message)
        merges: dict[int, list[tuple[int, int, int]]] = {}
        for each in _MERGED.findall(xml):
            left, top, right, bottom = (bound or 0 for bound in range_boundaries(each.decode()))
            merges.setdefault(top, []).append((left - 1, min(right, limits.TABLE_COLUMNS), bottom))
        sheet.reset_dimensions()  # Some programs state a wrong size.
        # Reading the formulas doubles the time, so it is done only where there are some.
        formulas = self._worked_out(sheet.title) if re.search(rb"<(\w+:)?f[ >/]", xml) else {}
        spread: dict[int, tuple[Cell, int]] = {}
        for line, row in zip(range(1, _LAST_ROW + 1), sheet.iter_rows(), strict=False):
            cells = {index: _cell(cell) for index, cell in enumerate(row[: limits.TABLE_COLUMNS + 1])}
            for index, worked in formulas.get(line, {}).items():
                if index < len(cells):
                    cells[index] = self._checked(cells[index], row[index], worked)
            if any(cell.text or cell.fault for cell in cells.values()):
                for left, right, bottom in merges.get(line, ()):
                    # A text across columns is a title or a comment, but a number holds for each.
                    corner = cells.get(left, EMPTY)
                    spread |= {
                        at: (corner if at == left or is_number(corner) else EMPTY, bottom) for at in range(left, right)
                    }
                cells |= {index: cell for index, (cell, bottom) in spread.items() if line <= bottom}
            yield line, [cells.get(index, EMPTY) for index in range(max(cells, default=-1) + 1)]

    def _worked_out(self, title: str) -> dict[int, dict[int, float | None]]:
        """By line and column: what each formula gives, if it is plain arithmetic."""
        from quakebook.building.readers.formulas import Arithmetic

        (sheet := self._formulas[title]).reset_dimensions()
        cells = [cell for row in islice(sheet.iter_rows(), _LAST_ROW) for cell in row if cell.value is not None]
        arithmetic, found = (
            Arithmetic({cell.coordinate: cell.value for cell in cells}),
            dict[int, dict[int, float | None]](),
        )
        for cell in (cell for cell in cells if cell.data_type == "f"):
            found.setdefault(cell.row, {})[cell.column - 1] = arithmetic.value(cell.coordinate)
        return found

    def _checked(self, cell: Cell, stored: Any, worked: float | None) -> Cell:
        if cell.fault or cell.is_date:
            return cell
        if stored.value is None and (self._is_uncalculated or stored.data_type not in ("s", "str")):
            return Cell(fault=msg("This formula has no stored value. Open the file in Excel and save it again."))
        if worked is not None and isinstance(stored.value, int | float):
            if math.isclose(stored.value, worked, rel_tol=1e-9, abs_tol=1e-12):
                return cell
            message = msg(
                "This formula gives {worked:g}, but {stored:g} is stored with it. {advice}",
                worked=worked,
                stored=stored.value,
                advice=_RECALCULATE,
            )
            return cell._replace(fault=message)
        if self._is_uncalculated and cell.number == 0:
            return cell._replace(fault=msg("This formula has not been calculated. {advice}", advice=_RECALCULATE))
        return cell._replace(is_stale=self._is_uncalculated)

    @contextmanager
    def _unreadable_is_refused(self) -> Iterator[None]:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # Of drop-downs and styles that openpyxl would not keep.
            try:
                yield
            except InputError:
                raise
            except Exception as error:  # A damaged file fails anywhere in openpyxl, in any way.
                message = msg(
                    "This cannot be read as XLSX ({reason}). Save it as an Excel workbook, without a password.",
                    reason=str(error)[:100] or type(error).__name__,
                )
                raise refusal(Place(self.file), message) from error


def _cell(cell: Any) -> Cell:
    value = cell.value
    if value is None:
        return EMPTY
    if cell.data_type == "e":
        return Cell(str(value), fault=msg("The cell holds the error {error}.", error=str(value)))
    if isinstance(value, bool):
        return Cell(str(value).lower())
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return Cell(str(value).removesuffix(" 00:00:00"), is_date=True)
    if not isinstance(value, int | float):
        return text_cell(str(value))
    digits, decimals, is_percentage, unit, scale = _format(cell.number_format or "")
    # The format 0.00 shows 13.1 as 13.10, and that is the wall's name.
    text = f"{value:0{digits}.{decimals}f}" if digits and round(value, decimals) == value else f"{value:.15g}"
    return Cell(text, value / scale, is_percentage, unit=unit)


@lru_cache(256)
def _format(code: str) -> tuple[int, int, bool, str, float]:
    """Fixed digits and decimals, whether it is in percent, and a unit such as that of 0.0, "kN" with its scale."""
    fixed, code = re.fullmatch(r"(0+)(?:\.(0+))?", code), code.partition(";")[0]
    literal = "".join(quoted + escaped for quoted, escaped in re.findall(r'"(.*?)"|\\(.)', code)).strip()
    bare, unit = re.sub(r'".*?"|\\.', "", code), literal if units.looks_like_unit(literal) else ""
    commas = re.search(r"[0#](,+)\s*$", bare)
    scale = 1000.0 ** len(commas[1]) if unit and commas else 1.0
    return len(fixed[0]) if fixed else 0, len(fixed[2] or "") if fixed else 0, "%" in bare, unit, scale
