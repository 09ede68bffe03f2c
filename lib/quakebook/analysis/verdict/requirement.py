"""The α that a variant must reach."""

from dataclasses import dataclass
from typing import Literal

from quakebook.analysis.checks import Check, Status
from quakebook.analysis.earthquake.alpha import Earthquake
from quakebook.formulas import compliance
from quakebook.formulas.arrays import array
from quakebook.messages import Note, msg, warning
from quakebook.structure.model import Structure

# An unchanged direction gives the existing α again, up to the last bits.
ROUND_OFF = 1e-9


@dataclass(frozen=True)
class Requirement:
    """Where input is missing, the required α is only known to lie between ``lowest`` and ``highest``."""

    consequence_class: str
    alpha_min: float
    lowest: float
    highest: float
    alpha_existing: float | None = None
    persons: float | None = None
    added_persons: float | None = None
    alpha_1: float | None = None
    alpha_1_from: Literal["table", "bound"] | None = None
    alpha_4: float | None = None
    notes: tuple[Note, ...] = ()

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

    def check(self, result: Earthquake | None) -> Check:
        if result is None:
            return Check("earthquake", essential=True)
        status = (
            "failed"
            if result.collapses
            else "outside the method"
            if result.outside_method
            else self.status(result.alpha)
        )
        return Check("earthquake", None, status, self.utilisation(result.alpha), essential=True)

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
    least, persons = existing.use.alpha_min, existing.use.persons
    return Requirement(
        existing.use.consequence_class, least, least, least, persons=persons, notes=_class_notes(existing)
    )


def conversion_requirement(
    existing: Structure, variant: Structure, alpha_existing: float | None, *, occupancy_known: bool
) -> Requirement:
    least, notes = variant.use.alpha_min, _class_notes(variant)
    persons = added = alpha_1 = alpha_4 = None
    origin: Literal["table", "bound"] | None = None
    if existing.use.persons and variant.use.persons and occupancy_known:
        persons = existing.use.persons
        added = max(variant.use.persons - persons, 0.0)
        alpha_4 = compliance.growth_alpha(persons, added, variant.factors.person_growth_limit)
        if alpha_existing is not None:
            alpha_1, origin = _risk_alpha(variant, alpha_existing, persons, added)
    lowest = float(compliance.required_alpha(alpha_1 or 0.0, alpha_existing or 0.0, least, alpha_4 or 0.0))
    highest = 1.0 if alpha_1 is None else lowest
    if lowest < highest and (variant.walls or variant.rocking):
        missing = msg("the `occupancy` before and after") if added is None else msg("the existing building's α")
        notes += (
            warning(
                "required_alpha_unknown",
                "Without {missing}, the required α is only known to lie between {lowest:.2f} and 1. "
                "An α in that range is not checked.",
                missing=missing,
                lowest=lowest,
            ),
        )
    if origin == "bound" and added and (alpha_existing or 0) < 1:
        notes += (
            warning(
                "alpha_1_upper_bound",
                "α_1 is the mean of α_existing and 1, weighted by persons. That is on the safe side; the table of "
                "ÖNORM B 1998-3, given as `failure_probabilities` and covering α_existing, may ask for less.",
            ),
        )
    return Requirement(
        variant.use.consequence_class,
        least,
        lowest,
        highest,
        alpha_existing,
        persons,
        added,
        alpha_1,
        origin,
        alpha_4,
        notes,
    )


def _risk_alpha(
    variant: Structure, alpha_existing: float, persons: float, added: float
) -> tuple[float, Literal["table", "bound"]]:
    table = variant.use.risk
    if not table or alpha_existing < table[0][0]:
        return float(compliance.risk_alpha_bound(alpha_existing, persons, added)), "bound"
    alphas, probabilities = array(table).T
    return float(compliance.risk_alpha_from_table(alpha_existing, persons, added, alphas, probabilities)), "table"


def _class_notes(variant: Structure) -> tuple[Note, ...]:
    if not variant.use.class_is_assumed or not (variant.walls or variant.rocking):
        return ()
    return (
        warning(
            "consequence_class_assumed",
            "The file gives no `consequence_class`. {taken} is taken from the importance factor.",
            taken=variant.use.consequence_class,
        ),
    )
