"""The frame of a drawn house: its piers with their loads, its openings and its junctions."""

import math
from collections.abc import Iterator

import numpy as np
import shapely

from quakebook.formulas.arrays import array
from quakebook.structure.drawn.bays import Bays
from quakebook.structure.drawn.braced_masses import BracedMasses, has_loose_floors
from quakebook.structure.drawn.bracing import onto
from quakebook.structure.drawn.descent import SPREAD
from quakebook.structure.drawn.footings import grounded_under
from quakebook.structure.drawn.loads import FLOORS, QUASI, by_storey
from quakebook.structure.drawn.masses import Body
from quakebook.structure.drawn.parts import Floor, Panel
from quakebook.structure.drawn.plane import SLACK, Axis, joined
from quakebook.structure.drawn.stacking import Run, Stacking
from quakebook.structure.given import Factors
from quakebook.structure.masses import Masses, Point
from quakebook.structure.mesh import NARROWEST, Patch, piers_between
from quakebook.structure.skeleton import Flange, Footing, Junction, Opening, Pier, Skeleton

_SLICES = 12
_SMALL_OPENING, _HIGHEST_FOOT = 0.5, 0.4


def drawn_skeleton(
    stacking: Stacking, bodies: list[Body], masses: Masses, stiffness: dict[Floor, float], factors: Factors
) -> Skeleton:
    """``stiffness`` has the G_d of each floor that has any."""
    openings, piers = list[Opening](), list[tuple[Pier, Panel]]()
    for run in stacking.runs:
        holes = list(_openings(stacking, run))
        openings += holes
        patches = piers_between(run.face, [each.patch for each in holes])
        piers += (_pier(stacking, run, _high_enough(each, run.face)) for each in patches if each.width >= NARROWEST)
    bays = Bays(stacking, stiffness, factors.q_u_warning)
    standing = {(pier.plane, pier.patch.storey) for pier, _ in piers}
    held = {(each.plane, bays.bays[each.bay].level) for each in bays.anchors if bays.bays[each.bay].is_firm}
    carried = set[tuple[int, int]]()
    for plane, storey in sorted(standing):
        if not storey or (plane, storey - 1) in carried or (plane, storey - 1) in held:
            carried.add((plane, storey))
    braced = BracedMasses(stacking, bays, carried, bodies, masses)
    return Skeleton(
        stacking.levels,
        stacking.planes,
        tuple(pier for pier, _ in piers),
        tuple(openings),
        braced.shares,
        braced.centres,
        junctions=tuple(_junctions(stacking, piers, factors.flange_width_over_t)),
        bays=tuple(bays.bays),
        anchors=tuple(bays.anchors),
        seams=tuple(bays.seams),
        has_loose_floors=has_loose_floors(stacking, bays),
        adrift=tuple(dict.fromkeys(braced.adrift)),
    )


def _is_small(opening: Patch) -> bool:
    """A vent or a hatch makes no piers. It thins its wall, as a flue does."""
    return opening.width * opening.height < _SMALL_OPENING - 1e-9


def _high_enough(pier: Patch, face: Patch) -> Patch:
    """Cracks leave the corners of low openings at 30°, and masonry under a high sill is no rigid base."""
    more = max(min(SPREAD * pier.width, face.height) - pier.height, 0.0) / max(face.height - pier.height, 1e-9)
    bottom, top = pier.bottom + more * (face.bottom - pier.bottom), pier.top + more * (face.top - pier.top)
    return pier._replace(bottom=min(bottom, face.bottom + _HIGHEST_FOOT * face.height), top=top)


def _openings(stacking: Stacking, run: Run) -> Iterator[Opening]:
    """Those that no pier parts count as one."""
    axis, face = stacking.axes[run.plane], run.face
    places = [
        (onto(axis, panel, *each[1:3]), each, panel)
        for panel in run.panels
        for each in panel.openings
        if not _is_small(each)
    ]
    places = [each for each in places if each[0][0] < face.right and each[0][1] > face.left]
    for left, right in joined((each[0] for each in places), NARROWEST):
        own = [(each, panel) for (low, high), each, panel in places if left < (low + high) / 2 < right]
        bottom, top = min(each.bottom for each, _ in own), max(each.top for each, _ in own)
        hole, panel = max(own, key=lambda each: round(each[0].width * each[0].height, 6))
        given, storey = panel.spandrels, stacking.path.parts.storeys[panel.storey].name
        given = given if given and storey in (given.in_storeys or (storey,)) else None
        lintel = None if given and given.kind == "link" else (given and given.lintel) or "arch"
        borders = array([0.0, hole.left, hole.right, panel.axis.length])
        on_top = by_storey(stacking.path.received[panel].between(borders))[1, panel.storey, [FLOORS, QUASI]].sum()
        patch = Patch(
            face.storey, max(left, face.left), min(right, face.right), face.bottom + bottom, face.bottom + top
        )
        yield Opening(run.plane, panel.name, patch, given, lintel, on_top / hole.width, dict(panel.frames).get(hole))


