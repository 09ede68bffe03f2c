"""How the weight comes down: each wall's axial force, the balance, and each line's share of the mass."""

from itertools import pairwise

from quakebook.building.consistency import AREA_TOLERANCE, reference_area
from quakebook.building.schema import walls as schema
from quakebook.building.schema.base import DIRECTIONS
from quakebook.building.schema.variant import Variant
from quakebook.messages import Note, some, warning
from quakebook.structure.listed.walls import bracing_walls
from quakebook.structure.listed.weights import own_weight
from quakebook.structure.masses import Masses, StoreyWeights
from quakebook.structure.mesh import solid_strips, tributary_lengths
from quakebook.structure.walls import CarriedLoad, Gravity, Wall, WallGravity, lines_of

# No masonry is lighter than this, in kN/m³.
_LIGHTEST_MASONRY = 4.0


def gravity_loads(variant: Variant, masses: Masses) -> Gravity | None:
    if not variant.walls:
        return None
    storeys = [level.storey for level in masses.levels]
    rows = list(zip(variant.walls, bracing_walls(variant, masses), strict=True))
    derived, total = variant.derives_axial_forces, masses.weight_on_base
    if derived:
        carried = tuple(_carried(storey, above) for storey, above in pairwise([*storeys, None]) if storey)
        area = reference_area(variant)
        walls = {row.name: _derived(variant, row, wall, carried, area) for row, wall in rows}
        to_ground = sum(
            wall.weight
            for index, storey in enumerate(storeys)
            for wall in storey.other_walls
            if wall.self_supporting or (index == 0 and not wall.on_top)
        )
    else:
        carried, area, to_ground, imposed = (), 0.0, 0.0, float(masses.imposed.sum()) / masses.total
        walls = {row.name: WallGravity(wall, (N,), (imposed * N,)) for row, wall in rows if (N := row.axial_force_kN)}
    shares, imposed_shares, origin = _mass_shares(variant, masses, walls)
    axial_sum = sum(wall.N[0] for wall in walls.values())
    notes = [*_overlap_notes(variant, [wall for _, wall in rows]), *_share_notes(variant, shares, origin)]
    if derived:
        notes += _tributary_notes(walls, axial_sum + to_ground, total)
    else:
        notes += _given_force_notes(variant, masses, axial_sum, total)
    piers = {pier.wall.name: pier for load in walls.values() for pier in _piers(load)}
    return Gravity(derived, piers, walls, total, to_ground, shares, imposed_shares, origin, tuple(notes), carried, area)


def _carried(storey: StoreyWeights, above: StoreyWeights | None) -> CarriedLoad:
    standing = [wall for wall in storey.other_walls if wall.on_top]
    standing += [wall for wall in above.other_walls if not wall.on_top] if above else []
    G = storey.given + storey.floor_G + sum(wall.weight for wall in standing if not wall.self_supporting)
    return CarriedLoad(storey.name, G, storey.floor_Q, storey.floor_psi_Q)


def _derived(
    variant: Variant, row: schema.Wall, wall: Wall, carried: tuple[CarriedLoad, ...], area: float
) -> WallGravity:
    share, storeys = (row.tributary_area_m2 or 0.0) / area, range(len(wall.thicknesses))
    own = tuple(own_weight(variant, row, index).weight for index in storeys)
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


def _mass_shares(
    variant: Variant, masses: Masses, walls: dict[str, WallGravity]
) -> tuple[dict[str, float], dict[str, float], str]:
    """Of the whole mass, and of its imposed part."""
    if variant.diaphragm == "rigid":
        return {}, {}, "rigid"
    lines = {direction: lines_of((load.wall for load in walls.values()), direction) for direction in DIRECTIONS}
    if variant.mass_shares or not variant.derives_axial_forces:
        given = {name: variant.mass_shares.get(name, 1.0) for each in lines.values() for name in each}
        return given, given, "given"
    weight = masses.total * masses.g
    shares: dict[str, float] = {}
    floors: dict[str, float] = {}
    for direction, members in lines.items():
        own = {
            name: sum(sum(walls[wall.name].own_weights) - walls[wall.name].own_weights[0] / 2 for wall in line)
            for name, line in members.items()
        }
        if variant.plan and variant.has_positions:
            extents = _strip_widths(members, variant.plan.length_y_m if direction == "x" else variant.plan.length_x_m)
        else:
            extents = {name: sum(walls[wall.name].floor_share for wall in line) or 1 for name, line in members.items()}
        rest, whole = weight - sum(own.values()), sum(extents.values())
        floors |= {name: extents[name] / whole for name in members}
        shares |= {name: (own[name] + rest * floors[name]) / weight for name in members}
    return shares, floors, "positions" if variant.has_positions else "areas"


