"""The N2 method on a capacity curve, whichever model it comes from."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from quakebook.formulas import capacity, n2
from quakebook.formulas.arrays import Array, Values
from quakebook.structure.given import IDEALISATIONS, Idealisation
from quakebook.structure.site import SeismicAction

PeriodCase = Literal["long", "short, elastic", "short, yielding"]


@dataclass(frozen=True)
class Curve:
    """Base shear over top displacement up to d_u, with what the idealisations need of it."""

    d: tuple[float, ...]
    F: tuple[float, ...]
    F_y: float
    E_m: float
    k_initial: float

    @property
    def d_u(self) -> float:
        return self.d[-1]


def curve_through(d: Array, F: Array, d_most: float = math.inf) -> Curve:
    """F_y is the peak, and the initial stiffness the steepest secant, which passes over any slack at the start."""
    if d[-1] > d_most:
        d, F = np.append(d[d < d_most], d_most), np.append(F[d < d_most], np.interp(d_most, d, F))
    k_initial = float(np.max(F[d > 0] / d[d > 0]))
    return Curve(tuple(d.tolist()), tuple(F.tolist()), float(F.max()), float(np.trapezoid(F, d)), k_initial)


@dataclass(frozen=True)
class Trial:
    """The demand at one ground acceleration; ``needed`` is the top displacement to set against d_u."""

    a_g: float
    S_e: float
    d_et_star: float
    q_u: float
    d_t_star: float
    needed: float


@dataclass(frozen=True)
class Oscillator:
    """The equivalent single mass under one idealisation."""

    idealisation: Idealisation
    action: SeismicAction
    m_star: float
    gamma: float
    F_y: float
    d_y: float
    d_u: float
    T_star: float
    a_g_max: float

    @property
    def alpha(self) -> float:
        return self.a_g_max / self.action.a_g

    @property
    def F_y_star(self) -> float:
        return self.F_y / self.gamma

    @property
    def d_y_star(self) -> float:
        return self.d_y / self.gamma

    @property
    def d_t_star_max(self) -> float:
        return self.d_u / (self.action.displacement_factor * self.gamma)

    @property
    def case(self) -> PeriodCase:
        """Which rule of EN 1998-1, B.5 holds at a_g,max."""
        if self.T_star >= self.action.shape.T_C:
            return "long"
        return "short, yielding" if self.d_t_star_max > self.d_y_star else "short, elastic"

    def trial(self, a_g: float) -> Trial:
        S_e, d_et, q_u, d_t = map(float, n2.demand(a_g, self.T_star, self.d_y_star, self.action.shape))
        return Trial(a_g, S_e, d_et, q_u, d_t, self.action.displacement_factor * self.gamma * d_t)

    def iteration(self) -> tuple[Trial, ...]:
        """The forward calculation, repeated from the site's a_g until the demand meets d_u."""
        trials = n2.iterate_ground_acceleration(
            self.d_t_star_max, self.T_star, self.d_y_star, self.action.shape, self.action.a_g
        )
        return tuple(self.trial(a_g) for a_g in trials)


def limit_of(
    idealisation: Idealisation,
    action: SeismicAction,
    m_star: Values,
    gamma: Values,
    d_u: Values,
    F_y: Values,
    E_m: Values,
    k: Values,
) -> tuple[Values, Array, Array]:
    """d_y, T* and a_g,max, of one curve or of many."""
    if idealisation == "equal_energy":
        d_y = capacity.yield_by_equal_energy(d_u, E_m, F_y)
    else:
        d_y = capacity.yield_by_initial_stiffness(F_y, k)
    T = n2.period(m_star, d_y / gamma, F_y / gamma)
    return d_y, T, n2.ground_acceleration_for(d_u / (action.displacement_factor * gamma), T, d_y / gamma, action.shape)


def oscillators(curve: Curve, m_star: float, gamma: float, action: SeismicAction) -> dict[Idealisation, Oscillator]:
    found = {}
    for name in IDEALISATIONS:
        d_y, T, a_g = map(
            float, limit_of(name, action, m_star, gamma, curve.d_u, curve.F_y, curve.E_m, curve.k_initial)
        )
        found[name] = Oscillator(name, action, m_star, gamma, curve.F_y, d_y, curve.d_u, T, a_g)
    return found
