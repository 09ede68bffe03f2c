"""What the survey's tests say against the strengths that a material is given."""

from collections.abc import Iterator

from quakebook.building.masonry_tests import tested_strengths
from quakebook.building.schema.submission import MasonryTest
from quakebook.building.schema.variant import Variant
from quakebook.formulas.masonry import characteristic_strength
from quakebook.notes import Note, warning

# This program's own limit: below it, a place is taken for another masonry rather than for scatter.
_LEAST_SHARE = 0.75
_LEAST_PLACES = 6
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

    for place in places:
        if (share := f_k(taken | tested_strengths([place])) / f_k(taken)) < _LEAST_SHARE:
            yield warning(
                "weak_masonry_test",
                "At {place} the tests give only {share:.0f} % of the f_k of {name}. Give the walls there a material "
                "of their own.",
                place=place.name,
                share=100 * share,
                name=name,
            )
    if tested.get("f_mortar_MPa", _WEAKEST_CLASS_MPA) < _WEAKEST_CLASS_MPA and (
        material.f_vk0_MPa or material.f_vm0_MPa
    ):
        yield warning(
            "weak_masonry_test",
            "The mortar of {name} is under 1 MPa, the weakest class for which an initial shear strength is tabled "
            "(EN 1996-1-1, 3.6.2 †).",
            name=name,
        )
