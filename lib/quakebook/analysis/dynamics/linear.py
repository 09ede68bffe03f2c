"""The lateral force method and the modal analysis of the stick."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from quakebook.analysis.checks import Check
from quakebook.analysis.dynamics.spectra import DIN, IRANIAN, OENORM, CodeSpectrum, code_spectrum
from quakebook.analysis.earthquake import torsion
from quakebook.analysis.earthquake.patterns import load_patterns
from quakebook.analysis.earthquake.stick import Stick, sticks
from quakebook.analysis.earthquake.walls import wall_capacities
from quakebook.analysis.rows import Row, table_of
from quakebook.formulas import design_spectra as codes
from quakebook.formulas import stick
from quakebook.formulas.arrays import GRAVITY, Array, array
from quakebook.messages import Message, msg, symbols
from quakebook.notes import Note, warning
from quakebook.structure.given import Direction, Linear
from quakebook.structure.model import Structure

# For unreinforced masonry. EN 1998-1:2004, table 9.1.
_MOST_MASONRY_Q = 2.5
METHOD_NAMES = {"lateral_force": msg("lateral force method"), "modal": msg("modal analysis")}
_CLAUSES = {"rayleigh": "4.3.3.2.2(2)", "height": "(4.6)", "wall_area": "(4.7), (4.8)", "deflection": "(4.9)"}


@dataclass(frozen=True, eq=False)
class Response:
    """By level from the bottom. Displacements and drifts are the real ones, so multiplied by q."""

    shears: Array
    moments: Array
    displacements: Array
    drifts: Array

    @property
    def base_shear(self) -> float:
        return float(self.shears[0])

    def to_dict(self) -> dict[str, Any]:
        return {
            "base_shear_kN": self.base_shear,
            "base_moment_kNm": float(self.moments[0]),
            "displacements_mm": (1000 * self.displacements).tolist(),
            "drifts_mm": (1000 * self.drifts).tolist(),
        }


@dataclass(frozen=True)
class WallShare:
    """``share`` is of the base shear, at the worst eccentricity. Concrete walls have no V_Rd here."""

    name: str
    plain_share: float
    share: float
    V_Rd: float | None


@dataclass(frozen=True, eq=False)
class LinearDirection:
    stick: Stick
    periods: dict[str, float]
    T_1: float
    S_d: float
    correction: float
    forces: Array
    lateral: Response
    modal_S_d: Array
    modal_shears: Array
    srss: float
    cqc: float
    modal_scale: float
    modal: Response
    walls: tuple[WallShare, ...]
    drift_limits: Array
    objections: tuple[Message, ...]

    def alpha(self, response: Response) -> float | None:
        """Resistance over demand of the weakest masonry wall."""
        ratios = [each.V_Rd / (each.share * response.base_shear) for each in self.walls if each.V_Rd is not None]
        return min(ratios, default=None)

    @property
    def has_close_modes(self) -> bool:
        periods = self.stick.modes.periods
        return bool((periods[1:] > 0.9 * periods[:-1]).any())

    def drift_utilisation(self, response: Response) -> float:
        return float(np.max(response.drifts / self.drift_limits))


@dataclass(frozen=True, eq=False)
class LinearResult:
    given: Linear
    spectrum: CodeSpectrum
    directions: dict[Direction, LinearDirection]
    tied: bool
    notes: tuple[Note, ...]
    checks: tuple[Check, ...] = ()

    def methods(self, each: LinearDirection) -> Iterator[tuple[str, Response, bool]]:
        """Each with whether it is within its conditions."""
        yield "lateral_force", each.lateral, self.tied and not each.objections
        yield "modal", each.modal, self.tied and not (self.given.combination == "SRSS" and each.has_close_modes)

    def to_dict(self) -> dict[str, Any]:
        found = linear_results.stored(self, "direction", "key")
        return {name: {"period_estimates_s": each.periods} | found[name] for name, each in self.directions.items()}


def linear_methods(variant: Structure) -> LinearResult | None:
    if (given := variant.linear) is None:
        return None
    spectrum, models = code_spectrum(variant), sticks(variant)
    shares = _wall_shares(variant, models)
    directions = {name: _direction(given, spectrum, model, shares[name]) for name, model in models.items()}
    # The limit of the period must be kept in both directions. 4.3.3.2.1(2).
    slowest = max(directions.values(), key=lambda each: each.T_1)
    directions = {name: replace(each, objections=slowest.objections) for name, each in directions.items()}
    return LinearResult(
        given,
        spectrum,
        directions,
        variant.diaphragm != "flexible",
        tuple(_notes(variant, given, spectrum, directions)),
    )


def period_estimates(model: Stick) -> dict[str, float]:
    H, forces = model.masses.H, codes.storey_forces(1.0, model.m, model.z)
    lengths, thicknesses = array([(wall.length, wall.thickness) for wall in model.walls]).T
    return {
        "modal": float(model.modes.periods[0]),
        "rayleigh": stick.rayleigh_period(model.m, forces, array(np.linalg.solve(model.K, forces))),
        "height": float(stick.height_period(H)),
        "wall_area": float(stick.height_period(H, stick.shear_wall_coefficient(lengths, thicknesses, H))),
        "deflection": float(stick.deflection_period(stick.sideways_gravity(model.K, model.m)[model.top])),
    }


def response_to(model: Stick, forces: Array, q: float, rho: Array) -> Response:
    """Each column of ``forces`` is a mode; every quantity is combined for itself."""
    u = q * array(np.linalg.solve(model.K, forces))
    quantities = codes.storey_shears(forces), codes.moments_at_feet(forces, model.z), u, np.diff(u, axis=0, prepend=0)
    return Response(*(stick.combined(each, rho) for each in quantities))


def _direction(given: Linear, spectrum: CodeSpectrum, model: Stick, walls: tuple[WallShare, ...]) -> LinearDirection:
    q, eta, modes, periods = (
        given.behaviour_factor,
        codes.damping_correction(given.damping_percent),
        model.modes,
        period_estimates(model),
    )
    T_1, storeys = given.period_s or periods[given.period], model.top + 1
    S_d, correction = float(spectrum.design(T_1, q, eta)), 1.0
    if spectrum.standard == IRANIAN:
        A = spectrum.a_g / (spectrum.importance * GRAVITY)
        S_d = GRAVITY * float(
            codes.iranian_coefficient(A, spectrum.elastic(T_1) / spectrum.a_g, spectrum.importance, q)
        )
    elif spectrum.standard != OENORM:
        correction = codes.mass_correction(T_1, spectrum.shape.T_C, storeys, 3 if spectrum.standard == DIN else 2)
    forces = codes.storey_forces(S_d * model.masses.total * correction, model.m, model.z)
    modal_S_d = spectrum.design(modes.periods, q, eta)
    by_mode = stick.modal_forces(modes, model.m, modal_S_d)
    rules = {
        "SRSS": array(np.eye(len(modes.periods))),
        "CQC": stick.correlation(modes.periods, given.damping_percent / 100),
    }
    shears = {name: float(stick.combined(by_mode.sum(axis=0), rho)) for name, rho in rules.items()}
    scale = max(float(forces.sum()) / shears[given.combination], 1.0) if spectrum.standard == IRANIAN else 1.0
    return LinearDirection(
        model, periods, T_1, S_d, correction, forces,
        lateral=response_to(model, forces[:, None], q, array([[1.0]])),
        modal_S_d=modal_S_d, modal_shears=by_mode.sum(axis=0), srss=shears["SRSS"], cqc=shears["CQC"],
        modal_scale=scale,
        modal=response_to(model, scale * by_mode, q, rules[given.combination]),
        walls=walls,
        drift_limits=_drift_ratio(given, spectrum, storeys) * np.diff(model.z, prepend=0),
        objections=tuple(_objections(given, spectrum, T_1, model.masses.H)),
    )  # fmt: skip


def _drift_ratio(given: Linear, spectrum: CodeSpectrum, storeys: int) -> float:
    """The limit of d_r/h, with the reduction ν taken over to its side."""
    if spectrum.standard == IRANIAN:
        return (given.drift_limit or (0.025 if storeys <= 5 else 0.020)) / (given.drift_reduction or 1.0)
    return (given.drift_limit or 0.005) / (given.drift_reduction or (0.4 if spectrum.importance > 1 else 0.5))


def _objections(given: Linear, spectrum: CodeSpectrum, T_1: float, H: float) -> Iterator[Message]:
    if (longest := min(4 * spectrum.shape.T_C, 2.0)) < T_1:
        yield msg("T_1 = {T:.2f} s is over {longest:.2f} s", T=T_1, longest=longest)
    if not given.regular_in_elevation:
        yield msg("the building is not regular in elevation")
    if given.period in ("height", "wall_area") and H > 40:
        yield msg("the period formula holds up to a height of 40 m")


def _wall_shares(variant: Structure, models: dict[Direction, Stick]) -> dict[Direction, tuple[WallShare, ...]]:
    """By stiffness under forces that grow with height; with positions also by the floor's turning."""
    k = {}
    for name, model in models.items():
        forces = codes.storey_forces(1.0, model.m, model.z)
        k[name] = array(
            [1 / (stick.cantilever_flexibility(model.z, w.EI, w.GA) @ forces)[model.top] for w in model.walls]
        )
    capacities = {
        each.name: each
        for each in wall_capacities(variant, load_patterns(variant.masses), variant.gravity).get("linear", ())
    }
    cos = {name: array([wall.cos for wall in model.walls]) for name, model in models.items()}
    shares = plain = {name: own / own.sum() / cos[name] for name, own in k.items()}
    if _has_torsion(variant):
        piers = [capacities[wall.name].wall for model in models.values() for wall in model.walls]
        turning = torsion.elastic_shares(variant, piers, np.concatenate([k[name] / cos[name] ** 2 for name in k]))[1]
        shares = {name: turning[[pier.direction == name for pier in piers]] for name in models}
    return {
        name: tuple(
            WallShare(
                wall.name, float(first), float(second), capacities[wall.name].V_Rd if wall.name in capacities else None
            )
            for wall, first, second in zip(model.walls, plain[name], shares[name], strict=True)
        )
        for name, model in models.items()
    }


