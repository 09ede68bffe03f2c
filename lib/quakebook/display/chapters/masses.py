"""Chapter 1: build-ups, weights and masses."""

from quakebook.analysis import tables
from quakebook.display.figures import stick
from quakebook.display.variants import Results, each_variant, parts_of, scope_of, unless_given
from quakebook.display.views import View
from quakebook.messages import msg
from quakebook.structure.masses import Masses
from quakebook.typeset.blocks import Block, Figure, calculation
from quakebook.typeset.equation import Steps

missing_input = unless_given("variant.masses.levels", msg("the file has no storeys."))
build_up_tables = View(
    tables.build_ups,
    msg("Build-up: {build_up}"),
    "layer thickness_m unit_weight_kN_m3 width_m spacing_m weight_kN_m2",
    apart="build_up",
    sums="weight_kN_m2",
    arrange=lambda rows: (row for row in rows if row["used"] and row["weight_kN_m2"]),
)
area_load_table = View(
    tables.area_loads,
    msg("Characteristic loads of the floors and roofs, per m² of plan"),
    "floor over g_kN_m2 q_kN_m2? psi_2 s_kN_m2? w_kN_m2?",
    alike="over",
)
floor_table = View(tables.floor_weights, msg("Floor loads"), "over floor A_m2 g_kN_m2 q_kN_m2 psi_2? G_kN psi_Q_kN?")
wall_weight_table = View(
    tables.wall_weights, msg("Wall weights"), "storey wall on_top l_m h_m g_kN_m2 openings_percent G_kN"
)
level_table = View(
    tables.levels,
    msg("Masses of the floor levels"),
    "over z_m floors_kN? psi_Q_kN? walls_kN? given_kN? W_kN mass_t",
    sums="W_kN mass_t",
    arrange=reversed,
)
centre_table = View(
    tables.levels,
    msg("Centres of mass, and the rotational inertia about each"),
    "over centre_x_m centre_y_m inertia_t_m2",
    arrange=lambda rows: (row for row in reversed(rows) if row.get("inertia_t_m2")),
)


@each_variant("variant.masses")
def heaviest_level(masses: Masses) -> list[Block]:
    derived = [index for index, level in enumerate(masses.levels) if level.storey.floors]
    if not derived:
        return []
    index = max(derived, key=lambda index: masses.levels[index].mass)
    level, above = masses.levels[index], masses.levels[index + 1 : index + 2]
    storey, clause = level.storey, "Krakora 2014, 7"
    steps = Steps(G_below=storey.walls, G_above=above[0].storey.walls if above else 0.0, G_top=storey.walls_on_top)
    steps.add(msg("Walls at this level"), "G_walls = (G_below + G_above) / 2 + G_top", level.walls, "kN", clause)
    formula = "W = G + Q_psi + G_walls" + (" + G_0" if storey.given else "")
    values = {"G": storey.floor_G, "Q_psi": storey.floor_psi_Q, "G_0": storey.given}
    steps.add(msg("Seismic weight"), formula, level.weight, "kN", "EN 1998-1, 3.2.4", **values)
    steps.add(msg("Mass"), "m = W / g", level.mass, "t", g=masses.g)
    return calculation(msg("The heaviest level, over {storey}", storey=level.name), steps)


def stick_figure(results: Results) -> list[Block]:
    masses, groups = parts_of(results, "variant.masses"), dict[stick.Stick, list[str]]()
    for name, each in masses.items():
        if each.levels:
            names, z, m = zip(*((level.name, level.z, level.mass) for level in each.levels), strict=True)
            groups.setdefault(stick.Stick("", names, z, m, each.H), []).append(name)
    models = [model._replace(title=scope_of(names, len(masses)) or "") for model, names in groups.items()]
    caption = msg("The stick model. An open circle is an attic mass that rides on the masonry.")
    return [Figure(caption, stick.sticks, tuple(models[i : i + 2])) for i in range(0, len(models), 2)]
