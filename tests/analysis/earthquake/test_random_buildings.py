"""Whole buildings against the reference model."""

import json
import tempfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import quakebook
import reference_model
from buildings import cottage, wall, write


def between(low, high):
    return st.integers(round(100 * low), round(100 * high)).map(lambda hundredths: hundredths / 100)


@st.composite
def buildings(draw, most_storeys=5, lengths=(0.8, 12), masses=(30, 400)):
    storeys = [
        {"name": f"S{n}", "height_m": draw(between(2.5, 4.2)), "mass_t": draw(between(*masses))}
        for n in range(draw(st.integers(1, most_storeys)))
    ]
    if draw(st.booleans()):
        storeys.append({"name": "attic", "height_m": 2.5, "mass_t": draw(between(2, 15)), "attic": True})
    walls, shares = [], {}
    for direction in "xy":
        lines = draw(st.lists(st.sampled_from("AB"), min_size=1, max_size=3))
        shares |= {direction + line: lines.count(line) / len(lines) for line in lines}
        for line in lines:
            D, t = draw(between(*lengths)), draw(between(0.15, 0.75))
            flange = {"flange_width_m": 1.5, "flange_thickness_m": 0.3, "flanges": draw(st.integers(1, 2))}
            more = {"line": direction + line} | (flange if draw(st.booleans()) else {})
            walls.append(wall(f"W{len(walls)}", direction, D, t, 1000 * D * t * draw(between(0.1, 1.6)), **more))
    rigid, E = draw(st.booleans()), draw(st.integers(500, 4000))
    return {
        "format": 1,
        "name": "Random",
        "site": {
            "a_gR_m_s2": 1.2,
            "a_gR_DL_m_s2": 0.6,
            "a_gR_NC_m_s2": 2.0,
            "importance_factor": draw(st.sampled_from([1.0, 0.8, 1.4])),
            "ground_type": draw(st.sampled_from("ABCDE")),
            "spectrum_type": draw(st.integers(1, 2)),
        },
        "knowledge_level": draw(st.sampled_from(["KL1", "KL2", "KL3"])),
        "diaphragm": "rigid" if rigid else "flexible",
        "method": {
            "idealisation": draw(st.sampled_from(["equal_energy", "initial_stiffness"])),
            "flanges_take_shear": draw(st.booleans()),
        },
        "materials": {
            "brick": {
                "f_m_MPa": draw(between(2, 12)),
                "f_vm0_MPa": draw(between(0, 0.5)),
                "E_MPa": E,
                "G_MPa": 0.4 * E,
                "gamma_M": 1.67,
            }
        },
        "storeys": storeys,
        "walls": walls,
    } | ({} if rigid else {"mass_shares": shares})


def assessed(data):
    with tempfile.TemporaryDirectory() as folder:
        return quakebook.assess(quakebook.load(write(folder, data)))


def agreeing_cases(data):
    """Compare every system at every limit state, and return the period cases that were met."""
    assessment, cases = assessed(data), set()
    json.dumps(assessment.to_dict(), allow_nan=False)
    for state in ("DL", "SD", "NC"):
        earthquake, expected = assessment.variants["existing"].limit_states[state], reference_model.systems(data, state)
        assert len(earthquake.systems) == len(expected)
        assert earthquake.alpha == pytest.approx(min(each["alpha"] for each in expected.values()), rel=2e-4)
        for system in earthquake.systems:
            reference = expected[system.direction, system.line, system.pattern.name]
            assert system.alpha == pytest.approx(reference["alpha"], rel=2e-4)
            if sdof := system.oscillator:
                found = (sdof.T_star, sdof.d_u, sdof.F_y, system.theta)
                assert found == pytest.approx([reference[key] for key in ("T", "d_u", "F_y", "theta")], rel=2e-4)
                assert sdof.case == reference["case"]
                assert system.outside_method == reference["outside"] or system.pattern.H0 > 1.5 * system.pattern.H
                assert sdof.iteration()[-1].a_g == pytest.approx(sdof.a_g_max)
            cases.add(reference["case"])
    return cases


def test_any_building_agrees():
    met = set()

    @settings(max_examples=40)
    @given(buildings())
    def compare(data):
        met.update(agreeing_cases(data))

    compare()
    assert "long" in met


def test_squat_buildings_agree_in_both_short_period_cases():
    met = set()

    @settings(max_examples=25)
    @given(buildings(most_storeys=2, lengths=(4, 12), masses=(30, 120)))
    def compare(data):
        met.update(agreeing_cases(data))

    compare()
    assert {"short, elastic", "short, yielding"} <= met


@settings(max_examples=30)
@given(buildings())
def test_at_alpha_times_a_g_the_forward_demand_is_the_capacity(data):
    site = data["site"]
    shape = reference_model.SPECTRA[site["spectrum_type"], site["ground_type"]]
    for system in assessed(data).variants["existing"].earthquake.systems:
        if sdof := system.oscillator:
            a_g = system.alpha * site["importance_factor"] * site["a_gR_m_s2"]
            d_t, _ = reference_model.target_displacement(a_g, sdof.m_star, sdof.gamma, sdof.F_y, sdof.d_y, shape)
            assert 1.5 * d_t == pytest.approx(sdof.d_u)


@settings(max_examples=30)
@given(buildings(), st.data())
def test_the_order_of_the_walls_changes_nothing(data, draws):
    shuffled = data | {"walls": draws.draw(st.permutations(data["walls"]))}
    first, second = (assessed(each).to_dict()["variants"]["existing"] for each in (data, shuffled))
    assert first["status"] == second["status"]
    assert sorted(each["code"] for each in first["warnings"]) == sorted(each["code"] for each in second["warnings"])
    for direction in "xy":
        one, other = first["directions"][direction], second["directions"][direction]
        assert one["alpha"] == pytest.approx(other["alpha"], rel=1e-9)
        assert (one["line"], one["governing_element"]) == (other["line"], other["governing_element"])


def test_limit_states_need_their_own_action(results):
    data = cottage()
    assert results(data)["existing"]["limit_states"] == {}
    data["site"]["a_gR_NC_m_s2"] = 1.4
    existing = results(data)["existing"]
    assert list(existing["limit_states"]) == ["NC"]
    assert existing["limit_states"]["NC"]["alpha"] == pytest.approx(reference_model.alpha(data, "NC"), rel=1e-5)
    assert existing["limit_states"]["NC"]["directions"]["x"]["d_u_mm"] == pytest.approx(4 / 3 * 0.004 * 6200)
    assert existing["alpha"] == pytest.approx(reference_model.alpha(data), rel=1e-5)