def _has_torsion(variant: Structure) -> bool:
    return not variant.concrete_walls and torsion.is_braced_in_plan(variant, variant.walls)


def _notes(
    variant: Structure, given: Linear, spectrum: CodeSpectrum, directions: dict[Direction, LinearDirection]
) -> Iterator[Note]:
    yield from spectrum.notes(max(max(each.T_1, each.periods["modal"]) for each in directions.values()))
    if variant.diaphragm == "flexible":
        yield warning(
            "stick_needs_rigid_floors",
            "The stick model ties all walls together. With flexible floors it is outside its conditions.",
        )
    if variant.walls and given.behaviour_factor > _MOST_MASONRY_Q:
        yield warning(
            "behaviour_factor_high",
            "The file's q = {given:g} is over the {q:.2f} that EN 1998-1 allows these walls.",
            given=given.behaviour_factor,
            q=_MOST_MASONRY_Q,
        )
    if not _has_torsion(variant):
        yield warning(
            "linear_without_torsion",
            "The linear methods leave out torsion: that needs rigid floors and the positions of all walls.",
        )
    for name, each in directions.items():
        if each.objections:
            yield warning(
                "lateral_force_outside_conditions",
                "Direction {direction}: the lateral force method is outside its conditions, as {why}.",
                direction=name,
                why=each.objections,
            )
        if given.combination == "SRSS" and each.has_close_modes:
            yield warning(
                "close_modes",
                "Direction {direction}: two periods are within 10 %, so SRSS is outside its conditions.",
                direction=name,
            )
        if (drift := each.drift_utilisation(each.modal)) > 1:
            yield warning(
                "drift_exceeded",
                "Direction {direction}: the storey drift is {drift:.2f} times its limit.",
                direction=name,
                drift=drift,
            )


