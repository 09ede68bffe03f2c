"""α without a favourable assumption of the method. Each reading has the code of its warning."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from quakebook.analysis.earthquake.alpha import Earthquake
from quakebook.analysis.earthquake.models import given_curves
from quakebook.analysis.earthquake.walls import Capacities, WallCapacity
from quakebook.formulas import diaphragm
from quakebook.formulas import wall as formulas
from quakebook.formulas.arrays import array
from quakebook.formulas.spectrum import elastic_acceleration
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
    if variant.model == "given_curves" or gravity is None:
        return
    if variant.capacity_curves:
        yield "curves_not_in_verdict", min(one.alpha for one in given_curves(variant))
    if gravity.bays:
        yield "floor_too_weak", _floor_alpha(variant, result)
    if shares := gravity.shares_by_position:
        yield "mass_shares_given", alpha_of(replace(variant, gravity=replace(gravity, shares=shares)), capacities)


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
