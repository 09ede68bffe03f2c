"""The bracing panels of a drawn house, gathered into planes, and the stretches of them that stand on something firm."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from quakebook.structure.drawn.bracing import direction_of, firm_stretches, lines_at_base, onto
from quakebook.structure.drawn.load_path import LoadPath
from quakebook.structure.drawn.parts import Beam, Floor, Member, Panel
from quakebook.structure.drawn.plane import SLACK, Axis, Nearby, Stretch, joined, without
from quakebook.structure.masses import Point
from quakebook.structure.mesh import NARROWEST, Patch
from quakebook.structure.skeleton import Plane, Rest


class Run(NamedTuple):
    """Panels of one section that follow each other in a plane."""

    plane: int
    face: Patch
    panels: list[Panel]


class Stacking:
    def __init__(self, path: LoadPath) -> None:
        self.path, parts = path, path.parts
        self.levels = (0.0, *(round(each.foot + each.height, 9) for each in parts.storeys[parts.base : parts.top + 1]))
        self._standing: dict[Panel, list[Stretch]] = {}
        for panel in sorted(parts.panels, key=lambda each: each.storey):
            if panel.bracing and parts.base <= panel.storey <= parts.top and (own := self._stretches(panel)):
                self._standing[panel] = own
        groups, lines = list(self._groups()), lines_at_base(parts)
        self.axes = [_forwards(own[0].axis, direction_of(own[0].axis, parts.main)) for own in groups]
        self.plane_of = {panel: index for index, own in enumerate(groups) for panel in own}
        self.runs = [run for index, own in enumerate(groups) for run in self._runs(index, own)]
        self.planes = tuple(self._plane(index, own, lines) for index, own in enumerate(groups))

    def _stretches(self, panel: Panel) -> list[Stretch]:
        """What stands on a floor, or over a gap in the cellar, brings no force to the ground."""
        if panel.storey == self.path.parts.base:
            found = firm_stretches(self.path, panel)
        else:
            gaps = list[Stretch]()
            for low, high, under in self.path.supports.seats[panel]:
                gaps += [(low, high)] * any(isinstance(each, Floor) for each in under)
                for below in (each for each in under if isinstance(each, Panel)):
                    soft = (
                        onto(panel.axis, below, *each)
                        for each in without((0.0, below.axis.length), self._standing.get(below, ()))
                    )
                    gaps += ((max(start, low), min(end, high)) for start, end in soft if start < high and end > low)
            found = without((0.0, panel.axis.length), gaps)
        return [(low, high) for low, high in found if high - low >= NARROWEST]

    def _groups(self) -> Iterator[list[Panel]]:
        """Each grows from its longest panel, so that the chords of a curved wall do not become one plane."""
        panels = sorted(self._standing, key=lambda each: (each.storey, -round(each.axis.length, 6), each.path))
        nearby, taken = Nearby([each.axis for each in panels]), set[Panel]()
        for leader in panels:
            if leader in taken:
                continue
            taken.add(leader)
            own = [leader]
            for member in own:
                for other in (panels[index] for index in nearby.to(member.axis.ends, member.width)):
                    if other not in taken and self._continues(leader, member, other):
                        taken.add(other)
                        own.append(other)
            yield own

    def _continues(self, leader: Panel, member: Panel, other: Panel) -> bool:
        if not leader.axis.runs_with(other.axis):
            return False
        if other.storey == member.storey + 1 and any(member in seat.under for seat in self.path.supports.seats[other]):
            return True
        low, high = onto(member.axis, other, 0.0, other.axis.length)
        reach = max(leader.width, other.width) / 2 + SLACK
        is_near = abs(other.storey - member.storey) <= 1 and low <= member.axis.length + SLACK and high >= -SLACK
        return is_near and all(abs(leader.axis.left(end)) <= reach for end in other.axis.ends)

    def _runs(self, plane: int, panels: list[Panel]) -> Iterator[Run]:
        def section(panel: Panel) -> tuple[int, float, str, str]:
            return panel.storey - self.path.parts.base, panel.width, panel.material or "", repr(panel.concrete)

        for (storey, *_), alike in groupby(sorted(panels, key=section), key=section):
            places = [(onto(self.axes[plane], each, *own), each) for each in alike for own in self._standing[each]]
            for left, right in joined(stretch for stretch, _ in places):
                inside = [
                    each
                    for (low, high), each in sorted(places, key=lambda e: e[1].path)
                    if left < (low + high) / 2 < right
                ]
                yield Run(
                    plane, Patch(storey, left, right, *self.levels[storey : storey + 2]), list(dict.fromkeys(inside))
                )

    def _plane(self, index: int, panels: list[Panel], lines: dict[Panel, Panel]) -> Plane:
        axis, leader = self.axes[index], lines.get(panels[0], panels[0])
        to_line = round(abs(axis.cos * leader.axis.cos + axis.sin * leader.axis.sin), 12)
        faces = tuple(run.face for run in self.runs if run.plane == index)
        direction = direction_of(axis, self.path.parts.main)
        return Plane(panels[0].name, leader.name, direction, axis.ends[0], (axis.cos, axis.sin), faces, to_line)

    def rests(self, panels: list[Panel], point: Point) -> tuple[Rest, ...]:
        """What holds up that point of a wall's foot."""

        def far(panel: Panel, low: float, high: float) -> float:
            return round(panel.axis.part(low, high).distance(point), 6)

        seats = [(far(each, *seat[:2]), seat.under) for each in panels for seat in self.path.supports.seats[each]]
        nearest = [under for distance, under in seats if distance == min(each for each, _ in seats)]
        return tuple(rest for under in nearest for rest in self._on(under, point, 1 / len(nearest)))

    def _on(self, under: tuple[Member | Floor, ...], point: Point, share: float) -> Iterator[Rest]:
        """A beam is taken as rigid between its supports, and a column as rigid too."""
        for member in under:
            if isinstance(member, Panel) and member in self.plane_of:
                yield Rest(self.plane_of[member], self.axes[self.plane_of[member]].along(point), share / len(under))
            elif isinstance(member, Beam):
                seats, at = self.path.supports.seats[member], member.axis.along(point)
                before = [each for each in seats if each.low <= at][-1:] or seats[:1]
                after = [each for each in seats if each.low > at][:1] or seats[-1:]
                (one,), (other,) = before, after
                to_other = (at - one.low) / (other.low - one.low) if other.low > one.low else 0.0
                for seat, part in ((one, 1 - to_other), (other, to_other)):
                    yield from self._on(seat.under, member.axis.at(seat.low), share * part / len(under))


def _forwards(axis: Axis, direction: str) -> Axis:
    return axis if (axis.cos if direction == "x" else axis.sin) > 0 else Axis.between(*axis.ends[::-1])
