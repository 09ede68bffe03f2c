"""Pieces of pandoc's document tree. Text goes in as data, so no format can read it as markup."""

import re
from collections.abc import Sequence
from typing import Any

from quakebook.typeset.text import Pandoc


def attributes(*classes: str, identifier: str = "", **pairs: str) -> list[Any]:
    return [identifier, list(classes), [list(pair) for pair in pairs.items()]]


def node(kind: str, content: object) -> Pandoc:
    return {"t": kind, "c": content}


def raw(language: str, text: str) -> Pandoc:
    return node("RawBlock", [language, text])


def styled_block(style: str, blocks: list[Pandoc]) -> Pandoc:
    """Blocks under a name that is a CSS class, a Word style and a function of the Typst template."""
    inner = [raw("typst", f"#{style}["), *blocks, raw("typst", "]")]
    return node("Div", [attributes(style, **{"custom-style": style}), inner])


def styled_span(style: str, inlines: list[Pandoc]) -> Pandoc:
    inner = [node("RawInline", ["typst", f"#{style}["]), *inlines, node("RawInline", ["typst", "];"])]
    return node("Span", [attributes(style, **{"custom-style": style}), inner])


def grid(
    head: Sequence[list[Pandoc]],
    rows: Sequence[Sequence[list[Pandoc]]],
    right: Sequence[bool],
    widths: Sequence[float] = (),
) -> Pandoc:
    """A table whose cells are lists of blocks."""

    def row(cells: Sequence[list[Pandoc]]) -> list[Any]:
        return [attributes(), [[attributes(), {"t": "AlignDefault"}, 1, 1, cell] for cell in cells]]

    sizes = [node("ColWidth", width) for width in widths] or [{"t": "ColWidthDefault"}] * len(right)
    columns = [[{"t": "AlignRight" if side else "AlignLeft"}, size] for side, size in zip(right, sizes, strict=True)]
    body = [[attributes(), 0, [], [row(cells) for cells in rows]]]
    heads = [attributes(), [row(head)] if head else []]
    return node("Table", [attributes(), [None, []], columns, heads, body, [attributes(), []]])


def column_widths(heads: Sequence[str], rows: Sequence[Sequence[str]]) -> list[float]:
    """Shares of the page: room for the longest word first, then for whole lines."""
    page, padding, longest_word = 112.0, 2.0, 24
    least, most = [], []
    for head, *cells in zip(heads, *rows, strict=True):
        word = max(len(word) for text in (head, *cells) for word in re.split("[ \n]", text))
        line = max(len(line) for text in cells for line in text.split("\n"))
        least.append(1.12 * min(word, longest_word) + padding)
        most.append(max(least[-1], min(line, 90) + padding))
    wanted = sum(most) - sum(least)
    granted = min(max(page - sum(least), 0) / wanted, 1) if wanted else 0
    widths = [low + granted * (high - low) for low, high in zip(least, most, strict=True)]
    return [width / sum(widths) for width in widths]
