"""A user's table in the look of ours. One that is wider than the page goes on below, with its first columns again."""

import re
from collections.abc import Iterator
from typing import Any

from quakebook.report.document import TEXT_WIDTH_MM
from quakebook.report.picture import Picture
from quakebook.typeset.pandoc_tree import (
    PAGE_IN_LETTERS,
    column_widths,
    least_width,
    node,
    nodes,
    rewritten,
    styled_block,
    text_of,
)
from quakebook.typeset.text import Pandoc

# A cell of pandoc's is [attributes, alignment, row span, column span, blocks]; here it comes with its columns.
PlacedRow = list[tuple[range, list[Any]]]
_CELL_MARGINS_MM = 4
_NUMBER = re.compile(r"[-−+]?[\d.,]+(e[-+]?\d+)?|NaN|\.\.\.|")


def fitted(table: Pandoc) -> list[Pandoc]:
    _, (_, caption), specs, (_, head), bodies, (_, foot) = table["c"]
    heads = _placed(head)
    rows = [row for part in (*(body[2] + body[3] for body in bodies), foot) for row in _placed(part)]
    titles = ["\n".join(_texts(heads, column)) for column in range(len(specs))]
    lines = [["".join(_texts([row], column)) for column in range(len(specs))] for row in rows] or [titles]
    columns = list(zip(titles, *lines, strict=True))
    blocks = [styled_block("tablecaption", caption)] if caption else []
    for part in _parts([least_width(texts) for texts in columns], max([1, *(body[1] for body in bodies)])):
        shares = column_widths([titles[i] for i in part], [[line[i] for i in part] for line in lines])
        widths = dict(zip(part, shares, strict=True))
        sides = [_side(specs[column][0], columns[column][1:]) for column in part]
        layout = [[side, node("ColWidth", share)] for side, share in zip(sides, shares, strict=True)]
        bare: list[Any] = ["", [], []]
        content = [
            bare,
            [None, []],
            layout,
            [bare, _cut(heads, widths)],
            [[bare, 0, [], _cut(rows, widths)]],
            [bare, []],
        ]
        blocks.append(styled_block("datatable", [node("Table", content)]))
    return blocks


def _placed(rows: list[Any]) -> list[PlacedRow]:
    taken: set[tuple[int, int]] = set()
    placed: list[PlacedRow] = [[] for _ in rows]
    for index, (_, cells) in enumerate(rows):
        column = 0
        for cell in cells:
            while (index, column) in taken:
                column += 1
            span = range(column, column + cell[3])
            taken |= {(index + down, each) for down in range(cell[2]) for each in span}
            placed[index].append((span, cell))
    return placed


def _texts(rows: list[PlacedRow], column: int) -> Iterator[str]:
    """Only for the width of the column, for which a picture counts as a long line."""
    for span, cell in (placed for row in rows for placed in row):
        if list(span) == [column]:
            yield text_of(cell[4]) + "m " * 30 * any(each["t"] == "Image" for each in nodes(cell[4]))


def _parts(widths: list[float], repeated: int) -> Iterator[list[int]]:
    first = list(range(min(repeated, len(widths))))
    part = list(first)
    for column in range(len(first), len(widths)):
        if part != first and sum(widths[each] for each in (*part, column)) > PAGE_IN_LETTERS:
            yield part
            part = list(first)
        part.append(column)
    yield from [part] if part else []


def _side(given: Pandoc, texts: tuple[str, ...]) -> Pandoc:
    if given["t"] != "AlignDefault":
        return given
    return {"t": "AlignRight" if all(_NUMBER.fullmatch(text.strip()) for text in texts) else "AlignLeft"}


def _cut(rows: list[PlacedRow], widths: dict[int, float]) -> list[Any]:
    """The rows in these columns only."""

    def cells(row: PlacedRow) -> Iterator[list[Any]]:
        for span, (attributes, side, height, _, blocks) in row:
            if shares := [widths[column] for column in span if column in widths]:
                room = max(sum(shares) * TEXT_WIDTH_MM - _CELL_MARGINS_MM, 1)
                yield [attributes, side, height, len(shares), _narrowed(blocks, room)]

    return [[["", [], []], list(cells(row))] for row in rows]


def _narrowed(blocks: list[Pandoc], room_mm: float) -> Any:
    def narrow(image: Pandoc) -> list[Pandoc]:
        picture = Picture.of(image)
        return [picture._replace(width_mm=min(picture.width_mm, room_mm)).image(image["c"][1])]

    return rewritten(blocks, Image=narrow)
