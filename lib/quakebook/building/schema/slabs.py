"""One-way concrete slabs on two supports, or over three."""

from collections.abc import Iterator
from typing import Annotated, ClassVar

from pydantic import Field

from quakebook.building.schema.base import AreaLoad, Choices, Fault, Name, Row, Section
from quakebook.messages import msg

Span = Annotated[float, Field(ge=0.5, le=25)]
Position = Annotated[float, Field(ge=0, le=25)]
SlabLineLoad = Annotated[float, Field(ge=0, le=300)]
YieldStrength = Annotated[float, Field(ge=150, le=700)]
_RIB_KEYS = ("rib_spacing_m", "rib_width_m", "flange_thickness_m", "A_s_cm2")


class PartialLoad(Row):
    """An area load on part of the span, on top of the uniform one."""

    from_m: Position
    to_m: Position
    permanent_kN_m2: AreaLoad = 0.0
    imposed_kN_m2: AreaLoad = 0.0

    def faults(self) -> Iterator[Fault]:
        yield from self.needs_one_of("permanent_kN_m2", "imposed_kN_m2")
        if self.to_m <= self.from_m:
            yield ("to_m",), msg("It must be greater than {other}.", other="from_m")


class LineLoadRow(Row):
    """A line load across the ribs at one place, or along the whole span on one rib."""

    choices = ((("at_m",), ("along_span",)),)

    at_m: Position | None = None
    along_span: bool = False
    permanent_kN_m: SlabLineLoad = 0.0
    imposed_kN_m: SlabLineLoad = 0.0

    def faults(self) -> Iterator[Fault]:
        yield from self.needs_one_of("permanent_kN_m", "imposed_kN_m")
        if not self.along_span:
            yield from self.needs_one_of("at_m")


class Stirrups(Section):
    A_sw_cm2: Annotated[float, Field(ge=0.05, le=20)]
    spacing_m: Annotated[float, Field(ge=0.03, le=1)]
    f_yk_MPa: YieldStrength


class SlabSection(Section):
    """With ``A_s_top_cm2`` or ``A_s_top_cm2_m``, it is continuous over an inner wall."""

    choices: ClassVar[Choices] = (
        ((*_RIB_KEYS, "A_s_top_cm2"), ("A_s_cm2_m", "A_s_top_cm2_m")),
        (("f_ck_MPa",), ("concrete",)),
        (("f_yk_MPa",), ("steel",)),
    )

    rib_spacing_m: Annotated[float, Field(ge=0.1, le=4)] | None = None
    rib_width_m: Annotated[float, Field(ge=0.03, le=4)] | None = None
    flange_thickness_m: Annotated[float, Field(ge=0.02, le=0.6)] | None = None
    effective_depth_m: Annotated[float, Field(ge=0.03, le=1.5)]
    A_s_cm2: Annotated[float, Field(ge=0.1, le=100)] | None = None
    A_s_cm2_m: Annotated[float, Field(ge=0.2, le=100)] | None = None
    A_s_top_cm2: Annotated[float, Field(ge=0.1, le=100)] | None = None
    A_s_top_cm2_m: Annotated[float, Field(ge=0.2, le=100)] | None = None
    f_ck_MPa: Annotated[float, Field(ge=4, le=50)] | None = None
    concrete: Name | None = None
    f_yk_MPa: YieldStrength | None = None
    steel: Name | None = None
    stirrups: Stirrups | None = None

    def faults(self) -> Iterator[Fault]:
        if self.gives(*_RIB_KEYS[:3]):
            yield from self.needs(*_RIB_KEYS, because=next(key for key in _RIB_KEYS if self.gives(key)))
        elif not self.gives("A_s_cm2_m"):
            message = msg("A solid slab takes its steel per metre, as `A_s_cm2_m`; a ribbed one needs its rib sizes.")
            yield ("A_s_cm2",), message
        yield from self.needs_one_of("f_ck_MPa", "concrete")
        yield from self.needs_one_of("f_yk_MPa", "steel")
        if self.rib_width_m and self.rib_spacing_m and self.rib_width_m > self.rib_spacing_m:
            yield ("rib_width_m",), msg("It must be at most {other}.", other="rib_spacing_m")

    @property
    def is_continuous(self) -> bool:
        return bool(self.A_s_top_cm2 or self.A_s_top_cm2_m)


class _Spanning(Row):
    span_m: Span
    next_span_m: Span | None = None


class Slab(SlabSection, _Spanning):
    choices = (
        *SlabSection.choices,
        (("permanent_kN_m2",), ("build_up",), ("storey", "floor")),
        (("imposed_kN_m2",), ("storey",)),
    )

    permanent_kN_m2: Annotated[float, Field(ge=0.3, le=80)] | None = None
    build_up: Name | None = None
    imposed_kN_m2: AreaLoad | None = None
    storey: Name | None = None
    floor: Name | None = None
    partial_loads: Annotated[tuple[PartialLoad, ...], Field(max_length=50)] = ()
    line_loads: Annotated[tuple[LineLoadRow, ...], Field(max_length=50)] = ()

    def faults(self) -> Iterator[Fault]:
        yield from super().faults()
        yield from self.needs_one_of("permanent_kN_m2", "build_up", "storey")
        yield from self.needs_one_of("imposed_kN_m2", "storey")
        yield from self.only_with("storey", "floor")
        yield from self.only_with("next_span_m", "A_s_top_cm2", "A_s_top_cm2_m")
        if self.next_span_m:
            yield from self.needs_one_of("A_s_top_cm2_m", "A_s_top_cm2")
        yield from span_faults(self.span_m, self.partial_loads, self.line_loads)


def span_faults(span: float, patches: tuple[PartialLoad, ...], lines: tuple[LineLoadRow, ...]) -> Iterator[Fault]:
    beyond = msg("It must be at most {other}.", other="span_m")
    yield from ((("partial_loads", index, "to_m"), beyond) for index, each in enumerate(patches) if each.to_m > span)
    yield from ((("line_loads", index, "at_m"), beyond) for index, each in enumerate(lines) if (each.at_m or 0) > span)
