"""What an engineer must be told about an α."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

from quakebook.analysis.earthquake.alpha import DirectionResult, Earthquake, hand_method
from quakebook.analysis.earthquake.models import given_curves
from quakebook.analysis.earthquake.patterns import load_patterns
from quakebook.analysis.earthquake.systems import LONGEST_PERIOD, MOST_ELASTIC_THETA, MOST_H0_OVER_H, Pushover
from quakebook.analysis.earthquake.walls import wall_capacities
from quakebook.formulas.wall import CRUSHING_RATIO
from quakebook.messages import Message, Note, msg, some, warning
from quakebook.structure.model import Structure
from quakebook.structure.site import LimitState

NOTICEABLE_THETA = 0.1


def earthquake_notes(variant: Structure, results: dict[LimitState, Earthquake]) -> Iterator[Note]:
    if "SD" in results:
        yield from (*_result_notes(variant, results["SD"]), *_model_notes(variant))
    for state, each in results.items():
        if state != "SD" and each.alpha < 1:
            yield warning(
                "limit_state_short",
                "At the limit state {state}, α is only {alpha:.3f}. The verdict is for SD alone.",
                state=state,
                alpha=each.alpha,
            )


def _result_notes(variant: Structure, result: Earthquake) -> Iterator[Note]:
    walls = [wall for system in result.systems for wall in system.walls if variant.model == "cantilevers"]
    if crushed := [wall.name for wall in walls if wall.failure == "crushed"]:
        yield warning(
            "crushed_wall",
            "Crushed by the axial force alone (ν ≥ 1/1.15): {walls}. The check fails.",
            walls=some(crushed),
        )
    if squeezed := [wall.name for wall in walls if CRUSHING_RATIO / 2 < wall.section.nu < CRUSHING_RATIO]:
        yield warning(
            "high_axial_load",
            "The axial force of {walls} is so high (ν over 0.43) that more of it weakens the wall. "
            "Such a wall fails brittly, and its drift limit in flexure is doubtful.",
            walls=some(squeezed),
        )
    if upper := [wall.name for wall in walls if wall.section.storey]:
        yield warning(
            "upper_storey_governs",
            "A thinner or weaker upper storey fails before the foot of {walls}. The drift would gather there, "
            "so a limit taken over the full height may be too generous.",
            walls=some(upper),
        )
    for direction in result.directions.values():
        yield from _fault_notes(direction, variant)
        yield from _range_notes(direction)
        yield from _flexure_notes(direction, variant.factors.shear_drift)
        yield from _strength_notes(direction, variant.factors.q_u_warning)
        if direction.governing.curve:
            yield from _governing_notes(direction)
    yield from _height_notes(result.governing)
    if result.action.a_gR < 0.35:
        yield warning(
            "low_seismicity",
            "a_gR = {a:g} m/s² is very low. Check that it is not a fraction of g.",
            a=result.action.a_gR,
        )


def _where(direction: DirectionResult, holds: Callable[[Pushover], bool]) -> Message | None:
    found = [pushover for pushover in direction.pushovers if holds(pushover)]
    if lines := [pushover.line for pushover in found if pushover.line and pushover.share != 1]:
        return msg("Direction {direction}, line {lines}", direction=direction.direction, lines=some(lines))
    return msg("Direction {direction}", direction=direction.direction) if found else None


def _fault_notes(direction: DirectionResult, variant: Structure) -> Iterator[Note]:
    if where := _where(direction, lambda one: one.fault == "unstable"):
        yield warning(
            "no_torsional_resistance",
            "{where}: the walls cannot keep the floor from turning. The check fails.",
            where=where,
        )
    if where := _where(direction, lambda one: one.fault == "not converged"):
        yield warning(
            "not_converged",
            "{where}: {count} of the analyses did not converge. They give no capacity, so α may be too high.",
            where=where,
            count=sum(one.fault == "not converged" for one in direction.pushovers),
        )
    if variant.model == "equivalent_frame" and (
        broken := [one.governing for one in direction.pushovers if one.fault == "crushed"]
    ):
        yield warning(
            "fails_under_gravity",
            "A pier or a beam of {walls} fails under gravity alone. The check fails.",
            walls=some(broken),
        )


def _range_notes(direction: DirectionResult) -> Iterator[Note]:
    pushovers = direction.pushovers
    if where := _where(direction, lambda one: one.T_star > LONGEST_PERIOD):
        yield warning(
            "period_over_4_s",
            "{where}: T* reaches {T:.2f} s, beyond the 4 s at which the spectrum ends. α is outside the method.",
            where=where,
            T=max(one.T_star for one in pushovers),
        )
    if where := _where(direction, lambda one: one.elastic_theta > MOST_ELASTIC_THETA):
        yield warning(
            "too_soft",
            "{where}: P/(Σk·H) reaches {ratio:.2f}, over 0.3: the walls are too soft for the weight that they brace. "
            "α is outside the method.",
            where=where,
            ratio=max(one.elastic_theta for one in pushovers),
        )
    if where := _where(direction, lambda one: one.capped):
        yield warning(
            "stability_cap",
            "{where}: d_u is cut to d_θ, where second-order effects reach their limit. "
            "This cap is quakebook's own, after EN 1998-1, 4.4.2.2.",
            where=where,
        )
    if where := _where(direction, lambda one: one.theta > NOTICEABLE_THETA):
        yield warning(
            "second_order",
            "{where}: θ = P·d_u/(F_y·H) reaches {theta:.2f}, over 0.1. Second-order effects matter, "
            "and α does not include them.",
            where=where,
            theta=max(one.theta for one in pushovers),
        )
    if where := _where(direction, lambda one: one.T_star > one.action.shape.T_D):
        yield warning(
            "period_over_T_D",
            "{where}: T* reaches {T:.2f} s, beyond T_D. There the demand no longer depends on mass, stiffness "
            "or strength, so α says little about them.",
            where=where,
            T=max(one.T_star for one in pushovers),
        )


def _flexure_notes(direction: DirectionResult, shear_drift: float) -> Iterator[Note]:
    def sways_far(one: Pushover) -> bool:
        return one.curve is not None and one.curve.d_u > 2 * shear_drift * one.pattern.H

    if where := _where(direction, sways_far):
        yield warning(
            "large_flexural_drift",
            "{where}: α rests on more than twice the drift allowed in shear, as only walls in flexure can give. "
            "Shorter walls can then seem safer than longer ones.",
            where=where,
        )


def _strength_notes(direction: DirectionResult, limit: float) -> Iterator[Note]:
    """N2 alone lets any strength pass, as long as the displacement capacity is there."""
    oscillators = [one.oscillator for one in direction.pushovers if one.oscillator]
    q_u = max((each.trial(each.action.a_g).q_u for each in oscillators), default=0)
    if q_u > limit and limit / q_u < direction.alpha:
        yield warning(
            "low_strength",
            "Direction {direction}: at the site's a_g, the elastic force is up to q_u = {q_u:.2f} times the strength. "
            "α sets no limit to that. With q_u limited to {limit:g} †, it would be {alpha:.2f}.",
            direction=direction.direction,
            q_u=q_u,
            limit=limit,
            alpha=limit / q_u,
        )


def _governing_notes(direction: DirectionResult) -> Iterator[Note]:
    governing = direction.governing
    if governing.governing_is_elastic:
        yield warning(
            "elastic_at_d_u",
            "Direction {direction}: the governing wall {wall} is still elastic at d_u. "
            "The displacement limit, not its strength, ends the curve.",
            direction=direction.direction,
            wall=governing.governing,
        )
    energy, initial = direction.alpha_by("equal_energy"), direction.alpha_by("initial_stiffness")
    if abs(energy - initial) >= 0.005:
        yield warning(
            "idealisation",
            "Direction {direction}: α depends on the idealisation. It is {energy:.2f} by equal energy (EN 1998-1, B.3) "
            "and {initial:.2f} by the initial stiffness (Krakora 2014).",
            direction=direction.direction,
            energy=energy,
            initial=initial,
        )


def _height_notes(governing: Pushover) -> Iterator[Note]:
    linear = load_patterns(governing.pattern.masses)["linear"]
    if linear.H0 > MOST_H0_OVER_H * linear.H:
        yield warning(
            "attic_too_heavy", "The attic is so heavy or high that H_0 is over 1.5·H. α is outside the method."
        )
    levels = linear.masses.levels
    attic = sum(level.mass for level in levels if level.storey.attic)
    if attic > max(level.mass for level in levels if not level.storey.attic):
        yield warning(
            "attic_not_light",
            "The attic is heavier than any masonry storey, but is modelled as a mass that only rides on top.",
        )


def _model_notes(variant: Structure) -> Iterator[Note]:
    if variant.model == "cantilevers":
        yield warning(
            "drift_over_full_height",
            "The drift limit is applied to the full height H, as Krakora 2014 reads it. EN 1998-3 words it per storey.",
        )
    elif variant.model == "equivalent_frame":
        yield warning(
            "frame_rules_recalled",
            "The rules for meshing the frame and for its spandrels are recalled, and not verified against a standard.",
        )
        if any(wall.openings and (not wall.spandrels or wall.spandrels.kind == "link") for wall in variant.walls):
            yield warning(
                "spandrels_as_links",
                "Spandrels are taken as pinned links. That is not on the safe side: ties and ring beams make a wall "
                "stronger, but can end its curve sooner. Give those that exist.",
            )
        if flanged := [wall.name for wall in variant.walls if wall.flanges.width]:
            yield warning("flanges_left_out", "The frame leaves out the flanges of {walls}.", walls=some(flanged))
    else:
        yield warning(
            "curves_not_checked",
            "α rests on capacity curves from another program. quakebook does not check them, nor that they cover "
            "both signs, both patterns and torsion.",
        )
    if variant.capacity_curves and variant.model != "given_curves":
        yield warning(
            "curves_not_in_verdict",
            "The given curves reach α = {alpha:.3f}, but stay out of the verdict without `model: given_curves`.",
            alpha=min(one.alpha for one in given_curves(variant)),
        )
    if variant.spectrum:
        yield warning(
            "spectrum_not_in_pushover",
            "The pushover and its α use the spectrum of `site`. `spectrum` is for the further methods only.",
        )
    if variant.diaphragm == "rigid" and not variant.has_positions and variant.model != "given_curves":
        yield warning("torsion_not_checked", "Torsion was not checked: that needs the positions of the walls.")


def gain_notes(variant: Structure, result: Earthquake, before: Structure, earlier: Earthquake | None) -> Iterator[Note]:
    """Cantilevers are compared with the variant's own walls under the existing masses and axial forces."""
    if not (variant.gravity and before.gravity):
        return
    if variant.model == "cantilevers":
        old, levels = before.gravity.walls, len(before.masses.levels)
        loads = {
            name: replace(load, N=old[name].N[: len(load.N)] if name in old else load.N[:levels])
            for name, load in variant.gravity.walls.items()
        }
        unloaded = replace(variant.gravity, walls=loads)
        lighter = hand_method(variant, unloaded, wall_capacities(variant, load_patterns(before.masses), unloaded))
        for name, direction in result.directions.items():
            alpha = min(one.alpha for one in direction.systems if one.pattern.direction is None)
            yield from _gain(name, lighter.directions[name].alpha if lighter else math.inf, alpha)
    elif earlier and (variant.walls, variant.diaphragm) == (before.walls, before.diaphragm):
        for name, direction in result.directions.items():
            yield from _gain(name, earlier.directions[name].alpha, direction.alpha)


def _gain(direction: str, without: float, alpha: float) -> Iterator[Note]:
    if alpha > without * (1 + 1e-6):
        yield warning(
            "gain_from_mass",
            "Direction {direction}: the added mass raises α from {without:.3f} to {alpha:.3f}. "
            "That is an effect of the method; do not count it as a gain in safety.",
            direction=direction,
            without=without,
            alpha=alpha,
        )
