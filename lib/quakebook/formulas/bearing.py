"""Bearing resistance of a shallow footing. Strasser 2016, 4.3, with the factors of EN 1997-1:2004, annex D.

Angles are in radians. N_γ is the Austrian one, half that of annex D, so its term has no factor 0.5.
"""

from typing import NamedTuple

import numpy as np

from quakebook.formulas.arrays import Array, Values, array


class Terms(NamedTuple):
    """One value for each term of the bearing formula: soil weight, surcharge and cohesion."""

    gamma: Values
    q: Values
    c: Values


def bearing_factors(phi: Values) -> Terms:
    """N_γ, N_q and N_c; at φ = 0 their limits 0, 1 and π + 2."""
    tan = np.tan(phi)
    N_q = np.exp(np.pi * tan) * np.tan(np.pi / 4 + phi / 2) ** 2
    N_c = np.where(tan > 0, (N_q - 1) / np.where(tan > 0, tan, 1.0), np.pi + 2)
    return Terms((N_q - 1) * tan, N_q, N_c)


def failure_depth(b: Values, phi: Values) -> Array:
    """Depth of the failure surface below the base. Strasser 2016, (4.23)."""
    wedge = np.pi / 4 + phi / 2
    return array(b * np.cos(phi) / (2 * np.cos(wedge)) * np.exp(wedge * np.tan(phi)))


def drained_shape_factors(phi: Values, side_ratio: Values) -> Terms:
    """s_γ, s_q and s_c for B′/L′ ≤ 1, which is 0 for a strip. D.4."""
    N_q = bearing_factors(phi).q
    s_q = 1 + side_ratio * np.sin(phi)
    return Terms(1 - 0.3 * side_ratio, s_q, (s_q * N_q - 1) / (N_q - 1))


def inclination_exponent(B: Values, L: Values, H_B: Values, H_L: Values) -> Array:
    """m = m_L·cos²θ + m_B·sin²θ, for horizontal loads along B and along L; a strip has m = 2. D.4."""
    m_B, m_L = (2 * L + B) / (L + B), (2 * B + L) / (B + L)
    return array(m_B + (m_L - m_B) * H_L**2 / np.maximum(H_B**2 + H_L**2, 1e-300))


def drained_inclination_factors(H: Values, V: Values, area: Values, c: Values, phi: Values, m: Values) -> Terms:
    """i_γ, i_q and i_c on the effective area. D.4."""
    upright = np.maximum(1 - H / (V + area * c / np.tan(phi)), 0.0)
    i_q = upright**m
    i_c = i_q - (1 - i_q) / (bearing_factors(phi).c * np.tan(phi))
    return Terms(upright ** (m + 1), i_q, np.maximum(i_c, 0.0))


def undrained_shape_factors(side_ratio: Values) -> Terms:
    """D.3."""
    return Terms(1.0, 1.0, 1 + 0.2 * side_ratio)


def undrained_inclination_factors(H: Values, area: Values, c_u: Values) -> Terms:
    """D.3; all zero once H exceeds A′·c_u, where the footing slides."""
    holds = array(area * c_u >= H)
    return Terms(holds, holds, holds * 0.5 * (1 + np.sqrt(np.maximum(1 - H / np.maximum(area * c_u, 1e-12), 0))))


def overburden(depth: Values, unit_weight: Values, buoyant: Values, water_depth: Values) -> Array:
    """Effective stress beside the base, with groundwater at ``water_depth`` below the surface."""
    dry = np.minimum(water_depth, depth)
    return array(unit_weight * dry + buoyant * (depth - dry))


def weight_below(unit_weight: Values, buoyant: Values, water_below_base: Values, reach: Values) -> Array:
    """Mean effective unit weight over the depth ``reach`` of the failure surface."""
    return array(buoyant + (unit_weight - buoyant) * np.clip(water_below_base / reach, 0.0, 1.0))


def bearing_resistance(b: Values, gamma_below: Values, q: Values, c: Values, N: Terms, factors: Terms) -> Values:
    """R_k as a pressure; ``factors`` are the products of the shape and inclination factors."""
    return gamma_below * b * N.gamma * factors.gamma + q * N.q * factors.q + c * N.c * factors.c


def sliding_resistance(V: Values, delta: Values, gamma_R: Values = 1.0) -> Values:
    """Drained, and without the soil in front. EN 1997-1:2004, (6.3b)."""
    return V * np.tan(delta) / gamma_R
