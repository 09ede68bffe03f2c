"""A check with its status, and the status of many."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from quakebook.messages import Message

Status = Literal["passed", "failed", "outside the method", "not checked"]
Overall = Status | Literal["incomplete"]

# Warnings that put a pass in doubt; the report's first page points to them.
DOUBTS = frozenset(
    {
        "attic_not_light", "axial_force_low", "balance", "basis_changed", "curves_not_checked",
        "curves_not_in_verdict", "curves_unchanged", "din_waiver_only", "failure_surface_in_next_layer",
        "floor_missing",
        "gain_from_mass", "high_axial_load", "large_flexural_drift", "limit_state_short", "load_falls",
        "loads_unchanged", "low_seismicity", "low_strength", "mass_shares_from_areas", "may_slide", "not_converged",
        "period_over_4_s", "rocking_high_load", "rocking_passes_by_given_demand", "slab_takes_one_floor",
        "stability_cap", "standard_overridden", "stresses_unchanged", "too_soft", "upper_storey_governs",
        "walls_not_bracing", "walls_overlap",
    }
)  # fmt: skip


@dataclass(frozen=True)
class Check:
    """A variant cannot read "passed" while a check that is named, or ``essential``, is not made."""

    kind: str
    name: str | None = None
    status: Status = "not checked"
    utilisation: float | None = None
    essential: bool = field(default=False, kw_only=True)

    @classmethod
    def at(cls, kind: str, name: str, utilisation: float) -> "Check":
        return cls(kind, name, status_of(utilisation), utilisation)


class Rule(NamedTuple):
    """A rule of a standard that needs no calculation."""

    text: Message
    kept: bool


def status_of(utilisation: float) -> Status:
    return "passed" if utilisation <= 1 else "failed"


def overall_status(checks: tuple[Check, ...]) -> Overall:
    statuses = {check.status for check in checks}
    for status in ("failed", "outside the method"):
        if status in statuses:
            return status
    if "passed" not in statuses:
        return "not checked"
    is_open = any(check.status == "not checked" and (check.essential or check.name) for check in checks)
    return "incomplete" if is_open else "passed"


def governing_check(checks: tuple[Check, ...]) -> Check | None:
    """The worst status, and within it the highest utilisation."""
    rank = {"failed": 2, "outside the method": 1, "passed": 0}
    made = [check for check in checks if check.status in rank]
    return max(made, key=lambda check: (rank[check.status], check.utilisation or 0), default=None)
