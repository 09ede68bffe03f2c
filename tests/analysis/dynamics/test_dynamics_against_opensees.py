"""The stick, the yielding mass and the frame of DIN 4149, built again in OpenSees."""

import numpy as np
import pytest

import quakebook
from further_buildings import box
from quakebook.analysis.dynamics.history import stick_history, time_histories
from quakebook.analysis.earthquake.patterns import load_patterns
from quakebook.analysis.earthquake.stick import sticks
from quakebook.formulas.din4149 import frame_base_forces
from quakebook.formulas.oscillators import yielding_history

try:
    import openseespy.opensees as ops
except (ImportError, RuntimeError):
    pytest.skip("needs OpenSeesPy with BLAS and LAPACK", allow_module_level=True)

HEIGHTS = (3.6, 3.0, 3.0, 2.8)
Z = np.cumsum(HEIGHTS)
# The length of each wall in x, and its thickness in each storey.
WALLS = [(7.0, (0.5, 0.38, 0.38, 0.25)), (2.0, (0.38,) * 4), (4.0, (0.25,) * 4)]
# Each level has its floor of 6 kN/m² on 80 m², and half the masonry below and above it at 15 kN/m³.
MASONRY = 15 * np.array(HEIGHTS) * (8 * 0.38 + sum(length * np.array(t) for length, t in WALLS))
MASSES = (480 + MASONRY / 2 + np.append(MASONRY[1:], 0) / 2) / 9.81
E, G, DT = 1.2e6, 0.48e6, 0.01
GROUND = np.random.default_rng(3).normal(0, 1.5, 400) * np.hanning(400)


def house(**more):
    def pier(name, direction, length, thicknesses):
        sizes = {"length_m": length, "thickness_by_storey_m": list(thicknesses), "tributary_area_m2": 20}
        return {"name": name, "direction": direction, "material": "brick", **sizes}

    data = box(**more)
    data["materials"]["brick"]["unit_weight_kN_m3"] = 15
    floor = {"name": "floor", "area_m2": 80, "permanent_kN_m2": 6, "imposed_kN_m2": 0}
    storeys = [{"name": f"S{n}", "height_m": HEIGHTS[n], "floors": [dict(floor)]} for n in range(4)]
    walls = [pier(f"X{n}", "x", *sizes) for n, sizes in enumerate(WALLS)]
    return data | {"storeys": storeys, "walls": [*walls, pier("Y", "y", 8, [0.38] * 4)]}


@pytest.fixture
def model(load_data):
    variant = load_data(house()).existing
    return sticks(variant)["x"]


def start():
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Linear", 1)


def opensees_walls():
    """The periods and shapes of three cantilevers that are tied at the floors."""
    start()
    for index, (length, thicknesses) in enumerate(WALLS):
        foot = 10 * index
        ops.node(foot, foot, 0)
        ops.fix(foot, 1, 1, 1)
        for level, t in enumerate(thicknesses, start=1):
            node, A = foot + level, length * t
            ops.node(node, foot, Z[level - 1])
            ops.element("ElasticTimoshenkoBeam", node, node - 1, node, E, G, A, A * length**2 / 12, A / 1.2, 1)
            if index:
                ops.equalDOF(level, node, 1)
            else:
                ops.mass(node, MASSES[level - 1], 0, 0)
    ops.constraints("Transformation")
    periods = 2 * np.pi / np.sqrt(ops.eigen("-fullGenLapack", 4))
    return periods, np.array([[ops.nodeEigenvector(node, mode, 1) for mode in range(1, 5)] for node in range(1, 5)])


def shaken(ground, dt, parts, read, algorithm):
    ops.timeSeries("Path", 1, "-dt", dt, "-values", *ground.tolist())
    ops.pattern("UniformExcitation", 1, 1, "-accel", 1)
    ops.system("FullGeneral")
    ops.numberer("Plain")
    ops.test("NormDispIncr", 1e-12, 30)
    ops.algorithm(algorithm)
    ops.integrator("Newmark", 0.5, 0.25)
    ops.analysis("Transient")
    rows = [read()]
    for _ in range((len(ground) - 1) * parts):
        assert ops.analyze(1, dt / parts) == 0
        rows.append(read())
    return np.array(rows)


def opensees_stick(ground, dt, damping):
    """Over time: the four displacements, the base shear and the base moment."""
    opensees_walls()
    ops.modalDamping(damping)

    def read():
        base = np.sum([ops.eleForce(10 * index + 1) for index in range(len(WALLS))], axis=0)
        return [*(ops.nodeDisp(node, 1) for node in range(1, 5)), base[0], base[2]]

    return shaken(ground, dt, 10, read, "Linear")


def opensees_mass(ground, dt, T, d_y, damping):
    ops.wipe()
    ops.model("basic", "-ndm", 1, "-ndf", 1)
    ops.node(0, 0)
    ops.node(1, 0, "-mass", 1)
    ops.fix(0, 1)
    ops.uniaxialMaterial("ElasticPP", 1, (2 * np.pi / T) ** 2, d_y)
    ops.element("zeroLength", 1, 0, 1, "-mat", 1, "-dir", 1)
    ops.rayleigh(4 * np.pi / T * damping, 0, 0, 0)
    ops.constraints("Plain")
    return shaken(ground, dt, 20, lambda: ops.nodeDisp(1, 1), "Newton")


