"""The 28 walls of the apartment house. The calcium-silicate brochure, tables 13 and 14."""

from collections.abc import Iterator

from quakebook.analysis.din4149.calculation import DinWall
from quakebook.formulas import din4149
from quakebook.published.brochure_model import STOREY_FORCES, calculation, moment_row, printed_walls, resistance_row
from quakebook.published.comparison import Comparison
from quakebook.published.sources import BROCHURE

# Wall, I_E, s_x, s_y, V_Ed, M_Ed, N_Rd, V_Rd, N_Ed/N_Rd, V_Ed/V_Rd (none for a wall that fails) and e/l.
_TABLE = """\
 1 0.01 0.008 0.000  2.28  10.65  614.86  19.74 0.06 0.12 0.29
 2 0.17 0.096 0.004 26.14 122.09  163.90  16.66 0.66    - 0.48
 3 0.28 0.158 0.007 43.11 201.33  340.89  29.80 0.45    - 0.46
 4 0.17 0.096 0.004 26.14 122.09  163.90  16.66 0.66    - 0.48
 5 0.01 0.008 0.000  2.28  10.65  614.86  19.74 0.06 0.12 0.29
 6 0.01 0.002 0.002  0.64   2.99 1201.04  19.11 0.03 0.03 0.08
 7 0.40 0.060 0.072 18.72  87.42 3066.75  86.22 0.05 0.22 0.18
 8 1.19 0.177 0.212 54.91 256.45 4295.06 185.52 0.06 0.30 0.21
 9 0.01 0.010 0.001  2.68  12.50  517.46  19.25 0.08 0.14 0.32
10 0.10 0.072 0.004 19.60  91.56 1132.76  62.26 0.14 0.31 0.30
11 0.02 0.016 0.001  4.49  20.96  427.28  20.27 0.11 0.22 0.38
12 0.02 0.016 0.001  4.49  20.96  446.43  20.76 0.11 0.22 0.37
13 0.10 0.072 0.004 19.60  91.56 1132.76  62.26 0.14 0.31 0.30
14 0.01 0.010 0.001  2.68  12.50  517.46  19.25 0.08 0.14 0.32
15 1.19 0.197 0.247 63.95 298.70 3779.75 180.02 0.06 0.36 0.25
16 0.06 0.010 0.012  3.23  15.09 1832.62  36.97 0.04 0.09 0.12
17 0.01 0.002 0.003  0.78   3.64 1284.73  23.25 0.05 0.03 0.06
18 0.01 0.002 0.003  0.75   3.48 1163.38  19.41 0.03 0.04 0.10
19 1.74 0.010 0.195 50.49 235.81 5396.42 239.63 0.07 0.21 0.13
20 0.90 0.022 0.106 27.45 128.19 4016.05 149.71 0.06 0.18 0.13
21 0.90 0.012 0.101 26.15 122.13 4403.12 162.47 0.07 0.16 0.10
22 0.50 0.207 0.002 56.27 262.82 1235.49  77.05 0.19 0.73 0.36
23 0.01 0.002 0.003  0.69   3.20 1252.04  21.28 0.04 0.03 0.07
24 0.46 0.050 0.088 22.72 106.11 3618.70 105.56 0.06 0.22 0.14
25 0.01 0.001 0.002  0.61   2.87 1272.13  21.13 0.04 0.03 0.06
26 0.46 0.042 0.078 20.34  94.99 3763.26 103.30 0.06 0.20 0.12
27 0.24 0.142 0.001 38.68 180.64 1880.21 104.52 0.14 0.37 0.26
28 0.24 0.142 0.001 38.68 180.64 1880.21 104.52 0.14 0.37 0.26
"""
_CAPPED_V_RD = {
    "6": "20.90", "16": "39.61", "17": "26.77", "18": "20.97", "19": "252.96", "20": "156.74", "21": "178.23",
    "23": "24.10", "24": "110.62", "25": "24.10", "26": "110.62",
}  # fmt: skip
_REPAIRED_V_ED = {
    "9": "2.414", "10": "17.68", "11": "4.048", "12": "4.048", "13": "17.68", "14": "2.414", "15": "77.95",
    "16": "3.938", "17": "0.950", "18": "0.909", "19": "51.20", "20": "29.04", "22": "55.28", "23": "0.793",
    "24": "26.27", "27": "38.00", "28": "38.00",
}  # fmt: skip
_UNCAPPED = "The source lets l_c exceed the wall's length, which errs on the safe side."
_PAIRING = "The source takes e_2 with the r² of the other direction."


