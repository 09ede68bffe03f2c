"""The floors as springs. A bay moves, turns and shears evenly; it does not stretch along or across its joists."""

import math
from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple

from quakebook.formulas.arrays import array
from quakebook.structure.masses import Point
from quakebook.structure.skeleton import Bay, Skeleton

Terms = dict[int, float]
# A tenth of a bay's flexibility lies in its edges, so that one with more than four walls does not lock them.
_EDGE = 20.0
_GAUSS = 0.5 - 0.5 / math.sqrt(3), 0.5 + 0.5 / math.sqrt(3)


class Spring(NamedTuple):
    """Its force over ``length`` is a force per metre in the ``bay``; an anchor joins that to a ``plane``."""

    kind: Literal["junction", "corner", "shear", "anchor", "seam"]
    terms: Terms
    k: float
    strength: tuple[float, float]
    bay: int = -1
    length: float = 1.0
    plane: int = -1


def summed(*scaled: tuple[Terms, float]) -> Terms:
    total: Terms = {}
    for terms, factor in scaled:
        for dof, value in terms.items():
            total[dof] = total.get(dof, 0.0) + factor * value
    return total


def floor_springs(
    skeleton: Skeleton, first_dofs: dict[int, int], sway: Callable[[int, int], Terms | None]
) -> Iterator[Spring]:
    """Each bay has four unknowns, from its ``first_dofs`` on. ``sway`` is a plane's displacement at a level."""

    def motion(index: int, point: Point, way: Point) -> Terms:
        (x, y), (cos, sin), dof = skeleton.bays[index].centre, skeleton.bays[index].axis, first_dofs[index]
        (xi, eta), (along, across) = (
            (a * cos + b * sin, b * cos - a * sin) for a, b in ((point[0] - x, point[1] - y), way)
        )
        return {
            dof: along,
            dof + 1: across,
            dof + 2: xi * across - eta * along,
            dof + 3: (eta * along + xi * across) / 2,
        }

    for index, dof in first_dofs.items():
        bay = skeleton.bays[index]
        size = math.sqrt(bay.area)
        yield Spring(
            "shear", {dof + 3: size}, bay.G_d / (1 - 2 / _EDGE), _both(_shear_strength(bay) * size), index, size
        )
    for each in (each for each in skeleton.anchors if each.bay in first_dofs):
        bay, plane = skeleton.bays[each.bay], skeleton.planes[each.plane]
        if (wall := sway(each.plane, bay.level)) is not None:
            point = plane.at(each.along)
            terms = summed((wall, 1), (motion(each.bay, point, plane.axis), -1))
            k = _EDGE * each.length / _flexibility(bay, point, plane.axis)
            yield Spring("anchor", terms, k, _both(math.inf), each.bay, each.length, each.plane)
    for (one, other), ends, free in (each for each in skeleton.seams if first_dofs.keys() >= set(each.bays)):
        (start, end), length, bays = array(ends), math.dist(*ends), (skeleton.bays[one], skeleton.bays[other])
        cos, sin = (end - start) / length
        k, v = 1 / sum(_flexibility(each, ends[0], (cos, sin)) for each in bays), min(map(_shear_strength, bays))
        places = [(share, (-sin, cos), length / 2, 1.0) for share in _GAUSS] + [(0.5, (cos, sin), free, _EDGE)] * (
            free > 0.05
        )
        for share, way, width, factor in places:
            x, y = start + share * (end - start)
            terms = summed((motion(one, (x, y), way), 1), (motion(other, (x, y), way), -1))
            yield Spring("seam", terms, factor * k * width, _both(v * width), one, width)


def _both(strength: float) -> tuple[float, float]:
    return -strength, strength


def _shear_strength(bay: Bay) -> float:
    """Only timber yields. What is brittle stays elastic, like the anchors, so its check tells the force to carry."""
    return bay.net * min((deck.ductility > 1 and deck.shear_strength) or math.inf for deck in bay.decks)


def _flexibility(bay: Bay, point: Point, way: Point) -> float:
    """From its middle to the edge through that point, per metre of the edge."""
    away = (bay.centre[1] - point[1]) * way[0] - (bay.centre[0] - point[0]) * way[1]
    return max(abs(away), 0.1) / bay.G_d
