"""Checks of names and of what needs what. They read the raw tree, so they run beside the schema's errors."""

from collections import Counter
from collections.abc import Iterable, Iterator

from quakebook.building.schema.base import DIRECTIONS, Fault
from quakebook.building.tree import KeyPath, Node, alike
from quakebook.messages import Message, hint, msg

LEAST_SHARE_SUM = 0.98
_LISTS_OF_NAMES = {"material_by_storey": "material", "in_storeys": "storey", "anchored_in": "storey"}
_NEEDS = {
    "walls": ("site", "knowledge_level", "diaphragm", "materials", "storeys"),
    "geometry": ("site", "knowledge_level", "diaphragm", "materials", "storeys"),
    "rocking": ("site", "materials"),
    "piers": ("materials",),
    "capacity_curves": ("site", "storeys"),
}


def reference_faults(tree: Node) -> Iterator[Fault]:
    for part, needed in _NEEDS.items():
        for key in needed:
            if (
                (tree.child(part).items or tree.child(part).entries)
                and not tree.child(key).value
                and tree.child(key).value != ""
            ):
                yield (key,), msg("This key is missing; {other} needs it.", other=part)
    for index, storey in enumerate(tree.child("storeys").items if not tree.has("geometry") else ()):
        if storey.entries and not (storey.has("mass_t") or storey.has("floors")):
            yield (
                ("storeys", index, "mass_t"),
                msg("This key is missing. Give one of: {keys}.", keys=("mass_t", "floors")),
            )
    yield from _name_faults(tree)
    yield from _wall_line_faults(tree)


def _name_faults(tree: Node) -> Iterator[Fault]:
    walls = tree.child("walls").items
    defined = {
        "material": dict.fromkeys(tree.child("materials").entries),
        "build_up": dict.fromkeys(tree.child("build_ups").entries),
        "storey": dict.fromkeys(row.text("name") for row in tree.child("storeys").items),
        "under": dict.fromkeys(name for wall in walls for name in (wall.text("name"), wall.text("line")) if name),
    }
    # Thousands of walls with one misspelt material need its hint once.
    messages: dict[tuple[str | int, str], Message] = {}
    for path, node in tree.without("mass_shares", "materials", "build_ups").walk({*defined, *_LISTS_OF_NAMES}):
        key = _LISTS_OF_NAMES.get(str(path[-2]), path[-1]) if len(path) > 1 else ""
        if key in defined and isinstance(node.value, str) and (name := node.value.strip()):
            if name not in defined[str(key)]:
                if (key, name) not in messages:
                    advice = hint(name, defined[str(key)]) if len(messages) < 50 else ""
                    messages[key, name] = msg('"{name}" is not defined. {hint}', name=name, hint=advice)
                yield path, messages[key, name]
        elif node.items:
            yield from _repeated(path, (row.text("name") for row in node.items))


def _repeated(path: KeyPath, names: Iterable[str]) -> Iterator[Fault]:
    seen: Counter[str] = Counter()
    for index, name in enumerate(names):
        seen[name] += 1
        if name and seen[name] > 1:
            yield (*path, index, "name"), msg('The name "{name}" is used twice.', name=name)


def _wall_line_faults(tree: Node) -> Iterator[Fault]:
    walls = tree.child("walls").items
    if not walls or any(wall.text("direction") not in DIRECTIONS for wall in walls):
        return
    directions: dict[str, str] = {}
    spellings: dict[tuple[str, str], str] = {}
    for index, wall in enumerate(walls):
        line, direction = wall.text("line") or wall.text("name"), wall.text("direction")
        if directions.setdefault(line, direction) != direction:
            yield ("walls", index, "line"), msg('The line "{line}" has walls in both directions.', line=line)
        elif (first := spellings.setdefault((direction, alike(line)), line)) != line:
            message = msg('"{line}" and "{first}" would be two lines. Spell them alike.', line=line, first=first)
            yield ("walls", index, "line"), message
    for direction in DIRECTIONS:
        if all(wall.text("direction") != direction for wall in walls):
            message = msg(
                "No wall has the direction {direction}. Give walls in both x and y, or none at all.",
                direction=direction,
            )
            yield ("walls",), message
    if tree.text("diaphragm") == "flexible":
        yield from _share_faults(tree, directions)


def _share_faults(tree: Node, directions: dict[str, str]) -> Iterator[Fault]:
    shares = tree.child("mass_shares")
    if not shares.entries and any(wall.has("tributary_area_m2") for wall in tree.child("walls").items):
        return
    for number, line in enumerate(line for line in shares.entries if line not in directions):
        advice = hint(line, directions) if number < 20 else ""
        yield ("mass_shares", line), msg('No wall stands in a line "{line}". {hint}', line=line, hint=advice)
    for direction in DIRECTIONS:
        lines = [line for line, its_direction in directions.items() if its_direction == direction]
        missing = [line for line in lines if not shares.has(line)]
        if len(lines) > 1:
            for line in missing:
                yield (
                    ("mass_shares", line),
                    msg("With flexible floors every line needs its share, above 0 and up to 1."),
                )
        if lines and not missing:
            try:
                total = sum(float(shares.text(line)) for line in lines)
            except ValueError:
                continue  # The schema names the share that is no number.
            if total < LEAST_SHARE_SUM - 1e-9:
                message = msg(
                    "The shares in {direction} add up to {total:.1f} %; at least 98 % are needed.",
                    direction=direction,
                    total=100 * total,
                )
                yield ("mass_shares",), message
