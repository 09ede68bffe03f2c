"""The storeys of an IFC model. A wall counts where it stands, wherever the model files it."""

from collections.abc import Iterator
from itertools import pairwise
from statistics import median
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from quakebook.messages import Message, msg, some, symbols
from quakebook.plans.found import CUT, Found, Level, Top
from quakebook.plans.ifc_file import Model, Solid
from quakebook.plans.ifc_walls import Upright, in_storey, is_curved, section, shadow, uprights
from quakebook.plans.joining import walls_from
from quakebook.plans.storey_names import storey_name

_LOWEST_STOREY, _LOWEST_ROOM = 1.0, 2.0


class _Storey(NamedTuple):
    name: str
    foot: float
    height: float


def found_in(model: Model) -> Found:
    standing = [(wall, list(uprights(wall))) for wall in model.walls]
    every, found = [each for _, own in standing for each in own], Found(remarks=list(_remarks(model, standing)))
    storeys = _storeys(model, found.remarks)
    for storey in storeys:
        name, foot, height = storey
        strips = walls_from([strip for each in every for strip in in_storey(each, foot, height)])
        source = shapely.union_all([_cut(wall, foot + min(CUT, 0.9 * height) + 0.0037) for wall in model.walls])
        level = Level(name, strips, source, height=round(height, 3))
        level.slabs = _slabs(model, foot + height)
        level.is_cellar = storey != storeys[-1] and _is_cellar(storey) and all(each.is_cellar for each in found.levels)
        if found.levels and storey == storeys[-1] and _is_under_the_roof(every, storey):
            tallest = max(each.whole.bounds[3] for each in every) - foot
            found.attic = Level(name, [], source, height=round(tallest, 3)) if tallest >= _LOWEST_ROOM else None
            found.tops = list(_tops(every, foot, 0.0))
            found.remarks.append(
                msg(
                    "{storey} has no floor on its walls. They are taken as gables and parapets, without their "
                    "openings; a gable is a triangle.",
                    storey=name,
                )
            )
        elif level.strips:
            found.levels.append(level)
            found.tops = list(_tops(every, foot + height, 0.5))
        else:
            found.remarks.append(msg("{storey} is left out, since no wall reaches through it.", storey=name))
    return found


def _remarks(model: Model, standing: list[tuple[Solid, list[Upright]]]) -> Iterator[Message]:
    if names := some(model.without_shape, 20):
        yield msg("These walls have no shape that can be read, and are missing: {names}.", names=names)
    if names := some((wall.name for wall, own in standing if not own), 20):
        yield msg(
            "These walls are thinner than 5 cm, thicker than 1.5 m or without two faces, and are dropped: {names}.",
            names=names,
        )
    if names := some((each.name for each in model.walls if any(own is None for own in each.openings)), 20):
        yield msg("These walls have an opening without a shape. Add it yourself: {names}.", names=names)
    if names := some(wall.name for wall, own in standing if is_curved(own)):
        yield msg("These walls are curved, and are taken as chords: {names}.", names=names)
    if counts := tuple(symbols(f"{kind} ({count})") for kind, count in model.others.items() if count):
        yield msg("Not imported: {kinds}.", kinds=counts)


def _storeys(model: Model, remarks: list[Message]) -> list[_Storey]:
    """Those with walls, each at its own level, or where its walls stand if that is far from it."""
    feet: dict[str, list[float]] = {}
    for wall in model.walls:
        feet.setdefault(wall.storey or "?", []).append(float(wall.triangles[:, :, 2].min()))
    levels: dict[str, float] = {}
    for name, own in sorted(feet.items(), key=lambda item: -len(item[1])):
        stated = model.storeys.get(name)
        z = stated if stated is not None and abs(stated - median(own)) < _LOWEST_STOREY else median(own)
        if twin := next((other for other, at in levels.items() if abs(at - z) < _LOWEST_STOREY), None):
            remarks.append(
                msg("{storey} lies at the level of {other}, and is taken as one with it.", storey=name, other=twin)
            )
        else:
            levels[name] = z
            if z != stated:
                remarks.append(
                    msg("{storey} is taken to lie where its walls stand, at z = {z:.2f} m.", storey=name, z=z)
                )
    ordered = sorted(levels.items(), key=lambda item: item[1])
    last = ordered[-1][1]
    tops = [float(each.triangles[:, :, 2].max()) for each in model.walls if each.triangles[:, :, 2].max() > last + 0.3]
    usual = median(tops or [last + 0.3])
    top = min((z for z in model.storeys.values() if z > last + _LOWEST_ROOM and abs(z - usual) < 0.6), default=usual)
    return [_Storey(name, foot, above - foot) for (name, foot), (_, above) in pairwise([*ordered, ("", top)])]


def _is_cellar(storey: _Storey) -> bool:
    named = storey_name(storey.name)
    return named.rank < 0 if named else storey.foot < -1 and abs(storey.foot + storey.height) < 0.5


def _is_under_the_roof(every: list[Upright], storey: _Storey) -> bool:
    """Most of its masonry is low, or slopes."""
    high, whole = 0.0, 0.0
    for each in every:
        if each.whole.bounds[3] > storey.foot + 0.3:
            whole += each.strip.axis.length * each.strip.thickness
            line = shapely.LineString([(0, z := storey.foot + _LOWEST_ROOM), (each.strip.axis.length, z)])
            high += each.whole.intersection(line).length * each.strip.thickness
    return high < 0.5 * whole


def _tops(every: list[Upright], foot: float, least: float) -> Iterator[Top]:
    for each in every:
        above = each.whole.intersection(shapely.box(-1, foot, each.strip.axis.length + 1, foot + 100))
        if above.area and (height := above.bounds[3] - foot) > max(least, 0.3):
            left, _, right, top = above.bounds
            highest = [x for x, z in shapely.get_coordinates(above).tolist() if z > top - 0.01]
            is_gable = above.area < 0.8 * height * (right - left)
            apex = (min(highest) + max(highest)) / 2 - left if is_gable else None
            yield Top(each.strip.stretched(left, right), height if is_gable else above.area / (right - left), apex)


def _cut(wall: Solid, z: float) -> BaseGeometry:
    openings = [section(each, z) for each in wall.openings if each is not None]
    return section(wall.triangles, z).difference(shapely.union_all(openings))


def _slabs(model: Model, z: float) -> BaseGeometry:
    """The flat ones at this level, with their holes."""
    found = []
    for slab in model.slabs:
        heights = slab.triangles[:, :, 2]
        if abs(heights.max() - z) < 0.6 and heights.max() - heights.min() < 0.8:
            holes = [shadow(each[:, :, :2]) for each in slab.openings if each is not None]
            found.append(shadow(slab.triangles[:, :, :2]).difference(shapely.union_all(holes)))
    return shapely.union_all(found)
