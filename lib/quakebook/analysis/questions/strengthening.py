"""The cheapest set of measures with which a variant passes."""

from dataclasses import dataclass
from itertools import combinations
from typing import Any

from quakebook.analysis.checks import Check
from quakebook.analysis.questions.trials import Changes, Trials, obstacles
from quakebook.analysis.result import VariantResult
from quakebook.building.problems import InputError
from quakebook.building.schema.questions import Measure
from quakebook.building.schema.variant import Variant
from quakebook.messages import Message
from quakebook.structure.building import Building


@dataclass(frozen=True)
class Attempt:
    """``obstacle`` is the worst check, or why the set is no valid building; None if it passes."""

    measures: tuple[Measure, ...]
    alpha: float | None
    obstacle: Check | Message | None

    @property
    def cost(self) -> float:
        return sum(each.cost for each in self.measures)


@dataclass(frozen=True, eq=False)
class Strengthening:
    """``attempts`` rise in cost and end with the first that passes. If none does, there are no ``changes``."""

    attempts: tuple[Attempt, ...]
    changes: Changes | None
    result: VariantResult | None


def _edits(variant: Variant, measure: Measure) -> dict[tuple[str, str, str], Any]:
    """By list, row and key."""
    edits: dict[tuple[str, str, str], Any] = {}
    if measure.rigid_floors:
        edits["", "", "diaphragm"] = "rigid"
        for storey in variant.masonry_storeys if measure.added_mass_t else ():
            edits["storeys", storey.name, "added_mass_t"] = storey.added_mass_t + measure.added_mass_t
        edits |= {("rocking", pier.name, "support"): "held" for pier in variant.rocking if measure.holds_piers}
    for wall in (wall for wall in variant.walls if wall.name == measure.wall):
        if measure.length_m:
            edits["walls", wall.name, "length_m"] = measure.length_m
        if measure.thickness_m and wall.thickness_by_storey_m:  # A stepped wall keeps its steps.
            more = measure.thickness_m - wall.thickness_in(0)
            edits["walls", wall.name, "thickness_by_storey_m"] = [
                round(t + more, 6) for t in wall.thickness_by_storey_m
            ]
        elif measure.thickness_m:
            edits["walls", wall.name, "thickness_m"] = measure.thickness_m
    if new := measure.new_wall:
        edits |= {
            ("walls", new.name, key): value for key, value in new.model_dump(mode="json", exclude_unset=True).items()
        }
    if variant.geometry and measure.foundation in variant.geometry.footings:
        group = "walls" if any(row.name == measure.foundation for row in variant.geometry.walls) else "columns"
        edits[f"geometry.{group}", measure.foundation or "", "footing"] = {"width_m": measure.width_m}
    elif measure.foundation:
        edits["foundations", measure.foundation, "width_m"] = measure.width_m
    return edits


def measure_changes(variant: Variant, measures: tuple[Measure, ...]) -> Changes | None:
    """None if two of the measures change the same thing, and so exclude each other."""
    each = [_edits(variant, measure) for measure in measures]
    edits = {place: value for own in each for place, value in own.items()}
    if len(edits) < sum(map(len, each)):
        return None
    rows: dict[str, dict[str, Changes]] = {}
    for (group, name, key), value in edits.items():
        rows.setdefault(group, {}).setdefault(name, {"name": name} if name else {})[key] = value
    changes = rows.pop("", {}).get("", {})
    for group, named in rows.items():
        section, _, key = group.rpartition(".")
        (changes.setdefault(section, {}) if section else changes)[key] = list(named.values())
    return changes


def cheapest_measures(building: Building, variant: str) -> Strengthening | None:
    """Every set is tried by rising cost. None can be skipped, since a measure may also lower α."""
    trials, attempts = Trials(building, variant), []
    if not (listed := trials.variant.measures):
        return None
    sets = [chosen for count in range(len(listed) + 1) for chosen in combinations(listed, count)]
    for chosen in sorted(sets, key=lambda chosen: sum(each.cost for each in chosen)):
        if (changes := measure_changes(trials.variant, chosen)) is None:
            continue
        try:
            result = trials.result(changes) if chosen else trials.unchanged
        except InputError as error:
            attempts.append(Attempt(chosen, None, error.problems[0].message))
            continue
        attempts.append(Attempt(chosen, result.alpha, next(iter(obstacles(result)), None)))
        if attempts[-1].obstacle is None:
            return Strengthening(tuple(attempts), trials.as_variant(changes), result)
    return Strengthening(tuple(attempts), None, None)
