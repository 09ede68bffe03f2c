"""The bearing check of a footing under every combination of its loads."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product
from typing import NamedTuple

import numpy as np

from quakebook.analysis.notes import Status, status_of
from quakebook.formulas import bearing
from quakebook.formulas.arrays import Values, array
from quakebook.formulas.bearing import Terms
from quakebook.messages import Note, msg
from quakebook.structure.footings import Footing, TakeDown
from quakebook.structure.given import ACTIONS, Action, Factors
from quakebook.structure.model import Structure

VARIABLE: tuple[Action, ...] = ACTIONS[1:]


@dataclass(frozen=True)
class Combination:
    """``psi`` holds the factor on each variable action: 1 if it leads, ψ_0 if it accompanies, 0 if it is absent."""

    leading: Action | None
    gamma_G: float
    psi: tuple[float, ...]
    G: float
    variable: tuple[float, ...]
    V_d: float
    H_d: float


@dataclass(frozen=True)
class BearingCase:
    """One combination on the drained or the undrained soil. Pressures act on the effective area."""

    combination: Combination
    drained: bool
    phi: float
    c: float
    eccentricity: float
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
    notes: tuple[Note, ...] = ()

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
    def status(self) -> Status:
        return status_of(self.utilisation)


def foundation_checks(variant: Structure, take_downs: dict[str, TakeDown]) -> dict[str, FoundationResult]:
    return {name: check_foundation(loads, variant.factors) for name, loads in take_downs.items()}


def check_foundation(loads: TakeDown, factors: Factors) -> FoundationResult:
    foundation, soil = loads.foundation, loads.foundation.soil
    strengths = []
    if soil.friction_angle_deg or soil.cohesion_kPa:
        strengths.append((True, math.radians(soil.friction_angle_deg or 0), soil.cohesion_kPa))
    if soil.undrained_strength_kPa:
        strengths.append((False, 0.0, soil.undrained_strength_kPa))
    cases = tuple(
        bearing_case(foundation, combination, factors.gamma_R, *strength)
        for strength in strengths
        for combination in combinations(loads, factors)
    )
    side = min(foundation.width, foundation.length or math.inf)
    result = FoundationResult(loads, factors, cases, float(bearing.failure_depth(side, strengths[0][1])))
    return replace(result, notes=tuple(_notes(result)))


def combinations(loads: TakeDown, factors: Factors) -> list[Combination]:
    """EN 1990, (6.10), with each action leading.

    Under a horizontal load, vertical load can help, so it is also tried at its least.
    """
    sideways = loads.foundation.horizontal
    present = [action for action in VARIABLE if loads.total(action) or sideways[action]]
    psi_0 = dict(zip(VARIABLE, (factors.psi_0_imposed, factors.psi_0_snow, factors.psi_0_wind), strict=True))
    inclined = any(sideways.values())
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
            H_d = factors.gamma_G * sideways["permanent"]
            H_d += factors.gamma_Q * sum(p * sideways[action] for p, action in zip(psi, VARIABLE, strict=True))
            found.append(Combination(leading, gamma_G, psi, G, variable, V_d, H_d))
    return found


class Support(NamedTuple):
    """What the soil gives on the effective area. Loads and strengths may be arrays."""

    eccentricity: Values
    width: Values
    length: float | None
    gamma_below: Values
    overburden: Values
    N: Terms
    shape: Terms
    inclination: Terms
    R_k: Values


def support(foundation: Footing, V: Values, H: Values, drained: bool, phi: Values, c: Values) -> Support:
    soil, eccentricity = foundation.soil, foundation.eccentricity + H * foundation.horizontal_lever / V
    width = np.maximum(foundation.width - 2 * eccentricity, 0.0)
    length = None if foundation.length is None else foundation.length - 2 * foundation.eccentricity_along
    if length is not None and length <= 0:
        width, length = 0 * width, foundation.length
    side, area = np.minimum(width, length or math.inf), width * (length or 1.0)
    gamma_below: Values = soil.unit_weight_below_kN_m3
    overburden: Values = soil.unit_weight_above_kN_m3 * foundation.depth
    if drained and soil.groundwater_depth_m is not None and soil.buoyant_unit_weight_kN_m3:
        water, buoyant = soil.groundwater_depth_m, soil.buoyant_unit_weight_kN_m3
        reach = bearing.failure_depth(min(foundation.width, foundation.length or math.inf), phi)
        overburden = bearing.overburden(foundation.depth, soil.unit_weight_above_kN_m3, buoyant, water)
        gamma_below = bearing.weight_below(gamma_below, buoyant, water - foundation.depth, reach)
    side_ratio = side / np.maximum(width, length) if length else 0.0
    if given := foundation.term_factors:
        shape, inclination = Terms(given.soil_weight, given.surcharge, given.cohesion), Terms(1.0, 1.0, 1.0)
    elif drained and soil.friction_angle_deg:
        exponent = bearing.inclination_exponent(width / length if length else 0.0)
        shape = bearing.drained_shape_factors(phi, side_ratio)
        inclination = bearing.drained_inclination_factors(H, V, area, c, phi, exponent)
    else:
        shape = bearing.undrained_shape_factors(side_ratio)
        inclination = bearing.undrained_inclination_factors(H, area, c)
    shape, inclination = (Terms(*(array((area > 0) * each) for each in terms)) for terms in (shape, inclination))
    N, both = bearing.bearing_factors(phi), Terms(*(s * i for s, i in zip(shape, inclination, strict=True)))
    R_k = bearing.bearing_resistance(side, gamma_below, overburden, c, N, both)
    return Support(eccentricity, width, length, gamma_below, overburden, N, shape, inclination, R_k)


def bearing_case(
    foundation: Footing, combination: Combination, gamma_R: float, drained: bool, phi: float, c: float
) -> BearingCase:
    found = support(foundation, combination.V_d, combination.H_d, drained, phi, c)
    N, shape, inclination = (Terms(*map(float, terms)) for terms in (found.N, found.shape, found.inclination))
    return BearingCase(
        combination, drained, phi, c, float(found.eccentricity), float(found.width), found.length,
        float(found.gamma_below), float(found.overburden), N, shape, inclination, float(found.R_k),
        float(found.R_k) / gamma_R,
    )  # fmt: skip


def _may_slide(case: BearingCase) -> bool:
    """A hint only: without partial factors, and with the soil's own strength in the joint."""
    return case.combination.H_d > case.combination.V_d * math.tan(case.phi) + (0 if case.phi else case.area * case.c)


