"""Equilibrium of an equivalent frame at one controlled displacement.

With the strengths held fixed, the displacements minimise a convex, piecewise quadratic energy, so Newton's method with
a line search finds them. The strengths and the second-order forces then follow the new state, until they settle.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
import qdldl
from scipy import sparse

from quakebook.formulas.arrays import Array, array
from quakebook.formulas.frame_members import Members, Response, response, tangent

# This share of the elastic stiffness stays, so that a mechanism has one solution. A floor counts up to _STIFFEST.
_TRACE, _STIFFEST = 2e-6, 1e5
# What may be out of balance anywhere, as a share of the base shear: with the strengths of the state itself, at
# first and at most; and with the strengths held fixed.
_SETTLED, _UNSETTLED, _BALANCED = 1e-3, 2e-2, 1e-4
_MOST_UPDATES, _MOST_ITERATIONS = 60, 80
# A spandrel begins to fade at this share of its drift limit.
_FADES_FROM = 0.75


class Frame:
    """``compatibility`` gives the members' elongations, mean end rotations and half their differences, and then the
    springs' deformations. The springs yield at either ``strength``. Gravity is in the members from the start."""

    def __init__(self, members: Members, k: Array, strength: Array, compatibility: Any) -> None:
        self.members, self.k, self.strength, self.compatibility = members, k, strength, compatibility
        self.transposed, self.count = compatibility.T.tocsr(), len(members.length)
        k_n, k_s, k_a = members.elastic
        self.elastic = np.concatenate([k_n, 2 * k_s, 2 * k_a, np.zeros(3 * self.count), k])
        self.trace = _TRACE * np.concatenate([self.elastic[: 6 * self.count], np.minimum(k, _STIFFEST)])
        self.scatter, self.pattern = _assembly(compatibility, self.count)

    @property
    def size(self) -> int:
        return int(self.compatibility.shape[1])


class Stiffness:
    """The factorised matrix. Its entries keep their places, so only the numbers are renewed."""

    def __init__(self, frame: Frame) -> None:
        self._frame, self._matrix = frame, frame.pattern.copy()
        self._diagonal = self._matrix.indptr[1:] - 1
        # What nothing holds, such as a wall on beams between soft floors, has no load either; this keeps it in place.
        self._least = 1e-6 + 1e-13 * (frame.scatter @ frame.elastic)[self._diagonal]
        self._factors = qdldl.Solver(self._filled(frame.elastic), upper=True)

    def _filled(self, tangents: Array) -> Any:
        self._matrix.data[:] = self._frame.scatter @ tangents
        self._matrix.data[self._diagonal] += self._least
        return self._matrix

    def update(self, tangents: Array) -> None:
        self._factors.update(self._filled(tangents), upper=True)

    def solve(self, forces: Array) -> Array:
        return array(self._factors.solve(forces))


class State(NamedTuple):
    """``intact`` is the share of its strength that a member has left. ``slip`` and ``stretch`` are plastic."""

    u: Array
    base_shear: float
    strain: Array
    forces: Response
    slip: Array
    stretch: Array
    intact: Array
    # The elastic forces over the strengths, in flexure and in shear.
    used: Array
    k: Array
    unbalanced: float = 0.0
    # It is on its way, so only its damage counts.
    is_running: bool = False


class Measures(NamedTuple):
    """``shear_share`` is the part of the drift that counts against the limit in shear."""

    drift: Array
    shear_share: Array
    span_ratio: Array


class _Fixed(NamedTuple):
    k: Array
    e: Array
    S: Array
    load: Array
    intact: Array


class _Trial(NamedTuple):
    elastic: tuple[Array, Array, Array]
    forces: Response
    springs: Array
    stress: Array


