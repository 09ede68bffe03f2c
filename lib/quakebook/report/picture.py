"""A picture in the document tree. It holds its own bytes, so that no format looks for a file."""

import base64
import hashlib
from pathlib import Path
from typing import NamedTuple

from quakebook.report.document import TEXT_WIDTH_MM
from quakebook.typeset.pandoc_tree import attributes, node
from quakebook.typeset.text import Pandoc

SVG = "image/svg+xml"


class Picture(NamedTuple):
    content: bytes
    media_type: str
    width_mm: float = TEXT_WIDTH_MM

    @classmethod
    def of(cls, image: Pandoc) -> "Picture":
        (_, _, pairs), _, (address, _) = image["c"]
        media_type, content = address.removeprefix("data:").split(";base64,")
        return cls(base64.b64decode(content), media_type, float(dict(pairs)["width"].removesuffix("mm")))

    def save(self, folder: Path) -> str:
        """Returns the file's name, whose ending tells the format."""
        suffix = self.media_type.removeprefix("image/").removesuffix("+xml")
        name = f"{hashlib.sha256(self.content).hexdigest()[:16]}.{suffix}"
        (folder / name).write_bytes(self.content)
        return name

    def image(self, description: list[Pandoc], file: str = "") -> Pandoc:
        address = file or f"data:{self.media_type};base64,{base64.b64encode(self.content).decode()}"
        classes = ["wide"] if self.width_mm >= TEXT_WIDTH_MM else []
        return node("Image", [attributes(*classes, width=f"{self.width_mm:.1f}mm"), description, [address, ""]])
