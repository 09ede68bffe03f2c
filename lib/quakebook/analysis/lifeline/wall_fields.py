"""The walls in plane stress, tied by the floors, under the elastic spectrum."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from quakebook.analysis.dynamics.spectra import CodeSpectrum
from quakebook.analysis.earthquake import torsion
from quakebook.analysis.lifeline.biaxial_masonry import BiaxialMasonry
from quakebook.formulas import design_spectra as codes
from quakebook.formulas import plane_stress, stick
from quakebook.formulas.arrays import Array, array
from quakebook.formulas.biaxial import Strengths
from quakebook.formulas.plane_stress import Box, Layer, WallField
from quakebook.structure.given import DIRECTIONS, Direction, FirstDamage
from quakebook.structure.masses import Masses
from quakebook.structure.model import Structure
from quakebook.structure.walls import Gravity, Wall, WallGravity, lines_of, storey_loads

# Variants and mirrored walls mostly repeat a wall.
_wall_field = lru_cache(64)(plane_stress.wall_field)


@dataclass(frozen=True, eq=False)
class ElasticWall:
    wall: Wall
    field: WallField
    strengths: Strengths


@dataclass(frozen=True, eq=False)
class Shaking:
    """The walls that move together, at the site's a_g. ``stresses`` are by wall, for the positive sign."""

    direction: Direction
    line: str | None
    T_1: float
    S_e: float
    base_shear: float
    shears: dict[str, float]
    stresses: dict[str, Array]


@dataclass(frozen=True, eq=False)
class ElasticBuilding:
    variant: Structure
    masses: Masses
    gravity: Gravity
    spectrum: CodeSpectrum
    walls: dict[str, ElasticWall]

    def shakings(self, stiffness: dict[str, float] | None = None) -> Iterator[Shaking]:
        """``stiffness`` is the share of its own that each wall has left."""
        K = {
            name: array(np.linalg.inv(each.field.flexibility)) * (stiffness or {}).get(name, 1)
            for name, each in self.walls.items()
        }
        twist = self._twist(K)
        for direction in DIRECTIONS:
            lines = lines_of(self.variant.walls, direction)
            for line in lines if self.variant.diaphragm == "flexible" else (None,):
                names = [wall.name for each, walls in lines.items() if line in (None, each) for wall in walls]
                yield self._shaking(direction, line, {name: K[name] for name in names}, twist)

    def _floor_forces(self, total: float) -> tuple[Array, float]:
        """An attic's force acts on the top floor, and with it a moment."""
        z, m = array([(level.z, level.mass) for level in self.masses.levels]).T
        forces, floors = codes.storey_forces(total, m, z), len(self.variant.masses.masonry)
        return np.append(forces[: floors - 1], forces[floors - 1 :].sum()), float(
            forces[floors:] @ (z[floors:] - self.masses.H)
        )

    def _twist(self, K: dict[str, Array]) -> dict[str, float]:
        """What the floor's turning adds to each wall, as a factor. No wall is relieved."""
        walls, forces = [each.wall for each in self.walls.values()], self._floor_forces(1.0)[0]
        if not torsion.is_braced_in_plan(self.variant, walls):
            return {}
        k = array([1 / np.linalg.solve(K[wall.name], forces)[-1] for wall in walls])
        plain, turning = torsion.elastic_shares(self.variant, walls, k)
        return dict(zip(self.walls, np.maximum(turning / plain, 1).tolist(), strict=True))

    def _shaking(self, direction: Direction, line: str | None, K: dict[str, Array], twist: dict[str, float]) -> Shaking:
        cos = {name: self.walls[name].wall.projection(line) for name in K}
        share, total, floors = (
            self.gravity.shares[line] if line else 1.0,
            array(sum(cos[name] ** 2 * own for name, own in K.items())),
            len(self.variant.masses.masonry),
        )
        m = share * self.masses.m
        T_1 = float(stick.natural_modes(total, np.append(m[: floors - 1], m[floors - 1 :].sum())).periods[0])
        # Soil and floors make the real period longer, so nothing is gained from a rising spectrum.
        S_e = float(self.spectrum.elastic(np.geomspace(T_1, max(T_1, self.spectrum.shape.T_C), 50)).max())
        forces, moment = self._floor_forces(S_e * m.sum())
        u, shears, stresses = np.linalg.solve(total, forces), {}, {}
        for name, own in K.items():
            taken = twist.get(name, 1.0) * cos[name] * own @ u
            shears[name] = float(taken.sum())
            loads = np.append(taken, moment * shears[name] / forces.sum())
            stresses[name] = array(np.tensordot(loads, self.walls[name].field.unit_stresses, 1))
        return Shaking(direction, line, T_1, S_e, float(forces.sum()), shears, stresses)


def elastic_wall(
    given: FirstDamage, load: WallGravity, masses: Masses, materials: dict[str, BiaxialMasonry]
) -> ElasticWall:
    wall, layers, used = load.wall, [], []
    for index, added in enumerate(storey_loads(load, masses)):
        level, own = masses.levels[index], materials[wall.materials[index]]
        weight = load.own_weights[index] if load.own_weights else 0.0
        layers.append(Layer(level.z, wall.thicknesses[index], own.E, own.E_horizontal, own.G, added - weight, weight))
        used.append(own.strengths)
    openings = tuple(Box(*each[1:]) for each in sorted(wall.openings))
    field = _wall_field(wall.length, tuple(layers), openings, given.cell_m, given.elements_per_cell)
    return ElasticWall(wall, field, Strengths(*np.array(used, float)[field.layer].T))
