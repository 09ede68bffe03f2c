"""Bracing walls, and piers that rock."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated, Literal

from pydantic import Field

from quakebook.building import limits
from quakebook.building.schema.base import Area, Coordinate, Direction, Fault, Height, Level, Name, Row, Section
from quakebook.building.schema.frames import Opening, Spandrels
from quakebook.messages import msg

Thickness = Annotated[float, Field(ge=0.05, le=3)]
WallLength = Annotated[float, Field(ge=0.1, le=80)]


class Wall(Row):
    """A solid pier over the full height of the masonry, or a wall that its ``openings`` part into such piers."""

    choices = (
        (("thickness_m",), ("thickness_by_storey_m",)),
        (("material",), ("material_by_storey",)),
        (("openings",), ("opening_width_m", "opening_height_m", "flange_width_m", "flange_thickness_m", "flanges")),
        (("axial_force_kN",), ("tributary_area_m2", "opening_width_m", "opening_height_m", "finish_kN_m2")),
    )

    direction: Direction
    line: Name | None = None
    material: Name | None = None
    material_by_storey: Annotated[tuple[Name, ...], Field(max_length=limits.STOREYS)] = ()
    length_m: WallLength
    thickness_m: Thickness | None = None
    thickness_by_storey_m: Annotated[tuple[Thickness, ...], Field(max_length=limits.STOREYS)] = ()
    axial_force_kN: Annotated[float, Field(gt=0, le=1e6)] | None = None
    tributary_area_m2: Area | None = None
    opening_width_m: Annotated[float, Field(ge=0, le=30)] = 0.0
    opening_height_m: Height | None = None
    finish_kN_m2: Annotated[float, Field(ge=0, le=5)] = 0.0
    flange_width_m: WallLength | None = None
    flange_thickness_m: Thickness | None = None
    flanges: Annotated[int, Field(ge=1, le=2)] = 1
    held_edges: Annotated[int, Field(ge=0, le=2)] = 0
    x_m: Coordinate | None = None
    y_m: Coordinate | None = None
    openings: Annotated[tuple[Opening, ...], Field(max_length=200)] = ()
    spandrels: Spandrels | None = None

    def faults(self) -> Iterator[Fault]:
        yield from self.needs_one_of("thickness_m", "thickness_by_storey_m")
        yield from self.needs_one_of("material", "material_by_storey")
        yield from self.needs_rows("thickness_by_storey_m")
        yield from self.needs_rows("material_by_storey")
        yield from self.needs_one_of("axial_force_kN", "tributary_area_m2")
        if self.gives("axial_force_kN"):
            yield from self.refuses("thickness_by_storey_m", "material_by_storey", because="axial_force_kN")
        if self.opening_width_m:
            yield from self.needs("opening_height_m", because="opening_width_m")
        yield from self.only_with("opening_width_m", "opening_height_m")
        yield from self.only_with("flange_width_m", "flanges")
        for pair in (("flange_width_m", "flange_thickness_m"), ("x_m", "y_m")):
            for key, other in (pair, pair[::-1]):
                if self.gives(other):
                    yield from self.needs(key, because=other)
        if any(upper > lower for lower, upper in pairwise(self.thickness_by_storey_m)):
            message = msg("List the storeys from the bottom up; a wall may not grow thicker on the way.")
            yield ("thickness_by_storey_m",), message

    @property
    def line_name(self) -> str:
        return self.line or self.name

    @property
    def material_names(self) -> tuple[str, ...]:
        return self.material_by_storey or (self.material_in(0),)

    def material_in(self, storey: int) -> str:
        return self.material or self.material_by_storey[storey]

    def thickness_in(self, storey: int) -> float:
        return self.thickness_m or self.thickness_by_storey_m[storey]


class PierWeight(Section):
    z_m: Annotated[float, Field(ge=0.05, le=200)]
    weight_kN: Annotated[float, Field(gt=0, le=20_000)]


class RockingPier(Row):
    support: Literal["cantilever", "held"]
    material: Name
    depth_m: Annotated[float, Field(ge=0.05, le=6)]
    width_m: Annotated[float, Field(ge=0.05, le=30)]
    height_m: Annotated[float, Field(ge=0.3, le=100)]
    weights: Annotated[tuple[PierWeight, ...], Field(min_length=1, max_length=2 * limits.STOREYS)]
    foot_level_m: Level | None = None
    direction: Direction | None = None
    a_d_m_s2: Annotated[float, Field(ge=0.15, le=50)] | None = None

    def faults(self) -> Iterator[Fault]:
        for index, weight in enumerate(self.weights):
            if weight.z_m > self.height_m:
                yield ("weights", index, "z_m"), msg("It must be at most {other}.", other="height_m")
