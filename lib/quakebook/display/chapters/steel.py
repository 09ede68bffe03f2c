"""Steel beams and columns."""

from collections.abc import Iterator

from quakebook.analysis.members.steel import MemberResult, SteelResult, steel_members
from quakebook.analysis.result import VariantResult
from quakebook.display.figures import utilisation_maps as maps
from quakebook.display.variants import each_variant
from quakebook.display.views import View
from quakebook.display.vocabulary import recalled
from quakebook.formulas import steel
from quakebook.messages import msg
from quakebook.typeset.blocks import Block, calculation
from quakebook.typeset.equation import Steps

member_table = View(
    steel_members,
    msg("Steel members; the actions are those on one profile"),
    "name profile count l_m N_Ed_kN? M_Ed_kNm V_Ed_kN? eta_bending eta_shear eta_buckling eta_deflection status",
)


@each_variant("members.steel_members")
def member_steps(results: dict[str, MemberResult]) -> Iterator[Block]:
    """The worst beam, and the worst column."""
    ranked = sorted((each.governing for each in results.values()), key=lambda each: round(each.utilisation, 6))
    for _, each in sorted({each.kind: each for each in ranked}.items()):
        yield from calculation(msg("Steel: {name}", name=(each.place.part, each.section.name)), _steps(each))


def _steps(result: SteelResult) -> Steps:
    profile, etas, clause = result.section.profile, result.utilisations, recalled("EN 1993-1-1, 6.2, 6.3")
    steps = Steps(
        W=profile.W, A=profile.A, A_v=profile.A_v, I_z=min(profile.I_z, profile.I_y), E=steel.E, l=result.length
    )
    steps.known |= {"f_yd": result.f_yd, "M_Ed": result.M_Ed, "N_Ed": result.N_Ed, "V_Ed": result.V_Ed}
    steps.add(msg("Bending"), "eta_M = M_Ed / (W * f_yd)", etas["bending"], "", clause)
    if result.kind == "column":
        steps.add(msg("Critical force"), "N_cr = pi**2 * E * I_z / l**2", result.critical or 0, "kN")
        steps.add(msg("Reduction"), "chi", result.chi, "", clause)
        steps.add(msg("Buckling"), "eta_N = N_Ed / (chi * A * f_yd) + eta_M", etas["buckling"], "", clause)
        return steps
    steps.add(msg("Shear"), "eta_V = sqrt(3) * V_Ed / (A_v * f_yd)", etas["shear"], "", clause)
    if result.critical:
        steps.add(msg("Critical moment"), "M_cr", result.critical, "kNm")
        steps.add(msg("Reduction"), "chi", result.chi, "", clause)
        steps.add(msg("Buckling"), "eta_LT = eta_M / chi", etas["buckling"], "", clause)
    steps.add(msg("Deflection"), "eta_w = w / w_max", etas["deflection"], w=result.w, w_max=result.w_limit)
    return steps


def patches(result: VariantResult) -> list[maps.Patch]:
    parts = (each for member in result.members["steel_members"].values() for each in member.parts)
    return [maps.Patch(each.place, each.utilisation) for each in parts]


@each_variant("")
def drawings(result: VariantResult) -> Iterator[Block]:
    return maps.plans(msg("Utilisation of the steel"), result.variant.drawn, patches(result))
