"""Bending and shear of a one-way slab: one rib, or one metre of a solid slab."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from quakebook.analysis.checks import Check
from quakebook.analysis.members import Context, Members, Subject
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
        return self.actions.M_Ed / self.M_Rd

    @property
    def shear_utilisation(self) -> float:
        return self.actions.V_Ed / self.V_Rd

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
    return {slab.name: check_slab(actions_on(slab, context.variant.factors)) for slab in context.variant.slabs}


def _layer_notes(context: Context) -> Iterator[Note]:
    """What else is on its storey may lie on the slab. That is a doubt where the slab would fail under it."""
    variant = context.variant
    storeys = {each.name: (each, above) for each, above in pairwise([*variant.masses.storeys, None]) if each}
    for slab in (slab for slab in variant.slabs if slab.storey):
        storey, above = storeys[slab.storey or ""]
        rows = [row for row in storey.floors if slab.floor not in (None, row.name) and not row.kind]
        walls, area = storey.standing_under(above), max(row.area for row in storey.floors)
        g = slab.g + sum(row.permanent for row in rows) + (storey.given + sum(wall.weight for wall in walls)) / area
        loaded = replace(slab, g=g, q=slab.q + sum(row.imposed for row in rows))
        if loaded != slab and _fails(loaded, variant.factors) and not _fails(slab, variant.factors):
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
    def design(permanent: float, imposed: float) -> float:
        return factors.gamma_G * permanent + factors.gamma_Q * imposed

    strip = slab.rib_spacing or 1.0
    patches = [beam.Patch(0.0, slab.span, design(slab.g, slab.q) * strip)]
    for row in slab.partial_loads:
        patches.append(beam.Patch(row.start, row.end, design(row.permanent, row.imposed) * strip))
    points = []
    for line in slab.line_loads:
        load = design(line.permanent, line.imposed)
        if line.at is None:
            patches.append(beam.Patch(0.0, slab.span, load))
        else:
            points.append(beam.Point(line.at, load * strip))
    member = beam.Beam(slab.span, tuple(patches), tuple(points))
    x = beam.peak_position(member)
    # In a span under 4·d, the section at d would pass over most of the load.
    V_Ed = beam.design_shear(member, min(slab.d, slab.span / 4))
    return SlabActions(slab, factors, strip, member, x, beam.moment_at(member, x), V_Ed)


def check_slab(actions: SlabActions) -> SlabResult:
    slab, factors, d = actions.slab, actions.factors, actions.slab.d
    f_ck, b_w = slab.f_ck, slab.rib_width or 1.0
    section = concrete.Section(
        b_eff=concrete.effective_width(actions.strip, b_w, slab.span),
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
        V_Rd_c=concrete.shear_without_stirrups(b_w, d, A_s, f_ck, C_Rd_c, factors.v_min_factor),
        truss=truss_of(slab.stirrups, section, f_ck, factors),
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
        yield {
            "name": name, "status": results.statuses[name],
            "M_Ed_kNm": each.actions.M_Ed, "M_Rd_kNm": each.M_Rd, "bending_utilisation": each.bending_utilisation,
            "A_s_required_cm2": required, "neutral_axis_m": each.provided.x, "neutral_axis_in_web": each.axis_in_web,
            "V_Ed_kN": each.actions.V_Ed, "V_Rd_c_kN": each.V_Rd_c, "V_Rd_kN": each.V_Rd,
            "shear_utilisation": each.shear_utilisation,
            "more": {
                "b_eff_m": at.b_eff, "b_w_m": at.b_w, "h_f_m": at.h_f, "d_m": at.d, "f_cd_kPa": at.f_cd,
                "f_yd_kPa": at.f_yd, "strain_limit": at.eps_su, "A_s_cm2": each.A_s / M2_PER_CM2,
            },
        }  # fmt: skip


SUBJECT = Subject("slabs", 3, msg("slab"), _KINDS, slab_checks, _layer_notes, _left_behind)
