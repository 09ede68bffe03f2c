"""Walls that move together, pushed to their displacement capacity."""

from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, Literal, NamedTuple

import numpy as np

from quakebook.analysis.earthquake.n2 import Curve, Oscillator, oscillators
from quakebook.analysis.earthquake.patterns import Pattern
from quakebook.analysis.earthquake.walls import Capacities, WallCapacity
from quakebook.formulas import capacity
from quakebook.formulas.arrays import GRAVITY, Array, Flags, Values, array
from quakebook.glossary import WORDS
from quakebook.messages import Message, Value, msg, symbols
from quakebook.structure.given import DIRECTIONS, Direction, Factors, Idealisation
from quakebook.structure.model import Structure
from quakebook.structure.site import LimitState, SeismicAction
from quakebook.structure.walls import Gravity

LONGEST_PERIOD = 4.0
MOST_ELASTIC_THETA = 0.3
# The cantilever formulas assume that the lateral force acts on the masonry, or little above it.
MOST_H0_OVER_H = 1.5
Fault = Literal["crushed", "unstable", "not converged"]
_FAULTS = {
    "crushed": msg("fails under gravity"),
    "unstable": msg("turns freely"),
    "not converged": msg("not converged"),
}


@dataclass(frozen=True)
class Pushover:
    """One capacity curve with its N2 result. With a fault there is no curve, and α counts as 0."""

    direction: Direction
    line: str | None
    pattern: Pattern
    share: float
    action: SeismicAction
    idealisation: Idealisation
    curve: Curve | None
    governing: str
    governing_is_elastic: bool = False
    capped: bool = False
    sign: int = 1
    eccentricity: float = 0
    fault: Fault | None = None
    # Whether the curve has the second-order effects in it.
    is_second_order: bool = False
    # Results that differ by less are a tie, as those of mirrored analyses are.
    precision: ClassVar[float] = 1e-10

    def details(self) -> dict[str, object]:
        """What results.json tells of this kind of analysis alone."""
        return {}

    @property
    def m_star(self) -> float:
        return self.share * self.pattern.m_star

    @property
    def P(self) -> float:
        """The weight that this system braces."""
        return self.share * self.pattern.masses.total * GRAVITY

    @cached_property
    def oscillators(self) -> dict[Idealisation, Oscillator]:
        return oscillators(self.curve, self.m_star, self.pattern.gamma, self.action) if self.curve else {}

    @property
    def oscillator(self) -> Oscillator | None:
        return self.oscillators.get(self.idealisation)

    def alpha_by(self, idealisation: Idealisation) -> float:
        return self.oscillators[idealisation].alpha if self.curve else 0.0

    @cached_property
    def alpha(self) -> float:
        return self.alpha_by(self.idealisation)

    @property
    def T_star(self) -> float:
        return self.oscillator.T_star if self.oscillator else 0.0

    @property
    def theta(self) -> float:
        curve = self.curve
        return float(capacity.stability_index(self.P, curve.d_u, curve.F_y, self.pattern.H)) if curve else 0.0

    @property
    def elastic_theta(self) -> float:
        """P / (Σk·H)."""
        return self.P / (self.curve.k_initial * self.pattern.H) if self.curve else 0.0

    @property
    def outside_method(self) -> bool:
        beyond = is_outside(self.T_star, self.elastic_theta, self.pattern.H0 / self.pattern.H)
        return self.fault == "not converged" or bool(beyond)

    @property
    def push_name(self) -> str:
        return f"{'+' if self.sign > 0 else '−'}{self.direction}"

    @property
    def title(self) -> Message:
        line = (self.line,) if self.line and self.share != 1 else ()
        shift = (symbols("e = {e:+g} %", e=100 * self.eccentricity),) if self.eccentricity else ()
        return symbols("{parts}", parts=(self.push_name, *line, WORDS[self.pattern.name], *shift))

    @property
    def ending(self) -> Value:
        """What ends the curve."""
        return _FAULTS[self.fault] if self.fault else symbols("d_θ") if self.capped else self.governing


def is_outside(T_star: Values, elastic_theta: Values, H0_over_H: Values) -> Flags:
    return np.asarray((T_star > LONGEST_PERIOD) | (elastic_theta > MOST_ELASTIC_THETA) | (H0_over_H > MOST_H0_OVER_H))


