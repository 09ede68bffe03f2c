"""The project, the site and the people."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated, Literal

from pydantic import Field

from quakebook.building.schema.base import AreaLoad, Coordinate, Fault, Level, Name, Remarked, Section, Text
from quakebook.messages import msg

CornerPeriod = Annotated[float, Field(ge=0.01, le=4)]
Count = Annotated[float, Field(gt=0, le=100_000)]


class Project(Section):
    title: Text | None = None
    number: Text | None = None
    address: Text | None = None
    client: Text | None = None
    author: Text | None = None
    date: Text | None = None
    submitted: Name | None = None


class Site(Remarked):
    a_gR_m_s2: Annotated[float, Field(ge=0.15, le=8)]
    importance_factor: Annotated[float, Field(ge=0.8, le=2)] = 1.0
    ground_type: Literal["A", "B", "C", "D", "E"]
    spectrum_type: Annotated[int, Field(ge=1, le=2)] = 1
    S: Annotated[float, Field(ge=0.7, le=2.5)] | None = None
    T_B_s: CornerPeriod | None = None
    T_C_s: CornerPeriod | None = None
    T_D_s: CornerPeriod | None = None
    a_gR_DL_m_s2: Annotated[float, Field(ge=0.05, le=8)] | None = None
    a_gR_NC_m_s2: Annotated[float, Field(ge=0.15, le=15)] | None = None

    def faults(self) -> Iterator[Fault]:
        if self.a_gR_DL_m_s2 and not self.a_gR_m_s2 / 6 <= self.a_gR_DL_m_s2 <= self.a_gR_m_s2:
            yield ("a_gR_DL_m_s2",), msg("Allowed: from a sixth of `a_gR_m_s2` up to its value.")
        if self.a_gR_NC_m_s2 and self.a_gR_NC_m_s2 < self.a_gR_m_s2:
            yield ("a_gR_NC_m_s2",), msg("It must be at least {other}.", other="a_gR_m_s2")


class Plan(Remarked):
    length_x_m: Annotated[float, Field(ge=1, le=1000)]
    length_y_m: Annotated[float, Field(ge=1, le=1000)]
    mass_centre_x_m: Coordinate | None = None
    mass_centre_y_m: Coordinate | None = None

    def faults(self) -> Iterator[Fault]:
        for axis in "xy":
            if (getattr(self, f"mass_centre_{axis}_m") or 0) > getattr(self, f"length_{axis}_m"):
                yield (f"mass_centre_{axis}_m",), msg("It must be at most {other}.", other=f"length_{axis}_m")


class Roof(Remarked):
    """Snow and wind on the plan area of the roof. Its weight is one of the top storey's floors."""

    choices = (
        (("snow_kN_m2",), ("s_k_kN_m2", "pitch_deg", "snow_slides")),
        (("wind_kN_m2",), ("q_b0_kN_m2", "ridge_height_m", "c_pe")),
    )

    area_m2: Annotated[float, Field(gt=0, le=100_000)]
    snow_kN_m2: AreaLoad | None = None
    s_k_kN_m2: Annotated[float, Field(ge=0, le=20)] | None = None
    pitch_deg: Annotated[float, Field(ge=0, le=90)] | None = None
    snow_slides: bool = False
    wind_kN_m2: AreaLoad | None = None
    q_b0_kN_m2: Annotated[float, Field(ge=0.1, le=2)] | None = None
    ridge_height_m: Level | None = None
    c_pe: Annotated[float, Field(ge=-3, le=1.5)] | None = None

    def faults(self) -> Iterator[Fault]:
        for direct, derived in self.choices:
            yield from self.needs_one_of(direct[0], derived[0])
            if self.gives(derived[0]):
                yield from self.needs(*(key for key in derived[1:] if key != "snow_slides"), because=derived[0])


class Occupancy(Remarked):
    choices = ((("persons",), ("dwellings",)),)

    persons: Count | None = None
    dwellings: Count | None = None
    persons_per_dwelling: Annotated[float, Field(ge=1, le=10)] = 2.35

    def faults(self) -> Iterator[Fault]:
        yield from self.needs_one_of("persons", "dwellings")

    @property
    def head_count(self) -> float:
        return self.persons or (self.dwellings or 0) * self.persons_per_dwelling


class RiskPoint(Section):
    alpha: Annotated[float, Field(ge=0, le=5)]
    P_f: Annotated[float, Field(gt=0, le=1)]


def risk_table_faults(points: tuple[RiskPoint, ...]) -> Iterator[Fault]:
    for index, (low, high) in enumerate(pairwise(points), start=1):
        if high.alpha <= low.alpha or high.P_f >= low.P_f:
            yield ("failure_probabilities", index), msg("From row to row α must rise and P_f must fall.")
    if points and not points[0].alpha < 1 <= points[-1].alpha:
        yield ("failure_probabilities",), msg("The table must start below α = 1 and reach α = 1.")
