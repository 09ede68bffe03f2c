"""The terraced house that is deemed to satisfy DIN 4149. The calcium-silicate brochure, table 6."""

from collections.abc import Iterator

from quakebook.analysis.din4149.calculation import din_masonry
from quakebook.formulas import din4149
from quakebook.formulas.arrays import GRAVITY, array
from quakebook.published.comparison import Comparison
from quakebook.published.examples import TERRACED, variant
from quakebook.published.sources import ARITHMETIC, BROCHURE


def comparisons() -> Iterator[Comparison]:
    house = variant(TERRACED)
    result, in_zone_2 = din_masonry(house), din_masonry(variant(TERRACED, "zone 2"))
    assert house.plan and result and in_zone_2
    width, length = house.plan.size
    yield BROCHURE.prints("terraced house: b/l", "0.52", width / length, ARITHMETIC)
    yield BROCHURE.prints("terraced house: floor area [m²]", "68.6", width * length, ARITHMETIC)
    yield BROCHURE.prints("terraced house: a_g·S·γ_I [m/s²]", "0.5", result.spectrum.a_g * result.spectrum.shape.S)
    figures = ("1.240", "29", "1", "0.59"), ("11.23", "100", "2", "1.18")
    for area, (mean, share, k, limit) in zip(result.areas, figures, strict=True):
        label = f"terraced house, {area.direction}"
        yield BROCHURE.prints(f"{label}: mean wall length [m]", mean, area.mean_length)
        yield BROCHURE.prints(f"{label}: long walls [%]", share, 100 * area.long_share)
        yield BROCHURE.prints(f"{label}: k", k, area.k)
        yield BROCHURE.prints(f"{label}: 0.06·g·k [m/s²]", limit, din4149.SEISMIC_LEVELS[0] * GRAVITY * area.k)
        yield BROCHURE.prints(f"{label}: required wall area [m²]", "1.37", area.required or 0)
    long_walls = array([wall.length for wall in house.walls if wall.direction == "y"])
    yield BROCHURE.prints("terraced house, y: k before its limit", "3.31", din4149.long_wall_bonus(long_walls)[0])
    x, y = result.areas
    note = "The source adds rounded terms."
    yield BROCHURE.departs("terraced house, x: wall area [m²]", "1.51", "1.519", x.provided, note)
    yield BROCHURE.prints("terraced house, y: wall area [m²]", "3.93", y.provided)
    yield BROCHURE.prints("terraced house: deemed to satisfy (1 = yes)", "1", result.deemed_to_satisfy)
    x = in_zone_2.areas[0]
    enough = x.required is not None and x.provided >= x.required
    yield BROCHURE.prints("terraced house in zone 2, x: enough wall area (1 = yes)", "0", enough)
