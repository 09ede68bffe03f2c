"""The rules for a set of records, checked with eqsig's spectra."""

import numpy as np
import pytest
from eqsig.sdof import pseudo_response_spectra

from further_buildings import box, codes, concrete, table
from quakebook.analysis.dynamics.history import record_set, time_histories
from quakebook.analysis.dynamics.spectra import code_spectrum

DT, TIME = 0.005, 0.005 * np.arange(1200)
IRANIAN = {"standard": "Standard 2800", "A": 0.3, "S_0": 1, "S": 1.5, "T_B_s": 0.1, "T_C_s": 0.5}


def noise(seed):
    return np.random.default_rng(seed).normal(0, 3, len(TIME)) * np.hanning(len(TIME))


@pytest.fixture
def given(tmp_path):
    def section(*scales, motion=noise):
        for n in range(len(scales)):
            np.savetxt(tmp_path / f"{n}.txt", np.column_stack([TIME, motion(n)]), header="t [s] a [m/s2]")
        return {
            "records": [
                {"name": f"R{n}", "file": f"{n}.txt"} | ({"scale": s} if s else {}) for n, s in enumerate(scales)
            ]
        }

    return section


@pytest.fixture
def chosen(load_data):
    def choose(**more):
        variant = load_data(box(**more)).existing
        return record_set(variant.time_history, code_spectrum(variant), [1.0])

    return choose


def spectra(found, periods):
    """With the free swing after the end, which eqsig leaves out."""
    return np.array(
        [pseudo_response_spectra(np.append(each.ground, np.zeros(400)), DT, periods, 0.05)[2] for each in found.motions]
    )


@pytest.mark.parametrize("scales", [(None, None, None), (0.5, None, None)])
def test_the_mean_just_reaches_nine_tenths_of_the_target(chosen, given, scales):
    found, T = chosen(time_history=given(*scales)), np.geomspace(0.2, 2, 60)
    assert np.min(spectra(found, T).mean(axis=0) / (3 * np.minimum(1, 0.5 / T))) == pytest.approx(0.9, rel=1e-3)


def test_a_given_scale_is_kept(chosen, given):
    assert chosen(time_history=given(0.5, None, None)).motions[0].ground == pytest.approx(0.5 * noise(0))


def test_standard_2800_asks_for_more_over_a_shorter_band(chosen, given):
    found, T = chosen(time_history=given(None, None, None), spectrum=IRANIAN), np.geomspace(0.2, 1.5, 60)
    target = 0.3 * 9.81 * 2.5 * np.where(T < 0.5, 1, 0.5 / T * (1 + 0.2 * (T - 0.5)))
    assert np.min(spectra(found, T).mean(axis=0) / target) == pytest.approx(0.9 * 1.3, rel=1e-3)


def test_the_mean_peak_reaches_that_of_the_site(chosen, given):
    found = chosen(time_history=given(None, None, None), spectrum=table((0, 20), (0.1, 1), (4, 1)))
    assert np.mean([np.abs(each.ground).max() for each in found.motions]) == pytest.approx(20)


@pytest.mark.parametrize(("count", "factor"), [(6, 6), (7, 4)])
def test_the_worst_counts_up_to_six_records_and_then_the_mean(load_data, given, count, factor):
    section = given(*range(1, count + 1), motion=lambda _: noise(0))
    found = time_histories(load_data(box(time_history=section)).existing, None).directions["x"]
    assert found.elastic.base_shear == pytest.approx(factor * found.peaks[0].base_shear)


def test_the_files_seed_fixes_the_records(chosen):
    first, again, other = (
        chosen(time_history={"artificial_records": 1, "seed": seed, "stationary_s": 2}).motions[0].ground
        for seed in (5, 5, 6)
    )
    assert np.array_equal(first, again)
    assert not np.allclose(first, other)


OUTSIDE = "records_outside_conditions"


@pytest.mark.parametrize(
    ("scales", "more", "expected"),
    [
        ((None, None, None), {}, set()),
        ((None, None), {}, {OUTSIDE}),
        ((0.3, 0.3, 0.3), {}, {OUTSIDE}),
        ((5, 5, 5), {}, {"record_far_scaled"}),
        ((3, 3), {"artificial_records": 1}, set()),
        ((3, 3), {"artificial_records": 1, "stationary_s": 5}, {OUTSIDE}),
    ],
)
def test_conditions_of_use(load_data, given, scales, more, expected):
    found = time_histories(load_data(concrete(time_history=given(*scales) | more)).existing, None)
    assert codes(found) == expected
    assert found.to_dict()["within_conditions"] == (OUTSIDE not in expected)


@pytest.mark.parametrize(
    ("scale", "more", "code"),
    [
        (None, {"spectrum": table((0, 1), (4, 1))}, "other_spectrum"),
        (3, {}, "history_beyond_capacity"),
        (3, {"diaphragm": "flexible", "mass_shares": dict.fromkeys("SNWE", 0.5)}, "stick_needs_rigid_floors"),
    ],
)
def test_warnings_beside_a_pushover(results, given, scale, more, code):
    plain = results(box(time_history=given(0.1, 0.1, 0.1)))["existing"]
    found = results(box(time_history=given(scale, scale, scale), **more))["existing"]
    assert code in {each["code"] for each in found["warnings"]} - {each["code"] for each in plain["warnings"]}
    assert found["time_history"]["within_conditions"] == (code != "stick_needs_rigid_floors")
