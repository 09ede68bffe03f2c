"""Warnings and verdicts."""

import math
from typing import Literal

Status = Literal["passed", "failed", "outside the method", "not checked"]


# Warnings that put a pass in doubt; the report's first page points to them.
DOUBTS = frozenset(
    {
        "attic_not_light", "axial_force_low", "balance", "basis_changed", "curves_not_checked",
        "curves_not_in_verdict", "curves_unchanged", "din_waiver_only", "failure_surface_in_next_layer",
        "gain_from_mass", "high_axial_load", "large_flexural_drift", "limit_state_short", "load_falls",
        "loads_unchanged", "low_seismicity", "low_strength", "mass_shares_from_areas", "may_slide", "not_converged",
        "period_over_4_s", "rocking_high_load", "rocking_passes_by_given_demand", "slab_takes_one_floor",
        "stability_cap", "standard_overridden", "stresses_unchanged", "too_soft", "upper_storey_governs",
        "walls_not_bracing", "walls_overlap",
    }
)  # fmt: skip


def status_of(utilisation: float) -> Status:
    return "passed" if utilisation <= 1 else "failed"


def finite(value: float | None) -> float | None:
    """JSON has no infinity."""
    return value if value is not None and math.isfinite(value) else None
