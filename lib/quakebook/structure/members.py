"""Single members: slabs, piers that rock, and piers that carry."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from quakebook.building.schema import slabs as schema
from quakebook.building.schema.variant import Variant
from quakebook.formulas.arrays import KPA_PER_MPA, M2_PER_CM2
from quakebook.structure.given import Direction, Stirrups
from quakebook.structure.masses import Masses
from quakebook.structure.materials import area_weight


class PartialLoad(NamedTuple):
    start: float
    end: float
    permanent: float
    imposed: float


class LineLoad(NamedTuple):
    """Across the ribs, or without a place along one of them."""

    at: float | None
    permanent: float
    imposed: float


@dataclass(frozen=True)
class Slab:
    """``A_s`` is that of one rib, or of one metre. ``storey`` and ``floor`` say where g and q come from."""

    name: str
    span: float
    rib_spacing: float | None
    rib_width: float | None
    flange_thickness: float | None
    d: float
    A_s: float
    f_ck: float
    f_yk: float
    g: float
    q: float
    partial_loads: tuple[PartialLoad, ...]
    line_loads: tuple[LineLoad, ...]
    stirrups: Stirrups | None
    storey: str | None
    floor: str | None


@dataclass(frozen=True)
class RockingPier:
    """``weights`` holds the height and the size of each; ``a_d`` is the demand, if the file sets it."""

    name: str
    support: Literal["cantilever", "held"]
    material: str
    depth: float
    width: float
    height: float
    weights: tuple[tuple[float, float], ...]
    foot_level: float
    foot_is_assumed: bool
    direction: Direction | None
    a_d: float | None


class BearingPier(NamedTuple):
    """In one storey. ``foot`` has the characteristic load of each action there, ``own_weight`` included."""

    name: str
    storey: str
    material: str
    length: float
    thickness: float
    height: float
    held_edges: int
    foot: list[float]
    own_weight: float


def slabs(variant: Variant) -> tuple[Slab, ...]:
    return tuple(
        Slab(
            row.name,
            row.span_m,
            row.rib_spacing_m,
            row.rib_width_m,
            row.flange_thickness_m,
            row.effective_depth_m,
            (row.A_s_cm2 or row.A_s_cm2_m or 0) * M2_PER_CM2,
            (row.f_ck_MPa or 0) * KPA_PER_MPA,
            (row.f_yk_MPa or 0) * KPA_PER_MPA,
            *_uniform_loads(variant, row),
            tuple(PartialLoad(p.from_m, p.to_m, p.permanent_kN_m2, p.imposed_kN_m2) for p in row.partial_loads),
            tuple(LineLoad(line.at_m, line.permanent_kN_m, line.imposed_kN_m) for line in row.line_loads),
            row.stirrups,
            row.storey,
            row.floor,
        )
        for row in variant.slabs
    )


def _uniform_loads(variant: Variant, slab: schema.Slab) -> tuple[float, float]:
    if slab.storey is None:
        return area_weight(variant, slab.permanent_kN_m2, slab.build_up), slab.imposed_kN_m2 or 0.0
    storey = next(storey for storey in variant.storeys if storey.name == slab.storey)
    floor = next(floor for floor in storey.floors if slab.floor in (None, floor.name))
    rows = [floor, *(row for row in storey.floors if row.kind == "layer" and row is not floor)]
    g = sum(area_weight(variant, row.permanent_kN_m2, row.build_up) for row in rows)
    return g, sum(row.imposed_kN_m2 for row in rows)


def _worst_foot(height: float, masses: Masses) -> float:
    """On top of the masonry, unless it is itself as high as several storeys of it."""
    if not masses.levels or (len(masses.masonry) > 1 and height >= masses.H):
        return 0.0
    return masses.H


def rocking_piers(variant: Variant, masses: Masses) -> tuple[RockingPier, ...]:
    return tuple(
        RockingPier(
            row.name,
            row.support,
            row.material,
            row.depth_m,
            row.width_m,
            row.height_m,
            tuple((weight.z_m, weight.weight_kN) for weight in row.weights),
            _worst_foot(row.height_m, masses) if row.foot_level_m is None else row.foot_level_m,
            row.foot_level_m is None,
            row.direction,
            row.a_d_m_s2,
        )
        for row in variant.rocking
    )
