"""What an engineer must be told about an α."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

from quakebook.analysis.earthquake import DirectionResult, Earthquake, hand_method
from quakebook.analysis.patterns import load_patterns
from quakebook.analysis.systems import LONGEST_PERIOD, MOST_ELASTIC_THETA, MOST_H0_OVER_H, Pushover
from quakebook.analysis.walls import wall_capacities
from quakebook.formulas.wall import CRUSHING_RATIO
from quakebook.messages import Message, Note, msg, some
from quakebook.structure.masses import Masses
from quakebook.structure.model import Structure
from quakebook.structure.walls import Gravity

NOTICEABLE_THETA = 0.1


def earthquake_notes(variant: Structure, result: Earthquake) -> Iterator[Note]:
    walls = [wall for system in result.systems for wall in system.walls if variant.model == "cantilevers"]
    if crushed := [wall.name for wall in walls if wall.failure == "crushed"]:
        message = msg("Crushed by the axial force alone (ν ≥ 1/1.15): {walls}. The check fails.", walls=some(crushed))
        yield Note("crushed_wall", message)
    if squeezed := [wall.name for wall in walls if CRUSHING_RATIO / 2 < wall.section.nu < CRUSHING_RATIO]:
        message = msg(
            "The axial force of {walls} is so high (ν over 0.43) that more of it weakens the wall. "
            "Such a wall fails brittly, and its drift limit in flexure is doubtful.",
            walls=some(squeezed),
        )
        yield Note("high_axial_load", message)
    if upper := [wall.name for wall in walls if wall.section.storey]:
        message = msg(
            "A thinner or weaker upper storey fails before the foot of {walls}. The drift would gather there, "
            "so a limit taken over the full height may be too generous.",
            walls=some(upper),
        )
        yield Note("upper_storey_governs", message)
    for direction in result.directions.values():
        yield from _fault_notes(direction, variant)
        yield from _range_notes(direction)
        yield from _flexure_notes(direction, variant.factors.shear_drift)
        yield from _strength_notes(direction, variant.factors.q_u_warning)
        if direction.governing.curve:
            yield from _governing_notes(direction)
    yield from _height_notes(result.governing)
    if result.action.a_gR < 0.35:
        message = msg("a_gR = {a:g} m/s² is very low. Check that it is not a fraction of g.", a=result.action.a_gR)
        yield Note("low_seismicity", message)


def _where(direction: DirectionResult, holds: Callable[[Pushover], bool]) -> Message | None:
    found = [pushover for pushover in direction.pushovers if holds(pushover)]
    if lines := [pushover.line for pushover in found if pushover.line and pushover.share != 1]:
        return msg("Direction {direction}, line {lines}", direction=direction.direction, lines=some(lines))
    return msg("Direction {direction}", direction=direction.direction) if found else None


def _fault_notes(direction: DirectionResult, variant: Structure) -> Iterator[Note]:
    if where := _where(direction, lambda one: one.fault == "unstable"):
        yield Note(
            "no_torsional_resistance",
            msg("{where}: the walls cannot keep the floor from turning. The check fails.", where=where),
        )
    if where := _where(direction, lambda one: one.fault == "not converged"):
        message = msg(
            "{where}: {count} of the analyses did not converge. They give no capacity, so α may be too high.",
            where=where,
            count=sum(one.fault == "not converged" for one in direction.pushovers),
        )
        yield Note("not_converged", message)
    if variant.model == "equivalent_frame" and (
        broken := [one.governing for one in direction.pushovers if one.fault == "crushed"]
    ):
        message = msg("A pier or a beam of {walls} fails under gravity alone. The check fails.", walls=some(broken))
        yield Note("fails_under_gravity", message)


def _range_notes(direction: DirectionResult) -> Iterator[Note]:
    pushovers = direction.pushovers
    if where := _where(direction, lambda one: one.T_star > LONGEST_PERIOD):
        message = msg(
            "{where}: T* reaches {T:.2f} s, beyond the 4 s at which the spectrum ends. α is outside the method.",
            where=where,
            T=max(one.T_star for one in pushovers),
        )
        yield Note("period_over_4_s", message)
    if where := _where(direction, lambda one: one.elastic_theta > MOST_ELASTIC_THETA):
        message = msg(
            "{where}: P/(Σk·H) reaches {ratio:.2f}, over 0.3: the walls are too soft for the weight that they brace. "
            "α is outside the method.",
            where=where,
            ratio=max(one.elastic_theta for one in pushovers),
        )
        yield Note("too_soft", message)
    if where := _where(direction, lambda one: one.capped):
        message = msg(
            "{where}: d_u is cut to d_θ, where second-order effects reach their limit. "
            "This cap is quakebook's own, after EN 1998-1, 4.4.2.2.",
            where=where,
        )
        yield Note("stability_cap", message)
    if where := _where(direction, lambda one: one.theta > NOTICEABLE_THETA):
        message = msg(
            "{where}: θ = P·d_u/(F_y·H) reaches {theta:.2f}, over 0.1. Second-order effects matter, "
            "and α does not include them.",
            where=where,
            theta=max(one.theta for one in pushovers),
        )
        yield Note("second_order", message)
    if where := _where(direction, lambda one: one.T_star > one.action.shape.T_D):
        message = msg(
            "{where}: T* reaches {T:.2f} s, beyond T_D. There the demand no longer depends on mass, stiffness "
            "or strength, so α says little about them.",
            where=where,
            T=max(one.T_star for one in pushovers),
        )
        yield Note("period_over_T_D", message)


def _flexure_notes(direction: DirectionResult, shear_drift: float) -> Iterator[Note]:
    def sways_far(one: Pushover) -> bool:
        return one.curve is not None and one.curve.d_u > 2 * shear_drift * one.pattern.H

    if where := _where(direction, sways_far):
        message = msg(
            "{where}: α rests on more than twice the drift allowed in shear, as only walls in flexure can give. "
            "Shorter walls can then seem safer than longer ones.",
            where=where,
        )
        yield Note("large_flexural_drift", message)


def _strength_notes(direction: DirectionResult, limit: float) -> Iterator[Note]:
    """N2 alone lets any strength pass, as long as the displacement capacity is there."""
    oscillators = [one.oscillator for one in direction.pushovers if one.oscillator]
    q_u = max((each.trial(each.action.a_g).q_u for each in oscillators), default=0)
    if q_u > limit and limit / q_u < direction.alpha:
        message = msg(
            "Direction {direction}: at the site's a_g, the elastic force is up to q_u = {q_u:.2f} times the strength. "
            "α sets no limit to that. With q_u limited to {limit:g} †, it would be {alpha:.2f}.",
            direction=direction.direction,
            q_u=q_u,
            limit=limit,
            alpha=limit / q_u,
        )
        yield Note("low_strength", message)


def _governing_notes(direction: DirectionResult) -> Iterator[Note]:
    governing = direction.governing
    if governing.governing_is_elastic:
        message = msg(
            "Direction {direction}: the governing wall {wall} is still elastic at d_u. "
            "The displacement limit, not its strength, ends the curve.",
            direction=direction.direction,
            wall=governing.governing,
        )
        yield Note("elastic_at_d_u", message)
    energy, initial = direction.alpha_by("equal_energy"), direction.alpha_by("initial_stiffness")
    if abs(energy - initial) >= 0.005:
        message = msg(
            "Direction {direction}: α depends on the idealisation. It is {energy:.2f} by equal energy (EN 1998-1, B.3) "
            "and {initial:.2f} by the initial stiffness (Krakora 2014).",
            direction=direction.direction,
            energy=energy,
            initial=initial,
        )
        yield Note("idealisation", message)


def _height_notes(governing: Pushover) -> Iterator[Note]:
    linear = load_patterns(governing.pattern.masses)["linear"]
    if linear.H0 > MOST_H0_OVER_H * linear.H:
        message = msg("The attic is so heavy or high that H_0 is over 1.5·H. α is outside the method.")
        yield Note("attic_too_heavy", message)
    levels = linear.masses.levels
    attic = sum(level.mass for level in levels if level.storey.attic)
    if attic > max(level.mass for level in levels if not level.storey.attic):
        message = msg("The attic is heavier than any masonry storey, but is modelled as a mass that only rides on top.")
        yield Note("attic_not_light", message)


DRIFT_READING = Note(
    "drift_over_full_height",
    msg("The drift limit is applied to the full height H, as Krakora 2014 reads it. EN 1998-3 words it per storey."),
)


def mass_gain_notes(
    variant: Structure, gravity: Gravity, result: Earthquake, masses_before: Masses, gravity_before: Gravity
) -> Iterator[Note]:
    """Compare with the variant's own walls under the existing masses and axial forces."""
    before = gravity_before.walls
    loads = {
        name: replace(load, N=before[name].N[: len(load.N)] if name in before else load.N[: len(masses_before.levels)])
        for name, load in gravity.walls.items()
    }
    unloaded = replace(gravity, walls=loads)
    lighter = hand_method(variant, unloaded, wall_capacities(variant, load_patterns(masses_before), unloaded))
    for name, direction in result.directions.items():
        without = lighter.directions[name].alpha if lighter else math.inf
        yield from gain_note(
            name, without, min(one.alpha for one in direction.systems if one.pattern.direction is None)
        )


def gain_note(direction: str, without: float, alpha: float) -> Iterator[Note]:
    if alpha > without * (1 + 1e-6):
        message = msg(
            "Direction {direction}: the added mass raises α from {without:.3f} to {alpha:.3f}. "
            "That is an effect of the method; do not count it as a gain in safety.",
            direction=direction,
            without=without,
            alpha=alpha,
        )
        yield Note("gain_from_mass", message)
