"""What was understood of a drawn house, in plan. Figures get plain rounded numbers, so that equal ones show once."""

import math
from collections.abc import Iterable, Iterator, Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from quakebook.display.figures.house_plan import Deck, Outline, Region, StoreyDrawing, Tag, storey_plan
from quakebook.messages import msg, symbols
from quakebook.structure.drawn.house import DrawnHouse
from quakebook.structure.drawn.parts import Floor, Member, Panel, Parts
from quakebook.typeset.blocks import Block, Figure

_LEAST_LABELLED_AREA = 6.0


def plans(house: DrawnHouse) -> Iterator[Block]:
    parts = house.path.parts
    for index, storey in enumerate(parts.storeys):
        decks = [floor for floor in parts.floors if floor.storey == index]
        if floors := [floor for floor in decks if floor.kind != "roof"]:
            caption = msg("{storey} with the floors on top of it; each tint goes to one support", storey=storey.name)
            yield Figure(caption, storey_plan, _drawing(house, index, floors))
        if roofs := [floor for floor in decks if floor.kind == "roof"]:
            caption = msg("The roofs on top of {storey}; each tint goes to one support", storey=storey.name)
            yield Figure(caption, storey_plan, _drawing(house, index, roofs))


def wall_kind(house: DrawnHouse, panel: Panel) -> str:
    if not panel.is_wall:
        return "light"
    braces = panel.bracing if house.skeleton else any(each.name == panel.name for each in house.braced)
    return "braces" if braces else "weighs"


def in_file(parts: Parts, points: Iterable[Sequence[float]]) -> Outline:
    return tuple((round(x, 3), round(y, 3)) for x, y in map(parts.axes.to_file, points))


def rings_of(shape: BaseGeometry) -> tuple[Outline, ...]:
    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(shape)))
    return tuple(tuple((round(x, 3), round(y, 3)) for x, y, *_ in ring.coords) for ring in rings)


def _rings(parts: Parts, shape: BaseGeometry) -> tuple[Outline, ...]:
    return tuple(in_file(parts, ring) for ring in rings_of(shape))


def _footprints(members: Iterable[Member]) -> BaseGeometry:
    return shapely.union_all([shapely.Polygon(each.axis.outline(each.width + 1)) for each in members])


def free_spot(parts: Parts, floor: Floor, members: Iterable[Member]) -> tuple[float, float]:
    return _middle(parts, floor.shape.difference(_footprints(members)) or floor.shape)


def _middle(parts: Parts, shape: BaseGeometry) -> tuple[float, float]:
    return in_file(parts, shapely.maximum_inscribed_circle([shape], 0.05)[0].coords)[0]


def _drawing(house: DrawnHouse, storey: int, floors: list[Floor]) -> StoreyDrawing:
    parts, spans = house.path.parts, house.path.supports.spans
    carrying = {support.member for floor in floors for support in spans[floor].supports}
    # Under an attic the masonry is drawn too, since that is where its loads come down.
    members = [each for each in parts.members if each.storey in (storey, min(storey, parts.top)) or each in carrying]
    panels = [each for each in members if isinstance(each, Panel)]
    voids = [
        panel.axis.part(each[0], each[1]).outline(width, panel.offset)
        for panel in panels
        if panel.storey == storey
        for each, width in (*((o[1:], panel.width) for o in panel.openings), *((r, r.depth) for r in panel.recesses))
    ]
    regions = _regions(house, floors)
    footprints, spots = _footprints(members), {floor: free_spot(parts, floor, members) for floor in floors}
    arrows = shapely.MultiPoint([parts.axes.from_file((x, y - 0.3)) for x, y in spots.values()]).buffer(1.4)
    level = next((each for each in house.masses.levels if each.name == parts.storeys[storey].name), None)
    loads = [each.shape for each in parts.loads if each.carrier in floors or each.carrier in members]
    return StoreyDrawing(
        walls=tuple((wall_kind(house, p), in_file(parts, p.axis.outline(p.width, p.offset))) for p in panels),
        voids=tuple(in_file(parts, void) for void in voids),
        beams=tuple(in_file(parts, beam.axis.ends) for beam in parts.beams if beam in members),
        posts=in_file(
            parts, [*(c.axis.ends[0] for c in parts.columns if c in members), *(p for f in floors for p in f.posts)]
        ),
        decks=tuple(
            Deck(floor.name, _rings(parts, floor.shape), spots[floor], arrows_of(parts, floor)) for floor in floors
        ),
        regions=tuple(Region(tint, _rings(parts, shape)) for tint, shape, _ in regions),
        names=tuple(name_tag(parts, each) for each in members),
        areas=tuple(
            Tag(symbols("{area:.1f} m²", area=round(area, 1)), _middle(parts, free))
            for _, shape, area in regions
            if area >= _LEAST_LABELLED_AREA and (free := shape.difference(arrows).difference(footprints.buffer(0.4)))
        ),
        loads=tuple(in_file(parts, shapely.get_coordinates(each.boundary if each.area else each)) for each in loads),
        mass_centre=in_file(parts, [level.centre])[0] if level else None,
    )


def _regions(house: DrawnHouse, floors: list[Floor]) -> list[tuple[int, BaseGeometry, float]]:
    """For each wall, beam or post: its tint, its tributary region, and the area that the load path gives it."""
    found: dict[tuple[Member, object], tuple[list[BaseGeometry], list[float]]] = {}
    for floor in floors:
        span = house.path.supports.spans[floor]
        (shapes, owners), shares = span.regions(), span.of_area()
        for index, support in enumerate(span.supports):
            pieces, areas = found.setdefault((support.member, floor.posts and index), ([], []))
            pieces += shapes[owners == index].tolist()
            areas.append(float(shares.share[shares.support == index].sum()))
    merged = [
        (shapely.union_all(shapely.buffer(pieces, 0.005, join_style="mitre")).simplify(0.01), sum(areas))
        for pieces, areas in found.values()
        if sum(areas) > 0.01
    ]
    return [(tint, shape, area) for tint, (shape, area) in enumerate(merged) if shape.area]


def arrows_of(parts: Parts, floor: Floor) -> tuple[float, ...]:
    spans = () if floor.posts else (0.0, math.pi / 2) if floor.span is None else (floor.span,)
    return tuple(round(span + parts.axes.angle, 6) for span in spans)


def name_tag(parts: Parts, member: Member, *, is_gone: bool = False) -> Tag:
    """Beside it, on the side that faces away from the middle of the house. What replaces it has that side."""
    axis, middle = member.axis, shapely.MultiPoint([p.axis.at(p.axis.length / 2) for p in parts.panels if p.is_wall])
    side = -1 if (axis.left((middle.centroid.x, middle.centroid.y)) > 0) != is_gone else 1
    (at,) = in_file(
        parts, [axis.at(axis.length * (0.5 if axis.length < 15 else 0.35), side * (member.width / 2 + 0.5))]
    )
    return Tag(member.name, at, round(math.atan2(axis.sin, axis.cos) + parts.axes.angle, 6))
