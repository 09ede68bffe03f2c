"""Timber floors, alone or with concrete: strength, deflection, and beside the verdict vibration."""

from collections.abc import Iterator
from typing import NamedTuple

from quakebook.analysis.checks import Check
from quakebook.analysis.loaded_spans import loaded
from quakebook.analysis.members import Context, Members, Subject, grouped, storey_name
from quakebook.analysis.rows import Row, table_of
from quakebook.formulas import beam, timber
from quakebook.formulas.arrays import GRAVITY, KPA_PER_MPA
from quakebook.formulas.concrete import mean_modulus
from quakebook.formulas.timber import Composite, Rectangle
from quakebook.glossary import WORDS
from quakebook.messages import msg
from quakebook.notes import Note, warning
from quakebook.structure.given import Factors, Topping
from quakebook.structure.members import Span, TimberSpan
from quakebook.structure.model import Structure

_CONCRETE, _TIMBER, _LIVELY_HZ = 25.0, 5.5, 8.0


class Criterion(NamedTuple):
    """``state`` says when it is worst. The stresses are in kPa, and those of composite timber are ratios."""

    name: str
    state: str
    demand: float
    limit: float

    @property
    def utilisation(self) -> float:
        return self.demand / self.limit


class JoistResult(NamedTuple):
    given: TimberSpan
    factors: Factors
    storey: str | None
    M_Ed: float
    V_Ed: float
    criteria: dict[str, Criterion]
    frequency: float
    # At the start of its life, for strength.
    composite: Composite | None

    @property
    def governing(self) -> Criterion:
        return max(self.criteria.values(), key=lambda each: each.utilisation)


class FloorResult(NamedTuple):
    spans: list[JoistResult]

    @property
    def governing(self) -> JoistResult:
        return max(self.spans, key=lambda each: round(each.governing.utilisation, 9))

    @property
    def checks(self) -> tuple[Check, ...]:
        joist = self.governing
        criterion = next(key for key, each in joist.criteria.items() if each is joist.governing)
        return (
            Check.at("timber floor", joist.given.name, joist.governing.utilisation, joist.storey, WORDS[criterion]),
        )

    @property
    def notes(self) -> tuple[Note, ...]:
        if (frequency := min(each.frequency for each in self.spans)) >= _LIVELY_HZ:
            return ()
        name = self.spans[0].given.name
        return (
            warning(
                "floor_vibrates",
                "{floors}: f_1 is {f:.1f} Hz, under 8 Hz (EN 1995-1-1, 7.3.3 †). That is felt, but no part of the "
                "verdict.",
                floors=name,
                f=frequency,
            ),
        )


def timber_checks(context: Context) -> dict[str, FloorResult]:
    variant = context.variant
    spans = (*variant.timber, *(variant.drawn.members.timber if variant.drawn else ()))
    results = (
        (each.name, check_joist(each, variant.factors)._replace(storey=storey_name(variant, each.place)))
        for each in spans
    )
    return {name: FloorResult(own) for name, own in grouped(results).items()}


class _Case(NamedTuple):
    state: str
    k_mod: float
    M: float
    V: float


def check_joist(given: TimberSpan, factors: Factors) -> JoistResult:
    span, joists, wood, e = given.span, given.joists, given.timber, given.joists.spacing_m
    cases = [
        _Case(state, k_mod, beam.greatest_moment(own), beam.greatest_reaction(own))
        for state, k_mod, on_Q in (
            ("all loads", wood.k_mod, factors.gamma_Q),
            ("permanent load", wood.k_mod_permanent, 0),
        )
        for own in [loaded(span, factors.gamma_G, on_Q, e)]
    ]
    joist = Rectangle(wood.E, joists.b_m, joists.h_m)
    w_G, w_Q = (beam.greatest_deflection(loaded(span, *on, e)) for on in ((1, 0), (0, 1)))
    if topping := joists.topping:
        life = _Life(given, topping, joist, factors)
        found, EI, section = (
            [*life.strength(cases), *life.deflections(w_G, w_Q)],
            life.section().EI,
            life.section(strength=True),
        )
    else:
        EI, section = joist.EI, None
        found = [
            *(each for case in cases for each in _plain_strength(given, case, factors)),
            Criterion("deflection", "at once", (w_G + w_Q) / EI, span.length / factors.span_over_w_inst),
            Criterion(
                "final deflection",
                "in the end",
                float(timber.final_deflection(w_G, w_Q, given.psi_2, wood.k_def)) / EI,
                span.length / factors.span_over_w_fin,
            ),
        ]
    area = joists.sound_ends * joists.b_m * given.bearing
    found += (
        Criterion("bearing", case.state, case.V / area, case.k_mod * wood.f_c_90 / factors.gamma_timber)
        for case in cases
    )
    worst = {each.name: each for each in sorted(found, key=lambda each: each.utilisation)}
    mass = w_G * 384 / (5 * span.length**4) / GRAVITY
    frequency = float(timber.first_frequency(span.length, EI, mass))
    return JoistResult(
        given,
        factors,
        None,
        cases[0].M,
        cases[0].V,
        {each.name: worst[each.name] for each in found},
        frequency,
        section,
    )


