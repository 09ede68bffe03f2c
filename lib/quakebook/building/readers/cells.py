"""One cell as the value of its key: a number, a choice, a list, or a value for each storey."""

import re
from dataclasses import replace

from quakebook.building import limits
from quakebook.building.problems import Place, Problem
from quakebook.building.readers import words
from quakebook.building.readers.findings import Findings
from quakebook.building.readers.grid import Cell
from quakebook.building.readers.heads import Head
from quakebook.building.readers.numbers import Evidence, is_number, read_number
from quakebook.building.readers.synonyms import WORDS, folded
from quakebook.building.schema.keys import Shape
from quakebook.building.tree import GAP, Node
from quakebook.messages import Message, hint, msg

BLANKS = ("", "-", "–", "—")
_LIST_SEPARATOR = re.compile(r"\s*[/;|]\s*")
_ROW_SEPARATOR = re.compile(r"\s*[;|\n]\s*")
_BRACKETED = re.compile(r"[\[(]([^\[\]()]+)[\])]")


def with_unit(cell: Cell, beside: Cell) -> Cell:
    """A unit in the cell itself counts before one beside it."""
    unit = beside.text.strip("[]() ")
    return cell if cell.unit or unit in BLANKS else cell._replace(unit=unit)


def _parts(cell: Cell, shape: Shape) -> list[Cell]:
    """The items of a list in one cell. Points are "x / y; x / y", or in brackets as in YAML."""
    if cell.number is not None:
        return [cell]
    text, is_numeric = cell.listed, shape.innermost.kind == "number"
    if shape.item and shape.item.is_point:
        parts = _BRACKETED.findall(cell.text) or _ROW_SEPARATOR.split(text)
    else:
        text = text.strip("[]() ") if is_numeric else text
        parts = _LIST_SEPARATOR.split(text)
        # A comma parts a list where it cannot be a decimal sign.
        is_plain = not is_numeric or re.fullmatch(r"[^.,]*\.[^.,]*(,[^.,]*\.[^.,]*)+", text)
        parts = parts if len(parts) > 1 else re.split(r",\s*" if is_plain else r",\s+", text)
    return [Cell(part.strip(), unit=cell.unit) for part in parts]


def numbers_in(cell: Cell) -> list[Cell]:
    """Whatever in a cell may be a number."""
    return (
        [cell]
        if cell.number is not None
        else [Cell(part.strip()) for part in re.split(r"[/;|:\n\[\]()]|,\s", cell.text)]
    )


def read_cell(
    cell: Cell, head: Head, shape: Shape, evidence: Evidence, place: Place, findings: Findings
) -> Node | None:
    """None for an empty cell. A cell that cannot be read is noted, and goes on as typed."""
    if cell.text in BLANKS and not cell.fault:
        return None
    if cell.text.casefold() in ("null", words.choice("", "null", place.legend.language) if place.legend else None):
        return Node(None, place)
    value: str | Message
    if cell.fault or cell.text == GAP:
        value = cell.fault or GAP
    elif cell.is_date and not head.key.endswith("date"):
        value = msg(
            "The spreadsheet has turned this into the date {date}. Format the cell as text and type it again.",
            date=cell.text,
        )
    elif shape.by_storey and ":" in cell.text:
        return _by_storey(cell, head, shape, evidence, place, findings)
    elif shape.kind == "list" and shape.item:
        parts = _parts(cell, shape)
        if shape.item.kind != "number" or len(parts) > 1 or is_number(parts[0]):
            items = (read_cell(part, head, shape.item, evidence, place, findings) for part in parts)
            return Node([item for item in items if item], place)
        value = msg('"{given}" cannot be read as a list. Part its numbers with "/" or ";".', given=cell.text[:60])
    elif shape.kind in ("number", "integer"):
        value = read_number(cell, head.key, shape, head.size, evidence)
    elif shape.kind in ("choice", "flag"):
        value = _chosen(cell.text, head.key, shape.options or ("true", "false"), place)
    elif cell.lines and (shape.longest or 0) > limits.TEXT_LENGTH:  # A passage keeps its paragraphs.
        value = "\n".join(cell.lines)
    else:
        value = cell.text
    if isinstance(value, Message):
        findings.problems.append(Problem(place, head.key, value))
    return Node(value if isinstance(value, str) else cell.text, place)


def _chosen(text: str, key: str, options: tuple[str, ...], place: Place) -> str | Message:
    known = {folded(option): option for option in options}
    known |= words.options_by_word(key, options) if place.legend else {}
    found = known.get(folded(text)) or known.get(WORDS.get(folded(text), ""))
    if found or not place.legend:
        return found or text
    offered = (words.choice(key, option, place.legend.language) for option in options)
    return msg('"{given}" is not allowed. {hint}', given=text[:60], hint=hint(text, offered))


def _by_storey(cell: Cell, head: Head, shape: Shape, evidence: Evidence, place: Place, findings: Findings) -> Node:
    """As in "EG: 0.60; OG: 0.45", or with a line for each storey."""
    entries: dict[str, Node] = {}
    for part in filter(None, re.split(r"\s*(?:[/;|\n]|,\s)\s*", cell.listed.strip("{} "))):
        storey, _, text = (each.strip() for each in part.rpartition(":"))
        value = read_cell(Cell(text, unit=cell.unit), head, replace(shape, by_storey=False), evidence, place, findings)
        if value is None or not storey or storey in entries:
            message = msg(
                '"{given}" cannot be read. Name each storey once, as in "EG: 0.6; OG: 0.45".', given=part[:60]
            )
            findings.problems.append(Problem(place, head.key, message))
        else:
            entries[storey] = value
    return Node(entries, place)


def put(node: Node, dotted_key: str, value: Node) -> None:
    """Set a key of a mapping that is being built, making the sections on the way."""
    *sections, key = dotted_key.split(".")
    for section in sections:
        node = node.entries.setdefault(section, Node({}, value.place))
    node.entries[key] = value
