"""Parts that take the same place."""

from collections.abc import Iterator, Sequence

import shapely

from quakebook.building.schema.base import Fault
from quakebook.messages import msg
from quakebook.structure.drawn.parts import Floor, Member, Part, Parts
from quakebook.structure.drawn.plane import SLACK, Nearby
from quakebook.structure.masses import Point


def clashes(parts: Parts) -> Iterator[Fault]:
    for index, storey in enumerate(parts.storeys):
        decks = [floor for floor in parts.floors if floor.storey == index]
        found = [
            *_floor_clashes([floor for floor in decks if floor.kind != "roof"]),
            *_floor_clashes([floor for floor in decks if floor.kind == "roof"]),
        ]
        for members in (parts.panels, parts.beams, parts.columns):
            found += _member_clashes([each for each in members if each.storey == index])
        for part, other, point in found:
            reason, place = msg('it overlaps "{name}".', name=other.name), parts.axes.place(point)
            yield part.path, msg("In {storey}, at {place}: {reason}", storey=storey.name, place=place, reason=reason)


def _floor_clashes(floors: list[Floor]) -> Iterator[tuple[Part, Part, Point]]:
    cores = [floor.shape.buffer(-SLACK / 2) for floor in floors]
    for later, earlier in shapely.STRtree(cores).query(cores, predicate="intersects").T.tolist() if cores else ():
        if earlier < later:
            x, y = cores[later].intersection(cores[earlier]).representative_point().coords[0]
            yield floors[later], floors[earlier], (x, y)


def _member_clashes(members: Sequence[Member]) -> Iterator[tuple[Part, Part, Point]]:
    """Walls may cross and may meet end to end, but not run within each other."""
    nearby, widest = Nearby([each.axis for each in members]), max((each.width for each in members), default=0)
    for index, one in enumerate(members):
        for other in (members[i] for i in nearby.to(one.axis.ends, widest) if i < index):
            reach = (one.width + other.width) / 2 - SLACK
            if not one.axis.length:
                if other.axis.distance(one.axis.ends[0]) < reach:
                    yield one, other, one.axis.ends[0]
            elif one.axis.runs_with(other.axis):
                body = shapely.Polygon(other.axis.outline(2 * reach))
                inside = shapely.LineString(one.axis.ends).intersection(body)
                if inside.length > min(max(one.width, other.width) / 2 + SLACK, 0.9 * one.axis.length):
                    yield one, other, (inside.centroid.x, inside.centroid.y)
