"""Chapter 1: the drawings of a drawn house. A listed house shows nothing here."""

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

from quakebook.display.variants import each_variant
from quakebook.messages import msg
from quakebook.typeset.blocks import Block, Paragraph

if TYPE_CHECKING:
    from quakebook.structure.drawn.house import DrawnHouse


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
