"""Chapter 4: masonry and the capacity of each wall."""

from collections.abc import Iterator, Mapping

from quakebook.analysis.earthquake import Earthquake, weakest
from quakebook.analysis.systems import WallSystem, displacement_limit
from quakebook.analysis.walls import Capacities, WallCapacity
from quakebook.building.schema.labels import LABELS
from quakebook.display.blocks import Block, Cell, Column, Figure, calculation, each_variant, table, variant_name
from quakebook.display.equation import Steps
from quakebook.display.figures import curves
from quakebook.display.text import symbols
from quakebook.display.vocabulary import DIRECTION, VARIANT, WALL, WORDS, not_checked, number, recalled, word
from quakebook.formulas.arrays import KPA_PER_MPA
from quakebook.messages import msg
from quakebook.structure.building import Building
from quakebook.structure.materials import Masonry
from quakebook.structure.site import LimitState


def missing_input(building: Building) -> list[Block]:
    return not_checked((variant.walls for variant in building.variants.values()), msg("the file has no walls."))


@each_variant
def masonry_table(materials: dict[str, Masonry]) -> list[Block]:
    columns = [
        Column(LABELS["material"]),
        *(number(symbol, "MPa") for symbol in ("f_k", "f_m", "f_vm0")),
        *(number(symbol, "MPa", 0) for symbol in "EG"),
        number("γ_M"),
    ]
    rows: list[tuple[Cell, ...]] = [
        (name, *(value / KPA_PER_MPA for value in (each.f_k, each.f_m, each.f_vm0, each.E, each.G)), each.gamma_M)
        for name, each in materials.items()
    ]
    return table(msg("Masonry: mean strengths and cracked moduli"), columns, rows)


