"""Chapter 4: masonry and the capacity of each wall."""

from collections.abc import Iterator

from quakebook.analysis.earthquake import tables
from quakebook.analysis.earthquake.alpha import Earthquake, weakest
from quakebook.analysis.earthquake.walls import WallCapacity
from quakebook.analysis.rows import Row
from quakebook.analysis.tables import masonry
from quakebook.display.figures import curves
from quakebook.display.variants import Results, each_variant, parts_of, unless_given
from quakebook.display.views import View
from quakebook.display.vocabulary import word
from quakebook.formulas.arrays import KPA_PER_MPA
from quakebook.messages import msg, symbols
from quakebook.structure.materials import Masonry
from quakebook.typeset.blocks import Block, Figure, calculation
from quakebook.typeset.equation import Steps

_MOST_DRIFT = 0.02


def missing_input(results: Results) -> list[Block]:
    is_drawn = any(parts_of(results, "variant.drawn").values())
    by_frame = msg("the hand method needs walls that no opening cuts from the base to the top. The frame gives α.")
    return unless_given("variant.gravity", by_frame if is_drawn else msg("the file has no walls."))(results)


def _within_reason(row: Row) -> Row:
    """The code's formula gives a slender cantilever metres of sway, which no wall reaches."""
    most = _MOST_DRIFT * 1000 * row["H_m"]
    return row | {key: symbols(">\u00a0{most:.0f}", most=most) for key in ("d_y_mm", "d_u_mm") if row[key] > most}


masonry_table = View(
    masonry, msg("Masonry: mean strengths and cracked moduli"), "material f_k_MPa f_m_MPa f_vm0_MPa E_MPa G_MPa gamma_M"
)
wall_table = View(
    tables.wall_sections,
    msg("The walls"),
    "wall direction line material? D_m t_m t_top_m flange_width_m flange_thickness_m flanges? section_m2 I_m4 N_kN",
)
capacity_tables = View(
    tables.walls,
    msg("Capacity of the walls, {pattern} pattern"),
    "wall at_foot_of nu V_f_kN compressed_length_m V_s_kN V_Rd_kN failure k_kN_m d_y_mm d_u_mm",
    apart="pattern",
    alike="wall",
    arrange=lambda rows: (_within_reason(row) for row in rows if row["pushed"]),
)
limit_state_table = View(
    tables.limit_displacements,
    msg("Top displacement at which the first wall of the governing system reaches each limit state"),
    "variant direction d_DL_mm d_SD_mm d_NC_mm",
)


@each_variant("variant.materials")
def masonry_steps(materials: dict[str, Masonry]) -> Iterator[Block]:
    for name, each in materials.items():
        given, factors, ratios = each.given, each.factors, "Krakora 2014, 5"
        f_k, E = each.f_k / KPA_PER_MPA, each.E / KPA_PER_MPA
        steps = Steps(f_k=f_k, E=E, K=given.K or 0, f_b=given.f_b_MPa or 0, f_mortar=given.f_mortar_MPa or 0)
        if given.K:
            joints = f"{factors.longitudinal_joint_factor} * " if given.longitudinal_joints else ""
            is_capped = steps.known["f_mortar"] > 2 * steps.known["f_b"]
            mortar = "min(f_mortar, 2 * f_b)" if is_capped else "f_mortar"
            clause = symbols("ÖNORM B 1996-1-1" + "; EN 1996-1-1, 3.6.1.2 †" * bool(joints or is_capped))
            steps.add(
                msg("Characteristic strength"), f"f_k = {joints}K * f_b**0.65 * {mortar}**0.25", f_k, "MPa", clause
            )
        if not given.f_m_MPa:
            steps.add(
                msg("Mean strength"), f"f_m = {factors.f_m_over_f_k} * f_k", each.f_m / KPA_PER_MPA, "MPa", ratios
            )
        if given.f_vk0_MPa is not None:
            formula = f"f_vm0 = {factors.f_vm0_over_f_vk0} * f_vk0"
            steps.add(
                msg("Mean shear strength"), formula, each.f_vm0 / KPA_PER_MPA, "MPa", ratios, f_vk0=given.f_vk0_MPa
            )
        if given.E_over_f_k:
            formula = f"E = {factors.cracked_stiffness_ratio} * {factors.E_mean_over_E_k} * {given.E_over_f_k} * f_k"
            steps.add(msg("Cracked modulus"), formula, E, "MPa", ratios)
        if not given.G_MPa:
            formula = f"G = {factors.G_over_E} * E"
            steps.add(msg("Shear modulus"), formula, each.G / KPA_PER_MPA, "MPa", "EN 1996-1-1, 3.7.3")
        yield from calculation(msg("Masonry: {name}", name=name), steps)


