"""The tables of the Structure itself: weights, masses, masonry, and how the loads come down."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from quakebook.analysis.rows import Row, table_of
from quakebook.formulas.arrays import KPA_PER_MPA
from quakebook.glossary import WORDS
from quakebook.messages import msg
from quakebook.structure.given import ACTIONS
from quakebook.structure.masses import FloorLoad, Masses, StoreyWeights
from quakebook.structure.materials import BuildUpWeight, Masonry
from quakebook.structure.model import Structure
from quakebook.structure.walls import Gravity

if TYPE_CHECKING:
    from quakebook.structure.drawn.house import DrawnHouse
    from quakebook.structure.drawn.parts import Part

_SHARES_FROM = {
    "given": msg("as given"),
    "positions": msg("each line's own weight, and the rest by the width of floor that it braces"),
    "drawn": msg("all that lies nearer to a line than to the next one across the push"),
    "areas": msg("each line's own weight, and the rest by the floor area that it carries"),
}


@table_of("variant.build_ups")
def build_ups(found: dict[str, BuildUpWeight]) -> Iterator[Row]:
    for name, each in found.items():
        for layer, weight in zip(each.layers, each.weights, strict=True):
            sizes = {key: getattr(layer, key) for key in ("thickness_m", "unit_weight_kN_m3", "width_m", "spacing_m")}
            yield {"build_up": name, "layer": layer.name, **sizes, "weight_kN_m2": weight, "used": each.is_used}


@table_of("variant")
def area_loads(variant: Structure) -> Iterator[Row]:
    """Characteristic, per m² of plan."""
    if drawn := variant.drawn:
        for floor in sorted(drawn.path.parts.floors, key=lambda floor: -floor.storey):
            g, q, s, w, psi_2, _ = floor.load
            place = {"floor": floor.name, "over": drawn.path.parts.storeys[floor.storey].name}
            yield place | {"g_kN_m2": g, "q_kN_m2": q, "psi_2": psi_2 if q else None, "s_kN_m2": s, "w_kN_m2": w}
    else:
        keys = ("floor", "over", "g_kN_m2", "q_kN_m2", "psi_2")
        yield from (
            {key: row[key] for key in keys} for row in floor_weights.rows(variant.masses.storeys) if "A_m2" in row
        )


@table_of("variant.masses.storeys")
def floor_weights(storeys: tuple[StoreyWeights, ...]) -> Iterator[Row]:
    for storey, row in ((each, load) for each in reversed(storeys) for load in each.lying):
        spread = (
            {"A_m2": row.area, "g_kN_m2": row.permanent, "q_kN_m2": row.imposed} if isinstance(row, FloorLoad) else {}
        )
        yield {
            "over": storey.name,
            "floor": row.name,
            **spread,
            "psi_2": row.psi_2,
            "G_kN": row.G,
            "psi_Q_kN": row.psi_2 * row.Q,
        }


@table_of("variant.masses.storeys")
def wall_weights(storeys: tuple[StoreyWeights, ...]) -> Iterator[Row]:
    for storey in reversed(storeys):
        for wall in sorted(storey.other_walls, key=lambda wall: not wall.on_top):
            on_top = WORDS.get(wall.kind or "", msg("yes")) if wall.on_top else None
            yield {
                "storey": storey.name, "wall": wall.name, "on_top": on_top, "l_m": wall.length, "h_m": wall.height,
                "g_kN_m2": wall.area_weight, "openings_percent": 100 * wall.opening_ratio, "G_kN": wall.weight,
            }  # fmt: skip
        if storey.bracing_walls:
            yield {
                "storey": storey.name,
                "wall": msg("bracing walls, from the wall list"),
                "G_kN": storey.bracing_walls,
            }


@table_of("variant.masses")
def levels(masses: Masses) -> Iterator[Row]:
    for level in masses.levels:
        storey, (x, y) = level.storey, level.centre_in_file or (None, None)
        drawn = {"centre_x_m": x, "centre_y_m": y, "inertia_t_m2": level.inertia} if level.centre_in_file else {}
        parts = {
            "floors_kN": storey.floor_G,
            "psi_Q_kN": storey.floor_psi_Q,
            "walls_kN": level.walls,
            "given_kN": storey.given,
        }
        more = {"over": level.name, **parts, "W_kN": level.weight, "g_m_s2": masses.g}
        yield {"name": level.name, "z_m": level.z, "mass_t": level.mass, **drawn, "more": more}


@table_of("variant.materials")
def masonry(materials: dict[str, Masonry]) -> Iterator[Row]:
    for name, each in materials.items():
        values = {f"{key}_MPa": getattr(each, key) / KPA_PER_MPA for key in ("f_k", "f_m", "f_vm0", "E", "G")}
        yield {"material": name, **values, "gamma_M": each.gamma_M}


@table_of("variant.gravity")
def carried_loads(gravity: Gravity) -> Iterator[Row]:
    return ({"over": load.name, "G_kN": load.G, "psi_Q_kN": load.psi_Q} for load in reversed(gravity.carried))


@table_of("variant.gravity")
def axial_forces(gravity: Gravity) -> Iterator[Row]:
    for name, load in gravity.walls.items() if gravity.carried else ():
        own = sum(load.own_weights)
        yield {
            "wall": name, "tributary_area_m2": load.floor_share * gravity.floor_area, "floor_share": load.floor_share,
            "from_floors_kN": load.N[0] - own, "own_weight_kN": own, "N_kN": load.N[0],
        }  # fmt: skip


@table_of("variant.gravity")
def mass_shares(gravity: Gravity) -> Iterator[Row]:
    directions = {load.wall.line: load.wall.direction for load in gravity.whole_walls.values()}
    for line, share in gravity.shares.items():
        yield {
            "line": line,
            "share": share,
            "more": {"direction": directions[line], "origin": _SHARES_FROM[gravity.shares_from]},
        }


def _loads(house: "DrawnHouse", part: "Part", forces: tuple[float, ...], **others: object) -> Row:
    loads = {f"{action}_kN": load for action, load in zip(ACTIONS, forces, strict=False)}
    return {"name": part.name, "storey": house.path.parts.storeys[part.storey].name, **others, **loads}


@table_of("variant.drawn")
def load_path(house: "DrawnHouse") -> Iterator[Row]:
    standing = sorted(house.path.parts.standing, key=lambda each: -each.storey)
    return (_loads(house, each, house.path.at_foot(each)) for each in standing)


@table_of("variant.drawn")
def pier_loads(house: "DrawnHouse") -> Iterator[Row]:
    for panel, down in house.path.walls.items():
        for pier in down.piers if panel.is_wall else ():
            yield _loads(house, panel, pier.foot, from_m=panel.start + pier.left, to_m=panel.start + pier.right)


@table_of("variant.drawn")
def beam_reactions(house: "DrawnHouse") -> Iterator[Row]:
    for beam in house.path.parts.beams:
        yield from (
            _loads(house, beam, each.forces, at_m=each.at, on=", ".join(each.on)) for each in house.path.beams[beam]
        )


def _decks(house: "DrawnHouse", *, roofs: bool) -> Iterator[Row]:
    for floor in sorted(house.path.floors, key=lambda floor: -floor.storey):
        if (floor.kind == "roof") == roofs:
            sizes = {"area_m2": floor.shape.area, "span_m": house.path.supports.spans[floor].longest_span}
            yield _loads(house, floor, house.path.on_floor(floor), **sizes, more={"kind": floor.kind})


@table_of("variant.drawn")
def floor_loads(house: "DrawnHouse") -> Iterator[Row]:
    return _decks(house, roofs=False)


@table_of("variant.drawn")
def roof_loads(house: "DrawnHouse") -> Iterator[Row]:
    return _decks(house, roofs=True)
