"""What each part rests on. This needs the geometry alone, and finds all that hangs in the air."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

import shapely

from quakebook.building.schema.base import BrokenRules, Fault
from quakebook.formulas.arrays import array
from quakebook.messages import Message, msg
from quakebook.structure.drawn.parts import Beam, Column, Floor, Member, Panel, Part, Parts
from quakebook.structure.drawn.plane import SLACK, Axis, Nearby, Stretch, without
from quakebook.structure.drawn.spanning import InTheAir, OneWay, Support, TwoWay
from quakebook.structure.masses import Point

_WIDEST_REACH = 1.6


class Seat(NamedTuple):
    """A stretch of a part, or a point of it, with what is under it. Nothing stands for the ground."""

    low: float
    high: float
    under: tuple[Member | Floor, ...]


@dataclass(eq=False)
class Supports:
    """``beams`` has each beam before those that carry it."""

    seats: dict[Member, list[Seat]] = field(default_factory=dict)
    spans: dict[Floor, OneWay | TwoWay] = field(default_factory=dict)
    beams: list[Beam] = field(default_factory=list)
    on_walls: dict[Beam, list[Stretch]] = field(default_factory=dict)

    def lying(self, beam: Beam, point: Point) -> float:
        """The length over which a beam lies along a wall there."""
        at = beam.axis.along(point)
        return sum(high - low for low, high in self.on_walls[beam] if low - SLACK <= at <= high + SLACK)


class StoreyPlan:
    """The members of one storey, and the floors on top of it."""

    def __init__(self, parts: Parts, storey: int) -> None:
        self.members = [member for member in parts.members if member.storey == storey]
        self.floors = [floor for floor in parts.floors if floor.storey == storey and floor.kind != "roof"]
        self._nearby = Nearby([member.axis for member in self.members])
        beams = [member for member in self.members if isinstance(member, Beam)]
        self._bridged = {each: _bridged(each, beams) for each in self.members if isinstance(each, Panel) and beams}

    def carrying(self, member: Member) -> list[Axis]:
        """All of it, but for a wall's openings that a beam spans: there the beam takes the load."""
        gaps = self._gaps(member)
        return [member.axis.part(*each) for each in without((0.0, member.axis.length), gaps)] if gaps else [member.axis]

    def near(self, *points: Point) -> list[Member]:
        return [self.members[index] for index in self._nearby.to(points, _WIDEST_REACH)]

    def _in_gap(self, member: Member, point: Point) -> bool:
        return any(low + SLACK < member.axis.along(point) < high - SLACK for low, high in self._gaps(member))

    def _gaps(self, member: Member) -> list[Stretch]:
        return self._bridged.get(member, []) if isinstance(member, Panel) else []

    def bridging(self, member: Member) -> Iterator[tuple[Member, Axis]]:
        """The stretches of beams that lie over its openings."""
        for gap in (member.axis.part(*each) for each in self._gaps(member)):
            beams = (each for each in self.near(*gap.ends) if isinstance(each, Beam))
            yield from ((b, b.axis.part(*span)) for b in beams if (span := b.axis.shared(gap, member.width / 2)))

    def at(self, point: Point, but: Member | None = None) -> tuple[Member, ...]:
        """What would carry a load at this point: a column, else a wall, else a beam that passes or ends."""
        found = [
            (_rank(each, point), far, each)
            for each in self.near(point)
            if each is not but and _bears(each) and not self._in_gap(each, point)
            for far in [min(part.distance(point) for part in self.carrying(each))]
            if far <= _half_width(each) + SLACK
        ]
        rank, least = min((each[:2] for each in found), default=(0, 0.0))
        return tuple(member for kind, far, member in found if kind == rank and far <= least + SLACK)


def _rank(member: Member, point: Point) -> int:
    ends_here = isinstance(member, Beam) and min(math.dist(end, point) for end in member.axis.ends) <= member.width
    return (Column, Panel, Beam).index(type(member)) + ends_here


def _bridged(panel: Panel, beams: list[Beam]) -> list[Stretch]:
    """A beam that stops short of the jamb then has nothing under its end."""
    spans = [span for beam in beams if (span := panel.axis.shared(beam.axis, panel.width / 2))]
    openings = [(each.left, each.right) for each in panel.openings]
    return [(left, right) for left, right in openings if any(min(b, right) - max(a, left) > SLACK for a, b in spans)]


def supports_of(parts: Parts) -> Supports:
    """Raises BrokenRules."""
    finder = _Finder(parts)
    for floor in parts.floors:
        finder.span(floor)
    for member in parts.members:
        finder.seat(member)
    finder.order_beams()
    if not finder.faults:
        finder.refuse_idle_columns()
    if finder.faults:
        raise BrokenRules(finder.faults)
    return finder.found


def _bears(member: Member) -> bool:
    return not isinstance(member, Panel) or member.bearing


def _half_width(member: Member) -> float:
    return max(member.width, member.depth) / 2 if isinstance(member, Column) else member.width / 2


