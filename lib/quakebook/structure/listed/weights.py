"""What the rows of a listed house weigh."""

from quakebook.building.schema.storeys import Storey
from quakebook.building.schema.variant import Variant
from quakebook.building.schema.walls import Wall
from quakebook.structure.masses import FloorLoad, Masses, StoreyWeights, WallLoad, lumped
from quakebook.structure.materials import area_weight


def listed_masses(variant: Variant) -> Masses:
    storeys = [_storey(variant, storey, index) for index, storey in enumerate(variant.storeys)]
    return lumped(storeys, variant.method.g_m_s2)


def own_weight(variant: Variant, wall: Wall, storey: int) -> WallLoad:
    """A bracing wall in one storey, with the parapets and lintels of its share of the openings."""
    height, gross = variant.storeys[storey].height_m, wall.length_m + wall.opening_width_m
    unit_weight = variant.materials[wall.material_in(storey)].unit_weight_kN_m3 or 0.0
    opening = wall.opening_width_m * min(wall.opening_height_m or 0.0, height)
    name = variant.storeys[storey].name
    opening += sum(each.width_m * each.height_m for each in wall.openings if name in (each.in_storeys or [name]))
    weight = wall.thickness_in(storey) * unit_weight + wall.finish_kN_m2
    return WallLoad(wall.name, gross, height, weight, opening / (gross * height))


def _storey(variant: Variant, storey: Storey, index: int) -> StoreyWeights:
    floors = tuple(
        FloorLoad(
            floor.name,
            floor.area_m2,
            area_weight(variant, floor.permanent_kN_m2, floor.build_up),
            floor.imposed_kN_m2,
            variant.factors.psi_2 if floor.psi_2 is None else floor.psi_2,
            floor.kind,
        )
        for floor in storey.floors
    )
    other_walls = tuple(
        WallLoad(
            row.name,
            row.length_m,
            row.height_m or storey.height_m,
            area_weight(variant, row.weight_kN_m2, row.build_up),
            row.opening_ratio,
            row.on_top,
            row.self_supporting,
            stands_on=row.stands_on,
        )
        for row in storey.wall_weights
    )
    weighed = variant.walls if variant.derives_axial_forces and not storey.attic else ()
    bracing = sum(own_weight(variant, wall, index).weight for wall in weighed)
    given = ((storey.mass_t or 0.0) + storey.added_mass_t) * variant.method.g_m_s2
    return StoreyWeights(storey.name, storey.height_m, storey.attic, floors, other_walls, bracing, given)
