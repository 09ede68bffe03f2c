"""Walls that move together, pushed to their displacement capacity."""

from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, Literal

from quakebook.analysis.n2 import Curve, Oscillator, oscillators
from quakebook.analysis.patterns import Pattern
from quakebook.analysis.walls import Capacities, WallCapacity
from quakebook.formulas import capacity
from quakebook.formulas.arrays import GRAVITY, Array, array
from quakebook.structure.given import DIRECTIONS, Direction, Factors, Idealisation
from quakebook.structure.model import Structure
from quakebook.structure.site import LimitState, SeismicAction
from quakebook.structure.walls import Gravity

LONGEST_PERIOD = 4.0
MOST_ELASTIC_THETA = 0.3
# The cantilever formulas assume that the lateral force acts on the masonry, or little above it.
MOST_H0_OVER_H = 1.5
Fault = Literal["crushed", "unstable", "not converged"]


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
        return (
            self.fault == "not converged"
            or self.T_star > LONGEST_PERIOD
            or self.elastic_theta > MOST_ELASTIC_THETA
            or self.pattern.H0 > MOST_H0_OVER_H * self.pattern.H
        )


@dataclass(frozen=True, kw_only=True)
class WallSystem(Pushover):
    """Cantilevers with one top displacement: a line under flexible floors, a direction under rigid ones."""

    walls: tuple[WallCapacity, ...]
    d_walls: float
    d_theta: float

    @property
    def springs(self) -> Array:
        """V_Rd and k of each wall, as they act in the system."""
        return _springs(self.walls, self.line)

    @property
    def V_sum(self) -> float:
        return float(self.springs[:, 0].sum())


def _springs(walls: tuple[WallCapacity, ...], line: str | None) -> Array:
    return array([(wall.V_Rd * (cos := wall.wall.projection(line)), wall.k * cos**2) for wall in walls])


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
    pattern, factors = walls[0].pattern, variant.factors
    V_Rd, k = _springs(walls, line).T

    def limit(wall: WallCapacity) -> float:
        return displacement_limit(wall, action.limit_state, factors) / wall.wall.projection(line)

    # Of the walls that reach their limit together, name the one that has yielded least.
    first = min(
        walls,
        key=lambda wall: (wall.failure != "crushed", limit(wall), -wall.d_y, wall.name),
    )
    d_walls = limit(first)
    P = share * pattern.masses.total * GRAVITY
    d_theta = float(capacity.stability_cap(float(V_Rd.sum()), pattern.H, P, factors.theta_limit))
    d_u, curve = min(d_walls, d_theta), None
    if first.failure != "crushed":
        d, F = capacity.corner_points(d_u, V_Rd, k)
        E_m = float(capacity.energy_to(d_u, V_Rd, k))
        curve = Curve(tuple(d.tolist()), tuple(F.tolist()), float(F[-1]), E_m, float(k.sum()))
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
