"""The rows of `walls` as bracing walls."""

from collections.abc import Iterator
from dataclasses import replace

from quakebook.building.schema import walls as schema
from quakebook.building.schema.base import BrokenRules, Fault
from quakebook.building.schema.variant import Variant
from quakebook.messages import msg
from quakebook.structure.masses import Masses
from quakebook.structure.mesh import NARROWEST, Patch, solid_strips
from quakebook.structure.walls import AXES, Flanges, Wall, lines_of


def bracing_walls(variant: Variant, masses: Masses) -> list[Wall]:
    names, storeys = {row.name for row in variant.walls}, range(len(masses.masonry))
    walls, faults = [], list[Fault]()
    for index, row in enumerate(variant.walls):
        openings = _openings(row, masses)
        if openings:
            faults += ((("walls", index, *path), message) for path, message in _faults(row, openings, masses, names))
        wall = Wall(
            row.name,
            row.line_name,
            row.direction,
            AXES[row.direction],
            row.length_m,
            tuple(map(row.thickness_in, storeys)),
            tuple(map(row.material_in, storeys)),
            (row.x_m or 0.0, row.y_m or 0.0),
            tuple(patch for patch, _ in openings),
            Flanges(row.flange_width_m or 0.0, row.flange_thickness_m or 0.0, row.flanges),
            row.spandrels,
            held_edges=row.held_edges,
        )
        walls.append(wall)
    if faults:
        raise BrokenRules(faults)
    return _on_their_axes(walls) if variant.diaphragm == "flexible" and variant.has_positions else walls


def _on_their_axes(walls: list[Wall]) -> list[Wall]:
    """A flexible floor ties no walls that stand apart, whatever line the file gives them."""
    lines: dict[str, str] = {}
    for line, own in (each for direction in AXES for each in lines_of(walls, direction).items()):
        leaders, leader_of = list[Wall](), dict[str, str]()
        for wall in sorted(own, key=lambda wall: (-wall.length, wall.name)):
            leader = next((each for each in leaders if share_an_axis(each, wall)), wall)
            leaders += [wall] * (leader is wall)
            leader_of[wall.name] = leader.name
        lines |= {name: f"{line} ({leader})" for name, leader in leader_of.items() if len(leaders) > 1}
    return [replace(wall, line=lines[wall.name]) if wall.name in lines else wall for wall in walls]


def share_an_axis(one: Wall, other: Wall) -> bool:
    return abs(one.across - other.across) <= (one.thicknesses[0] + other.thicknesses[0]) / 2 + 1e-9


def _openings(row: schema.Wall, masses: Masses) -> list[tuple[Patch, int]]:
    """Each with its place in the file's list."""
    feet = masses.feet if row.openings else []
    return [
        (Patch(storey, each.from_m, each.to_m, sill, sill + each.height_m), number)
        for number, each in enumerate(row.openings)
        for storey, level in enumerate(masses.masonry)
        for sill in [feet[storey] + each.sill_m]
        if level.name in (each.in_storeys or (level.name,))
    ]


def _faults(row: schema.Wall, openings: list[tuple[Patch, int]], masses: Masses, names: set[str]) -> Iterator[Fault]:
    patches = [patch for patch, _ in openings]
    for patch, number in openings:
        if patch.top > (level := masses.levels[patch.storey]).z + 1e-8:
            yield ("openings", number), msg("This reaches above the top of {storey}.", storey=level.name)
            return
    end = (-1, 0.0)
    for patch, number in sorted(openings):
        if min(patch.left - end[1] * (end[0] == patch.storey), row.length_m - patch.right) < NARROWEST:
            storey = masses.levels[patch.storey].name
            yield (
                ("openings", number),
                msg("In {storey}, this leaves no pier of 0.1 m beside it, within the wall.", storey=storey),
            )
            return
        end = patch.storey, patch.right
    piers = (f"{row.name}.{number + 1}" for number in range(len(solid_strips(row.length_m, patches))))
    for name in names.intersection(piers):
        yield ("name",), msg('A pier of this wall is called "{name}", like another wall.', name=name)
