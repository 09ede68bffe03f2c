"""What reading a table leaves to be said. Numbers that are not read hold back the verdict."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import PurePath

from quakebook.building.problems import Place, Problem
from quakebook.building.readers import units
from quakebook.building.readers.grid import Cell, Grid, Row, column_letter
from quakebook.building.readers.heads import Head
from quakebook.building.readers.numbers import is_number
from quakebook.building.readers.synonyms import COUNTERS, REMARK_HEADS, folded
from quakebook.building.readers.xlsx_file import Workbook
from quakebook.building.schema.keys import unit_of
from quakebook.messages import Message, msg, some

_NAMED_UNIT = re.compile(r"(?:\bin\s+|[\[(]|(?:[Uu]nits?|Einheit(?:en)?)\W+|,\s*)([^\s\[\](),;]+?)(?=[\s\]),;]|\.?$)")


@dataclass
class Findings:
    """Problems stop the run, and remarks say what was left out. A doubt's key is the name by which to accept it."""

    problems: list[Problem]
    remarks: list[Problem] = field(default_factory=list)
    doubts: list[Problem] = field(default_factory=list)
    # Of a building in one workbook: what it calls each sheet.
    sheets: dict[str, str] = field(default_factory=dict)

    def remark(self, place: Place, message: Message) -> None:
        self.remarks.append(Problem(place, "", message))

    def doubt(self, place: Place, name: str, message: Message) -> None:
        self.doubts.append(Problem(place, name, message))

    def ignored_sheets(self, workbook: Workbook, names: list[str]) -> None:
        if names:
            self.remark(Place(workbook.file), msg("These sheets were ignored: {sheets}.", sheets=some(names)))
        for name in filter(workbook.has_numbers, names):
            self.doubt(Place(workbook.file, 0, name), name, msg("the sheet {name}", name=name))

    def ignored_columns(self, grid: Grid, line: int, heads: dict[int, str], body: list[Row]) -> None:
        names = {index: head or column_letter(index) for index, head in heads.items()}
        if names:
            message = msg(
                "{table}: these columns were ignored: {columns}.", table=title(grid), columns=some(names.values(), 30)
            )
            self.remark(grid.place(line), message)
        for index, name in names.items():
            cells = [cell for row in body if (cell := row.at(index)).text or cell.fault]
            if _may_be_input(heads[index], cells, words_too=grid.legend is not None):
                self.doubt(
                    grid.place(line, index), name, msg("the column {name} of {table}", name=name, table=title(grid))
                )

    def unread_cells(self, grid: Grid, row: Row, columns: Iterable[int]) -> None:
        for index in (index for index in columns if is_number(row.at(index))):
            self._unread(grid, row, index)

    def unread_rows(self, grid: Grid, rows: list[Row]) -> None:
        """Above a head, one text in a row is a title or a hint. More may be a row of input."""
        for row in rows:
            filled = [index for index, cell in enumerate(row.cells) if cell.text or cell.fault]
            for index in filled if len(filled) > 1 or is_number(row.at(filled[0])) else ():
                self._unread(grid, row, index)

    def _unread(self, grid: Grid, row: Row, index: int) -> None:
        name = f"{column_letter(index)}{row.line}"
        self.doubt(grid.place(row.line, index), name, msg("the cell {name} of {table}", name=name, table=title(grid)))

    def stale_cells(self, grid: Grid, row: Row, columns: Iterable[int]) -> None:
        for index in (index for index in columns if row.at(index).is_stale):
            name = f"{column_letter(index)}{row.line}"
            message = msg("the formula in {name} of {table}, which may not be calculated", name=name, table=title(grid))
            self.doubt(grid.place(row.line, index), name, message)

    def units_elsewhere(self, grid: Grid, rows: list[Row], columns: dict[int, Head], labels: Row | None) -> None:
        """A title or a comment may name the unit of a column whose head has none; a label may contradict its key."""
        for row, index, unit in _units_in(rows):
            meant = (head for at, head in columns.items() if (at == index if row is labels else head.size is None))
            if any(unit_of(head.key) and units.size_of(unit, head.key) not in (None, head.size or 1) for head in meant):
                name = f"{column_letter(index)}{row.line}"
                message = msg("the unit {unit} in the cell {name} of {table}", unit=unit, name=name, table=title(grid))
                self.doubt(grid.place(row.line, index), name, message)


def title(grid: Grid) -> str:
    name = PurePath(grid.file).name
    return f"{name}, {grid.sheet}" if grid.sheet else name


def _units_in(rows: list[Row]) -> Iterator[tuple[Row, int, str]]:
    for row in rows:
        for index, cell in enumerate(row.cells):
            yield from (
                (row, index, unit) for unit in (cell.text, *_NAMED_UNIT.findall(cell.text[:300])) if units.is_unit(unit)
            )


def _may_be_input(head: str, cells: list[Cell], *, words_too: bool) -> bool:
    """Numbers, but for those that count; units; or the variant that a row is meant for."""
    word = folded(re.split(r"[\[(]", head)[0])
    if not cells or word in REMARK_HEADS or COUNTERS.fullmatch(word) or head in (">E", ">CP"):
        return False
    texts = [cell.text for cell in cells]
    counts = (
        len(cells) > 2 and not head and any(texts == [str(first + i) for i in range(len(cells))] for first in (0, 1))
    )
    return (
        word in ("variant", "variante")
        or all(map(units.looks_like_unit, texts))
        or ((words_too or any(map(is_number, cells))) and not counts)
    )
