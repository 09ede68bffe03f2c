"""Results as plain data, in the units that their keys name. What is infinite or undefined is None."""

from collections.abc import Mapping
from typing import Any

from quakebook.analysis.earthquake import DirectionResult, Earthquake
from quakebook.analysis.foundations import FoundationResult
from quakebook.analysis.notes import finite
from quakebook.analysis.requirement import Requirement
from quakebook.analysis.result import VariantResult
from quakebook.analysis.rocking import RockingResult
from quakebook.analysis.slabs import SlabResult
from quakebook.analysis.systems import Pushover
from quakebook.analysis.verdict import Check
from quakebook.analysis.walls import WallCapacity
from quakebook.formulas.arrays import M2_PER_CM2
from quakebook.structure.building import Building
from quakebook.structure.given import ACTIONS, IDEALISATIONS
from quakebook.structure.model import Structure
from quakebook.version import __version__

RESULT_FORMAT = 1
Data = dict[str, Any]


def results_dict(building: Building, variants: Mapping[str, VariantResult]) -> Data:
    document = building.document
    return {
        "format": RESULT_FORMAT,
        "quakebook_version": __version__,
        "name": building.name,
        "input_sha256": document.sha256,
        "input_remarks": [str(remark.message) for remark in document.remarks],
        "variants": {name: _variant(result) for name, result in variants.items()},
    }


def _variant(result: VariantResult) -> Data:
    earthquake, requirement = result.earthquake, result.requirement
    walls: Data = {}
    for pattern, capacities in result.capacities.items():
        for wall in capacities:
            walls.setdefault(wall.name, {})[pattern] = _wall(wall)
    statuses = {check.name: check.status for check in result.checks if check.kind == "rocking"}
    return (
        {
            "status": result.status,
            "governing": _check(result.governing) if result.governing else None,
            "model": result.variant.model,
            "alpha": result.alpha,
            "alpha_required": requirement.alpha,
            "earthquake_status": result.checks[0].status,
            "alpha_by_idealisation": _by_idealisation(earthquake) if earthquake else None,
            "checks": [_check(check) for check in result.checks],
            "warnings": [{"code": note.code, "text": str(note.message)} for note in result.notes],
            "total_mass_t": result.masses.total if result.masses.levels else None,
            "levels": {level.name: {"z_m": level.z, "mass_t": level.mass} for level in result.masses.levels},
            "patterns": {
                name: {"m_star_t": pattern.m_star, "gamma": pattern.gamma, "H0_m": pattern.H0}
                for name, pattern in result.patterns.items()
            },
            "mass_shares": dict(result.gravity.shares) if result.gravity else {},
            "walls": walls,
            "directions": _directions(earthquake) if earthquake else {},
            "limit_states": {
                state: {"alpha": each.alpha, "directions": _directions(each)}
                for state, each in result.limit_states.items()
                if state != "SD"
            },
            "requirement": _requirement(requirement),
            "rocking": {name: {**_rocking(pier), "status": statuses[name]} for name, pier in result.rocking.items()},
            "foundations": {name: _foundation(each) for name, each in result.foundations.items()},
            "slabs": {name: _slab(each) for name, each in result.slabs.items()},
        }
        | _drawn(result.variant)
        | {key: each.to_dict() for key, each in result.further.items()}
    )


def _drawn(variant: Structure) -> Data:
    if variant.drawn is None:
        return {}
    from quakebook.analysis.serialise_drawn import drawn_results  # It brings shapely.

    return drawn_results(variant.drawn)


def _check(check: Check) -> Data:
    return {
        "check": check.kind,
        "name": check.name,
        "status": check.status,
        "utilisation": finite(check.utilisation),
    }


def _wall(wall: WallCapacity) -> Data:
    section = wall.section
    return {
        "V_Rd_kN": wall.V_Rd,
        "k_kN_m": wall.k,
        "d_y_mm": 1000 * wall.d_y,
        "d_u_mm": 1000 * wall.d_u,
        "failure": wall.failure,
        "N_kN": wall.N,
        "V_f_kN": section.V_f / section.shear_share,
        "V_s_kN": section.V_s / section.shear_share,
        "compressed_length_m": section.compressed_length,
    }


