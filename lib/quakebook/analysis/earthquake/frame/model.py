"""A skeleton, or a part of it, as the arrays of an equivalent frame."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from quakebook.analysis.earthquake.frame import sections
from quakebook.analysis.earthquake.frame.floors import Spring, Terms, floor_springs, summed
from quakebook.analysis.earthquake.frame.groups import Group, floor_rows
from quakebook.formulas import wall
from quakebook.formulas.arrays import Array, array
from quakebook.formulas.frame_equilibrium import Frame
from quakebook.formulas.frame_members import Member, Members
from quakebook.structure.mesh import NARROWEST, Patch, overlap, rigid_nodes, spandrel_over
from quakebook.structure.model import Structure
from quakebook.structure.skeleton import Flange, Junction, Opening, Pier, Skeleton

# A junction shears over a quarter of the storey's height.
_JOINT = 4.0
_CORNER = 1e6


class Part(NamedTuple):
    """A member's place: its number counts along its wall, within its storey."""

    wall: str
    kind: sections.Kind
    number: int
    patch: Patch
    plane: int
    load_bearing: bool
    pier: Pier | None = None


class _Node(NamedTuple):
    """It has the unknowns w and φ, at its middle."""

    left: float
    right: float
    dof: int

    def rise(self, along: float) -> Terms:
        return {self.dof: 1.0, self.dof + 1: along - (self.left + self.right) / 2}


class _End(NamedTuple):
    u: Terms
    w: Terms
    phi: Terms


@dataclass(frozen=True, eq=False)
class FrameModel:
    """``sways`` gives the displacement of each plane at each level. ``tops`` has the top piers' rotations."""

    skeleton: Skeleton
    frame: Frame
    parts: tuple[Part, ...]
    springs: tuple[Spring, ...]
    sways: Any
    tops: dict[int, int]


class Models:
    """The whole house is one model in both directions."""

    def __init__(self, variant: Structure, skeleton: Skeleton) -> None:
        self.variant, self.skeleton, self._made = variant, skeleton, dict[object, FrameModel]()

    def of(self, group: Group) -> FrameModel:
        planes = tuple(sorted((*group.pushed, *group.across, *group.flanges)))
        tied = () if group.bays else tuple(sorted((*group.pushed, *group.across)))
        if (key := (planes, tied, group.bays)) not in self._made:
            rows = floor_rows(self.variant, self.skeleton, group)
            self._made[key] = _Builder(self.variant, self.skeleton, planes, {each: rows[each] for each in tied}).model(
                group.bays
            )
        return self._made[key]


