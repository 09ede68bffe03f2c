"""The tables of a sheet on which each begins with a marked title."""

from itertools import pairwise

from quakebook.building.problems import InputError, Problem
from quakebook.building.readers import words
from quakebook.building.readers.findings import Findings
from quakebook.building.readers.grid import Grid, Row
from quakebook.building.readers.layout import SETTINGS, TRANSLATIONS, titled_layouts
from quakebook.building.readers.legend import TableLegend
from quakebook.building.readers.synonyms import folded
from quakebook.building.readers.xlsx_file import Workbook
from quakebook.messages import hint, msg


def titled_tables(workbook: Workbook, findings: Findings) -> dict[str, Grid]:
    """The rows under each title, by the table's name."""
    titles = {
        words.title(table, language): (table, language)
        for language in words.LANGUAGES
        for table in (SETTINGS, *titled_layouts(), TRANSLATIONS)
    }
    known = {folded(title): found for title, found in titles.items()}
    tables: dict[str, Grid] = {}
    legends: dict[str, TableLegend] = {}
    for sheet in workbook.sheets:
        try:
            grid = workbook.grid(sheet)
        except InputError:  # It is refused, or doubted, as a sheet without titles.
            continue
        starts = [index for index, row in enumerate(grid.rows) if _title(row)]
        if not any(folded(_title(grid.rows[index])) in known for index in starts):
            continue
        findings.unread_rows(grid, grid.rows[: starts[0]])
        for start, end in pairwise([*starts, len(grid.rows)]):
            row = grid.rows[start]
            title, place = _title(row), grid.place(row.line)
            findings.unread_rows(grid, [row])
            table, language = known.get(folded(title), ("", ""))
            if not table:
                message = msg('"{name}" is not defined. {hint}', name=title, hint=hint(title, titles))
                findings.problems.append(Problem(place, "", message))
            elif table in tables:
                message = msg('The sheet "{sheet}" has this table too. Keep one.', sheet=tables[table].sheet)
                findings.problems.append(Problem(place, title, message))
            else:
                legends[table] = TableLegend(table, language)
                tables[table] = grid._replace(rows=grid.rows[start + 1 : end], legend=legends[table])
    for legend in legends.values():
        legend.settings = legends.get(SETTINGS)
    return tables


def _title(row: Row) -> str:
    marked = (cell.text for cell in row.cells if cell.text.startswith(words.MARK))
    return next(marked, "").removeprefix(words.MARK).strip()
