"""A Structure plus formulas gives results, and those give tables."""

from quakebook.released import names_in

__getattr__ = names_in(__name__)
