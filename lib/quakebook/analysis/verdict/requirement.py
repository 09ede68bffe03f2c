"""The α that a variant must reach."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from quakebook.analysis.checks import Check, Status
from quakebook.formulas import compliance
from quakebook.formulas.arrays import array
from quakebook.messages import msg
from quakebook.notes import Note, warning
from quakebook.structure.model import Structure, Use

# An unchanged direction gives the existing α again, up to the last bits.
ROUND_OFF = 1e-9


@dataclass(frozen=True)
class Requirement:
    """Where input is missing, the required α is only known to lie between ``lowest`` and ``highest``."""

    use: Use
    lowest: float
    highest: float
    alpha_existing: float | None = None
    persons: float | None = None
    added_persons: float | None = None
    alpha_1: float | None = None
    alpha_1_from: Literal["table", "bound"] | None = None
    alpha_4: float | None = None
    # Why it is not known, and what else is to be said.
    unknown: Note | None = None
    remarks: tuple[Note, ...] = ()

    @property
    def alpha(self) -> float | None:
        return self.lowest if self.lowest == self.highest else None

    @property
    def bounds(self) -> tuple[float, float]:
        return self.lowest, self.highest

    def status(self, alpha: float) -> Status:
        if alpha >= self.highest * (1 - ROUND_OFF):
            return "passed"
        return "failed" if alpha < self.lowest * (1 - ROUND_OFF) else "not checked"

    def check(self, kind: str, name: str | None, alpha: float) -> Check:
        status = self.status(alpha)
        held_by = (self.unknown.code,) if self.unknown and status == "not checked" else ()
        return Check(kind, name, status, self.utilisation(alpha), held_by, alpha=alpha)

    def doubts(self, kind: str, name: str | None, alpha: float) -> Iterator[Note]:
        """What is left open about the requirement, where it decides on this α."""
        status, use = self.status(alpha), self.use
        if self.unknown and status == "not checked":
            is_invalid = self.unknown.code == "existing_alpha_invalid"
            yield (self.unknown.outside if is_invalid else self.unknown.open)(kind, member=name)
        if status == "passed" and alpha < (use.worst_alpha_min or 0):
            yield _class_note(use).open(kind, member=name)
        if status == "passed" and use.worst_importance and self.status(alpha / use.worst_importance) != "passed":
            yield (
                warning(
                    "importance_factor_assumed",
                    "The importance factor is taken as 1. With {worst:g} (EN 1998-1, 4.2.5 †), "
                    "α would not be enough. Give the "
                    "factor, or a consequence class that needs none.",
                    worst=use.worst_importance,
                )
                .open(kind, member=name)
                .asking("importance_factor", "consequence_class")
            )
        if status == "passed" and alpha < 1:
            yield from (note.outside(kind, member=name) for note in self.remarks if note.code == "basis_changed")

    def utilisation(self, alpha: float) -> float | None:
        """Required over reached, against the bound that decides."""
        status = self.status(alpha)
        if status == "not checked":
            return None
        if status == "passed":
            return min(self.highest / alpha, 1.0)
        return self.lowest / alpha if alpha > 0 else float("inf")


def existing_requirement(existing: Structure) -> Requirement:
    """A building that is left as it is has only the minimum to reach."""
    use = existing.use
    return Requirement(use, use.alpha_min, use.alpha_min, persons=use.persons, remarks=tuple(_remarks(existing)))


def conversion_requirement(
    existing: Structure, variant: Structure, alpha_existing: float | None, *, is_valid: bool = True
) -> Requirement:
    """``is_valid`` says whether the existing α may set the required one."""
    use, remarks = variant.use, list(_remarks(variant, existing))
    persons = added = alpha_1 = alpha_4 = unknown = None
    origin: Literal["table", "bound"] | None = None
    # A conversion that merely inherits the number of persons has more likely forgotten it.
    if existing.use.persons and use.persons and not (use.persons_are_inherited and _is_converted(variant, existing)):
        persons = existing.use.persons
        added = max(use.persons - persons, 0.0)
        alpha_4 = compliance.growth_alpha(persons, added, variant.factors.person_growth_limit)
        if alpha_existing is not None and is_valid:
            alpha_1, origin = _risk_alpha(variant, alpha_existing, persons, added)
    lowest = float(
        compliance.required_alpha(alpha_1 or 0, is_valid * (alpha_existing or 0), use.alpha_min, alpha_4 or 0)
    )
    highest = 1.0 if alpha_1 is None else lowest
    if lowest < highest and _has_alpha(variant):
        unknown = _why_unknown(lowest, alpha_existing, has_persons=added is not None)
    if origin == "bound" and added and (alpha_existing or 0) < 1:
        remarks.append(
            warning(
                "alpha_1_upper_bound",
                "α_1 is the mean of α_existing and 1, weighted by persons. That is on the safe side; the table of "
                "ÖNORM B 1998-3, if the file gives it and it covers α_existing, may ask for less.",
            ).asking("failure_probabilities")
        )
    said = (*([unknown] if unknown else []), *remarks)
    return Requirement(use, lowest, highest, alpha_existing, persons, added, alpha_1, origin, alpha_4, unknown, said)


def _is_converted(variant: Structure, existing: Structure) -> bool:
    now, then = ([(each.load, each.floor_Q) for each in own.masses.storeys] for own in (variant, existing))
    return len(now) != len(then) or not np.allclose(now, then, rtol=ROUND_OFF)


def _has_alpha(variant: Structure) -> bool:
    return bool(variant.gravity or variant.rocking or variant.capacity_curves)


def _why_unknown(lowest: float, alpha_existing: float | None, *, has_persons: bool) -> Note:
    if has_persons and alpha_existing is not None:
        return warning(
            "existing_alpha_invalid",
            "The existing α of {alpha:.3f} is outside the method, so the required α is only known to lie between "
            "{lowest:.2f} and 1.",
            alpha=alpha_existing,
            lowest=lowest,
        )
    return warning(
        "required_alpha_unknown",
        "Without {missing}, the required α is only known to lie between {lowest:.2f} and 1. "
        "An α in that range is not checked.",
        missing=msg("the existing building's α") if has_persons else msg("the number of persons before and after"),
        lowest=lowest,
    ).asking(*([] if has_persons else ["occupancy"]))


def _risk_alpha(
    variant: Structure, alpha_existing: float, persons: float, added: float
) -> tuple[float, Literal["table", "bound"]]:
    table = variant.use.risk
    if not table or alpha_existing < table[0][0]:
        return float(compliance.risk_alpha_bound(alpha_existing, persons, added)), "bound"
    alphas, probabilities = array(table).T
    return float(compliance.risk_alpha_from_table(alpha_existing, persons, added, alphas, probabilities)), "table"


def _basis(variant: Structure) -> tuple[object, ...]:
    return variant.actions, variant.CF, variant.method, variant.factors, variant.use.consequence_class


def _remarks(variant: Structure, existing: Structure | None = None) -> Iterator[Note]:
    if _has_alpha(variant) and variant.use.worst_alpha_min:
        yield _class_note(variant.use)
    if _has_alpha(variant) and existing and _basis(variant) != _basis(existing):
        yield warning(
            "basis_changed",
            "Site, knowledge level, consequence class or method differ from the existing building's, "
            "so α and the required α do not rest on the same basis.",
        )


def _class_note(use: Use) -> Note:
    return warning(
        "consequence_class_assumed",
        "The file gives no consequence class. {taken} is taken from the importance factor; the highest class would "
        "ask for α = {worst:g} at least.",
        taken=use.consequence_class,
        worst=use.worst_alpha_min or 0,
    ).asking("consequence_class")
