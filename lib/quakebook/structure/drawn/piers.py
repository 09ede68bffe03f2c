"""What the masonry of a drawn house must carry: each pier in each storey, and each concentrated load."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from quakebook.formulas.arrays import Array, array
from quakebook.structure.drawn.descent import onto_piers, piers_of
from quakebook.structure.drawn.holding import Holding, stacks
from quakebook.structure.drawn.load_path import LoadPath, PointLoad
from quakebook.structure.drawn.loads import OTHER_IMPOSED, REDUCIBLE, by_action, by_storey
from quakebook.structure.drawn.parts import Column, Panel
from quakebook.structure.drawn.plane import SLACK, steps
from quakebook.structure.members import BearingPier, Place, PointBearing
from quakebook.structure.mesh import tributary_lengths


def bearing_piers(path: LoadPath, held: dict[Panel, Holding], wind: float) -> Iterator[BearingPier]:
    """``wind`` is the pressure on an outer wall."""
    for stack in stacks(path.parts):
        for index, panel in enumerate(stack):
            yield from _piers(path, panel, _free_height(stack, index, held), wind * held[panel].is_exposed)
    for column in (each for each in path.parts.columns if each.material):
        foot, storey = by_action(path.columns[column]).tolist(), path.parts.storeys[column.storey]
        t, length = sorted((column.width, column.depth))
        top, place = [foot[0] - column.weight, *foot[1:]], Place(column.name, column.storey)
        yield BearingPier(
            column.name,
            storey.name,
            column.material or "",
            length,
            t,
            storey.height,
            0,
            top,
            foot,
            [0.0] * 4,
            place=place,
        )


def _free_height(stack: list[Panel], index: int, held: dict[Panel, Holding]) -> float:
    """From one floor that touches it to the next; twice that if its top is free."""
    touched = [at for at, panel in enumerate(stack) if held[panel].touches]
    low, high = (
        max((at + 1 for at in touched if at < index), default=0),
        min((at for at in touched if at >= index), default=None),
    )
    return sum(panel.height for panel in stack[low : None if high is None else high + 1]) * (2 if high is None else 1)


def _at_top(path: LoadPath, panel: Panel) -> Array:
    """For each step: the moment of each action; then the storey's own imposed load from each side, and its moment."""
    received, down = path.received[panel], path.walls[panel]
    loads, levers = received.pieces()[2], received.levers
    imposed = by_storey(loads)[:, panel.storey, [REDUCIBLE, OTHER_IMPOSED]].sum(axis=1) if len(loads) else levers
    sides = [imposed * side * weight for side in (levers > 0, levers < 0) for weight in (1, levers)]
    values = np.column_stack([by_action(loads) * levers[:, None], *sides])
    return onto_piers(panel, down.middles, received.between(down.borders, values))


def _piers(path: LoadPath, panel: Panel, height: float, wind: float) -> Iterator[BearingPier]:
    """A load does not spread along a pier that is longer than it is high, so that is checked in pieces."""
    down, piers = path.walls[panel], piers_of(panel)
    values = np.column_stack([by_action(down.on_piers), by_action(down.foot), _at_top(path, panel)])
    passed = np.pad(np.cumsum(values, axis=0), ((1, 0), (0, 0)))
    for number, ((left, right), gross) in enumerate(
        zip(piers, tributary_lengths(piers, panel.axis.length), strict=True)
    ):
        borders = steps([left, right], panel.height)
        sums = np.diff([np.interp(borders, down.borders, each) for each in passed.T]).T.tolist()
        at_end = number in (0, len(piers) - 1)
        edges = panel.held_edges if len(piers) == 1 else int(at_end and panel.held_edges == 2)
        for (start, end), own in zip(pairwise(borders.tolist()), sums, strict=True):
            yield BearingPier(
                panel.name,
                path.parts.storeys[panel.storey].name,
                panel.material or "",
                end - start,
                _net_thickness(panel, start, end),
                height,
                edges,
                own[:4],
                own[4:8],
                own[8:12],
                (*own[12:],),
                wind * gross * (end - start) / (right - left),
                Place(panel.name, panel.storey, start, end),
                right - left,
            )


def _net_thickness(panel: Panel, start: float, end: float) -> float:
    voids = sum(each.depth * max(min(each.right, end) - max(each.left, start), 0.0) for each in panel.recesses)
    return max(panel.width - voids / (end - start), SLACK)


def point_bearings(path: LoadPath) -> Iterator[PointBearing]:
    for panel, loads in path.on_walls.items():
        together: dict[tuple[float, object], PointLoad] = {}
        for load in loads:
            known = together.get(key := (round(load.at, 2), load.source))
            together[key] = load._replace(loads=load.loads + known.loads) if known else load
        yield from (_bearing(path, panel, load) for load in together.values() if panel.material and load.loads.any())


def _bearing(path: LoadPath, panel: Panel, load: PointLoad) -> PointBearing:
    """A load over an opening is taken to the nearest pier; the lintel has its own row."""
    left, right = min(piers_of(panel), key=lambda pier: max(pier[0] - load.at, load.at - pier[1]))
    source, length = load.source, panel.axis.length
    plate = (source.plate.along_m, source.plate.across_m) if source.plate else None
    if isinstance(source, Column) and source.material and not plate:
        plate = min(source.width, source.depth), min(source.width, source.depth)
    half, at = plate[0] / 2 if plate else 0.0, min(max(load.at, left), right)
    low, high = max(min(load.at, length) - 0.5, 0.0), min(max(load.at, 0.0) + 0.5, length)
    around = by_action(path.received[panel].between(array([0.0, low, high, length]).clip(1e-9, length - 1e-9))).T
    own = by_action(load.loads)
    # At the wall's very end, the outermost stretch has the load too.
    beside = around[:, [low == 0, True, high == length]].sum(axis=1) - own
    t = _net_thickness(panel, max(at - max(half, 0.05), left), min(at + max(half, 0.05), right))
    return PointBearing(
        Place(panel.name, panel.storey, at, at),
        path.parts.storeys[panel.storey].name,
        source.name,
        panel.material or "",
        t,
        panel.height,
        (max(at - half - left, 0.0), max(right - at - half, 0.0)),
        plate and (min(plate[0], right - left), plate[1]),
        own.tolist(),
        (beside.clip(min=0) / ((high - low) * t)).tolist(),
    )
