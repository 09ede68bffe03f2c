"""The rows of `foundations` with their loads: given, added up row by row, or taken from the walls."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate

from quakebook.building.schema.foundations import ACTIONS, Foundation, Loads, TakeDownRow
from quakebook.building.schema.storeys import Storey
from quakebook.building.schema.variant import Variant
from quakebook.messages import Message, Note, msg, some, warning
from quakebook.structure.footings import Footing, LoadRow, TakeDown, design_load, with_reduction
from quakebook.structure.materials import area_weight
from quakebook.structure.site import roof_snow, roof_wind
from quakebook.structure.walls import Gravity, WallGravity


def take_downs(variant: Variant, gravity: Gravity | None) -> dict[str, TakeDown]:
    return {row.name: _take_down(variant, row, gravity) for row in variant.foundations}


def footing_notes(variant: Variant) -> Iterator[Note]:
    if not any(foundation.under for foundation in variant.foundations):
        return
    if variant.roof is None:
        yield warning("no_roof_loads", "The file has no `roof`, so the footings carry neither snow nor wind.")
    if given := [storey.name for storey in variant.storeys if storey.mass_t]:
        yield warning(
            "mass_as_permanent_load",
            "The mass of {storeys} reaches the footings as a permanent load; the rest of its imposed load is missing.",
            storeys=some(given),
        )


def _footing(row: Foundation) -> Footing:
    return Footing(
        row.name,
        row.width_m,
        row.length_m,
        row.depth_m,
        row.height_m,
        row.unit_weight_kN_m3,
        row.soil,
        row.eccentricity_m,
        row.eccentricity_along_m,
        {action: row.horizontal_loads.direct(action) if row.horizontal_loads else 0.0 for action in ACTIONS},
        row.horizontal_lever_m,
        row.term_factors,
        weight_is_in_rows=bool(row.take_down) and row.height_m is None,
    )


def _take_down(variant: Variant, given: Foundation, gravity: Gravity | None) -> TakeDown:
    if given.loads:
        return TakeDown(_footing(given), (_row(msg("as given, with the footing"), _direct(given.loads)),))
    rows, wall = _rows_from_walls(variant, given, gravity) if given.under and gravity else ([], None)
    rows += (_listed_row(variant, row) for row in given.take_down)
    place = msg("under wall {wall}", wall=wall) if wall else None
    return TakeDown(
        _footing(given), with_reduction(rows, given.imposed_reduction, variant.factors.psi_0_imposed), place
    )


def _direct(given: Loads) -> list[float]:
    return [given.direct(action) for action in ACTIONS]


def _row(name: str | Message, values: list[float]) -> LoadRow:
    permanent, imposed, snow, wind = values
    return LoadRow(name, permanent, imposed, snow, wind)


def _listed_row(variant: Variant, row: TakeDownRow) -> LoadRow:
    extent = (row.width_m or row.height_m or row.area_m2 or 0.0) * row.solid_ratio
    per_area = [
        area_weight(variant, row.permanent_kN_m2, row.build_up),
        row.imposed_kN_m2,
        row.snow_kN_m2,
        row.wind_kN_m2,
    ]
    values = [direct + extent * load for direct, load in zip(_direct(row), per_area, strict=True)]
    floor = (row.level or row.name) if row.reducible else None
    return replace(_row(row.name, values), extent=extent or None, floor=floor)


def _rows_from_walls(variant: Variant, foundation: Foundation, gravity: Gravity) -> tuple[list[LoadRow], str | None]:
    """A pad takes all of the named walls; a strip the most heavily loaded metre among them."""
    walls = [load for load in gravity.walls.values() if load.wall.line == foundation.under]
    piers = re.compile(re.escape(foundation.under or "") + r"\.\d+")
    named = [load for name, load in gravity.walls.items() if name not in gravity.whole_walls and piers.fullmatch(name)]
    walls = walls or named or [gravity.walls[foundation.under or ""]]
    if foundation.length_m:
        return _wall_rows(variant, gravity, walls, 1.0), None
    options = {load.wall.name: _wall_rows(variant, gravity, [load], load.gross_length) for load in walls}
    heaviest = max(sorted(options), key=lambda name: design_load(options[name], variant.factors))
    return options[heaviest], heaviest


def _level_area(below: float, storey: Storey) -> float:
    """A level with only a roof, or only a mass, is no larger than the one below it."""
    areas = [row.area_m2 for row in storey.floors]
    if used := sum(row.area_m2 for row in storey.floors if row.imposed_kN_m2):
        return max(used, *areas)
    return min(sum(areas) or below, below)


def _wall_rows(variant: Variant, gravity: Gravity, walls: list[WallGravity], length: float) -> list[LoadRow]:
    share = sum(load.floor_share for load in walls) / length

    def share_of(level_area: float) -> float:
        """The file does not say which walls lose floor at a smaller level, so these are taken to lose none."""
        return min(share * gravity.floor_area / min(level_area, gravity.floor_area), 1 / length)

    _, *areas = accumulate(variant.storeys, _level_area, initial=gravity.floor_area)
    rows = []
    if roof := variant.roof:
        area = share_of(min(roof.area_m2, areas[-1])) * roof.area_m2
        rows.append(LoadRow(msg("roof"), snow=area * roof_snow(roof), wind=area * roof_wind(roof), extent=area))
    for storey, load, level in reversed(list(zip(variant.storeys, gravity.carried, areas, strict=True))):
        # α_n is for dwellings and the like; a floor with a ψ_2 of its own is in another category.
        usual = all(floor.psi_2 is None for floor in storey.floors if floor.imposed_kN_m2)
        name = msg("floor over {storey}", storey=load.name)
        floor = f"\0{load.name}" if usual else None
        own = share_of(level)
        rows.append(LoadRow(name, own * load.G, own * load.Q, extent=share * gravity.floor_area, floor=floor))
    return [*rows, LoadRow(msg("wall, all storeys"), sum(sum(load.own_weights) for load in walls) / length)]
