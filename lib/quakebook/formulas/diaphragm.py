"""A flexible floor as a shear beam. ``reach`` is half its span or its overhang, and ``mass`` is per m²."""

import numpy as np

from quakebook.formulas.arrays import Array, Values, array


def period(reach: Values, mass: Values, G_d: Values) -> Array:
    """Of the first mode, a quarter of a sine wave over the reach."""
    return array(4 * reach * np.sqrt(mass / G_d))


def edge_shear(reach: Values, mass: Values, S_e: Values) -> Array:
    """Per metre of the supporting wall; the first mode has 8/π² of the mass."""
    return array(8 / np.pi**2 * mass * reach * S_e)
