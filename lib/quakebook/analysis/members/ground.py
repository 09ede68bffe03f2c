"""The footings of a drawn house under the earthquake, and their settlement under the load that a variant adds."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from quakebook.analysis.checks import Check
from quakebook.analysis.members import Context, Members, Subject
from quakebook.analysis.members.footings import BearingCase, Combination, bearing_case, sliding_resistance, strengths
from quakebook.analysis.rows import Row, table_of
from quakebook.formulas import bearing, settlement
from quakebook.formulas.arrays import KPA_PER_MPA
from quakebook.messages import msg
from quakebook.notes import Note, warning
from quakebook.structure.footings import TakeDown
from quakebook.structure.given import Factors

_DEPTHS = np.geomspace(0.01, 60, 240) - 0.01


class Settlement(NamedTuple):
    """``added`` is the pressure that the variant adds, where that is most."""

    added: float
    depth: float = 0.0
    factor: float = 0.0
    s: float = 0.0


class GroundResult(NamedTuple):
    """N, H and M act at the base of the whole footing. ``rotation`` is the greatest against its ``neighbour``."""

    loads: TakeDown
    factors: Factors
    N: float
    H: float
    M: float
    R_h: float
    case: BearingCase
    settlement: Settlement | None
    rotation: float = 0.0
    neighbour: str | None = None

    @property
    def utilisations(self) -> dict[str, float | None]:
        factors, settles = self.factors, self.settlement
        return {
            "sliding": self.H / self.R_h if self.R_h > 0 else math.inf if self.H else 0.0,
            "seismic bearing": self.case.utilisation,
            "settlement": settles
            and max(1000 * settles.s / factors.settlement_limit_mm, self.rotation / factors.rotation_limit),
        }

    @property
    def checks(self) -> tuple[Check, ...]:
        name = self.loads.foundation.name
        return tuple(
            Check(kind, name) if eta is None else Check.at(kind, name, eta) for kind, eta in self.utilisations.items()
        )

    @property
    def notes(self) -> tuple[Note, ...]:
        unknown = warning("no_soil_stiffness", "The settlement under the added load needs the stiffness of the soil.")
        return () if self.settlement else (unknown.asking("E_s_MPa"),)


def ground_checks(context: Context) -> dict[str, GroundResult]:
    drawn = {name: each for name, each in context.variant.footings.items() if each.strip}
    forces, earlier = (
        _pier_forces(context) if drawn else {},
        context.before.footings if context.before else context.variant.footings,
    )
    settled = {name: _settlement(each, earlier.get(name)) for name, each in drawn.items()}
    return {
        name: _with_rotation(_under_earthquake(each, forces, context.variant.factors), settled)
        for name, each in drawn.items()
    }


def _pier_forces(context: Context) -> dict[str, list[tuple[float, float]]]:
    """Base shear and its height under each pattern, when the house is pushed as far as the required α asks."""
    found: dict[str, list[tuple[float, float]]] = {}
    for system in context.earthquake.systems if context.earthquake else ():
        one = system.oscillator
        d = one.trial(context.requirement.highest * one.action.a_g).needed if one else math.inf
        # The margin of the capacity curve is kept only for a floor that turns.
        d /= 1.0 if context.variant.diaphragm == "rigid" else system.action.displacement_factor
        for wall in system.walls:
            found.setdefault(wall.name, []).append((min(wall.V_Rd, wall.k * d), system.pattern.H0))
    return found


def _under_earthquake(loads: TakeDown, forces: dict[str, list[tuple[float, float]]], factors: Factors) -> GroundResult:
    """A strip is one long pad under its wall."""
    footing, strip = loads.foundation, loads.strip
    assert strip
    N = strip.total + loads.own_weight * (1.0 if footing.length else strip.length)
    own = [forces[name] for name in strip.piers if name in forces]
    H, M = (sum(max(V * (H0 + strip.depth) ** power for V, H0 in each) for each in own) for power in (0, 1))
    pad = replace(footing, length=strip.length, horizontal_lever=M / H if H else 0.0)
    combination = Combination(None, 1.0, (), N, (), N, 0.0, H)
    cases = [bearing_case(pad, combination, factors.gamma_R_seismic, *each) for each in strengths(footing.soil)]
    R_h = min(sliding_resistance(each, factors) for each in cases)
    return GroundResult(loads, factors, N, H, M, R_h, max(cases, key=lambda each: each.utilisation), None)


def _settlement(now: TakeDown, then: TakeDown | None) -> Settlement | None:
    """The old house has finished settling. None without the stiffness of the soil."""
    footing, soil = now.foundation, now.foundation.soil
    assert now.strip
    area, lasting = footing.width * (footing.length or 1.0), np.array(now.strip.lasting)
    before = np.interp(now.strip.places, then.strip.places, then.strip.lasting) if then and then.strip else 0.0
    if (added := float((lasting - before).max()) / area) < 1e-6:
        return Settlement(0.0)
    if soil.E_s_MPa is None:
        return None
    # Without the water's depth, all soil is taken as buoyant.
    buoyant, water = (
        soil.buoyant_unit_weight_kN_m3 or max(soil.unit_weight_below_kN_m3 - 10, 4),
        soil.groundwater_depth_m or 0.0,
    )
    at_base = float(bearing.overburden(footing.depth, soil.unit_weight_above_kN_m3, buoyant, water))
    below = bearing.overburden(_DEPTHS, soil.unit_weight_below_kN_m3, buoyant, max(water - footing.depth, 0.0))
    pressure = max((float(lasting.max()) + now.own_weight) / area - at_base, added)
    depth, factor = settlement.depth_and_factor(footing.width, footing.length, pressure, _DEPTHS, at_base + below)
    return Settlement(added, depth, factor, added * footing.width * factor / (soil.E_s_MPa * KPA_PER_MPA))


def _with_rotation(result: GroundResult, settled: dict[str, Settlement | None]) -> GroundResult:
    """The one that settles more answers for the difference."""
    own, strip = settled[result.loads.foundation.name], result.loads.strip
    others = ((name, far, other) for name, far in (strip.neighbours if strip else ()) if (other := settled.get(name)))
    rotation, neighbour = max(
        (((own.s - other.s) / far, name) for name, far, other in others if own), default=(0.0, None)
    )
    return result._replace(settlement=own, rotation=max(rotation, 0.0), neighbour=neighbour if rotation > 0 else None)


@table_of("members.ground")
def ground(results: Members[GroundResult]) -> Iterator[Row]:
    for name, each in results.items():
        settles = each.settlement
        yield {
            "name": name, "status": results.statuses[name], "N_Ed_kN": each.N, "H_d_kN": each.H, "M_Ed_kNm": each.M,
            "added_kPa": settles and settles.added, "settlement_mm": settles and 1000 * settles.s,
            "rotation_permille": settles and 1000 * each.rotation, "neighbour": each.neighbour,
            **{f"eta_{kind.replace(' ', '_')}": eta for kind, eta in each.utilisations.items()},
        }  # fmt: skip


SUBJECT = Subject(
    "ground", 8, msg("sliding and settlement"), ("sliding", "seismic bearing", "settlement"), ground_checks
)
