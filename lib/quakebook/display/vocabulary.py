"""Words and column heads that several chapters share."""

from collections.abc import Iterable

from quakebook.glossary import DOUBTS, LABELS, WORDS
from quakebook.messages import Message, Value, msg, symbols
from quakebook.notes import Note, said_once
from quakebook.typeset.blocks import Block, Column, Paragraph

# Subscripts that are words. Equations look them up by these spellings.
SUBSCRIPTS = (
    msg("_req"),
    msg("_needed"),
    msg("_existing"),
    msg("_mortar"),
    msg("_walls"),
    msg("_top"),
    msg("_above"),
    msg("_below"),
)
SUM = msg("Sum")
VARIANT = Column(LABELS["variant"])
DIRECTION = Column(msg("dir."))
WALL = Column(msg("wall"))
RESULT = Column(msg("result"))


def number(symbol: str, unit: str = "", digits: int = 2) -> Column:
    return Column(symbols(symbol), unit, digits)


def word(option: str) -> Value:
    return WORDS.get(option) or DOUBTS.get(option) or symbols(option)


def recalled(clause: str) -> Message:
    """A clause whose rule is written from memory and not verified against the standard."""
    return symbols(f"{clause} †")


def yes_or_no(flag: bool) -> Message:
    return msg("yes") if flag else msg("no")


def notices(notes: Iterable[Note]) -> list[Block]:
    return [Paragraph(note.message, boxed=True) for note in said_once(notes)]


def not_checked(given: Iterable[object], reason: Message) -> list[Block]:
    """A notice if no variant has the input."""
    return [] if any(given) else [Paragraph(msg("Not checked: {reason}", reason=reason), boxed=True)]
