"""Bring the German catalogue in line with the library and the notebooks, and list what is untranslated."""

import ast
import sys
from collections.abc import Iterator
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.pofile import write_po

from quakebook.glossary import ROWS
from quakebook.report.workbook import comments, paragraphs, read_notebook
from quakebook.typeset.language import LOCALE, catalogue

ROOT = Path(__file__).resolve().parents[1]


def templates_in(source: str) -> Iterator[str]:
    calls = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call)]
    for call in sorted(calls, key=lambda call: call.lineno):
        if isinstance(call.func, ast.Name) and call.func.id in ("msg", "warning"):
            yield ast.literal_eval(call.args[call.func.id == "warning"])


def all_messages() -> dict[str, str]:
    """Each English text, with the first file that has it."""
    found = {row[part]: "data/glossary.csv" for row in ROWS for part in ("name", "help") if row[part]}
    for path in sorted((ROOT / "lib").rglob("*.py")):
        for template in templates_in(path.read_text(encoding="utf-8")):
            found.setdefault(template, path.relative_to(ROOT).as_posix())
    for path in sorted((ROOT / "notebooks").rglob("*.ipynb")):
        for cell in read_notebook(path)["cells"] if ".ipynb_checkpoints" not in path.parts else ():
            source = cell["source"]
            for text in paragraphs(source) if cell["cell_type"] == "markdown" else comments(source):
                found.setdefault(text, path.relative_to(ROOT).as_posix())
    return found


def write_catalogue(known: dict[str, str]) -> list[str]:
    """Returns the texts that have no translation."""
    updated = Catalog(locale="de_AT", fuzzy=False)
    for text, place in all_messages().items():
        updated.add(text, known.get(text, ""), locations=[(place, None)]).flags.clear()
    with (LOCALE / "de.po").open("wb") as file:
        file.write(b'msgid ""\nmsgstr ""\n"Language: de_AT\\n"\n"Content-Type: text/plain; charset=utf-8\\n"\n\n')
        write_po(file, updated, width=120, omit_header=True)
    return [str(entry.id) for entry in updated if entry.id and not entry.string]


if __name__ == "__main__":
    missing = write_catalogue(catalogue("de"))
    print(*missing, f"{len(missing)} untranslated", sep="\n")
    sys.exit(bool(missing))