@table_of("further.linear")
def fundamental_periods(result: LinearResult) -> Iterator[Row]:
    for name, each in result.directions.items():
        for estimate, T in (each.periods | ({"as given": each.T_1} if result.given.period_s else {})).items():
            clause = f"EN 1998-1, {_CLAUSES.get(estimate, '4.3.3.3')}" if estimate in each.periods else None
            yield {"direction": name, "estimate": estimate, "standard": clause, "T_s": T, "governs": T == each.T_1}


@table_of("further.linear")
def stick_modes(result: LinearResult) -> Iterator[Row]:
    keys = ("T_s", "effective_mass_t", "mass_sum_percent", "S_d_m_s2", "F_b_kN")
    for name, each in result.directions.items():
        modes = each.stick.modes
        shares = 100 * np.cumsum(modes.effective_masses) / each.stick.masses.total
        values = np.column_stack([modes.periods, modes.effective_masses, shares, each.modal_S_d, each.modal_shears])
        for number, row in enumerate(values.tolist(), start=1):
            yield {"direction": name, "mode": str(number), **dict(zip(keys, row, strict=True))}
        raised = {msg("raised to the static base shear"): each.modal.base_shear} if each.modal_scale > 1 else {}
        for rule, shear in ({symbols("SRSS"): each.srss, symbols("CQC"): each.cqc} | raised).items():
            yield {"direction": name, "mode": rule, "F_b_kN": shear}


