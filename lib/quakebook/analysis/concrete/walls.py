"""Ductile concrete walls: the behaviour factor, the size rules, coupling beams, and a given pushover curve."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from quakebook.analysis.checks import Check, Rule
from quakebook.analysis.dynamics.spectra import CodeSpectrum, code_spectrum
from quakebook.analysis.rows import Row, table_of
from quakebook.formulas import ductile_walls as formulas
from quakebook.formulas import n2
from quakebook.formulas.arrays import KPA_PER_MPA, M2_PER_CM2, Array, array
from quakebook.formulas.capacity import until_strength_drop
from quakebook.messages import msg
from quakebook.notes import Note, warning
from quakebook.structure.given import DIRECTIONS, ConcreteWall, CouplingBeam, Direction, Ductility, Factors
from quakebook.structure.model import Structure

ACI_PHI = 0.85
Reinforcement = Literal["ordinary", "either", "diagonal"]


@dataclass(frozen=True)
class BehaviourFactor:
    overstrength: float
    q_0: float
    sum_h: float
    sum_l: float
    k_w: float

    @property
    def q(self) -> float:
        return max(self.q_0 * self.k_w, 1.5)


@dataclass(frozen=True)
class BeamDesign:
    """The steel areas are those of each diagonal, if diagonals are used."""

    beam: CouplingBeam
    factors: Factors
    V_cracking: float
    angle: float
    eurocode: Reinforcement
    A_si: float
    V_aci_trigger: float
    V_aci_most: float
    aci: Reinforcement
    A_vd: float


@dataclass(frozen=True, eq=False)
class WallCurve:
    wall: ConcreteWall
    d: Array
    F: Array
    bilinear: formulas.Bilinear
    T_star: float
    target: float


@dataclass(frozen=True, eq=False)
class ConcreteResult:
    behaviour: dict[Direction, BehaviourFactor]
    sizes: tuple[Rule, ...]
    beams: tuple[BeamDesign, ...]
    curves: tuple[WallCurve, ...]
    notes: tuple[Note, ...]

    @property
    def checks(self) -> tuple[Check, ...]:
        return (
            (Check("size rules", "DCH", "passed" if all(rule.kept for rule in self.sizes) else "failed"),)
            if self.sizes
            else ()
        )

    def to_dict(self) -> dict[str, Any]:
        return {
            "behaviour_factors": {
                name: {"q_0": each.q_0, "k_w": each.k_w, "q": each.q} for name, each in self.behaviour.items()
            },
            "coupling_beams": {
                each.beam.name: {
                    "EN": each.eurocode,
                    "A_si_cm2": each.A_si / M2_PER_CM2,
                    "ACI": each.aci,
                    "A_vd_cm2": each.A_vd / M2_PER_CM2,
                }
                for each in self.beams
            },
            "curves": {
                each.wall.name: {
                    "F_y_kN": each.bilinear.F_y,
                    "d_y_mm": 1000 * each.bilinear.d_y,
                    "T_star_s": each.T_star,
                    "target_mm": 1000 * each.target,
                }
                for each in self.curves
            },
        }


def concrete_walls(variant: Structure) -> ConcreteResult | None:
    if not (variant.concrete_walls or variant.coupling_beams):
        return None
    given, behaviour = variant.ductility, {}
    for direction in DIRECTIONS:
        if given and (walls := [wall for wall in variant.concrete_walls if wall.direction == direction]):
            behaviour[direction] = _behaviour(given, walls, variant.masses.H)
    sizes = tuple(_size_rules(variant)) if given and given.ductility_class == "DCH" else ()
    beams = tuple(_beam(beam, variant.factors) for beam in variant.coupling_beams)
    curves = tuple(
        wall_curve(wall, None if wall.target_mm else code_spectrum(variant))
        for wall in variant.concrete_walls
        if wall.pushover
    )
    return ConcreteResult(behaviour, sizes, beams, curves, tuple(_notes(variant, behaviour, beams, curves)))


def _behaviour(given: Ductility, walls: list[ConcreteWall], H: float) -> BehaviourFactor:
    overstrength = given.overstrength_ratio or formulas.overstrength_ratio(given.system, len(walls))
    q_0 = formulas.basic_behaviour_factor(
        given.system, overstrength, high_ductility=given.ductility_class == "DCH", regular=given.regular_in_elevation
    )
    sum_h, sum_l = H * len(walls), sum(wall.length_m for wall in walls)
    return BehaviourFactor(overstrength, q_0, sum_h, sum_l, formulas.failure_mode_factor(sum_h / sum_l))


def _size_rules(variant: Structure) -> Iterator[Rule]:
    for wall in variant.concrete_walls:
        least = formulas.least_web(wall.clear_height_m or max(level.storey.height for level in variant.masses.masonry))
        yield Rule(
            msg("{name}: web {t:.3f} m, at least {least:.3f} m", name=wall.name, t=wall.thickness_m, least=least),
            wall.thickness_m >= least - 1e-9,
        )
    members: list[ConcreteWall | CouplingBeam] = [*variant.concrete_walls, *variant.coupling_beams]
    yield Rule(msg("All concrete is at least C20/25"), all(each.f_ck_MPa >= 20 for each in members))
    for beam in variant.coupling_beams:
        ratio = beam.depth_m / beam.width_m
        most = formulas.most_beam_slenderness(ratio)
        text = msg(
            "{name}: b at least 0.20 m, h/b = {ratio:.2f} at most 3.5, l/b at most {most:.0f}",
            name=beam.name,
            ratio=ratio,
            most=most,
        )
        yield Rule(text, beam.width_m >= 0.2 and ratio <= 3.5 + 1e-9 and beam.span_m / beam.width_m <= most)


def _beam(beam: CouplingBeam, factors: Factors) -> BeamDesign:
    V, f_ck, f_y, slenderness = (
        beam.V_Ed_kN,
        beam.f_ck_MPa * KPA_PER_MPA,
        beam.f_yk_MPa * KPA_PER_MPA,
        beam.span_m / beam.depth_m,
    )
    cracking = formulas.design_tensile_strength(f_ck, factors.gamma_c) * beam.width_m * beam.effective_depth_m
    angle = formulas.diagonal_angle(beam.span_m, beam.depth_m, beam.effective_depth_m)
    trigger, most = formulas.aci_shear_limits(f_ck, beam.width_m * beam.depth_m)
    eurocode: Reinforcement = "ordinary" if cracking >= V or slenderness >= 3 else "diagonal"
    aci: Reinforcement = "ordinary" if slenderness >= 4 else "diagonal" if slenderness < 2 and trigger < V else "either"
    A_si, A_vd = (formulas.diagonal_steel(V, strength, angle) for strength in (f_y / factors.gamma_s, ACI_PHI * f_y))
    return BeamDesign(beam, factors, cracking, angle, eurocode, A_si, trigger, ACI_PHI * most, aci, A_vd)


def wall_curve(wall: ConcreteWall, spectrum: CodeSpectrum | None) -> WallCurve:
    d, F = array([(0.0, 0.0), *((d / 1000, F) for d, F in zip(*wall.outward, strict=True))]).T
    return fitted_curve(wall, d, F, spectrum)


def fitted_curve(wall: ConcreteWall, d: Array, F: Array, spectrum: CodeSpectrum | None) -> WallCurve:
    """Bilinear up to the file's target; with a spectrum, up to the target that EN 1998-1, B.5 settles on."""
    m_star, gamma, target = wall.m_star_t or 1.0, wall.gamma or 1.0, (wall.target_mm or 1000 * d[-1]) / 1000
    for _ in range(200):
        bilinear = formulas.bilinear_to(d, F, _strongest_point(d, F, target))
        T = float(n2.period(m_star, bilinear.d_y / gamma, bilinear.F_y / gamma))
        if spectrum is None:
            break
        last, target = (
            target,
            gamma * float(n2.demand_from(spectrum.elastic(T), T, bilinear.d_y / gamma, spectrum.shape.T_C).d_t),
        )
        if math.isclose(last, target, rel_tol=1e-9):
            break
    return WallCurve(wall, d, F, bilinear, T, float(target))


