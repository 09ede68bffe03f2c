"""First damage of a building that must stay in use."""

from collections.abc import Iterator, Sequence

from quakebook.analysis.lifeline.first_damage import (
    SETTLED_GROWTH,
    CrackMap,
    FirstDamageResult,
    elastic_forces,
    first_cracks,
)
from quakebook.display.figures import cracks
from quakebook.display.variants import each_variant, method_conditions
from quakebook.display.views import View
from quakebook.display.vocabulary import RESULT, WALL, number
from quakebook.formulas import estimates
from quakebook.formulas.arrays import KPA_PER_MPA
from quakebook.glossary import LABELS
from quakebook.messages import msg, symbols
from quakebook.typeset.blocks import Block, Cell, Column, Figure, Paragraph, Verdict, calculation, table
from quakebook.typeset.equation import Steps

MOST_MAPS = 6
MATERIAL = Column(LABELS["material"])


conditions = method_conditions("further.first_damage", msg("the file has no `first_damage`."))
forces = View(elastic_forces, msg("Elastic forces at the site's a_g"), "direction line T_1_s S_e_m_s2 wall V_kN")
damage_table = View(
    first_cracks, msg("First damage"), "wall a_g_first_damage_m_s2 alpha criterion s_m z_m cracked_share"
)


@each_variant("further.first_damage")
def strengths(result: FirstDamageResult) -> Iterator[Block]:
    columns = [MATERIAL, *(number(each, "MPa", 3) for each in ("f_cx", "f_cy", "f_tx", "f_ty", "c"))]
    columns += [number("μ = tan φ"), number("f_ty / τ_u"), *(number(each, "MPa", 0) for each in ("E_x", "E_y", "G"))]
    rows = [
        (
            name, *(float(value) / KPA_PER_MPA for value in own.strengths[:5]), float(own.strengths.tan_phi),
            float(own.strengths.overlap) or None, *(value / KPA_PER_MPA for value in (own.E, own.E_horizontal, own.G)),
        )
        for name, own in result.materials.items()
    ]  # fmt: skip
    yield from table(msg("Strengths and uncracked moduli"), columns, rows)
    for name, own in result.materials.items():
        yield Figure(
            msg("Failure surface of {name}; the lines give τ in MPa", name=name), cracks.failure_surface, own.strengths
        )


@each_variant("further.first_damage")
def estimate_table(result: FirstDamageResult) -> list[Block]:
    rows = []
    for name, own in result.materials.items():
        given, moduli = own.masonry.given, estimates.vertical_moduli(float(own.strengths.f_cx))
        found = {}
        if given.f_b_MPa and given.f_mortar_MPa and given.K:
            found = estimates.compressive_strengths(
                KPA_PER_MPA * given.f_b_MPa, KPA_PER_MPA * given.f_mortar_MPa, given.K
            )
        rows += [
            (
                name,
                symbols(author),
                *(values[author] / KPA_PER_MPA if author in values else None for values in (found, moduli)),
            )
            for author in found | moduli
        ]
    columns = [MATERIAL, Column(msg("estimate")), number("f_cx", "MPa"), number("E_x", "MPa", 0)]
    return table(msg("Other estimates, for comparison"), columns, rows)


@each_variant("further.first_damage")
def crack_maps(result: FirstDamageResult) -> Iterator[Block]:
    yield from crack_figure(result, result.weakest_first, 1.0)
    if (worst := result.governing).alpha:
        steps = Steps(a_g=result.a_g)
        steps.add(msg("Ground acceleration at first damage"), "a_g_1", worst.alpha * result.a_g, "m/s²")
        steps.add(msg("Compliance factor"), "alpha = a_g_1 / a_g", worst.alpha)
        yield from calculation(msg("First damage of {name}", name=worst.name), steps)
    yield from table(None, [Column(msg("required α"), "", 2), RESULT], [(1.0, Verdict(result.checks[0].status))])


def crack_figure(result: FirstDamageResult, maps: list[CrackMap], level: float) -> list[Block]:
    placed = [each for each in maps if each.cells is not None][:MOST_MAPS]
    caption = msg("Cracks at a_g = {a_g:.2f} m/s², under both signs", a_g=level * result.a_g)
    return [Figure(caption, cracks.crack_maps, (tuple(placed), level))] if placed else []


@each_variant("further.first_damage")
def softening(result: FirstDamageResult) -> Iterator[Block]:
    if loop := result.softening:
        rounds = list(enumerate(loop.rounds, start=1))
        shown = rounds if len(rounds) <= 6 else [*rounds[:3], *rounds[-3:]]
        columns = [WALL, *(Column(msg("round {number}", number=index), "%", 1) for index, _ in shown)]
        rows: list[Sequence[Cell]] = [(name, *(100 * shares[name] for _, shares in shown)) for name in loop.rounds[0]]
        yield from table(msg("Cracked share D of each wall"), columns, rows)
        if loop.ending == "settles":
            yield Paragraph(
                msg("The cracking settles: no D grows by more than {growth:g} points.", growth=100 * SETTLED_GROWTH)
            )
        else:
            yield Paragraph(
                msg("The loop fails: no sound wall is left to take the load, or the cracks go on growing."), boxed=True
            )


@each_variant("further.first_damage")
def stand_ins(result: FirstDamageResult) -> Iterator[Block]:
    source = "Lu 2006, 10"
    if slab := result.given.ribbed_slab:
        sizes = slab.flange_thickness_m, slab.depth_m, slab.rib_width_m, slab.rib_spacing_m
        area, E = estimates.ribbed_area(*sizes), KPA_PER_MPA * slab.E_MPa
        plate = estimates.flat_plate(area, sizes[0], E, slab.unit_weight_kN_m3, slab.depth_m)
        steps = Steps(**dict(zip(("h_f", "h", "b_w", "s"), sizes, strict=True)), E=E, gamma=slab.unit_weight_kN_m3)
        steps.add(msg("Area per metre"), "A = h_f + (h - h_f) * b_w / s", area, "m²/m", source)
        steps.add(msg("Modulus along the ribs"), "E_y = E * A / h", plate.E_along, "kN/m²")
        steps.add(msg("Modulus across the ribs"), "E_x = E * h_f / h", plate.E_across, "kN/m²")
        steps.add(msg("Shear modulus"), "G = E * h_f / (2.4 * h)", plate.G, "kN/m²")
        steps.add(msg("Unit weight"), "gamma_1 = gamma * A / h", plate.unit_weight, "kN/m³")
        yield from calculation(msg("A flat plate of the same depth for the ribbed slab"), steps)
    if strip := result.given.soil_strip:
        steps = Steps(p=strip.load_kN_m, s=strip.settlement_mm / 1000)
        static, dynamic = estimates.soil_layer_moduli(strip.load_kN_m, strip.settlement_mm / 1000)
        steps.add(msg("Static modulus"), "E_stat = p / s", static, "kN/m²", source)
        steps.add(msg("Dynamic modulus"), "E_dyn = 3 * E_stat", dynamic, "kN/m²", source)
        yield from calculation(msg("A layer 1 m wide and high for the soil"), steps)
