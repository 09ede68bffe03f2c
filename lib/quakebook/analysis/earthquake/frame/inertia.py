"""Where the mass of a group acts on its frame.

The walls of a level are fitted by one rigid motion, each weighted by the mass that it braces. Loads go the same way
back. So a rigid floor gets exactly its force and its moment, and without floors each wall gets its own share.
"""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from quakebook.analysis.earthquake.frame.groups import Group, floor_rows
from quakebook.analysis.earthquake.frame.model import FrameModel
from quakebook.analysis.earthquake.patterns import Pattern, shaped_pattern
from quakebook.formulas import plan
from quakebook.formulas.arrays import GRAVITY, Array, array
from quakebook.structure.masses import Masses
from quakebook.structure.model import Structure
from quakebook.structure.walls import AXES


class Control(NamedTuple):
    """For the curve's displacement: that of the ``top``, each level's, and what the floors add to each wall's.

    The last two are weighted by the roots of their masses.
    """

    top: Array
    levels: Array | None = None
    lags: Array | None = None

    def displacement(self, sign: int, u: Array) -> float:
        """Γ is that of rigid floors. Those that deform raise Σm·Φ² and so lower Γ, which enlarges d instead."""
        if self.levels is None or self.lags is None or not u.any():
            return sign * float(self.top @ u)
        return sign * float(self.top @ u) * (1 + float(np.sum((self.lags @ u) ** 2) / np.sum((self.levels @ u) ** 2)))


def _fit(rows: Array, weights: Array) -> Array:
    """From the walls' displacements to the rigid motion nearest to them, by weighted least squares."""
    root = np.sqrt(weights / max(weights.sum(), 1e-12))
    return array(np.linalg.pinv(rows * root[:, None], rcond=1e-7) * root)


