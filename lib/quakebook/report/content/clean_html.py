"""A user's HTML, written anew from a list of what is allowed, with its formulas marked and its pictures read in."""

import html
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from urllib.parse import quote

import lxml.html  # type: ignore[import-untyped]
from PIL import ImageColor

from quakebook.messages import msg
from quakebook.report.content import tex
from quakebook.report.content.pictures import read_picture
from quakebook.report.errors import ReportError
from quakebook.report.picture import SVG, Picture

_KEPT = re.compile(
    "p|h[1-6]|div|br|hr|blockquote|pre|code|[uod]l|li|d[td]|table|caption|thead|tbody|tfoot|t[rhd]|figure|figcaption"
    "|b|strong|i|em|u|ins|s|del|strike|su[bp]"
)
_RENAMED = {
    **dict.fromkeys(("center", "details", "summary", "section", "article", "header", "footer", "address"), "div"),
    **dict.fromkeys(("kbd", "tt", "samp"), "code"),
    **dict.fromkeys(("cite", "var", "dfn"), "em"),
}
_UNSEEN = ("script", "style", "title", "template", "noscript")
_UNPRINTABLE = ("iframe", "video", "audio", "canvas", "object", "embed", "select", "input")
_EMPHASES = {"b": ("font-weight", "bold|[6-9]00"), "i": ("font-style", "italic"), "u": ("text-decoration", "underline")}
_EMPHASES["s"] = ("text-decoration", "line-through")
_INHERITED = ("color", "background-color", "text-align", "font-weight", "font-style", "text-decoration")
# An SVG ends at the last closing tag before another one opens.
_SCRIPT_OR_SVG = re.compile(
    r"(?s)<script\b.*?</script>|(?:<!DOCTYPE svg[^>]*>\s*)?(<svg\b.*?</svg>(?!(?:(?!<svg\b).)*?</svg>))"
)
Style = Mapping[str, str]


