"""The mass that each wall of the frame braces, level by level, and the floor that no stiff bay accounts for."""

from itertools import product

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from quakebook.formulas.arrays import Array, array
from quakebook.structure.drawn.bays import Bays, joined_bays
from quakebook.structure.drawn.masses import Body
from quakebook.structure.drawn.plane import SLACK
from quakebook.structure.drawn.shares import Weights
from quakebook.structure.drawn.spanning import Support
from quakebook.structure.drawn.stacking import Run, Stacking
from quakebook.structure.given import DIRECTIONS
from quakebook.structure.masses import Masses

# Half the width from which a floor without stiffness is more than a stairwell or eaves.
_WIDE = 1.5


class BracedMasses:
    """``carried`` has each plane and storey that can bring a force to the ground.

    ``adrift`` names the floors with a stiffness that are joined to no such wall in one direction.
    """

    def __init__(
        self, stacking: Stacking, bays: Bays, carried: set[tuple[int, int]], bodies: list[Body], masses: Masses
    ) -> None:
        self._stacking, self._bays, self.adrift = stacking, bays, list[str]()
        base, count, top = stacking.path.parts.base, len(masses.levels), len(stacking.levels) - 2

        def by_level(body: Body) -> Array:
            return array(
                [sum(part for storey, part in body.weights() if storey == base + each) for each in range(count)]
            )

        weights, known, found = (
            Weights(bodies, by_level),
            dict[object, Array](),
            np.zeros((count, len(stacking.planes), 3)),
        )
        for level, direction in product(range(count), DIRECTIONS):
            storey = min(level, top)
            runs = [each for each in stacking.runs if each.face.storey == storey and (each.plane, storey) in carried]
            if not (runs := [each for each in runs if stacking.planes[each.plane].direction == direction]):
                continue
            regions = self._regions(storey, runs)
            if (
                key := (*((e.plane, *e.face[1:3]) for e in runs), *((shape, *own) for shape, own in regions))
            ) not in known:
                known[key] = weights.braced([self._support(each) for each in runs], direction, regions).moments
            own = known[key][:, level] / known[key][:, level, 0].sum()
            # The shapes know nothing of openings, so their centre is a little off the level's.
            own[:, 1:] += own[:, :1] * (masses.levels[level].centre - own[:, 1:].sum(axis=0))
            np.add.at(found[level], [each.plane for each in runs], own)
        self.shares, self.centres = found[..., 0], found[..., 1:] / np.maximum(found[..., :1], 1e-12)

    def _support(self, run: Run) -> Support:
        return Support(
            run.panels[0], self._stacking.axes[run.plane].part(run.face.left - SLACK / 2, run.face.right + SLACK / 2)
        )

    def _regions(self, storey: int, runs: list[Run]) -> list[tuple[BaseGeometry | None, list[int]]]:
        """A wall that no floor or roof touches braces only itself, and stiff floors only the walls that they join."""
        parts, bays, found = self._stacking.path.parts, self._bays, list[tuple[BaseGeometry | None, list[int]]]()
        reached = range(
            parts.base + storey, len(parts.storeys) if parts.base + storey == parts.top else parts.base + storey + 1
        )
        decks = shapely.union_all([each.shape for each in parts.floors if each.storey in reached])
        lines = [shapely.LineString(self._support(each).axis.ends) for each in runs]
        reaches = [max(e.width / 2 + abs(e.offset) for e in each.panels) + SLACK for each in runs]
        touched = np.flatnonzero(shapely.distance(lines, decks) <= array(reaches)).tolist() or list(range(len(runs)))
        for own, planes in joined_bays(bays, storey, {each.plane for each in runs}):
            holding = [index for index, each in enumerate(runs) if each.plane in planes]
            if not holding:
                self.adrift += (deck.name for each in own for deck in bays.bays[each].decks)
            elif holding != touched:
                found.append(
                    (
                        shapely.union_all(
                            shapely.buffer([bays.shapes[each] for each in own], 2 * SLACK, join_style="mitre")
                        ),
                        holding,
                    )
                )
        held = {index for _, own in found for index in own}
        found += (
            (lines[i].buffer(SLACK, cap_style="flat"), [i]) for i in range(len(runs)) if i not in {*touched, *held}
        )
        return [*found, (None, touched)]


def has_loose_floors(stacking: Stacking, bays: Bays) -> bool:
    """Whether much of any level has no bay, and so no check in its plane."""
    parts = stacking.path.parts
    for level in range(len(stacking.levels) - 1):
        own = [each for each in parts.floors if each.storey == parts.base + level]
        decks = shapely.union_all([each.shape for each in own if each.kind != "stairs"])
        stairs = [each.outline for each in own if each.kind == "stairs"]
        covered = [shape for shape, bay in zip(bays.shapes, bays.bays, strict=True) if bay.level == level]
        loose = decks.difference(shapely.union_all([*stairs, *covered]))
        if not loose.buffer(-_WIDE).is_empty or loose.area > decks.area / 2:
            return True
    return False
