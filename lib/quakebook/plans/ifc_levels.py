"""The storeys of an IFC model. A wall counts where it stands, wherever the model files it."""

import math
from collections.abc import Iterator
from dataclasses import replace

import shapely
from shapely.affinity import affine_transform
from shapely.geometry.base import BaseGeometry

from quakebook.messages import Message, msg, some, symbols
from quakebook.plans.found import CUT, Found, Level, Strip, Top, opened, polygons
from quakebook.plans.ifc_file import Model, Solid
from quakebook.plans.ifc_storeys import LOWEST_ROOM, Storey, masonry_at, storeys_of
from quakebook.plans.ifc_walls import Upright, in_storey, is_curved, section, shadow, uprights
from quakebook.plans.joining import walls_from
from quakebook.plans.storey_names import storey_name
from quakebook.plans.strips import extent
from quakebook.structure.drawn.plane import SLACK, joined, without


def found_in(model: Model) -> Found:
    standing = [(wall, list(uprights(wall, model.fillings))) for wall in model.walls]
    every, found = [each for _, own in standing for each in own], Found(remarks=list(_remarks(model, standing)))
    storeys = storeys_of(model, every, found.remarks) if every else []
    attic = highest = None
    while len(storeys) > 1 and _is_under_the_roof(every, storeys[-1]):
        attic = storeys.pop()
    for storey in storeys:
        level = _level(model, every, storey, found.remarks)
        level.is_cellar = storey != storeys[-1] and _is_cellar(storey) and all(each.is_cellar for each in found.levels)
        if level.strips:
            found.levels.append(level)
            highest = storey
        else:
            found.remarks.append(msg("{storey} is left out, since no wall reaches through it.", storey=storey.name))
    if highest:
        found.tops = list(_tops(every, highest.foot + highest.height, 0.3 if attic else 0.5))
    if attic:
        tallest = max(each.whole.bounds[3] for each in every) - attic.foot
        found.attic = Level(attic.name, [], height=round(tallest, 3)) if tallest >= LOWEST_ROOM else None
        message = msg("{storey} has no floor on its walls. They are taken as gables and parapets.", storey=attic.name)
        found.remarks.append(message)
    return found


def _level(model: Model, every: list[Upright], storey: Storey, remarks: list[Message]) -> Level:
    name, foot, height = storey
    pieces = [list(in_storey(each, foot, height)) for each in every]
    cuts = [
        shapely.union_all([_cut(wall, foot + z + 0.0037) for wall in model.walls])
        for z in (min(CUT, 0.9 * height), 0.8 * height)
    ]
    strips = walls_from([_checked(strip, cuts) for own in pieces for strip in own])
    band = shapely.box(0, foot + 0.4, 1e4, foot + height - 0.4)
    lost = (
        each.name
        for each, own in zip(every, pieces, strict=True)
        if not own and each.whole.intersection(band).area > 0.3
    )
    if names := some(lost, 20):
        message = msg(
            "{storey}: these walls fill too little of its height, and are missing there with their weight: {names}.",
            storey=name,
            names=names,
        )
        remarks.append(message)
    if height < LOWEST_ROOM:
        message = msg(
            "{storey} is only {height:.2f} m high. If it is a footing or a split level, mend the storeys.",
            storey=name,
            height=height,
        )
        remarks.append(message)
    return Level(name, strips, cuts[0], height=round(height, 3), slabs=_slabs(model, foot + height))


def _checked(strip: Strip, cuts: list[BaseGeometry]) -> Strip:
    """A footprint has the plinth and the cornice in it."""
    piers = without((0.0, strip.axis.length), [(each.left, each.right) for each in strip.voids])
    shape = shapely.union_all([strip.between(*each) for each in piers])
    for cut in cuts:
        parts = polygons(opened(cut.intersection(shape), 2 * SLACK))
        length = sum(high - low for low, high in joined((extent(each, strip.axis) for each in parts), 0))
        mean = sum(each.area for each in parts) / length if length else strip.thickness
        if length > sum(high - low for low, high in piers) / 2 and mean < 0.9 * strip.thickness:
            return replace(strip, unsure=f"{100 * mean:.0f} … {100 * strip.thickness:.0f} cm")
    return strip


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


def _is_cellar(storey: Storey) -> bool:
    named = storey_name(storey.name)
    return named.rank < 0 if named else storey.foot < -1 and abs(storey.foot + storey.height) < 0.5


def _is_under_the_roof(every: list[Upright], storey: Storey) -> bool:
    """Most of its masonry is in walls that are low, or that slope down to less than a room's height."""
    own = [each for each in every if each.whole.bounds[1] < storey.foot + 0.5 < each.whole.bounds[3] + 0.2]
    full = [
        each
        for each in own
        if masonry_at([each], storey.foot + LOWEST_ROOM) > 0.85 * masonry_at([each], storey.foot + 0.25)
    ]
    return masonry_at(full, storey.foot + 0.25) < 0.5 * masonry_at(own, storey.foot + 0.25)


def _piled(every: list[Upright], foot: float) -> list[Upright]:
    """What stands on a wall above this height is part of it."""
    found: list[Upright] = []
    for each in sorted((each for each in every if each.whole.bounds[3] > foot), key=lambda each: each.whole.bounds[1]):
        for index, (strip, whole, *_) in enumerate(found if each.whole.bounds[1] > foot + 0.5 else ()):
            if strip.axis.shared(each.strip.axis, strip.thickness / 2):
                start, end = map(strip.axis.along, each.strip.axis.ends)
                moved = affine_transform(each.whole, [math.copysign(1, end - start), 0, 0, 1, start, 0])
                found[index] = found[index]._replace(whole=whole.union(moved))
                break
        else:
            found.append(each)
    return found


def _tops(every: list[Upright], foot: float, least: float) -> Iterator[Top]:
    for each in _piled(every, foot):
        above = each.whole.intersection(shapely.box(-1, foot, each.strip.axis.length + 1, foot + 100))
        if above.area and (height := above.bounds[3] - foot) > least:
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
