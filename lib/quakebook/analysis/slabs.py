"""Bending and shear of a one-way slab: one rib, or one metre of a solid slab."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from quakebook.analysis.notes import Status, status_of
from quakebook.formulas import beam, concrete
from quakebook.formulas.arrays import KPA_PER_MPA, M2_PER_CM2
from quakebook.messages import Note, msg, some
from quakebook.structure.given import Factors, Stirrups
from quakebook.structure.members import Slab
from quakebook.structure.model import Structure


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
    notes: tuple[Note, ...] = ()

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
    def utilisation(self) -> float:
        return max(self.bending_utilisation, self.shear_utilisation)

    @property
    def status(self) -> Status:
        return status_of(self.utilisation)


def slab_actions(variant: Structure) -> dict[str, SlabActions]:
    return {slab.name: actions_on(slab, variant.factors) for slab in variant.slabs}


def layer_notes(variant: Structure, existing: Structure | None) -> Iterator[Note]:
    """A slab takes one row of its storey. Masses and footings take all, so a layer is easily lost on the slab."""
    storeys = {level.name: level.storey for level in variant.masses.levels}
    inherited = {(each.name, row.name) for each in (existing or variant).masses.levels for row in each.storey.floors}
    for slab in (slab for slab in variant.slabs if slab.storey and slab.floor):
        storey = storeys[slab.storey or ""]
        others = [row for row in storey.floors if row.name != slab.floor]
        layers = [row.name for row in others if not row.imposed]
        if storey is variant.masses.levels[-1].storey and len(layers) == 1:  # That one is the roof.
            layers = []
        if left := [row.name for row in others if row.name in layers or (storey.name, row.name) not in inherited]:
            message = msg(
                "{slab} takes the loads of {floor} alone. If it carries {others} too, put that load into this floor.",
                slab=slab.name,
                floor=slab.floor or "",
                others=some(left),
            )
            yield Note("slab_takes_one_floor", message)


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


def slab_checks(actions: dict[str, SlabActions]) -> dict[str, SlabResult]:
    return {name: check_slab(each) for name, each in actions.items()}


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
    result = SlabResult(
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
    return replace(result, notes=tuple(_notes(result)))


def truss_of(
    stirrups: Stirrups | None, section: concrete.Section, f_ck: float, factors: Factors
) -> concrete.Truss | None:
    """None without stirrups, or with stirrups too far apart to count."""
    if stirrups is None or stirrups.spacing_m > factors.stirrup_spacing_over_d * section.d * (1 + 1e-9):
        return None
    A_sw, f_ywd = stirrups.A_sw_cm2 * M2_PER_CM2, stirrups.f_yk_MPa * KPA_PER_MPA / factors.gamma_s
    return concrete.shear_with_stirrups(
        section.b_w, section.d, A_sw / stirrups.spacing_m, f_ywd, f_ck, section.f_cd, factors.cot_theta_max
    )


def _notes(result: SlabResult) -> Iterator[Note]:
    name, factors = result.slab.name, result.actions.factors
    if result.required is None:
        message = msg(
            "{name}: M_Ed is over the {limit:.2f} kNm that the section carries without compression steel.",
            name=name,
            limit=result.M_limit,
        )
        yield Note("compression_steel_needed", message)
    if (xi := result.provided.x / result.section.d) > factors.xi_limit:
        message = msg("{name}: with x/d = {xi:.2f} the section would fail without much warning.", name=name, xi=xi)
        yield Note("over_reinforced", message)
    if result.slab.stirrups and result.truss is None:
        message = msg(
            "{name}: the stirrups are more than {ratio:g}·d apart and are not counted.",
            name=name,
            ratio=factors.stirrup_spacing_over_d,
        )
        yield Note("stirrups_too_far_apart", message)
    if result.shear_utilisation > result.bending_utilisation:
        yield Note("shear_governs", msg("{name}: shear governs, not bending.", name=name))
