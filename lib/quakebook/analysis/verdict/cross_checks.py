"""The result without each favourable assumption. α stays as it is, but a pass that one reverses is held back."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple, Protocol

from quakebook.analysis.checks import Check
from quakebook.analysis.earthquake.readings import capped
from quakebook.analysis.earthquake.walls import Capacities
from quakebook.analysis.verdict.doubts import reason_for
from quakebook.analysis.verdict.requirement import Requirement
from quakebook.glossary import DOUBTS, WORDS
from quakebook.messages import Message, msg, some
from quakebook.notes import Note, warning
from quakebook.structure.model import Structure

_NOTICEABLY = 1 - 1e-6
_ALWAYS_SAID = ("drift_over_full_height", "curves_not_in_verdict")
_TEXTS = {
    "drift_over_full_height": msg(
        "The drift limit is applied to the full height H, as Krakora 2014 reads it. If the plastic drift gathers in "
        "the storey that yields, as EN 1998-3 words it, {outcome}."
    ),
    "low_strength": msg(
        "N2 sets no limit to the elastic force over the strength. With q_u limited to {q_u:g} "
        "(NTC 2008, 7.8.1.6 †), {outcome}."
    ),
    "tested_drift": msg(
        "In tests, walls of hollow or calcium-silicate units mostly fail before the drift of EN 1998-3. Only "
        "`unit_type: solid` rules those out. With the drift that fits the tests, {outcome}."
    ),
    "bond_assumed": msg(
        "Walls that meet are taken as bonded, unless `bonded` says otherwise. Without that bond, {outcome}."
    ),
    "floor_too_weak": msg(
        "The flexible floors are taken to bring their mass to the walls. With a strength of {strength:g} kN/m in "
        "their plane (ASCE 41 †), {outcome}."
    ),
    "mass_shares_given": msg("With the shares of the mass that follow from the walls' positions, {outcome}."),
    "curves_not_in_verdict": msg(
        "The given curves stay out of the verdict, since the file chooses another model. By them, {outcome}."
    ),
    "rocking_passes_by_given_demand": msg(
        "The file sets its own a_d for rocking. With that of the standard, {outcome}."
    ),
    "gain_from_less_structure": msg(
        "The variant gains from less or weaker structure, or from worse ground. Without that gain, {outcome}."
    ),
    "gain_from_mass": msg("The variant gains from its added load, by an effect of the method. Without it, {outcome}."),
}


class Result(Protocol):
    @property
    def variant(self) -> Structure: ...
    @property
    def capacities(self) -> Capacities: ...
    @property
    def alpha(self) -> float | None: ...
    @property
    def pier_alphas(self) -> dict[str, float]: ...
    @property
    def readings(self) -> dict[str, float]: ...
    @property
    def by_method(self) -> Check: ...
    @property
    def requirement(self) -> Requirement: ...
    @property
    def flaws(self) -> dict[tuple[str, str | None], None]: ...
    def requirement_by(self, reading: str | None) -> Requirement: ...
    def trial(self, variant: Structure, capacities: Capacities | None = None) -> "Result": ...


class CrossCheck(NamedTuple):
    """``pier`` is the rocking pier that it is about, if it is not about the walls in their plane."""

    code: str
    alpha: float
    required: float
    reverses: bool
    pier: str | None = None


def by_readings(result: Result) -> Iterator[CrossCheck]:
    """The existing building is read alike, so the required α can change too."""
    passes = result.by_method.status == "passed"
    for code, alpha in result.readings.items():
        need = result.requirement_by(code)
        yield CrossCheck(code, alpha, need.highest, passes and need.status(alpha) != "passed")


def by_demand(result: Result, alphas: dict[str, float]) -> Iterator[CrossCheck]:
    """Rocking under the demand of the standard, where the file sets a lower one."""
    need = result.requirement
    for name, alpha in alphas.items():
        if need.status(result.pier_alphas[name]) == "passed" != need.status(alpha):
            yield CrossCheck("rocking_passes_by_given_demand", alpha, need.highest, True, name)


def by_gains(result: Result) -> Iterator[CrossCheck]:
    need, passes = result.requirement, result.by_method.status == "passed"
    piers = {name: alpha for name, alpha in result.pier_alphas.items() if need.status(alpha) == "passed"}
    # A reading that is accepted, or that reverses the variant itself, tells nothing of a gain.
    settled = {each.code for each in by_readings(result) if each.reverses or reason_for(result.variant, each.code)}

    def compared(code: str, trial: Result) -> Iterator[CrossCheck]:
        own = _in_plane(code, trial, settled) if passes else CrossCheck(code, trial.alpha or 0.0, need.highest, False)
        if own.reverses or (own.alpha < (result.alpha or 0) * _NOTICEABLY and trial.variant is not result.variant):
            yield own
        for name, alpha in trial.pier_alphas.items():
            if alpha < piers.get(name, 0) * _NOTICEABLY:
                yield CrossCheck(code, alpha, need.highest, need.status(alpha) != "passed", name)

    thorough = passes or bool(piers)
    found = [each for code, trial in _trials(result, thorough=thorough) for each in compared(code, trial)]
    # Either gain may be enough by itself, so that only the loss of both reverses a pass.
    told = {each.pier for each in found if each.reverses}
    for earlier in result.variant.earlier if thorough else ():
        if earlier.restored and (both := replace(earlier, now=earlier.restored).unloaded):
            without = compared("gain_from_less_structure", result.trial(both))
            found += (each for each in without if each.reverses and each.pier not in told)
    yield from {(each.code, each.pier): each for each in sorted(found, key=_severity)}.values()


def _severity(check: CrossCheck) -> tuple[bool, float]:
    return check.reverses, -check.alpha


def _in_plane(code: str, trial: Result, settled: set[str]) -> CrossCheck:
    own = CrossCheck(code, trial.alpha or 0.0, trial.requirement.highest, trial.by_method.status != "passed")
    others = (each for each in by_readings(trial) if each.reverses and each.code not in settled)
    return own if own.reverses else max([own, *others], key=_severity)._replace(code=code)


def _trials(result: Result, *, thorough: bool) -> Iterator[tuple[str, Result]]:
    """Without a pass to take away, only the quick one is made, for a remark."""
    is_by_hand, skeleton = result.variant.model == "cantilevers", result.variant.skeleton
    if skeleton and skeleton.assumes_bond and result.by_method.status == "passed":
        yield "bond_assumed", result.trial(replace(result.variant, skeleton=skeleton.with_stated_bond()))
    for earlier in result.variant.earlier if thorough else result.variant.earlier[-1:] * is_by_hand:
        if thorough and earlier.restored:
            yield "gain_from_less_structure", result.trial(earlier.restored)
        if earlier.unloaded:
            yield "gain_from_mass", (lighter := result.trial(earlier.unloaded))
            if thorough and is_by_hand:  # The load may act, but makes no wall better.
                yield "gain_from_mass", result.trial(result.variant, capped(result.capacities, lighter.capacities))


def cross_check_notes(result: Result, checks: tuple[CrossCheck, ...]) -> Iterator[Note]:
    variant, factors = result.variant, result.variant.factors
    for each in checks:
        values = ("outcome", _outcome(each)), ("q_u", factors.q_u_warning), ("strength", factors.floor_strength_kN_m)
        note = Note(each.code, Message(_TEXTS[each.code].template, values), member=each.pier)
        if each.reverses:
            yield note.outside("rocking" if each.pier else "earthquake", member=each.pier)
        elif each.code in _ALWAYS_SAID or each.pier or each.alpha < (result.alpha or 0) * _NOTICEABLY:
            yield note
    for earlier in variant.earlier if result.by_method.status == "passed" else ():
        if earlier.has_lost_structure:
            yield from _loss_notes(result, earlier.restored)


def basis_notes(result: Result, of_existing: list[Note], own: list[Note]) -> Iterator[Note]:
    """A pass under 1 rests on the existing α, so on its input too."""
    codes = dict.fromkeys(note.code for note in of_existing if all(note.code != each.code for each in own))
    if codes and min(result.readings.values(), default=1) < 1 and result.requirement.alpha_1 is not None:
        yield warning(
            "existing_alpha_invalid",
            "The required α rests on an existing α whose input is in doubt: {doubts}.",
            doubts=some((WORDS | DOUBTS)[code] for code in codes),
        ).open("earthquake")


def _loss_notes(result: Result, restored: Structure | None) -> Iterator[Note]:
    if restored is None:
        yield warning(
            "gain_from_less_structure",
            "The variant cannot be computed with the earlier walls put back, so it may gain from a loss of structure.",
        ).open("earthquake")
        return
    # A wall that is put back may stand where a new one does.
    cured = [each for each in result.trial(restored).flaws if each not in result.flaws and each[0] != "walls_overlap"]
    if cured:
        yield warning(
            "gain_from_less_structure",
            "With the structure that the variant takes away or weakens, this would not pass: {what}.",
            what=some(name or (WORDS | DOUBTS)[what] for what, name in cured),
        ).open()


def _outcome(check: CrossCheck) -> Message:
    alpha, required = check.alpha, check.required
    if check.pier:
        return msg("{pier} has α = {alpha:.3f} against {required:.3f}", pier=check.pier, alpha=alpha, required=required)
    if check.reverses and alpha >= required:
        return msg("α is outside the method")
    return msg("α is {alpha:.3f} against {required:.3f}", alpha=alpha, required=required)
