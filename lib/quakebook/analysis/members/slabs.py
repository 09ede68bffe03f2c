"""Bending and shear of a one-way slab: one rib, or one metre of a solid slab."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from operator import attrgetter

from quakebook.analysis.checks import Check
from quakebook.analysis.loaded_spans import loaded
from quakebook.analysis.members import Context, Members, Subject, grouped
from quakebook.analysis.rows import Row, table_of
from quakebook.analysis.stirrups import truss_of
from quakebook.formulas import beam, concrete
from quakebook.formulas.arrays import M2_PER_CM2
from quakebook.glossary import LABELS
from quakebook.messages import Value, msg, some
from quakebook.notes import Note, warning
from quakebook.structure.given import Factors
from quakebook.structure.members import Slab
from quakebook.structure.model import Structure

_KINDS = ("slab bending", "slab shear")


@dataclass(frozen=True)
class SlabActions:
    """Design actions on the strip of the width ``strip``."""

    slab: Slab
    factors: Factors
    strip: float
    beam: beam.Beam
    x_peak: float
    M_Ed: float
    V_Ed: float
    M_support: float = 0.0


@dataclass(frozen=True)
class SlabResult:
    actions: SlabActions
    section: concrete.Section
    A_s: float
    f_ck: float
    provided: concrete.Failure
    required: concrete.Failure | None
    M_limit: float
    V_Rd_c: float
    truss: concrete.Truss | None
    M_Rd_support: float = math.inf
    most_shear: float = 0.0

    @property
    def slab(self) -> Slab:
        return self.actions.slab

    @property
    def M_Rd(self) -> float:
        return self.provided.moment

    @property
    def V_Rd(self) -> float:
        return max(self.V_Rd_c, min(self.truss.V_Rd_s, self.truss.V_Rd_max)) if self.truss else self.V_Rd_c

    @property
    def axis_in_web(self) -> bool:
        return self.provided.x > self.section.h_f

    @property
    def bending_utilisation(self) -> float:
        return max(self.actions.M_Ed / self.M_Rd, self.actions.M_support / self.M_Rd_support)

    @property
    def shear_utilisation(self) -> float:
        return max(self.actions.V_Ed / self.V_Rd, self.most_shear)

    @property
    def checks(self) -> tuple[Check, ...]:
        name = self.slab.name
        return Check.at("slab bending", name, self.bending_utilisation), Check.at(
            "slab shear", name, self.shear_utilisation
        )

    @property
    def notes(self) -> tuple[Note, ...]:
        return tuple(_notes(self))


def slab_checks(context: Context) -> dict[str, SlabResult]:
    """Of the strips of one floor, that with the most bending, and the shear of the worst."""
    variant, found = context.variant, {}
    slabs = (*variant.slabs, *(variant.drawn.members.slabs if variant.drawn else ()))
    both = (each for slab in slabs for each in (slab, *_other_span(slab)))
    for name, own in grouped((slab.name, actions_on(slab, variant.factors)) for slab in both).items():
        worst = {id(each): each for key in ("M_Ed", "M_support", "V_Ed") for each in [max(own, key=attrgetter(key))]}
        results = [check_slab(each) for each in worst.values()]
        found[name] = replace(
            max(results, key=lambda each: each.bending_utilisation),
            most_shear=max(each.shear_utilisation for each in results),
        )
    return found


def _other_span(slab: Slab) -> list[Slab]:
    return (
        [replace(slab, span=slab.beyond.mirrored(), beyond=slab.span.mirrored())]
        if slab.beyond and not slab.place
        else []
    )


def _layer_notes(context: Context) -> Iterator[Note]:
    """What else is on its storey may lie on the slab. That is a doubt where the slab would fail under it."""
    variant = context.variant
    storeys = {each.name: (each, above) for each, above in pairwise([*variant.masses.storeys, None]) if each}
    for slab in (slab for slab in variant.slabs if slab.storey):
        storey, above = storeys[slab.storey or ""]
        rows = [row for row in storey.floors if slab.floor not in (None, row.name) and not row.kind]
        walls, area = storey.standing_under(above), max(row.area for row in storey.floors)
        g = (
            slab.span.g
            + sum(row.permanent for row in rows)
            + (storey.given + sum(wall.weight for wall in walls)) / area
        )
        heavier = replace(slab, span=slab.span._replace(g=g, q=slab.span.q + sum(row.imposed for row in rows)))
        if heavier != slab and _fails(heavier, variant.factors) and not _fails(slab, variant.factors):
            others: list[Value] = [*(each.name for each in rows), *(each.name for each in walls)]
            yield (
                warning(
                    "slab_takes_one_floor",
                    "{slab} takes the loads of its floor alone, and would fail under {others} too. Say what is a "
                    "layer on that floor, and which walls carry the rest.",
                    slab=slab.name,
                    others=some(others + [LABELS["added_mass_t"]] * bool(storey.given)),
                )
                .open(*_KINDS, member=slab.name)
                .asking("kind", "stands_on")
            )


def _fails(slab: Slab, factors: Factors) -> bool:
    return any(each.status == "failed" for each in check_slab(actions_on(slab, factors)).checks)


def actions_on(slab: Slab, factors: Factors) -> SlabActions:
    """Over an inner wall both spans have their imposed load; for the span itself the other has none."""
    strip, on = slab.rib_spacing or 1.0, (factors.gamma_G, factors.gamma_Q)
    member = loaded(slab.span, *on, strip)
    # In a span under 4·d, the section at d would pass over most of the load.
    x, V_Ed = beam.peak_position(member), beam.design_shear(member, min(slab.d, member.span / 4))
    if slab.beyond is None:
        return SlabActions(slab, factors, strip, member, x, beam.moment_at(member, x), V_Ed)
    most, least = (beam.support_moment(member, loaded(slab.beyond, on[0], on_Q, strip)) for on_Q in (on[1], 0))
    # Only its own weight holds down the far end of the other span, and the load on a third can undo all relief.
    held_down = beam.left_reaction(loaded(slab.beyond, 1, 0, strip).mirrored()) * slab.beyond.length
    least = 0.0 if slab.goes_on else min(least, held_down)
    return SlabActions(
        slab, factors, strip, member, x, beam.greatest_moment(member, least), V_Ed + most / member.span, most
    )


def check_slab(actions: SlabActions) -> SlabResult:
    slab, factors, d = actions.slab, actions.factors, actions.slab.d
    f_ck, b_w = slab.f_ck, slab.rib_width or 1.0
    section = concrete.Section(
        b_eff=concrete.effective_width(actions.strip, b_w, slab.span.length),
        b_w=b_w,
        h_f=slab.flange_thickness or d,
        d=d,
        f_cd=factors.alpha_cc * f_ck / factors.gamma_c,
        f_yd=slab.f_yk / factors.gamma_s,
        eps_su=(factors.steel_strain_limit_permille or math.inf) / 1000,
    )
    A_s = slab.A_s
    C_Rd_c = factors.C_Rd_c_times_gamma_c / factors.gamma_c
    return SlabResult(
        actions,
        section,
        A_s,
        f_ck,
        provided=concrete.bending_resistance(section, A_s),
        required=concrete.required_steel(section, actions.M_Ed, factors.xi_limit),
        M_limit=concrete.failure_at(section, factors.xi_limit * d).moment,
        V_Rd_c=concrete.shear_without_stirrups(
            b_w, d, min(A_s, slab.A_s_top) if slab.beyond else A_s, f_ck, C_Rd_c, factors.v_min_factor
        ),
        truss=truss_of(slab.stirrups, section, f_ck, factors),
        M_Rd_support=concrete.bending_resistance(section._replace(b_eff=b_w), slab.A_s_top).moment
        if slab.beyond
        else math.inf,
    )


def _notes(result: SlabResult) -> Iterator[Note]:
    name, factors = result.slab.name, result.actions.factors
    if result.required is None:
        yield warning(
            "compression_steel_needed",
            "{name}: M_Ed is over the {limit:.2f} kNm that the section carries without compression steel.",
            name=name,
            limit=result.M_limit,
        )
    if (xi := result.provided.x / result.section.d) > factors.xi_limit:
        yield warning(
            "over_reinforced",
            "{name}: with x/d = {xi:.2f} the section would fail without much warning.",
            name=name,
            xi=xi,
        )
    if result.slab.stirrups and result.truss is None:
        yield warning(
            "stirrups_too_far_apart",
            "{name}: the stirrups are more than {ratio:g}·d apart and are not counted.",
            name=name,
            ratio=factors.stirrup_spacing_over_d,
        )
    if result.shear_utilisation > result.bending_utilisation:
        yield warning("shear_governs", "{name}: shear governs, not bending.", name=name)


def _left_behind(variant: Structure, before: Structure) -> Iterator[str]:
    """A slab that takes its loads from a storey follows its own floor, but not a mass or another floor added there."""
    earlier = {storey.name: storey for storey in before.masses.storeys}
    followed = {
        storey.name
        for storey in variant.masses.storeys
        if (old := earlier.get(storey.name))
        and storey.given <= old.given
        and {floor.name for floor in storey.floors} <= {floor.name for floor in old.floors}
    }
    beams = {slab.name: actions_on(slab, before.factors).beam for slab in before.slabs}
    for slab in variant.slabs if variant.masses.exceed(before.masses) else ():
        if slab.storey not in followed and actions_on(slab, variant.factors).beam == beams.get(slab.name):
            yield slab.name


@table_of("members.slabs")
def slabs(results: Members[SlabResult]) -> Iterator[Row]:
    for name, each in results.items():
        at, required = each.section, each.required and each.required.steel_area / M2_PER_CM2
        over_wall = {"M_support_kNm": each.actions.M_support, "M_Rd_support_kNm": each.M_Rd_support}
        yield {
            "name": name, "status": results.statuses[name],
            "M_Ed_kNm": each.actions.M_Ed, "M_Rd_kNm": each.M_Rd, "bending_utilisation": each.bending_utilisation,
            "A_s_required_cm2": required, "neutral_axis_m": each.provided.x, "neutral_axis_in_web": each.axis_in_web,
            "V_Ed_kN": each.actions.V_Ed, "V_Rd_c_kN": each.V_Rd_c, "V_Rd_kN": each.V_Rd,
            "shear_utilisation": each.shear_utilisation,
            **(over_wall if each.slab.beyond else {}),
            "more": {
                "b_eff_m": at.b_eff, "b_w_m": at.b_w, "h_f_m": at.h_f, "d_m": at.d, "f_cd_kPa": at.f_cd,
                "f_yd_kPa": at.f_yd, "strain_limit": at.eps_su, "A_s_cm2": each.A_s / M2_PER_CM2,
            },
        }  # fmt: skip


SUBJECT = Subject("slabs", 3, msg("slab"), _KINDS, slab_checks, _layer_notes, _left_behind)
