"""The table in a file, whether that is CSV or a workbook."""

from quakebook.building import limits
from quakebook.building.problems import Place, refusal
from quakebook.building.readers.csv_file import read_csv
from quakebook.building.readers.files import decode
from quakebook.building.readers.grid import Grid
from quakebook.building.readers.synonyms import SHEETS, folded
from quakebook.building.readers.table import TableReader
from quakebook.building.readers.xlsx_file import Workbook
from quakebook.messages import hint, msg

_ZIP_START, _OLD_EXCEL_START = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP_START, _OLD_EXCEL_START))


def grid_from(content: bytes, file: str, reader: TableReader, most_rows: int = limits.TABLE_ROWS) -> Grid:
    if is_workbook(content):
        return sheet_from(Workbook(content, file), reader)
    return read_csv(decode(content, file), file, reader.head_score, most_rows)


def sheet_from(workbook: Workbook, reader: TableReader, key: str = "", sheet: str | None = None) -> Grid:
    """The sheet asked for, the one named for the key, or the only one that fits."""
    names = (folded(sheet),) if sheet else (folded(key), folded(SHEETS.get(key, key)))
    fitting = [name for name in workbook.sheets if folded(name) in names]
    if not (fitting or sheet):
        scores = {name: reader.head_score(workbook.grid(name)) for name in workbook.sheets}
        fitting = [name for name, score in scores.items() if score >= max(3, 0.7 * max(scores.values()))]
        fitting = fitting or sorted(scores, key=lambda name: -scores[name])[:1]
    if len(fitting) != 1:
        message = msg('Name the sheet, as in "table.xlsx#sheet". {hint}', hint=hint(sheet or "", workbook.sheets))
        raise refusal(Place(workbook.file), message)
    return workbook.grid(fitting[0])
