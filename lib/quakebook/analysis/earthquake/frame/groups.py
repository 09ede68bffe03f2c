"""Which walls are pushed together: those that a floor joins. Soft floors pass load on, but are not relied on."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

from quakebook.formulas import plan
from quakebook.formulas.arrays import Array, array
from quakebook.structure.given import Direction
from quakebook.structure.model import Structure
from quakebook.structure.skeleton import Skeleton


class Group(NamedTuple):
    """``pushed`` planes brace its mass. Those ``across`` keep its floors from turning; ``flanges`` hold it down.

    It has no ``name`` if it is the whole house. If it is not ``in_plan``, it moves along one axis.
    """

    name: str | None
    direction: Direction
    pushed: tuple[int, ...]
    across: tuple[int, ...] = ()
    flanges: tuple[int, ...] = ()
    bays: tuple[int, ...] = ()
    in_plan: bool = False


def floor_rows(variant: Structure, skeleton: Skeleton, group: Group) -> Array:
    """Each plane's displacement for a unit motion of the group: u, v and θ about the mass centre, or along its line."""
    if group.in_plan:
        axes, origins = (array([getattr(each, key) for each in skeleton.planes]) for key in ("axis", "origin"))
        return plan.floor_rows(axes, origins - variant.masses.centre())
    return array([[each.cos_to_line] for each in skeleton.planes])


def groups_of(variant: Structure, skeleton: Skeleton, direction: Direction) -> list[Group]:
    own = tuple(index for index, each in enumerate(skeleton.planes) if each.direction == direction)
    others = tuple(index for index in range(len(skeleton.planes)) if index not in own)
    if skeleton.is_tied:
        return [Group(None, direction, own, others * variant.has_positions, in_plan=variant.has_positions)]
    every = list(range(len(skeleton.bays)))
    found: dict[tuple[int, ...], Group] = {}
    for bays in (every, [each for each in every if skeleton.bays[each].is_firm]):
        for group in _joined(skeleton, direction, own, bays):
            found.setdefault(tuple(each for each in group.pushed if skeleton.shares[:, each].any()), group)
    return [group for loaded, group in found.items() if loaded]


def _joined(skeleton: Skeleton, direction: Direction, own: tuple[int, ...], bays: list[int]) -> Iterator[Group]:
    planes, count, used = skeleton.planes, len(skeleton.planes), set(bays)
    first_of = {planes[each].line: each for each in reversed(own)}
    anchors = [each for each in skeleton.anchors if each.bay in used]
    links = [
        *((each, first_of[planes[each].line]) for each in own),
        *((each.plane, count + each.bay) for each in anchors if each.plane in own),
        *((count + one, count + other) for (one, other), *_ in skeleton.seams if used >= {one, other}),
    ]
    size, ends = count + len(skeleton.bays), np.array(links, dtype=np.intp).T
    _, labels = connected_components(
        coo_matrix((np.ones(len(links)), (ends[0], ends[1])), (size, size)), directed=False
    )
    whole = {each for each in own if skeleton.shares[:, each].any()}
    for label in dict.fromkeys(labels[each] for each in own):
        pushed = tuple(each for each in own if labels[each] == label)
        lines = list(dict.fromkeys(planes[each].line for each in pushed if each in whole))
        joining = {each for each in bays if labels[count + each] == label}
        # Under soft floors, one line by itself has nothing to pass its load to.
        in_plan = len(lines) > 1 or any(skeleton.bays[each].is_firm for each in joining)
        if in_plan and whole <= set(pushed):
            across = tuple(each for each in range(count) if each not in own)
            yield Group(None, direction, own, across, (), tuple(range(len(skeleton.bays))), True)
            continue
        across = tuple(sorted({each.plane for each in anchors if each.bay in joining and in_plan} - set(own)))
        meeting = ([skeleton.piers[side.pier].plane for side in each.flanges] for each in skeleton.junctions)
        flanges = {plane for pair in meeting if set(pair) & set(pushed) for plane in pair} - {*pushed, *across}
        name = " + ".join(lines[:3]) + " + …" * (len(lines) > 3)
        yield Group(name, direction, pushed, across, tuple(sorted(flanges)), tuple(sorted(joining)) * in_plan, in_plan)