@dataclass
class Cleaner:
    """``macros`` are those of the whole notebook. A script runs only in an output, where it may draw something."""

    folder: Path
    attachments: Mapping[str, Any]
    macros: str
    scripts_run: bool
    # An image's address is its index here, since pandoc is slow to read a photograph.
    pictures: list[Picture]
    _rules: dict[str, str] = field(default_factory=dict)

    def clean(self, source: str) -> str:
        # The HTML parser would fold the case of SVG's names.
        source = _SCRIPT_OR_SVG.sub(
            lambda found: f'<img src="data:{SVG},{quote(found[1])}">' if found[1] else found[0], source
        )
        source = re.sub(r"(?i)</?(?:html|head|body)\b[^>]*>", "", source)
        parser = lxml.html.HTMLParser(huge_tree=True)  # Or a pasted photograph would be cut off.
        root = lxml.html.document_fromstring(f"<html><body>{source}</body></html>", parser).body
        if self.scripts_run and any(self._is_drawn_into(each, root) for each in root.xpath(".//div[@id]")):
            raise ReportError(msg("A script draws this output, and a report runs none. Show it as a picture."))
        # pandas' styled tables colour their cells by id.
        for selectors, rule in re.findall(r"([^{}]+)\{([^{}]*)\}", " ".join(root.xpath("//style/text()"))):
            for selector in map(str.strip, selectors.split(",")):
                self._rules[selector] = f"{self._rules.get(selector, '')};{rule}"
        return self._element(root, {}, verbatim=False)

    @staticmethod
    def _is_drawn_into(element: Any, root: Any) -> bool:
        is_empty = not len(element) and not (element.text or "").strip()
        return is_empty and any(element.get("id") in script for script in root.xpath("//script/text()"))

    def _element(self, element: Any, outer: Style, *, verbatim: bool) -> str:
        if not isinstance(element.tag, str) or element.tag in _UNSEEN:
            return ""
        tag, own = _RENAMED.get(element.tag, element.tag), self._style(element)
        if own.get("display") == "none" or "hidden" in element.attrib:
            return ""
        if tag == "input" and element.get("type") == "checkbox":
            return "☒\u00a0" if "checked" in element.attrib else "☐\u00a0"
        if tag in _UNPRINTABLE or "mermaid" in element.classes:
            name = tag if tag in _UNPRINTABLE else "mermaid"
            raise ReportError(msg('The element "{name}" cannot be printed. Show it as a picture.', name=name))
        if tag == "img":
            self.pictures.append(read_picture(element.get("src", "").strip(), own, self.folder, self.attachments))
            return f'<img src="{len(self.pictures) - 1}" alt="{html.escape(element.get("alt", ""))}">'
        if tag == "math":  # Pandoc reads it into TeX.
            return str(lxml.html.tostring(element, encoding="unicode", with_tail=False))
        style = {**outer, **{key: own[key] for key in _INHERITED if key in own}}
        verbatim |= tag in ("pre", "code")
        inner = self._text(element.text, style, verbatim=verbatim) + "".join(
            self._element(child, style, verbatim=verbatim) + self._text(child.tail, style, verbatim=verbatim)
            for child in element
        )
        if tag == "a" and re.match("https?://|mailto:", element.get("href", "")):
            return f'<a href="{html.escape(element.get("href"))}">{inner}</a>'
        if not _KEPT.fullmatch(tag):
            return f"“{inner}”" if tag == "q" else inner
        kept = {key: element.get(key) for key in ("colspan", "rowspan", "start", "type")}
        kept["align"] = style.get("text-align") if tag in ("th", "td") else None
        opening = tag + "".join(f' {key}="{html.escape(value)}"' for key, value in kept.items() if value)
        return f"<{tag}>" if tag in ("br", "hr") else f"<{opening}>{inner}</{tag}>"

    def _style(self, element: Any) -> dict[str, str]:
        older = {
            "color": "color",
            "bgcolor": "background-color",
            "align": "text-align",
            "width": "width",
            "height": "height",
        }
        style = {"background-color": "yellow"} if element.tag == "mark" else {}
        style |= {key: element.get(name) for name, key in older.items() if element.get(name)}
        rules = f"{self._rules.get('#' + element.get('id', ''), '')};{element.get('style', '')}".lower()
        for key, value in re.findall(r"([\w-]+)\s*:([^;!]*)", rules):
            style["background-color" if key == "background" else key] = value.strip()
        return style

    def _text(self, text: str | None, style: Style, *, verbatim: bool) -> str:
        if verbatim or not text or text.isspace():
            return html.escape(text or "")
        written, start = "", 0
        for found in re.finditer(rf"\\\$|{tex.FORMULA.pattern}", text, re.DOTALL):
            written += html.escape(text[start : found.start()]) + (self._formula(found) if found.lastgroup else "$")
            start = found.end()
        written += html.escape(text[start:])
        for tag, (key, values) in _EMPHASES.items():
            written = f"<{tag}>{written}</{tag}>" if re.search(values, style.get(key, "")) else written
        ink, paper = (_colour(style.get(key, "")) for key in ("color", "background-color"))
        return f'<span data-ink="{ink}" data-paper="{paper}">{written}</span>' if ink or paper else written

    def _formula(self, found: re.Match[str]) -> str:
        formula = tex.for_pandoc(tex.split_definitions(found[found.lastgroup or 0])[1])
        is_inline = found.lastgroup in ("dollar", "parentheses") and not re.search(
            r"\\begin\{(align|gather|eqn)", formula
        )
        kind = "math/tex" if is_inline else "math/tex; mode=display"
        uses_macros = any(f"{{{name}}}" in self.macros for name in re.findall(r"\\[A-Za-z]+", formula))
        formula = self.macros * uses_macros + formula
        return f'<script type="{kind}">{formula.replace("</", "< /")}</script>' if formula.strip() else ""


def _colour(name: str) -> str:
    """As RRGGBB; nothing for one that lets the page show through."""
    with suppress(ValueError):
        red, green, blue, *alpha = ImageColor.getrgb(name)
        return f"{red:02X}{green:02X}{blue:02X}" if alpha in ([], [255]) else ""
    return ""
