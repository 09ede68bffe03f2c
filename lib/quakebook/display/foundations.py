"""Chapter 6: load take-down and bearing."""

import math
from collections.abc import Iterator, Mapping

from quakebook.analysis.foundations import VARIABLE, BearingCase, FoundationResult
from quakebook.building.schema.foundations import ACTIONS
from quakebook.building.schema.geometry import DrawnRoof
from quakebook.building.schema.site import Roof
from quakebook.display.blocks import (
    Block,
    Cell,
    Column,
    Figure,
    Verdict,
    calculation,
    each_variant,
    table,
    variant_name,
)
from quakebook.display.equation import Steps
from quakebook.display.figures import sections
from quakebook.display.text import symbols
from quakebook.display.vocabulary import RESULT, SUM, VARIANT, not_checked, notices, number, recalled, word
from quakebook.formulas.bearing import inclination_exponent
from quakebook.messages import msg
from quakebook.structure.building import Building
from quakebook.structure.footings import TakeDown
from quakebook.structure.model import Structure
from quakebook.structure.site import roof_snow, roof_wind

_SOURCE = symbols("Strasser 2016, 4.3")
_LETTERS = dict(zip(ACTIONS, "GQSW", strict=True))


def missing_input(building: Building) -> list[Block]:
    return not_checked((v.footings for v in building.variants.values()), msg("the file has no foundations."))


@each_variant
def roof_steps(roof: Roof) -> list[Block]:
    return calculation(msg("Snow and wind on the plan area of the roof"), _weather(roof))


@each_variant
def drawn_roof_steps(variant: Structure) -> Iterator[Block]:
    for roof in variant.drawn.roofs if variant.drawn else ():
        yield from calculation(msg("Snow and wind on the plan area: {name}", name=roof.name), _weather(roof))


def _weather(roof: Roof | DrawnRoof) -> Steps:
    steps = Steps(
        s_k=roof.s_k_kN_m2 or 0, beta=roof.pitch_deg or 0, q_b0=roof.q_b0_kN_m2 or 0, z=roof.ridge_height_m or 0
    )
    sliding = "min(1, max(0, (60 - beta) / 30)) * " if roof.sliding_pitch else ""
    snow = "s" if roof.s_k_kN_m2 is None else f"s = 0.8 * {sliding}s_k"
    steps.add(msg("Snow"), snow, roof_snow(roof), "kN/m²", recalled("EN 1991-1-3, 5.3") if "=" in snow else "")
    wind = "w" if roof.c_pe is None else "w = 1.75 * q_b0 * (max(z, 10) / 10)**0.29 * max(c_pe, 0)"
    label = msg("Wind pressure in terrain III") if "=" in wind else msg("Wind pressure")
    steps.add(
        label, wind, roof_wind(roof), "kN/m²", recalled("ÖNORM B 1991-1-4") if "=" in wind else "", c_pe=roof.c_pe or 0
    )
    return steps


@each_variant
def take_down_tables(take_downs: dict[str, TakeDown]) -> Iterator[Block]:
    for unit in ("kN/m", "kN"):
        columns = [Column(msg("footing")), Column(msg("place")), *(number(each, unit, 1) for each in "GQSW")]
        rows = [
            (name, loads.place, *(loads.total(action) or None for action in ACTIONS))
            for name, loads in take_downs.items()
            if loads.from_load_path and (unit == "kN") == bool(loads.foundation.length)
        ]
        yield from table(msg("Characteristic loads at the base of the footings"), columns, rows)
    yield from _row_by_row({name: loads for name, loads in take_downs.items() if not loads.from_load_path})


def _worked(results: dict[str, FoundationResult]) -> dict[str, FoundationResult]:
    """Those shown step by step: all that the file lists, and of a drawing the one that is used most."""
    drawn = [each for each in results.values() if each.take_down.from_load_path]
    worst = max(drawn, key=lambda each: round(each.utilisation, 9), default=None)
    return {name: each for name, each in results.items() if each is worst or not each.take_down.from_load_path}


def _row_by_row(take_downs: dict[str, TakeDown]) -> Iterator[Block]:
    for name, loads in take_downs.items():
        unit, extent = ("kN", "m²") if loads.foundation.length else ("kN/m", "m")
        columns = [
            Column(msg("load from")),
            Column(msg("extent"), extent, 3),
            number("g", "kN/m²"),
            number("q", "kN/m²"),
            *(number(letter, unit) for letter in _LETTERS.values()),
            number("α_n", "", 3),
            number("α_n·Q", unit),
        ]
        reduced = loads.reduced_imposed < loads.total("imposed")
        rows: list[list[Cell]] = [
            [
                row.name,
                row.extent,
                *(load / row.extent if load and row.extent else None for load in (row.permanent, row.imposed)),
                *(getattr(row, action) or None for action in ACTIONS),
                *((row.alpha_n, row.alpha_n * row.imposed) if reduced and row.imposed else (None, None)),
            ]
            for row in loads.rows
        ]
        totals = [loads.total(action) or None for action in ACTIONS]
        rows += (
            [[SUM, None, None, None, *totals, None, loads.reduced_imposed if reduced else None]]
            if len(rows) > 1
            else []
        )
        where = symbols("{name}, {place}", name=name, place=loads.place) if loads.place else name
        yield from table(msg("Characteristic loads: {name}", name=where), columns, rows, strong=[-1])


