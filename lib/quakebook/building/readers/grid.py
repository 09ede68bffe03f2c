"""A sheet or a CSV file as rows of cells."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from quakebook.building import limits
from quakebook.building.problems import Legend, Place, refusal
from quakebook.messages import Message, msg


class Cell(NamedTuple):
    """``text`` is what the user sees. A spreadsheet also knows the number behind it, or that there is none."""

    text: str = ""
    number: float | None = None
    is_percentage: bool = False
    is_date: bool = False
    fault: Message | None = None
    # The unit that its format shows, or that stands beside it.
    unit: str = ""
    # Its formula's stored value may be out of date.
    is_stale: bool = False
    # Only if it has several.
    lines: tuple[str, ...] = ()

    @property
    def listed(self) -> str:
        """The text with its line breaks as semicolons."""
        return "; ".join(line.rstrip(";/|,") for line in self.lines) or self.text


EMPTY = Cell()


class Row(NamedTuple):
    line: int
    cells: tuple[Cell, ...]

    def at(self, column: int) -> Cell:
        return self.cells[column] if column < len(self.cells) else EMPTY


class Grid(NamedTuple):
    file: str
    sheet: str
    rows: list[Row]
    # Only of a table under a marked title. Its heads and choices are words, and none of its cells is a mere comment.
    legend: Legend | None = None

    def place(self, line: int, column: int | None = None) -> Place:
        return Place(self.file, line, self.sheet, "" if column is None else column_letter(column), (), self.legend)


def column_letter(index: int) -> str:
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def tidy(text: str) -> str:
    """Without stray spaces, line breaks and invisible characters, also where a workbook has escaped them."""
    return " ".join(_unescaped(text).split())


def _unescaped(text: str) -> str:
    if text.isascii() and "_x" not in text:
        return text
    text = re.sub(r"_x(00[0-9A-Fa-f]{2}|20[0-9A-Fa-f]{2})_", lambda code: chr(int(code[1], 16)), text)
    return "".join(
        each for each in unicodedata.normalize("NFC", text) if unicodedata.category(each) != "Cf" or each == "\u200d"
    )


def text_cell(text: str) -> Cell:
    lines = [line for each in _unescaped(text).splitlines() if (line := " ".join(each.split()))]
    return Cell(" ".join(lines), lines=tuple(lines) if len(lines) > 1 else ())


def grid_of(
    file: str, sheet: str, rows: Iterable[tuple[int, Sequence[Cell]]], most_rows: int = limits.TABLE_ROWS
) -> Grid:
    """The rows that hold anything, within the limits."""
    kept: list[Row] = []
    count, most_cells = 0, max(limits.VALUES, 10 * most_rows)
    for line, cells in rows:
        filled = [index for index, cell in enumerate(cells) if cell.text or cell.fault]
        if not filled:
            continue
        count += filled[-1] + 1
        if filled[-1] >= limits.TABLE_COLUMNS or count > most_cells or len(kept) >= most_rows:
            message = msg(
                "The table is over the limit of {rows} rows, {columns} columns or {cells} cells.",
                rows=most_rows,
                columns=limits.TABLE_COLUMNS,
                cells=most_cells,
            )
            raise refusal(Place(file, line, sheet), message)
        kept.append(Row(line, tuple(cells[: filled[-1] + 1])))
    return Grid(file, sheet, kept)
