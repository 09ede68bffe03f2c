"""Masses, storey forces and torsion of the apartment house. The calcium-silicate brochure, 5.2.1 and 5.2.2."""

from collections.abc import Iterator

from quakebook.analysis.din4149.calculation import DinCalculation
from quakebook.formulas import design_spectra as codes
from quakebook.formulas.arrays import GRAVITY, Array, array
from quakebook.published.brochure_model import calculation, modulus, printed_eccentricities
from quakebook.published.comparison import Comparison
from quakebook.published.examples import APARTMENTS, variant
from quakebook.published.sources import BROCHURE, CUT_OFF

# Table 7: the walls' weight in kN, which is passed in, then ΣG, Σφ·ψ2·Q, W and m.
_LEVELS = {
    "floor 1": (700, "1727.50", "69.36", "1797", "183"),
    "floor 2": (350, "1377.50", "138.71", "1516", "155"),
    "roof": (0, "205.50", "38.53", "244", "25"),
}


def comparisons() -> Iterator[Comparison]:
    found, levels = calculation(), variant(APARTMENTS).masses.levels
    area = sum(each.wall.length * each.wall.thicknesses[0] for each in found.walls)
    yield BROCHURE.prints("apartment house: wall area [m²]", "12.68", area)
    yield BROCHURE.departs("floor 1: walls [kN]", "700", "699.2", levels[0].walls, "The source rounds up to 700 kN.")
    yield BROCHURE.prints("floor 2: walls [kN]", "350", levels[1].walls)
    floors, masses = [floor for level in levels for floor in level.storey.floors], []
    for floor, (name, (walls, G, Q, W, m)) in zip(floors, _LEVELS.items(), strict=True):
        note = "With the source's weight of the walls." if walls else ""
        weight = floor.G + walls + floor.psi_2 * floor.Q
        masses.append(weight / GRAVITY)
        yield BROCHURE.prints(f"{name}: ΣG [kN]", G, floor.G + walls, note)
        yield BROCHURE.prints(f"{name}: Σφ·ψ2·Q [kN]", Q, floor.psi_2 * floor.Q)
        yield BROCHURE.prints(f"{name}: W [kN]", W, weight, note)
        yield BROCHURE.prints(f"{name}: m [t]", m, masses[-1], note)
    note = "The source adds masses that it has rounded to 1 t."
    yield BROCHURE.prints("m_1 [t]", "183", found.m[0])
    yield BROCHURE.departs("m_2, with the roof [t]", "180", "179.4", found.m[1], note)
    yield BROCHURE.departs("M [t]", "363", "362.5", found.m.sum(), note)
    yield from _stiffness(found)
    yield from _forces(found, array([masses[0], masses[1] + masses[2]]))
    yield from _torsion(found)
    yield from _eccentricities(found)


def _stiffness(found: DinCalculation) -> Iterator[Comparison]:
    moduli = {each.material.unit_class: modulus(each) for each in found.walls}
    yield BROCHURE.prints("unit class 12: E [kN/m²]", "6555000", moduli[12])
    yield BROCHURE.prints("unit class 20: E [kN/m²]", "9500000", moduli[20])
    yield BROCHURE.prints("K_x [kNm²]", "16591456", found.directions["x"].K)
    yield BROCHURE.departs("K_y [kNm²]", "59551124", "59551124.6", found.directions["y"].K, CUT_OFF)


def _forces(found: DinCalculation, masses: Array) -> Iterator[Comparison]:
    figures = ("0.17", "0.750", "272.3", "271.9", "92.0", "180.3"), ("0.09", "0.714", "259.2", "258.9", "87.6", "171.6")
    for (name, each), (T, S_d, F_b, unrounded, *forces) in zip(found.directions.items(), figures, strict=True):
        label = f"earthquake in {name}"
        yield BROCHURE.prints(f"{label}: T_1 [s]", T, each.T_1)
        yield BROCHURE.prints(f"{label}: S_d [m/s²]", S_d, each.S_d)
        base_shear, note = float(S_d) * 363 * each.correction, "With the source's S_d and its 363 t."
        yield BROCHURE.prints(f"{label}: F_b [kN]", F_b, base_shear, note)
        for level, computed in enumerate(codes.storey_forces(base_shear, masses, found.z)):
            yield BROCHURE.prints(f"{label}: F_{level + 1} [kN]", forces[level], computed, note)
        note = "The source's 363 t is a sum of rounded masses."
        yield BROCHURE.departs(f"{label}: F_b, nothing rounded [kN]", F_b, unrounded, each.forces.sum(), note)


def _torsion(found: DinCalculation) -> Iterator[Comparison]:
    note = "The source's (5-11) has its indices swapped and would give 7.87 and 6.41 m; its results are right."
    yield BROCHURE.prints("x_S [m]", "8.28", found.stiffness_centre[0], note)
    yield BROCHURE.prints("y_S [m]", "4.33", found.stiffness_centre[1], note)
    yield BROCHURE.prints("k_T [kNm⁴]", "2128397550", found.k_T)
    yield BROCHURE.prints("l_s² [m²]", "31.17", found.l_s_squared)
    yield BROCHURE.prints("k_T/K_x [m²]", "128.28", found.directions["x"].r_squared)
    yield BROCHURE.prints("k_T/K_y [m²]", "35.74", found.directions["y"].r_squared)
    yield BROCHURE.prints("r² > l_s² + e_0² in x and y (1 = yes)", "1", found.surcharge == 1)


def _eccentricities(found: DinCalculation) -> Iterator[Comparison]:
    swapped = "With the r² of the other direction, as in the source."
    pairing = "By the source's own (3-4), r² takes the stiffness in the earthquake's direction. Its example swaps them."
    figures = (
        ("1.287", "0.562", "0.082", "2.698", "4.547", "0.404", "2.254"),
        ("0.410", "0.787", "-0.582", "0.131", "1.329", "1.378", "2.575"),
    )
    for (name, each), row in zip(found.directions.items(), figures, strict=True):
        e_0, e_1, e_min, e_2, e_max, right_e_2, right_e_max = row
        label, own, theirs = f"earthquake in {name}", each.eccentricities, printed_eccentricities(found, name)
        yield BROCHURE.prints(f"{label}: e_0 [m]", e_0, own.e_0)
        yield BROCHURE.prints(f"{label}: e_1 [m]", e_1, own.e_1)
        yield BROCHURE.prints(f"{label}: e_min [m]", e_min, own.e_min)
        yield BROCHURE.prints(f"{label}, the source's r²: e_2 [m]", e_2, theirs.e_2, swapped)
        yield BROCHURE.prints(f"{label}, the source's r²: e_max [m]", e_max, theirs.e_max, swapped)
        yield BROCHURE.departs(f"{label}: e_2 [m]", e_2, right_e_2, own.e_2, pairing)
        yield BROCHURE.departs(f"{label}: e_max [m]", e_max, right_e_max, own.e_max, pairing)
    first, second, third = printed_eccentricities(found, "y").e_2_candidates
    note = "The source rounds e_0 to 0.41 m first."
    yield BROCHURE.departs("earthquake in y: first bound of e_2 [m]", "1.377", "1.3775", first, note)
    yield BROCHURE.prints("earthquake in y: second bound of e_2 [m]", "2.698", second)
    yield BROCHURE.prints("earthquake in y, the source's r²: third bound of e_2 [m]", "0.131", third, swapped)
