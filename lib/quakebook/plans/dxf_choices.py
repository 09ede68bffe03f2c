"""The unit and the layers of a drawing. The user chooses them; this proposes, and finds what was typed."""

import math
import re
from collections import Counter
from collections.abc import Sequence
from fnmatch import fnmatchcase

import numpy as np

from quakebook.building import limits
from quakebook.building.problems import InputError, Place, Problem, refusal
from quakebook.formulas.arrays import Array
from quakebook.messages import hint, msg, symbols
from quakebook.plans.dxf_file import Drawing
from quakebook.plans.faces import segments

UNITS = {"mm": 0.001, "cm": 0.01, "m": 1.0, "inch": 0.0254}
_WALL = re.compile(r"(?i)wall|w(?:a|ä|ae)nd|mauer|\bmw\b")
_NO_WALL = re.compile(r"(?i)te?xt|dim|bema|beschr|stem|footing|fundament|neu|new|curtain|parapet|brüst|dämm|putz")
DOOR = re.compile(r"(?i)door|t(?:ü|ue)r(?!m)|\btore?\b")
WINDOW = re.compile(r"(?i)window|fenster|glaz")
OPENING = re.compile(r"(?i)opening|(?:ö|oe)ffnung")


def layers_named(drawings: Sequence[Drawing], typed: Sequence[str]) -> set[str]:
    """In any letter case, with wildcards for those that are switched on, and without the prefix of a reference."""
    known = dict.fromkeys(
        name for each in drawings for name in (*(one.layer for one in each.entities), *(key[0] for key in each.unread))
    )
    found = set[str]()
    for name in typed:
        meant = name.casefold()
        own = {each for each in known if each.casefold() == meant} or {
            each
            for each in known
            if (fnmatchcase(each.casefold(), meant) and not any(each in drawing.frozen for drawing in drawings))
            or re.split(r"\$\d+\$|\|", each.casefold())[-1] == meant
        }
        if not own:
            message = msg('Nothing is drawn on a layer "{name}". {hint}', name=name, hint=hint(name, known))
            raise refusal(Place(drawings[0].file), message)
        found |= own
    return found


def proposal(drawings: Sequence[Drawing], unit: str | None, wall_layers: Sequence[str]) -> InputError:
    """What was found, and the options that seem to fit."""
    counts = Counter(each.layer for drawing in drawings for each in drawing.entities)
    walls = layers_named(drawings, wall_layers) or {
        name
        for name in counts.keys() - {e for each in drawings for e in each.frozen}
        if _WALL.search(name) and not _NO_WALL.search(re.split(r"\$\d+\$|\|", name)[-1])
    }
    lines = [part for e in drawings[0].entities if e.layer in (walls or counts) for part in e.parts if len(part)]
    size, header = np.ptp(np.concatenate(lines or [np.zeros((1, 2))]), axis=0), drawings[0].unit
    unit = unit or _likely_unit(lines, float(size.max()), header)
    listed = tuple(symbols("{name} ({count})", name=name, count=count) for name, count in counts.most_common(60))
    sizes = tuple(
        symbols(f"{name}: {{x:.4g}} × {{y:.4g}} m", x=size[0] * scale, y=size[1] * scale)
        for name, scale in UNITS.items()
    )
    options = " ".join([f"--unit {unit}", *(f"--wall-layer '{name}'" for name in sorted(walls) or ["NAME"])])
    messages = (
        msg("A DXF file does not tell its unit and its walls reliably, so both must be given."),
        msg("Its layers, with their entities: {layers}.", layers=listed),
        msg("Its header names the unit {unit}. The size would be {sizes}.", unit=header or msg("none"), sizes=sizes),
        msg("Proposed: {options}", options=options),
    )
    return InputError(Problem(Place(drawings[0].file), "", each) for each in messages)


def _likely_unit(lines: list[Array], size: float, header: str | None) -> str:
    """By the usual distance of two faces, and by the size of a house."""
    pieces = sorted(segments(lines), key=lambda each: -each.length)[:300]
    middles = [each.at(each.length / 2) for each in pieces]
    apart = [
        min(
            (far for other in pieces if other.runs_with(one) and (far := other.distance(at)) > size * 1e-4),
            default=0,
        )
        for one, at in zip(pieces, middles, strict=True)
    ]
    usual = float(np.median([each for each in apart if each] or [size / 50]))

    def misfit(unit: str) -> float:
        thickness, length = usual * UNITS[unit], size * UNITS[unit]
        if unit == header and 0.07 < thickness < 1.2 and 3 < length < limits.EXTENT_M:
            return 0.0
        return abs(math.log(thickness / 0.25)) + abs(math.log(length / 20)) + 0.7 * (unit == "inch")

    return min(UNITS, key=misfit) if size else header or "m"
