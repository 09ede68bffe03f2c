"""Pieces of pandoc's document tree. Text goes in as data, so no format can read it as markup."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from quakebook.typeset.text import Pandoc

PAGE_IN_LETTERS = 112.0
_PADDING, _LONGEST_WORD = 2.0, 24


def attributes(*classes: str, identifier: str = "", **pairs: str) -> list[Any]:
    return [identifier, list(classes), [list(pair) for pair in pairs.items()]]


def node(kind: str, content: object) -> Pandoc:
    return {"t": kind, "c": content}


def raw(language: str, text: str) -> Pandoc:
    return node("RawBlock", [language, text])


def rewritten(tree: Any, **rules: Callable[[Pandoc], list[Pandoc]]) -> Any:
    """A copy in which each node of a named kind is replaced by what its rule makes of it, the inner ones first."""
    if isinstance(tree, dict):
        return node(tree["t"], rewritten(tree["c"], **rules)) if isinstance(tree.get("c"), list) else tree
    copy: list[Any] = []
    for item in tree:
        new = rewritten(item, **rules) if isinstance(item, list | dict) else item
        copy += rules[new["t"]](new) if isinstance(new, dict) and new["t"] in rules else [new]
    return copy


def nodes(tree: Any) -> Iterator[Pandoc]:
    if isinstance(tree, dict):
        yield tree
        yield from nodes(tree.get("c"))
    elif isinstance(tree, list):
        for item in tree:
            yield from nodes(item)


def text_of(tree: Any) -> str:
    def own_text(each: Pandoc) -> str:
        if each["t"] in ("Code", "CodeBlock", "Math"):
            return str(each["c"][1])
        gaps = {"Space": " ", "SoftBreak": " ", "LineBreak": "\n", "Para": "\n", "Plain": "\n"}
        return str(each["c"]) if each["t"] == "Str" else gaps.get(each["t"], "")

    return "".join(map(own_text, nodes(tree))).strip()


def styled_block(style: str, blocks: list[Pandoc]) -> Pandoc:
    """Blocks under a name that is a CSS class, a Word style and a function of the Typst template."""
    inner = [raw("typst", f"#{style}["), *blocks, raw("typst", "]")]
    return node("Div", [attributes(style, **{"custom-style": style}), inner])


def styled_span(style: str, inlines: list[Pandoc]) -> Pandoc:
    inner = [node("RawInline", ["typst", f"#{style}["]), *inlines, node("RawInline", ["typst", "];"])]
    return node("Span", [attributes(style, **{"custom-style": style}), inner])


def coloured(ink: str, paper: str, inlines: list[Pandoc]) -> Pandoc:
    """Each colour is RRGGBB or empty. Word gets a style whose name holds both."""
    css = ";".join(f"{key}:#{value}" for key, value in (("color", ink), ("background", paper)) if value)
    inner = [
        node("RawInline", ["typst", f'#coloured("{ink}", "{paper}")[']),
        *inlines,
        node("RawInline", ["typst", "];"]),
    ]
    return node("Span", [attributes(style=css, **{"custom-style": f"colour-{ink}-{paper}"}), inner])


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


def least_width(texts: Iterable[str]) -> float:
    """Of a column, in letters."""
    longest = max(len(word) for text in texts for word in re.split("[ \n]", text))
    return 1.12 * min(longest, _LONGEST_WORD) + _PADDING


def column_widths(heads: Sequence[str], rows: Sequence[Sequence[str]]) -> list[float]:
    """Shares of the page: room for the longest word first, then for whole lines."""
    least, most = [], []
    for head, *cells in zip(heads, *rows, strict=True):
        line = max(len(line) for text in cells for line in text.split("\n"))
        least.append(least_width((head, *cells)))
        most.append(max(least[-1], min(line, 90) + _PADDING))
    wanted = sum(most) - sum(least)
    granted = min(max(PAGE_IN_LETTERS - sum(least), 0) / wanted, 1) if wanted else 0
    widths = [low + granted * (high - low) for low, high in zip(least, most, strict=True)]
    return [width / sum(widths) for width in widths]
