"""All results of one variant. Each is computed when it is first asked for, so a chapter pays only for its own."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from quakebook.analysis.checks import Check, Overall, governing_check, overall_status
from quakebook.analysis.earthquake.alpha import Earthquake, hand_method
from quakebook.analysis.earthquake.models import Progress, given_curves, refined
from quakebook.analysis.earthquake.notes import earthquake_notes, gain_notes
from quakebook.analysis.earthquake.patterns import Pattern, load_patterns
from quakebook.analysis.earthquake.systems import Pushover
from quakebook.analysis.earthquake.walls import Capacities, wall_capacities
from quakebook.analysis.further_methods import FurtherResults
from quakebook.analysis.members import subjects
from quakebook.analysis.verdict.conversion import conversion_notes
from quakebook.analysis.verdict.requirement import Requirement, conversion_requirement, existing_requirement
from quakebook.messages import Note, some, warning
from quakebook.structure.model import Structure
from quakebook.structure.site import LimitState

_NEVER_MADE = ("sliding", "settlement", "seismic bearing")
# A drawn house shows these members, and nothing checks them.
_OPEN_IF_DRAWN = ("wall gravity", "out of plane")


@dataclass(frozen=True)
class VariantResult:
    """A variant is checked against the result of the ``existing`` building."""

    variant: Structure
    existing: "VariantResult | None" = None
    progress: Progress | None = field(default=None, compare=False, repr=False)

    @property
    def before(self) -> Structure | None:
        return self.existing.variant if self.existing else None

    @cached_property
    def patterns(self) -> dict[str, Pattern]:
        return load_patterns(self.variant.masses, self.variant)

    @cached_property
    def capacities(self) -> Capacities:
        return wall_capacities(self.variant, self.patterns, self.variant.gravity)

    @cached_property
    def by_hand(self) -> dict[LimitState, Earthquake | None]:
        variant = self.variant
        return {state: hand_method(variant, variant.gravity, self.capacities, state) for state in variant.actions}

    @cached_property
    def limit_states(self) -> dict[LimitState, Earthquake]:
        """By the model that the file chooses."""
        found = {
            state: refined(self.variant, self.capacities, by_hand, state, self.progress)
            for state, by_hand in self.by_hand.items()
        }
        return {state: each for state, each in found.items() if each}

    @property
    def earthquake(self) -> Earthquake | None:
        return self.limit_states.get("SD")

    @cached_property
    def given_curves(self) -> list[Pushover]:
        return given_curves(self.variant)

    @property
    def alpha(self) -> float | None:
        return self.earthquake.alpha if self.earthquake else None

    @property
    def adds_mass(self) -> bool:
        return self.before is not None and self.variant.masses.exceed(self.before.masses)

    @cached_property
    def requirement(self) -> Requirement:
        if (existing := self.existing) is None:
            return existing_requirement(self.variant)
        known = not (self.variant.use.persons_are_inherited and self.adds_mass)
        before = existing.alpha if existing.earthquake and existing.earthquake.converged else None
        return conversion_requirement(existing.variant, self.variant, before, occupancy_known=known)

    @cached_property
    def members(self) -> dict[str, dict[str, Any]]:
        return {subject.name: subject.run(self) for subject in subjects()}

    @cached_property
    def further(self) -> FurtherResults:
        return FurtherResults(self.variant, self)

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        variant = self.variant
        return (
            self.requirement.check(self.earthquake),
            *(check for each in subjects() for check in each.checks(variant, self.members[each.name])),
            *([] if variant.checks_torsion else [Check("torsion")]),  # Otherwise it is part of the earthquake check.
            *(Check(kind, essential=True) for kind in _OPEN_IF_DRAWN if variant.drawn),
            *map(Check, _NEVER_MADE),
            *(check for each in self.further.values() for check in each.checks),
        )

    @property
    def status(self) -> Overall:
        return overall_status(self.checks)

    @property
    def governing(self) -> Check | None:
        return governing_check(self.checks)

    @cached_property
    def notes(self) -> tuple[Note, ...]:
        return (
            *earthquake_notes(self.variant, self.limit_states),
            *(self.variant.gravity.notes if self.variant.gravity else ()),
            *self.requirement.notes,
            *(note for members in self.members.values() for member in members.values() for note in member.notes),
            *dict.fromkeys(note for each in self.further.values() for note in each.notes),
            *self.variant.notes,
            *(note for subject in subjects() for note in subject.notes(self)),
            *(self._against(self.existing) if self.existing else ()),
        )

    def _against(self, existing: "VariantResult") -> Iterator[Note]:
        if self.adds_mass and self.earthquake:
            yield from gain_notes(self.variant, self.earthquake, existing.variant, existing.earthquake)
        yield from conversion_notes(self.variant, existing.variant)
        left = [
            name for each in subjects() if self.adds_mass for name in each.left_behind(self.variant, existing.variant)
        ]
        if left:
            yield warning(
                "loads_unchanged",
                "The variant adds mass, but the loads on {names} are the existing ones.",
                names=some(left),
            )
