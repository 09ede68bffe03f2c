"""Chapter 6: load take-down and bearing."""

import math
from collections.abc import Iterator

from quakebook.analysis.members import footings
from quakebook.analysis.members.footings import VARIABLE, BearingCase, FoundationResult
from quakebook.analysis.rows import Row
from quakebook.building.schema.foundations import ACTIONS
from quakebook.building.schema.geometry import DrawnRoof
from quakebook.building.schema.site import Roof
from quakebook.display.figures import sections
from quakebook.display.variants import each_variant, unless_given
from quakebook.display.views import View
from quakebook.display.vocabulary import notices, recalled
from quakebook.messages import msg, symbols
from quakebook.structure.site import roof_snow, roof_wind, sliding_pitch
from quakebook.typeset.blocks import Block, Figure, calculation
from quakebook.typeset.equation import Steps

_SOURCE = "Strasser 2016, 4.3"
_LETTERS = dict(zip(ACTIONS, "GQSW", strict=True))


def _in_both_units(*keys: str) -> str:
    """A strip's loads are per metre, and a pad's are not."""
    return " ".join(f"{key}_{unit}?" for unit in ("kN_m", "kN") for key in keys)


def _totals(rows: list[Row]) -> Iterator[Row]:
    for name in dict.fromkeys(row["footing"] for row in rows if row["drawn"]):
        own = [row for row in rows if row["footing"] == name]
        yield own[0] | {key: sum(row.get(key) or 0 for row in own) for key in _LOADS.replace("?", "").split()}


def _if_worked(rows: list[Row]) -> list[Row]:
    return [row for row in rows if row["worked"]]


_LOADS = _in_both_units(*ACTIONS)
missing_input = unless_given("variant.footings", msg("the file has no foundations."))
base_load_table = View(
    footings.take_down,
    msg("Characteristic loads at the base of the footings"),
    f"footing place {_LOADS}",
    arrange=_totals,
)
row_tables = View(
    footings.take_down,
    msg("Characteristic loads: {footing}"),
    f"load_from extent_m extent_m2 g_kN_m2? q_kN_m2? {_LOADS} alpha_n {_in_both_units('reduced')}",
    apart="footing",
    sums=_in_both_units(*ACTIONS, "reduced").replace("?", ""),
    arrange=_if_worked,
)
combination_tables = View(
    footings.bearing_cases,
    msg("The worst combination for each leading action: {footing}"),
    f"soil? leading_action gamma_G {_in_both_units('V_d', 'H_d')} e_m? V_d_kPa R_d_kPa utilisation",
    apart="footing",
    arrange=_if_worked,
)
result_table = View(
    footings.foundations,
    msg("Bearing of all footings"),
    "name variant b_m V_d_kPa R_d_kPa utilisation status",
    arrange=lambda rows: sorted(rows, key=lambda row: [each["name"] for each in rows].index(row["name"])),
)


@each_variant("variant.roof")
def roof_steps(roof: Roof) -> list[Block]:
    return calculation(msg("Snow and wind on the plan area of the roof"), _weather(roof))


@each_variant("variant.drawn.roofs")
def drawn_roof_steps(roofs: tuple[DrawnRoof, ...]) -> Iterator[Block]:
    for roof in roofs:
        yield from calculation(msg("Snow and wind on the plan area: {name}", name=roof.name), _weather(roof))


def _weather(roof: Roof | DrawnRoof) -> Steps:
    steps = Steps(
        s_k=roof.s_k_kN_m2 or 0, beta=roof.pitch_deg or 0, q_b0=roof.q_b0_kN_m2 or 0, z=roof.ridge_height_m or 0
    )
    sliding = "min(1, max(0, (60 - beta) / 30)) * " if sliding_pitch(roof) else ""
    snow = "s" if roof.s_k_kN_m2 is None else f"s = 0.8 * {sliding}s_k"
    steps.add(msg("Snow"), snow, roof_snow(roof), "kN/m²", recalled("EN 1991-1-3, 5.3") if "=" in snow else "")
    wind = "w" if roof.c_pe is None else "w = 1.75 * q_b0 * (max(z, 10) / 10)**0.29 * max(c_pe, 0)"
    label = msg("Wind pressure in terrain III") if "=" in wind else msg("Wind pressure")
    steps.add(
        label, wind, roof_wind(roof), "kN/m²", recalled("ÖNORM B 1991-1-4") if "=" in wind else "", c_pe=roof.c_pe or 0
    )
    return steps


@each_variant("members.foundations")
def resistance_steps(results: dict[str, FoundationResult]) -> Iterator[Block]:
    for name, result in footings.worked(results).items():
        if result.governing.area > 0:
            yield from calculation(msg("Bearing resistance: {name}", name=name), _resistance(result))


