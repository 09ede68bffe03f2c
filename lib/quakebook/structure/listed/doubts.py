"""What a list of rows leaves open, and where its numbers do not agree."""

from collections import Counter
from collections.abc import Iterator
from itertools import takewhile

from quakebook.building.consistency import AREA_TOLERANCE
from quakebook.building.schema.base import DIRECTIONS
from quakebook.building.schema.variant import Variant
from quakebook.building.tree import alike
from quakebook.messages import some
from quakebook.notes import Note, warning
from quakebook.structure.listed.plan import centre_of_loads, fills_rectangle
from quakebook.structure.listed.walls import share_an_axis
from quakebook.structure.masses import Masses
from quakebook.structure.walls import Gravity, Wall

# No masonry is lighter than this, in kN/m³.
_LIGHTEST_MASONRY = 4.0
# A floor under this part of the largest is set back.
_SET_BACK = 0.9
# Of the plan's size: loads that lie further from its middle suggest another shape.
_OFF_CENTRE = 0.02
_ON_THE_WALLS = ("earthquake", "wall gravity")


def listed_notes(variant: Variant, masses: Masses, gravity: Gravity) -> Iterator[Note]:
    yield from _share_notes(variant, gravity)
    spellings = Counter(alike(wall.name) for wall in variant.walls)
    if twice := some(wall.name for wall in variant.walls if spellings[alike(wall.name)] > 1):
        yield warning(
            "walls_overlap",
            "These names differ only in case or spacing, and each counts as a wall: {walls}.",
            walls=twice,
        ).open(*_ON_THE_WALLS)
    if variant.has_positions:
        yield from _overlap_notes([load.wall for load in gravity.whole_walls.values()])
        yield from _shape_notes(variant, masses, gravity)
    elif variant.model != "given_curves":
        yield _without_positions(variant).open("earthquake").asking("plan", "x_m", "y_m")
    yield from (_derived_notes if gravity.derived else _given_force_notes)(variant, masses, gravity)


def _without_positions(variant: Variant) -> Note:
    if variant.diaphragm == "rigid":
        return warning("torsion_not_checked", "Torsion is not checked. Give the plan and the positions of the walls.")
    return warning(
        "floors_not_checked",
        "Whether the floors can bring their mass to the walls is not checked, nor that the walls of a line stand on "
        "one axis. Give the plan and the positions of the walls.",
    )


def _overlap_notes(walls: list[Wall]) -> Iterator[Note]:
    """Walls on one axis that share over half of the shorter one."""
    names: list[str] = []
    for direction in DIRECTIONS:
        spans = sorted((w.along - w.length / 2, w.name, w) for w in walls if w.direction == direction)
        for index, (start, _, one) in enumerate(spans):
            end = start + one.length
            for left, _, other in takewhile(lambda span: span[0] < end, spans[index + 1 :]):  # noqa: B023
                shared = min(end - left, other.length)
                if shared > min(one.length, other.length) / 2 and share_an_axis(one, other):
                    names += [one.name, other.name]
    if names:
        yield warning(
            "walls_overlap", "These walls stand in one place, and all count: {walls}.", walls=some(names)
        ).open(*_ON_THE_WALLS)


def _shape_notes(variant: Variant, masses: Masses, gravity: Gravity) -> Iterator[Note]:
    assert variant.plan
    plan, fills = variant.plan, fills_rectangle(variant)
    if fills is None:
        sizes = zip(centre_of_loads(gravity), (plan.length_x_m, plan.length_y_m), strict=True)
        fills = all(abs(at / size - 0.5) <= _OFF_CENTRE for at, size in sizes)
    if fills or variant.model == "given_curves":
        return
    if variant.diaphragm == "rigid" and None in (plan.mass_centre_x_m, plan.mass_centre_y_m):
        x, y = masses.centre()
        yield (
            warning(
                "plan_not_filled",
                "The house is no evenly loaded rectangle, so its centre of mass is only estimated, at x = "
                "{x:.2f} m and y = {y:.2f} m. Give it, or draw the house.",
                x=x,
                y=y,
            )
            .open("earthquake")
            .asking("mass_centre_x_m", "mass_centre_y_m")
        )
    elif gravity.shares_from == "positions":
        yield (
            warning(
                "plan_not_filled",
                "The house is no rectangle, so the width of floor beside a line does not tell its mass. Give the "
                "shares of the mass, or draw the house.",
            )
            .open("earthquake")
            .asking("mass_shares")
        )


