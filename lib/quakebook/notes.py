"""What the engineer must be told: doubts, which hold back a pass, and remarks, which do not."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal

from quakebook.messages import Message, Value, merged


@dataclass(frozen=True)
class Note:
    """Scripts may rely on the code, not on the wording.

    A doubt gives the status ``holds_at`` to the checks of its ``kinds``, or to those of its ``member``. Without kinds
    it leaves the variant incomplete. ``keys`` are what the file could add, and ``reason`` is why it accepts the doubt.
    """

    code: str
    message: Message
    holds_at: Literal["outside the method", "not checked"] | None = None
    kinds: tuple[str, ...] = ()
    member: str | None = None
    keys: tuple[str, ...] = ()
    reason: str | None = None

    @property
    def holds_back(self) -> bool:
        return self.holds_at is not None and self.reason is None

    @property
    def sort(self) -> tuple[object, ...]:
        """Notes of one sort are said as one."""
        return self.code, self.message.template, self.holds_back, self.reason

    def outside(self, *kinds: str, member: str | None = None) -> "Note":
        """As a doubt about the method."""
        return replace(self, holds_at="outside the method", kinds=kinds, member=member)

    def open(self, *kinds: str, member: str | None = None) -> "Note":
        """As a doubt about the input."""
        return replace(self, holds_at="not checked", kinds=kinds, member=member)

    def asking(self, *keys: str) -> "Note":
        return replace(self, keys=keys)


def warning(code: str, template: str, /, **values: Value) -> Note:
    """A remark. The template must be a literal, so that the catalogue test finds it."""
    return Note(code, Message(template, tuple(values.items())))


def said_once(notes: Iterable[Note]) -> list[Note]:
    """Like notes as one, for all their members: the doubts first, then the accepted ones, then the remarks."""
    groups: dict[object, list[Note]] = {}
    for note in sorted(notes, key=lambda note: (not note.holds_back, not note.holds_at)):
        groups.setdefault(note.sort, []).append(note)
    return [replace(own[0], message=merged([each.message for each in own])) for own in groups.values()]
