"""Where the storeys of an IFC model lie. Its own list of them is often wrong, so the walls have their say."""

from collections.abc import Iterator
from itertools import pairwise
from statistics import median, median_low
from typing import NamedTuple

import shapely

from quakebook.messages import Message, msg
from quakebook.plans.found import CUT
from quakebook.plans.ifc_file import Model
from quakebook.plans.ifc_walls import Upright

LOWEST_ROOM = 2.0
_NEAR = 1.0


class Storey(NamedTuple):
    name: str
    foot: float
    height: float


def storeys_of(model: Model, walls: list[Upright], remarks: list[Message]) -> list[Storey]:
    levels = _of_the_filed_walls(model, remarks)
    most = max(masonry_at(walls, z + CUT) for z in {round(each.whole.bounds[1], 1) for each in walls})
    for name, z in _further(model, walls, most):
        is_new = name not in levels and all(abs(z - other) > LOWEST_ROOM for other in levels.values())
        if is_new and masonry_at(walls, z + CUT) > 0.2 * most:
            levels[name] = z
    for name, z in levels.items():
        if z != model.storeys.get(name):
            remarks.append(msg("{storey} is taken to lie where its walls stand, at z = {z:.2f} m.", storey=name, z=z))
    ordered = sorted(levels.items(), key=lambda item: item[1])
    last = max(levels.values(), default=0.0)
    usual = median_low([top for each in walls if (top := each.whole.bounds[3]) > last + 0.3] or [last + 0.3])
    stated = [z for z in model.storeys.values() if z > last + LOWEST_ROOM and abs(z - usual) < 0.6]
    top = min(stated or [z for z in _large_slabs(model, walls) if 0 <= z - usual < 0.6] or [usual])
    return [Storey(name, foot, above - foot) for (name, foot), (_, above) in pairwise([*ordered, ("", top)])]


def masonry_at(walls: list[Upright], z: float) -> float:
    line = shapely.LineString([(0, z), (1e4, z)])
    return sum(each.whole.intersection(line).length * each.strip.thickness for each in walls)


def _of_the_filed_walls(model: Model, remarks: list[Message]) -> dict[str, float]:
    feet: dict[str, list[float]] = {}
    for wall in (each for each in model.walls if each.storey):
        feet.setdefault(wall.storey, []).append(float(wall.triangles[:, :, 2].min()))
    levels: dict[str, float] = {}
    for name, own in sorted(feet.items(), key=lambda item: -len(item[1])):
        stated = model.storeys.get(name, median(own))
        z = stated if sum(abs(each - stated) < _NEAR for each in own) >= len(own) / 4 else median_low(own)
        if twin := next((other for other, at in levels.items() if abs(at - z) < _NEAR), None):
            message = msg(
                "{storey} lies at the level of {other}, and is taken as one with it.", storey=name, other=twin
            )
            remarks.append(message)
        else:
            levels[name] = z
    return levels


def _further(model: Model, walls: list[Upright], most: float) -> Iterator[tuple[str, float]]:
    """Storeys that have no wall filed under them, and then heights at which much masonry or a large slab starts."""
    yield from model.storeys.items()
    heights = []
    for z in sorted({round(each.whole.bounds[1], 2) for each in walls}):
        starting = [each for each in walls if abs(each.whole.bounds[1] - z) < 0.3]
        heights += [z] if masonry_at(starting, z + CUT) > 0.3 * most else []
    yield from ((f"{z:+.2f} m", z) for z in (*heights, *_large_slabs(model, walls)))


def _large_slabs(model: Model, walls: list[Upright]) -> Iterator[float]:
    """The tops of the flat ones."""
    plan = shapely.MultiPoint([end for each in walls for end in each.strip.axis.ends]).convex_hull
    for corners in (each.triangles.reshape(-1, 3) for each in model.slabs):
        low, high = float(corners[:, 2].min()), float(corners[:, 2].max())
        is_large = shapely.MultiPoint(corners[:, :2]).convex_hull.intersection(plan).area > 0.3 * plan.area
        if high - low < 0.8 and is_large:
            yield round(high, 2)
