"""The rocking check of façade piers and walls."""

import math
from dataclasses import dataclass

from quakebook.analysis.earthquake import Earthquake
from quakebook.formulas import rocking
from quakebook.formulas.arrays import array
from quakebook.messages import Note, msg
from quakebook.structure.materials import Masonry
from quakebook.structure.members import RockingPier
from quakebook.structure.model import Structure
from quakebook.structure.site import SeismicAction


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
        return self.a_g * self.S * float(rocking.floor_amplification(self.z / self.H, ratio))


@dataclass(frozen=True)
class RockingResult:
    pier: RockingPier
    masonry: Masonry
    gamma: float
    curve: rocking.RockingCurve
    A_1: float
    k_0: float
    a_e: float
    motion: FloorMotion
    notes: tuple[Note, ...]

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


def rocking_checks(variant: Structure, earthquake: Earthquake | None) -> dict[str, RockingResult]:
    materials = variant.materials
    return {pier.name: _check(variant, pier, materials[pier.material], earthquake) for pier in variant.rocking}


def _check(variant: Structure, pier: RockingPier, material: Masonry, earthquake: Earthquake | None) -> RockingResult:
    z, P = array(pier.weights).T
    gamma = variant.factors.gamma_rocking
    curve = rocking.rocking_curve(
        P,
        z,
        pier.depth,
        pier.width,
        pier.height,
        material.E,
        material.f_k / gamma,
        held=pier.support == "held",
    )
    A_1, k_0 = rocking.area_under(curve), max(curve.a_cr / curve.w_cr, 0.0)
    centre = pier.foot_level + float(P @ z / P.sum())
    motion = _motion(variant, pier, variant.actions["SD"], centre, k_0, earthquake)
    notes = []
    if A_1 == 0:
        message = msg("{pier} is crushed or overturns before it cracks, so its α is 0.", pier=pier.name)
        notes.append(Note("rocking_unstable", message))
    elif 2 * curve.M_cr > curve.N * curve.w_u:
        message = msg(
            "{pier} is so heavily loaded that its edge crushes before the joint is half open. The curve leaves that "
            "out, so the rocking α is too favourable.",
            pier=pier.name,
        )
        notes.append(Note("rocking_high_load", message))
    if pier.a_d and pier.a_d < motion.a_d * (1 - 1e-9):
        message = msg(
            "{pier}: the file sets a_d = {given:.2f} m/s². With soil and height, EN 1998-1, 4.3.5 gives "
            "{standard:.2f} m/s², so the rocking α is too favourable by a factor of {ratio:.2f}.",
            pier=pier.name,
            given=pier.a_d,
            standard=motion.a_d,
            ratio=motion.a_d / pier.a_d,
        )
        notes.append(Note("rocking_demand_low", message))
    a_e = float(rocking.equivalent_acceleration(A_1, k_0))
    return RockingResult(pier, material, gamma, curve, A_1, k_0, a_e, motion, tuple(notes))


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
    periods = [
        pushover.T_star
        for pushover in (earthquake.systems if earthquake and variant.model == "cantilevers" else ())
        if pushover.curve and pier.direction in (None, pushover.direction)
    ]
    motions = (FloorMotion(action.a_g, action.shape.S, z, H, T_a, T_1) for T_1 in periods or [T_a])
    return max(motions, key=lambda motion: (motion.a_d, motion.T_1))
