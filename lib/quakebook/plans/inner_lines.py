"""Lines within a wall that is drawn by its faces: the frames and jambs of windows, or a second leaf."""

from dataclasses import replace

import shapely
from shapely.geometry.base import BaseGeometry

from quakebook.messages import msg
from quakebook.plans.faces import segments
from quakebook.plans.found import Strip, Void
from quakebook.plans.strips import extent
from quakebook.plans.symbols import WIDEST_BARE_GAP
from quakebook.structure.drawn.plane import SLACK, Axis, Stretch, joined
from quakebook.typeset.text import plain

_NARROWEST, _WIDEST = 0.4, 3.5
_MARGIN = 0.03


def without_windows(strips: list[Strip]) -> list[Strip]:
    """A short and thin piece between two thick ones is a window or its parapet."""
    tree = shapely.STRtree([each.shape for each in strips])

    def is_thicker_at(strip: Strip, along: float) -> bool:
        near = (strips[at] for at in tree.query(shapely.Point(strip.axis.at(along)), "intersects"))
        return any(each.axis.runs_with(strip.axis) and 0.7 * each.thickness > strip.thickness for each in near)

    def is_window(strip: Strip) -> bool:
        beyond = (-2 * SLACK, strip.axis.length + 2 * SLACK)
        return strip.axis.length <= WIDEST_BARE_GAP and all(is_thicker_at(strip, each) for each in beyond)

    return [each for each in strips if not is_window(each)]


def with_inner_lines(strips: list[Strip], lines: BaseGeometry) -> list[Strip]:
    tree = shapely.STRtree([each.shape for each in strips])
    found = []
    for strip in strips:
        others = (strips[at] for at in tree.query(strip.shape, "intersects") if strips[at] is not strip)
        known = [extent(each.shape.intersection(strip.shape), strip.axis) for each in others]
        known += [(each.left, each.right) for each in strip.voids]
        core = strip.shape.buffer(-_MARGIN, join_style="mitre")
        inner = () if core.is_empty or lines.is_empty else shapely.get_parts(lines.intersection(core))
        found.append(_read(strip, segments([shapely.get_coordinates(each) for each in inner]), known))
    return found


def _read(strip: Strip, lines: list[Axis], known: list[Stretch]) -> Strip:
    """``known`` are its junctions and openings, where lines mean nothing new."""

    def span(line: Axis) -> Stretch:
        low, high = sorted(map(strip.axis.along, line.ends))
        return low, high

    def is_free(low: float, high: float) -> bool:
        return not any(start - 0.1 <= (low + high) / 2 <= end + 0.1 for start, end in known)

    along = joined([span(each) for each in lines if each.runs_with(strip.axis)], SLACK)
    if any(high - low > _WIDEST for low, high in along):
        return replace(strip, unsure=plain(msg("a line runs within the wall")))
    windows = [each for each in along if each[1] - each[0] >= _NARROWEST and is_free(*each)]
    known = [*known, *windows]
    across = (span(e) for e in lines if not e.runs_with(strip.axis) and e.length > strip.thickness - 3 * _MARGIN)
    jambs = [(low + high) / 2 for low, high in joined(across, SLACK) if is_free(low, high)]
    pairs = list(zip(jambs[::2], jambs[1::2], strict=True)) if len(jambs) % 2 == 0 else []
    windows += [each for each in pairs if _NARROWEST <= each[1] - each[0] <= _WIDEST]
    taken = [(each.left, each.right) for each in strip.voids]
    new = [(low, high) for low, high in joined(windows, 0) if not any(low < b and a < high for a, b in taken)]
    return replace(strip, voids=(*strip.voids, *(Void(*each) for each in new)))
