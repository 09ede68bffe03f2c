"""A drawn house: its drawings in chapter 1, and its load path in chapter 4. A listed house shows nothing here."""

import math
from collections.abc import Iterator

from quakebook.building.schema.labels import LABELS
from quakebook.display.blocks import Block, Cell, Column, Paragraph, each_variant, table
from quakebook.display.text import symbols
from quakebook.display.vocabulary import SUM, WALL, number, word
from quakebook.messages import msg
from quakebook.structure.model import Structure

_ACTIONS = [number(letter, "kN", 1) for letter in "GQSW"]
_STOREYS_ACROSS = 6


@each_variant
def axonometric(variant: Structure) -> Iterator[Block]:
    if variant.drawn:
        from quakebook.display.house_views import whole_house  # These bring shapely.

        yield from whole_house(variant.drawn)


@each_variant
def plans(variant: Structure) -> Iterator[Block]:
    if variant.drawn:
        from quakebook.display import house_plans

        if angle := round(math.degrees(variant.drawn.path.parts.axes.angle), 2):
            yield Paragraph(
                msg("The direction x of the analyses lies at {angle:.2f}° to the x of the plans.", angle=angle)
            )
        yield from house_plans.plans(variant.drawn)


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
def wall_table(variant: Structure) -> Iterator[Block]:
    if not variant.drawn:
        return
    path = variant.drawn.path
    feet = {(each.name, each.storey): path.at_foot(each) for each in path.parts.standing}
    storeys = sorted({storey for _, storey in feet}, reverse=True)
    for shown in (storeys[start : start + _STOREYS_ACROSS] for start in range(0, len(storeys), _STOREYS_ACROSS)):
        columns = [
            Column(
                symbols("{storey} {action}", storey=path.parts.storeys[storey].name, action=symbols(letter)), "kN", 0
            )
            for storey in shown
            for letter in "GQ"
        ]
        rows = {
            name: [load for storey in shown for load in feet.get((name, storey), (0.0, 0.0))[:2]] for name, _ in feet
        }
        named: list[tuple[Cell, list[float]]] = [
            *rows.items(),
            (SUM, [sum(column) for column in zip(*rows.values(), strict=True)]),
        ]
        cells: list[list[Cell]] = [
            [name, *(round(load, 6) or None for load in loads)] for name, loads in named if any(loads)
        ]
        yield from table(msg("Loads at the foot of each wall and column"), [WALL, *columns], cells, [-1])


def _loads(forces: tuple[float, ...]) -> list[Cell]:
    return [round(each, 6) or None for each in forces[: len(_ACTIONS)]]
