"""Wall 1 step by step, and the wall line y = 0 as a frame. The calcium-silicate brochure, 5.2.3 and table 16."""

from collections.abc import Iterator
from dataclasses import replace

from quakebook.analysis.din4149.calculation import DinWall
from quakebook.formulas import design_spectra as codes
from quakebook.formulas.arrays import KPA_PER_MPA, Array
from quakebook.formulas.wall import section
from quakebook.published.brochure_model import (
    STOREY_FORCES,
    calculation,
    modulus,
    moment_row,
    printed_walls,
    resistance_row,
)
from quakebook.published.comparison import Comparison
from quakebook.published.sources import BROCHURE, CUT_OFF

# N_Ed and M_Ed are passed in, as the source does not give its slab. Then N_Rd, V_Rd, N_Ed/N_Rd, V_Ed/V_Rd and e/l.
_FRAME = {
    "1": (29.04, 9.74, "494.51", "15.85", "0.06", "0.14", "0.33"),
    "2": (103.81, 105.87, "459.78", "31.00", "0.23", "0.84", "0.43"),
    "3": (155.10, 180.05, "741.18", "48.99", "0.21", "0.88", "0.41"),
    "4": (103.81, 105.87, "459.78", "31.00", "0.23", "0.84", "0.43"),
    "5": (29.34, 9.74, "504.65", "16.09", "0.06", "0.14", "0.33"),
}


def comparisons() -> Iterator[Comparison]:
    found = calculation()
    walls = printed_walls(found)
    yield from _actions(walls["1"], found.z)
    yield from _resistance(replace(walls["1"], M=10.65))
    for name, printed in (("1", "4.24"), ("2", "48.63"), ("3", "80.22")):
        moments = codes.moments_at_feet(walls[name].shares[0] * STOREY_FORCES["x"], found.z)
        yield moment_row(f"wall {name}: M at floor 1 [kNm]", printed, moments[1])
    yield from _frame(walls)


def _actions(wall: DinWall, z: Array) -> Iterator[Comparison]:
    label, (s_x, s_y), (F_x, F_y) = "wall 1 in steps", wall.shares, STOREY_FORCES.values()
    yield BROCHURE.prints(f"{label}: I [m⁴]", "0.015", float(section(wall.wall.length, wall.wall.thicknesses[0])[1]))
    yield BROCHURE.departs(f"{label}: I_E [m⁴]", "0.0146", "0.01467", wall.inertia, CUT_OFF)
    yield BROCHURE.prints(f"{label}: k [kNm²]", "139327", modulus(wall) * wall.inertia)
    yield BROCHURE.prints(f"{label}: s_x", "0.0084", s_x)
    yield BROCHURE.prints(f"{label}: V in x [kN]", "2.28", s_x * F_x.sum())
    yield BROCHURE.prints(f"{label}: M in x [kNm]", "10.65", codes.moments_at_feet(s_x * F_x, z)[0])
    note = "The source cuts s_y off at 0.00036."
    yield BROCHURE.departs(f"{label}: s_y", "0.00036", "0.000369", s_y, note)
    yield BROCHURE.departs(f"{label}: V in y [kN]", "0.09", "0.096", s_y * F_y.sum(), note)
    yield BROCHURE.departs(f"{label}: M in y [kNm]", "0.44", "0.447", codes.moments_at_feet(s_y * F_y, z)[0], note)


def _resistance(wall: DinWall) -> Iterator[Comparison]:
    label, length, t = "wall 1 in steps", wall.wall.length, wall.wall.thicknesses[0]
    own, centric = wall.resistance, replace(wall, M=0.0).resistance
    yield BROCHURE.prints(f"{label}: e [m]", "0.29", own.e)
    yield BROCHURE.departs(f"{label}: Φ", "0.417", "0.4176", own.N_Rd / centric.N_Rd, CUT_OFF)
    yield BROCHURE.prints(f"{label}: f_d [MPa]", "8.333", centric.N_Rd / (length * t) / KPA_PER_MPA)
    yield resistance_row(f"{label}: N_Rd [kN]", "614.9", own.N_Rd)
    yield BROCHURE.prints(f"{label}: l_c [m]", "0.633", own.l_c)
    yield BROCHURE.prints(f"{label}: A_c [m²]", "0.11", own.l_c * t)
    yield BROCHURE.prints(f"{label}: σ_Dd [kN/m²]", "327.1", own.sigma)
    yield BROCHURE.prints(f"{label}: f_bz [kN/m²]", "660", wall.strengths[2])
    yield BROCHURE.prints(f"{label}: f_vk by friction [kN/m²]", "240.8", own.f_vk_friction)
    note = "A misprint: 0.45·660·√(1 + 327.1/660) is 363.2. It does not govern."
    yield BROCHURE.departs(f"{label}: f_vk by unit tension [kN/m²]", "362.2", "363.2", own.f_vk_tension, note)
    yield BROCHURE.prints(f"{label}: 1.125·l [m]", "1.136", centric.alpha_s)
    yield BROCHURE.prints(f"{label}: α_s [m]", "0.843", own.alpha_s)
    note = "The source divides by 1.00 m for 1.01 m; c is 1.5 either way."
    yield BROCHURE.departs(f"{label}: H/l", "5.62", "5.56", wall.H / length, note)
    yield BROCHURE.prints(f"{label}: c", "1.5", own.c)
    yield resistance_row(f"{label}: V_Rd [kN]", "19.74", own.V_Rd)


def _frame(walls: dict[str, DinWall]) -> Iterator[Comparison]:
    piers = {name: replace(walls[name], N=N, M=M) for name, (N, M, *_) in _FRAME.items()}
    for name, (_, _, N_Rd, V_Rd, compression, shear, e_over_l) in _FRAME.items():
        label, pier = f"frame, wall {name}", piers[name]
        own = pier.resistance
        yield resistance_row(f"{label}: N_Rd [kN]", N_Rd, own.N_Rd)
        yield resistance_row(f"{label}: V_Rd [kN]", V_Rd, own.V_Rd)
        yield BROCHURE.prints(f"{label}: N_Ed/N_Rd", compression, pier.N / own.N_Rd)
        yield BROCHURE.prints(f"{label}: V_Ed/V_Rd", shear, pier.V / own.V_Rd)
        yield BROCHURE.prints(f"{label}: e/l", e_over_l, own.e / pier.wall.length)
    yield BROCHURE.prints("frame: walls that fail", "0", sum(pier.utilisation > 1 for pier in piers.values()))
    mirrored = replace(piers["5"], N=piers["1"].N).resistance
    note = "Probably a slip: the source takes N_Ed as 29.34 kN, where symmetry gives the 29.04 kN of wall 1."
    yield BROCHURE.departs("frame, wall 5 by symmetry: N_Rd [kN]", "504.65", "494.67", mirrored.N_Rd, note)
    yield BROCHURE.departs("frame, wall 5 by symmetry: V_Rd [kN]", "16.09", "15.86", mirrored.V_Rd, note)
