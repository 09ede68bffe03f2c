"""The bracing walls: masonry that goes without a break from the base to the top, and the piers that no opening cuts."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import accumulate, chain, product
from typing import NamedTuple

import numpy as np

from quakebook.formulas.arrays import Array, array
from quakebook.structure.drawn.load_path import LoadPath
from quakebook.structure.drawn.parts import Panel, Parts
from quakebook.structure.drawn.plane import SLACK, Axis, Stretch, joined, without
from quakebook.structure.drawn.supports import StoreyPlan
from quakebook.structure.given import Direction
from quakebook.structure.materials import Masonry
from quakebook.structure.mesh import Patch, solid_strips, tributary_lengths
from quakebook.structure.walls import Wall, WallGravity

# A wall at 45°, as a chamfer often is, braces the main direction whichever way CAD has rounded it.
_TIE = 0.02
_LONGEST_CHAMFER = 5.0
# The wall above arches over a cellar's door or window up to this width.
_WIDEST_CELLAR_DOOR = 1.5


class Bracing(NamedTuple):
    """``panels`` are those of which it is made, for each storey of masonry."""

    axis: Axis
    panels: list[list[Panel]]
    whole: WallGravity
    piers: list[WallGravity]


def bracing_walls(path: LoadPath, materials: dict[str, Masonry]) -> list[Bracing]:
    stacks, found = _stacks(path.parts), []
    lines = _lines(stacks, path.parts)
    for panel, stack in stacks.items():
        stack = [[each for each in panels if each.material] for panels in stack]
        if not panel.material:
            continue
        stretches = list(_stretches(path, stack))
        for number, stretch in enumerate(stretches, start=1):
            name = f"{panel.name}/{number}" if len(stretches) > 1 else panel.name
            found.append(_bracing(path, stack, stretch, name, lines[panel], materials))
    return found


def lines_at_base(parts: Parts) -> dict[Panel, Panel]:
    return _lines(_stacks(parts), parts)


def _stacks(parts: Parts) -> dict[Panel, list[list[Panel]]]:
    plans = [StoreyPlan(parts, storey) for storey in range(parts.base, parts.top + 1)]
    lowest = [each for each in plans[0].members if isinstance(each, Panel) and each.bracing]
    return {panel: [[panel], *(_above(panel, plan) for plan in plans[1:])] for panel in lowest}


def _above(lowest: Panel, plan: StoreyPlan) -> list[Panel]:
    near = (each for each in plan.near(*lowest.axis.ends) if isinstance(each, Panel) and each.bracing)
    return [each for each in near if lowest.axis.shared(each.axis, max(lowest.width, each.width) / 2)]


def direction_of(axis: Axis, main: Direction) -> Direction:
    lead = abs(axis.cos) - abs(axis.sin)
    return main if abs(lead) < _TIE else "x" if lead > 0 else "y"


def _lines(stacks: dict[Panel, list[list[Panel]]], parts: Parts) -> dict[Panel, Panel]:
    """Each wall with the longest of its line. A chamfer joins its façade.

    Walls that continue each other are one line, and so are those under one wall.
    """
    plan, main = StoreyPlan(parts, parts.base), parts.main

    def longest(some: Iterable[Panel]) -> Panel:
        return min(some, key=lambda each: (-round(each.axis.length, 6), each.path))

    def neighbours(panel: Panel) -> Iterator[Panel]:
        for other in plan.near(*panel.axis.ends):
            if isinstance(other, Panel) and other in lines and other is not panel:
                gap = min(math.dist(*ends) for ends in product(panel.axis.ends, other.axis.ends))
                alike = direction_of(other.axis, main) == direction_of(panel.axis, main)
                if alike and gap <= max(panel.width, other.width) / 2 + SLACK:
                    yield other

    panels, lines, first_under = list(stacks), {panel: [panel] for panel in stacks}, dict[Panel, Panel]()
    for panel, stack in stacks.items():
        for other in (*neighbours(panel), *(first_under.setdefault(each, panel) for each in chain(*stack))):
            if panel.axis.runs_with(other.axis) and lines[other] is not lines[panel]:
                together = [*lines[panel], *lines[other]]
                lines |= dict.fromkeys(together, together)
    leaders = {panel: longest(line) for panel, line in lines.items()}
    for panel in (each for each in panels if len(lines[each]) == 1 and each.axis.length <= _LONGEST_CHAMFER):
        if facades := [other for other in neighbours(panel) if other.axis.length > _LONGEST_CHAMFER]:
            leaders[panel] = leaders[longest(facades)]
    return leaders


def onto(axis: Axis, panel: Panel, left: float, right: float) -> Stretch:
    low, high = sorted(axis.along(panel.axis.at(place)) for place in (left, right))
    return low, high


def _openings(axis: Axis, stack: list[list[Panel]]) -> list[Patch]:
    """Along an axis, and with heights from the base."""
    feet = [0.0, *accumulate(panels[0].height for panels in stack)]
    return [
        Patch(storey, *onto(axis, panel, each.left, each.right), feet[storey] + each.bottom, feet[storey] + each.top)
        for storey, panels in enumerate(stack)
        for panel in panels
        for each in panel.openings
    ]


def firm_stretches(path: LoadPath, panel: Panel) -> list[Stretch]:
    """Where masonry goes on under it, down to the ground."""
    found = []
    for low, high, under in path.supports.seats[panel]:
        gaps = [] if all(isinstance(each, Panel) for each in under) else [(low, high)]
        for below in (each for each in under if isinstance(each, Panel)):
            wide = [
                (o.left, o.right)
                for o in below.openings
                if o.width > max(_WIDEST_CELLAR_DOOR, 2 * (below.height - o.top))
            ]
            soft = without((0.0, below.axis.length), firm_stretches(path, below))
            gaps += (onto(panel.axis, below, *each) for each in (*wide, *soft))
        found += without((low, high), gaps)
    return joined(found)


def _stretches(path: LoadPath, stack: list[list[Panel]]) -> Iterator[Stretch]:
    """Where every storey has wall, and the lowest stands on masonry or on the ground; from pier to pier."""
    (lowest,), whole = stack[0], (0.0, stack[0][0].axis.length)
    covered = [
        firm_stretches(path, lowest),
        *(joined(onto(lowest.axis, p, 0, p.axis.length) for p in own) for own in stack[1:]),
    ]
    for low, high in without(whole, [gap for each in covered for gap in without(whole, each)]):
        part = lowest.axis.part(low, high)
        inside = [each for each in _openings(part, stack) if each.right > 0 and each.left < part.length]
        if strips := solid_strips(part.length, inside):
            yield low + strips[0][0], low + strips[-1][1]


def _bracing(
    path: LoadPath, stack: list[list[Panel]], stretch: Stretch, name: str, leader: Panel, materials: dict[str, Masonry]
) -> Bracing:
    (lowest,) = stack[0]
    axis = lowest.axis.part(*stretch)
    direction, to_line = (
        direction_of(axis, path.parts.main),
        abs(axis.cos * leader.axis.cos + axis.sin * leader.axis.sin),
    )
    if backwards := (axis.cos if direction == "x" else axis.sin) < 0:
        axis = Axis.between(*axis.ends[::-1])
    openings = tuple(each for each in _openings(axis, stack) if 0 < each.centre < axis.length)
    strips = solid_strips(axis.length, openings)
    centre = lowest.axis.at(sum(stretch) / 2, lowest.offset)
    wall = Wall(
        name,
        leader.name,
        direction,
        (axis.cos, axis.sin),
        axis.length,
        (),
        (),
        centre,
        openings,
        cos_to_line=round(to_line, 12),
    )
    everywhere = array([[[0.0, axis.length]]] * len(stack))
    (whole,) = _loaded(path, stack, axis, [_with_sections(wall, stack, axis, strips, materials)], everywhere)
    if not openings:
        return Bracing(axis, stack, whole, [whole])
    numbers = range(len(strips), 0, -1) if backwards else range(1, len(strips) + 1)
    piers = [
        _with_sections(wall.strip(f"{name}.{number}", *strip), stack, axis, [strip], materials)
        for number, strip in zip(numbers, strips, strict=True)
    ]
    ranges = array([_carried(strips, [o for o in openings if o.storey == i], axis.length) for i in range(len(stack))])
    return Bracing(axis, stack, whole, _loaded(path, stack, axis, piers, ranges)[:: -1 if backwards else 1])


def _carried(strips: list[Stretch], openings: list[Patch], length: float) -> Array:
    """What each strip carries in a storey: up to half way to the next strip, but nothing of another pier there."""

    def borders(piers: list[Stretch]) -> Array:
        return array([0.0, *accumulate(tributary_lengths(piers, length))])

    own, here = borders(strips), borders(solid_strips(length, openings))
    pier = np.searchsorted(here, array(strips).mean(axis=1)) - 1
    return array(np.stack([np.maximum(own[:-1], here[pier]), np.minimum(own[1:], here[pier + 1])], axis=-1))


def _with_sections(
    wall: Wall, stack: list[list[Panel]], axis: Axis, strips: list[Stretch], masonry: dict[str, Masonry]
) -> Wall:
    """The thinnest panel and the weakest masonry of a storey count. Flues and chases thin it by their area."""

    def within(stretch: Stretch) -> float:
        return sum(max(min(stretch[1], high) - max(stretch[0], low), 0.0) for low, high in strips)

    thicknesses, materials, length = [], [], within((0.0, axis.length))
    for panels in stack:
        inside = [p for p in panels if within(onto(axis, p, 0, p.axis.length)) >= SLACK] or panels
        voids = sum(each.depth * within(onto(axis, p, each.left, each.right)) for p in panels for each in p.recesses)
        thicknesses.append(round(max(min(p.width for p in inside) - voids / length, SLACK), 9))
        materials.append(min((masonry[p.material or ""] for p in inside), key=lambda m: (m.f_vm0, m.f_m, m.name)).name)
    return replace(wall, thicknesses=tuple(thicknesses), materials=tuple(materials))


def _loaded(
    path: LoadPath, stack: list[list[Panel]], axis: Axis, walls: list[Wall], ranges: Array
) -> list[WallGravity]:
    """``ranges`` has, for each storey and each of the walls, the stretch whose load at the foot is the wall's."""
    sums = np.zeros((3, len(walls), len(stack)))
    for storey, panels in enumerate(stack):
        for panel in panels:
            start, cos = panel.axis.along(axis.ends[0]), axis.cos * panel.axis.cos + axis.sin * panel.axis.sin
            sums[..., storey] += path.walls[panel].seismic(*(start + cos * ranges[storey].T))
    return [
        WallGravity(wall, tuple(N), tuple(imposed), tuple(own))
        for wall, N, imposed, own in zip(walls, *sums.tolist(), strict=True)
    ]