@table_of("further.linear")
def storey_forces(result: LinearResult) -> Iterator[Row]:
    keys = ("F_kN", "V_kN", "M_kNm", "drift_mm", "drift_limit_mm")
    for name, each in result.directions.items():
        for method, own, _ in result.methods(each):
            values = np.column_stack(
                [each.forces, own.shears, own.moments, 1000 * own.drifts, 1000 * each.drift_limits]
            )
            for level, row in reversed(list(zip(each.stick.masses.levels, values.tolist(), strict=True))):
                forces = dict(zip(keys, row, strict=True)) | ({"F_kN": None} if method == "modal" else {})
                yield {"method": METHOD_NAMES[method], "direction": name, "storey": level.name, **forces}


@table_of("further.linear")
def wall_shears(result: LinearResult) -> Iterator[Row]:
    for name, each, wall in ((key, own, one) for key, own in result.directions.items() for one in own.walls):
        yield {
            "direction": name, "wall": wall.name, "stiffness_share": wall.plain_share,
            "torsion_share": wall.share if wall.share != wall.plain_share else None, "V_Rd_kN": wall.V_Rd,
            "V_lateral_kN": wall.share * each.lateral.base_shear, "V_modal_kN": wall.share * each.modal.base_shear,
        }  # fmt: skip


@table_of("further.linear")
def linear_results(result: LinearResult) -> Iterator[Row]:
    for name, each in result.directions.items():
        modes = each.stick.modes
        own = {
            "lateral_force": {"T_1_s": each.T_1, "S_d_m_s2": each.S_d},
            "modal": {"periods_s": modes.periods.tolist(), "effective_masses_t": modes.effective_masses.tolist()}
            | {"SRSS_kN": each.srss, "CQC_kN": each.cqc},
        }
        for method, response, applies in result.methods(each):
            yield {
                "direction": name, "key": method, **own[method], "within_conditions": applies,
                "alpha": each.alpha(response), "drift_utilisation": each.drift_utilisation(response),
                **response.to_dict(), "more": {"method": METHOD_NAMES[method]},
                "wall_shears_kN": {wall.name: wall.share * response.base_shear for wall in each.walls},
            }  # fmt: skip
