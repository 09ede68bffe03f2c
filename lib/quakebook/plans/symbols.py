"""The doors and windows of a drawing: gaps in its walls, symbols, and the sizes written beside them."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Literal, NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from quakebook.plans.dxf_file import Drawn, Label
from quakebook.plans.found import Strip, Void
from quakebook.plans.joining import WIDEST_OPENING
from quakebook.plans.strips import extent

# A gap without a symbol is an opening up to this width. A wider one parts two walls.
WIDEST_BARE_GAP = 2.5
_NARROWEST, _REACH = 0.4, 0.05
# As Austrian plans have it, in cm: 120/200 FPH 85.
_SIZE = re.compile(
    r"(?<![\d.,])(\d{2,3}(?:[.,]\d)?) ?[/x×] ?(\d{2,3}(?:[.,]\d)?)(?:\D{1,8}?(?:PH|BRH)\D{0,3}(\d+(?:[.,]\d+)?))?"
)


class Symbol(NamedTuple):
    shape: BaseGeometry
    kind: Literal["door", "window"]


def is_swing(entity: Drawn) -> bool:
    """A quarter of a circle, with a door's width as its radius."""
    points = entity.parts[0]
    if entity.is_hatch or not entity.is_curved:
        return False
    chord = math.dist(points[0], points[-1])
    return 0.6 < chord / math.sqrt(2) < 1.3 and 1.09 < shapely.LineString(points).length / chord < 1.13


class Openings:
    def __init__(self, symbols: Sequence[Symbol], labels: Sequence[Label]) -> None:
        self.symbols, self.tree = symbols, shapely.STRtree([each.shape for each in symbols])
        self.sizes = [(found, shapely.Point(each.at)) for each in labels if (found := _SIZE.search(each.text))]

    def in_gap(self, strip: Strip, low: float, high: float) -> Void | None:
        if high - low > WIDEST_OPENING:
            return None
        for index in sorted(self.tree.query(strip.between(low, high).buffer(_REACH), "intersects").tolist()):
            start, end = extent(
                self.symbols[index].shape.intersection(strip.between(low, high).buffer(_REACH)), strip.axis
            )
            if end - start > 0.6 * (high - low):
                return Void(low, high, self.symbols[index].kind)
        return Void(low, high) if high - low <= WIDEST_BARE_GAP else None

    def cut_into(self, strips: list[Strip]) -> list[Strip]:
        """A symbol that fills no gap lies on a wall that is drawn through it."""
        tree, voids = shapely.STRtree([each.shape for each in strips]), [list(each.voids) for each in strips]
        for symbol in self.symbols:
            places = []
            for index in tree.query(symbol.shape, "dwithin", _REACH).tolist():
                strip = strips[index]
                if not (touching := symbol.shape.intersection(strip.shape.buffer(_REACH))).is_empty:
                    low, high = extent(touching, strip.axis)
                    is_known = any(min(high, each.right) - max(low, each.left) > _NARROWEST / 2 for each in strip.voids)
                    inside = symbol.shape.intersection(strip.shape).length
                    places.append((is_known, round(inside, 2), high - low, index, low, high))
            is_known, _, width, index, low, high = max(places, default=(True, 0, 0, 0, 0, 0))
            if not is_known and width >= _NARROWEST:
                voids[index].append(Void(low, high, symbol.kind))
        return [
            replace(strip, voids=tuple(self._sized(strip, each) for each in own))
            for strip, own in zip(strips, voids, strict=True)
        ]

    def _sized(self, strip: Strip, void: Void) -> Void:
        """Only a size that has the opening's width is meant for it. A window needs its sill too."""
        shape = strip.between(void.left, void.right)
        for found, at in sorted(self.sizes, key=lambda each: each[1].distance(shape)) if void.kind != "flue" else ():
            width, height, sill = (_metres(each) if each else None for each in found.groups())
            if at.distance(shape) < 1.0 and abs((width or 0) - (void.right - void.left)) < 0.02:
                return void._replace(height=height, sill=sill if sill is not None or void.kind != "door" else 0.0)
        return void


def _metres(text: str) -> float:
    """A sill is written in cm or in m."""
    number = float(text.replace(",", "."))
    return round(number / 100, 3) if number >= 4 else number
