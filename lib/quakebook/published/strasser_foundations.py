"""The two strip footings of the 1960s block. Strasser 2016, 6.4."""

from collections.abc import Iterator

from quakebook.analysis.members.footings import FoundationResult
from quakebook.analysis.result import VariantResult
from quakebook.published.comparison import Comparison
from quakebook.published.examples import BLOCK, given_variant, variant
from quakebook.published.sources import STRASSER

# R_k, R_d, the weight of the walls, and the width of floor that the footing carries.
_FOOTINGS = {"centre wall": ("592.8", "423.4", "128.3", 5.18), "yard wall": ("547.7", "391.2", "104.0", 2.59)}
# G of the floors, Q, S, W, V_d and η.
_LOADS = {
    ("centre wall", "existing"): ("109.9", "46.6", "2.8", "2.7", "396.1", "0.94"),
    ("centre wall", "two-storey attic"): ("142.0", "67.0", "4.46", "2.4", "471.0", "1.11"),
    ("centre wall", "reduced attic"): ("122.7", "51.8", "4.46", "2.4", "422.0", "0.99"),
    ("yard wall", "existing"): ("66.2", "37.8", "1.4", "1.3", "412.6", "1.05"),
    ("yard wall", "two-storey attic"): ("75.2", "42.9", "0.92", "0.86", "439.7", "1.13"),
    ("yard wall", "reduced attic"): ("69.1", "40.4", "0.92", "0.86", "422.6", "1.08"),
}
_ATTIC_NOTE = (
    "Table 6.28 lists the two-storey attic, but sums about half its weight and none of its imposed load. "
    "Its sum fits 3.96 kN/m; the corrected value has the 3.89 kN/m that the source gives for this attic."
)
_CORRECTED = {
    ("centre wall, reduced attic", "η"): ("0.997", "The source cuts 422.0 / 423.4 off after two digits."),
    ("yard wall, two-storey attic", "η"): ("1.12", "The source's own 439.7 / 391.2 is 1.124."),
    ("yard wall, reduced attic", "G of floors [kN/m]"): ("69.0", _ATTIC_NOTE),
    ("yard wall, reduced attic", "V_d [kPa]"): ("422.4", _ATTIC_NOTE),
}
# Four room floors of 3.9695 are taken as 3.97 kN/m², and the top floor is off by 0.002.
_BUILD_UP_ROUNDING = 4 * 0.0005 + 0.002
_ROUNDING_NOTE = "The source rounds its build-ups to 0.01 kN/m² first."


def comparisons() -> Iterator[Comparison]:
    variants = {name: variant(BLOCK, name) for name in ("existing", "two-storey attic", "reduced attic")}
    results = {name: VariantResult(each).members["foundations"] for name, each in variants.items()}
    yield from _soil(results["existing"]["centre wall"])
    yield from _rows(results["two-storey attic"]["centre wall"])
    for name, (R_k, R_d, walls, _) in _FOOTINGS.items():
        result = results["existing"][name]
        yield STRASSER.prints(f"{name}: R_k [kPa]", R_k, result.governing.R_k)
        yield STRASSER.prints(f"{name}: R_d [kPa]", R_d, result.governing.R_d)
        yield STRASSER.prints(
            f"{name}: G of walls and footing [kN/m]", walls, result.governing.combination.G - _floors(result)
        )
        for state, footings in results.items():
            yield from _loads(name, state, footings[name])


def _soil(result: FoundationResult) -> Iterator[Comparison]:
    N = result.governing.N
    for symbol, printed, value in (("N_γ", "15.03", N.gamma), ("N_q", "24.58", N.q), ("N_c", "37.02", N.c)):
        yield STRASSER.prints(f"{symbol} at 32.5°", printed, float(value))
    yield STRASSER.prints("depth of the failure surface [m]", "1.73", result.failure_depth)


def _rows(result: FoundationResult) -> Iterator[Comparison]:
    rows = {row.name: row for row in result.take_down.rows if isinstance(row.name, str)}
    for storey, printed in (("2.OG", "1.00"), ("1.OG", "0.90"), ("EG", "0.85"), ("KG", "0.82")):
        yield STRASSER.prints(f"two-storey attic: α_n over {storey}", printed, rows[f"floor over {storey}"].alpha_n)
    note = "A misprinted row of table 6.20; the sum is right."
    yield STRASSER.departs("centre wall: cellar wall [kN/m]", "29.3", "22.2", rows["cellar wall"].permanent, note)


def _floors(result: FoundationResult, state: str = "existing") -> float:
    """The permanent load of all rows but the walls and the footing."""
    (given,) = (each for each in given_variant(BLOCK, state).foundations if each.name == result.foundation.name)
    names = [row.name for row in given.take_down if row.height_m is None]
    return sum(row.permanent for row in result.take_down.rows if row.name in names)


def _loads(name: str, state: str, result: FoundationResult) -> Iterator[Comparison]:
    label, loads, rounding = f"{name}, {state}", result.take_down, _BUILD_UP_ROUNDING * _FOOTINGS[name][3]
    values = (
        ("G of floors [kN/m]", _floors(result, state), rounding),
        ("Q [kN/m]", loads.reduced_imposed, 0.0),
        ("S [kN/m]", loads.total("snow"), 0.0),
        ("W [kN/m]", loads.total("wind"), 0.0),
        ("V_d [kPa]", result.governing.pressure, 1.35 * rounding / result.foundation.width),
        ("η", result.utilisation, 0.0),
    )
    for (quantity, value, slack), printed in zip(values, _LOADS[name, state], strict=True):
        if (label, quantity) in _CORRECTED:
            corrected, note = _CORRECTED[label, quantity]
            yield STRASSER.departs(f"{label}: {quantity}", printed, corrected, value, note)
        else:
            yield STRASSER.prints(f"{label}: {quantity}", printed, value, _ROUNDING_NOTE if slack else "", slack)
