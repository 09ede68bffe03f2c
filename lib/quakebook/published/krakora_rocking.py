"""The façade pier of the model house. Krakora 2014, chapter 14."""

from collections.abc import Iterator

from quakebook.analysis.result import VariantResult
from quakebook.published.comparison import Comparison
from quakebook.published.examples import HOUSE, variant
from quakebook.published.sources import KRAKORA

_QUANTITIES = ("M_cr [kNm]", "w_cr [m]", "w_u [m]", "A_1 [m²/s²]", "k_0 [1/s²]", "a_e [m/s²]", "α")
_PRINTED = {
    ("cantilever", "existing"): ("102.92", "0.08", "0.44", "0.06", "1.75", "0.47", "0.29"),
    ("held", "rigid floors"): ("55.03", "0.02", "0.50770", "0.2104", "16.6927", "2.6505", "1.66"),
}


def comparisons() -> Iterator[Comparison]:
    for (support, name), figures in _PRINTED.items():
        (pier,) = VariantResult(variant(HOUSE, name)).members["rocking"].values()
        values = (pier.curve.M_cr, pier.curve.w_cr, pier.curve.w_u, pier.A_1, pier.k_0, pier.a_e, pier.alpha)
        for quantity, printed, value in zip(_QUANTITIES, figures, values, strict=True):
            yield KRAKORA.prints(f"façade pier, {support}: {quantity}", printed, value)
