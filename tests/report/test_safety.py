"""A run that breaks or is interrupted loses nothing."""

import json
import signal
import subprocess
import sys
import time
from functools import partial

import psutil
import pytest

from quakebook.commands.new import new_workbook
from quakebook.report import folder
from quakebook.report.errors import FolderError
from quakebook.report.workbook import read_notebook, write_notebook
from running import COMMAND, quakebook_in


def snapshot(path):
    return {each.relative_to(path).as_posix(): each.read_bytes() for each in path.rglob("*") if each.is_file()}


def publish(out, **files):
    with folder.staging(out) as aside:
        for name, text in files.items():
            (aside / name.replace("_", ".")).write_text(text)
        return folder.publish(aside, out)


@pytest.fixture
def workbook(tmp_path):
    """A copy of the workbook with an earlier report, and a way to make its summary begin with other code."""
    new_workbook(tmp_path, "block-1960s", "en")
    publish(tmp_path / "report", report_html="earlier", results_json="{}")

    def begin_with(code):
        path = tmp_path / "notebooks" / "08_summary.ipynb"
        notebook = read_notebook(path)
        notebook["cells"][2]["source"] = f"{code}\n{notebook['cells'][2]['source']}"
        write_notebook(notebook, path)
        return snapshot(tmp_path / "report")

    return begin_with


def test_a_broken_notebook_is_named_and_the_earlier_report_stays(tmp_path, workbook):
    before = workbook("raise RuntimeError('my own slip')")
    message = quakebook_in(tmp_path, "report", code=3).stderr
    assert "08_summary.ipynb" in message
    assert "my own slip" in message
    assert snapshot(tmp_path / "report") == before


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_leaves_the_earlier_report_and_no_kernel(tmp_path, workbook, number):
    started = tmp_path / "started"
    before = workbook(f"import os, time; open({str(started)!r}, 'w').write(str(os.getpid())); time.sleep(600)")
    heed_interrupts = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)  # A background job starts ignoring them.
    process = subprocess.Popen(
        [*COMMAND, "report"], cwd=tmp_path, stderr=subprocess.DEVNULL, preexec_fn=heed_interrupts
    )
    while not (started.exists() and started.read_text()) and process.poll() is None:
        time.sleep(0.05)
    kernels = psutil.Process(process.pid).children(recursive=True)
    process.send_signal(number)
    assert process.wait(120) == 130
    assert int(started.read_text()) in [each.pid for each in kernels]
    assert not psutil.pid_exists(int(started.read_text()))
    # The process that forks the kernels ends by itself once the command has.
    assert [each for each in psutil.wait_procs(kernels, 5)[1] if each.status() != psutil.STATUS_ZOMBIE] == []
    assert snapshot(tmp_path / "report") == before


def test_the_report_does_not_overwrite_the_users_notebooks(tmp_path, workbook):
    before = snapshot(tmp_path)
    assert "not from an earlier report" in quakebook_in(tmp_path, "report", "--out", ".", code=2).stderr
    assert snapshot(tmp_path) == before


def test_an_edited_or_stale_file_is_set_aside_and_other_files_stay(tmp_path):
    publish(tmp_path, report_html="1", report_docx="1", report_pdf="1", results_json="1")
    (tmp_path / "report.docx").write_text("edited")
    (tmp_path / "letter.txt").write_text("mine")
    publish(tmp_path, report_html="2", report_docx="2", results_json="2")
    assert {name: text for name, text in snapshot(tmp_path).items() if name != folder.MANIFEST} == {
        "report.html": b"2",
        "report.docx": b"2",
        "results.json": b"2",
        "report.earlier-1.docx": b"edited",
        "report.earlier-1.pdf": b"1",
        "letter.txt": b"mine",
    }


def test_another_format_of_the_same_results_stays_in_place(tmp_path):
    publish(tmp_path, report_pdf="1", results_json="1")
    assert publish(tmp_path, report_html="1", results_json="1") == []
    assert (tmp_path / "report.pdf").exists()


def test_a_file_that_cannot_be_replaced_undoes_the_rest(tmp_path):
    publish(tmp_path, report_html="1", results_json="1")
    (tmp_path / "report.pdf").mkdir()
    before = snapshot(tmp_path)
    with pytest.raises(FolderError, match="cannot be replaced"):
        publish(tmp_path, report_html="2", report_pdf="2", results_json="2")
    assert snapshot(tmp_path) == before


def test_a_misspelt_papermill_parameter_is_refused(tmp_path):
    from quakebook.report.errors import ReportError
    from quakebook.report.execution import execute_all
    from quakebook.resources import NOTEBOOKS

    notebooks = {"masses.ipynb": read_notebook(NOTEBOOKS / "01_masses.ipynb")}
    with pytest.raises(ReportError, match=r'Unknown parameter "building_fiel"\. Did you mean "building_file"'):
        execute_all(notebooks, tmp_path, lambda _: {"building_fiel": "mine.yaml"}, json.dumps)


def test_a_killed_runs_staging_folder_is_cleared_and_a_living_ones_is_not(tmp_path):
    script = (
        "import pathlib, sys; from quakebook.report.folder import staging\n"
        "with staging(pathlib.Path(sys.argv[1])) as aside:\n"
        "    (aside / 'half').write_text('done'); print(aside.name, flush=True); input()"
    )
    with subprocess.Popen([sys.executable, "-c", script, tmp_path], stdin=-1, stdout=-1, text=True) as other:
        half = tmp_path / other.stdout.readline().strip() / "half"
        publish(tmp_path, results_json="1")
        assert half.read_text() == "done"
        other.kill()
    assert half.exists()
    (tmp_path / ".quakebook-unfinished-without_lock").mkdir()
    publish(tmp_path, results_json="2")
    assert {path.name for path in tmp_path.iterdir()} == {folder.MANIFEST, "results.json"}
