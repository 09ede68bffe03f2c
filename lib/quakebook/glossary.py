"""What each key and each option is called. The report, the workbooks and the JSON Schema all take it from here.

In data/glossary.csv, an ``input`` is a key of the building file. A ``result`` is a column of the tables, by its key
without the unit, or with it where two would be confused. A ``choice`` is a column of options, and a ``word`` is one.
A ``doubt`` is the code of a warning that a file can accept.
"""

import csv
from typing import NamedTuple

from quakebook.messages import Message
from quakebook.resources import DATA


class Quantity(NamedTuple):
    """A column is headed by the symbol, if there is one."""

    name: Message
    symbol: str = ""
    digits: int | None = None
    is_choice: bool = False


ROWS = list(csv.DictReader((DATA / "glossary.csv").read_text(encoding="utf-8").splitlines()))
LABELS = {row["key"]: Message(row["name"]) for row in ROWS if row["use"] == "input"}
HELP = {row["key"]: Message(row["help"]) for row in ROWS if row["help"]}
WORDS = {row["key"]: Message(row["name"]) for row in ROWS if row["use"] == "word"}
DOUBTS = {row["key"]: Message(row["name"]) for row in ROWS if row["use"] == "doubt"}
QUANTITIES = {
    row["key"]: Quantity(
        Message(row["name"]), row["symbol"], int(row["digits"]) if row["digits"] else None, row["use"] == "choice"
    )
    for row in ROWS
    if row["use"] in ("result", "choice")
}
