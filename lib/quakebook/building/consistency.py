"""Checks of the numbers of a valid variant against each other."""

from collections.abc import Iterator

from quakebook.building.frame_rules import frame_faults
from quakebook.building.further_rules import further_faults
from quakebook.building.geometry_rules import geometry_faults
from quakebook.building.question_rules import question_faults
from quakebook.building.schema.base import Fault
from quakebook.building.schema.site import risk_table_faults
from quakebook.building.schema.storeys import WallWeight
from quakebook.building.schema.variant import Variant
from quakebook.building.standards import spectrum_parameters
from quakebook.building.tree import KeyPath
from quakebook.messages import hint, msg

# A storey in kg is taken for 1000 times its mass: thousands of tonnes, and far too many for its walls.
_SUSPECT_MASS_T = 2000
_MOST_T_PER_M2_OF_WALL = 400
_MOST_T_WITHOUT_WALLS = 10_000
AREA_TOLERANCE = 0.02


def consistency_faults(variant: Variant) -> Iterator[Fault]:
    yield from risk_table_faults(variant.failure_probabilities)
    if variant.site:
        _, T_B, T_C, T_D = spectrum_parameters(variant.site)
        if not T_B < T_C < T_D:
            message = msg(
                "The corner periods must rise: T_B {T_B:g}, T_C {T_C:g}, T_D {T_D:g} s.",
                T_B=T_B,
                T_C=T_C,
                T_D=T_D,
            )
            yield ("site",), message
    if drawn := list(geometry_faults(variant)):
        yield from drawn
        return
    yield from _storey_faults(variant)
    yield from _position_faults(variant)
    if variant.derives_axial_forces:
        yield from _derivation_faults(variant)
    else:
        under = [("foundations", index, "under") for index, row in enumerate(variant.foundations) if row.under]
        for path in (*under, *(path for path, _ in _standing_rows(variant))):
            yield path, msg("This needs walls with `tributary_area_m2`.")
    yield from _slab_floor_faults(variant)
    yield from frame_faults(variant)
    yield from further_faults(variant)
    yield from question_faults(variant)


def reference_area(variant: Variant) -> float:
    """The floor area that the tributary areas divide: the largest below the top of the masonry.

    The top level is left out where there are others, since a roof may lie on it as well.
    """
    storeys = variant.masonry_storeys
    return max(
        sum(floor.area_m2 for floor in storey.floors if floor.adds_area)
        or max(floor.area_m2 for floor in storey.floors)
        for storey in storeys[:-1] or storeys
    )


def _tributary_area(variant: Variant) -> float:
    return sum(wall.tributary_area_m2 or 0 for wall in variant.walls)


def growth_faults(variant: Variant, existing: Variant) -> Iterator[Fault]:
    """A floor that grows without its tributary areas would lower every wall's share of every level."""
    if variant.derives_axial_forces and existing.derives_axial_forces:
        before, after = reference_area(existing), reference_area(variant)
        cover = min(_tributary_area(existing) / before, 1.0)
        if after > before and _tributary_area(variant) / after < cover - AREA_TOLERANCE:
            message = msg(
                "The floor grows from {before:.1f} to {after:.1f} m², but the tributary areas do not grow with it. "
                "For more load on the same floor, change that floor's row.",
                before=before,
                after=after,
            )
            yield ("storeys",), message


def _storey_faults(variant: Variant) -> Iterator[Fault]:
    storeys = variant.storeys
    for index, storey in enumerate(storeys):
        if storey.attic and (index == 0 or not all(above.attic for above in storeys[index:])):
            yield (
                ("storeys", index, "attic"),
                msg("An attic rides on top of all masonry storeys; list it after them."),
            )
        if index and storey.mass_t and not storey.attic and not storeys[index - 1].mass_t:
            message = msg(
                "The storey below takes half of this storey's walls, which a mass does not reveal. "
                "Give both by `mass_t` or both by `floors`; `added_mass_t` adds to either."
            )
            yield ("storeys", index, "mass_t"), message
    masonry = sum(storey.height_m for storey in variant.masonry_storeys)
    if 0 < 2 * masonry <= sum(storey.height_m for storey in storeys if storey.attic):
        yield (
            ("storeys",),
            msg("The attic storeys must be less than twice as high as the masonry below them."),
        )
    wall_area = sum(wall.length_m * wall.thickness_in(0) for wall in variant.walls)
    most = max(_SUSPECT_MASS_T, _MOST_T_PER_M2_OF_WALL * wall_area) if wall_area else _MOST_T_WITHOUT_WALLS
    for index, storey in enumerate(storeys):
        if storey.mass_t and storey.mass_t > most:
            message = msg(
                "{mass:.10g} t is too much for one storey of this building (at most {most:.0f} t). "
                "Is it in kg? Then write {meant}.",
                mass=storey.mass_t,
                most=most,
                meant=f"{storey.mass_t / 1000:g}",
            )
            yield ("storeys", index, "mass_t"), message


