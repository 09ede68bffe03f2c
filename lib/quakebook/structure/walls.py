"""The bracing walls, with their axial forces and their shares of the mass."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from quakebook.structure.given import Direction, Spandrels
from quakebook.structure.masses import Masses, Point
from quakebook.structure.mesh import Patch

AXES: dict[Direction, Point] = {"x": (1.0, 0.0), "y": (0.0, 1.0)}


@dataclass(frozen=True)
class Plan:
    """The extent in x and y, from its corner."""

    size: Point
    has_positions: bool
    corner: Point = (0.0, 0.0)


class Flanges(NamedTuple):
    width: float = 0.0
    thickness: float = 0.0
    number: int = 1


@dataclass(frozen=True)
class Wall:
    """It stands from the base to the top of the masonry. ``axis`` is its unit vector, with or near its direction."""

    name: str
    line: str
    direction: Direction
    axis: Point
    length: float
    thicknesses: tuple[float, ...]
    materials: tuple[str, ...]
    centre: Point = (0.0, 0.0)
    openings: tuple[Patch, ...] = ()
    flanges: Flanges = Flanges()  # noqa: RUF009
    spandrels: Spandrels | None = None
    cos_to_line: float = 1.0
    held_edges: int = 0

    @property
    def cos(self) -> float:
        """Of the angle between the wall and its direction."""
        return self.axis[self.direction == "y"]

    def projection(self, line: str | None) -> float:
        """How far it moves, and how much of its force counts, when its line or else the whole floor is pushed."""
        return self.cos_to_line if line else self.cos

    @property
    def along(self) -> float:
        return self.centre[self.direction == "y"]

    @property
    def across(self) -> float:
        return self.centre[self.direction == "x"]

    @property
    def ends(self) -> tuple[Point, Point]:
        return self.strip("", 0, 0).centre, self.strip("", self.length, self.length).centre

    def strip(self, name: str, left: float, right: float) -> "Wall":
        """The solid pier between two places along it."""
        shift = (left + right - self.length) / 2
        centre = self.centre[0] + shift * self.axis[0], self.centre[1] + shift * self.axis[1]
        return replace(self, name=name, length=round(right - left, 9), centre=centre, openings=(), held_edges=0)


def lines_of(walls: Iterable[Wall], direction: str) -> dict[str, list[Wall]]:
    """The walls of a direction, by the line in which they stand."""
    lines: dict[str, list[Wall]] = {}
    for wall in walls:
        if wall.direction == direction:
            lines.setdefault(wall.line, []).append(wall)
    return lines


@dataclass(frozen=True)
class WallGravity:
    """``N`` holds the seismic axial force at the foot of each masonry storey; a given one only the lowest."""

    wall: Wall
    N: tuple[float, ...]
    # The part of N that is ψ_2·Q.
    N_imposed: tuple[float, ...]
    own_weights: tuple[float, ...] = ()
    # In a listed house: its share of each floor, and its length with its share of the openings.
    floor_share: float = 0.0
    gross_length: float = 0.0


@dataclass(frozen=True)
class CarriedLoad:
    """What rests on a floor level and goes to the bracing walls by their tributary areas."""

    name: str
    G: float
    Q: float
    psi_Q: float


class Bay(NamedTuple):
    """Flexible floor on one side of a line: half a span, or an overhang. ``depth`` is its extent along the line."""

    line: str
    reach: float
    depth: float
    # The part of a level's mass that each m² of it must bring to the line.
    share_per_m2: float


@dataclass(frozen=True)
class Gravity:
    """``walls`` are the solid piers of the hand method; ``whole_walls`` have their openings."""

    derived: bool
    walls: dict[str, WallGravity]
    whole_walls: dict[str, WallGravity]
    total_weight: float
    straight_to_ground: float
    # Each line's share of the whole mass, and of its imposed part.
    shares: dict[str, float]
    imposed_shares: dict[str, float]
    shares_from: str
    carried: tuple[CarriedLoad, ...] = ()
    floor_area: float = 0.0
    bays: tuple[Bay, ...] = ()
    # Beside shares that are given.
    shares_by_position: dict[str, float] | None = None

    @property
    def axial_sum(self) -> float:
        return sum(wall.N[0] for wall in self.walls.values())


def storey_loads(load: WallGravity, masses: Masses) -> list[float]:
    """What each masonry storey adds to the axial force; a given force is spread like the masses."""
    if load.own_weights:
        return [low - high for low, high in pairwise([*load.N, 0.0])]
    weights = [level.mass for level in masses.masonry]
    weights[-1] += masses.total - sum(weights)
    return [load.N[0] * weight / masses.total for weight in weights]
