"""The frame against the two-storey brick house that Magenes, Calvi and Kingsley tested at Pavia in 1995.

It takes a listed file of that house, with the walls `door` and `window` and two cross walls, and draws it. The door
wall stood free, and the window wall was bonded to the cross walls. The openings and the peaks are recalled.
"""

import sys
import tempfile
from pathlib import Path

import yaml

import quakebook

PEAKS_KN = {"door": 150, "window": 140}
# The floors' weights and the wall above the top floor, after Caliò, Marletta and Pantò 2012.
FLOORS_KN, PARAPET_M, UNIT_WEIGHT = (248.4, 236.8), 0.665, 18
# Bertin 2015 gives τ_0 = 0.1 MPa for the walls that Magenes and Calvi tested.
DIAGONAL = {"shear_rule": "diagonal_cracking", "f_t_MPa": 0.15}


def drawn(listed: dict) -> dict:
    door, window, cross, _ = listed["walls"]
    length, depth = door["length_m"], cross["length_m"] + door["thickness_m"]
    ends = [([0, 0], [length, 0]), ([0, depth], [length, depth]), *(([x, 0], [x, depth]) for x in (0, length))]
    walls = [
        {key: row[key] for key in ("name", "material", "thickness_m", "openings") if key in row}
        | {"start_m": start, "end_m": end, "bonded": row is not door}
        | {"crowns": [{"kind": "parapet", "height_m": PARAPET_M}]}
        for row, (start, end) in zip(listed["walls"], ends, strict=True)
    ]
    outline = [[0, 0], [length, 0], [length, depth], [0, depth]]
    floors = [
        {"name": storey["name"], "in_storeys": [storey["name"]], "outline_m": outline, "span_deg": 90}
        | {"permanent_kN_m2": weight / (length * depth), "imposed_kN_m2": 0}
        for storey, weight in zip(listed["storeys"], FLOORS_KN, strict=True)
    ]
    brick = listed["materials"][window["material"]] | {"unit_weight_kN_m3": UNIT_WEIGHT, "unit_type": "solid"}
    return {key: value for key, value in listed.items() if key not in ("walls", "mass_shares", "method")} | {
        "storeys": [{key: each[key] for key in ("name", "height_m")} for each in listed["storeys"]],
        "materials": {window["material"]: brick},
        "geometry": {"walls": walls, "floors": floors},
    }


def peaks(data: dict, changes: dict) -> dict[str, float]:
    """Under the uniform pattern, as in the test; the mean of both signs."""
    data = data | {"site": {key: value for key, value in data["site"].items() if "NC" not in key}}
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "pavia.yaml")).write_text(yaml.safe_dump(data), encoding="utf-8")
        table = quakebook.assess(quakebook.load(path, changes)).table("analyses").query("pattern == 'uniform'")
    return {name: float(table[table.line == name].F_y_kN.mean()) for name in PEAKS_KN}


def cases(listed: dict) -> dict[str, dict[str, float]]:
    (material,) = listed["materials"]
    masonry = {"walls": [{"name": name, "spandrels": {"kind": "masonry"}} for name in PEAKS_KN]}
    solid, diagonal = ({"materials": {material: {"unit_type": "solid"} | more}} for more in ({}, DIAGONAL))
    return {
        "listed, with pinned links": peaks(listed, {}),
        "listed, with masonry spandrels": peaks(listed, masonry | solid),
        "drawn, with the defaults": peaks(drawn(listed), {}),
        "drawn, with diagonal cracking": peaks(drawn(listed), diagonal),
    }


if __name__ == "__main__":
    for case, found in cases(yaml.safe_load(Path(sys.argv[1]).read_text(encoding="utf-8"))).items():
        print(f"{case:32}", *(f"{name} {F:4.0f} kN, {F / PEAKS_KN[name]:4.0%};" for name, F in found.items()))
