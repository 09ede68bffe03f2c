"""Put back into a variant all that it has taken away or weakened, and keep all else that it changes."""

import math
import operator
from collections.abc import Callable, Iterator
from typing import Any, TypeVar

from quakebook.building.schema.base import Row, Section
from quakebook.building.schema.geometry import DrawnFloor, DrawnWall
from quakebook.building.schema.variant import Variant
from quakebook.building.schema.walls import RockingPier, Wall
from quakebook.structure.materials import Masonry, masonry

S = TypeVar("S", bound=Section)
R = TypeVar("R", bound=Row)
Changes = dict[str, Any]


def restorations(now: Variant, then: Variant) -> Iterator[Variant | None]:
    """Nothing if nothing is lost, and None if the two describe their walls in different ways.

    A second one is without the beams and columns that may stand in a lost wall's place.
    """
    changes = _Losses(now, then).changes()
    is_redrawn = now.has_walls and then.has_walls and bool(now.geometry) != bool(then.geometry)
    if is_redrawn or (changes.get("walls", now.walls) != now.walls and not _are_alike(now, then)):
        yield None
    elif any(getattr(now, key) != value for key, value in changes.items()):
        yield (whole := _with(now, changes))
        if whole.geometry and then.geometry:
            rests_on = {deck.name: deck.rests_on for deck in then.geometry.floors}
            floors = tuple(_with(each, {"rests_on": rests_on.get(each.name, ())}) for each in whole.geometry.floors)
            earlier = {"beams": then.geometry.beams, "columns": then.geometry.columns, "floors": floors}
            yield _with(whole, {"geometry": _with(whole.geometry, earlier)})


def _with(section: S, changes: Changes) -> S:
    return section.model_copy(update=changes) if changes else section


def _taken(section: Section, *keys: str) -> Changes:
    return {key: getattr(section, key) for key in keys}


def _is_weaker(now: Masonry, then: Masonry) -> bool:
    strengths = ("f_m", "f_vm0", "E", "G", "f_t", "f_bt")
    return (
        now.gamma_M > then.gamma_M
        or now.interlock > then.interlock
        or any(getattr(now, key) < getattr(then, key) for key in strengths)
    )


def _rows(now: tuple[R, ...], then: tuple[R, ...], lost: Callable[[R, R], Changes]) -> tuple[R, ...]:
    earlier, names = {row.name: row for row in then}, {row.name for row in now}
    kept = (_with(row, lost(row, old)) if (old := earlier.get(row.name, row)) != row else row for row in now)
    return *kept, *(row for row in then if row.name not in names)


def _open_area(wall: Wall | DrawnWall, storeys: int) -> float:
    areas = ((each.width_m * each.height_m * getattr(each, "count", 1), each.in_storeys) for each in wall.openings)
    return sum(area * (len(named) or storeys) for area, named in areas)


