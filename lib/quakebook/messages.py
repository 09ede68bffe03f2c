"""Sentences that keep their values apart, so that they can be translated and users' text stays text."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from typing import TypeAlias


@dataclass(frozen=True)
class Message:
    """An English template with its values.

    In the template, ``V_Rd`` is a symbol with a subscript and backticks mark a key. Among the values,
    a string is the user's own text, a number takes the reader's decimal sign, and a tuple is a list.
    """

    template: str
    values: tuple[tuple[str, Value], ...] = ()

    def __str__(self) -> str:
        return self.template.format(**{name: _english(value) for name, value in self.values})


Value: TypeAlias = str | float | Message | tuple["Value", ...]


class Phrase(str):
    """A message in a DataFrame: its English text, which can still be translated."""

    message: Message

    def __new__(cls, message: Message) -> Phrase:
        phrase = super().__new__(cls, message)
        phrase.message = message
        return phrase


@dataclass(frozen=True)
class Note:
    """Something the engineer must be told. Scripts may rely on the code, not on the wording."""

    code: str
    message: Message


def msg(template: str, /, **values: Value) -> Message:
    """Make a message. The template must be a literal, so that the catalogue test finds it."""
    return Message(template, tuple(values.items()))


def warning(code: str, template: str, /, **values: Value) -> Note:
    """The template must be a literal too."""
    return Note(code, Message(template, tuple(values.items())))


def symbols(template: str, /, **values: Value) -> Message:
    """Symbols, units and punctuation, which read the same in every language."""
    return Message(template, tuple(values.items()))


def closest(word: str, choices: Iterable[str], cutoff: float = 0.6) -> str | None:
    by_folded = {choice.casefold(): choice for choice in choices}
    matches = get_close_matches(word[:80].casefold(), by_folded, n=1, cutoff=cutoff)
    return by_folded[matches[0]] if matches else None


def hint(word: str, choices: Iterable[str]) -> Message:
    """The likely meaning of a wrong word, and what is allowed."""
    allowed = tuple(choices)
    if not allowed:
        return msg("None is defined.")
    listed: Value = some(allowed, 30)
    if match := closest(word, allowed):
        return msg('Did you mean "{match}"? Allowed: {allowed}.', match=match, allowed=listed)
    return msg("Allowed: {allowed}.", allowed=listed)


def some(names: Iterable[str], most: int = 8) -> Value:
    """A list of names that stays short in a sentence."""
    unique = tuple(dict.fromkeys(names))
    if len(unique) <= most:
        return unique
    return msg("{names} and {count} more", names=unique[:most], count=len(unique) - most)


def _english(value: Value) -> str | float:
    if isinstance(value, tuple):
        return ", ".join(str(_english(item)) for item in value)
    return str(value) if isinstance(value, Message) else value
