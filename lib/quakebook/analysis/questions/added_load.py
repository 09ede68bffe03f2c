"""How much load may be added, and how wide a footing must be."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any

from quakebook.analysis.checks import Check
from quakebook.analysis.members.footings import check_foundation
from quakebook.analysis.questions.trials import Changes, Trials, obstacles
from quakebook.analysis.result import VariantResult
from quakebook.building.schema.foundations import Foundation
from quakebook.building.schema.questions import AddedLoad
from quakebook.building.schema.variant import Variant
from quakebook.structure.building import Building
from quakebook.structure.footings import TakeDown
from quakebook.structure.model import Structure

# Loads are counted in hundredths of kN/m², and widths in cm.
MOST_LOAD, _SCAN, _MOST_ADDED_T = 3000, 25, 2000
_WIDTHS = range(10, 1501)


@dataclass(frozen=True, eq=False)
class LoadLimit:
    """``load`` is the last that passes, in kN/m², and None if nothing does. Without ``check`` the search ran out."""

    given: AddedLoad
    area: float
    load: float | None
    check: Check | None
    # The same for each kind of check by itself.
    by_kind: dict[str, tuple[float | None, Check | None]]
    scan: tuple[tuple[float, VariantResult], ...]
    changes: Changes | None
    result: VariantResult | None
    unloaded: tuple[str, ...]

    def reaches(self, kind: str) -> bool:
        """Whether the load changes any check of this kind."""
        first, last = ([each.utilisation for each in self.scan[i][1].checks if each.kind == kind] for i in (0, -1))
        return first != last

    @property
    def passes_again(self) -> bool:
        return any(load > (self.load or 0) and not obstacles(result) for load, result in self.scan)


def load_changes(trials: Trials, given: AddedLoad, area: float, load: float) -> Changes:
    if not load:
        return {}
    variant, states_occupancy = trials.variant, not trials.building.file.inherits_occupancy(trials.name)
    mass, name = load * area / variant.method.g_m_s2, f"+ {given.name}"[:120]
    row: dict[str, Any] = {"name": name, "height_m": given.attic_height_m, "mass_t": mass, "attic": True}
    for storey in variant.storeys:
        if storey.name == given.storey:
            row = {"name": storey.name, "added_mass_t": storey.added_mass_t + mass}
    footings, spans = (
        {each.name: each for each in variant.foundations},
        {each.name: each.span_m for each in variant.slabs},
    )
    changes: Changes = {
        "storeys": [row],
        "foundations": [
            _footing_change(footings[each.name], name, load, each.width_m, each.area_m2) for each in given.on_footings
        ],
        "slabs": [
            {"name": slab, "partial_loads": [{"name": name, "from_m": 0, "to_m": spans[slab], "permanent_kN_m2": load}]}
            for slab in _loaded_slabs(variant, given)
        ],
    }
    # A new storey must say how many live there, and the variant that is asked about has said so.
    stated = variant.occupancy.model_dump(exclude_unset=True) if variant.occupancy and states_occupancy else None
    return {key: rows for key, rows in (changes | {"occupancy": None if given.storey else stated}).items() if rows}


def _loaded_slabs(variant: Variant, given: AddedLoad) -> tuple[str, ...]:
    return given.on_slabs or tuple(each.name for each in variant.slabs if given.storey and each.storey == given.storey)


def _footing_change(footing: Foundation, name: str, load: float, width: float | None, area: float | None) -> Changes:
    if footing.loads:
        key = "permanent_kN" if area else "permanent_kN_m"
        return {"name": footing.name, "loads": {key: footing.loads.direct("permanent") + load * (area or width or 0)}}
    extent = {"area_m2": area} if area else {"width_m": width}
    return {"name": footing.name, "take_down": [{"name": name, "permanent_kN_m2": load, **extent}]}


def load_limits(building: Building, variant: str) -> list[LoadLimit]:
    trials = Trials(building, variant)
    return [_limit(trials, given) for given in trials.variant.added_loads]


def _last_passing(scan: list[int], fails: Callable[[int], bool]) -> int | None:
    """α can fall and rise again with mass, so the first failing stretch is found first, and only then searched."""
    high = next((each for each in scan if fails(each)), None)
    if not high:
        return scan[-1] if high is None else None
    low = scan[scan.index(high) - 1]
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if fails(middle) else (middle, high)
    return low


def _limit(trials: Trials, given: AddedLoad) -> LoadLimit:
    variant, drawn = trials.variant, trials.unchanged.variant.drawn
    area = drawn.path.parts.floor_area(given.storey or "") if drawn else given.area_m2 or 0.0

    @cache
    def at(hundredths: int) -> VariantResult:
        return trials.result(load_changes(trials, given, area, hundredths / 100)) if hundredths else trials.unchanged

    def first_failure(among: Callable[[Check], bool]) -> tuple[float | None, Check | None]:
        last = _last_passing(scan, lambda each: any(map(among, obstacles(at(each)))))
        failing = obstacles(at(0 if last is None else last + 1)) if last != scan[-1] else []
        return None if last is None else last / 100, next(filter(among, failing), None)

    room = _MOST_ADDED_T - max(storey.added_mass_t for storey in variant.storeys)
    most = min(MOST_LOAD, int(100 * room * variant.method.g_m_s2 / area))
    # The first hundredth is tried by itself, since any added mass makes the variant a conversion.
    scan = sorted({*range(0, most + 1, _SCAN), min(1, most)})
    load, check = first_failure(lambda _: True)
    made = [each.kind for each in at(0).checks if each.is_made]
    by_kind = {str(kind): first_failure(lambda each, kind=kind: each.kind == kind) for kind in dict.fromkeys(made)}  # type: ignore[misc]
    changes = None if load is None else trials.as_variant(load_changes(trials, given, area, load))
    listed, loaded_slabs = {each.name for each in given.on_footings}, _loaded_slabs(variant, given)
    unloaded = tuple(each.name for each in variant.foundations if not each.under and each.name not in listed)
    unloaded += tuple(each.name for each in variant.slabs if each.name not in loaded_slabs)
    results = tuple((each / 100, at(each)) for each in scan)
    return LoadLimit(
        given, area, load, check, by_kind, results, changes, None if load is None else at(round(100 * load)), unloaded
    )


def footing_widths(variant: Structure) -> dict[str, float | None]:
    """The least width at which each footing passes, to the cm. A wider one also weighs more, if it has a height."""

    def least(loads: TakeDown) -> float | None:
        def passes(cm: int) -> bool:
            return check_foundation(loads.with_width(cm / 100), variant.factors).utilisation <= 1

        coarse = next((cm for cm in _WIDTHS[::10] if passes(cm)), None)
        return coarse and next(cm for cm in range(max(coarse - 9, _WIDTHS[0]), coarse + 1) if passes(cm)) / 100

    return {name: least(loads) for name, loads in variant.footings.items()}
