"""Strength, stiffness and displacement capacity of the walls, for the file's values or for many realisations of them.

In the arrays, walls run along the first axis and realisations along the last.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from quakebook.analysis.earthquake.patterns import Pattern
from quakebook.formulas import modal
from quakebook.formulas import wall as formulas
from quakebook.formulas.arrays import Array, array
from quakebook.structure.masses import Masses
from quakebook.structure.materials import Masonry
from quakebook.structure.model import Structure
from quakebook.structure.walls import Gravity, Wall, WallGravity

Failure = Literal["shear", "flexure", "crushed"]


class Realisations(NamedTuple):
    """Factors on the loads, and f_m, f_vm0, E and G by material. ``m`` has the levels last."""

    permanent: Array
    imposed: Array
    masonry: Array
    m: Array

    @classmethod
    def of(cls, variant: Structure, masses: Masses, permanent: Array, imposed: Array, factors: Array) -> "Realisations":
        masonry = array([(each.f_m, each.f_vm0, each.E, each.G) for each in variant.materials.values()]).T
        # Transposed, so that sums over the few levels run along memory; that is a third faster.
        m = (masses.m[:, None] * permanent + masses.imposed[:, None] * (imposed - permanent)).T
        return cls(permanent, imposed, masonry[..., None] * factors, m)

    def load(self, whole: Array | float, imposed_part: Array | float) -> Array:
        return whole * self.permanent + imposed_part * (self.imposed - self.permanent)


class Sections(NamedTuple):
    """At the foot of one storey, where ``shear_share`` of the base shear acts at the height H0."""

    N: Array
    H0: Array
    shear_share: Array
    nu: Array
    V_f: Array
    V_s: Array
    f_v0: Array
    f_cap: Array
    base_shear: Array


class Responses(NamedTuple):
    V_Rd: Array
    d_u: Array
    k: Array
    GA: Array
    EI: Array
    sections: list[Sections]


class Piers:
    """Each is checked in the lowest storey, and in each in which its thickness or its masonry changes."""

    def __init__(self, variant: Structure, loads: Sequence[WallGravity]) -> None:
        self.variant, walls, names = variant, [load.wall for load in loads], list(variant.materials)
        kinds = [list(zip(load.wall.thicknesses, load.wall.materials, load.N, strict=False)) for load in loads]
        steps = [{i for i in range(len(own)) if i == 0 or own[i][:2] != own[i - 1][:2]} for own in kinds]
        self.storeys = sorted(set().union(*steps))
        there = [[own[min(storey, len(own) - 1)] for own in kinds] for storey in self.storeys]
        self.checked = np.array([[[storey in own] for own in steps] for storey in self.storeys])
        self.D, self.gamma_M = (
            array([[w.length] for w in walls]),
            array([[m.gamma_M] for m in variant.materials.values()]),
        )
        self.t, self.N = (array([[[kind[part]] for kind in row] for row in there]) for part in (0, 2))
        self.N_imposed = array([[load.N_imposed[: storey + 1][-1:] for load in loads] for storey in self.storeys])
        # One row, which broadcasts, where all walls share their masonry.
        numbers = [[names.index(kind[1]) for kind in row] for row in there]
        self.masonry = [row[:1] if len(set(row)) == 1 else row for row in numbers]
        flanges, take_shear = array([w.flanges for w in walls]).T[..., None], variant.method.flanges_take_shear
        self.area, self.inertia = map(array, formulas.section(self.D, self.t, *flanges, flanges_take_shear=take_shear))

    def under(self, pattern: Pattern, now: Realisations) -> Responses:
        factors, phi, feet = self.variant.factors, array(pattern.phi), np.append(0, pattern.z)[self.storeys]
        sections = [self._sections(step, phi, pattern.z - foot, now) for step, foot in enumerate(feet)]
        limits = [
            formulas.displacement_capacity(
                at.V_f, at.V_s, self.D, at.H0, pattern.H, factors.shear_drift, factors.flexure_drift
            )
            for at in sections
        ]
        V_Rd, d_u, H0 = sections[0].base_shear, limits[0], sections[0].H0
        for at, limit in zip(sections[1:], limits[1:], strict=True):
            V_Rd, d_u = np.minimum(at.base_shear, V_Rd), np.where(V_Rd > at.base_shear, limit, d_u)
        GA, EI = (
            [now.masonry[modulus, own] * section for own, section in zip(self.masonry, shapes, strict=True)]
            for modulus, shapes in ((3, self.area), (2, self.inertia))
        )
        if len(feet) > 1:
            GA[0], EI[0] = formulas.equivalent_section(feet, np.stack(GA, -1), np.stack(EI, -1), H0, pattern.H)
        return Responses(V_Rd, d_u, array(formulas.stiffness(H0, pattern.H, EI[0], GA[0])), GA[0], EI[0], sections)

    def _sections(self, step: int, phi: Array, heights: Array, now: Realisations) -> Sections:
        storey, own, t, CF = self.storeys[step], self.masonry[step], self.t[step], self.variant.CF
        m, N = now.m[:, storey:], now.load(self.N[step], self.N_imposed[step])
        H0 = modal.resultant_height(m, phi[storey:], heights[storey:])
        share = modal.equivalent_mass(m, phi[storey:]) / modal.equivalent_mass(now.m, phi) if storey else array(1.0)
        f_m, f_vm0 = now.masonry[:2, own]
        f_v0, f_cap = map(array, formulas.design_shear_strengths(f_vm0, f_m, CF, self.gamma_M[own]))
        nu = array(formulas.axial_ratio(N, self.D, t, f_m / CF))
        V_f, V_s = (
            formulas.flexural_resistance(N, self.D, H0, nu),
            formulas.shear_roots(N, self.D, t, H0, f_v0, f_cap).least(),
        )
        V = np.where(self.checked[step], np.minimum(V_f, V_s) / share, np.inf) if storey else np.minimum(V_f, V_s)
        return Sections(N, H0, share, nu, V_f, V_s, f_v0, f_cap, V)


class WallSection(NamedTuple):
    """One wall's values of the Sections that govern it."""

    storey: int
    masonry: Masonry
    t: float
    compressed_length: float
    N: float
    H0: float
    shear_share: float
    nu: float
    V_f: float
    V_s: float
    f_v0: float
    f_cap: float
    base_shear: float


