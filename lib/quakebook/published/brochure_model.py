"""The apartment house as the calcium-silicate brochure works it: with its e_2 and its rounded storey forces."""

import math
from dataclasses import replace

from quakebook.analysis.din4149.calculation import E_OVER_F_K, DinCalculation, DinWall, din_masonry, worst_shares
from quakebook.analysis.earthquake import torsion
from quakebook.building.schema.base import DIRECTIONS, Direction
from quakebook.formulas import din4149
from quakebook.formulas.arrays import Array, array
from quakebook.published.comparison import Comparison
from quakebook.published.examples import APARTMENTS, variant
from quakebook.published.sources import BROCHURE

# By the earthquake's direction. Tables 11 and 12 of the source go by the direction of the offset instead.
STOREY_FORCES: dict[Direction, Array] = {"x": array([92.0, 180.3]), "y": array([87.6, 171.6])}
_SWAPPED_R_SQUARED = {"x": 35.74, "y": 128.28}


def calculation() -> DinCalculation:
    result = din_masonry(variant(APARTMENTS))
    assert result and result.calculation
    return result.calculation


def modulus(wall: DinWall) -> float:
    return E_OVER_F_K * wall.strengths[0]


def printed_eccentricities(found: DinCalculation, direction: Direction) -> din4149.Eccentricities:
    size = variant(APARTMENTS).plan
    assert size
    L, B = size.size[:: -1 if direction == "x" else 1]
    e_0 = found.directions[direction].eccentricities.e_0
    return din4149.refined_eccentricities(e_0, L, B, _SWAPPED_R_SQUARED[direction])


def printed_walls(found: DinCalculation) -> dict[str, DinWall]:
    walls = {}
    for each, shares in zip(found.walls, array([_shares(found, name) for name in DIRECTIONS]).T, strict=True):
        forces = max((share * STOREY_FORCES[name] for share, name in zip(shares, DIRECTIONS, strict=True)), key=sum)
        walls[each.wall.name] = replace(each, shares=tuple(shares), V=float(forces.sum()), M=float(forces @ found.z))
    return walls


def _shares(found: DinCalculation, direction: Direction) -> Array:
    centre, k = found.stiffness_centre, array([modulus(each) * each.inertia for each in found.walls])
    across, e = 1 - DIRECTIONS.index(direction), printed_eccentricities(found, direction)
    side = math.copysign(1, variant(APARTMENTS).masses.centre()[across] - centre[across])
    rows = torsion.rows_about([each.wall for each in found.walls], centre)
    return worst_shares(rows, k, direction, side * array([e.e_min, e.e_max]))


def moment_row(quantity: str, printed: str, computed: float) -> Comparison:
    note = "The storey forces are rounded to 0.1 kN, which is worth 0.035 %; at most 0.025 kNm is allowed for that."
    return BROCHURE.prints(quantity, printed, computed, note, slack=min(3.5e-4 * float(printed), 0.025))


def resistance_row(quantity: str, printed: str, computed: float) -> Comparison:
    note = "e = M_Ed/N_Ed comes from rounded forces; 0.05 % is allowed for that."
    return BROCHURE.prints(quantity, printed, computed, note, slack=5e-4 * float(printed))
