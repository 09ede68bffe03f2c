"""Drawn houses as plain data: a box to change, random plans, and ways to draw one house differently."""

import copy
import math
from itertools import pairwise

import numpy as np

SOIL = {"friction_angle_deg": 32.5, "unit_weight_above_kN_m3": 18, "unit_weight_below_kN_m3": 18}
FOOTING = {"width_m": 0.9, "depth_m": 0.6, "height_m": 0.6}
UNIT_WEIGHT = 20
JOISTS = {"b_m": 0.2, "h_m": 0.28, "spacing_m": 0.8, "grade": "C24", "sound_ends": 1, "service_class": 1}
SLAB = {"effective_depth_m": 0.18, "A_s_cm2_m": 8, "f_ck_MPa": 20, "f_yk_MPa": 500}
# Of the brick, in the persistent situation.
F_D = 5000 / 1.4 / 2.5


def wall(name, start, end, thickness=0.5, **more):
    return {
        "name": name,
        "start_m": list(start),
        "end_m": list(end),
        "material": "brick",
        "thickness_m": thickness,
    } | more


def rectangle(left, bottom, right, top):
    return [[left, bottom], [right, bottom], [right, top], [left, top]]


def floor(name, storeys, outline, g=3.0, q=2.0, **more):
    span = {} if {"two_way", "at_points_m"} & more.keys() else {"span_deg": 90}
    return (
        {"name": name, "in_storeys": storeys, "outline_m": outline, "permanent_kN_m2": g, "imposed_kN_m2": q}
        | span
        | more
    )


def beam(name, storeys, start, end, weight=0.0):
    return {"name": name, "in_storeys": storeys, "start_m": list(start), "end_m": list(end), "permanent_kN_m": weight}


def house(storeys, **geometry):
    brick = {"f_m_MPa": 5.0, "f_vm0_MPa": 0.2, "E_MPa": 1200, "G_MPa": 480, "gamma_M": 1.67}
    return {
        "format": 1,
        "name": "Drawn",
        "site": {"a_gR_m_s2": 0.8, "ground_type": "B"},
        "knowledge_level": "KL2",
        "consequence_class": "CC2",
        "diaphragm": "flexible",
        "method": {"g_m_s2": 10, "model": "cantilevers"},
        "materials": {"brick": brick | {"unit_weight_kN_m3": UNIT_WEIGHT}},
        "storeys": storeys,
        "geometry": {"soil": SOIL} | geometry,
    }


def box(**more):
    """10 × 6 m and two storeys of 3 m. A metre of wall weighs 30 kN a storey; the joists span from S to N."""
    corners = rectangle(0, 0, 10, 6)
    walls = [wall(name, *ends) for name, ends in zip("SENW", pairwise([*corners, corners[0]]), strict=True)]
    geometry = {"walls": walls, "floors": [floor("lower", ["EG"], corners), floor("upper", ["OG"], corners)]}
    geometry |= {key: geometry.get(key, []) + rows for key, rows in more.items()}
    return house([{"name": name, "height_m": 3.0} for name in ("EG", "OG")], **geometry)


def framed(data, **method):
    """With the default model of a drawn house."""
    return data | {"method": {"g_m_s2": 10} | method}


def part(data, name):
    return next(
        row for rows in data["geometry"].values() for row in rows if isinstance(row, dict) and row["name"] == name
    )


def with_floors(data, **keys):
    for each in data["geometry"]["floors"]:
        each |= copy.deepcopy(keys)
    return data


def girder(load, **more):
    on_it = {"name": "post", "stands_on": "girder", "in_storeys": ["EG"], "at_m": [5, 3], "permanent_kN": load}
    data = box(beams=[beam("girder", ["EG"], (5, 0), (5, 6)) | more], loads=[on_it])
    data["materials"]["brick"]["unit_type"] = "solid"
    return data


def founded(**soil):
    data = box()
    data["geometry"]["soil"] = data["geometry"]["soil"] | soil
    for each in data["geometry"]["walls"]:
        each["footing"] = FOOTING
    return data | {"variants": {"more": {"geometry": {"floors": [{"name": "upper", "permanent_kN_m2": 6}]}}}}