@each_variant
def combination_tables(results: dict[str, FoundationResult]) -> Iterator[Block]:
    for name, result in _worked(results).items():
        unit, governing = "kN" if result.foundation.length else "kN/m", result.governing
        both = len({case.drained for case in result.cases}) > 1
        worst: dict[tuple[bool, str | None], BearingCase] = {}
        for case in sorted(result.cases, key=lambda case: (case is governing, case.utilisation)):
            worst[case.drained, case.combination.leading] = case
        cases = [case for case in result.cases if any(case is kept for kept in worst.values())]
        columns = [
            Column(msg("soil")),
            Column(msg("leading action")),
            number("γ_G"),
            number("V_d", unit, 1),
            number("H_d", unit, 1),
            number("e", "m", 3),
            number("σ_d", "kPa", 1),
            number("R_d", "kPa", 1),
            number("η", "", 3),
        ]
        rows = [
            (
                (msg("drained") if case.drained else msg("undrained")) if both else None,
                word(case.combination.leading or "none"),
                case.combination.gamma_G,
                case.combination.V_d,
                case.combination.H_d or None,
                case.eccentricity or None,
                case.pressure,
                case.R_d,
                case.utilisation,
            )
            for case in cases
        ]
        strong = [index for index, case in enumerate(cases) if case is governing]
        yield from table(msg("The worst combination for each leading action: {name}", name=name), columns, rows, strong)


@each_variant
def resistance_steps(results: dict[str, FoundationResult]) -> Iterator[Block]:
    for name, result in _worked(results).items():
        if result.take_down.from_load_path:
            yield from _row_by_row({name: result.take_down})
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
    steps.add(msg("Design resistance"), "R_d = R_k / gamma_R", case.R_d, "kPa", symbols("EN 1997-1, 6.5.2"))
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
    if case.combination.H_d and foundation.horizontal_lever:
        values = {"e_0": foundation.eccentricity, "h": foundation.horizontal_lever}
        steps.add(msg("Eccentricity"), "e = e_0 + H_d * h / V_d", case.eccentricity, "m", **values)
    if case.length:
        steps.known |= {"l": foundation.length or 0, "e_l": foundation.eccentricity_along}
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
    steps.known["m"] = float(inclination_exponent(case.width / case.length if case.length else 0.0))
    steps.add(msg("Inclination factors"), f"i_q = {upright}**m", float(factors.q), "", annex)
    steps.add(symbols(""), f"i_gamma = {upright}**(m + 1)", float(factors.gamma))
    if case.c:
        steps.add(symbols(""), "i_c = max(0, i_q - (1 - i_q) / (N_c * tan(phi)))", float(factors.c))


@each_variant
def section_figures(results: dict[str, FoundationResult]) -> Iterator[Block]:
    for name, result in _worked(results).items():
        footing, soil = result.foundation, result.foundation.soil
        side = min(footing.width, footing.length or math.inf)
        height = footing.height or max(0.6 * footing.depth, 0.3)
        data = sections.Footing(
            side, footing.depth, height, result.cases[0].phi, soil.groundwater_depth_m, soil.next_layer_below_base_m
        )
        yield Figure(msg("Footing and failure surface: {name}", name=name), sections.footing_section, data)


@each_variant
def utilisation_steps(results: dict[str, FoundationResult]) -> Iterator[Block]:
    for name, result in _worked(results).items():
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
        steps.add(msg("Design load"), formula, loads.V_d, "kN" if case.length else "kN/m", symbols("EN 1990, (6.10)"))
        if math.isfinite(case.utilisation):
            steps.add(
                msg("Base pressure"), f"sigma_d = V_d / {'A' if case.length else 'B'}_prime", case.pressure, "kPa"
            )
            steps.add(msg("Utilisation"), "eta = sigma_d / R_d", case.utilisation, "", symbols("EN 1997-1, 6.5.2"))
        else:
            steps.add(msg("The load is too far off centre or too inclined to leave any resistance"), "eta", math.inf)
        yield from calculation(msg("Bearing check: {name}", name=name), steps)
        yield from notices(result.notes)


def result_table(results: Mapping[str, dict[str, FoundationResult]]) -> list[Block]:
    columns = [
        Column(msg("footing")),
        VARIANT,
        number("b", "m"),
        number("σ_d", "kPa", 1),
        number("R_d", "kPa", 1),
        number("η", "", 3),
        RESULT,
    ]
    rows = [
        (
            name,
            variant_name(variant),
            r.foundation.width,
            r.governing.pressure,
            r.governing.R_d,
            r.utilisation,
            Verdict(r.status),
        )
        for variant, own in results.items()
        for name, r in own.items()
    ]
    order = list(dict.fromkeys(row[0] for row in rows))
    return table(msg("Bearing of all footings"), columns, sorted(rows, key=lambda row: order.index(row[0])))
