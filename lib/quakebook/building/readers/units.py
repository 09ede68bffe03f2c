"""The units that a column head or a cell may name."""

import re
import unicodedata
from decimal import Decimal

from quakebook.building.schema.keys import unit_ending

# For each ending of a key: the units allowed, each with its size in the key's unit.
_SIZES = {
    "_m": {"m": "1", "dm": "0.1", "cm": "0.01", "mm": "0.001"},
    "_mm": {"mm": "1", "cm": "10", "m": "1000"},
    "_m2": {"m2": "1", "qm": "1"},
    "_cm2": {"cm2": "1", "mm2": "0.01"},
    "_cm2_m": {"cm2/m": "1", "mm2/m": "0.01"},
    "_t": {"t": "1", "to": "1", "kg": "0.001"},
    "_kN": {"kn": "1", "n": "0.001", "dan": "0.01", "mn": "1000"},
    "_kNm": {"knm": "1", "mnm": "1000"},
    "_kN_m": {"kn/m": "1", "n/m": "0.001", "dan/m": "0.01", "n/mm": "1", "mn/m": "1000"},
    "_kN_m2": {"kn/m2": "1", "kpa": "1", "n/m2": "0.001", "dan/m2": "0.01"},
    "_kN_m3": {"kn/m3": "1"},
    "_kPa": {"kpa": "1", "kn/m2": "1", "mpa": "1000", "n/mm2": "1000"},
    "_MPa": {
        "mpa": "1",
        "n/mm2": "1",
        "mn/m2": "1",
        "kn/cm2": "10",
        "gpa": "1000",
        "kpa": "0.001",
        "kn/m2": "0.001",
        "dan/cm2": "0.1",
    },
    "_deg": {"°": "1", "deg": "1", "grad": "1"},
    "_m_s2": {"m/s2": "1", "g": "9.81", "cm/s2": "0.01", "gal": "0.01", "%g": "0.0981"},
    "_s": {"s": "1", "sec": "1", "ms": "0.001"},
    "_Hz": {"hz": "1"},
    "_percent": {"%": "1"},
    "_permille": {"‰": "1", "permille": "1"},
    "": {"-": "1", "1": "1", "%": "0.01"},
}
_KNOWN = frozenset(unit for sizes in _SIZES.values() for unit in sizes)
# These fit no key. They are refused, where an unknown word in brackets would be taken for a comment.
_FOREIGN = re.compile(
    r"(?:[cdkm]?m|ft|in|inch|kips?|lbf?|lbs|k?p|mp|kgf?|tf?|[km]?n|dan|[kmg]?pa|ps[if]|ks[if]|bar|rad|gon|s|h)[234]?"
)


def _normal(unit: str) -> str:
    return re.sub(r"[\s^]", "", unicodedata.normalize("NFKC", unit)).casefold().replace("_", "/").replace("–", "-")


def is_unit(text: str) -> bool:
    return _normal(text) in _KNOWN


def looks_like_unit(text: str) -> bool:
    parts = re.split(r"[/·*]", _normal(text))
    return text not in ("-", "–", "1") and (is_unit(text) or all(map(_FOREIGN.fullmatch, parts)))


def size_of(unit: str, key: str) -> Decimal | None:
    """None if the unit does not fit the key."""
    size = _SIZES[unit_ending(key)].get(_normal(unit))
    return Decimal(size) if size else None


def units_for(key: str) -> tuple[str, ...]:
    spellings = (
        ("kn", "kN"),
        ("dan", "daN"),
        ("hz", "Hz"),
        ("mn", "MN"),
        ("kpa", "kPa"),
        ("mpa", "MPa"),
        ("gpa", "GPa"),
        ("2", "²"),
        ("3", "³"),
    )
    units = list(_SIZES[unit_ending(key)])
    for plain, proper in spellings:
        units = [unit.replace(plain, proper) for unit in units]
    return tuple(re.sub(r"^n\b", "N", unit) for unit in units)
