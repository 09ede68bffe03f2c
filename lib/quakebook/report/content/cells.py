"""What a cell shows: our own blocks, and markup that is yet to be read."""

import html
import json
import re
from collections.abc import Iterator
from itertools import groupby
from typing import Any, NamedTuple

from quakebook.messages import msg
from quakebook.report.errors import ReportError
from quakebook.report.picture import SVG
from quakebook.typeset.blocks import REPORT_MIME
from quakebook.typeset.pandoc_tree import attributes, node

# As ``Block.report`` gives it: ``blocks`` or ``svg``, and what is numbered has a ``kind`` and a ``caption``.
Item = dict[str, Any]
_PICTURES = (SVG, "image/png", "image/jpeg", "image/gif", "image/webp", "image/bmp")
# A warning begins with a temporary file's name, and ends with a line of code.
_WARNING = re.compile(r"(?m)^.*:\d+: (\w*Warning: .*\n)(?:  .*\n)?")


class Markup(NamedTuple):
    text: str
    is_markdown: bool = False
    is_figure: bool = False


def shown_by(cell: dict[str, Any]) -> Iterator[Item | Markup]:
    if cell["cell_type"] == "markdown":
        yield Markup(cell["source"], is_markdown=True)
    elif cell["cell_type"] == "raw":
        yield from _printed(cell["source"])
    for stream, outputs in groupby(cell.get("outputs", []), key=lambda output: output.get("name")):
        if stream:
            text = "".join("".join(output["text"]) for output in outputs)
            yield from _printed(_WARNING.sub(r"\1", text) if stream == "stderr" else text)
        else:
            for output in outputs:
                yield from _displayed(output.get("data", {}), output.get("metadata", {}))


def without_terminal_codes(text: str) -> str:
    """A carriage return starts its line anew."""
    return re.sub(r"(?m)^.*\r(?=[^\r\n])|\x1b\[[\d;?]*[A-Za-z]|[\x00-\x08\x0b-\x1f]", "", text)


def _printed(text: str) -> Iterator[Item]:
    if text := without_terminal_codes(text).rstrip():
        yield {"blocks": [node("CodeBlock", [attributes(), text])]}


def _displayed(data: dict[str, Any], metadata: dict[str, Any]) -> Iterator[Item | Markup]:
    """An output offers itself in several forms, of which this takes the best for paper."""
    if REPORT_MIME in data:
        yield json.loads("".join(data[REPORT_MIME]))
    elif "text/markdown" in data:
        yield Markup("".join(data["text/markdown"]), is_markdown=True)
    elif "text/latex" in data and "text/html" not in data:
        yield Markup(f"<p>{html.escape(''.join(data['text/latex']))}</p>")
    elif kind := next((kind for kind in _PICTURES if kind in data), None):
        content = "".join(data[kind])
        size = metadata.get(kind, metadata)
        given = {"src": f"data:{kind};base64,{content}"} | {key: size.get(key, "") for key in ("width", "height")}
        tag = " ".join(f'{key}="{html.escape(str(value))}"' for key, value in given.items())
        yield Markup(content if kind == SVG else f"<img {tag}>", is_figure=True)
    elif "text/html" in data:
        yield Markup("".join(data["text/html"]))
    elif "application/json" in data:
        yield from _printed(json.dumps(data["application/json"], indent=1, ensure_ascii=False))
    elif others := sorted(data.keys() - {"text/plain", "application/javascript"}):
        raise ReportError(msg("An output of the type {kind} cannot be printed.", kind=others[0]))
    elif "application/javascript" not in data:
        yield from _printed("".join(data.get("text/plain", "")))
