"""What a push asks of the footings and of the floors, at each point of its curve."""

from typing import NamedTuple

import numpy as np

from quakebook.analysis.earthquake.frame.inertia import Inertia
from quakebook.formulas import diaphragm
from quakebook.formulas.arrays import Array, array
from quakebook.formulas.frame_pushover import Point


class FloorForce(NamedTuple):
    """Per metre of net section or of wall, had it stayed elastic: ``passed_on`` from wall to wall, at each point.

    The floor also brings the ``mass`` per metre to the wall, and with it the load ``rate`` per unit base shear. By
    itself it would swing with the ``period``.
    """

    bay: int
    plane: int | None
    passed_on: Array
    mass: float
    rate: float
    period: float


def on_footings(inertia: Inertia, points: list[Point]) -> dict[str, Array]:
    """The added N, and H and M about the middle of each footing at the base, a row for each point."""
    model, found = inertia.model, dict[str, Array]()
    members, forces = model.frame.members, array([each.state.forces[:3] for each in points])
    feet = {
        (each.plane, *each.patch[1:3]): each.pier.footings
        for each in model.parts
        if each.pier and not each.patch.storey
    }
    for index, part in enumerate(model.parts):
        if part.patch.storey or part.kind not in ("pier", "frame"):
            continue
        N, s, a = forces[:, :, index].T
        added, V = (N - members.N[index]) * bool(part.pier), 2 * s / members.length[index]
        M = (s + a - members.a[index]) * bool(part.pier) + V * part.patch.bottom
        beside = [
            own
            for (plane, _, right), own in feet.items()
            if plane == part.plane and abs(right - part.patch.left) < 1e-6
        ]
        for name, share, middle in part.pier.footings if part.pier else beside[0]:
            found[name] = found.get(name, 0.0) + share * np.column_stack(
                [added, V, M + added * (part.patch.centre - middle)]
            )
    return found


def in_floors(inertia: Inertia, lateral: Array, points: list[Point]) -> list[FloorForce]:
    """The shear of each bay, and the force of a floor's anchors along each side of each wall."""
    model, skeleton, split = inertia.model, inertia.model.skeleton, 3 * inertia.model.frame.count
    forces = array([each.state.strain[split:] for each in points]) * model.frame.k
    own = [
        (i, each)
        for i, each in enumerate(model.springs)
        if each.bay >= 0 and skeleton.bays[each.bay].level <= inertia.top
    ]
    held, sides = np.zeros_like(inertia.lumped), dict[object, list[int]]()
    for index, each in ((index, each) for index, each in own if each.kind == "anchor"):
        bay = skeleton.bays[each.bay]
        held[bay.level, each.plane] += each.length
        sides.setdefault(
            (each.plane, bay.level, bay.decks, skeleton.planes[each.plane].left(bay.centre) > 0), []
        ).append(index)
    masses = inertia.lumped * inertia.is_pushed / np.maximum(held, 1e-9)
    rates = np.abs([each @ lateral for each in inertia.sways]) / np.maximum(held, 1e-9)
    found, brought = list[FloorForce](), dict[int, tuple[float, float, float]]()
    for side in sides.values():
        anchors = [model.springs[each] for each in side]
        _, _, _, _, first, _, plane = anchors[0]
        bay = skeleton.bays[first]
        reach = max(0.1, *(abs(skeleton.planes[plane].left(skeleton.bays[each.bay].centre)) for each in anchors))
        mass = float(masses[bay.level, plane])
        period = float(diaphragm.period(reach, mass / reach, bay.G_d))
        per_metre = np.abs(forces[:, side].sum(axis=1)) / sum(each.length for each in anchors)
        inertia_of = mass, float(rates[bay.level, plane]), period
        found.append(FloorForce(first, plane, per_metre, *inertia_of))
        brought |= {
            each.bay: max(brought.get(each.bay, inertia_of), inertia_of, key=lambda own: own[1]) for each in anchors
        }
    for index, each in ((index, each) for index, each in own if each.kind == "shear"):
        (mass, rate, period), net = brought.get(each.bay, (0.0, 0.0, 0.0)), skeleton.bays[each.bay].net
        found.append(
            FloorForce(each.bay, None, np.abs(forces[:, index]) / each.length / net, mass / net, rate / net, period)
        )
    return found
