"""The periods and shapes of the elastic frame: of the whole house if floors join it, or else of each line."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import linalg, sparse

from quakebook.analysis.earthquake.frame.groups import Group, groups_of
from quakebook.analysis.earthquake.frame.inertia import Inertia
from quakebook.analysis.earthquake.frame.model import Models
from quakebook.formulas import plan
from quakebook.formulas.arrays import Array, array
from quakebook.formulas.frame_equilibrium import Stiffness
from quakebook.structure.given import DIRECTIONS
from quakebook.structure.model import Structure
from quakebook.structure.skeleton import Skeleton
from quakebook.structure.walls import AXES

_MOST_MODES = 12


class FrameMode(NamedTuple):
    """``shares`` are its effective masses in x and y over the house's. ``shape`` has each level and each plane."""

    line: str | None
    number: int
    T: float
    shares: tuple[float, ...]
    # Its share of the inertia about the vertical axis.
    turning: float
    shape: Array
    skeleton: Skeleton


def frame_modes(variant: Structure, skeleton: Skeleton) -> list[FrameMode]:
    groups = [each for direction in DIRECTIONS for each in groups_of(variant, skeleton, direction)]
    whole, models = [each for each in groups if each.in_plan and each.name is None][:1], Models(variant, skeleton)
    found = (mode for group in whole or groups for mode in _modes(Inertia(variant, group, models.of(group))))
    return sorted(found, key=lambda mode: -round(mode.T, 9))


def _modes(inertia: Inertia) -> Iterator[FrameMode]:
    if not inertia.is_stable:
        return
    group, moving = inertia.group, inertia.lumped.ravel() > 0
    sways, stiffness = sparse.vstack(inertia.sways).tocsr()[moving].toarray(), Stiffness(inertia.model.frame)
    flexibility = sways @ array([stiffness.solve(each) for each in sways]).T
    mass = linalg.block_diag(*(_level_mass(inertia, level) for level in range(inertia.top + 1)))[moving][:, moving]
    values, vectors = np.linalg.eigh(mass)
    root = vectors * np.sqrt(np.maximum(values, 0.0))
    squares, shapes = np.linalg.eigh(root.T @ flexibility @ root)
    pulls = np.tile(_pulls(inertia, group), (inertia.top + 1, 1))[moving]
    arms = np.tile(inertia.rows[:, -1], inertia.top + 1)[moving]
    for number in range(1, min(_MOST_MODES if group.in_plan else 1, int((squares > 1e-9 * squares[-1]).sum())) + 1):
        shape, own = np.zeros(len(moving)), flexibility @ root @ shapes[:, -number]
        shape[moving] = own / own[np.abs(own).round(12).argmax()]
        shares = (own @ mass @ pulls) ** 2 / (own @ mass @ own) / inertia.variant.masses.total
        turning = float((own @ mass @ arms) ** 2 / (own @ mass @ own) / (arms @ mass @ arms)) if group.in_plan else 0.0
        T = 2 * np.pi * float(np.sqrt(squares[-number]))
        yield FrameMode(
            group.name,
            number,
            T,
            (*shares.tolist(),),
            turning,
            shape.reshape(inertia.lumped.shape),
            inertia.model.skeleton,
        )


def _pulls(inertia: Inertia, group: Group) -> Array:
    return inertia.rows[:, :2] if group.in_plan else np.outer(inertia.rows[:, 0], AXES[group.direction])


def _level_mass(inertia: Inertia, level: int) -> Array:
    """Each wall moves its own share. Under a firm floor, their rigid motion has the level's true inertia instead."""
    variant, own = inertia.variant, np.diag(inertia.lumped[level])
    if inertia.group.name is not None or level not in inertia.firm_levels:
        return own
    rigid = np.zeros((inertia.rows.shape[1],) * 2)
    for each in variant.masses.levels[level : None if level == inertia.top else level + 1]:
        if not (inertia.group.in_plan and variant.plan):
            rigid += each.mass
            continue
        rows = plan.floor_rows(np.eye(2), array([each.centre] * 2) - variant.masses.centre())
        rigid += each.mass * rows.T @ rows
        rigid[2, 2] += each.inertia or each.mass * float(np.sum(np.square(variant.plan.size))) / 12
    fit = inertia.fits[level]
    return array(own + fit.T @ (rigid - inertia.rows.T @ own @ inertia.rows) @ fit)
