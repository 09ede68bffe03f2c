"""What the masonry of a drawn house must carry: each pier in each storey, and each concentrated load."""

from collections.abc import Iterator

import numpy as np

from quakebook.formulas.arrays import Array, array
from quakebook.structure.drawn.descent import SPREAD, Piece, onto_piers, pieces_of, piers_of
from quakebook.structure.drawn.holding import FreeHeight, Leaf
from quakebook.structure.drawn.load_path import LoadPath, PointLoad, bearing_lever
from quakebook.structure.drawn.loads import OTHER_IMPOSED, REDUCIBLE, by_action, by_storey
from quakebook.structure.drawn.parts import Beam, Column, Panel
from quakebook.structure.drawn.plane import SLACK
from quakebook.structure.members import LEAST_PLATE, BearingPier, Place, PointBearing


def _turning(storey: int, loads: Array, levers: Array) -> Array:
    """For each load: the moment of each action; then the storey's own imposed load from each side, and its moment."""
    imposed = by_storey(loads)[:, storey, [REDUCIBLE, OTHER_IMPOSED]].sum(axis=1) if len(loads) else levers
    sides = [imposed * side * weight for side in (levers > 0, levers < 0) for weight in (1, levers)]
    return np.column_stack([by_action(loads) * levers[:, None], *sides])


def wall_piers(path: LoadPath, panel: Panel, leaves: dict[Leaf, FreeHeight], wind: float) -> Iterator[BearingPier]:
    """``wind`` is the pressure on an outer wall. A piece that reaches over two leaves takes the worse of each."""
    down, received, piers = path.walls[panel], path.received[panel], piers_of(panel)
    turning = received.between(down.borders, _turning(panel.storey, received.pieces()[2], received.levers))
    values = np.column_stack([by_action(down.on_piers), by_action(down.foot), onto_piers(panel, down.middles, turning)])
    passed = np.pad(np.cumsum(values, axis=0), ((1, 0), (0, 0)))
    pieces = pieces_of(panel, [each.start for each in leaves])
    pieces += dict.fromkeys(each for load in path.at_points.get(panel, ()) for each in _under(panel, load, pieces))
    sums = np.diff([np.interp([each[:2] for each in pieces], down.borders, each) for each in passed.T])[..., 0]
    for piece, own in zip(pieces, sums.T.tolist(), strict=True):
        (start, end, gross, pier), free = piece, {leaf: each for leaf, each in leaves.items() if leaf.has(piece)}
        at_end = pier in (piers[0], piers[-1])
        yield BearingPier(
            panel.name,
            path.parts.storeys[panel.storey].name,
            panel.material or "",
            end - start,
            _net_thickness(panel, start, end),
            max(each.buckling for each in free.values()),
            panel.held_edges if len(piers) == 1 else int(at_end and panel.held_edges == 2),
            own[:4],
            own[4:8],
            own[8:12],
            (*own[12:],),
            max(each.moment(wind * gross * leaf.is_exposed) for leaf, each in free.items()),
            Place(panel.name, panel.storey, start, end),
            pier[1] - pier[0],
        )


def _under(panel: Panel, load: PointLoad, pieces: list[Piece]) -> Iterator[Piece]:
    """The length that a concentrated load has spread over at half the height. EN 1996-1-1, 6.1.3."""
    piece = min(pieces, key=lambda each: max(each.start - load.at, load.at - each.end))
    (left, right), reach = piece.pier, (load.plate or LEAST_PLATE)[0] / 2 + SPREAD * panel.height / 2
    at = min(max(load.at, left), right)
    start, end = max(at - reach, left), min(at + reach, right)
    if end - start < right - left - SLACK:
        yield Piece(start, end, piece.gross * (end - start) / (piece.end - piece.start), piece.pier)


def column_pier(path: LoadPath, column: Column, free: FreeHeight) -> BearingPier:
    """Its beams bend it about its weak axis. Those that meet at an angle are taken to turn it the same way."""
    foot, (t, length) = by_action(path.columns[column]).tolist(), sorted((column.width, column.depth))
    points = path.at_points.get(column, [])
    arms = array([_arm(column, each) for each in points]).reshape(-1, 2)
    loads = array([each.loads for each in points]).reshape(-1, len(path.columns[column]))
    heaviest = np.arctan2(*max(arms * by_action(loads)[:, :1], key=np.linalg.norm, default=np.zeros(2))[::-1])
    sides = (np.sign(arms @ [np.cos(heaviest + turn), np.sin(heaviest + turn)]) for turn in (np.pi / 4, -np.pi / 4))
    turning = max(
        (_turning(column.storey, loads, side * np.linalg.norm(arms, axis=1)).sum(axis=0).tolist() for side in sides),
        key=lambda each: abs(each[0]),
    )
    return BearingPier(
        column.name, path.parts.storeys[column.storey].name, column.material or "", length, t, free.buckling, 0,
        [foot[0] - column.weight, *foot[1:]], foot, turning[:4], (*turning[4:],),
        place=Place(column.name, column.storey),
    )  # fmt: skip


