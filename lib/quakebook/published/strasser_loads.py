"""Build-ups, snow, wind and masonry of the 1960s block. Strasser 2016, chapter 5 and table 6.7."""

from collections.abc import Iterator

from quakebook.formulas.arrays import KPA_PER_MPA
from quakebook.published.comparison import Comparison
from quakebook.published.examples import BLOCK, variant
from quakebook.published.sources import STRASSER
from quakebook.structure.materials import BuildUpWeight
from quakebook.structure.site import roof_snow, roof_wind

_TOTALS = {
    "stair landing": "6.51",
    "wet room floor": "4.51",
    "Ast-Molin room floor": "3.97",
    "Ast-Molin loft floor": "5.07",
    "Ast-Molin terrace": "6.82",
    "new timber wall": "1.03",
    "new timber floor": "3.15",
    "new sheet-metal roof": "1.08",
    "new tiled roof": "1.39",
}


def comparisons() -> Iterator[Comparison]:
    yield from _build_ups()
    yield from _converted_floors()
    yield from _roof()
    yield from _masonry()


def _build_ups() -> Iterator[Comparison]:
    weights = variant(BLOCK, build_ups={name: {"catalogue": name} for name in _TOTALS}).build_ups
    for name, printed in (_TOTALS | {"balcony": "3.00"}).items():
        yield _total(weights[name], printed)
    for name, structure, corrected in (
        ("Ast-Molin room floor", "ribbed slab", "1.52"),
        ("new tiled roof", "rafters", "1.234"),
    ):
        layers = zip(weights[name].layers, weights[name].weights, strict=True)
        rest = sum(weight for layer, weight in layers if not layer.name.startswith(structure))
        note = "A misprinted subtotal; the total is right."
        yield STRASSER.departs(f"{name} without {structure} [kN/m²]", "1.42", corrected, rest, note)


def _total(build_up: BuildUpWeight, printed: str) -> Comparison:
    rounding = sum(abs(weight - round(weight, 2)) for weight in build_up.weights)
    quantity = f"{build_up.name} [kN/m²]"
    if rounding < 1e-9:
        return STRASSER.prints(quantity, printed, build_up.total)
    note = "The source rounds each layer to 0.01 kN/m² first."
    return STRASSER.prints(quantity, printed, build_up.total, note, slack=rounding)


def _converted_floors() -> Iterator[Comparison]:
    for height, fill, printed, corrected in (("low", 0.03, "4.92", "4.542"), ("high", 0.17, "5.76", "5.382")):
        floor = {"catalogue": "Ast-Molin converted floor", "layers": [{"name": "bound fill", "thickness_m": fill}]}
        total = variant(BLOCK, build_ups={"floor": floor}).build_ups["floor"].total
        note = "The source counts 3 cm at 1.4 kN/m³ as 0.42 kN/m², not 0.042. The example keeps the heavier figure."
        yield STRASSER.departs(f"converted floor, {height} [kN/m²]", printed, corrected, total, note)


def _roof() -> Iterator[Comparison]:
    site = {"area_m2": 200, "s_k_kN_m2": 1.4, "q_b0_kN_m2": 0.39, "ridge_height_m": 18, "c_pe": 1}
    flat, steep = (variant(BLOCK, roof=site | {"pitch_deg": pitch, "snow_slides": True}).roof for pitch in (30, 45))
    assert flat and steep
    note = "With s_k = 1.40 kN/m², which the source does not state."
    yield STRASSER.prints("snow up to 30° [kN/m²]", "1.12", roof_snow(flat), note)
    yield STRASSER.prints("snow at 45° [kN/m²]", "0.56", roof_snow(steep), note)
    yield STRASSER.prints("peak wind pressure at 18 m [kN/m²]", "0.81", roof_wind(flat))


def _masonry() -> Iterator[Comparison]:
    printed = {"post-war solid brick": ("4.54", "1362", "544.8"), "Vibro block": ("1.35", "1350", "540")}
    # The source gives characteristic, uncracked values and makes no allowance for longitudinal joints.
    materials = {name: {"catalogue": name, "longitudinal_joints": False} for name in printed}
    factors = {"E_mean_over_E_k": 1, "cracked_stiffness_ratio": 1}
    for name, found in variant(BLOCK, materials=materials, factors=factors).materials.items():
        f_k, E, G = printed[name]
        yield STRASSER.prints(f"{name}: f_k [MPa]", f_k, found.f_k / KPA_PER_MPA)
        for symbol, figure, value in (("E", E, found.E), ("G", G, found.G)):
            note, slack = "The source rounds f_k to 0.01 MPa first.", 0.005 * float(figure) / float(f_k)
            yield STRASSER.prints(f"{name}: {symbol} [MPa]", figure, value / KPA_PER_MPA, note, slack)