def _position_faults(variant: Variant) -> Iterator[Fault]:
    if not variant.has_positions:
        return
    if variant.plan is None:
        yield ("plan",), msg("This key is missing; {other} needs it.", other="x_m")
        return
    for index, wall in enumerate(variant.walls):
        if wall.x_m is None or wall.y_m is None:
            yield ("walls", index, "x_m"), msg("Give a position to every wall, or to none.")
            continue
        for axis, centre, size in (
            ("x", wall.x_m, variant.plan.length_x_m),
            ("y", wall.y_m, variant.plan.length_y_m),
        ):
            reach = wall.length_m / 2 if wall.direction == axis else 0.0
            if not reach - 0.5 <= centre <= size - reach + 0.5:
                message = msg("The wall leaves the plan. Give its centre, measured from the corner of the plan.")
                yield ("walls", index, f"{axis}_m"), message


def _standing_rows(variant: Variant) -> Iterator[tuple[KeyPath, WallWeight]]:
    for index, storey in enumerate(variant.storeys):
        for number, row in enumerate(storey.wall_weights):
            if row.stands_on:
                yield ("storeys", index, "wall_weights", number, "stands_on"), row


def _derivation_faults(variant: Variant) -> Iterator[Fault]:
    storeys = variant.masonry_storeys
    for index, wall in enumerate(variant.walls):
        if wall.axial_force_kN:
            message = msg("Give `tributary_area_m2` for every wall, or `axial_force_kN` for every wall.")
            yield ("walls", index, "axial_force_kN"), message
        for key in ("thickness_by_storey_m", "material_by_storey"):
            if wall.gives(key) and len(getattr(wall, key)) != len(storeys):
                message = msg(
                    "Give one value for each of the {count} masonry storeys, or mark a light storey as `attic`.",
                    count=len(storeys),
                )
                yield ("walls", index, key), message
        if storeys and (wall.opening_height_m or 0) > max(storey.height_m for storey in storeys):
            yield ("walls", index, "opening_height_m"), msg("It must be at most the storey height.")
    for name in dict.fromkeys(name for wall in variant.walls for name in wall.material_names):
        if not variant.materials[name].unit_weight_kN_m3:
            message = msg("This key is missing; {other} needs it.", other="tributary_area_m2")
            yield ("materials", name, "unit_weight_kN_m3"), message
    names = dict.fromkeys(name for wall in variant.walls for name in (wall.name, wall.line_name))
    for path, row in _standing_rows(variant):
        for name in (name for name in row.stands_on if name not in names):
            yield path, msg('"{name}" is not defined. {hint}', name=name, hint=hint(name, names))
    direct = [index for index, storey in enumerate(variant.storeys) if storey.mass_t and not storey.attic]
    for index in direct:
        message = msg("Walls with `tributary_area_m2` need the `floors` of each masonry storey, not its mass.")
        yield ("storeys", index, "mass_t"), message
    if storeys and not direct:
        yield from _tributary_faults(variant)


def _tributary_faults(variant: Variant) -> Iterator[Fault]:
    total, floor = _tributary_area(variant), reference_area(variant)
    if total > (1 + AREA_TOLERANCE) * floor:
        message = msg(
            "The tributary areas add up to {total:.1f} m², but the floor has {floor:.1f} m². "
            "Count each part of the floor once. A row without imposed load is no floor area; "
            "give a flat roof beside the floor its imposed load, with `psi_2: 0`.",
            total=total,
            floor=floor,
        )
        yield ("walls",), message
    if variant.diaphragm == "flexible" and not (variant.mass_shares or variant.has_positions):
        for direction in "xy":
            lines = variant.lines(direction)
            bare = [line for line, walls in lines.items() if not any(wall.tributary_area_m2 for wall in walls)]
            if bare and len(lines) > 1:
                message = msg(
                    'The line "{line}" carries no floor, so its share of the mass cannot follow from its loads. '
                    "Give the walls positions, or give `mass_shares`.",
                    line=bare[0],
                )
                yield ("mass_shares",), message


def _slab_floor_faults(variant: Variant) -> Iterator[Fault]:
    floors = {storey.name: [floor.name for floor in storey.floors] for storey in variant.storeys}
    for index, slab in enumerate(variant.slabs):
        if slab.storey is None:
            continue
        names = floors[slab.storey]
        if not names:
            yield ("slabs", index, "storey"), msg("That storey has no `floors` to take the loads from.")
        elif slab.floor is None and len(names) > 1:
            allowed = msg("one of {options}", options=tuple(names))
            yield ("slabs", index, "floor"), msg("This key is missing. It takes {allowed}.", allowed=allowed)
        elif slab.floor is not None and slab.floor not in names:
            message = msg('"{name}" is not defined. {hint}', name=slab.floor, hint=hint(slab.floor, names))
            yield ("slabs", index, "floor"), message