class _Losses:
    def __init__(self, now: Variant, then: Variant) -> None:
        self.now, self.then = now, then
        self.masonry = masonry(then) | masonry(now)

    def changes(self) -> Changes:
        now, then, storeys = self.now, self.then, len(self.now.masonry_storeys)
        weaker = {name for name, old in masonry(then).items() if _is_weaker(self.masonry[name], old)}
        stands = {pier.name for pier in now.rocking}
        found: Changes = {
            "rocking": _rows(now.rocking, tuple(each for each in then.rocking if each.name in stands), _pier)
        }
        if now.walls and then.walls:
            walls = _rows(now.walls, tuple(_padded(row, storeys) for row in then.walls), self._listed)
            if len(walls) > len(now.walls):  # The others had taken over its floor and its mass.
                earlier = {row.name: _taken(row, "tributary_area_m2", "axial_force_kN") for row in then.walls}
                walls = tuple(_with(row, earlier.get(row.name, {})) for row in walls)
                freed = tuple(row for row in then.foundations if row.under and row.under not in _names(now))
                footings = {row.name for row in now.foundations}
                again = (
                    _with(row, {"name": f"{row.name} ({row.under})"} if row.name in footings else {}) for row in freed
                )
                found["foundations"] = (*now.foundations, *again)
                found["mass_shares"] = now.mass_shares | then.mass_shares
            found["walls"] = walls
        if now.geometry and then.geometry:
            stays = {row.name for row in now.geometry.floors}
            floors = _rows(now.geometry.floors, tuple(row for row in then.geometry.floors if row.name in stays), _floor)
            found["geometry"] = _with(
                now.geometry, {"walls": _rows(now.geometry.walls, then.geometry.walls, self._drawn), "floors": floors}
            )
        if weaker or any(getattr(now, key) != value for key, value in found.items()):
            found["materials"] = then.materials | now.materials | {name: then.materials[name] for name in weaker}
        if then.diaphragm and now.diaphragm and (now.geometry or then.diaphragm != "elastic"):
            found["diaphragm"] = max(now.diaphragm, then.diaphragm, key=("flexible", "elastic", "rigid").index)
        if now.knowledge_level and then.knowledge_level:
            found["knowledge_level"] = max(now.knowledge_level, then.knowledge_level)
        if now.site and then.site:
            found["site"] = _with(now.site, {"ground_type": min(now.site.ground_type, then.site.ground_type)})
        return found

    def _shared(self, now: Wall | DrawnWall, then: Wall | DrawnWall) -> Changes:
        storeys = len(self.now.masonry_storeys)
        is_opened = _open_area(now, storeys) > _open_area(then, storeys) or _frames(now) < _frames(then)
        found = _taken(then, "openings") if is_opened else {}
        is_untied = any(map(operator.lt, _spandrel_measures(now), _spandrel_measures(then)))
        return found | (_taken(then, "spandrels") if is_untied else {})

    def _listed(self, now: Wall, then: Wall) -> Changes:
        found, storeys = self._shared(now, then), range(len(self.now.masonry_storeys))
        if now.length_m < then.length_m:
            found |= _taken(then, "length_m", "x_m", "y_m", "openings", "opening_width_m", "opening_height_m")
        if any(now.thickness_in(i) < then.thickness_in(i) for i in storeys):
            thicknesses = tuple(max(now.thickness_in(i), then.thickness_in(i)) for i in storeys)
            found |= {"thickness_m": None, "thickness_by_storey_m": thicknesses}
        if any(_is_weaker(*(self.masonry[each.material_in(i)] for each in (now, then))) for i in storeys):
            found |= _taken(then, "material", "material_by_storey")
        if any((getattr(now, key) or 0) < (getattr(then, key) or 0) for key in _FLANGES):
            found |= _taken(then, *_FLANGES)
        return found

    def _drawn(self, now: DrawnWall, then: DrawnWall) -> Changes:
        found = self._shared(now, then)
        if math.dist(now.start_m, now.end_m) < math.dist(then.start_m, then.end_m) - 1e-6:
            found |= _taken(then, "start_m", "end_m", "openings", "flues", "chases", "crowns")
        new, old = _by_storey(now.thickness_m, self.now), _by_storey(then.thickness_m, self.then)
        old = {name: t for name, t in old.items() if name in {storey.name for storey in self.now.storeys}}
        if then.bonded is not False and now.bonded is False:
            found |= _taken(then, "bonded")
        if now.concrete or then.concrete:
            bars = zip(now.concrete or (), then.concrete or (), strict=False)
            if then.concrete and (not now.concrete or any(new[1] < old[1] for new, old in bars)):
                found |= _taken(then, "concrete", "material")
            thickest = {name: max(new.get(name, 0), old.get(name, 0)) for name in new | old}
            return found | ({"thickness_m": thickest} if thickest != new else {}) | _roles(now, then)
        stuff, was = _by_storey(now.material, self.now, new), _by_storey(then.material, self.then, old)
        if any(new.get(name, 0) < t for name, t in old.items()):
            thickest = {name: max(new.get(name, 0), old.get(name, 0)) for name in new | old}
            found |= {"thickness_m": thickest, "material": was | stuff}
        if any(_is_weaker(self.masonry[stuff[name]], self.masonry[was[name]]) for name in stuff.keys() & was):
            found["material"] = stuff | was
        if _recessed(now) > _recessed(then):
            found |= _taken(then, "flues", "chases")
        return found | _roles(now, then)


def _roles(now: DrawnWall, then: DrawnWall) -> Changes:
    return {key: True for key in ("bracing", "bearing") if getattr(then, key) > getattr(now, key)}


def _frames(wall: Wall | DrawnWall) -> int:
    return sum(each.count for each in wall.openings if each.frame) if isinstance(wall, DrawnWall) else 0


def _spandrel_measures(wall: Wall | DrawnWall) -> tuple[float, ...]:
    """Each is higher for the stronger spandrel. A ring beam counts as a tie of any strength."""
    given = wall.spandrels
    if given is None or given.kind == "link":
        return float(isinstance(wall, DrawnWall) and given is None), 0, 0, 0, 0
    lintel = ("arch", "timber", "steel", "concrete").index(given.lintel or "arch")
    tie = math.inf if given.A_s_cm2 else given.tie_strength_kN or 0
    return 1, min(lintel, 2), tie, given.A_s_cm2 or 0, len(given.in_storeys) or math.inf


def _floor(now: DrawnFloor, then: DrawnFloor) -> Changes:
    return _taken(then, "G_d_kN_m") if (now.G_d_kN_m or 0) < (then.G_d_kN_m or 0) else {}


_FLANGES = ("flange_width_m", "flange_thickness_m", "flanges")


def _names(variant: Variant) -> set[str]:
    return {name for row in variant.walls for name in (row.name, row.line_name)}


def _are_alike(now: Variant, then: Variant) -> bool:
    """Rows of the one can stand among those of the other."""
    return (now.has_positions, now.derives_axial_forces) == (then.has_positions, then.derives_axial_forces)


def _padded(wall: Wall, storeys: int) -> Wall:
    lists = {key: own for key in ("thickness_by_storey_m", "material_by_storey") if (own := getattr(wall, key))}
    return _with(wall, {key: (*own, *own[-1:] * storeys)[:storeys] for key, own in lists.items()})


def _by_storey(value: Any, variant: Variant, among: Any = None) -> dict[str, Any]:
    names = among or [storey.name for storey in variant.storeys if not storey.attic]
    return value if isinstance(value, dict) else dict.fromkeys(names, value)


def _recessed(wall: DrawnWall) -> float:
    return sum(each.count * each.width_m * each.depth_m for each in (*wall.flues, *wall.chases))


def _pier(now: RockingPier, then: RockingPier) -> Changes:
    found: Changes = {key: max(getattr(now, key), getattr(then, key)) for key in ("depth_m", "width_m")}
    return found | ({"support": "held"} if then.support == "held" else {})
