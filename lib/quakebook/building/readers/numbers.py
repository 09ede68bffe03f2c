"""Numbers as people type them: either decimal sign, grouped thousands, a unit behind."""

import re
from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

from quakebook.building.readers import units
from quakebook.building.readers.grid import Cell
from quakebook.building.schema.keys import Shape, unit_ending
from quakebook.messages import Message, msg

_NUMBER = re.compile(r"'?([-+]?) ?(\d[\d.,'’ ]*?|[.,]\d+)(?:[eE]([-+]?\d{1,3}))? ?([^\d.,'’ ].*)?", re.ASCII)
_OTHER_SIGN = {".": ",", ",": "."}
# No wall or footing carries so little, so 1.777 kN is no safe reading even among decimal points.
_LEAST_LIKELY_FORCE = 10


class Evidence(NamedTuple):
    """The decimal signs that the cells which leave no doubt use: in the column, and in the whole table."""

    column: frozenset[str]
    table: frozenset[str]


def _readings(digits: str) -> dict[str, Decimal]:
    """The value under each decimal sign that can be meant."""
    found = {}
    for sign, other in _OTHER_SIGN.items():
        whole, _, fraction = digits.partition(sign)
        grouped = rf"[1-9]\d{{0,2}}([{other}'’ ]\d{{3}})+"
        if re.fullmatch(rf"\d*|{grouped}", whole) and re.fullmatch(r"\d*", fraction):
            found[sign] = Decimal(f"{re.sub(r'[^0-9]', '', whole) or 0}.{fraction or 0}")
    return found


def _split(text: str) -> tuple[dict[str, Decimal], str]:
    match = _NUMBER.fullmatch(text.replace("−", "-")) if len(text) < 60 else None
    if not match:
        return {}, ""
    factor = Decimal(f"{match[1]}1e{match[3] or 0}")
    return {sign: value * factor for sign, value in _readings(match[2]).items()}, match[4] or ""


def is_number(cell: Cell) -> bool:
    """Also with a unit behind it."""
    if cell.number is not None or cell.fault:
        return True
    readings, unit = _split(cell.text)
    return bool(readings) and not cell.is_date and (not unit or units.looks_like_unit(unit))


def decimal_signs(cells: Iterable[Cell]) -> frozenset[str]:
    readings = (_split(cell.text)[0] for cell in cells if cell.number is None)
    return frozenset(sign for found in readings if len(found) == 1 for sign in found)


def read_number(cell: Cell, key: str, shape: Shape, size: Decimal | None, evidence: Evidence) -> str | Message:
    """The value in the key's unit, as text for the schema, or why it cannot be told."""
    if cell.unit and not _split(cell.text)[1] and not (size := units.size_of(cell.unit, key)):
        return msg(
            'The unit "{unit}" does not fit here. Allowed: {allowed}.',
            unit=cell.unit[:30],
            allowed=units.units_for(key),
        )
    if cell.number is not None:
        return _text(
            Decimal(repr(cell.number))
            * ((100 if unit_ending(key) == "_percent" else 1) if cell.is_percentage else size or 1)
        )
    readings, unit = _split(cell.text)
    if unit and (own := units.size_of(unit, key)):
        size = own
    elif unit or not readings:
        return msg('"{given}" is not allowed. It takes {allowed}.', given=cell.text[:60], allowed=shape.allowed(key))
    values = {sign: value * (size or 1) for sign, value in readings.items()}
    if len(set(values.values())) == 1:
        return _text(next(iter(values.values())))
    as_decimal = min(values, key=lambda sign: abs(values[sign]))
    as_group = _OTHER_SIGN[as_decimal]
    low, high = -float("inf") if shape.low is None else shape.low, shape.high or float("inf")
    if len(possible := [value for value in values.values() if low <= value <= high]) == 1:
        return _text(possible[0])
    too_small = unit_ending(key) == "_kN" and shape.above_low and values[as_decimal] < _LEAST_LIKELY_FORCE
    if evidence.table == {as_decimal} and not too_small:
        return _text(values[as_decimal])
    if evidence.table == evidence.column == {as_group}:
        return _text(values[as_group])
    return msg(
        '"{given}" is ambiguous: it can mean {large} or {small}. Write it without a thousands separator, '
        "or with another number of decimals.",
        given=cell.text,
        large=_text(readings[as_group]),
        small=f"{readings[as_decimal]:.4f}".replace(".", as_decimal),
    )


def _text(value: Decimal) -> str:
    return f"{value.normalize():f}"