def _plain_strength(given: TimberSpan, case: _Case, factors: Factors) -> Iterator[Criterion]:
    b, h, scale = given.joists.b_m, given.joists.h_m, case.k_mod / factors.gamma_timber
    yield Criterion(
        "bending",
        case.state,
        float(timber.bending_stress(case.M, b, h)),
        scale * float(timber.depth_factor(h)) * given.timber.f_m,
    )
    tau = float(timber.shear_stress(case.V, given.joists.sound_ends * b, h, factors.k_cr))
    yield Criterion("shear", case.state, tau, scale * given.timber.f_v)


class _Life(NamedTuple):
    """A joist with its concrete, at the start and at the end of its life."""

    given: TimberSpan
    topping: Topping
    joist: Rectangle
    factors: Factors

    def section(self, *, aged: bool = False, strength: bool = False) -> Composite:
        topping, k_def, span = self.topping, self.given.timber.k_def * aged, self.given.span.length
        E = mean_modulus(topping.f_ck_MPa * KPA_PER_MPA) / (1 + self.factors.concrete_creep * aged)
        slab = Rectangle(E, min(self.given.joists.spacing_m, self.joist.b + 0.4 * span), topping.thickness_m)
        K = topping.K_ser_kN_m * (2 / 3 if strength else 1) / (1 + 2 * k_def)
        return timber.uncracked(
            slab,
            self.joist._replace(E=self.joist.E / (1 + k_def)),
            topping.gap_m,
            K / topping.connector_spacing_m,
            span,
        )

    @property
    def wet(self) -> float:
        """What the joist carries alone, per metre, unless it is propped while the concrete sets."""
        e, joist = self.given.joists.spacing_m, self.joist
        own = e * (_CONCRETE * self.topping.thickness_m + _TIMBER * self.topping.gap_m) + _TIMBER * joist.b * joist.h
        return 0.0 if self.topping.propped else min(own, e * self.given.span.g)

    @property
    def shrinkage(self) -> float:
        return self.section(aged=True).shrinkage_curvature(self.factors.concrete_shrinkage_permille / 1000)

    def strength(self, cases: list[_Case]) -> Iterator[Criterion]:
        factors, wood, (_, b, h), span = self.factors, self.given.timber, self.joist, self.given.span.length
        wet, sound = factors.gamma_G * self.wet, self.given.joists.sound_ends
        for aged, case in ((aged, case) for aged in (False, True) for case in cases):
            own, state = self.section(aged=aged, strength=True), "in the end" if aged else "at once"
            M, V, scale = case.M - wet * span**2 / 8, case.V - wet * span / 2, case.k_mod / factors.gamma_timber
            tension, bending = own.timber_stresses(M)
            bending += (
                float(timber.bending_stress(wet * span**2 / 8, b, h))
                + aged * factors.gamma_G * own.joist.E * h / 2 * self.shrinkage
            )
            yield Criterion(
                "bending", state, tension / wood.f_t + bending / (float(timber.depth_factor(h)) * wood.f_m), scale
            )
            tau = (own.shear_stress(V) + float(timber.shear_stress(wet * span / 2, b, h))) / (factors.k_cr * sound)
            yield Criterion("shear", state, tau, scale * wood.f_v)
            f_cd = factors.alpha_cc * self.topping.f_ck_MPa * KPA_PER_MPA / factors.gamma_c
            yield Criterion("concrete", state, -own.concrete_stresses(M)[0], f_cd)
            yield Criterion(
                "connectors", state, own.shear_flow(V) * self.topping.connector_spacing_m, self.topping.F_Rd_kN
            )

    def deflections(self, w_G: float, w_Q: float) -> Iterator[Criterion]:
        """``w_G`` and ``w_Q`` are times EI. What the wet concrete bends counts only in the end."""
        span, factors, psi_2 = self.given.span.length, self.factors, self.given.psi_2
        w_wet, new, aged = 5 * self.wet * span**4 / 384, self.section().EI, self.section(aged=True).EI
        yield Criterion("deflection", "at once", (w_G - w_wet + w_Q) / new, span / factors.span_over_w_inst)
        lasting = (w_G + psi_2 * w_Q) / aged - w_wet / new + w_wet / self.joist.EI
        yield Criterion(
            "final deflection",
            "in the end",
            lasting + (1 - psi_2) * w_Q / new + self.shrinkage * span**2 / 8,
            span / factors.span_over_w_fin,
        )


def _left_behind(variant: Structure, before: Structure) -> list[str]:
    spans: dict[str, Span] = {each.name: each.span for each in before.timber}
    return [
        each.name
        for each in variant.timber
        if variant.masses.exceed(before.masses) and each.span == spans.get(each.name)
    ]


def _row(each: JoistResult) -> Row:
    joists, etas = (
        each.given.joists,
        {f"eta_{name.replace(' ', '_')}": own.utilisation for name, own in each.criteria.items()},
    )
    return {
        "storey": each.storey,
        "l_m": each.given.span.length,
        "b_m": joists.b_m,
        "h_m": joists.h_m,
        "spacing_m": joists.spacing_m,
        "M_Ed_kNm": each.M_Ed,
        "V_Ed_kN": each.V_Ed,
        **etas,
        "f_1_Hz": each.frequency,
        "utilisation": each.governing.utilisation,
        "criterion": each.governing.name,
    }


@table_of("members.timber_floors")
def timber_floors(results: Members[FloorResult]) -> Iterator[Row]:
    """Each with the joist that is used most."""
    return ({"name": name, "status": results.statuses[name]} | _row(each.governing) for name, each in results.items())


SUBJECT = Subject("timber_floors", 6, msg("timber floors"), ("timber floor",), timber_checks, left_behind=_left_behind)
