"""Inline text as styled runs. Markup is read from our templates only, never from the values in them."""

import html
import re
from collections.abc import Iterator
from dataclasses import dataclass
from string import Formatter
from typing import Any, Literal, NamedTuple, TypeAlias

from quakebook.messages import Message, Value, msg, symbols
from quakebook.typeset.language import reader

Style = Literal["plain", "sub", "code"]
Pandoc: TypeAlias = dict[str, Any]
SUBSCRIPT_START, SUBSCRIPT_END = "\u2061", "\u2062"
_MARKUP = re.compile(r"`([^`]*)`|(?<=[^\W_]|[*′])_([^\W_]+(?:,[^\W_]+)?)")


class Run(NamedTuple):
    text: str
    style: Style = "plain"
    typed_by_user: bool = False


@dataclass(frozen=True)
class Capitalised:
    """One of our labels at the start of a line or a cell."""

    label: Message


Text: TypeAlias = Value | Capitalised


def runs(text: Text, spec: str = "") -> Iterator[Run]:
    if isinstance(text, Capitalised):
        first, *rest = [run for run in runs(text.label) if run.text] or [Run("")]
        is_word = not first.typed_by_user and re.match(r"[a-zäöü]{2}", first.text)
        yield from (Run(first.text[0].upper() + first.text[1:]) if is_word else first, *rest)
    elif isinstance(text, Message):
        values = dict(text.values)
        for literal, name, value_spec, _ in Formatter().parse(reader().translate(text.template)):
            yield from _marked_up(literal)
            if name is not None:
                yield from runs(values[name], value_spec or "")
    elif isinstance(text, tuple):
        numbers = any(isinstance(item, float) for item in text)
        for index, item in enumerate(text):
            yield from [Run(" / " if numbers else ", ")] if index else []
            yield from runs(item, spec)
    elif isinstance(text, str):
        yield Run(reader().users_text(text), typed_by_user=True)
    else:
        yield Run(reader().number(text, spec))


def _marked_up(literal: str) -> Iterator[Run]:
    start = 0
    for match in _MARKUP.finditer(literal):
        yield Run(literal[start : match.start()])
        yield from [Run(match[2], "sub")] if match[2] else _key(match[1])
        start = match.end()
    yield Run(literal[start:])


def _key(key: str) -> Iterator[Run]:
    if word := reader().word_for_key(key):
        yield from runs(msg('"{label}"', label=symbols(word)))
    else:
        yield Run(key, "code")


def plain(text: Text) -> str:
    return "".join(f"_{run.text}" if run.style == "sub" else run.text for run in runs(text))


def escape(text: str) -> str:
    """For HTML. MathJax does not look for a formula across elements, so each delimiter gets its own."""
    return re.sub(r"[$\\]", r"<span>\g<0></span>", html.escape(text))


def as_html(text: Text) -> str:
    tags = {"plain": "{}", "sub": "<sub>{}</sub>", "code": "<code>{}</code>"}
    return "".join(tags[run.style].format(escape(run.text)) for run in runs(text))


def as_pandoc(text: Text) -> list[Pandoc]:
    inlines: list[Pandoc] = []
    for run in runs(text):
        if run.style == "code":
            inlines.append({"t": "Code", "c": [["", [], []], run.text]})
        elif run.style == "sub":
            inlines.append({"t": "Subscript", "c": words(run.text)})
        else:
            inlines += words(run.text)
    return inlines


def words(text: str) -> list[Pandoc]:
    return [{"t": "Space"} if part == " " else {"t": "Str", "c": part} for part in re.findall(r" |[^ ]+", text)]


def for_figure(text: Text) -> str:
    """Subscripts are set off by invisible marks, which the SVG writer turns into lowered text."""
    marks = str.maketrans("", "", SUBSCRIPT_START + SUBSCRIPT_END)
    return "".join(
        f"{SUBSCRIPT_START}{run.text}{SUBSCRIPT_END}" if run.style == "sub" else run.text.translate(marks)
        for run in runs(text)
    )
