"""The report as an A4 PDF, set by Typst."""

import tempfile
from importlib.util import find_spec
from pathlib import Path

import typst

from quakebook.messages import msg
from quakebook.report import pandoc
from quakebook.report.assembly import Part, Picture, Report
from quakebook.report.errors import ReportError
from quakebook.typeset.pandoc_tree import node, raw
from quakebook.typeset.text import Pandoc, plain

_TEMPLATE = Path(__file__).parent / "templates" / "report.typ"


def pdf_report(report: Report) -> bytes:
    with tempfile.TemporaryDirectory(prefix="quakebook-") as scratch:
        folder = Path(scratch)
        blocks = [
            *_blocks(report.front, folder / "front"),
            raw("typst", "#contents()"),
            *_blocks(report.body, folder / "body"),
        ]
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
            raise ReportError(f"Typst could not set the PDF: {error}") from error


def svgs_as_png(svgs: list[bytes]) -> list[bytes]:
    """For word processors that cannot show SVG."""
    if not svgs:
        return []
    with tempfile.TemporaryDirectory(prefix="quakebook-") as scratch:
        for index, svg in enumerate(svgs):
            Path(scratch, f"{index}.svg").write_bytes(svg)
        pages = "#pagebreak()".join(f'#image("{index}.svg")' for index in range(len(svgs)))
        Path(scratch, "pages.typ").write_text(f"#set page(width: auto, height: auto, margin: 0pt)\n{pages}")
        result = typst.compile(
            str(Path(scratch, "pages.typ")), root=scratch, font_paths=_fonts(), format="png", ppi=200
        )
    return result if isinstance(result, list) else [result]


def _fonts() -> list[str]:
    """The figures' font, which matplotlib brings along."""
    package = find_spec("matplotlib")
    return [str(Path(package.origin).parent / "mpl-data" / "fonts" / "ttf")] if package and package.origin else []


def _blocks(parts: list[Part], folder: Path) -> list[Pandoc]:
    folder.mkdir()
    blocks = []
    for index, part in enumerate(parts):
        if isinstance(part, Picture):
            (folder / f"{index}.{part.suffix}").write_bytes(part.content)
            opening = raw("typst", f'#picture("{folder.name}/{index}.{part.suffix}")[')
            blocks += [opening, node("Para", part.caption), raw("typst", "]")]
        elif part["t"] == "Div":  # Its own Typst block would part a caption from its table.
            blocks += part["c"][1]
        else:
            blocks.append(part)
    return blocks
