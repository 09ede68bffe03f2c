"""Walls with their openings into the arrays of an equivalent frame."""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from scipy import sparse

from quakebook.analysis.earthquake.patterns import Pattern
from quakebook.analysis.stirrups import truss_of
from quakebook.formulas import concrete
from quakebook.formulas import wall as wall_formulas
from quakebook.formulas.arrays import KPA_PER_MPA, M2_PER_CM2, Array, array
from quakebook.formulas.frame_equilibrium import Frame
from quakebook.formulas.frame_members import Members, spandrel_strength
from quakebook.structure.given import Factors, Spandrels
from quakebook.structure.masses import Masses
from quakebook.structure.materials import Masonry
from quakebook.structure.mesh import Mesh, Patch, mesh_of, tributary_lengths
from quakebook.structure.model import Structure
from quakebook.structure.walls import WallGravity, storey_loads

Terms = dict[int, float]
_UNLIMITED = 1e9


class Part(NamedTuple):
    """A member's place: its number counts from the left within its storey."""

    wall: str
    kind: Literal["pier", "spandrel", "beam"]
    number: int
    patch: Patch
    load_bearing: bool


class _Properties(NamedTuple):
    depth: float
    thickness: float
    E: float
    G: float
    f_d: float = 1.0
    f_v0: float = 0.0
    f_cap: float = 0.0
    M_u: float = _UNLIMITED
    V_u: float = _UNLIMITED
    brittle_shear: float = math.inf
    q: float = 0.0


@dataclass(frozen=True, eq=False)
class FrameModel:
    """The floors' displacements are the last unknowns; ``tops`` holds each wall's top rotations with their weights."""

    frame: Frame
    parts: tuple[Part, ...]
    meshes: dict[str, Mesh]
    floor_dofs: int
    tops: dict[str, Terms]

    def floor_vector(self, by_level: Array, on_floor: Array) -> Array:
        vector = np.zeros(len(self.frame.gravity))
        vector[-len(by_level) * self.floor_dofs :] = np.outer(by_level, on_floor).ravel()
        return vector

    def lateral_load(self, pattern: Pattern, on_floor: Array, walls: list[str]) -> Array:
        """For a unit base shear. An attic's force acts on the top floor, and its moment on the tops of ``walls``."""
        shares, above = pattern.m_phi / pattern.m_star, pattern.z > pattern.H
        by_level = shares[~above]
        by_level[-1] += shares[above].sum()
        load, moment = self.floor_vector(by_level, on_floor), float(shares[above] @ (pattern.z[above] - pattern.H))
        weights = {dof: weight for wall in walls for dof, weight in self.tops[wall].items()}
        for dof, weight in weights.items():
            load[dof] -= moment * weight / sum(weights.values())
        return load


def frame_model(variant: Structure, masses: Masses, walls: list[WallGravity], floor_rows: Array) -> FrameModel:
    """``floor_rows`` gives each wall's displacement from those of a floor."""
    builder = _Builder(variant, floor_rows.shape[1])
    for load, row in zip(walls, floor_rows, strict=True):
        builder.add_wall(load, storey_loads(load, masses), row)
    return builder.finish()


