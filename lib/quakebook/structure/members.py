"""Single members with their sizes and characteristic loads, whether the file lists or draws them."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from quakebook.formulas.steel import Profile
from quakebook.messages import Value
from quakebook.structure.given import Direction, Joists, Stirrups

# Of the permanent, imposed, snow and wind load.
ByAction = list[float]
# The least that EN 1996-1-1 lets a concentrated load bear on; it is taken where the file gives no plate.
LEAST_PLATE = (0.09, 0.09)


class Place(NamedTuple):
    """In a drawn house: the part, its storey from the lowest cellar up, and a stretch along a wall."""

    part: str
    storey: int
    start: float = 0.0
    end: float = 0.0


class PartialLoad(NamedTuple):
    start: float
    end: float
    permanent: float
    imposed: float


class LineLoad(NamedTuple):
    """Across the ribs, or without a place along one of them."""

    at: float | None
    permanent: float
    imposed: float


class Span(NamedTuple):
    """The loads on a floor are per metre of its width."""

    length: float
    g: float
    q: float
    partial_loads: tuple[PartialLoad, ...] = ()
    line_loads: tuple[LineLoad, ...] = ()

    def mirrored(self) -> "Span":
        whole = self.length
        patches = tuple(each._replace(start=whole - each.end, end=whole - each.start) for each in self.partial_loads)
        lines = tuple(each if each.at is None else each._replace(at=whole - each.at) for each in self.line_loads)
        return self._replace(partial_loads=patches, line_loads=lines)


@dataclass(frozen=True)
class Slab:
    """The steel is that of one rib, or of one metre. ``storey`` and ``floor`` say where listed loads come from.

    A continuous slab has the span beyond its right end, and that ``goes_on`` if there is a third.
    """

    name: str
    span: Span
    rib_spacing: float | None
    rib_width: float | None
    flange_thickness: float | None
    d: float
    A_s: float
    A_s_top: float
    f_ck: float
    f_yk: float
    stirrups: Stirrups | None
    beyond: Span | None = None
    storey: str | None = None
    floor: str | None = None
    place: Place | None = None
    goes_on: bool = False


class Timber(NamedTuple):
    f_m: float
    f_t: float
    f_v: float
    f_c_90: float
    E: float
    k_mod_permanent: float
    k_mod: float
    k_def: float


class TimberSpan(NamedTuple):
    name: str
    span: Span
    joists: Joists
    timber: Timber
    bearing: float
    psi_2: float
    place: Place | None = None


class SteelSection(NamedTuple):
    name: str
    profile: Profile
    number: int
    f_y: float
    is_restrained: bool


class SteelSpan(NamedTuple):
    """Snow and wind count among its imposed loads."""

    place: Place
    section: SteelSection
    span: Span
    carries_masonry: bool


class SteelColumn(NamedTuple):
    """``beside`` is the part of the load that its own storey brings, at the face of its flange."""

    place: Place
    section: SteelSection
    height: float
    loads: ByAction
    beside: ByAction


@dataclass(frozen=True)
class RockingPier:
    """``weights`` holds the height and the size of each; ``a_d`` is the demand, if the file sets it."""

    name: str
    support: Literal["cantilever", "held"]
    material: str
    depth: float
    width: float
    height: float
    weights: tuple[tuple[float, float], ...]
    foot_level: float
    foot_is_assumed: bool
    direction: Direction | None
    a_d: float | None


class BearingPier(NamedTuple):
    """In one storey. ``thickness`` is less by its flues and chases, and ``height`` reaches from floor to floor.

    Without ``moments`` at its top it is known only as centrically loaded. ``sides`` has the imposed load that the floor
    brings from either side, each with its moment, and ``wind`` is the moment at mid-height.
    """

    name: str
    storey: str | None
    material: str
    length: float
    thickness: float
    height: float
    held_edges: int
    top: ByAction
    foot: ByAction
    moments: ByAction | None = None
    sides: tuple[float, float, float, float] = (0.0, 0.0, 0.0, 0.0)
    wind: float = 0.0
    place: Place | None = None
    # If it is only a piece of a pier.
    whole_length: float | None = None


class PointBearing(NamedTuple):
    """A concentrated load on a wall. ``ends`` lead to the pier's ends, and ``beside`` is per m² around it."""

    place: Place
    storey: str
    source: str
    material: str
    thickness: float
    height: float
    ends: tuple[float, float]
    plate: tuple[float, float] | None
    loads: ByAction
    beside: ByAction


class Weight(NamedTuple):
    """At x inward from the face that its block turns about, and at z over the foot."""

    size: float
    x: float
    z: float


class Block(NamedTuple):
    """Masonry that can leave its plane, between the levels ``foot`` and ``foot + height``.

    ``weights`` are those in an earthquake; the ``permanent`` ones steady it against the moment ``wind`` about its foot.
    If it is ``held`` at the top, ``on_top`` rests on it, off its middle. ``net_length`` is that of its lowest piers.
    """

    place: Place
    part: Value
    material: str
    direction: Direction
    foot: float
    height: float
    thickness: float
    length: float
    net_length: float
    weights: tuple[Weight, ...]
    permanent: tuple[Weight, ...]
    wind: float
    storeys: int
    held: bool = False
    on_top: float = 0.0
    eccentricity: float = 0.0
    # Of a gable, a parapet or a chimney, which vibrates by itself.
    unit_weight: float | None = None
    crown: str | None = None
