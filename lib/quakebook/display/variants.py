"""Show something for each variant, and what comes out the same only once."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import wraps
from typing import Any, NamedTuple, TypeAlias

from quakebook.analysis.assessment import Assessment, assess
from quakebook.analysis.result import VariantResult
from quakebook.analysis.rows import part_of
from quakebook.building.schema.variant import Variant
from quakebook.display.vocabulary import not_checked, notices
from quakebook.messages import Message, Value, msg
from quakebook.structure.building import EXISTING, Building
from quakebook.typeset.blocks import Block

# A mapping holds, by variant, the part of the results that is to be shown.
Results: TypeAlias = Assessment | Building | Mapping[str, Any]
Show: TypeAlias = Callable[[Results], list[Block]]


def variant_name(name: str) -> Value:
    return msg("existing") if name == EXISTING else name


def scope_of(names: Sequence[str], variants: int) -> Value | None:
    if variants == 1:
        return None
    return msg("all variants") if len(names) == variants else tuple(variant_name(name) for name in names)


def parts_of(results: Results, source: str) -> Mapping[str, Any]:
    found = assess(results) if isinstance(results, Building) else results
    if isinstance(found, Assessment):
        return {name: part_of(each, source) for name, each in found.variants.items()}
    return found


def once(shown: Iterable[tuple[str, Block]], variants: int) -> list[Block]:
    found: list[tuple[Block, list[str]]] = []
    for name, block in shown:
        same = next((names for known, names in found if known == block), None)
        if same is None:
            found.append((block, [name]))
        elif name not in same:
            same.append(name)
    return [replace(block, scope=scope_of(names, variants)) for block, names in found]


def each_variant(source: str) -> Callable[[Callable[[Any], Iterable[Block]]], Show]:
    """Make a view of one part of one variant's results, such as ``variant.masses``, a view of all variants."""

    def decorate(make: Callable[[Any], Iterable[Block]]) -> Show:
        @wraps(make)
        def for_all(results: Results) -> list[Block]:
            parts = parts_of(results, source)
            return once(((name, block) for name, part in parts.items() if part for block in make(part)), len(parts))

        return for_all

    return decorate


class State(NamedTuple):
    """One variant: its results, and what the file says of it."""

    name: str
    result: VariantResult
    building: Building

    @property
    def given(self) -> Variant:
        return self.building.file.variants[self.name]

    @property
    def existing(self) -> Variant:
        return self.building.file.existing


def each_state(make: Callable[[State], Iterable[Block]]) -> Callable[[Assessment | Building], list[Block]]:
    @wraps(make)
    def for_all(results: Assessment | Building) -> list[Block]:
        found = assess(results) if isinstance(results, Building) else results
        return each_variant("")(make)(
            {name: State(name, each, found.building) for name, each in found.variants.items()}
        )

    return for_all


def unless_given(source: str, reason: Message) -> Show:
    """Says so if no variant has the input for a chapter."""
    return lambda results: not_checked(parts_of(results, source).values(), reason)


def method_conditions(source: str, reason: Message) -> Show:
    """A further method opens with its warnings, or with what it lacks."""
    warnings = each_variant(source)(lambda result: notices(result.notes))
    return lambda results: unless_given(source, reason)(results) + warnings(results)
