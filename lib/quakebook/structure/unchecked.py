"""What stands in the house, and has no input for its check."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from quakebook.building.schema.variant import Variant
from quakebook.structure.listed.take_down import walls_over
from quakebook.structure.walls import Gravity

if TYPE_CHECKING:
    from quakebook.structure.drawn.house import DrawnHouse

# A kind of check, and the member, if the file names it.
Unchecked = tuple[str, str | None]
_ALL_CARRIED = 0.95


def founded_walls(variant: Variant) -> set[str]:
    return {name for row in variant.foundations if row.under for name in walls_over(variant, row.under)}


def in_listed(variant: Variant, gravity: Gravity | None) -> Iterator[Unchecked]:
    founded = founded_walls(variant)
    partly = {row.line_name for row in variant.walls if row.name in founded}
    bare = (row for row in variant.walls if row.name not in founded)
    yield from (("foundation", row.name if row.line_name in partly else row.line_name) for row in bare)
    own_feet = (row for storey in variant.storeys for row in storey.wall_weights if row.self_supporting)
    yield from (("foundation", row.name) for row in own_feet)
    if gravity and not gravity.derived and gravity.axial_sum < _ALL_CARRIED * gravity.total_weight:
        yield "wall gravity", None  # Walls that the file does not list carry the rest.
    for storey in variant.storeys:
        slabs = {slab.floor for slab in variant.slabs if slab.storey == storey.name}
        floors = {row.name for row in storey.floors if row.adds_area}
        if None not in slabs and (floors - slabs or not (floors or slabs or storey.attic)):
            yield "floor", storey.name
    yield "roof", None


def in_drawn(variant: Variant, house: "DrawnHouse") -> Iterator[Unchecked]:
    parts, slabs = house.path.parts, {slab.name for slab in variant.slabs}
    yield from (("foundation", name) for name in house.without_footing)
    yield from (("floor", each.name) for each in parts.floors if each.kind != "roof" and each.name not in slabs)
    yield from (("beam", each.name) for each in parts.beams)
    yield from (("column", each.name) for each in parts.columns)
    yield from (("roof", each.name) for each in parts.floors if each.kind == "roof")
