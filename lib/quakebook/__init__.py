"""Assess existing masonry buildings to Eurocode 8: ``assess(load(path)).to_dict()``."""

from quakebook.analysis.assessment import assess
from quakebook.building.problems import InputError
from quakebook.structure.building import load
from quakebook.version import __version__

__all__ = ["InputError", "__version__", "assess", "load"]
