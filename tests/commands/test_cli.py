import json
import re
import subprocess
import sys

import pytest
from click.testing import CliRunner

import quakebook
from buildings import cottage, write
from quakebook.commands.cli import main
from quakebook.commands.new import new_workbook
from quakebook.resources import examples


def run(*arguments):
    return CliRunner().invoke(main, [str(argument) for argument in arguments], catch_exceptions=False)


def test_json_is_all_that_is_printed_and_equals_the_python_result():
    path = examples()["block-1960s"]
    result = run("assess", path, "--json")
    assert (result.exit_code, result.stderr) == (0, "")
    assert json.loads(result.stdout) == quakebook.assess(quakebook.load(path)).to_dict()


@pytest.mark.parametrize(("change", "code"), [({}, 0), ({"imposed_kN_m2": 30}, 1)])
def test_strict_exits_1_only_on_a_failure(tmp_path, change, code):
    data = cottage()
    data["slabs"][0] |= change
    assert run("assess", write(tmp_path, data), "--strict").exit_code == code
    assert run("assess", write(tmp_path, data)).exit_code == 0


@pytest.mark.parametrize("command", ["assess", "report"])
def test_bad_input_exits_2_and_writes_nothing(tmp_path, monkeypatch, command):
    monkeypatch.chdir(tmp_path)
    result = run(command, write(tmp_path, {**cottage(), "diaphragm": "stiff"}))
    assert (result.exit_code, result.stdout) == (2, "")
    assert "building.yaml:8: diaphragm" in result.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["building.yaml"]


def test_an_unknown_format_is_bad_input():
    result = run("report", "--format", "html,doc")
    assert result.exit_code == 2
    assert 'Did you mean "docx"' in result.stderr


def test_assess_imports_nothing_heavy():
    script = (
        "import sys; from quakebook.cli import main; main(['assess', sys.argv[1]], standalone_mode=False); "
        "print(sorted({'matplotlib', 'pandas', 'scipy', 'papermill', 'IPython', 'openpyxl'} & set(sys.modules)))"
    )
    output = subprocess.check_output([sys.executable, "-c", script, examples()["gruenderzeit"]], encoding="utf-8")
    assert output.splitlines()[-1] == "[]"


def test_new_gives_german_notebooks_that_point_at_the_example_and_overwrites_nothing(tmp_path):
    assert run("new", tmp_path, "--example", "block-1960s", "--lang", "de").exit_code == 0
    assert quakebook.load(tmp_path / "building.yaml").name == "Wohnbau der 1960er-Jahre"
    text = (tmp_path / "notebooks" / "01_masses.ipynb").read_text(encoding="utf-8")
    assert "# Massen" in text
    assert r"building_file = \"../building.yaml\"" in text
    assert r"language = \"de\"" in text
    (tmp_path / "building.yaml").write_text("mine")
    assert run("new", tmp_path).exit_code == 2
    assert (tmp_path / "building.yaml").read_text() == "mine"


def test_assess_speaks_the_language_of_the_workbook_and_points_to_the_report(tmp_path, monkeypatch):
    run("new", tmp_path, "--example", "owners-questions", "--lang", "de")
    monkeypatch.chdir(tmp_path)
    assert "Im Bericht: " in run("assess", "building.yaml").stdout
    assert "In the report: " in run("assess", "building.yaml", "--lang", "en").stdout


@pytest.mark.parametrize("excel", [False, True])
@pytest.mark.parametrize("name", ["gruenderzeit", "owners-questions", "suburban-house"])
def test_a_template_accepts_nothing(tmp_path, name, excel):
    variants = quakebook.load(new_workbook(tmp_path, name, "en", excel=excel)).variants.values()
    assert [each.accepted + each.verified_elsewhere for each in variants] == [()] * len(variants)


def test_new_speaks_german(tmp_path):
    assert run("new", tmp_path, "--lang", "de").stdout.startswith("Bearbeiten Sie ")
    assert "ist schon vorhanden" in run("new", tmp_path, "--lang", "de").stderr


def test_the_lines_of_a_report_speak_german(tmp_path, monkeypatch):
    def make_report(*_, **__):
        return []

    run("new", tmp_path, "--example", "block-1960s")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("quakebook.report.make.make_report", make_report)
    lines = run("report", "--lang", "de").stderr.splitlines()
    assert lines[0] == "Keine Datei angegeben, daher wird building.yaml verwendet."
    assert lines[-1] == f"Die Notebooks in {tmp_path / 'notebooks'} werden verwendet."


def test_a_batch_speaks_german_and_marks_its_summary_as_utf8_for_excel(tmp_path):
    write(tmp_path, {**cottage(), "name": "Gärtnerhaus"})
    (tmp_path / "broken.yaml").write_text("format: 1")
    said = run("batch", tmp_path, "--out", tmp_path / "out", "--jobs", 1, "--lang", "de").stdout
    assert "1 Fehler" in said
    assert not re.search("Wrote|passed|failed|incomplete|method|checked", said.replace(str(tmp_path), ""))
    summary = (tmp_path / "out" / "summary.csv").read_bytes()
    assert summary.startswith(b"\xef\xbb\xbffile,")
    assert "Gärtnerhaus".encode() in summary
