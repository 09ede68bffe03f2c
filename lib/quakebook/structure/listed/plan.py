"""What the rows of a listed house tell of its plan."""

from quakebook.building.consistency import reference_area
from quakebook.building.schema.variant import Variant
from quakebook.formulas.arrays import array
from quakebook.structure.masses import Masses, Point
from quakebook.structure.walls import Gravity

# Floors and walls that cover less of the rectangle have another shape.
_FILLED = 0.9


def fills_rectangle(variant: Variant) -> bool | None:
    """None if the areas do not tell: the storeys give only masses, or the floors may be measured between the walls."""
    if not (variant.plan and all(storey.floors for storey in variant.masonry_storeys)):
        return None
    walls = sum((wall.length_m + wall.opening_width_m) * wall.thickness_in(0) for wall in variant.walls)
    short = _FILLED * variant.plan.length_x_m * variant.plan.length_y_m - reference_area(variant)
    return True if short <= 0 else None if short <= walls else False


def centre_of_loads(gravity: Gravity) -> Point:
    N = array([load.N[0] for load in gravity.walls.values()])
    x, y = N @ array([load.wall.centre for load in gravity.walls.values()]) / N.sum()
    return float(x), float(y)


def placed(variant: Variant, masses: Masses, gravity: Gravity | None) -> Masses:
    """The masses at the given centre; or else in the middle, or for another shape where the walls carry them."""
    if (plan := variant.plan) is None:
        return masses
    x, y = plan.length_x_m / 2, plan.length_y_m / 2
    if gravity and variant.has_positions and fills_rectangle(variant) is False:
        x, y = centre_of_loads(gravity)
    given_x, given_y = plan.mass_centre_x_m, plan.mass_centre_y_m
    return masses.centred((x if given_x is None else given_x, y if given_y is None else given_y))
