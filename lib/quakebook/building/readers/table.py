"""A grid into rows of keys: find the head, leave out what is no data, and read each cell by its key."""

import math
from collections.abc import Callable, Iterator
from functools import cache
from itertools import zip_longest

from quakebook.building.problems import Problem, refusal
from quakebook.building.readers import units
from quakebook.building.readers import words as vocabulary
from quakebook.building.readers.cells import BLANKS, numbers_in, put, read_cell, with_unit
from quakebook.building.readers.findings import Findings, title
from quakebook.building.readers.grid import Cell, Grid, Row, column_letter
from quakebook.building.readers.heads import Head, HeadReader
from quakebook.building.readers.numbers import Evidence, decimal_signs, is_number
from quakebook.building.readers.synonyms import NO_UNIT, TOTAL, folded
from quakebook.building.schema.keys import Shape, unit_of
from quakebook.building.tree import Node
from quakebook.messages import Message, msg, some

_HEAD_WITHIN = 30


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
            legend = grid.legend
            allowed = some(
                (vocabulary.head(legend.table, key, legend.language) if legend else key for key in self.keys), 30
            )
            message = msg("No row of column heads was found. Allowed: {allowed}.", allowed=allowed)
            raise refusal(grid.place(grid.rows[0].line if grid.rows else 0), message)
        start = next(index for index, row in enumerate(grid.rows) if self._score(row) == best)
        if not grid.legend and any(self._score(row) == best for row in grid.rows[start + 1 : start + 2]):
            start += 1  # Labels that read like the keys below them.
        above, head, body = grid.rows[:start], grid.rows[start], grid.rows[start + 1 :]
        texts = [cell.text for cell in head.cells]
        for rows, at in ((body, 0), (above, -1)):
            if rows and _is_unit_row(rows[at], head):
                own = [
                    cell.text.strip("[]() ") * (cell.text != texts[i])
                    for i, cell in enumerate(rows.pop(at).cells[: len(texts)])
                ]
                texts = [
                    text if text.endswith((f"[{unit}]", f"({unit})")) or not unit else f"{text} [{unit}]"
                    for text, unit in zip_longest(texts, own, fillvalue="")
                ]
                break
        columns, beside = self._columns(grid, head.line, texts, body, findings)
        if grid.legend:
            grid.legend.heads = {each.key: (grid.place(head.line, at), texts[at]) for at, each in columns.items()}
        data, skipped = list[Row](), list[Row]()
        for row in body:
            if not self._is_data(row, head, columns, data if row is body[-1] else [], is_titled=bool(grid.legend)):
                skipped.append(row)
                numbers = {index: row.at(index) for index in columns if is_number(row.at(index))}
                since = [each for each in data if each.line > max((each.line for each in skipped[:-1]), default=0)]
                if not (_adds_up(numbers, data) or _adds_up(numbers, since)):
                    findings.unread_cells(grid, row, columns)
                continue
            if not grid.sheet and len(row.cells) > len(texts) and row.cells[len(texts)].text[:1].isdigit():
                message = msg("The row has more cells than the head. Is a decimal comma taken for the separator?")
                findings.problems.append(Problem(grid.place(row.line), "", message))
            data.append(row)
            findings.stale_cells(grid, row, columns)
            yield _with_units(row, beside) if beside else row, columns
        findings.unread_rows(grid, above if grid.legend else [])
        for row in above:
            findings.unread_cells(grid, row, range(len(row.cells)))
        labels = above[-1] if above and len(above[-1].cells) > 1 else None
        findings.units_elsewhere(grid, [*above, *skipped], columns, labels)
        if skipped:
            lines = some((str(row.line) for row in skipped), 20)
            message = msg(
                "{table}: these rows were left out as sums or comments: {rows}.", table=title(grid), rows=lines
            )
            findings.remark(grid.place(head.line), message)

    def rows(self, grid: Grid, findings: Findings) -> list[Node]:
        """One mapping for each row, with dotted keys nested. A cell that reads "null" gives an empty value."""
        data = list(self.cells(grid, findings))
        columns = data[0][1] if data else {}
        numeric = [index for index, head in columns.items() if self.keys[head.key].innermost.kind == "number"]
        signs = {
            index: decimal_signs(part for row, _ in data for part in numbers_in(row.at(index))) for index in numeric
        }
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

    def _columns(
        self, grid: Grid, line: int, texts: list[str], body: list[Row], findings: Findings
    ) -> tuple[dict[int, Head], list[int]]:
        """Those that hold input, and those of them that have a column of units to their right."""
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
        numeric = (index for index, head in columns.items() if self.keys[head.key].innermost.kind == "number")
        beside = [index for index in numeric if index + 1 not in found and _holds_units(body, index + 1)]
        width = max(len(texts), *(len(row.cells) for row in body), 0)
        ignored = {
            index: "".join(texts[index : index + 1])
            for index in range(width)
            if index not in columns and index - 1 not in beside
            if any(texts[index : index + 1]) or any(row.at(index).text for row in body)
        }
        findings.ignored_columns(grid, line, ignored, body)
        for index, head in columns.items():
            if (
                head.size is None
                and unit_of(head.key)
                and index not in beside
                and not any(row.at(index).unit for row in body)
            ):
                message = msg(
                    '{table}: "{head}" names no unit and is read in {unit}.',
                    table=title(grid),
                    head=texts[index],
                    unit=unit_of(head.key),
                )
                findings.remark(grid.place(line, index), message)
        return columns, beside

    def _is_data(self, row: Row, head: Row, columns: dict[int, Head], above: list[Row], *, is_titled: bool) -> bool:
        filled = {index: row.at(index) for index in columns if row.at(index).text not in BLANKS or row.at(index).fault}
        if is_titled and filled and not any(map(is_number, filled.values())):
            return True  # Even the head again: then the title of the next table is lost.
        if all(cell.text == head.at(index).text for index, cell in filled.items()):
            return False  # Empty, or the head again.
        words = [cell.text for index, cell in filled.items() if self.keys[columns[index].key].kind != "number"]
        numbers = {index: cell for index, cell in filled.items() if self.keys[columns[index].key].kind == "number"}
        if len(filled) == 1 and words:
            return False
        if len(words) <= 1 and any(TOTAL.match(cell.text) for cell in row.cells if not words or cell.text in words):
            return False
        return bool(words) or "name" not in self.keys or not (above and _adds_up(numbers, above))


def _is_unit_row(row: Row, head: Row) -> bool:
    own = [
        cell.text.strip("[]() ")
        for index, cell in enumerate(row.cells)
        if cell.text and cell.text != head.at(index).text
    ]
    return bool(own) and all(units.looks_like_unit(text) or folded(text) in NO_UNIT for text in own)


def _holds_units(body: list[Row], column: int) -> bool:
    texts = [text for row in body if (text := row.at(column).text.strip("[]() ")) not in BLANKS]
    return bool(texts) and all(map(units.looks_like_unit, texts))


def _with_units(row: Row, columns: list[int]) -> Row:
    cells = (with_unit(cell, row.at(index + 1)) if index in columns else cell for index, cell in enumerate(row.cells))
    return Row(row.line, tuple(cells))


def _adds_up(totals: dict[int, Cell], above: list[Row]) -> bool:
    """Whether these cells hold the sums of their columns."""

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
