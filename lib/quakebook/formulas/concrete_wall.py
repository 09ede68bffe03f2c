"""A rectangular concrete wall with symmetrical steel, bent in its plane. T is the yield force of all vertical steel."""

from typing import NamedTuple

import numpy as np

from quakebook.formulas.arrays import KPA_PER_MPA, Array, array
from quakebook.formulas.concrete import E_STEEL, EPS_CU


class Bending(NamedTuple):
    """With P = N + T, the greatest moment is P·lever·(1 − P/squash)."""

    x: float
    M_u: float
    lever: float
    squash: float


def bending(N: float, D: float, t: float, f_cd: float, spread: float, at_ends: float) -> Bending:
    """All steel yields, around a stress block 0.8·x deep. ``at_ends`` is that of both ends, 0.1·D from each."""
    x = min((N + spread) / (0.8 * f_cd * t + 2 * spread / D), D)
    M_u = 0.8 * f_cd * t * x * (D / 2 - 0.4 * x) + spread * x * (1 - x / D) + 0.4 * D * at_ends
    P, squash = N + spread + at_ends, f_cd * D * t + 2 * spread + at_ends
    return Bending(x, M_u, M_u / (P * max(1 - P / squash, 1e-6)), squash)


def cracking_moment(N: float, D: float, t: float, f_ck: float) -> float:
    """At f_ctm of EN 1992-1-1, table 3.1."""
    return float((0.3 * (f_ck / KPA_PER_MPA) ** (2 / 3) * KPA_PER_MPA + N / (D * t)) * t * D**2 / 6)


def yield_curvature(D: float, f_y: float) -> float:
    """Priestley, Calvi and Kowalsky 2007."""
    return 2 * f_y / E_STEEL / D


def moment_at(kappa: Array, M_cr: Array, EI: Array, EI_cracked: Array) -> Array:
    """The moment–curvature law of EN 1992-1-1, (7.18) and (7.19), solved for the moment."""
    cracked = EI_cracked * kappa
    return array(np.minimum(EI * kappa, cracked / 2 + np.sqrt(cracked**2 / 4 + M_cr**2 * (1 - EI_cracked / EI))))


def ultimate_rotation(x: float, D: float, h: float, kappa_y: float, steel_strain: float) -> float:
    """A storey's chord rotation when unconfined concrete or the steel is spent, over a hinge of 0.2·D + 0.044·h.

    The hinge is that of Paulay and Priestley 1993.
    """
    kappa_u = min(EPS_CU / x, steel_strain / max(D - x, 1e-9))
    return min(kappa_y, kappa_u) * h / 2 + max(kappa_u - kappa_y, 0.0) * min(0.2 * D + 0.044 * h, h / 2)
