"""Weights, snow, wind and the reduction of imposed loads."""

import numpy as np

from quakebook.formulas.arrays import Array, Values, array


def layer_weight(thickness: Values, unit_weight: Values, covered: Values = 1.0) -> Values:
    """Area weight of a layer; battens cover the share width / spacing."""
    return thickness * unit_weight * covered


def wall_weight(length: Values, height: Values, area_weight: Values, opening_ratio: Values = 0.0) -> Values:
    """Weight of a wall with openings. Krakora 2014, chapter 7."""
    return length * height * area_weight * (1 - opening_ratio)


def lump_walls(storey_walls: Array) -> Array:
    """Wall weight at each floor level: half of the storey below and half of the one above."""
    lumped = storey_walls / 2
    lumped[..., :-1] += storey_walls[..., 1:] / 2
    return lumped


def roof_snow(s_k: Values, pitch_deg: Values) -> Array:
    """Snow μ₁·s_k on the plan of a pitched roof from which it can slide. EN 1991-1-3:2003, table 5.2."""
    return array(0.8 * np.clip((60 - pitch_deg) / 30, 0, 1) * s_k)


def peak_wind_pressure(q_b0: Values, height: Values) -> Array:
    """Peak velocity pressure in terrain category III, constant below 10 m. ÖNORM B 1991-1-4:2013."""
    return array(1.75 * q_b0 * (np.maximum(height, 10.0) / 10) ** 0.29)


def storey_reduction(floors: int, psi_0: float) -> float:
    """Factor α_n on the imposed load of several floors. EN 1991-1-1:2002, (6.2)."""
    return 1.0 if floors <= 2 else (2 + (floors - 2) * psi_0) / floors


def running_reduction(floors: int, psi_0: float) -> list[float]:
    """A factor for each floor from the top down, the topmost not counted. Strasser 2016, table 6.21."""
    return [storey_reduction(floors_above, psi_0) for floors_above in range(floors)]


def design_load(G: Values, variable: Array, psi_0: Array, gamma_G: float, gamma_Q: float) -> Array:
    """With the worst of the variable actions, along the last axis, leading. EN 1990:2002, (6.10)."""
    return array(gamma_G * G + gamma_Q * (variable @ psi_0 + ((1 - psi_0) * variable).max(axis=-1)))
