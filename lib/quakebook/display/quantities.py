"""The head of a column of results: its name or symbol from the glossary, and its unit from the ending of its key."""

from quakebook.building.schema.keys import UNITS, unit_ending
from quakebook.glossary import LABELS, QUANTITIES, Quantity
from quakebook.messages import symbols
from quakebook.typeset.blocks import Column

_MORE_UNITS = {"_t_m2": "t·m²", "_tm": "t·m", "_m4": "m⁴", "_MNm2": "MNm²"}


def _ending(key: str) -> str:
    return next((ending for ending in _MORE_UNITS if key.endswith(ending)), unit_ending(key))


def quantity(key: str) -> Quantity:
    """A value that is passed on from the input is called as it is there, and the reader's own column as it is."""
    known = QUANTITIES.get(key) or QUANTITIES.get(key.removesuffix(_ending(key)))
    return known or Quantity(LABELS.get(key) or symbols("{key}", key=key))


def unit(key: str) -> str:
    return (UNITS | _MORE_UNITS).get(_ending(key), "")


def column(key: str, is_number: bool = False) -> Column:
    name, symbol, digits, _ = quantity(key)
    return Column(symbols(symbol) if symbol else name, unit(key), 3 if is_number and digits is None else digits)
