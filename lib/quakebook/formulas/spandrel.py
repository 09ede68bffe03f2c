"""Masonry spandrels of the depth h and the thickness t."""

import numpy as np

from quakebook.formulas.arrays import Array, Values, array


def tied_strength(h: Values, t: Values, f_vd0: Values, f_hd: Values, tie: Values) -> tuple[Array, Values]:
    """Moment and shear with a tie. NTC 2008, 7.8.2.2.4."""
    H_p = np.minimum(tie, 0.4 * f_hd * h * t)
    return array(H_p * h / 2 * (1 - H_p / (0.85 * f_hd * h * t))), h * t * f_vd0


def bond_strength(sigma_0: float, friction: float, interlock: float, f_bt: float) -> float:
    """The horizontal tensile strength beside piers under σ_0, without the cohesion. Circolare 2019, C8.7.1.3.1.1."""
    return min(f_bt / 2, friction * sigma_0 / 2 / interlock)


def bonded_moment(h: float, t: float, f_t: float, f_hd: float) -> float:
    """The bed joints slide in tension, so both stress blocks are even."""
    return f_t * t * h**2 / 2 * 0.85 * f_hd / (f_t + 0.85 * f_hd)
