"""Doubts hold back a pass, unless the file accepts them."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from quakebook.analysis.checks import Check, Status
from quakebook.notes import Note
from quakebook.structure.model import Structure


def reason_for(variant: Structure, code: str, member: str | None = None) -> str | None:
    rows = (row for row in variant.accepted if row.name == code and (not row.members or member in row.members))
    return next((row.reason for row in rows), None)


def decided(variant: Structure, notes: Iterable[Note]) -> Iterator[Note]:
    """Each with the file's reason for accepting it, and without the remarks that a doubt repeats."""
    found = dict.fromkeys(notes)
    doubts = {(note.code, note.message) for note in found if note.holds_at}
    for note in found:
        if note.holds_at or (note.code, note.message) not in doubts:
            reason = reason_for(variant, note.code, note.member)
            yield replace(note, reason=reason) if reason else note


def held_back(checks: Iterable[Check], notes: Iterable[Note]) -> Iterator[Check]:
    doubts = [note for note in notes if note.holds_back]
    for check in checks:
        own = [note for note in doubts if check.kind in note.kinds and note.member in (None, check.name)]
        own.sort(key=lambda note: note.holds_at != "outside the method")
        if own and check.status != "failed" and check.is_made:
            is_outside = "outside the method" in (check.status, own[0].holds_at)
            status: Status = "outside the method" if is_outside else "not checked"
            yield replace(check, status=status, held_by=tuple(dict.fromkeys(note.code for note in own)))
        else:
            yield check
