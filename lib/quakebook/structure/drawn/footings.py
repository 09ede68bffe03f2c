"""The loads on the footings: all of a column, and the worst metre of a wall."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely

from quakebook.building.schema.geometry import Geometry, PadFooting, StripFooting
from quakebook.formulas.arrays import Array, array
from quakebook.messages import Message, msg
from quakebook.structure.drawn import loads as kinds
from quakebook.structure.drawn.descent import SPREAD, spreading
from quakebook.structure.drawn.load_path import LoadPath
from quakebook.structure.drawn.parts import Column, Member, Panel, Storey
from quakebook.structure.drawn.plane import SLACK, Axis, joined
from quakebook.structure.footings import Footing, LoadRow, Strip, TakeDown, design_load, with_reduction
from quakebook.structure.given import Factors
from quakebook.structure.walls import Wall

# For α_n, a floor counts if it brings this part of the greatest floor's imposed load.
_LEAST_FLOOR = 0.25


def on_the_ground(path: LoadPath) -> list[Panel | Column]:
    """Light partitions need no footing."""
    standing = [each for each in path.parts.standing if isinstance(each, Column) or each.is_wall]
    return [each for each in standing if any(not seat.under for seat in path.supports.seats[each])]


def take_downs(
    path: LoadPath, geometry: Geometry, factors: Factors, braced: dict[Panel, list[Wall]]
) -> dict[str, TakeDown]:
    found, grounded, piers = {}, on_the_ground(path), _piers_on(path, braced)
    for member in grounded:
        if (given := member.footing) and geometry.soil:
            pad = given.length_m if isinstance(given, PadFooting) else None
            if isinstance(member, Panel):
                loads, place, strip = _worst_metre(path, member, given, factors)
            else:
                loads, place, lasting = path.columns[member], None, path.at_foot(member).seismic
                strip = Strip(pad or 0.0, (0.0,), (lasting,), lasting)
            strip = replace(
                strip,
                piers=tuple(piers.get(member, ())),
                depth=given.height_m - path.parts.storeys[member.storey].foot,
                neighbours=tuple((other.name, _apart(member, other)) for other in grounded if other is not member),
            )
            sizes = given.width_m, pad, given.depth_m, given.height_m, given.unit_weight_kN_m3
            rows = with_reduction(
                list(_rows(loads, path.parts.storeys)), geometry.imposed_reduction, factors.psi_0_imposed
            )
            found[member.name] = TakeDown(
                Footing(member.name, *sizes, geometry.soil, given.eccentricity_m), rows, place, strip
            )
    return found


def _piers_on(path: LoadPath, braced: dict[Panel, list[Wall]]) -> dict[Member, list[tuple[str, float]]]:
    """The bracing piers, by the members that bring them to the ground, each with its share by length."""
    found: dict[Member, list[tuple[str, float]]] = {}
    for panel, pier in (
        (panel, pier) for panel, own in braced.items() if panel.storey == path.parts.base for pier in own
    ):
        middle = panel.axis.along(pier.centre)
        reached = list(grounded_under(path, panel, panel.axis.part(middle - pier.length / 2, middle + pier.length / 2)))
        whole = sum(length for _, length in reached)
        for below in dict.fromkeys(each for each, _ in reached):
            share = sum(length for each, length in reached if each is below) / whole
            found.setdefault(below, []).append((pier.name, share))
    return found


def grounded_under(path: LoadPath, panel: Panel, stretch: Axis) -> Iterator[tuple[Panel, float]]:
    start, end = sorted(map(panel.axis.along, stretch.ends))
    for seat in path.supports.seats[panel]:
        low, high = max(seat.low, start), min(seat.high, end)
        if high - low > SLACK and not seat.under:
            yield panel, high - low
        elif high - low > SLACK and isinstance(seat.under[0], Panel):
            yield from grounded_under(path, seat.under[0], panel.axis.part(low, high))


def _apart(one: Member, other: Member) -> float:
    """Walls that meet settle alike there, so their difference builds up along the one that leads away."""
    gaps = [[a.axis.distance(end) for end in b.axis.ends] for a, b in ((one, other), (other, one))]
    gap, crossing = (
        min(map(min, gaps)),
        shapely.LineString(one.axis.ends).intersects(shapely.LineString(other.axis.ends)),
    )
    return max(min(map(max, gaps)) if crossing or gap <= (one.width + other.width) / 2 else gap, 1.0)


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


def _worst_metre(path: LoadPath, panel: Panel, footing: StripFooting, factors: Factors) -> tuple[Array, Message, Strip]:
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
    place = msg("worst metre at {place}", place=path.parts.axes.place(panel.axis.at(windows[worst].mean())))
    lasting = kinds.by_storey(per_metre)[..., [kinds.WALLS, kinds.FLOORS, kinds.QUASI]].sum(axis=(1, 2))
    along = (*(windows.mean(axis=1) + panel.start).tolist(),)
    strip = Strip(sum(high - low for low, high in grounded), along, (*lasting.tolist(),), kinds.forces(base).seismic)
    return per_metre[worst], place, strip
