"""What the engineer adds to the calculation: words and photographs, test results, and confirmed standards."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from quakebook.building import limits
from quakebook.building.schema.base import Fault, Name, Row, Section, Text
from quakebook.messages import hint, msg
from quakebook.sources import STANDARDS, citation

Chapter = Literal["task", "house", "basis", "survey", "measures", "conclusion"]
LongText = Annotated[str, Field(min_length=1, max_length=limits.PASSAGE_LENGTH, pattern=r"^[\P{Cc}\n\t]*$")]
_ONE_OR_MORE = BeforeValidator(lambda value: [value] if isinstance(value, str) else value)


class Passage(Section):
    """``name`` is its heading, and the caption of its photograph."""

    name: Name
    chapter: Chapter
    text: LongText | None = None
    photo: Text | None = None

    def faults(self) -> Iterator[Fault]:
        yield from self.needs_one_of("text", "photo")


class MasonryTest(Row):
    """The single values from one place."""

    material: Name
    f_b_MPa: Annotated[tuple[Annotated[float, Field(ge=1, le=150)], ...], Field(max_length=200), _ONE_OR_MORE] = ()
    shape_factor: Annotated[float, Field(ge=0.5, le=1.6)] = 1.0
    f_mortar_MPa: Annotated[tuple[Annotated[float, Field(ge=0, le=40)], ...], Field(max_length=200), _ONE_OR_MORE] = ()

    def faults(self) -> Iterator[Fault]:
        yield from self.needs_one_of("f_b_MPa", "f_mortar_MPa")
        yield from self.only_with("f_b_MPa", "shape_factor")
        for key in ("f_b_MPa", "f_mortar_MPa"):
            yield from self.needs_rows(key)


class Confirmation(Section):
    """``name`` is a standard, or some of its clauses, as the report cites them."""

    name: Name
    by: Text

    def faults(self) -> Iterator[Fault]:
        if citation(self.name) is None:
            advice = hint(self.name, STANDARDS)
            yield ("name",), msg('"{name}" is no standard that a report cites. {hint}', name=self.name, hint=advice)
