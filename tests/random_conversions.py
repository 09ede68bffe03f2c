"""Seeded houses that are described completely, each with an attic, and all the harm that can be done to them."""

import copy
from collections import Counter
from itertools import pairwise
from pathlib import Path

import numpy as np

import quakebook
from buildings import ELSEWHERE, accepting, write
from drawn_houses import floor, moved, rectangle, wall

# Without one of these, the file tells of a lighter house, or of one without that wall, hole or gable.
FACTS = {
    "storeys",
    "floors",
    "wall_weights",
    "walls",
    "openings",
    "sill_m",
    "finish_kN_m2",
    "opening_width_m",
    "rocking",
    "loads",
}


def conversion(seed):
    """Every fourth is drawn, and every other one accepts the guideline's assumptions."""
    random = np.random.default_rng(seed)

    def some(low, high):
        return round(float(random.uniform(low, high)), 2)

    def one_of(*choices):
        return choices[random.integers(len(choices))]

    length, depth, names = some(11, 22), some(8.5, 12.5), [f"S{index}" for index in range(one_of(2, 3, 3, 4))]
    brick = {"f_m_MPa": some(4, 9), "f_vm0_MPa": some(0.1, 0.35), "E_MPa": 100 * round(some(8, 25))}
    soil = {"friction_angle_deg": some(30, 37), "unit_weight_above_kN_m3": 18, "unit_weight_below_kN_m3": 19}
    soil |= {"groundwater_depth_m": some(0.5, 6), "buoyant_unit_weight_kN_m3": 10}
    is_important = some(0, 1) < 0.25
    data = {
        "format": 1,
        "name": f"House {seed}",
        "site": {
            "a_gR_m_s2": some(0.6, 1.8),
            "importance_factor": 1.2 if is_important else 1,
            "ground_type": one_of(*"ABBC"),
        },
        "knowledge_level": one_of("KL2", "KL3"),
        "consequence_class": "CC3" if is_important else "CC2",
        "diaphragm": one_of("flexible", "rigid"),
        "occupancy": {"dwellings": 8},
        "materials": {"brick": brick | {"gamma_M": 1.67, "unit_weight_kN_m3": 16}},
        "storeys": [{"name": name, "height_m": some(2.8, 3.9)} for name in names],
        "verified_elsewhere": [{"name": "another calculation", "checks": list(ELSEWHERE)}],
    } | ({"accepted": accepting("drift_over_full_height", "low_strength")} if seed % 8 < 4 else {})
    # Each wall: its name, where it stands across its direction, where it starts and ends, and its thickness.
    along_x = [
        (name, at * depth, 0, length, some(0.38, 0.6)) for name, at in (("S", 0), ("C", some(0.4, 0.6)), ("N", 1))
    ]
    along_y = [("W", 0, 0, depth, some(0.3, 0.45)), ("E", length, 0, depth, some(0.3, 0.45))]
    for index in range(one_of(0, 1, 1, 2)):
        along_y.append((f"T{index}", (some(0.25, 0.45) + 0.3 * index) * length, 0, along_x[1][1], some(0.2, 0.38)))
    build = _drawn if seed % 4 == 3 else _listed
    attic = build(data, along_x, along_y, soil, some)
    attic |= {"occupancy": {"dwellings": one_of(9, 10, 13)}} | ({"diaphragm": "rigid"} if some(0, 1) < 0.4 else {})
    return data | {"variants": {"attic": attic}}


