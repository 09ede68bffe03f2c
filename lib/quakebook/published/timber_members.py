"""Timber joists, alone and with concrete."""

from collections.abc import Iterator

from quakebook.analysis.result import VariantResult
from quakebook.formulas.timber import Rectangle, composite
from quakebook.published.comparison import Comparison
from quakebook.published.examples import BLOCK, variant
from quakebook.published.sources import OPENAEC, OWN, PROGRAM_TESTS

_JOISTS = {
    (71, 221, 600): ("13.2", "0.58", "28.17"),
    (96, 271, 600): ("6.7", "0.36", "11.74"),
    (71, 221, 1000): ("21.7", "0.95", "45.85"),
}
_INFERRED = "The span of 5.05 m, γ_G = 1.2 and k_cr = 1 are inferred."
_WORKED_BACK = "The sections are not printed, and were worked back from the results."


def comparisons() -> Iterator[Comparison]:
    yield from (*_joists(), *_composite())


def _joists() -> Iterator[Comparison]:
    for sizes, printed in _JOISTS.items():
        b, h, e = (each / 1000 for each in sizes)
        joists = {"b_m": b, "h_m": h, "spacing_m": e, "grade": "C24", "sound_ends": 1, "service_class": 1}
        loads = {"permanent_kN_m2": 1.0 + 5.5 * b * h / e, "imposed_kN_m2": 1.75}
        floor = {"name": "floor", "span_m": 5.05, "bearing_m": 0.05, "joists": joists, **loads}
        house = variant(BLOCK, timber_floors=[floor], factors={"gamma_G": 1.2, "k_cr": 1})
        found, name = (
            VariantResult(house).members["timber_floors"]["floor"].governing,
            "joist {} × {} at {} mm".format(*sizes),
        )
        sigma, tau, w = (found.criteria[key].demand for key in ("bending", "shear", "final deflection"))
        for what, figure, value in zip(
            ("σ [MPa]", "τ [MPa]", "w_fin [mm]"), printed, (sigma / 1000, tau / 1000, 1000 * w), strict=True
        ):
            yield OPENAEC.prints(f"{name}: {what}", figure, value, _INFERRED)
        if sizes == (71, 221, 600):
            yield OPENAEC.prints("C24: f_m,d [MPa]", "14.77", found.criteria["bending"].limit / 1000)
            yield OWN.prints(f"{name}: f_1 [Hz]", "6.17", found.frequency)


def _composite() -> Iterator[Comparison]:
    slab, joist = Rectangle(33e6, 0.6, 0.08), Rectangle(11.5e6, 0.12, 0.24)
    section, softer = (composite(slab, joist, 0.0, K / 0.15, 6.0) for K in (15_000, 10_000))
    (top, bottom), (axial, bending) = section.concrete_stresses(20), section.timber_stresses(20)
    figures = {
        "γ": ("0.1872", section.gamma),
        "EI [MNm²]": ("6.439", section.EI / 1000),
        "EI with 2/3·K [MNm²]": ("5.732", softer.EI / 1000),
        "concrete, top [MPa]": ("-5.72", top / 1000),
        "concrete, bottom [MPa]": ("2.48", bottom / 1000),
        "timber, top [MPa]": ("-1.59", (axial - bending) / 1000),
        "timber, bottom [MPa]": ("6.99", (axial + bending) / 1000),
    }
    yield from (PROGRAM_TESTS.prints(f"γ-method: {name}", *each, _WORKED_BACK) for name, each in figures.items())
    yield OWN.prints("γ-method: force of a connector [kN]", "7.77", 0.15 * section.shear_flow(40 / 3))
