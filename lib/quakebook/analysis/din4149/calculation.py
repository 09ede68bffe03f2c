"""Masonry to DIN 4149: the lateral force method with its refined eccentricities, and each wall to DIN 1053-100."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from quakebook.analysis.checks import Check, Rule, Status, status_of
from quakebook.analysis.din4149 import rules as din_rules
from quakebook.analysis.din4149.rules import WallArea
from quakebook.analysis.dynamics.spectra import CodeSpectrum, din_spectrum
from quakebook.analysis.earthquake import torsion
from quakebook.analysis.rows import Row, table_of
from quakebook.formulas import design_spectra as codes
from quakebook.formulas import din4149, plan, stick
from quakebook.formulas import wall as wall_formulas
from quakebook.formulas.arrays import KPA_PER_MPA, Array, array
from quakebook.notes import Note, warning
from quakebook.structure.given import DIRECTIONS, Din4149, Direction, FrameAction
from quakebook.structure.materials import Masonry
from quakebook.structure.model import Structure
from quakebook.structure.walls import AXES, Wall, WallGravity

E_OVER_F_K = 950


@dataclass(frozen=True, eq=False)
class DinDirection:
    K: float
    T_1: float
    q: float
    S_d: float
    correction: float
    forces: Array
    r_squared: float
    eccentricities: din4149.Eccentricities
    shares: Array


@dataclass(frozen=True)
class DinWall:
    wall: Wall
    material: Masonry
    H: float
    gamma_M: float
    inertia: float
    shares: tuple[float, ...]
    N: float
    V: float
    M: float

    @property
    def strengths(self) -> tuple[float, float, float]:
        """f_k, f_vk0 and f_bz."""
        own = self.material
        f_bz = din4149.TENSILE_RATIOS[own.unit_type or ""] * (own.unit_class or 0)
        return own.f_k, own.f_vk0, f_bz * KPA_PER_MPA

    @property
    def resistance(self) -> din4149.WallResistance:
        sizes = self.wall.length, self.wall.thicknesses[0], self.H
        return din4149.wall_resistance(self.N, self.M, *sizes, *self.strengths, self.gamma_M)

    @property
    def utilisation(self) -> float:
        own = self.resistance
        return max(self.N / own.N_Rd, self.V / own.V_Rd) if own.V_Rd else math.inf


@dataclass(frozen=True, eq=False)
class DinCalculation:
    z: Array
    m: Array
    stiffness_centre: tuple[float, float]
    k_T: float
    l_s_squared: float
    surcharge: float
    applies: bool
    directions: dict[Direction, DinDirection]
    walls: tuple[DinWall, ...]
    in_frames: tuple[DinWall, ...]

    @property
    def governing(self) -> DinWall:
        final = {each.wall.name: each for each in (*self.walls, *self.in_frames)}
        return max(final.values(), key=lambda each: each.utilisation)


@dataclass(frozen=True, eq=False)
class DinResult:
    given: Din4149
    spectrum: CodeSpectrum
    minimum: tuple[Rule, ...]
    waiver: tuple[Rule, ...]
    areas: tuple[WallArea, ...]
    calculation: DinCalculation | None

    @property
    def deemed_to_satisfy(self) -> bool:
        return all(rule.kept for rule in (*self.minimum, *self.waiver))

    @property
    def checks(self) -> tuple[Check, ...]:
        found, utilisation = self.calculation, None
        status: Status = (
            "passed"
            if self.deemed_to_satisfy
            else "not checked"
            if all(rule.kept for rule in self.minimum)
            else "failed"
        )
        if found and status == "not checked":
            utilisation = found.governing.utilisation
            status = status_of(utilisation) if found.applies else "outside the method"
        return (Check("masonry", "DIN 4149", status, utilisation),)

    @property
    def notes(self) -> tuple[Note, ...]:
        notes, found = self.spectrum.notes(0.0), self.calculation
        if found and not found.applies:
            notes.append(
                warning(
                    "din_outside_conditions",
                    "DIN 4149: the simplified method is outside its conditions. It needs T_1 ≤ 4·T_C, "
                    "regularity in plan and elevation, and either torsional stiffness or a height of at most 10 m.",
                )
            )
        if found and self.deemed_to_satisfy and found.governing.utilisation > 1:
            notes.append(
                warning(
                    "din_waiver_only", "DIN 4149: the building is deemed to satisfy, but fails the calculation."
                ).outside("masonry")
            )
        return tuple(notes)

    def to_dict(self) -> dict[str, Any]:
        data = {"status": self.checks[0].status, "deemed_to_satisfy": self.deemed_to_satisfy}
        if self.calculation is None:
            return data
        return data | {
            "within_conditions": self.calculation.applies,
            "directions": din_directions.stored(self, "direction"),
            "walls": din_walls.stored(self, "wall"),
            "frame_action": din_frames.stored(self, "wall"),
        }


def din_masonry(variant: Structure) -> DinResult | None:
    masses = variant.masses
    if (given := variant.din4149) is None or (gravity := variant.gravity) is None:
        return None
    loads, spectrum, (z, m) = list(gravity.walls.values()), din_spectrum(given), din_rules.counted_levels(masses)
    walls = [load.wall for load in loads]
    areas = din_rules.wall_areas(variant, given, walls, len(z), spectrum)
    placed = torsion.is_braced_in_plan(variant, walls)
    calculation = _calculation(variant, given, spectrum, loads, z, m) if placed else None
    rules = (
        din_rules.minimum_requirements(variant, given, walls),
        din_rules.waiver_rules(variant, given, walls, len(z), areas),
    )
    return DinResult(given, spectrum, *rules, areas, calculation)


def _modulus(material: Masonry) -> float:
    return E_OVER_F_K * material.f_k


def worst_shares(rows: Array, k: Array, direction: Direction, arms: Array) -> Array:
    """Each wall's greatest share of a force that passes the reference point of the rows at any of these arms."""
    loads = (plan.floor_rows(array(AXES[direction]), array([arm, arm])) for arm in arms)
    return array(np.abs([plan.elastic_forces(rows, k, load) for load in loads]).max(axis=0))


