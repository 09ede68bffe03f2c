"""What the engineer decides: doubts that are accepted, and checks that are made elsewhere."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from quakebook.building import limits
from quakebook.building.schema.base import Fault, Name, Section, Text
from quakebook.glossary import DOUBTS
from quakebook.messages import hint, msg

Topic = Literal[
    "earthquake", "wall gravity", "out of plane", "floor", "beam", "column", "lintel", "roof", "foundation", "sliding",
    "settlement", "seismic bearing", "diaphragm", "further checks",
]  # fmt: skip
Members = Annotated[tuple[Name, ...], Field(max_length=limits.WALLS)]


class Acceptance(Section):
    """``name`` is the code of a doubt."""

    name: Name
    reason: Text
    members: Members = ()

    def faults(self) -> Iterator[Fault]:
        yield from self.needs_rows("members")
        if self.name not in DOUBTS:
            message = msg(
                '"{name}" is no doubt that can be accepted. {hint}', name=self.name, hint=hint(self.name, DOUBTS)
            )
            yield ("name",), message


class Elsewhere(Section):
    """``name`` says where the checks are made."""

    name: Name
    checks: Annotated[tuple[Topic, ...], Field(min_length=1, max_length=20)]
    members: Members = ()

    def faults(self) -> Iterator[Fault]:
        yield from self.needs_rows("members")