class Equilibrium:
    """``leaning`` gives the second-order forces from the displacements."""

    def __init__(self, frame: Frame, lateral: Array, leaning: Any = None) -> None:
        self.frame, self.members, self.lateral, self.leaning = frame, frame.members, lateral, leaning
        self.stiffness, self._split = Stiffness(frame), 3 * frame.count
        self._trace = np.delete(frame.trace, np.s_[self._split : 2 * self._split])
        self.elastic_shape = self._pushed = self.stiffness.solve(lateral)
        self._branches = b"", 1.0

    def at_rest(self) -> State:
        members, zero, strain = self.members, np.zeros(self.frame.count), np.zeros(len(self._trace))
        forces = Response(members.N, zero, members.a, zero, zero)
        return State(
            np.zeros(self.frame.size),
            0.0,
            strain,
            forces,
            zero,
            strain[self._split :],
            zero + 1,
            array([zero, zero]),
            members.elastic,
        )

    def solve(self, start: State, guess: State, gives_way: Callable[[State], bool]) -> State | None:
        """The state after ``start`` in which the lateral load has moved as far as in ``guess``.

        A wall may run away while the rest springs back. It is followed only until something ``gives_way``.
        """
        u, shear, strain = guess.u, guess.base_shear, array(self.frame.compatibility @ guess.u)
        state, fixed, scale, before = guess, self._fixed(start.intact, guess), 0.0, np.inf
        for update in range(_MOST_UPDATES):
            trial = self._trial(start, fixed, strain)
            unbalanced = fixed.load - self.frame.transposed @ trial.stress
            scale = max(scale, abs(shear), abs(start.base_shear))
            error = float(np.abs(unbalanced + shear * self.lateral).max()) / scale
            if update and error <= min(_SETTLED * 1.25 ** max(update - 3, 0), _UNSETTLED):
                return state._replace(unbalanced=error)
            goal = scale * _BALANCED
            if (found := self._minimise(start, fixed, u, strain, trial, unbalanced, goal)) is None:
                return None
            u, shear, strain, trial = found
            state = self._state(start, fixed, u, shear, strain, trial)
            if update and error > max(before, _SETTLED) and gives_way(state):
                return state._replace(base_shear=min(shear, start.base_shear), is_running=True)
            last, fixed, before = fixed, self._fixed(self._faded(state), state), error
            if update > 3:  # Strengths that swing to and fro settle at their mean.
                fixed = fixed._replace(e=(fixed.e + last.e) / 2, S=(fixed.S + last.S) / 2, k=(fixed.k + last.k) / 2)
        return None

    def measures(self, state: State) -> Measures:
        """The drift is the chord rotation less the mean end rotation, and half of a hinge at one end only."""
        members, (_, s, a, hinge, _), k = self.members, state.forces, state.k
        _, sway, turn = state.strain[: self._split].reshape(3, -1)
        opened = np.minimum(np.abs(turn - (a - members.a) / k[2]), hinge)
        slip = np.abs(state.slip)
        rocked = np.minimum(np.abs(sway - state.slip), hinge) + opened
        return Measures(
            np.abs(sway) + opened,
            (slip + 1e-12 * (state.used[1] >= state.used[0])) / (slip + rocked + 1e-12),
            members.length / (2 * members.depth) * (1 + np.abs(a) / np.maximum(np.abs(s), 1e-9)),
        )

    def _faded(self, state: State) -> Array:
        measures, members = self.measures(state), self.members
        lost = np.clip(
            (measures.drift / members.drift_limit(*measures[1:]) - _FADES_FROM) / (1 - _FADES_FROM), 0.0, 1.0
        )
        return array(np.fmin(state.intact, 1 - lost * (1 - members.residual)))

    def _fixed(self, intact: Array, state: State) -> _Fixed:
        members, (N, s, a, _, _), u = self.members, state.forces, state.u
        e = np.maximum(members.eccentricity(N) * intact, 1e-6)
        S = np.minimum(members.shear_strength(N, s, a), 1e9) * intact * members.length / 2
        return _Fixed(
            members.stiffness(s, a, state.k), e, S, 0 * u if self.leaning is None else self.leaning @ u, intact
        )

    def _trial(self, start: State, fixed: _Fixed, strain: Array) -> _Trial:
        members, frame, k = self.members, self.frame, fixed.k
        long, sway, turn = strain[: self._split].reshape(3, -1)
        elastic = members.N - k[0] * long, k[1] * (sway - start.slip), members.a + k[2] * turn
        found = response(*elastic, k, fixed.e, fixed.S)
        springs = np.minimum(
            np.maximum(frame.k * (strain[self._split :] - start.stretch), frame.strength[0]), frame.strength[1]
        )
        stress = np.concatenate([members.N - found.N, 2 * found.s, 2 * (found.a - members.a), springs])
        return _Trial(elastic, found, springs, stress + self._trace * strain)

    def _state(self, start: State, fixed: _Fixed, u: Array, shear: float, strain: Array, trial: _Trial) -> State:
        stretch = strain[self._split :] - trial.springs / self.frame.k
        N, s, a = trial.elastic
        used = array([(np.abs(s) + np.abs(a)) / np.maximum(fixed.e * N, 1e-9), np.abs(s) / np.maximum(fixed.S, 1e-9)])
        return State(
            u, shear, strain, trial.forces, start.slip + trial.forces.slip, stretch, fixed.intact, used, fixed.k
        )

    def _minimise(
        self, start: State, fixed: _Fixed, u: Array, strain: Array, trial: _Trial, unbalanced: Array, goal: float
    ) -> tuple[Array, float, Array, _Trial] | None:
        frame, lateral, damping = self.frame, self.lateral, 1.0
        for iteration in range(_MOST_ITERATIONS):
            springs = frame.k * ((frame.strength[0] < trial.springs) & (trial.springs < frame.strength[1]))
            _, s, a, hinge, slip = trial.forces
            branches = np.concatenate([s == 0, a == 0, hinge > 0, slip == 0, springs == 0]).tobytes(), damping
            # New strengths alone hardly change the matrix.
            if iteration or branches != self._branches:
                self.stiffness.update(
                    np.append(tangent(trial.forces, fixed.k, fixed.e), springs) + damping * frame.trace
                )
                self._branches, self._pushed = branches, self.stiffness.solve(lateral)
            free, pushed = self.stiffness.solve(unbalanced), self._pushed
            shear = -float(lateral @ free) / float(lateral @ pushed)
            step = free + shear * pushed
            along, slope = array(frame.compatibility @ step), -float(step @ (unbalanced + shear * lateral))
            if not np.isfinite(slope):
                return None
            share, trial = self._search(start, fixed, strain, along, trial, slope)
            # A tangent that points far past a corner leans towards the elastic stiffness.
            damping = max(damping / 10, 1.0) if share == 1 else min(damping * (30 if share < 0.2 else 1), 0.1 / _TRACE)
            u, strain = u + share * step, strain + share * along
            unbalanced = fixed.load - frame.transposed @ trial.stress
            if np.abs(unbalanced + shear * lateral).max() <= goal:
                return u, shear, strain, trial
        return None

    def _search(
        self, start: State, fixed: _Fixed, strain: Array, along: Array, here: _Trial, slope: float
    ) -> tuple[float, _Trial]:
        """Near the least energy along the step. Its derivative rises piecewise linearly from ``slope``."""
        (low, at_low), (high, at_high), share = (0.0, slope), (1.0, 0.0), 1.0
        for _ in range(30):
            trial = self._trial(start, fixed, strain + share * along)
            found = slope + float(along @ (trial.stress - here.stress))
            if (found <= -0.3 * slope and (share == 1 or found >= 0.7 * slope)) or slope >= 0:
                break
            low, at_low, high, at_high = (low, at_low, share, found) if found > 0 else (share, found, high, at_high)
            share = low + (high - low) * min(max(at_low / (at_low - at_high), 0.15), 0.85)
        return share, trial


