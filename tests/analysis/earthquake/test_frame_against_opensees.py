"""A skew house with elastic floors, built again in OpenSees."""

import numpy as np
import pytest

from drawn_houses import floor, framed, house, wall
from quakebook.analysis.result import VariantResult

try:
    from opensees_frame import FixedStrengths, OpenSeesFrame
except (ImportError, RuntimeError):
    pytest.skip("needs OpenSeesPy with BLAS and LAPACK", allow_module_level=True)


def skew_house():
    """No two walls are parallel. One stops at the first floor, and the shop windows miss the windows above."""
    corners = [[0, 0], [12, 0], [10.5, 8], [1, 6.5]]
    shop = {"from_m": 1.4, "width_m": 2.2, "height_m": 2.4, "count": 3, "spacing_m": 3.4, "in_storeys": ["EG"]}
    windows = {"from_m": 1.6, "width_m": 1.2, "sill_m": 0.9, "height_m": 1.5, "count": 3, "spacing_m": 3.0}
    door = {"from_m": 2.5, "width_m": 1.0, "height_m": 2.2}
    walls = [
        wall("street", *corners[:2], {"EG": 0.6, "OG": 0.45}, openings=[shop, windows | {"in_storeys": ["OG"]}]),
        wall("east", *corners[1:3], 0.3),
        wall("yard", *corners[2:], 0.45, openings=[windows], spandrels={"kind": "tied", "tie_strength_kN": 80}),
        wall("west", corners[3], corners[0], 0.3, openings=[door]),
        wall("cross", [4.2, 0], [4.8, 7.1], {"EG": 0.25}, bearing=False),
    ]
    floors = [
        floor("lower", ["EG"], corners, kind="joists", G_d_kN_m=1500, shear_strength_kN_m=3),
        floor("upper", ["OG"], corners, kind="joists", G_d_kN_m=6000, shear_strength_kN_m=13),
    ]
    storeys = [{"name": "EG", "height_m": 3.4}, {"name": "OG", "height_m": 3.0}]
    return framed(house(storeys, walls=walls, floors=floors)) | {"diaphragm": "elastic"}


def test_the_periods_agree(load_data):
    variant = load_data(skew_house()).existing
    expected = OpenSeesFrame(FixedStrengths(variant, "x")).periods(6)
    assert [each.T for each in VariantResult(variant).frame_modes[:6]] == pytest.approx(expected, rel=0.01)


@pytest.mark.parametrize("direction", ["x", "y"])
def test_the_stiffness_and_the_elastic_plastic_curve_agree(load_data, direction):
    ours = FixedStrengths(load_data(skew_house()).existing, direction)
    d, F = OpenSeesFrame(ours).curve(np.geomspace(2e-5, 0.016, 60))
    push = ours.curve(reach=2 * d[-1] / F[-1])
    assert F[-1] / d[-1] < 0.3 * F[1] / d[1], "it should be far past yield"
    assert push.F[1] / push.d[1] == pytest.approx(F[1] / d[1], rel=0.01)
    reached = push.d <= d[-1]
    assert reached.sum() > 10
    assert push.F[reached] == pytest.approx(np.interp(push.d[reached], d, F), rel=0.02)
