"""The input before validation: text, lists and mappings that know their place in a file."""

from __future__ import annotations

from collections.abc import Collection, Container, Iterable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

from quakebook.building.problems import Place, Problem
from quakebook.messages import Message

# What an import writes where a drawing cannot know the value.
GAP = "TODO"
KeyPath: TypeAlias = tuple[str | int, ...]
Plain: TypeAlias = "str | list[Plain] | dict[str, Plain] | None"


class Node(NamedTuple):
    """A value; under a key, its place is the key's. Numbers stay text until the schema asks for one."""

    value: str | list[Node] | dict[str, Node] | None
    place: Place

    @property
    def entries(self) -> dict[str, Node]:
        return self.value if isinstance(self.value, dict) else {}

    @property
    def items(self) -> list[Node]:
        return self.value if isinstance(self.value, list) else []

    def child(self, key: str) -> Node:
        """The value under a key; an empty one at this place if there is none."""
        return self.entries.get(key) or Node(None, self.place.of_key(key))

    def text(self, key: str) -> str:
        value = self.child(key).value
        return value.strip() if isinstance(value, str) else ""

    def has(self, key: str) -> bool:
        return self.child(key).value is not None

    def updated(self, entries: dict[str, Node]) -> Node:
        return Node(self.entries | entries, self.place)

    def without(self, *keys: str) -> Node:
        return Node({key: node for key, node in self.entries.items() if key not in keys}, self.place)

    def plain(self) -> Plain:
        if isinstance(self.value, dict):
            return {
                key: node.value if isinstance(node.value, str) else node.plain()
                for key, node in self.value.items()
                if node.value is not None
            }
        if isinstance(self.value, list):
            return [node.plain() for node in self.value]
        return self.value

    def size(self) -> int:
        return 1 + sum(node.size() for node in (*self.entries.values(), *self.items))

    def walk(self, keys: Container[str | int]) -> Iterator[tuple[KeyPath, Node]]:
        """Every list, and every value under one of these keys, in reading order. Most nodes are neither."""
        found: list[tuple[KeyPath, Node]] = []

        def visit(path: KeyPath, inner: Iterable[tuple[str | int, Node]], listed: bool) -> None:
            for step, node in inner:
                value = node.value
                if isinstance(value, dict):
                    visit((*path, step), value.items(), False)
                elif isinstance(value, list):
                    found.append(((*path, step), node))
                    visit((*path, step), enumerate(value), step in keys)
                elif listed or step in keys:
                    found.append(((*path, step), node))

        visit((), self.entries.items(), False)
        return iter(found)

    def problem(self, path: Sequence[str | int], message: Message) -> Problem:
        """A problem at the deepest place that exists along the path, with list items called by name."""
        node, label = self, ""
        for step in path:
            if isinstance(step, int):
                node = node.items[step] if step < len(node.items) else Node(None, node.place)
                label += f"[{node.text('name') or step + 1}]"
            else:
                node = node.child(step)
                label += f".{step}" if label else step
        return Problem(node.place, label, message)


def is_true(text: str) -> bool:
    """As the schema reads a flag."""
    return text.strip().lower() in ("true", "yes", "on", "y", "t", "1")


def from_plain(value: object, place: Place) -> Node:
    """A tree from Python values, as if they had been typed at that place."""
    if isinstance(value, dict):
        return Node({str(key): from_plain(item, place) for key, item in value.items()}, place)
    if isinstance(value, list | tuple):
        return Node([from_plain(item, place) for item in value], place)
    return Node(None if value is None else str(value).lower() if isinstance(value, bool) else str(value), place)


def alike(name: str) -> str:
    """What names that differ only in letter case or spacing have in common."""
    return "".join(name.casefold().split())


def spelt_as(name: str, known: Collection[str]) -> str:
    return name if name in known else next((each for each in known if alike(each) == alike(name)), name)
