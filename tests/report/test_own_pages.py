"""What a user's notebook shows reaches the three formats, or is an error that names the cell."""

import base64
import io
import re

import docx
import lxml.html
import pandas as pd
import pypdf
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output, new_raw_cell
from PIL import Image

from quakebook.report.assembly import assemble
from quakebook.report.content.tex import for_pandoc
from quakebook.report.docx_report import docx_report
from quakebook.report.errors import ReportError
from quakebook.report.html_report import html_report
from quakebook.report.pdf_report import pdf_report
from quakebook.report.workbook import fresh_copy, numbered_cells

SKETCH = (
    '<svg viewBox="0 0 90 20" width="180" onload="steal()"><script>steal()</script><text y="15">Sketch</text></svg>'
)


def raster(kind, width, **options):
    Image.new("RGB", (width, 30), "teal").save(content := io.BytesIO(), kind, **options)
    return content.getvalue()


def encoded(content):
    return base64.b64encode(content).decode()


def showing(data, source="x", **metadata):
    return new_code_cell(source, outputs=[new_output("display_data", data, metadata=metadata)])


def report_of(folder, *cells):
    notebook = {"cells": numbered_cells(new_notebook(cells=list(cells)))}
    return assemble({"09_roof.ipynb": notebook}, lambda _: folder, "House", "", show_code=False)


def page_of(folder, *cells):
    return lxml.html.fromstring(html_report(report_of(folder, *cells)))


def all_kinds(folder):
    (folder / "site photos").mkdir()
    on_its_side = Image.Exif()
    on_its_side[0x0112] = 6
    (folder / "site photos" / "süd.jpg").write_bytes(raster("JPEG", 42, exif=on_its_side))
    (folder / "plan.gif").write_bytes(raster("GIF", 43))
    (folder / "sketch.svg").write_text(SKETCH)
    wide = pd.DataFrame([[1000.5 + i for i in range(30)]], ["rafter"], [f"column_{i}" for i in range(30)])
    styled = pd.DataFrame({"$M_{Ed}$": [71, 72]}).style.highlight_max(color="gold").set_caption("Moments")
    pasted = {"my image.png": {"image/png": encoded(raster("PNG", 41))}}
    return [
        new_markdown_cell("# Roof 10<sup>3</sup>\n\nPasted ![a](attachment:my%20image.png) here", attachments=pasted),
        new_markdown_cell('![](site%20photos/süd.jpg) ![](sketch.svg)\n\n|a|b|\n|-|-|\n|<img src="plan.gif">|$|x|$|'),
        new_markdown_cell(
            "## Loads\n\nkN/m<sup>2</sup>, f<sub>ck</sub>, one<br>two, <b>bold</b> <u>under</u> <kbd>key</kbd> "
            '<font color="red">alarm</font> <mark>marked</mark> [back](#Roof) [site](https://example.org) '
            '<a href="javascript:steal()" onclick="steal()">link</a><script>steal()</script>, $5 or $6, \\$7 `$a$`'
            "\n\n---\n\n> quoted\n\n- [x] done\n  1. nested\n\n<center>centred</center>"
            "\n\n<details><summary>more</summary>folded</details><dl><dt>term</dt><dd>meaning</dd></dl>"
        ),
        new_markdown_cell(
            '<table><tr><th colspan="2">joined</th></tr><tr><td rowspan="2">- tall<td>/ 11<td>extra<tr><td>= 12</table>'
        ),
        new_markdown_cell(
            "$\\newcommand{\\kN}{\\,{\\rm kN}}$ Before\n"
            "\\begin{align*}\nN &= 5\\kN \\\\[4pt]\n\nV_{\\rm d} &= a*b*c \\tag{7}\n"
            "\\end{align*}\nafter $ q_k $ and \\\\(z^2\\\\)"
        ),
        new_markdown_cell("```\nan open fence"),
        new_raw_cell("raw words"),
        showing({"image/jpeg": encoded(raster("JPEG", 44))}, **{"image/jpeg": {"width": 96}}),
        showing({"image/png": encoded(raster("PNG", 45))}),
        showing({"image/svg+xml": f'<?xml version="1.0"?>\n{SKETCH}'}),
        showing({"text/latex": "$\\displaystyle R = 9\\kN$"}),
        showing({"text/latex": "Hence \\[ {a \\over b} \\]"}),
        showing({"text/markdown": "**computed** m<sup>4</sup>"}),
        showing({"text/html": wide.to_html()}),
        showing({"text/html": styled.to_html()}),
        new_code_cell(
            "x",
            outputs=[
                new_output("stream", text="10 %\r\x1b[31mprinted\x1b[0m\n"),
                new_output("stream", name="stderr", text="/tmp/1.py:2: UserWarning: overloaded\n  warn(steal)\n"),
            ],
        ),
        new_markdown_cell("## Remarks\n\nprose beside a silent cell"),
        new_code_cell("span = 4"),
    ]


