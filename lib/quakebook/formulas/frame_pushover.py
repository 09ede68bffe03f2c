"""Push an equivalent frame step by step, past its peak to the end of its curve."""

from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from quakebook.formulas.arrays import Array, Flags, Values, array
from quakebook.formulas.capacity import RESIDUAL_STRENGTH
from quakebook.formulas.frame_equilibrium import Equilibrium, Measures, State

Ending = Literal["member", "strength drop", "wall lost", "stability cap", "gravity", "not converged"]
Mode = Literal["shear", "flexure", "crushed"]
SOUND, FLEXURE, SHEAR, FAILED = range(4)
# A member fails within this share of its limit.
_AIM = 0.003
# The share of the area above the curve, which sets d_y, that one step may cut off at a bend.
_CUT_CORNER = 0.005
_USUAL_STEP, _GROWTH = 0.0006, 0.08
_MOST_SOLUTIONS = 3000


class Walls(NamedTuple):
    """For each storey of each wall, ``piers`` marks its members. ``lag`` gives the drift that the floors add to it."""

    piers: Array
    lag: Array
    most_lag: float


class Rules(NamedTuple):
    """``essential`` members end the curve when they fail. ``reach`` is d_θ per unit of the peak base shear."""

    drift_limit: Callable[[State, Measures], Array]
    essential: Flags
    reach: float = np.inf
    walls: Walls | None = None
    ends_at_yield: bool = False
    step: float = 1.0
    # The drift at which a pier, failed or not, no longer carries its load.
    toppled: Values = 0.1


class Point(NamedTuple):
    """A ``ratio`` of 1 is failure: by drift, by crushing or by brittle shear."""

    state: State
    d: float
    F: float
    ratio: Array
    damage: NDArray[np.uint8]


class FramePush(NamedTuple):
    """``damage`` has a row for each point of the curve. ``member`` ended it, or is nearest to doing so."""

    d: Array
    F: Array
    damage: NDArray[np.uint8]
    ending: Ending
    member: int
    mode: Mode
    # That member's tension, s and a, and its drift over its limit, when it failed.
    forces: Array
    drift_limit: float
    ratio: float
    # The drift that the floors have added to its wall at the end.
    lag: float
    unbalanced: float


def push_frame(
    equilibrium: Equilibrium, control: Callable[[Array], float], rules: Rules, known: Sequence[Point] = ()
) -> tuple[FramePush, list[Point]]:
    """``control`` gives the curve's displacement. A ``known`` push by other rules is followed until a failure."""
    push = _Push(equilibrium, control, rules)
    found, points = push.result(push.run(known)), push.points
    for index in (index for index, each in enumerate(points) if each.state.is_running):
        points[index] = points[index]._replace(state=points[index - 1].state)
    return found, points


