"""CSV into a grid, whichever separator it has."""

import csv
import io
import re
from collections.abc import Callable, Iterator

from quakebook.building import limits
from quakebook.building.problems import Place, refusal
from quakebook.building.readers.grid import Cell, Grid, grid_of, text_cell, tidy
from quakebook.messages import msg

_SEPARATORS = (";", "\t", ",", "|")
_OPENING_LINES = 30
# Between columns that only blanks part; a unit stays with its head.
_GAP = re.compile(r" +(?![ \[(])")


def read_csv(text: str, file: str, head_score: Callable[[Grid], float], most_rows: int = limits.TABLE_ROWS) -> Grid:
    """The separator is the one under which the column heads make most sense; csv.Sniffer trips over decimal commas."""
    text = re.sub(r"\Asep=.?\n", "\n", text, flags=re.IGNORECASE)
    opening = [line[:10_000] for line in text.lstrip("\n").split("\n", _OPENING_LINES)[:_OPENING_LINES]]

    def score(separator: str) -> float:
        lines = ((0, [Cell(tidy(part).strip('"')) for part in line.split(separator)[:100]]) for line in opening)
        return head_score(grid_of(file, "", lines))

    separator = max(_SEPARATORS, key=score)
    if score(separator) < 2 and "\t" not in text and (tabbed := _GAP.sub("\t", re.sub(r"(?m)^ +", "", text))) != text:
        return read_csv(tabbed, file, head_score, most_rows)
    return grid_of(file, "", _rows(text, separator, file), most_rows)


def _rows(text: str, separator: str, file: str) -> Iterator[tuple[int, list[Cell]]]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for fields in reader:
            if reader.line_num > line and any(field.count(separator) > 2 and "\n" in field for field in fields):
                raise csv.Error("a quotation mark is not closed")
            # Excel exports ="13.10" to keep a number as text.
            yield line, [text_cell(re.sub(r'^="(.*)"$', r"\1", field)) for field in fields]
            line = reader.line_num + 1
    except csv.Error as error:
        raise refusal(Place(file, line), msg("This is not valid CSV: {reason}", reason=str(error))) from None
