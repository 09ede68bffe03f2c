"""What is found in a plan, whatever its format. All is in metres, in the plan's own coordinates."""

from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from quakebook.messages import Message, symbols
from quakebook.structure.drawn.plane import SLACK, Axis

CUT = 1.2
THINNEST, THICKEST, SHORTEST = 0.05, 1.5, 0.1
# The file wants 5 cm of masonry beside an opening; the rest is for rounding.
END_PIER = 0.055
NOTHING: BaseGeometry = shapely.Polygon()


class Void(NamedTuple):
    """An opening, or a flue with its ``depth``. A drawing may not tell the heights."""

    left: float
    right: float
    kind: Literal["door", "window", "opening", "flue"] = "opening"
    sill: float | None = None
    height: float | None = None
    depth: float = 0.0

    def moved(self, by: float) -> "Void":
        return self._replace(left=self.left + by, right=self.right + by)

    @property
    def is_cut(self) -> bool:
        return self.kind != "flue" and (self.height is None or 0 <= CUT - (self.sill or 0) <= self.height)


@dataclass(frozen=True, eq=False)
class Strip:
    """A straight wall in one storey. ``unsure`` names its kind if the plan does not tell its masonry's thickness."""

    axis: Axis
    thickness: float
    voids: tuple[Void, ...] = ()
    material: str = ""
    unsure: str = ""
    # It ends well under the floor above.
    is_low: bool = False
    # Whether its start and its end lie on another wall.
    meets: tuple[bool, bool] = (False, False)

    @property
    def shape(self) -> BaseGeometry:
        return self.between(0, self.axis.length)

    def between(self, low: float, high: float) -> BaseGeometry:
        return shapely.Polygon(self.axis.part(low, high).outline(self.thickness))

    @property
    def section(self) -> BaseGeometry:
        cuts = [self.between(each.left, each.right).buffer(1e-4) for each in self.voids if each.is_cut]
        flues = [shapely.Polygon(self.axis.part(*each[:2]).outline(each.depth)) for each in self.voids if each.depth]
        return self.shape.difference(shapely.union_all([*cuts, *flues]))

    @property
    def corners(self) -> BaseGeometry:
        """Beyond the ends that meet a wall. Two walls count a corner's inner quarter twice, and its outer one not."""
        reach, length = max(self.thickness, 0.3), self.axis.length
        caps = (self.between(-reach, 0), self.between(length, length + reach))
        return shapely.union_all([cap for cap, meets in zip(caps, self.meets, strict=True) if meets])

    def stretched(self, low: float, high: float) -> "Strip":
        voids = (each._replace(left=max(each.left, low), right=min(each.right, high)) for each in self.voids)
        kept = tuple(each.moved(-low) for each in voids if each.right - each.left > THINNEST)
        meets = self.meets[0] and low < SLACK, self.meets[1] and high > self.axis.length - SLACK
        return replace(self, axis=self.axis.part(low, high), voids=kept, meets=meets)

    def voids_along(self, axis: Axis) -> tuple[Void, ...]:
        ends = (sorted(axis.along(self.axis.at(at)) for at in each[:2]) for each in self.voids)
        return tuple(
            each._replace(left=left, right=right) for each, (left, right) in zip(self.voids, ends, strict=True)
        )


class Top(NamedTuple):
    """Masonry that stands on the highest storey and carries no floor. With an apex it is a gable."""

    strip: Strip
    height: float
    apex: float | None = None

    @property
    def section(self) -> BaseGeometry:
        if self.height <= CUT:
            return NOTHING
        apex, share = self.apex or 0.0, 0.0 if self.apex is None else CUT / self.height
        return self.strip.between(share * apex, self.strip.axis.length - share * (self.strip.axis.length - apex))


@dataclass
class Level:
    """One storey. ``source`` is its walls' area as the file has it, and ``lines`` what else the picture shows."""

    name: str
    strips: list[Strip]
    source: BaseGeometry = NOTHING
    lines: BaseGeometry = NOTHING
    height: float | None = None
    is_cellar: bool = False
    # The floors on top of it, if the file has them.
    slabs: BaseGeometry = NOTHING
    # Where a text says that it is a courtyard.
    open_air: BaseGeometry = NOTHING


@dataclass
class Found:
    """``attic`` has no strips: its masonry is in ``tops``."""

    levels: list[Level] = field(default_factory=list)
    tops: list[Top] = field(default_factory=list)
    attic: Level | None = None
    remarks: list[Message] = field(default_factory=list)


def place(shape: BaseGeometry) -> Message:
    x, y = shape.representative_point().coords[0][:2]
    return symbols("({x:.2f} | {y:.2f})", x=x, y=y)


def polygons(shape: BaseGeometry) -> list[shapely.Polygon]:
    parts = shapely.get_parts(shapely.get_parts(shape))
    return [each for each in parts if isinstance(each, shapely.Polygon) and not each.is_empty]


def opened(shape: BaseGeometry, width: float) -> BaseGeometry:
    """Without its parts that are narrower."""
    return shape.buffer(-width / 2, join_style="mitre").buffer(width / 2, join_style="mitre").intersection(shape)


def closed(shape: BaseGeometry, width: float) -> BaseGeometry:
    """Without its gaps that are narrower."""
    return shape.buffer(width / 2, join_style="mitre").buffer(-width / 2, join_style="mitre")


def widest(shape: shapely.Polygon) -> float:
    """The diameter of the greatest circle in it."""
    return 2 * float(shapely.maximum_inscribed_circle(shape, 0.005).length)
