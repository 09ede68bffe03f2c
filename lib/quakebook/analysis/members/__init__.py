"""Checks of single members. Each module here has a SUBJECT, and that is all it takes to join the assessment."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from pkgutil import iter_modules
from typing import Any, Generic, Protocol, TypeVar

from quakebook.analysis.checks import Check
from quakebook.analysis.earthquake.alpha import Earthquake
from quakebook.analysis.verdict.requirement import Requirement
from quakebook.messages import Message, Note
from quakebook.structure.model import Structure


class Context(Protocol):
    """What a subject may ask of its variant."""

    @property
    def variant(self) -> Structure: ...
    @property
    def before(self) -> Structure | None: ...
    @property
    def earthquake(self) -> Earthquake | None: ...
    @property
    def requirement(self) -> Requirement: ...


class Member(Protocol):
    @property
    def checks(self) -> tuple[Check, ...]: ...
    @property
    def notes(self) -> tuple[Note, ...]: ...


M = TypeVar("M", bound=Member)


@dataclass(frozen=True)
class Subject(Generic[M]):
    """``name`` is its key in results.json, and the name of its table there. ``label`` heads it on the first page."""

    name: str
    order: int
    label: Message
    kinds: tuple[str, ...]
    essential: bool
    run: Callable[[Context], dict[str, M]]
    # Those that stand in the house and lack the input for their check.
    unchecked: Callable[[Structure], Iterable[str]] = lambda variant: ()
    # Warnings about more than one member.
    notes: Callable[[Context], Iterable[Note]] = lambda context: ()
    # Those whose given loads have not followed the mass that a variant adds to the existing building.
    left_behind: Callable[[Structure, Structure], Iterable[str]] = lambda variant, before: ()

    def checks(self, variant: Structure, members: dict[str, M]) -> list[Check]:
        found = [check for member in members.values() for check in member.checks]
        found += (Check(kind, name) for name in self.unchecked(variant) for kind in self.kinds)
        return found or [Check(kind, essential=self.essential) for kind in self.kinds]


@cache
def subjects() -> list[Subject[Any]]:
    found = (import_module(f"{__name__}.{module.name}").SUBJECT for module in iter_modules(__path__))
    return sorted(found, key=lambda subject: subject.order)
