"""What a notebook needs around its calculation: the building, the language, and a way to show blocks."""

import ast
from collections.abc import Iterable
from pathlib import Path

from quakebook.building.problems import InputError, hint
from quakebook.building.saving import save_as_new_file
from quakebook.display.blocks import Block
from quakebook.display.language import Reader, reader_of, set_reader
from quakebook.display.text import problem_line
from quakebook.resources import DEFAULT_EXAMPLE, examples
from quakebook.structure.building import Building, load, with_variant


class NotebookInputError(Exception):
    """Bad input, which IPython shows as its message and without a traceback."""

    def _render_traceback_(self) -> list[str]:
        return str(self).splitlines()


def open_building(building_file: str, language: str, example: str = DEFAULT_EXAMPLE) -> Building:
    """Load the file, or the example for "", and show everything from here on in that language."""
    _refuse_unknown_parameters()
    set_reader(Reader(language))
    try:
        building = load(building_file or examples()[example])
    except InputError as error:
        raise NotebookInputError("\n".join(problem_line(problem) for problem in error.problems)) from None
    set_reader(reader_of(building, language))
    return building


def show(*groups: Iterable[Block]) -> None:
    from IPython.display import display

    for group in groups:
        for block in group:
            display(block)


def _refuse_unknown_parameters() -> None:
    """Papermill only warns of a misspelt parameter, and the notebook would then assess the default building."""
    from IPython.core.getipython import get_ipython

    shell = get_ipython()
    cells: list[str] = shell.user_ns.get("In", []) if shell else []
    for index, cell in enumerate(cells):
        if cell.startswith("# Parameters\n") and index > 1:
            known = _assigned(cells[index - 1])
            for name in _assigned(cell):
                if name not in known:
                    raise NotebookInputError(f'Unknown parameter "{name}". {hint(name, known)}')


def _assigned(source: str) -> list[str]:
    nodes = ast.walk(ast.parse(source))
    return [node.id for node in nodes if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)]


def save_variant(building: Building, name: str, changes: dict[str, object], folder: str = ".") -> Path:
    """Write the building with one more variant as a new file. No file is overwritten."""
    return save_as_new_file(with_variant(building, name, changes, name).file, Path(folder), name)
