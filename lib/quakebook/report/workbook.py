"""The notebooks of a report: the user's copy or the shipped ones, in the reader's language."""

import json
import re
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from quakebook.messages import Message, msg
from quakebook.report.errors import FolderError, ReportError
from quakebook.resources import NOTEBOOKS
from quakebook.structure.building import Building
from quakebook.typeset.language import LANGUAGES, catalogue

Notebook = dict[str, Any]
SUMMARY = "08_summary.ipynb"
BUILDING_FILES = ("building.yaml", "building.xlsx")
KERNEL_COMMAND = [sys.executable, "-Xfrozen_modules=off", "-m", "ipykernel_launcher", "-f", "{connection_file}"]
_CHAPTER = re.compile(r"\d\d_(?!.*-Copy\d).*\.ipynb")
_FOLDERS = ("submission", "members", "further")
# Where a notebook sorts among the numbered ones; the other further ones come after them all.
_PLACES = {
    "submission/": "",
    "further/1": "05~",
    "further/2": "05~",
    "members/5": "06~",
    "members/": "07~",
    SUMMARY: "~",
}


@dataclass(frozen=True)
class Workbook:
    """``own`` is the notebooks folder of a copy; a chapter that it lacks is the shipped one."""

    own: Path | None = None

    @property
    def language(self) -> str:
        return language_of(read_notebook(self.own / SUMMARY)) if self.own and (self.own / SUMMARY).is_file() else "en"

    @property
    def building_files(self) -> list[Path]:
        return [path for name in BUILDING_FILES if self.own and (path := self.own.parent / name).is_file()]

    def path_of(self, name: str) -> Path:
        return self.own / name if self.own and (self.own / name).is_file() else NOTEBOOKS / name

    def folder_of(self, name: str) -> Path | None:
        """Where a notebook of the user's has its files."""
        return (self.own / name).parent.resolve() if self.own and (self.own / name).is_file() else None

    def chapters(self, building: Building) -> dict[str, Notebook]:
        """Those that the file has input for, in the order of the report."""
        folders = [NOTEBOOKS, *([self.own] if self.own else [])]
        numbered = {path.name for folder in folders for path in folder.glob("*.ipynb") if _CHAPTER.fullmatch(path.name)}
        others = (f"{folder}/{path.name}" for folder in _FOLDERS for path in (NOTEBOOKS / folder).glob("*.ipynb"))
        notebooks = {name: read_notebook(self.path_of(name)) for name in sorted((*numbered, *others), key=_rank)}
        return {name: notebook for name, notebook in notebooks.items() if _has_input(notebook, building)}


def _rank(name: str) -> tuple[str, str]:
    return next((place for start, place in _PLACES.items() if name.startswith(start)), name), name


def _has_input(notebook: Notebook, building: Building) -> bool:
    """A further notebook lists in its metadata the keys of which it needs one."""
    needs = notebook["metadata"].get("quakebook", {}).get("needs")
    variants = [building.submitted] if follows_submission(notebook) else building.variants
    return needs is None or any(building.file.states(key, variants) for key in needs)


def find_workbook(folder: Path) -> Workbook:
    """The copy made by ``quakebook new`` if the folder is one, or is its notebooks folder."""
    for own in (folder / "notebooks", folder):
        chapters = [
            path for path in own.glob("*.ipynb") if (NOTEBOOKS / path.name).is_file() and _CHAPTER.fullmatch(path.name)
        ]
        # The executed notebooks of an earlier report are results, not a workbook.
        marks = [read_notebook(path)["metadata"].get("quakebook", {}) for path in chapters]
        if any(mark and not mark.get("executed") for mark in marks):
            return Workbook(own)
    return Workbook()


def read_notebook(path: Path) -> Notebook:
    try:
        notebook: Notebook = json.loads(path.read_text(encoding="utf-8"))
        for cell in notebook["cells"]:
            cell["source"] = "".join(cell["source"])
        notebook.setdefault("metadata", {})
    except (OSError, ValueError, KeyError, TypeError) as error:
        raise ReportError(f"{path} is not a notebook that can be read: {error}") from error
    return notebook


def write_notebook(notebook: Notebook, path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(notebook, indent=1, ensure_ascii=False) + "\n", encoding="utf-8")


def tags(cell: dict[str, Any]) -> list[str]:
    return list(cell.get("metadata", {}).get("tags", []))


