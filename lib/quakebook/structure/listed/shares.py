"""Under flexible floors: each line's share of the mass, and the floor that must bring it there."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from quakebook.building.schema.base import DIRECTIONS
from quakebook.building.schema.variant import Variant
from quakebook.structure.masses import Masses
from quakebook.structure.walls import Bay, Wall, WallGravity, lines_of


class Shares(NamedTuple):
    """Of the whole mass, and of its imposed part."""

    whole: dict[str, float]
    imposed: dict[str, float]
    origin: str
    bays: tuple[Bay, ...] = ()
    by_position: dict[str, float] | None = None


def mass_shares(variant: Variant, masses: Masses, walls: dict[str, WallGravity]) -> Shares:
    if variant.diaphragm == "rigid":
        return Shares({}, {}, "rigid")
    weight, plan = masses.total * masses.g, variant.plan if variant.has_positions else None
    shares, floors, bays = dict[str, float](), dict[str, float](), list[Bay]()
    for direction in DIRECTIONS:
        lines = lines_of((load.wall for load in walls.values()), direction)
        own = {name: sum(_moving(walls[wall.name]) for wall in line) for name, line in lines.items()}
        rest = weight - sum(own.values())
        if plan:
            depth, width = (plan.length_x_m, plan.length_y_m)[:: 1 if direction == "x" else -1]
            extents = dict.fromkeys(lines, 0.0)
            for name, part, reach in _strips(lines, width):
                extents[name] += part * reach
                bays.append(Bay(name, reach, depth, rest / (weight * depth * width)))
        else:
            extents = {name: sum(walls[wall.name].floor_share for wall in line) or 1 for name, line in lines.items()}
        whole = sum(extents.values())
        floors |= {name: extents[name] / whole for name in lines}
        shares |= {name: (own[name] + rest * floors[name]) / weight for name in lines}
    if variant.mass_shares or not variant.derives_axial_forces:
        given = _given(variant, walls, shares)
        return Shares(given, given, "given", tuple(bays), shares if plan else None)
    return Shares(shares, floors, "positions" if plan else "areas", tuple(bays))


def _moving(load: WallGravity) -> float:
    """The lower half of the lowest storey is no part of the masses."""
    return sum(load.own_weights) - sum(load.own_weights[:1]) / 2


def _given(variant: Variant, walls: dict[str, WallGravity], derived: dict[str, float]) -> dict[str, float]:
    """A line of the file that stands on several axes is shared out among them."""
    found: dict[str, float] = {}
    for name, rows in (each for direction in DIRECTIONS for each in variant.lines(direction).items()):
        own = {walls[row.name].wall.line: max(derived[walls[row.name].wall.line], 1e-9) for row in rows}
        found |= {line: variant.mass_shares.get(name, 1.0) * (part / sum(own.values())) for line, part in own.items()}
    return found


def _strips(lines: dict[str, list[Wall]], size: float) -> Iterator[tuple[str, float, float]]:
    """For each side of each line: its part of its axis, and the width half way to the next axis, or to the edge."""
    lengths = {name: sum(wall.length for wall in line) for name, line in lines.items()}
    axes: dict[float, list[str]] = {}
    for name, line in lines.items():
        axes.setdefault(round(sum(wall.across * wall.length for wall in line) / lengths[name], 2), []).append(name)
    positions = sorted(axes)
    borders = [0.0, *((left + right) / 2 for left, right in pairwise(positions)), max(size, positions[-1])]
    for position, (start, end) in zip(positions, pairwise(borders), strict=True):
        on_axis = sum(lengths[name] for name in axes[position])
        for name in axes[position]:
            yield from ((name, lengths[name] / on_axis, reach) for reach in (position - start, end - position))