def _resistance(result: FoundationResult) -> Steps:
    case, foundation, soil = result.governing, result.foundation, result.foundation.soil
    steps = Steps(
        phi=math.degrees(case.phi), c=case.c, b=foundation.width, t=foundation.depth, gamma_R=result.factors.gamma_R
    )
    steps.known |= {"gamma_1": soil.unit_weight_above_kN_m3, "gamma_2": case.gamma_below, "B_prime": case.short_side}
    if case.phi:
        steps.add(
            msg("Bearing factors"), "N_q = exp(pi * tan(phi)) * tan(deg(45) + phi / 2)**2", float(case.N.q), "", _SOURCE
        )
        steps.add(symbols(""), "N_gamma = (N_q - 1) * tan(phi)", float(case.N.gamma))
        if case.c:
            steps.add(symbols(""), "N_c = (N_q - 1) / tan(phi)", float(case.N.c))
        depth = "d_s = b * cos(phi) / (2 * cos(deg(45) + phi / 2)) * exp((45 + phi / 2) * pi / 180 * tan(phi))"
        side = min(foundation.width, foundation.length or math.inf)
        steps.add(msg("Depth of the failure surface"), depth, result.failure_depth, "m", _SOURCE, b=side)
    else:
        steps.add(
            msg("Bearing factor without friction"), "N_c = pi + 2", float(case.N.c), "", recalled("EN 1997-1, D.3")
        )
    _add_soil_weights(steps, result)
    _add_footprint(steps, result)
    # Without friction the soil weight has no term, and N_q is 1.
    terms = {"gamma": "gamma_2 * B_prime * N_gamma", "q": "q * N_q"} if case.phi else {"q": "q"}
    terms |= {"c": "c * N_c"} if case.c else {}
    for term in terms:
        factor = float(getattr(case.shape, term) * getattr(case.inclination, term))
        if factor != 1:
            terms[term] += f" * f_{term}"
            values = {f"s_{term}": getattr(case.shape, term), f"i_{term}": getattr(case.inclination, term)}
            given = foundation.term_factors is not None
            label = msg("Factor, as given") if given else msg("Shape and inclination")
            formula = f"f_{term}" if given else f"f_{term} = s_{term} * i_{term}"
            steps.add(label, formula, factor, "", "" if given else recalled("EN 1997-1, D.3, D.4"), **values)
    steps.add(msg("Characteristic resistance"), "R_k = " + " + ".join(terms.values()), case.R_k, "kPa", _SOURCE)
    steps.add(msg("Design resistance"), "R_d = R_k / gamma_R", case.R_d, "kPa", "EN 1997-1, 6.5.2")
    return steps


def _add_soil_weights(steps: Steps, result: FoundationResult) -> None:
    case, soil = result.governing, result.foundation.soil
    if not (case.drained and soil.groundwater_depth_m is not None):
        steps.add(msg("Surcharge"), "q = gamma_1 * t", case.overburden, "kPa")
        return
    steps.known |= {
        "d_w": soil.groundwater_depth_m,
        "gamma_prime": soil.buoyant_unit_weight_kN_m3 or 0,
        "gamma": soil.unit_weight_below_kN_m3,
    }
    flooded = soil.groundwater_depth_m < result.foundation.depth
    steps.add(
        msg("Surcharge"),
        "q = gamma_1 * d_w + gamma_prime * (t - d_w)" if flooded else "q = gamma_1 * t",
        case.overburden,
        "kPa",
    )
    if case.phi:
        mean = "gamma_prime" if flooded else "gamma_prime + (gamma - gamma_prime) * min(1, (d_w - t) / d_s)"
        steps.add(msg("Unit weight below the base, with groundwater"), f"gamma_2 = {mean}", case.gamma_below, "kN/m³")


