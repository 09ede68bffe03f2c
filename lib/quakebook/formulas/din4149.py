"""Masonry to DIN 4149:2005 and DIN 1053-100, both superseded, as a brochure on calcium-silicate masonry gives them."""

import math
from typing import NamedTuple

import numpy as np

from quakebook.formulas.arrays import GRAVITY, Array, Values, array

# Least wall area over floor area, by full storeys and seismic level, for the unit classes 4, 6 and 12.
_WALL_RATIOS: dict[int, tuple[tuple[float | None, float, float] | None, ...]] = {
    1: ((0.02, 0.02, 0.02), (0.03, 0.025, 0.02), (0.04, 0.03, 0.02)),
    2: ((0.035, 0.03, 0.02), (0.055, 0.045, 0.03), (0.08, 0.05, 0.04)),
    3: ((0.065, 0.04, 0.03), (0.08, 0.065, 0.05), None),
    4: ((None, 0.05, 0.04), None, None),
}
SEISMIC_LEVELS = (0.06, 0.09, 0.12)
TENSILE_RATIOS = {"hollow": 0.025, "perforated": 0.033, "solid": 0.040, "calcium_silicate": 0.025}


def behaviour_factor(h_over_l: float, *, regular_in_elevation: bool) -> float:
    """Of unreinforced masonry, for the storey height over the longest wall."""
    q = float(np.interp(h_over_l, [1, 2], [1.5, 2.0]))
    return q if regular_in_elevation else max(0.8 * q, 1.5)


def meets_minimum(zone: int, length: float, t: float, buckling_length: float) -> bool:
    """In zone 1, slenderness and thickness are left to DIN 1053-1."""
    slenderness, margin = buckling_length / t, 1e-9
    if zone == 1:
        return length >= 0.74 - margin
    sizes = ((18, 0.150), (15, 0.115)) if zone == 2 else ((15, 0.175),)
    return length >= 0.98 - margin and any(
        slenderness <= most + margin and t >= least - margin for most, least in sizes
    )


def most_storeys(zone: int, importance_factor: float) -> int:
    """For which no calculation is needed; 0 if it always is."""
    if importance_factor > (1.2 if zone == 1 else 1.0):
        return 0
    return 5 - zone


def long_wall_bonus(lengths: Array) -> tuple[float, float]:
    """k before and after its limit of 2."""
    k = 1 + (float(np.mean(lengths)) - 2) / 4 if np.mean(lengths >= 2) >= 0.7 else 1.0
    return k, min(k, 2.0)


def least_wall_ratio(storeys: int, acceleration: float, k: float, unit_class: float) -> float | None:
    """For a_g·S·γ_I; None where the table allows no waiver."""
    level = next((index for index, limit in enumerate(SEISMIC_LEVELS) if acceleration <= limit * GRAVITY * k), None)
    row = _WALL_RATIOS[storeys][level] if storeys in _WALL_RATIOS and level is not None else None
    known = [(unit, ratio) for unit, ratio in zip((4, 6, 12), row or (), strict=False) if ratio]
    return float(np.interp(unit_class, *array(known).T)) if known and unit_class >= known[0][0] else None


def equivalent_inertia(inertia: Values, area: Values, H: float, E_over_G: float = 2.5) -> Values:
    """I_E, which takes in the shear deformation."""
    return inertia / (1 + 3.64 * E_over_G * inertia / (H**2 * area))


class Eccentricities(NamedTuple):
    """Measured from the centre of stiffness towards the centre of mass."""

    e_0: float
    e_1: float
    e_2_candidates: tuple[float, float, float]

    @property
    def e_2(self) -> float:
        return min(self.e_2_candidates)

    @property
    def e_max(self) -> float:
        return self.e_0 + self.e_1 + self.e_2

    @property
    def e_min(self) -> float:
        return 0.5 * self.e_0 - self.e_1


def gyration_squared(L: float, B: float) -> float:
    return (L**2 + B**2) / 12


