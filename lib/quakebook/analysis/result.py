"""All results of one variant."""

from dataclasses import dataclass

from quakebook.analysis.earthquake import Earthquake
from quakebook.analysis.foundations import FoundationResult
from quakebook.analysis.further.results import FurtherResult
from quakebook.analysis.patterns import Pattern
from quakebook.analysis.requirement import Requirement
from quakebook.analysis.rocking import RockingResult
from quakebook.analysis.slabs import SlabResult
from quakebook.analysis.verdict import Check, Overall, governing_check, overall_status
from quakebook.analysis.walls import Capacities
from quakebook.messages import Note
from quakebook.structure.masses import Masses
from quakebook.structure.model import Structure
from quakebook.structure.site import LimitState
from quakebook.structure.walls import Gravity


@dataclass(frozen=True)
class VariantResult:
    variant: Structure
    patterns: dict[str, Pattern]
    capacities: Capacities
    limit_states: dict[LimitState, Earthquake]
    requirement: Requirement
    rocking: dict[str, RockingResult]
    foundations: dict[str, FoundationResult]
    slabs: dict[str, SlabResult]
    checks: tuple[Check, ...]
    further: dict[str, FurtherResult]
    notes: tuple[Note, ...] = ()

    @property
    def masses(self) -> Masses:
        return self.variant.masses

    @property
    def gravity(self) -> Gravity | None:
        return self.variant.gravity

    @property
    def earthquake(self) -> Earthquake | None:
        return self.limit_states.get("SD")

    @property
    def alpha(self) -> float | None:
        return self.earthquake.alpha if self.earthquake else None

    @property
    def status(self) -> Overall:
        return overall_status(self.checks)

    @property
    def governing(self) -> Check | None:
        return governing_check(self.checks)
