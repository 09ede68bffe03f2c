"""A drawn house, put together."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain

import shapely

from quakebook.building.schema.base import BrokenRules, Fault
from quakebook.building.schema.geometry import DrawnRoof, Geometry
from quakebook.building.schema.variant import Variant
from quakebook.formulas.loads import peak_wind_pressure
from quakebook.messages import msg, some
from quakebook.notes import Note, warning
from quakebook.structure.drawn.bracing import Bracing, bracing_walls
from quakebook.structure.drawn.footings import on_the_ground, take_downs
from quakebook.structure.drawn.load_path import LoadPath, load_path
from quakebook.structure.drawn.masses import Body, bodies_of, level_masses
from quakebook.structure.drawn.members import DrawnMembers
from quakebook.structure.drawn.parts import Panel, Parts
from quakebook.structure.drawn.plane import SLACK, enclosed
from quakebook.structure.drawn.reading import parts_of
from quakebook.structure.drawn.shares import mass_shares
from quakebook.structure.footings import TakeDown
from quakebook.structure.given import DIRECTIONS
from quakebook.structure.masses import Masses
from quakebook.structure.materials import masonry
from quakebook.structure.mesh import Unmeshable, mesh_of
from quakebook.structure.walls import Gravity, Plan, Wall

_NARROWEST_ROOM = 1.0


@dataclass(frozen=True, eq=False)
class DrawnHouse:
    """``braced`` has the piers that go through each panel. A panel without any only weighs and carries."""

    path: LoadPath
    masses: Masses
    plan: Plan
    gravity: Gravity
    braced: dict[Panel, list[Wall]]
    footings: dict[str, TakeDown]
    without_footing: tuple[str, ...]
    roofs: tuple[DrawnRoof, ...]
    notes: tuple[Note, ...]
    members: DrawnMembers


def drawn_house(variant: Variant, geometry: Geometry) -> DrawnHouse:
    """Raises BrokenRules."""
    path = load_path(parts_of(variant, geometry))
    bodies, walls = bodies_of(path), bracing_walls(path, masonry(variant))
    masses = level_masses(path, bodies, variant.method.g_m_s2)
    if faults := list(_bracing_faults(variant, walls, masses)):
        raise BrokenRules(faults)
    left, bottom, right, top = shapely.total_bounds([body.shape for body in bodies]).tolist()
    braced: dict[Panel, list[Wall]] = {}
    for pier, panel in ((pier.wall, panel) for wall in walls for pier in wall.piers for panel in chain(*wall.panels)):
        if abs(panel.axis.along(pier.centre) - panel.axis.length / 2) < (panel.axis.length + pier.length) / 2 - SLACK:
            braced.setdefault(panel, []).append(pier)
    footings, wind = take_downs(path, geometry, variant.factors, braced), _wall_wind(variant, geometry)
    return DrawnHouse(
        path,
        masses,
        Plan((right - left, top - bottom), True, (left, bottom)),
        _gravity(variant, path, walls, bodies, masses),
        braced,
        footings,
        tuple(dict.fromkeys(member.name for member in on_the_ground(path) if member.name not in footings)),
        geometry.roofs,
        tuple(_notes(path, braced, has_wind=wind is not None)),
        DrawnMembers(path, wind or 0.0),
    )


def _wall_wind(variant: Variant, geometry: Geometry) -> float | None:
    """As given, or from the peak pressure at the ridge."""
    roofs = (each for each in geometry.roofs if each.q_b0_kN_m2)
    peaks = [float(peak_wind_pressure(each.q_b0_kN_m2 or 0.0, each.ridge_height_m or 0.0)) for each in roofs]
    if geometry.wall_wind_kN_m2 is not None or not peaks:
        return geometry.wall_wind_kN_m2
    return variant.factors.wall_pressure_coefficient * max(peaks)


def _gravity(variant: Variant, path: LoadPath, walls: list[Bracing], bodies: list[Body], masses: Masses) -> Gravity:
    parts, piers = path.parts, {pier.wall.name: pier for wall in walls for pier in wall.piers}
    at_base = sum(path.at_foot(member).seismic for member in parts.standing if member.storey == parts.base)
    flexible = variant.diaphragm == "flexible"
    whole, imposed, bays = mass_shares(walls, bodies, parts) if flexible else ({}, {}, [])
    return Gravity(
        True,
        piers,
        {wall.whole.wall.name: wall.whole for wall in walls},
        masses.weight_on_base,
        round(at_base - sum(pier.N[0] for pier in piers.values()), 6),
        whole,
        imposed,
        "drawn" if flexible else "rigid",
        bays=tuple(bays),
    )


def _bracing_faults(variant: Variant, walls: list[Bracing], masses: Masses) -> Iterator[Fault]:
    for direction in DIRECTIONS:
        if all(each.whole.wall.direction != direction for each in walls):
            message = msg(
                "No wall braces the direction {direction}. That takes a strip of masonry that no opening cuts, "
                "from the base up to the top of {storey}. A light storey above is an `attic`.",
                direction=direction,
                storey=masses.masonry[-1].name,
            )
            yield ("geometry", "walls"), message
    names: set[str] = set()
    for each in walls:
        wall, row = each.whole.wall, each.panels[0][0].path
        for name in names.intersection(own := {wall.name, *(pier.wall.name for pier in each.piers)}):
            yield (*row, "name"), msg('A pier of this wall is called "{name}", like another wall.', name=name)
        names |= own
        try:
            if variant.model == "equivalent_frame":
                mesh_of(wall.length, wall.openings, masses)
        except Unmeshable as error:
            yield (*row, "openings"), error.message


def _notes(path: LoadPath, braced: dict[Panel, list[Wall]], *, has_wind: bool) -> Iterator[Note]:
    parts = path.parts
    if not has_wind:
        yield (
            warning("no_wall_wind", "The outer walls are checked without wind. Give its pressure.")
            .open()
            .asking("wall_wind_kN_m2")
        )
    idle = [each.name for each in parts.panels if each.bracing and each.storey == parts.base and each not in braced]
    if idle:
        yield warning(
            "walls_not_bracing",
            "No strip of {walls} goes uncut from the base to the top of the masonry. The earthquake is not checked "
            "there, and the other walls brace that mass.",
            walls=some(idle),
        ).outside("earthquake")
    if storeys := [each.name for index, each in enumerate(parts.storeys) if _has_open_room(parts, index)]:
        yield (
            warning(
                "floor_missing",
                "A room of {storeys} has no floor on top, though one lies higher up. Draw the floor, or a hole in one.",
                storeys=some(storeys),
            )
            .open()
            .asking("floors", "holes")
        )
    if not any(floor.kind == "roof" for floor in parts.floors):
        yield (
            warning("no_roof_loads", "The walls and footings carry neither snow nor wind. Describe the roof.")
            .open()
            .asking("roofs")
        )


def _has_open_room(parts: Parts, storey: int) -> bool:
    higher = [each.outline for each in parts.floors if each.storey > storey]
    rooms = shapely.union_all(enclosed(each.axis for each in parts.panels if each.storey == storey))
    own = shapely.union_all([each.outline for each in parts.floors if each.storey == storey])
    return not rooms.difference(own).intersection(shapely.union_all(higher)).buffer(-_NARROWEST_ROOM / 2).is_empty
