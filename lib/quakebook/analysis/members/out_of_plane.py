"""Walls, gables, parapets and chimneys of a drawn house, out of their plane: in an earthquake and in a storm."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Literal, NamedTuple

import numpy as np

from quakebook.analysis.checks import Check, Status
from quakebook.analysis.members import Context, Members, Subject, grouped
from quakebook.analysis.members.rocking import RockingResult, check_pier
from quakebook.analysis.rows import Row, table_of
from quakebook.analysis.verdict.requirement import Requirement
from quakebook.formulas import mechanisms as formulas
from quakebook.formulas.arrays import GRAVITY, Array, array
from quakebook.formulas.mechanisms import Onset
from quakebook.formulas.spectrum import elastic_acceleration
from quakebook.glossary import WORDS
from quakebook.messages import msg
from quakebook.notes import Note, warning
from quakebook.structure.members import Block, RockingPier, Weight
from quakebook.structure.model import Structure

# A rigid block of more storeys would flatter the wall.
_MOST_STOREYS = 2


class Storm(NamedTuple):
    """Design moments about a block's foot: that of the wind, and that which sets it moving."""

    M_Ed: float
    M_Rd: float

    @property
    def utilisation(self) -> float:
        return self.M_Ed / self.M_Rd if self.M_Rd > 0 else math.inf


class Mechanism(NamedTuple):
    """``T_1`` is the building's period that is worst for it, and ``demand`` the acceleration of the linear check.

    ``toe`` is how far crushing moves its hinges inward, and ``anchor`` the force per metre that holds its top.
    """

    block: Block
    kind: Literal["overturning", "vertical bending", "tall pier"]
    alpha: float
    anchor: float = 0.0
    onset: Onset | None = None
    toe: float = 0.0
    T_1: float | None = None
    a_z: float | None = None
    demand: float | None = None
    displacement: float | None = None
    rocking: RockingResult | None = None
    storm: Storm | None = None


class WallResult(NamedTuple):
    name: str
    mechanisms: list[Mechanism]
    requirement: Requirement

    @property
    def governing(self) -> Mechanism:
        return min(self.mechanisms, key=lambda each: round(each.alpha, 9))

    @property
    def eta_wind(self) -> float | None:
        return max((each.storm.utilisation for each in self.mechanisms if each.storm), default=None)

    @property
    def checks(self) -> tuple[Check, ...]:
        shaken = self.requirement.check("out of plane", self.name, self.governing.alpha)
        blown = (each for each in self.mechanisms if each.storm and each.storm.utilisation == self.eta_wind)
        wind = [Check.at("wind", self.name, self.eta_wind or 0.0, each.block.part) for each in blown]
        return replace(shaken, where=(self.governing.block.part, WORDS[self.governing.kind])), *wind[:1]

    @property
    def failing(self) -> list[Mechanism]:
        return [each for each in self.mechanisms if self.status(each) == "failed"]

    def status(self, mechanism: Mechanism) -> Status:
        is_blown_over = mechanism.storm and mechanism.storm.utilisation > 1
        return "failed" if is_blown_over else self.requirement.status(mechanism.alpha)

    @property
    def notes(self) -> tuple[Note, ...]:
        found = list(self.requirement.doubts("out of plane", self.name, self.governing.alpha))
        if loose := [each for each in self.failing if not each.block.held]:
            note = warning(
                "anchor_needed",
                "{walls}: what nothing holds would overturn. Anchors must take up to {force:.1f} kN/m. If there "
                "are some, say so.",
                walls=self.name,
                force=max(each.anchor for each in loose),
            )
            found.append(note.asking("holds_walls", "anchored_in", "held"))
        return tuple(found)


def out_of_plane_checks(context: Context) -> dict[str, WallResult]:
    if (drawn := context.variant.drawn) is None:
        return {}
    periods = {direction: _periods(context, direction) for direction in "xy"}
    found = ((each.place.part, _mechanism(context, each, periods[each.direction])) for each in drawn.members.blocks)
    return {name: WallResult(name, own, context.requirement) for name, own in grouped(found).items()}


def _periods(context: Context, direction: str) -> Array:
    """From the uncracked house's estimate, EN 1998-1 (4.6), to the longest of the analyses."""
    pushovers = context.earthquake.pushovers if context.earthquake else ()
    known = [
        0.05 * context.variant.masses.H**0.75,
        *(each.T_star for each in pushovers if each.curve and each.direction == direction),
    ]
    return array(np.geomspace(min(known), max(known), 24))


def _floor_acceleration(variant: Structure, T_1: Array, level: float) -> Array:
    action, masses = variant.actions["SD"], variant.masses
    return formulas.floor_acceleration(T_1, action.a_g, action.shape, level / masses.H, len(masses.masonry))


def _mechanism(context: Context, block: Block, T_1: Array) -> Mechanism:
    variant, (P, _, z) = context.variant, array(block.weights).T
    storm = _storm(variant, block) if block.wind else None
    a_z = float(_floor_acceleration(variant, T_1, block.foot + block.height * (block.storeys > 0)).max())
    # Each floor that comes to hold a block takes one storey of it, from half below to half above.
    mass, wind = P @ z / block.height / GRAVITY, storm.M_Ed / block.height if storm else 0.0
    if block.storeys > 1:
        mass, wind = P.sum() / block.storeys / GRAVITY, 2 * wind / block.storeys
    anchor = max(float(mass) * a_z, wind) / block.length
    return _in_earthquake(context, block, T_1)._replace(anchor=anchor, storm=storm)


