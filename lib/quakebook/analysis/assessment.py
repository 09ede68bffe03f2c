"""All checks of all variants."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from quakebook.analysis.conversion_notes import adds_mass, conversion_notes
from quakebook.analysis.foundations import foundation_checks
from quakebook.analysis.further.results import further_results
from quakebook.analysis.models import Progress, refined
from quakebook.analysis.patterns import load_patterns
from quakebook.analysis.requirement import conversion_requirement, existing_requirement
from quakebook.analysis.result import VariantResult
from quakebook.analysis.rocking import rocking_checks
from quakebook.analysis.serialise import results_dict
from quakebook.analysis.slabs import layer_notes, slab_actions, slab_checks
from quakebook.analysis.variant_notes import own_notes
from quakebook.analysis.verdict import checks_of
from quakebook.analysis.walls import wall_capacities
from quakebook.structure.building import EXISTING, Building
from quakebook.structure.model import Structure


@dataclass(frozen=True)
class Assessment:
    building: Building
    variants: Mapping[str, VariantResult] = field(repr=False)

    def to_dict(self) -> dict[str, Any]:
        """The content of results.json."""
        return results_dict(self.building, self.variants)


def assess(building: Building, progress: Progress | None = None) -> Assessment:
    """Make every check of every variant. ``progress(done, total)`` is called after each frame analysis."""
    if not isinstance(building, Building):
        raise TypeError("assess() takes a building: use assess(load(path))")
    existing = assess_variant(building.existing, progress=progress)
    results = {
        name: assess_variant(variant, existing, progress=progress)
        for name, variant in building.variants.items()
        if name != EXISTING
    }
    return Assessment(building, {EXISTING: existing, **results})


def assess_variant(
    variant: Structure,
    existing: VariantResult | None = None,
    *,
    progress: Progress | None = None,
) -> VariantResult:
    """Check the existing building, or a variant against the result of the existing one."""
    masses, gravity = variant.masses, variant.gravity
    patterns = load_patterns(masses, variant)
    capacities = wall_capacities(variant, patterns, gravity)
    limit_states = {
        state: found for state in variant.actions if (found := refined(variant, gravity, capacities, state, progress))
    }
    earthquake = limit_states.get("SD")
    if existing is None:
        requirement = existing_requirement(variant)
    else:
        known = not (variant.use.persons_are_inherited and adds_mass(masses, existing.masses))
        before = existing.alpha if existing.earthquake and existing.earthquake.converged else None
        requirement = conversion_requirement(existing.variant, variant, before, occupancy_known=known)
    rocking = rocking_checks(variant, earthquake)
    foundations = foundation_checks(variant, variant.footings)
    slabs = slab_checks(slab_actions(variant))
    checks = tuple(checks_of(earthquake, requirement, rocking, foundations, slabs, variant))
    further = further_results(variant, earthquake)
    checks += tuple(check for each in further.values() for check in each.checks)
    result = VariantResult(
        variant,
        patterns,
        capacities,
        limit_states,
        requirement,
        rocking,
        foundations,
        slabs,
        checks,
        further,
    )
    notes = [*own_notes(result), *layer_notes(variant, existing.variant if existing else None)]
    return replace(result, notes=(*notes, *(conversion_notes(result, existing) if existing else ())))
