"""The load path of the corner house, and of ten of them side by side."""

import sys
import tempfile
from functools import partial
from pathlib import Path

from timing import print_machine, side_by_side, verdict

import quakebook
from quakebook.structure.resolve import resolve

sys.path.append(str(Path(__file__).resolve().parents[1] / "tests"))
from buildings import example, write
from drawn_houses import moved


def estate(count: int) -> dict:
    data = example("corner-house")
    del data["variants"]
    lists = {key: [] for key, rows in data["geometry"].items() if isinstance(rows, list)}
    for number in range(count):
        copy = moved(data, lambda x, y, number=number: (x + 26 * (number % 5), y + 22 * (number // 5)))["geometry"]
        for key, rows in lists.items():
            for row in copy[key]:
                named = {"rests_on": [f"{name} {number}" for name in row["rests_on"]]} if "rests_on" in row else {}
                rows.append(row | named | {"name": f"{row['name']} {number}"})
    return data | {"geometry": data["geometry"] | lists}


def main() -> None:
    print_machine()
    with tempfile.TemporaryDirectory() as folder:
        variants = [
            quakebook.load(write(folder, estate(count) | {"method": {"model": "cantilevers"}})).file.existing
            for count in (1, 10)
        ]
    works = {
        f"{len(each.geometry.walls)} walls: geometry, loads, masses, piers, footings": partial(
            resolve, each, inherits_occupancy=False
        )
        for each in variants
    }
    one, ten = side_by_side(works, repeats=7).values()
    verdict(f"the corner house takes {one:.2f} s", one < 0.3)
    verdict(f"ten times the walls take {ten / one:.1f} times as long", ten <= 15 * one)


if __name__ == "__main__":
    main()