class Inertia:
    def __init__(self, variant: Structure, group: Group, model: FrameModel) -> None:
        self.variant, self.group, self.model, skeleton = variant, group, model, model.skeleton
        self.rows, self.is_pushed = (
            floor_rows(variant, skeleton, group),
            np.isin(np.arange(len(skeleton.planes)), group.pushed),
        )
        whole, storeys = variant.masses, len(skeleton.levels) - 1
        # In t, for each level and each plane; an attic's counts on top of the masonry.
        self.m = (
            whole.m[:, None]
            * skeleton.shares[: len(whole.m)]
            * np.isin(np.arange(len(skeleton.planes)), (*group.pushed, *group.across))
        )
        own = self.m * self.is_pushed
        self.reached = int(np.flatnonzero(own.any(axis=1))[-1]) + 1
        self.top = min(self.reached, storeys) - 1
        self.own, self.share = (
            own.sum(axis=1)[: self.reached],
            1.0 if group.name is None else float(own.sum() / whole.total),
        )
        self.centres = (own[..., None] * skeleton.centres[: len(own)]).sum(axis=1)[: self.reached] / np.maximum(
            self.own, 1e-12
        )[:, None]
        self.lumped = np.vstack([self.m[: self.top], self.m[self.top : self.reached].sum(axis=0)])
        self.sways = [
            model.sways[level * len(self.rows) : (level + 1) * len(self.rows)] for level in range(self.top + 1)
        ]
        self.fits = [_fit(self.rows, each) for each in self.lumped]

    @property
    def firm_levels(self) -> set[int]:
        skeleton = self.model.skeleton
        bays = (skeleton.bays[each] for each in self.group.bays)
        return (
            set(range(self.top + 1))
            if skeleton.is_tied
            else {e.level for e in bays if e.is_firm and e.level <= self.top}
        )

    @property
    def is_stable(self) -> bool:
        """A firm floor needs walls under it that do not all meet in one point."""
        under = (self.rows[self.lumped[level] > 0] for level in self.firm_levels)
        return not self.group.in_plan or all(map(plan.resists_torsion, under))

    def pattern(self, whole: Pattern) -> Pattern:
        """The pattern on the group's own masses, scaled up to the whole house."""
        if self.group.name is None:
            return whole
        levels = (
            replace(level, mass=m / self.share)
            for level, m in zip(whole.masses.levels, self.own.tolist(), strict=False)
        )
        phi = array(whole.phi[: self.reached]) / whole.phi[self.top]
        return replace(
            shaped_pattern(whole.name, Masses(tuple(levels), whole.masses.g), phi), direction=whole.direction
        )

    def _at_centres(self, eccentricity: float) -> Array:
        """A unit force on each level."""
        if not self.group.in_plan:
            return np.ones((self.reached, 1))
        assert self.variant.plan
        places = self.centres - self.variant.masses.centre() + eccentricity * array(self.variant.plan.size)
        return plan.floor_rows(np.tile(AXES[self.group.direction], (self.reached, 1)), places)

    def lateral(self, pattern: Pattern, eccentricity: float) -> Array:
        """For a unit base shear. An attic's force acts on the top level, and its moment on the tops of the piers."""
        shares, model = pattern.m_phi / pattern.m_star, self.model
        forces, load = shares[:, None] * self._at_centres(eccentricity), np.zeros(model.frame.size)
        for level, force in enumerate(forces):
            load += self.sways[min(level, self.top)].T @ (force @ self.fits[min(level, self.top)])
        if moment := float(shares @ np.maximum(pattern.z - pattern.H, 0.0)):
            along = self.rows[:, :2] @ AXES[self.group.direction] if self.group.in_plan else self.rows[:, 0]
            cos = (along * self.is_pushed * (self.lumped[-1] > 0))[[model.parts[each].plane for each in model.tops]]
            members, tops = model.frame.members, list(model.tops)
            weights = (members.N * members.depth)[tops] * cos
            np.subtract.at(load, list(model.tops.values()), moment * weights / (weights @ cos))
        return load

    def control(self) -> Control:
        """The top level's centre of mass: without floors, the mean of its walls by their masses."""
        own, at_centres = self.own[self.top :], self._at_centres(0.0)
        top = array(self.sways[-1].T @ (own @ at_centres[self.top :] / own.sum() @ self.fits[-1]))
        if not self.group.bays:
            return Control(top)
        roots = np.sqrt(self.lumped * self.is_pushed)
        means = [
            np.linalg.norm(root) * sway.T @ (row @ fit)
            for root, sway, row, fit in zip(roots, self.sways, at_centres, self.fits, strict=False)
        ]
        lags = [(root[:, None] * self._lag(level))[root > 0] for level, root in enumerate(roots)]
        return Control(top, array(means), np.vstack(lags))

    def _lag(self, level: int) -> Array:
        """What the floors' deformation adds to each wall. The walls across the push tell how far a floor has turned."""
        if not self.group.bays or level < 0:
            return np.zeros((len(self.rows), self.model.frame.size))
        weights, turning = self.lumped[level], self.rows[:, 2:]
        rest = np.eye(len(weights)) - turning @ _fit(self.rows, weights * np.where(self.is_pushed, 1e-4, 1.0))[2:]
        rest -= self.rows[:, :2] @ _fit(self.rows[:, :2], weights) @ rest
        return array((self.sways[level].T @ (rest * (weights > 0)[:, None]).T).T)

    def lagging_walls(self) -> tuple[Array, Array]:
        """For each storey of each wall that braces mass: its piers, and the drift that the floors add to it."""
        heights, parts = np.diff(self.model.skeleton.levels), self.model.parts
        lags = [self._lag(level) for level in range(-1, self.top + 1)]
        places = list(zip(*np.nonzero(self.lumped), strict=True))
        own = np.array(
            [(each.patch.storey, each.plane) if each.kind in ("pier", "frame") else (-1, -1) for each in parts]
        )
        piers = array((own == np.array(places)[:, None]).all(axis=2))
        return piers, array([(lags[level + 1][plane] - lags[level][plane]) / heights[level] for level, plane in places])

    def leaning(self) -> Any:
        """The second-order forces for unit displacements: all weight over a storey leans on the walls that brace it."""
        heights, over = np.diff(self.model.skeleton.levels), GRAVITY * np.cumsum(self.own[::-1])[::-1]
        found = sparse.csr_matrix((self.model.frame.size, self.model.frame.size))
        for level, weights in enumerate(self.lumped):
            sums = np.where(self.is_pushed, weights @ self.is_pushed, weights @ ~self.is_pushed)
            drift = self.sways[level] - self.sways[level - 1] if level else self.sways[level]
            found += drift.T @ sparse.diags(over[level] / heights[level] * weights / np.maximum(sums, 1e-12)) @ drift
        return found.tocsr()
