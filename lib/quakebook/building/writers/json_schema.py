"""The building file as JSON Schema, so that editors complete keys and mark slips while one types."""

from dataclasses import replace
from typing import Any

from quakebook.building.readers.layout import is_table
from quakebook.building.schema.keys import Shape, keys_of, unit_of
from quakebook.building.schema.variant import FORMAT, Header, Variant
from quakebook.glossary import LABELS

Schema = dict[str, Any]


def json_schema() -> Schema:
    """It holds keys, types and ranges. The rules between keys are checked when the file is loaded."""
    variant = _object(keys_of(Variant), partial=True)
    variant["properties"]["based_on"] = {"description": str(LABELS["based_on"]), "type": "string"}
    whole = _object(keys_of(Header) | keys_of(Variant), partial=False)
    whole["properties"]["variants"] = {"type": "object", "additionalProperties": variant}
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": f"quakebook building file, format {FORMAT}",
    } | whole


def _object(keys: dict[str, Shape], *, partial: bool) -> Schema:
    """In a variant every key is optional, and null removes one."""
    properties = {}
    for key, shape in keys.items():
        # The standards fill in the factors, and the catalogue may fill in a material or a build-up.
        schema = _value(shape, partial=partial or key in ("factors", "materials", "build_ups"))
        if is_table(shape) and key != "translations":
            schema["type"] = [schema["type"], "string"]
        if partial and "enum" in schema:
            schema["enum"].append(None)
        elif partial:
            schema["type"] = [*([schema["type"]] if isinstance(schema["type"], str) else schema["type"]), "null"]
        properties[key] = {"description": str(LABELS[key]) + (f" [{unit_of(key)}]" if unit_of(key) else "")} | schema
    required = [key for key, shape in keys.items() if shape.required and key != "factors" and not partial]
    return {"type": "object", "properties": properties, "required": required, "additionalProperties": False}


def _value(shape: Shape, *, partial: bool) -> Schema:
    if shape.by_storey:
        one = _value(replace(shape, by_storey=False), partial=partial)
        kinds = [one["type"]] if isinstance(one["type"], str) else one["type"]
        return one | {"type": [*kinds, "object"], "additionalProperties": {"anyOf": [one, {"type": "null"}]}}
    if shape.kind == "section":
        return _object(shape.keys, partial=partial)
    if shape.item:
        item = _value(shape.item, partial=partial)
        if shape.kind == "map":
            return {"type": "object", "additionalProperties": {"anyOf": [item, {"type": "null"}]} if partial else item}
        if partial and "name" in shape.item.keys:
            item["properties"] |= {"remove": {"type": "boolean"}, "before": {"type": "string"}}
        return {"type": "array", "items": item}
    if shape.kind == "choice":
        return {"enum": list(shape.options)}
    if shape.kind in ("number", "integer"):
        return {
            "type": shape.kind,
            "exclusiveMinimum" if shape.above_low else "minimum": shape.low,
            "maximum": shape.high,
        }
    # An editor takes the name 13.10 for a number.
    return {"type": "boolean" if shape.kind == "flag" else ["string", "number"]}
