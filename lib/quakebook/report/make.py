"""The whole run: copy the input, execute the notebooks, export, and publish."""

import json
import os
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from quakebook.analysis.assessment import Assessment
from quakebook.building.model import Document
from quakebook.display.handover import hand_over
from quakebook.display.spreadsheet import results_xlsx
from quakebook.report import folder
from quakebook.report.assembly import assemble
from quakebook.report.document import Report
from quakebook.report.execution import execute_all
from quakebook.report.html_report import html_report
from quakebook.report.workbook import (
    Notebook,
    Workbook,
    follows_submission,
    fresh_copy,
    reads_the_report,
    require_changes,
    tags_left_out,
    takes,
    write_notebook,
)
from quakebook.typeset.language import reader
from quakebook.typeset.text import plain
from quakebook.version import __version__


def results_json(assessment: Assessment) -> str:
    return json.dumps(assessment.to_dict(), indent=1, ensure_ascii=False, allow_nan=False) + "\n"


def make_report(
    assessment: Assessment,
    workbook: Workbook,
    out: Path,
    formats: Sequence[str],
    *,
    show_code: bool = False,
    progress: Callable[[int, int, str], None] = lambda *_: None,
) -> list[Path]:
    """Write the report in the current reader's language. Returns the earlier files that were set aside."""
    building, language = assessment.building, reader().language
    chapters = {name: fresh_copy(notebook, language) for name, notebook in workbook.chapters(building).items()}
    require_changes(chapters if building.changes else {})
    inputs = _input_copies(building.document)
    folder.refuse_foreign_files(out, [*inputs, *(f"notebooks/{name}" for name in chapters)])
    done = iter(range(1, len(chapters) + len(formats) + 1))

    def step(name: str) -> None:
        progress(next(done), len(chapters) + len(formats), name)

    with folder.staging(out) as aside:
        # The notebooks read the copy, so that an edit during the run cannot make the chapters disagree.
        copy = (aside / next(iter(inputs))).resolve()

        def parameters(name: str) -> dict[str, object]:
            given = {"building_file": copy.as_posix(), "language": language}
            optional = {"changes": dict(building.changes), "variant": building.submitted}
            # A notebook of the user's own may mean something else by "variant".
            asks = {"changes": takes(chapters[name], "changes"), "variant": follows_submission(chapters[name])}
            return given | {key: value for key, value in optional.items() if asks[key]}

        def published(name: str) -> Path:
            return (aside.resolve() / "notebooks" / name).parent

        def folder_of(name: str) -> Path:
            return workbook.folder_of(name) or published(name)

        def place_of_run(name: str) -> Path:
            in_report = reads_the_report(chapters[name], folder_of(name))
            return published(name) if in_report else folder_of(name)

        for name, content in inputs.items():
            (aside / name).parent.mkdir(parents=True, exist_ok=True)
            (aside / name).write_bytes(content)
        (aside / "results.json").write_text(results_json(assessment), encoding="utf-8", newline="\n")
        (aside / "results.xlsx").write_bytes(results_xlsx(assessment))
        # All is computed by now, and no notebook need do it again.
        executed = execute_all(chapters, place_of_run, parameters, step, partial(hand_over, assessment, copy))
        for name, notebook in executed.items():
            # So that it can be run again where it is published.
            executed[name] = _with_path(notebook, copy, "../" * (1 + name.count("/")) + next(iter(inputs)))
            write_notebook(executed[name], aside / "notebooks" / name)
        title = plain(building.file.header.project.title or building.name)
        footer = f"quakebook {__version__} · SHA-256 {building.document.sha256[:12]}"
        report = assemble(executed, folder_of, title, footer, show_code=show_code, left_out=tags_left_out(building))
        for suffix in formats:
            (aside / f"report.{suffix}").write_bytes(_export(report, suffix))
            step(f"report.{suffix}")
        return folder.publish(aside, out)


def _with_path(notebook: Notebook, old: Path, new: str) -> Notebook:
    text = json.dumps(notebook)
    # Papermill writes the parameter as a literal of ASCII, and a cell may print it as it is.
    for spelling in (old.as_posix().encode("unicode_escape").decode(), old.as_posix()):
        text = text.replace(json.dumps(spelling)[1:-1], json.dumps(new)[1:-1])
    return dict(json.loads(text))


def _input_copies(document: Document) -> dict[str, bytes]:
    """Every file that was read, in the same places relative to each other."""
    paths = [Path(os.path.abspath(path)) for path in document.files]  # noqa: PTH100 - links must stay unresolved
    root = Path(os.path.commonpath([path.parent for path in paths]))
    return {
        f"input/{path.relative_to(root).as_posix()}": content
        for path, content in zip(paths, document.files.values(), strict=True)
    }


def _export(report: Report, suffix: str) -> bytes:
    if suffix == "pdf":
        from quakebook.report.pdf_report import pdf_report

        return pdf_report(report)
    if suffix == "docx":
        from quakebook.report.docx_report import docx_report

        return docx_report(report)
    return html_report(report)