def comparisons() -> Iterator[Comparison]:
    shipped = calculation()
    walls = printed_walls(shipped)
    for line, own in zip(_TABLE.splitlines(), shipped.walls, strict=True):
        name, *figures = line.split()
        yield from _as_printed(walls[name], figures)
        yield from _corrected(walls[name], own, figures)
    failing = sum(_uncapped(each).V_Rd < each.V for each in walls.values())
    yield BROCHURE.prints("walls that fail in shear", "3", failing)
    yield BROCHURE.prints("walls that fail, all corrected", "3", sum(each.utilisation > 1 for each in shipped.walls))


def _uncapped(wall: DinWall) -> din4149.WallResistance:
    e, length = wall.resistance.e, wall.wall.length
    sizes = length, wall.wall.thicknesses[0], wall.H
    return din4149.resistance_over(din4149.stress_triangle(length, e), wall.N, e, *sizes, *wall.strengths, wall.gamma_M)


def _as_printed(wall: DinWall, figures: list[str]) -> Iterator[Comparison]:
    I_E, s_x, s_y, V_Ed, M_Ed, N_Rd, V_Rd, compression, shear, e_over_l = figures
    label, own = f"wall {wall.wall.name}", _uncapped(wall)
    yield BROCHURE.prints(f"{label}: I_E [m⁴]", I_E, wall.inertia)
    yield BROCHURE.prints(f"{label}: s_x", s_x, wall.shares[0])
    yield BROCHURE.prints(f"{label}: s_y", s_y, wall.shares[1])
    yield BROCHURE.prints(f"{label}: V_Ed [kN]", V_Ed, wall.V, "With the source's e_2 and its storey forces.")
    yield moment_row(f"{label}: M_Ed [kNm]", M_Ed, wall.M)
    yield BROCHURE.prints(f"{label}: e/l", e_over_l, own.e / wall.wall.length)
    yield resistance_row(f"{label}: N_Rd [kN]", N_Rd, own.N_Rd)
    yield BROCHURE.prints(f"{label}: N_Ed/N_Rd", compression, wall.N / own.N_Rd)
    if own.l_c > wall.wall.length:
        label += ", the source's l_c"
    yield resistance_row(f"{label}: V_Rd [kN]", V_Rd, own.V_Rd)
    if shear != "-":
        yield BROCHURE.prints(f"{label}: V_Ed/V_Rd", shear, wall.V / own.V_Rd)


def _corrected(wall: DinWall, shipped: DinWall, figures: list[str]) -> Iterator[Comparison]:
    """Each of the two errors on its own, under the source's storey forces."""
    name, V_Ed, V_Rd = wall.wall.name, figures[3], figures[6]
    if capped := _CAPPED_V_RD.get(name):
        yield BROCHURE.departs(f"wall {name}, l_c ≤ l: V_Rd [kN]", V_Rd, capped, wall.resistance.V_Rd, _UNCAPPED)
    quantity = f"wall {name}, e_2 corrected: V_Ed [kN]"
    V = max(share * float(forces.sum()) for share, forces in zip(shipped.shares, STOREY_FORCES.values(), strict=True))
    if repaired := _REPAIRED_V_ED.get(name):
        yield BROCHURE.departs(quantity, V_Ed, repaired, V, _PAIRING)
    else:
        yield BROCHURE.prints(quantity, V_Ed, V)
