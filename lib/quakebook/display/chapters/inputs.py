"""The input in the reader's words: what is assumed, and the annex that lists all of it."""

import math
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from quakebook.building.listing import Item, differences, listing, sections
from quakebook.building.schema.base import Remarked
from quakebook.building.schema.keys import section_shape, unit_of
from quakebook.building.schema.variant import EXISTING, Variant
from quakebook.display.variants import State, each_state, variant_name
from quakebook.display.vocabulary import word, yes_or_no
from quakebook.glossary import LABELS
from quakebook.messages import Message, Value, msg, symbols
from quakebook.structure.building import Building
from quakebook.typeset.blocks import Block, Cell, Column, Paragraph, Table, table
from quakebook.typeset.pandoc_tree import PAGE_IN_LETTERS, least_width
from quakebook.typeset.text import plain

# The report prints these in its chapters.
SAID_ELSEWHERE = {"texts", "accepted", "verified_elsewhere", "confirmed", "masonry_tests"}


def joined(parts: Iterable[Value], separator: str) -> Message:
    named = {f"p{index}": part for index, part in enumerate(parts)}
    return symbols(separator.join(f"{{{name}}}" for name in named), **named)


def kind_of(item: Item) -> Message:
    labels = [LABELS[key] for key in item.keys if key != "geometry"]
    return labels[0] if len(labels) == 1 else joined(labels, ": ") if labels else msg("general")


def label_of(key: str) -> Message:
    return LABELS["count" if key == "number" else key]  # The project's number is no part of a variant.


def value_of(item: Item, key: str, value: Any) -> Value:
    if isinstance(value, dict):
        each_storey = (symbols("{name}\u00a0{value}", name=name, value=each) for name, each in value.items())
        return joined(each_storey, "; ")
    if isinstance(value, tuple) and isinstance(value[0], tuple):
        return joined((symbols("({x}\u00a0/\u00a0{y})", x=x, y=y) for x, y in value), " ")
    if isinstance(value, bool):
        return yes_or_no(value)
    shape = section_shape(Variant)
    for step in (*item.keys, key):
        shape = shape.innermost.keys.get(step, shape)
    if shape.innermost.kind == "choice":
        return tuple(map(word, value)) if isinstance(value, tuple) else word(value)
    return symbols("{value:.6g}", value=value) if isinstance(value, float) else value


def with_unit(item: Item, key: str, value: Any) -> Value:
    if value is None:
        return symbols("–")
    unit = unit_of(key)
    return symbols("{value}" + (unit if unit in ("", "°") else f"\u00a0{unit}"), value=value_of(item, key, value))


@each_state
def assumptions(state: State) -> Iterator[Block]:
    rows: dict[tuple[Message, bool, Value | None], list[Value]] = {}
    used, tested = state.given.build_ups_used, {each.material for each in state.given.masonry_tests}
    for item, section in sections(state.given):
        is_used = item.keys[:1] != ("build_ups",) or item.names[0] in used
        if isinstance(section, Remarked) and (section.assumed or section.note) and is_used:
            is_tested = item.keys == ("materials",) and item.names[0] in tested
            note = (section.note or "", msg("The tests go before these strengths.")) if is_tested else ()
            own = rows.setdefault(
                (kind_of(item), section.assumed, joined(note, " ") if note and section.note else section.note), []
            )
            own += [joined(item.names, " › ")] if item.names else []
    if source := state.building.file.header.source:
        yield Paragraph(msg("Source of the input: {source}", source=source))
    columns = [Column(msg("input")), Column(LABELS["name"]), Column(LABELS["assumed"]), Column(LABELS["note"])]
    listed = sorted(rows.items(), key=lambda row: not row[0][1])
    cells = [(kind, tuple(names) or None, yes_or_no(assumed), note) for (kind, assumed, note), names in listed]
    yield from table(msg("Assumed inputs, and notes in the file"), columns, cells) or [
        Paragraph(msg("The file marks no input as assumed."))
    ]


