"""Sentences that keep their values apart, so that they can be translated and users' text stays text."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from string import Formatter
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
        values = dict(self.values)
        parts = Formatter().parse(self.template)
        return "".join(text + (_english(values[name], spec or "") if name else "") for text, name, spec, _ in parts)


Value: TypeAlias = str | float | Message | tuple["Value", ...]


class Phrase(str):
    """A message in a DataFrame: its English text, which can still be translated."""

    message: Message

    def __new__(cls, message: Message) -> Phrase:
        phrase = super().__new__(cls, message)
        phrase.message = message
        return phrase


def msg(template: str, /, **values: Value) -> Message:
    """Make a message. The template must be a literal, so that the catalogue test finds it."""
    return Message(template, tuple(values.items()))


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


def some(names: Iterable[Value], most: int = 8) -> Value:
    """A list of names that stays short in a sentence."""
    unique = tuple(dict.fromkeys(names))
    if len(unique) <= most:
        return unique
    return msg("{names} and {count} more", names=unique[:most], count=len(unique) - most, every=unique)


def merged(messages: Sequence[Message]) -> Message:
    """Messages of one template as one: it names all that they name, and gives the range of their numbers."""
    template, values = messages[0].template, [dict(each.values) for each in messages]
    specs = {name: spec or "" for _, name, spec, _ in Formatter().parse(template) if name}
    return Message(template, tuple((name, _all_of([own[name] for own in values], specs[name])) for name in specs))


def _all_of(values: list[Value], spec: str) -> Value:
    if len(set(values)) == 1:
        return values[0]
    if numbers := sorted(each for each in values if isinstance(each, float | int)):
        low, high = numbers[0], numbers[-1]
        is_one = format(low, spec) == format(high, spec)
        return low if is_one else symbols(f"{{low:{spec}}} … {{high:{spec}}}", low=low, high=high)
    nested = [each for each in values if isinstance(each, Message) and each.values and "every" not in dict(each.values)]
    if len(nested) == len(values) and len({each.template for each in nested}) == 1:
        return merged(nested)
    lists = (dict(each.values).get("every", each) if isinstance(each, Message) else each for each in values)
    return some((item for each in lists for item in (each if isinstance(each, tuple) else [each])), 12)


def _english(value: Value, spec: str) -> str:
    if isinstance(value, tuple):
        return ", ".join(_english(item, "") for item in value)
    return str(value) if isinstance(value, Message) else format(value, spec)