class _Finder:
    def __init__(self, parts: Parts) -> None:
        self.parts, self.found, self.faults = parts, Supports(), list[Fault]()
        self.plans = [StoreyPlan(parts, index) for index in range(len(parts.storeys))]

    def _refuse(self, part: Part, point: Point, reason: Message) -> None:
        storey, place = self.parts.storeys[part.storey].name, self.parts.axes.place(point)
        self.faults.append(
            (part.path, msg("In {storey}, at {place}: {reason}", storey=storey, place=place, reason=reason))
        )

    def span(self, floor: Floor) -> None:
        x, y = floor.shape.representative_point().coords[0]
        supports = list(self._posts(floor) if floor.posts else self._floor_supports(floor, (x, y)))
        try:
            if not supports:
                raise InTheAir((x, y))
            if floor.span is not None:
                lines = [support for support in supports if support.axis.length] or supports
                found = OneWay(floor.shape, lines, floor.span, floor.cantilever, anywhere=bool(floor.rests_on))
                self.found.spans[floor] = found
            else:
                self.found.spans[floor] = TwoWay(floor.shape, supports)
                _check_held(floor, supports)
        except InTheAir as air:
            reason = msg(
                "it ends in the air. It needs a bearing wall or a beam there, another `span_deg`, or `cantilever_m`."
            )
            self._refuse(floor, air.point, reason)

    def _reached(self, floor: Floor) -> list[StoreyPlan]:
        """A light attic may name anything in it or on top of the masonry; the highest comes first."""
        return self.plans[min(floor.storey, self.parts.top) : floor.storey + 1][::-1]

    def _posts(self, floor: Floor) -> Iterator[Support]:
        for point in floor.posts:
            under = next(filter(None, (plan.at(point) for plan in self._reached(floor))), ())
            if not under:
                self._refuse(floor, point, msg("no bearing wall, beam or column is under this point."))
            yield from (Support(each, Axis.between(point, point), each.axis.along(point)) for each in under)

    def _floor_supports(self, floor: Floor, inside: Point) -> Iterator[Support]:
        plan = self.plans[floor.storey]
        if floor.rests_on:
            named = {each.name: each for own in self._reached(floor)[::-1] for each in own.members if _bears(each)}
            for name in (name for name in floor.rests_on if name not in named):
                self._refuse(floor, inside, msg('"{name}" cannot bear it in this storey.', name=name))
            members = [each for name, each in named.items() if name in floor.rests_on]
            for member in members:
                own = self.plans[member.storey]
                beams = (each for each in own.bridging(member) if each[0] not in members)
                for each, part in (*((member, part) for part in own.carrying(member)), *beams):
                    yield Support(each, part, each.axis.along(part.ends[0]))
            return
        left, bottom, right, top = floor.shape.bounds
        members = [each for each in plan.near((left, bottom), (right, top)) if _bears(each)]
        lines = shapely.linestrings(array([each.axis.ends for each in members]).reshape(-1, 2, 2))
        for member, far in zip(members, array(shapely.distance(floor.shape, lines)), strict=True):
            if far > _half_width(member) + SLACK:
                continue
            # Where a beam lies on a wall, the floor rests on the wall.
            walls = [each for each in members if isinstance(member, Beam) and isinstance(each, Panel)]
            on_walls = [member.axis.shared(part, wall.width / 2) for wall in walls for part in plan.carrying(wall)]
            free = [member.axis.part(*each) for each in without((0.0, member.axis.length), filter(None, on_walls))]
            for part in free if walls else plan.carrying(member):
                yield Support(member, part, member.axis.along(part.ends[0]))

    def seat(self, member: Member) -> None:
        if isinstance(member, Beam):
            self.found.seats[member] = self._beam_seats(member)
        elif isinstance(member, Panel):
            self.found.seats[member] = self._wall_seats(member)
        elif isinstance(member, Column):
            point = member.axis.ends[0]
            under = self.plans[member.storey - 1].at(point) if member.storey else ()
            self.found.seats[member] = [Seat(0.0, 0.0, under)] if under else self._rest(member, (0.0, 0.0))

    def _wall_seats(self, panel: Panel) -> list[Seat]:
        seats, whole = list[Seat](), (0.0, panel.axis.length)
        plan = self.plans[panel.storey - 1]
        near = plan.near(*panel.axis.ends) if panel.storey else []
        # Masonry that bears no floor still carries its like.
        walls = [
            each
            for each in near
            if isinstance(each, Panel) and (each.bearing or (each.is_wall and panel.is_wall and not panel.bearing))
        ]
        walls.sort(key=lambda wall: round(abs(wall.axis.left(panel.axis.at(panel.axis.length / 2))), 6))
        for below in (*walls, *(each for each in near if isinstance(each, Beam))):
            reach = max(below.width, panel.width) / 2
            for shared in filter(None, (panel.axis.shared(part, reach) for part in plan.carrying(below))):
                seats += [Seat(*free, (below,)) for free in without(shared, (seat[:2] for seat in seats))]
        for low, high in without(whole, [seat[:2] for seat in seats]):
            if seats and high - low <= panel.width / 2 + SLACK:
                beside = min(seats, key=lambda seat: round(max(seat.low - high, low - seat.high), 6))
                seats.append(Seat(low, high, beside.under))
            else:
                seats += self._rest(panel, (low, high))
        return seats

    def _rest(self, member: Panel | Column, stretch: Stretch) -> list[Seat]:
        """Where no wall, beam or column is under it."""
        if member.on_ground:
            return [Seat(*stretch, ())]
        ends = member.axis.part(*stretch).ends
        place = member.axis.at(sum(stretch) / 2)
        shape = shapely.LineString(ends) if member.axis.length else shapely.Point(place)
        reach = member.width / 2 + SLACK
        floors = [each for each in self.plans[member.storey - 1].floors if each.shape.dwithin(shape, reach)]
        if not member.on_floor:
            reason = msg(
                "nothing is under it. Draw a wall or a beam there, or say `on_floor: true`; "
                "where there is no cellar, give its footing a `storey`."
            )
        elif outside := shape.difference(shapely.union_all([each.shape.buffer(reach) for each in floors])):
            x, y = outside.centroid.coords[0]
            place, reason = (x, y), msg("no wall, beam or floor is under it.")
        else:
            return [Seat(*stretch, tuple(floors))]
        self._refuse(member, place, reason)
        return []

    def _beam_seats(self, beam: Beam) -> list[Seat]:
        plan, axis, places = self.plans[beam.storey], beam.axis, list[float]()
        self.found.on_walls[beam] = lying = list[Stretch]()
        for other in plan.near(*axis.ends):
            if isinstance(other, Column):
                places.append(axis.along(other.axis.ends[0]))
            elif not axis.runs_with(other.axis):
                places.append(axis.crossing(other.axis))
            elif isinstance(other, Panel):
                lying += filter(None, (axis.shared(part, other.width / 2) for part in plan.carrying(other)))
        places += (end for stretch in lying for end in stretch)
        seats: list[Seat] = []
        for place in sorted(place for place in (0.0, axis.length, *places) if 0 <= place <= axis.length):
            under = plan.at(axis.at(place), but=beam)
            at_end = min(place, axis.length - place) < SLACK
            if under and (at_end or not isinstance(under[0], Beam)) and (not seats or place > seats[-1].low + SLACK):
                seats.append(Seat(place, place, under))
            elif under and not at_end and _rank(under[0], axis.at(place)) == _rank(beam, axis.at(place)):
                reason = msg(
                    'it crosses "{name}". Draw the one that rests on the other as two beams.', name=under[0].name
                )
                self._refuse(beam, axis.at(place), reason)
        for end in (0.0, axis.length):
            # An end may reach a hand's breadth past a wall.
            past = (
                abs(seat.low - end) - each.width for seat in seats for each in seat.under if isinstance(each, Member)
            )
            if min(past, default=1) > 0.1 or (len(seats) == 1 and abs(seats[0].low - end) >= axis.length / 2):
                self._refuse(beam, axis.at(end), msg("no bearing wall, beam or column is under this point."))
        return seats

    def refuse_idle_columns(self) -> None:
        """Its footing would pass, while the load that is meant for it goes elsewhere."""
        used = {each for seats in self.found.seats.values() for seat in seats for each in seat.under}
        used |= {support.member for span in self.found.spans.values() for support in span.supports}
        for column in set(self.parts.columns) - used - {load.carrier for load in self.parts.loads}:
            reason = msg("nothing rests on it. Move it under its beam, or draw the beam.")
            self._refuse(column, column.axis.ends[0], reason)

    def order_beams(self) -> None:
        carried_by = {
            beam: [each for seat in self.found.seats[beam] for each in seat.under if isinstance(each, Beam)]
            for beam in self.parts.beams
        }
        try:
            self.found.beams = list(TopologicalSorter(carried_by).static_order())[::-1]
        except CycleError as cycle:
            beam, other = cycle.args[1][1], cycle.args[1][0]
            place = next(seat.low for seat in self.found.seats[beam] if other in seat.under)
            reason = msg('it rests on "{name}", which in turn rests on it.', name=other.name)
            self._refuse(beam, beam.axis.at(place), reason)


def _check_held(floor: Floor, supports: list[Support]) -> None:
    """A slab stands if it lies between its supports."""
    reach = max(1.5 * max(support.reach for support in supports), floor.cantilever + SLACK)
    hull = shapely.MultiPoint([end for support in supports for end in support.axis.ends]).convex_hull
    if outside := floor.shape.difference(hull.buffer(reach, join_style="mitre", cap_style="square")):
        x, y = outside.representative_point().coords[0]
        raise InTheAir((x, y))
