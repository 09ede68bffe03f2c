"""Find the building files, assess those not yet done, and write the summary and the reports."""

import hashlib
import json
import os
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import openpyxl

from quakebook.analysis.assessment import assess
from quakebook.building.changes import Changes
from quakebook.building.problems import InputError
from quakebook.building.writers.sheets import add_sheet, as_bytes
from quakebook.commands.batch.records import Record, Row, still_valid
from quakebook.commands.batch.summary import COLUMNS, ranked, summary_chart, summary_csv
from quakebook.commands.batch.workers import assessed
from quakebook.display.notebook import reader_of
from quakebook.messages import msg
from quakebook.report import folder as report_folder
from quakebook.report.errors import FolderError, ReportError, unwritable
from quakebook.report.workbook import Workbook
from quakebook.structure.building import load
from quakebook.typeset.language import reader, reading

JOURNAL = ".quakebook-batch.jsonl"
_SUFFIXES = (".yaml", ".yml", ".xlsx", ".xlsm")
_OUTPUTS = ("summary.csv", "summary.xlsx", "summary.svg")
Progress = Callable[[int, int], None]


def building_files(folder: Path) -> Iterator[str]:
    """Without hidden files, Excel's lock files, catalogues, and what earlier reports and batches have written."""
    for place, folders, names in os.walk(folder):
        written = {report_folder.MANIFEST: ("input", "results.xlsx"), JOURNAL: ("reports", *_OUTPUTS)}
        skipped = {name for mark, own in written.items() if mark in names for name in own}
        folders[:] = sorted(name for name in folders if not name.startswith(".") and name not in skipped)
        for name in sorted(set(names) - skipped - {"catalogue.yaml"}):
            if name.lower().endswith(_SUFFIXES) and not name.startswith((".", "~$")):
                yield (Path(place) / name).relative_to(folder).as_posix()


def run_batch(
    folder: Path,
    out: Path,
    formats: Sequence[str],
    jobs: int | None,
    scheduler: str | None,
    progress: Progress,
    changes: Changes,
) -> list[Row]:
    if not folder.is_dir():
        raise FolderError(msg("{folder} is not a folder.", folder=str(folder)))
    if not (files := list(building_files(folder))):
        raise FolderError(msg("{folder} holds no building file ({suffixes}).", folder=str(folder), suffixes=_SUFFIXES))
    if not (out / JOURNAL).exists() and (foreign := [name for name in _OUTPUTS if (out / name).exists()]):
        raise FolderError(
            msg(
                "{path} is not from a batch, and would be overwritten. Choose another --out.",
                path=str(out / foreign[0]),
            )
        )
    try:
        records = _records(
            folder, changes, files, out, lambda left: assessed(folder, changes, left, jobs, scheduler), progress
        )
        for done, record in enumerate(records if formats else (), start=1):
            _report(folder, record, out, formats)
            progress(done, len(records))
        rows = ranked([row for record in records for row in record["rows"]])
        workbook = openpyxl.Workbook(write_only=True)
        add_sheet(workbook, "summary", list(COLUMNS), ([row.get(key) for key in COLUMNS] for row in rows))
        for name, content in zip(_OUTPUTS, (summary_csv(rows), as_bytes(workbook), summary_chart(rows)), strict=True):
            (out / ".partial").write_bytes(content)
            (out / ".partial").replace(out / name)
    except OSError as error:
        raise unwritable(out, error) from error
    return rows


def _records(
    folder: Path,
    changes: Changes,
    files: list[str],
    out: Path,
    work: Callable[[list[str]], Iterator[list[Record]]],
    progress: Progress,
) -> list[Record]:
    out.mkdir(parents=True, exist_ok=True)
    wanted = set(files)
    records = {each["file"]: each for each in still_valid(out / JOURNAL, folder, changes) if each["file"] in wanted}
    (out / ".partial").write_text("".join(json.dumps(each) + "\n" for each in records.values()), encoding="utf-8")
    (out / ".partial").replace(out / JOURNAL)
    progress(len(records), len(files))
    with (out / JOURNAL).open("a", encoding="utf-8") as journal:
        for ready in work([file for file in files if file not in records]):
            journal.writelines(json.dumps(each) + "\n" for each in ready)
            journal.flush()
            records |= {each["file"]: each for each in ready}
            progress(len(records), len(files))
    # A catalogue or a table that a building names is no building itself.
    parts = {os.path.normpath(path) for each in records.values() for path in each["read"]}
    return [
        records[file]
        for file in files
        if records[file]["read"] or os.path.normpath((folder / file).absolute()) not in parts
    ]


def _report(folder: Path, record: Record, out: Path, formats: Sequence[str]) -> None:
    """A report that is already there for this input is left alone; one that breaks is noted in its rows."""
    from quakebook.report.make import make_report

    target, language = out / "reports" / record["file"], reader().language
    stamp = hashlib.sha256(
        json.dumps([record["read"], record["version"], record["changes"], language]).encode()
    ).hexdigest()
    done = (target / ".batch").is_file() and (target / ".batch").read_text(encoding="utf-8") == stamp
    if not record["read"] or (done and all((target / f"report.{suffix}").is_file() for suffix in formats)):
        return
    try:
        building = load(folder / record["file"], record["changes"])
        with reading(reader_of(building, language)):
            make_report(assess(building), Workbook(), target, formats)
        (target / ".batch").write_text(stamp, encoding="utf-8")
    except (InputError, ReportError, FolderError) as error:
        for row in record["rows"]:
            row["error"] = f"No report: {error}"
