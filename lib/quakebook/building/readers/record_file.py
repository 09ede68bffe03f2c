"""Accelerograms: PEER AT2, ESM ASCII, and two columns of time and acceleration."""

import math
import re
import unicodedata
from array import array
from dataclasses import dataclass, field
from itertools import takewhile

from quakebook.building.problems import InputError, Place, refusal
from quakebook.building.readers.files import decode
from quakebook.building.readers.record_columns import two_columns
from quakebook.building.readers.record_formats import known_format
from quakebook.building.readers.record_words import NUMBER, OTHER_QUANTITY, number_in, unit_in
from quakebook.messages import Message, msg

# PEER's g is the standard one.
UNITS = {"g": 9.80665, "m/s2": 1.0, "cm/s2": 0.01, "mm/s2": 0.001}
_MOST_ACCELERATION = 50.0


@dataclass(frozen=True)
class Record:
    """Ground acceleration in m/s² at equal steps."""

    dt: float
    values: "array[float]" = field(repr=False)


def read_record(content: bytes, file: str, unit: str | None = None) -> Record:
    """``unit`` is for a file that does not name its own."""
    try:
        return _record(content, file, unit)
    except InputError as error:
        raise known_format(content, file) or error from None


def _record(content: bytes, file: str, unit: str | None) -> Record:
    lines = unicodedata.normalize("NFKC", decode(content, file)).replace("−", "-").split("\n")
    opening = "\n".join(lines[:100])
    if re.search(r"(?m)^\s*(NDATA|SAMPLING_INTERVAL_S)\s*:", opening):
        dt, values, named = _esm(lines, file)
    elif "NPTS" in opening.upper():
        dt, values, named = _peer(lines, file)
    else:
        dt, values, named = two_columns(lines, file)
    _refuse_cut_exponent(lines, file)
    if named and unit and named != unit:
        raise refusal(Place(file), msg("The file is in {named}, not in {unit}.", named=named, unit=unit))
    if not (unit := named or unit):
        raise refusal(
            Place(file),
            msg("The unit of the accelerations is not known. Give `unit` or `--unit`: {units}.", units=tuple(UNITS)),
        )
    peak = UNITS[unit] * max(map(abs, values), default=0.0)
    if len(values) < 10 or peak == 0:
        raise refusal(Place(file), msg("The record holds no motion."))
    if not 1e-5 <= dt <= 0.1:
        raise refusal(Place(file), msg("The time step is {dt:g} s; allowed is up to 0.1 s.", dt=dt))
    if peak > _MOST_ACCELERATION:
        raise refusal(
            Place(file), msg("The peak is {peak:.0f} m/s², more than any earthquake. Is the unit right?", peak=peak)
        )
    return Record(dt, array("d", (UNITS[unit] * value for value in values)))


def _stated_unit(text: str, place: Place) -> str | None:
    """A unit that is stated must be one of acceleration: the same formats also hold velocities."""
    if text.strip() and not unit_in(text):
        raise refusal(place, msg('"{unit}" is no known unit of acceleration.', unit=text.strip()[:40]))
    return unit_in(text)


def _refuse_series_of(what: re.Match[str] | None, place: Place) -> None:
    if what and OTHER_QUANTITY.search(what[1]):
        raise refusal(place, msg('"{word}" is no acceleration over time.', word=what[1][:40]))


def _refuse_cut_exponent(lines: list[str], file: str) -> None:
    """A file that ends within its last number has the right count, but 4.2E-07 has become 4.2."""
    rows = takewhile(re.compile(r"[-+\d\s.,;|eEdD]+").fullmatch, lines[-2:-50:-1])
    last, *before = [bool(re.search(r"(?i)\d[ed][-+]\d{2,}\s*$", line)) for line in (lines[-1], *rows)]
    if before and all(before) and not last and re.search(r"\d\.?$|\d[eEdD][-+]?$", lines[-1]):
        raise refusal(Place(file, len(lines)), msg("It is truncated."))


def _no_number(text: str, place: Place) -> InputError:
    return refusal(place, msg('"{given}" is not a number.', given=text[:40]))


def _samples(lines: list[str], start: int, count: int, file: str) -> list[float]:
    values: list[float] = []
    for number, line in enumerate(lines[start:], start=start + 1):
        # Fixed-width columns leave no space before a minus sign.
        for text in re.sub(r"(?<=\d)-(?=[\d.])", " -", line).split():
            if not re.fullmatch(NUMBER, text) or not math.isfinite(value := number_in(text)):
                raise _no_number(text, Place(file, number))
            values.append(value)
    if len(values) != count:
        cause = msg("It is truncated.") if len(values) < count else msg("Is another record appended?")
        message = msg(
            "The header announces {count} values, but the file has {found}. {cause}",
            count=count,
            found=len(values),
            cause=cause,
        )
        raise refusal(Place(file, len(lines) - (lines[-1] == "")), message)
    return values


def _header_lacks(what: str) -> Message:
    return msg("The header gives no valid {what}.", what=what)


def _peer(lines: list[str], file: str) -> tuple[float, list[float], str | None]:
    index = next(index for index, line in enumerate(lines) if "NPTS" in line.upper())
    sizes = re.findall(NUMBER, re.sub(r"(?i)NPTS|DT|SEC", " ", lines[index]))
    if len(sizes) < 2 or not sizes[0].isdigit():
        raise refusal(Place(file, index + 1), _header_lacks("NPTS, DT"))
    for number, line in enumerate(lines[:index], start=1):
        _refuse_series_of(re.search(r"(?i)(\w+)\s+TIME\s+(?:SERIES|HISTORY)", line), Place(file, number))
    stated = next(
        (
            (n, match[1])
            for n, line in enumerate(lines[:index], 1)
            if (match := re.search(r"(?i)UNITS OF\s+([^\s.,]+)", line))
        ),
        (0, ""),
    )
    return (
        number_in(sizes[1]),
        _samples(lines, index + 1, int(sizes[0]), file),
        _stated_unit(stated[1], Place(file, stated[0])),
    )


def _esm(lines: list[str], file: str) -> tuple[float, list[float], str | None]:
    start = next((index for index, line in enumerate(lines) if line.strip() and ":" not in line), len(lines))
    header = {
        key.strip(): (number, value.strip())
        for number, line in enumerate(lines[:start], 1)
        for key, _, value in [line.partition(":")]
    }
    for key, form in (("NDATA", r"\d+"), ("SAMPLING_INTERVAL_S", NUMBER)):
        line, value = header.get(key, (0, ""))
        if not re.fullmatch(form, value):
            raise refusal(Place(file, line), _header_lacks(key))
    line, kind = header.get("DATA_TYPE", (0, ""))
    _refuse_series_of(re.match("(.*)", kind), Place(file, line))
    line, unit = header.get("UNITS", (0, ""))
    values = _samples(lines, start, int(header["NDATA"][1]), file)
    return number_in(header["SAMPLING_INTERVAL_S"][1]), values, _stated_unit(unit, Place(file, line))
