"""What an engineer must be told about an α."""

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from quakebook.analysis.earthquake.alpha import DirectionResult, Earthquake
from quakebook.analysis.earthquake.patterns import load_patterns
from quakebook.analysis.earthquake.systems import LONGEST_PERIOD, MOST_ELASTIC_THETA, MOST_H0_OVER_H, Pushover
from quakebook.formulas.wall import CRUSHING_RATIO
from quakebook.messages import Message, msg, some
from quakebook.notes import Note, warning
from quakebook.structure.model import Structure
from quakebook.structure.site import LimitState

if TYPE_CHECKING:
    from quakebook.analysis.earthquake.frame.modes import FrameMode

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


def mode_notes(modes: "list[FrameMode]") -> Iterator[Note]:
    """The patterns push a house that sways. EN 1998-1, 4.3.3.4.2.7."""
    swaying = [each.T for each in modes if sum(each.shares) > each.turning]
    if modes and modes[0].turning > 0.5 and 1.1 * max(swaying, default=0.0) < modes[0].T:
        yield warning(
            "mode_turns",
            "The first mode turns the house more than it sways it, with T = {T:.2f} s. A pushover then takes the "
            "displacements of the outer walls too small (EN 1998-1, 4.3.3.4.2.7 †).",
            T=modes[0].T,
        ).outside("earthquake")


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
        if direction.governing.curve:
            yield from _governing_notes(direction)
    yield from _height_notes(variant)
    if result.action.a_gR < 0.35:
        yield warning(
            "low_seismicity",
            "a_gR = {a:g} m/s² is very low. Check that it is not a fraction of g.",
            a=result.action.a_gR,
        ).open()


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
        ).outside("earthquake")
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
        ).outside("earthquake")
    if where := _where(direction, lambda one: one.elastic_theta > MOST_ELASTIC_THETA):
        yield warning(
            "too_soft",
            "{where}: P/(Σk·H) reaches {ratio:.2f}, over 0.3: the walls are too soft for the weight that they brace. "
            "α is outside the method.",
            where=where,
            ratio=max(one.elastic_theta for one in pushovers),
        ).outside("earthquake")
    if where := _where(direction, lambda one: one.capped):
        yield warning(
            "stability_cap",
            "{where}: d_u is cut to d_θ, where second-order effects reach their limit. "
            "This cap is quakebook's own, after EN 1998-1, 4.4.2.2.",
            where=where,
        )
    if where := _where(direction, lambda one: one.theta > NOTICEABLE_THETA and not one.is_second_order):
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


def _height_notes(variant: Structure) -> Iterator[Note]:
    linear = load_patterns(variant.masses)["linear"]
    if linear.H0 > MOST_H0_OVER_H * linear.H:
        yield warning(
            "attic_too_heavy", "The attic is so heavy or high that H_0 is over 1.5·H. α is outside the method."
        ).outside("earthquake")
    levels = linear.masses.levels
    attic = sum(level.mass for level in levels if level.storey.attic)
    if attic > max(level.mass for level in levels if not level.storey.attic):
        yield warning(
            "attic_not_light",
            "The attic is heavier than any masonry storey, but is modelled as a mass that only rides on top.",
        ).outside("earthquake")


def _model_notes(variant: Structure) -> Iterator[Note]:
    bays = variant.gravity.bays if variant.gravity and variant.model != "given_curves" else ()
    if long := [bay for bay in bays if 2 * bay.reach > variant.factors.floor_span_over_depth * bay.depth * (1 + 1e-9)]:
        yield warning(
            "floor_too_long",
            "A flexible floor must bring its mass up to {reach:.1f} m to {lines}, and is only {depth:.1f} m deep. A "
            "span may be {limit:g} times the depth, and an overhang half of that (ASCE 41 †).",
            lines=some(bay.line for bay in long),
            reach=max(bay.reach for bay in long),
            depth=min(bay.depth for bay in long),
            limit=variant.factors.floor_span_over_depth,
        ).outside("earthquake")
    if variant.skeleton:
        yield warning(
            "frame_rules_recalled",
            "The rules for meshing the frame and for its spandrels have not been compared with a standard.",
        )
        if variant.skeleton.adrift:
            yield warning(
                "floors_not_checked",
                "In one direction no wall holds {floors}, or a part of it. Its mass is put on the nearest walls.",
                floors=some(variant.skeleton.adrift),
            ).outside("earthquake")
        spandrels = [each.spandrels for each in variant.skeleton.openings if not each.lintel]
        if any(not each or each.kind == "link" for each in spandrels):
            note = warning(
                "spandrels_as_links",
                "Spandrels are taken as pinned links. That is not on the safe side: ties and ring beams make a wall "
                "stronger, but can end its curve sooner. Give those that exist.",
            ).asking("spandrels")
            yield note if all(spandrels) else note.open()
        if flanged := [wall.name for wall in variant.walls if wall.flanges.width]:
            yield warning("flanges_left_out", "The frame leaves out the flanges of {walls}.", walls=some(flanged))
    elif variant.model == "given_curves":
        yield warning(
            "curves_not_checked",
            "α rests on capacity curves from another program. quakebook does not check them, nor that they cover "
            "both signs, both patterns and torsion.",
        ).outside("earthquake")
    if variant.spectrum:
        yield warning(
            "spectrum_not_in_pushover",
            "The pushover and its α use the spectrum of the site. The file's other spectrum is for the further "
            "methods only.",
        )
