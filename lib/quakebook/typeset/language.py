"""The reader's language: the catalogue, the file's own translations, and numbers."""

import math
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from quakebook.sources import Citation, with_confirmations

LANGUAGES = ("en", "de")
LOCALE = Path(__file__).parent / "locale"
_THIN_SPACE = "\u202f"


@cache
def catalogue(language: str) -> dict[str, str]:
    if language == "en":
        return {}
    from babel.messages.pofile import read_po  # English readers need not wait for it.

    with (LOCALE / f"{language}.po").open("rb") as file:
        return {str(entry.id): str(entry.string) for entry in read_po(file) if entry.id and entry.string}


@dataclass(frozen=True)
class Reader:
    language: str = "en"
    own_words: Mapping[str, str] = field(default_factory=dict)
    confirmed: tuple[Citation, ...] = ()
    # Who reads a report or fills in a workbook knows an input by a word, and not by its key.
    word_for_key: Callable[[str], str] = lambda key: ""

    def __post_init__(self) -> None:
        if self.language not in LANGUAGES:
            raise ValueError(f"language is {self.language!r}; allowed: {', '.join(LANGUAGES)}")

    def translate(self, template: str) -> str:
        return with_confirmations(catalogue(self.language).get(template, template), self.confirmed)

    def users_text(self, text: str) -> str:
        """As typed, unless the building file translates it."""
        pier = re.fullmatch(r"(.*?)((?:/\d+)?(?:\.\d+)?)", text) if self.own_words else None
        if pier and pier[1] in self.own_words and text not in self.own_words:
            return self.own_words[pier[1]] + pier[2]
        return " ".join(self.own_words.get(line, line) for line in text.splitlines()) or text

    def number(self, value: float, spec: str = "") -> str:
        if math.isinf(value):
            return "∞"
        text = format(value, spec or ".10g")
        if float(text) == 0:
            text = text.lstrip("-")
        text = re.sub(r"(?<![.\d])\d{5,}", lambda digits: f"{int(digits[0]):,}".replace(",", _THIN_SPACE), text)
        text = re.sub(r"^-", "−", text)
        return text.replace(".", ",") if self.language == "de" else text


_readers = [Reader()]


def reader() -> Reader:
    return _readers[-1]


def set_reader(new: Reader) -> None:
    """For the rest of a notebook."""
    _readers[-1] = new


@contextmanager
def reading(new: Reader) -> Iterator[None]:
    _readers.append(new)
    try:
        yield
    finally:
        _readers.pop()
