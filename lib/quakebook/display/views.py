"""How a table of results is printed."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from pkgutil import iter_modules
from string import Formatter
from typing import TYPE_CHECKING, Any

from quakebook.analysis.rows import Row, Table
from quakebook.display import chapters
from quakebook.display.quantities import column, quantity
from quakebook.display.variants import Results, once, parts_of, variant_name
from quakebook.display.vocabulary import SUM, word, yes_or_no
from quakebook.messages import Message, Phrase
from quakebook.typeset.blocks import STATUS_WORDS, Block, Cell, Verdict, table

if TYPE_CHECKING:
    from pandas import DataFrame

_VIEWS: dict[str, list["View"]] = {}


@dataclass(frozen=True)
class View:
    """Keys are separated by blanks. Without the column ``variant``, each variant gets a table of its own.

    A key with a question mark leaves zeros out, and a text that is the same in all rows. A row that ``governs`` is
    bold, and the caption can name values of the first row.
    """

    source: Table
    caption: Message | None
    columns: str
    # A table for each value of these.
    apart: str = ""
    sums: str = ""
    # Rows that differ in this key alone are printed as one.
    alike: str = ""
    arrange: Callable[[list[Row]], Iterable[Row]] = list

    def __post_init__(self) -> None:
        _VIEWS.setdefault(self.source.name, []).append(self)

    def __call__(self, results: Results) -> list[Block]:
        parts = parts_of(results, self.source.source)
        return self.blocks(list(self.source.of_variants(parts)), len(parts))

    def blocks(self, rows: list[Row], variants: int) -> list[Block]:
        together, groups = "variant" in self.columns.split(), dict[tuple[Any, ...], list[Row]]()
        for row in rows:
            groups.setdefault((None if together else row["variant"], *map(row.get, self.apart.split())), []).append(row)
        shown = [
            (name, block)
            for (name, *_), own in groups.items()
            for block in self._table(list(self.arrange(own)), variants)
        ]
        return [block for _, block in shown] if together else once(shown, variants)

    def _table(self, rows: list[Row], variants: int) -> list[Block]:
        if not rows:
            return []
        keys = [key for key in self.columns.split() if not _is_idle(key, rows) and (key != "variant" or variants > 1)]
        values = [
            {key: row.get(key.rstrip("?")) or None if "?" in key else row.get(key) for key in keys} for row in rows
        ]
        merged = list(_merged(values, rows, self.alike))
        cells = [[cell(key.rstrip("?"), row[key]) for key in keys] for row, _ in merged]
        strong = [index for index, (_, governs) in enumerate(merged) if governs]
        if self.sums and len(rows) > 1:
            sums = {key: sum(row[key] or 0 for row in values) for key in keys if key.rstrip("?") in self.sums.split()}
            cells, strong = [*cells, [SUM, *(sums.get(key) or None for key in keys[1:])]], [-1]
        columns = [column(key.rstrip("?")) for key in keys]
        return table(self.caption and _filled(self.caption, rows[0]), columns, cells, strong)


def _is_idle(key: str, rows: list[Row]) -> bool:
    return "?" in key and quantity(key[:-1]).digits is None and len({row.get(key[:-1]) for row in rows}) == 1


def _merged(values: list[Row], rows: list[Row], alike: str) -> Iterator[tuple[Row, bool]]:
    groups: dict[object, list[int]] = {}
    for index, row in enumerate(values):
        others = tuple(round(each, 9) if isinstance(each, float) else each for key, each in row.items() if key != alike)
        groups.setdefault(others if alike else index, []).append(index)
    for own in groups.values():
        names = (
            {alike: tuple(filter(None, (values[i][alike] for i in own))) or None, "count": len(own)} if alike else {}
        )
        yield values[own[0]] | names, any(rows[i].get("governs") for i in own)


def _filled(caption: Message, row: Row) -> Message:
    names = [name for _, name, _, _ in Formatter().parse(caption.template) if name]
    return Message(caption.template, tuple((name, cell(name, row[name])) for name in names))


def cell(key: str, value: Any) -> Any:
    if isinstance(value, bool):
        return yes_or_no(value)
    if not isinstance(value, str):
        return value
    if key == "variant":
        return variant_name(value)
    if key.endswith("status") and value in STATUS_WORDS:
        return Verdict(value)
    return word(value) if quantity(key).is_choice else value


@cache
def _import_chapters() -> None:
    for module in iter_modules(chapters.__path__):
        import_module(f"{chapters.__name__}.{module.name}")


def frame_blocks(frame: "DataFrame") -> list[Block]:
    """A table of results, or some of its rows, as the report has it. With other columns, it is printed as it is."""
    rows = frame_rows(frame)
    if rows and frame.attrs.get("columns") == tuple(rows[0]):
        if frame.attrs["table"] not in _VIEWS:
            _import_chapters()
        if views := _VIEWS.get(frame.attrs["table"]):
            return [block for view in views for block in view.blocks(rows, frame.attrs["variants"])]
    keys: Sequence[str] = list(rows[0]) if rows else []
    columns = [column(key, any(isinstance(row[key], float) for row in rows)) for key in keys]
    cells: list[list[Cell]] = [[cell(key, row[key]) for key in keys] for row in rows]
    return table(None, columns, cells)


def frame_rows(frame: "DataFrame") -> list[Row]:
    records = (frame.reset_index() if any(frame.index.names) else frame).to_dict("records")
    return [{str(key): _from_frame(value) for key, value in row.items()} for row in records]


def _from_frame(value: object) -> object:
    if isinstance(value, Phrase):
        return value.message
    if value is None or isinstance(value, float | int | str):
        return None if value != value else value  # pandas writes NaN for what is missing.
    return str(value)
