"""Properties of the load path on seeded random plans."""

import math

import numpy as np
import pytest
import shapely
from pytest import approx

from drawn_houses import (
    UNIT_WEIGHT,
    mirrored,
    moved,
    part,
    random_house,
    turned,
    with_wall_split,
    with_walls_reversed,
)

SEEDS = range(8)
KEYS = ("permanent_kN", "imposed_kN", "snow_kN", "wind_kN")


def added_in(data, storey):
    """What a storey adds, summed straight from the file."""
    geometry, name, height, total = data["geometry"], storey["name"], storey["height_m"], np.zeros(4)
    top = data["storeys"][-2]["name"]

    def here(rows):
        return [row for row in rows if name in row.get("in_storeys", [name])]

    def length(row):
        return math.dist(row["start_m"], row["end_m"])

    for row in geometry["walls"] if not storey.get("attic") else ():
        t = row["thickness_m"].get(name, 0) if isinstance(row["thickness_m"], dict) else row["thickness_m"]
        face = length(row) * height - sum(
            o["count"] * o["width_m"] * o["height_m"] for o in here(row.get("openings", ()))
        )
        face += sum(each["width_m"] * each["height_m"] / 2 for each in row.get("crowns", ())) * (name == top)
        total[0] += UNIT_WEIGHT * (face * t - height * sum(f["width_m"] * f["depth_m"] for f in row.get("flues", ())))
    total[0] += sum(length(row) * row["permanent_kN_m"] for row in here(geometry["beams"]))
    total[0] += sum(length(row) * height * row["weight_kN_m2"] for row in here(geometry["partitions"]))
    total[0] += sum(row["width_m"] ** 2 * height * UNIT_WEIGHT for row in here(geometry["columns"]))
    for row in here([*geometry["floors"], *geometry["roofs"], *geometry["loads"]]):
        area = shapely.Polygon(row.get("outline_m")).area
        slope = np.array([1 / math.cos(math.radians(row.get("pitch_deg", 0))), 1, 1, 1])
        total += slope * [area * row.get(f"{key}_m2", 0) + row.get(key, 0) for key in KEYS]
    return total


def at_feet(result, storey):
    return np.sum([[own[storey][key] for key in KEYS] for own in result["load_path"].values() if storey in own], axis=0)


@pytest.mark.parametrize("seed", SEEDS)
def test_loads_are_conserved_at_every_level(results, seed):
    data = random_house(seed)
    found = results(data)["existing"]
    above = added_in(data, data["storeys"][-1])
    for storey in data["storeys"][-2::-1]:
        above += added_in(data, storey)
        assert at_feet(found, storey["name"]) == approx(above, rel=1e-9)
    if shares := found["mass_shares"]:
        assert sum(shares.values()) == approx(2)


def totals(data, result):
    masses = [level[key] for level in result["levels"].values() for key in ("mass_t", "inertia_t_m2")]
    return [*masses, *np.ravel([at_feet(result, storey["name"]) for storey in data["storeys"][:-1]])]


def alphas(result):
    return sorted(direction["alpha"] for direction in result["directions"].values())


@pytest.mark.parametrize("seed", SEEDS)
def test_how_a_house_is_drawn_changes_nothing(results, seed):
    data = random_house(seed)
    first = results(data)["existing"]
    far = moved(data, lambda x, y: (x + 753_000.25, y + 5_340_000.5))
    for other in (turned(data, 47.0 * seed + 23), turned(data, 90), mirrored(data), far, with_walls_reversed(data)):
        found = results(other)["existing"]
        assert totals(data, found) == approx(totals(data, first), rel=1e-6)
        assert alphas(found) == approx(alphas(first), rel=1e-6)
        for name, footing in first["foundations"].items():
            assert found["foundations"][name]["utilisation"] == approx(footing["utilisation"], rel=1e-6)


@pytest.mark.parametrize("seed", SEEDS)
def test_splitting_a_wall_or_a_floor_changes_no_total(results, seed):
    data = random_house(seed)
    first, split = results(data)["existing"], with_wall_split(data, "street", 10.5)
    joists = part(split, "joists")
    a, b, c, d = joists["outline_m"]
    west, east = part(split, "centre")["start_m"], part(split, "centre")["end_m"]
    split["geometry"]["floors"].append(joists | {"name": "rear", "outline_m": [west, east, c, d]})
    joists["outline_m"] = [a, b, east, west]
    store = part(split, "store")
    (x0, y0), _, (x1, y1), _ = store["outline_m"]
    rear = [[x0, west[1]], [x1, west[1]], [x1, y1], [x0, y1]]
    split["geometry"]["loads"].append(store | {"name": "rear store", "stands_on": "rear", "outline_m": rear})
    store["outline_m"] = [[x0, y0], [x1, y0], *rear[1::-1]]
    found = results(split)["existing"]
    assert totals(data, found) == approx(totals(data, first), rel=1e-6)
    assert found["load_path"]["yard"]["S0"] == approx(first["load_path"]["yard"]["S0"], rel=5e-3)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_few_millimetres_off_do_no_harm(results, seed):
    data, random = turned(random_house(seed), 90 * (seed % 3)), np.random.default_rng(seed)
    first = results(data)["existing"]
    found = results(moved(data, lambda x, y: np.round(random.uniform(-0.004, 0.004, 2) + np.array([x, y]), 3)))[
        "existing"
    ]
    assert totals(data, found) == approx(totals(data, first), rel=5e-3)
    assert alphas(found) == approx(alphas(first), rel=0.02)