@each_variant
def masonry_steps(materials: dict[str, Masonry]) -> Iterator[Block]:
    for name, each in materials.items():
        given, factors, ratios = each.given, each.factors, symbols("Krakora 2014, 5")
        f_k, E = each.f_k / KPA_PER_MPA, each.E / KPA_PER_MPA
        steps = Steps(f_k=f_k, E=E, K=given.K or 0, f_b=given.f_b_MPa or 0, f_mortar=given.f_mortar_MPa or 0)
        if given.K:
            joints = f"{factors.longitudinal_joint_factor} * " if given.longitudinal_joints else ""
            clause = recalled("ÖNORM B 1996-1-1") if joints else symbols("ÖNORM B 1996-1-1")
            steps.add(
                msg("Characteristic strength"), f"f_k = {joints}K * f_b**0.65 * f_mortar**0.25", f_k, "MPa", clause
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
            steps.add(msg("Shear modulus"), formula, each.G / KPA_PER_MPA, "MPa", symbols("EN 1996-1-1, 3.7.3"))
        yield from calculation(msg("Masonry: {name}", name=name), steps)


@each_variant
def wall_table(capacities: Capacities) -> list[Block]:
    walls = capacities["linear"]
    several = len({name for each in walls for name in each.wall.materials}) > 1
    columns = [
        WALL,
        DIRECTION,
        Column(LABELS["line"]),
        Column(LABELS["material"]),
        number("D", "m"),
        number("t", "m"),
        Column(msg("flange"), "m"),
        number("A", "m²", 3),
        number("I", "m⁴", 4),
        number("N", "kN", 1),
    ]
    rows: list[list[Cell]] = []
    for each in walls:
        wall = each.wall
        size = symbols("{b:.2f} × {t:.2f}", b=wall.flanges.width, t=wall.flanges.thickness)
        flange = (
            (size if wall.flanges.number == 1 else symbols("2 × {size}", size=size)) if wall.flanges.width else None
        )
        steps = tuple(dict.fromkeys(wall.thicknesses))
        rows.append(
            [
                wall.name,
                symbols(wall.direction),
                wall.line if wall.line != wall.name else None,
                tuple(dict.fromkeys(wall.materials)) if several else None,
                wall.length,
                symbols("{t:.2f}", t=steps) if len(steps) > 1 else steps[0],
                flange,
                each.area,
                each.inertia,
                each.N,
            ]
        )
    return table(msg("The walls"), columns, rows)


@each_variant
def capacity_tables(capacities: Capacities) -> Iterator[Block]:
    columns = [
        WALL,
        Column(msg("at the foot of")),
        number("ν", "", 3),
        number("V_f", "kN", 1),
        number("D′", "m"),
        number("V_s", "kN", 1),
        number("V_Rd", "kN", 1),
        Column(msg("failure")),
        number("k", "kN/m", 0),
        number("d_y", "mm", 1),
        number("d_u", "mm", 1),
    ]
    for name, walls in capacities.items():
        upper = any(wall.section.storey for wall in walls)
        alike: dict[tuple[Cell, ...], list[str]] = {}
        for wall in (each for each in walls if each.pattern.acts_in(each.wall.direction)):
            at = wall.section
            storey = wall.pattern.masses.levels[at.storey].name if upper else None
            row = (
                storey,
                at.nu,
                at.V_f,
                at.compressed_length,
                at.V_s,
                wall.V_Rd,
                word(wall.failure),
                wall.k,
                1000 * wall.d_y,
                1000 * wall.d_u,
            )
            alike.setdefault(row, []).append(wall.name)
        caption = msg(
            "Capacity of the walls, {pattern} pattern, H_0 = {H0:.3f} m", pattern=word(name), H0=walls[0].pattern.H0
        )
        yield from table(caption, columns, [(tuple(names), *row) for row, names in alike.items()])


def _governing_wall(system: WallSystem) -> WallCapacity:
    return next(wall for wall in system.walls if wall.name == system.governing)


@each_variant
def governing_wall_steps(earthquake: Earthquake) -> Iterator[Block]:
    for direction in earthquake.directions.values():
        wall = _governing_wall(weakest(direction.systems))
        caption = msg(
            "Wall {wall}, which governs in {direction}, {pattern} pattern",
            wall=wall.name,
            direction=direction.direction,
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
    flexure, shear = symbols("EN 1998-3, C.4.2.1"), symbols("EN 1998-3, C.4.3.1")
    steps.add(msg("Axial load ratio"), "nu = N * CF / (D * t * f_m)", at.nu, "", flexure)
    if wall.failure == "crushed":
        return steps
    steps.add(msg("Flexure"), "V_f = N * D / (2 * H_0) * (1 - 1.15 * nu)", at.V_f, "kN", flexure)
    branch = at.roots._fields[min(range(4), key=lambda index: float(at.roots[index]))]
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
        if branch.endswith("cap")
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
    steps.add(msg("Flexibility"), flexibility, 1 / wall.k, "m/kN", symbols("Krakora 2014, 9.2"), H_0=pattern.H0)
    steps.add(msg("Stiffness"), "k = 1 / delta", wall.k, "kN/m")
    steps.add(msg("Yield displacement"), "d_y = V_Rd / k", wall.d_y, "m")
    return steps


@each_variant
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


def limit_state_table(results: Mapping[str, Earthquake | None]) -> list[Block]:
    states: tuple[LimitState, ...] = ("DL", "SD", "NC")
    rows: list[list[Cell]] = []
    for name, result in results.items():
        for direction in result.directions.values() if result else ():
            walls = weakest(direction.systems).walls
            limits = (min(displacement_limit(wall, state, wall.masonry.factors) for wall in walls) for state in states)
            rows.append([variant_name(name), symbols(direction.direction), *(1000 * d for d in limits)])
    columns = [VARIANT, DIRECTION, *(Column(WORDS[state], "mm", 1) for state in states)]
    return table(
        msg("Top displacement at which the first wall of the governing system reaches each limit state"), columns, rows
    )
