"""Chapter 4: the load path, the axial forces and their balance."""

from quakebook.analysis import tables
from quakebook.display.variants import each_variant
from quakebook.display.views import View
from quakebook.messages import msg
from quakebook.structure.walls import Gravity
from quakebook.typeset.blocks import Block, calculation
from quakebook.typeset.equation import Steps

_LOADS = "permanent_kN? imposed_kN? snow_kN? wind_kN?"
floor_table = View(
    tables.floor_loads,
    msg("What the floors pass on, with all that stands on them"),
    f"storey name kind area_m2 span_m {_LOADS}",
)
roof_table = View(tables.roof_loads, msg("What the roofs pass on"), f"storey name area_m2 span_m {_LOADS}")
beam_table = View(tables.beam_reactions, msg("Reactions of the beams"), f"storey name at_m on {_LOADS}")
wall_table = View(
    tables.load_path,
    msg("Loads at the foot of each wall and column: {storey}"),
    f"name {_LOADS}",
    apart="storey",
    sums=_LOADS.replace("?", ""),
)
_PARTS = "tributary_area_m2 floor_share from_floors_kN own_weight_kN N_kN"
carried_table = View(
    tables.carried_loads,
    msg("Loads that the floors pass to the bracing walls"),
    "over G_kN psi_Q_kN",
    sums="G_kN psi_Q_kN",
)
axial_force_table = View(
    tables.axial_forces, msg("Axial forces at the foot of the walls"), f"wall {_PARTS}", sums=_PARTS
)


@each_variant("variant.gravity")
def balance(gravity: Gravity) -> list[Block]:
    steps = Steps(sum_N=gravity.axial_sum, G_0=gravity.straight_to_ground, W=gravity.total_weight)
    ratio = (gravity.axial_sum + gravity.straight_to_ground) / gravity.total_weight
    if gravity.straight_to_ground:
        steps.add(
            msg("Axial forces and all else that stands on the base, over the total weight"),
            "r = (sum_N + G_0) / W",
            ratio,
        )
    else:
        steps.add(msg("Axial forces over the total weight"), "r = sum_N / W", ratio)
    return calculation(msg("Balance of the vertical loads"), steps)
