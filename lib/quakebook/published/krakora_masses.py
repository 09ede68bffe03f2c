"""Masonry, weights and load patterns of the model house. Krakora 2014, chapters 5, 7, 9.2 and 12."""

from collections.abc import Iterator

from quakebook.formulas.arrays import KPA_PER_MPA
from quakebook.published.comparison import Comparison
from quakebook.published.examples import HOUSE, model_house, variant
from quakebook.published.sources import KRAKORA

_LEVEL_WEIGHTS = ("5392.85", "4835.40", "4577.07", "4423.62", "5652.71")
_WRONG_SHAPE = "The source's φ column is (z + 3)/22.2, not z/19.2."


def comparisons() -> Iterator[Comparison]:
    yield from _masonry()
    yield from _weights()
    yield from _patterns()


def _masonry() -> Iterator[Comparison]:
    brick = variant(HOUSE, materials={"brick": {"catalogue": "old Viennese brick"}}).materials["brick"]
    yield KRAKORA.prints("masonry: f_k [MPa]", "3.50", brick.f_k / KPA_PER_MPA)
    for name, printed, value in (
        ("f_m", "4.90", brick.f_m),
        ("f_vm0", "0.20", brick.f_vm0),
        ("cracked E", "814", brick.E),
        ("cracked G", "325", brick.G),
    ):
        note = "No independent check: the default ratios to the characteristic values come from these figures."
        yield KRAKORA.prints(f"masonry: {name} [MPa]", printed, value / KPA_PER_MPA, note)


def _weights() -> Iterator[Comparison]:
    levels = variant(HOUSE).masses.levels
    note = "The example has the floor area to 0.01 m²."
    slacks = [0.005 * (level.storey.floor_G + level.storey.floor_psi_Q) / 293.03 for level in levels]
    for level, printed, slack in zip(levels, _LEVEL_WEIGHTS, slacks, strict=True):
        yield KRAKORA.prints(f"weight at the floor over {level.name} [kN]", printed, level.weight, note, slack)
    total = sum(level.weight for level in levels)
    yield KRAKORA.prints("weight of all levels [kN]", "24881.66", total, note, sum(slacks))


def _patterns() -> Iterator[Comparison]:
    patterns = model_house().patterns
    for name, m_star, gamma, H0 in (("linear", "1525.486", "1.34", "14.33"), ("uniform", "2487.900", "1.00", "11.77")):
        yield KRAKORA.prints(f"{name} pattern: m* [t]", m_star, patterns[name].m_star)
        yield KRAKORA.prints(f"{name} pattern: Γ", gamma, patterns[name].gamma)
        yield KRAKORA.prints(f"{name} pattern: H0 [m]", H0, patterns[name].H0)
    attic = model_house("attic").patterns["linear"]
    yield KRAKORA.departs("attic, linear pattern: m* [t]", "1819.7", "1690.8", attic.m_star, _WRONG_SHAPE)
    yield KRAKORA.departs("attic, linear pattern: Γ", "1.28", "1.288", attic.gamma, _WRONG_SHAPE)
    yield KRAKORA.prints("attic, linear pattern: H0 [m]", "14.91", attic.H0)
