"""The 24 frame analyses of the corner house, one beside OpenSeesPy, and a step of a frame ten times as large."""

import resource
import sys
import tempfile
from pathlib import Path

import numpy as np
from timing import print_machine, seconds, side_by_side, verdict

import quakebook
from quakebook.analysis.result import VariantResult
from quakebook.resources import examples

sys.path.append(str(Path(__file__).resolve().parents[1] / "tests"))
from buildings import write
from drawn_houses import floor, framed, house, rectangle, wall
from opensees_frame import FixedStrengths, OpenSeesFrame, ops

CORNER = examples()["corner-house"]


def all_analyses(floors: str) -> None:
    """Each is pushed with the code's drift limits and with the tested ones."""
    variant = quakebook.load(CORNER, {"variants.attic.diaphragm": floors}).variants["attic"]
    result = VariantResult(variant, progress=lambda done, total: print(f"\r{done}/{total}", end=" ", flush=True))
    time, megabytes = seconds(lambda: result.earthquake), resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    verdict(f"{floors} floors: {time:.1f} s and {megabytes:.0f} MB", time < 10 and megabytes < 1000)


def beside_opensees() -> None:
    """Both have fixed strengths, and neither the walls on beams nor the attic's moment."""
    walls = [{"name": name, "bracing": False} for name in ("cross 1", "cross 2")]
    variant = quakebook.load(CORNER, {"geometry": {"walls": walls}, "diaphragm": "rigid"}).existing
    ours, found = FixedStrengths(variant, "y"), {}
    ops.logFile(str(Path(tempfile.gettempdir(), "opensees.log")), "-noEcho")
    real, push = seconds(lambda: VariantResult(variant).earthquake) / 24, ours.curve(reach=7e-6)
    our_time, steps = seconds(lambda: ours.curve(reach=7e-6)), len(push.d) - 1
    print(f"quakebook: {steps} steps to {1000 * push.d[-1]:.0f} mm in {our_time:.2f} s; {real:.2f} s with its own laws")
    # Past yield OpenSees cuts its steps for minutes, so it is given the easiest work: as many steps, all elastic.
    theirs = OpenSeesFrame(ours)
    their_time = seconds(lambda: found.update(curve=theirs.curve(1e-6 * np.arange(1, steps + 1))))
    d, F = found["curve"]
    stiffness = F[1] / d[1] * push.d[1] / push.F[1]
    print(f"OpenSeesPy: {steps} elastic steps in {their_time:.1f} s, at {stiffness:.3f} of our stiffness")
    verdict(f"at least {their_time / max(our_time, real):.0f} times as fast", their_time >= 10 * max(our_time, real))


def terrace(count: int) -> FixedStrengths:
    """Four storeys under elastic floors, 24 m long for each count."""
    length, storeys = 24 * count, [f"S{index}" for index in range(4)]
    windows = {"from_m": 0.9, "width_m": 1.2, "sill_m": 0.8, "height_m": 1.8, "count": 8 * count, "spacing_m": 3}
    walls = [wall(f"along {y}", (0, y), (length, y), openings=[windows]) for y in (0, 6, 12)]
    walls += [wall(f"across {x}", (x, 0), (x, 12), 0.3) for x in range(0, length + 1, 6)]
    floors = [floor("floor", storeys, rectangle(0, 0, length, 12), G_d_kN_m=1e5)]
    data = framed(house([{"name": each, "height_m": 3.5} for each in storeys], walls=walls, floors=floors))
    with tempfile.TemporaryDirectory() as folder:
        return FixedStrengths(quakebook.load(write(folder, data | {"diaphragm": "elastic"})).existing, "x")


def ten_times_the_members() -> None:
    frames = {f"{each.frame.count} members": each for each in map(terrace, (1, 11))}
    reaches = {name: 0.02 / (3000 * count) for name, count in zip(frames, (1, 11), strict=True)}
    steps = {name: len(each.curve(reaches[name]).d) for name, each in frames.items()}
    times = side_by_side({name: lambda name=name: frames[name].curve(reaches[name]) for name in frames})
    small, large = (times[name] / steps[name] for name in frames)
    verdict(f"a step takes {1000 * small:.1f} and {1000 * large:.1f} ms: {large / small:.1f} times", large < 30 * small)


if __name__ == "__main__":
    print_machine()
    for floors in ("elastic", "rigid"):
        all_analyses(floors)
    ten_times_the_members()
    beside_opensees()
