"""A wall of two storeys with a door and a window, built again by hand in OpenSees."""

import numpy as np
import pytest

from buildings import cottage, wall
from quakebook.analysis.result import VariantResult
from quakebook.formulas.frame_pushover import Rules, push_frame
from random_frames import BEAM

try:
    import openseespy.opensees as ops
except (ImportError, RuntimeError):
    pytest.skip("needs OpenSeesPy with BLAS and LAPACK", allow_module_level=True)

OPENINGS = [
    {"from_m": 1.5, "width_m": 1.0, "height_m": 2.2},
    {"from_m": 4.5, "width_m": 1.5, "sill_m": 0.8, "height_m": 1.4},
]
# Centre, width, and the bottom and top of each pier above its floor, for the two storeys.
PIERS = [(0.75, 1.5, 0.0, (2.7, 2.6)), (3.5, 2.0, 0.4, (2.2, 2.2)), (7.0, 2.0, 0.4, (2.7, 2.6))]
FLOORS, T, PIER_MOMENT, BEAM_MOMENT = (0.0, 3.2, 6.2), 0.38, 150.0, 40.0


def opensees_curve(displacements):
    """The linear pattern, with rigid arms as stiff beams and a rigid-plastic hinge at each member's end."""
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Linear", 1)
    tags = iter(range(10, 10_000))

    def node(x, z):
        ops.node(tag := next(tags), x, z)
        return tag

    def member(ends, anchors, depth, E, G, moment):
        inner = []
        for (x, z), anchor in zip(ends, anchors, strict=True):
            outer = anchor if anchor and ops.nodeCoord(anchor) == [x, z] else node(x, z)
            if anchor is None:
                ops.fix(outer, 1, 1, 1)
            elif outer != anchor:
                ops.element("elasticBeamColumn", next(tags), anchor, outer, 1e3, 1e7, 1e3, 1)
            inner.append(node(x, z))
            ops.uniaxialMaterial("Elastic", stiff := next(tags), 1e10)
            ops.uniaxialMaterial("Steel01", hinge := next(tags), moment, 1e9, 1e-9)
            ops.element("zeroLength", next(tags), outer, inner[-1], "-mat", stiff, stiff, hinge, "-dir", 1, 2, 3)
        ops.element("ElasticTimoshenkoBeam", next(tags), *inner, E, G, depth * T, T * depth**3 / 12, depth * T / 1.2, 1)

    joints = [[None] * 3] + [[node(x, z) for x, *_ in PIERS] for z in FLOORS[1:]]
    for storey in (0, 1):
        foot, (first, *others) = FLOORS[storey], joints[storey + 1]
        for index, (x, width, bottom, tops) in enumerate(PIERS):
            ends = (x, foot + bottom), (x, foot + tops[storey])
            member(ends, (joints[storey][index], joints[storey + 1][index]), width, 1.2e6, 4.8e5, PIER_MOMENT)
        for index, opening in enumerate(OPENINGS):
            ends = [(opening["from_m"] + offset, FLOORS[storey + 1]) for offset in (0, opening["width_m"])]
            member(ends, joints[storey + 1][index : index + 2], 0.35, 12e6, 5e6, BEAM_MOMENT)
        for other in others:
            ops.equalDOF(first, other, 1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for joint, force in zip(joints[1:], np.array([140 * 3.2, 110 * 6.2]) / (140 * 3.2 + 110 * 6.2), strict=True):
        ops.load(joint[0], force, 0, 0)
    ops.constraints("Transformation")
    ops.system("FullGeneral")
    ops.test("NormDispIncr", 1e-9, 200)
    ops.algorithm("KrylovNewton")
    ops.integrator("DisplacementControl", joints[2][0], 1, displacements[0] / 10)
    ops.analysis("Static")
    forces = []
    for _ in displacements:
        assert ops.analyze(10) == 0
        forces.append(ops.getTime())
    return forces


def test_stiffness_and_the_curve_with_fixed_strengths_agree(load_data):
    beams = BEAM | {"A_s_cm2": 3, "load_bearing": False}
    walls = [wall("X", "x", 8, T, 900, openings=OPENINGS, spandrels=beams), wall("Y", "y", 8, 0.3, 600)]
    data = cottage() | {"method": {"model": "equivalent_frame"}, "mass_shares": {}, "walls": walls}
    real = VariantResult(load_data(data).existing).earthquake.pushovers[0]
    frame, lateral = real.model.frame, real.model.lateral_load(real.pattern, np.ones(1), ["X"])
    piers = frame.members.is_pier

    def fixed_lines(_, N):
        shape = (4, *N.shape)
        b = np.array([np.where(piers, PIER_MOMENT, BEAM_MOMENT), *[np.full(len(piers), 1e6)] * 3])
        m = np.array([1.0, 0, 0, 0])[:, None]
        return (np.broadcast_to(each[:, None] if N.ndim > 1 else each, shape) for each in (b, m))

    frame = frame._replace(members=frame.members._replace(brittle_shear=np.full(len(piers), np.inf)))
    with pytest.MonkeyPatch.context() as patch:
        for module in ("frame_equilibrium", "frame_pushover"):
            patch.setattr(f"quakebook.formulas.{module}.strength_lines", fixed_lines)
        control = real.model.floor_vector(np.array([0, 1]), np.ones(1))
        push = push_frame(frame, lateral, control, Rules(1.0, 1.0, piers, reach=2e-4))
    displacements = np.arange(1, 41) * 0.0005
    expected = opensees_curve(displacements)
    assert push.d[-1] > displacements[-1]
    assert expected[-1] == pytest.approx(expected[-2], rel=1e-3), "the mechanism should have formed"
    assert np.interp(displacements, push.d, push.F) == pytest.approx(expected, rel=0.02)
    assert real.curve.k_initial == pytest.approx(expected[0] / displacements[0], rel=0.02)