def _listed(data, along_x, along_y, soil, some):
    length, depth, g = along_x[0][3], along_y[0][3], some(2.3, 5.5)
    area, walls = length * depth, []
    borders = [0, *((one[1] + other[1]) / 2 for one, other in pairwise(along_x)), depth]
    for (name, y, _, _, t), (low, high) in zip(along_x, pairwise(borders), strict=True):
        gap, piers = some(1, 1.5), int(some(2, 4.99))
        for index in range(piers):
            pier = {"name": f"{name}{index}", "line": name, "direction": "x", "thickness_m": t, "y_m": y}
            pier |= {"x_m": (index + 0.5) * length / piers, "length_m": length / piers - gap, "opening_width_m": gap}
            walls.append(pier | {"opening_height_m": 1.9, "tributary_area_m2": 0.9 * (high - low) * length / piers})
    for name, x, start, end, t in along_y:
        solid = {"name": name, "direction": "y", "thickness_m": t, "x_m": x, "y_m": (start + end) / 2}
        walls.append(solid | {"length_m": end - start, "tributary_area_m2": 0.05 * area * (name in "WE")})
    roof = {"name": "roof", "kind": "roof", "area_m2": area, "permanent_kN_m2": 0.8, "imposed_kN_m2": 0}
    for storey in data["storeys"]:
        storey["floors"] = [{"name": "floor", "area_m2": area, "permanent_kN_m2": g, "imposed_kN_m2": 2}]
    top, size = data["storeys"][-1], {"depth_m": 1.0, "height_m": 0.7}
    top["floors"].append(roof)
    gables = {"name": "gables", "length_m": 2 * depth, "height_m": 1.5, "weight_kN_m2": 4, "on_top": True}
    top["wall_weights"] = [gables | {"stands_on": ["W", "E"]}]
    gable = {"name": "gable", "support": "held", "material": "brick", "depth_m": some(0.2, 0.38), "width_m": 1}
    level = sum(storey["height_m"] for storey in data["storeys"])
    gable |= {"height_m": 3, "foot_level_m": level, "weights": [{"z_m": 1.5, "weight_kN": 12}], "direction": "x"}
    data |= {
        "plan": {"length_x_m": length, "length_y_m": depth},
        "roof": {"area_m2": area, "s_k_kN_m2": 1.4, "pitch_deg": some(20, 50), "wind_kN_m2": 0.3},
        "walls": [each | {"material": "brick", "finish_kN_m2": 0.4} for each in walls],
        "rocking": [gable],
        "foundations": [
            {"name": name, "under": name, "width_m": some(1.1, 1.7), **size, "soil": dict(soil)}
            for name, *_ in (*along_x, *along_y)
        ],
    }
    converted = [{"name": "floor", "permanent_kN_m2": g + some(0, 2)}, {"name": "roof", "remove": True}]
    new = {"name": "DG", "height_m": 2.8, "attic": True, "floors": [roof | {"permanent_kN_m2": some(1, 2.5)}]}
    return {
        "storeys": [{"name": top["name"], "floors": converted}, new],
    }


