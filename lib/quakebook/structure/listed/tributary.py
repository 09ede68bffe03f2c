"""The characteristic loads that a tributary area brings to a listed wall: for its footing, and for the wall itself."""

from collections.abc import Iterator
from typing import NamedTuple

from quakebook.building.schema.variant import Variant
from quakebook.formulas.arrays import Array, array
from quakebook.structure.masses import Masses
from quakebook.structure.members import BearingPier
from quakebook.structure.site import roof_snow, roof_wind
from quakebook.structure.walls import Gravity

# Q/G where only a mass is known: that of a centre wall under timber floors, and more than that of a whole house.
IMPOSED_OVER_PERMANENT = 0.3


class Spread(NamedTuple):
    """Permanent, imposed, snow and wind load, evenly on an area of one level."""

    level: int
    area: float
    loads: tuple[float, float, float, float]


def spread_loads(variant: Variant, masses: Masses, gravity: Gravity) -> list[Spread]:
    """The file does not say which walls lose floor at a smaller level, so each is taken to lose none."""
    found, area, dwelling = [], gravity.floor_area, gravity.floor_area
    for level, (storey, weights, load) in enumerate(zip(variant.storeys, masses.storeys, gravity.carried, strict=True)):
        floors, G, Q = [row for row in storey.floors if row.adds_area], load.G, load.Q
        # A level with only a roof is no larger than the one below, and a mere mass stands on no terrace.
        area = sum(row.area_m2 for row in floors) or min(sum(row.area_m2 for row in storey.floors) or dwelling, area)
        dwelling = sum(row.area_m2 for row in floors if row.psi_2 is None) or area
        for row in (row for row in weights.floors if row.area > area):
            found.append(Spread(level, min(row.area, gravity.floor_area), (row.G, row.Q, 0.0, 0.0)))
            G, Q = G - row.G, Q - row.Q
        found.append(Spread(level, min(area, gravity.floor_area), (G, Q, 0.0, 0.0)))
    if roof := variant.roof:
        under = min(roof.area_m2, max(each.area for each in found if each.level == len(variant.storeys) - 1))
        loads = 0.0, 0.0, roof.area_m2 * roof_snow(roof), roof.area_m2 * roof_wind(roof)
        found.append(Spread(len(variant.storeys), under, loads))
    return found


def bearing_piers(variant: Variant, masses: Masses, gravity: Gravity) -> Iterator[BearingPier]:
    """A given axial force is known in the lowest storey only."""
    storeys, spread = masses.storeys, spread_loads(variant, masses, gravity) if gravity.derived else []
    per_kN = _actions_per_seismic_kN(masses, variant.factors.psi_2)
    on_storey = array([[each.level >= index for each in spread] for index in range(len(masses.masonry))])
    loads, areas = array([each.loads for each in spread]), array([each.area for each in spread])
    for name, load in gravity.walls.items():
        wall, own = load.wall, load.own_weights
        if gravity.derived:
            feet = (on_storey * (load.floor_share * gravity.floor_area / areas).clip(max=1)) @ loads
            feet[:, 0] += array(own[::-1]).cumsum()[::-1]
        else:
            feet, own = load.N[0] * per_kN[None], (0.0,)
        for index, foot in enumerate(feet.tolist()):
            sizes = wall.length, wall.thicknesses[index], storeys[index].height
            top = [foot[0] - own[index], *foot[1:]]
            yield BearingPier(name, storeys[index].name, wall.materials[index], *sizes, wall.held_edges, top, foot)


def _actions_per_seismic_kN(masses: Masses, psi_2: float) -> Array:
    unknown = sum(each.given for each in masses.storeys) / (1 / IMPOSED_OVER_PERMANENT + psi_2)
    Q = unknown + sum(each.floor_Q for each in masses.storeys)
    quasi = psi_2 * unknown + sum(each.floor_psi_Q for each in masses.storeys)
    return array([masses.weight_on_base - quasi, Q, 0.0, 0.0]) / masses.weight_on_base
