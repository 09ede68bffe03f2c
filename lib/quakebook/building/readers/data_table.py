"""Long tables of numbers from other programs: the stresses of a finite-element model, and ambient accelerations."""

import math
import re
from collections.abc import Iterable, Iterator
from decimal import Decimal
from functools import lru_cache
from itertools import pairwise
from statistics import median
from typing import TypeAlias

from quakebook.building import limits
from quakebook.building.problems import MOST_SHOWN, InputError, Place, Problem, refusal
from quakebook.building.readers import units
from quakebook.building.readers.findings import Findings
from quakebook.building.readers.grid import Cell, Grid, Row
from quakebook.building.readers.heads import Head
from quakebook.building.readers.synonyms import folded
from quakebook.building.readers.table import TableReader
from quakebook.building.readers.table_file import grid_from
from quakebook.building.schema.keys import Shape, unit_of
from quakebook.messages import Message, msg, some

Columns: TypeAlias = dict[str, list[float]]
STRESSES = tuple(f"{case}_{part}_MPa" for case in ("static", "seismic") for part in ("vertical", "horizontal", "shear"))
LEAST_SECONDS, LEAST_SAMPLES = 60, 2000
_MOST_MPA = 100
_TIME = re.compile(r"(?i)(t|time|zeit)([_ ]s)?(\s*[\[(](?:s|sec)[\])])?")
_GROUPED = re.compile(r"[-−+]?[1-9]\d{0,2}[.,]\d{3}")


def _number(cell: Cell) -> float:
    """Programs do not group thousands, so a comma is a decimal sign."""
    if cell.fault or cell.is_date:
        return math.nan
    try:
        return float(cell.text.replace(",", ".").replace("−", "-")) if cell.number is None else cell.number
    except ValueError:
        return math.nan


def _lost_rows(grid: Grid, head_line: int, kept: set[int], heads: dict[int, Head]) -> Iterator[Problem]:
    """The reader leaves out sums and comments, but here such a row may be the one that cracks first."""
    for row in grid.rows:
        if row.line not in kept:
            numbers = [math.isfinite(_number(row.at(index))) for index in heads]
            if 2 * sum(numbers) > len(numbers) or (
                row.line > head_line and any(math.isfinite(_number(cell)) for cell in row.cells)
            ):
                message = msg("This row has numbers, but is no row of data. Complete it or delete it.")
                yield Problem(grid.place(row.line), "", message)


def _mixed_signs(grid: Grid, rows: list[Row], heads: dict[int, Head]) -> Iterator[Problem]:
    """Among decimal commas or whole numbers, 1.250 may be a grouped thousand."""
    texts = [(row.line, index, row.at(index).text) for row in rows for index in heads if row.at(index).number is None]
    rare, usual = sorted(([each for each in texts if sign in each[2]] for sign in ".,"), key=len)
    if rare:
        line, index, text = rare[0]
        message = msg(
            '"{given}" and "{other}" have different decimal signs. Use one, and no thousands separator.',
            given=text[:60],
            other=usual[0][2][:60],
        )
        yield Problem(grid.place(line, index), heads[index].key, message)
    elif 0 < len(usual) < len(texts) and all(_GROUPED.fullmatch(text) for *_, text in usual):
        line, index, text = usual[0]
        message = msg(
            '"{given}" is ambiguous: it can mean {large} or {small}. Write it without a thousands separator, '
            "or with another number of decimals.",
            given=text,
            large=re.sub("[.,]", "", text),
            small=f"{text}0",
        )
        yield Problem(grid.place(line, index), heads[index].key, message)


