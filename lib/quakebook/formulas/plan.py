"""Elastic-plastic walls under a rigid floor that moves and turns."""

from typing import NamedTuple

import numpy as np

from quakebook.formulas.arrays import Array, array

# A trace of stiffness in a yielded wall keeps a mechanism's path unique; its force does not grow.
_TRACE = 1e-9


def floor_rows(axes: Array, places: Array) -> Array:
    """Each wall's displacement along its own axis per unit (u, v, θ) of the floor.

    ``axes`` are unit vectors, and ``places`` are measured from the floor's reference point.
    """
    (cos, sin), (x, y) = axes.T, places.T
    return array(np.stack([cos, sin, x * sin - y * cos], axis=-1))


def stiffness_centre(rows: Array, k: Array) -> tuple[float, float]:
    """The point through which a force does not turn the floor, from the reference point of the rows."""
    K = rows.T @ (rows * k[:, None])
    about_x, about_y = np.linalg.solve(K[:2, :2], K[:2, 2])
    return float(about_y), float(-about_x)


def resists_torsion(rows: Array) -> bool:
    """It does not if the axes of all walls meet in one point."""
    return bool(np.linalg.matrix_rank(rows, tol=1e-6) == 3)


def elastic_forces(rows: Array, k: Array, load: Array) -> Array:
    """Each wall's force under a load on (u, v, θ)."""
    return array(k * (rows @ np.linalg.solve(rows.T @ (rows * k[:, None]), load)))


def plastic_strength(rows: Array, V_Rd: Array, load: Array) -> float:
    """The collapse load: the least work of the walls in any motion in which the load does unit work.

    One wall at least is at rest in that motion. With that wall chosen, the best motion is a weighted median.
    """
    rows, which = np.unique(rows, axis=0, return_inverse=True)
    strengths, free = np.bincount(which.ravel(), V_Rd), np.cross(rows, load)
    crossing = np.linalg.norm(free, axis=1) > 1e-9
    start = np.cross(free[crossing], rows[crossing])
    at_start, rate = (start / (start @ load)[:, None]) @ rows.T, free[crossing] @ rows.T
    moves = np.abs(rate) > 1e-12
    rests_at = np.divide(-at_start, rate, out=np.zeros_like(rate), where=moves)
    best = np.quantile(rests_at, 0.5, axis=1, weights=strengths * np.abs(rate) * moves, method="inverted_cdf")
    return float(np.min(np.abs(at_start + best[:, None] * rate) @ strengths))


class PlanPush(NamedTuple):
    """``limiting`` is the wall that reached its limit, and ``wall_displacements`` are those at that moment.

    ``forces`` has those of the walls at each point of the curve.
    """

    d: Array
    F: Array
    limiting: int
    wall_displacements: Array
    forces: Array


def push_plan(rows: Array, k: Array, V_Rd: Array, d_limit: Array, load: Array, control: Array) -> PlanPush:
    """From one yield to the next, until a wall reaches its own displacement limit.

    ``load`` is the unit force on (u, v, θ), and ``control`` picks the displacement of the curve from them.
    """
    floor, forces = np.zeros(3), np.zeros(len(k))
    d, F, history = [0.0], [0.0], [forces]
    for _ in range(20 * len(k) + 20):
        floor_rate = _motion(rows, k, forces, V_Rd, load)
        rates, reached = rows @ floor_rate, rows @ floor
        speed = np.maximum(np.abs(rates), 1e-100)
        to_limit = (d_limit - np.sign(rates) * reached) / speed
        reserve = V_Rd - np.sign(rates) * forces
        to_yield = np.where(reserve > 1e-9 * V_Rd, reserve / k / speed, np.inf)
        step = min(to_limit.min(), to_yield.min())
        floor = floor + step * floor_rate
        forces = np.clip(forces + step * k * rates, -V_Rd, V_Rd)
        d.append(float(control @ floor))
        F.append(float(control @ (rows.T @ forces)))
        history.append(forces)
        if to_limit.min() <= step:
            # Of the walls that reach their limit together, the one that has yielded least.
            together = to_limit <= to_limit.min() + 1e-9 * d_limit.min()
            limiting = int(np.argmax(np.where(together, V_Rd / k, -1)))
            return PlanPush(array(d), array(F), limiting, rows @ floor, array(history))
    raise ArithmeticError("the walls keep yielding and unloading")


def _motion(rows: Array, k: Array, forces: Array, V_Rd: Array, load: Array) -> Array:
    """The floor's motion per unit displacement of the load; a yielded wall that moves back is elastic again."""
    at_strength = np.abs(forces) >= (1 - 1e-9) * V_Rd
    flowing = at_strength
    for _ in range(len(k) + 2):
        tangent = rows.T @ (rows * (k * np.where(flowing, _TRACE, 1.0))[:, None])
        motion = np.linalg.solve(tangent, load)
        motion /= load @ motion
        wrong = at_strength & (flowing != (forces * (rows @ motion) >= 0))
        if not wrong.any():
            break
        flowing = flowing ^ (np.arange(len(k)) == np.argmax(wrong))  # One at a time cannot cycle.
    return array(motion)
