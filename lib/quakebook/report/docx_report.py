"""The report as a Word document, with real headings, tables and equations."""

import io
import tempfile
from pathlib import Path
from typing import Any

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_TAB_ALIGNMENT
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part as PackagePart
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm, Pt, RGBColor

from quakebook.messages import msg
from quakebook.report import pandoc
from quakebook.report.document import TEXT_WIDTH_MM, Report
from quakebook.report.pdf_report import svgs_as_png
from quakebook.report.picture import SVG, Picture
from quakebook.typeset.pandoc_tree import attributes, node, nodes, raw, rewritten, styled_block
from quakebook.typeset.text import Pandoc, plain, words

_BLUE = "1F4E79"
_W = nsdecls("w")
_PAGE_BREAK = f'<w:p {_W}><w:r><w:br w:type="page"/></w:r></w:p>'
# Size, bold, colour, space before and after, keep with the next.
_STYLES: dict[str, tuple[float, bool, str, float, float, bool]] = {
    "Normal": (10, False, "", 0, 4, False),
    "Body Text": (10, False, "", 3, 5, False),
    "First Paragraph": (10, False, "", 3, 5, False),
    "Compact": (8.5, False, "", 1, 1, False),
    "Title": (24, True, _BLUE, 0, 4, True),
    "Subtitle": (15, False, "000000", 0, 14, True),
    "Heading 1": (15, True, _BLUE, 18, 6, True),
    "Heading 2": (11.5, True, _BLUE, 12, 4, True),
    "Heading 3": (10, True, "", 8, 2, True),
    "tablecaption": (9, False, "", 9, 3, True),
    "picture": (9, False, "", 8, 2, True),
    "picturecaption": (9, False, "", 0, 9, False),
    "notice": (9.5, False, "", 6, 6, False),
    "contents": (15, True, _BLUE, 0, 8, True),
    "toc 1": (10, True, "", 5, 0, False),
    "toc 2": (9.5, False, "", 0, 0, False),
    **dict.fromkeys(("datatable", "calculation", "titleblock"), (8.5, False, "", 1, 1, False)),
    "signature": (8.5, False, "", 1, 100, False),
}
_CHARACTER_STYLES = {"good": "1B6E3C", "bad": "B3261E", "open": "6B6B6B", "clause": "595959"}


def docx_report(report: Report) -> bytes:
    pictures = [Picture.of(each) for each in nodes([report.front, report.body, report.annexes]) if each["t"] == "Image"]
    svgs = [picture for picture in pictures if picture.media_type == SVG]
    fallbacks = dict(zip(svgs, svgs_as_png(svgs), strict=True))
    language = "de-AT" if report.language == "de" else "en-GB"
    with tempfile.TemporaryDirectory(prefix="quakebook-") as scratch:
        options = ("--to", "docx", "--output", "-", "--metadata", f"lang={language}")
        content = pandoc.write(_blocks(report, Path(scratch), fallbacks), *options, folder=Path(scratch))
    document = docx.Document(io.BytesIO(content))
    document.core_properties.title = report.running_head
    _set_styles(document)
    _set_page(document, report)
    _set_tables(document)
    _make_contents_a_field(document)
    _add_vector_pictures(document, {png: svg.content for svg, png in fallbacks.items()})
    output = io.BytesIO()
    document.save(output)
    return output.getvalue()


def _blocks(report: Report, folder: Path, fallbacks: dict[Picture, bytes]) -> list[Pandoc]:
    def paragraph(style: str, inlines: list[Pandoc]) -> Pandoc:
        return styled_block(style, [node("Para", inlines)])

    def image(found: Pandoc) -> list[Pandoc]:
        picture = Picture.of(found)
        if picture in fallbacks:
            picture = Picture(fallbacks[picture], "image/png", picture.width_mm)
        return [picture.image(found["c"][1], picture.save(folder))]

    def figure(found: Pandoc) -> list[Pandoc]:
        _, (_, caption), body = found["c"]
        parts = {"picture": body, "picturecaption": caption}
        return [
            styled_block(style, rewritten(blocks, Plain=lambda line: [node("Para", line["c"])]))
            for style, blocks in parts.items()
        ]

    def with_room(block: Pandoc) -> list[Pandoc]:
        """Only a paragraph takes the style that leaves room for the seal."""
        is_signature = "signature" in block["c"][0][1]
        return list(rewritten([block], Plain=lambda line: [node("Para", line["c"])])) if is_signature else [block]

    contents = [paragraph("contents", words(plain(msg("Contents"))))]
    for heading in report.headings:
        link = node("Link", [attributes(), heading.numbered_title, [f"#{heading.identifier}", ""]])
        contents.append(paragraph(f"toc {heading.level}", [link]))
    blocks = [paragraph("Title", words(report.title)), paragraph("Subtitle", words(report.running_head))]
    annexes = [raw("openxml", _PAGE_BREAK), *report.annexes] if report.annexes else []
    front = rewritten(report.front, Div=with_room)
    return [*blocks, *rewritten([*front, *contents, *report.body, *annexes], Image=image, Figure=figure)]


def _style(document: Any, name: str, kind: WD_STYLE_TYPE) -> Any:
    return next((style for style in document.styles if style.name == name), None) or document.styles.add_style(
        name, kind
    )