def _columns(content: bytes, file: str, reader: TableReader, needed: Iterable[str]) -> tuple[Columns, list[int], Grid]:
    """The values by key, and the line of each row."""
    grid, findings = grid_from(content, file, reader, most_rows=limits.DATA_ROWS), Findings([])
    rows = list(reader.cells(grid, findings))
    heads = rows[0][1] if rows else {}
    if not rows:
        raise refusal(grid.place(0), msg("This list needs at least one row."))
    above = [row for row in grid.rows if row.line < rows[0][0].line]
    head = grid.place(max(above, key=lambda row: reader.head_score(grid._replace(rows=[row]))).line)
    problems = findings.problems
    if missing := [key for key in needed if all(each.key != key for each in heads.values())]:
        problems.append(Problem(head, "", msg("These columns are missing: {columns}.", columns=some(missing, 30))))
    problems += _lost_rows(grid, head.line, {row.line for row, _ in rows}, heads)
    problems += _mixed_signs(grid, [row for row, _ in rows], heads)
    columns: Columns = {}
    for index, each in heads.items():
        if each.size is None and unit_of(each.key):
            problems.append(
                Problem(head, "", msg('The head "{head}" needs a unit in brackets.', head=each.key.rpartition("_")[0]))
            )
        own = {row.at(index).unit for row, _ in rows} - {""} if unit_of(each.key) else set()
        sizes = {unit: float(units.size_of(unit, each.key) or math.nan) for unit in own}
        size = float(each.size or 1)
        values = columns[each.key] = [sizes.get(row.at(index).unit, size) * _number(row.at(index)) for row, _ in rows]
        bad = [row for (row, _), value in zip(rows, values, strict=True) if not math.isfinite(value)]
        problems += (
            Problem(
                grid.place(row.line, index),
                each.key,
                row.at(index).fault or msg('"{given}" is not a number.', given=row.at(index).text[:60]),
            )
            for row in bad[:MOST_SHOWN]
        )
    if problems:
        raise InputError(problems)
    return columns, [row.line for row, _ in rows], grid


@lru_cache(4)  # Each variant asks again.
def read_stresses(content: bytes, file: str) -> Columns:
    """In MPa; ``s_m`` and ``z_m`` place a row on the crack map, if the table has them."""
    keys = dict.fromkeys((*STRESSES, "s_m", "z_m"), Shape("number"))
    columns, lines, grid = _columns(content, file, TableReader(keys), STRESSES)
    for key in STRESSES:
        if line := next((line for line, value in zip(lines, columns[key], strict=True) if abs(value) > _MOST_MPA), 0):
            raise refusal(grid.place(line), msg("No masonry carries such a stress. Is the unit right?"), key)
    if median(columns[STRESSES[0]]) > 0:
        raise refusal(grid.place(0), msg("The wall's weight pulls on it. Give tension as positive."), STRESSES[0])
    if not any(value for key in STRESSES[3:] for value in columns[key]):
        raise refusal(grid.place(0), msg("The column holds no motion."), STRESSES[3])
    return columns


@lru_cache(2)
def read_accelerations(
    content: bytes, file: str, sensors: tuple[str, ...], rate: float | None
) -> tuple[float, Columns]:
    """The sampling rate, and the values by sensor. Their unit does not matter, as long as all share it."""
    by_head = {folded(name): name for name in sensors}
    stated: dict[str, str] = {}

    def head(text: str) -> Head | Message | None:
        word, unit = re.split(r"\s*[\[(]|$", text, maxsplit=1)
        if name := by_head.get(folded(text)) or by_head.get(folded(word)):
            stated[name] = unit.strip("]) ") if folded(text) not in by_head else ""
            return Head(name, Decimal(1), 0)
        return Head("time_s", Decimal(1), 0) if _TIME.fullmatch(text) else None

    reader = TableReader(dict.fromkeys(("time_s", *sensors), Shape("number")), head, least_heads=1)
    columns, lines, grid = _columns(content, file, reader, [*([] if rate else ["time_s"]), *sensors])
    if len(named := sorted({unit for unit in stated.values() if unit})) > 1:
        raise refusal(Place(file), msg("The sensors must share one unit, but have {units}.", units=tuple(named)))
    if len(time := columns.pop("time_s", [])) > 1:
        step = (time[-1] - time[0]) / (len(time) - 1)
        # Rounded times wobble, but a lost sample doubles a step.
        uneven = (
            line for line, (a, b) in zip(lines[1:], pairwise(time), strict=True) if not 0.3 * step < b - a < 1.7 * step
        )
        if line := next(uneven, 0):
            raise refusal(grid.place(line), msg("The time step changes here. It must be constant."), "time_s")
        if not 5 <= round(1 / step, 6) <= 5000 or (rate and abs(rate * step - 1) > 0.002):
            raise refusal(
                Place(file), msg("The times give {rate:.4g} samples a second. Are they in s?", rate=1 / step), "time_s"
            )
        rate = 1 / step
    if not rate or len(lines) < max(LEAST_SAMPLES, LEAST_SECONDS * rate):
        message = msg(
            "The record is too short: it needs {seconds} s and {count} rows.",
            seconds=LEAST_SECONDS,
            count=LEAST_SAMPLES,
        )
        raise refusal(Place(file), message)
    if dead := [name for name, values in columns.items() if min(values) == max(values)]:
        raise refusal(Place(file), msg("The column holds no motion."), dead[0])
    return rate, columns
