"""Modes from records that scipy simulates, and the fit of the stiffness."""

from functools import cache

import numpy as np
import pytest
from pytest import approx
from scipy import linalg, signal

from lifeline_buildings import timoshenko, ward
from quakebook import InputError
from quakebook.analysis.earthquake.stick import sticks
from quakebook.analysis.lifeline.measurement import fitted_model
from quakebook.building.readers.data_table import read_accelerations
from quakebook.structure.building import with_variant

MASSES, RATE, FACTOR = (120, 110, 80), 100, 1.7
K = 2 * np.linalg.inv(timoshenko([3.0, 6.0, 9.0], 4, E=FACTOR * 1e6, G=FACTOR * 4e5))
SQUARES, SHAPES = linalg.eigh(K, np.diag(MASSES))
FREQUENCIES = np.sqrt(SQUARES) / (2 * np.pi)


@cache
def floors(seed, stiffer=1.0, count=40_000):
    """Accelerations under white forces at the floors, with 2 % damping."""
    M = np.diag(MASSES)
    C = M @ SHAPES @ np.diag(0.04 * np.sqrt(stiffer * SQUARES)) @ SHAPES.T @ M
    lower = -np.linalg.solve(M, np.hstack([stiffer * K, C]))
    system = (
        np.vstack([np.eye(3, 6, 3), lower]),
        np.vstack([np.zeros((3, 3)), np.linalg.inv(M)]),
        lower,
        np.zeros((3, 3)),
    )
    forces = np.random.default_rng(seed).standard_normal((count, 3))
    return signal.lsim(system, forces, np.arange(count) / RATE, interp=False)[1].T


def noisy(record):
    return record + 0.3 * record.std() * np.random.default_rng(0).standard_normal(record.shape)


def text(record):
    head = ",".join(["time_s", *(f"a{i}" for i in range(len(record)))])
    rows = (",".join([f"{i / RATE:.2f}", *(f"{value:.4e}" for value in row)]) for i, row in enumerate(record.T))
    return "\n".join([head, *rows]) + "\n"


@pytest.fixture
def measured(load_data, tmp_path):
    def run(content, storeys=(1, 2, 3), **more):
        (tmp_path / "ambient.csv").write_text(content, encoding="utf-8")
        sensors = [{"name": f"a{i}", "storey": f"L{storey}", "direction": "x"} for i, storey in enumerate(storeys)]
        ambient = {"file": "ambient.csv", "sensors": sensors, "highest_frequency_Hz": 25} | more
        return fitted_model(load_data(ward(MASSES, ambient=ambient)).variants["existing"])

    return run


def codes(result):
    return {note.code for note in result.notes}


@pytest.mark.parametrize(("seed", "storeys"), [(1, (1, 2, 3)), (2, (3, 1, 2)), (3, (1, 3)), (4, (3,))])
def test_a_noisy_record_gives_the_frequencies_and_the_stiffness(measured, seed, storeys):
    result = measured(text(noisy(floors(seed)[np.array(storeys) - 1])), storeys)
    assert [each.frequency for each in result.paired] == approx(FREQUENCIES[: len(storeys)], rel=0.01)
    assert [each.damping for each in result.paired] == approx([0.02] * len(storeys), abs=0.01)
    assert result.factors == approx({"brick": FACTOR}, rel=0.02)
    assert "ambient_is_uncracked" in codes(result)
    assert "poor_fit" not in codes(result)


@pytest.mark.parametrize("stiffer", [0.6, 1.6])
def test_sensors_at_both_ends_of_a_floor_tell_torsion_apart(measured, stiffer):
    sway, twist = floors(1), 0.7 * floors(5, stiffer)
    result = measured(text(noisy(np.vstack([sway + twist, sway[2] - twist[2]]))), (1, 2, 3, 3))
    assert [each.frequency for each in result.paired] == approx(FREQUENCIES, rel=0.01)
    left_over = [each.frequency for each in result.measured if not each.mode]
    assert left_over[0] == approx(FREQUENCIES[0] * stiffer**0.5, rel=0.01)
    assert codes(result) == {"ambient_is_uncracked"}


@pytest.mark.parametrize("stiffer", [0.6, 1.6])
def test_sensors_on_one_side_cannot_and_a_note_says_so(measured, stiffer):
    result = measured(text(noisy(floors(1) + 0.7 * floors(5, stiffer))))
    assert "ambiguous_mode" in codes(result)


@pytest.mark.parametrize(("seed", "sensors"), [(0, 1), (1, 1), (2, 2), (3, 3)])
def test_noise_has_no_mode(measured, seed, sensors):
    result = measured(text(np.random.default_rng(seed).standard_normal((sensors, 8000))), (3, 2, 1)[:sensors])
    assert (result.measured, result.factors, codes(result)) == ((), {}, {"no_mode_found"})


