"""Loads on their way down. Each is a vector that keeps every kind apart, for each storey that it comes from."""

from typing import NamedTuple

import numpy as np

from quakebook.formulas.arrays import Array, Values, array
from quakebook.structure.drawn.parts import Load

# WALLS and FLOORS are permanent. QUASI is ψ_2 times both kinds of imposed load, and no load by itself.
WALLS, FLOORS, REDUCIBLE, OTHER_IMPOSED, QUASI, SNOW, WIND = KINDS = range(7)
# A point load is spread over this length, so that one on a border goes to both sides.
_POINT = 1e-3


class Forces(NamedTuple):
    """Characteristic and unreduced, in kN. ``quasi`` is ψ_2·Q."""

    permanent: float
    imposed: float
    snow: float
    wind: float
    quasi: float

    @property
    def seismic(self) -> float:
        return self.permanent + self.quasi


def by_storey(loads: Array) -> Array:
    """The last axis as one row of kinds for each storey."""
    return loads.reshape(*loads.shape[:-1], -1, len(KINDS))


def forces(loads: Array) -> Forces:
    """The sum of one vector, or of many."""
    walls, floors, reducible, other, quasi, snow, wind = loads.reshape(-1, len(KINDS)).sum(axis=0).tolist()
    return Forces(walls + floors, reducible + other, snow, wind, quasi)


def by_action(loads: Array) -> Array:
    """The last axis as permanent, imposed, snow and wind load."""
    kinds = by_storey(loads).sum(axis=-2) if loads.size else np.zeros((0, len(KINDS)))
    return array(
        np.stack(
            [
                kinds[..., WALLS] + kinds[..., FLOORS],
                kinds[..., REDUCIBLE] + kinds[..., OTHER_IMPOSED],
                kinds[..., SNOW],
                kinds[..., WIND],
            ],
            axis=-1,
        )
    )


def vector(load: Load, storey: int, storeys: int, permanent_kind: int = FLOORS) -> Array:
    values = np.zeros((storeys, len(KINDS)))
    kinds = [permanent_kind, REDUCIBLE if load.reducible else OTHER_IMPOSED, QUASI, SNOW, WIND]
    values[storey, kinds] = load.permanent, load.imposed, load.psi_2 * load.imposed, load.snow, load.wind
    return values.ravel()


class LineLoads:
    """What a member has received: each vector is spread evenly over a stretch of its axis."""

    def __init__(self, length: float, size: int) -> None:
        self.length = length
        self._pieces = [(np.zeros(0), np.zeros(0), np.zeros((0, size)))]
        self._levers = [np.zeros(0)]

    def add(self, starts: Values, ends: Values, loads: Array, lever: Values = 0.0) -> None:
        """``lever`` is how far to the left of a wall's middle the loads act."""
        self._pieces.append((np.atleast_1d(starts), np.atleast_1d(ends), np.atleast_2d(loads)))
        self._levers.append(np.broadcast_to(lever, len(self._pieces[-1][2])))

    @property
    def levers(self) -> Array:
        return array(np.concatenate(self._levers))

    @property
    def total(self) -> Array:
        return array(sum(loads.sum(axis=0) for _, _, loads in self._pieces))

    def pieces(self) -> tuple[Array, Array, Array]:
        """Starts, ends and vectors. What was put beyond an end of the member acts at that end."""
        one, other, loads = map(np.concatenate, zip(*self._pieces, strict=True))
        starts, ends = np.minimum(one, other), np.maximum(one, other)
        wider = np.maximum(_POINT - (ends - starts), 0.0) / 2
        return np.clip(starts - wider, 0, self.length - _POINT), np.clip(ends + wider, _POINT, self.length), loads

    def between(self, borders: Array, values: Array | None = None) -> Array:
        """The load between each two borders, which run from end to end; or other values, a row for each piece."""
        starts, ends, loads = self.pieces()
        passed = np.clip((borders[:, None] - starts) / (ends - starts), 0.0, 1.0)
        passed[0], passed[-1] = 0.0, 1.0
        return array(np.diff(passed, axis=0) @ (loads if values is None else values))

    def reactions(self, supports: Array) -> Array:
        """By the lever rule, span by span. What lies beyond the outer supports goes to them."""
        starts, ends, loads = self.pieces()
        left, spans = supports[:-1, None], np.diff(supports)[:, None]

        def swept(x: Array) -> Array:
            """The integral of a ramp that rises from 0 to 1 over each span."""
            return array(np.clip(x - left, 0, spans) ** 2 / (2 * spans) + np.maximum(x - left - spans, 0))

        to_the_right = (swept(ends) - swept(starts)) / (ends - starts)
        return array(-np.diff(to_the_right, axis=0, prepend=1.0, append=0.0) @ loads)
