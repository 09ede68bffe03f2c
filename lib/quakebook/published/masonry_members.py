"""Masonry under vertical load, and blocks out of their plane."""

from collections.abc import Iterator

from quakebook.formulas import compression, mechanisms
from quakebook.formulas.arrays import array
from quakebook.formulas.masonry import characteristic_strength
from quakebook.formulas.spectrum import SpectrumShape
from quakebook.published.comparison import Comparison
from quakebook.published.sources import OPENAEC, OWN

# N, the moments at the top and at mid-height, h_ef; Φ there, and η.
_SHEETS = {
    1: (200, 0, 0, 2.1, "0.900", "0.605", "0.79"),
    2: (200, 5, 0, 2.1, "0.506", "", "0.94"),
    3: (200, 0, 5, 2.1, "", "0.201", "2.37"),
    4: (300, 7, 5, 2.1, "0.533", "0.334", "2.14"),
    5: (200, 0, 1, 2.1, "", "0.539", "0.89"),
    7: (200, 0, 0, 1.0, "", "0.839", "0.57"),
    10: (200, 10, 5, 2.8, "0.063", "0.075", "7.58"),
}
# t, h and the height of the centroid; T_0, and α linear as held, linear as free, and nonlinear.
_BLOCKS = {
    "fire wall": (0.30, 3.75, 3.75 / 2, "0.436", "0.68", "0.28", "0.29"),
    "gable": (0.15, 3.0, 1.0, "0.559", "0.64", "0.19", "0.14"),
    "chimney": (0.45, 4.5, 2.25, "0.419", "0.85", "0.36", "0.43"),
}


def comparisons() -> Iterator[Comparison]:
    yield from (*_walls(), *_bearings(), *_blocks())


def _walls() -> Iterator[Comparison]:
    t, f_d = 0.12, float(characteristic_strength(0.6, 12e3, 15e3)) / 1.7
    for number, (N, M_top, M_middle, h_ef, *printed) in _SHEETS.items():
        top = float(compression.reduction_at_end(M_top / N, h_ef, t))
        middle = float(compression.reduction_at_middle(M_middle / N, h_ef, t, 700, 0))
        computed = {"Φ at the top": top, "Φ at mid-height": middle, "η": N / (min(top, middle) * t * f_d)}
        for (name, value), figure in zip(computed.items(), printed, strict=True):
            yield from [OPENAEC.prints(f"wall, sheet {number}: {name}", figure, value)] if figure else ()
    yield OPENAEC.prints("wall, sheet 7: h_ef [m]", "1.0", float(compression.effective_height(2.8, 2.0, t, 2, 0.75)))
    Phi = float(compression.reduction_at_middle(0.0, 4.2, 0.75, 300, 1.0))
    yield OWN.prints("pier W13.2: Φ at mid-height", "0.835", Phi)
    yield OWN.prints("pier W13.2: N_Rd [kN]", "2586", Phi * 2.95 * 0.75 * 3500 / 2.5)


def _bearings() -> Iterator[Comparison]:
    for f_b, gamma_M, t, a_1, *printed in (
        (12e3, 1.5, 0.2, 0.3, "1236", "1.31", "165.8"),
        (5e3, 2.0, 0.15, 0.0, "936", "1.25", "67.19"),
    ):
        l_efm = float(compression.effective_length(0.2, 2.55, a_1, 10.0))
        beta = float(compression.bearing_factor(a_1, 2.55, 0.032 / (l_efm * t)))
        N_Rd = beta * 0.032 * float(characteristic_strength(0.6, f_b, 15e3)) / gamma_M
        for name, figure, value in zip(
            ("l_efm [mm]", "β", "N_Rdc [kN]"), printed, (1000 * l_efm, beta, N_Rd), strict=True
        ):
            yield OPENAEC.prints(f"bearing on {1000 * t:.0f} mm: {name}", figure, value)


def _blocks() -> Iterator[Comparison]:
    shape, T_1 = SpectrumShape(1.2, 0.15, 0.5, 2.0), 0.96
    a_z = float(mechanisms.floor_acceleration(T_1, 0.8, shape, 1.0, 5))
    yield OWN.prints("top of the model house: a_z [m/s²]", "1.713", a_z)
    for name, (t, h, z, *printed) in _BLOCKS.items():
        onset = mechanisms.overturning(array([1.0]), array([t / 2]), array([z]))
        a_0, T_0 = onset.a_0(1.35), float(mechanisms.free_period(t, h, 18, 814e3))
        moved = mechanisms.rocking_demand(mechanisms.rocking_period(onset.d_0, a_0), T_1, a_z, 0.8, shape)
        a_free = float(mechanisms.floor_spectrum(T_0, T_1, a_z))
        computed = T_0, 2 * a_0 / a_z, 2 * a_0 / a_free, 0.4 * onset.d_0 / float(moved)
        for what, figure, value in zip(("T_0 [s]", "α held", "α free", "α nonlinear"), printed, computed, strict=True):
            yield OWN.prints(f"{name}: {what}", figure, float(value))
    for ratio, figure in ((1, "0.365"), (0, "0.081")):
        yield OWN.prints(
            f"wall between two floors, N/W = {ratio}: α_0", figure, float(mechanisms.vertical_bending(0.15, 3.7, ratio))
        )