def _onset(block: Block, weights: tuple[Weight, ...], f_d: float) -> tuple[Onset, float]:
    """With the distance by which crushing moves the hinges inward."""
    P, x, z = array(weights).T
    toe = float(P.sum() + block.on_top) / (2 * 0.85 * f_d * block.net_length)
    if not block.held:
        return formulas.overturning(P, x - toe, z), toe
    t = max(block.thickness - 2 * toe, 0.0)
    alpha_0 = formulas.vertical_bending(t, block.height, block.on_top / P.sum(), off_centre(block, toe))
    return Onset(float(alpha_0), 1.0, 0.0), toe


def off_centre(block: Block, toe: float) -> float:
    """The top load's eccentricity over the thickness between the hinges."""
    return min(block.eccentricity / max(block.thickness - 2 * toe, 1e-9), 0.5)


def _storm(variant: Structure, block: Block) -> Storm:
    """Loss of equilibrium, EN 1990, table A1.2(A). The wind on a held crown is spread like its weight."""
    factors, masonry, (P, _, z) = variant.factors, variant.materials[block.material], array(block.permanent).T
    onset, _ = _onset(block, block.permanent, masonry.f_k / masonry.gamma_M_persistent)
    return Storm(factors.gamma_Q * block.wind, factors.gamma_G_steadying * onset.alpha_0 * float(P @ z))


def _in_earthquake(context: Context, block: Block, T_1: Array) -> Mechanism:
    if block.storeys > _MOST_STOREYS:
        rocking = check_pier(context, _as_pier(block))
        return Mechanism(block, "tall pier", rocking.alpha, rocking=rocking, demand=rocking.a_d)
    variant, factors, masonry = context.variant, context.variant.factors, context.variant.materials[block.material]
    onset, toe = _onset(block, block.weights, masonry.f_k / masonry.gamma_M)
    if not block.held:
        return _overturning(variant, block, onset, T_1)._replace(toe=toe)
    demand = _floor_acceleration(variant, T_1, block.foot + block.height / 2)
    a_d, period = float(demand.max()), float(T_1[demand.argmax()])
    alpha = factors.mechanism_q * onset.a_0(factors.mechanism_CF) / a_d
    return Mechanism(block, "vertical bending", alpha, 0.0, onset, toe, period, a_d, a_d)


def _overturning(variant: Structure, block: Block, onset: Onset, T_1: Array) -> Mechanism:
    """Under each period of the building, either the linear or the nonlinear check is enough."""
    factors, action, a_0 = variant.factors, variant.actions["SD"], onset.a_0(variant.factors.mechanism_CF)
    demand = a_z = _floor_acceleration(variant, T_1, block.foot)
    if block.unit_weight:
        T_0 = formulas.free_period(
            block.thickness, block.height, block.unit_weight, variant.materials[block.material].E
        )
        demand = np.maximum(
            formulas.floor_spectrum(T_0, T_1, a_z), elastic_acceleration(T_0, action.a_g, action.shape) * (T_1 < T_0)
        )
    T = formulas.rocking_period(onset.d_0, a_0) if a_0 else 1.0
    moved = formulas.rocking_demand(T, T_1, a_z if block.foot > 0 else None, action.a_g, action.shape)
    alphas = np.maximum(factors.mechanism_q * a_0 / demand, 0.4 * onset.d_0 / moved)
    at = int(alphas.argmin())
    period, floor, force, displacement = (float(each[at]) for each in (T_1, a_z, demand, moved))
    return Mechanism(block, "overturning", float(alphas[at]), 0.0, onset, 0.0, period, floor, force, displacement)


def _as_pier(block: Block) -> RockingPier:
    weights = [(min(z, block.height), weight) for weight, _, z in block.weights]
    sizes = block.thickness, block.net_length, block.height
    return RockingPier(
        block.place.part,
        "held" if block.held else "cantilever",
        block.material,
        *sizes,
        tuple(weights),
        block.foot,
        False,
        block.direction,
        None,
    )


def _row(each: Mechanism) -> Row:
    block, onset = each.block, each.onset
    return {
        "part": block.part,
        "mechanism": each.kind,
        "t_m": block.thickness,
        "h_m": block.height,
        "z_m": block.foot,
        "alpha_0": onset and onset.alpha_0,
        "T_1_s": each.T_1,
        "a_d_m_s2": each.demand,
        "alpha": each.alpha,
        "eta_wind": each.storm and each.storm.utilisation,
        "anchor_kN_m": each.anchor,
    }


@table_of("members.out_of_plane")
def out_of_plane(results: Members[WallResult]) -> Iterator[Row]:
    """Each wall with its weakest part in an earthquake. The wind and the anchors are those of any of its parts."""
    for name, wall in results.items():
        most = {"eta_wind": wall.eta_wind, "anchor_kN_m": max(each.anchor for each in wall.failing or [wall.governing])}
        yield {"name": name, "status": results.statuses[name]} | _row(wall.governing) | most


@table_of("members.out_of_plane")
def mechanisms(results: Members[WallResult]) -> Iterator[Row]:
    for name, wall in results.items():
        yield from ({"name": name} | _row(each) | {"status": wall.status(each)} for each in wall.mechanisms)


SUBJECT = Subject("out_of_plane", 5, msg("walls out of plane"), ("out of plane", "wind"), out_of_plane_checks)
