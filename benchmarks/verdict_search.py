"""Search random conversions for a harmful change that turns one into "passed". Takes the number of houses."""

import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))

from random_conversions import search


def one_house(seed: int) -> Any:
    with TemporaryDirectory() as folder:
        return search(seed, Path(folder))


def main(houses: int = 2000, first: int = 0) -> int:
    counts, turned = Counter[tuple[str, str]](), []
    with ProcessPoolExecutor() as pool:
        for own, found in pool.map(one_house, range(first, first + houses), chunksize=4):
            counts += own
            turned += found
            for each in found:
                print(*each, flush=True)
    for (group, what), count in sorted(counts.items()):
        print(f"{group:18}{what:34}{count:7}")
    print(f"{len(turned)} harmful changes turned a variant into passed.")
    return bool(turned)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