def random_house(seed):
    """A skew plan of two tracts, with a cellar, openings, a wall on a beam, a column, further loads and an attic."""
    random = np.random.default_rng(seed)

    def some(low, high):
        return float(random.uniform(low, high))

    masonry = [f"S{index}" for index in range(random.integers(3, 6))]
    length, middle, lean = some(14, 22), some(4.5, 6), (some(-0.25, 0.25), some(-0.25, 0.25))
    depth = middle + some(4, 6)
    left, right = (lambda y: [lean[0] * y, y]), (lambda y: [length + lean[1] * y, y])
    outline = [left(0), right(0), right(depth), left(depth)]

    def windows():
        row = {"from_m": some(0.8, 1.6), "width_m": some(0.9, 1.4), "sill_m": some(0, 0.9), "height_m": 1.8}
        return [row | {"count": int(random.integers(2, 4)), "spacing_m": some(2.2, 2.7), "in_storeys": masonry[1:]}]

    stepped = {name: 0.75 - 0.1 * index for index, name in enumerate(masonry)}
    cross, shop, post = some(3.5, 5), some(6, 7), some(7.5, 8.5)
    walls = [
        wall("street", left(0), right(0), stepped, openings=windows(), flush="right"),
        wall("centre", left(middle), right(middle), 0.6, openings=windows()),
        wall("yard", right(depth), left(depth), stepped, openings=windows()),
        wall("west", left(depth), left(0), 0.3, crowns=[{"kind": "gable", "height_m": 3, "from_m": 1, "width_m": 6}]),
        wall("east", right(0), right(depth), 0.38, flues=[{"from_m": 2, "width_m": 0.4, "depth_m": 0.15}]),
        wall("cross", [cross, 0], [cross + some(-1, 1), middle], 0.25, bearing=bool(random.integers(2))),
    ]
    walls = [each | {"footing": FOOTING} for each in walls]
    walls.append(wall("over shop", [shop, 0], [shop, middle], dict.fromkeys(masonry[2:], 0.15)))
    walls.append(wall("loose", [5, middle + 1], [7, middle + 2], {masonry[-1]: 0.12}, bearing=False, on_floor=True))
    feet = [[x, y] for y in (0, middle, depth) for x in (left(y)[0] + 3, right(y)[0] - 4)]
    roof = floor("roof", ["DG"], outline, 1.0, 0.0, at_points_m=feet, pitch_deg=40, snow_kN_m2=1.1, wind_kN_m2=0.4)
    roof["cantilever_m"] = 5
    storeys = [{"name": name, "height_m": some(2.9, 4), "cellar": name == "S0"} for name in masonry]
    data = house(
        [*storeys, {"name": "DG", "height_m": 2.5, "attic": True}],
        walls=walls,
        columns=[
            {"name": "post", "in_storeys": masonry[:2], "at_m": [post, middle + 2], "width_m": 0.4, "material": "brick"}
        ],
        beams=[
            beam("shop", ["S1"], [shop, 0], [shop, middle], 0.8),
            beam("girder", ["S1"], [post, middle], [post, depth], 0.5),
            beam("trimmer", ["S1"], [post, middle + 3], right(middle + 3), 0.3),
        ],
        partitions=[{"name": "light", "in_storeys": ["DG"], "start_m": [4, 1], "end_m": [9, 3], "weight_kN_m2": 0.8}],
        floors=[
            floor("slab", ["S0"], outline, some(5, 7), 3.0, two_way=True, psi_2=0.6),
            floor("joists", masonry[1:], outline, some(2, 4), 2.0, span_deg=90 + some(-15, 15)),
        ],
        roofs=[roof],
        loads=[
            {
                "name": "store",
                "stands_on": "joists",
                "in_storeys": ["S1"],
                "outline_m": rectangle(4, 1, 8, 7),
                "imposed_kN_m2": 3,
            },
            {
                "name": "safe",
                "stands_on": "slab",
                "in_storeys": ["S0"],
                "at_m": [some(4, 9), some(1, 4)],
                "permanent_kN": 20,
            },
        ],
    )
    return data | {"diaphragm": ("flexible", "rigid")[seed % 2]}


def moved(data, move, turn=lambda degrees: degrees):
    """The house with ``move`` applied to every point, and ``turn`` to every span."""

    def visit(value, key=""):
        if key in ("start_m", "end_m", "at_m"):
            return [float(each) for each in move(*value)]
        if key in ("outline_m", "at_points_m"):
            return [visit(point, "at_m") for point in value]
        if isinstance(value, dict):
            return {inner: visit(each, inner) for inner, each in value.items()}
        return (
            [visit(each) for each in value] if isinstance(value, list) else turn(value) if key == "span_deg" else value
        )

    return data | {"geometry": visit(data["geometry"])}


def turned(data, degrees):
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return moved(data, lambda x, y: (cos * x - sin * y, sin * x + cos * y), lambda span: span + degrees)


def _other_side(row):
    if "flush" in row:
        row["flush"] = {"left": "right", "right": "left"}[row["flush"]]


def mirrored(data):
    data = moved(data, lambda x, y: (-x, y), lambda span: 180 - span)
    for row in data["geometry"]["walls"]:
        _other_side(row)
    return data


def with_walls_reversed(data):
    data = moved(data, lambda x, y: (x, y))
    for row in data["geometry"]["walls"]:
        length = math.dist(row["start_m"], row["end_m"])
        row["start_m"], row["end_m"] = row["end_m"], row["start_m"]
        _other_side(row)
        for each in (each for key in ("openings", "flues", "crowns") for each in row.get(key, ())):
            each["from_m"] = (
                length - each["from_m"] - each["width_m"] - (each.get("count", 1) - 1) * each.get("spacing_m", 0)
            )
    return data


def with_wall_split(data, name, at):
    """``at`` must lie beyond its openings."""
    data = copy.deepcopy(data)
    row = part(data, name)
    start, end = np.array([row["start_m"], row["end_m"]])
    joint = (start + (end - start) * at / math.dist(start, end)).tolist()
    rest = {key: value for key, value in row.items() if key not in ("openings", "flues", "crowns")}
    data["geometry"]["walls"].append(rest | {"name": f"{name}, rest", "start_m": joint})
    row["end_m"] = joint
    return data