def _calculation(
    variant: Structure, given: Din4149, spectrum: CodeSpectrum, loads: list[WallGravity], z: Array, m: Array
) -> DinCalculation:
    assert variant.plan
    walls, H, size = (
        [load.wall for load in loads],
        float(z[-1]),
        dict(zip(DIRECTIONS, variant.plan.size, strict=True)),
    )
    materials = [variant.materials[wall.materials[0]] for wall in walls]
    area, inertia = wall_formulas.section(*array([(wall.length, wall.thicknesses[0]) for wall in walls]).T)
    inertia = array(din4149.equivalent_inertia(inertia, area, H))
    k = inertia * array([_modulus(each) for each in materials])
    centre, mass = torsion.stiffness_centre(walls, k), variant.masses.centre()
    rows = torsion.rows_about(walls, centre)
    k_T, directions = float(k @ rows[:, 2] ** 2), {}
    for index, name in enumerate(DIRECTIONS):
        K, offset = float(k @ rows[:, index] ** 2), mass[1 - index] - centre[1 - index]
        e = din4149.refined_eccentricities(abs(offset), size[DIRECTIONS[1 - index]], size[name], k_T / K)
        shares = worst_shares(rows, k, name, math.copysign(1, offset) * array([e.e_min, e.e_max]))
        T_1 = float(
            stick.natural_modes(
                array(np.linalg.inv(stick.cantilever_flexibility(z, np.full(len(z), K), np.full(len(z), np.inf)))), m
            ).periods[0]
        )
        slenderness = variant.masses.levels[0].z / max(wall.length for wall in walls if wall.direction == name)
        q = given.behaviour_factor or din4149.behaviour_factor(
            slenderness, regular_in_elevation=given.regular_in_elevation
        )
        S_d, correction = float(spectrum.design(T_1, q)), codes.mass_correction(T_1, spectrum.shape.T_C, len(z), 3)
        directions[name] = DinDirection(
            K, T_1, q, S_d, correction, codes.storey_forces(S_d * correction * m.sum(), m, z), k_T / K, e, shares
        )
    l_s = din4149.gyration_squared(*size.values())
    stiff = all(each.r_squared > l_s + each.eccentricities.e_0**2 for each in directions.values())
    symmetric = all(each.eccentricities.e_0 < 0.01 for each in directions.values())
    applies = given.regular_in_elevation and (given.regular_in_plan or symmetric) and (stiff or H <= 10)
    applies = applies and all(each.T_1 <= 4 * spectrum.shape.T_C for each in directions.values())
    surcharge, checked = 1.0 if stiff else 1.25, []
    for index, load in enumerate(loads):
        own = tuple(float(each.shares[index]) for each in directions.values())
        forces = surcharge * max(
            (share * each.forces for share, each in zip(own, directions.values(), strict=True)), key=sum
        )
        checked.append(
            DinWall(
                load.wall,
                materials[index],
                H,
                given.gamma_M,
                float(inertia[index]),
                own,
                load.N[0],
                float(forces.sum()),
                float(forces @ z),
            )
        )
    frames = tuple(_frame_action(given.frame_action, checked, z, m)) if given.frame_action else ()
    return DinCalculation(z, m, centre, k_T, l_s, surcharge, applies, directions, tuple(checked), frames)


