"""Results as tidy rows. DataFrames, the report's tables, results.xlsx and results.json are all made from these."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from quakebook.messages import Message

# Each key carries its unit. What a row has under "more" is left out of results.json, and only that file
# takes a list or a mapping.
Row = dict[str, Any]


@dataclass(frozen=True)
class Table:
    """``source`` is the dotted name of the part of a variant's result that ``make`` takes."""

    name: str
    source: str
    make: Callable[[Any], Iterable[Row]]

    def rows(self, part: Any) -> Iterator[Row]:
        for row in self.make(part) if part else ():
            yield {key: value for key, value in row.items() if not isinstance(value, dict | list)} | row.get("more", {})

    def of_variants(self, parts: Mapping[str, Any]) -> Iterator[Row]:
        return ({"variant": variant} | row for variant, part in parts.items() for row in self.rows(part))

    def stored(self, part: Any, *by: str) -> Any:
        """For results.json: a list, or mappings by the given keys. A dotted key opens a mapping."""
        rows, nested = [stored(row) for row in (self.make(part) if part else ())], dict[str, Any]()
        for row in rows if by else ():
            _put(nested, [row.pop(key) for key in by], row)
        return nested if by else rows


TABLES: dict[str, Table] = {}


def table_of(source: str) -> Callable[[Callable[[Any], Iterable[Row]]], Table]:
    """Make a function that yields rows the table of its name."""
    return lambda make: TABLES.setdefault(make.__name__, Table(make.__name__, source, make))


def part_of(result: Any, source: str) -> Any:
    for name in filter(None, source.split(".")):
        result = result and (result.get(name) if isinstance(result, Mapping) else getattr(result, name))
    return result


def plain(value: Any) -> Any:
    """Texts in English; JSON has no infinity."""
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    return str(value) if isinstance(value, Message) else value


def stored(row: Row) -> Row:
    found: Row = {}
    for key, value in row.items():
        if key != "more":
            _put(found, key.split("."), plain(value))
    return found


def _put(nested: Row, path: list[str], value: Any) -> None:
    for key in path[:-1]:
        nested = nested.setdefault(key, {})
    nested[path[-1]] = value
