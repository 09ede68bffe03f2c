"""The shipped examples, with the changes that bring them to a source's exact input."""

from functools import cache

from quakebook.analysis.result import VariantResult
from quakebook.building.schema.variant import EXISTING, Variant
from quakebook.resources import examples
from quakebook.structure.building import Building, load, with_variant
from quakebook.structure.model import Structure

HOUSE, BLOCK = "gruenderzeit", "block-1960s"
TERRACED, APARTMENTS, HOSPITAL = "terraced-house", "apartment-house", "hospital-wall"
# From chapter 9 on, Krakora cuts the masses off at 0.1 t.
_MASSES_T = {"EG": 539.2, "1.OG": 483.5, "2.OG": 457.7, "3.OG": 442.3, "4.OG": 565.2}
_TOP_MASS_WITH_ATTIC_T = 670.0
# Krakora prints 814 and 325 MPa, but his stiffnesses follow from half of his uncracked 1627 and 651 MPa.
UNROUNDED_MODULI = {"brick": {"E_MPa": 813.5, "G_MPa": 325.5}}
MODULI_NOTE = "With E 813.5 and G 325.5 MPa, half the uncracked moduli; the source prints them as 814 and 325."


@cache
def _example(name: str) -> Building:
    return load(examples()[name])


def given_variant(example: str, name: str) -> Variant:
    return _example(example).file.variants[name]


def variant(example: str, based_on: str = EXISTING, **changes: object) -> Structure:
    building = _example(example)
    if not changes:
        return building.variants[based_on]
    return with_variant(building, "published", {"based_on": based_on, **changes}, "verify").variants["published"]


def model_house(based_on: str = EXISTING, **changes: object) -> VariantResult:
    """The Gründerzeit house with Krakora's masses and his idealisation."""
    masses = _MASSES_T | ({"4.OG": _TOP_MASS_WITH_ATTIC_T} if based_on == "attic" else {})
    storeys = [{"name": name, "mass_t": mass, "added_mass_t": 0} for name, mass in masses.items()]
    method = {"idealisation": "initial_stiffness"}
    return VariantResult(variant(HOUSE, based_on, storeys=storeys, method=method, **changes))
