"""Strip and pad footings."""

from collections.abc import Iterator
from typing import Annotated, ClassVar, Literal

from pydantic import Field

from quakebook.building.schema.base import (
    AreaLoad,
    Choices,
    Fault,
    Force,
    Height,
    LineLoad,
    Name,
    Remarked,
    Row,
    Section,
)
from quakebook.messages import msg

Action = Literal["permanent", "imposed", "snow", "wind"]
ACTIONS: tuple[Action, ...] = ("permanent", "imposed", "snow", "wind")
SoilWeight = Annotated[float, Field(ge=4, le=26)]
Depth = Annotated[float, Field(ge=0, le=100)]
TermFactor = Annotated[float, Field(ge=0, le=2)]
Eccentricity = Annotated[float, Field(ge=0, le=5)]
_PER_METRE = tuple(f"{action}_kN_m" for action in ACTIONS)
_WHOLE = tuple(f"{action}_kN" for action in ACTIONS)
_PER_AREA = (*(f"{action}_kN_m2" for action in ACTIONS), "build_up")


class Soil(Remarked):
    friction_angle_deg: Annotated[float, Field(ge=0, le=50)] | None = None
    cohesion_kPa: Annotated[float, Field(ge=0, le=500)] = 0.0
    undrained_strength_kPa: Annotated[float, Field(ge=1, le=1000)] | None = None
    unit_weight_above_kN_m3: SoilWeight
    unit_weight_below_kN_m3: SoilWeight
    groundwater_depth_m: Depth | None = None
    buoyant_unit_weight_kN_m3: Annotated[float, Field(ge=2, le=14)] | None = None
    next_layer_below_base_m: Depth | None = None
    E_s_MPa: Annotated[float, Field(ge=0.5, le=1000)] | None = None

    def faults(self) -> Iterator[Fault]:
        yield from self.needs_one_of("friction_angle_deg", "undrained_strength_kPa")
        yield from self.only_with("friction_angle_deg", "cohesion_kPa")
        yield from self.only_with("groundwater_depth_m", "buoyant_unit_weight_kN_m3")
        if self.gives("groundwater_depth_m"):
            yield from self.needs("buoyant_unit_weight_kN_m3", because="groundwater_depth_m")
        if (self.buoyant_unit_weight_kN_m3 or 0) > min(self.unit_weight_above_kN_m3, self.unit_weight_below_kN_m3):
            yield ("buoyant_unit_weight_kN_m3",), msg("It must be at most the unit weights without buoyancy.")
        if 0 < (self.friction_angle_deg or 0) < 1:
            yield ("friction_angle_deg",), msg("This looks like radians or tan φ. Give degrees.")
        if self.friction_angle_deg == 0 and not (self.cohesion_kPa or self.undrained_strength_kPa):
            yield ("cohesion_kPa",), msg("A soil without friction needs cohesion or an undrained strength.")


class Loads(Section):
    """Characteristic loads: per metre on a strip, whole on a pad."""

    choices: ClassVar[Choices] = ((_PER_METRE, _WHOLE),)

    permanent_kN_m: LineLoad = 0.0
    imposed_kN_m: LineLoad = 0.0
    snow_kN_m: LineLoad = 0.0
    wind_kN_m: LineLoad = 0.0
    permanent_kN: Force = 0.0
    imposed_kN: Force = 0.0
    snow_kN: Force = 0.0
    wind_kN: Force = 0.0

    def direct(self, action: Action) -> float:
        return float(getattr(self, f"{action}_kN_m") + getattr(self, f"{action}_kN"))


