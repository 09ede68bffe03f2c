"""Plans and elevations of a drawn house, coloured by utilisation."""

import math
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, NamedTuple

from quakebook.messages import Message, msg, symbols
from quakebook.structure.masses import Point
from quakebook.structure.members import Place
from quakebook.typeset.blocks import Block, Figure
from quakebook.typeset.canvas import INK, RED, as_svg, bare, blank_figure, legend, shortened, styled

if TYPE_CHECKING:
    from quakebook.structure.drawn.house import DrawnHouse
    from quakebook.structure.drawn.parts import Part

# The upper end of each band with its colour; they also differ in grey.
BANDS = ((0.5, "#cfe3f3"), (0.8, "#74a9d3"), (1.0, "#e8a33d"), (math.inf, RED))
_ACROSS, _MOST_WALLS = 3, 6


class Shape(NamedTuple):
    """Without a band it is background, and with −1 a hole."""

    outline: tuple[Point, ...]
    band: int | None = None


class Patch(NamedTuple):
    """A stretch of a wall between two levels, or with ``on_top`` what stands on it."""

    place: Place
    utilisation: float
    storeys: int = 1
    on_top: str | None = None


def band_of(utilisation: float) -> int:
    return next(index for index, (most, _) in enumerate(BANDS) if utilisation <= most)


def _draw(views: tuple[tuple[str, tuple[Shape, ...]], ...]) -> str:
    from matplotlib.collections import PolyCollection
    from matplotlib.patches import Rectangle

    across, rows = min(len(views), _ACROSS), math.ceil(len(views) / _ACROSS)
    with styled():
        figure = blank_figure(height := 2.0 * rows + 0.3)
        figure.subplots_adjust(0.01, 0.3 / height, 0.99, 1 - 0.2 / height, 0.06, 0.14)
        for index, (title, shapes) in enumerate(views, start=1):
            axes, bands = figure.add_subplot(rows, across, index), [each.band for each in shapes]
            colours = ["#e9e9e9" if band is None else "white" if band < 0 else BANDS[band][1] for band in bands]
            edges = ["#bbbbbb" if band is None else INK for band in bands]
            axes.add_collection(PolyCollection([each.outline for each in shapes], fc=colours, ec=edges, lw=0.25))
            axes.autoscale_view()
            axes.set_title(shortened(title, 36), y=1, pad=2)
            bare(axes)
        texts = [*(symbols("η ≤ {most:.1f}", most=most) for most, _ in BANDS[:-1]), symbols("η > 1")]
        keys = [
            (Rectangle((0, 0), 1, 1, fc=colour, ec=INK, lw=0.25), text)
            for (_, colour), text in zip(BANDS, texts, strict=True)
        ]
        legend(figure, keys, loc="lower center", ncols=len(keys))
        return as_svg(figure)


def _in_plan(house: "DrawnHouse", part: "Part", place: Place | None = None, width: float = 0.0) -> tuple[Point, ...]:
    from quakebook.structure.drawn.parts import Column, Floor, Member

    if isinstance(part, Floor):
        corners = [(x, y) for x, y, *_ in part.outline.exterior.coords]
    else:
        assert isinstance(part, Member)
        width, axis = max(width or part.width, 0.25), part.axis
        stretch = (
            (-width / 2, width / 2)
            if isinstance(part, Column)
            else (place.start, place.end)
            if place and place.end
            else (0, axis.length)
        )
        corners = axis.part(*stretch).outline(width, getattr(part, "offset", 0.0))
    return tuple(map(house.path.parts.axes.to_file, corners))


def outline_of(house: "DrawnHouse", place: Place, width: float = 0.0) -> tuple[Point, ...]:
    parts = house.path.parts
    every: tuple[Part, ...] = (*parts.members, *parts.floors)
    return _in_plan(house, next(each for each in every if (each.name, each.storey) == place[:2]), place, width)


def plans(
    caption: Message, house: "DrawnHouse | None", patches: Iterable[Patch], widths: dict[str, float] | None = None
) -> Iterator[Block]:
    """One for each storey that has any. The worst lies on top."""
    if house is None:
        return
    parts, views = house.path.parts, dict[int, list[Shape]]()
    for each in sorted(patches, key=lambda each: each.utilisation):
        if (storey := each.place.storey) not in views:
            views[storey] = [Shape(_in_plan(house, part)) for part in parts.panels if part.storey == storey]
        outline = outline_of(house, each.place, (widths or {}).get(each.place.part, 0.0))
        views[storey].append(Shape(outline, band_of(each.utilisation)))
    if views:
        yield Figure(caption, _draw, tuple((parts.storeys[key].name, (*views[key],)) for key in sorted(views)))


def elevations(caption: Message, house: "DrawnHouse | None", patches: Iterable[Patch]) -> Iterator[Block]:
    """Of the walls that are used most."""
    ranked = sorted(patches, key=lambda each: round(each.utilisation, 6))
    walls = {each.name for each in house.path.parts.panels} if house else set()
    names = [name for name in dict.fromkeys(each.place.part for each in reversed(ranked)) if name in walls][
        :_MOST_WALLS
    ]
    if house and names:
        views = tuple(
            (name, (*_elevation(house, name, [each for each in ranked if each.place.part == name]),)) for name in names
        )
        yield Figure(msg("{caption}; the walls that are used most", caption=caption), _draw, views)


def _elevation(house: "DrawnHouse", name: str, patches: list[Patch]) -> Iterator[Shape]:
    def box(left: float, right: float, low: float, high: float) -> tuple[Point, ...]:
        return (left, low), (right, low), (right, high), (left, high)

    storeys, panels = house.path.parts.storeys, [each for each in house.path.parts.panels if each.name == name]
    feet = [*(each.foot for each in storeys), storeys[-1].foot + storeys[-1].height]
    yield from (Shape(box(0, each.axis.length, *feet[each.storey : each.storey + 2])) for each in panels)
    for (_, storey, start, end), utilisation, count, on_top in patches:
        if on_top is None:
            yield Shape(box(start, end, feet[storey], feet[storey + count]), band_of(utilisation))
    for panel in panels:
        foot, top = feet[panel.storey : panel.storey + 2]
        yield from (
            Shape(box(each.left, each.right, foot + each.bottom, foot + each.top), -1) for each in panel.openings
        )
        for crown in panel.crowns:
            own = [band_of(each.utilisation) for each in patches if each.on_top == (crown.name or crown.kind)]
            outline = ((crown.left, top), *((x, top + z) for x, z in crown.profile), (crown.right, top))
            yield Shape(outline, max(own, default=None))
