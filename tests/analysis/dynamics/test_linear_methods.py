"""The spectra, the lateral force method and the modal analysis, against hand calculations."""

import numpy as np
import pytest

from further_buildings import box, codes, concrete, linear, table
from quakebook.analysis.dynamics.linear import linear_methods
from quakebook.analysis.dynamics.spectra import code_spectrum

DIN = {"standard": "DIN 4149", "zone": 3, "subsoil": "C-T", "importance_factor": 1.2}
OENORM = {"standard": "ÖNORM B 4015", "a_h_m_s2": 1.0, "soil_group": "III"}
IRANIAN = {"standard": "Standard 2800", "A": 0.3, "S_0": 1, "S": 1.5, "T_B_s": 0.1, "T_C_s": 0.5}
FLAT = table((0, 3), (20, 3))


@pytest.fixture
def run(load_data):
    return lambda data: linear_methods(load_data(data).existing)


@pytest.mark.parametrize(
    ("given", "periods", "a", "elastic", "design"),
    [
        (None, [0, 0.15, 0.5, 2, 4], 1.2, [1, 2.5, 2.5, 0.625, 0.15625], [2 / 3, 1.25, 1.25, 0.3125, 0.2 / 1.2]),
        (DIN, [0, 0.1, 0.4, 2, 4], 0.8 * 1.2 * 1.25, [1, 2.5, 2.5, 0.5, 0.125], [1, 1.25, 1.25, 0.25, 0.0625]),
        (OENORM, [0, 0.2, 0.8, 2, 4], 1.2, [1, 2.5, 2.5, 1, 0.5], [1, 1.25, 1.25, 0.5, 0.25]),
        (IRANIAN, [0, 0.1, 0.5, 4, 5], 0.3 * 9.81, [1, 2.5, 2.5, 0.53125, 0.425], [0.5, 1.25, 1.25, 0.265625, 0.2125]),
        (table((0, 1), (0.2, 3), (1, 2)), [0, 0.1, 0.6, 5], 1, [1, 2, 2.5, 2], [0.5, 1, 1.25, 1]),
    ],
)
def test_corners_of_the_spectra_for_q_2(load_data, given, periods, a, elastic, design):
    spectrum = code_spectrum(load_data(box(spectrum=given) if given else box()).existing)
    assert spectrum.elastic(np.array(periods)) / a == pytest.approx(elastic)
    assert spectrum.design(np.array(periods), 2) / a == pytest.approx(design)


@pytest.mark.parametrize(
    ("storeys", "T", "spectrum", "F_b"),
    [
        (2, 0.3, None, 2.0 * 200),
        (3, 0.3, None, 2.0 * 300 * 0.85),
        (3, 1.25, None, 0.8 * 300),
        (3, 0.3, OENORM, 2.0 * 300),
        (4, 0.3, DIN, 2.0 * 400 * 0.85),
        (3, 0.3, IRANIAN | {"importance_factor": 1.4}, 0.3 * 2.5 * 1.4 / 1.5 * 9.81 * 300),
    ],
)
def test_base_shear(run, storeys, T, spectrum, F_b):
    data = box(storeys, linear=linear(period_s=T), **({"spectrum": spectrum} if spectrum else {}))
    assert run(data).directions["x"].lateral.base_shear == pytest.approx(F_b)


def test_standard_2800_has_a_least_base_shear_and_raises_the_modal_one(run):
    slow = run(concrete(spectrum=IRANIAN, linear=linear(behaviour_factor=8, period_s=4))).directions["x"]
    assert slow.lateral.base_shear == pytest.approx(0.12 * 0.3 * 9.81 * 200)
    usual = run(box(spectrum=IRANIAN, linear=linear())).directions["x"]
    assert usual.cqc < usual.modal.base_shear == pytest.approx(0.3 * 2.5 / 1.5 * 9.81 * 200)


# Both walls in x act as one of 5 m by 0.6 m. The flexibilities at 3 m and 6 m, by beam tables:
EI, GA = 1.2e6 * 0.6 * 5**3 / 12, 0.48e6 * 3 / 1.2
F11, F12, F22 = 9 / EI + 3 / GA, 22.5 / EI + 3 / GA, 72 / EI + 6 / GA


def test_forces_and_drifts_of_two_storeys(run):
    found = run(box(linear=linear(period_s=0.3))).directions["x"]
    u = 1.5 * 400 / 3 * np.array([F11 + 2 * F12, F12 + 2 * F22])
    assert found.lateral.shears == pytest.approx([400, 800 / 3])
    assert found.lateral.moments == pytest.approx([2000, 800])
    assert found.lateral.drifts == pytest.approx([u[0], u[1] - u[0]])
    assert found.drift_utilisation(found.lateral) == pytest.approx(0.5 * (u[1] - u[0]) / (0.005 * 3))
    assert found.periods["rayleigh"] == pytest.approx(2 * np.pi * np.sqrt(100 * u @ u / (200 * u[0] + 400 * u[1])))
    assert found.periods["deflection"] == pytest.approx(2 * np.sqrt(981 * (F12 + F22)))
    assert found.periods["height"] == pytest.approx(0.05 * 6**0.75)
    assert found.periods["wall_area"] == pytest.approx(0.075 / np.sqrt(3 * (0.2 + 25 / 36)) * 6**0.75)


