"""The first steps of the notebooks. The Structure has taken them already, so each only hands over its part."""

from quakebook.structure.footings import TakeDown
from quakebook.structure.masses import Masses, StoreyWeights
from quakebook.structure.materials import BuildUpWeight, Masonry
from quakebook.structure.model import Structure
from quakebook.structure.walls import Gravity


def build_ups(variant: Structure) -> dict[str, BuildUpWeight]:
    return variant.build_ups


def masonry(variant: Structure) -> dict[str, Masonry]:
    return variant.materials


def storey_weights(variant: Structure) -> tuple[StoreyWeights, ...]:
    return tuple(level.storey for level in variant.masses.levels)


def level_masses(variant: Structure) -> Masses:
    return variant.masses


def gravity_loads(variant: Structure, masses: Masses | None = None) -> Gravity | None:
    return variant.gravity


def take_downs(variant: Structure, gravity: Gravity | None = None) -> dict[str, TakeDown]:
    return variant.footings
