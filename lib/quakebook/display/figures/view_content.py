"""What was understood of a drawn house: each wall in elevation, and the whole in space."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

import shapely

from quakebook.display.figures import house_views as views
from quakebook.display.figures.house_plan import Outline
from quakebook.display.figures.house_views import Elevations, Face, Solid, WallElevation
from quakebook.messages import msg, some
from quakebook.structure.drawn.house import DrawnHouse
from quakebook.structure.drawn.parts import Crown, Member, Panel, Parts
from quakebook.structure.drawn.plane import Axis, steps
from quakebook.typeset.blocks import Block, Figure

_LEAST_ROW_WIDTH = 52.0
_FLOOR, _ROOF, _WINDOW, _CUT, _STEEL = "#e8dcc4", "#b3261e22", "#3d5a73", "#595959", "#b3261e"


def _box(left: float, right: float, bottom: float, top: float) -> Outline:
    return _rounded([(left, bottom), (right, bottom), (right, top), (left, top)])


def _rounded(points: Iterable[tuple[float, float]]) -> Outline:
    return tuple((round(x, 3), round(y, 3)) for x, y in points)


def _crown(crown: Crown, foot: float) -> Outline:
    return _rounded([(crown.left, foot), *((along, foot + z) for along, z in crown.profile), (crown.right, foot)])


def elevations(house: DrawnHouse) -> Iterator[Block]:
    parts, by_name = house.path.parts, dict[str, list[Panel]]()
    for panel in (each for each in parts.panels if each.is_wall):
        by_name.setdefault(panel.name, []).append(panel)
    walls = [_elevation(house, panels) for panels in by_name.values()]
    width, rows = max(_LEAST_ROW_WIDTH, *(wall.length + views.GAP for wall in walls)), [list[WallElevation]()]
    for wall in walls:
        if sum(each.length + views.GAP for each in (*rows[-1], wall)) > width:
            rows.append([])
        rows[-1].append(wall)
    levels = tuple((storey.name, storey.foot) for storey in parts.storeys if not storey.attic)
    for row in rows:
        caption = msg(
            "Elevations, each with its start on the left and its thicknesses in cm: {walls}",
            walls=some(wall.name for wall in row),
        )
        yield Figure(caption, views.wall_elevations, Elevations(tuple(row), levels, width))


def _elevation(house: DrawnHouse, panels: list[Panel]) -> WallElevation:
    storeys, length, shapes = house.path.parts.storeys, panels[0].axis.length, list[tuple[str, Outline]]()
    for panel in panels:
        foot, axis = storeys[panel.storey].foot, panel.axis
        top = foot + panel.height
        shapes.append(("masonry", _box(0, length, foot, top)))
        for pier in () if house.skeleton else house.braced.get(panel, ()):
            middle, half = axis.along(pier.centre), pier.length / 2
            shapes.append(("pier", _box(max(middle - half, 0), min(middle + half, length), foot + 0.04, top - 0.04)))
        shapes += (("recess", _box(each.left, each.right, foot, top)) for each in panel.recesses)
        shapes += (("opening", _box(o.left, o.right, foot + o.bottom, foot + o.top)) for o in panel.openings)
        shapes += (("masonry", _crown(each, top)) for each in panel.crowns)
        for seat in house.path.supports.seats[panel]:
            if panel.footing and not seat.under:
                shapes.append(("footing", _box(seat.low, seat.high, foot - panel.footing.height_m, foot)))
    sizes = _rounded((storeys[panel.storey].foot + panel.height / 2, panel.width) for panel in panels)
    return WallElevation(panels[0].name, round(length, 3), tuple(shapes), sizes)


def whole_house(house: DrawnHouse) -> list[Block]:
    parts = house.path.parts
    solids = [solid for member in parts.members for solid in _member_solids(parts, member)]
    for floor in parts.floors:
        storey, is_roof = parts.storeys[floor.storey], floor.kind == "roof"
        for shape in shapely.get_parts(floor.shape):
            corners = tuple((*corner, storey.foot + storey.height) for corner in _rounded(shape.exterior.coords))
            colour = _ROOF if is_roof else _FLOOR + "b0" * storey.attic
            solids.append(Solid(2 * floor.storey + 1, (-1e9 * is_roof, 0.0), (Face(corners, colour),)))
    caption = msg("The house, seen from the side of low x and y. A roof is drawn flat, at the level where it counts")
    return [Figure(caption, views.axonometric, tuple(solids))]


def _member_solids(parts: Parts, member: Member) -> Iterator[Solid]:
    storey, axis, layer = parts.storeys[member.storey], member.axis, 2 * member.storey
    foot, top = storey.foot, storey.foot + storey.height
    if not isinstance(member, Panel):
        body, bottom = (axis, top - 0.3) if axis.length else (axis.part(-member.width / 2, member.width / 2), foot)
        yield _slice(
            body, 0.0, member.width, [(0, bottom), (0, top), (body.length, top), (body.length, bottom)], layer, _STEEL
        )
        return
    top = foot + member.height
    shade = round(175 + 45 * abs(axis.cos) - 35 * storey.cellar)
    colour = f"#{shade:02x}{shade:02x}{shade:02x}" if member.is_wall else "#d9b877"
    # Short slices, so that painting from the back is right where walls meet.
    borders = steps([0.0, axis.length, *(place for each in member.openings for place in each[1:3])], 1.6).tolist()
    for left, right in pairwise(borders):
        holes = [
            _box(left, right, foot + o.bottom, foot + o.top)
            for o in member.openings
            if o.left < (left + right) / 2 < o.right
        ]
        outline = [(left, foot), (left, top), (right, top), (right, foot)]
        yield _slice(axis, member.offset, member.width, outline, layer, colour, holes)
    for crown in member.crowns:
        yield _slice(axis, member.offset, crown.thickness, list(_crown(crown, top)), layer + 2, colour)


def _slice(
    axis: Axis,
    offset: float,
    width: float,
    outline: list[tuple[float, float]],
    layer: int,
    colour: str,
    holes: Iterable[Outline] = (),
) -> Solid:
    """An outline in the wall's plane, from its foot over its top to its foot, made as thick as the wall."""
    near, far = sorted((offset - width / 2, offset + width / 2), key=lambda side: views.depth(*axis.at(0, side)))

    def face(points: Iterable[tuple[float, float, float]], tone: str) -> Face:
        return Face(tuple((*_rounded([axis.at(along, side)])[0], round(z, 3)) for along, side, z in points), tone)

    rim = [
        face([(a, near, low), (b, near, high), (b, far, high), (a, far, low)], colour if a == b else _CUT)
        for (a, low), (b, high) in sorted(pairwise(outline), key=lambda edge: edge[0][0] != edge[1][0])
        if (a, low) != (b, high)
    ]
    front = [
        face([(along, near, z) for along, z in each], tone)
        for each, tone in ((outline, colour), *((h, _WINDOW) for h in holes))
    ]
    return Solid(layer, _rounded([axis.at((outline[0][0] + outline[-1][0]) / 2)])[0], (*rim, *front))
