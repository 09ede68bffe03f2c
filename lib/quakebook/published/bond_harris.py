"""A pad on dry sand by EN 1997-1, annex D. Bond and Harris 2008, example 10.1."""

from collections.abc import Iterator

from quakebook.analysis.result import VariantResult
from quakebook.published.comparison import Comparison
from quakebook.published.examples import BLOCK, variant
from quakebook.published.sources import BOND_HARRIS

_PAD = {
    "name": "pad",
    "width_m": 1.5,
    "length_m": 2.5,
    "depth_m": 0.5,
    "soil": {"friction_angle_deg": 35, "unit_weight_above_kN_m3": 18, "unit_weight_below_kN_m3": 18},
    "loads": {"permanent_kN": 1818.3},  # The design load, hence γ_G = 1.
}


def comparisons() -> Iterator[Comparison]:
    building = variant(BLOCK, foundations=[_PAD], factors={"gamma_G": 1, "gamma_R": 1})
    pad = VariantResult(building).members["foundations"]["pad"]
    yield BOND_HARRIS.prints("example 10.1: q_ult [kPa]", "903.5", pad.governing.R_k)
    yield BOND_HARRIS.prints("example 10.1: utilisation [%]", "54", 100 * pad.utilisation)
