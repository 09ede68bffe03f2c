"""The calls of a lesson's cells."""

from collections.abc import Mapping
from typing import TypeVar

from quakebook.display.notebook import NotebookInputError, show
from quakebook.interactive.lessons.exercises import EXERCISES
from quakebook.interactive.lessons.marking import mark
from quakebook.interactive.lessons.views import WIDGETS
from quakebook.interactive.live import live
from quakebook.messages import hint
from quakebook.typeset.blocks import Paragraph
from quakebook.typeset.language import Reader, set_reader

T = TypeVar("T")


def start(language: str) -> None:
    """Show everything from here on in that language."""
    try:
        set_reader(Reader(language))
    except ValueError as error:
        raise NotebookInputError(str(error)) from None


def widget(name: str) -> None:
    """Show a lesson's sliders; nothing in a headless run."""
    live({name: _named(WIDGETS, name, "widget")})


def check(exercise: str, answer: object) -> None:
    """Say whether the answer to an exercise such as "1.2" is right, or give a hint. None is no answer yet."""
    outcome, reply = mark(_named(EXERCISES, str(exercise), "exercise"), answer)
    show([Paragraph(reply, boxed=outcome == "wrong")])


def _named(known: Mapping[str, T], name: str, kind: str) -> T:
    if name not in known:
        raise NotebookInputError(f'Unknown {kind} "{name}". {hint(name, list(known))}')
    return known[name]
