"""Rigid blocks out of their plane, and the floor spectrum that moves them. Circolare 2019, C8.7.1.2 and C7.2.3.

Weights P stand at x inward from the hinge and z above it.
"""

from typing import NamedTuple

import numpy as np

from quakebook.formulas.arrays import GRAVITY, Array, Values, array
from quakebook.formulas.spectrum import SpectrumShape, elastic_acceleration, spectral_displacement

_DAMPING, _ROCKING_DAMPING = 0.05, 0.08


class Onset(NamedTuple):
    """The load multiplier, the share of the mass that takes part, and the displacement at which it falls."""

    alpha_0: float
    e_star: float
    d_0: float

    def a_0(self, CF: float) -> float:
        return self.alpha_0 * GRAVITY / (self.e_star * CF)


def overturning(P: Array, x: Array, z: Array) -> Onset:
    first, second = float(P @ z), float(P @ z**2)
    alpha_0 = max(float(P @ x) / first, 0.0)
    return Onset(alpha_0, first**2 / (float(P.sum()) * second), alpha_0 * second / first)


def crack_height(N_over_W: Values, e_over_t: Values = 0.0) -> Array:
    """The part k of the height at which a wall between two floors cracks first."""
    return array(1 / (1 + np.sqrt(N_over_W * (1 - 2 * e_over_t) / (2 * (1 + N_over_W)))))


def vertical_bending(t: Values, h: Values, N_over_W: Values, e_over_t: Values = 0.0) -> Array:
    """α_0 of a wall of the weight W between two supports, under a load N at e from its middle; e* is 1."""
    k = np.minimum(crack_height(N_over_W, e_over_t), 1 - 1e-12)
    return array(2 * t / (k * h) * (1 + N_over_W * (1 + (1 - 2 * e_over_t) * k / (2 * (1 - k)))))


def free_period(t: Values, length: Values, unit_weight: Values, E: Values) -> Array:
    """T_0 of a cantilever, before it cracks."""
    return array(6.2 * length**2 / t * np.sqrt(unit_weight / (E * GRAVITY)))


def floor_acceleration(T_1: Values, a_g: float, shape: SpectrumShape, height_ratio: float, storeys: int) -> Array:
    """a_z in the first mode, and at least that of the ground."""
    modal = elastic_acceleration(T_1, a_g, shape) * 3 * storeys / (2 * storeys + 1) * height_ratio
    return array(np.maximum(modal * np.sqrt(1 + 4 * _DAMPING**2), a_g * shape.S))


def floor_spectrum(T: Values, T_1: Values, a_z: Values, damping: float = _DAMPING) -> Array:
    """S_ez of a part with the period T."""
    peak = 1.1 * _correction(damping) / np.sqrt(_DAMPING)
    off = np.maximum(1 - T / (0.8 * T_1), 0) ** 1.6 + np.maximum(T / (1.1 * T_1) - 1, 0) ** 1.2
    return array(peak * a_z / (1 + (peak - 1) * off))


def _correction(damping: float) -> float:
    return float(np.sqrt(0.1 / (0.05 + damping)))


def rocking_period(d_0: float, a_0: float) -> float:
    """T_SD, at 0.4·d_0*."""
    return float(1.68 * np.pi * np.sqrt(0.4 * d_0 / (0.6 * a_0)))


def rocking_demand(T: float, T_1: Values, a_z: Values | None, a_g: float, shape: SpectrumShape) -> Array:
    """The displacement at 8 % damping. Without a_z the hinge is on the ground."""
    ground = spectral_displacement(_correction(_ROCKING_DAMPING) * elastic_acceleration(T, a_g, shape), T)
    if a_z is None:
        return array(ground + 0 * T_1)
    periods = (T, np.minimum(T, 1.1 * T_1))
    own, peak = (spectral_displacement(floor_spectrum(each, T_1, a_z, _ROCKING_DAMPING), each) for each in periods)
    return array(np.maximum(np.maximum(own, peak), ground * (T > T_1)))
