"""DIN 4149 without a calculation: the minimum requirements and the deemed-to-satisfy check."""

import math
from dataclasses import dataclass

from quakebook.analysis.checks import Rule
from quakebook.analysis.dynamics.spectra import CodeSpectrum
from quakebook.formulas import din4149
from quakebook.formulas.arrays import Array, array
from quakebook.messages import msg, some
from quakebook.structure.given import DIRECTIONS, Din4149, Direction
from quakebook.structure.masses import Masses
from quakebook.structure.model import Structure
from quakebook.structure.walls import Wall


@dataclass(frozen=True)
class WallArea:
    """``required`` is None where the table allows no waiver."""

    direction: Direction
    mean_length: float
    long_share: float
    k: float
    provided: float
    required: float | None


def counted_levels(masses: Masses) -> tuple[Array, Array]:
    """Heights and masses, in which an attic of at most half the mass below it is added to that."""
    z, m = masses.z.tolist(), masses.m.tolist()
    while masses.levels[len(m) - 1].storey.attic and m[-1] <= 0.5 * m[-2]:
        z, m = z[:-1], [*m[:-2], m[-2] + m[-1]]
    return array(z), array(m)


def minimum_requirements(variant: Structure, given: Din4149, walls: list[Wall]) -> tuple[Rule, ...]:
    short = [
        wall.name
        for wall in walls
        for index, level in enumerate(variant.masses.masonry)
        if not din4149.meets_minimum(
            given.zone, wall.length, wall.thicknesses[index], given.buckling_length_ratio * level.storey.height
        )
    ]
    sizes = msg("Length, thickness and slenderness of the walls")
    return (
        Rule(msg("{rule}; not kept by {walls}", rule=sizes, walls=some(short)) if short else sizes, not short),
        Rule(msg("The floors are rigid"), variant.diaphragm == "rigid"),
    )


def wall_areas(
    variant: Structure, given: Din4149, walls: list[Wall], storeys: int, spectrum: CodeSpectrum
) -> tuple[WallArea, ...]:
    assert variant.plan
    floor, areas = given.floor_area_m2 or math.prod(variant.plan.size), []
    for direction in DIRECTIONS:
        own = [wall for wall in walls if wall.direction == direction]
        lengths, sections = array([(w.length, w.length * w.thicknesses[0] * w.cos**2) for w in own]).T
        k = din4149.long_wall_bonus(lengths)[1]
        classes = (variant.materials[wall.materials[0]].unit_class or 0 for wall in own)
        ratios = [din4149.least_wall_ratio(storeys, spectrum.a_g * spectrum.shape.S, k, each) for each in classes]
        required = (
            floor * float(array([each or 0 for each in ratios]) @ sections / sections.sum()) if all(ratios) else None
        )
        areas.append(
            WallArea(direction, float(lengths.mean()), float((lengths >= 2).mean()), k, float(sections.sum()), required)
        )
    return tuple(areas)


def waiver_rules(
    variant: Structure, given: Din4149, walls: list[Wall], storeys: int, areas: tuple[WallArea, ...]
) -> tuple[Rule, ...]:
    assert variant.plan
    short, long = sorted(variant.plan.size)
    most, highest = (
        din4149.most_storeys(given.zone, given.importance_factor),
        max(each.storey.height for each in variant.masses.masonry),
    )
    long_walls = min(
        sum(wall.direction == direction and wall.length >= 1.99 for wall in walls) for direction in DIRECTIONS
    )
    return (
        Rule(
            msg(
                "As the file declares: the layout rules are kept, the centres are close, and the walls carry the floors"
            ),
            given.layout_rules_kept,
        ),
        Rule(
            msg("In zones 2 and 3, regular in plan and elevation"),
            given.zone == 1 or (given.regular_in_plan and given.regular_in_elevation),
        ),
        Rule(msg("b/l = {ratio:.2f}, at least 0.25", ratio=short / long), short / long >= 0.25),
        Rule(msg("Storey height {height:.2f} m, at most 3.50 m", height=highest), highest <= 3.5),
        Rule(msg("{count} full storeys, at most {most}", count=storeys, most=most), storeys <= most),
        Rule(msg("Two walls of at least 1.99 m in each direction"), long_walls >= 2),
        *(
            Rule(
                msg("Enough wall area in {direction}", direction=each.direction),
                each.required is not None and each.provided >= each.required,
            )
            for each in areas
        ),
    )
