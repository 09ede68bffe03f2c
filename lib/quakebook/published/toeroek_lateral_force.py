"""The lateral force method, to EN 1998-1 for the wall and to Standard 2800 for the block. Török 2018, 8.1 and 8.2.1."""

from collections.abc import Iterator

from quakebook.analysis.dynamics.linear import LinearDirection, linear_methods
from quakebook.formulas import design_spectra as codes
from quakebook.formulas import stick
from quakebook.formulas.arrays import GRAVITY, array
from quakebook.published.comparison import Comparison
from quakebook.published.examples import HOSPITAL, variant
from quakebook.published.sources import TOEROEK

A, IMPORTANCE, R_U = 0.297, 1.4, 6
SOIL_II = {"S_0": 1.0, "S": 1.5, "T_0": 0.1, "T_s": 0.5}
# Under the lateral forces, in the source's model and before multiplying by q.
DISPLACEMENTS_MM = (2.5, 4.6, 6.8, 8.9, 11.0, 12.9, 14.7)
# Table 9: F, V below the floor and M at the floor.
_FLOORS = {
    "UG1": ("1100.5", "13912.5", "279360.4"),
    "EG": ("1150.3", "12812.0", "204410.3"),
    "OG1": ("1504.5", "11661.7", "143769.4"),
    "OG2": ("1899.0", "10157.2", "90951.9"),
    "OG3": ("2296.1", "8258.2", "48009.3"),
    "OG4": ("2691.5", "5962.0", "17006.7"),
    "OG5": ("3270.5", "3270.5", None),
}
_ROUNDED_WEIGHTS = "The source prints its weights to 0.1 kN and works with more digits."


def linear_wall(**changes: object) -> LinearDirection:
    result = linear_methods(variant(HOSPITAL, "existing", **changes))
    assert result
    return result.directions["x"]


def comparisons() -> Iterator[Comparison]:
    # The example's ordinates have three decimals, too few for moments of seven digits.
    a_g = A * IMPORTANCE * GRAVITY
    wall = linear_wall(spectrum={"ordinates": [{"T_s": 0, "S_e_m_s2": a_g}, {"T_s": 0.45, "S_e_m_s2": 2.86 * a_g}]})
    note = "No input is shown. The source's own forces and displacements give the period of its model, 0.450 s."
    rayleigh = stick.rayleigh_period(wall.stick.m, wall.forces, array(DISPLACEMENTS_MM) / 1000)
    yield TOEROEK.departs("T_1 by Rayleigh [s]", "0.880", "0.449", rayleigh, note)
    yield TOEROEK.prints("T_1 from the height [s]", "0.803", wall.periods["height"])
    yield TOEROEK.departs("S_d [m/s²]", "1.945", "1.9443", wall.S_d, "Here the source rounds a_g to 4.08 m/s² first.")
    yield TOEROEK.prints("λ", "0.85", wall.correction)
    yield TOEROEK.prints("F_b [kN]", "13912.5", wall.lateral.base_shear)
    yield from _floors(wall)
    yield from _standard_2800()


def _floors(wall: LinearDirection) -> Iterator[Comparison]:
    response, z, masses = wall.lateral, wall.stick.z, wall.stick.masses
    total = float(z @ wall.stick.m) * masses.g
    yield TOEROEK.prints("Σz·W [kNm]", "1979002.8", total, _ROUNDED_WEIGHTS, slack=0.05 * float(z.sum()))
    for index, (name, (F, V, M)) in enumerate(_FLOORS.items()):
        yield TOEROEK.prints(f"{name}: F [kN]", F, wall.forces[index])
        yield TOEROEK.prints(f"{name}: V [kN]", V, response.shears[index], _ROUNDED_WEIGHTS, slack=0.05)
        if M:
            yield TOEROEK.prints(f"{name}: M [kNm]", M, response.moments[index + 1], _ROUNDED_WEIGHTS, slack=0.15)
    note = "The source repeats the moment at the first floor, and so leaves out the lowest storey."
    yield TOEROEK.departs("M at the base [kNm]", "279360.4", "399982", response.moments[0], note)
    yield TOEROEK.departs("lever arm [m]", "20.1", "28.75", response.moments[0] / response.base_shear, note)


def _standard_2800() -> Iterator[Comparison]:
    def coefficient(B: float) -> float:
        return float(codes.iranian_coefficient(A, B, IMPORTANCE, R_U))

    B_1, N = codes.iranian_shape(1.12, **SOIL_II)
    B = float(B_1 * N)
    yield TOEROEK.prints("Standard 2800: B", "1.25", B)
    note = "This is the C for B = 2.86, the ordinate of the single wall."
    yield TOEROEK.departs("Standard 2800: C as first given", "0.198", "0.08693", coefficient(B), note)
    yield TOEROEK.prints("Standard 2800: C", "0.08663", coefficient(1.25), "With the source's B of 1.25.")
    yield TOEROEK.prints("Standard 2800: C_min", "0.05", coefficient(0.0))
    note = "A misprint in one digit: 0.08663·85500 t·9.81 m/s² is 72661 kN."
    yield TOEROEK.departs("Standard 2800: V_u [kN]", "73661.5", "72661", codes.iranian_base_shear(0.08663, 85500), note)
