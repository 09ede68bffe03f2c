"""The warnings of a variant: those of its parts, and those that need the whole."""

from collections.abc import Iterator

from quakebook.analysis.earthquake_notes import DRIFT_READING, earthquake_notes
from quakebook.analysis.models import given_curves
from quakebook.analysis.result import VariantResult
from quakebook.messages import Note, msg, some
from quakebook.structure.model import Structure


def own_notes(result: VariantResult) -> Iterator[Note]:
    variant = result.variant
    if result.earthquake:
        yield from earthquake_notes(variant, result.earthquake)
        yield from _model_notes(variant)
    parts = (
        result.gravity,
        result.requirement,
        *result.rocking.values(),
        *result.foundations.values(),
        *result.slabs.values(),
    )
    yield from (note for part in parts if part for note in part.notes)
    yield from dict.fromkeys(note for each in result.further.values() for note in each.notes)
    yield from _hidden_shortfalls(result)
    yield from variant.notes


def _model_notes(variant: Structure) -> Iterator[Note]:
    if variant.model == "cantilevers":
        yield DRIFT_READING
    elif variant.model == "equivalent_frame":
        message = msg(
            "The rules for meshing the frame and for its spandrels are recalled, and not verified against a standard."
        )
        yield Note("frame_rules_recalled", message)
        if any(wall.openings and (not wall.spandrels or wall.spandrels.kind == "link") for wall in variant.walls):
            message = msg(
                "Spandrels are taken as pinned links. That is not on the safe side: ties and ring beams make a wall "
                "stronger, but can end its curve sooner. Give those that exist."
            )
            yield Note("spandrels_as_links", message)
        if flanged := [wall.name for wall in variant.walls if wall.flanges.width]:
            yield Note("flanges_left_out", msg("The frame leaves out the flanges of {walls}.", walls=some(flanged)))
    else:
        message = msg(
            "α rests on capacity curves from another program. quakebook does not check them, nor that they cover "
            "both signs, both patterns and torsion."
        )
        yield Note("curves_not_checked", message)
    if variant.capacity_curves and variant.model != "given_curves":
        message = msg(
            "The given curves reach α = {alpha:.3f}, but stay out of the verdict without `model: given_curves`.",
            alpha=min(one.alpha for one in given_curves(variant)),
        )
        yield Note("curves_not_in_verdict", message)
    if variant.spectrum:
        message = msg("The pushover and its α use the spectrum of `site`. `spectrum` is for the further methods only.")
        yield Note("spectrum_not_in_pushover", message)
    if variant.diaphragm == "rigid" and not variant.has_positions and variant.model != "given_curves":
        yield Note("torsion_not_checked", msg("Torsion was not checked: that needs the positions of the walls."))


def _hidden_shortfalls(result: VariantResult) -> Iterator[Note]:
    """What falls short without showing in the verdict."""
    status = result.requirement.status
    for name, pier in result.rocking.items():
        if status(pier.alpha) == "passed" != status(pier.alpha_by_standard):
            message = msg("{pier} passes only with the a_d that the file sets.", pier=name)
            yield Note("rocking_passes_by_given_demand", message)
    for state, each in result.limit_states.items():
        if state != "SD" and each.alpha < 1:
            message = msg(
                "At the limit state {state}, α is only {alpha:.3f}. The verdict is for SD alone.",
                state=state,
                alpha=each.alpha,
            )
            yield Note("limit_state_short", message)
