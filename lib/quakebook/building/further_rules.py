"""What the further methods need from the rest of the file."""

import math
from collections.abc import Iterator

from quakebook.building import limits
from quakebook.building.schema.base import Fault
from quakebook.building.schema.variant import Variant
from quakebook.building.standards import table_values
from quakebook.messages import msg


def further_faults(variant: Variant) -> Iterator[Fault]:
    def needs(user: str, key: str, *alternatives: str) -> Iterator[Fault]:
        if getattr(variant, user) and not any(getattr(variant, each) for each in (key, *alternatives)):
            yield (key,), msg("This key is missing; {other} needs it.", other=user)

    for user in ("linear", "time_history"):
        yield from needs(user, "walls", "geometry", "concrete_walls")
        yield from needs(user, "site", "spectrum")
    yield from needs("first_damage", "site", "spectrum")
    for user in ("ambient", "measured_modes"):
        yield from needs(user, "walls", "geometry")
    yield from _first_damage_faults(variant)
    levels = [storey.name for storey in variant.storeys if not storey.cellar]
    for index, sensor in enumerate(variant.ambient.sensors if variant.ambient else ()):
        if sensor.storey not in levels:
            yield ("ambient", "sensors", index, "storey"), msg("The stick model begins on top of the cellar.")
    for index, row in enumerate(variant.measured_modes):
        if row.mode > len(levels):
            yield ("measured_modes", index, "mode"), msg("The stick model has only as many modes as storeys.")
        if row.shape and not (any(row.shape) and len(variant.masonry_storeys) <= len(row.shape) <= len(levels)):
            yield ("measured_modes", index, "shape"), msg("Give one value for each storey, not all zero.")
    yield from needs("concrete_walls", "storeys")
    for key, given in (("spectrum", variant.spectrum), ("din4149", variant.din4149)):
        if given and given.subsoil:
            _, T_B, T_C, _ = table_values("din4149_subsoil")[given.subsoil]
            if (given.T_B_s or T_B) >= (given.T_C_s or T_C):
                yield (key, "T_C_s"), msg("It must be greater than {other}.", other="T_B_s")
    yield from needs("ductility", "concrete_walls")
    yield from needs("din4149", "walls", "geometry")
    yield from needs("din4149", "plan", "geometry")
    if any(wall.pushover and not wall.target_mm for wall in variant.concrete_walls):
        yield from needs("concrete_walls", "site", "spectrum")
    if variant.method.first_mode_pattern and not variant.has_walls:
        yield ("walls",), msg("This key is missing; {other} needs it.", other="first_mode_pattern")
    for name in variant.masonry_used if variant.din4149 else ():
        for key in ("f_k_MPa", "f_vk0_MPa", "unit_class", "unit_type"):
            if getattr(variant.materials[name], key) is None:
                yield ("materials", name, key), msg("This key is missing; {other} needs it.", other="din4149")


def _first_damage_faults(variant: Variant) -> Iterator[Fault]:
    if (given := variant.first_damage) is None:
        return
    drawn = variant.geometry.walls if variant.geometry else ()
    lengths = {wall.name: wall.length_m for wall in variant.walls} | {
        w.name: math.dist(w.start_m, w.end_m) for w in drawn
    }
    walls = lengths if given.stresses_from == "walls" else {}
    if given.stresses_from == "walls" and not walls:
        yield ("walls",), msg("This key is missing; {other} needs it.", other="first_damage")
    if walls and variant.concrete_walls:
        yield ("first_damage", "stresses_from"), msg("With concrete walls the stresses must come from tables.")
    used = [*(each.material for each in given.stress_tables), *(variant.masonry_used if walls else ())]
    for name in dict.fromkeys(used):
        if not variant.materials[name].biaxial:
            yield ("materials", name, "biaxial"), msg("This key is missing; {other} needs it.", other="first_damage")
    area = max(walls.values(), default=0) * sum(each.height_m for each in variant.masonry_storeys)
    if area * (given.elements_per_cell / given.cell_m) ** 2 > limits.PLANE_STRESS_ELEMENTS:
        yield (
            ("first_damage", "cell_m"),
            msg("A wall is over the limit of {limit} elements.", limit=limits.PLANE_STRESS_ELEMENTS),
        )
    for index, table in enumerate(given.stress_tables):
        if table.name in walls:
            yield (
                ("first_damage", "stress_tables", index, "name"),
                msg('The name "{name}" is used twice.', name=table.name),
            )