def numbered_cells(notebook: Notebook) -> list[dict[str, Any]]:
    """Each with its number in the user's file, since a run adds and drops cells."""
    return [
        {**cell, "metadata": {**cell.get("metadata", {}), "quakebook": {"number": number}}}
        for number, cell in enumerate(notebook["cells"], start=1)
    ]


def place_of(name: str, cell: dict[str, Any]) -> Message:
    number = cell["metadata"].get("quakebook", {}).get("number", 0)
    start = cell["source"].strip().partition("\n")[0]
    start = start if len(start) <= 40 else f"{start[:39]}…"
    return msg('{notebook}, cell {number} ("{start}")', notebook=name, number=number, start=start)


def takes(notebook: Notebook, parameter: str) -> bool:
    return any(
        "parameters" in tags(cell) and re.search(rf"(?m)^{parameter}\b", cell["source"]) for cell in notebook["cells"]
    )


def follows_submission(notebook: Notebook) -> bool:
    """Whether it leaves the choice of its variant to the report."""
    passes_it_on = any(re.search(r"open_assessment\(.*variant=variant", cell["source"]) for cell in notebook["cells"])
    return passes_it_on and takes(notebook, "variant")


def tags_left_out(building: Building) -> set[str]:
    """A cell tagged "unless-frame" is not printed where the frame gives the verdict, and so on."""
    variant = building.variants[building.submitted]
    models = {"equivalent_frame": "frame", "given_curves": "given-curves"}
    model = models.get(variant.model, "torsion" if variant.checks_torsion else "hand-method")
    return {f"unless-{model}", "unless-drawn" if variant.drawn else "unless-listed"}


def reads_the_report(notebook: Notebook, folder: Path) -> bool:
    """Whether it names a file that only the report has, and not its own folder."""
    code = "\n".join(cell["source"] for cell in notebook["cells"] if cell["cell_type"] == "code")
    return any(not (folder / path).exists() for path in re.findall(r"\.\./(?:results\.(?:json|xlsx)|input/)", code))


def require_changes(notebooks: dict[str, Notebook]) -> None:
    for name, notebook in notebooks.items():
        if takes(notebook, "building_file") and not takes(notebook, "changes"):
            raise FolderError(
                f"{name} has no parameter `changes`, so it would show the unchanged house. "
                "Replace it by the one from `quakebook new`, or make the change in the file."
            )


def language_of(notebook: Notebook) -> str:
    language = notebook["metadata"].get("quakebook", {}).get("language")
    return str(language) if language in LANGUAGES else "en"


def paragraphs(source: str) -> list[str]:
    """The units in which a notebook's prose is translated."""
    return [part.strip() for part in re.split(r"\n\s*\n", source) if part.strip()]


def comments(source: str) -> list[str]:
    return re.findall(r"(?m)(?:^|  )# (.+)$", source)


def fresh_copy(notebook: Notebook, language: str) -> Notebook:
    """Without outputs, and translated. What the user has written or changed stays as it is."""
    english = {translated: source for source, translated in catalogue(language_of(notebook)).items()}

    def translated(text: str) -> str:
        source = english.get(text, text)
        return catalogue(language).get(source, source)

    cells = []
    for cell in notebook["cells"]:
        source = cell["source"]
        extra: dict[str, Any] = {"outputs": [], "execution_count": None} if cell["cell_type"] == "code" else {}
        if language != language_of(notebook) and cell["cell_type"] == "markdown":
            # The gaps stay as they are, since an indent has a meaning.
            source = "".join(map(translated, re.split(r"(^\s+|\s*\n\s*\n\s*|\s+$)", source)))
        elif language != language_of(notebook):
            for comment in comments(source):
                source = source.replace(f"# {comment}", f"# {translated(comment)}")
        cells.append({**cell, "source": source, **extra})
    mark = {**notebook["metadata"].get("quakebook", {}), "language": language}
    return {**notebook, "cells": cells, "metadata": {**notebook["metadata"], "quakebook": mark}}


def with_defaults(notebook: Notebook, **values: object) -> Notebook:
    """Change literals in the parameters cell."""
    cells = [dict(cell) for cell in notebook["cells"]]
    for cell in cells:
        for name, value in values.items() if "parameters" in tags(cell) else ():
            literal = (json.dumps(value, ensure_ascii=False) if isinstance(value, str) else repr(value)).replace(
                "\\", "\\\\"
            )
            cell["source"] = re.sub(rf'(?m)^{name} = ("[^"]*"|{{}})', f"{name} = {literal}", cell["source"])
    return {**notebook, "cells": cells}
