"""A drawn house's frame, built again in OpenSees from real places in space, with strengths that stay as they are.

A node is a rigid body. A pier is a Timoshenko beam that stands at each end on two precompressed edges, over a spring
that slips. A bay is two rigid bodies on one pin, the joists and the boards, with a spring against their turning.
"""

import math
from itertools import count

import numpy as np
import openseespy.opensees as ops

from quakebook.analysis.earthquake.frame.groups import groups_of
from quakebook.analysis.earthquake.frame.inertia import Inertia
from quakebook.analysis.earthquake.frame.model import Models
from quakebook.analysis.earthquake.patterns import load_patterns
from quakebook.formulas.frame_equilibrium import Equilibrium, Frame, Stiffness
from quakebook.formulas.frame_members import Member, Members
from quakebook.formulas.frame_pushover import Rules, push_frame
from quakebook.structure.mesh import overlap, rigid_nodes

STIFF, UP = 1e10, np.array([0.0, 0.0, 1.0])


class FixedStrengths:
    """Our own frame of the whole house, in which no strength follows the forces, and nothing fails."""

    def __init__(self, variant, direction, eccentricity=0.05):
        group = groups_of(variant, variant.skeleton, direction)[0]
        self.model = Models(variant, variant.skeleton).of(group)
        self.inertia, own = Inertia(variant, group, self.model), self.model.frame
        members = own.members
        lever = members.eccentricity(members.N)
        V_u = members.shear_strength(members.N, np.ones(own.count), np.zeros(own.count))
        kept = zip(*(getattr(members, key) for key in Member._fields[:8]), lever, strict=True)
        self.members = [Member(*row, math.inf, V) for row, V in zip(kept, V_u, strict=True)]
        self.frame = Frame(Members(self.members), own.k, own.strength, own.compatibility)
        self.lateral = self.inertia.lateral(load_patterns(variant.masses)["uniform"], eccentricity)
        self.top = self.inertia.control().top

    def curve(self, reach):
        """Up to the displacement ``reach`` times the peak."""
        rules = Rules(lambda *_: np.full(self.frame.count, np.inf), np.zeros(self.frame.count, bool), reach)
        return push_frame(Equilibrium(self.frame, self.lateral), self.top.__matmul__, rules)[0]


