"""Timber floors, alone or with concrete."""

from collections.abc import Iterator

from quakebook.analysis.members.timber_floors import FloorResult, JoistResult, timber_floors
from quakebook.analysis.result import VariantResult
from quakebook.display.figures import utilisation_maps as maps
from quakebook.display.variants import each_variant
from quakebook.display.views import View
from quakebook.display.vocabulary import recalled, word
from quakebook.formulas import timber
from quakebook.formulas.arrays import KPA_PER_MPA
from quakebook.formulas.timber import Composite
from quakebook.messages import msg, symbols
from quakebook.typeset.blocks import Block, Column, calculation, table
from quakebook.typeset.equation import Steps

size_table = View(
    timber_floors,
    msg("The joist of each floor that is used most"),
    "name storey l_m b_m h_m spacing_m M_Ed_kNm V_Ed_kN f_1_Hz",
)
floor_table = View(
    timber_floors,
    msg("Utilisation of the timber floors"),
    "name eta_bending eta_shear eta_bearing eta_deflection eta_final_deflection eta_concrete eta_connectors status",
)
_UNITS = {"deflection": ("mm", 1000.0), "final deflection": ("mm", 1000.0), "connectors": ("kN", 1.0)}


@each_variant("members.timber_floors")
def joist_steps(results: dict[str, FloorResult]) -> Iterator[Block]:
    """The worst without concrete, and the worst with it."""
    ranked = sorted(
        (each.governing for each in results.values()), key=lambda each: round(each.governing.utilisation, 6)
    )
    for _, result in sorted({each.composite is not None: each for each in ranked}.items()):
        name = tuple(filter(None, (result.given.name, result.storey)))
        steps = _composite(result, result.composite) if result.composite else _plain(result)
        yield from calculation(msg("One joist: {name}", name=name), steps)
        rows = (
            (word(key), word(each.state), scale * each.demand, scale * each.limit, symbols(unit), each.utilisation)
            for key, each in result.criteria.items()
            for unit, scale in [
                ("–", 1.0) if result.composite and key == "bending" else _UNITS.get(key, ("MPa", 1 / KPA_PER_MPA))
            ]
        )
        heads = [Column(msg("check")), Column(msg("worst")), Column(msg("demand"), "", 2), Column(msg("limit"), "", 2)]
        yield from table(
            msg("All its checks: {name}", name=name), [*heads, Column(msg("unit")), Column(symbols("η"), "", 2)], rows
        )


def _actions(result: JoistResult) -> Steps:
    span, joists, factors = result.given.span, result.given.joists, result.factors
    steps = Steps(l=span.length, g=span.g, q=span.q, e=joists.spacing_m, b=joists.b_m, h=joists.h_m)
    steps.known |= {"gamma_G": factors.gamma_G, "gamma_Q": factors.gamma_Q, "gamma_M": factors.gamma_timber}
    if span.partial_loads or span.line_loads:
        steps.add(msg("Moment, with what stands on the floor"), "M_Ed", result.M_Ed, "kNm", "EN 1990, (6.10)")
        steps.add(msg("Reaction"), "V_Ed", result.V_Ed, "kN")
    else:
        steps.add(
            msg("Moment"), "M_Ed = (gamma_G * g + gamma_Q * q) * e * l**2 / 8", result.M_Ed, "kNm", "EN 1990, (6.10)"
        )
        steps.add(msg("Reaction"), "V_Ed = 4 * M_Ed / l", result.V_Ed, "kN")
    return steps


def _plain(result: JoistResult) -> Steps:
    steps, wood, joists = _actions(result), result.given.timber, result.given.joists
    sigma, tau = (
        timber.bending_stress(result.M_Ed, joists.b_m, joists.h_m),
        timber.shear_stress(result.V_Ed, joists.sound_ends * joists.b_m, joists.h_m, result.factors.k_cr),
    )
    steps.known |= {
        "k_mod": wood.k_mod,
        "k_h": float(timber.depth_factor(joists.h_m)),
        "f_mk": wood.f_m,
        "f_vk": wood.f_v,
    }
    clause, scale = recalled("EN 1995-1-1, 6.1"), wood.k_mod / result.factors.gamma_timber
    steps.add(msg("Bending stress"), "sigma = 6 * M_Ed / (b * h**2)", float(sigma), "kPa", clause)
    steps.add(
        msg("Bending strength"),
        "f_md = k_mod * k_h * f_mk / gamma_M",
        scale * steps.known["k_h"] * wood.f_m,
        "kPa",
        clause,
    )
    label, values = (
        msg("Shear stress; r is the sound part of the ends"),
        {"r": joists.sound_ends, "k_cr": result.factors.k_cr},
    )
    steps.add(label, "tau = 1.5 * V_Ed / (k_cr * r * b * h)", float(tau), "kPa", clause, **values)
    steps.add(msg("Shear strength"), "f_vd = k_mod * f_vk / gamma_M", scale * wood.f_v, "kPa", clause)
    return steps


def _composite(result: JoistResult, section: Composite) -> Steps:
    steps, topping, clause = _actions(result), result.given.joists.topping, recalled("EN 1995-1-1, B")
    assert topping
    steps.known |= {
        "EA_1": section.slab.EA,
        "EA_2": section.joist.EA,
        "EI_1": section.slab.EI,
        "EI_2": section.joist.EI,
    }
    steps.known |= {"s": topping.connector_spacing_m, "K": 2 / 3 * topping.K_ser_kN_m, "d": section.a_1 + section.a_2}
    steps.add(msg("Concrete in compression, at the start"), "h_1", section.slab.h, "m")
    steps.add(
        msg("Share of composite action"), "gamma = 1 / (1 + pi**2 * EA_1 * s / (K * l**2))", section.gamma, "", clause
    )
    steps.add(
        msg("Timber's centroid under the axis"),
        "a_2 = gamma * EA_1 * d / (gamma * EA_1 + EA_2)",
        section.a_2,
        "m",
        clause,
    )
    steps.add(
        msg("Stiffness"), "EI = EI_1 + EI_2 + gamma * EA_1 * (d - a_2)**2 + EA_2 * a_2**2", section.EI, "kNm²", clause
    )
    return steps


def patches(result: VariantResult) -> list[maps.Patch]:
    spans = (each for floor in result.members["timber_floors"].values() for each in floor.spans)
    ranked = sorted(spans, key=lambda each: each.governing.utilisation)
    worst = {each.given.place: each.governing.utilisation for each in ranked}
    return [maps.Patch(place, utilisation) for place, utilisation in worst.items() if place]


@each_variant("")
def drawings(result: VariantResult) -> Iterator[Block]:
    return maps.plans(msg("Utilisation of the timber floors"), result.variant.drawn, patches(result))
