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
from load_path_speed import estate

from buildings import write
from drawn_houses import floor, rectangle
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
    theirs = OpenSeesFrame(ours)
    ops.logFile(str(Path(tempfile.gettempdir(), "opensees.log")), "-noEcho")
    their_time = seconds(lambda: found.update(curve=theirs.curve(np.geomspace(1e-4, 0.02, 30))))
    d, F = found["curve"]
    our_time = seconds(lambda: found.update(push=ours.curve(reach=d[-1] / F[-1])))
    real = seconds(lambda: VariantResult(variant).earthquake) / 24
    print(f"at {1000 * d[-1]:.0f} mm, OpenSeesPy has {F[-1]:.0f} kN and quakebook {found['push'].F[-1]:.0f} kN")
    print(f"OpenSeesPy {their_time:.1f} s; quakebook {our_time:.2f} s, and {real:.2f} s with its own laws")
    verdict(f"{their_time / max(our_time, real):.0f} times as fast", their_time >= 10 * max(our_time, real))


def joined(count: int) -> FixedStrengths:
    """So many corner houses, under one roof slab."""
    data = estate(count)
    right, top = 26 * min(count, 5), 22 * ((count + 4) // 5)
    rows = [each for each in data["geometry"]["floors"] if "3.OG" not in each["in_storeys"]]
    slab = floor("slab", ["3.OG"], rectangle(0, 0, right - 2, top - 3), two_way=True, cantilever_m=5)
    data["geometry"] |= {"floors": [*rows, slab], "roofs": []}
    with tempfile.TemporaryDirectory() as folder:
        return FixedStrengths(quakebook.load(write(folder, data | {"diaphragm": "rigid"})).existing, "y")


def ten_times_the_members() -> None:
    frames = {f"{each.frame.count} members": each for each in map(joined, (1, 10))}
    reaches = {name: 0.02 / (3000 * count) for name, count in zip(frames, (1, 10), strict=True)}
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