class _Builder:
    """A node has the unknowns w and φ about its own reference point; a floor's are counted from the end."""

    def __init__(self, variant: Structure, floor_dofs: int) -> None:
        self.variant, self.floor_dofs, self.levels = variant, floor_dofs, len(variant.masses.masonry)
        self.materials, self.CF = variant.materials, variant.CF
        self.nodes: dict[tuple[str, int, int], tuple[int, float]] = {}
        self.rows: list[tuple[Terms, Terms, Terms]] = []
        self.parts: list[Part] = []
        self.properties: list[_Properties] = []
        self.gravity: list[Terms] = []
        self.meshes: dict[str, Mesh] = {}
        self.tops: dict[str, Terms] = {}

    def add_wall(self, load: WallGravity, loads: list[float], on_floor: Array) -> None:
        wall = load.wall
        mesh = self.meshes[wall.name] = mesh_of(wall.length, wall.openings, self.variant.masses)
        self.tops[wall.name] = {}

        def motion(storey: int, anchor: float, x: float, z: float) -> tuple[Terms, Terms, Terms]:
            """u, w and φ of the point (x, z), on the node over this storey that holds ``anchor``."""
            if storey < 0:
                return {}, {}, {}
            dof, reference = self.nodes.setdefault((wall.name, *mesh.node_of(storey, anchor)), (2 * len(self.nodes), x))
            first = (storey - self.levels) * self.floor_dofs
            floor = {first + index: float(factor) for index, factor in enumerate(on_floor)}
            return floor | {dof + 1: mesh.levels[storey + 1] - z}, {dof: 1.0, dof + 1: x - reference}, {dof + 1: 1.0}

        for storey, weight in enumerate(loads):
            material, t = self.materials[wall.materials[storey]], wall.thicknesses[storey]
            piers = [pier for pier in mesh.piers if pier.storey == storey]
            lengths = tributary_lengths([(pier.left, pier.right) for pier in piers], mesh.length)
            for number, (pier, length) in enumerate(zip(piers, lengths, strict=True), start=1):
                x = pier.centre
                (u_i, w_i, phi_i), (u_j, w_j, phi_j) = (
                    motion(storey - 1, x, x, pier.bottom),
                    motion(storey, x, x, pier.top),
                )
                chord = _sum((u_i, 1 / pier.height), (u_j, -1 / pier.height))
                self._add(
                    Part(wall.name, "pier", number, pier, True),
                    self._pier(pier, t, material),
                    _sum((w_j, 1), (w_i, -1)),
                    phi_i,
                    phi_j,
                    chord,
                )
                self.gravity.append(_sum((w_j, -weight * length / mesh.length)))
                if storey == self.levels - 1:
                    self.tops[wall.name] |= _sum((phi_j, sum(loads) * length / mesh.length * pier.width))
            for number, patch in enumerate((each for each in mesh.spandrels if each.storey == storey), start=1):
                # The floor's share of the load lies on the beam; the wall's own weight arches past it.
                line_load = (weight - (load.own_weights[storey] if load.own_weights else 0)) / mesh.length
                if (kind := wall.spandrels) and (properties := self._spandrel(kind, patch, t, material, line_load)):
                    (_, w_i, phi_i), (_, w_j, phi_j) = (
                        motion(storey, x, x, patch.top) for x in (patch.left, patch.right)
                    )
                    is_beam = kind.kind == "concrete"
                    part = Part(
                        wall.name, "beam" if is_beam else "spandrel", number, patch, is_beam and kind.load_bearing
                    )
                    self._add(part, properties, {}, phi_i, phi_j, _sum((w_j, 1 / patch.width), (w_i, -1 / patch.width)))

    def _add(
        self, part: Part, properties: _Properties, elongation: Terms, phi_i: Terms, phi_j: Terms, chord: Terms
    ) -> None:
        self.parts.append(part)
        self.properties.append(properties)
        self.rows.append((elongation, _sum((phi_i, 0.5), (phi_j, 0.5), (chord, -1)), _sum((phi_i, 0.5), (phi_j, -0.5))))

    def _pier(self, pier: Patch, t: float, material: Masonry) -> _Properties:
        f_v0, f_cap = wall_formulas.design_shear_strengths(material.f_vm0, material.f_m, self.CF, material.gamma_M)
        return _Properties(pier.width, t, material.E, material.G, material.f_m / self.CF, float(f_v0), float(f_cap))

    def _spandrel(
        self, given: Spandrels, patch: Patch, t: float, material: Masonry, line_load: float
    ) -> _Properties | None:
        """None for a pinned link, which the floor already is."""
        if given.kind == "concrete":
            return _beam(given, t, line_load * given.load_bearing, self.variant.factors)
        if given.kind == "link" or patch.height < 0.05 or material.f_vm0 == 0:
            return None
        f_vd0, _ = wall_formulas.design_shear_strengths(material.f_vm0, material.f_m, self.CF, material.gamma_M)
        f_hd = given.horizontal_strength_ratio * material.f_m / self.CF
        M_u, V_u = spandrel_strength(patch.height, t, f_vd0, f_hd, given.tie_strength_kN or 0)
        return _Properties(patch.height, t, material.E, material.G, M_u=float(M_u), V_u=float(V_u))

    def finish(self) -> FrameModel:
        size, count = 2 * len(self.nodes) + self.levels * self.floor_dofs, len(self.parts)
        entries = [
            (kind * count + member, dof % size, factor)
            for member, rows in enumerate(self.rows)
            for kind, terms in enumerate(rows)
            for dof, factor in terms.items()
            if abs(factor) > 1e-12
        ]
        rows, columns, factors = zip(*entries, strict=True)
        gravity = np.zeros(size)
        for dof, force in _sum(*((terms, 1) for terms in self.gravity)).items():
            gravity[dof] = force
        D, t, E, G, *strengths = array(self.properties).T
        is_pier = np.array([part.kind == "pier" for part in self.parts])
        length = array([part.patch.height if part.kind == "pier" else part.patch.width for part in self.parts])
        area, inertia = map(array, wall_formulas.section(D, t))
        members = Members(length, D, t, E * area, E * inertia, G * area, is_pier, *strengths)
        frame = Frame(members, sparse.csr_matrix((factors, (rows, columns)), shape=(3 * count, size)), gravity)
        return FrameModel(frame, tuple(self.parts), self.meshes, self.floor_dofs, self.tops)


def _beam(given: Spandrels, t: float, q: float, factors: Factors) -> _Properties:
    """As wide as the wall, with the same steel at the top and at the bottom."""
    d, f_ck, A_s = given.effective_depth_m or 0, (given.f_ck_MPa or 0) * KPA_PER_MPA, (given.A_s_cm2 or 0) * M2_PER_CM2
    f_yd = (given.f_yk_MPa or 0) * KPA_PER_MPA / factors.gamma_s
    section = concrete.Section(t, t, d, d, factors.alpha_cc * f_ck / factors.gamma_c, f_yd)
    V_Rd = concrete.shear_without_stirrups(
        t, d, A_s, f_ck, factors.C_Rd_c_times_gamma_c / factors.gamma_c, factors.v_min_factor
    )
    if truss := truss_of(given.stirrups, section, f_ck, factors):
        V_Rd = max(V_Rd, min(truss.V_Rd_s, truss.V_Rd_max))
    E, M_Rd = (given.E_MPa or 0) * KPA_PER_MPA, concrete.bending_resistance(section, A_s).moment
    return _Properties(given.depth_m or 0, t, E, E / 2.4, M_u=M_Rd, brittle_shear=V_Rd, q=q)


def _sum(*scaled: tuple[Terms, float]) -> Terms:
    total: Terms = {}
    for terms, factor in scaled:
        for dof, value in terms.items():
            total[dof] = total.get(dof, 0.0) + factor * value
    return total
