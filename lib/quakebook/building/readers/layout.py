"""How the schema lies in tables: one for each list, where an inner list names the row that it belongs to."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from quakebook.building.readers.heads import flat_keys
from quakebook.building.readers.synonyms import SHEETS, folded
from quakebook.building.schema.keys import Shape, keys_of, section_shape
from quakebook.building.schema.variant import Header, Variant

TEXT, FLAG = Shape("text"), Shape("flag")
SETTINGS, TRANSLATIONS = "building", "translations"
DRAWN = "drawn_"
# The column by which a row of an inner list names its owner.
_OWNER_COLUMNS = {
    "storeys": "storey", "build_ups": "build_up", "rocking": "pier", "foundations": "foundation", "slabs": "slab",
    "walls": "wall", "capacity_curves": "curve", "concrete_walls": "concrete_wall", "added_loads": "added_load",
    "timber_floors": "floor", "drawn_walls": "wall", "drawn_floors": "floor",
}  # fmt: skip


class TableLayout(NamedTuple):
    """``owner`` is the name of another table; that of a table of `geometry` begins with DRAWN."""

    key: str
    shape: Shape
    owner: str | None = None
    section: str | None = None

    @property
    def name(self) -> str:
        return DRAWN * (self.section == "geometry") + "timber_" * (self.owner == "timber_floors") + self.key

    @property
    def owner_column(self) -> str | None:
        return _OWNER_COLUMNS[self.owner] if self.owner else None

    @property
    def columns(self) -> dict[str, Shape]:
        item = self.shape.item or TEXT
        if item.is_scalar:
            return {"line": TEXT, "share": item}
        return ({"name": TEXT} if self.shape.kind == "map" else {}) | flat_keys(item)

    @property
    def sheet_columns(self) -> dict[str, Shape]:
        """In a workbook a row can belong to a variant, and so remove or reorder what that inherits."""
        directives = {"remove": FLAG, "before": TEXT} if self.shape.kind == "list" and "name" in self.columns else {}
        return {"variant": TEXT} | ({self.owner_column: TEXT} if self.owner_column else {}) | self.columns | directives


def is_table(shape: Shape) -> bool:
    return shape.item is not None and (shape.kind == "map" or shape.item.kind == "section")


def _tables_in(keys: dict[str, Shape], section: str | None = None) -> Iterator[TableLayout]:
    for key, shape in keys.items():
        if is_table(shape) and shape.item:
            yield (owner := TableLayout(key, shape, section=section))
            inner = shape.item.keys.items()
            yield from (TableLayout(name, each, owner.name, section) for name, each in inner if is_table(each))
        elif section is None:
            yield from _tables_in(shape.keys, key)


@cache
def table_layouts() -> dict[str, TableLayout]:
    return {layout.name: layout for layout in _tables_in(keys_of(Variant))}


@cache
def setting_keys() -> dict[str, Shape]:
    """All that is in no table, by dotted key."""
    return flat_keys(section_shape(Header)) | {"based_on": TEXT} | flat_keys(section_shape(Variant))


def sheet_keys() -> dict[str, str]:
    """The table that a sheet holds, by its folded name in either language."""
    keys = (SETTINGS, *table_layouts(), TRANSLATIONS)
    return {folded(name): key for key in keys for name in (key, SHEETS.get(key, key))}
