"""The floors of a frame in their plane, and their anchors, when the house is pushed as far as the required α asks."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from quakebook.analysis.checks import Check
from quakebook.analysis.members import Context, Members, Subject
from quakebook.analysis.rows import Row, table_of
from quakebook.formulas.spectrum import elastic_acceleration
from quakebook.messages import Message, msg
from quakebook.notes import Note, warning
from quakebook.structure.skeleton import Deck


class Demand(NamedTuple):
    """Per metre: what the floor passes on from wall to wall, and the inertia of the mass that it brings to a wall."""

    v: float
    passed_on: float
    by_pattern: float
    mass: float
    S_e: float
    storey: str
    wall: str | None
    analysis: Message


class DiaphragmResult(NamedTuple):
    deck: Deck
    shear: Demand | None
    anchor: Demand | None

    @property
    def utilisations(self) -> dict[str, float | None]:
        deck, shear, anchor = self
        return {
            "floor shear": shear.v / (deck.ductility * deck.shear_strength) if shear and deck.shear_strength else None,
            "floor anchors": anchor.v / deck.anchor_strength if anchor and deck.anchor_strength else None,
        }

    @property
    def checks(self) -> tuple[Check, ...]:
        name = self.deck.name
        return tuple(
            Check(kind, name) if eta is None else Check.at(kind, name, eta) for kind, eta in self.utilisations.items()
        )

    @property
    def notes(self) -> tuple[Note, ...]:
        unknown = warning(
            "no_floor_strength", "The strength of {floors} in their plane is not given.", floors=self.deck.name
        )
        is_given = self.deck.shear_strength and self.deck.anchor_strength
        return () if is_given else (unknown.asking("shear_strength_kN_m", "anchor_strength_kN_m"),)


def diaphragm_checks(context: Context) -> dict[str, DiaphragmResult]:
    skeleton, worst = context.variant.skeleton, dict[tuple[str, bool], Demand]()
    if not (skeleton and skeleton.bays and context.earthquake):
        return {}
    for one in context.earthquake.frames:
        a_g, storeys = context.requirement.highest * one.action.a_g, context.variant.masses.names
        F = one.up_to_demand(a_g, one.push.F)
        for each in one.in_floors:
            S_e, bay = float(elastic_acceleration(each.period, a_g, one.action.shape)), skeleton.bays[each.bay]
            passed_on = one.up_to_demand(a_g, each.passed_on)
            v = passed_on + np.maximum(each.rate * F, each.mass * S_e)
            wall, at = None if each.plane is None else skeleton.planes[each.plane].name, int(v.argmax())
            parts = float(v[at]), float(passed_on[at]), each.rate * float(F[at]), each.mass, S_e
            found = Demand(*parts, storeys[bay.level], wall, one.title)
            for key in ((deck.name, wall is None) for deck in bay.decks):
                worst[key] = max(worst.get(key, found), found, key=lambda demand: round(demand.v, 6))
    decks = {deck.name: deck for bay in skeleton.bays for deck in bay.decks}
    return {
        name: DiaphragmResult(deck, worst.get((name, True)), worst.get((name, False))) for name, deck in decks.items()
    }


@table_of("members.diaphragms")
def diaphragms(results: Members[DiaphragmResult]) -> Iterator[Row]:
    for name, each in results.items():
        deck, shear, anchor = each
        yield {
            "name": name, "status": results.statuses[name], "v_floor_kN_m": shear and shear.v,
            "shear_strength_kN_m": deck.shear_strength, "ductility": deck.ductility,
            "v_anchor_kN_m": anchor and anchor.v, "wall": anchor and anchor.wall,
            "anchor_strength_kN_m": deck.anchor_strength,
            **{f"eta_{kind.replace(' ', '_')}": eta for kind, eta in each.utilisations.items()},
        }  # fmt: skip


SUBJECT = Subject("diaphragms", 9, msg("floors in their plane"), ("floor shear", "floor anchors"), diaphragm_checks)
