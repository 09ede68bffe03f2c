"""A Structure plus formulas gives frozen results. These are the steps that the notebooks take."""

from quakebook.analysis.earthquake import hand_method, walls_of
from quakebook.analysis.foundations import foundation_checks
from quakebook.analysis.models import given_curves, pushovers
from quakebook.analysis.patterns import load_patterns
from quakebook.analysis.rocking import rocking_checks
from quakebook.analysis.slabs import slab_actions, slab_checks
from quakebook.analysis.steps import build_ups, gravity_loads, level_masses, masonry, storey_weights, take_downs
from quakebook.analysis.walls import wall_capacities

__all__ = [
    "build_ups",
    "foundation_checks",
    "given_curves",
    "gravity_loads",
    "hand_method",
    "level_masses",
    "load_patterns",
    "masonry",
    "pushovers",
    "rocking_checks",
    "slab_actions",
    "slab_checks",
    "storey_weights",
    "take_downs",
    "wall_capacities",
    "walls_of",
]
