"""The walls of one storey of a drawing: from hatches, from faces and outlines, or from axes."""

from collections.abc import Iterator
from dataclasses import replace
from functools import reduce

import shapely
from shapely.geometry.base import BaseGeometry

from quakebook.messages import Message, msg, some
from quakebook.plans.dxf_choices import DOOR, WINDOW
from quakebook.plans.dxf_file import Drawn, Label, lines_of
from quakebook.plans.faces import GRID, segments, wall_area
from quakebook.plans.found import (
    NOTHING,
    SHORTEST,
    THICKEST,
    THINNEST,
    Level,
    Strip,
    Void,
    closed,
    opened,
    place,
    polygons,
)
from quakebook.plans.inner_lines import with_inner_lines, without_windows
from quakebook.plans.joining import walls_from
from quakebook.plans.strips import extent, strips_in
from quakebook.plans.symbols import WIDEST_BARE_GAP, Openings, Symbol
from quakebook.structure.drawn.plane import SLACK

_LARGEST_FLUE = 0.35
_WIDEST_LEAF = 1.3
# Only for the picture and for the junctions; the file gets a gap.
_UNKNOWN_THICKNESS = 0.2


def level_of(
    name: str,
    walls: list[Drawn],
    symbols: list[Drawn],
    labels: list[Label],
    thickness: float | None,
    remarks: list[Message],
) -> Level:
    lines = [each for each in walls if not each.is_hatch and each.width < THINNEST]
    drawn = lines_of(lines)
    region, is_hatched = _region(walls, lines, symbols) if thickness is None else (NOTHING, False)
    loose = drawn.difference(region.buffer(SLACK))
    flues = [
        ring for each in polygons(region) for ring in map(shapely.Polygon, each.interiors) if ring.area < _LARGEST_FLUE
    ]
    strips = [each for each in strips_in(shapely.union_all([region, *flues])) if not _is_joinery(each, loose)]
    if loose.length > 0.8 * drawn.length and loose.length > region.length:
        strips += _axes(lines, thickness)
        if thickness is None:
            remarks.append(
                msg(
                    "{storey}: the lines close no walls, so they are taken as axes, with a gap for the thickness.",
                    storey=name,
                )
            )
    elif (length := shapely.union_all(loose).length) > 0.5:
        places = some(
            (place(each) for each in sorted(shapely.get_parts(shapely.line_merge(loose)), key=lambda e: -e.length)), 3
        )
        remarks.append(
            msg(
                "{storey}: {length:.1f} m of lines on the walls' layers close no wall and are dropped, as at "
                "{places}. Such is a wall with one face drawn, or without a hatch where most have one.",
                storey=name,
                length=length,
                places=places,
            )
        )
    if any(each.is_curved for each in walls):
        remarks.append(msg("{storey}: curves are taken as chords.", storey=name))
    openings = Openings(list(_symbols(symbols)), labels)
    inner = NOTHING if is_hatched else lines_of([*lines, *symbols]).intersection(region.buffer(-SLACK / 2))
    strips = walls_from(
        without_windows(strips), openings.in_gap, lambda own: with_inner_lines(openings.cut_into(own), inner)
    )
    if bare := sum(void.kind == "opening" for each in strips for void in each.voids):
        remarks.append(
            msg(
                "{storey}: {count} openings are taken from gaps of up to {most:g} m, or from lines within a wall.",
                storey=name,
                count=bare,
                most=WIDEST_BARE_GAP,
            )
        )
    return Level(name, [_with_flues(each, flues) for each in strips], region, lines_of([*lines, *symbols]))


def _is_joinery(strip: Strip, loose: BaseGeometry) -> bool:
    """A door's leaf, or a window in a wall that has only one face drawn: that line runs into both of its ends."""
    length = strip.axis.length
    if length > _WIDEST_LEAF:
        return False
    beyond = (strip.between(-0.3, 0), strip.between(length, length + 0.3))
    return strip.thickness < 0.06 or all(loose.intersection(each.buffer(SLACK)).length > 0.25 for each in beyond)


def _region(walls: list[Drawn], lines: list[Drawn], symbols: list[Drawn]) -> tuple[BaseGeometry, bool]:
    """Where most walls are hatched, what is not is a parapet or a window."""
    wide = [
        shapely.LineString(each.parts[0]).buffer(each.width / 2, cap_style="flat", join_style="mitre")
        for each in walls
        if each.width >= THINNEST
    ]
    hatched = shapely.union_all([*wide, *(_hatched(each) for each in walls if each.is_hatch)], grid_size=GRID)
    outlined = wall_area([each.parts[0] for each in lines], [part for each in symbols for part in each.parts])
    is_hatched = hatched.area > 0.5 * outlined.area
    region = closed(hatched if is_hatched else outlined.union(hatched), 4 * GRID)
    return region.difference(opened(region, 1.5 * THICKEST)), is_hatched


def _hatched(hatch: Drawn) -> BaseGeometry:
    rings = (shapely.make_valid(shapely.Polygon(each), method="structure") for each in hatch.parts if len(each) > 2)
    return reduce(BaseGeometry.symmetric_difference, (each for each in rings if each.area), NOTHING)


def _axes(lines: list[Drawn], thickness: float | None) -> Iterator[Strip]:
    for each in lines:
        unsure = "" if thickness else each.layer
        axes = (axis for axis in segments(each.parts) if axis.length >= SHORTEST)
        yield from (Strip(axis, thickness or _UNKNOWN_THICKNESS, unsure=unsure) for axis in axes)


def _symbols(entities: list[Drawn]) -> Iterator[Symbol]:
    """An inserted block is one. Loose lines are one as far as they touch."""
    blocks: dict[object, list[Drawn]] = {}
    for each in entities:
        blocks.setdefault(each.block, []).append(each)
    for own in blocks.values():
        shapes = [lines_of([each]) for each in own]
        name, tree = own[0].block[0] if own[0].block else "", shapely.STRtree(shapes)
        is_one = own[0].block and shapely.minimum_bounding_radius(shapely.union_all(shapes)) < 3.5
        areas = (
            [shapely.union_all(shapes).convex_hull]
            if is_one
            else polygons(shapely.union_all(shapely.buffer(shapes, 0.03, quad_segs=2)))
        )
        for area in areas:
            members = tree.query(area, "intersects").tolist()
            names = f"{name} {' '.join(own[at].layer for at in members)}"
            is_door = DOOR.search(names) or (any(own[at].is_curved for at in members) and not WINDOW.search(names))
            yield Symbol(shapely.union_all([shapes[at] for at in members]), "door" if is_door else "window")


def _with_flues(strip: Strip, holes: list[shapely.Polygon]) -> Strip:
    inner = strip.shape.buffer(-SLACK / 2)
    spans = ((extent(each, strip.axis), each.area) for each in holes if inner.covers(each))
    flues = (Void(low, high, "flue", depth=area / (high - low)) for (low, high), area in spans)
    return replace(strip, voids=(*strip.voids, *(each for each in flues if each.depth >= SLACK)))
