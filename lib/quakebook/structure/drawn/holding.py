"""Which floors stand beside a wall, and whether they hold it."""

from typing import NamedTuple

import numpy as np
import shapely

from quakebook.structure.drawn.parts import Panel, Parts
from quakebook.structure.drawn.plane import steps

# How far from a wall's face a floor is looked for, and along how much of the wall it must lie.
_PROBE, _MOST_OF_IT = 0.3, 0.75


class Holding(NamedTuple):
    """At the top of a panel. ``inner`` is 1 with floor only to the left of its axis, and −1 only to the right."""

    touches: bool
    is_held: bool
    inner: int
    is_exposed: bool


def holdings(parts: Parts) -> dict[Panel, Holding]:
    """A wall between two floors cannot leave them. Any other is held only where the file says so."""
    found = {}
    for storey in range(len(parts.storeys)):
        decks = [each for each in parts.floors if each.storey == storey]
        floors = [each for each in decks if each.kind != "roof"]
        plans = [
            shapely.union_all([each.outline for each in parts.floors if each.storey >= storey]),
            shapely.union_all([each.shape for each in floors]),
            shapely.union_all([each.shape for each in floors if each.holds_walls]),
        ]
        for panel in (each for each in parts.panels if each.storey == storey and each.material):
            borders, axis = steps([0.0, panel.axis.length], 0.5), panel.axis
            aside = panel.offset + np.array([1, -1]) * (panel.width / 2 + _PROBE)
            probes = axis.points((borders[1:] + borders[:-1]) / 2) + aside[:, None, None] * [-axis.sin, axis.cos]
            under, beside, tied = (shapely.contains_xy(plan, probes[..., 0], probes[..., 1]) for plan in plans)
            held = (beside.all(axis=0) | tied.any(axis=0)).mean() >= _MOST_OF_IT
            is_exposed = under.all(axis=0).mean() < _MOST_OF_IT
            found[panel] = Holding(
                bool(panel.is_anchored or beside.any(axis=0).mean() >= 0.5),
                bool(panel.is_anchored or held),
                int(np.sign(under[0].sum() - under[1].sum())) if is_exposed else 0,
                bool(is_exposed and not panel.is_sheltered and not parts.storeys[storey].cellar),
            )
    return found


def stacks(parts: Parts) -> list[list[Panel]]:
    """The panels of each wall that stand on each other, from the bottom up."""
    found: list[list[Panel]] = []
    for panel in (each for each in parts.panels if each.material):
        if found and (found[-1][-1].name, found[-1][-1].storey + 1) == (panel.name, panel.storey):
            found[-1].append(panel)
        else:
            found.append([panel])
    return found
