"""What stands in a listed house, and has no input for its check."""

from collections.abc import Iterator

from quakebook.building.schema.variant import Variant
from quakebook.structure.listed.take_down import walls_over
from quakebook.structure.walls import Gravity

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
    given = {
        "rocking": variant.rocking, "foundation": variant.foundations, "slab bending": variant.slabs,
        "slab shear": variant.slabs, "wall gravity": variant.walls,
    }  # fmt: skip
    yield from ((kind, None) for kind, rows in given.items() if not rows)
    yield from ((kind, None) for kind in ("roof", "out of plane", "sliding", "settlement", "seismic bearing"))
