"""The footings of a drawn house under the earthquake, and their settlement under the load that a variant adds."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from quakebook.analysis.checks import Check
from quakebook.analysis.earthquake.torsion import PlanPushover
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
    """``added`` is the greatest pressure that the variant adds. Where it is least, it settles by ``least``."""

    added: float
    depth: float = 0.0
    factor: float = 0.0
    s: float = 0.0
    least: float = 0.0


class Shaken(NamedTuple):
    """N, H and M act at the base of the whole footing."""

    N: float
    H: float
    M: float
    R_h: float
    case: BearingCase

    @property
    def sliding(self) -> float:
        return self.H / self.R_h if self.R_h > 0 else math.inf if self.H else 0.0


class GroundResult(NamedTuple):
    """``shaken`` is the worst case for bearing, and ``slid`` for sliding. ``rotation`` is against its ``neighbour``."""

    loads: TakeDown
    factors: Factors
    shaken: Shaken | None
    slid: Shaken | None
    settlement: Settlement | None
    rotation: float = 0.0
    neighbour: str | None = None

    @property
    def utilisations(self) -> dict[str, float | None]:
        factors, settles = self.factors, self.settlement
        return {
            "sliding": self.slid and self.slid.sliding,
            "seismic bearing": self.shaken and self.shaken.case.utilisation,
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
    variant, factors = context.variant, context.variant.factors
    drawn, earlier = {name: each for name, each in variant.footings.items() if each.strip}, context.before or variant
    forces = _pier_forces(context) if drawn and variant.model == "cantilevers" else {}
    settled, found = {name: _settlement(each, earlier.footings.get(name)) for name, each in drawn.items()}, {}
    for name, each in drawn.items():
        # Another program's curve does not tell the forces.
        actions = _from_frame(context, each) if variant.skeleton else _from_cantilevers(each, forces) if forces else []
        cases = [_under_earthquake(each, *action, factors) for action in actions]
        bearing = max(cases, key=lambda case: case.case.utilisation, default=None)
        sliding = max(cases, key=lambda case: case.sliding, default=None)
        found[name] = GroundResult(each, factors, bearing, sliding, settled[name], *_rotation(each, settled))
    return found


def _at_rest(loads: TakeDown) -> float:
    assert loads.strip
    return loads.strip.total + loads.own_weight * (1.0 if loads.foundation.length else loads.strip.length)


def _from_frame(context: Context, loads: TakeDown) -> list[tuple[float, float, float]]:
    """N, H and M at its base. Of all states up to the required α, those in which one of them is worst."""
    frames, name = context.earthquake.frames if context.earthquake else (), loads.foundation.name
    if not (frames and loads.strip):
        return []
    a_g = context.requirement.highest * frames[0].action.a_g
    states = [each.up_to_demand(a_g, each.on_footings[name]) for each in frames if name in each.on_footings]
    added, H, M = np.vstack([np.zeros(3), *states]).T
    N, H, M = np.maximum(_at_rest(loads) + added, 1e-6), np.abs(H), np.abs(M + H * loads.strip.depth)
    left = np.maximum(1 - 2 * M / (N * loads.strip.length), 1e-9)
    worst = {
        int(each.round(9).argmax()) for each in (N, H / N, M / N, N / left, N / left / np.maximum(1 - H / N, 1e-3) ** 2)
    }
    return [(float(N[each]), float(H[each]), float(M[each])) for each in sorted(worst)]


def _pier_forces(context: Context) -> dict[str, list[tuple[float, float]]]:
    """Base shear and its height under each pattern, when the house is pushed as far as the required α asks."""
    found: dict[str, list[tuple[float, float]]] = {}
    earthquake = context.earthquake
    turning = (each for each in earthquake.pushovers if isinstance(each, PlanPushover)) if earthquake else ()
    for system in (*(earthquake.systems if earthquake else ()), *turning):
        one = system.oscillator
        d = one.trial(context.requirement.highest * one.action.a_g).needed if one else math.inf
        # The margin of the capacity curve is kept only for a floor that turns.
        d /= 1.0 if context.variant.diaphragm == "rigid" else system.action.displacement_factor
        alone = ((wall, min(wall.V_Rd, wall.k * d)) for wall in system.walls)
        for wall, V in system.shears_at(d) if isinstance(system, PlanPushover) else alone:
            found.setdefault(wall.name, []).append((V, system.pattern.H0))
    return found


def _from_cantilevers(
    loads: TakeDown, forces: dict[str, list[tuple[float, float]]]
) -> list[tuple[float, float, float]]:
    strip = loads.strip
    assert strip
    own = [[(share * V, H0) for V, H0 in forces[name]] for name, share in strip.piers if name in forces]
    H, M = (sum(max(V * (H0 + strip.depth) ** power for V, H0 in each) for each in own) for power in (0, 1))
    return [(_at_rest(loads), H, M)]


def _under_earthquake(loads: TakeDown, N: float, H: float, M: float, factors: Factors) -> Shaken:
    """A strip is one long pad under its wall."""
    assert loads.strip
    footing, H = loads.foundation, max(H, 1e-9 * M)
    pad = replace(footing, length=loads.strip.length, horizontal_lever=M / H if H else 0.0)
    combination = Combination(None, 1.0, (), N, (), N, 0.0, H)
    cases = [bearing_case(pad, combination, factors.gamma_R_seismic, *each) for each in strengths(footing.soil)]
    R_h = min(sliding_resistance(each, factors) for each in cases)
    return Shaken(N, H, M, R_h, max(cases, key=lambda each: each.utilisation))


def _settlement(now: TakeDown, then: TakeDown | None) -> Settlement | None:
    """The old house has finished settling. None without the stiffness of the soil."""
    footing, soil = now.foundation, now.foundation.soil
    assert now.strip
    area, lasting, before = _area(now), np.array(now.strip.lasting), np.zeros(1)
    if then and then.strip:
        # Only the soil that stays under it has carried the old load.
        before = np.interp(now.strip.places, then.strip.places, then.strip.lasting) * min(area / _area(then), 1.0)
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
    s = added * footing.width * factor / (soil.E_s_MPa * KPA_PER_MPA)
    return Settlement(added, depth, factor, s, s * max(float((lasting - before).min()) / area / added, 0.0))


def _area(loads: TakeDown) -> float:
    return loads.foundation.width * (loads.foundation.length or 1.0)


def _rotation(loads: TakeDown, settled: dict[str, Settlement | None]) -> tuple[float, str | None]:
    """The one that settles more answers for the difference."""
    own, neighbours = settled[loads.foundation.name], loads.strip.neighbours if loads.strip else ()
    others = ((name, far, other) for name, far in neighbours if (other := settled.get(name)))
    return max(
        (((own.s - o.least) / far, name) for name, far, o in others if own and own.s > o.least), default=(0.0, None)
    )


@table_of("members.ground")
def ground(results: Members[GroundResult]) -> Iterator[Row]:
    for name, each in results.items():
        settles, shaken = each.settlement, each.shaken
        yield {
            "name": name, "status": results.statuses[name], "N_Ed_kN": shaken and shaken.N,
            "H_d_kN": shaken and shaken.H, "M_Ed_kNm": shaken and shaken.M,
            "more": {"N_sliding_kN": each.slid and each.slid.N, "H_sliding_kN": each.slid and each.slid.H},
            "friction_angle_deg": each.loads.foundation.soil.friction_angle_deg,
            "added_kPa": settles and settles.added, "settlement_mm": settles and 1000 * settles.s,
            "rotation_permille": settles and 1000 * each.rotation, "neighbour": each.neighbour,
            **{f"eta_{kind.replace(' ', '_')}": eta for kind, eta in each.utilisations.items()},
        }  # fmt: skip


SUBJECT = Subject(
    "ground", 8, msg("sliding and settlement"), ("sliding", "seismic bearing", "settlement"), ground_checks
)
