"""The report before it has a format."""

from dataclasses import dataclass, field
from typing import NamedTuple

from quakebook.messages import msg, symbols
from quakebook.typeset.pandoc_tree import node
from quakebook.typeset.text import Pandoc, plain

TEXT_WIDTH_MM = 170


class Heading(NamedTuple):
    level: int
    number: str
    identifier: str
    title: list[Pandoc]

    @property
    def numbered_title(self) -> list[Pandoc]:
        opens_annex = self.level == 1 and self.number.isalpha()
        number = plain(msg("Annex {letter}", letter=symbols(self.number))) if opens_annex else self.number
        return [node("Str", f"{number}\u00a0"), {"t": "Space"}, *self.title]


@dataclass
class Report:
    title: str = ""
    running_head: str = ""
    footer: str = ""
    language: str = "en"
    front: list[Pandoc] = field(default_factory=list)
    body: list[Pandoc] = field(default_factory=list)
    annexes: list[Pandoc] = field(default_factory=list)
    headings: list[Heading] = field(default_factory=list)
