"""Storeys, and what they weigh."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from quakebook.building import limits
from quakebook.building.schema.base import AreaLoad, Fault, Height, Name, Ratio, Row
from quakebook.messages import msg


class Floor(Row):
    """A floor, or the roof, on top of a storey."""

    choices = ((("permanent_kN_m2",), ("build_up",)),)

    area_m2: Annotated[float, Field(gt=0, le=100_000)]
    permanent_kN_m2: AreaLoad | None = None
    build_up: Name | None = None
    imposed_kN_m2: AreaLoad
    psi_2: Ratio | None = None
    kind: Literal["floor", "layer", "roof"] | None = None

    def faults(self) -> Iterator[Fault]:
        yield from self.needs_one_of("permanent_kN_m2", "build_up")

    @property
    def adds_area(self) -> bool:
        """Unless it says otherwise, a row without imposed load is a layer or a roof over the others."""
        return self.kind == "floor" if self.kind else self.imposed_kN_m2 > 0


class WallWeight(Row):
    """Walls that count for their weight alone."""

    choices = ((("weight_kN_m2",), ("build_up",)), (("self_supporting",), ("stands_on",)))

    length_m: Annotated[float, Field(gt=0, le=10_000)]
    height_m: Height | None = None
    weight_kN_m2: AreaLoad | None = None
    build_up: Name | None = None
    opening_ratio: Annotated[float, Field(ge=0, le=0.95)] = 0.0
    on_top: bool = False
    self_supporting: bool = False
    stands_on: Annotated[tuple[Name, ...], Field(max_length=200)] = ()

    def faults(self) -> Iterator[Fault]:
        yield from self.needs_one_of("weight_kN_m2", "build_up")
        if self.on_top:
            yield from self.needs("height_m", because="on_top")


class Storey(Row):
    choices = ((("mass_t",), ("floors", "wall_weights")),)

    height_m: Annotated[float, Field(ge=0.5, le=20)]
    cellar: bool = False
    attic: bool = False
    mass_t: Annotated[float, Field(gt=0, le=1e7)] | None = None
    floors: Annotated[tuple[Floor, ...], Field(max_length=limits.ROWS)] = ()
    wall_weights: Annotated[tuple[WallWeight, ...], Field(max_length=limits.ROWS)] = ()
    added_mass_t: Annotated[float, Field(ge=0, le=2000)] = 0.0

    def faults(self) -> Iterator[Fault]:
        yield from self.needs_rows("floors")
        if self.floors and not any(floor.permanent_kN_m2 or floor.build_up for floor in self.floors):
            yield ("floors",), msg("A permanent load above zero is missing.")