@pytest.fixture(scope="module")
def formats(tmp_path_factory):
    folder = tmp_path_factory.mktemp("own")
    report = report_of(folder, *all_kinds(folder))
    written = {"html": html_report(report), "pdf": pdf_report(report), "docx": docx_report(report)}
    for suffix, content in written.items():
        (folder / f"report.{suffix}").write_bytes(content)
    return folder


@pytest.fixture(scope="module")
def page(formats):
    return lxml.html.parse(formats / "report.html").getroot().body


@pytest.fixture(scope="module")
def word(formats):
    return docx.Document(formats / "report.docx")


@pytest.fixture(scope="module")
def pdf(formats):
    return pypdf.PdfReader(formats / "report.pdf")


def test_every_word_is_in_every_format_and_no_source_is(page, word, pdf):
    for annotation in page.xpath("//annotation"):
        annotation.drop_tree()
    texts = [
        page.text_content(),
        "".join(each.text or "" for each in word.element.xpath("//w:t | //m:t")),
        "".join(each.extract_text() for each in pdf.pages),
    ]
    expected = (
        "Pasted bold under key alarm marked back site link $5or$6,$7$a$ quoted ☒done nested centred more folded term "
        "meaning joined -tall /11 extra =12 Before (7) after anopenfence rawwords Hence computed column_0 column_29 "
        "1029.5 Moments 72 printed UserWarning:overloaded prosebesideasilentcell Figure3"
    )
    for text in ("".join(text.split()) for text in texts):
        assert [each for each in expected.split() if each not in text] == []
        assert not re.search(r"\\|<|steal|10%", text)


def test_every_picture_is_in_every_format_and_upright(page, word, pdf):
    sizes = {(41, 30), (30, 42), (43, 30), (44, 30), (45, 30)}
    sources = [base64.b64decode(address.partition(",")[2]) for address in page.xpath("//img/@src")]
    assert {Image.open(io.BytesIO(each)).size for each in sources if not each.startswith(b"<")} == sizes
    assert [b"Sketch" in each and b"steal" not in each for each in sources if each.startswith(b"<")] == [True, True]
    assert {each.image.size for sheet in pdf.pages for each in sheet.images} == sizes
    assert "".join(each.extract_text() for each in pdf.pages).count("Sketch") == 2
    parts = word.part.package.image_parts
    assert {Image.open(io.BytesIO(part.blob)).size for part in parts if "svg" not in part.content_type} > sizes
    assert [round(shape.width.mm) for shape in word.inline_shapes] == [11, 8, 48, 11, 25, 12, 48]


def test_scripts_breaks_and_colours_keep_their_form(page, word):
    assert page.xpath("//p//sup/text()") == ["2", "4"]
    assert page.xpath("//sub/text()") == ["ck"]
    assert page.xpath("//br")[0].tail.split() == ["two,"]
    assert page.xpath("//span[@style='color:#FF0000' or @style='background:#FFD700']/text()") == ["alarm", "72"]
    runs = {run.text: run for paragraph in word.paragraphs for run in paragraph.runs}
    assert runs["2"].font.superscript
    assert runs["ck"].font.subscript
    assert str(runs["alarm"].style.font.color.rgb) == "FF0000"