def _set_styles(document: Any) -> None:
    for name, (size, bold, colour, before, after, keep) in _STYLES.items():
        style = _style(document, name, WD_STYLE_TYPE.PARAGRAPH)
        for theme_font in style.element.xpath("w:rPr/w:rFonts"):
            theme_font.getparent().remove(theme_font)
        style.font.name, style.font.size, style.font.bold = "Calibri", Pt(size), bold
        style.font.color.rgb = RGBColor.from_string(colour or "000000")
        layout = style.paragraph_format
        layout.space_before, layout.space_after, layout.keep_with_next, layout.alignment = (
            Pt(before),
            Pt(after),
            keep,
            0,
        )
    _style(document, "contents", WD_STYLE_TYPE.PARAGRAPH).paragraph_format.page_break_before = True
    _style(document, "toc 2", WD_STYLE_TYPE.PARAGRAPH).paragraph_format.left_indent = Mm(6)
    _style(document, "notice", WD_STYLE_TYPE.PARAGRAPH).paragraph_format.left_indent = Mm(5)
    _style(document, "notice", WD_STYLE_TYPE.PARAGRAPH).font.italic = True
    for name, colour in _CHARACTER_STYLES.items():
        font = _style(document, name, WD_STYLE_TYPE.CHARACTER).font
        font.color.rgb, font.bold = RGBColor.from_string(colour), name != "clause"
    for style in (each for each in document.styles if each.name.startswith("colour-")):
        _, ink, paper = style.name.split("-")
        style.font.color.rgb = RGBColor.from_string(ink or "000000")
        if paper:
            style.element.rPr.append(parse_xml(f'<w:shd {_W} w:val="clear" w:fill="{paper}"/>'))
    _style(document, "Verbatim Char", WD_STYLE_TYPE.CHARACTER).font.size = Pt(8)
    for justification in document.element.body.iter(qn("m:jc")):
        justification.set(qn("m:val"), "left")


def _set_page(document: Any, report: Report) -> None:
    page = document.sections[0]
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.left_margin, page.right_margin, page.top_margin, page.bottom_margin = Mm(24), Mm(16), Mm(24), Mm(22)
    page.header_distance = page.footer_distance = Mm(11)
    head, foot = page.header.paragraphs[0], page.footer.paragraphs[0]
    head.add_run(f"{report.running_head}\t{report.title}")
    foot.add_run(f"{report.footer}\t{plain(msg('Page'))} ")
    for field, after in (("PAGE", f" {plain(msg('of'))} "), ("NUMPAGES", "")):
        foot._p.append(parse_xml(f'<w:fldSimple {_W} w:instr="{field}"><w:r><w:t>1</w:t></w:r></w:fldSimple>'))
        foot.add_run(after)
    for paragraph in (head, foot):
        paragraph.style = _style(document, "Compact", WD_STYLE_TYPE.PARAGRAPH)
        paragraph.paragraph_format.tab_stops.add_tab_stop(Mm(TEXT_WIDTH_MM), WD_TAB_ALIGNMENT.RIGHT)


def _set_tables(document: Any) -> None:
    lines = "".join(f'<w:{side} w:val="single" w:sz="4" w:color="BFBFBF"/>' for side in ("top", "bottom", "insideH"))
    margins = "".join(f'<w:{side} w:w="50" w:type="dxa"/>' for side in ("left", "right"))
    properties = _style(document, "Table", WD_STYLE_TYPE.TABLE).element.find(qn("w:tblPr"))
    for old in properties.findall(qn("w:tblCellMar")):
        properties.remove(old)
    properties.append(parse_xml(f"<w:tblBorders {_W}>{lines}</w:tblBorders>"))
    properties.append(parse_xml(f"<w:tblCellMar {_W}>{margins}</w:tblCellMar>"))
    for table in document.tables:
        table._tbl.addnext(
            parse_xml(f'<w:p {_W}><w:pPr><w:spacing w:after="0" w:line="140" w:lineRule="exact"/></w:pPr></w:p>')
        )
        for row in table._tbl.tr_lst:
            row.get_or_add_trPr().insert(0, parse_xml(f"<w:cantSplit {_W}/>"))


def _make_contents_a_field(document: Any) -> None:
    """Word then refreshes the contents, with page numbers, after the user's edits."""
    styles = {_style(document, f"toc {level}", WD_STYLE_TYPE.PARAGRAPH).style_id for level in (1, 2)}
    entries = [element for element in document.element.body.findall(qn("w:p")) if element.style in styles]
    if not entries:
        return
    opening = (
        '<w:fldChar w:fldCharType="begin"/>',
        r'<w:instrText>TOC \o "1-2" \h</w:instrText>',
        '<w:fldChar w:fldCharType="separate"/>',
    )
    for position, content in enumerate(opening, start=1):
        entries[0].insert(position, parse_xml(f"<w:r {_W}>{content}</w:r>"))
    entries[-1].append(parse_xml(f'<w:r {_W}><w:fldChar w:fldCharType="end"/></w:r>'))
    entries[-1].addnext(parse_xml(_PAGE_BREAK))


def _add_vector_pictures(document: Any, svg_of_png: dict[bytes, bytes]) -> None:
    """Word shows the SVG; older programs fall back on the PNG."""
    for index, picture in enumerate(document.element.body.iter(qn("a:blip"))):
        if svg := svg_of_png.get(document.part.related_parts[picture.get(qn("r:embed"))].blob):
            part = PackagePart(PackURI(f"/word/media/figure{index}.svg"), "image/svg+xml", svg, document.part.package)
            relation = document.part.relate_to(part, RELATIONSHIP_TYPE.IMAGE)
            picture.append(
                parse_xml(
                    f'<a:extLst {nsdecls("a", "r")}><a:ext uri="{{96DAC541-7B7A-43D3-8B79-37D633B846F1}}">'
                    '<asvg:svgBlip xmlns:asvg="http://schemas.microsoft.com/office/drawing/2016/SVG/main" '
                    f'r:embed="{relation}"/></a:ext></a:extLst>'
                )
            )
