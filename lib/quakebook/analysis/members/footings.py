"""The bearing check of a footing under every combination of its loads."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from quakebook.analysis.checks import Check
from quakebook.analysis.members import Context, Members, Subject
from quakebook.analysis.rows import Row, table_of
from quakebook.analysis.verdict.conversion import NOTICEABLE_FALL
from quakebook.formulas import bearing
from quakebook.formulas.arrays import Values, array
from quakebook.formulas.bearing import Terms
from quakebook.messages import msg
from quakebook.notes import Note, warning
from quakebook.structure.footings import Footing, TakeDown
from quakebook.structure.given import ACTIONS, Action, Factors, Roof, Soil
from quakebook.structure.model import Structure
from quakebook.structure.site import roof_snow, roof_wind

VARIABLE: tuple[Action, ...] = ACTIONS[1:]
# In kN/m³: what moist soil loses under water, and the most that soil weighs there.
_LOST_UNDER_WATER, _HEAVIEST_BUOYANT = 10.0, 14.0


@dataclass(frozen=True)
class Combination:
    """``psi`` holds the factor on each variable action: 1 if it leads, ψ_0 if it accompanies, 0 if it is absent."""

    leading: Action | None
    gamma_G: float
    psi: tuple[float, ...]
    G: float
    variable: tuple[float, ...]
    V_d: float
    H_across: float
    H_along: float

    @property
    def H_d(self) -> float:
        return math.hypot(self.H_across, self.H_along)


@dataclass(frozen=True)
class BearingCase:
    """One combination on the drained or the undrained soil. Pressures act on the effective area."""

    combination: Combination
    drained: bool
    phi: float
    c: float
    eccentricity: float
    eccentricity_along: float
    exponent: float
    width: float
    length: float | None
    gamma_below: float
    overburden: float
    N: Terms
    shape: Terms
    inclination: Terms
    R_k: float
    R_d: float

    @property
    def area(self) -> float:
        return self.width * (self.length or 1.0)

    @property
    def short_side(self) -> float:
        return min(self.width, self.length or math.inf)

    @property
    def pressure(self) -> float:
        return self.combination.V_d / self.area if self.area > 0 else math.inf

    @property
    def utilisation(self) -> float:
        return self.pressure / self.R_d if self.R_d > 0 else math.inf


@dataclass(frozen=True)
class FoundationResult:
    take_down: TakeDown
    factors: Factors
    cases: tuple[BearingCase, ...]
    failure_depth: float

    @property
    def foundation(self) -> Footing:
        return self.take_down.foundation

    @property
    def governing(self) -> BearingCase:
        return max(self.cases, key=lambda case: case.utilisation)

    @property
    def utilisation(self) -> float:
        return self.governing.utilisation

    @property
    def checks(self) -> tuple[Check, ...]:
        name = self.foundation.name
        return Check.at("foundation", name, self.utilisation), *(
            [Check.at("sliding", name, self.sliding)] if self.sliding else []
        )

    @property
    def sliding(self) -> float:
        pushed = (case for case in self.cases if case.combination.H_d)
        return max(
            (each.combination.H_d / max(sliding_resistance(each, self.factors), 1e-9) for each in pushed), default=0.0
        )

    @property
    def notes(self) -> tuple[Note, ...]:
        return tuple(_notes(self))


def foundation_checks(context: Context) -> dict[str, FoundationResult]:
    return {name: check_foundation(loads, context.variant.factors) for name, loads in context.variant.footings.items()}


def strengths(soil: Soil) -> list[tuple[bool, float, float]]:
    """Whether it is drained, φ and c."""
    found = []
    if soil.friction_angle_deg or soil.cohesion_kPa:
        found.append((True, math.radians(soil.friction_angle_deg or 0), soil.cohesion_kPa))
    if soil.undrained_strength_kPa:
        found.append((False, 0.0, soil.undrained_strength_kPa))
    return found


def check_foundation(loads: TakeDown, factors: Factors) -> FoundationResult:
    foundation, soils = loads.foundation, strengths(loads.foundation.soil)
    cases = tuple(
        bearing_case(foundation, combination, factors.gamma_R, *strength)
        for strength in soils
        for combination in combinations(loads, factors)
    )
    side = min(foundation.width, foundation.length or math.inf)
    return FoundationResult(loads, factors, cases, float(bearing.failure_depth(side, soils[0][1])))


def combinations(loads: TakeDown, factors: Factors) -> list[Combination]:
    """EN 1990, (6.10), with each action leading.

    Under a horizontal load, vertical load can help, so it is also tried at its least.
    """
    sideways = loads.foundation.horizontal, loads.foundation.horizontal_along
    present = [action for action in VARIABLE if loads.total(action) or any(each[action] for each in sideways)]
    psi_0 = dict(zip(VARIABLE, (factors.psi_0_imposed, factors.psi_0_snow, factors.psi_0_wind), strict=True))
    inclined = any(load for each in sideways for load in each.values())
    leaders: list[Action | None] = [*present, None] if inclined or not present else [*present]
    found = []
    for leading, gamma_G in product(leaders, (factors.gamma_G, 1.0) if inclined else (factors.gamma_G,)):
        options = [
            (1.0,) if action == leading
            else (0.0,) if action not in present or leading is None
            else (psi_0[action], 0.0) if inclined
            else (psi_0[action],)
            for action in VARIABLE
        ]  # fmt: skip
        # α_n goes with a leading imposed load, and ψ_0 with an accompanying one; never both.
        variable = tuple(
            loads.reduced_imposed if action == leading == "imposed" else loads.total(action) for action in VARIABLE
        )
        G = loads.total("permanent")
        for psi in product(*options):
            V_d = gamma_G * G + factors.gamma_Q * sum(p * load for p, load in zip(psi, variable, strict=True))
            across, along = (
                factors.gamma_G * each["permanent"]
                + factors.gamma_Q * sum(p * each[action] for p, action in zip(psi, VARIABLE, strict=True))
                for each in sideways
            )
            found.append(Combination(leading, gamma_G, psi, G, variable, V_d, across, along))
    return found


class Support(NamedTuple):
    """What the soil gives on the effective area. Loads and strengths may be arrays."""

    eccentricity: Values
    eccentricity_along: Values
    exponent: Values
    width: Values
    length: Values | None
    gamma_below: Values
    overburden: Values
    N: Terms
    shape: Terms
    inclination: Terms
    R_k: Values


def support(
    foundation: Footing, V: Values, across: Values, along: Values, drained: bool, phi: Values, c: Values
) -> Support:
    """``across`` and ``along`` are the horizontal loads."""
    soil, H = foundation.soil, np.hypot(across, along)
    eccentricity = foundation.eccentricity + across * foundation.horizontal_lever / V
    lengthwise = foundation.eccentricity_along + along * foundation.horizontal_lever / V
    width, length = np.maximum(foundation.width - 2 * eccentricity, 0.0), None
    side, area, side_ratio, exponent = width, width, array(0.0), array(2.0)
    if foundation.length:
        left = foundation.length - 2 * lengthwise
        width, length = width * (left > 0), np.where(left > 0, left, foundation.length)
        side, area, side_ratio = (
            np.minimum(width, length),
            width * length,
            np.minimum(width, length) / np.maximum(width, length),
        )
        exponent = bearing.inclination_exponent(width, length, across, along)
    gamma_below: Values = soil.unit_weight_below_kN_m3
    overburden: Values = soil.unit_weight_above_kN_m3 * foundation.depth
    if drained and soil.groundwater_depth_m is not None and soil.buoyant_unit_weight_kN_m3:
        water, buoyant = soil.groundwater_depth_m, soil.buoyant_unit_weight_kN_m3
        reach = bearing.failure_depth(min(foundation.width, foundation.length or math.inf), phi)
        overburden = bearing.overburden(foundation.depth, soil.unit_weight_above_kN_m3, buoyant, water)
        gamma_below = bearing.weight_below(gamma_below, buoyant, water - foundation.depth, reach)
    if given := foundation.term_factors:
        shape, inclination = Terms(given.soil_weight, given.surcharge, given.cohesion), Terms(1.0, 1.0, 1.0)
    elif drained and soil.friction_angle_deg:
        shape = bearing.drained_shape_factors(phi, side_ratio)
        inclination = bearing.drained_inclination_factors(H, V, area, c, phi, exponent)
    else:
        shape = bearing.undrained_shape_factors(side_ratio)
        inclination = bearing.undrained_inclination_factors(H, area, c)
    shape, inclination = (Terms(*(array((area > 0) * each) for each in terms)) for terms in (shape, inclination))
    N, both = bearing.bearing_factors(phi), Terms(*(s * i for s, i in zip(shape, inclination, strict=True)))
    R_k = bearing.bearing_resistance(side, gamma_below, overburden, c, N, both)
    return Support(
        eccentricity, lengthwise, exponent, width, length, gamma_below, overburden, N, shape, inclination, R_k
    )


def bearing_case(
    foundation: Footing, combination: Combination, gamma_R: float, drained: bool, phi: float, c: float
) -> BearingCase:
    found = support(foundation, combination.V_d, combination.H_across, combination.H_along, drained, phi, c)
    N, shape, inclination = (Terms(*map(float, terms)) for terms in (found.N, found.shape, found.inclination))
    return BearingCase(
        combination, drained, phi, c, float(found.eccentricity), float(found.eccentricity_along),
        float(found.exponent), float(found.width), None if found.length is None else float(found.length),
        float(found.gamma_below), float(found.overburden), N, shape, inclination, float(found.R_k),
        float(found.R_k) / gamma_R,
    )  # fmt: skip


def sliding_resistance(case: BearingCase, factors: Factors) -> float:
    """Without the soil in front, which can be dug away."""
    V = case.combination.V_d
    if case.phi:
        return float(bearing.sliding_resistance(V, factors.base_friction_ratio * case.phi, factors.gamma_R_h))
    return min(case.area * case.c / factors.gamma_R_h, 0.4 * V)


def _notes(result: FoundationResult) -> Iterator[Note]:
    foundation, name = result.foundation, result.foundation.name
    next_layer = foundation.soil.next_layer_below_base_m
    if next_layer is not None and result.failure_depth > next_layer:
        yield warning(
            "failure_surface_in_next_layer",
            "{name}: the failure surface reaches {depth:.2f} m below the base, into the next layer at {layer:.2f} m. "
            "Check that layer too.",
            name=name,
            depth=result.failure_depth,
            layer=next_layer,
        ).open("foundation", member=name)
    along = max(case.eccentricity_along for case in result.cases) / (foundation.length or 1.0)
    if max(along, *(case.eccentricity / foundation.width for case in result.cases)) > 1 / 3:
        yield warning(
            "large_eccentricity",
            "{name}: the load is more than a third of the footing off centre (EN 1997-1, 6.5.4).",
            name=name,
        ).outside("foundation", member=name)
    if not foundation.term_factors and (foundation.length or any(case.combination.H_d for case in result.cases)):
        yield warning(
            "annex_d_factors",
            "{name}: shape and inclination factors follow EN 1997-1, D.3, D.4 †, with design loads. "
            "The Austrian ones differ, and the file can give them.",
            name=name,
        ).asking("term_factors")
    if result.sliding > 1:
        yield warning(
            "may_slide", "{name}: the horizontal load exceeds the friction or adhesion at the base.", name=name
        )
    yield from _open_input(result)


def _open_input(result: FoundationResult) -> Iterator[Note]:
    """What the file leaves out is a doubt where its worst value would fail the footing."""
    footing, soil, name = result.foundation, result.foundation.soil, result.foundation.name

    def would_fail(**changes: Any) -> bool:
        worst = replace(result.take_down, foundation=replace(footing, **changes))
        return result.utilisation <= 1 < check_foundation(worst, result.factors).utilisation

    if footing.weight_is_in_rows:
        note = warning(
            "footing_weight_in_rows",
            "{name}: the footing has no height, so its weight and the soil on it must be among its loads.",
            name=name,
        ).asking("height_m")
        yield note.open(member=name) if would_fail(height=footing.depth) else note
    buoyant = min(soil.unit_weight_above_kN_m3, soil.unit_weight_below_kN_m3) - _LOST_UNDER_WATER
    if soil.groundwater_depth_m is None and soil.unit_weight_below_kN_m3 > _HEAVIEST_BUOYANT:
        flooded = {"groundwater_depth_m": 0.0, "buoyant_unit_weight_kN_m3": max(buoyant, 2.0)}
        if would_fail(soil=soil.model_copy(update=flooded)):
            yield (
                warning(
                    "groundwater_not_given",
                    "{name}: the footing holds only if it is above the groundwater. Give its depth.",
                    name=name,
                )
                .open(member=name)
                .asking("groundwater_depth_m", "buoyant_unit_weight_kN_m3")
            )


def _listed_in_both(variant: Structure, before: Structure) -> list[tuple[str, TakeDown, TakeDown]]:
    """The loads of a drawing, or of a listed wall, follow by themselves."""
    pairs = ((name, new, before.footings.get(name)) for name, new in variant.footings.items())
    return [
        (name, new, old)
        for name, new, old in pairs
        if old and not new.from_load_path and (not new.under or new.under != old.under)
    ]


def _relief_notes(context: Context) -> Iterator[Note]:
    variant = context.variant
    for before in (each.then for each in variant.earlier if variant.masses.exceed(each.then.masses)):
        for name, new, old in _listed_in_both(variant, before):
            if new.total("permanent") < NOTICEABLE_FALL * old.total("permanent"):
                yield warning(
                    "load_falls",
                    "The variant adds mass, but the load on {names} falls. A variant's value replaces the "
                    "inherited one.",
                    names=name,
                ).open("foundation", member=name)


def _left_behind(variant: Structure, before: Structure) -> list[str]:
    def weather(roof: Roof | None) -> float:
        return roof.area_m2 * (roof_snow(roof) + roof_wind(roof)) if roof else 0.0

    is_heavier = variant.masses.exceed(before.masses) or variant.masses.total > before.masses.total * (1 + 1e-9)
    pairs = _listed_in_both(variant, before) if is_heavier or weather(variant.roof) > weather(before.roof) else []
    return [name for name, new, old in pairs if new.carried == old.carried]


def _unit(footing: Footing) -> str:
    return "kN" if footing.length else "kN_m"


def worked(results: dict[str, FoundationResult]) -> dict[str, FoundationResult]:
    """Those shown step by step: all that the file lists, and of a drawing the one that is used most."""
    drawn = [each for each in results.values() if each.take_down.from_load_path]
    worst = max(drawn, key=lambda each: round(each.utilisation, 9), default=None)
    return {name: each for name, each in results.items() if each is worst or not each.take_down.from_load_path}


@table_of("members.foundations")
def take_down(results: dict[str, FoundationResult]) -> Iterator[Row]:
    shown = worked(results)
    for name, loads in ((name, each.take_down) for name, each in results.items()):
        unit, reduced = _unit(loads.foundation), loads.reduced_imposed < loads.total("imposed")
        for row in loads.rows:
            less = {"alpha_n": row.alpha_n, f"reduced_{unit}": row.alpha_n * row.imposed}
            yield {
                "footing": name, "place": loads.place, "drawn": loads.from_load_path, "worked": name in shown,
                "load_from": row.name,
                "extent_m2" if loads.foundation.length else "extent_m": row.extent,
                "g_kN_m2": row.extent and row.permanent / row.extent,
                "q_kN_m2": row.extent and row.imposed / row.extent,
                **{f"{action}_{unit}": getattr(row, action) for action in ACTIONS},
                **(less if reduced and row.imposed else {}),
            }  # fmt: skip


@table_of("members.foundations")
def bearing_cases(results: dict[str, FoundationResult]) -> Iterator[Row]:
    """The worst combination for each leading action, on each kind of soil."""
    shown = worked(results)
    for name, result in results.items():
        governing, unit = result.governing, _unit(result.foundation)
        ranked = sorted(result.cases, key=lambda case: (case is governing, case.utilisation))
        worst = {(case.drained, case.combination.leading): case for case in ranked}
        for case in (case for case in result.cases if any(case is kept for kept in worst.values())):
            loads, soil = case.combination, msg("drained") if case.drained else msg("undrained")
            yield {
                "footing": name, "soil": soil, "leading_action": loads.leading or "none", "gamma_G": loads.gamma_G,
                f"V_d_{unit}": loads.V_d, f"H_d_{unit}": loads.H_d, "e_m": case.eccentricity, "V_d_kPa": case.pressure,
                "R_d_kPa": case.R_d, "utilisation": case.utilisation, "governs": case is governing,
                "worked": name in shown,
            }  # fmt: skip


@table_of("members.foundations")
def foundations(results: Members[FoundationResult]) -> Iterator[Row]:
    for name, result in results.items():
        case, unit, loads = result.governing, _unit(result.foundation), result.take_down
        factors = zip(Terms._fields, case.shape, case.inclination, strict=True)
        yield {
            "name": name, "status": results.statuses[name], "utilisation": case.utilisation, "R_k_kPa": case.R_k,
            "R_d_kPa": case.R_d, "V_d_kPa": case.pressure, "leading_action": case.combination.leading,
            "drained": case.drained, "failure_depth_m": result.failure_depth,
            **{f"loads.{action}_{unit}": loads.total(action) for action in ACTIONS},
            f"loads.imposed_reduced_{unit}": loads.reduced_imposed,
            "more": {
                "b_m": result.foundation.width, "effective_width_m": case.short_side, "phi_deg": math.degrees(case.phi),
                "c_kPa": case.c, "gamma_below_kN_m3": case.gamma_below, "surcharge_kPa": case.overburden,
                "gamma_R": result.factors.gamma_R, **{f"f_{term}": shape * slope for term, shape, slope in factors},
            },
        }  # fmt: skip


SUBJECT = Subject(
    "foundations", 2, msg("foundation"), ("foundation",), foundation_checks, _relief_notes,
    left_behind=_left_behind,
)  # fmt: skip
