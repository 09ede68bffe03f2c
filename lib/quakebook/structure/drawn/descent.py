"""Down one wall through one storey: past the openings, and through the piers."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from quakebook.formulas.arrays import Array, array
from quakebook.structure.drawn.loads import FLOORS, QUASI, WALLS, Forces, LineLoads, by_storey, forces
from quakebook.structure.drawn.parts import Crown, Panel
from quakebook.structure.drawn.plane import ROUND_OFF, Stretch, joined, steps, without
from quakebook.structure.mesh import tributary_lengths

# A load spreads at 60° to the horizontal. EN 1996-1-1, 6.1.3.
SPREAD = math.tan(math.radians(30))


class Pier(NamedTuple):
    """The masonry between two openings of a storey. ``top`` includes the lintels beside it."""

    left: float
    right: float
    top: Forces
    foot: Forces


@dataclass(frozen=True, eq=False)
class Descent:
    """``own`` and ``foot`` have a row for each step between the ``borders``; ``own`` is the panel's weight."""

    panel: Panel
    borders: Array
    own: Array
    on_piers: Array
    foot: Array
    # For a footing: the loads at the foot, had they passed straight through the openings.
    if_solid: Array | None

    @property
    def middles(self) -> Array:
        return (self.borders[:-1] + self.borders[1:]) / 2

    @property
    def piers(self) -> list[Pier]:
        return [
            Pier(left, right, forces(self.on_piers[inside]), forces(self.foot[inside]))
            for left, right in piers_of(self.panel)
            for inside in [(self.middles > left) & (self.middles < right)]
        ]

    @cached_property
    def _sums(self) -> Array:
        kinds = by_storey(self.foot).sum(axis=1)
        quantities = kinds[:, [WALLS, FLOORS, QUASI]].sum(axis=1), kinds[:, QUASI], self.own
        return array(np.pad(np.cumsum(quantities, axis=1), ((0, 0), (1, 0))))

    def seismic(self, lows: Array, highs: Array) -> Array:
        """Between each two places: G + ψ_2·Q at the foot, its part ψ_2·Q, and the panel's own weight."""
        return np.abs(
            [np.interp(highs, self.borders, each) - np.interp(lows, self.borders, each) for each in self._sums]
        )


def piers_of(panel: Panel) -> list[Stretch]:
    return without((0.0, panel.axis.length), joined(((each.left, each.right) for each in panel.openings), 0.01))


class Piece(NamedTuple):
    """Of a ``pier``. ``gross`` is its length with its share of the openings beside it."""

    start: float
    end: float
    gross: float
    pier: Stretch


def pieces_of(panel: Panel, marks: Sequence[float] = ()) -> list[Piece]:
    """A load does not spread along a pier that is longer than it is high. Marks cut it where a metre is left."""
    piers = piers_of(panel)
    return [
        Piece(start, end, gross * (end - start) / (pier[1] - pier[0]), pier)
        for pier, gross in zip(piers, tributary_lengths(piers, panel.axis.length), strict=True)
        for start, end in pairwise(
            steps([*pier, *(at for at in marks if pier[0] + 1 <= at <= pier[1] - 1)], panel.height).tolist()
        )
    ]


def crown_weights(crown: Crown) -> tuple[Array, Array]:
    """Borders along the wall, and the weight between them."""
    along, heights = array(crown.profile).T
    borders = steps(along)
    return borders, crown.area_weight * np.diff(borders) * np.interp((borders[:-1] + borders[1:]) / 2, along, heights)


def spreading(borders: Array, bodies: Sequence[Stretch], reach: float) -> Array:
    """The share of each step's load (a column) that reaches each step (a row), ``reach`` to either side.

    At the end of a body the spread turns back, so an even load stays even. Steps outside the bodies pass on nothing.
    """
    middles, (lows, highs) = (borders[:-1] + borders[1:]) / 2, array(bodies).T
    body = np.maximum(np.searchsorted(lows, middles) - 1, 0)
    low, high = lows[body], highs[body]
    half, within = np.clip(reach, ROUND_OFF, high - low), np.clip(borders[:, None], low, high)
    passed = sum(np.clip(within, each - half, each + half) for each in (middles, 2 * low - middles, 2 * high - middles))
    shares = np.diff(passed, axis=0) * ((middles > low) & (middles < high))
    return array(shares / np.maximum(shares.sum(axis=0), 1e-300))


def onto_piers(panel: Panel, middles: Array, loads: Array) -> Array:
    """The lintels bring what is over the openings to the piers beside them."""
    loads = loads.copy()
    for (_, left), (right, _) in pairwise(piers_of(panel)):
        first, last = np.searchsorted(middles, (left, right))
        to_right = (middles[first:last] - left) / (right - left)
        loads[[first - 1, last]] += array([1 - to_right, to_right]) @ loads[first:last]
        loads[first:last] = 0.0
    return loads


def descend(panel: Panel, received: LineLoads, unit: Array, marks: Sequence[float]) -> Descent:
    """``unit`` is the vector of 1 kN of this wall. The ``marks`` are among the borders of the result."""
    holes = [
        *(place for each in panel.openings for place in each[1:3]),
        *(p for each in panel.recesses for p in each[:2]),
    ]
    borders = steps(np.clip([0.0, panel.axis.length, *holes, *marks], 0.0, panel.axis.length))
    middles, piers = (borders[:-1] + borders[1:]) / 2, piers_of(panel)
    per_height = np.full(len(middles), panel.area_weight)
    for recess in panel.recesses:
        per_height[(middles > recess.left) & (middles < recess.right)] -= recess.depth * panel.unit_weight
    solid = np.full(len(middles), panel.height)
    under = solid.copy()
    for opening in panel.openings:
        inside = (middles > opening.left) & (middles < opening.right)
        solid[inside] -= opening.height
        under[inside] = np.minimum(under[inside], opening.bottom)
    own, straight_down = (per_height * np.diff(borders) * height for height in (solid, under))
    loads = received.between(borders) + np.outer(own - straight_down, unit)
    below = np.outer(straight_down, unit)
    if_solid = None
    if panel.on_ground and panel.openings:
        if_solid = spreading(borders, [(0.0, panel.axis.length)], SPREAD * panel.height) @ loads + below
    loads = onto_piers(panel, middles, loads)
    foot = spreading(borders, piers, SPREAD * panel.height) @ loads + below
    return Descent(panel, borders, own, loads, foot, if_solid)
