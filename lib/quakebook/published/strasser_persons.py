"""Persons and the required compliance factor. Strasser 2016, table 6.13 and annex A.3."""

from collections.abc import Iterator

from quakebook.analysis.verdict.requirement import conversion_requirement
from quakebook.published.comparison import Comparison
from quakebook.published.examples import BLOCK, variant
from quakebook.published.sources import STRASSER

# Dwellings, α_existing from the source's frame model, persons, and their growth with two more dwellings.
_BLOCKS = ((9, 1.25, "21.15", "22.22"), (12, 1.03, "28.20", "16.67"), (15, 1.18, "35.25", "13.33"))


def comparisons() -> Iterator[Comparison]:
    for dwellings, alpha_existing, persons, growth in _BLOCKS:
        before, after = (variant(BLOCK, occupancy={"dwellings": count}) for count in (dwellings, dwellings + 2))
        found = conversion_requirement(before, after, alpha_existing)
        assert found.persons and found.added_persons is not None
        label = f"{dwellings} dwellings plus 2"
        yield STRASSER.prints(f"{label}: persons before", persons, found.persons)
        yield STRASSER.prints(f"{label}: growth [%]", growth, 100 * found.added_persons / found.persons)
        note = f"From the source's α_existing of {alpha_existing}."
        yield STRASSER.prints(f"{label}: required α", "1.00", found.lowest, note)
