"""The strengths of brick and mortar that a survey's tests give to a material."""

from collections.abc import Iterable, Iterator
from statistics import fmean
from typing import Any

from quakebook.building.schema.base import Fault
from quakebook.building.schema.submission import MasonryTest
from quakebook.building.schema.variant import Variant
from quakebook.building.tree import Node, from_plain
from quakebook.building.validation import validate
from quakebook.messages import msg

# The range of the formula for f_k, and of the keys.
_MOST_UNIT_MPA, _MOST_MORTAR_MPA = 75.0, 20.0


def tested_strengths(places: Iterable[MasonryTest]) -> dict[str, float]:
    """The mean of the places' means, so that a place does not weigh more for having more specimens."""
    listed = list(places)
    units = [each.shape_factor * fmean(each.f_b_MPa) for each in listed if each.f_b_MPa]
    mortars = [fmean(each.f_mortar_MPa) for each in listed if each.f_mortar_MPa]
    limited = (("f_b_MPa", units, _MOST_UNIT_MPA), ("f_mortar_MPa", mortars, _MOST_MORTAR_MPA))
    return {key: min(fmean(means), most) for key, means, most in limited if means}


def survey_faults(variant: Variant, existing: Variant | None) -> Iterator[Fault]:
    """Tests are facts about the house: each holds for some masonry, and no variant can take one back."""
    if existing is None:
        columns = variant.geometry.columns if variant.geometry else ()
        others: tuple[Any, ...] = (*variant.rocking, *variant.piers, *columns)
        used = {*variant.masonry_used, *(each.material for each in others)}
        for index in (index for index, each in enumerate(variant.masonry_tests) if each.material not in used):
            yield (
                ("masonry_tests", index, "material"),
                msg("No wall has this material, so the tests would have no effect."),
            )
    elif tuple(each for each in variant.masonry_tests if each.material in existing.materials) != existing.masonry_tests:
        message = msg(
            "The tests on the existing masonry hold for every variant. A variant can add tests only for a new material."
        )
        yield ("masonry_tests",), message


def with_tested_strengths(tree: Node) -> Node:
    """Tests go before the catalogue, and a material's own strength before both."""
    tests, materials = tree.child("masonry_tests"), tree.child("materials")
    places = [place for row in tests.items if (place := validate(MasonryTest, row, []))]
    if not (places and materials.entries):
        return tree

    def tested(name: str, own: Node) -> Node:
        if not isinstance(own.value, dict) or own.has("f_k_MPa") or own.has("f_m_MPa"):
            return own
        found = tested_strengths(each for each in places if each.material == name)
        return own.updated(from_plain({key: found[key] for key in found if not own.has(key)}, tests.place).entries)

    return tree.updated(
        {"materials": materials.updated({key: tested(key, own) for key, own in materials.entries.items()})}
    )
