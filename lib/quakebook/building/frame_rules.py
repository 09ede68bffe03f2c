"""Checks of openings, and of what each model needs."""

from collections.abc import Iterator

from quakebook.building import limits
from quakebook.building.schema.base import DIRECTIONS, Fault
from quakebook.building.schema.variant import Variant
from quakebook.messages import msg

# A base shear of about five times the weight; a heavy house has 2 t for each m² of floor.
_MOST_KN_PER_T, _MOST_KN_PER_M2 = 50, 100


def frame_faults(variant: Variant) -> Iterator[Fault]:
    storeys = variant.masonry_storeys
    attics = {storey.name for storey in variant.storeys if storey.attic}
    for index, wall in enumerate(variant.walls):
        for number, opening in enumerate(wall.openings):
            if attics.intersection(opening.in_storeys):
                yield ("walls", index, "openings", number, "in_storeys"), msg("The walls end below the attic.")
    if variant.model == "equivalent_frame":
        if not variant.has_walls:
            yield ("walls",), msg("This key is missing; {other} needs it.", other="model: equivalent_frame")
        if len(storeys) * sum(1 + len(wall.openings) for wall in variant.walls) > limits.FRAME_PIERS:
            yield ("walls",), msg("The frame is over the limit of {limit} piers.", limit=limits.FRAME_PIERS)
    yield from _curve_faults(variant)


def _curve_faults(variant: Variant) -> Iterator[Fault]:
    most = sum(
        _MOST_KN_PER_T * ((storey.mass_t or 0) + storey.added_mass_t)
        + _MOST_KN_PER_M2 * sum(floor.area_m2 for floor in storey.floors)
        for storey in variant.storeys
    )
    for index, curve in enumerate(variant.capacity_curves):
        if (peak := max(curve.outward[1])) > most and not variant.geometry:
            message = msg("{peak:.0f} kN is several times the building's weight. Are the forces in N?", peak=peak)
            yield ("capacity_curves", index, "points"), message
    if variant.model == "given_curves":
        for direction in DIRECTIONS:
            if all(curve.direction != direction for curve in variant.capacity_curves):
                yield ("capacity_curves",), msg("No curve has the direction {direction}.", direction=direction)