def _pier(stacking: Stacking, run: Run, patch: Patch) -> tuple[Pier, Panel]:
    """A pier beside an opening bends at both ends, and takes the axial force at its middle. Flues thin it."""
    axis, borders = stacking.axes[run.plane], np.linspace(patch.left, patch.right, _SLICES + 1)
    (foot, _, own), voids = np.zeros((3, _SLICES)), 0.0
    for each in run.panels:
        places = each.axis.along(axis.ends[0]) + (axis.cos * each.axis.cos + axis.sin * each.axis.sin) * borders
        loads = stacking.path.walls[each].seismic(places[:-1], places[1:])
        foot, own = foot + loads[0], own + loads[2]
        voids += sum(recess.depth * _common(patch, *onto(axis, each, *recess[:2])) for recess in each.recesses)
        vents = joined(hole[1:3] for hole in each.openings if _is_small(hole))
        voids += sum(each.width * _common(patch, *onto(axis, each, *vent)) for vent in vents)
    panel = max(run.panels, key=lambda each: round(_common(patch, *onto(axis, each, 0.0, each.axis.length)), 6))
    under = (
        ((patch.bottom + patch.top) / 2 - run.face.bottom) / run.face.height if patch.width < run.face.width else 0.0
    )
    lever = float(foot @ (borders[1:] + borders[:-1]) / 2 / foot.sum()) - patch.centre
    pier = Pier(
        run.plane,
        panel.name,
        patch,
        max(panel.width - voids / patch.width, SLACK),
        panel.material,
        float(foot.sum() - under * own.sum()),
        min(max(lever, -patch.width / 6), patch.width / 6),
        panel.concrete,
        is_anchored=all(
            isinstance(e, Panel) and bool(e.concrete)
            for seat in stacking.path.supports.seats[panel]
            for e in seat.under
        ),
    )
    if patch.storey:
        return pier._replace(rests=tuple(stacking.rests(run.panels, axis.at(edge)) for edge in patch[1:3])), panel
    return pier._replace(footings=tuple(_footings(stacking, run, axis.part(*patch[1:3])))), panel


def _common(patch: Patch, low: float, high: float) -> float:
    return max(min(patch.right, high) - max(patch.left, low), 0.0)


def _footings(stacking: Stacking, run: Run, stretch: Axis) -> Iterator[Footing]:
    reached = [each for panel in run.panels for each in grounded_under(stacking.path, panel, stretch)]
    for below in dict.fromkeys(each for each, _ in reached):
        share = sum(length for each, length in reached if each is below) / sum(length for _, length in reached)
        seats = [seat[:2] for seat in stacking.path.supports.seats[below] if not seat.under]
        middle = np.average(np.mean(seats, axis=1), weights=np.diff(seats)[:, 0])
        yield Footing(below.name, share, stacking.axes[run.plane].along(below.axis.at(float(middle))))


def _junctions(stacking: Stacking, piers: list[tuple[Pier, Panel]], width_over_t: float) -> Iterator[Junction]:
    """Masonry is bonded unless the file says otherwise; new concrete only where it says so."""
    axes = [stacking.axes[pier.plane].part(*pier.patch[1:3]) for pier, _ in piers]
    lines = np.array([shapely.LineString(each.ends) for each in axes], dtype=object)
    found: dict[tuple[int, int, int], list[tuple[tuple[float, float], Junction]]] = {}
    reach = array([panel.width / 2 + SLACK for _, panel in piers])

    def flange(index: int, point: Point, web: Pier) -> Flange:
        pier, storey = piers[index][0], piers[index][0].patch.storey
        at = min(max(stacking.axes[pier.plane].along(point), pier.patch.left), pier.patch.right)
        most = min(stacking.levels[-1] / 5, np.diff(stacking.levels)[storey] / 2, width_over_t * pier.thickness)
        return Flange(index, at, _common(pier.patch, at - most - web.thickness / 2, at + most + web.thickness / 2))

    for i, j in shapely.STRtree(lines).query(lines, predicate="dwithin", distance=reach).T.tolist():
        (one, panel), (other, other_panel) = piers[i], piers[j]
        bonds = [bool(each.material) if each.bonded is None else each.bonded for each in (panel, other_panel)]
        beside = axes[i].shared(axes[j], panel.width + other_panel.width) or (0.0, 0.0)
        if (
            one.plane != other.plane
            and one.patch.storey == other.patch.storey
            and all(bonds)
            and np.diff(beside) < reach[i]
        ):
            start, end = shapely.get_coordinates(shapely.shortest_line(lines[i], lines[j]))
            point = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
            flanges = flange(i, point, other), flange(j, point, one)
            rank = round(math.dist(start, end), 6), -round(flanges[0].length + flanges[1].length, 6)
            key = min(one.plane, other.plane), max(one.plane, other.plane), one.patch.storey
            found.setdefault(key, []).append((rank, Junction(flanges, bool(panel.bonded and other_panel.bonded))))
    return (min(found[key], key=lambda each: each[0])[1] for key in sorted(found))
