"""What was found as the content of a building file, with a gap for all that a drawing cannot know."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any

import shapely
from shapely.geometry.base import BaseGeometry

from quakebook.building.schema.variant import FORMAT
from quakebook.messages import msg, some
from quakebook.plans.floors import Deck, decks
from quakebook.plans.found import THINNEST, Found, Strip, Top, Void, place
from quakebook.plans.stacking import Wall, crowned, stacked
from quakebook.plans.strips import extent
from quakebook.typeset.text import plain

Data = dict[str, Any]
# The first opening with its width as ``right``, then the count and the spacing.
_Row = tuple[Void, int, float]
# Thinner walls are proposed to carry no floor, and not to brace.
BEARS_FROM, BRACES_FROM = 0.145, 0.095
_KINDS = {"door": msg("door"), "window": msg("window"), "opening": msg("opening"), "flue": msg("flue")}


@dataclass(frozen=True, eq=False)
class Gap:
    """Rows that share a gap are filled in at once. ``trial`` stands in for it while the geometry is tried."""

    trial: object
    name: str = ""
    hint: str = ""


class Draft:
    def __init__(self, found: Found, name: str, source: str) -> None:
        self.found, self.remarks, self._shared = found, found.remarks, dict[str, Gap]()
        self.decks: list[list[Deck]] = []
        self.storeys = [each.name for each in found.levels]
        self.walls = sorted(stacked(found.levels), key=lambda each: (min(each.strips), -round(each.axis.length, 1)))
        self.strips = [
            [wall.in_storey(storey) for wall in self.walls if storey in wall.strips]
            for storey in range(len(self.storeys))
        ]
        if homeless := crowned(self.walls, found.tops, len(found.levels) - 1):
            places = some(place(each.strip.shape) for each in homeless)
            self.remarks.append(
                msg("Masonry under the roof that stands on no wall is dropped, at {places}.", places=places)
            )
        rows = [self._wall(f"W{number}", wall) for number, wall in enumerate(self.walls, start=1)]
        floors = list(self._floors())
        self.data: Data = {
            "format": FORMAT,
            "name": name,
            "source": source,
            "site": {"a_gR_m_s2": Gap(1), "ground_type": Gap("B")},
            "knowledge_level": Gap("KL1"),
            "consequence_class": Gap("CC2"),
            "diaphragm": Gap("flexible"),
            "occupancy": {"dwellings": Gap(1)},
            "materials": {name: {"catalogue": Gap("old Viennese brick")} for name in self._materials()},
            "storeys": list(self._storeys()),
            "geometry": {
                "soil": {
                    "friction_angle_deg": Gap(30),
                    "unit_weight_above_kN_m3": Gap(18),
                    "unit_weight_below_kN_m3": Gap(18),
                },
                "walls": rows,
                "floors": floors,
                "roofs": list(self._roofs(rows)),
            },
        }
        if thin := some((row["name"] for row in rows if row.get("bearing") is False), 30):
            self.remarks.append(
                msg(
                    "Walls under 15 cm are taken to carry no floor, and under 10 cm not to brace: {walls}. All "
                    "others carry and brace, as masonry over their whole thickness.",
                    walls=thin,
                )
            )
        if low := some((row["name"] for row, wall in zip(rows, self.walls, strict=True) if wall.thickest.is_low), 30):
            self.remarks.append(
                msg(
                    "These walls end well under the storey's top. Say whether they carry and brace: {walls}.", walls=low
                )
            )

    def gap(self, name: str, trial: object, hint: str = "") -> Gap:
        return self._shared.setdefault(
            name + hint, Gap(trial, f"{name}_{len(self._shared) + 1}" if hint else name, hint)
        )

    def _materials(self) -> dict[str, None]:
        return dict.fromkeys(_material(strip) for wall in self.walls for strip in wall.strips.values())

    def _storeys(self) -> Iterator[Data]:
        for level in self.found.levels:
            yield {"name": level.name, "height_m": level.height or Gap(4.0)} | (
                {"cellar": Gap(True)} if level.is_cellar else {}
            )
        if attic := self.found.attic:
            yield {"name": attic.name, "height_m": attic.height, "attic": True}

    def _by_storey(self, values: dict[int, Any]) -> Any:
        is_one = len(values) == len(self.storeys) and len(set(values.values())) == 1
        return values[0] if is_one else {self.storeys[storey]: value for storey, value in values.items()}

    def _wall(self, name: str, wall: Wall) -> Data:
        start, end = wall.axis.ends
        materials = {storey: _material(each) for storey, each in wall.strips.items()}
        sizes = {
            storey: self.gap("thickness", size, each.unsure) if each.unsure else size
            for storey, each in wall.strips.items()
            for size in [max(_tidy(each.thickness), THINNEST)]
        }
        row: Data = {"name": name, "start_m": _point(start), "end_m": _point(end)}
        row["material"] = (
            next(iter(materials.values())) if len(set(materials.values())) == 1 else self._by_storey(materials)
        )
        row |= {"thickness_m": self._by_storey(sizes)} | ({"flush": wall.flush} if wall.flush else {})
        for key, least in (("bearing", BEARS_FROM), ("bracing", BRACES_FROM)):
            if wall.thickest.thickness < least:
                row[key] = False
            elif wall.thickest.is_low:
                row[key] = self.gap(f"low_wall_{key}", True)
        row |= self._voids(wall)
        row |= {"crowns": [_crown(each, wall) for each in wall.tops]} if wall.tops else {}
        return row | ({"footing": self.footing()} if 0 in wall.strips else {})

    def footing(self) -> Data:
        return {f"{key}_m": self.gap(f"footing_{key}", 1.0) for key in ("width", "depth", "height")}

    def _voids(self, wall: Wall) -> dict[str, list[Data]]:
        """Like ones at even distances are one row, for all the storeys that have it."""
        rows: dict[_Row, list[str]] = {}
        for storey in wall.strips:
            for row in _in_rows(wall.in_storey(storey).voids):
                known = next((each for each in rows if _is_same_row(each, row)), row)
                rows.setdefault(known, []).append(self.storeys[storey])
        found: dict[str, list[Data]] = {}
        for number, ((void, count, spacing), storeys) in enumerate(rows.items(), start=1):
            own: Data = {"name": f"{plain(_KINDS[void.kind])} {number}", "from_m": void.left, "width_m": void.right}
            if void.kind == "flue":
                own["depth_m"] = void.depth
            else:
                sill = (
                    0.0
                    if void.kind == "door"
                    else self.gap(f"{void.kind}_sill", 0.0)
                    if void.sill is None
                    else void.sill
                )
                own |= ({"sill_m": sill} if sill else {}) | {
                    "height_m": void.height or self.gap(f"{void.kind}_height", 2.0)
                }
            own |= {"count": count, "spacing_m": spacing} if count > 1 else {}
            own |= {"in_storeys": storeys} if len(storeys) < len(wall.strips) else {}
            found.setdefault("flues" if void.kind == "flue" else "openings", []).append(own)
        return found

    def _floors(self) -> Iterator[Data]:
        alike: dict[Deck, list[str]] = {}
        for storey, level in enumerate(self.found.levels):
            # Floors end on the axes in the file, also where a wall has stepped back from its own.
            strips = [replace(wall.in_storey(storey), axis=wall.axis) for wall in self.walls if storey in wall.strips]
            found, is_enclosed = decks(strips, level)
            self.decks.append(found)
            if not is_enclosed:
                self.remarks.append(
                    msg(
                        "{storey}: the walls enclose no rooms, so the floor is drawn around them all.",
                        storey=level.name,
                    )
                )
            outside = level.slabs.difference(shapely.union_all([each.outline for each in found]).buffer(0.6))
            if outside.area > 1:
                self.remarks.append(
                    msg(
                        "{storey}: {area:.1f} m² of slab lie outside the walls and are dropped, as at {place}.",
                        storey=level.name,
                        area=outside.area,
                        place=place(outside),
                    )
                )
            for deck in found:
                alike.setdefault(next((each for each in alike if _is_alike(each, deck)), deck), []).append(level.name)
        for number, (deck, storeys) in enumerate(alike.items(), start=1):
            row: Data = {
                "name": f"{plain(msg('floor'))} {number}",
                "in_storeys": storeys,
                "outline_m": _outline(deck.outline),
            }
            row |= {"holes": [{"outline_m": _outline(each)} for each in deck.holes]} if deck.holes else {}
            loads = {"permanent_kN_m2": Gap(3.0), "imposed_kN_m2": Gap(2.0)}
            yield row | {"span_deg": Gap(None), "holds_walls": Gap(True), **loads}

    def _roofs(self, rows: list[Data]) -> Iterator[Data]:
        """On the outer walls of the highest storey."""
        last = len(self.storeys) - 1
        weather = {"s_k_kN_m2": 1.0, "q_b0_kN_m2": 0.4, "ridge_height_m": 10, "c_pe": 0.5}
        for number, outline in enumerate((each for deck in self.decks[last] for each in deck.roofs), start=1):
            edge = outline.boundary.buffer(0.1)
            outer = [
                row["name"]
                for row, wall in zip(rows, self.walls, strict=True)
                if last in wall.strips and row.get("bearing") is not False
                if edge.intersection(shapely.LineString(wall.axis.ends)).length > min(0.5 * wall.axis.length, 1.0)
            ]
            yield {
                "name": f"{plain(msg('roof'))} {number}",
                "in_storeys": [self.found.attic.name if self.found.attic else self.storeys[last]],
                "outline_m": _outline(outline),
                **({"rests_on": outer} if outer else {}),
                "span_deg": Gap(None),
                "pitch_deg": Gap(30),
                "permanent_kN_m2": Gap(1.0),
                **{key: self.gap(key, value) for key, value in weather.items()},
            }


def _material(strip: Strip) -> str:
    return strip.material or plain(msg("masonry"))


def _tidy(size: float) -> float:
    """To the millimetre, without the one that a skew wall loses on the grid."""
    even = round(round(size * 200) / 200, 3)
    return even if abs(size - even) < 0.0015 else round(size, 3)


def _point(point: tuple[float, ...]) -> list[float]:
    return [round(point[0], 3) + 0.0, round(point[1], 3) + 0.0]


def _outline(shape: BaseGeometry) -> list[list[float]]:
    return [_point(each) for each in shapely.get_coordinates(shape)[:-1].tolist()]


def _is_alike(one: Deck, other: Deck) -> bool:
    pairs = zip((one.outline, *one.holes), (other.outline, *other.holes), strict=False)
    return len(one.holes) == len(other.holes) and all(a.hausdorff_distance(b) < 0.01 for a, b in pairs)


def _is_same_row(one: _Row, other: _Row) -> bool:
    (void, count, spacing), (twin, as_many, step) = one, other
    off = abs(void.left - twin.left) + (count - 1) * abs(spacing - step)
    return (void[1:], count) == (twin[1:], as_many) and off < 0.006


def _in_rows(voids: tuple[Void, ...]) -> Iterator[_Row]:
    """Widths are rounded to 5 mm."""

    def rounded(value: float) -> float:
        return round(round(value * 200) / 200, 3)

    sized = [each._replace(right=rounded(each.right - each.left), depth=rounded(each.depth)) for each in sorted(voids)]
    for _, group in groupby(sorted(sized, key=lambda each: str(each[1:])), key=lambda each: each[1:]):
        rest = list(group)
        while rest:
            step = _tidy(rest[1].left - rest[0].left) if len(rest) > 1 else 0.0
            even = [abs(each.left - rest[0].left - index * step) < 0.004 for index, each in enumerate(rest)]
            count = [*even, False].index(False)
            yield rest[0]._replace(left=_tidy(rest[0].left)), count, step if count > 1 else 0.0
            rest = rest[count:]


def _crown(top: Top, wall: Wall) -> Data:
    low, high = extent(top.strip.shape, wall.axis)
    low, high = max(low, 0.0), min(high, wall.axis.length)
    row: Data = {"kind": "parapet" if top.apex is None else "gable", "height_m": round(top.height, 2)}
    if high - low < wall.axis.length - 2 * wall.thickest.thickness:
        row |= {"from_m": round(low, 3), "width_m": round(high - low, 3)}
    if top.apex is not None:
        row["apex_m"] = round(min(max(wall.axis.along(top.strip.axis.at(top.apex)), low), high), 2)
    return row | {"thickness_m": _tidy(top.strip.thickness)}
