"""Realisations of the model house a second, beside OpenSeesPy pushing the same four spring models."""

import resource
import sys

import openseespy.opensees as ops
from timing import print_machine, side_by_side, verdict

import quakebook
from quakebook.analysis.questions import sample
from quakebook.structure.building import with_variant

SAMPLES, PUSHED, STEPS = 2**20, 200, 100
VARYING = ("compressive_strength", "shear_strength", "modulus", "permanent_load", "imposed_load")


def push(system) -> float:
    ops.wipe()
    ops.model("basic", "-ndm", 1, "-ndf", 1)
    ops.node(1, 0.0)
    ops.node(2, 0.0)
    ops.fix(1, 1)
    for tag, wall in enumerate(system.walls, start=1):
        ops.uniaxialMaterial("Steel01", tag, wall.V_Rd, wall.k, 1e-9)
        ops.element("zeroLength", tag, 1, 2, "-mat", tag, "-dir", 1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(2, 1.0)
    ops.system("BandGeneral")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.test("NormDispIncr", 1e-9, 20)
    ops.algorithm("Newton")
    ops.integrator("DisplacementControl", 2, 1, system.curve.d_u / STEPS)
    ops.analysis("Static")
    ops.analyze(STEPS)
    return ops.getLoadFactor(1)


def model_house(**changes):
    """With rigid floors it has four systems: two directions and two patterns."""
    rows = [{"name": name, "quantity": name, "variation": 0.15} for name in VARYING]
    own = {"based_on": "rigid floors", "uncertainties": rows, "sampling": {"samples": SAMPLES}}
    return with_variant(quakebook.load(), "sampled", own | changes, "benchmark")


def main() -> None:
    print_machine()
    # Without an occupancy the required α is fixed, so the existing building is not sampled beside it.
    alone = model_house(foundations=None, slabs=None, occupancy=None)
    whole = model_house()
    systems = quakebook.assess(alone).variants["sampled"].earthquake.systems
    if max(abs(push(each) / each.curve.F_y - 1) for each in systems) > 1e-6:
        sys.exit("OpenSeesPy does not push the same models.")
    times = side_by_side(
        {
            f"OpenSeesPy, {PUSHED} realisations": lambda: [push(each) for each in systems * PUSHED],
            f"quakebook, {SAMPLES} realisations": lambda: sample(alone, "sampled"),
            "the same with footing, slab, existing house and ranking": lambda: sample(whole, "sampled").influences(),
        }
    )
    theirs, ours, _ = (count / time for count, time in zip((PUSHED, SAMPLES, SAMPLES), times.values(), strict=True))
    verdict(f"{ours:.0f} against {theirs:.0f} a second, {ours / theirs:.0f} times as many", ours >= 300 * theirs)
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    verdict(f"{megabytes:.0f} MB at most", megabytes < 500)


if __name__ == "__main__":
    main()
