"""The members of a drawn house, ready for their checks. Each kind is worked out when it is first asked for."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from quakebook.structure.drawn.blocks import Blocks
from quakebook.structure.drawn.holding import (
    FreeHeight,
    Leaf,
    free_heights,
    is_braced,
    leaves,
    stacks,
    standing_on,
)
from quakebook.structure.drawn.load_path import LoadPath
from quakebook.structure.drawn.parts import Column, Floor, Panel
from quakebook.structure.drawn.piers import column_pier, point_bearings, wall_piers
from quakebook.structure.drawn.spans import Strip, floor_spans, steel_column, steel_spans
from quakebook.structure.members import (
    BearingPier,
    Block,
    Place,
    PointBearing,
    Slab,
    SteelColumn,
    SteelSpan,
    TimberSpan,
)
from quakebook.structure.sections import slab_of, timber_of


@dataclass(frozen=True, eq=False)
class DrawnMembers:
    """``wind`` is the pressure on the outer walls."""

    path: LoadPath
    wind: float

    @cached_property
    def _above(self) -> dict[Leaf, list[Leaf]]:
        return standing_on(self.path, {each: each.panel for each in leaves(self.path)})

    @cached_property
    def _columns(self) -> dict[Column, FreeHeight]:
        parts = self.path.parts
        braced = {each for each in parts.columns if is_braced(parts, each)}
        return free_heights(parts, stacks(standing_on(self.path, {each: each for each in parts.columns})), braced)

    @cached_property
    def piers(self) -> list[BearingPier]:
        path, walls = self.path, dict[Panel, dict[Leaf, FreeHeight]]()
        free = free_heights(path.parts, stacks(self._above), {each for each in self._above if each.is_braced})
        for leaf in self._above:
            walls.setdefault(leaf.panel, {})[leaf] = free[leaf]
        return [
            *(pier for panel, own in walls.items() for pier in wall_piers(path, panel, own, self.wind)),
            *(column_pier(path, each, height) for each, height in self._columns.items() if each.material),
        ]

    @cached_property
    def bearings(self) -> list[PointBearing]:
        return list(point_bearings(self.path))

    @cached_property
    def blocks(self) -> list[Block]:
        return list(Blocks(self.path, self._above, self.wind))

    @cached_property
    def slabs(self) -> list[Slab]:
        return [
            replace(
                slab_of(floor.name, floor.slab, strip.span, strip.beyond),
                place=Place(floor.name, floor.storey),
                goes_on=strip.goes_on,
            )
            for floor, strip in self._spans
            if floor.slab
        ]

    @cached_property
    def timber(self) -> list[TimberSpan]:
        """The load that lasts most sets the creep under all."""
        return [
            TimberSpan(
                floor.name,
                strip.span,
                floor.joists,
                timber_of(floor.joists),
                strip.bearing,
                max(
                    [
                        floor.load.psi_2,
                        *(
                            each.load.psi_2
                            for each in self.path.parts.loads
                            if each.carrier is floor and each.load.imposed
                        ),
                    ]
                ),
                Place(floor.name, floor.storey),
            )
            for floor, strip in self._spans
            if floor.joists
        ]

    @cached_property
    def beams(self) -> list[SteelSpan]:
        return [span for beam in self.path.parts.beams if beam.section for span in steel_spans(self.path, beam)]

    @cached_property
    def columns(self) -> list[SteelColumn]:
        return [steel_column(self.path, each, free.buckling) for each, free in self._columns.items() if each.section]

    @cached_property
    def _spans(self) -> list[tuple[Floor, Strip]]:
        floors = (each for each in self.path.parts.floors if each.joists or each.slab)
        return [(floor, strip) for floor in floors for strip in floor_spans(self.path, floor)]

    def unchecked(self) -> Iterator[tuple[str, str | None]]:
        """Those without a section, and what no check covers."""
        parts, spanned = self.path.parts, {floor for floor, _ in self._spans}
        for floor in parts.floors:
            is_timber = floor.joists or floor.kind in ("joists", "solid_timber", "timber_concrete")
            if floor not in spanned or floor.cantilever:
                yield "roof" if floor.kind == "roof" else "timber floor" if is_timber else "floor", floor.name
        yield from (("beam", each.name) for each in parts.beams if not each.section)
        yield from (("column", each.name) for each in parts.columns if not (each.section or each.material))
        for panel in (each for each in parts.panels if each.concrete):
            yield from ((kind, panel.name) for kind in ("wall gravity", "out of plane"))
        if any(panel.openings for panel in parts.panels):
            yield "lintel", None
