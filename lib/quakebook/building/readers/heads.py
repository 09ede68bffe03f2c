"""Which key a column head means, and in which unit."""

import re
from collections import Counter
from decimal import Decimal
from typing import NamedTuple

from quakebook.building.readers import units, words
from quakebook.building.readers.synonyms import HEADS, NO_UNIT, REMARK_HEADS, folded
from quakebook.building.schema.keys import Shape, unit_ending
from quakebook.messages import Message, closest, msg

_BRACKETED = re.compile(r"(.*?)\s*[\[(]\s*(?:in )?([^\])]*?)\s*[\])]\s*\*?")


class Head(NamedTuple):
    """``rank`` is 0 for the key itself and rises along its synonyms. Without a unit, ``size`` is None."""

    key: str
    size: Decimal | None
    rank: int


def flat_keys(shape: Shape, prefix: str = "") -> dict[str, Shape]:
    """The keys that fit in one row; those of an inner section are dotted, as in ``soil.cohesion_kPa``."""
    keys = {}
    for key, inner in shape.keys.items():
        if inner.kind == "section":
            keys.update(flat_keys(inner, f"{prefix}{key}."))
        elif inner.fits_a_cell:
            keys[prefix + key] = inner
    return keys


class HeadReader:
    def __init__(self, keys: dict[str, Shape]) -> None:
        self.keys = keys
        self._exact: dict[str, str] = {}
        self._spellings: dict[str, list[tuple[str, int]]] = {}
        for key in sorted(keys, key=lambda key: key.count(".")):
            last = key.rpartition(".")[2]
            stem = last.removesuffix(unit_ending(last))
            for whole in (key, last):
                self._exact.setdefault(folded(whole), key)
            spellings = [key.removesuffix(unit_ending(last)), stem, *HEADS.get(stem, "").split()]
            for rank, spelling in enumerate(spellings, start=1):
                self._spellings.setdefault(folded(spelling), []).append((key, rank))

    def read(self, text: str) -> Head | Message | None:
        """The column, or why its head is refused, or None for one that is no input."""
        bracketed = _BRACKETED.fullmatch(text)
        word, unit = (bracketed[1], bracketed[2]) if bracketed else (text, "")
        unit = "" if folded(unit) in NO_UNIT and unit != "%" and not units.looks_like_unit(unit) else unit
        if key := self._exact.get(folded(word)):
            size = units.size_of(unit, key) if unit else None
            if units.looks_like_unit(unit) and self.keys[key].innermost.kind == "number":
                if unit_ending(key) and size != 1:
                    return msg('The head "{head}" names two units.', head=text)
                if not size:
                    return self._with_unit(text, word, [(key, 0)], unit)
            return Head(key, size or (Decimal(1) if unit_ending(key) else None), 0)
        for name, own_unit in [(word, unit), *([] if unit else _unit_splits(word))]:
            # "Länge L" and "Normalkraft N_Ed" give a word and its symbol.
            first, _, symbol = name.partition(" ")
            with_symbol = {key for key, _ in self._spellings.get(folded(symbol), ())}
            candidates = self._spellings.get(folded(name)) or [
                found for found in self._spellings.get(folded(first), ()) if found[0] in with_symbol
            ]
            if candidates:
                return self._with_unit(text, name, candidates, own_unit)
        return self._misspelt(text, word)

    def _with_unit(self, text: str, name: str, candidates: list[tuple[str, int]], unit: str) -> Head | Message:
        if folded(name) == "d" and len(candidates) > 1:  # D is the length of EN 1998-3; d is the German Dicke.
            candidates = [found for found in candidates if found[0].startswith("length") == (name.strip() == "D")]
        if self.keys[candidates[0][0]].kind in ("text", "choice", "flag"):
            key, rank = min(candidates, key=lambda found: found[1])
            return Head(key, None, rank)
        if not unit:
            if len({unit_ending(key) for key, _ in candidates}) > 1:
                return msg('The head "{head}" needs a unit in brackets.', head=text)
            return Head(candidates[0][0], None, candidates[0][1])
        for key, rank in candidates:
            if size := units.size_of(unit, key):
                return Head(key, size, rank)
        allowed = tuple(dict.fromkeys(each for key, _ in candidates for each in units.units_for(key)))
        return msg('The unit of "{head}" is not known here. Allowed: {allowed}.', head=text, allowed=allowed)

    def _misspelt(self, text: str, word: str) -> Message | None:
        known = self._exact | {spelling: found[0][0] for spelling, found in self._spellings.items()}
        for name in (word, *(name for name, _ in _unit_splits(word))):
            if len(folded(name)) < 4 or folded(name) in REMARK_HEADS:
                continue
            match = closest(folded(name), [spelling for spelling in known if len(spelling) > 3], cutoff=0.75)
            if match and _a_slip_apart(folded(name), match):
                return msg(
                    'Unknown column "{head}". Did you mean "{key}"? If it is no input, give it another name.',
                    head=text,
                    key=known[match],
                )
        return None


class WordedHeads(HeadReader):
    """A table's own words count before keys and synonyms."""

    def __init__(self, keys: dict[str, Shape], table: str) -> None:
        super().__init__(keys)
        self._own: dict[str, list[tuple[str, int]]] = {}
        for key in keys:
            for name in {folded(words.name(table, key, language)) for language in words.LANGUAGES} - {""}:
                self._own.setdefault(name, []).append((key, 0))
        self._spellings |= self._own

    def read(self, text: str) -> Head | Message | None:
        bracketed = _BRACKETED.fullmatch(text)
        word, unit = (bracketed[1], bracketed[2]) if bracketed else (text, "")
        found = self._own.get(folded(word))
        return self._with_unit(text, word, found, unit) if found else super().read(text)


def _unit_splits(text: str) -> list[tuple[str, str]]:
    """The ways to read ``thickness_cm``, ``t / cm`` or ``Dicke in cm`` as a name and a unit."""
    splits = ((text[: gap.start()], text[gap.end() :]) for gap in re.finditer(r" in |\s*[/,]\s*|[_ ]", text))
    return [(name, unit) for name, unit in splits if name and units.is_unit(unit)]


def _a_slip_apart(typed: str, known: str) -> bool:
    """One letter wrong in a short word, or two in a long one; two letters swapped count as one."""
    extra, lacking = Counter(typed) - Counter(known), Counter(known) - Counter(typed)
    return max(extra.total(), lacking.total()) <= (2 if len(known) > 10 else 1)
