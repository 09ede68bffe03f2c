"""What a cell offers and checks while it is filled in."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from openpyxl.utils import get_column_letter, quote_sheetname
from openpyxl.worksheet.datavalidation import DataValidation

from quakebook.building.catalogue import names_in
from quakebook.building.readers import words
from quakebook.building.readers.layout import DRAWN, SETTINGS, titled_layouts
from quakebook.building.schema.keys import Shape
from quakebook.building.tree import Node
from quakebook.building.writers.sheets import put_value
from quakebook.glossary import HELP
from quakebook.messages import Message, msg
from quakebook.sources import STANDARDS

# Keys that name a row of another table, and that table; a drawn house has its own walls and floors.
_NAMES = {
    "variant": SETTINGS, "based_on": SETTINGS, "submitted": SETTINGS, "material": "materials",
    "material_by_storey": "materials", "build_up": "build_ups", "storey": "storeys", "in_storeys": "storeys",
    "anchored_in": "storeys", "foundation": "foundations", "rests_on": "walls", "members": "walls", "under": "walls",
    "drawn_loads.stands_on": "floors", "wall_weights.stands_on": "walls",
}  # fmt: skip


class Wording(NamedTuple):
    language: str
    say: Callable[[Message], str]

    def options(self, key: str, shape: Shape) -> tuple[str, ...]:
        options = ("true", "false") if shape.kind == "flag" else shape.innermost.options
        return tuple(words.choice(key, option, self.language) for option in options)

    def help(self, key: str, shape: Shape) -> str:
        text = self.say(HELP[last]) if (last := key.rpartition(".")[2]) in HELP else ""
        for option in shape.options:
            text = text.replace(f" {option} ", f" {words.choice(key, option, self.language)} ")
        is_list = shape.item is not None and shape.item.is_scalar and not shape.is_point
        one = shape.innermost if is_list else shape
        allowed = self.say(one.allowed(key)) if one.innermost.kind in ("number", "integer") else ""
        return "\n".join(filter(None, (text, allowed, self.say(msg("Part several with a slash.")) * is_list)))


class DropDowns:
    """Fixed lists lie on a hidden sheet. Lists of names are the cells in which the user types them."""

    def __init__(self, sheet: Any, wording: Wording, catalogue: Node) -> None:
        self._sheet, self._wording, self._catalogue = sheet, wording, catalogue
        self._lists: dict[tuple[str, ...], str] = {}
        self._names: dict[str, str] = {}
        self._waiting: list[tuple[Any, str, str, bool]] = []

    def names_are_in(self, table: str, sheet: Any, cells: str) -> None:
        self._names[table] = f"{quote_sheetname(sheet.title)}!{cells}"

    def offer(self, sheet: Any, cells: str, options: Iterable[str], *, warns: bool = False) -> None:
        if listed := tuple(options):
            if listed not in self._lists:
                letter = get_column_letter(column := len(self._lists) + 1)
                for line, option in enumerate(listed, start=1):
                    put_value(self._sheet, line, column, option)
                self._lists[listed] = f"{quote_sheetname(self._sheet.title)}!${letter}$1:${letter}${len(listed)}"
            _add(sheet, cells, DataValidation("list", self._lists[listed]), warns=warns)

    def guard(self, sheet: Any, cells: str, table: str, key: str, shape: Shape) -> None:
        last, layout = key.rpartition(".")[2], titled_layouts().get(table)
        is_one = shape.kind != "list" and not shape.by_storey
        owner = layout.owner if layout and key == layout.owner_column else table if key == "before" else None
        if options := self._wording.options(key, shape):
            self.offer(sheet, cells, options, warns=is_one)
        elif source := owner or _NAMES.get(f"{table}.{key}") or _NAMES.get(last):
            self._waiting.append((sheet, cells, source, is_one))
        elif shape.kind == "text" and last in ("catalogue", "concrete", "steel"):
            part = table if last == "catalogue" else last
            self.offer(sheet, cells, names_in(self._catalogue, part, self._wording.language))
        elif (table, key) == ("confirmed", "name"):
            self.offer(sheet, cells, STANDARDS)
        elif is_one and shape.kind in ("number", "integer"):
            rule = DataValidation("decimal", str(shape.low), str(shape.high), operator="between")
            rule.error = self._wording.say(shape.allowed(key))[:250]
            _add(sheet, cells, rule, warns=True)

    def finish(self) -> None:
        for sheet, cells, table, is_one in self._waiting:
            if source := self._names.get(DRAWN + table) or self._names.get(table):
                _add(sheet, cells, DataValidation("list", source), warns=is_one)


def _add(sheet: Any, cells: str, rule: DataValidation, *, warns: bool) -> None:
    """It never blocks, since a variant may also remove a value, and a number may have a unit."""
    rule.allow_blank, rule.showErrorMessage, rule.errorStyle = True, warns, "warning"
    rule.add(cells)
    sheet.add_data_validation(rule)
