"""α without a favourable assumption of the method. Each reading has the code of its warning."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from quakebook.analysis.earthquake.alpha import Earthquake
from quakebook.analysis.earthquake.models import given_curves
from quakebook.analysis.earthquake.walls import Capacities, WallCapacity
from quakebook.formulas import diaphragm
from quakebook.formulas import wall as formulas
from quakebook.formulas.arrays import array
from quakebook.formulas.spectrum import elastic_acceleration
from quakebook.formulas.tested_drift import tested_drift
from quakebook.structure.model import Structure


def readings(
    variant: Structure, capacities: Capacities, result: Earthquake, alpha_of: Callable[[Structure, Capacities], float]
) -> Iterator[tuple[str, float]]:
    gravity, factors = variant.gravity, variant.factors
    if variant.model == "cantilevers":
        yield (
            "drift_over_full_height",
            alpha_of(variant, {key: by_storey(variant, own) for key, own in capacities.items()}),
        )
    oscillators = [one.oscillator for one in result.pushovers if one.oscillator]
    if q_u := max((each.trial(each.action.a_g).q_u for each in oscillators), default=0):
        yield "low_strength", factors.q_u_warning / q_u
    if variant.model == "given_curves":
        return
    if rests_on_tests(variant):
        yield "tested_drift", alpha_by_tests(variant, capacities, result, alpha_of)
    if variant.capacity_curves:
        yield "curves_not_in_verdict", min(one.alpha for one in given_curves(variant))
    if gravity and gravity.bays:
        yield "floor_too_weak", _floor_alpha(variant, result)
    if gravity and (shares := gravity.shares_by_position):
        yield "mass_shares_given", alpha_of(variant.loaded(variant.masses, replace(gravity, shares=shares)), capacities)


def rests_on_tests(variant: Structure) -> bool:
    """Hollow and calcium-silicate units mostly fail before the code's drift. In a frame, unnamed units may be such."""
    piers = variant.skeleton.piers if variant.skeleton else ()
    names = {
        *(each.material for each in piers if each.material),
        *(n for wall in variant.walls for n in wall.materials),
    }
    return bool({variant.materials[name].unit_type for name in names} - {"solid", "solid" if piers else None})


def alpha_by_tests(
    variant: Structure, capacities: Capacities, result: Earthquake, alpha_of: Callable[[Structure, Capacities], float]
) -> float:
    """With the drift that fits the tests in place of the code's. A cantilever takes it over its full height too."""
    if result.alpha_by_tests is not None:
        return result.alpha_by_tests

    def tested(walls: tuple[WallCapacity, ...]) -> tuple[WallCapacity, ...]:
        heights, pattern = [each.height for each in variant.masses.storeys], walls[0].pattern
        D, t, N, H0, h = array(
            [(e.wall.length, e.section.t, e.section.N, e.section.H0, heights[e.section.storey]) for e in walls]
        ).T
        drifts = tested_drift(H0 / D, N / (D * t), h, np.array([e.section.masonry.unit_type == "solid" for e in walls]))
        limits = drifts * pattern.H / variant.factors.NC_over_SD
        return tuple(replace(wall, d_u=limit) for wall, limit in zip(walls, limits.tolist(), strict=True))

    return alpha_of(variant, {key: tested(own) for key, own in capacities.items()})


def by_storey(variant: Structure, walls: tuple[WallCapacity, ...]) -> tuple[WallCapacity, ...]:
    """The walls with their plastic drift gathered in the storey that yields."""
    pattern = walls[0].pattern
    D, t, *flanges, V, H0, E, G, h, d_y, d_u = array(
        [
            (each.wall.length, at.t, *each.wall.flanges, each.V_Rd * at.shear_share, at.H0, at.masonry.E, at.masonry.G,
             pattern.masses.storeys[at.storey].height, each.d_y, each.d_u)
            for each in walls
            for at in [each.section]
        ]
    ).T  # fmt: skip
    area, inertia = formulas.section(D, t, *flanges, flanges_take_shear=variant.method.flanges_take_shear)
    elastic = formulas.storey_drift(V, H0, h, E * inertia, G * area)
    limits = formulas.capacity_by_storey(d_y, d_u / pattern.H, elastic, h).clip(max=d_u)
    return tuple(replace(wall, d_u=limit) for wall, limit in zip(walls, limits.tolist(), strict=True))


def _floor_alpha(variant: Structure, result: Earthquake) -> float:
    """The heaviest level, as a floor that may yield as far as the walls may."""
    assert variant.gravity
    factors, (reach, share) = variant.factors, array([(bay.reach, bay.share_per_m2) for bay in variant.gravity.bays]).T
    mass = share * variant.masses.m.max()
    S_e = elastic_acceleration(
        diaphragm.period(reach, mass, factors.floor_G_d_kN_m), result.action.a_g, result.action.shape
    )
    return (
        factors.q_u_warning
        * factors.floor_strength_kN_m
        / max(float(diaphragm.edge_shear(reach, mass, S_e).max()), 1e-9)
    )


def capped(capacities: Capacities, ceiling: Capacities) -> Capacities:
    """No wall is stronger, or goes further, than it does in the other state."""
    return {
        name: tuple(
            replace(wall, V_Rd=min(wall.V_Rd, other.V_Rd), d_u=min(wall.d_u, other.d_u))
            for wall, other in zip(walls, ceiling[name], strict=True)
        )
        for name, walls in capacities.items()
    }
