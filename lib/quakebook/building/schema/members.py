"""The sections of timber floors and steel members, and single members with their own loads."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from quakebook.building.schema.base import AreaLoad, Fault, Force, Height, Name, Ratio, Row, Section
from quakebook.building.schema.slabs import LineLoadRow, PartialLoad, Span, span_faults
from quakebook.messages import msg

Bearing = Annotated[float, Field(ge=0.03, le=1.5)]
TimberStrength = Annotated[float, Field(ge=0.5, le=60)]
Plate = Annotated[float, Field(ge=2, le=1200)]
_DIMENSIONS = ("h_mm", "b_mm", "t_w_mm", "t_f_mm")


class Topping(Section):
    """Concrete on the joists. The connectors are those of one joist, with the values of their approval."""

    thickness_m: Annotated[float, Field(ge=0.04, le=0.25)]
    f_ck_MPa: Annotated[float, Field(ge=12, le=60)]
    gap_m: Annotated[float, Field(ge=0, le=0.1)] = 0.0
    connector_spacing_m: Annotated[float, Field(ge=0.02, le=2)]
    K_ser_kN_m: Annotated[float, Field(ge=500, le=2e6)]
    F_Rd_kN: Annotated[float, Field(ge=0.5, le=500)]
    propped: bool = False


class Joists(Section):
    """Close-laid beams have their width as their spacing."""

    b_m: Annotated[float, Field(ge=0.04, le=1)]
    h_m: Annotated[float, Field(ge=0.06, le=0.6)]
    spacing_m: Annotated[float, Field(ge=0.04, le=2)]
    grade: Literal["C16", "C18", "C24", "C30"]
    sound_ends: Annotated[float, Field(ge=0.1, le=1)]
    service_class: Annotated[int, Field(ge=1, le=3)] = 2
    f_m_k_MPa: TimberStrength | None = None
    f_t_0_k_MPa: TimberStrength | None = None
    f_v_k_MPa: TimberStrength | None = None
    f_c_90_k_MPa: TimberStrength | None = None
    E_0_MPa: Annotated[float, Field(ge=4000, le=20_000)] | None = None
    topping: Topping | None = None

    def faults(self) -> Iterator[Fault]:
        if self.b_m > self.spacing_m:
            yield ("b_m",), msg("It must be at most {other}.", other="spacing_m")


class Steel(Section):
    """``number`` profiles side by side. ``restrained`` says that the top flange of a beam cannot move sideways."""

    choices = ((("profile",), _DIMENSIONS),)

    profile: Name | None = None
    h_mm: Plate | None = None
    b_mm: Plate | None = None
    t_w_mm: Plate | None = None
    t_f_mm: Plate | None = None
    f_y_MPa: Annotated[float, Field(ge=150, le=460)]
    number: Annotated[int, Field(ge=1, le=6)] = 1
    restrained: bool = False

    def faults(self) -> Iterator[Fault]:
        yield from self.needs_one_of("profile", "h_mm")
        if self.gives(*_DIMENSIONS):
            yield from self.needs(*_DIMENSIONS, because=next(filter(self.gives, _DIMENSIONS)))
        if self.h_mm and self.b_mm and (3 * (self.t_f_mm or 0) > self.h_mm or (self.t_w_mm or 0) > self.b_mm):
            yield ("h_mm",), msg("These sizes make no I-section.")


class TimberFloor(Row):
    """``span_m`` reaches from the middle of one bearing to that of the other."""

    choices = ((("permanent_kN_m2",), ("build_up",)),)

    span_m: Span
    bearing_m: Bearing
    joists: Joists
    permanent_kN_m2: Annotated[float, Field(ge=0.2, le=80)] | None = None
    build_up: Name | None = None
    imposed_kN_m2: AreaLoad
    psi_2: Ratio | None = None
    partial_loads: Annotated[tuple[PartialLoad, ...], Field(max_length=50)] = ()
    line_loads: Annotated[tuple[LineLoadRow, ...], Field(max_length=50)] = ()

    def faults(self) -> Iterator[Fault]:
        yield from self.needs_one_of("permanent_kN_m2", "build_up")
        yield from span_faults(self.span_m, self.partial_loads, self.line_loads)


class Pier(Row):
    """One storey of a wall, with the characteristic loads on its top."""

    material: Name
    length_m: Annotated[float, Field(ge=0.1, le=80)]
    thickness_m: Annotated[float, Field(ge=0.05, le=3)]
    height_m: Height
    held_edges: Annotated[int, Field(ge=0, le=2)] = 0
    eccentricity_m: Annotated[float, Field(ge=0, le=1.5)]
    wall_wind_kN_m2: Annotated[float, Field(ge=0, le=5)]
    permanent_kN: Annotated[float, Field(gt=0, le=100_000)]
    imposed_kN: Force = 0.0
    snow_kN: Force = 0.0
    wind_kN: Force = 0.0