def _strip_widths(lines: dict[str, list[Wall]], size: float) -> dict[str, float]:
    """The width of floor that each line braces: half way to its neighbours, or to the edge."""
    lengths = {name: sum(wall.length for wall in line) for name, line in lines.items()}
    axes: dict[float, list[str]] = {}
    for name, line in lines.items():
        axes.setdefault(round(sum(wall.across * wall.length for wall in line) / lengths[name], 2), []).append(name)
    positions = sorted(axes)
    borders = [0.0, *((left + right) / 2 for left, right in pairwise(positions)), max(size, positions[-1])]
    widths: dict[str, float] = {}
    for position, (start, end) in zip(positions, pairwise(borders), strict=True):
        on_axis = sum(lengths[name] for name in axes[position])
        widths |= {name: (end - start) * lengths[name] / on_axis for name in axes[position]}
    return widths


def _overlap_notes(variant: Variant, walls: list[Wall]) -> list[Note]:
    """Neighbours on one axis that share over half of the shorter one."""

    def axis(wall: Wall) -> tuple[str, float]:
        return wall.direction, round(wall.across, 1)

    names: list[str] = []
    placed = sorted(walls, key=lambda w: (axis(w), w.along, w.length, w.name)) if variant.has_positions else []
    for one, other in pairwise(placed):
        if axis(one) == axis(other) and other.along - one.along < max(one.length, other.length) / 2:
            names += [one.name, other.name]
    return (
        [warning("walls_overlap", "These walls stand in one place, and all count: {walls}.", walls=some(names))]
        if names
        else []
    )


def _share_notes(variant: Variant, shares: dict[str, float], origin: str) -> list[Note]:
    notes = []
    for direction in DIRECTIONS if shares else ():
        total = sum(shares[line] for line in variant.lines(direction))
        if abs(total - 1) > 0.0005:
            notes.append(
                warning(
                    "mass_share_sum",
                    "The mass shares in {direction} add up to {total:.1f} %. They are used as given.",
                    direction=direction,
                    total=100 * total,
                )
            )
    if origin == "areas" and len(shares) > len(DIRECTIONS):
        notes.append(
            warning(
                "mass_shares_from_areas",
                "The mass shares follow the floor area that each line carries. A line that braces more floor than it "
                "carries gets too little mass; give the walls positions, or give the shares.",
            )
        )
    return notes


def _tributary_notes(walls: dict[str, WallGravity], arrived: float, total: float) -> list[Note]:
    covered = sum(wall.floor_share for wall in walls.values())
    if covered >= 1 - AREA_TOLERANCE:
        return []
    return [
        warning(
            "balance",
            "The tributary areas cover only {covered:.0f} % of the floor, so {arrived:.0f} kN of {total:.0f} kN reach "
            "the ground. Axial forces and footing loads are too low unless other members carry the rest.",
            covered=100 * covered,
            arrived=arrived,
            total=total,
        )
    ]


def _given_force_notes(variant: Variant, masses: Masses, axial_sum: float, total: float) -> list[Note]:
    notes = []
    lowest = variant.storeys[0]
    wall_area = sum(wall.length_m * wall.thickness_in(0) for wall in variant.walls)
    unseen_half_storey = 20.0 * wall_area * lowest.height_m / 2 if lowest.mass_t else 0.0
    if not 0.5 * total <= axial_sum <= 1.02 * (total + unseen_half_storey):
        notes.append(
            warning(
                "balance",
                "The axial forces add up to {axial:.0f} kN, but the building weighs {total:.0f} kN. Check the masses, "
                "the units, and that the forces are those of the seismic combination: "
                "too much force overstates the walls.",
                axial=axial_sum,
                total=total,
            )
        )
    H = masses.H
    light = [
        wall.name
        for wall in variant.walls
        if (wall.axial_force_kN or 0) < _LIGHTEST_MASONRY * wall.length_m * wall.thickness_in(0) * H
    ]
    if light:
        notes.append(
            warning(
                "axial_force_low",
                "The axial force of {walls} is less than such a wall itself weighs. Is it in kN?",
                walls=some(light),
            )
        )
    return notes