def _notes(result: FoundationResult) -> Iterator[Note]:
    foundation, name = result.foundation, result.foundation.name
    next_layer = foundation.soil.next_layer_below_base_m
    if next_layer is not None and result.failure_depth > next_layer:
        message = msg(
            "{name}: the failure surface reaches {depth:.2f} m below the base, into the next layer at {layer:.2f} m. "
            "Check that layer too.",
            name=name,
            depth=result.failure_depth,
            layer=next_layer,
        )
        yield Note("failure_surface_in_next_layer", message)
    along = foundation.eccentricity_along / (foundation.length or 1.0)
    if max(along, *(case.eccentricity / foundation.width for case in result.cases)) > 1 / 3:
        message = msg("{name}: the load is more than a third of the footing off centre (EN 1997-1, 6.5.4).", name=name)
        yield Note("large_eccentricity", message)
    if not foundation.term_factors and (foundation.length or any(case.combination.H_d for case in result.cases)):
        message = msg(
            "{name}: shape and inclination factors follow EN 1997-1, annex D, from memory and with design loads. "
            "The Austrian ones differ; give them as `term_factors`.",
            name=name,
        )
        yield Note("annex_d_factors", message)
    if any(_may_slide(case) for case in result.cases):
        message = msg(
            "{name}: the horizontal load exceeds the friction and adhesion at the base. Check sliding.", name=name
        )
        yield Note("may_slide", message)
    if foundation.weight_is_in_rows:
        message = msg("{name}: without `height_m`, the footing and the soil on it must be among the rows.", name=name)
        yield Note("footing_weight_in_rows", message)
