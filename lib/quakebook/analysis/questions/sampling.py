"""The checks repeated on random inputs: how likely a miss is, and which input decides."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import stats

from quakebook.analysis.questions.draws import Draws, draws_at, quantile_chunks
from quakebook.analysis.questions.sampled_checks import SampledSlab, footing_utilisation, required_alpha
from quakebook.analysis.questions.sampled_earthquake import SampledEarthquake
from quakebook.analysis.questions.trials import Trials
from quakebook.analysis.result import VariantResult
from quakebook.analysis.verdict.requirement import ROUND_OFF
from quakebook.formulas.arrays import Array, Flags, array
from quakebook.structure.building import Building
from quakebook.structure.given import Uncertainty

CheckKey = tuple[str, str | None]
_TENTHS, _ENOUGH_OF_EACH, _CLIPPED_UTILISATION = 10, 100, 3.0


class Probability(NamedTuple):
    """With its 95 % interval, by Clopper and Pearson."""

    value: float
    low: float
    high: float


class Influence(NamedTuple):
    """``share`` of the variance that knowing this input removes, and the chance of a miss in its outer tenths."""

    row: Uncertainty
    share: float
    miss_if_low: float
    miss_if_high: float


def probability(flags: Flags) -> Probability:
    hits, count = int(flags.sum()), len(flags)
    low = stats.beta.ppf(0.025, hits, count - hits + 1) if hits else 0.0
    high = stats.beta.ppf(0.975, hits + 1, count - hits) if hits < count else 1.0
    return Probability(hits / count, float(low), float(high))


@dataclass(frozen=True, eq=False)
class Sample:
    """A realisation that is outside the method misses, whatever its α."""

    result: VariantResult
    rows: tuple[Uncertainty, ...]
    tenths: np.ndarray
    alpha: Array | None
    outside: Flags
    utilisations: dict[CheckKey, Array]

    def misses(self, check: CheckKey) -> Flags:
        if check[0] == "earthquake":
            return self.outside | (self.utilisations[check] * (1 - ROUND_OFF) > 1)
        return self.utilisations[check] > 1

    @property
    def any_miss(self) -> Flags:
        return np.asarray(np.any([self.misses(check) for check in self.utilisations], axis=0))

    @property
    def ranks_by_miss(self) -> bool:
        """Where nearly all pass or all miss, the highest utilisation says more."""
        return bool(_ENOUGH_OF_EACH <= self.any_miss.sum() <= len(self.outside) - _ENOUGH_OF_EACH)

    def influences(self) -> list[Influence]:
        """First-order indices, from the means over each tenth of an input."""
        miss, found = array(self.any_miss), []
        outcome = (
            miss
            if self.ranks_by_miss
            else np.minimum(np.max(list(self.utilisations.values()), axis=0), _CLIPPED_UTILISATION)
        )
        for row, tenth in zip(self.rows, self.tenths, strict=True):
            counts = np.bincount(tenth, minlength=_TENTHS)
            means, chances = (np.bincount(tenth, each, _TENTHS) / counts for each in (outcome, miss))
            explained = np.average((means - outcome.mean()) ** 2, weights=counts)
            found.append(
                Influence(
                    row, float(explained / outcome.var()) if np.ptp(outcome) > 1e-12 else 0.0, chances[0], chances[-1]
                )
            )
        return sorted(found, key=lambda each: -each.share)


def sample(building: Building, variant: str) -> Sample | None:
    trials = Trials(building, variant)
    if not (rows := trials.variant.uncertainties):
        return None
    result, existing, settings = trials.unchanged, trials.existing, trials.variant.sampling
    now = SampledEarthquake(result) if result.earthquake else None
    # An existing building with another model keeps its α.
    varies = (
        now
        and result.requirement.alpha_1 is not None
        and existing.earthquake
        and existing.variant.model == "cantilevers"
    )
    before = SampledEarthquake(existing) if varies else None
    slabs = {
        name: SampledSlab(each, Draws(rows, np.ones((len(rows), 1))))
        for name, each in result.members["slabs"].items()
        if not (each.slab.place or each.slab.beyond)
    }
    count, start = settings.samples, 0
    tenths, alpha, outside = np.zeros((len(rows), count), np.uint8), np.zeros(count), np.zeros(count, bool)
    utilisations: dict[CheckKey, Array] = {}

    def checks(draws: Draws, part: slice) -> Iterator[tuple[CheckKey, Array]]:
        if now:
            alpha[part], outside[part] = now.alpha(draws)
            with np.errstate(divide="ignore"):
                yield (
                    ("earthquake", None),
                    required_alpha(result, before.alpha(draws)[0] if before else None) / alpha[part],
                )
        for name, footing in result.members["foundations"].items():
            yield ("foundation", name), footing_utilisation(footing, draws)
        for name, slab in slabs.items():
            bending, shear = slab.utilisations(draws)
            yield from ((("slab bending", name), bending), (("slab shear", name), shear))

    for quantiles in quantile_chunks(len(rows), count, settings.seed):
        part = slice(start, start := start + quantiles.shape[1])
        tenths[:, part] = _TENTHS * quantiles
        for check, values in checks(draws_at(rows, quantiles), part):
            if check not in utilisations:
                utilisations[check] = np.zeros(count)
            utilisations[check][part] = values
    return Sample(result, rows, tenths, alpha if now else None, outside, utilisations)
