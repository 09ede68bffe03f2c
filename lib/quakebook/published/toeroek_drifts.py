"""Drift limits, and the source's comparison of its four methods. Török 2018, 8.4 to 8.6."""

from collections.abc import Iterator

import numpy as np

from quakebook.formulas.arrays import GRAVITY, array
from quakebook.published.comparison import Comparison
from quakebook.published.examples import HOSPITAL, variant
from quakebook.published.sources import ARITHMETIC, CUT_OFF, TOEROEK
from quakebook.published.toeroek_lateral_force import DISPLACEMENTS_MM, IMPORTANCE, R_U, SOIL_II, A, linear_wall

_STANDARD_2800: dict[str, object] = {
    "spectrum": {"standard": "Standard 2800", "A": A, "importance_factor": IMPORTANCE, "ordinates": None}
    | dict(zip(("S_0", "S", "T_B_s", "T_C_s"), SOIL_II.values(), strict=True)),
    "linear": {"drift_limit": None, "drift_reduction": None},
}
# Table 16 from the bottom, in mm: the displacements of the source's model, and the drifts that it makes of them.
_LINEAR = {
    "lateral force": (DISPLACEMENTS_MM, "15.1 12.7 12.8 13.0 12.4 11.4 10.8", "88.2"),
    "modal": ((2.3, 4.4, 6.5, 8.6, 10.6, 12.3, 13.9), "13.9 12.7 12.5 12.6 11.9 10.2 9.6", "83.4"),
}
_NONLINEAR = {
    "pushover": ((34.0, 74.0, 110.5, 143.6, 177.0, 200.9, 219.9), "34.0 40.0 36.5 33.1 33.4 23.9 19.0"),
    "history to EN 1998-1": ((48.7, 68.8, 83.4, 98.7, 111.1, 123.7, 135.8), "48.7 20.1 14.6 15.3 12.4 12.6 12.1"),
    "history to Standard 2800": ((67.5, 95.8, 117.5, 136.4, 153.4, 169.1, 184.4), "67.5 28.3 21.7 18.9 17.0 15.7 15.3"),
}


def comparisons() -> Iterator[Comparison]:
    names = [storey.name for storey in variant(HOSPITAL).masses.levels]
    for standard, wall, figures in (
        ("EN 1998-1", linear_wall(), ("216.8", "146.3", *["130.0"] * 5)),
        ("Standard 2800", linear_wall(**_STANDARD_2800), ("173.4", "117.0", *["104.0"] * 5)),
    ):
        for name, printed, limit in zip(names, figures, wall.drift_limits, strict=True):
            yield TOEROEK.prints(f"{standard}, {name}: drift limit [mm]", printed, 1000 * limit)
    yield from _drifts(names)
    yield from _summary()


def _drifts(names: list[str]) -> Iterator[Comparison]:
    note = f"The source multiplies displacements by 6 that it prints to 0.1 mm. {ARITHMETIC}"
    for method, (d, figures, total) in _LINEAR.items():
        drifts = R_U * np.diff(array(d), prepend=0)
        for name, printed, drift in zip(names, figures.split(), drifts, strict=True):
            yield TOEROEK.prints(f"{method}, {name}: q·drift [mm]", printed, drift, note, slack=0.35)
        yield TOEROEK.prints(f"{method}: sum of q·drift [mm]", total, drifts.sum(), ARITHMETIC)
    for method, (d, figures) in _NONLINEAR.items():
        for name, printed, drift in zip(names, figures.split(), np.diff(array(d), prepend=0), strict=True):
            yield TOEROEK.prints(f"{method}, {name}: drift [mm]", printed, drift, ARITHMETIC)


def _summary() -> Iterator[Comparison]:
    yield TOEROEK.prints("history: m·a_g [kN]", "34337.8", 8418.2 * A * IMPORTANCE * GRAVITY, ARITHMETIC)
    label = "history, Standard 2800 over EN 1998-1"
    yield TOEROEK.prints(f"{label}: base shear", "1.18", 38653.1 / 32815.7, ARITHMETIC)
    yield TOEROEK.departs(f"{label}: displacement", "1.35", "1.358", 184.4 / 135.8, f"{CUT_OFF} {ARITHMETIC}")
    yield TOEROEK.prints("lateral force: q·F_b [kN]", "83475.0", R_U * 13912.5, ARITHMETIC)
    yield TOEROEK.prints("modal: q·V [kN]", "77209.2", R_U * 12868.2, ARITHMETIC)
    note = f"Table 17 differs from the source's own table 16. {ARITHMETIC}"
    yield TOEROEK.departs("lateral force: roof displacement [mm]", "89.4", "88.2", R_U * DISPLACEMENTS_MM[-1], note)
