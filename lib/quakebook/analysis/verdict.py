"""Every check of a variant with its status, and the status of the whole."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from quakebook.analysis.earthquake import Earthquake
from quakebook.analysis.foundations import FoundationResult
from quakebook.analysis.notes import Status, status_of
from quakebook.analysis.requirement import Requirement
from quakebook.analysis.rocking import RockingResult
from quakebook.analysis.slabs import SlabResult
from quakebook.structure.model import Structure

Kind = Literal[
    "earthquake", "rocking", "foundation", "slab bending", "slab shear", "torsion", "sliding", "settlement",
    "seismic bearing", "masonry", "size rules", "first damage", "wall gravity", "out of plane",
]  # fmt: skip
NEVER_MADE: tuple[Kind, ...] = ("sliding", "settlement", "seismic bearing")
# A drawn house shows these members, and nothing checks them.
OPEN_IF_DRAWN: tuple[Kind, ...] = ("wall gravity", "out of plane")
# Without these a variant cannot read "passed".
ESSENTIAL: tuple[Kind, ...] = ("earthquake", "foundation", "slab bending", "slab shear", *OPEN_IF_DRAWN)
Overall = Status | Literal["incomplete"]


@dataclass(frozen=True)
class Check:
    kind: Kind
    name: str | None = None
    status: Status = "not checked"
    utilisation: float | None = None


def earthquake_status(result: Earthquake | None, requirement: Requirement) -> Status:
    if result is None:
        return "not checked"
    if result.collapses:
        return "failed"
    return "outside the method" if result.outside_method else requirement.status(result.alpha)


def checks_of(
    earthquake: Earthquake | None,
    requirement: Requirement,
    rocking: dict[str, RockingResult],
    foundations: dict[str, FoundationResult],
    slabs: dict[str, SlabResult],
    variant: Structure,
) -> Iterator[Check]:
    utilisation = requirement.utilisation(earthquake.alpha) if earthquake else None
    yield Check("earthquake", None, earthquake_status(earthquake, requirement), utilisation)
    yield from [
        Check("rocking", name, requirement.status(pier.alpha), requirement.utilisation(pier.alpha))
        for name, pier in rocking.items()
    ] or [Check("rocking")]
    yield from [
        *(Check("foundation", name, result.status, result.utilisation) for name, result in foundations.items()),
        *(Check("foundation", name) for name in (variant.drawn.without_footing if variant.drawn else ())),
    ] or [Check("foundation")]
    for name, slab in slabs.items():
        yield Check("slab bending", name, status_of(slab.bending_utilisation), slab.bending_utilisation)
        yield Check("slab shear", name, status_of(slab.shear_utilisation), slab.shear_utilisation)
    if not slabs:
        yield from (Check("slab bending"), Check("slab shear"))
    yield from () if variant.checks_torsion else (Check("torsion"),)  # Otherwise it is part of the earthquake check.
    yield from (Check(kind) for kind in (*(OPEN_IF_DRAWN if variant.drawn else ()), *NEVER_MADE))


def overall_status(checks: tuple[Check, ...]) -> Overall:
    statuses = {check.status for check in checks}
    for status in ("failed", "outside the method"):
        if status in statuses:
            return status
    if "passed" not in statuses:
        return "not checked"
    open_checks = [
        check for check in checks if check.status == "not checked" and (check.kind in ESSENTIAL or check.name)
    ]
    return "incomplete" if open_checks else "passed"


def governing_check(checks: tuple[Check, ...]) -> Check | None:
    """The worst status, and within it the highest utilisation."""
    rank = {"failed": 2, "outside the method": 1, "passed": 0}
    made = [check for check in checks if check.status in rank]
    return max(made, key=lambda check: (rank[check.status], check.utilisation or 0), default=None)
