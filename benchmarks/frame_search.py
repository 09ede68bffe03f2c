"""How the frame fares on random drawn houses: frame_search.py [HOUSES] [FIRST SEED]."""

import copy
import os
import sys
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
sys.path.append(str(Path(__file__).resolve().parents[1] / "tests"))
import numpy as np
from timing import print_machine, verdict

import quakebook
from buildings import write
from drawn_houses import mirrored, turned
from quakebook.analysis.earthquake.frame.pushovers import frame_earthquake
from random_frames import random_drawn_frame


def pushed(data: dict, step: float = 1.0) -> tuple[float, list[tuple[str, float]]]:
    with tempfile.TemporaryDirectory() as folder:
        variant = quakebook.load(write(folder, data)).existing
    found = frame_earthquake(variant, variant.skeleton, variant.actions["SD"], with_tests=False, step=step)
    return found.alpha, [(each.push.ending, each.push.unbalanced) for each in found.frames]


def nudged(data: dict, *, of_strength: bool) -> dict:
    data = copy.deepcopy(data)
    brick, floors = data["materials"]["brick"], data["geometry"]["floors"]
    strengths = [(brick, key) for key in ("f_m_MPa", "f_vm0_MPa", "f_bt_MPa")]
    loads = [(brick, "unit_weight_kN_m3"), *((each, "permanent_kN_m2") for each in floors)]
    for row, key in strengths if of_strength else loads:
        row[key] *= 1.01
    return data


def tried(seed: int) -> tuple[list[tuple[str, float]], dict[str, float]]:
    """Each house with and without ties. One of the two is changed by 1 %, and every fifth in another way too."""
    houses = [random_drawn_frame(seed, tied) for tied in (False, True)]
    results = [pushed(each) for each in houses]
    data, alpha = houses[seed % 2], results[seed % 2][0]
    others = {"1 % more strength or load": pushed(nudged(data, of_strength=seed % 4 < 2))}
    if seed % 10 == 0:
        others["turned and mirrored"] = pushed(turned(mirrored(data), 7 * seed % 360))
    if seed % 10 == 5:
        others["half the step"] = pushed(data, 0.5)
    analyses = [each for _, own in (*results, *others.values()) for each in own]
    return analyses, {name: abs(other - alpha) / max(alpha, 1e-9) for name, (other, _) in others.items()}


def main(houses: int = 300, first: int = 0) -> None:
    print_machine()
    with ProcessPoolExecutor(2) as pool:
        results = dict(zip(seeds := range(first, first + houses), pool.map(tried, seeds), strict=True))
    endings = Counter(ending for own, _ in results.values() for ending, _ in own)
    stuck = [seed for seed, (own, _) in results.items() if "not converged" in dict(own)]
    share = 1 - endings["not converged"] / endings.total()
    verdict(f"{dict(endings)}, seeds {stuck}: {share:.3%} finish", share >= 0.999)
    unbalanced = np.array([value for own, _ in results.values() for _, value in own])
    print(f"{np.mean(unbalanced > 0.005):.1%} of them have a step with over 0.5 % out of balance")
    for name, limit in (("1 % more strength or load", 0.1), ("turned and mirrored", 1e-3), ("half the step", 0.02)):
        changes = {seed: own[name] for seed, (_, own) in results.items() if name in own}
        over = {seed: round(change, 4) for seed, change in changes.items() if change > limit}
        print(f"{name}: α moves by over {limit:.1%} in {len(over)} of {len(changes)} houses {over}", end="; ")
        print(f"the median is {np.median(list(changes.values()) or [0]):.1e}")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
