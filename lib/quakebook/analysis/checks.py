"""A check with its status, and the status of many."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from quakebook.messages import Message, Value

Status = Literal["passed", "failed", "outside the method", "not checked"]
Overall = Status | Literal["incomplete"]
_NOTICEABLY = 1.005


@dataclass(frozen=True)
class Check:
    """``held_by`` has the codes of the doubts that set its status, and ``elsewhere`` where it is made instead."""

    kind: str
    name: str | None = None
    status: Status = "not checked"
    utilisation: float | None = None
    held_by: tuple[str, ...] = ()
    elsewhere: str | None = None
    alpha: float | None = None
    # For a failure in a variant: whether the member fails today too, and whether the variant makes it worse.
    cause: Literal["today", "today, and worse", "conversion"] | None = None
    # The storey, the part or the criterion that governs it.
    where: tuple[Value, ...] = field(default=(), compare=False)

    @classmethod
    def at(cls, kind: str, name: str, utilisation: float, *where: Value | None) -> "Check":
        return cls(kind, name, status_of(utilisation), utilisation, where=tuple(filter(None, where)))

    @property
    def is_made(self) -> bool:
        return self.status != "not checked" or bool(self.held_by)

    @property
    def is_missing(self) -> bool:
        return not (self.is_made or self.elsewhere)


class Rule(NamedTuple):
    """A rule of a standard that needs no calculation."""

    text: Message
    kept: bool


def status_of(utilisation: float) -> Status:
    return "passed" if utilisation <= 1 else "failed"


def with_causes(checks: Iterable[Check], existing: Iterable[Check]) -> Iterator[Check]:
    today = {(each.kind, each.name): each for each in existing if each.status == "failed"}
    for check in checks:
        if check.status != "failed":
            yield check
        elif before := today.get((check.kind, check.name)):
            if check.alpha is not None and before.alpha is not None:
                is_worse = check.alpha * _NOTICEABLY < before.alpha
            else:
                is_worse = (check.utilisation or 0) > (before.utilisation or 0) * _NOTICEABLY
            yield replace(check, cause="today, and worse" if is_worse else "today")
        else:
            yield replace(check, cause="conversion")


def worst_status(checks: Iterable[Check]) -> Status:
    statuses = {check.status for check in checks if not check.elsewhere}
    order: tuple[Status, ...] = ("failed", "outside the method", "not checked", "passed")
    return next((status for status in order if status in statuses), "not checked")


def overall_status(checks: tuple[Check, ...], *, has_doubts: bool = False) -> Overall:
    worst = worst_status(checks)
    is_open = worst == "not checked" or (worst == "passed" and has_doubts)
    return "incomplete" if is_open and any(check.is_made for check in checks) else worst


def governing_check(checks: Iterable[Check]) -> Check | None:
    """The worst status, and within it the highest utilisation."""
    rank = {"failed": 2, "outside the method": 1}
    known = [check for check in checks if check.status != "not checked" or check.utilisation is not None]
    return max(known, key=lambda check: (rank.get(check.status, 0), round(check.utilisation or 0, 9)), default=None)