@dataclass(frozen=True, kw_only=True)
class WallSystem(Pushover):
    """Cantilevers with one top displacement: a line under flexible floors, a direction under rigid ones."""

    walls: tuple[WallCapacity, ...]
    d_walls: float
    d_theta: float

    @property
    def push_name(self) -> str:
        return self.direction

    @property
    def d_u(self) -> float:
        return min(self.d_walls, self.d_theta)

    @property
    def springs(self) -> Array:
        """V_Rd and k of each wall, as they act in the system."""
        return array([(wall.V_Rd * (cos := wall.wall.projection(self.line)), wall.k * cos**2) for wall in self.walls])

    @property
    def V_sum(self) -> float:
        return float(self.springs[:, 0].sum())


class Summed(NamedTuple):
    d_walls: Array
    d_theta: Array
    d_u: Array
    F_y: Array
    E_m: Array
    k: Array


def summed(
    walls: tuple[WallCapacity, ...], line: str | None, V_Rd: Array, k: Array, limits: Array, P: Values, factors: Factors
) -> Summed:
    """The curve of walls that move together, for one realisation or for many. Walls run along the last axis."""
    if (cos := array([each.wall.projection(line) for each in walls])).min() < 1:
        V_Rd, k, limits = V_Rd * cos, k * cos**2, limits / cos
    d_theta = array(capacity.stability_cap(V_Rd.sum(axis=-1), walls[0].pattern.H, P, factors.theta_limit))
    d_u = np.minimum(d_walls := limits.min(axis=-1), d_theta)
    return Summed(
        d_walls, d_theta, d_u, capacity.force_at(d_u, V_Rd, k), capacity.energy_to(d_u, V_Rd, k), k.sum(axis=-1)
    )


def wall_systems(
    variant: Structure, capacities: Capacities, gravity: Gravity, action: SeismicAction
) -> tuple[WallSystem, ...]:
    groups: dict[tuple[Direction, str | None, str], list[WallCapacity]] = {}
    for direction in DIRECTIONS:
        for pairs in zip(*capacities.values(), strict=True):
            for wall in pairs:
                if wall.wall.direction == direction and wall.pattern.acts_in(direction):
                    line = wall.wall.line if variant.diaphragm == "flexible" else None
                    groups.setdefault((direction, line, wall.pattern.name), []).append(wall)
    return tuple(
        _system(variant, tuple(walls), line, gravity.shares[line] if line else 1.0, action)
        for (_, line, _), walls in groups.items()
    )


def displacement_limit(wall: WallCapacity, state: LimitState, factors: Factors) -> float:
    """A wall's own top displacement at the limit state."""
    if state == "DL":
        return min(factors.DL_over_first_yield * wall.d_y, wall.d_u)
    return wall.d_u * (factors.NC_over_SD if state == "NC" else 1.0)


def _system(
    variant: Structure, walls: tuple[WallCapacity, ...], line: str | None, share: float, action: SeismicAction
) -> WallSystem:
    pattern, cos = walls[0].pattern, array([each.wall.projection(line) for each in walls])
    V_Rd, k, limits = array(
        [(w.V_Rd, w.k, displacement_limit(w, action.limit_state, variant.factors)) for w in walls]
    ).T
    P = share * pattern.masses.total * GRAVITY
    d_walls, d_theta, d_u, F_y, E_m, k_sum = map(float, summed(walls, line, V_Rd, k, limits, P, variant.factors))
    # Of the walls that reach their limit together, name the one that has yielded least.
    first, _ = min(
        zip(walls, (limits / cos).tolist(), strict=True),
        key=lambda pair: (pair[0].failure != "crushed", pair[1], -pair[0].d_y, pair[0].name),
    )
    curve = None
    if first.failure != "crushed":
        d, F = capacity.corner_points(d_u, V_Rd * cos, k * cos**2)
        curve = Curve(tuple(d.tolist()), tuple(F.tolist()), F_y, E_m, k_sum)
    return WallSystem(
        first.wall.direction,
        line,
        pattern,
        share,
        action,
        variant.method.idealisation,
        curve,
        first.name,
        governing_is_elastic=first.d_y > d_u * first.wall.projection(line),
        capped=curve is not None and d_theta < d_walls,
        fault=None if curve else "crushed",
        walls=walls,
        d_walls=d_walls,
        d_theta=d_theta,
    )
