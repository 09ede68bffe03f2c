"""Run the notebooks and store their text outputs, which nbval then holds them to. Read the diff before committing."""

from pathlib import Path

import nbformat

from quakebook.report.execution import execute_all
from quakebook.report.workbook import fresh_copy, read_notebook
from quakebook.resources import NOTEBOOKS


def store(names: list[str]) -> None:
    sources = {name: fresh_copy(read_notebook(NOTEBOOKS / name), "en") for name in names}
    for name, executed in execute_all(sources, NOTEBOOKS, lambda _: {}, print).items():
        outputs = {cell["id"]: cell.get("outputs", []) for cell in executed["cells"]}
        code_cells = [cell for cell in sources[name]["cells"] if cell["cell_type"] == "code"]
        for count, cell in enumerate(code_cells, start=1):
            texts = [output["data"]["text/plain"] for output in outputs.get(cell["id"], []) if "data" in output]
            cell["outputs"] = [nbformat.v4.new_output("display_data", {"text/plain": text}) for text in texts]
            cell["execution_count"] = count
        nbformat.write(nbformat.from_dict(sources[name]), NOTEBOOKS / name)


if __name__ == "__main__":
    paths: list[Path] = [
        *NOTEBOOKS.glob("[0-9]*.ipynb"),
        *NOTEBOOKS.glob("submission/*.ipynb"),
        *NOTEBOOKS.glob("members/*.ipynb"),
        *NOTEBOOKS.glob("further/*.ipynb"),
        NOTEBOOKS / "study.ipynb",
    ]
    store(sorted(path.relative_to(NOTEBOOKS).as_posix() for path in paths))