def test_modes(model):
    periods, shapes = opensees_walls()
    assert model.modes.periods == pytest.approx(periods, rel=1e-6)
    assert model.modes.shapes / model.modes.shapes[-1] == pytest.approx(shapes / shapes[-1], rel=1e-6)
    assert model.modes.effective_masses == pytest.approx((MASSES @ shapes) ** 2 / (MASSES @ shapes**2), rel=1e-6)


def test_the_first_mode_as_a_pushover_pattern(load_data):
    first = opensees_walls()[1][:, 0]
    phi = first / first[-1]
    variant = load_data(house(method={"first_mode_pattern": True})).existing
    pattern = load_patterns(variant.masses, variant)["mode x"]
    assert pattern.phi == pytest.approx(phi)
    assert (pattern.m_star, pattern.gamma) == pytest.approx((MASSES @ phi, MASSES @ phi / (MASSES @ phi**2)))


@pytest.mark.parametrize("damping", [0.02, 0.05])
def test_linear_history_at_every_step(model, damping):
    expected, found = opensees_stick(GROUND, DT, damping), stick_history(model, GROUND, DT, damping)
    at_samples = found[:, :: (found.shape[1] - 1) // (len(GROUND) - 1)]
    assert np.abs(at_samples - expected[::10, :4].T).max() < 0.01 * np.abs(expected[:, :4]).max()
    assert np.abs((model.K @ found).sum(axis=0)).max() == pytest.approx(np.abs(expected[:, 4]).max(), rel=0.01)


@pytest.fixture
def with_record(load_data, tmp_path):
    np.savetxt(tmp_path / "quake.txt", np.column_stack([DT * np.arange(len(GROUND)), GROUND]))
    given = {"records": [{"name": "quake", "file": "quake.txt", "unit": "m/s2", "scale": 3}], "damping_percent": 7}
    return load_data(house(time_history=given)).existing


def test_peaks_of_the_linear_history(with_record):
    expected = opensees_stick(3 * GROUND, DT, 0.07)
    peaks, drifts = np.abs(expected).max(axis=0), np.abs(np.diff(expected[:, :4], prepend=0)).max(axis=0)
    found = time_histories(with_record, None).directions["x"].elastic
    assert [*found.displacements, found.base_shear, found.moments[0]] == pytest.approx(peaks, rel=0.01)
    assert found.drifts == pytest.approx(drifts, rel=0.01)


def test_the_governing_mass_under_a_record(with_record, tmp_path):
    found = quakebook.assess(quakebook.load(tmp_path / "building.yaml")).to_dict()["variants"]["existing"]
    mass = found["directions"]["x"]
    gamma = found["patterns"][mass["pattern"]]["gamma"]
    expected = (
        gamma * np.abs(opensees_mass(3 * GROUND, DT, mass["T_star_s"], mass["d_y_mm"] / 1000 / gamma, 0.07)).max()
    )
    assert 1000 * expected > mass["d_y_mm"]
    assert found["time_history"]["x"]["nonlinear_peak_mm"] == pytest.approx(1000 * expected, rel=0.01)


@pytest.mark.parametrize(("T", "d_y"), [(0.08, 0.0002), (0.15, 0.0005), (0.4, 0.002), (1.2, 0.004)])
def test_yielding_history(T, d_y):
    expected, found = opensees_mass(GROUND, DT, T, d_y, 0.05), yielding_history(GROUND, DT, T, d_y, 0.05)
    peak = np.abs(expected).max()
    assert peak > 2 * d_y
    assert np.abs(found).max() == pytest.approx(peak, rel=0.01)
    assert np.abs(found - expected[::20]).max() < 0.01 * peak


def test_frame_action():
    x, z, forces = np.array([0.6, 3.0, 7.9]), np.array([3.0, 5.8, 8.4]), np.array([20.0, 45.0, 60.0])
    EI, EA, beam_EI = np.array([1.4e5, 1.6e6, 2.6e6]), np.array([1.7e6, 3.9e6, 4.7e6]), 1.5e4
    start()
    for pier in range(3):
        ops.node(pier, x[pier], 0)
        ops.fix(pier, 1, 1, 1)
        for level in range(3):
            node = 10 * (level + 1) + pier
            ops.node(node, x[pier], z[level])
            ops.element("elasticBeamColumn", node, node - 10, node, EA[pier], 1.0, EI[pier], 1)
            if pier:
                ops.element("elasticBeamColumn", 100 + node, node - 1, node, 1e13, 1.0, beam_EI, 1)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    for level, force in enumerate(forces, start=1):
        ops.load(10 * level, force, 0, 0)
    ops.system("FullGeneral")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.algorithm("Linear")
    ops.integrator("LoadControl", 1)
    ops.analysis("Static")
    assert ops.analyze(1) == 0
    ops.reactions()
    moments, lifts = frame_base_forces(x, z, EI, EA, beam_EI, forces)
    assert moments == pytest.approx([ops.nodeReaction(pier, 3) for pier in range(3)], rel=1e-4)
    assert lifts == pytest.approx([-ops.nodeReaction(pier, 2) for pier in range(3)], rel=1e-4)
