"""The earthquake result by the model that the file chooses."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from quakebook.analysis.earthquake.alpha import DirectionResult, Earthquake, Progress
from quakebook.analysis.earthquake.n2 import curve_through
from quakebook.analysis.earthquake.patterns import Pattern, load_patterns
from quakebook.analysis.earthquake.systems import Pushover
from quakebook.analysis.earthquake.torsion import plan_pushovers
from quakebook.analysis.earthquake.walls import Capacities
from quakebook.formulas import capacity
from quakebook.formulas.arrays import GRAVITY, array
from quakebook.structure.given import DIRECTIONS
from quakebook.structure.model import Structure
from quakebook.structure.site import LimitState, SeismicAction


def refined(
    variant: Structure,
    capacities: Capacities,
    by_hand: Earthquake | None,
    limit_state: LimitState,
    progress: Progress | None,
    *,
    with_tests: bool,
) -> Earthquake | None:
    """The hand method, or the analyses that replace it: in plan, of the frame, or on given curves."""
    action = variant.actions[limit_state]
    found: Iterable[Pushover]
    if variant.model == "given_curves":
        if limit_state != "SD":  # The other program has ended its curves at one limit state.
            return None
        found = given_curves(variant)
    elif variant.skeleton:
        from quakebook.analysis.earthquake.frame.pushovers import frame_earthquake

        return frame_earthquake(
            variant, variant.skeleton, action, by_hand, progress, with_tests=with_tests and limit_state == "SD"
        )
    elif by_hand and variant.checks_torsion:
        found = list(plan_pushovers(variant, capacities, action))
    else:
        return by_hand
    directions = {
        name: DirectionResult(
            name,
            by_hand.directions[name].systems if by_hand else (),
            tuple(one for one in found if one.direction == name),
        )
        for name in DIRECTIONS
    }
    return Earthquake(action, directions)


def given_curves(variant: Structure) -> list[Pushover]:
    """N2 on each curve of the file, up to its end, to 80 % of its peak, or to d_θ."""
    patterns, action = load_patterns(variant.masses), variant.actions.get("SD")
    return [_given(variant, index, patterns, action) for index in range(len(variant.capacity_curves)) if action]


def _given(variant: Structure, index: int, patterns: dict[str, Pattern], action: SeismicAction) -> Pushover:
    given = variant.capacity_curves[index]
    pattern = patterns[given.pattern]
    if given.m_star_t and given.gamma:
        pattern = replace(pattern, m_star=given.m_star_t, gamma=given.gamma)
    d, F = (np.append(0.0, each) for each in array(given.outward))
    d, F = capacity.until_strength_drop(d / 1000, F)
    d_theta = float(
        capacity.stability_cap(F.max(), pattern.H, pattern.masses.total * GRAVITY, variant.factors.theta_limit)
    )
    curve = curve_through(d, F, d_theta)
    return Pushover(
        given.direction,
        None,
        pattern,
        1.0,
        action,
        variant.method.idealisation,
        curve,
        given.name,
        capped=d_theta < d[-1],
    )
