"""The rocking check of façade piers and walls."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from quakebook.analysis.checks import Check
from quakebook.analysis.earthquake.alpha import Earthquake
from quakebook.analysis.members import Context, Members, Subject
from quakebook.analysis.rows import Row, table_of
from quakebook.analysis.verdict.requirement import Requirement
from quakebook.formulas import rocking as formulas
from quakebook.formulas.arrays import array
from quakebook.messages import msg
from quakebook.notes import Note, warning
from quakebook.structure.materials import Masonry
from quakebook.structure.members import RockingPier
from quakebook.structure.model import Structure
from quakebook.structure.site import SeismicAction

_SLACK = 0.05


@dataclass(frozen=True)
class FloorMotion:
    """The demand on the pier by EN 1998-1, 4.3.5. Without a period of the hand method, resonance is assumed."""

    a_g: float
    S: float
    z: float
    H: float
    T_a: float
    T_1: float

    @property
    def a_d(self) -> float:
        ratio = self.T_a / self.T_1
        return self.a_g * self.S * float(formulas.floor_amplification(self.z / self.H, ratio))


@dataclass(frozen=True)
class RockingResult:
    pier: RockingPier
    masonry: Masonry
    gamma: float
    curve: formulas.RockingCurve
    A_1: float
    k_0: float
    a_e: float
    motion: FloorMotion
    requirement: Requirement

    @property
    def f_d(self) -> float:
        return self.masonry.f_k / self.gamma

    @property
    def a_d(self) -> float:
        return self.pier.a_d or self.motion.a_d

    @property
    def alpha(self) -> float:
        return self.a_e / (self.gamma * self.a_d)

    @property
    def alpha_by_standard(self) -> float:
        """α if the file's a_d is set aside."""
        return self.a_e / (self.gamma * self.motion.a_d)

    @property
    def checks(self) -> tuple[Check, ...]:
        return (self.requirement.check("rocking", self.pier.name, self.alpha),)

    @property
    def notes(self) -> tuple[Note, ...]:
        return tuple(_notes(self))


def rocking_checks(context: Context) -> dict[str, RockingResult]:
    return {pier.name: check_pier(context, pier) for pier in context.variant.rocking}


def check_pier(context: Context, pier: RockingPier) -> RockingResult:
    variant, material = context.variant, context.variant.materials[pier.material]
    z, P = array(pier.weights).T
    gamma = variant.factors.gamma_rocking
    curve = formulas.rocking_curve(
        P,
        z,
        pier.depth,
        pier.width,
        pier.height,
        material.E,
        material.f_k / gamma,
        held=pier.support == "held",
    )
    A_1, k_0 = formulas.area_under(curve), max(curve.a_cr / curve.w_cr, 0.0)
    centre = pier.foot_level + float(P @ z / P.sum())
    motion = _motion(variant, pier, variant.actions["SD"], centre, k_0, context.earthquake)
    a_e = float(formulas.equivalent_acceleration(A_1, k_0))
    return RockingResult(pier, material, gamma, curve, A_1, k_0, a_e, motion, context.requirement)


def building_periods(variant: Structure, earthquake: Earthquake | None, direction: str | None) -> list[float]:
    """Those of the hand method."""
    systems = earthquake.systems if earthquake and variant.model == "cantilevers" else ()
    return [each.T_star for each in systems if each.curve and direction in (None, each.direction)]


def _motion(
    variant: Structure,
    pier: RockingPier,
    action: SeismicAction,
    z: float,
    k_0: float,
    earthquake: Earthquake | None,
) -> FloorMotion:
    T_a = 2 * math.pi / math.sqrt(k_0) if k_0 else 1.0
    H = variant.masses.H if variant.masses.levels else pier.foot_level + pier.height
    periods = building_periods(variant, earthquake, pier.direction)
    motions = (FloorMotion(action.a_g, action.shape.S, z, H, T_a, T_1) for T_1 in periods or [T_a])
    return max(motions, key=lambda motion: (motion.a_d, motion.T_1))


def _notes(result: RockingResult) -> Iterator[Note]:
    pier, curve, motion = result.pier, result.curve, result.motion
    if result.A_1 == 0:
        yield warning(
            "rocking_unstable", "{pier} is crushed or overturns before it cracks, so its α is 0.", pier=pier.name
        )
    elif 2 * curve.M_cr > curve.N * curve.w_u:
        yield warning(
            "rocking_high_load",
            "{pier} is so heavily loaded that its edge crushes before the joint is half open. The curve leaves that "
            "out, so the rocking α is too favourable.",
            pier=pier.name,
        ).outside("rocking", member=pier.name)
    if pier.a_d and pier.a_d < motion.a_d * (1 - 1e-9):
        yield warning(
            "rocking_demand_low",
            "{pier}: the file sets a_d = {given:.2f} m/s². With soil and height, EN 1998-1, 4.3.5 gives "
            "{standard:.2f} m/s², so the rocking α is too favourable by a factor of {ratio:.2f}.",
            pier=pier.name,
            given=pier.a_d,
            standard=motion.a_d,
            ratio=motion.a_d / pier.a_d,
        )
    yield from result.requirement.doubts("rocking", pier.name, result.alpha)


def _foot_notes(context: Context) -> Iterator[Note]:
    for pier in (pier for pier in context.variant.rocking if pier.foot_is_assumed):
        note = warning(
            "foot_level_assumed",
            "{pier}: the file does not say how high it stands, so its foot is taken at {level:.2f} m.",
            pier=pier.name,
            level=pier.foot_level,
        ).asking("foot_level_m")
        # Without storeys, no level is known to be the worst.
        yield note if context.variant.masses.levels or pier.a_d else note.open("rocking", member=pier.name)


def _left_behind(variant: Structure, before: Structure) -> Iterator[str]:
    """What stands on top of the masonry carries no floor."""
    weights = {pier.name: pier.weights for pier in before.rocking}
    for pier in (each for each in variant.rocking if each.weights == weights.get(each.name)):
        foot = pier.foot_level + _SLACK
        now, then = (sum(each.storey.load for each in own.masses.levels if each.z > foot) for own in (variant, before))
        if now > then * (1 + 1e-9) and foot < variant.masses.H:
            yield pier.name


@table_of("members.rocking")
def rocking(results: Members[RockingResult]) -> Iterator[Row]:
    for name, each in results.items():
        pier, by_standard = each.pier, each.alpha_by_standard if each.pier.a_d else None
        sizes = {
            "support": pier.support,
            "t_m": pier.depth,
            "b_m": pier.width,
            "H_m": pier.height,
            "N_kN": each.curve.N,
        }
        row = {"name": name, "alpha": each.alpha, "a_e_m_s2": each.a_e, "a_d_m_s2": each.a_d}
        yield row | {"status": results.statuses[name], "more": sizes | {"alpha_by_standard": by_standard}}


SUBJECT = Subject("rocking", 1, msg("rocking"), ("rocking",), rocking_checks, _foot_notes, left_behind=_left_behind)
