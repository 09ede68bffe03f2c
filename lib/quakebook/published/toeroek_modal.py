"""The modal base shear of the hospital wall, from the modes of the source's model. Török 2018, 8.2 and figure A 4."""

from collections.abc import Iterator

import numpy as np

from quakebook.analysis.dynamics.spectra import code_spectrum
from quakebook.formulas import design_spectra as codes
from quakebook.formulas import stick
from quakebook.formulas.arrays import array
from quakebook.published.comparison import Comparison
from quakebook.published.examples import HOSPITAL, variant
from quakebook.published.sources import ARITHMETIC, TOEROEK

# The peak modal coordinate, f in Hz, T in s and S_e/a_g.
_MODES = (
    (-8.024e-01, 2.222, "0.450", 2.860), (3.545e-02, 7.045, "0.142", 2.725), (-3.279e-03, 13.062, "0.077", 1.781),
    (6.150e-06, 13.851, "0.072", 1.736), (3.816e-06, 13.988, "0.071", 1.729), (-2.337e-06, 15.752, "0.063", 1.648),
    (-3.797e-04, 17.171, "0.058", 1.594), (5.337e-07, 18.417, "0.054", 1.554), (-5.029e-04, 19.958, "0.050", 1.511),
    (-5.759e-07, 22.123, "0.045", 1.461), (-5.278e-08, 24.451, "0.041", 1.417), (2.260e-06, 25.411, "0.039", 1.401),
    (-1.106e-04, 26.257, "0.038", 1.388), (-5.757e-05, 27.570, "0.036", 1.370), (1.956e-05, 28.088, "0.036", 1.363),
    (-1.891e-07, 31.070, "0.032", 1.328), (4.019e-05, 31.718, "0.032", 1.322), (-9.700e-06, 32.094, "0.031", 1.318),
    (-1.053e-05, 35.376, "0.028", 1.288), (-1.961e-07, 36.667, "0.027", 1.278), (-6.440e-06, 37.033, "0.027", 1.275),
    (8.105e-06, 38.140, "0.026", 1.267), (8.034e-08, 38.524, "0.026", 1.265), (-1.436e-07, 38.798, "0.026", 1.263),
    (-7.844e-08, 40.614, "0.025", 1.251), (9.204e-09, 42.528, "0.024", 1.240), (-4.540e-06, 43.795, "0.023", 1.233),
    (-3.229e-06, 43.861, "0.023", 1.233), (-3.188e-06, 44.825, "0.022", 1.228), (3.165e-10, 45.522, "0.022", 1.224),
)  # fmt: skip
_BASE_SHEAR, _BASE_MOMENT, _DEPTH_OF_BASE = 12868.2, 261318.9, 8.87
# Table 11 from the bottom: d and d_r in mm, then the shear and its step in kN.
_MODELS = {
    "3D model": (
        "2.6 4.6 6.6 8.6 10.6 12.1 13.6",
        "2.6 2.0 2.0 2.0 2.0 1.5 1.5",
        "10089.2 9614.5 9003.1 8060.1 7286.2 5834.3 3799.5",
        "474.7 611.4 943.0 773.9 1451.9 2034.8 3799.5",
    ),
    "wall alone": (
        "2.2 4.2 6.2 8.6 10.6 12.3 13.9",
        "2.2 2.0 2.0 2.4 2.0 1.7 1.6",
        "12851.3 12008.8 11035.4 9900.7 8194.0 5935.9 4060.1",
        "842.5 973.4 1134.7 1706.7 2258.1 1875.8 4060.1",
    ),
}


def comparisons() -> Iterator[Comparison]:
    for number, (_, f, T, _) in enumerate(_MODES, start=1):
        yield TOEROEK.prints(f"mode {number}: T [s]", T, 1 / f, ARITHMETIC)
    yield from _base_shear()
    yield from _against_the_block()


def _base_shear() -> Iterator[Comparison]:
    wall = variant(HOSPITAL)
    assert wall.linear
    y, f, ordinates = array([(y, f, ordinate) for y, f, _, ordinate in _MODES]).T
    S_d, mass = ordinates * code_spectrum(wall).a_g / wall.linear.behaviour_factor, wall.masses.total
    # A mode of unit generalised mass peaks at Γ·S_d/ω², and its effective mass is Γ².
    masses, rho = (y * (2 * np.pi * f) ** 2 / S_d) ** 2, stick.correlation(1 / f, 0.05)
    yield TOEROEK.prints("mode 1: share of the mass", "0.77", masses[0] / mass, ARITHMETIC)
    yield TOEROEK.prints("mode 2: share of the mass", "0.17", masses[1] / mass, ARITHMETIC)
    by_shares, rounded = array([0.77, 0.17]) * mass * S_d[:2], "From two shares of the mass that have two digits each"
    for rule, shear, why, percent in (
        ("CQC of 30 modes", stick.combined(masses * S_d, rho), "The modal data have four digits", 0.03),
        ("SRSS of 2 modes", stick.combined(by_shares, array(np.eye(2))), rounded, 0.1),
        ("CQC of 2 modes", stick.combined(by_shares, rho[:2, :2]), rounded, 0.2),
    ):
        note, slack = f"{why}; {percent} % is allowed for that.", percent / 100 * _BASE_SHEAR
        yield TOEROEK.prints(f"modal base shear, {rule} [kN]", f"{_BASE_SHEAR}", float(shear), note, slack)
    arm = _BASE_MOMENT / _BASE_SHEAR
    yield TOEROEK.prints("modal lever arm above level 0.00 [m]", "20.3", arm, ARITHMETIC)
    note = f"The source's moments are about level 0.00, which is {_DEPTH_OF_BASE} m above the base. {ARITHMETIC}"
    yield TOEROEK.departs("modal lever arm above the base [m]", "20.3", "29.2", arm + _DEPTH_OF_BASE, note)


def _against_the_block() -> Iterator[Comparison]:
    names = [storey.name for storey in variant(HOSPITAL).masses.levels]
    for model, columns in _MODELS.items():
        d, d_r, V, steps = (column.split() for column in columns)
        drifts, shears = np.diff(array(d), prepend=0), codes.storey_shears(array(steps))
        for index, name in enumerate(names):
            yield TOEROEK.prints(f"{model}, {name}: drift [mm]", d_r[index], drifts[index], ARITHMETIC)
            yield TOEROEK.prints(f"{model}, {name}: shear from its steps [kN]", V[index], shears[index])
    note = (
        f"The source finds about a tenth with the block's shear one storey lower, 97872.8 for 73988.5 kN. {ARITHMETIC}"
    )
    yield TOEROEK.departs("the wall's share of the block's shear", "0.1", "0.136", 10089.2 / 73988.5, note)