def test_formulas_and_tables_are_real_ones(page, word):
    assert len(page.xpath("//math")) == len(word.element.xpath("//m:oMath")) == 7
    assert len(page.xpath("//mtr")) == 2
    assert page.xpath("//th[@colspan=2]/text()") == ["joined"]
    parts = [table for table in word.tables if table.cell(1, 0).text == "rafter"]
    assert len(parts) > 1
    assert [cell.text for table in parts for cell in table.rows[0].cells[1:]] == [f"column_{i}" for i in range(30)]


def test_nothing_active_reaches_the_page(page):
    assert page.xpath("//script | //@onclick | //@onload") == []
    assert [link for link in page.xpath("//a/@href") if not link.startswith("#section")] == ["https://example.org"]


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        (r"M_{\rm Ed} x", r"M_{\mathrm{Ed}}x"),
        (r"\left(\bf a\right) b", r"\left(\mathbf{a}\right)b"),
        (r"1 + {a + b \over \rm c}", r"1+{\frac{a+b}{\mathrm{c}}}"),
        (r"\rm a \\ b", r"\begin{gathered}\mathrm{a}\\b\end{gathered}"),
        (r"\begin{cases} \it a & b \end{cases}", r"\begin{cases}\mathit{a}&b\end{cases}"),
        (r"\begin{equation} 5\% \label{a} % why" "\n" r"\end{equation}", r"5\%"),
        (r"f_\rm{ck} + a", r"f_\mathrm{ck}+a"),
        (r"\begin{array}{lr} 1 & 2 \end{array}", r"\begin{array}{lr}1&\quad2\end{array}"),
        (r"\text{for $x$ only}", r"\text{for}{x}\text{only}"),
    ],
)
def test_plain_tex_is_reworded(given, expected):
    assert for_pandoc(given).replace(" ", "") == expected


@pytest.mark.parametrize(
    ("cell", "reason"),
    [
        (new_markdown_cell("![](gone.png)"), '"gone.png" was not found'),
        (new_markdown_cell("![](attachment:gone.png)"), "was not found"),
        (new_markdown_cell("![](https://example.invalid/a.png)"), "is not fetched"),
        (new_markdown_cell("![](data:image/png;base64,AAAA)"), "cannot be read"),
        (new_markdown_cell(r"$\nosuch{x}$"), r"\nosuch"),
        (new_markdown_cell("```mermaid\ngraph TD; a-->b\n```"), '"mermaid"'),
        (showing({"text/html": '<iframe src="plan.pdf"></iframe>'}), '"iframe"'),
        (showing({"text/html": '<div id="plot"></div><script>draw("plot")</script>'}), "A script draws"),
        (showing({"image/svg+xml": '<svg><image href="a.png"/></svg>'}), '"a.png"'),
        (showing({"application/vnd.jupyter.widget-view+json": {}, "text/plain": "Slider()"}), "widget-view"),
    ],
)
def test_what_cannot_be_carried_over_names_its_cell(tmp_path, cell, reason):
    with pytest.raises(ReportError, match=rf"^09_roof\.ipynb, cell 2 .*{re.escape(reason)}"):
        report_of(tmp_path, new_markdown_cell("# Roof"), cell)


def test_a_cell_that_is_only_for_the_notebook_may_show_anything(tmp_path):
    cells = [new_markdown_cell("![](gone.png)"), showing({"text/html": "<video></video>"})]
    for cell in cells:
        cell.metadata.tags = ["notebook-only"]
    assert page_of(tmp_path, *cells, new_markdown_cell("kept")).xpath("//body/p/text()") == ["kept"]


def test_a_subsection_that_has_nothing_to_show_is_left_out(tmp_path):
    cells = [
        new_markdown_cell("# A\n\n## Empty\n\nwords"),
        new_code_cell("show(nothing)"),
        new_markdown_cell("## Full"),
    ]
    assert page_of(tmp_path, *cells).xpath("//h2/text()") == ["1.1\u00a0 Full"]


def test_translating_a_notebook_keeps_the_users_indents():
    source = "- item\n\n  more of it\n\n\n    code\n"
    assert fresh_copy(new_notebook(cells=[new_markdown_cell(source)]), "de")["cells"][0]["source"] == source