def modes(frequencies):
    return [
        {"name": f"m{i}", "direction": "x", "mode": i + 1, "frequency_Hz": float(f), "shape": SHAPES[:, i].tolist()}
        for i, f in enumerate(frequencies)
    ]


@pytest.mark.parametrize("by_ratio", [False, True])
def test_the_fit_carries_into_a_variant(load_data, by_ratio):
    data = ward(MASSES, measured_modes=modes(FREQUENCIES[:2]))
    if by_ratio:
        brick = data["materials"]["brick"]
        del brick["E_MPa"], brick["G_MPa"]
        brick["E_over_f_k"] = 500
    building = load_data(data)
    result = fitted_model(building.variants["existing"])
    assert result.moduli["brick"] == approx({"E_MPa": 1700, "G_MPa": 680}, rel=1e-3)
    assert [row["MAC"] for row in result.to_dict()["modes"]] == approx([1, 1])
    tuned = with_variant(building, "measured", result.changes, "fit").variants["measured"]
    assert 1 / sticks(tuned)["x"].modes.periods == approx(FREQUENCIES, rel=1e-3)


def test_each_direction_tunes_its_own_material(load_data):
    across = {"name": "across", "direction": "y", "frequency_Hz": float(FREQUENCIES[0] / 2)}
    data = ward(MASSES, measured_modes=[*modes(FREQUENCIES[:1]), across])
    data["materials"]["soft"] = dict(data["materials"]["brick"])
    for each in data["walls"][2:]:
        each["material"] = "soft"
    result = fitted_model(load_data(data).variants["existing"])
    assert result.factors == approx({"brick": FACTOR, "soft": FACTOR / 4}, rel=1e-3)


@pytest.mark.parametrize("frequencies", [FREQUENCIES[:2] * (1, 1.5), FREQUENCIES[:1] * 3])
def test_a_poor_fit_is_noted(load_data, frequencies):
    result = fitted_model(load_data(ward(MASSES, measured_modes=modes(frequencies))).variants["existing"])
    assert "poor_fit" in codes(result)


def changed(line, new):
    return lambda lines: [*lines[: line - 1], *new, *lines[line:]]


@pytest.mark.parametrize(
    ("change", "more", "line", "cause"),
    [
        (changed(100, []), {}, 100, "time step changes"),
        (changed(100, ["0.98,,1"]), {}, 100, "not a number"),
        (changed(100, ["0.98,1,overload"]), {}, 100, '"overload" is not a number'),
        (changed(1, ["time_s,a0,b"]), {}, 1, "missing: a1"),
        (changed(1, ["number,a0,a1"]), {}, 1, "missing: time_s"),
        (changed(1, ["time_s,a0 [g],a1 [m/s2]"]), {}, 0, "share one unit"),
        (
            lambda lines: [*changed(100, ["98,,"])(changed(1, ["number,a0,a1"])(lines))],
            {"sampling_rate_Hz": 100},
            100,
            "no row of data",
        ),
        (lambda lines: lines[:3000], {}, 0, "too short"),
        (list, {"sampling_rate_Hz": 50}, 0, "100 samples a second"),
        (lambda lines: [lines[0], *(each.rpartition(",")[0] + ",0" for each in lines[1:])], {}, 0, "no motion"),
    ],
)
def test_a_bad_record_is_refused_with_place_and_cause(measured, change, more, line, cause):
    lines = text(floors(1)[:2, :6500]).splitlines()
    with pytest.raises(InputError) as caught:
        measured("\n".join(change(lines)), (1, 2), **more)
    places = [each.place for each in caught.value.problems if cause in str(each.message)]
    assert any(place.file.endswith("ambient.csv") and place.line == line for place in places), caught.value


@pytest.mark.parametrize("head", ["Time S;a0", "Zeit [s];A0 [m/s²]", "time_s;a0\ns;m/s2", "t;a0\n[s];[g]"])
def test_other_spellings_of_the_record(head):
    rows = "".join(f"{i / 25:.2f};{i % 7 / 8}\n" for i in range(2000)).replace(".", ",")
    rate, columns = read_accelerations(f"{head}\n{rows}".encode(), "ambient.csv", ("a0",), None)
    assert (rate, columns) == (approx(25), {"a0": [i % 7 / 8 for i in range(2000)]})


def test_a_sensor_needs_a_storey_of_the_building(measured):
    with pytest.raises(InputError, match="L9"):
        measured(text(floors(1)[:1, :6500]), (9,))


def test_sensors_in_the_wrong_order_leave_the_first_mode_unmatched(measured):
    record = text(noisy(floors(1)))
    swapped, right = (measured(record, storeys=order) for order in ((3, 2, 1), (1, 2, 3)))
    assert ["no_mode_found" in {note.code for note in each.notes} for each in (swapped, right)] == [True, False]
