"""Seeded random buildings for the equivalent frame."""

import random

from drawn_houses import framed, part, random_house
from drawn_houses import wall as drawn_wall

BEAM = {"kind": "concrete", "depth_m": 0.35, "effective_depth_m": 0.3, "f_ck_MPa": 16, "f_yk_MPa": 500, "E_MPa": 12000}


def random_frame(seed):
    pick = random.Random(seed)
    count, size = pick.randint(1, 5), {"x": pick.uniform(9, 22), "y": pick.uniform(8, 14)}
    storeys = [
        {"name": f"S{i}", "height_m": pick.uniform(2.7, 4.0)}
        | {
            "floors": [
                {
                    "name": "floor",
                    "area_m2": size["x"] * size["y"],
                    "permanent_kN_m2": pick.uniform(2, 6),
                    "imposed_kN_m2": 2,
                }
            ]
        }
        for i in range(count)
    ]
    walls = [
        _wall(pick, f"{direction}{index}", direction, size, across, count)
        for direction in "xy"
        for index, across in enumerate([0.02, 0.98, pick.uniform(0.3, 0.7)][: pick.randint(2, 3)])
    ]
    weights = [pick.uniform(0.1, 1) * wall["length_m"] for wall in walls]
    for wall, weight in zip(walls, weights, strict=True):
        wall["tributary_area_m2"] = size["x"] * size["y"] * weight / sum(weights)
    if pick.random() < 0.4:
        storeys.append({"name": "attic", "height_m": 2.6, "mass_t": pick.uniform(10, 50), "attic": True})
    return {
        "format": 1,
        "name": f"random {seed}",
        "site": {"a_gR_m_s2": 0.8, "ground_type": pick.choice("ABCDE")},
        "knowledge_level": pick.choice(["KL1", "KL2", "KL3"]),
        "diaphragm": pick.choice(["rigid", "rigid", "flexible"]),
        "method": {"model": "equivalent_frame"},
        "plan": {"length_x_m": size["x"], "length_y_m": size["y"]},
        "materials": {name: _material(pick) for name in ("low", "high")},
        "storeys": storeys,
        "walls": walls,
    }


STEEL_FRAME = {"section": {"profile": "HEB 200", "f_y_MPa": 235}, "closed": True}
CONCRETE = {"f_ck_MPa": 25, "f_yk_MPa": 500, "vertical_cm2_m": 5.2, "horizontal_cm2_m": 5.2, "end_bars_cm2": 6}


def random_drawn_frame(seed, tied=False):
    """A random drawn house with openings that do not line up, a wall that stops, and floors of every kind."""
    pick, data = random.Random(seed), framed(random_house(seed))
    storeys = [each["name"] for each in data["storeys"][1:-1]]
    data["materials"]["brick"] |= _material(pick) | {"f_bt_MPa": 1.5, "unit_type": pick.choice(["solid", "hollow"])}
    data["materials"]["brick"]["shear_rule"] = pick.choice(["annex_c", "annex_c", "diagonal_cracking"])
    for name in ("street", "centre", "yard"):
        row = part(data, name)
        (upper,) = row["openings"]
        upper |= {"count": pick.randint(3, 4), "from_m": upper["from_m"] - 0.2}
        if pick.random() < 0.6:
            shop = {"from_m": pick.uniform(0.5, 2), "width_m": pick.uniform(1, 2.4), "height_m": pick.uniform(2, 2.7)}
            shop |= {"count": pick.randint(2, 3), "spacing_m": pick.uniform(3, 3.5), "in_storeys": storeys[:1]}
            row["openings"] = [
                upper | {"in_storeys": storeys[1:]},
                shop | {"frame": STEEL_FRAME} if pick.random() < 0.2 else shop,
            ]
        row["spandrels"] = {"kind": "masonry", "lintel": pick.choice(["arch", "timber", "steel"])}
        tie, ring = pick.uniform(30, 300), BEAM | {"A_s_cm2": pick.uniform(1.5, 6), "load_bearing": False}
        if (pick.random() < 0.75 and tied) or (tied and name == "street"):
            row["spandrels"] = {"kind": "tied", "tie_strength_kN": tie}
        elif tied:
            row["spandrels"] = ring
    centre, x = part(data, "centre")["start_m"][1], pick.uniform(9.5, 10.5)
    low = drawn_wall(
        "low",
        [x, 0],
        [x, centre],
        dict.fromkeys(["S0", *storeys[: pick.randint(1, len(storeys))]], 0.25),
        bearing=False,
    )
    if pick.random() < 0.25:
        low = {key: value for key, value in low.items() if key != "material"} | {"concrete": CONCRETE}
    data["geometry"]["walls"].append(low)
    joists, kind = part(data, "joists"), pick.choice(["flexible", "rigid", "stiff top", "stiff top", "timber"])
    top = joists | {"name": "top", "in_storeys": storeys[-1:]}
    joists["in_storeys"] = storeys[:-1]
    data["geometry"]["floors"].append(top)
    if kind in ("stiff top", "timber"):
        joists |= {"G_d_kN_m": pick.choice([150, 350, 1500]), "shear_strength_kN_m": pick.choice([1.75, 8])}
        top |= {"G_d_kN_m": 375_000 if kind == "stiff top" else 900, "anchor_strength_kN_m": pick.uniform(10, 60)}
    return data | {"diaphragm": kind if kind in ("flexible", "rigid") else "elastic"}


def _material(pick):
    E = pick.uniform(600, 3000)
    strengths = {"f_m_MPa": pick.uniform(3, 10), "f_vm0_MPa": pick.uniform(0.05, 0.4)}
    return strengths | {"E_MPa": E, "G_MPa": 0.4 * E, "gamma_M": 1.67, "unit_weight_kN_m3": 18}


def _wall(pick, name, direction, size, across, count):
    other, length = "y" if direction == "x" else "x", size[direction] * pick.uniform(0.6, 1)
    bays, thickness, change = pick.randint(0, int(length / 3)), pick.choice([0.3, 0.38, 0.5]), pick.randint(1, 5)
    openings = []
    for bay in range(bays):
        width, sill = pick.uniform(0.8, 1.6), pick.choice([0, 0.9])
        start = (bay + 0.5) * length / bays - width / 2 + pick.uniform(-0.2, 0.2)
        storeys = [f"S{i}" for i in range(count) if pick.random() < 0.9]
        openings.append(
            {"from_m": start, "width_m": width, "sill_m": sill, "height_m": 2.2 - sill, "in_storeys": storeys}
        )
    stirrups = {"A_sw_cm2": pick.choice([0.57, 1.01]), "spacing_m": 0.15, "f_yk_MPa": 500}
    spandrels = [
        {"kind": "link"},
        {"kind": "tied", "tie_strength_kN": pick.uniform(30, 300)},
        BEAM | {"A_s_cm2": pick.uniform(1.5, 6), "stirrups": stirrups, "load_bearing": pick.random() < 0.7},
    ]
    return {
        "name": name,
        "direction": direction,
        f"{direction}_m": size[direction] / 2,
        f"{other}_m": size[other] * across,
        "length_m": length,
        "thickness_by_storey_m": [thickness - 0.08 * (i >= change) for i in range(count)],
        "material_by_storey": ["low" if i < change else "high" for i in range(count)],
        "openings": openings,
        "spandrels": pick.choice(spandrels),
    }
