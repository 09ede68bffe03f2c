"""Walls under gravity in the persistent situation: crushing at the foot of each storey."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from quakebook.analysis.checks import Check
from quakebook.analysis.members import Context, Members, Subject
from quakebook.analysis.rows import Row, table_of
from quakebook.formulas import compression
from quakebook.formulas.arrays import array
from quakebook.formulas.loads import design_load
from quakebook.messages import msg
from quakebook.notes import Note, warning
from quakebook.structure.materials import Masonry
from quakebook.structure.members import BearingPier

# In kN, so that a wall without any resistance fails.
_LEAST = 1e-6


class StoreyResult(NamedTuple):
    """``buckling`` is the utilisation at mid-height, under a centric load."""

    pier: BearingPier
    masonry: Masonry
    N_Ed: float
    f_d: float
    h_ef: float
    Phi: float
    N_Rd: float
    buckling: float

    @property
    def utilisation(self) -> float:
        return self.N_Ed / self.N_Rd

    @property
    def slenderness(self) -> float:
        return self.h_ef / self.pier.thickness


class PierResult(NamedTuple):
    storeys: list[StoreyResult]

    @property
    def governing(self) -> StoreyResult:
        return max(self.storeys, key=lambda each: each.utilisation)

    @property
    def checks(self) -> tuple[Check, ...]:
        return (Check.at("wall gravity", self.governing.pier.name, self.governing.utilisation),)

    @property
    def notes(self) -> tuple[Note, ...]:
        name = self.storeys[0].pier.name
        buckling, slenderness = (
            max(getattr(each, key) for each in self.storeys) for key in ("buckling", "slenderness")
        )
        if self.governing.utilisation > 1 or (buckling <= 1 and slenderness <= compression.MOST_SLENDERNESS):
            return ()
        note = warning(
            "wall_may_buckle",
            "{walls} may buckle between the floors: h_ef/t is {slenderness:.1f}, where 27 is allowed, and η at "
            "mid-height is {eta:.2f}. Say which edges cross walls hold.",
            walls=name,
            slenderness=slenderness,
            eta=buckling,
        )
        return (note.outside("wall gravity", member=name).asking("held_edges"),)


def gravity_checks(context: Context) -> dict[str, PierResult]:
    variant, factors, found = context.variant, context.variant.factors, dict[str, PierResult]()
    if not (piers := variant.bearing):
        return found
    materials, loads = [variant.materials[each.material] for each in piers], array([each.foot for each in piers])
    length, t, h, edges, own = array([(p.length, p.thickness, p.height, p.held_edges, p.own_weight) for p in piers]).T
    f_k, gamma_M, K_E = array([(each.f_k, each.gamma_M_persistent, each.K_E) for each in materials]).T
    psi_0 = array([factors.psi_0_imposed, factors.psi_0_snow, factors.psi_0_wind])
    N_Ed = design_load(loads[:, 0], loads[:, 1:], psi_0, factors.gamma_G, factors.gamma_Q)
    f_d, h_ef = compression.design_strength(f_k, gamma_M, length * t), compression.effective_height(h, length, t, edges)
    Phi, Phi_m = (
        compression.reduction_at_end(0.0, h_ef, t),
        compression.reduction_at_middle(0.0, h_ef, t, K_E, factors.masonry_creep),
    )
    squash = length * t * f_d
    buckling = (N_Ed - factors.gamma_G * own / 2) / np.maximum(Phi_m * squash, _LEAST)
    rows = np.column_stack([N_Ed, f_d, h_ef, Phi, np.maximum(Phi * squash, _LEAST), buckling]).tolist()
    for pier, masonry, row in zip(piers, materials, rows, strict=True):
        found.setdefault(pier.name, PierResult([])).storeys.append(StoreyResult(pier, masonry, *row))
    return found


@table_of("members.wall_gravity")
def wall_gravity(results: Members[PierResult]) -> Iterator[Row]:
    """Each pier in the storey in which it is used most."""
    for name, result in results.items():
        at, pier = result.governing, result.governing.pier
        yield {
            "name": name, "status": results.statuses[name], "utilisation": at.utilisation, "storey": pier.storey,
            "N_Ed_kN": at.N_Ed, "N_Rd_kN": at.N_Rd,
            "more": {
                "D_m": pier.length, "t_m": pier.thickness, "h_ef_m": at.h_ef, "Phi": at.Phi, "f_d_kPa": at.f_d,
                "buckling_utilisation": max(each.buckling for each in result.storeys),
            },
        }  # fmt: skip


SUBJECT = Subject("wall_gravity", 4, msg("crushing"), ("wall gravity",), gravity_checks)
