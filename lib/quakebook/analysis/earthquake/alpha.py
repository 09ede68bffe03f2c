"""The compliance factor of a variant: the least α of all its pushovers."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, TypeVar

from quakebook.analysis.earthquake.systems import Pushover, WallSystem, wall_systems
from quakebook.analysis.earthquake.walls import Capacities
from quakebook.structure.given import DIRECTIONS, Direction, Idealisation
from quakebook.structure.model import Structure
from quakebook.structure.site import LimitState, SeismicAction
from quakebook.structure.walls import Gravity

if TYPE_CHECKING:
    from quakebook.analysis.earthquake.frame.pushovers import FramePushover

Progress = Callable[[int, int], None]
P = TypeVar("P", bound=Pushover)


def weakest(pushovers: Iterable[P]) -> P:
    """The least α of those that converged. Of those that tie past T_D, the softest, in any order of the walls."""
    found = list(pushovers)
    found = [one for one in found if one.fault != "not converged"] or found
    least = min(one.alpha for one in found)
    found = [one for one in found if one.alpha <= least * (1 + one.precision)]
    longest = max(one.T_star for one in found)
    found = [one for one in found if one.T_star >= longest * (1 - one.precision)]
    return min(found, key=lambda one: (one.line or "", one.governing))


def _least_alpha(pushovers: Iterable[Pushover], idealisation: Idealisation) -> float:
    return min((one.alpha_by(idealisation) for one in pushovers if one.fault != "not converged"), default=0.0)


@dataclass(frozen=True)
class DirectionResult:
    """``systems`` are the hand method's; ``pushovers`` are the analyses that give α."""

    direction: Direction
    systems: tuple[WallSystem, ...]
    pushovers: tuple[Pushover, ...]

    @cached_property
    def governing(self) -> Pushover:
        return weakest(self.pushovers)

    @property
    def by_hand(self) -> bool:
        return self.pushovers is self.systems

    @cached_property
    def alpha(self) -> float:
        return self.alpha_by(self.governing.idealisation)

    def alpha_by(self, idealisation: Idealisation) -> float:
        return _least_alpha(self.pushovers, idealisation)


@dataclass(frozen=True)
class Earthquake:
    action: SeismicAction
    directions: dict[Direction, DirectionResult]
    # Of a frame: all its analyses, also those that do not count for α, and α with the drift of tested walls.
    frames: tuple["FramePushover", ...] = ()
    alpha_by_tests: float | None = None

    @property
    def pushovers(self) -> tuple[Pushover, ...]:
        return tuple(pushover for direction in self.directions.values() for pushover in direction.pushovers)

    @property
    def systems(self) -> tuple[WallSystem, ...]:
        return tuple(system for direction in self.directions.values() for system in direction.systems)

    @cached_property
    def governing(self) -> Pushover:
        return weakest(self.pushovers)

    @cached_property
    def alpha(self) -> float:
        return self.alpha_by(self.governing.idealisation)

    def alpha_by(self, idealisation: Idealisation) -> float:
        return _least_alpha(self.pushovers, idealisation)

    @property
    def converged(self) -> bool:
        return all(pushover.fault != "not converged" for pushover in self.pushovers)

    @property
    def outside_method(self) -> bool:
        return any(pushover.outside_method for pushover in self.pushovers)

    @property
    def collapses(self) -> bool:
        """Whether it has no capacity at all."""
        return any(pushover.fault in ("crushed", "unstable") for pushover in self.pushovers)


def hand_method(
    variant: Structure, gravity: Gravity | None, capacities: Capacities, limit_state: LimitState = "SD"
) -> Earthquake | None:
    """Cantilevers without torsion. None without walls, or without an action for that limit state."""
    action = variant.actions.get(limit_state)
    if gravity is None or action is None:
        return None
    systems = wall_systems(variant, capacities, gravity, action)
    by_direction = {name: tuple(system for system in systems if system.direction == name) for name in DIRECTIONS}
    return Earthquake(action, {name: DirectionResult(name, own, own) for name, own in by_direction.items()})
