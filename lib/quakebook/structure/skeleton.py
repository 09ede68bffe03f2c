"""The house as the equivalent frame sees it. Storeys count from the base; a level lies on top of its storey."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from quakebook.building.standards import table_values
from quakebook.formulas.arrays import Array
from quakebook.structure.given import Direction, Lintel, OpeningFrame, Spandrels, WallConcrete
from quakebook.structure.masses import Point
from quakebook.structure.members import SteelSection
from quakebook.structure.mesh import Patch

# G_d in kN/m. A firm floor makes its walls move together: over 24 m, its own period stays under 0.5 s. One below the
# least does nothing that counts within the spectrum. A reliable one is more than a layer of boards.
LEAST_G_D, RELIABLE_G_D, FIRM_G_D, RIGID_G_D = 50.0, 1e3, 1e4, 1e8


class Plane(NamedTuple):
    """Walls that continue each other, sideways or upwards. Places count from ``origin`` along the unit ``axis``."""

    name: str
    line: str
    direction: Direction
    origin: Point
    axis: Point
    faces: tuple[Patch, ...]
    cos_to_line: float = 1.0

    @property
    def length(self) -> float:
        return round(max(each.right for each in self.faces) - min(each.left for each in self.faces), 6)

    def at(self, along: float, left: float = 0.0) -> Point:
        (x, y), (cos, sin) = self.origin, self.axis
        return x + along * cos - left * sin, y + along * sin + left * cos

    def along(self, point: Point) -> float:
        return (point[0] - self.origin[0]) * self.axis[0] + (point[1] - self.origin[1]) * self.axis[1]

    def left(self, point: Point) -> float:
        return (point[1] - self.origin[1]) * self.axis[0] - (point[0] - self.origin[0]) * self.axis[1]


class Rest(NamedTuple):
    """A place on top of the storey below, and its share in holding a point up."""

    plane: int
    along: float
    share: float


class Footing(NamedTuple):
    name: str
    share: float
    middle: float


class Pier(NamedTuple):
    """``N`` acts ``lever`` from its middle. With no pier under it, its two edges hang on their ``rests``."""

    plane: int
    wall: str
    patch: Patch
    thickness: float
    material: str | None
    N: float
    lever: float = 0.0
    concrete: WallConcrete | None = None
    rests: tuple[tuple[Rest, ...], ...] = ()
    footings: tuple[Footing, ...] = ()
    # Whether it stands on concrete or on its footing, where its bars can end.
    is_anchored: bool = False


class Framing(NamedTuple):
    given: OpeningFrame
    steel: SteelSection | None


class Opening(NamedTuple):
    """With a ``lintel`` the bond of the masonry over it counts. ``load`` is the floor's on it, per metre."""

    plane: int
    wall: str
    patch: Patch
    spandrels: Spandrels | None
    lintel: Lintel | None
    load: float
    framing: Framing | None = None

    @property
    def residual(self) -> float:
        """The share of its strength that the masonry keeps over this lintel."""
        return float(table_values("spandrel_residual").get(self.lintel, 0.0))


class Flange(NamedTuple):
    """One side of a junction: a pier, the place on it, and the length of it that the other wall may lift."""

    pier: int
    along: float
    length: float


class Junction(NamedTuple):
    flanges: tuple[Flange, Flange]
    is_stated: bool


class Deck(NamedTuple):
    """A floor's strengths in its plane, per metre. ``ductility`` is how far it may yield in shear."""

    name: str
    shear_strength: float | None
    anchor_strength: float | None
    ductility: float


class Bay(NamedTuple):
    """Floor between walls. ``net`` is the share of its narrowest section that holes leave."""

    level: int
    decks: tuple[Deck, ...]
    centre: Point
    axis: Point
    area: float
    G_d: float
    net: float
    is_firm: bool


class Anchor(NamedTuple):
    bay: int
    plane: int
    along: float
    length: float


class Seam(NamedTuple):
    """Where two bays meet. No wall stands on the ``free`` part of its length."""

    bays: tuple[int, int]
    ends: tuple[Point, Point]
    free: float


@dataclass(frozen=True, eq=False)
class Skeleton:
    """``shares`` has, for each level and each plane, the share of the mass that it braces, and ``centres`` where that
    mass lies. Without ``bays``, ``is_tied`` says whether a rigid floor ties all walls."""

    levels: tuple[float, ...]
    planes: tuple[Plane, ...]
    piers: tuple[Pier, ...]
    openings: tuple[Opening, ...]
    shares: Array
    centres: Array
    is_tied: bool = False
    junctions: tuple[Junction, ...] = ()
    bays: tuple[Bay, ...] = ()
    anchors: tuple[Anchor, ...] = ()
    seams: tuple[Seam, ...] = ()
    # Whether much floor is in no bay, and the floors whose bays no wall holds in one direction.
    has_loose_floors: bool = False
    adrift: tuple[str, ...] = ()

    @property
    def assumes_bond(self) -> bool:
        return not all(each.is_stated for each in self.junctions)

    def lowest_unbraced(self, direction: Direction) -> int | None:
        own = [index for index, each in enumerate(self.planes) if each.direction == direction]
        return next((level for level, shares in enumerate(self.shares) if not shares[own].any()), None)

    def with_stated_bond(self) -> "Skeleton":
        return replace(self, junctions=tuple(each for each in self.junctions if each.is_stated))

    def relieved(self, earlier: "Skeleton | None", ratio: float) -> "Skeleton":
        """No pier carries more than it did. One that has changed is relieved like the whole house."""

        def key(pier: Pier) -> tuple[object, ...]:
            return pier.wall, pier.thickness, *(round(each, 3) for each in pier.patch)

        then = {key(each): each for each in earlier.piers} if earlier else {}
        piers = (
            min(each, then.get(key(each), each._replace(N=ratio * each.N)), key=lambda p: p.N) for each in self.piers
        )
        return replace(
            self,
            piers=tuple(new._replace(N=old.N, lever=old.lever) for new, old in zip(self.piers, piers, strict=True)),
        )
