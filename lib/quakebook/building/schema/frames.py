"""What the equivalent frame needs beyond a wall's size, and curves from other programs."""

import math
from collections.abc import Iterator
from itertools import pairwise, takewhile
from typing import Annotated, Literal

from pydantic import Field

from quakebook.building import limits
from quakebook.building.schema.base import Direction, Fault, Height, Name, Row, Section
from quakebook.building.schema.members import Steel
from quakebook.building.schema.slabs import Stirrups, YieldStrength
from quakebook.messages import msg

_BEAM_KEYS = ("depth_m", "effective_depth_m", "A_s_cm2", "f_ck_MPa", "f_yk_MPa", "E_MPa")
_KEYS_OF_KIND = {"link": (), "masonry": (), "tied": ("tie_strength_kN",), "concrete": _BEAM_KEYS}
_OF_MASONRY = ("lintel", "horizontal_strength_ratio")
_OPTIONAL_KEYS = {
    "link": (),
    "masonry": _OF_MASONRY,
    "tied": _OF_MASONRY,
    "concrete": ("stirrups", "load_bearing", *_OF_MASONRY),
}
Lintel = Literal["arch", "timber", "steel", "concrete"]


class Opening(Section):
    """Measured from the wall's end with the lower coordinate, and from the storey's foot."""

    from_m: Annotated[float, Field(ge=0, le=80)]
    width_m: Annotated[float, Field(ge=0.2, le=20)]
    sill_m: Annotated[float, Field(ge=0, le=10)] = 0.0
    height_m: Height
    in_storeys: Annotated[tuple[Name, ...], Field(max_length=limits.STOREYS)] = ()

    @property
    def to_m(self) -> float:
        return self.from_m + self.width_m


class BeamSection(Section):
    """Of concrete, with ``A_s_cm2`` on each of its two faces, and its cracked modulus."""

    depth_m: Annotated[float, Field(ge=0.1, le=3)] | None = None
    effective_depth_m: Annotated[float, Field(ge=0.05, le=3)] | None = None
    A_s_cm2: Annotated[float, Field(ge=0.1, le=200)] | None = None
    f_ck_MPa: Annotated[float, Field(ge=4, le=50)] | None = None
    f_yk_MPa: YieldStrength | None = None
    E_MPa: Annotated[float, Field(ge=2000, le=50_000)] | None = None
    stirrups: Stirrups | None = None

    def faults(self) -> Iterator[Fault]:
        if self.depth_m and self.effective_depth_m and self.effective_depth_m > self.depth_m:
            yield ("effective_depth_m",), msg("It must be at most {other}.", other="depth_m")


class Spandrels(BeamSection):
    kind: Literal["link", "masonry", "tied", "concrete"]
    lintel: Lintel | None = None
    tie_strength_kN: Annotated[float, Field(ge=1, le=5000)] | None = None
    horizontal_strength_ratio: Annotated[float, Field(ge=0.05, le=1)] = 0.5
    load_bearing: bool = True
    in_storeys: Annotated[tuple[Name, ...], Field(max_length=limits.STOREYS)] = ()

    def faults(self) -> Iterator[Fault]:
        yield from self.needs(*_KEYS_OF_KIND[self.kind], because=f"kind: {self.kind}")
        others = self.model_fields_set - {"kind", "in_storeys", *_KEYS_OF_KIND[self.kind], *_OPTIONAL_KEYS[self.kind]}
        yield from self.refuses(*sorted(others), because=f"kind: {self.kind}")
        yield from super().faults()


class OpeningFrame(BeamSection):
    """Two posts and a lintel of one section, anchored to the masonry. A ``closed`` one has a sill too."""

    choices = ((("section",), (*_BEAM_KEYS, "width_m", "stirrups")),)

    section: Steel | None = None
    width_m: Annotated[float, Field(ge=0.1, le=3)] | None = None
    closed: bool = False

    def faults(self) -> Iterator[Fault]:
        yield from self.needs_one_of("section", "depth_m")
        if self.gives("depth_m"):
            yield from self.needs(*_BEAM_KEYS, "width_m", because="depth_m")
        yield from super().faults()


class WallConcrete(Section):
    """The meshes count both faces. ``end_bars_cm2`` stand at each end of each pier."""

    f_ck_MPa: Annotated[float, Field(ge=12, le=50)]
    f_yk_MPa: YieldStrength
    vertical_cm2_m: Annotated[float, Field(ge=1, le=100)]
    horizontal_cm2_m: Annotated[float, Field(ge=1, le=100)]
    end_bars_cm2: Annotated[float, Field(ge=0, le=200)] = 0.0


# Of a curve's greatest value.
_NOISE = 1e-3


class CurvePoint(Section):
    d_mm: Annotated[float, Field(ge=-5000, le=5000)]
    F_kN: Annotated[float, Field(ge=-1e6, le=1e6)]


class CapacityCurve(Row):
    """Base shear of the whole building over the displacement at the top of the masonry."""

    direction: Direction
    pattern: Literal["linear", "uniform"]
    m_star_t: Annotated[float, Field(gt=0, le=1e6)] | None = None
    gamma: Annotated[float, Field(ge=0.5, le=3)] | None = None
    points: Annotated[tuple[CurvePoint, ...], Field(min_length=1, max_length=limits.ROWS)]

    def faults(self) -> Iterator[Fault]:
        for key, other in (("m_star_t", "gamma"), ("gamma", "m_star_t")):
            if self.gives(other):
                yield from self.needs(key, because=other)
        d, F = outward(self.points)
        if d[-1] < 1:
            yield ("points",), msg("The curve ends below 1 mm. Are the displacements in m?")
        elif max(F) <= 0 or next(each for each in F if each) < 0 or (d[0] <= 0 and F[0] > 0):
            yield ("points",), msg("The curve must rise from the origin.")
        for index, (before, after) in enumerate(pairwise(d), start=1):
            if after < before or (after == 0 and F[index] > 0):
                yield ("points", index, "d_mm"), msg("The displacement must grow from row to row.")

    @property
    def outward(self) -> tuple[list[float], list[float]]:
        return outward(self.points)


def outward(points: tuple[CurvePoint, ...]) -> tuple[list[float], list[float]]:
    """Displacements and forces as positive numbers, from the last point before the push, and without numerical noise.

    Programs give a push in −x, or a reaction, as negative, and count the displacement that gravity causes.
    """
    peak = max((point.F_kN for point in points), key=abs)
    at_rest = len(list(takewhile(lambda point: abs(point.F_kN) <= _NOISE * abs(peak), points)))
    moves = [point.d_mm - points[at_rest - 1].d_mm * bool(at_rest) for point in points[at_rest:]]
    reach = max(moves, key=abs, default=0.0)
    d, F = [0.0] * at_rest, [0.0] * at_rest + [point.F_kN * math.copysign(1, peak) for point in points[at_rest:]]
    for move in (each * math.copysign(1, reach) for each in moves):
        d.append(d[-1] if d and 0 < d[-1] - move <= _NOISE * abs(reach) else move)
    return d, F
