"""The mass at each floor level."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate

from quakebook.formulas.arrays import Array, array
from quakebook.formulas.loads import lump_walls, wall_weight

Point = tuple[float, float]


@dataclass(frozen=True)
class FloorLoad:
    name: str
    area: float
    permanent: float
    imposed: float
    psi_2: float
    # Whether a listed row is a floor, a layer on one, or a roof, if the file says so.
    kind: str | None = None

    @property
    def G(self) -> float:
        return self.area * self.permanent

    @property
    def Q(self) -> float:
        return self.area * self.imposed


@dataclass(frozen=True)
class OtherLoad:
    """A beam, or a load along a line or at a point."""

    name: str
    G: float
    Q: float
    psi_2: float


@dataclass(frozen=True)
class WallLoad:
    """``kind`` says what stands on top of a drawn wall."""

    name: str
    length: float
    height: float
    area_weight: float
    opening_ratio: float
    on_top: bool = False
    self_supporting: bool = False
    bracing: bool = False
    kind: str | None = None
    stands_on: tuple[str, ...] = ()

    @property
    def weight(self) -> float:
        return float(wall_weight(self.length, self.height, self.area_weight, self.opening_ratio))


@dataclass(frozen=True)
class StoreyWeights:
    """What stands in a storey and lies on it. ``given`` is the weight of the masses given directly."""

    name: str
    height: float
    attic: bool
    floors: tuple[FloorLoad, ...]
    other_walls: tuple[WallLoad, ...]
    bracing_walls: float
    given: float
    others: tuple[OtherLoad, ...] = ()

    @property
    def lying(self) -> tuple[FloorLoad | OtherLoad, ...]:
        return *self.floors, *self.others

    @property
    def floor_G(self) -> float:
        return sum(floor.G for floor in self.lying)

    @property
    def floor_Q(self) -> float:
        return sum(floor.Q for floor in self.lying)

    @property
    def floor_psi_Q(self) -> float:
        return sum(floor.psi_2 * floor.Q for floor in self.lying)

    @property
    def walls(self) -> float:
        return self.bracing_walls + sum(wall.weight for wall in self.other_walls if not wall.on_top)

    @property
    def load(self) -> float:
        """All but the bracing walls."""
        walls = sum(wall.weight for wall in self.other_walls if not wall.bracing)
        return walls + self.given + self.floor_G + self.floor_psi_Q

    def standing_under(self, above: "StoreyWeights | None") -> list[WallLoad]:
        """The other walls that stand on the floor between this storey and the next."""
        walls = [wall for wall in self.other_walls if wall.on_top]
        walls += [wall for wall in above.other_walls if not wall.on_top] if above else []
        return [wall for wall in walls if not (wall.self_supporting or wall.stands_on)]

    @property
    def walls_on_top(self) -> float:
        return sum(wall.weight for wall in self.other_walls if wall.on_top)


@dataclass(frozen=True)
class Level:
    storey: StoreyWeights
    z: float
    walls: float
    weight: float
    mass: float
    centre: Point = (0.0, 0.0)
    # Only a drawing tells these.
    centre_in_file: Point | None = None
    inertia: float | None = None

    @property
    def name(self) -> str:
        return self.storey.name


@dataclass(frozen=True)
class Masses:
    levels: tuple[Level, ...]
    g: float

    @property
    def z(self) -> Array:
        return array([level.z for level in self.levels])

    @property
    def feet(self) -> list[float]:
        """The height of each storey's foot, and of the top."""
        return [0.0, *accumulate(level.storey.height for level in self.levels)]

    @property
    def m(self) -> Array:
        return array([level.mass for level in self.levels])

    @property
    def total(self) -> float:
        return sum(level.mass for level in self.levels)

    @property
    def weight_on_base(self) -> float:
        """The lower half of the lowest walls weighs on the base but is no part of the masses."""
        return sum(level.weight for level in self.levels) + self.levels[0].storey.walls / 2

    @property
    def imposed(self) -> Array:
        """The part of each mass that is ψ_2·Q."""
        return array([level.storey.floor_psi_Q for level in self.levels]) / self.g

    @property
    def storeys(self) -> tuple[StoreyWeights, ...]:
        return tuple(level.storey for level in self.levels)

    @property
    def names(self) -> list[str]:
        return [level.name for level in self.levels]

    @property
    def masonry(self) -> tuple[Level, ...]:
        """The levels below the attic."""
        return tuple(level for level in self.levels if not level.storey.attic)

    @property
    def H(self) -> float:
        """The top of the masonry."""
        return self.masonry[-1].z

    def exceed(self, before: "Masses") -> bool:
        """Other than by longer or thicker bracing walls, which bring no new residents."""
        now, then = (sum(storey.load for storey in each.storeys) for each in (self, before))
        return now > then * (1 + 1e-9) or len(self.levels) > len(before.levels)

    def centred(self, centre: Point) -> "Masses":
        return Masses(tuple(replace(level, centre=centre) for level in self.levels), self.g)

    def centre(self, shape: Array | float = 1.0) -> Point:
        """Where the inertia forces of a displacement shape act in plan; without one, the centre of mass."""
        weights, centres = self.m * shape, array([level.centre for level in self.levels])
        x, y = centres[0] + weights @ (centres - centres[0]) / weights.sum()
        return float(x), float(y)


def lumped(storeys: Sequence[StoreyWeights], g: float) -> Masses:
    halves = lump_walls(array([storey.walls for storey in storeys]))
    levels = []
    for storey, z, half in zip(storeys, accumulate(storey.height for storey in storeys), halves, strict=True):
        walls = float(half) + storey.walls_on_top
        weight = storey.given + storey.floor_G + storey.floor_psi_Q + walls
        # Summing heights leaves 19.199999999999996 for 19.2.
        levels.append(Level(storey, round(z, 9), walls, weight, weight / g))
    return Masses(tuple(levels), g)
