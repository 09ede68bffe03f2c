"""The apartment house and the hospital wall as shipped, against values recomputed without the library."""

import numpy as np
import pytest

from quakebook.analysis.concrete.walls import fitted_curve
from quakebook.analysis.dynamics.spectra import IRANIAN, CodeSpectrum, code_spectrum
from quakebook.formulas.spectrum import SpectrumShape
from quakebook.published.brochure_model import calculation
from quakebook.published.examples import HOSPITAL, variant

A_G = 1.4 * 0.297 * 9.81
# Walls 1 to 28 with unrounded masses, each e_2 from its own r², and l_c at most l.
V_ED = [
    2.2768, 26.0946, 43.0374, 26.0946, 2.2768, 0.6395, 18.6934, 54.8404, 2.4098, 17.6504, 4.0414, 4.0414, 17.6504,
    2.4098, 77.8575, 3.9332, 0.9491, 0.9079, 51.1384, 29.0093, 26.1175, 55.1935, 0.7923, 26.2379, 0.6133, 20.3124,
    37.9357, 37.9357,
]  # fmt: skip
V_RD = [
    19.764, 16.971, 30.1269, 16.971, 19.764, 20.8959, 86.1947, 185.4326, 20.5998, 64.7923, 22.1573, 22.6204, 64.7923,
    20.5998, 163.4547, 39.6136, 26.7689, 20.9684, 252.9561, 156.7404, 178.2295, 79.5614, 24.0984, 110.6155, 24.0984,
    110.6155, 105.0915, 105.0915,
]  # fmt: skip


def test_all_walls_of_the_apartment_house():
    walls = calculation().walls
    assert [each.V for each in walls] == pytest.approx(V_ED, abs=1e-4)
    assert [each.resistance.V_Rd for each in walls] == pytest.approx(V_RD, abs=1e-4)
    assert [each.wall.name for each in walls if each.utilisation > 1] == ["2", "3", "4"]


def test_the_hospital_spectrum_is_80_percent_of_standard_2800():
    def floor(T):
        return 0.8 * A_G * 2.5 * 0.5 / T * (1 + 0.7 * (T - 0.5) / 3.5)

    spectrum = code_spectrum(variant(HOSPITAL))
    periods, ordinates = np.array([row for row in spectrum.ordinates if row[0] > 0.45]).T
    assert ordinates == pytest.approx(floor(periods), abs=0.0005)
    between = np.linspace(0.5, 4, 351)
    assert spectrum.elastic(between) == pytest.approx(floor(between), rel=0.015)


@pytest.mark.parametrize(("scale", "target_mm", "T_star"), [(0.8, 213.2, 1.276), (1.0, 271.2, 1.2945)])
def test_the_target_of_the_hospital_wall(scale, target_mm, T_star):
    spectrum = CodeSpectrum(IRANIAN, scale * A_G, SpectrumShape(1.5, 0.1, 0.5, 1e9))
    (wall,) = variant(HOSPITAL).concrete_walls
    as_printed = np.array([(0, 0), *((point.d_mm / 1000, point.F_kN) for point in wall.pushover)]).T
    curve = fitted_curve(wall, *as_printed, spectrum)
    assert 1000 * curve.target == pytest.approx(target_mm, abs=0.05)
    assert curve.T_star == pytest.approx(T_star, abs=0.0005)
