"""The package outside the checkout."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from buildings import ROOT
from quakebook.report.workbook import read_notebook, write_notebook
from running import quakebook_in

PIP = [sys.executable, "-m", "pip", "--quiet"]
OFFLINE = ["--no-deps", "--no-build-isolation", "--no-index"]


def install(source, target):
    subprocess.run([*PIP, "install", *OFFLINE, "--target", target, source], check=True)
    env = {**os.environ, "PYTHONPATH": str(target)}
    script = "from quakebook.resources import NOTEBOOKS; print(NOTEBOOKS)"
    assert str(target) in subprocess.check_output([sys.executable, "-c", script], env=env, text=True)
    return env


def test_from_a_wheel_a_report_uses_the_edited_copy_and_not_the_users_kernel(tmp_path):
    subprocess.run([*PIP, "wheel", *OFFLINE, "--wheel-dir", tmp_path, ROOT], check=True)
    env = install(next(tmp_path.glob("*.whl")), tmp_path / "site")
    stray = tmp_path / "jupyter" / "kernels" / "python3"
    stray.mkdir(parents=True)
    (stray / "kernel.json").write_text('{"argv": ["no-such-python"], "display_name": "x", "language": "python"}')
    env["JUPYTER_PATH"] = str(tmp_path / "jupyter")
    quakebook_in(tmp_path, "new", "mine", "--example", "block-1960s", env=env)
    path = tmp_path / "mine" / "notebooks" / "07_slab.ipynb"
    notebook = read_notebook(path)
    notebook["cells"][0]["source"] += "\n\nThe ribs were opened up in May."
    notebook["cells"][2]["source"] += "\nprint(6 * 7, 'ribs')"
    write_notebook(notebook, path)
    quakebook_in(tmp_path / "mine", "report", "--show-code", env=env)
    page = (tmp_path / "mine" / "report" / "report.html").read_text(encoding="utf-8")
    for words in (
        "1960s block",
        "The ribs were opened up in May.",
        "42 ribs",
        "open_assessment",
        "the file has no walls",
    ):
        assert words in page


@pytest.mark.skipif(not (shutil.which("git") and (ROOT / ".git").exists()), reason="needs a git checkout")
def test_from_a_git_url_the_default_report_has_all_chapters_and_warnings(tmp_path):
    env = install(f"git+{ROOT.as_uri()}", tmp_path / "site")
    quakebook_in(tmp_path, "report", env=env)
    page = (tmp_path / "report" / "report.html").read_text(encoding="utf-8")
    assert "Not checked: the file has no" not in page
    for words in (
        "no longer depends on mass",
        "gains from its added load",
        "still elastic",
        "Second-order",
        "102.8",
        "1.310",
    ):
        assert words in page
    results = quakebook_in(tmp_path, "assess", "report/input/gruenderzeit.yaml", "--json", env=env).stdout
    assert json.loads(results) == json.loads((tmp_path / "report" / "results.json").read_text(encoding="utf-8"))
