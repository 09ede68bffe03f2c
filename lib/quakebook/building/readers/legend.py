"""Problems in the words of the workbook that has them, and at the cell to be filled in."""

import re
from dataclasses import dataclass, field, replace

from quakebook.building.problems import Place, Problem
from quakebook.building.readers import words
from quakebook.building.readers.layout import SETTINGS, titled_columns, titled_layouts
from quakebook.building.schema.variant import EXISTING
from quakebook.messages import Message, Value, msg

# The values of a message that name keys.
_KEYS = ("key", "keys", "other", "total")
_ROW_NAME = re.compile(r"\[(.*?)\](?=$|[.\[])")


@dataclass(eq=False)
class TableLegend:
    table: str
    language: str
    heads: dict[str, tuple[Place, str]] = field(default_factory=dict)
    variants: dict[str, str] = field(default_factory=dict)
    settings: "TableLegend | None" = None

    def reworded(self, problem: Problem) -> Problem:
        settings = self.settings or self
        named = (name for name in settings.variants if f"{problem.key}.".startswith(f"variants.{name}."))
        variant = max(named, key=len, default="")
        path = problem.key[len(f"variants.{variant}.") :] if variant else problem.key
        rows = [name for name in _ROW_NAME.findall(path) if not name.isdigit()]
        legend = settings if path.startswith("geometry.") and "[" not in path else self
        place, message, key = problem.place, problem.message, legend._key_in(path)
        if key and "is missing" in str(message):
            place, message = legend._to_fill_in(key, place, settings.variants.get(variant, ""), message)
        else:
            key = self._key_at(place) or key
        label = legend._head(key) if key else "" if rows or place.column else self._named(path.rpartition(".")[2], "")
        worded = legend._worded(message, key)
        assert isinstance(worded, Message)
        return Problem(place._replace(legend=None), ", ".join(filter(None, (variant, *rows, label))), worded)

    def _homes(self) -> dict[str, str]:
        """The table of each key that a row of this one can have."""
        layout = titled_layouts().get(self.table)
        whole = layout.owner if layout and layout.part and layout.owner else self.table
        parts = (name for name, each in titled_layouts().items() if each.part and each.owner == whole)
        return {key: table for table in (*parts, whole, self.table) for key in titled_columns(table)}

    def _key_in(self, path: str) -> str:
        """The key with which a path ends; for a whole section, its first."""
        steps, known = _ROW_NAME.sub("", path).split("."), (*self.heads, *self._homes())
        endings = (".".join(steps[start:]) for start in range(len(steps)))
        return next((key for end in endings for key in known if f"{key}.".startswith(f"{end}.")), "")

    def _key_at(self, place: Place) -> str:
        for key, (head, _) in self.heads.items():
            if head.line == place.line if self.table == SETTINGS else head.column == place.column:
                return key
        return ""

    def _head(self, key: str) -> str:
        return self.heads[key][1] if key in self.heads else words.head(self._homes()[key], key, self.language)

    def _to_fill_in(self, key: str, place: Place, column: str, message: Message) -> tuple[Place, Message]:
        if key in self.heads:
            head = self.heads[key][0]
            return head._replace(column=column) if self.table == SETTINGS else head._replace(line=place.line), message
        table = words.title(self._homes()[key], self.language)
        advice = msg('{message} Give it in the table "{table}".', message=message, table=table)
        return place._replace(column=""), advice

    def _named(self, key: str, beside: str) -> str:
        """A key that a message names lies in the section of the one that it is about, or is a table."""
        key, _, option = key.partition(": ")
        found = [each for each in (f"{beside.rpartition('.')[0]}.{key}", key) if each in self._homes()]
        if option:
            return f"{self._named(key, beside)}: {words.choice(key, option, self.language)}"
        if found:
            return self._head(found[0])
        if key == "geometry":
            return words.title("drawn_walls", self.language)
        tables = (each for each in (key, f"drawn_{key}") if each in titled_layouts())
        return words.name("", key, self.language) or words.title(next(tables, key), self.language)

    def _worded(self, value: Value, key: str, role: str = "") -> Value:
        if isinstance(value, Message):
            if value == msg("true or false"):
                return msg("yes or no")
            return replace(value, values=tuple((name, self._worded(each, key, name)) for name, each in value.values))
        if isinstance(value, tuple):
            return tuple(self._worded(each, key, role) for each in value)
        if isinstance(value, str) and role in _KEYS:
            return self._named(value, key)
        is_choice = role == "options" or (role in ("allowed", "match") and value == EXISTING)
        return words.choice(key, value, self.language) if isinstance(value, str) and is_choice else value