def _frame_action(slab: FrameAction, walls: list[DinWall], z: Array, m: Array) -> Iterator[DinWall]:
    """Each line that fails as cantilevers, again as a frame: the same shears, less moment, and less axial force."""
    beam_EI = slab.E_MPa * KPA_PER_MPA * float(wall_formulas.section(slab.slab_thickness_m, slab.width_m)[1])
    for line in dict.fromkeys(each.wall.line for each in walls if each.utilisation > 1):
        along = {each.wall.along: each for each in walls if each.wall.line == line}
        piers = [along[place] for place in sorted(along)]
        if len(piers) < max(2, sum(each.wall.line == line for each in walls)):
            continue
        EI, EA = array(
            [
                (_modulus(p.material) * p.inertia, _modulus(p.material) * p.wall.length * p.wall.thicknesses[0])
                for p in piers
            ]
        ).T
        forces = codes.storey_forces(sum(pier.V for pier in piers), m, z)
        moments, lifts = din4149.frame_base_forces(array(sorted(along)), z, EI, EA, beam_EI, forces)
        yield from (
            replace(pier, M=abs(float(M)), N=pier.N - abs(float(T)))
            for pier, M, T in zip(piers, moments, lifts, strict=True)
        )


@table_of("further.din4149")
def din_directions(result: DinResult) -> Iterator[Row]:
    if (found := result.calculation) is None:
        return
    for name, each in found.directions.items():
        e = each.eccentricities
        yield {
            "direction": name, "T_1_s": each.T_1, "F_b_kN": float(each.forces.sum()),
            "e_min_m": e.e_min, "e_max_m": e.e_max,
            "more": {
                "EI_MNm2": each.K / 1000, "q": each.q, "S_d_m_s2": each.S_d, "mass_t": float(found.m.sum()),
                "correction": each.correction, "r_squared_m2": each.r_squared, "l_s_squared_m2": found.l_s_squared,
                "e_0_m": e.e_0, "e_1_m": e.e_1, "e_2_m": e.e_2,
            },
        }  # fmt: skip


def _wall_row(each: DinWall) -> Row:
    own = each.resistance
    actions = {"wall": each.wall.name, "N_Ed_kN": each.N, "V_Ed_kN": each.V, "M_Ed_kNm": each.M}
    more = {"l_c_m": own.l_c, "governs": each.utilisation > 1}
    return actions | {"N_Rd_kN": own.N_Rd, "V_Rd_kN": own.V_Rd, "utilisation": each.utilisation, "more": more}


@table_of("further.din4149")
def din_walls(result: DinResult) -> Iterator[Row]:
    return map(_wall_row, result.calculation.walls if result.calculation else ())


@table_of("further.din4149")
def din_frames(result: DinResult) -> Iterator[Row]:
    return map(_wall_row, result.calculation.in_frames if result.calculation else ())
