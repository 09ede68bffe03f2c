"""The ranked table and its chart."""

import csv
import io
import math
from collections import Counter

from quakebook.commands.batch.records import ERROR, Row
from quakebook.display.figures.ranking import Bar, ranking
from quakebook.messages import Value, msg, symbols
from quakebook.typeset.blocks import STATUS_WORDS

COLUMNS = (
    "file",
    "variant",
    "alpha",
    "status",
    "alpha_required",
    "governing",
    "utilisation",
    "doubts",
    "name",
    "error",
    "changes",
)
_ORDER = ("failed", "outside the method", ERROR, "not checked", "incomplete", "passed")
_CHARTED = 40


def ranked(rows: list[Row]) -> list[Row]:
    """The worst first: by status, and then by utilisation, which is missing where it is infinite."""

    def place(row: Row) -> tuple[int, float, str]:
        utilisation = row.get("utilisation") or (math.inf if row["status"] == "failed" else 0)
        return _ORDER.index(row["status"]), -utilisation, row["file"]

    return sorted(rows, key=place)


def tally(rows: list[Row]) -> Value:
    words = STATUS_WORDS | {ERROR: msg("error")}
    counts = Counter(row["status"] for row in rows)
    return tuple(symbols("{count} {status}", count=count, status=words[status]) for status, count in counts.items())


def _as_text(value: object) -> object:
    """A spreadsheet would run text that starts like a formula."""
    return f"'{value}" if isinstance(value, str) and value.startswith(("=", "+", "-", "@", "\t", "\r")) else value


def summary_csv(rows: list[Row]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows([COLUMNS, *([_as_text(row.get(key)) for key in COLUMNS] for row in rows)])
    return text.getvalue().encode("utf-8-sig", "replace")  # Excel takes a file without the mark for ANSI.


def summary_chart(rows: list[Row]) -> bytes:
    shown = [row for row in rows if row["status"] != ERROR][:_CHARTED]
    bars = tuple(Bar(row["file"], row["variant"], row["status"], row["utilisation"], row["alpha"]) for row in shown)
    return ranking(bars).encode("utf-8", "replace")
