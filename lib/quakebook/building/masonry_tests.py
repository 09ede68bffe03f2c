"""The strengths of brick and mortar that a survey's tests give to a material."""

from collections.abc import Iterable
from statistics import fmean

from quakebook.building.schema.submission import MasonryTest
from quakebook.building.tree import Node, from_plain
from quakebook.building.validation import validate

# The range of the formula for f_k, and of the keys.
_MOST_UNIT_MPA, _MOST_MORTAR_MPA = 75.0, 20.0


def tested_strengths(places: Iterable[MasonryTest]) -> dict[str, float]:
    """The mean of the places' means, so that a place does not weigh more for having more specimens."""
    listed = list(places)
    units = [each.shape_factor * fmean(each.f_b_MPa) for each in listed if each.f_b_MPa]
    mortars = [fmean(each.f_mortar_MPa) for each in listed if each.f_mortar_MPa]
    found = {"f_b_MPa": min(fmean(units), _MOST_UNIT_MPA)} if units else {}
    most = min(_MOST_MORTAR_MPA, 2 * found.get("f_b_MPa", _MOST_MORTAR_MPA))
    return found | ({"f_mortar_MPa": min(fmean(mortars), most)} if mortars else {})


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
