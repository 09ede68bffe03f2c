"""The house in words and drawings. A listed house has only its storeys."""

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

from quakebook.display.chapters.inputs import joined
from quakebook.display.variants import State, each_state, each_variant
from quakebook.display.vocabulary import number, word
from quakebook.glossary import LABELS
from quakebook.messages import msg, symbols
from quakebook.typeset.blocks import Block, Cell, Column, Paragraph, table

if TYPE_CHECKING:
    from quakebook.structure.drawn.house import DrawnHouse


@each_state
def description(state: State) -> Iterator[Block]:
    """Of the existing building."""
    given, house = state.existing, state.building.existing
    if not given.storeys:
        return
    count, height = len(given.masonry_storeys), sum(each.height_m for each in given.masonry_storeys)
    said = [
        msg("Storeys of masonry above the ground: {count}, together {height:.2f} m high.", count=count, height=height)
    ]
    if house.plan:
        said.append(msg("The plan measures {x:.1f} m by {y:.1f} m.", x=house.plan.size[0], y=house.plan.size[1]))
    if house.floors:
        said.append(msg("In their plane the floors count as {kind}.", kind=word(house.floors)))
    if persons := house.use.persons:
        said.append(msg("It holds {count:.0f} persons.", count=persons))
    yield Paragraph(joined(said, " "))
    columns = [Column(LABELS["storey"]), Column(LABELS["height_m"], "m", 2), Column(msg("walls"), "cm")]
    columns += [Column(msg("floors over it")), number("A", "m²", 0)]
    rows = [[each.name, each.height_m, *_built(state, index)] for index, each in enumerate(given.storeys)]
    yield from table(msg("The storeys of the existing building"), columns, reversed(rows))


def _built(state: State, storey: int) -> list[Cell]:
    if drawn := state.building.existing.drawn:
        sizes = [each.width for each in drawn.path.parts.panels if each.storey == storey and each.is_wall]
        floors = [each for each in drawn.path.parts.floors if each.storey == storey and each.kind != "roof"]
        names = tuple(dict.fromkeys(word(each.kind) if each.kind else each.name for each in floors))
        area = sum(each.shape.area for each in floors)
    else:
        given = state.existing.storeys[storey]
        sizes = [] if given.attic else [wall.thickness_in(storey) for wall in state.existing.walls]
        names, area = tuple(each.name for each in given.floors), 0.0
    low, high = (100 * pick(sizes, default=0) for pick in (min, max))
    span = symbols("{low:.0f}" if low == high else "{low:.0f} … {high:.0f}", low=low, high=high)
    return [span if sizes else None, names or None, area or None]


@each_state
def existing_plans(state: State) -> Iterator[Block]:
    if drawn := state.building.existing.drawn:
        from quakebook.display.figures import sketch_content

        yield from sketch_content.house_plans(drawn.path.parts)


@each_variant("variant.drawn")
def axonometric(house: "DrawnHouse") -> Iterator[Block]:
    from quakebook.display.figures import view_content  # These bring shapely.

    yield from view_content.whole_house(house)


@each_variant("variant.drawn")
def plans(house: "DrawnHouse") -> Iterator[Block]:
    from quakebook.display.figures import plan_content

    if angle := round(math.degrees(house.path.parts.axes.angle), 2):
        yield Paragraph(msg("The direction x of the analyses lies at {angle:.2f}° to the x of the plans.", angle=angle))
    yield from plan_content.plans(house)


@each_variant("variant.drawn")
def elevations(house: "DrawnHouse") -> Iterator[Block]:
    from quakebook.display.figures import view_content

    yield from view_content.elevations(house)
