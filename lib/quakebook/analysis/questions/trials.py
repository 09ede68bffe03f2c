"""Try a change as a variant, checked exactly as one in the file."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from quakebook.analysis.checks import Check, governing_check
from quakebook.analysis.result import VariantResult
from quakebook.building.schema.variant import EXISTING, Variant
from quakebook.structure.building import Building, with_variant
from quakebook.structure.model import Structure

Changes = dict[str, Any]
_QUESTIONS = ("added_loads", "measures", "uncertainties")
_TRIAL = "a change on trial"


@dataclass(frozen=True, eq=False)
class Trials:
    building: Building
    name: str

    @property
    def variant(self) -> Variant:
        return self.building.file.variants[self.name]

    @cached_property
    def existing(self) -> VariantResult:
        return VariantResult(_without_further_methods(self.building.existing))

    @cached_property
    def unchanged(self) -> VariantResult:
        return self.existing if self.name == EXISTING else self.result({})

    def as_variant(self, changes: Changes) -> Changes:
        """In the words of the building file. The answer does not ask the questions again."""
        return {"based_on": self.name, **changes} | {key: None for key in _QUESTIONS if getattr(self.variant, key)}

    def result(self, changes: Changes) -> VariantResult:
        building = with_variant(self.building, _TRIAL, self.as_variant(changes), str(self.building.document.path))
        return VariantResult(_without_further_methods(building.variants[_TRIAL]), self.existing)


def _without_further_methods(variant: Structure) -> Structure:
    """They take time, and make no check."""
    return replace(variant, linear=None, time_history=None, ambient=None, measured_modes=())


def obstacles(result: VariantResult) -> list[Check]:
    """The checks that are made and do not pass, the worst first. One that only waits for more input is none."""
    left = [
        check
        for check in result.checks
        if check.status in ("failed", "outside the method") or (check.held_by and check.utilisation is None)
    ]
    worst = governing_check(left)
    return sorted(left, key=lambda check: check is not worst)
