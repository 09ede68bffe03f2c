"""The plans of a drawn house, and where a variant's differ from them. All is compared in the file's coordinates."""

from collections.abc import Iterator
from dataclasses import fields
from itertools import product

import shapely
from shapely.geometry.base import BaseGeometry

from quakebook.display.figures.house_plan import Tag
from quakebook.display.figures.plan_content import arrows_of, free_spot, in_file, name_tag, rings_of
from quakebook.display.figures.sketch import Look, Sketch, sketch
from quakebook.formulas.arrays import array
from quakebook.messages import Value, msg
from quakebook.structure.drawn.parts import Beam, Column, Floor, Member, Panel, Part, Parts
from quakebook.typeset.blocks import Block, Figure

_SLIVER, _THINNEST, _POST = 0.004, 0.15, 0.25


class _Level:
    """A storey with its floors, or with its roofs. Under an attic the masonry is drawn too."""

    def __init__(self, parts: Parts, storey: str, *, roofs: bool) -> None:
        index = next((index for index, each in enumerate(parts.storeys) if each.name == storey), None)
        self.parts = parts
        self.floors = [each for each in parts.floors if each.storey == index and (each.kind == "roof") == roofs]
        self.members = [] if roofs else [each for each in parts.members if each.storey == index]
        is_above = roofs or index is None or index > parts.top
        self.below = [each for each in parts.panels if each.storey == min(index or parts.top, parts.top) and is_above]

    def placed(self, shape: BaseGeometry) -> BaseGeometry:
        return shapely.transform(shape, lambda points: array(in_file(self.parts, points)))

    def outline(self, member: Member, width: float = 0.0, length: float = 0.0) -> BaseGeometry:
        axis, width = member.axis, width or member.width or _THINNEST
        if isinstance(member, Column):
            axis = axis.part(-(length or width) / 2, (length or width) / 2)
            width = width if length else member.depth
        return shapely.Polygon(in_file(self.parts, axis.outline(width, getattr(member, "offset", 0.0))))

    def voids(self, panel: Panel) -> BaseGeometry:
        cuts = (*((each[1:], panel.width) for each in panel.openings), *((each, each.depth) for each in panel.recesses))
        outlines = (panel.axis.part(each[0], each[1]).outline(width, panel.offset) for each, width in cuts)
        return shapely.union_all([shapely.Polygon(in_file(self.parts, each)) for each in outlines])

    def solid(self, member: Member) -> BaseGeometry:
        if not isinstance(member, Panel):
            return self.outline(member)
        return _without(self.outline(member), self.voids(member))

    @property
    def standing(self) -> BaseGeometry:
        posts = shapely.MultiPoint(in_file(self.parts, (each for floor in self.floors for each in floor.posts)))
        solids = [self.solid(each) for each in self.members if not isinstance(each, Beam)]
        return shapely.union_all([*solids, posts.buffer(_POST, cap_style="square")])

    @property
    def beams(self) -> BaseGeometry:
        frames = (
            shapely.Polygon(
                in_file(self.parts, each.axis.part(patch.left, patch.right).outline(_THINNEST, each.offset))
            )
            for each in self.members
            if isinstance(each, Panel)
            for patch, _ in each.frames
        )
        return shapely.union_all([*(self.outline(each) for each in self.members if isinstance(each, Beam)), *frames])

    @property
    def footings(self) -> BaseGeometry:
        standing = (each for each in self.members if isinstance(each, Panel | Column) and each.on_ground)
        founded = ((each, each.footing) for each in standing if each.footing)
        return shapely.union_all(
            [self.outline(each, own.width_m, getattr(own, "length_m", 0)) for each, own in founded]
        )


def _without(shape: BaseGeometry, other: BaseGeometry) -> BaseGeometry:
    return shape.difference(other.buffer(_SLIVER, join_style="mitre"))


def _traits(part: Part) -> list[object]:
    """All but its place, which the plan shows anyway."""
    placing = ("path", "storey", "axis", "outline", "shape", "span", "posts")
    return [getattr(part, each.name) for each in fields(part) if each.name not in placing]


def _sketch(now: _Level, changes: list[tuple[Look, BaseGeometry]], floors: list[Floor]) -> Sketch:
    parts, panels = now.parts, [each for each in now.members if isinstance(each, Panel)]
    kept: list[tuple[Look, BaseGeometry]] = [
        ("stays", shapely.union_all([now.standing, *map(now.outline, now.below)])),
        ("opening", shapely.union_all([now.voids(each) for each in panels])),
        ("footing", now.footings),
        ("beam", now.beams),
    ]
    spots = {floor: free_spot(parts, floor, [*now.members, *now.below]) for floor in floors}
    return Sketch(
        tuple((look, rings) for look, shape in (*kept, *changes) if (rings := rings_of(shape))),
        tuple(name_tag(parts, each) for each in now.members),
        tuple(Tag(floor.name, (x, y - 1.1)) for floor, (x, y) in spots.items()),
        tuple((spot, angle) for floor, spot in spots.items() for angle in arrows_of(parts, floor)),
    )


def house_plans(parts: Parts) -> Iterator[Block]:
    """Like storeys share a plan."""
    alike: dict[Sketch, list[Value]] = {}
    for storey in parts.storeys:
        if (level := _Level(parts, storey.name, roofs=False)).members or level.floors:
            alike.setdefault(_sketch(level, [], level.floors), []).append(storey.name)
    for plan, names in alike.items():
        yield Figure(
            msg("The existing building: {storeys}, with the floors over it", storeys=tuple(names)), sketch, plan
        )


def measure_plans(before: Parts, after: Parts) -> Iterator[Block]:
    alike: dict[Sketch, list[Value]] = {}
    for storey, roofs in product(dict.fromkeys(each.name for each in (*before.storeys, *after.storeys)), (False, True)):
        then, now = _Level(before, storey, roofs=roofs), _Level(after, storey, roofs=roofs)
        changes, floors = _changes(then, now)
        if any(shape.area for _, shape in changes):
            title = msg("roof over {storey}", storey=storey) if roofs else storey
            alike.setdefault(_sketch(now, changes, floors), []).append(title)
    for plan, names in alike.items():
        yield Figure(msg("The measures: {storeys}", storeys=tuple(names)), sketch, plan)


def _changes(then: _Level, now: _Level) -> tuple[list[tuple[Look, BaseGeometry]], list[Floor]]:
    """With the floors that are new or changed."""
    layers = [(then.standing, now.standing), (then.beams, now.beams)]
    gone = shapely.union_all([_without(old, new) for old, new in layers])
    added = shapely.union_all([_without(new, old) for old, new in layers])
    members = {each.name: each for each in then.members}
    changed = [
        now.outline(each)
        for each in now.members
        if (old := members.get(each.name)) and _traits(old) != _traits(each)
        if not now.outline(each).buffer(-0.02).intersects(gone.union(added))
    ]
    earlier = {each.name: each for each in then.floors}
    covered = [shapely.union_all([level.placed(each.shape) for each in level.floors]) for level in (then, now)]
    floors = [
        each
        for each in now.floors
        if not (deck := earlier.get(each.name))
        or (_traits(deck), arrows_of(then.parts, deck)) != (_traits(each), arrows_of(now.parts, each))
        or _without(now.placed(each.shape), covered[0]).area
    ]
    return [
        ("floor gone", _without(*covered)),
        *(("floor new", now.placed(each.shape)) for each in floors),
        ("footing new", _without(now.footings, then.footings)),
        ("gone", gone),
        ("new", added),
        *(("changed", each) for each in changed),
    ], floors
