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
from quakebook.messages import Value, msg, symbols
from quakebook.structure.drawn.parts import Beam, Column, Floor, Member, Panel, Part, Parts
from quakebook.typeset.blocks import Block, Figure

_SLIVER, _THINNEST, _POST = 0.004, 0.15, 0.25
# What shows in plan as masonry that is new or gone.
_SHAPE = ("width", "offset", "area_weight", "openings", "recesses")


class StoreyView:
    """A storey with its floors, or with its roofs. Under an attic the masonry is drawn too."""

    def __init__(self, parts: Parts, index: int | None, *, roofs: bool) -> None:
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


def _traits(part: Part, *others: str) -> list[object]:
    """All but its place and its footing, which the plan shows anyway."""
    placing = ("path", "storey", "axis", "outline", "shape", "span", "posts", "footing", "start", *others)
    return [getattr(part, each.name) for each in fields(part) if each.name not in placing]


def _sketch(now: StoreyView, changes: list[tuple[Look, BaseGeometry]], floors: list[Floor], gone: list[Tag]) -> Sketch:
    parts, panels = now.parts, [each for each in now.members if isinstance(each, Panel)]
    kept: list[tuple[Look, BaseGeometry]] = [
        ("stays", now.standing),
        ("below", shapely.union_all([now.outline(each) for each in now.below])),
        ("opening", shapely.union_all([now.voids(each) for each in panels])),
        ("footing", now.footings),
        (
            "beam",
            now.beams.difference(
                shapely.union_all([shape for look, shape in changes if look == "beam new"]).buffer(_SLIVER)
            ),
        ),
    ]
    spots = {floor: free_spot(parts, floor, [*now.members, *now.below]) for floor in floors}
    return Sketch(
        tuple((look, rings) for look, shape in (*kept, *changes) if (rings := rings_of(shape))),
        (*(_with_thickness(name_tag(parts, each), each) for each in now.members), *gone),
        tuple(Tag(floor.name, (x, y - 1.1)) for floor, (x, y) in spots.items()),
        tuple((spot, angle) for floor, spot in spots.items() for angle in arrows_of(parts, floor)),
    )


def _with_thickness(tag: Tag, member: Member) -> Tag:
    is_wall = isinstance(member, Panel) and member.is_wall
    return tag._replace(text=symbols("{name} {cm:.3g}", name=member.name, cm=100 * member.width)) if is_wall else tag


def paired(before: Parts, after: Parts) -> Iterator[tuple[str, int | None, int | None]]:
    """Each storey with its number in both. One that has only another name is the same."""
    old, new = ({each.name: index for index, each in enumerate(parts.storeys)} for parts in (before, after))
    renamed = {index for name, index in old.items() if name not in new}
    added = {index for name, index in new.items() if name not in old}
    yield from ((name, old.get(name, index if index in renamed else None), index) for name, index in new.items())
    yield from ((name, index, None) for name, index in old.items() if index in renamed - added)


def house_plans(parts: Parts) -> Iterator[Block]:
    """Like storeys share a plan."""
    alike: dict[Sketch, list[Value]] = {}
    for index, storey in enumerate(parts.storeys):
        if (level := StoreyView(parts, index, roofs=False)).members or level.floors:
            alike.setdefault(_sketch(level, [], level.floors, []), []).append(storey.name)
    for plan, names in alike.items():
        yield Figure(
            msg("The existing building: {storeys}, with the floors over it. Thicknesses in cm", storeys=tuple(names)),
            sketch,
            plan,
        )


def measure_plans(before: Parts, after: Parts) -> Iterator[Block]:
    alike: dict[Sketch, list[Value]] = {}
    for (storey, old, new), roofs in product(paired(before, after), (False, True)):
        then, now = StoreyView(before, old, roofs=roofs), StoreyView(after, new, roofs=roofs)
        changes, floors = changes_between(then, now)
        if any(shape.area for _, shape in changes):
            title = msg("roof over {storey}", storey=storey) if roofs else storey
            gone = [
                name_tag(before, each, is_gone=True)
                for each in then.members
                if each.name not in {one.name for one in now.members}
            ]
            alike.setdefault(_sketch(now, changes, floors, gone), []).append(title)
    for plan, names in alike.items():
        yield Figure(msg("The measures: {storeys}", storeys=tuple(names)), sketch, plan)


def changes_between(then: StoreyView, now: StoreyView) -> tuple[list[tuple[Look, BaseGeometry]], list[Floor]]:
    """With the floors that are new or changed."""
    gone, added = _without(then.standing, now.standing), _without(now.standing, then.standing)
    members, changed = {each.name: each for each in then.members}, []
    for each, old in ((each, members[each.name]) for each in now.members if each.name in members):
        is_coloured = now.outline(each).union(then.outline(old)).buffer(-0.01).intersects(gone.union(added))
        shown = _SHAPE if is_coloured else ()
        changed += [now.outline(each)] if _traits(old, *shown) != _traits(each, *shown) else []
        if (
            isinstance(each, Panel | Column)
            and each.on_ground
            and (footing := each.footing) != getattr(old, "footing", None)
        ):
            changed += [now.outline(each, footing.width_m, getattr(footing, "length_m", 0))] if footing else []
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
        ("gone", gone.union(_without(then.beams, now.beams))),
        ("beam new", _without(now.beams, then.beams)),
        ("new", added),
        *(("changed", each) for each in changed),
    ], floors
