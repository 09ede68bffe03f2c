"""Capacity curves and compliance factors of the model house. Krakora 2014, chapters 9 to 13."""

from collections.abc import Iterator
from typing import NamedTuple

from quakebook.analysis.earthquake.n2 import Curve, Oscillator
from quakebook.analysis.result import VariantResult
from quakebook.published.comparison import Comparison
from quakebook.published.examples import MODULI_NOTE, UNROUNDED_MODULI, model_house
from quakebook.published.krakora_walls import shear_row
from quakebook.published.sources import CUT_OFF, KRAKORA


class _System(NamedTuple):
    V_sum: float
    curve: Curve
    sdof: Oscillator

    @property
    def needed_mm(self) -> float:
        """1.5·d_t at the site's a_g."""
        return 1000 * self.sdof.trial(self.sdof.action.a_g).needed


def _system(result: VariantResult, wall: str, pattern: str = "linear") -> _System:
    """The system in which that wall stands."""
    assert result.earthquake
    system = next(
        system
        for system in result.earthquake.systems
        if system.pattern.name == pattern and any(member.name == wall for member in system.walls)
    )
    assert system.curve and system.oscillator
    return _System(system.V_sum, system.curve, system.oscillator)


def comparisons() -> Iterator[Comparison]:
    yield from _lines()
    yield from _rigid_floors()
    yield from _centre_wall()
    yield from _attic()
    yield from _strengthened()


def _lines() -> Iterator[Comparison]:
    house = model_house()
    for wall, a_g, right_a_g, alpha, right_alpha, note in (
        ("W1", "1.90", "1.958", "2.38", "2.448", "The source stops iterating at 74.1 of 76.8 mm."),
        ("W3", "1.21", "1.221", "1.51", "1.526", "The source stops iterating early."),
    ):
        sdof = _system(house, wall).sdof
        yield KRAKORA.departs(f"{wall} alone: a_g [m/s²]", a_g, right_a_g, sdof.a_g_max, note)
        yield KRAKORA.departs(f"{wall} alone: α", alpha, right_alpha, sdof.alpha, note)
    yield KRAKORA.prints("W6 alone: α", "0.64", _system(house, "W6").sdof.alpha)
    for label, wall in (("W5", "W5.1"), ("W9", "W9")):
        sdof = _system(house, wall).sdof
        yield KRAKORA.prints(f"{label} alone: a_g [m/s²]", "0.50", sdof.a_g_max)
        yield KRAKORA.departs(f"{label} alone: α", "0.62", "0.628", sdof.alpha, CUT_OFF)


def _rigid_floors() -> Iterator[Comparison]:
    y = _system(model_house("rigid floors"), "W1")
    note = "The source's sum table does not use its own list of the thin walls."
    yield KRAKORA.departs("y, rigid floors: ΣV [kN]", "1849.9", "1853.6", y.V_sum, note)
    yield KRAKORA.departs("y, rigid floors: Σk [kN/m]", "65036", "65391", y.curve.k_initial, note)
    yield KRAKORA.prints("y, rigid floors: T* [s]", "0.96", y.sdof.T_star)
    note += " It also stops iterating at 76.4 of 76.8 mm."
    yield KRAKORA.departs("y, rigid floors: a_g [m/s²]", "1.04", "1.048", y.sdof.a_g_max, note)
    yield KRAKORA.departs("y, rigid floors: α", "1.30", "1.310", y.sdof.alpha, note)


def _centre_wall() -> Iterator[Comparison]:
    house = model_house(materials=UNROUNDED_MODULI)
    x = _system(house, "W13.1")
    yield shear_row("x: ΣV [kN]", "579.11", x.V_sum)
    yield KRAKORA.prints("x: Σk [kN/m]", "6937.20", x.curve.k_initial, MODULI_NOTE)
    yield shear_row("x: force at first yield [kN]", "338.26", x.curve.F[1])
    yield shear_row("x: force at d_u [kN]", "414.95", x.curve.F_y)
    yield KRAKORA.prints("x: T* [s]", "2.95", x.sdof.T_star)
    yield KRAKORA.prints("x: 1.5·d_t [mm]", "122.2", x.needed_mm)
    yield KRAKORA.departs("x: α", "0.62", "0.628", x.sdof.alpha, CUT_OFF)
    uniform = _system(house, "W13.1", "uniform")
    yield shear_row("x, uniform pattern: ΣV [kN]", "681.26", uniform.V_sum)
    yield KRAKORA.prints("x, uniform pattern: Σk [kN/m]", "9660.47", uniform.curve.k_initial, MODULI_NOTE)
    yield KRAKORA.prints("x, uniform pattern: T* [s]", "3.19", uniform.sdof.T_star)
    yield KRAKORA.prints("x, uniform pattern: d_t [mm]", "60.8", uniform.needed_mm / 1.5)


def _attic() -> Iterator[Comparison]:
    stiffness = _system(model_house("attic", materials=UNROUNDED_MODULI), "W13.1").curve.k_initial
    yield KRAKORA.prints("x, attic: Σk [kN/m]", "6496.74", stiffness, MODULI_NOTE)
    x = _system(model_house("attic"), "W13.1")
    note = "The source's m* and Γ come from a wrong φ column."
    yield KRAKORA.departs("x, attic: T* [s]", "3.33", "3.204", x.sdof.T_star, note)
    yield KRAKORA.departs("x, attic: 1.5·d_t [mm]", "116.4", "117.4", x.needed_mm, note)


def _strengthened() -> Iterator[Comparison]:
    x = _system(model_house("strengthened"), "W13.1")
    yield shear_row("x, strengthened: ΣV [kN]", "1154.1", x.V_sum)
    note = "The source does not give its end sections; the corrected value is for plain rectangles."
    yield KRAKORA.departs("x, strengthened: Σk [kN/m]", "33928", "34969", x.curve.k_initial, note)
    yield KRAKORA.departs("x, strengthened: T* [s]", "1.33", "1.312", x.sdof.T_star, note)
    yield KRAKORA.departs("x, strengthened: 1.5·d_t [mm]", "81.4", "80.2", x.needed_mm, note)
