"""Checks of single members. Each module here has a SUBJECT, and that is all it takes to join the assessment."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from importlib import import_module
from pkgutil import iter_modules
from typing import Any, Generic, Protocol, TypeVar

from quakebook.analysis.checks import Check, Status, worst_status
from quakebook.analysis.earthquake.alpha import Earthquake
from quakebook.analysis.verdict.requirement import Requirement
from quakebook.messages import Message
from quakebook.notes import Note, warning
from quakebook.structure.members import Place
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
    @property
    def checks(self) -> tuple[Check, ...]: ...


class Member(Protocol):
    @property
    def checks(self) -> tuple[Check, ...]: ...
    @property
    def notes(self) -> tuple[Note, ...]: ...


M = TypeVar("M", bound=Member)
R = TypeVar("R")


class Members(dict[str, M]):
    """The results of one subject by name. Their own checks know of no doubt."""

    def __init__(self, found: dict[str, M], kinds: tuple[str, ...], context: Context) -> None:
        super().__init__(found)
        self._kinds, self._context = kinds, context

    @cached_property
    def statuses(self) -> dict[str | None, Status]:
        """As the verdict has them."""
        checks: dict[str | None, list[Check]] = {}
        for check in (check for check in self._context.checks if check.kind in self._kinds):
            checks.setdefault(check.name, []).append(check)
        made = {(check.kind, check.name) for own in checks.values() for check in own if check.is_made}
        return {
            name: worst_status(each for each in own if each.is_made or (each.kind, name) not in made)
            for name, own in checks.items()
        }


@dataclass(frozen=True)
class Subject(Generic[M]):
    """``name`` is its key in results.json, and the name of its table there. ``label`` heads it on the cover."""

    name: str
    order: int
    label: Message
    kinds: tuple[str, ...]
    run: Callable[[Context], dict[str, M]]
    # Warnings that need more than one member's result.
    notes: Callable[[Context], Iterable[Note]] = lambda context: ()
    # Those whose given loads have not followed the load that a variant adds to an earlier state.
    left_behind: Callable[[Structure, Structure], Iterable[str]] = lambda variant, before: ()

    def checks(self, members: dict[str, M]) -> list[Check]:
        return [check for each in members.values() for check in each.checks]

    def all_notes(self, context: Context, members: dict[str, M]) -> Iterator[Note]:
        yield from (note for member in members.values() for note in member.notes)
        yield from self.notes(context)
        variant = context.variant
        for before in (each.then for each in variant.earlier):
            for name in self.left_behind(variant, before):
                yield warning(
                    "loads_unchanged",
                    "The variant adds load, but the loads on {names} are the earlier ones.",
                    names=name,
                ).open(*self.kinds, member=name)


@cache
def subjects() -> list[Subject[Any]]:
    found = (import_module(f"{__name__}.{module.name}").SUBJECT for module in iter_modules(__path__))
    return sorted(found, key=lambda subject: subject.order)


def grouped(results: Iterable[tuple[str, R]]) -> dict[str, list[R]]:
    found: dict[str, list[R]] = {}
    for name, each in results:
        found.setdefault(name, []).append(each)
    return found


def storey_name(variant: Structure, place: Place | None) -> str | None:
    storeys = variant.drawn.path.parts.storeys if variant.drawn else ()
    return storeys[place.storey].name if place and place.storey < len(storeys) else None
