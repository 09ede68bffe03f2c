"""The report as an A4 PDF, set by Typst."""

import re
import tempfile
from importlib.util import find_spec
from pathlib import Path

import typst

from quakebook.messages import msg
from quakebook.report import pandoc
from quakebook.report.document import Report
from quakebook.report.errors import ReportError
from quakebook.report.picture import Picture
from quakebook.typeset.pandoc_tree import node, raw, rewritten
from quakebook.typeset.text import Pandoc, plain

_TEMPLATE = Path(__file__).parent / "templates" / "report.typ"


def pdf_report(report: Report) -> bytes:
    with tempfile.TemporaryDirectory(prefix="quakebook-") as scratch:
        folder = Path(scratch)
        annexes = [raw("typst", "#pagebreak(weak: true)"), *report.annexes]
        blocks = _for_typst([*report.front, raw("typst", "#contents()"), *report.body, *annexes], folder)
        source = _TEMPLATE.read_bytes() + pandoc.write(blocks, "--to", "typst")
        (folder / "report.typ").write_bytes(source)
        inputs = {
            "title": report.title,
            "name": report.running_head,
            "footer": report.footer,
            "language": report.language,
            "contents": plain(msg("Contents")),
            "page": plain(msg("Page")),
            "of": plain(msg("of")),
        }
        try:
            return bytes(
                typst.compile(str(folder / "report.typ"), root=scratch, font_paths=_fonts(), sys_inputs=inputs)
            )
        except RuntimeError as error:
            raise ReportError(msg("Typst could not set the PDF: {reason}", reason=str(error))) from error


def svgs_as_png(svgs: list[Picture]) -> list[bytes]:
    """For word processors that cannot show SVG."""
    if not svgs:
        return []
    with tempfile.TemporaryDirectory(prefix="quakebook-") as scratch:
        pages = "#pagebreak()".join(f"#{_image(svg, Path(scratch))}" for svg in svgs)
        Path(scratch, "pages.typ").write_text(f"#set page(width: auto, height: auto, margin: 0pt)\n{pages}")
        result = typst.compile(
            str(Path(scratch, "pages.typ")), root=scratch, font_paths=_fonts(), format="png", ppi=200
        )
    return result if isinstance(result, list) else [result]


def _fonts() -> list[str]:
    """The figures' font, which matplotlib brings along."""
    package = find_spec("matplotlib")
    return [str(Path(package.origin).parent / "mpl-data" / "fonts" / "ttf")] if package and package.origin else []


def _for_typst(blocks: list[Pandoc], folder: Path) -> list[Pandoc]:
    def image(found: Pandoc) -> list[Pandoc]:
        picture = Picture.of(found)
        return [node("RawInline", ["typst", f"#box({_image(picture, folder)});"])]

    def figure(found: Pandoc) -> list[Pandoc]:
        _, (_, caption), body = found["c"]
        return [raw("typst", "#picture["), *body, raw("typst", "]["), *caption, raw("typst", "]")]

    # A Div would become a Typst block of its own, which parts a caption from its table.
    return list(rewritten(blocks, Str=_literal, Image=image, Figure=figure, Div=lambda div: div["c"][1]))


def _image(picture: Picture, folder: Path) -> str:
    return f'image("{picture.save(folder)}", width: {picture.width_mm}mm)'


def _literal(word: Pandoc) -> list[Pandoc]:
    """Pandoc's escapes miss some of Typst's markup, such as a dash that opens a cell. A string has none."""
    if word["c"].isalnum():
        return [word]
    escaped = re.sub(r'["\\\x00-\x1f]', lambda found: f"\\u{{{ord(found[0]):x}}}", word["c"])
    return [node("RawInline", ["typst", f'#"{escaped}";'])]
