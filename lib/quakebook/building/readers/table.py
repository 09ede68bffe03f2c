"""A grid into rows of keys: find the head, leave out what is no data, and read each cell by its key."""

import math
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import zip_longest
from pathlib import PurePath

from quakebook.building.problems import Place, Problem, refusal
from quakebook.building.readers import units
from quakebook.building.readers.grid import Cell, Grid, Row, column_letter
from quakebook.building.readers.heads import Head, HeadReader
from quakebook.building.readers.numbers import Evidence, decimal_signs, read_number
from quakebook.building.readers.synonyms import TOTAL, WORDS, folded
from quakebook.building.schema.keys import Shape, unit_of
from quakebook.building.tree import Node
from quakebook.messages import Message, msg, some

_HEAD_WITHIN = 30
_BLANKS = ("", "-", "–", "—")
_LIST_SEPARATOR = re.compile(r"\s*[/;|]\s*")
_ROW_SEPARATOR = re.compile(r"\s*[;|\n]\s*")
_BRACKETED = re.compile(r"[\[(]([^\[\]()]+)[\])]")


@dataclass
class Findings:
    """Problems stop the run; remarks say what was left out or taken for granted."""

    problems: list[Problem]
    remarks: list[Problem] = field(default_factory=list)


class TableReader:
    def __init__(
        self, keys: dict[str, Shape], head: Callable[[str], Head | Message | None] | None = None, least_heads: int = 2
    ) -> None:
        self.keys, self._least_heads = keys, least_heads
        self._head = cache(head or HeadReader(keys).read)

    def head_score(self, grid: Grid) -> float:
        return max((self._score(row) for row in grid.rows[:_HEAD_WITHIN]), default=0)

    def _score(self, row: Row) -> float:
        heads = [self._head(cell.text[:200]) for cell in row.cells if cell.text and cell.number is None]
        ranks = {head.key: head.rank for head in heads if isinstance(head, Head)}
        # The keys themselves outweigh a line of labels above them.
        return sum(1.1 if rank == 0 else 1 for rank in ranks.values())

    def cells(self, grid: Grid, findings: Findings) -> Iterator[tuple[Row, dict[int, Head]]]:
        """Each row of data, with the columns that hold input."""
        best = self.head_score(grid)
        if best < self._least_heads:
            message = msg("No row of column heads was found. Allowed: {allowed}.", allowed=some(self.keys, 30))
            raise refusal(grid.place(grid.rows[0].line if grid.rows else 0), message)
        start = next(index for index, row in enumerate(grid.rows) if self._score(row) == best)
        if any(self._score(row) == best for row in grid.rows[start + 1 : start + 2]):
            start += 1  # Labels that read like the keys below them.
        head, body = grid.rows[start], grid.rows[start + 1 :]
        texts = [cell.text for cell in head.cells]
        if body and _is_unit_row(body[0], head):
            below = [
                cell.text.strip("[]() ") if cell.text != texts[i] else ""
                for i, cell in enumerate(body.pop(0).cells[: len(texts)])
            ]
            texts = [f"{text} [{unit}]" if unit else text for text, unit in zip_longest(texts, below, fillvalue="")]
        columns = self._columns(grid, head.line, texts, body, findings)
        skipped = []
        for index, row in enumerate(body):
            if self._is_data(row, head, columns, body[:index] if row is body[-1] else []):
                if not grid.sheet and len(row.cells) > len(texts) and row.cells[len(texts)].text[:1].isdigit():
                    message = msg("The row has more cells than the head. Is a decimal comma taken for the separator?")
                    findings.problems.append(Problem(grid.place(row.line), "", message))
                yield row, columns
            else:
                skipped.append(str(row.line))
        if skipped:
            message = msg(
                "{table}: these rows were left out as sums or comments: {rows}.",
                table=_title(grid),
                rows=some(skipped, 20),
            )
            findings.remarks.append(Problem(grid.place(head.line), "", message))

    def rows(self, grid: Grid, findings: Findings) -> list[Node]:
        """One mapping for each row, with dotted keys nested. A cell that reads "null" gives an empty value."""
        data = list(self.cells(grid, findings))
        columns = data[0][1] if data else {}
        numeric = [index for index, head in columns.items() if self.keys[head.key].innermost.kind == "number"]
        signs = {index: decimal_signs(part for row, _ in data for part in _numbers(row.at(index))) for index in numeric}
        everywhere = frozenset(sign for found in signs.values() for sign in found)
        nodes = []
        letters = tuple((head.key, column_letter(index)) for index, head in columns.items())
        for row, _ in data:
            node = Node({}, grid.place(row.line)._replace(columns=letters))
            for index, head in columns.items():
                evidence = Evidence(signs.get(index, frozenset()), everywhere)
                value = read_cell(
                    row.at(index), head, self.keys[head.key], evidence, grid.place(row.line, index), findings
                )
                if value is not None:
                    put(node, head.key, value)
            nodes.append(node)
        return nodes

    def _columns(self, grid: Grid, line: int, texts: list[str], body: list[Row], findings: Findings) -> dict[int, Head]:
        found: dict[int, Head] = {}
        for index, text in enumerate(texts):
            head = self._head(text[:200]) if text else None
            if isinstance(head, Message):
                findings.problems.append(Problem(grid.place(line, index), "", head))
            elif head:
                found[index] = head
        columns: dict[int, Head] = {}
        for index, head in sorted(found.items(), key=lambda item: item[1].rank):
            earlier = next((other for other in columns if columns[other].key == head.key), None)
            if earlier is None:
                columns[index] = head
            elif head.key != "name" or columns[earlier].rank == head.rank:
                message = msg(
                    '"{head}" and "{other}" both give {key}. Keep one.',
                    head=texts[index],
                    other=texts[earlier],
                    key=head.key,
                )
                findings.problems.append(Problem(grid.place(line, index), "", message))
        width = max((len(row.cells) for row in body), default=0)
        ignored = [
            texts[index] if index < len(texts) and texts[index] else column_letter(index)
            for index in range(max(width, len(texts)))
            if index not in columns and (any(texts[index : index + 1]) or any(row.at(index).text for row in body))
        ]
        if ignored:
            message = msg(
                "{table}: these columns were ignored: {columns}.", table=_title(grid), columns=some(ignored, 30)
            )
            findings.remarks.append(Problem(grid.place(line), "", message))
        for index, head in columns.items():
            if head.size is None and unit_of(head.key):
                message = msg(
                    '{table}: "{head}" names no unit and is read in {unit}.',
                    table=_title(grid),
                    head=texts[index],
                    unit=unit_of(head.key),
                )
                findings.remarks.append(Problem(grid.place(line, index), "", message))
        return columns

    def _is_data(self, row: Row, head: Row, columns: dict[int, Head], above: list[Row]) -> bool:
        filled = {index: row.at(index) for index in columns if row.at(index).text not in _BLANKS or row.at(index).fault}
        if all(cell.text == head.at(index).text for index, cell in filled.items()):
            return False  # Empty, or the head again.
        words = [cell.text for index, cell in filled.items() if self.keys[columns[index].key].kind != "number"]
        numbers = {index: cell for index, cell in filled.items() if self.keys[columns[index].key].kind == "number"}
        if len(filled) == 1 and words:
            return False
        if len(words) <= 1 and any(TOTAL.match(cell.text) for cell in row.cells if not words or cell.text in words):
            return False
        return bool(words) or "name" not in self.keys or not (above and _adds_up(numbers, above))


