"""Strength, stiffness and displacement capacity of each wall."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from quakebook.analysis.patterns import Pattern
from quakebook.formulas import wall as formulas
from quakebook.formulas.arrays import array
from quakebook.structure.given import Factors
from quakebook.structure.materials import Masonry
from quakebook.structure.model import Structure
from quakebook.structure.walls import Gravity, Wall, WallGravity

Failure = Literal["shear", "flexure", "crushed"]


@dataclass(frozen=True)
class WallSection:
    """The check at the foot of one storey, where ``shear_share`` of the base shear acts at the height H0."""

    storey: int
    masonry: Masonry
    t: float
    N: float
    H0: float
    shear_share: float
    nu: float
    V_f: float
    f_v0: float
    f_cap: float
    roots: formulas.ShearRoots
    V_s: float
    compressed_length: float

    @property
    def base_shear(self) -> float:
        return min(self.V_f, self.V_s) / self.shear_share


@dataclass(frozen=True)
class WallCapacity:
    wall: Wall
    masonry: Masonry
    pattern: Pattern
    CF: float
    N: float
    area: float
    inertia: float
    section: WallSection
    k: float
    d_u: float

    @property
    def name(self) -> str:
        return self.wall.name

    @property
    def V_Rd(self) -> float:
        return self.section.base_shear

    @property
    def d_y(self) -> float:
        return self.V_Rd / self.k

    @property
    def failure(self) -> Failure:
        if self.section.V_f <= 0:
            return "crushed"
        return "flexure" if self.section.V_f < self.section.V_s else "shear"


Capacities = dict[str, tuple[WallCapacity, ...]]


def wall_capacities(variant: Structure, patterns: dict[str, Pattern], gravity: Gravity | None) -> Capacities:
    """For each pattern, the capacity of every wall."""
    if gravity is None:
        return {}
    materials, CF = variant.materials, variant.CF
    return {
        name: tuple(wall_capacity(load, materials, pattern, CF, variant.factors) for load in gravity.walls.values())
        for name, pattern in patterns.items()
    }


def wall_capacity(
    load: WallGravity, materials: dict[str, Masonry], pattern: Pattern, CF: float, factors: Factors
) -> WallCapacity:
    wall, H = load.wall, pattern.H
    steps = step_storeys(load)
    by_step = [materials[wall.materials[storey]] for storey in steps]
    material = by_step[0]
    section = min(
        (_section(load, *step, pattern, CF) for step in zip(steps, by_step, strict=True)), key=lambda s: s.base_shear
    )
    shapes = [formulas.section(wall.length, wall.thicknesses[storey], *wall.flanges) for storey in steps]
    area, inertia = float(shapes[0][0]), float(shapes[0][1])
    if len(steps) > 1:
        feet = array([0.0, *pattern.z])[steps]
        # Another masonry counts as more or less of the lowest one.
        scaled = [
            (A * own.G / material.G, second * own.E / material.E)
            for (A, second), own in zip(shapes, by_step, strict=True)
        ]
        areas, inertias = array([(float(A), float(second)) for A, second in scaled]).T
        area, inertia = map(float, formulas.equivalent_section(feet, areas, inertias, pattern.H0, H))
    k = formulas.stiffness(pattern.H0, H, material.E * inertia, material.G * area)
    d_u = formulas.displacement_capacity(
        section.V_f, section.V_s, wall.length, section.H0, H, factors.shear_drift, factors.flexure_drift
    )
    return WallCapacity(wall, material, pattern, CF, load.N[0], area, inertia, section, float(k), float(d_u))


def step_storeys(load: WallGravity) -> list[int]:
    """The lowest storey, and each in which the wall gets thinner or its masonry changes."""
    kinds = [(load.wall.thicknesses[storey], load.wall.materials[storey]) for storey in range(len(load.N))]
    return [storey for storey, kind in enumerate(kinds) if storey == 0 or kind != kinds[storey - 1]]


def _section(load: WallGravity, storey: int, material: Masonry, pattern: Pattern, CF: float) -> WallSection:
    D, t, N = load.wall.length, load.wall.thicknesses[storey], load.N[storey]
    share, H0 = pattern.above(storey) if storey else (1.0, pattern.H0)
    found = _resistances(D, t, N, H0, material.f_m, material.f_vm0, CF, material.gamma_M)
    return WallSection(storey, material, t, N, H0, share, *found)


@lru_cache(256)  # Mirrored walls and the variants of a building repeat most of their sections.
def _resistances(
    D: float, t: float, N: float, H0: float, f_m: float, f_vm0: float, CF: float, gamma_M: float
) -> tuple[float, float, float, float, formulas.ShearRoots, float, float]:
    nu = float(formulas.axial_ratio(N, D, t, f_m / CF))
    f_v0, f_cap = formulas.design_shear_strengths(f_vm0, f_m, CF, gamma_M)
    roots = formulas.shear_roots(N, D, t, H0, f_v0, f_cap)
    V_f, V_s = float(formulas.flexural_resistance(N, D, H0, nu)), float(roots.least())
    return nu, V_f, float(f_v0), float(f_cap), roots, V_s, float(formulas.compressed_length(V_s, N, D, H0))