class _Push:
    def __init__(self, equilibrium: Equilibrium, control: Callable[[Array], float], rules: Rules) -> None:
        self.equilibrium, self.members, self.control, self.rules = equilibrium, equilibrium.members, control, rules
        self.points: list[Point] = []
        self.peak = self.area = 0.0
        # Each member's greatest shear so far, and the point at which it failed.
        self.carried, self.failed_at = np.zeros(equilibrium.frame.count), dict[int, Point]()
        self.suspects: Flags = self.members.is_pier | rules.essential
        self.way: tuple[State, State] | None = None

    def run(self, known: Sequence[Point]) -> Ending:
        self._accept(self._point(self.equilibrium.at_rest()))
        if self._is_fatal():
            return "gravity"
        self._follow(known)
        if ending := self._release():
            return ending
        usual = self.rules.step * _USUAL_STEP
        # The first step is small enough to show the elastic stiffness.
        limit, retries = usual / 30 if len(self.points) == 1 else np.inf, 0
        for _ in range(_MOST_SOLUTIONS):
            moved = self._moved(self.points[-1].state)
            step = min(max(usual, _GROWTH * self.rules.step * moved), limit)
            aimed = max(min(step, self._to_next_failure()), 1e-3 * usual)
            found = self.equilibrium.solve(self.points[-1].state, self._guess(aimed), self._gives_way)
            if found is None and aimed < 2e-3 * usual:
                break
            point, is_long = found and self._point(found), aimed > 0.004 * self.rules.step * max(moved, 2 * usual)
            if point is None or (is_long and (point.state.is_running or self._cuts_corner(point))):
                limit = aimed / (2 if point else 4)
                continue
            self.way = self.way if point.state.is_running else (self.points[-1].state, point.state)
            if (share := self._overshoot(point)) < 1 and is_long:
                limit, retries = aimed * min(share, 0.7**retries), retries + 1
                continue
            self._accept(point)
            if ending := self._ending() or self._release():
                return ending
            limit, retries = 2.5 * step, 0
        return "not converged"

    def _follow(self, known: Sequence[Point]) -> None:
        for old in known[1:-1]:
            if max(old.ratio.max(), (point := self._point(old.state)).ratio.max()) >= 1 - _AIM:
                break
            self.way = self.points[-1].state, old.state
            self._accept(point)

    def _moved(self, state: State) -> float:
        return float(self.equilibrium.lateral @ state.u)

    def _guess(self, step: float) -> State:
        here, shape = self.points[-1].state, self.equilibrium.elastic_shape
        if self.way is None:
            shear = step / float(self.equilibrium.lateral @ shape)
            return here._replace(u=here.u + shear * shape, base_shear=shear)
        old, new = self.way
        share = step / (self._moved(new) - self._moved(old))
        N, s, a = (
            now + share * (end - start)
            for now, start, end in zip(here.forces[:3], old.forces, new.forces, strict=False)
        )
        shear = here.base_shear + share * (new.base_shear - old.base_shear)
        forces = here.forces._replace(N=np.maximum(N, 0.0), s=s, a=a)
        return here._replace(u=here.u + share * (new.u - old.u), base_shear=shear, forces=forces)

    def _to_next_failure(self) -> float:
        if len(self.points) < 2:
            return np.inf
        old, new = self.points[-2:]
        last, rise = self._moved(new.state) - self._moved(old.state), new.ratio - old.ratio
        return float(np.min((1 - new.ratio[rise > 0]) / rise[rise > 0], initial=1e9)) * last if last > 1e-12 else np.inf

    def _overshoot(self, point: Point) -> float:
        """The share of the step at which the first member reached its limit."""
        over = point.ratio > 1 + _AIM
        before = self.points[-1].ratio[over]
        return max(float(np.min((1 - before) / (point.ratio[over] - before), initial=1.0)), 0.05)

    def _point(self, state: State) -> Point:
        members, (N, s, _, hinge, _), measures = self.members, state.forces, self.equilibrium.measures(state)
        by_drift = measures.drift / self.rules.drift_limit(state, measures)
        brittle = (2 * np.abs(s) / members.length + members.q * members.length / 2) / members.brittle_shear
        ratio = np.maximum(by_drift * ~members.fades, brittle) * (state.intact > 0)
        ratio = np.maximum(ratio, np.maximum(N / members.squash, members.is_pier * measures.drift / self.rules.toppled))
        if self.rules.ends_at_yield and self.points:
            ratio = np.maximum(ratio, members.is_pier * state.used.max(axis=0))
        damage = np.where(state.slip != 0, SHEAR, np.where(hinge > 0, FLEXURE, SOUND))
        damage[(ratio >= 1 - _AIM) | (state.intact <= np.fmax(members.residual, 0.0) + 1e-9)] = FAILED
        before = self.points[-1] if self.points else Point(state, 0.0, 0.0, ratio, damage.astype(np.uint8))
        d = before.d if state.is_running else max(self.control(state.u), before.d)
        return Point(state, d, state.base_shear, ratio, np.maximum(before.damage, damage).astype(np.uint8))

    def _gives_way(self, state: State) -> bool:
        return bool(self._point(state).ratio.max() > 1 + _AIM)

    def _cuts_corner(self, point: Point) -> bool:
        if len(self.points) < 2:
            return False
        first, (old, last) = self.points[1], self.points[-2:]
        step, peak = point.d - last.d, max(self.peak, point.F)
        # After a drop the slope is not known.
        slope = (last.F - old.F) / (last.d - old.d) if last.d > old.d else 0.0
        above = peak * point.d - self.area - (last.F + point.F) / 2 * step
        is_bent = abs(point.F - last.F - slope * step) * step / 2 > _CUT_CORNER * self.rules.step**2 * above
        return first.d > 0 and (is_bent or (RESIDUAL_STRENGTH - 0.02) * peak > point.F)

    def _accept(self, point: Point) -> None:
        if self.points:
            self.area += (self.points[-1].F + point.F) / 2 * (point.d - self.points[-1].d)
        self.points.append(point)
        self.peak = max(self.peak, point.F)
        self.carried = np.maximum(self.carried, np.abs(point.state.forces.s) / self.members.length)

    def _failing(self) -> Flags:
        return self.points[-1].ratio >= 1 - _AIM

    def _is_fatal(self) -> bool:
        """A pier that is crushed, or has toppled, no longer carries its load."""
        state, failing = self.points[-1].state, self._failing()
        fatal = failing & (self.rules.essential | (state.intact == 0) | self._crushed(state))
        self.suspects = fatal if fatal.any() else self.suspects
        return bool(fatal.any())

    def _crushed(self, state: State) -> Flags:
        return (1 - _AIM) * self.members.squash <= state.forces.N

    def _ending(self) -> Ending | None:
        (old, new), cuts = self.points[-2:], dict[Ending, float]()
        if RESIDUAL_STRENGTH * self.peak > new.F:
            cuts["strength drop"] = (old.F - RESIDUAL_STRENGTH * self.peak) / (old.F - new.F)
        # While the curve still rises, its peak, and with it d_θ, is not yet known.
        if new.d > max(self.rules.reach * self.peak, old.d):
            cuts["stability cap"] = max(self.rules.reach * self.peak - old.d, 0) / (new.d - old.d)
        if (walls := self.rules.walls) and self.failed_at:
            lost = walls.piers @ (self.carried * (new.state.intact == 0)) > (1 - RESIDUAL_STRENGTH) * (
                walls.piers @ self.carried
            )
            before, now = (np.abs(walls.lag @ each.state.u) * lost for each in (old, new))
            if now.max() > walls.most_lag:
                wall = int(now.argmax())
                cuts["wall lost"] = max(walls.most_lag - before[wall], 0) / max(now[wall] - before[wall], 1e-12)
        if not cuts:
            return "member" if self._is_fatal() else None
        ending = min(cuts, key=lambda name: cuts[name])
        if ending == "wall lost" and walls:
            self.suspects = walls.piers[wall] > 0
        self.points[-1] = new._replace(
            d=old.d + cuts[ending] * (new.d - old.d), F=old.F + cuts[ending] * (new.F - old.F)
        )
        return ending

    def _release(self) -> Ending | None:
        """Take the strength of the failed members away, at a fixed displacement; others may follow."""
        while (failing := self._failing()).any():
            here, left, portion = self.points[-1], 1.0, 1.0
            self.failed_at |= dict.fromkeys(np.flatnonzero(failing).tolist(), here)
            state = here.state
            while left > 0 and len(self.points) > 1:
                weaker = state._replace(intact=np.where(failing, max(left - portion, 0.0), state.intact))
                found = self.equilibrium.solve(weaker, weaker, self._gives_way)
                if found is None and portion < 0.01:
                    return "not converged"
                state, left, portion = (found, left - portion, portion) if found else (state, left, portion / 4)
                if RESIDUAL_STRENGTH * self.peak > state.base_shear:
                    break
            point = self._point(state._replace(intact=state.intact * ~failing))._replace(d=here.d)
            if len(self.points) == 1:  # A beam that gravity alone breaks, and that bears nothing.
                self.points[0] = point
                continue
            self._accept(point)
            if ending := self._ending():
                return ending
        return None

    def result(self, ending: Ending) -> FramePush:
        last = self.points[-1]
        # Of those that have failed, the one that carried most.
        failed = (
            [each for each in self.failed_at if self.suspects[each]] if ending in ("strength drop", "wall lost") else []
        )
        nearest = int(np.argmax(np.round(last.ratio, 4) * self.suspects))
        member = max(failed, key=lambda each: round(float(self.carried[each]), 2), default=nearest)
        state, _, _, ratio, _ = self.failed_at.get(member, last)
        measures, (N, s, a) = self.equilibrium.measures(state), (each[member] for each in state.forces[:3])
        limit = float(self.rules.drift_limit(state, measures)[member])
        is_brittle = (
            np.isfinite(self.members.brittle_shear[member]) and measures.drift[member] < 0.99 * ratio[member] * limit
        )
        mode: Mode = "shear" if is_brittle or measures.shear_share[member] >= 0.5 else "flexure"
        return FramePush(
            array([each.d for each in self.points]),
            array([each.F for each in self.points]),
            np.array([each.damage for each in self.points]),
            ending,
            member,
            "crushed" if self._crushed(state)[member] else mode,
            array([-N, s, a]),
            limit,
            float(ratio[member]),
            float(walls.piers[:, member] @ walls.lag @ last.state.u) if (walls := self.rules.walls) else 0.0,
            max(each.state.unbalanced for each in self.points),
        )
