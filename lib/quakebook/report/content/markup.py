"""Markdown and HTML into pandoc blocks, by the way that JupyterLab takes: markdown to HTML, and then its formulas."""

import html
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from quakebook.messages import msg
from quakebook.report import pandoc
from quakebook.report.content import tables, tex
from quakebook.report.content.cells import Markup
from quakebook.report.content.clean_html import Cleaner
from quakebook.report.document import Report
from quakebook.report.errors import ReportError
from quakebook.report.pdf_report import pdf_report
from quakebook.report.picture import Picture
from quakebook.typeset.pandoc_tree import attributes, coloured, node, rewritten, text_of
from quakebook.typeset.text import Pandoc

_MARKDOWN = "commonmark+pipe_tables+strikeout+task_lists+autolink_bare_uris"
_SEPARATOR = "<!-- next cell -->"
_CODE = r"(?P<code>^[ >]*(?P<fence>```+|~~~+)[^`\n]*$.*?^[ >]*(?P=fence)|(?P<ticks>`+)(?:(?!\n\s*\n).)+?(?P=ticks))"
# In markdown, \( and \[ are escapes, so a formula begins with \\( or \\[.
_SHIELDED = re.compile(
    rf"{_CODE}|(?P<doubled>\\\\\(.+?\\\\\)|\\\\\[.+?\\\\\])|(?P<escape>\\[\\(\[`])|\\\$|{tex.FORMULA.pattern}",
    re.DOTALL | re.MULTILINE,
)


class Source(NamedTuple):
    markup: Markup
    folder: Path
    attachments: Mapping[str, Any]
    macros: str


def macros_of(markups: Sequence[Markup]) -> str:
    """What one formula defines holds for the whole notebook."""
    formulas = (
        found[0]
        for markup in markups
        for found in _SHIELDED.finditer(markup.text if markup.is_markdown else html.unescape(markup.text))
        if not found["code"]
    )
    return "".join(definition for formula in formulas for definition in tex.split_definitions(formula)[0])


def read_all(sources: Sequence[Source]) -> list[list[Pandoc] | ReportError]:
    """All at once, since pandoc takes a while to start; where that fails, in halves, down to the one at fault."""
    try:
        return list(_read(sources)) if sources else []
    except ReportError as error:
        half = len(sources) // 2
        return read_all(sources[:half]) + read_all(sources[half:]) if half else [error]


def _read(sources: Sequence[Source]) -> list[list[Pandoc]]:
    from_markdown = iter(_as_html([each.markup.text for each in sources if each.markup.is_markdown]))
    pictures: list[Picture] = []
    pages = [
        Cleaner(folder, attachments, macros, scripts_run=not markup.is_markdown, pictures=pictures).clean(
            next(from_markdown) if markup.is_markdown else markup.text
        )
        for markup, folder, attachments, macros in sources
    ]
    parsed = pandoc.parse("".join(f"<div>{page}</div>" for page in pages), "html")
    if [block["t"] for block in parsed] != ["Div"] * len(pages) or any(map(_loses_text, pages, parsed)):
        raise ReportError(msg("Its HTML cannot be read without losing text."))
    blocks = [
        rewritten(
            [each],
            Div=lambda div: [node("Para", block["c"]) if block["t"] == "Plain" else block for block in div["c"][1]],
            Header=lambda header: [node("Header", [header["c"][0], attributes(), header["c"][2]])],
            Span=_span,
            Image=lambda image: [pictures[int(image["c"][2][0])].image(image["c"][1])],
            Table=tables.fitted,
        )
        for each in parsed
    ]
    # Typst is the strictest of the three, and a trial now can still name the cell.
    pdf_report(Report(body=[block for each in blocks for block in each]))
    return blocks


def _as_html(texts: list[str]) -> list[str]:
    """Formulas are set aside meanwhile, or their stars and backslashes would be read as markdown."""
    formulas: list[str] = []

    def set_aside(found: re.Match[str]) -> str:
        if found["code"] or found["escape"]:
            return found[0]
        formula = found[0][1:-3] + found[0][-2:] if found["doubled"] else found[0]
        is_quoted = found.string[found.string.rfind("\n", 0, found.start()) + 1] == ">"
        formulas.append(re.sub(r"\n[ >]*", "\n", formula) if is_quoted else formula)
        return f"\ue000{len(formulas) - 1}\ue001"

    if not texts:
        return []
    joined = f"\n\n{_SEPARATOR}\n\n".join(_SHIELDED.sub(set_aside, text) for text in texts)
    written = pandoc.run(joined, "--sandbox", "--from", _MARKDOWN, "--to", "html", "--wrap", "none", "--no-highlight")
    pages = re.sub("\ue000(\\d+)\ue001", lambda found: html.escape(formulas[int(found[1])]), written.decode())
    if len(texts) > 1 and pages.count(_SEPARATOR) != len(texts) - 1:
        raise ReportError("An open code fence has swallowed the next cell.")
    return pages.split(_SEPARATOR) if len(texts) > 1 else [pages]


def _loses_text(page: str, parsed: Pandoc) -> bool:
    given = html.unescape(re.sub(r"(?s)<(script|math)\b.*?</\1>|<[^>]*>", "", page))
    return any(letter.isalnum() for letter in Counter(given) - Counter(text_of(parsed)))


def _span(span: Pandoc) -> list[Pandoc]:
    (_, _, pairs), inlines = span["c"]
    given = dict(pairs)
    return [coloured(given["ink"], given["paper"], inlines)] if "ink" in given else list(inlines)
