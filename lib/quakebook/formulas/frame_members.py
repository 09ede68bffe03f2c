"""The members of an equivalent frame: Timoshenko beams that rock on their ends, or slip in shear.

A member's end moments are M_i = s + a and M_j = s − a. Then its shear is 2·s/L, the greater end moment is |s| + |a|,
and s and a are elastically independent. Its strength is |s| + |a| ≤ e·N and |s| ≤ S.
"""

from typing import NamedTuple

import numpy as np

from quakebook.formulas import wall
from quakebook.formulas.arrays import Array, Flags, Values, array
from quakebook.formulas.concrete_wall import moment_at

_LEAST = 1e-9
_PLACES, _WEIGHTS = np.polynomial.legendre.leggauss(6)


class Member(NamedTuple):
    """In ``Members`` each value is an array. Without EA, N stays 1 and ``lever`` is the greatest moment."""

    length: float
    depth: float
    thickness: float
    EA: float
    EI: float
    GA: float
    # Under gravity: the compression, with the yield force of any vertical steel, and the moment a.
    N: float
    a: float
    # e = lever·(1 − N/squash).
    lever: float
    squash: float
    # The shear is at most V_u, and at most what the masonry carries where it has these strengths.
    V_u: float = np.inf
    f_v0: float = np.inf
    f_cap: float = np.inf
    stepped_f_v0: float = np.inf
    stepped_friction: float = 0.0
    f_t: float = np.inf
    # Concrete breaks at its shear resistance, which a gravity load q has used in part.
    brittle_shear: float = np.inf
    q: float = 0.0
    # A concrete wall softens to this stiffness, from this moment on.
    EI_cracked: float = 0.0
    M_cr: float = np.inf
    shear_drift: float = np.inf
    flexure_drift: float = np.inf
    # The limit in flexure grows with H0/D up to this; for 0 it does not.
    by_span: float = 0.0
    # A spandrel sinks to this share of its strength; what has none fails at once.
    residual: float = np.nan


class Members:
    length: Array
    depth: Array
    thickness: Array
    EA: Array
    EI: Array
    GA: Array
    N: Array
    a: Array
    lever: Array
    squash: Array
    V_u: Array
    f_v0: Array
    f_cap: Array
    stepped_f_v0: Array
    stepped_friction: Array
    f_t: Array
    brittle_shear: Array
    q: Array
    EI_cracked: Array
    M_cr: Array
    shear_drift: Array
    flexure_drift: Array
    by_span: Array
    residual: Array

    def __init__(self, rows: list[Member]) -> None:
        vars(self).update(zip(Member._fields, array(rows).T.copy(), strict=True))
        self.is_pier: Flags = self.EA > 0
        self.fades: Flags = np.isfinite(self.residual)
        self.softens = np.flatnonzero(np.isfinite(self.M_cr))
        self._annex_c, self._diagonal = (np.flatnonzero(np.isfinite(each)) for each in (self.f_v0, self.stepped_f_v0))
        self.elastic = self._stiffness(self.EI)

    def _stiffness(self, EI: Array) -> Array:
        """Axial force, s and a per unit elongation, mean end rotation and half their difference."""
        shear_softening = 1 + 12 * EI * 1.2 / (self.GA * self.length**2)
        return array([np.maximum(self.EA, _LEAST), 6 * EI / shear_softening, 2 * EI]) / self.length

    def stiffness(self, s: Array, a: Array, k: Array) -> Array:
        """The secant of each concrete wall, at the curvatures that these moments give it under the stiffness k."""
        if not len(own := self.softens):
            return self.elastic
        kappa, EI = (
            np.abs(a[own] + _PLACES[:, None] * s[own]) / (k[2, own] * self.length[own] / 2) + 1e-12,
            self.EI.copy(),
        )
        M = moment_at(kappa, self.M_cr[own], self.EI[own], self.EI_cracked[own])
        EI[own] = _WEIGHTS @ (M * kappa) / (_WEIGHTS @ kappa**2)
        return self._stiffness(EI)

    def drift_limit(self, shear_share: Array, span_ratio: Array) -> Array:
        """A member that has both slipped and rocked uses up each limit by its share. ``span_ratio`` is H0/D."""
        in_flexure = self.flexure_drift * np.where(self.by_span, np.minimum(span_ratio, self.by_span), 1.0)
        return array(1 / np.maximum(shear_share / self.shear_drift + (1 - shear_share) / in_flexure, 1e-9))

    def eccentricity(self, N: Array) -> Array:
        """e. For masonry it is that of (C.1) of EN 1998-3."""
        return array(self.lever * np.maximum(1 - N / self.squash, 0.0))

    def shear_strength(self, N: Array, s: Array, a: Array) -> Array:
        """V, with D′ from the member's own shear span. (C.2) of EN 1998-3, and diagonal cracking."""
        V, N = self.V_u.copy(), np.maximum(N, _LEAST)
        if len(own := self._annex_c):
            P, D, t, f_v0, f_cap = N[own], self.depth[own], self.thickness[own], self.f_v0[own], self.f_cap[own]
            at_span = wall.shear_roots(P, D, t, shear_span(s[own], a[own], self.length[own]), f_v0, f_cap).least()
            # The moment cannot pass M_u, so D′ is never shorter than it is there.
            V[own] = np.maximum(
                at_span, wall.shear_on(1.5 * D * np.minimum(P / self.squash[own], 2 / 3), P, t, f_v0, f_cap)
            )
        if len(own := self._diagonal):
            sizes = self.depth[own], self.thickness[own], self.length[own]
            strengths = self.stepped_f_v0[own], self.stepped_friction[own], self.f_t[own]
            V[own] = np.minimum(V[own], wall.diagonal_cracking(N[own], *sizes, *strengths))
        return V


