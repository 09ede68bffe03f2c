"""Footings under the earthquake, and their settlement."""

import math
from collections.abc import Iterator

from quakebook.analysis.members.footings import sliding_resistance
from quakebook.analysis.members.ground import GroundResult, ground
from quakebook.analysis.result import VariantResult
from quakebook.display.figures import utilisation_maps as maps
from quakebook.display.variants import each_variant
from quakebook.display.views import View
from quakebook.display.vocabulary import recalled
from quakebook.formulas.arrays import KPA_PER_MPA
from quakebook.messages import msg
from quakebook.structure.members import Place
from quakebook.typeset.blocks import Block, calculation
from quakebook.typeset.equation import Steps

footing_table = View(
    ground,
    msg("Whole footings under the earthquake, and their added settlement"),
    "name N_Ed_kN? H_d_kN? M_Ed_kNm? eta_sliding? eta_seismic_bearing? settlement_mm? rotation_permille? "
    "eta_settlement? status",
)


@each_variant("members.ground")
def earthquake_steps(results: dict[str, GroundResult]) -> Iterator[Block]:
    if not (shaken := {name: each.shaken for name, each in results.items() if each.shaken}):
        return
    name = max(shaken, key=lambda name: round(results[name].utilisations["sliding"] or 0, 9))
    slid, factors = results[name].slid or shaken[name], results[name].factors
    steps, case = Steps(N=slid.N, H=slid.H), slid.case
    if case.phi and math.isclose(slid.R_h, sliding_resistance(slid.case, factors)):
        values = {"delta": math.degrees(factors.base_friction_ratio * case.phi), "gamma_R_h": factors.gamma_R_h}
        steps.add(
            msg("Resistance to sliding"),
            "R_h = N * tan(delta) / gamma_R_h",
            slid.R_h,
            "kN",
            recalled("EN 1997-1, 6.5.3"),
            **values,
        )
    else:
        steps.add(msg("Resistance to sliding"), "R_h", slid.R_h, "kN", recalled("EN 1997-1, 6.5.3"))
    steps.add(msg("Sliding"), "eta_H = H / R_h" if slid.R_h else "eta_H", slid.sliding)
    yield from calculation(msg("Sliding under the earthquake: {name}", name=name), steps)
    name, result = max(shaken.items(), key=lambda item: round(item[1].case.utilisation, 9))
    case, strip = result.case, results[name].loads.strip
    steps = Steps(N=result.N, M=result.M, b=case.width, l=strip.length if strip else 0, gamma_R=factors.gamma_R_seismic)
    steps.add(msg("Eccentricity"), "e = M / N", case.eccentricity_along, "m")
    if math.isfinite(case.utilisation):
        steps.add(msg("Base pressure"), "sigma_d = N / (b * (l - 2 * e))", case.pressure, "kPa")
        steps.add(msg("Characteristic resistance"), "R_k", case.R_k, "kPa", recalled("EN 1997-1, D.3, D.4"))
        steps.add(msg("Utilisation"), "eta = gamma_R * sigma_d / R_k", case.utilisation)
    else:
        steps.add(msg("The load is too far off centre or too inclined to leave any resistance"), "eta", math.inf)
    yield from calculation(msg("Bearing under the earthquake: {name}", name=name), steps)


@each_variant("members.ground")
def settlement_steps(results: dict[str, GroundResult]) -> Iterator[Block]:
    name, result = max(results.items(), key=lambda item: round(item[1].utilisations["settlement"] or 0, 9))
    if (found := result.settlement) and found.s:
        footing, clause = result.loads.foundation, recalled("EN 1997-1, 6.6.2, F")
        steps = Steps(b=footing.width, E_s=(footing.soil.E_s_MPa or 0) * KPA_PER_MPA)
        steps.add(msg("Added pressure"), "p", found.added, "kPa")
        steps.add(msg("Depth at which the stress is a fifth of the overburden"), "z", found.depth, "m", clause)
        steps.add(msg("Stresses down to there, over p·b"), "f", found.factor)
        steps.add(msg("Settlement, as an estimate"), "s = 1000 * p * b * f / E_s", 1000 * found.s, "mm", clause)
        if result.neighbour:
            steps.add(msg("Rotation against {name}", name=result.neighbour), "theta", result.rotation)
        yield from calculation(msg("Settlement: {name}", name=name), steps)


def patches(result: VariantResult) -> list[maps.Patch]:
    house = result.variant.drawn
    lowest = {each.name: each.storey for each in reversed(house.path.parts.standing) if each.on_ground} if house else {}
    return [
        maps.Patch(
            Place(name, lowest[name]),
            max(filter(None, (result.members["foundations"][name].utilisation, *each.utilisations.values()))),
        )
        for name, each in result.members["ground"].items()
    ]


@each_variant("")
def drawings(result: VariantResult) -> Iterator[Block]:
    widths = {name: each.loads.foundation.width for name, each in result.members["ground"].items()}
    return maps.plans(msg("The highest utilisation of each footing"), result.variant.drawn, patches(result), widths)
