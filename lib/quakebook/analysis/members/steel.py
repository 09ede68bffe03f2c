"""Steel beams and columns of a drawn house, elastic."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from quakebook.analysis.checks import Check
from quakebook.analysis.loaded_spans import loaded
from quakebook.analysis.members import Context, Members, Subject, grouped, storey_name
from quakebook.analysis.rows import Row, table_of
from quakebook.formulas import beam, steel
from quakebook.formulas.arrays import array
from quakebook.formulas.loads import design_load
from quakebook.glossary import QUANTITIES
from quakebook.messages import msg
from quakebook.notes import Note
from quakebook.structure.members import Place, SteelColumn, SteelSection, SteelSpan
from quakebook.structure.model import Structure


class SteelResult(NamedTuple):
    """The actions are those on one profile. ``critical`` is M_cr of a beam that can tip, and N_cr of a column."""

    kind: str
    place: Place
    storey: str | None
    section: SteelSection
    length: float
    f_yd: float
    M_Ed: float
    critical: float | None
    chi: float
    N_Ed: float = 0.0
    V_Ed: float = 0.0
    w: float = 0.0
    w_limit: float = math.inf

    @property
    def utilisations(self) -> dict[str, float]:
        profile = self.section.profile
        bending = self.M_Ed / (profile.W * self.f_yd)
        if self.kind == "column":
            return {"bending": bending, "buckling": self.N_Ed / (self.chi * profile.A * self.f_yd) + bending}
        shear = self.V_Ed * math.sqrt(3) / (profile.A_v * self.f_yd)
        return {"bending": bending, "shear": shear, "buckling": bending / self.chi, "deflection": self.w / self.w_limit}

    @property
    def utilisation(self) -> float:
        return max(self.utilisations.values())


class MemberResult(NamedTuple):
    parts: list[SteelResult]
    notes: tuple[Note, ...] = ()

    @property
    def governing(self) -> SteelResult:
        return max(self.parts, key=lambda each: round(each.utilisation, 9))

    @property
    def checks(self) -> tuple[Check, ...]:
        one = self.governing
        criterion = max(one.utilisations, key=one.utilisations.__getitem__)
        return (Check.at(one.kind, one.place.part, one.utilisation, QUANTITIES[f"eta_{criterion}"].name),)


def steel_checks(context: Context) -> dict[str, MemberResult]:
    if (drawn := (variant := context.variant).drawn) is None:
        return {}
    found = (
        *(_beam(each, variant) for each in drawn.members.beams),
        *(_column(each, variant) for each in drawn.members.columns),
    )
    return {name: MemberResult(own) for name, own in grouped((each.place.part, each) for each in found).items()}


def _beam(given: SteelSpan, variant: Structure) -> SteelResult:
    factors, section, length = variant.factors, given.section, given.span.length
    design, share = loaded(given.span, factors.gamma_G, factors.gamma_Q), 1 / section.number
    M_cr = None if section.is_restrained else steel.critical_moment(section.profile, length)
    # Curve b holds for rolled sections over twice as deep as wide, and is on the safe side for the others.
    chi = steel.reduction(math.sqrt(section.profile.W * section.f_y / M_cr), 0.34) if M_cr else 1.0
    return SteelResult(
        "beam",
        given.place,
        storey_name(variant, given.place),
        section,
        length,
        section.f_y / factors.gamma_steel,
        share * beam.greatest_moment(design),
        M_cr,
        chi,
        V_Ed=share * beam.greatest_reaction(design),
        w=share * beam.greatest_deflection(loaded(given.span, 1, 1)) / (steel.E * section.profile.I_y),
        w_limit=length / (factors.span_over_w_masonry if given.carries_masonry else factors.span_over_w_inst),
    )


def _column(given: SteelColumn, variant: Structure) -> SteelResult:
    """Pinned at both ends. It buckles about its weak axis, and is bent about the strong one."""
    factors, section = variant.factors, given.section
    loads, psi_0 = (
        array([given.loads, given.beside]) / section.number,
        array([factors.psi_0_imposed, factors.psi_0_snow, factors.psi_0_wind]),
    )
    N_Ed, beside = design_load(loads[:, 0], loads[:, 1:], psi_0, factors.gamma_G, factors.gamma_Q).tolist()
    N_cr = steel.critical_force(min(section.profile.I_z, section.profile.I_y), given.height)
    return SteelResult(
        "column",
        given.place,
        storey_name(variant, given.place),
        section,
        given.height,
        section.f_y / factors.gamma_steel,
        beside * section.profile.h / 2,
        N_cr,
        steel.reduction(math.sqrt(section.profile.A * section.f_y / N_cr)),
        N_Ed,
    )


@table_of("members.steel_members")
def steel_members(results: Members[MemberResult]) -> Iterator[Row]:
    for name, each in ((name, own.governing) for name, own in results.items()):
        yield {
            "name": name,
            "status": results.statuses[name],
            "storey": each.storey,
            "profile": each.section.name,
            "count": each.section.number,
            "l_m": each.length,
            "W_y_cm3": 1e6 * each.section.profile.W,
            "f_yd_kPa": each.f_yd,
            "N_Ed_kN": each.N_Ed,
            "M_Ed_kNm": each.M_Ed,
            "V_Ed_kN": each.V_Ed,
            **{f"eta_{key}": eta for key, eta in each.utilisations.items()},
            "utilisation": each.utilisation,
        }


SUBJECT = Subject("steel_members", 7, msg("steel members"), ("beam", "column"), steel_checks)
