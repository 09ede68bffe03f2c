"""The drift of masonry walls at near collapse, fitted to laboratory tests by benchmarks/wall_tests.py."""

import numpy as np

from quakebook.formulas.arrays import KPA_PER_MPA, Array, Flags, Values, array

# Of H0/D, σ_0 in MPa and the height in m. Beyond the tests, the nearest tested value stands.
TESTED_RANGE = ((0.35, 2.5), (0.14, 4.0), (1.2, 3.0))
COEFFICIENTS = (-4.17, 0.66, -0.53, -1.54, 0.13)
# The fit is a median; about one wall in six fails before this share of it.
SAFE_SHARE = 0.58


def predictors(span_ratio: Values, sigma_0: Values, height: Values, is_solid_clay: Flags | bool) -> list[Values]:
    measures = zip((span_ratio, sigma_0 / KPA_PER_MPA, height), TESTED_RANGE, strict=True)
    return [
        1.0,
        *(np.log(np.minimum(np.maximum(each, low), high)) for each, (low, high) in measures),
        array(is_solid_clay),
    ]


def tested_drift(span_ratio: Values, sigma_0: Values, height: Values, is_solid_clay: Flags | bool) -> Array:
    terms = zip(COEFFICIENTS, predictors(span_ratio, sigma_0, height, is_solid_clay), strict=True)
    return array(SAFE_SHARE * np.exp(sum(factor * each for factor, each in terms)))
