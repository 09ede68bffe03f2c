"""Sliding, and stresses and settlement under a footing."""

import math
from collections.abc import Iterator

import numpy as np

from quakebook.formulas import bearing, settlement
from quakebook.formulas.arrays import array
from quakebook.published.comparison import Comparison
from quakebook.published.sources import OWN, PROGRAM_TESTS


def comparisons() -> Iterator[Comparison]:
    R_k = float(bearing.sliding_resistance(28_468.531, math.radians(25)))
    yield PROGRAM_TESTS.prints("sliding: R_k [kN]", "13275.094", R_k)
    yield PROGRAM_TESTS.prints(
        "under the edge of a strip [kPa]", "40.92", 100 * float(settlement.under_strip(1, 0.5, 1))
    )
    yield PROGRAM_TESTS.prints(
        "under the corner of a square [kPa]", "17.52", 100 * float(settlement.under_corner(1, 1, 1))
    )
    z = array(np.linspace(0, 20, 4001))
    depth, factor = settlement.depth_and_factor(1.0, None, 272.4, z, 18 + 10 * z)
    yield OWN.prints("centre wall: depth of the settlement [m]", "8.43", depth)
    yield OWN.prints("centre wall: f", "1.923", factor)
    yield OWN.prints("centre wall: settlement [mm]", "2.45", 38.2 * factor / 30)