def _title(grid: Grid) -> str:
    name = PurePath(grid.file).name
    return f"{name}, {grid.sheet}" if grid.sheet else name


def _is_unit_row(row: Row, head: Row) -> bool:
    own = [
        cell.text.strip("[]() ")
        for index, cell in enumerate(row.cells)
        if cell.text and cell.text != head.at(index).text
    ]
    return bool(own) and all(units.is_unit(text) and text != "1" for text in own)


def _adds_up(totals: dict[int, Cell], above: list[Row]) -> bool:
    """Whether a last row without a name holds the sums of the columns."""

    def value(cell: Cell) -> float:
        """With thousands separators this fails, and the row is then refused for its missing name."""
        try:
            return float(cell.text.replace(",", ".") or 0) if cell.number is None else cell.number
        except ValueError:
            return math.nan

    return all(
        cell.fault or math.isclose(value(cell), sum(value(row.at(index)) for row in above), rel_tol=1e-3)
        for index, cell in totals.items()
    )


def _parts(cell: Cell, shape: Shape) -> list[Cell]:
    """The items of a list in one cell. Points are "x / y; x / y", or in brackets as in YAML."""
    if cell.number is not None:
        return [cell]
    if shape.item and shape.item.is_point:
        return [Cell(part) for part in _BRACKETED.findall(cell.text) or _ROW_SEPARATOR.split(cell.text)]
    text = cell.text.strip("[]() ") if shape.is_point else cell.text
    parts = _LIST_SEPARATOR.split(text)
    return [Cell(part) for part in (re.split(r",\s+", text) if shape.is_point and len(parts) == 1 else parts)]