def _add_footprint(steps: Steps, result: FoundationResult) -> None:
    case, foundation, annex = result.governing, result.foundation, recalled("EN 1997-1, D.3, D.4")
    steps.known |= {
        "b": foundation.width,
        "e": case.eccentricity,
        "H_d": case.combination.H_d,
        "V_d": case.combination.V_d,
    }
    loads, across = case.combination, "H_b" if case.combination.H_along else "H_d"
    steps.known |= {"H_b": loads.H_across, "H_l": loads.H_along, "h": foundation.horizontal_lever}
    if loads.H_along:
        steps.add(msg("Horizontal load"), "H_d = sqrt(H_b**2 + H_l**2)", loads.H_d, "kN")
    if loads.H_across and foundation.horizontal_lever:
        steps.add(
            msg("Eccentricity"), f"e = e_0 + {across} * h / V_d", case.eccentricity, "m", e_0=foundation.eccentricity
        )
    if loads.H_along and foundation.horizontal_lever:
        steps.add(
            msg("Eccentricity"),
            "e_l = e_0 + H_l * h / V_d",
            case.eccentricity_along,
            "m",
            e_0=foundation.eccentricity_along,
        )
    if case.length:
        steps.known |= {"l": foundation.length or 0, "e_l": case.eccentricity_along}
        steps.add(msg("Effective area"), "A_prime = (b - 2 * e) * (l - 2 * e_l)", case.area, "m²", annex)
        steps.add(msg("Effective width"), "B_prime = min(b - 2 * e, l - 2 * e_l)", case.short_side, "m", annex)
    else:
        steps.known["A_prime"] = case.area
        steps.add(
            msg("Effective width"), "B_prime = b - 2 * e" if case.eccentricity else "B_prime = b", case.short_side, "m"
        )
    if foundation.term_factors:
        return
    if case.length and case.phi:
        steps.add(msg("Shape factors"), "s_gamma = 1 - 0.3 * B_prime**2 / A_prime", float(case.shape.gamma), "", annex)
        steps.add(symbols(""), "s_q = 1 + B_prime**2 / A_prime * sin(phi)", float(case.shape.q))
    if case.length and case.c:
        steps.add(
            symbols("") if case.phi else msg("Shape factor"),
            "s_c = (s_q * N_q - 1) / (N_q - 1)" if case.phi else "s_c = 1 + 0.2 * B_prime**2 / A_prime",
            float(case.shape.c),
        )
    if case.combination.H_d and case.inclination.q:
        _add_inclination(steps, case)


def _add_inclination(steps: Steps, case: BearingCase) -> None:
    annex, factors = recalled("EN 1997-1, D.3, D.4"), case.inclination
    if not case.phi:
        steps.add(
            msg("Inclination factor"), "i_c = 0.5 * (1 + sqrt(1 - H_d / (A_prime * c)))", float(factors.c), "", annex
        )
        return
    upright = "(1 - H_d / (V_d + A_prime * c / tan(phi)))" if case.c else "(1 - H_d / V_d)"
    steps.known["m"] = case.exponent
    steps.add(msg("Inclination factors"), f"i_q = {upright}**m", float(factors.q), "", annex)
    steps.add(symbols(""), f"i_gamma = {upright}**(m + 1)", float(factors.gamma))
    if case.c:
        steps.add(symbols(""), "i_c = max(0, i_q - (1 - i_q) / (N_c * tan(phi)))", float(factors.c))


@each_variant("members.foundations")
def section_figures(results: dict[str, FoundationResult]) -> Iterator[Block]:
    for name, result in footings.worked(results).items():
        footing, soil = result.foundation, result.foundation.soil
        side = min(footing.width, footing.length or math.inf)
        height = footing.height or max(0.6 * footing.depth, 0.3)
        data = sections.Footing(
            side, footing.depth, height, result.cases[0].phi, soil.groundwater_depth_m, soil.next_layer_below_base_m
        )
        yield Figure(msg("Footing and failure surface: {name}", name=name), sections.footing_section, data)


@each_variant("members.foundations")
def utilisation_steps(results: dict[str, FoundationResult]) -> Iterator[Block]:
    for name, result in footings.worked(results).items():
        case, loads = result.governing, result.governing.combination
        steps = Steps(
            gamma_G=loads.gamma_G,
            gamma_Q=result.factors.gamma_Q,
            G=loads.G,
            R_d=case.R_d,
            A_prime=case.area,
            B_prime=case.width,
        )
        terms = []
        for action, psi, load in zip(VARIABLE, loads.psi, loads.variable, strict=True):
            steps.known[_LETTERS[action]] = load
            terms += [_LETTERS[action] if psi == 1 else f"{psi} * {_LETTERS[action]}"] if psi and load else []
        formula = "V_d = gamma_G * G" + (f" + gamma_Q * ({' + '.join(terms)})" if terms else "")
        steps.add(msg("Design load"), formula, loads.V_d, "kN" if case.length else "kN/m", "EN 1990, (6.10)")
        if math.isfinite(case.utilisation):
            steps.add(
                msg("Base pressure"), f"sigma_d = V_d / {'A' if case.length else 'B'}_prime", case.pressure, "kPa"
            )
            steps.add(msg("Utilisation"), "eta = sigma_d / R_d", case.utilisation, "", "EN 1997-1, 6.5.2")
        else:
            steps.add(msg("The load is too far off centre or too inclined to leave any resistance"), "eta", math.inf)
        yield from calculation(msg("Bearing check: {name}", name=name), steps)
        yield from notices(result.notes)