@each_variant("by_cantilevers")
def governing_wall_steps(earthquake: Earthquake) -> Iterator[Block]:
    for name, direction in earthquake.directions.items():
        one = direction.governing
        walls = (wall for each in earthquake.systems if each.pattern.name == one.pattern.name for wall in each.walls)
        if wall := next((each for each in walls if each.name == one.governing), None):
            caption = msg(
                "Wall {wall}, which governs in {direction}, {pattern} pattern",
                wall=wall.name,
                direction=name,
                pattern=word(wall.pattern.name),
            )
            yield from calculation(caption, wall_steps(wall))


def wall_steps(wall: WallCapacity) -> Steps:
    at, material, pattern, factors = wall.section, wall.masonry, wall.pattern, wall.masonry.factors
    steps = Steps(N=at.N, D=wall.wall.length, t=at.t, H_0=at.H0, H=pattern.H, CF=wall.CF, gamma_M=at.masonry.gamma_M)
    steps.known |= {
        "f_m": at.masonry.f_m,
        "f_vm0": at.masonry.f_vm0,
        "E": material.E,
        "G": material.G,
        "I": wall.inertia,
        "A": wall.area,
    }
    flexure, shear = "EN 1998-3, C.4.2.1", "EN 1998-3, C.4.3.1"
    steps.add(msg("Axial load ratio"), "nu = N * CF / (D * t * f_m)", at.nu, "", flexure)
    if wall.failure == "crushed":
        return steps
    steps.add(msg("Flexure"), "V_f = N * D / (2 * H_0) * (1 - 1.15 * nu)", at.V_f, "kN", flexure)
    steps.add(
        msg("Compressed length under V_s, which is solved for"),
        "D_prime = min(D, 3 * (D / 2 - V_s * H_0 / N))",
        at.compressed_length,
        "m",
        shear,
        V_s=at.V_s,
    )
    strength = "f_vd = min(f_vm0 / (CF * gamma_M) + 0.4 * N / (D_prime * t), 0.065 * f_m / (CF * gamma_M))"
    label = (
        msg("Shear strength; its upper limit governs")
        if at.V_s >= at.f_cap * at.compressed_length * at.t * (1 - 1e-9)
        else msg("Shear strength; friction governs")
    )
    steps.add(label, strength, at.V_s / (at.compressed_length * at.t), "kPa", shear)
    steps.add(msg("Shear"), "V_s = f_vd * D_prime * t", at.V_s, "kN", shear)
    if at.storey:
        label = msg("As base shear; the share s of it acts above this storey's foot")
        steps.add(label, "V_Rd = min(V_f, V_s) / s", wall.V_Rd, "kN", s=at.shear_share)
    else:
        steps.add(msg("Resistance"), "V_Rd = min(V_f, V_s)", wall.V_Rd, "kN")
    if wall.failure == "shear":
        steps.add(msg("Displacement capacity"), f"d_u = {factors.shear_drift} * H", wall.d_u, "m", shear)
    else:
        steps.add(
            msg("Displacement capacity"), f"d_u = {factors.flexure_drift} * (H_0 / D) * H", wall.d_u, "m", flexure
        )
    flexibility = "delta = H_0**2 * (3 * H - H_0) / (6 * E * I) + 1.2 * H_0 / (G * A)"
    steps.add(msg("Flexibility"), flexibility, 1 / wall.k, "m/kN", "Krakora 2014, 9.2", H_0=pattern.H0)
    steps.add(msg("Stiffness"), "k = 1 / delta", wall.k, "kN/m")
    steps.add(msg("Yield displacement"), "d_y = V_Rd / k", wall.d_y, "m")
    return steps


@each_variant("by_hand.SD")
def curve_figure(earthquake: Earthquake) -> list[Block]:
    content = []
    for name, direction in earthquake.directions.items():
        system = weakest(direction.systems)
        walls = [wall for each in direction.systems if each.pattern is system.pattern for wall in each.walls]
        alike: dict[tuple[float, float, float], list[str]] = {}
        for wall in sorted(walls, key=lambda wall: (wall.name != system.governing, -wall.V_Rd)):
            alike.setdefault((wall.V_Rd, wall.d_y, wall.d_u), []).append(wall.name)
        title = symbols("{direction}, {pattern}", direction=name, pattern=word(system.pattern.name))
        content.append(
            curves.WallPanel(title, tuple(curves.WallCurve(tuple(names), *key) for key, names in alike.items()))
        )
    return [
        Figure(msg("Curves of the walls; the bold one governs, and × marks d_u"), curves.wall_curves, tuple(content))
    ]