def refined_eccentricities(e_0: float, L: float, B: float, r_squared: float) -> Eccentricities:
    """L is the plan's size across the earthquake, and r² = k_T/K with K in the earthquake's direction."""
    l_s, most = gyration_squared(L, B), 0.1 * (L + B)
    root = math.sqrt((l_s + e_0**2 - r_squared) ** 2 + 4 * e_0**2 * r_squared)
    coupled = (l_s - e_0**2 - r_squared + root) / (2 * e_0) if e_0 > 1e-9 else 0.0
    return Eccentricities(e_0, 0.05 * L, (most * math.sqrt(10 * e_0 / L), most, max(coupled, 0.0)))


class WallResistance(NamedTuple):
    e: float
    N_Rd: float
    l_c: float
    sigma: float
    f_vk_friction: float
    f_vk_tension: float
    alpha_s: float
    c: float
    V_Rd: float


def wall_resistance(
    N: float, M: float, length: float, t: float, H: float, f_k: float, f_vk0: float, f_bz: float, gamma_M: float
) -> WallResistance:
    """At the foot, to DIN 1053-100. A wall in tension, or with its force outside it, has none."""
    e = M / N if N > 0 else math.inf
    l_c = min(stress_triangle(length, e), length)
    return resistance_over(l_c, N, e, length, t, H, f_k, f_vk0, f_bz, gamma_M)


def stress_triangle(length: float, e: float) -> float:
    """The base of a triangle of stress with its resultant at e; longer than the wall for e < l/6."""
    return 1.5 * (length - 2 * e)


def resistance_over(
    l_c: float,
    N: float,
    e: float,
    length: float,
    t: float,
    H: float,
    f_k: float,
    f_vk0: float,
    f_bz: float,
    gamma_M: float,
) -> WallResistance:
    """For a given compressed length."""
    c = float(np.interp(H / length, [1, 2], [1.0, 1.5]))
    if l_c <= 0:
        return WallResistance(e, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, c, 0.0)
    sigma, alpha_s = N / (l_c * t), min(1.125 * length, 1.333 * l_c)
    friction, tension = f_vk0 + 0.4 * sigma, 0.45 * f_bz * math.sqrt(1 + sigma / f_bz)
    V_Rd = alpha_s * min(friction, tension) / gamma_M * t / c
    return WallResistance(e, (length - 2 * e) * t * f_k / gamma_M, l_c, sigma, friction, tension, alpha_s, c, V_Rd)


def frame_base_forces(x: Array, z: Array, EI: Array, EA: Array, beam_EI: float, forces: Array) -> tuple[Array, Array]:
    """Moment and axial force at the foot of each pier of an elastic frame on the centre lines, for x rising."""
    piers, levels = len(x), len(z)
    size = levels * (2 * piers + 1)
    K, heights = np.zeros((size + 1, size + 1)), np.diff(z, prepend=0)

    def dofs(level: int, pier: int) -> tuple[int, int, int]:
        """Sway, lift and rotation; those of the base all fall on the spare last row."""
        first = levels + 2 * (level * piers + pier)
        return (level, first, first + 1) if level >= 0 else (size, size, size)

    for level, h in enumerate(heights):
        for pier in range(piers):
            (u_i, w_i, r_i), (u_j, w_j, r_j) = dofs(level - 1, pier), dofs(level, pier)
            # Seen along a pier, sway points the other way than lift does along a beam.
            np.add.at(K, np.ix_(*[[u_j, r_j, u_i, r_i]] * 2), _bending(EI[pier], h))
            np.add.at(K, np.ix_(*[[w_i, w_j]] * 2), EA[pier] / h * array([[1, -1], [-1, 1]]))
            if pier:
                np.add.at(
                    K, np.ix_(*[[*dofs(level, pier - 1)[1:], w_j, r_j]] * 2), _bending(beam_EI, x[pier] - x[pier - 1])
                )
    u = np.linalg.solve(K[:size, :size], np.append(forces, np.zeros(size - levels)))
    lift, rotation, h = u[levels : levels + 2 * piers : 2], u[levels + 1 : levels + 2 * piers : 2], heights[0]
    return array(EI * (6 * u[0] / h**2 + 2 * rotation / h)), array(EA * lift / h)


def _bending(EI: float, L: float) -> Array:
    rows = [
        [12, 6 * L, -12, 6 * L],
        [6 * L, 4 * L**2, -6 * L, 2 * L**2],
        [-12, -6 * L, 12, -6 * L],
        [6 * L, 2 * L**2, -6 * L, 4 * L**2],
    ]
    return EI / L**3 * array(rows)
