"""Chapter 4: the load path, the axial forces and their balance."""

from quakebook.analysis import tables
from quakebook.analysis.members.wall_gravity import PierResult, wall_gravity
from quakebook.display.variants import each_variant
from quakebook.display.views import View
from quakebook.display.vocabulary import recalled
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


crushing_table = View(
    wall_gravity,
    msg("Walls under gravity, each in the storey in which it is used most"),
    "name storey D_m t_m h_ef_m Phi N_Ed_kN N_Rd_kN utilisation status",
    alike="name",
)


@each_variant("members.wall_gravity")
def crushing_steps(results: dict[str, PierResult]) -> list[Block]:
    at = max((each.governing for each in results.values()), key=lambda each: round(each.utilisation, 9))
    pier, factors, clause = at.pier, at.masonry.factors, recalled("EN 1996-1-1, 6.1.2")
    psi_0, variable = (factors.psi_0_imposed, factors.psi_0_snow, factors.psi_0_wind), pier.foot[1:]
    leading = max(range(3), key=lambda index: (1 - psi_0[index]) * variable[index])
    steps = Steps(G=pier.foot[0], gamma_G=factors.gamma_G, gamma_Q=factors.gamma_Q, D=pier.length, t=pier.thickness)
    steps.known |= {"f_k": at.masonry.f_k, "gamma_M": at.masonry.gamma_M_persistent, "h_ef": at.h_ef}
    steps.known |= {"Q": variable[leading], "sum_psi_Q": sum(psi_0[i] * variable[i] for i in range(3) if i != leading)}
    steps.add(msg("Design load"), "N_Ed = gamma_G * G + gamma_Q * (Q + sum_psi_Q)", at.N_Ed, "kN", "EN 1990, (6.10)")
    small = " * (0.7 + 3 * D * t)" if pier.length * pier.thickness < 0.1 else ""
    steps.add(msg("Design strength"), f"f_d = f_k / gamma_M{small}", at.f_d, "kPa", clause)
    steps.add(msg("Reduction at the foot"), "Phi = 1 - 2 * max(0.05, h_ef / (450 * t))", at.Phi, "", clause)
    steps.add(msg("Resistance"), "N_Rd = Phi * D * t * f_d", at.N_Rd, "kN", clause)
    steps.add(msg("Utilisation"), "eta = N_Ed / N_Rd", at.utilisation)
    return calculation(msg("Crushing: {name}, {storey}", name=pier.name, storey=pier.storey), steps)
