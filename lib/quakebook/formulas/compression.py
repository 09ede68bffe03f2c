"""A masonry wall under vertical load. EN 1996-1-1:2005, 5.5.1, 6.1.2 and annex G.

t is the thickness, h_ef the effective height, and e an eccentricity |M/N| without the initial one.
"""

import numpy as np

from quakebook.formulas.arrays import Array, Values, array

MOST_SLENDERNESS = 27.0


def effective_height(h: Values, length: Values, t: Values, held_edges: Values, rho_2: Values = 1.0) -> Array:
    """h_ef with none, one or both vertical edges held. 5.5.1.2."""
    one = np.where(h <= 3.5 * length, rho_2 / (1 + (rho_2 * h / (3 * length)) ** 2), np.maximum(1.5 * length / h, 0.3))
    both = np.where(h <= 1.15 * length, rho_2 / (1 + (rho_2 * h / length) ** 2), 0.5 * length / h)
    held = [(held_edges == 2) & (length < 30 * t), (held_edges >= 1) & (length < 15 * t)]
    return array(np.select(held, [both, one], rho_2) * h)


def design_strength(f_k: Values, gamma_M: Values, area: Values) -> Array:
    """f_d, less for a section under 0.1 m². (6.3)."""
    return array(f_k / gamma_M * np.minimum(0.7 + 3 * area, 1.0))


def reduction_at_end(e: Values, h_ef: Values, t: Values) -> Array:
    """Φ at the top or the foot. (6.4), (6.5)."""
    return array(np.maximum(1 - 2 * np.maximum((e + h_ef / 450) / t, 0.05), 0.0))


def reduction_at_middle(e: Values, h_ef: Values, t: Values, K_E: Values, creep: Values) -> Array:
    """Φ_m, with creep from a slenderness of 15 on. (6.6) to (6.8), (G.1) to (G.4)."""
    e_m, slenderness = e + h_ef / 450, h_ef / t
    e_k = np.where(slenderness > 15, 0.002 * creep * slenderness * np.sqrt(t * e_m), 0.0)
    ratio = np.clip((e_m + e_k) / t, 0.05, 0.5)
    u = (slenderness / np.sqrt(K_E) - 0.063) / (0.73 - 1.17 * ratio)
    return array((1 - 2 * ratio) * np.exp(-(u**2) / 2))


def bearing_factor(a_1: Values, h_c: Values, loaded_over_effective: Values) -> Array:
    """β under a concentrated load at a_1 from the wall's end, for solid units. (6.11)."""
    beta = (1 + 0.3 * a_1 / h_c) * (1.5 - 1.1 * loaded_over_effective)
    return array(np.where(loaded_over_effective > 0.45, 1.0, np.clip(beta, 1, np.minimum(1.25 + a_1 / (2 * h_c), 1.5))))


def effective_length(width: Values, h_c: Values, a_1: Values, a_2: Values) -> Array:
    """l_efm at half the height h_c, under a spread of 60°, between the ends at a_1 and a_2. 6.1.3."""
    spread = h_c / 2 * np.tan(np.radians(30))
    return array(width + np.minimum(a_1, spread) + np.minimum(a_2, spread))