@dataclass(frozen=True)
class WallCapacity:
    """``area`` and ``inertia`` count any other masonry as more or less of the lowest one."""

    wall: Wall
    masonry: Masonry
    pattern: Pattern
    CF: float
    N: float
    section: WallSection
    V_Rd: float
    d_u: float
    k: float
    area: float
    inertia: float

    @property
    def name(self) -> str:
        return self.wall.name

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
    """For each pattern, the capacity of every wall with the file's values."""
    if gravity is None:
        return {}
    loads, one, found = list(gravity.walls.values()), np.ones(1), {}
    piers = Piers(variant, loads)
    for name, pattern in patterns.items():
        responses = piers.under(pattern, Realisations.of(variant, pattern.masses, one, one, one))
        values = np.empty((len(piers.storeys), len(Sections._fields), len(loads), 1))
        for step, sections in enumerate(responses.sections):
            values[step] = np.broadcast_arrays(*sections)
        steps = values[:, -1, :, 0].argmin(axis=0)
        at = Sections(*values[steps, :, np.arange(len(loads)), 0].T)
        by_wall = np.column_stack([*responses[:5], formulas.compressed_length(at.V_s, at.N, piers.D[:, 0], at.H0), *at])
        found[name] = tuple(
            _capacity(variant, load, pattern, piers.storeys[step], row)
            for load, step, row in zip(loads, steps.tolist(), by_wall.tolist(), strict=True)
        )
    return found


def _capacity(variant: Structure, load: WallGravity, pattern: Pattern, storey: int, row: list[float]) -> WallCapacity:
    wall, (V_Rd, d_u, k, GA, EI, *at) = load.wall, row
    lowest, there = (variant.materials[wall.materials[each]] for each in (0, storey))
    section = WallSection(storey, there, wall.thicknesses[storey], *at)
    return WallCapacity(
        wall, lowest, pattern, variant.CF, load.N[0], section, V_Rd, d_u, k, GA / lowest.G, EI / lowest.E
    )
