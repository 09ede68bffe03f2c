"""How the weight comes down: each wall's axial force."""

from itertools import pairwise

from quakebook.building.consistency import reference_area
from quakebook.building.schema import walls as schema
from quakebook.building.schema.variant import Variant
from quakebook.structure.listed.shares import mass_shares
from quakebook.structure.listed.walls import bracing_walls
from quakebook.structure.listed.weights import own_weight
from quakebook.structure.masses import Masses, StoreyWeights
from quakebook.structure.mesh import solid_strips, tributary_lengths
from quakebook.structure.walls import CarriedLoad, Gravity, Wall, WallGravity


def gravity_loads(variant: Variant, masses: Masses) -> Gravity | None:
    if not variant.walls:
        return None
    storeys = [level.storey for level in masses.levels]
    rows = list(zip(variant.walls, bracing_walls(variant, masses), strict=True))
    if derived := variant.derives_axial_forces:
        carried = tuple(_carried(storey, above) for storey, above in pairwise([*storeys, None]) if storey)
        area, standing = reference_area(variant), _standing(variant, masses)
        walls = {row.name: _derived(variant, row, wall, carried, area, standing) for row, wall in rows}
        to_ground = sum(
            wall.weight
            for index, storey in enumerate(storeys)
            for wall in storey.other_walls
            if wall.self_supporting or (index == 0 and not (wall.on_top or wall.stands_on))
        )
    else:
        carried, area, to_ground, imposed = (), 0.0, 0.0, float(masses.imposed.sum()) / masses.total
        walls = {row.name: WallGravity(wall, (N,), (imposed * N,)) for row, wall in rows if (N := row.axial_force_kN)}
    shares = mass_shares(variant, masses, walls)
    piers = {pier.wall.name: pier for load in walls.values() for pier in _piers(load)}
    return Gravity(derived, piers, walls, masses.weight_on_base, to_ground, *shares[:3], carried, area, *shares[3:])


def _carried(storey: StoreyWeights, above: StoreyWeights | None) -> CarriedLoad:
    on_floor = sum(wall.weight for wall in storey.standing_under(above))
    return CarriedLoad(storey.name, storey.given + storey.floor_G + on_floor, storey.floor_Q, storey.floor_psi_Q)


def _standing(variant: Variant, masses: Masses) -> dict[tuple[str, int], float]:
    """By wall and storey, the weight of the gables and other walls that name it; they are shared out by length."""
    found: dict[tuple[str, int], float] = {}
    for index, storey in enumerate(masses.storeys):
        for other in (each for each in storey.other_walls if each.stands_on):
            under = [row for row in variant.walls if {row.name, row.line_name}.intersection(other.stands_on)]
            per_metre = other.weight / sum(row.length_m + row.opening_width_m for row in under)
            for row in under:
                key = row.name, min(index, len(masses.masonry) - 1)
                found[key] = found.get(key, 0.0) + per_metre * (row.length_m + row.opening_width_m)
    return found


def _derived(
    variant: Variant,
    row: schema.Wall,
    wall: Wall,
    carried: tuple[CarriedLoad, ...],
    area: float,
    standing: dict[tuple[str, int], float],
) -> WallGravity:
    share, storeys = (row.tributary_area_m2 or 0.0) / area, range(len(wall.thicknesses))
    own = tuple(own_weight(variant, row, index).weight + standing.get((row.name, index), 0.0) for index in storeys)
    N = tuple(sum(own[i:]) + share * sum(load.G + load.psi_Q for load in carried[i:]) for i in storeys)
    imposed = tuple(share * sum(load.psi_Q for load in carried[i:]) for i in storeys)
    return WallGravity(wall, N, imposed, own, share, row.length_m + row.opening_width_m)


def _piers(load: WallGravity) -> list[WallGravity]:
    """The solid strips of a wall with openings, each with its share of the loads."""
    wall = load.wall
    if not wall.openings:
        return [load]
    strips, piers = solid_strips(wall.length, wall.openings), []
    for number, (strip, gross) in enumerate(zip(strips, tributary_lengths(strips, wall.length), strict=True), 1):
        share = gross / wall.length
        N, imposed, own = (tuple(share * each for each in part) for part in (load.N, load.N_imposed, load.own_weights))
        piers.append(
            WallGravity(wall.strip(f"{wall.name}.{number}", *strip), N, imposed, own, share * load.floor_share, gross)
        )
    return piers