class TakeDownRow(Row, Loads):
    """Area loads times an extent, plus loads given directly."""

    choices = (
        (_PER_METRE, _WHOLE),
        (("permanent_kN_m2",), ("build_up",)),
        (("width_m",), ("height_m",), ("area_m2",)),
    )

    width_m: Annotated[float, Field(gt=0, le=30)] | None = None
    height_m: Height | None = None
    area_m2: Annotated[float, Field(gt=0, le=1000)] | None = None
    solid_ratio: Annotated[float, Field(gt=0, le=2)] = 1.0
    build_up: Name | None = None
    permanent_kN_m2: AreaLoad = 0.0
    imposed_kN_m2: AreaLoad = 0.0
    snow_kN_m2: AreaLoad = 0.0
    wind_kN_m2: AreaLoad = 0.0
    level: Name | None = None
    reducible: bool = True

    def faults(self) -> Iterator[Fault]:
        if self.gives(*_PER_AREA, "solid_ratio"):
            yield from self.needs_one_of("width_m", "height_m", "area_m2")
        if self.gives("width_m", "height_m", "area_m2") or not self.gives(*_PER_METRE, *_WHOLE):
            yield from self.needs_one_of(*_PER_AREA)


class TermFactors(Section):
    """Products of shape and inclination factors from elsewhere, in place of those of annex D."""

    soil_weight: TermFactor
    surcharge: TermFactor
    cohesion: TermFactor


class Foundation(Row):
    choices = ((("loads",), ("take_down", "under", "height_m", "imposed_reduction")),)

    width_m: Annotated[float, Field(ge=0.1, le=15)]
    length_m: Annotated[float, Field(ge=0.1, le=60)] | None = None
    depth_m: Annotated[float, Field(ge=0, le=12)]
    height_m: Annotated[float, Field(ge=0, le=6)] | None = None
    unit_weight_kN_m3: Annotated[float, Field(ge=14, le=28)] = 25.0
    soil: Soil
    loads: Loads | None = None
    under: Name | None = None
    take_down: Annotated[tuple[TakeDownRow, ...], Field(max_length=500)] = ()
    imposed_reduction: Literal["none", "total", "running"] = "none"
    eccentricity_m: Eccentricity = 0.0
    eccentricity_along_m: Eccentricity = 0.0
    horizontal_loads: Loads | None = None
    horizontal_loads_along: Loads | None = None
    horizontal_lever_m: Annotated[float, Field(ge=0, le=20)] = 0.0
    term_factors: TermFactors | None = None

    def faults(self) -> Iterator[Fault]:
        yield from self.needs_one_of("loads", "take_down", "under")
        if not self.horizontal_loads_along:
            yield from self.only_with("horizontal_loads", "horizontal_lever_m")
        yield from self.only_with("length_m", "eccentricity_along_m", "horizontal_loads_along")
        yield from self.only_with("height_m", "unit_weight_kN_m3")
        if self.gives("under"):
            yield from self.needs("height_m", because="under")
        elif self.take_down:
            if not self.height_m and not any(
                row.build_up or row.permanent_kN_m2 or row.direct("permanent") for row in self.take_down
            ):
                yield ("take_down",), msg("A permanent load above zero is missing.")
        else:
            yield from self.needs_rows("take_down")
        if self.loads and not self.loads.direct("permanent"):
            key = "permanent_kN" if self.length_m else "permanent_kN_m"
            yield ("loads", key), msg("A permanent load above zero is missing.")
        yield from self._unit_faults()

    def _unit_faults(self) -> Iterator[Fault]:
        if self.length_m:
            wrong = (*_PER_METRE, "width_m", "height_m")
            message = msg("With `length_m` the footing is a pad, which takes loads in kN and areas in m².")
        else:
            wrong = (*_WHOLE, "area_m2")
            message = msg("Without `length_m` the footing is a strip, which takes loads per metre.")
        parts: list[tuple[tuple[str | int, ...], Loads | None]] = [
            (("loads",), self.loads),
            (("horizontal_loads",), self.horizontal_loads),
            (("horizontal_loads_along",), self.horizontal_loads_along),
            *((("take_down", index), row) for index, row in enumerate(self.take_down)),
        ]
        for path, part in parts:
            yield from (((*path, key), message) for key in wrong if part and part.gives(key))
