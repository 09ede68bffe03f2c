"""The cantilevers in plan under a rigid floor: both signs, both patterns, and the accidental eccentricity."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import product

import numpy as np

from quakebook.analysis.earthquake.n2 import curve_through
from quakebook.analysis.earthquake.systems import Pushover, displacement_limit
from quakebook.analysis.earthquake.walls import Capacities, WallCapacity
from quakebook.formulas import capacity, plan
from quakebook.formulas.arrays import GRAVITY, Array, array
from quakebook.structure.given import DIRECTIONS, Direction
from quakebook.structure.masses import Point
from quakebook.structure.model import Structure
from quakebook.structure.site import SeismicAction
from quakebook.structure.walls import AXES, Wall


@dataclass(frozen=True, kw_only=True)
class PlanPushover(Pushover):
    """``twist`` is the governing wall's displacement over that of the mass centre."""

    twist: float = 1.0
    walls: tuple[WallCapacity, ...] = field(default=(), compare=False, repr=False)
    # The displacement, and then each wall's force, at each point of the curve.
    path: Array | None = field(default=None, compare=False, repr=False)

    def shears_at(self, d: float) -> Iterator[tuple[WallCapacity, float]]:
        """Past the end of the curve they grow in proportion, up to their strengths."""
        if self.path is not None:
            (ds, *forces), beyond = self.path.T, max(d / self.path[-1, 0], 1.0)
            for wall, own in zip(self.walls, forces, strict=True):
                yield wall, min(wall.V_Rd, beyond * abs(float(np.interp(d, ds, own))))


def rows_about(walls: list[Wall], point: Point) -> Array:
    return plan.floor_rows(array([wall.axis for wall in walls]), array([wall.centre for wall in walls]) - point)


def floor_rows(variant: Structure, walls: list[Wall]) -> Array:
    return rows_about(walls, variant.masses.centre())


def stiffness_centre(walls: list[Wall], k: Array) -> Point:
    return plan.stiffness_centre(rows_about(walls, (0.0, 0.0)), k)


def load_cases(variant: Structure) -> Iterator[tuple[int, float]]:
    """Sign and eccentricity. A positive one moves the mass towards the higher coordinate across the push."""
    e = variant.factors.accidental_eccentricity
    return product((1, -1), (0, e, -e) if variant.checks_torsion else (0,))


def unit_load(variant: Structure, direction: Direction, eccentricity: float, shape: Array | float = 1.0) -> Array:
    """A unit force in +x or +y on (u, v, θ) of the mass centre. It acts where the inertia forces of ``shape`` do."""
    assert variant.plan
    place = array(variant.masses.centre(shape)) - variant.masses.centre() + eccentricity * array(variant.plan.size)
    return plan.floor_rows(array(AXES[direction]), place)


def is_braced_in_plan(variant: Structure, walls: list[Wall]) -> bool:
    return variant.diaphragm == "rigid" and variant.has_positions and plan.resists_torsion(floor_rows(variant, walls))


def elastic_shares(variant: Structure, walls: list[Wall], k: Array) -> tuple[Array, Array]:
    """Each wall's share of a force along it: by stiffness alone, and at the worse accidental eccentricity."""
    rows, e, z = floor_rows(variant, walls), variant.factors.accidental_eccentricity, variant.masses.z
    in_x, in_y = (
        array([plan.elastic_forces(rows, k, unit_load(variant, name, shift, z)) for shift in (e, -e)])
        for name in DIRECTIONS
    )
    turning = np.abs(rows[:, 0] * in_x[:, None] + rows[:, 1] * in_y).max(axis=(0, 1))
    cos, along_x = array([wall.cos for wall in walls]), np.array([wall.direction == "x" for wall in walls])
    stiffness = np.where(along_x, (k * cos**2)[along_x].sum(), (k * cos**2)[~along_x].sum())
    return array(k * cos / stiffness), array(turning)


def plan_pushovers(variant: Structure, capacities: Capacities, action: SeismicAction) -> Iterator[Pushover]:
    for direction, walls, (sign, eccentricity) in product(DIRECTIONS, capacities.values(), list(load_cases(variant))):
        if walls[0].pattern.acts_in(direction):
            yield _pushover(variant, walls, action, direction, sign, eccentricity)


def _pushover(
    variant: Structure,
    walls: tuple[WallCapacity, ...],
    action: SeismicAction,
    direction: Direction,
    sign: int,
    eccentricity: float,
) -> PlanPushover:
    pattern, walls = walls[0].pattern, tuple(sorted(walls, key=lambda wall: wall.name))
    case = (direction, None, pattern, 1.0, action, variant.method.idealisation)
    rows = floor_rows(variant, [each.wall for each in walls])
    if crushed := [wall.name for wall in walls if wall.failure == "crushed"]:
        return PlanPushover(*case, None, crushed[0], sign=sign, eccentricity=eccentricity, fault="crushed")
    if not plan.resists_torsion(rows):
        return PlanPushover(*case, None, walls[0].name, sign=sign, eccentricity=eccentricity, fault="unstable")
    k, V_Rd, limits = array(
        [(w.k, w.V_Rd, displacement_limit(w, action.limit_state, variant.factors)) for w in walls]
    ).T
    load, control = (sign * unit_load(variant, direction, e, array(pattern.phi)) for e in (eccentricity, 0))
    push = plan.push_plan(rows, k, V_Rd, limits, load, control)
    # A floor that turns gives way before all walls have their strength, so ΣV_Rd would set d_θ too far.
    strength, P = plan.plastic_strength(rows, V_Rd, sign * load), pattern.masses.total * GRAVITY
    d_theta = float(capacity.stability_cap(strength, pattern.H, P, variant.factors.theta_limit))
    # A floor that only turns can carry the mass centre backwards; the curve ends where that begins.
    forward = int(np.argmax(np.append(np.diff(push.d) <= 0, True))) + 1
    if forward < 2:
        return PlanPushover(*case, None, walls[0].name, sign=sign, eccentricity=eccentricity, fault="unstable")
    curve = curve_through(push.d[:forward], push.F[:forward], d_theta)
    reached = abs(float(push.wall_displacements[push.limiting]))
    return PlanPushover(
        *case,
        curve,
        walls[push.limiting].name,
        governing_is_elastic=walls[push.limiting].d_y > reached,
        capped=d_theta < push.d[forward - 1],
        sign=sign,
        eccentricity=eccentricity,
        twist=reached / float(push.d[forward - 1]),
        walls=walls,
        path=np.column_stack([push.d, push.forces])[:forward],
    )