def _share_notes(variant: Variant, gravity: Gravity) -> Iterator[Note]:
    for direction in DIRECTIONS if gravity.shares_from == "given" else ():
        total = sum(variant.mass_shares.get(line, 1.0) for line in variant.lines(direction))
        if abs(total - 1) > 0.0005:
            yield warning(
                "mass_share_sum",
                "The mass shares in {direction} add up to {total:.1f} %. They are used as given.",
                direction=direction,
                total=100 * total,
            )
    if gravity.shares_from == "areas" and len(gravity.shares) > len(DIRECTIONS):
        yield (
            warning(
                "mass_shares_from_areas",
                "The mass shares follow the floor area that each line carries. A line that braces more floor than it "
                "carries gets too little mass; give the walls positions, or give the shares.",
            )
            .open("earthquake")
            .asking("x_m", "y_m", "mass_shares")
        )


def _derived_notes(variant: Variant, masses: Masses, gravity: Gravity) -> Iterator[Note]:
    if (covered := sum(wall.floor_share for wall in gravity.whole_walls.values())) < 1 - AREA_TOLERANCE:
        yield (
            warning(
                "balance",
                "The tributary areas cover only {covered:.0f} % of the floor, so {arrived:.0f} kN of {total:.0f} "
                "kN reach the ground. Axial forces and footing loads are too low unless other members carry the rest.",
                covered=100 * covered,
                arrived=gravity.axial_sum + gravity.straight_to_ground,
                total=gravity.total_weight,
            )
            .open(*_ON_THE_WALLS, "foundation")
            .asking("tributary_area_m2")
        )
    areas = {each.name: sum(row.area_m2 for row in each.floors if row.adds_area) for each in variant.masonry_storeys}
    if smaller := [name for name, area in areas.items() if 0 < area < _SET_BACK * gravity.floor_area]:
        yield warning(
            "levels_differ",
            "The floor over {storeys} is smaller than the others, but each wall takes the same share of every floor. "
            "Draw the house, to have the right axial forces.",
            storeys=some(smaller),
        ).open("earthquake")
    rows = (row for storey in variant.storeys for row in storey.wall_weights if row.on_top)
    if loose := [row.name for row in rows if not row.gives("self_supporting", "stands_on")]:
        yield (
            warning(
                "gable_not_placed",
                "{names}: the weight is spread over all walls like that of a floor. Name the walls that carry it.",
                names=some(loose),
            )
            .open()
            .asking("stands_on")
        )
    if variant.roof is None:
        yield (
            warning("no_roof_loads", "The walls and footings carry neither snow nor wind. Describe the roof.")
            .open()
            .asking("roof")
        )
    if given := [storey.name for storey in variant.storeys if storey.mass_t]:
        yield (
            warning(
                "mass_as_permanent_load",
                "The mass of {storeys} comes down as a permanent load, so most of its imposed load is missing. "
                "Give its floors instead.",
                storeys=some(given),
            )
            .open()
            .asking("floors")
        )


def _given_force_notes(variant: Variant, masses: Masses, gravity: Gravity) -> Iterator[Note]:
    lowest, total = variant.storeys[0], gravity.total_weight
    wall_area = sum(wall.length_m * wall.thickness_in(0) for wall in variant.walls)
    unseen_half_storey = 20.0 * wall_area * lowest.height_m / 2 if lowest.mass_t else 0.0
    if not 0.5 * total <= gravity.axial_sum <= 1.02 * (total + unseen_half_storey):
        yield (
            warning(
                "balance",
                "The axial forces add up to {axial:.0f} kN, but the building weighs {total:.0f} kN. Check the masses, "
                "the units, and that the forces are those of the seismic combination: "
                "too much force overstates the walls.",
                axial=gravity.axial_sum,
                total=total,
            )
            .open(*_ON_THE_WALLS)
            .asking("axial_force_kN")
        )
    least = _LIGHTEST_MASONRY * masses.H
    if light := [w.name for w in variant.walls if (w.axial_force_kN or 0) < least * w.length_m * w.thickness_in(0)]:
        yield (
            warning(
                "axial_force_low",
                "The axial force of {walls} is less than such a wall itself weighs. Is it in kN?",
                walls=some(light),
            )
            .open(*_ON_THE_WALLS)
            .asking("axial_force_kN")
        )
