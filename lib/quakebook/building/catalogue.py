"""The catalogue of historic materials and build-ups, laid under the file's own values."""

from functools import cache

from quakebook.building.problems import Problem
from quakebook.building.readers.yaml_file import read_yaml
from quakebook.building.schema.keys import keys_of
from quakebook.building.schema.variant import Variant
from quakebook.building.tree import GAP, Node
from quakebook.building.validation import gap_to_fill, unknown_key
from quakebook.building.variants import merge
from quakebook.messages import hint, msg
from quakebook.resources import DATA

SHIPPED = DATA / "catalogue.yaml"
_PARTS = ("materials", "build_ups", "concrete", "steel", "translations")
_SLAB_KEYS = {"concrete": "f_ck_MPa", "steel": "f_yk_MPa"}


@cache
def shipped_catalogue() -> Node:
    return read_yaml(SHIPPED.read_text(encoding="utf-8"), SHIPPED.name, [])


def with_own_entries(own: Node, problems: list[Problem]) -> Node:
    """The shipped catalogue, in which the user's entries replace those of the same name."""
    problems += (own.problem((key,), unknown_key(key, _PARTS)) for key in own.entries if key not in _PARTS)
    shipped = shipped_catalogue()
    return shipped.updated({part: shipped.child(part).updated(own.child(part).entries) for part in _PARTS[:-1]})


def names_in(catalogue: Node, part: str, language: str) -> list[str]:
    words = catalogue.child("translations").child(language)
    return [words.text(name) or name for name in catalogue.child(part).entries]


def fill_from_catalogue(tree: Node, catalogue: Node, problems: list[Problem]) -> Node:
    """Give each material, build-up and slab the values of the entry that it names."""

    def entry(part: str, reference: Node) -> Node | None:
        entries, name = catalogue.child(part).entries, str(reference.value).strip()
        german, legend = catalogue.child("translations").child("de"), reference.place.legend
        if name not in entries:  # A German report prints the translated name.
            name = next((key for key in entries if german.text(key) == name), name)
        if name not in entries:
            offered = names_in(catalogue, part, legend.language if legend else "en")
            message = msg('The catalogue has no entry "{name}". {hint}', name=name, hint=hint(name, offered))
            if name == GAP:
                message = gap_to_fill(msg("one of {options}", options=tuple(offered)))
                # Any entry keeps the keys that it would give from being called missing.
                name = next(iter(entries), name)
            problems.append(Problem(reference.place, part, message))
        return entries.get(name)

    def filled(part: str, own: Node) -> Node:
        found = entry(part, own.child("catalogue")) if own.has("catalogue") else None
        if found is None:
            return own
        merged = merge(found, own.without("catalogue"), keys_of(Variant)[part].item, problems)
        return merged.updated({"catalogue": own.child("catalogue")})

    def filled_slab(slab: Node) -> Node:
        for part, key in _SLAB_KEYS.items():
            if slab.has(part) and not slab.has(key) and (found := entry(part, slab.child(part))):
                notes = "\n".join(filter(None, (slab.text("note"), found.text("note"))))
                slab = slab.without(part).updated({key: found.child(key)})
                slab = slab.updated({"note": Node(notes or None, slab.place)}) if slab.has("name") else slab
        return slab

    changes = {
        part: Node({name: filled(part, own) for name, own in node.entries.items()}, node.place)
        for part in ("materials", "build_ups")
        if (node := tree.child(part)).entries
    }
    if (slabs := tree.child("slabs")).items:
        changes["slabs"] = Node([filled_slab(slab) for slab in slabs.items], slabs.place)
    floors = tree.child("geometry").child("floors")
    if any(row.has("slab") for row in floors.items):
        rows = [
            row.updated({"slab": filled_slab(row.child("slab"))}) if row.has("slab") else row for row in floors.items
        ]
        changes["geometry"] = tree.child("geometry").updated({"floors": Node(rows, floors.place)})
    return tree.updated(changes)