def _arm(column: Column, load: PointLoad) -> Array:
    """From its middle to the load. A beam that ends there bears near the face; without a plate, on all of it."""
    source, t, centre = load.source, min(column.width, column.depth), array(column.axis.ends[0])
    if not isinstance(source, Beam):
        return array(source.axis.ends[0]) - centre if isinstance(source, Column) else np.zeros(2)
    axis, at = source.axis, source.axis.along(column.axis.ends[0])
    towards = (at < axis.length - t) - (at > t)
    return array(axis.at(at + towards * bearing_lever(t, load.plate[1] if load.plate else t))) - centre


def _net_thickness(panel: Panel, start: float, end: float) -> float:
    voids = sum(each.depth * max(min(each.right, end) - max(each.left, start), 0.0) for each in panel.recesses)
    return max(panel.width - voids / (end - start), SLACK)


def point_bearings(path: LoadPath) -> Iterator[PointBearing]:
    for member, loads in path.at_points.items():
        for load in (each for each in loads if member.material and each.loads.any()):
            if isinstance(member, Panel):
                yield _on_wall(
                    path, member, load, np.sum([each.loads * _shared(member, load, each) for each in loads], axis=0)
                )
            elif not (isinstance(load.source, Column) and load.source.material):
                yield _on_column(path, member, load)


def _shared(panel: Panel, load: PointLoad, other: PointLoad) -> float:
    """The part of the other's plate that lies on this one's. From opposite faces, both may have room."""
    (along, across), (other_along, other_across) = (each.plate or LEAST_PLATE for each in (load, other))
    if load.lever * other.lever < 0 and across + other_across <= panel.width + SLACK:
        return 0.0
    common = min((along + other_along) / 2 - abs(load.at - other.at), along, other_along)
    return max(common, 0.0) / other_along


def _on_wall(path: LoadPath, panel: Panel, load: PointLoad, loads: Array) -> PointBearing:
    """A load over an opening is taken to the nearest pier; the lintel has its own row."""
    left, right = min(piers_of(panel), key=lambda pier: max(pier[0] - load.at, load.at - pier[1]))
    plate, length = load.plate, panel.axis.length
    half, at = plate[0] / 2 if plate else 0.0, min(max(load.at, left), right)
    reach = max(half, 0.5)
    low, high = max(min(load.at, length) - reach, 0.0), min(max(load.at, 0.0) + reach, length)
    around = by_action(path.received[panel].between(array([0.0, low, high, length]).clip(1e-9, length - 1e-9))).T
    own = by_action(loads)
    # At the wall's very end, the outermost stretch has the load too.
    beside = around[:, [low == 0, True, high == length]].sum(axis=1) - own
    t = _net_thickness(panel, max(at - max(half, 0.05), left), min(at + max(half, 0.05), right))
    return PointBearing(
        Place(panel.name, panel.storey, at, at),
        path.parts.storeys[panel.storey].name,
        load.source.name,
        panel.material or "",
        t,
        panel.height,
        (max(at - half - left, 0.0), max(right - at - half, 0.0)),
        plate and (min(plate[0], right - left), plate[1]),
        own.tolist(),
        (beside.clip(min=0) / ((high - low) * t)).tolist(),
    )


def _on_column(path: LoadPath, column: Column, load: PointLoad) -> PointBearing:
    (t, length), storey = sorted((column.width, column.depth)), path.parts.storeys[column.storey]
    beside = by_action(path.received[column].total - load.loads) / (t * length)
    return PointBearing(
        Place(column.name, column.storey), storey.name, load.source.name, column.material or "", t, storey.height,
        (0.0, 0.0), load.plate and (min(load.plate[0], length), load.plate[1]), by_action(load.loads).tolist(),
        beside.clip(min=0).tolist(),
    )  # fmt: skip