@pytest.mark.parametrize("combination", ["SRSS", "CQC"])
def test_modal_analysis_of_two_storeys(run, combination):
    roots = (F11 + F22) / 2 + np.array([1, -1]) * np.hypot((F11 - F22) / 2, F12)
    top = (roots - F11) / F12
    factors = (1 + top) / (1 + top**2)
    shears, drifts = 2 * 100 * factors * (1 + top), 3 * 100 * roots * factors * (top - 1)
    r = np.sqrt(roots[1] / roots[0])
    rho = 0.02 * (1 + r) * r**1.5 / ((1 - r**2) ** 2 + 0.01 * r * (1 + r) ** 2) if combination == "CQC" else 0
    found = run(box(spectrum=FLAT, linear=linear(combination=combination))).directions["x"].modal
    for value, (first, second) in ((found.base_shear, shears), (found.drifts[1], drifts)):
        assert value == pytest.approx(np.sqrt(first**2 + second**2 + 2 * rho * first * second))


def test_shares_with_torsion(run):
    """In units of the north wall, k_T = 2·2² + 4² + 2·4² = 56 about (5, 3); the mass is at (5, 4)."""
    found = run(box(linear=linear(period_s=0.3))).to_dict()
    in_x = {"S": 400 * (2 / 3 - 2 * 2 * 0.6 / 56), "N": 400 * (1 / 3 + 4 * 1.4 / 56)}
    assert found["x"]["lateral_force"]["wall_shears_kN"] == pytest.approx(in_x)
    assert found["y"]["lateral_force"]["wall_shears_kN"] == pytest.approx(dict.fromkeys("WE", 400 * (0.5 + 2 / 56)))


def test_alpha_is_that_of_the_weakest_wall(results):
    found = results(box(linear=linear(period_s=0.3)))["existing"]
    south, north = (found["walls"][name]["linear"]["V_Rd_kN"] for name in "SN")
    expected = min(south / (2 / 3 - 2.4 / 56), north / (1 / 3 + 0.1)) / 400
    assert found["linear"]["x"]["lateral_force"]["alpha"] == pytest.approx(expected)


def unplaced(**more):
    data = box(linear=linear(), **more)
    return data | {"walls": [{k: v for k, v in each.items() if k not in ("x_m", "y_m")} for each in data["walls"]]}


OUTSIDE, NO_TORSION = "lateral_force_outside_conditions", "linear_without_torsion"
SHARES = dict.fromkeys("SNWE", 0.5)


@pytest.mark.parametrize(
    ("data", "expected", "lateral", "modal"),
    [
        (box(linear=linear()), set(), True, True),
        (box(linear=linear(period_s=2.0)), set(), True, True),
        (box(linear=linear(period_s=2.01)), {OUTSIDE}, False, True),
        (box(linear=linear(period_s=0.9), spectrum=table((0, 3), (4, 3), T_C=0.2)), {OUTSIDE}, False, True),
        (box(linear=linear(regular_in_elevation=False)), {OUTSIDE}, False, True),
        (concrete(13, 4, linear=linear(period="height")), {NO_TORSION}, True, True),
        (concrete(14, 4, linear=linear(period="height")), {NO_TORSION, OUTSIDE}, False, True),
        (concrete(8, 1, {"length_m": 40}, linear=linear()), {NO_TORSION}, True, True),
        (concrete(8, 1, {"length_m": 40}, linear=linear(combination="SRSS")), {NO_TORSION, "close_modes"}, True, False),
        (unplaced(), {NO_TORSION}, True, True),
        (unplaced(diaphragm="flexible", mass_shares=SHARES), {NO_TORSION, "stick_needs_rigid_floors"}, False, False),
        (box(linear=linear(), spectrum=table((0, 30), (4, 30))), {"drift_exceeded"}, True, True),
        (box(linear=linear(), spectrum=DIN), {"superseded_standard"}, True, True),
        (box(linear=linear(), spectrum=OENORM), {"superseded_standard"}, True, True),
        (box(linear=linear(), spectrum=table((0, 1), (0.1, 2))), {"spectrum_table_short"}, True, True),
        (box(linear=linear(behaviour_factor=2.5)), set(), True, True),
        (box(linear=linear(behaviour_factor=3)), {"behaviour_factor_high"}, True, True),
    ],
)
def test_conditions_of_use(run, data, expected, lateral, modal):
    found = run(data)
    assert codes(found) == expected
    assert [found.to_dict()["x"][key]["within_conditions"] for key in ("lateral_force", "modal")] == [lateral, modal]


def test_a_long_period_in_one_direction_bars_the_lateral_force_method_in_both(run):
    data = concrete(8, 2, linear=linear())
    data["concrete_walls"][1] |= {"direction": "y", "length_m": 2.0}
    found = run(data).to_dict()
    assert found["x"]["lateral_force"]["T_1_s"] < 2 < found["y"]["lateral_force"]["T_1_s"]
    assert not found["x"]["lateral_force"]["within_conditions"]


def test_warnings_reach_the_results(results):
    found = results(box(linear=linear(regular_in_elevation=False)))["existing"]
    assert OUTSIDE in {warning["code"] for warning in found["warnings"]}


def test_each_first_mode_pushes_in_its_own_direction(results):
    found = results(box(method={"first_mode_pattern": True}))["existing"]["directions"]
    for name in "xy":
        assert {each["pattern"] for each in found[name]["analyses"]} == {"linear", "uniform", f"mode {name}"}
