"""Write a building, with the variants added to it, as a new YAML file."""

import re
from itertools import count
from pathlib import Path

import yaml

from quakebook.building.attachments import path_of
from quakebook.building.model import BuildingFile, Document
from quakebook.building.schema.keys import Shape, keys_of, section_shape
from quakebook.building.schema.variant import Header, Variant
from quakebook.building.tree import Node, is_true


def save_as_new_file(building: BuildingFile, folder: Path, suffix: str) -> Path:
    """Never over an existing file. Tables go into the file; comments and anchors are not kept."""
    document = building.document
    stem = document.path.stem + "-" + (re.sub(r"[^\w.]+", "-", suffix).strip("-.") or "variant")
    names = (f"{stem}-{number}" if number > 1 else stem for number in count(1))
    name = next(name for name in names if not any((folder / f"{name}{end}").exists() for end in (".yaml", "-files")))
    folder.mkdir(parents=True, exist_ok=True)
    tree = document.tree
    if folder.resolve() != document.path.parent.resolve():
        tree = _with_files_copied(tree, document, folder / f"{name}-files")
    shapes = keys_of(Header) | keys_of(Variant)
    data = {key: _typed(node, shapes.get(key)) for key, node in tree.without("variants").entries.items()}
    if variants := tree.child("variants").entries:
        data["variants"] = {key: _typed(node, section_shape(Variant)) for key, node in variants.items()}
    with (folder / f"{name}.yaml").open("x", encoding="utf-8") as file:
        yaml.safe_dump(data, file, sort_keys=False, allow_unicode=True, default_flow_style=None, width=120)
    return folder / f"{name}.yaml"


def _with_files_copied(node: Node, document: Document, folder: Path, key: str = "") -> Node:
    """The catalogue and the files of data come along into the other folder."""
    source = path_of(document.path.parent, node.value) if isinstance(node.value, str) else None
    if key in ("file", "photo", "catalogue_file") and source and source in document.files:
        copy = folder / f"{list(document.files).index(source)}-{source.name}"
        folder.mkdir(exist_ok=True)
        copy.write_bytes(document.files[source])
        return Node(f"{folder.name}/{copy.name}", node.place)
    if node.items:
        return Node([_with_files_copied(item, document, folder) for item in node.items], node.place)
    changed = {name: _with_files_copied(inner, document, folder, name) for name, inner in node.entries.items()}
    return node.updated(changed) if changed else node


def _typed(node: Node, shape: Shape | None) -> object:
    if isinstance(node.value, dict):
        return {
            key: _typed(
                inner, Shape("flag") if key == "remove" and shape and shape.section else shape and shape.at((key,))
            )
            for key, inner in node.value.items()
        }
    if isinstance(node.value, list):
        return [_typed(item, shape and shape.item) for item in node.value]
    if node.value is None or shape is None:
        return node.value
    if shape.kind in ("number", "integer"):
        return int(number) if (number := float(node.value)).is_integer() else number
    return is_true(node.value) if shape.kind == "flag" else node.value
