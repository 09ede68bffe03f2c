"""The rows of `foundations` with their loads: given, added up row by row, or taken from the walls."""

from dataclasses import replace

import numpy as np

from quakebook.building.schema.foundations import ACTIONS, Action, Foundation, Loads, TakeDownRow
from quakebook.building.schema.variant import Variant
from quakebook.building.tree import alike
from quakebook.formulas.arrays import array
from quakebook.messages import Message, msg
from quakebook.structure.footings import Footing, LoadRow, TakeDown, design_load, with_reduction
from quakebook.structure.listed.tributary import Spread, spread_loads
from quakebook.structure.masses import Masses
from quakebook.structure.materials import area_weight
from quakebook.structure.walls import Gravity, WallGravity


def take_downs(variant: Variant, masses: Masses, gravity: Gravity | None) -> dict[str, TakeDown]:
    return {row.name: _take_down(variant, row, masses, gravity) for row in variant.foundations}


def walls_over(variant: Variant, name: str) -> list[str]:
    """The rows that a footing names: those of a line, or else one wall."""
    return [row.name for row in variant.walls if row.line_name == name] or [name]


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
        _by_action(row.horizontal_loads),
        row.horizontal_lever_m,
        row.term_factors,
        weight_is_in_rows=bool(row.take_down) and row.height_m is None,
        horizontal_along=_by_action(row.horizontal_loads_along),
    )


def _by_action(loads: Loads | None) -> dict[Action, float]:
    return {action: loads.direct(action) if loads else 0.0 for action in ACTIONS}


def _take_down(variant: Variant, given: Foundation, masses: Masses, gravity: Gravity | None) -> TakeDown:
    if given.loads:
        return TakeDown(_footing(given), (_row(msg("as given, with the footing"), _direct(given.loads)),))
    rows, wall = _rows_from_walls(variant, given, masses, gravity) if given.under and gravity else ([], None)
    rows += (_listed_row(variant, row) for row in given.take_down)
    place = msg("under wall {wall}", wall=wall) if wall else None
    return TakeDown(
        _footing(given),
        with_reduction(rows, given.imposed_reduction, variant.factors.psi_0_imposed),
        place,
        under=given.under,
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
    floor = alike(row.level or row.name) if row.reducible else None
    return replace(_row(row.name, values), extent=extent or None, floor=floor)


def _rows_from_walls(
    variant: Variant, foundation: Foundation, masses: Masses, gravity: Gravity
) -> tuple[list[LoadRow], str | None]:
    """A pad takes all of the named walls; a strip the most heavily loaded metre among them."""
    named, spread = set(walls_over(variant, foundation.under or "")), spread_loads(variant, masses, gravity)
    walls = [
        load
        for name, load in gravity.walls.items()
        if (name if name in gravity.whole_walls else name.rpartition(".")[0]) in named
    ]
    if foundation.length_m:
        return _wall_rows(variant, gravity.floor_area, spread, walls, 1.0), None
    options = {w.wall.name: _wall_rows(variant, gravity.floor_area, spread, [w], w.gross_length) for w in walls}
    heaviest = max(sorted(options), key=lambda name: design_load(options[name], variant.factors))
    return options[heaviest], heaviest


def _wall_rows(
    variant: Variant, floor_area: float, spread: list[Spread], walls: list[WallGravity], length: float
) -> list[LoadRow]:
    area, rows = floor_area * sum(load.floor_share for load in walls), []
    by_level = np.zeros((len(variant.storeys) + 1, len(ACTIONS)))
    for each in spread:
        by_level[each.level] += min(area / each.area, 1) / length * array(each.loads)
    if roof := variant.roof:
        extent = min(area / spread[-1].area, 1) / length * roof.area_m2
        rows.append(replace(_row(msg("roof"), by_level[-1].tolist()), extent=extent))
    for storey, loads in reversed(list(zip(variant.storeys, by_level.tolist(), strict=False))):
        # α_n is for dwellings and the like; a floor with a ψ_2 of its own is in another category.
        usual = all(floor.psi_2 is None for floor in storey.floors if floor.imposed_kN_m2)
        row = _row(msg("floor over {storey}", storey=storey.name), loads)
        rows.append(replace(row, extent=area / length, floor=f"\0{storey.name}" if usual else None))
    return [*rows, LoadRow(msg("wall, all storeys"), sum(sum(load.own_weights) for load in walls) / length)]