def _drawn(data, along_x, along_y, soil, some):
    data["method"] = {"model": "cantilevers"}  # A search with frames would take days.
    length, depth, names = along_x[0][3], along_y[0][3], [storey["name"] for storey in data["storeys"]]
    windows = {"name": "windows", "from_m": 1.6, "width_m": some(1, 1.4), "sill_m": 0.8, "height_m": 1.7}
    windows |= {"count": int(length // 5), "spacing_m": 4.5}
    walls = [wall(name, (a, y), (b, y), t, openings=[dict(windows)]) for name, y, a, b, t in along_x]
    walls += [wall(name, (x, a), (x, b), t, bearing=name in "WE") for name, x, a, b, t in along_y]
    for each in walls:
        each |= {"footing": {"width_m": some(1.1, 1.7), "depth_m": 1.0, "height_m": 0.7}, "finish_kN_m2": 0.4}
    outline, g, lean = rectangle(0, 0, length, depth), some(2.3, 5.5), some(-0.1, 0.1)
    roof = floor("roof", names[-1:], outline, 0.8, 0, pitch_deg=35, s_k_kN_m2=1.4, wind_kN_m2=0.3)
    floors = [floor("floors", names[:-1], outline, g), floor("top", names[-1:], outline, g)]
    joists = {"b_m": 0.22, "h_m": some(0.28, 0.38), "spacing_m": 0.6, "grade": "C24", "sound_ends": 0.9}
    floors = [each | {"holds_walls": True, "bearing_m": 0.2, "joists": dict(joists)} for each in floors]
    data["geometry"] = {
        "soil": soil | {"E_s_MPa": 30},
        "wall_wind_kN_m2": 0.4,
        "walls": walls,
        "floors": floors,
        "roofs": [roof],
    }
    data["geometry"] = moved(data, lambda x, y: (x + lean * y, y), lambda span: span - np.degrees(lean).item())[
        "geometry"
    ]
    data["verified_elsewhere"][0]["checks"] = ["roof", "lintel"]
    posts = [[x + lean * y, y] for _, y, *_ in along_x for x in (0, length / 3, 2 * length / 3, length)]
    return {
        "storeys": [{"name": "DG", "height_m": 2.8, "attic": True}],
        "geometry": {
            "floors": [{"name": "top", "permanent_kN_m2": g + some(0, 2)}],
            "roofs": [
                {
                    "name": "roof",
                    "in_storeys": ["DG"],
                    "at_points_m": posts,
                    "plate": {"along_m": 0.3, "across_m": 0.3},
                    "permanent_kN_m2": some(1, 2.5),
                }
            ],
        },
    }


def harms(data, random):
    """Each with its kind, in the words of a variant."""
    drawn, brick = data.get("geometry"), data["materials"]["brick"]
    walls, less = (drawn or data)["walls"], float(random.uniform(0.5, 0.95))
    one, crossing = walls[random.integers(len(walls))], [each["name"] for each in walls if each["name"][0] == "T"]

    def changed(name, **changes):
        rows = {"walls": [{"name": name, **changes}]}
        return {"geometry": rows} if drawn else rows

    for name in crossing:
        footing = {} if drawn else {"foundations": [{"name": name, "remove": True}]}
        yield "less structure", changed(name, remove=True) | footing
    yield "less structure", changed(one["name"], thickness_m=less * one["thickness_m"])
    if drawn:
        door = {"name": "door", "from_m": 3.2, "width_m": 2.7 * less, "height_m": 2.1}
        yield "less structure", changed(one["name"], openings=[door])
    else:
        yield "less structure", changed(one["name"], length_m=less * one["length_m"])
        yield "less structure", {"rocking": [{"name": "gable", "depth_m": less * data["rocking"][0]["depth_m"]}]}
    key = ("f_m_MPa", "f_vm0_MPa", "E_MPa")[random.integers(3)]
    yield "weaker structure", {"materials": {"brick": {key: less * brick[key]}}}
    yield "weaker structure", {"knowledge_level": "KL1"} if less < 0.7 else {"diaphragm": "flexible"}
    storey = data["storeys"][random.integers(len(data["storeys"]))]["name"]
    if drawn:
        yield "more load", {"geometry": {"floors": [{"name": "floors", "imposed_kN_m2": 2 / less**3}]}}
    else:
        yield "more load", {"storeys": [{"name": storey, "wall_weights": [_partitions(400 * (1 - less))]}]}
        yield "more load", {"storeys": [{"name": "DG", "wall_weights": [_partitions(400 * (1 - less))]}]}
    yield "worse site", {"site": {"a_gR_m_s2": data["site"]["a_gR_m_s2"] / less}}
    yield "worse site", {"site": {"ground_type": chr(ord(data["site"]["ground_type"]) + 1)}}
    if drawn:
        yield "left out", changed(one["name"], footing=None)
    else:
        yield (
            "left out",
            {"foundations": [{"name": each, "remove": True} for each in "SCNWE" if random.random() < 0.4] or None},
        )
        yield "left out", {"rocking": None}


def _partitions(length):
    return {"name": "partitions", "length_m": length, "weight_kN_m2": 2}


def _places(value, path=()):
    for key, each in value.items() if isinstance(value, dict) else enumerate(value):
        yield *path, key
        if isinstance(each, dict) or (isinstance(each, list) and isinstance(each[0], dict)):
            yield from _places(each, (*path, key))


def omissions(data, random, most):
    """The file without one key or row, and whether it then tells of another house."""
    places = [each for each in _places(data) if each[-1] not in ("name", "format", "variants", "attic")]
    shuffled = (places[index] for index in random.permutation(len(places)))
    one_of_each = {tuple(part if isinstance(part, str) else 0 for part in place): place for place in shuffled}
    for place in list(one_of_each.values())[:most]:
        without = inner = copy.deepcopy(data)
        for key in place[:-1]:
            inner = inner[key]
        del inner[place[-1]]
        key = next(part for part in reversed(place) if isinstance(part, str))
        yield place, key in FACTS or (place[0] == "variants" and key != "occupancy"), without


def _attic(folder, data, name="attic", changes=None):
    try:
        return quakebook.assess(quakebook.load(write(folder, data), changes)).variants[name]
    except quakebook.InputError:
        return None


def search(seed, folder: Path, most_omissions=20):
    """Counts of what was tried, and the changes that turn the attic into "passed"."""
    data, random, turned = conversion(seed), np.random.default_rng(seed + 1_000_000), []
    attic = _attic(folder, data)
    accepts = "accepting" if "accepted" in data else "plain"
    counts = Counter({(accepts, "houses"): 1, (accepts, attic.status): 1})
    if attic.by_method.status == "passed":
        counts[accepts, "α passes by the method"] += 1
        counts.update((accepts, code) for code in {note.code for note in attic.notes if note.holds_back})
    if attic.status == "passed":
        return counts, turned
    for kind, harm in harms(data, random):
        # Either as a variant of its own, or within the attic.
        variants = {"harmed": {"based_on": "attic", **harm}} if random.random() < 0.5 else {"attic": harm}
        (name,) = variants
        found = _attic(folder, data, name, {"variants": variants})
        counts[kind, "tried" if found else "refused"] += 1
        if found and found.by_method.status == "passed" != attic.by_method.status:
            counts[kind, "α comes to pass by the method"] += 1
        if found and found.status == "passed":
            turned.append((seed, kind, name, harm))
    for place, is_another_house, without in omissions(data, random, most_omissions):
        found, kind = _attic(folder, without), "another house" if is_another_house else "left out"
        counts[kind, "tried" if found else "refused"] += 1
        if found and found.status == "passed":
            counts[kind, "passes"] += 1
            turned += [] if is_another_house else [(seed, kind, "in the file", place)]
    return counts, turned
