"""Executed notebooks into one document: the cover, numbered chapters, and annexes for what is tagged so."""

import base64
import re
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from quakebook.messages import msg, symbols
from quakebook.report.content.cells import Item
from quakebook.report.content.notebooks import HIDDEN, ShownCell, shown_cells
from quakebook.report.document import Heading, Report
from quakebook.report.picture import SVG, Picture
from quakebook.report.workbook import Notebook, tags
from quakebook.typeset.language import reader
from quakebook.typeset.pandoc_tree import attributes, node, nodes, rewritten, styled_block, text_of
from quakebook.typeset.text import Pandoc, as_pandoc, plain

FRONT, ANNEX = "front-page", "annex"
_CAPTIONS = {"table": msg("Table"), "figure": msg("Figure"), "calculation": msg("Calculation")}


@dataclass
class _Section:
    """A chapter has ``sections``. ``annex`` takes those of its cells that are tagged for it."""

    title: list[Pandoc] | None = None
    items: list[Item] = field(default_factory=list)
    calls_show: bool = False
    has_output: bool = False
    sections: list["_Section"] = field(default_factory=list)
    annex: "_Section | None" = None

    @property
    def last(self) -> "_Section":
        return self.sections[-1] if self.sections else self

    @property
    def lacks_input(self) -> bool:
        """It is about something that this building does not have."""
        if self.has_output or any(each["t"] == "Image" for item in self.items for each in nodes(item.get("blocks"))):
            return False
        return all(each.lacks_input for each in self.sections) and bool(self.sections or self.calls_show)

    @property
    def printed(self) -> list["_Section"]:
        return [] if self.lacks_input else [self, *(each for each in self.sections if not each.lacks_input)]


def assemble(
    notebooks: Mapping[str, Notebook],
    folder_of: Callable[[str], Path],
    name: str,
    footer: str,
    *,
    show_code: bool,
    left_out: Collection[str] = (),
) -> Report:
    """``left_out`` are the tags of the cells that do not hold for this house."""
    front, chapters = _Section(), [_Section()]
    for shown in shown_cells(notebooks, folder_of):
        if set(left_out).isdisjoint(tags(shown.cell)):
            _place(shown, front, chapters, show_code=show_code)
    annexes = [each.annex for each in chapters if each.annex and each.annex.printed]
    _keep_cited([front, *(section for each in (*chapters, *annexes) for section in each.printed)])
    report, counts = Report(plain(msg("Structural calculation")), name, footer, reader().language), Counter[str]()
    report.front = [block for item in front.items for block in _numbered(item, counts)]
    letters = {id(each): _letter(index) for index, each in enumerate(annexes)}
    for chapter in (each for each in chapters if each.printed):
        counts["chapter"] += chapter.title is not None
        report.body += _chapter(chapter, str(counts["chapter"]), report.headings, counts)
        if letter := letters.get(id(chapter.annex)):
            report.body.append(
                node("Para", as_pandoc(msg("Annex {letter} has more on this chapter.", letter=symbols(letter))))
            )
    for annex in annexes:
        report.annexes += _chapter(annex, letters[id(annex)], report.headings, counts)
    return report


def _place(shown: ShownCell, front: _Section, chapters: list[_Section], *, show_code: bool) -> None:
    cell, own = shown.cell, tags(shown.cell)
    is_code = cell["cell_type"] == "code"

    def chapter() -> _Section:
        if ANNEX not in own:
            return chapters[-1]
        chapters[-1].annex = chapters[-1].annex or _Section(chapters[-1].title)
        return chapters[-1].annex

    if is_code and show_code and FRONT not in own:
        chapter().last.items.append({"blocks": [node("CodeBlock", [attributes("python"), cell["source"]])]})
    if HIDDEN in own and not (show_code and is_code):
        return
    if is_code and FRONT not in own:
        chapter().last.calls_show |= bool(re.search(r"(?<![\w.])(show|say)\(", cell["source"]))
    for item in _single_items(shown):
        level, _, title = item["blocks"][0]["c"] if _is_heading(item) and FRONT not in own else (0, None, None)
        if level == 1:
            chapters.append(_Section(title, calls_show=ANNEX in own))
        elif level == 2:
            chapter().sections.append(_Section(title))
        else:
            section = front if FRONT in own else chapter().last
            section.items.append(item)
            section.has_output |= is_code


def _is_heading(item: Item) -> bool:
    return "kind" not in item and item["blocks"][0].get("t") == "Header"


def _single_items(shown: ShownCell) -> Iterator[Item]:
    for item in shown.items:
        if "kind" not in item:
            yield from (item | {"blocks": [block]} for block in item["blocks"])
        elif "svg" in item or "jpeg" in item or item["blocks"]:
            yield item


def _keep_cited(sections: list[_Section]) -> None:
    """A list of references keeps the entries that the rest of the report cites."""
    items = [item for each in sections for item in each.items]
    parts = (text_of([item.get("caption"), item.get("blocks")]) for item in items if "cited" not in item)
    text = " ".join(" ".join(parts).split())
    for item in (item for item in items if "cited" in item):
        entries = zip(item["cited"], item["blocks"][0]["c"], strict=True)
        kept = [entry for key, entry in entries if re.search(rf"{re.escape(key)}(?![\d-])", text)]
        item["blocks"] = [node("BulletList", kept)] if kept else []


def _letter(index: int) -> str:
    return (_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def _chapter(chapter: _Section, number: str, headings: list[Heading], counts: Counter[str]) -> Iterator[Pandoc]:
    for index, section in enumerate(chapter.printed):
        if section.title is not None:
            own = f"{number}.{index}" if index else number
            headings.append(heading := Heading(1 + bool(index), own, f"section-{own.replace('.', '-')}", section.title))
            yield node("Header", [heading.level, attributes(identifier=heading.identifier), heading.numbered_title])
        yield from (block for item in section.items for block in _numbered(item, counts))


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
    blocks = blocks or [node("Plain", [_picture(item).image(caption)])]
    return [node("Figure", [attributes(), [None, [node("Plain", caption)]], blocks])]


def _picture(item: Item) -> Picture:
    if "svg" in item:
        return Picture(item["svg"].encode(), SVG)
    return Picture(base64.b64decode(item["jpeg"]), "image/jpeg", item["width_mm"])


def _with_decimal_commas(formula: Pandoc) -> list[Pandoc]:
    """Pandoc sets TeX's 0{,}5 as two numbers and a comma, with a gap; as text it stays one."""
    kind, latex = formula["c"]
    return [node("Math", [kind, re.sub(r"(\d+)\{,\}(\d+)", r"\\text{\1,\2}", latex)])]
