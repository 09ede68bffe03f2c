"""What is wrong with an input, and where."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple, Protocol

from quakebook.building import limits
from quakebook.messages import Message, Value

MOST_SHOWN = 100
_WHOLE = ("path", "reason")


class Legend(Protocol):
    """It knows the words that a table of a workbook has in place of keys."""

    table: str
    language: str
    # By key, the place and the text of each head. Those of the settings run down a column.
    heads: dict[str, tuple["Place", str]]
    # Only in the settings: the column of each variant, and under "" that of the existing building.
    variants: dict[str, str]

    def reworded(self, problem: "Problem") -> "Problem": ...


class Place(NamedTuple):
    file: str
    line: int = 0
    sheet: str = ""
    column: str = ""
    # For a row of a table: the column of each key, so that an empty cell can be named too.
    columns: tuple[tuple[str, str], ...] = ()
    legend: Legend | None = None

    def of_key(self, key: str) -> "Place":
        column = next((letter for known, letter in self.columns if known == key), None)
        return self if column is None else self._replace(column=column, columns=())

    def __str__(self) -> str:
        if self.sheet:
            return f"{self.file}, {self.sheet}!{self.column or 'A'}{self.line or 1}"
        if self.column:
            return f"{self.file}:{self.line} ({self.column}{self.line})"
        return f"{self.file}:{self.line}" if self.line else self.file


@dataclass(frozen=True)
class Problem:
    place: Place
    key: str
    message: Message

    def __str__(self) -> str:
        return ": ".join(part for part in (str(self.place), self.key, str(self.message)) if part)


class InputError(ValueError):
    """The input cannot be used; ``problems`` holds every reason with its place."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        told = (each.place.legend.reworded(each) if each.place.legend else each for each in problems)
        self.problems = tuple(sorted(dict.fromkeys(map(_shortened, told)), key=lambda problem: _order(problem.place)))
        lines = [str(problem) for problem in self.problems[:MOST_SHOWN]]
        if len(self.problems) > MOST_SHOWN:
            lines.append(f"... and {len(self.problems) - MOST_SHOWN} more")
        super().__init__("\n".join(lines))

    def __reduce__(self) -> tuple[type["InputError"], tuple[tuple[Problem, ...]]]:
        return InputError, (self.problems,)


def _shortened(problem: Problem) -> Problem:
    """An over-long name is not echoed whole."""

    def short(value: Value) -> Value:
        if isinstance(value, Message):
            return Message(
                value.template, tuple((key, each if key in _WHOLE else short(each)) for key, each in value.values)
            )
        if isinstance(value, tuple):
            return tuple(map(short, value))
        return f"{value[:60]}…" if isinstance(value, str) and len(value) > limits.NAME_LENGTH else value

    message = short(problem.message)
    assert isinstance(message, Message)
    key = re.sub(
        rf"[^\[\]]{{{2 * limits.NAME_LENGTH},}}|(?<=\[)[^\]]{{{limits.NAME_LENGTH + 1},}}",
        lambda name: f"{name[0][:60]}…",
        problem.key,
    )
    return Problem(problem.place, key, message)


def _order(place: Place) -> tuple[str, str, int]:
    return place.file, place.sheet, place.line


def refusal(place: Place, message: Message, key: str = "") -> InputError:
    return InputError([Problem(place, key, message)])
