"""Masonry under gravity and wind."""

from collections.abc import Iterator

from quakebook.analysis.members.wall_gravity import WallResult, concentrated_loads, piers, wall_gravity
from quakebook.analysis.result import VariantResult
from quakebook.display.figures import utilisation_maps as maps
from quakebook.display.variants import each_variant
from quakebook.display.views import View
from quakebook.display.vocabulary import recalled, word
from quakebook.messages import msg, symbols
from quakebook.typeset.blocks import Block, calculation
from quakebook.typeset.equation import Steps

wall_table = View(
    wall_gravity,
    msg("Each wall where it is used most"),
    "name storey cut? D_m t_m h_ef_m M_Ed_kNm? Phi N_Ed_kN N_Rd_kN eta_pier eta_bearing status",
    alike="name",
)
pier_table = View(piers, msg("Piers"), "name storey from_m to_m t_m eta_top eta_middle eta_foot")
bearing_table = View(
    concentrated_loads, msg("Concentrated loads"), "name storey load_from at_m A_b_m2 beta N_Ed_kN N_Rd_kN utilisation"
)


@each_variant("members.wall_gravity")
def pier_steps(results: dict[str, WallResult]) -> list[Block]:
    result = max((each.governing for each in results.values()), key=lambda each: round(each.utilisation, 9))
    pier, at, masonry, clause = result.pier, result.governing, result.masonry, recalled("EN 1996-1-1, 6.1.2")
    steps = Steps(D=pier.length, t=pier.thickness, f_k=masonry.f_k, gamma_M=masonry.gamma_M_persistent)
    steps.add(msg("Design load"), "N_Ed", at.N_Ed, "kN", "EN 1990, (6.10)")
    steps.add(msg("Moment from bearings, set-backs and wind"), "M_Ed", at.M_Ed, "kNm")
    steps.add(msg("Effective height"), "h_ef", result.h_ef, "m", recalled("EN 1996-1-1, 5.5.1"))
    small = " * (0.7 + 3 * D * t)" if (pier.whole_length or pier.length) * pier.thickness < 0.1 else ""
    steps.add(msg("Design strength"), f"f_d = f_k / gamma_M{small}", result.f_d, "kPa", clause)
    steps.add(
        msg("Eccentricity"), "e = M_Ed / N_Ed + h_ef / 450", e := at.M_Ed / at.N_Ed + result.h_ef / 450, "m", clause
    )
    if at.Phi and at.at == "mid-height":
        annex, creeps = recalled("EN 1996-1-1, G"), result.slenderness > 15
        creep = masonry.factors.masonry_creep * creeps
        e_mk = max(e + 0.002 * creep * result.slenderness * (pier.thickness * e) ** 0.5, 0.05 * pier.thickness)
        formula = (
            "e_mk = max(e + 0.002 * phi * h_ef / t * sqrt(t * e), 0.05 * t)" if creeps else "e_mk = max(e, 0.05 * t)"
        )
        steps.add(msg("With creep") if creeps else symbols(""), formula, e_mk, "m", phi=creep)
        steps.add(msg("Modulus over f_k"), "K_E", masonry.K_E)
        u = (result.slenderness / masonry.K_E**0.5 - 0.063) / (0.73 - 1.17 * e_mk / pier.thickness)
        steps.add(msg("Slenderness"), "u = (h_ef / (t * sqrt(K_E)) - 0.063) / (0.73 - 1.17 * e_mk / t)", u, "", annex)
        steps.add(msg("Reduction"), "Phi = (1 - 2 * e_mk / t) / exp(u**2 / 2)", at.Phi, "", annex)
    else:
        steps.add(msg("Reduction"), "Phi = 1 - 2 * max(0.05, e / t)" if at.Phi else "Phi", at.Phi, "", clause)
    steps.add(msg("Resistance"), "N_Rd = Phi * D * t * f_d", at.N_Rd, "kN", clause)
    steps.add(msg("Utilisation"), "eta = N_Ed / N_Rd" if at.Phi else "eta", at.utilisation)
    return calculation(
        msg("The pier that is used most: {place}", place=(*filter(None, (pier.name, pier.storey)), word(at.at))), steps
    )


@each_variant("members.wall_gravity")
def bearing_steps(results: dict[str, WallResult]) -> Iterator[Block]:
    known = [each for wall in results.values() for each in wall.bearings if not each.is_open]
    if result := max(known, key=lambda each: round(each.utilisation, 9), default=None):
        bearing, masonry, clause = result.bearing, result.masonry, recalled("EN 1996-1-1, 6.1.3")
        steps = Steps(A_b=result.area, t=bearing.thickness, a_1=min(bearing.ends), h_c=bearing.height)
        steps.add(msg("Design load"), "N_Ed", result.N_Ed, "kN", "EN 1990, (6.10)")
        steps.add(msg("Width at half the height"), "l_efm", result.l_efm, "m", clause)
        formula = "beta = min((1 + 0.3 * a_1 / h_c) * (1.5 - 1.1 * A_b / (l_efm * t)), 1.25 + a_1 / (2 * h_c), 1.5)"
        steps.add(
            msg("Factor for a concentrated load"), formula if result.beta > 1 else "beta", result.beta, "", clause
        )
        strength = {"f_k": masonry.f_k, "gamma_M": masonry.gamma_M_persistent}
        steps.add(msg("Resistance"), "N_Rd = beta * A_b * f_k / gamma_M", result.N_Rd, "kN", clause, **strength)
        steps.add(msg("Utilisation"), "eta = N_Ed / N_Rd", result.utilisation)
        yield from calculation(msg("{source} on {wall}", source=bearing.source, wall=bearing.place.part), steps)


def patches(result: VariantResult) -> list[maps.Patch]:
    found = (each for wall in result.members["wall_gravity"].values() for each in wall.piers)
    return [maps.Patch(each.pier.place, each.utilisation) for each in found if each.pier.place]


@each_variant("")
def drawings(result: VariantResult) -> Iterator[Block]:
    caption, house, own = msg("Piers under gravity and wind"), result.variant.drawn, patches(result)
    yield from (*maps.plans(caption, house, own), *maps.elevations(caption, house, own))
