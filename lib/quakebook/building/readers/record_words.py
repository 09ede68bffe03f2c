"""How records write their numbers, their units and what they hold."""

import re

_UNIT = re.compile(r"(?i)(?<![a-z/])(?:([cm]?m) ?/ ?s(?:ec)?(?:\^?2|²|\*\*2| ?/ ?s(?:ec)?)|(gal)|(g))(?![a-z/])")
NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eEdD][-+]?\d+)?"
_FRACTION = re.compile(r"(?i)(?:\d|%|milli|centi|micro|[µμ])[\s*·×-]*$")
OTHER_QUANTITY = re.compile(
    r"(?i)(?<![a-z])(vel(ocity)?|geschw\w*|disp(l|lacement)?|verschieb\w*|weg|spe[ck]tr\w*|period\w*|freq\w*|hz|p?s_?[aevd])(?![a-z])"
)


def unit_in(text: str) -> str | None:
    """None also for a part of a unit, such as "% g" or "0.001 g"."""
    if (match := _UNIT.search(text)) is None or _FRACTION.search(text[: match.start()]):
        return None
    return f"{match[1].lower()}/s2" if match[1] else "cm/s2" if match[2] else "g"


def number_in(text: str) -> float:
    return float(text.lower().replace("d", "e"))
