"""The warnings that compare a variant with the existing building."""

from collections.abc import Iterator
from itertools import product

from quakebook.analysis.earthquake_notes import gain_note, mass_gain_notes
from quakebook.analysis.result import VariantResult
from quakebook.messages import Note, msg, some
from quakebook.structure.masses import Masses
from quakebook.structure.model import Structure

_NOTICEABLE_FALL = 0.9


def adds_mass(masses: Masses, before: Masses) -> bool:
    """Other than by longer or thicker bracing walls, which bring no new residents."""

    def load(each: Masses) -> float:
        storeys = [level.storey for level in each.levels]
        walls = sum(wall.weight for s in storeys for wall in s.other_walls if not wall.bracing)
        return walls + sum(s.given + s.floor_G + s.floor_psi_Q for s in storeys)

    return load(masses) > load(before) * (1 + 1e-9) or len(masses.levels) > len(before.levels)


def conversion_notes(result: VariantResult, existing: VariantResult) -> Iterator[Note]:
    def basis(variant: Structure) -> tuple[object, ...]:
        return variant.actions, variant.CF, variant.method, variant.factors, variant.use.consequence_class

    if result.earthquake and basis(result.variant) != basis(existing.variant):
        message = msg(
            "Site, knowledge level, consequence class or method differ from the existing building's, "
            "so α and the required α do not rest on the same basis."
        )
        yield Note("basis_changed", message)
    if result.masses.total < _NOTICEABLE_FALL * existing.masses.total:
        message = msg(
            "The mass falls from {before:.1f} to {after:.1f} t. A variant's value replaces the inherited one.",
            before=existing.masses.total,
            after=result.masses.total,
        )
        yield Note("load_falls", message)
    if not adds_mass(result.masses, existing.masses):
        return
    if result.earthquake and result.gravity and existing.gravity:
        variant, before = result.variant, existing.variant
        if variant.model == "cantilevers":
            yield from mass_gain_notes(variant, result.gravity, result.earthquake, existing.masses, existing.gravity)
        elif existing.earthquake and (variant.walls, variant.diaphragm) == (before.walls, before.diaphragm):
            for name, direction in result.earthquake.directions.items():
                yield from gain_note(name, existing.earthquake.directions[name].alpha, direction.alpha)
        if not result.gravity.derived and result.gravity.axial_sum == existing.gravity.axial_sum:
            yield Note(
                "axial_forces_unchanged", msg("The variant adds mass, but the axial forces are the existing ones.")
            )
    yield from _notes_on_given_values(result, existing)


def _notes_on_given_values(result: VariantResult, existing: VariantResult) -> Iterator[Note]:
    """What the file gives directly does not follow the added mass."""
    curves = result.variant.capacity_curves
    if result.variant.model == "given_curves" and (
        kept := [each.name for each in curves if each in existing.variant.capacity_curves]
    ):
        yield Note(
            "curves_unchanged",
            msg("The variant adds mass, but the curves {names} are the existing ones.", names=some(kept)),
        )
    tables = (given.stress_tables if (given := each.variant.first_damage) else () for each in (result, existing))
    if kept := [new.name for new, old in product(*tables) if new.file == old.file]:
        message = msg("The variant adds mass, but the stress tables {names} are the existing ones.", names=some(kept))
        yield Note("stresses_unchanged", message)
    if relieved := [
        name
        for name, new in result.foundations.items()
        if (old := existing.foundations.get(name))
        and not result.variant.drawn
        and new.take_down.total("permanent") < _NOTICEABLE_FALL * old.take_down.total("permanent")
    ]:
        message = msg(
            "The variant adds mass, but the load on {names} falls. A variant's value replaces the inherited one.",
            names=some(relieved),
        )
        yield Note("load_falls", message)
    if unchanged := _with_unchanged_loads(result, existing):
        message = msg("The variant adds mass, but the loads on {names} are the existing ones.", names=some(unchanged))
        yield Note("loads_unchanged", message)


def _with_unchanged_loads(result: VariantResult, existing: VariantResult) -> list[str]:
    before = {level.name: level.storey for level in existing.masses.levels}
    # A slab that takes its loads from a storey follows its own floor, but not a mass or another floor added there.
    followed = {
        storey.name
        for storey in (level.storey for level in result.masses.levels)
        if (old := before.get(storey.name))
        and storey.given <= old.given
        and {floor.name for floor in storey.floors} <= {floor.name for floor in old.floors}
    }
    piers = [
        name
        for name, new in result.rocking.items()
        if name in existing.rocking and new.pier.weights == existing.rocking[name].pier.weights
    ]
    drawn = result.variant.drawn.footings if result.variant.drawn else {}
    footings = [
        name
        for name, new in result.foundations.items()
        if name in existing.foundations
        and name not in drawn
        and new.take_down.rows == existing.foundations[name].take_down.rows
    ]
    slabs = [
        name
        for name, new in result.slabs.items()
        if name in existing.slabs
        and new.actions.beam == existing.slabs[name].actions.beam
        and new.slab.storey not in followed
    ]
    return piers + footings + slabs