def input_tables(building: Building) -> Iterator[Block]:
    """All of the existing building, and of each variant what differs from the state that it is based on."""
    file = building.file
    submitted = listing(file.variants[building.submitted])
    used = file.variants[building.submitted].build_ups_used
    needed = {name for each in file.variants.values() for name in each.build_ups_used}

    def unprinted(values: Mapping[Item, dict[str, Any]]) -> dict[Item, dict[str, Any]]:
        """Without build-ups that nothing uses, and without the layers that the chapter on the loads has."""
        build_ups = [item for item in values if item.keys[:1] == ("build_ups",)]
        printed = {item for item in build_ups if item.names[1:] and item.names[0] in used}
        known = {item for item in printed if values[item] == submitted.get(item)}
        known.update(item for item in build_ups if item.names[0] not in needed)
        return {item: own for item, own in values.items() if item not in known}

    yield from _tables(unprinted(listing(file.existing)), variant_name(EXISTING) if len(file.variants) > 1 else None)
    for name in list(file.variants)[1:]:
        parent = file.ancestors(name)[0]
        found = list(differences(file.variants[parent], file.variants[name]))
        scope = msg("{name}, where it differs from {parent}", name=name, parent=variant_name(parent))
        yield from _tables(unprinted({each.item: each.now for each in found if each.now is not None}), scope)
        if gone := [each.item for each in found if each.now is None and each.item.keys[0] not in SAID_ELSEWHERE]:
            items = joined((joined((kind_of(item), *item.names), " › ") for item in gone), "; ")
            yield Paragraph(msg("Removed in {name}: {items}.", name=name, items=items))


def _tables(values: Mapping[Item, dict[str, Any]], scope: Value | None) -> Iterator[Block]:
    lists: dict[tuple[str, ...], dict[Item, dict[str, Any]]] = {}
    for item, own in values.items():
        if own and SAID_ELSEWHERE.isdisjoint(item.keys):
            lists.setdefault(item.keys if item.names else (), {})[item] = own
    for keys, rows in lists.items():
        for columns, cells in _list(rows) if keys else [_settings(rows)]:
            caption = msg("Input: {kind}", kind=kind_of(Item(keys, ())))
            yield Table(caption, tuple(columns), tuple(map(tuple, cells)), scope=scope)


def _settings(rows: dict[Item, dict[str, Any]]) -> tuple[list[Column], list[list[Cell]]]:
    cells: list[list[Cell]] = [
        [kind_of(item) if not index else None, label_of(key), with_unit(item, key, value)]
        for item, own in rows.items()
        for index, (key, value) in enumerate(own.items())
    ]
    return [Column(msg("input")), Column(msg("quantity")), Column(msg("value"))], cells


def _list(rows: dict[Item, dict[str, Any]]) -> Iterator[tuple[list[Column], list[list[Cell]]]]:
    """A table that is too wide for the page goes on in another, with its names again."""
    cells: dict[Column, list[Cell]] = {Column(LABELS["name"]): [joined(item.names, " › ") for item in rows]}
    for key in dict.fromkeys(key for own in rows.values() for key in own):
        cells[Column(label_of(key), unit_of(key))] = [
            None if key not in own else symbols("–") if own[key] is None else value_of(item, key, own[key])
            for item, own in rows.items()
        ]
    texts = {column: [plain(each) for each in own if each is not None] for column, own in cells.items()}  # type: ignore[arg-type]
    widths = {
        column: max(least_width([plain(column.head), *own]), min(max(map(len, own)) / 2.5, 40))
        for column, own in texts.items()
    }
    first, *others = cells
    parts, total = [[first]], sum(widths[each] for each in others)
    share = total / math.ceil(total / (PAGE_IN_LETTERS - widths[first]))
    for column in others:
        taken = sum(widths[each] for each in parts[-1][1:])
        if taken and (taken >= share or widths[first] + taken + widths[column] > 1.05 * PAGE_IN_LETTERS):
            parts.append([first])
        parts[-1].append(column)
    for part in parts:
        alike: dict[tuple[Cell, ...], list[Any]] = {}
        for name, *row in zip(*(cells[each] for each in part), strict=True):
            if any(each is not None for each in row):
                alike.setdefault(tuple(row), []).append(name)
        yield part, [[tuple(names), *row] for row, names in alike.items()]
