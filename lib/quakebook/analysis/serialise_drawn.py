"""What results.json tells of a drawn house alone. Places are in the coordinates of the file."""

import math
from typing import Any

from quakebook.structure.drawn.house import DrawnHouse
from quakebook.structure.drawn.loads import Forces
from quakebook.structure.drawn.parts import Part
from quakebook.structure.given import ACTIONS

Data = dict[str, Any]


def drawn_results(house: DrawnHouse) -> Data:
    path, axes = house.path, house.path.parts.axes

    def by_name_and_storey(values: dict[Any, Any]) -> Data:
        found: Data = {}
        for part, value in sorted(values.items(), key=lambda item: _order(item[0])):
            found.setdefault(part.name, {})[path.parts.storeys[part.storey].name] = value
        return found

    levels = {
        level.name: {"z_m": level.z, "mass_t": level.mass, "inertia_t_m2": level.inertia}
        | dict(zip(("centre_x_m", "centre_y_m"), axes.to_file(level.centre), strict=True))
        for level in house.masses.levels
    }
    piers = {
        panel: [{"from_m": panel.start + p.left, "to_m": panel.start + p.right} | _loads(p.foot) for p in down.piers]
        for panel, down in path.walls.items()
        if panel.material
    }
    beams = {
        beam: [{"at_m": each.at, "on": ", ".join(each.on)} | _loads(each.forces) for each in reactions]
        for beam, reactions in path.beams.items()
    }
    decks = {
        floor: {"area_m2": floor.shape.area, "span_m": path.supports.spans[floor].longest_span}
        | _loads(path.on_floor(floor))
        for floor in path.floors
    }
    feet = {member: _loads(path.at_foot(member)) for member in path.parts.standing}
    return {
        "levels": levels,
        "x_direction_deg": math.degrees(axes.angle),
        "load_path": by_name_and_storey(feet),
        "pier_loads": by_name_and_storey(piers),
        "beam_reactions": by_name_and_storey(beams),
        "floor_loads": by_name_and_storey({floor: each for floor, each in decks.items() if floor.kind != "roof"}),
        "roof_loads": by_name_and_storey({floor: each for floor, each in decks.items() if floor.kind == "roof"}),
    }


def _order(part: Part) -> tuple[object, ...]:
    return part.path[1] != "walls", part.path, -part.storey


def _loads(loads: Forces) -> Data:
    return {f"{action}_kN": getattr(loads, action) for action in ACTIONS}
