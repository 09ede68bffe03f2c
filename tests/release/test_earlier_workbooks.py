"""Workbooks with a sheet for each table and keys as their heads, written by earlier commits as git has them."""

import io
import os
import subprocess
import sys
import tarfile

import pytest

import quakebook
from buildings import ROOT


@pytest.mark.parametrize(("commit", "name"), [("3755413", "gruenderzeit"), ("7a89c7d", "corner-house")])
def test_it_loads_like_its_example(tmp_path, commit, name):
    archive = subprocess.run(["git", "-C", ROOT, "archive", commit, "lib", "data", "notebooks"], capture_output=True)
    if archive.returncode:
        pytest.skip(f"needs the commit {commit}, which this copy does not have")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(tmp_path, filter="data")
    command = [sys.executable, "-m", "quakebook", "new", tmp_path / "new", "--example", name, "--excel", "--lang", "de"]
    subprocess.run(command, env=os.environ | {"PYTHONPATH": str(tmp_path / "lib")}, check=True)
    read = quakebook.load(tmp_path / "new" / "building.xlsx").file
    meant = quakebook.load(tmp_path / "data" / "examples" / f"{name}.yaml").file
    assert (read.header, read.variants) == (meant.header, meant.variants)
    assert "Übersetzungen" in read.document.sheets.values()  # Only the earlier layout has it.
    assert read.document.remarks + read.document.doubts == ()
