"""The items that each cell gives to the report, or one error that names every cell that would lose something."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from quakebook.messages import msg
from quakebook.report.content.cells import Item, Markup, shown_by
from quakebook.report.content.markup import Source, macros_of, read_all
from quakebook.report.errors import ReportError
from quakebook.report.workbook import Notebook, place_of, tags
from quakebook.typeset.text import plain

HIDDEN = "notebook-only"


@dataclass
class ShownCell:
    notebook: str
    cell: dict[str, Any]
    items: list[Item] = field(default_factory=list)
    errors: list[ReportError] = field(default_factory=list)


def shown_cells(notebooks: Mapping[str, Notebook], folder_of: Callable[[str], Path]) -> list[ShownCell]:
    cells: list[ShownCell] = []
    waiting: list[tuple[ShownCell, Item, Source]] = []
    for name, notebook in notebooks.items():
        own = [ShownCell(name, cell) for cell in notebook["cells"]]
        markups = [pair for shown in own for pair in _gather(shown)]
        macros = macros_of([markup for _, _, markup in markups])
        waiting += (
            (shown, item, Source(markup, folder_of(name), shown.cell.get("attachments", {}), macros))
            for shown, item, markup in markups
            if HIDDEN not in tags(shown.cell) or shown.cell["cell_type"] == "code"
        )
        cells += own
    for (shown, item, _), read in zip(waiting, read_all([source for _, _, source in waiting]), strict=True):
        if isinstance(read, ReportError):
            shown.errors.append(read)
        else:
            item["blocks"] = read
    if lost := [
        f"{plain(place_of(shown.notebook, shown.cell))}: {error}"
        for shown in cells
        for error in shown.errors
        if HIDDEN not in tags(shown.cell)
    ]:
        raise ReportError("\n".join(lost), plain(msg("A cell with the tag `notebook-only` stays out of the report.")))
    return cells


def _gather(shown: ShownCell) -> list[tuple[ShownCell, Item, Markup]]:
    """Markup gets an item that is empty for now."""
    markups = []
    try:
        for each in shown_by(shown.cell):
            if isinstance(each, Markup):
                shown.items.append({"blocks": []} | ({"kind": "figure", "caption": []} if each.is_figure else {}))
                markups.append((shown, shown.items[-1], each))
            else:
                shown.items.append(each)
    except ReportError as error:
        shown.errors.append(error)
    return markups
