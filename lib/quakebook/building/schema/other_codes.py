"""Masonry to DIN 4149, and ductile concrete walls."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated, Literal

from pydantic import Field

from quakebook.building import limits
from quakebook.building.schema.base import Direction, Fault, Height, Remarked, Row
from quakebook.building.schema.dynamics import Importance, Subsoil, Zone
from quakebook.building.schema.frames import CurvePoint, outward
from quakebook.building.schema.slabs import YieldStrength
from quakebook.messages import msg

Modulus = Annotated[float, Field(ge=5000, le=50_000)]
ConcreteStrength = Annotated[float, Field(ge=8, le=50)]


class FrameAction(Remarked):
    slab_thickness_m: Annotated[float, Field(ge=0.08, le=0.6)]
    E_MPa: Modulus
    width_m: Annotated[float, Field(ge=0.2, le=3)] = 1.0


class Din4149(Remarked):
    zone: Zone
    subsoil: Subsoil
    importance_factor: Importance = 1.0
    regular_in_elevation: bool
    regular_in_plan: bool
    layout_rules_kept: bool
    floor_area_m2: Annotated[float, Field(ge=5, le=100_000)] | None = None
    buckling_length_ratio: Annotated[float, Field(ge=0.3, le=2)] = 1.0
    behaviour_factor: Annotated[float, Field(ge=1, le=2.5)] | None = None
    gamma_M: Annotated[float, Field(ge=1, le=3)] = 1.2
    S: Annotated[float, Field(ge=0.5, le=3)] | None = None
    T_B_s: Annotated[float, Field(ge=0.01, le=0.19)] | None = None
    T_C_s: Annotated[float, Field(ge=0.2, le=1.9)] | None = None
    frame_action: FrameAction | None = None


class ConcreteWall(Row):
    direction: Direction
    length_m: Annotated[float, Field(ge=0.4, le=100)]
    thickness_m: Annotated[float, Field(ge=0.08, le=3)]
    E_MPa: Modulus
    stiffness_ratio: Annotated[float, Field(ge=0.05, le=1)] = 0.5
    f_ck_MPa: ConcreteStrength
    clear_height_m: Height | None = None
    m_star_t: Annotated[float, Field(gt=0, le=1e6)] | None = None
    gamma: Annotated[float, Field(ge=0.5, le=3)] | None = None
    target_mm: Annotated[float, Field(ge=1, le=5000)] | None = None
    pushover: Annotated[tuple[CurvePoint, ...], Field(max_length=limits.ROWS)] = ()

    def faults(self) -> Iterator[Fault]:
        yield from self.only_with("pushover", "m_star_t", "gamma", "target_mm")
        if self.pushover:
            yield from self.needs("m_star_t", "gamma", because="pushover")
            d, F = ([0.0, *each] for each in self.outward)
            for index, (before, after) in enumerate(pairwise(d)):
                if F[index + 1] < 0 or after < before or (after == before and F[index + 1]):
                    yield ("pushover", index, "d_mm"), msg("The displacement must grow from row to row.")
            if F[-1] <= 0:
                yield ("pushover",), msg("The curve must rise from the origin.")
            elif (self.target_mm or 0) > d[-1]:
                yield ("target_mm",), msg("It must be at most {other}.", other="d_mm")

    @property
    def outward(self) -> tuple[list[float], list[float]]:
        return outward(self.pushover)


class CouplingBeam(Row):
    span_m: Annotated[float, Field(ge=0.3, le=15)]
    depth_m: Annotated[float, Field(ge=0.15, le=6)]
    effective_depth_m: Annotated[float, Field(ge=0.1, le=6)]
    width_m: Annotated[float, Field(ge=0.08, le=3)]
    f_ck_MPa: ConcreteStrength
    f_yk_MPa: YieldStrength
    V_Ed_kN: Annotated[float, Field(gt=0, le=100_000)]

    def faults(self) -> Iterator[Fault]:
        if not self.depth_m / 2 < self.effective_depth_m < self.depth_m:
            yield ("effective_depth_m",), msg("It must lie between half of `depth_m` and all of it.")


class Ductility(Remarked):
    ductility_class: Literal["DCM", "DCH"]
    system: Literal["coupled_walls", "uncoupled_walls", "torsionally_flexible", "inverted_pendulum"]
    regular_in_elevation: bool
    overstrength_ratio: Annotated[float, Field(ge=1, le=1.5)] | None = None
