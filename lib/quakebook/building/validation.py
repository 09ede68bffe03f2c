"""Validate a tree against the schema, and say what is wrong in the user's terms."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any, TypeVar

from pydantic import ValidationError

from quakebook.building.problems import Problem
from quakebook.building.schema.base import BrokenRules, Section
from quakebook.building.schema.keys import Shape, section_shape, unit_ending
from quakebook.building.tree import GAP, KeyPath, Node
from quakebook.messages import Message, Value, hint, msg

S = TypeVar("S", bound=Section)

# Units in which a value is often typed by mistake, each with its size in the key's unit.
_SLIPS = {
    "_m": (("cm", 0.01), ("mm", 0.001)),
    "_m_s2": (("g", 9.81), ("cm/s²", 0.01)),
    "_MPa": (("GPa", 1000.0), ("kN/m²", 0.001), ("kN/cm²", 10.0)),
    "_kPa": (("MPa", 1000.0),),
    "_kN_m2": (("kg/m²", 0.00981),),
    "_kN_m3": (("kg/m³", 0.00981),),
    "_kN": (("N", 0.001),),
    "_t": (("kg", 0.001),),
    "_cm2": (("mm²", 0.01), ("m²", 1e4)),
    "_cm2_m": (("mm²/m", 0.01),),
    "": (("%", 0.01),),
}


def validate(
    section: type[S],
    tree: Node,
    problems: list[Problem],
    other_keys: tuple[str, ...] = (),
    checked: Mapping[str, object] | None = None,
) -> S | None:
    """The section, or None with its problems noted.

    ``other_keys`` are those handled elsewhere, for hints. ``checked`` has the parts that are validated already.
    """
    try:
        return section.model_validate(
            {key: node.plain() for key, node in tree.without(*checked or ()).entries.items() if node.value is not None}
            | dict(checked or {})
        )
    except ValidationError as invalid:
        root, gaps = section_shape(section), dict[KeyPath, list[Problem]]()
        errors = invalid.errors(include_url=False)
        parents = {error["loc"][:length] for error in errors for length in range(len(error["loc"]))}
        for error in errors:
            if error["type"] == "too_short" and error["loc"] in parents:
                continue  # The list is only short of its faulty rows.
            for path, message in _explain(error, root, other_keys):
                if error["input"] == GAP:
                    key = tuple(step for step in path if isinstance(step, str))
                    gaps.setdefault(key, []).append(tree.problem(path, message))
                else:
                    problems.append(tree.problem(path, message))
        problems += (_as_one(*each) for each in gaps.values())
        return None


def _as_one(first: Problem, *others: Problem) -> Problem:
    """An import leaves the same gap in many rows."""
    message = msg("{message} Further rows with this gap: {count}.", message=first.message, count=len(others))
    return replace(first, message=message) if others else first


def _explain(error: Any, root: Shape, other_keys: tuple[str, ...]) -> Iterator[tuple[KeyPath, Message]]:
    path: KeyPath = tuple(step for step in error["loc"] if step not in ("[key]", "[one]", "[each]"))
    cause = error.get("ctx", {}).get("error")
    if isinstance(cause, BrokenRules):
        yield from (((*path, *inner), message) for inner, message in cause.faults)
        return
    key = next((step for step in reversed(path) if isinstance(step, str)), "")
    shape = root.at(path)
    if error["loc"][-1:] == ("[key]",):
        yield path, msg("This name cannot be used here: {reason}", reason=error["msg"])
    elif shape is None:
        known = (*(root.at(path[:-1]) or root).keys, *(other_keys if len(path) == 1 else ()))
        yield path, unknown_key(key, known, empty=error["input"] == "")
    else:
        parent = root.at(path[:-1]) or root
        key = str(path[-2]) if parent.by_storey else "" if parent.kind == "map" else key
        yield path, _wrong_value(error["type"], error["input"], shape, key)


def unknown_key(key: str, known: tuple[str, ...], *, empty: bool = False) -> Message:
    if empty and key not in known and not re.fullmatch(r"\w+_\w+", key):
        return msg("Unknown key. If it is the end of a text with a comma, put that text in quotes.")
    return msg("Unknown key. {hint}", hint=hint(key, known))


def gap_to_fill(allowed: Value) -> Message:
    return msg("This is a gap to fill in. It takes {allowed}.", allowed=allowed)


def _wrong_value(kind: str, given: object, shape: Shape, key: str) -> Message:
    allowed = shape.allowed(key)
    if kind == "missing":
        return msg("This key is missing. It takes {allowed}.", allowed=allowed)
    if given == GAP:
        return gap_to_fill(allowed)
    if shape.is_point or (kind == "too_short" and shape.shortest > 1):
        return msg("This key takes {allowed}.", allowed=allowed)
    if kind in ("too_long", "string_too_long"):
        return msg("This is over the limit of {limit} entries or characters.", limit=shape.longest or 0)
    if kind == "string_pattern_mismatch":
        return msg("The text holds a control character. Remove it.")
    if kind == "too_short":
        return msg("This list needs at least one row.")
    if not isinstance(given, str):
        return msg("This key takes {allowed}.", allowed=allowed)
    if not given.strip():
        return msg("The value is missing. It takes {allowed}.", allowed=allowed)
    if shape.kind == "choice":
        return msg('"{given}" is not allowed. {hint}', given=given[:60], hint=hint(given, shape.options))
    if shape.kind == "number" and re.fullmatch(r"[-+]?[\d.]*\d,\d+", given.strip()):
        point = given.strip().replace(".", "").replace(",", ".")
        return msg(
            '"{given}" has a decimal comma. YAML needs a point and no thousands separator: {point}',
            given=given,
            point=point,
        )
    wrong = msg('"{given}" is not allowed. It takes {allowed}.', given=given[:60], allowed=allowed)
    if kind.startswith(("greater_than", "less_than")) and shape.kind == "number":
        return _with_unit_hint(wrong, float(given), shape, key)
    return wrong


def _with_unit_hint(wrong: Message, value: float, shape: Shape, key: str) -> Message:
    if key == "E_MPa" and 190_000 <= value <= 215_000:
        return msg("{wrong} That is the modulus of steel, but this key is for masonry or concrete.", wrong=wrong)
    for unit, size in _SLIPS.get(unit_ending(key), ()):
        fits = value > 0 and (shape.low or 0) <= value * size <= (shape.high or 0)
        if fits and (unit != "%" or (shape.high or 0) <= 2):
            return msg(
                "{wrong} Is it in {unit}? Then write {meant}.",
                wrong=wrong,
                unit=unit,
                meant=f"{value * size:.4g}",
            )
    return wrong
