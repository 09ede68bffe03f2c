"""A variant as plain rows of values, and what differs between two of them."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from quakebook.building.schema.base import Section
from quakebook.building.schema.frames import CurvePoint
from quakebook.building.schema.keys import keys_of
from quakebook.building.schema.variant import Variant
from quakebook.building.standards import default_factors


class Item(NamedTuple):
    """``keys`` lead to its list or section, and ``names`` are those of the rows on the way, or their numbers."""

    keys: tuple[str, ...]
    names: tuple[str | int, ...]

    def holds(self, other: "Item") -> bool:
        return self.keys == other.keys[: len(self.keys)] and self.names == other.names[: len(self.names)]


class Difference(NamedTuple):
    """The values that differ. A new item has no ``then``, and one that is gone no ``now``."""

    item: Item
    then: dict[str, Any] | None
    now: dict[str, Any] | None


def sections(section: Section, item: Item = Item((), ())) -> Iterator[tuple[Item, Section]]:  # noqa: B008
    """It and all below it, but for the points of a curve."""
    yield item, section
    for key in keys_of(type(section)):
        value, keys = getattr(section, key), (*item.keys, key)
        if isinstance(value, Section):
            yield from sections(value, Item(keys, item.names))
        rows = value.items() if isinstance(value, dict) else enumerate(value, 1) if isinstance(value, tuple) else ()
        for name, row in rows:
            if isinstance(row, Section) and not isinstance(row, CurvePoint):
                yield from sections(row, Item(keys, (*item.names, getattr(row, "name", None) or name)))


def listing(variant: Variant) -> dict[Item, dict[str, Any]]:
    """What the file and the catalogue give, without names and remarks."""
    usual = {key: each.value for key, each in default_factors().items()}
    found = {
        item: {
            key: value
            for key, shape in keys_of(type(section)).items()
            if shape.fits_a_cell and section.gives(key) and key not in ("name", "note", "assumed", "description")
            if (value := getattr(section, key)) not in (None, (), usual.get(key) if item.keys == ("factors",) else None)
        }
        for item, section in sections(variant)
    }
    for curve in variant.capacity_curves:  # Their points are drawn, and these tell one from another.
        d, F = curve.outward
        found[Item(("capacity_curves",), (curve.name,))] |= {"count": len(d), "d_mm": max(d), "F_kN": max(F)}
    return found | {Item(("mass_shares",), (line,)): {"share": share} for line, share in variant.mass_shares.items()}


def differences(before: Variant, after: Variant) -> Iterator[Difference]:
    """What lay within an item that is gone is not named again."""
    then, now = listing(before), listing(after)
    orders = [[row.name for row in each.storeys] for each in (before, after)]
    if [name for name in orders[0] if name in orders[1]] != [name for name in orders[1] if name in orders[0]]:
        yield Difference(Item((), ()), {"storeys": tuple(orders[0])}, {"storeys": tuple(orders[1])})
    gone = [item for item in then if item not in now]
    yield from (Difference(item, then[item], None) for item in gone if sum(each.holds(item) for each in gone) == 1)
    for item, values in now.items():
        if (old := then.get(item)) is None:
            yield Difference(item, None, values)
        elif keys := [key for key in values | old if old.get(key) != values.get(key)]:
            yield Difference(item, {key: old.get(key) for key in keys}, {key: values.get(key) for key in keys})