def _numbers(cell: Cell) -> list[Cell]:
    """Whatever in a cell may be a number."""
    return (
        [cell]
        if cell.number is not None
        else [Cell(part.strip()) for part in re.split(r"[/;|:\n\[\]()]|,\s", cell.text)]
    )


def read_cell(
    cell: Cell, head: Head, shape: Shape, evidence: Evidence, place: Place, findings: Findings
) -> Node | None:
    """None for an empty cell. A cell that cannot be read is noted, and goes on as typed."""
    if cell.text in _BLANKS and not cell.fault:
        return None
    if cell.text.casefold() == "null":
        return Node(None, place)
    value: str | Message
    if cell.fault:
        value = cell.fault
    elif cell.is_date and not head.key.endswith("date"):
        value = msg(
            "The spreadsheet has turned this into the date {date}. Format the cell as text and type it again.",
            date=cell.text,
        )
    elif shape.by_storey and ":" in cell.text:
        return _by_storey(cell, head, shape, evidence, place, findings)
    elif shape.kind == "list" and shape.item:
        items = (read_cell(part, head, shape.item, evidence, place, findings) for part in _parts(cell, shape))
        return Node([item for item in items if item], place)
    elif shape.kind in ("number", "integer"):
        value = read_number(cell, head.key, shape, head.size, evidence)
    elif shape.kind in ("choice", "flag"):
        options = {folded(option): option for option in shape.options or ("true", "false")}
        value = options.get(folded(cell.text)) or options.get(WORDS.get(folded(cell.text), ""), cell.text)
    else:
        value = cell.text
    if isinstance(value, Message):
        findings.problems.append(Problem(place, head.key, value))
    return Node(value if isinstance(value, str) else cell.text, place)


def _by_storey(cell: Cell, head: Head, shape: Shape, evidence: Evidence, place: Place, findings: Findings) -> Node:
    """ "EG: 0.60; OG: 0.45", or with a line for each storey."""
    entries: dict[str, Node] = {}
    for part in filter(None, re.split(r"\s*(?:[/;|\n]|,\s)\s*", cell.text.strip("{} "))):
        storey, _, text = (each.strip() for each in part.rpartition(":"))
        value = read_cell(Cell(text), head, replace(shape, by_storey=False), evidence, place, findings)
        if value is None or not storey or storey in entries:
            message = msg(
                '"{given}" cannot be read. Name each storey once, as in "EG: 0.6; OG: 0.45".', given=part[:60]
            )
            findings.problems.append(Problem(place, head.key, message))
        else:
            entries[storey] = value
    return Node(entries, place)


def put(node: Node, dotted_key: str, value: Node) -> None:
    """Set a key of a mapping that is being built, making the sections on the way."""
    *sections, key = dotted_key.split(".")
    for section in sections:
        node = node.entries.setdefault(section, Node({}, value.place))
    node.entries[key] = value
