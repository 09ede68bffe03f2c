"""Files of data that a building file names, such as accelerograms. They are read and checked when it is loaded."""

from collections.abc import Callable, Iterator
from pathlib import Path

from quakebook.building.model import Document
from quakebook.building.problems import InputError, Problem
from quakebook.building.readers.photo import read_photo
from quakebook.building.schema.base import Attached
from quakebook.building.schema.variant import Variant


def path_of(folder: Path, name: str) -> Path:
    return folder / name.strip().replace("\\", "/")


def attach(variant: Variant, document: Document, problems: list[Problem]) -> None:
    readers: list[tuple[str, Callable[[bytes, str], object]]] = [(row.file, row.read) for row in _attached_in(variant)]
    for name, read in readers + [(each.photo, read_photo) for each in variant.texts if each.photo]:
        path = path_of(document.path.parent, name)
        try:
            read(document.files[path], str(path))
        except InputError as error:
            problems += error.problems


def _attached_in(variant: Variant) -> Iterator[Attached]:
    yield from variant.time_history.records if variant.time_history else ()
    yield from variant.first_damage.stress_tables if variant.first_damage else ()
    yield from (variant.ambient,) if variant.ambient else ()
