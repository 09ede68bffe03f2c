"""The usual names of storeys, in German and English, and their order."""

import re
from typing import NamedTuple

_EDGE, _NUMBER = r"(?<![a-zäöü])", r"(?:(\d+)(?:\.\s*)?)?"
ATTIC = 100
_STOREY = r"gescho(?:ss|ß)"
_KINDS = (
    (rf"{_NUMBER}(?:kg|ug|(?:keller|unter){_STOREY}|keller|souterrain|basement|cellar)", -1, -1),
    (rf"()(?:eg|erd{_STOREY}|(?:hoch)?parterre|ground floor)", 0, 0),
    (r"()mezzanin", 0.5, 0),
    (rf"{_NUMBER}(?:og|ober{_STOREY}|stock)", 1, 1),
    (r"(\d+)(?:st|nd|rd|th) floor", 1, 1),
    (rf"{_NUMBER}(?:dg|dach{_STOREY}|attic)", ATTIC, 1),
)


class StoreyName(NamedTuple):
    rank: float
    text: str


def storey_name(text: str) -> StoreyName | None:
    """None also if the text names two storeys."""
    names = {
        first + step * (int(found[1] or found[2] or 1) - 1): found[0].strip()
        for pattern, first, step in _KINDS
        for found in re.finditer(rf"(?i){_EDGE}{pattern}(?: ?(\d)(?![\d,.]))?(?![a-zäöü])", text)
    }
    return StoreyName(*names.popitem()) if len(names) == 1 else None
