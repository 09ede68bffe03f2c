"""An unreinforced wall as a cantilever in its plane. EN 1998-3:2005, C.4, as Krakora 2014 applies it.

D is the length, t the thickness, N the axial force at the foot, H0 the height of the lateral force
and H the height of the masonry.
"""

from typing import NamedTuple

import numpy as np

from quakebook.formulas.arrays import Array, Flags, Values, array

CRUSHING_RATIO = 1 / 1.15
FRICTION = 0.4
SHEAR_CAP = 0.065


class ShearRoots(NamedTuple):
    """The shear resistance on each branch; the least is the wall's."""

    uncracked_friction: Values
    uncracked_cap: Values
    cracked_friction: Values
    cracked_cap: Values

    def least(self) -> Array:
        return array(np.minimum(np.minimum(self[0], self[1]), np.minimum(self[2], self[3])))


def axial_ratio(N: Values, D: Values, t: Values, f_d: Values) -> Values:
    """ν = N / (D·t·f_d) with f_d = f_m / CF. C.4.2.1(3)."""
    return N / (D * t * f_d)


def flexural_resistance(N: Values, D: Values, H0: Values, nu: Values) -> Array:
    """Shear force at which the toe crushes; zero for a wall crushed by N alone. (C.1)."""
    return array(N * D / (2 * H0) * np.maximum(1 - 1.15 * nu, 0.0))


def design_shear_strengths(f_vm0: Values, f_m: Values, CF: Values, gamma_M: Values) -> tuple[Values, Values]:
    """The cohesion and the upper limit of f_vd. C.4.3.1(3)."""
    return f_vm0 / (CF * gamma_M), SHEAR_CAP * f_m / (CF * gamma_M)


def compressed_length(V: Values, N: Values, D: Values, H0: Values) -> Array:
    """D′ under a linear stress block without tension."""
    return array(np.minimum(np.maximum(3 * (D / 2 - V * H0 / N), 0.0), D))


def shear_on(compressed: Values, N: Values, t: Values, f_v0: Values, f_cap: Values) -> Array:
    """f_vd·D′·t for a given compressed length. (C.2)."""
    return array(np.minimum(f_v0 * compressed * t + FRICTION * N, f_cap * compressed * t))


def shear_roots(N: Values, D: Values, t: Values, H0: Values, f_v0: Values, f_cap: Values) -> ShearRoots:
    """Solutions of V = f_vd·D′(V)·t, which is linear in V on each branch. (C.2)."""
    return ShearRoots(
        f_v0 * D * t + FRICTION * N,
        f_cap * D * t,
        (1.5 * f_v0 * D * t + FRICTION * N) / (1 + 3 * f_v0 * t * H0 / N),
        1.5 * f_cap * D * t / (1 + 3 * f_cap * t * H0 / N),
    )


def stepped_strengths(f_v0: Values, friction: Values, interlock: Values) -> tuple[Values, Values]:
    """Cohesion and friction of Mann and Müller's stepped crack. ``interlock`` is a unit's height over its overlap."""
    return f_v0 / (1 + friction * interlock), friction / (1 + friction * interlock)


def diagonal_cracking(
    N: Values, D: Values, t: Values, h: Values, stepped_f_v0: Values, stepped_friction: Values, f_t: Values
) -> Array:
    """The lesser of stepped cracks and of Turnšek and Čačovič, for the height h. Circolare 2019, C8.7.1.3.1.1."""
    sigma, b = N / (D * t), np.minimum(np.maximum(h / D, 1.0), 1.5)
    return array(D * t / b * np.minimum(stepped_f_v0 + stepped_friction * sigma, np.sqrt(f_t * (f_t + sigma))))


def cracking_of_units(f_bt: Values) -> Values:
    """The f_t at which the cracks go through the units. In Turnšek's formula it is a little below Mann and Müller's."""
    return f_bt / 2.3


def section(
    D: Values,
    t: Values,
    flange_width: Values = 0.0,
    flange_thickness: Values = 0.0,
    flanges: Values = 1,
    *,
    flanges_take_shear: bool = False,
) -> tuple[Values, Values]:
    """Shear area and second moment of a web with a flange across one end, or across both."""
    web, flange = D * t, flange_width * flange_thickness
    arm = (D + flange_thickness) / 2
    area = web + flanges * flange
    about_web_centre = web * D**2 / 12 + flanges * flange * (flange_thickness**2 / 12 + arm**2)
    first_moment = flange * arm * (flanges == 1)
    return area if flanges_take_shear else web, about_web_centre - first_moment**2 / area


def equivalent_section(feet: Array, areas: Array, inertias: Array, H0: Values, H: float) -> tuple[Array, Array]:
    """The constant A and I that give a stepped wall's top displacement, by virtual work.

    Step i, along the last axis, starts at the height ``feet[i]``; only the wall below H0 is stressed.
    """
    lever = array(H0)[..., None]
    z = np.minimum(np.append(feet, np.inf), lever)
    bending = np.diff(lever * H * z - (lever + H) * z**2 / 2 + z**3 / 3)
    return array(H0 / np.sum(np.diff(z) / areas, -1)), array(np.sum(bending, -1) / np.sum(bending / inertias, -1))


def stiffness(H0: Values, H: Values, EI: Values, GA: Values) -> Values:
    """Force at H0 over displacement at H, in bending and shear. Krakora 2014, 9.2."""
    return 1 / (H0**2 * (3 * H - H0) / (6 * EI) + 1.2 * H0 / GA)


def displacement_capacity(
    V_f: Values, V_s: Values, D: Values, H0: Values, H: Values, shear_drift: float, flexure_drift: float
) -> Array:
    """Top displacement at significant damage, with the drift taken over H. C.4.2.1(2), C.4.3.1(2)."""
    return drift_limit(np.asarray(V_s <= V_f), D, H0, shear_drift, flexure_drift) * H


def drift_limit(in_shear: Flags, D: Values, H0: Values, shear_drift: float, flexure_drift: float) -> Array:
    return array(np.where(in_shear, shear_drift, flexure_drift * H0 / D))


def storey_drift(V: Values, H0: Values, h: Values, EI: Values, GA: Values) -> Array:
    """A storey's own elastic drift, under a force V at the height H0 above its foot."""
    return array(V * (h * (3 * H0 - h) / (6 * EI) + 1.2 / GA))


def capacity_by_storey(d_y: Values, limit: Values, elastic_drift: Values, h: Values) -> Array:
    """Top displacement at which the storey that yields, of the height h, reaches its drift limit."""
    reached_elastically = d_y * limit / np.maximum(elastic_drift, 1e-300)
    return array(np.where(elastic_drift > limit, reached_elastically, d_y + (limit - elastic_drift) * h))
