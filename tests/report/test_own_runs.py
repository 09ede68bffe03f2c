"""A user's notebook runs as it does in JupyterLab, and to its end."""

import re

import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

import quakebook
from quakebook.commands.new import new_workbook
from quakebook.report.errors import ReportError
from quakebook.report.execution import execute_all
from quakebook.report.workbook import read_notebook, write_notebook
from running import quakebook_in


def run(folder, *sources):
    cells = [new_code_cell("slider", metadata={"tags": ["widget"]}), *map(new_code_cell, sources)]
    return execute_all({"09_roof.ipynb": new_notebook(cells=cells)}, folder, lambda _: {"language": "en"}, str)


@pytest.mark.parametrize(
    ("source", "said"),
    [
        ("import sys; sys.exit()", "ends the notebook early"),
        ("exit()", "ends the notebook early"),
        ("import os; os._exit(0)", "kernel died"),
        ("1 / 0", "ZeroDivisionError"),
    ],
)
def test_a_notebook_that_stops_early_names_the_cell(tmp_path, source, said):
    with pytest.raises(ReportError, match=re.escape(f'09_roof.ipynb, cell 3 ("{source}")')) as raised:
        run(tmp_path, "span = 4", source, "print('the check')")
    assert said in str(raised.value)


def test_an_exit_in_the_very_last_line_loses_nothing(tmp_path):
    cells = run(tmp_path, "import sys; print('all')\nsys.exit(0)", "")["09_roof.ipynb"]["cells"]
    assert [output["text"] for cell in cells for output in cell["outputs"]] == ["all\n"]


def test_files_and_modules_beside_the_notebook_are_found(tmp_path):
    office = tmp_path / "Büro"
    new_workbook(office, "block-1960s", "en")
    (office / "notebooks" / "rafters.csv").write_text("spruce")
    (office / "notebooks" / "my_rules.py").write_text("SPAN = 4.25")
    (office / "snow.txt").write_text("heavy")
    cells = [
        new_markdown_cell("# Roof\n\n![drawn](made.png)"),
        new_code_cell("import my_rules; print(open('rafters.csv').read(), my_rules.SPAN, open('../snow.txt').read())"),
        new_code_cell("import quakebook; print(building_file, quakebook.__file__)"),
        new_code_cell("import matplotlib.pyplot as plt; plt.plot([1, 2]); plt.savefig('made.png')"),
    ]
    write_notebook(new_notebook(cells=cells), office / "notebooks" / "09_roof.ipynb")
    reader = new_code_cell("import json; print(json.load(open('../results.json'))['name'], 'was read')")
    write_notebook(new_notebook(cells=[reader]), office / "notebooks" / "10_results.ipynb")
    quakebook_in(office, "report")
    page = (office / "report" / "report.html").read_text(encoding="utf-8")
    assert "1960s block was read" in page
    assert "spruce 4.25 heavy" in page
    assert f">../input/building.yaml {quakebook.__file__}" in page
    assert page.count("data:image/png") == 2
    assert page.count("<pre>") == 3, "the shipped notebooks print nothing, not even a warning"
    executed = read_notebook(office / "report" / "notebooks" / "09_roof.ipynb")
    assert 'building_file = "../input/building.yaml"' in executed["cells"][0]["source"]
