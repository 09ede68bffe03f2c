"""Executed notebooks into one document: the first page, then numbered sections, tables and figures."""

import base64
import json
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from quakebook.messages import msg
from quakebook.report import pandoc
from quakebook.report.workbook import Notebook, tags
from quakebook.structure.building import Building
from quakebook.typeset.blocks import REPORT_MIME
from quakebook.typeset.language import reader
from quakebook.typeset.pandoc_tree import attributes, node, styled_block
from quakebook.typeset.text import Pandoc, as_pandoc, plain

# Cell tags: only in the notebook; on the report's first page.
HIDDEN, FRONT = "notebook-only", "front-page"
_MARKDOWN = "commonmark+pipe_tables+tex_math_dollars+strikeout"
_SEPARATOR = "<!-- next cell -->"
_CAPTIONS = {"table": msg("Table"), "figure": msg("Figure"), "calculation": msg("Calculation")}


class Picture(NamedTuple):
    """Stands among the pandoc blocks until a format puts in its own way of showing it."""

    content: bytes
    suffix: str
    caption: list[Pandoc]


class Heading(NamedTuple):
    level: int
    number: str
    identifier: str
    title: list[Pandoc]


Part = Pandoc | Picture


@dataclass
class Report:
    title: str
    running_head: str
    footer: str
    language: str
    front: list[Part] = field(default_factory=list)
    body: list[Part] = field(default_factory=list)
    headings: list[Heading] = field(default_factory=list)


@dataclass
class _Section:
    heading: Pandoc | None = None
    items: list[dict[str, Any]] = field(default_factory=list)
    has_code: bool = False
    has_output: bool = False


def assemble(notebooks: Iterable[Notebook], building: Building, footer: str, *, show_code: bool) -> Report:
    cells = [cell for notebook in notebooks for cell in notebook["cells"]]
    cells = [cell for cell in cells if HIDDEN not in tags(cell) or (show_code and cell["cell_type"] == "code")]
    prose = iter(_parse_prose([cell["source"] for cell in cells if cell["cell_type"] == "markdown"]))
    front, sections = _Section(), [_Section()]
    for cell in cells:
        on_front = FRONT in tags(cell)
        for block in next(prose) if cell["cell_type"] == "markdown" else ():
            if block["t"] == "Header" and block["c"][0] <= 2 and not on_front:
                sections.append(_Section(block))
            else:
                (front if on_front else sections[-1]).items.append({"blocks": [block]})
        if cell["cell_type"] == "code":
            section, outputs = front if on_front else sections[-1], list(_outputs(cell))
            if show_code and not on_front:
                section.items.append({"blocks": [node("CodeBlock", [attributes("python"), cell["source"]])]})
            section.items += outputs
            section.has_code, section.has_output = True, section.has_output or bool(outputs)
    name = plain(building.file.header.project.title or building.name)
    report = Report(plain(msg("Structural calculation")), name, footer, reader().language)
    counts: Counter[str] = Counter()
    report.front = [part for item in front.items for part in _numbered(item, counts)]
    for section in sections:
        # A subsection whose cells show nothing has no input in this building.
        if section.heading and section.heading["c"][0] == 2 and section.has_code and not section.has_output:
            continue
        report.body += [_heading(section.heading, report.headings)] if section.heading else []
        report.body += (part for item in section.items for part in _numbered(item, counts))
    return report


def _parse_prose(sources: list[str]) -> list[list[Pandoc]]:
    """All markdown cells in one call, since pandoc takes a while to start."""
    cells: list[list[Pandoc]] = [[]]
    for block in pandoc.parse(f"\n\n{_SEPARATOR}\n\n".join(sources), _MARKDOWN):
        if block["t"] == "RawBlock" and block["c"][1].strip() == _SEPARATOR:
            cells.append([])
        else:
            cells[-1].append(block)
    # An unclosed code fence swallows the separators.
    return cells if len(cells) >= len(sources) else [pandoc.parse(source, _MARKDOWN) for source in sources]


def _outputs(cell: dict[str, Any]) -> Iterator[dict[str, Any]]:
    """Our own blocks, and whatever the user's own cells show."""
    for output in cell.get("outputs", []):
        data = {
            kind: value if isinstance(value, dict) else "".join(value) for kind, value in output.get("data", {}).items()
        }
        if REPORT_MIME in data:
            yield json.loads(str(data[REPORT_MIME]))
        elif "image/svg+xml" in data:
            yield {"kind": "figure", "caption": [], "svg": data["image/svg+xml"]}
        elif "image/png" in data:
            yield {"kind": "figure", "caption": [], "png": data["image/png"]}
        elif "text/markdown" in data or "text/latex" in data:
            yield {"blocks": pandoc.parse(str(data.get("text/markdown") or data["text/latex"]), _MARKDOWN)}
        elif "text/html" in data:
            yield {"blocks": [styled_block("datatable", pandoc.parse(str(data["text/html"]), "html"))]}
        elif text := data.get("text/plain") or "".join(
            output.get("text", "") if output.get("name") == "stdout" else ""
        ):
            yield {"blocks": [node("CodeBlock", [attributes(), str(text).rstrip()])]}


def _numbered(item: dict[str, Any], counts: Counter[str]) -> list[Part]:
    kind = item.get("kind")
    if kind is None:
        return [_with_decimal_commas(block) for block in item["blocks"]]
    counts[kind] += 1
    label = node("Strong", as_pandoc(f"{plain(_CAPTIONS[kind])} {counts[kind]}"))
    caption = [label, {"t": "Space"}, node("Str", "\u00a0"), *item["caption"]]
    if "svg" in item:
        return [Picture(item["svg"].encode(), "svg", caption)]
    if "png" in item:
        return [Picture(base64.b64decode(item["png"]), "png", caption)]
    return [styled_block("tablecaption", [node("Para", caption)]), *map(_with_decimal_commas, item["blocks"])]


def _with_decimal_commas(tree: Any) -> Any:
    """Pandoc sets TeX's 0{,}5 as two numbers and a comma, with a gap; as text it stays one."""
    if isinstance(tree, list):
        return [_with_decimal_commas(item) for item in tree]
    if not isinstance(tree, dict) or "c" not in tree:
        return tree
    if tree["t"] == "Math":
        kind, latex = tree["c"]
        return node("Math", [kind, re.sub(r"(\d+)\{,\}(\d+)", r"\\text{\1,\2}", latex)])
    if tree["t"] == "Image":  # The report is self-contained, so a linked picture becomes its description.
        return node("Emph", tree["c"][1])
    return node(tree["t"], _with_decimal_commas(tree["c"]))


def _heading(header: Pandoc, headings: list[Heading]) -> Pandoc:
    level, _, title = header["c"]
    chapter = sum(heading.level == 1 for heading in headings) + (level == 1)
    section = sum(heading.number.startswith(f"{chapter}.") for heading in headings) + 1
    number = str(chapter) if level == 1 else f"{chapter}.{section}"
    headings.append(Heading(level, number, f"section-{number.replace('.', '-')}", title))
    return node("Header", [level, attributes(identifier=headings[-1].identifier), numbered_title(headings[-1])])


def numbered_title(heading: Heading) -> list[Pandoc]:
    return [node("Str", f"{heading.number}\u00a0"), {"t": "Space"}, *heading.title]