def _strongest_point(d: Array, F: Array, target: float) -> float:
    """Up to the target. A force on a falling branch is no strength: equal areas can then give a negative d_y."""
    end = float(np.clip(target, d[F > 0][0], until_strength_drop(d, F)[0][-1]))
    backwards = np.append(d[d < end], end)[::-1]
    return float(backwards[np.argmax(np.interp(backwards, d, F))])


def _notes(
    variant: Structure,
    behaviour: dict[Direction, BehaviourFactor],
    beams: tuple[BeamDesign, ...],
    curves: tuple[WallCurve, ...],
) -> Iterator[Note]:
    if variant.walls and variant.concrete_walls:
        yield warning(
            "concrete_not_in_pushover",
            "The pushover leaves out the concrete walls; only the linear methods include them.",
        )
    allowed = min((each.q for each in behaviour.values()), default=math.inf)
    if variant.linear and variant.linear.behaviour_factor > allowed:
        yield warning(
            "behaviour_factor_high",
            "The file's q = {given:g} is over the {q:.2f} that EN 1998-1 allows these walls.",
            given=variant.linear.behaviour_factor,
            q=allowed,
        )
    for each in beams:
        if each.beam.V_Ed_kN > each.V_aci_most:
            yield warning(
                "coupling_beam_too_small", "{name}: the shear is over the upper limit of ACI 318.", name=each.beam.name
            )
    for curve in curves:
        if not curve.wall.target_mm:
            yield from code_spectrum(variant).notes(curve.T_star)
        if (reach := until_strength_drop(curve.d, curve.F)[0][-1] / curve.target) < variant.factors.displacement_factor:
            yield warning(
                "curve_too_short",
                "{name}: the curve reaches only {reach:.2f} times the target displacement.",
                name=curve.wall.name,
                reach=float(reach),
            )


@table_of("further.concrete_walls")
def coupling_beams(result: ConcreteResult) -> Iterator[Row]:
    for each in result.beams:
        for standard, trigger, most, kind, area in (
            ("EN 1998-1", each.V_cracking, None, each.eurocode, each.A_si),
            ("ACI 318", each.V_aci_trigger, each.V_aci_most, each.aci, each.A_vd),
        ):
            yield {
                "beam": each.beam.name, "standard": standard, "slenderness": each.beam.span_m / each.beam.depth_m,
                "V_Ed_kN": each.beam.V_Ed_kN, "diagonals_from_kN": trigger, "upper_limit_kN": most, "reinforced": kind,
                "diagonal_cm2": None if kind == "ordinary" else area / M2_PER_CM2,
            }  # fmt: skip
