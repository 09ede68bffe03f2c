"""The loads on the footings: all of a column, and the worst metre of a wall."""

from collections.abc import Iterator

import numpy as np

from quakebook.building.schema.geometry import Geometry, PadFooting, StripFooting
from quakebook.formulas.arrays import Array, array
from quakebook.messages import Message, msg
from quakebook.structure.drawn import loads as kinds
from quakebook.structure.drawn.descent import SPREAD, spreading
from quakebook.structure.drawn.load_path import LoadPath
from quakebook.structure.drawn.parts import Column, Panel, Storey
from quakebook.structure.drawn.plane import joined
from quakebook.structure.footings import Footing, LoadRow, TakeDown, design_load, with_reduction
from quakebook.structure.given import Factors

# For α_n, a floor counts if it brings this part of the greatest floor's imposed load.
_LEAST_FLOOR = 0.25


def on_the_ground(path: LoadPath) -> list[Panel | Column]:
    """Light partitions need no footing."""
    standing = [each for each in path.parts.standing if isinstance(each, Column) or each.material]
    return [each for each in standing if any(not seat.under for seat in path.supports.seats[each])]


def take_downs(path: LoadPath, geometry: Geometry, factors: Factors) -> dict[str, TakeDown]:
    found = {}
    for member in on_the_ground(path):
        if (given := member.footing) and geometry.soil:
            pad = given.length_m if isinstance(given, PadFooting) else None
            loads, place = (
                _worst_metre(path, member, given, factors)
                if isinstance(member, Panel)
                else (path.columns[member], None)
            )
            sizes = given.width_m, pad, given.depth_m, given.height_m, given.unit_weight_kN_m3
            rows = with_reduction(
                list(_rows(loads, path.parts.storeys)), geometry.imposed_reduction, factors.psi_0_imposed
            )
            found[member.name] = TakeDown(
                Footing(member.name, *sizes, geometry.soil, given.eccentricity_m), rows, place, from_load_path=True
            )
    return found


def _rows(loads: Array, storeys: tuple[Storey, ...]) -> Iterator[LoadRow]:
    values = np.where(loads > 1e-9, loads, 0.0)
    least = _LEAST_FLOOR * kinds.by_storey(values)[:, kinds.REDUCIBLE].max()
    for storey, own in reversed(list(zip(storeys, kinds.by_storey(values).tolist(), strict=True))):
        G, Q, S, W = [own[kind] for kind in (kinds.FLOORS, kinds.REDUCIBLE, kinds.SNOW, kinds.WIND)]
        if G or Q or S or W:
            name = msg("floors and roofs over {storey}", storey=storey.name)
            yield LoadRow(name, G, Q, S, W, floor=storey.name if least <= Q else None)
        if other := own[kinds.OTHER_IMPOSED]:
            yield LoadRow(msg("other imposed loads over {storey}", storey=storey.name), imposed=other)
    yield LoadRow(msg("walls and columns, all storeys"), float(kinds.by_storey(values)[:, kinds.WALLS].sum()))


def _worst_metre(path: LoadPath, panel: Panel, footing: StripFooting, factors: Factors) -> tuple[Array, Message]:
    """All loads spread on through the footing, and what the openings have moved aside also through their parapet."""
    down, grounded = path.walls[panel], joined(seat[:2] for seat in path.supports.seats[panel] if not seat.under)
    parapet = min((opening.bottom for opening in panel.openings), default=0.0)
    shallow = spreading(down.borders, grounded, SPREAD * footing.height_m)
    base = shallow @ down.foot
    if down.if_solid is not None and parapet:
        deep = spreading(down.borders, grounded, SPREAD * (footing.height_m + parapet))
        base += (deep - shallow) @ (down.foot - down.if_solid)
    passed = np.pad(np.cumsum(base, axis=0), ((1, 0), (0, 0)))
    windows = array(
        [
            (start, start + length)
            for low, high in grounded
            for length in [min(1.0, high - low)]
            for start in np.unique(np.clip([down.borders, down.borders - length], low, high - length))
        ]
    )
    sums = array([np.interp(windows, down.borders, each) for each in passed.T])
    per_metre = ((sums[..., 1] - sums[..., 0]) / (windows[:, 1] - windows[:, 0])).T
    weights = [design_load([LoadRow("", *kinds.forces(unit)[:4])], factors) for unit in np.eye(len(kinds.KINDS))]
    totals = kinds.by_storey(per_metre).sum(axis=1) @ weights
    worst = int(np.argmax(totals >= totals.max() * (1 - 1e-9)))
    return per_metre[worst], msg(
        "worst metre at {place}", place=path.parts.axes.place(panel.axis.at(windows[worst].mean()))
    )
