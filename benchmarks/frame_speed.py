"""The 24 frame analyses of the five-storey block, and how the solver fares on random buildings."""

import resource
import sys
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from timing import print_machine, seconds, verdict

import quakebook
from quakebook.analysis.earthquake.frame import frame_jobs
from quakebook.resources import examples

sys.path.append(str(Path(__file__).resolve().parents[1] / "tests"))
from buildings import write
from quakebook.analysis.earthquake.patterns import load_patterns
from quakebook.analysis.result import VariantResult
from random_frames import random_frame


def at_two_steps(seed: int) -> list[tuple[str, float, float]]:
    """Each analysis's ending, and its α at the usual step and at half of it."""
    with tempfile.TemporaryDirectory() as folder:
        variant = quakebook.load(write(folder, random_frame(seed))).existing
    masses = variant.masses
    inputs = (
        variant,
        variant.gravity,
        load_patterns(masses, variant),
        variant.actions["SD"],
    )
    usual, halved = ([job() for job in frame_jobs(*inputs, step=step)] for step in (1.0, 0.5))
    return [(one.push.ending, one.alpha, other.alpha) for one, other in zip(usual, halved, strict=True)]


def main(buildings: int) -> None:
    print_machine()
    block = quakebook.load(examples()["block-1960s-5-storeys"]).existing
    time = seconds(
        lambda: VariantResult(block, progress=lambda done, total: print(f"\r{done}/{total}", end=" ")).earthquake
    )
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    verdict(f"24 analyses in {time:.1f} s and {megabytes:.0f} MB", time < 30 and megabytes < 1000)
    with ProcessPoolExecutor(2) as pool:
        results = list(pool.map(at_two_steps, range(buildings)))
    endings = Counter(ending for rows in results for ending, _, _ in rows)
    share = 1 - endings["not converged"] / endings.total()
    verdict(f"{buildings} buildings, {dict(endings)}: {share:.2%} converge", share >= 0.995)
    changes = [abs(other / one - 1) for rows in results for _, one, other in rows if one and other]
    print(
        f"half the step changes {sum(change >= 0.01 for change in changes)} of {len(changes)} single α by 1 % or more"
    )
    least = [[min((row[i] for row in rows if row[i]), default=1) for i in (1, 2)] for rows in results]
    worst = max(abs(other / one - 1) for one, other in least)
    verdict(f"and the α of a building by at most {worst:.2%}", worst < 0.01)


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 200)