class Response(NamedTuple):
    """``hinge`` is half the rotation of the open ends, and ``slip`` the mean end rotation that shear has added."""

    N: Array
    s: Array
    a: Array
    hinge: Array
    slip: Array


def response(N: Array, s: Array, a: Array, k: Array, e: Array, S: Array) -> Response:
    """The admissible forces nearest to the elastic ones, in energy. An end that opens lifts what stands on it.

    With the hinge's rotation μ, |s| + |a| − e·N falls piecewise linearly; its root is picked from those of the pieces.
    """
    (k_n, k_s, k_a), sway, turn = k, np.abs(s), np.abs(a)
    lift, spare = 2 * e * e * k_n, e * N
    one_end = np.minimum((sway + turn - spare) / (k_s + k_a + lift), (S + turn - spare) / (k_a + lift))
    both_ends = np.minimum((sway - spare) / (k_s + lift), (S - spare) / lift)
    no_shear = np.maximum((turn - spare) / (k_a + lift), -spare / lift)
    hinge = np.maximum(np.maximum(one_end, both_ends), np.maximum(no_shear, 0.0))
    left = np.maximum(sway - k_s * hinge, 0.0)
    held = np.minimum(left, S)
    moments = np.copysign(held, s), np.copysign(np.maximum(turn - k_a * hinge, 0.0), a)
    return Response(N + 2 * e * k_n * hinge, *moments, hinge, np.copysign(left - held, s) / k_s)


def tangent(found: Response, k: Array, e: Array) -> Array:
    """Of tension, 2·s and 2·a to the three deformations: the diagonal, then the entries 01, 02 and 12."""
    k_s, k_a = (
        k[1] * ((found.slip == 0) & ((found.s != 0) | (found.hinge == 0))),
        k[2] * ((found.a != 0) | (found.hinge == 0)),
    )
    v_n, v_s, v_a = e * k[0], np.copysign(k_s, found.s), np.copysign(k_a, found.a)
    share = -2 * (found.hinge > 0) / (k_s + k_a + 2 * e * v_n)
    n, s = share * v_n, share * v_s
    return np.concatenate([k[0] + n * v_n, 2 * k_s + s * v_s, 2 * k_a + share * v_a * v_a, n * v_s, n * v_a, s * v_a])


def shear_span(s: Values, a: Values, length: Values) -> Array:
    """H0 = M/V of the member itself: half its length in double bending, and more otherwise."""
    return array(length / 2 * (1 + np.abs(a) / np.maximum(np.abs(s), _LEAST)))
