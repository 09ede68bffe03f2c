"""Stresses under a footing in a half space, and the settlement from them. EN 1997-1:2004, 6.6.2 and annex F."""

import numpy as np

from quakebook.formulas.arrays import Array, Values, array

# A rigid footing settles like this point of a flexible one, measured from its middle in widths.
CHARACTERISTIC_POINT = 0.37


def under_strip(b: float, x: float, z: Values) -> Array:
    """The vertical stress over the pressure, at x from the axis."""
    near, far = np.arctan2(x + b / 2, z), np.arctan2(x - b / 2, z)
    return array((near - far + (np.sin(2 * near) - np.sin(2 * far)) / 2) / np.pi)


def under_corner(a: float, b: float, z: Values) -> Array:
    R = np.sqrt(a**2 + b**2 + z**2)
    return array((np.arctan2(a * b, z * R) + a * b * z / R * (1 / (a**2 + z**2) + 1 / (b**2 + z**2))) / (2 * np.pi))


def under_footing(b: float, length: float | None, z: Values) -> Array:
    """At the characteristic point of a strip or a pad."""
    if length is None:
        return under_strip(b, CHARACTERISTIC_POINT * b, z)
    parts = 0.5 - CHARACTERISTIC_POINT, 0.5 + CHARACTERISTIC_POINT
    return array(sum(under_corner(one * b, other * length, z) for one in parts for other in parts))


def depth_and_factor(
    b: float, length: float | None, pressure: float, z: Array, overburden: Array
) -> tuple[float, float]:
    """The depth at which the footing's stress is a fifth of the overburden, and f of s = p·b·f/E_s down to there."""
    stress = under_footing(b, length, z)
    depth = float(np.interp(0.0, 0.2 * overburden - pressure * stress, z))
    swept = np.append(0.0, np.cumsum(np.diff(z) * (stress[1:] + stress[:-1]) / 2))
    return depth, float(np.interp(depth, z, swept)) / b