def _by_idealisation(result: Earthquake | DirectionResult | Pushover) -> Data:
    return {name: result.alpha_by(name) for name in IDEALISATIONS}


def _directions(earthquake: Earthquake) -> Data:
    return {
        name: {**pushover_dict(direction.governing), **_direction_lists(direction)}
        for name, direction in earthquake.directions.items()
    }


def _direction_lists(direction: DirectionResult) -> Data:
    unknown = direction.governing.fault == "not converged"
    return {
        "alpha": None if unknown else direction.alpha,  # The least, where the governing one only ties with it.
        "alpha_by_idealisation": None if unknown else _by_idealisation(direction),
        "outside_method": any(pushover.outside_method for pushover in direction.pushovers),
        "alpha_hand_method": min((system.alpha for system in direction.systems), default=None),
        "systems": [pushover_dict(system) for system in direction.systems],
    } | ({} if direction.by_hand else {"analyses": [_analysis(pushover) for pushover in direction.pushovers]})


def _analysis(pushover: Pushover) -> Data:
    return {"sign": pushover.sign, "eccentricity": pushover.eccentricity} | pushover_dict(pushover) | pushover.details()


def pushover_dict(pushover: Pushover) -> Data:
    oscillator, unknown = pushover.oscillator, pushover.fault == "not converged"
    return {
        "alpha": None if unknown else pushover.alpha,
        "a_g_max_m_s2": oscillator.a_g_max if oscillator else None if unknown else 0.0,
        "fault": pushover.fault,
        "T_star_s": oscillator.T_star if oscillator else None,
        "line": pushover.line,
        "pattern": pushover.pattern.name,
        "governing_element": pushover.governing,
        "F_y_kN": oscillator.F_y if oscillator else None,
        "d_y_mm": 1000 * oscillator.d_y if oscillator else None,
        "d_u_mm": 1000 * oscillator.d_u if oscillator else None,
        "theta": pushover.theta if oscillator else None,
        "outside_method": pushover.outside_method,
        "alpha_by_idealisation": None if unknown else _by_idealisation(pushover),
    }


def _requirement(requirement: Requirement) -> Data:
    keys = (
        "consequence_class",
        "alpha_min",
        "alpha_existing",
        "persons",
        "added_persons",
        "alpha_1",
        "alpha_1_from",
        "alpha_4",
    )
    return {"at_least": requirement.lowest, "at_most": requirement.highest} | {
        key: getattr(requirement, key) for key in keys
    }


def _rocking(result: RockingResult) -> Data:
    return {"alpha": result.alpha, "a_e_m_s2": result.a_e, "a_d_m_s2": result.a_d}


def _foundation(result: FoundationResult) -> Data:
    case, unit = result.governing, "kN" if result.foundation.length else "kN_m"
    return {
        "status": result.status,
        "utilisation": finite(case.utilisation),
        "R_k_kPa": case.R_k,
        "R_d_kPa": case.R_d,
        "V_d_kPa": finite(case.pressure),
        "leading_action": case.combination.leading,
        "drained": case.drained,
        "failure_depth_m": result.failure_depth,
        "loads": {f"{action}_{unit}": result.take_down.total(action) for action in ACTIONS}
        | {f"imposed_reduced_{unit}": result.take_down.reduced_imposed},
    }


def _slab(result: SlabResult) -> Data:
    return {
        "status": result.status,
        "M_Ed_kNm": result.actions.M_Ed,
        "M_Rd_kNm": result.M_Rd,
        "bending_utilisation": result.bending_utilisation,
        "A_s_required_cm2": result.required.steel_area / M2_PER_CM2 if result.required else None,
        "neutral_axis_m": result.provided.x,
        "neutral_axis_in_web": result.axis_in_web,
        "V_Ed_kN": result.actions.V_Ed,
        "V_Rd_c_kN": result.V_Rd_c,
        "V_Rd_kN": result.V_Rd,
        "shear_utilisation": result.shear_utilisation,
    }
