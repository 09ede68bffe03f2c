"""A drawn house: its drawings in chapter 1, and its load path in chapter 4. A listed house shows nothing here."""

import math
from collections.abc import Iterator

from quakebook.building.schema.labels import LABELS
from quakebook.display.blocks import Block, Cell, Column, Paragraph, each_variant, table
from quakebook.display.vocabulary import STOREY, SUM, WALL, number, word
from quakebook.messages import msg
from quakebook.structure.model import Structure

_ACTIONS = [number(letter, "kN", 1) for letter in "GQSW"]


@each_variant
def axonometric(variant: Structure) -> Iterator[Block]:
    if variant.drawn:
        from quakebook.display.house_views import whole_house  # These bring shapely.

        yield from whole_house(variant.drawn)


@each_variant
def plans(variant: Structure) -> Iterator[Block]:
    if variant.drawn:
        from quakebook.display import house_plans

        yield from house_plans.plans(variant.drawn)
        angle = round(math.degrees(variant.drawn.path.parts.axes.angle), 2) + 0.0
        yield Paragraph(msg("The direction x of the analyses lies at {angle:.2f}° to the x of the plans.", angle=angle))


@each_variant
def elevations(variant: Structure) -> Iterator[Block]:
    if variant.drawn:
        from quakebook.display import house_views

        yield from house_views.elevations(variant.drawn)


@each_variant
def centre_table(variant: Structure) -> list[Block]:
    if not variant.drawn:
        return []
    columns = [Column(msg("level over")), number("m", "t"), number("x", "m"), number("y", "m"), number("J", "t·m²", 0)]
    to_file, masses = variant.drawn.path.parts.axes.to_file, variant.masses
    rows: list[list[Cell]] = [[each.name, each.mass, *to_file(each.centre), each.inertia] for each in masses.levels]
    rows = [*reversed(rows), [SUM, masses.total, *to_file(masses.centre()), None]]
    return table(msg("Centres of mass, and the rotational inertia about each"), columns, rows, strong=[-1])


@each_variant
def floor_table(variant: Structure) -> list[Block]:
    if not variant.drawn:
        return []
    path = variant.drawn.path
    columns = [Column(msg("over")), Column(LABELS["floor"]), Column(LABELS["kind"]), number("A", "m²", 1)]
    columns += [Column(msg("longest span"), "m", 2), *_ACTIONS]
    rows = [
        (
            path.parts.storeys[floor.storey].name,
            floor.name,
            word(floor.kind) if floor.kind else None,
            floor.shape.area,
            path.supports.spans[floor].longest_span,
            *_loads(path.on_floor(floor)),
        )
        for floor in sorted(path.floors, key=lambda floor: (-floor.storey, floor.kind != "roof"))
    ]
    return table(msg("What the floors and roofs pass on, with all that stands on them"), columns, rows)


@each_variant
def beam_table(variant: Structure) -> list[Block]:
    if not variant.drawn:
        return []
    path = variant.drawn.path
    columns = [Column(msg("over")), Column(msg("beam")), Column(LABELS["at_m"], "m", 2), Column(LABELS["rests_on"])]
    rows = [
        (path.parts.storeys[beam.storey].name, beam.name, each.at, each.on, *_loads(each.forces))
        for beam in path.parts.beams
        for each in path.beams[beam]
    ]
    return table(msg("Reactions of the beams"), [*columns, *_ACTIONS], rows)


@each_variant
def wall_table(variant: Structure) -> list[Block]:
    if not variant.drawn:
        return []
    path, rows, sums = variant.drawn.path, list[list[Cell]](), []
    for index, storey in reversed(list(enumerate(path.parts.storeys))):
        feet = {each.name: path.at_foot(each) for each in path.parts.standing if each.storey == index}
        rows += ([storey.name, name, *_loads(loads)] for name, loads in feet.items())
        if len(feet) > 1:
            sums.append(len(rows))
            rows.append([storey.name, SUM, *_loads(tuple(map(sum, zip(*feet.values(), strict=True))))])
    return table(msg("Loads at the foot of each wall and column"), [STOREY, WALL, *_ACTIONS], rows, sums)


def _loads(forces: tuple[float, ...]) -> list[Cell]:
    return [round(each, 6) or None for each in forces[: len(_ACTIONS)]]
