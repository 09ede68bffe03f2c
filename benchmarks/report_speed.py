"""The default HTML report against eight empty notebooks run one after another, and the time of `assess`."""

import logging
import os
import sys
import tempfile
from pathlib import Path

import nbformat
import papermill
from timing import QUAKEBOOK, print_machine, run, side_by_side, verdict

from quakebook.resources import DEFAULT_EXAMPLE, examples

IMPORTS = "import numpy, pandas, scipy, matplotlib.pyplot"


def main() -> None:
    print_machine()
    logging.disable(logging.WARNING)
    os.environ["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    with tempfile.TemporaryDirectory() as folder:
        empty = Path(folder, "empty.ipynb")
        nbformat.write(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(IMPORTS)]), empty)

        def empty_notebooks() -> None:
            for _ in range(8):
                papermill.execute_notebook(empty, None, kernel_name="python3", language="python", progress_bar=False)

        house = str(examples()[DEFAULT_EXAMPLE])
        baseline, report, assess = side_by_side(
            {
                "8 empty notebooks, papermill already imported": empty_notebooks,
                "quakebook report": lambda: run([*QUAKEBOOK, "report", house, "--out", f"{folder}/report"]),
                "quakebook assess": lambda: run([*QUAKEBOOK, "assess", house]),
            }
        ).values()
    verdict(f"report / empty notebooks = {report / baseline:.2f}, at most 0.5", report <= 0.5 * baseline)
    verdict("assess in about a second", assess < 1.2)


if __name__ == "__main__":
    main()
