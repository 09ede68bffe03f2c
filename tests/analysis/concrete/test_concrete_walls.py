"""Behaviour factors, size rules, coupling beams and given curves, against hand calculations."""

import math

import pytest

from further_buildings import box, codes, concrete, linear, table
from quakebook.analysis.concrete.walls import concrete_walls


@pytest.fixture
def run(load_data):
    return lambda data: concrete_walls(load_data(data).existing)


def ductility(kind="DCH", system="uncoupled_walls", regular=True):
    return {"ductility_class": kind, "system": system, "regular_in_elevation": regular}


@pytest.mark.parametrize(
    ("storeys", "walls", "given", "q"),
    [
        (5, 2, ductility(), 4.0),
        (5, 3, ductility(), 4.4),
        (5, 3, ductility("DCM"), 3.0),
        (5, 2, ductility(system="coupled_walls"), 5.4),
        (5, 2, ductility("DCM", "coupled_walls", regular=False), 3.6 * 0.8),
        (2, 2, ductility(), 4.0 * 2 / 3),
        (1, 2, ductility("DCM", "torsionally_flexible"), 1.5),
    ],
)
def test_behaviour_factor(run, storeys, walls, given, q):
    assert run(concrete(storeys, walls, ductility=given)).behaviour["x"].q == pytest.approx(q)


def beam(**more):
    sizes = {"span_m": 1.6, "depth_m": 1.4, "effective_depth_m": 1.3, "width_m": 0.4}
    return [{"name": "B", **sizes, "f_ck_MPa": 25, "f_yk_MPa": 500, "V_Ed_kN": 1020, **more}]


def test_diagonal_bars(run):
    """They rise 1.2 m in 1.6 m, so sin α = 0.6."""
    found = run(concrete(coupling_beams=beam())).to_dict()["coupling_beams"]["B"]
    assert found["A_si_cm2"] == pytest.approx(1020 / (2 * 50 / 1.15 * 0.6))
    assert found["A_vd_cm2"] == pytest.approx(1020 / (0.85 * 2 * 50 * 0.6))


# f_ctd·b·d = 1.197 MPa × 0.52 m² = 622.4 kN, and 0.33·√f_c·A = 924 kN.
@pytest.mark.parametrize(
    ("span", "V", "eurocode", "aci"),
    [
        (1.6, 620, "ordinary", "either"),
        (1.6, 625, "diagonal", "either"),
        (1.6, 920, "diagonal", "either"),
        (1.6, 930, "diagonal", "diagonal"),
        (2.8, 930, "diagonal", "either"),
        (4.1, 930, "diagonal", "either"),
        (4.2, 930, "ordinary", "either"),
        (5.6, 930, "ordinary", "ordinary"),
    ],
)
def test_which_beams_need_diagonals(run, span, V, eurocode, aci):
    found = run(concrete(coupling_beams=beam(span_m=span, V_Ed_kN=V))).beams[0]
    assert (found.eurocode, found.aci) == (eurocode, aci)


@pytest.mark.parametrize(
    ("wall", "coupling", "status"),
    [
        ({"thickness_m": 0.15}, {}, "passed"),
        ({"thickness_m": 0.14, "clear_height_m": 2.5}, {}, "failed"),
        ({"clear_height_m": 4.1}, {}, "failed"),
        ({"f_ck_MPa": 16}, {}, "failed"),
        ({}, {"width_m": 0.39}, "failed"),
        ({}, {"width_m": 0.19, "depth_m": 0.6, "effective_depth_m": 0.5}, "failed"),
        ({}, {"width_m": 0.2, "depth_m": 0.6, "effective_depth_m": 0.5, "span_m": 9.6}, "passed"),
        ({}, {"width_m": 0.2, "depth_m": 0.6, "effective_depth_m": 0.5, "span_m": 9.8}, "failed"),
    ],
)
def test_size_rules(run, wall, coupling, status):
    assert run(concrete(wall=wall, ductility=ductility(), coupling_beams=beam(**coupling))).checks[0].status == status


def curve(*points, **more):
    return {"m_star_t": 100, "gamma": 1.25, "pushover": [{"d_mm": d, "F_kN": F} for d, F in points], **more}


# Yield at 10 mm and 200 kN, so T* = 0.444 s, on the plateau of 3 m/s². EN 1998-1, (B.10).
T_STAR, Q_U = 2 * math.pi * math.sqrt(100 * 0.01 / 200), 3 * 100 / 160
TARGET = 10 * (1 + (Q_U - 1) * 0.5 / T_STAR)


@pytest.mark.parametrize("rest", [[(100, 200)], [(40, 200), (45, 50), (100, 40)], [(15, 200), (16, 50), (100, 40)]])
def test_a_falling_branch_does_not_change_the_target(run, rest):
    found = run(concrete(wall=curve((10, 200), *rest)))
    expected = {"F_y_kN": 200, "d_y_mm": 10, "T_star_s": T_STAR, "target_mm": TARGET}
    assert found.to_dict()["curves"]["C0"] == pytest.approx(expected)
    assert ("curve_too_short" in codes(found)) == (rest[0][0] < 1.5 * TARGET)


def test_equal_areas_up_to_a_given_target(run):
    found = run(concrete(wall=curve((10, 200), (50, 400), target_mm=30))).to_dict()["curves"]["C0"]
    assert (found["F_y_kN"], found["d_y_mm"]) == pytest.approx((300, 2 * (30 - (1000 + 5000) / 300)))


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        (concrete(5, ductility=ductility(), linear=linear(behaviour_factor=4)), set()),
        (concrete(5, ductility=ductility(), linear=linear(behaviour_factor=4.1)), {"behaviour_factor_high"}),
        (concrete(coupling_beams=beam(V_Ed_kN=1970)), set()),  # 0.85 × 0.83·√f_c·A = 1975 kN
        (concrete(coupling_beams=beam(V_Ed_kN=1980)), {"coupling_beam_too_small"}),
        (concrete(wall=curve((10, 200), (30, 200), target_mm=21)), {"curve_too_short"}),
        (concrete(wall=curve((10, 200), (90, 200)), spectrum=table((0, 1), (0.2, 3))), {"spectrum_table_short"}),
        (box(concrete_walls=concrete()["concrete_walls"]), {"concrete_not_in_pushover"}),
    ],
)
def test_warnings(run, data, expected):
    assert codes(run(data)) == expected
