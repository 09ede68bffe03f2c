import re

import pytest

from quakebook.interactive.lessons.exercises import EXERCISES
from quakebook.interactive.lessons.views import WIDGETS
from quakebook.report.workbook import fresh_copy, read_notebook, tags, with_defaults
from quakebook.resources import NOTEBOOKS
from quakebook.typeset.language import Reader, reading

FOLDER = NOTEBOOKS / "lessons"
NAMES = sorted(path.name for path in FOLDER.glob("*.ipynb"))


def source(notebook, kind):
    return "\n".join(cell["source"] for cell in notebook["cells"] if cell["cell_type"] == kind)


def checked(notebook):
    return re.findall(r'lessons\.check\("(.*?)"', source(notebook, "code"))


@pytest.fixture
def run(monkeypatch):
    """Run a notebook's code in this process, and return the lines that it shows."""

    def lines(notebook):
        shown = []
        monkeypatch.setattr("IPython.display.display", lambda block: shown.append(block.text()))
        with reading(Reader()):
            exec(source(notebook, "code"), {})
        return shown

    return lines


@pytest.mark.parametrize("folder", [FOLDER, FOLDER / "solutions"], ids=["lessons", "solutions"])
def test_every_exercise_appears_once(folder):
    assert [exercise for name in NAMES for exercise in checked(read_notebook(folder / name))] == list(EXERCISES)


def test_every_widget_is_in_a_tagged_cell():
    cells = [cell for name in NAMES for cell in read_notebook(FOLDER / name)["cells"] if "widget" in tags(cell)]
    assert re.findall(r'lessons\.widget\("(.*?)"', source({"cells": cells}, "code")) == list(WIDGETS)


@pytest.mark.parametrize("name", NAMES)
def test_the_solutions_are_right_without_the_librarys_formulas(name, run):
    notebook = read_notebook(FOLDER / "solutions" / name)
    assert [line.partition(":")[0] for line in run(notebook)] == ["✓ Right"] * len(checked(notebook))
    imports = set(re.findall(r"(?m)^.*\bimport\b.*$", source(notebook, "code")))
    assert imports <= {"from math import pi", "from quakebook.interactive import lessons"}


@pytest.mark.parametrize("name", NAMES)
def test_a_lesson_is_shipped_unanswered(name, run):
    notebook = read_notebook(FOLDER / name)
    assert sum(line.startswith("Not answered") for line in run(notebook)) == len(checked(notebook))
    assert not any(cell.get("outputs") for cell in notebook["cells"])


@pytest.mark.parametrize(("language", "sign"), [("en", "."), ("de", ",")])
@pytest.mark.parametrize("name", NAMES)
def test_the_worked_example_prints_the_numbers_of_its_prose(name, language, sign, run):
    notebook = with_defaults(fresh_copy(read_notebook(FOLDER / name), language), language=language)
    printed = re.findall(r"(?<=[=→] )\d+(?:[.,]\d+)?", " ".join(run(notebook)))
    prose = re.findall(r"\d+(?:\.\d+)?", source(read_notebook(FOLDER / name), "markdown"))
    assert len(printed) >= 3
    assert set(printed) <= {number.replace(".", sign) for number in prose}