class _Builder:
    """``tied`` planes follow a rigid floor: each has its displacement for a unit of the floor's."""

    def __init__(self, variant: Structure, skeleton: Skeleton, planes: tuple[int, ...], tied: dict[int, Array]) -> None:
        self.variant, self.skeleton, self.planes, self.tied = variant, skeleton, set(planes), tied
        self.levels, self.width = len(skeleton.levels) - 1, len(next(iter(tied.values()), ()))
        self.size = self.levels * self.width
        self.piers: dict[tuple[int, int], list[int]] = {}
        for index, pier in enumerate(skeleton.piers):
            if pier.plane in self.planes:
                self.piers.setdefault((pier.plane, pier.patch.storey), []).append(index)
        self.sways: dict[tuple[int, int], Terms] = {}
        self.nodes: dict[tuple[int, int], list[_Node]] = {}
        self.node_over: dict[int, _Node] = {}
        self.rows: list[tuple[Terms, Terms, Terms]] = []
        self.parts: list[Part] = []
        self.members: list[Member] = []
        self.numbers: dict[tuple[str, int, str], count[int]] = {}
        for (plane, storey), own in self.piers.items():
            self._add_nodes(plane, storey, own)

    def _new(self, dofs: int) -> int:
        self.size += dofs
        return self.size - dofs

    def _patches(self, plane: int, storey: int) -> list[Patch]:
        return [self.skeleton.piers[each].patch for each in self.piers.get((plane, storey), ())]

    def _add_nodes(self, plane: int, storey: int, own: list[int]) -> None:
        patches = self._patches(plane, storey)
        for joined in rigid_nodes(patches, self._patches(plane, storey + 1)):
            node = _Node(min(patches[i].left for i in joined), max(patches[i].right for i in joined), self._new(2))
            self.nodes.setdefault((plane, storey), []).append(node)
            self.node_over |= {own[index]: node for index in joined}
        for level in (each for each in (storey - 1, storey) if each >= 0 and (plane, each) not in self.sways):
            row = self.tied.get(plane)
            terms = {self._new(1): 1.0} if row is None else dict(enumerate(row.tolist(), start=level * self.width))
            self.sways[plane, level] = terms

    def _rise(self, plane: int, level: int, along: float) -> Terms:
        """Over an opening, the wall follows the line between its two sides."""
        nodes = self.nodes.get((plane, level), [])
        before, after = [each for each in nodes if each.left <= along], [each for each in nodes if each.right >= along]
        if not (before and after) or before[-1] == after[0]:
            return (before[-1] if before else after[0]).rise(along) if nodes else {}
        share = (along - before[-1].right) / (after[0].left - before[-1].right)
        return summed((before[-1].rise(before[-1].right), 1 - share), (after[0].rise(after[0].left), share))

    def _end(self, plane: int, level: int, z: float, w: Terms, phi: Terms) -> _End:
        return _End(summed((self.sways.get((plane, level), {}), 1), (phi, self.skeleton.levels[level + 1] - z)), w, phi)

    def _on_edges(self, plane: int, level: int, patch: Patch, z: float, edges: list[Terms]) -> _End:
        phi = summed((edges[1], 1 / patch.width), (edges[0], -1 / patch.width))
        return self._end(plane, level, z, summed((edges[0], 0.5), (edges[1], 0.5)), phi)

    def _foot(self, pier: Pier) -> _End:
        plane, patch, level = pier.plane, pier.patch, pier.patch.storey - 1
        below = [
            i for i in self.piers.get((plane, level), ()) if overlap(self.skeleton.piers[i].patch, patch) >= NARROWEST
        ]
        if below:
            edges = [self.node_over[below[0]].rise(each) for each in patch[1:3]]
        elif pier.rests:
            edges = [
                summed(*((self._rise(each.plane, level, each.along), each.share) for each in own)) for own in pier.rests
            ]
        else:
            edges = [self._rise(plane, level, each) for each in patch[1:3]]
        return self._on_edges(plane, level, patch, patch.bottom, edges)

    def _add(self, part: Part, member: Member, long: Terms, ends: tuple[Terms, Terms], chord: Terms) -> None:
        number = next(self.numbers.setdefault((part.wall, part.patch.storey, part.kind), count(1)))
        turn = {} if part.kind == "frame" else summed((ends[0], 0.5), (ends[1], -0.5))
        self.parts.append(part._replace(number=number))
        self.members.append(member)
        self.rows.append((long, summed((ends[0], 0.5), (ends[1], 0.5), (chord, -1)), turn))

    def _add_upright(self, part: Part, member: Member, foot: _End, top: _End) -> None:
        chord = summed((foot.u, 1 / member.length), (top.u, -1 / member.length))
        self._add(part, member, summed((top.w, 1), (foot.w, -1)) if part.pier else {}, (foot.phi, top.phi), chord)

    def _add_pier(self, index: int) -> None:
        pier, node = self.skeleton.piers[index], self.node_over[index]
        top = self._end(
            pier.plane, pier.patch.storey, pier.patch.top, node.rise(pier.patch.centre), {node.dof + 1: 1.0}
        )
        part = Part(pier.wall, "pier", 0, pier.patch, pier.plane, True, pier)
        self._add_upright(part, sections.pier_member(self.variant, pier), self._foot(pier), top)

    def _add_opening(self, opening: Opening, above: list[Patch]) -> None:
        plane, hole, storey, piers = opening.plane, opening.patch, opening.patch.storey, self.skeleton.piers
        own = self.piers.get((plane, storey), [])
        sides = [
            *[each for each in own if abs(piers[each].patch.right - hole.left) < 1e-6][:1],
            *[each for each in own if abs(piers[each].patch.left - hole.right) < 1e-6][:1],
        ]
        if len(sides) < 2:
            return
        if opening.framing:
            foot, top = (
                self._on_edges(plane, level, hole, z, [self._rise(plane, level, each) for each in hole[1:3]])
                for level, z in ((storey - 1, hole.bottom), (storey, hole.top))
            )
            # Its feet take no tension, so the masonry on top of it holds it down.
            foot = foot._replace(phi=top.phi)
            member = sections.frame_member(opening.framing, hole, self.variant.factors)
            self._add_upright(Part(opening.wall, "frame", 0, hole, plane, True), member, foot, top)
        left, right = (self.node_over[each] for each in sides)
        patch, beside = spandrel_over(hole, above, self.skeleton.levels[storey + 1]), [piers[each] for each in sides]
        upper = (piers[each] for each in self.piers.get((plane, storey + 1), ()))
        t = min(each.thickness for each in (*beside, *(e for e in upper if overlap(e.patch, hole) > -NARROWEST)))
        for kind, member in sections.members_over(self.variant, opening, patch, beside, t) if left != right else ():
            bears = kind == "beam" and bool(opening.spandrels and opening.spandrels.load_bearing)
            chord = summed((right.rise(patch.right), 1 / patch.width), (left.rise(patch.left), -1 / patch.width))
            ends = {left.dof + 1: 1.0}, {right.dof + 1: 1.0}
            self._add(Part(opening.wall, kind, 0, patch, plane, bears), member, {}, ends, chord)

    def _lifted(self, flange: Flange) -> float:
        """The weight that this storey adds to the flange."""
        pier = self.skeleton.piers[flange.pier]
        upper = (self.skeleton.piers[each] for each in self.piers.get((pier.plane, pier.patch.storey + 1), ()))
        near = [
            e.N / e.patch.width for e in upper if e.patch.left - NARROWEST < flange.along < e.patch.right + NARROWEST
        ]
        return max(pier.N / pier.patch.width - max(near, default=0.0), 0.0) * flange.length

    def _junction(self, junction: Junction) -> Spring:
        """It lifts no more than the flange weighs, and than the bond carries in shear."""
        one, other = junction.flanges
        piers, variant = [self.skeleton.piers[each.pier] for each in junction.flanges], self.variant
        masonry = [variant.materials[each.material] for each in piers if each.material]
        t, h = min(each.thickness for each in piers), min(each.patch.height for each in piers)
        strengths = (wall.design_shear_strengths(each.f_vm0, each.f_m, variant.CF, each.gamma_M) for each in masonry)
        bond = t * h * float(np.min(list(strengths), initial=np.inf))
        terms = summed(
            (self.node_over[one.pier].rise(one.along), 1), (self.node_over[other.pier].rise(other.along), -1)
        )
        k = _JOINT * t * min((each.G for each in masonry), default=1e6)
        return Spring("junction", terms, k, (-min(self._lifted(one), bond), min(self._lifted(other), bond)))

    def _corners(self, bays: tuple[int, ...]) -> Iterator[Spring]:
        """Where no firm floor leads it, a chamfer or a kinked wall follows its line and a wall that it meets."""
        skeleton, planes, meets = self.skeleton, self.skeleton.planes, dict[tuple[int, int], set[int]]()
        for one, other in ([skeleton.piers[side.pier] for side in each.flanges] for each in skeleton.junctions):
            meets.setdefault((one.plane, one.patch.storey), set()).add(other.plane)
            meets.setdefault((other.plane, one.patch.storey), set()).add(one.plane)
        led = {
            (e.plane, skeleton.bays[e.bay].level)
            for e in skeleton.anchors
            if e.bay in bays and skeleton.bays[e.bay].is_firm
        }
        for (plane, level), met in meets.items():
            longer = sorted(
                (e for e in met if (e, level) in self.sways), key=lambda each: (-planes[each].length, planes[each].name)
            )
            line = [
                each
                for each in longer
                if planes[each].line == planes[plane].line and planes[each].length > planes[plane].length
            ]
            if line and (plane, level) in self.sways.keys() - led and plane not in self.tied:
                leaders = [line[0], *[each for each in longer if planes[each].direction != planes[plane].direction][:1]]
                shares = np.linalg.lstsq(array([planes[each].axis for each in leaders]).T, array(planes[plane].axis))[0]
                followed = (
                    (self.sways[each, level], -share) for each, share in zip(leaders, shares.tolist(), strict=True)
                )
                yield Spring("corner", summed((self.sways[plane, level], 1), *followed), _CORNER, (-np.inf, np.inf))

    def model(self, bays: tuple[int, ...]) -> FrameModel:
        skeleton, holes = self.skeleton, dict[tuple[int, int], list[Patch]]()
        order = sorted(self.node_over, key=lambda each: (skeleton.piers[each].plane, skeleton.piers[each].patch))
        for index in order:
            self._add_pier(index)
        tops = {
            at: self.node_over[index].dof + 1
            for at, index in enumerate(order)
            if self.parts[at].patch.storey == self.levels - 1
        }
        for each in skeleton.openings:
            holes.setdefault((each.plane, each.patch.storey), []).append(each.patch)
        for each in skeleton.openings:
            self._add_opening(each, holes.get((each.plane, each.patch.storey + 1), []))
        springs = [self._junction(e) for e in skeleton.junctions if all(f.pier in self.node_over for f in e.flanges)]
        springs += floor_springs(skeleton, {each: self._new(4) for each in bays}, lambda *key: self.sways.get(key))
        springs += self._corners(bays)
        compatibility = self._matrix(
            [*(rows[kind] for kind in range(3) for rows in self.rows), *(each.terms for each in springs)]
        )
        strengths = array([each.strength for each in springs]).reshape(-1, 2).T
        frame = Frame(Members(self.members), array([each.k for each in springs]), strengths, compatibility)
        places = ((plane, level) for level in range(self.levels) for plane in range(len(skeleton.planes)))
        sways = self._matrix([self.sways.get(each, {}) for each in places])
        return FrameModel(
            skeleton, frame, tuple(self.parts), tuple(each._replace(terms={}) for each in springs), sways, tops
        )

    def _matrix(self, rows: list[Terms]) -> Any:
        entries = [
            (row, dof, factor) for row, terms in enumerate(rows) for dof, factor in terms.items() if abs(factor) > 1e-12
        ]
        row, dof, factor = zip(*entries, strict=True)
        return sparse.csr_matrix((factor, (row, dof)), shape=(len(rows), self.size))