class OpenSeesFrame:
    def __init__(self, ours):
        ops.wipe()
        ops.model("basic", "-ndm", 3, "-ndf", 6)
        self.ours, self.skeleton, self.tags = ours, ours.model.skeleton, count(1)
        self.bodies, self.over, self.sways = {}, {}, {}
        self.rigid = self.material("Elastic", STIFF)
        self.add_nodes()
        for part, member in zip(ours.model.parts, ours.members, strict=True):
            self.add_member(part, member)
        springs = iter(zip(ours.frame.k, *ours.frame.strength, strict=True))
        for junction in self.skeleton.junctions:
            one, other = (self.skeleton.piers[each.pier] for each in junction.flanges)
            ends = [
                self.on(self.over[pier.plane, pier.patch], self.place(pier.plane, flange.along, pier.patch.top))
                for pier, flange in zip((one, other), junction.flanges, strict=True)
            ]
            k, low, high = next(springs)
            self.spring(self.moved(ends[1], ends[0]), ends[0], UP, self.yielding(k, high, low))
        self.add_floors()

    def material(self, kind, *values):
        ops.uniaxialMaterial(kind, tag := next(self.tags), *map(float, values))
        return tag

    def yielding(self, k, high, low=None):
        if math.isinf(high):
            return self.material("Elastic", k)
        plastic = self.material("ElasticPP", k, max(high, 1e-6) / k, min(-high if low is None else low, -1e-6) / k)
        ops.uniaxialMaterial("Parallel", tag := next(self.tags), plastic, self.material("Elastic", 10))
        return tag

    def node(self, place, fixed=None):
        ops.node(tag := next(self.tags), *map(float, place))
        if fixed:
            ops.fix(tag, *fixed)
        return tag

    def on(self, body, place):
        """A point of a body, or of the ground."""
        if body is None:
            return self.node(place, [1] * 6)
        ops.rigidLink("beam", body, tag := self.node(place))
        return tag

    def moved(self, node, to):
        """It follows the first node's rise, at the second's place."""
        tag = self.node(ops.nodeCoord(to), [1, 1, 0, 1, 1, 1])
        ops.geomTransf("Linear", way := next(self.tags), 0.6, 0.7, 0.1)
        if math.dist(ops.nodeCoord(node), ops.nodeCoord(to)) < 1e-6:
            self.spring(node, tag, UP, self.rigid)
            return tag
        x, y, z = ops.nodeCoord(node)
        below = self.node((x, y, z), [1, 1, 0, 1, 1, 1])
        self.spring(node, below, UP, self.rigid)
        ops.element("elasticBeamColumn", next(self.tags), below, tag, 1.0, STIFF / 100, STIFF / 100, 1.0, 1.0, 1.0, way)
        return tag

    def spring(self, one, other, way, material, direction=1):
        across = np.cross(way, UP) if abs(way[2]) < 0.5 else [1.0, 0.0, 0.0]
        ops.element(
            "zeroLength", next(self.tags), one, other, "-mat", material, "-dir", direction, "-orient", *way, *across
        )

    def place(self, plane, along, z):
        return np.array([*self.skeleton.planes[plane].at(along), z])

    def axis(self, plane):
        return np.array([*self.skeleton.planes[plane].axis, 0.0])

    def add_nodes(self):
        patches = {}
        for pier in self.skeleton.piers:
            patches.setdefault((pier.plane, pier.patch.storey), []).append(pier.patch)
        for (plane, storey), own in patches.items():
            z, axis = self.skeleton.levels[storey + 1], self.axis(plane)
            # It carries the wall's mass and load, and moves along the wall only.
            sway = self.sways[plane, storey] = self.node(self.place(plane, -50, z), [0, 0, 1, 1, 1, 1])
            self.spring(self.on(None, ops.nodeCoord(sway)), sway, np.cross(UP, axis), self.rigid)
            ops.mass(sway, *[self.ours.inertia.lumped[storey, plane]] * 2, 0, 0, 0, 0)
            for joined in rigid_nodes(own, patches.get((plane, storey + 1), [])):
                body = self.node(self.place(plane, own[joined[0]].centre, z))
                self.over |= {(plane, own[each]): body for each in joined}
                self.tie(sway, body, STIFF)

    def tie(self, one, other, k):
        ops.element(
            "Truss",
            next(self.tags),
            one,
            other,
            math.dist(ops.nodeCoord(one), ops.nodeCoord(other)),
            self.material("Elastic", k),
        )

    def add_member(self, part, member):
        plane, patch, axis = part.plane, part.patch, self.axis(part.plane)
        own = {each: body for (its, each), body in self.over.items() if its == plane}
        if part.pier:
            below = [
                body for each, body in own.items() if each.storey == patch.storey - 1 and overlap(each, patch) >= 0.1
            ]
            assert below or not patch.storey, "a wall on beams is not built here"
            bodies, places = (below[0] if below else None, own[patch]), [(patch.centre, z) for z in patch[3:]]
        else:
            beside = sorted((each for each in own if each.storey == patch.storey), key=lambda each: each.centre)
            sides = (
                [e for e in beside if e.centre < patch.centre][-1],
                next(e for e in beside if e.centre > patch.centre),
            )
            bodies, places = [own[each] for each in sides], [(x, patch.top) for x in patch[1:3]]
        along, across = (UP, axis) if part.pier else (axis, UP)
        ends = [self.node(self.place(plane, *each)) for each in places]
        for index, (body, end) in enumerate(zip(bodies, ends, strict=True)):
            pair = (self.on(body, ops.nodeCoord(end)), end)[:: 1 - 2 * index]
            section = self.joint(member, slips=index == 0, is_pier=bool(part.pier))
            ops.element("zeroLengthSection", next(self.tags), *pair, section, "-orient", *along, *across)
        ops.geomTransf("Linear", way := next(self.tags), *np.cross(along, across))
        # With unit moduli, each area and inertia is a stiffness. Out of its plane it has next to none.
        sizes = member.EA or 1e-3, 1.0, 1.0, member.EI, member.GA / 1.2, 1e4
        ops.element("ElasticTimoshenkoBeam", next(self.tags), *ends, 1.0, 1.0, *sizes, way)

    def joint(self, member, *, slips, is_pier):
        k, e = 300 * (member.EA or member.EI) / member.length, member.lever
        shear = self.yielding(300 * member.GA / member.length, member.V_u if slips else math.inf)
        others = [shear, "Vy", self.rigid, "Vz"]
        if not is_pier:
            hinge = self.material("ElasticBilin", k, 1.0, e / k)
            ops.section(
                "Aggregator",
                tag := next(self.tags),
                *others,
                hinge,
                "Mz",
                *(x for n in ("P", "My", "T") for x in (self.rigid, n)),
            )
            return tag
        edges = [(side * e, member.N / 2 + side * member.a / (2 * e)) for side in (1, -1)]
        materials = [self.material("ElasticBilin", k, 10, N / k, k, k, -1) for _, N in edges]
        ops.section("Fiber", fibres := next(self.tags), "-GJ", 1e4)
        for (y, _), material in zip(edges, materials, strict=True):
            for z in (-0.1, 0.1):
                ops.fiber(y, z, 0.5, material)
        ops.section("Aggregator", tag := next(self.tags), *others, "-section", fibres)
        return tag

    def add_floors(self):
        skeleton, flat, bodies = self.skeleton, [0, 0, 1, 1, 1, 0], []
        for bay in skeleton.bays:
            joists, boards = (self.node((*bay.centre, skeleton.levels[bay.level + 1]), flat) for _ in range(2))
            ops.element("zeroLength", next(self.tags), joists, boards, "-mat", self.rigid, self.rigid, "-dir", 1, 2)
            self.spring(joists, boards, UP, self.yielding(bay.G_d / 0.9 * bay.area, self.strength(bay) * bay.area), 4)
            self.spring(self.on(None, ops.nodeCoord(joists)), joists, UP, self.material("Elastic", 1e-3), 4)
            bodies.append((joists, boards))

        def point(index, x, y):
            bay = skeleton.bays[index]
            tag, way = (
                self.node(place := (x, y, skeleton.levels[bay.level + 1]), [0, 0, 1, 1, 1, 1]),
                np.array([*bay.axis, 0]),
            )
            for body, own in zip(bodies[index], (way, np.cross(UP, way)), strict=True):
                self.spring(self.on(body, place), tag, own, self.rigid)
            return tag

        def flexibility(index, place, way):
            x, y = np.subtract(skeleton.bays[index].centre, place)
            return max(abs(x * way[1] - y * way[0]), 0.1) / skeleton.bays[index].G_d

        for bay, plane, along, length in skeleton.anchors:
            place, level = skeleton.planes[plane].at(along), skeleton.bays[bay].level
            self.tie(
                self.sways[plane, level], point(bay, *place), 20 * length / flexibility(bay, place, self.axis(plane))
            )
        for pair, ends, free in skeleton.seams:
            (start, end), length = np.array(ends), math.dist(*ends)
            way = np.append((end - start) / length, 0)
            k, v = (
                1 / sum(flexibility(each, start, way) for each in pair),
                min(self.strength(skeleton.bays[e]) for e in pair),
            )
            rows = [(0.5 + side / math.sqrt(12), np.cross(UP, way), k * length / 2, v * length / 2) for side in (1, -1)]
            for share, own, stiffness, most in rows + [(0.5, way, 20 * k * free, v * free)] * (free > 0.05):
                self.spring(
                    *(point(each, *(start + share * (end - start))) for each in pair),
                    own,
                    self.yielding(stiffness, most),
                )

    @staticmethod
    def strength(bay):
        return bay.net * min((deck.ductility > 1 and deck.shear_strength) or math.inf for deck in bay.decks)

    def on_walls(self, vector):
        """A vector of our unknowns, by the walls' own displacements."""
        values = (self.ours.model.sways @ vector).reshape(-1, len(self.skeleton.planes))
        return {key: values[key[1], key[0]] * self.axis(key[0])[:2] for key in self.sways}

    def prepare(self):
        ops.constraints("Penalty", 1e12, 1e12)
        ops.numberer("RCM")
        ops.system("UmfPack")

    def periods(self, number):
        self.prepare()
        return [2 * math.pi / math.sqrt(each) for each in ops.eigen(number)]

    def curve(self, targets):
        """Led by the wall that moves most while elastic. The curve's displacement is the mean of the top level."""
        self.prepare()
        ops.timeSeries("Linear", 1)
        ops.pattern("Plain", 1, 1)
        loads, weights = self.on_walls(self.ours.lateral), self.on_walls(self.ours.top)
        for key, force in loads.items():
            ops.load(self.sways[key], *force, 0, 0, 0, 0)
        moves = self.on_walls(Stiffness(self.ours.frame).solve(self.ours.lateral))
        lead = max(moves, key=lambda key: moves[key].max())
        leader = self.sways[lead], 1 + int(moves[lead].argmax())
        ops.test("NormUnbalance", 0.5, 25)
        ops.integrator("DisplacementControl", *leader, targets[0])
        ops.algorithm("Newton")
        ops.analysis("Static")
        found = [(0.0, 0.0)]
        for step in np.diff(targets, prepend=0):
            self.advance(leader, step)
            d = sum(weight @ ops.nodeDisp(self.sways[key])[:2] for key, weight in weights.items())
            found.append((d, ops.getTime()))
        return np.array(found).T

    def advance(self, leader, step, depth=0):
        ops.integrator("DisplacementControl", *leader, step)
        for algorithm in ("Newton", "NewtonLineSearch", "KrylovNewton"):
            ops.algorithm(algorithm)
            if ops.analyze(1) == 0:
                return
        assert depth < 12, "OpenSees does not converge"
        for _ in range(2):
            self.advance(leader, step / 2, depth + 1)
