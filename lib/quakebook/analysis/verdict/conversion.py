"""The warnings that compare a variant's input with that of a state that it is based on."""

from collections.abc import Iterator
from itertools import product

from quakebook.messages import some
from quakebook.notes import Note, warning
from quakebook.structure.model import Structure
from quakebook.structure.walls import Gravity

NOTICEABLE_FALL = 0.9


def conversion_notes(variant: Structure, before: Structure) -> Iterator[Note]:
    if variant.masses.total < NOTICEABLE_FALL * before.masses.total:
        yield warning(
            "load_falls",
            "The mass falls from {before:.1f} to {after:.1f} t. A variant's value replaces the inherited one.",
            before=before.masses.total,
            after=variant.masses.total,
        ).open()
    if variant.masses.exceed(before.masses):
        yield from _given_values(variant, before)


def _given_values(variant: Structure, before: Structure) -> Iterator[Note]:
    """What the file gives directly does not follow the added mass."""
    new, old = variant.gravity, before.gravity
    if new and old and not new.derived and _lags(new, old):
        yield (
            warning("axial_forces_unchanged", "The variant adds mass, but the axial forces do not grow with it.")
            .open("wall gravity")
            .asking("axial_force_kN")
        )
    curves = variant.capacity_curves if variant.model == "given_curves" else ()
    if kept := some(each.name for each in curves if each in before.capacity_curves):
        yield (
            warning(
                "curves_unchanged", "The variant adds mass, but the curves {names} are the earlier ones.", names=kept
            )
            .open("earthquake")
            .asking("capacity_curves")
        )
    tables = (each.first_damage.stress_tables if each.first_damage else () for each in (variant, before))
    if kept := some(one.name for one, other in product(*tables) if one.file == other.file):
        yield (
            warning(
                "stresses_unchanged",
                "The variant adds mass, but the stress tables {names} are the earlier ones.",
                names=kept,
            )
            .open("first damage")
            .asking("stress_tables")
        )


def _lags(new: Gravity, old: Gravity) -> bool:
    return new.axial_sum / old.axial_sum - 1 <= NOTICEABLE_FALL * max(new.total_weight / old.total_weight - 1, 0)
