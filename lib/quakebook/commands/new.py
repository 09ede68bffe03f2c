"""A folder of one's own: the notebooks, an example and the catalogue."""

import json
import shutil
from pathlib import Path
from tempfile import TemporaryDirectory

from quakebook.building.catalogue import SHIPPED
from quakebook.building.writers.json_schema import json_schema
from quakebook.building.writers.start import STARTING_EXAMPLE, starting_text
from quakebook.messages import msg
from quakebook.report.errors import FolderError, unwritable
from quakebook.report.workbook import BUILDING_FILES, fresh_copy, read_notebook, with_defaults, write_notebook
from quakebook.resources import NOTEBOOKS, examples
from quakebook.structure.building import load
from quakebook.typeset.language import Reader, reading
from quakebook.typeset.text import plain

SCHEMA_FILE = "building.schema.json"


def schema_text() -> str:
    return json.dumps(json_schema(), ensure_ascii=False, separators=(",", ":")) + "\n"


def new_workbook(folder: Path, example: str, language: str, *, excel: bool = False, full: bool = False) -> Path:
    """Returns the building file."""
    building_file = folder / BUILDING_FILES[excel]
    taken = [name for name in (*BUILDING_FILES, "notebooks", SHIPPED.name, SCHEMA_FILE) if (folder / name).exists()]
    if taken:
        raise FolderError(msg("{path} already exists. Choose a new folder.", path=str(folder / taken[0])))
    try:
        folder.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(SHIPPED, folder / SHIPPED.name)
        text = examples()[example].read_text(encoding="utf-8")
        text = starting_text(text, language, cautious=example == STARTING_EXAMPLE)
        if excel:
            building_file.write_bytes(_as_workbook(text, language, full=full))
        else:
            building_file.write_text(f"# yaml-language-server: $schema={SCHEMA_FILE}\n{text}", encoding="utf-8")
            (folder / SCHEMA_FILE).write_text(schema_text(), encoding="utf-8")
        _copy_notebooks(building_file, language)
    except OSError as error:
        raise unwritable(folder, error) from error
    return building_file


def _as_workbook(text: str, language: str, *, full: bool) -> bytes:
    from quakebook.building.writers.template import Wording, template_xlsx

    with TemporaryDirectory() as folder, reading(Reader(language)):
        (path := Path(folder) / BUILDING_FILES[0]).write_text(text, encoding="utf-8")
        return template_xlsx(load(path).document, Wording(language, plain), full=full)


def _copy_notebooks(building_file: Path, language: str) -> None:
    for source in NOTEBOOKS.rglob("*.ipynb"):
        name = source.relative_to(NOTEBOOKS)
        if ".ipynb_checkpoints" not in name.parts:
            notebook = fresh_copy(read_notebook(source), language)
            relative = "../" * len(name.parts) + building_file.name
            notebook = with_defaults(notebook, building_file=relative, language=language)
            write_notebook(notebook, building_file.parent / "notebooks" / name)