def _assembly(compatibility: Any, count: int) -> tuple[Any, Any]:
    """The map from the tangents to the entries of the upper triangle, and that matrix."""
    rows, size, own = compatibility.tocsr(), compatibility.shape[1], np.arange(count)
    springs = np.arange(3 * count, rows.shape[0])
    left, right = (
        np.concatenate([*(own + count * each for each in kinds), springs])
        for kinds in ((0, 1, 2, 0, 0, 1), (0, 1, 2, 1, 2, 2))
    )
    widths = np.diff(rows.indptr)
    products = widths[left] * widths[right]
    entry = np.repeat(np.arange(len(left)), products)
    first, second = np.divmod(np.arange(len(entry)) - (np.cumsum(products) - products)[entry], widths[right][entry])
    first, second = first + rows.indptr[left][entry], second + rows.indptr[right][entry]
    i, j = rows.indices[first].astype(np.int64), rows.indices[second].astype(np.int64)
    # Each entry off the tangent's diagonal stands for its mirror image too.
    twice = np.where((left != right)[entry], 1 + (i == j), i <= j)
    places = np.append(np.maximum(i, j) * size + np.minimum(i, j), np.arange(size) * (size + 1))
    pattern, index = np.unique(places, return_inverse=True)
    values = twice * rows.data[first] * rows.data[second]
    scatter = sparse.csr_matrix((values, (index[: len(entry)], entry)), shape=(len(pattern), len(left)))
    scatter.eliminate_zeros()
    starts = np.searchsorted(pattern, size * np.arange(size + 1))
    return scatter, sparse.csc_matrix((np.ones(len(pattern)), pattern % size, starts), shape=(size, size))
