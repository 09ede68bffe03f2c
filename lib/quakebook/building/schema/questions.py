"""The owner's questions: loads to be added, measures with their costs, and uncertain inputs."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from quakebook.building.schema.base import Fault, Name, Row, Section
from quakebook.building.schema.walls import Thickness, Wall, WallLength

Quantity = Literal[
    "compressive_strength", "shear_strength", "modulus", "permanent_load", "imposed_load", "friction_angle",
    "soil_cohesion", "concrete_strength", "steel_force",
]  # fmt: skip
# The list whose names ``of`` takes. The loads vary as a whole.
OWNERS: dict[Quantity, str] = {
    "compressive_strength": "materials", "shear_strength": "materials", "modulus": "materials",
    "friction_angle": "foundations", "soil_cohesion": "foundations",
    "concrete_strength": "slabs", "steel_force": "slabs",
}  # fmt: skip


class FootingShare(Row):
    """The floor that a footing carries: a width on a strip, an area on a pad."""

    choices = ((("width_m",), ("area_m2",)),)

    width_m: Annotated[float, Field(gt=0, le=30)] | None = None
    area_m2: Annotated[float, Field(gt=0, le=1000)] | None = None

    def faults(self) -> Iterator[Fault]:
        yield from self.needs_one_of("width_m", "area_m2")


class AddedLoad(Row):
    """A permanent area load of unknown size, on top of a storey or as a new attic."""

    choices = ((("storey",), ("attic_height_m",)),)

    storey: Name | None = None
    attic_height_m: Annotated[float, Field(ge=0.5, le=10)] | None = None
    area_m2: Annotated[float, Field(ge=1, le=10_000)] | None = None
    on_slabs: Annotated[tuple[Name, ...], Field(max_length=200)] = ()
    on_footings: Annotated[tuple[FootingShare, ...], Field(max_length=200)] = ()

    def faults(self) -> Iterator[Fault]:
        yield from self.needs_one_of("storey", "attic_height_m")


class Measure(Row):
    choices = (
        (
            ("rigid_floors", "holds_piers", "added_mass_t"),
            ("wall", "length_m", "thickness_m"),
            ("new_wall",),
            ("foundation", "width_m"),
        ),
    )

    cost: Annotated[float, Field(ge=0, le=1e12)]
    rigid_floors: bool = False
    holds_piers: bool = False
    added_mass_t: Annotated[float, Field(ge=0, le=500)] = 0.0
    wall: Name | None = None
    length_m: WallLength | None = None
    thickness_m: Thickness | None = None
    foundation: Name | None = None
    width_m: Annotated[float, Field(ge=0.1, le=15)] | None = None
    new_wall: Wall | None = None

    def faults(self) -> Iterator[Fault]:
        if self.gives("length_m", "thickness_m"):
            yield from self.needs("wall", because="length_m" if self.length_m else "thickness_m")
        elif self.width_m:
            yield from self.needs("foundation", because="width_m")
        else:
            yield from self.needs_one_of("rigid_floors", "wall", "new_wall", "foundation")
        if self.wall:
            yield from self.needs_one_of("length_m", "thickness_m")
        if self.foundation:
            yield from self.needs("width_m", because="foundation")


class Uncertainty(Row):
    """A random factor on the file's value."""

    quantity: Quantity
    of: Name | None = None
    distribution: Literal["lognormal", "normal", "uniform"] = "lognormal"
    variation: Annotated[float, Field(ge=0, le=0.55)]
    mean_factor: Annotated[float, Field(ge=0.2, le=5)] = 1.0

    def faults(self) -> Iterator[Fault]:
        if self.quantity not in OWNERS:
            yield from self.refuses("of", because=self.quantity)


class Sampling(Section):
    samples: Annotated[int, Field(ge=256, le=2**21)] = 2**16
    seed: Annotated[int, Field(ge=0, le=10**9)] = 1
