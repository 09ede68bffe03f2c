"""What the survey's tests say against the strengths that a material is given."""

from collections.abc import Iterator
from statistics import median_low

from quakebook.building.masonry_tests import tested_strengths
from quakebook.building.schema.submission import MasonryTest
from quakebook.building.schema.variant import Variant
from quakebook.formulas.masonry import characteristic_strength
from quakebook.notes import Note, warning

# This program's own limit: below it, a place is taken for another masonry rather than for scatter.
_LEAST_SHARE = 0.75
_OUTLIER, _LEAST_PLACES = 3, 6
_WEAKEST_CLASS_MPA = 1.0


def survey_notes(variant: Variant) -> Iterator[Note]:
    for name in dict.fromkeys(each.material for each in variant.masonry_tests):
        places = [each for each in variant.masonry_tests if each.material == name]
        yield from (note.open(member=name) for note in _doubts(variant, name, places))
        if variant.knowledge_level == "KL3" and len(places) < _LEAST_PLACES:
            yield warning(
                "few_masonry_tests",
                "{name} has been tested at {count} places. Full knowledge asks for two series of at least three "
                "places each, and more in a large house (ÖNORM B 1996-3 †).",
                name=name,
                count=len(places),
            )


def _doubts(variant: Variant, name: str, places: list[MasonryTest]) -> Iterator[Note]:
    material, tested = variant.materials[name], tested_strengths(places)
    taken = {"f_b_MPa": material.f_b_MPa or 0.0, "f_mortar_MPa": material.f_mortar_MPa or 0.0}
    if not material.f_b_MPa or any(taken[key] > tested[key] * (1 + 1e-9) for key in tested):
        yield warning(
            "weak_masonry_test",
            "{name} has a strength of its own that its tests do not bear out. Leave it out, and the tests give it.",
            name=name,
        )
        return

    def f_k(strengths: dict[str, float]) -> float:
        return float(characteristic_strength(1.0, strengths["f_b_MPa"], strengths["f_mortar_MPa"], 1.0))

    # A place may have been tested for its units in one row, and for its mortar in another.
    halves = [tested_strengths([each]) for each in places if not (each.f_b_MPa and each.f_mortar_MPa)]
    weakest = {key: min((each[key] for each in halves if key in each), default=taken[key]) for key in taken}
    for place in places:
        own = tested_strengths([place])
        if (share := f_k({key: min(taken[key], weakest[key]) for key in taken} | own) / f_k(taken)) < _LEAST_SHARE:
            yield warning(
                "weak_masonry_test",
                "At {place} the tests give only {share:.0f} % of the f_k of {name}. Give the walls there a material "
                "of their own.",
                place=place.name,
                share=100 * share,
                name=name,
            )
        if any(max(each) > _OUTLIER * median_low(each) for each in (place.f_b_MPa, place.f_mortar_MPa) if each):
            yield warning(
                "weak_masonry_test",
                "At {place} one value is over three times the median, and lifts the mean. Check it, or leave it out.",
                place=place.name,
            )
        if own.get("f_mortar_MPa", _WEAKEST_CLASS_MPA) < _WEAKEST_CLASS_MPA and (
            material.f_vk0_MPa or material.f_vm0_MPa
        ):
            yield warning(
                "weak_masonry_test",
                "The mortar at {place} is under 1 MPa, the weakest class for which an initial shear strength is tabled "
                "(EN 1996-1-1, 3.6.2 †).",
                place=place.name,
            )
