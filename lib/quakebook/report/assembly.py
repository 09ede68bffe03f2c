"""Executed notebooks into one document: the first page, then numbered sections, tables and figures."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from quakebook.messages import msg
from quakebook.report.content.cells import Item
from quakebook.report.content.notebooks import HIDDEN, ShownCell, shown_cells
from quakebook.report.document import Heading, Report
from quakebook.report.picture import SVG, Picture
from quakebook.report.workbook import Notebook, tags
from quakebook.typeset.language import reader
from quakebook.typeset.pandoc_tree import attributes, node, nodes, rewritten, styled_block
from quakebook.typeset.text import Pandoc, as_pandoc, plain

# The tag of the cells that make the report's first page.
FRONT = "front-page"
_CAPTIONS = {"table": msg("Table"), "figure": msg("Figure"), "calculation": msg("Calculation")}


@dataclass
class _Section:
    heading: Pandoc | None = None
    items: list[Item] = field(default_factory=list)
    calls_show: bool = False
    has_output: bool = False

    @property
    def lacks_input(self) -> bool:
        """A subsection on something that this building does not have."""
        is_empty = self.heading and self.heading["c"][0] == 2 and self.calls_show and not self.has_output
        return bool(is_empty) and not any(each["t"] == "Image" for item in self.items for each in nodes(item["blocks"]))


def assemble(
    notebooks: Mapping[str, Notebook], folder_of: Callable[[str], Path], name: str, footer: str, *, show_code: bool
) -> Report:
    front, sections = _Section(), [_Section()]
    for shown in shown_cells(notebooks, folder_of):
        cell, on_front = shown.cell, FRONT in tags(shown.cell)
        is_code = cell["cell_type"] == "code"
        if HIDDEN in tags(cell) and not (show_code and is_code):
            continue
        if is_code and not on_front:
            sections[-1].calls_show |= bool(re.search(r"(?<![\w.])(show|say)\(", cell["source"]))
            if show_code:
                sections[-1].items.append({"blocks": [node("CodeBlock", [attributes("python"), cell["source"]])]})
        for item in _single_items(shown):
            block = {} if "kind" in item else item["blocks"][0]
            if block.get("t") == "Header" and block["c"][0] <= 2 and not on_front:
                sections.append(_Section(block))
            else:
                section = front if on_front else sections[-1]
                section.items.append(item)
                section.has_output |= is_code
    report = Report(plain(msg("Structural calculation")), name, footer, reader().language)
    counts: Counter[str] = Counter()
    report.front = [block for item in front.items for block in _numbered(item, counts)]
    for section in (each for each in sections if not each.lacks_input):
        report.body += [_heading(section.heading, report.headings)] if section.heading else []
        report.body += (block for item in section.items for block in _numbered(item, counts))
    return report


def _single_items(shown: ShownCell) -> Iterator[Item]:
    for item in shown.items:
        if "kind" not in item:
            yield from ({"blocks": [block]} for block in item["blocks"])
        elif "svg" in item or item["blocks"]:
            yield item


def _numbered(item: Item, counts: Counter[str]) -> list[Pandoc]:
    blocks: list[Pandoc] = rewritten(item.get("blocks", []), Math=_with_decimal_commas)
    kind = item.get("kind")
    if kind is None:
        return blocks
    counts[kind] += 1
    label = node("Strong", as_pandoc(f"{plain(_CAPTIONS[kind])} {counts[kind]}"))
    caption = [label, {"t": "Space"}, node("Str", "\u00a0"), *item["caption"]]
    if kind != "figure":
        return [styled_block("tablecaption", [node("Para", caption)]), *blocks]
    blocks = blocks or [node("Plain", [Picture(item["svg"].encode(), SVG).image(caption)])]
    return [node("Figure", [attributes(), [None, [node("Plain", caption)]], blocks])]


def _with_decimal_commas(formula: Pandoc) -> list[Pandoc]:
    """Pandoc sets TeX's 0{,}5 as two numbers and a comma, with a gap; as text it stays one."""
    kind, latex = formula["c"]
    return [node("Math", [kind, re.sub(r"(\d+)\{,\}(\d+)", r"\\text{\1,\2}", latex)])]


def _heading(header: Pandoc, headings: list[Heading]) -> Pandoc:
    level, _, title = header["c"]
    chapter = sum(heading.level == 1 for heading in headings) + (level == 1)
    section = sum(heading.number.startswith(f"{chapter}.") for heading in headings) + 1
    number = str(chapter) if level == 1 else f"{chapter}.{section}"
    headings.append(Heading(level, number, f"section-{number.replace('.', '-')}", title))
    return node("Header", [level, attributes(identifier=headings[-1].identifier), headings[-1].numbered_title])
