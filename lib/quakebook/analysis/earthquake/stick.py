"""The walls of each direction as one elastic stick, tied at every floor."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from quakebook.formulas import stick, wall
from quakebook.formulas.arrays import KPA_PER_MPA, Array, array
from quakebook.structure.given import DIRECTIONS, Direction
from quakebook.structure.masses import Masses
from quakebook.structure.model import Structure


@dataclass(frozen=True, eq=False)
class StickWall:
    """Its stiffness along the stick, for each level; through an attic, the top section goes on."""

    name: str
    length: float
    thickness: float
    EI: Array
    GA: Array
    cos: float = 1.0


@dataclass(frozen=True, eq=False)
class Stick:
    direction: Direction
    masses: Masses
    walls: tuple[StickWall, ...]

    @property
    def z(self) -> Array:
        return self.masses.z

    @property
    def m(self) -> Array:
        return self.masses.m

    @property
    def top(self) -> int:
        """The level at the top of the masonry."""
        return int(np.argmax(self.z == self.masses.H))

    @cached_property
    def K(self) -> Array:
        return array(sum(np.linalg.inv(stick.cantilever_flexibility(self.z, each.EI, each.GA)) for each in self.walls))

    @cached_property
    def modes(self) -> stick.Modes:
        return stick.natural_modes(self.K, self.m)


def sticks(variant: Structure) -> dict[Direction, Stick]:
    """For the directions that have walls, of masonry or of concrete."""
    masses, materials = variant.masses, variant.materials
    storeys = [min(index, len(masses.masonry) - 1) for index in range(len(masses.levels))]
    walls: dict[Direction, list[StickWall]] = {direction: [] for direction in DIRECTIONS}
    for pier in (load.wall for load in variant.gravity.walls.values()) if variant.gravity else ():
        t, E, G = array([(pier.thicknesses[i], (own := materials[pier.materials[i]]).E, own.G) for i in storeys]).T
        section = wall.section(pier.length, t, *pier.flanges, flanges_take_shear=variant.method.flanges_take_shear)
        area, inertia = (pier.cos**2 * each for each in section)
        walls[pier.direction].append(StickWall(pier.name, pier.length, t[0], E * inertia, G * area, pier.cos))
    for each in variant.concrete_walls:
        area, inertia = wall.section(each.length_m, np.full(len(storeys), each.thickness_m))
        modulus = each.stiffness_ratio * each.E_MPa * KPA_PER_MPA
        walls[each.direction].append(
            StickWall(each.name, each.length_m, each.thickness_m, array(modulus * inertia), array(modulus / 2.4 * area))
        )
    return {direction: Stick(direction, masses, tuple(own)) for direction, own in walls.items() if own}
