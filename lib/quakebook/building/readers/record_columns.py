"""An accelerogram as two columns of time and acceleration, under any heading."""

import re
from decimal import Decimal
from itertools import pairwise
from statistics import linear_regression, median

from quakebook.building.problems import InputError, Place, refusal
from quakebook.building.readers.record_words import NUMBER, OTHER_QUANTITY, number_in, unit_in
from quakebook.messages import msg

# In free text a lone "g" can be anything, so it counts only in brackets, after "in", or as the end of a head.
_NAMED = re.compile(r"(?i)[\[(]([^\])]*)[\])]|\b(?:in|units?:?)\s+([^\s,;]+)|_(g|gal|[cm]?m_s2?|[cm]?m)\b")
_PEAK = re.compile(r"(?i)\b(pg[avd]|peak|max\w*|spitze\w*)\b.*")
_TIME = re.compile(r"(?i)\W*(time|zeit|t(?![a-z]))")
_NO_ACCELERATION = re.compile(r"(?i)\s*([cmk]?m|in|ft)( ?/ ?(s|sec|h))?\s*")


def _cells(line: str) -> list[str]:
    text = line.replace('"', "").strip(" \t;,")
    # A comma is a decimal sign where something else parts the columns.
    separator = r"[\s;|]+" if re.search(r"[;|\t]|\d\s+[-+\d.]", text) else r"\s*,[\s,]*"
    return [cell.strip(",").replace(",", ".") for cell in re.split(separator, text) if cell.strip(",")]


def _is_number(text: str) -> bool:
    return re.fullmatch(NUMBER, text) is not None


def _is_spoilt_row(line: str) -> bool:
    """A first row with one bad cell must not pass for a heading."""
    cells = _cells(line)
    heading = re.search(r"(?i)^\s*(?:%|#(?![A-Z/0]+[!?]|N/?[AV]))|[=:]|dt|step|schritt", line)
    return len(cells) <= 2 and any(map(_is_number, cells)) and not heading


def _no_row(lines: list[str], number: int, file: str) -> InputError:
    given = lines[number - 1].strip()[:40]
    return refusal(Place(file, number), msg('"{given}" is not a time and an acceleration.', given=given))


def two_columns(lines: list[str], file: str) -> tuple[float, list[float], str | None]:
    rows: list[tuple[int, str, float]] = []
    head, wide = list[str](), 0
    for number, line in enumerate(lines, start=1):
        cells = _cells(line)
        numeric = all(map(_is_number, cells))
        if len(cells) == 2 and numeric:
            rows.append((number, cells[0], number_in(cells[1])))
        elif rows and cells and not cells[0].startswith("#"):
            raise _no_row(lines, number, file)
        elif not rows:
            head += [line.replace('"', "")] * bool(re.search(r"\w", line))
            wide = wide or number * (len(cells) > 2 and numeric)
    if len(rows) < 2:
        unknown = msg("This is no PEER AT2 file, no ESM file, and no table of time and acceleration.")
        raise _no_row(lines, wide, file) if wide else refusal(Place(file), unknown)
    values, columns = [row[2] for row in rows], _column_heads(head)
    _refuse_other_quantity(head, columns, values, Place(file, max(rows[0][0] - 1, 0)))
    dt = _step(rows, file)
    if (first := rows[0][0]) > 1 and number_in(rows[0][1]) > dt / 2 and _is_spoilt_row(lines[first - 2]):
        raise _no_row(lines, first - 1, file)
    in_ms = re.search(r"(?i)(?<![a-z/])ms(ec)?(?![a-z/\d^-])", columns)
    return dt / 1000 if in_ms else dt, values, _unit(columns) or _unit("\n".join(_PEAK.sub("", each) for each in head))


def _column_heads(head: list[str]) -> str:
    """The last line, and the one before it too if the last has only units."""
    if head and (
        bare := re.fullmatch(r"(?i)[#%\s]*[\[(]?(m?s|sec|hz)[\])]?[\s;,|]+[\[(]?(.+?)[\])]?[\s;,]*", head[-1])
    ):
        return f"{''.join(head[-2:-1])} [{bare[1]}] [{bare[2]}]"
    return _PEAK.sub("", "".join(head[-1:]))


def _named(text: str) -> list[str]:
    return ["".join(groups).replace("_", "/") for groups in _NAMED.findall(text)]


def _unit(text: str) -> str | None:
    units = set(map(unit_in, _named(text))) - {None}
    return units.pop() if len(units) == 1 else None


def _refuse_other_quantity(head: list[str], columns: str, values: list[float], place: Place) -> None:
    """A title counts only if the columns do not say that they hold accelerations."""
    says_so = _unit(columns) or re.search(r"(?i)acc|beschl", columns)
    titles = "" if says_so else " ".join(_PEAK.sub("", each) for each in head if not re.search(r"(?i)acc|beschl", each))
    has_times = bool(_TIME.match(columns)) and not re.match(r"\W*T\b", columns)
    if other := OTHER_QUANTITY.search(
        columns * (not has_times) + " " + re.sub(r"(?i)spe[ck]tr\w*|period\w*", "", f"{columns} {titles}")
    ):
        raise refusal(place, msg('"{word}" is no acceleration over time.', word=other[0]))
    if unit := next(filter(_NO_ACCELERATION.fullmatch, _named(columns)), None):
        raise refusal(place, msg('"{unit}" is no known unit of acceleration.', unit=unit))
    if not has_times and 0 < min(values) < max(values):
        raise refusal(
            place,
            msg("All values are positive, like those of a spectrum. If it is a record, head its first column with t."),
        )


def _step(rows: list[tuple[int, str, float]], file: str) -> float:
    """Times may be rounded, but not so far that a lost sample would go unnoticed."""
    times = [number_in(text) for _, text, _ in rows]
    dt, start = linear_regression(range(len(times)), times)
    last_digits = [10.0 ** Decimal(text.lower().replace("d", "e")).as_tuple().exponent for _, text, _ in rows]  # type: ignore[operator]
    slack = [max(0.05 * abs(dt), min(0.51 * digit, 0.24 * abs(dt))) for digit in last_digits]
    usual = median(after - before for before, after in pairwise(times))
    misses = [
        abs(time - start - index * dt) > own * 1.2 for index, (time, own) in enumerate(zip(times, slack, strict=True))
    ]
    if any(misses):
        jumps = [abs(after - before - usual) for before, after in pairwise(times)]
        at = next((index for index, jump in enumerate(jumps) if jump > 4 * slack[index]), jumps.index(max(jumps)))
        raise refusal(Place(file, rows[at + 1][0]), msg("The time step changes here. It must be constant."))
    # A whole number of samples a second, or the step between the ends, if that fits as well.
    whole = 1 / max(round(1 / dt), 1) if dt > 0 else dt
    return whole if abs(whole - dt) * len(times) <= slack[-1] / 5 else (times[-1] - times[0]) / (len(times) - 1)
