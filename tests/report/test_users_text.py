"""Whatever a user types is printed as typed, wherever it stands and in every format."""

import io
import re
import string

import docx
import lxml.html
import pypdf
from hypothesis import Phase, example, given, settings
from hypothesis import strategies as st

from quakebook.messages import symbols
from quakebook.report.document import Report
from quakebook.report.docx_report import docx_report
from quakebook.report.html_report import html_report
from quakebook.report.pdf_report import pdf_report
from quakebook.typeset.blocks import Bullets, Column, Paragraph, Table, Verdict

MARKUP = [
    *string.punctuation,
    *("--", "---", "...", "-?", "//", "/*", "*/", "1.", "12)", "-3", "==", "<b>", "&lt;", "#x", "$x$", "\\u{41}"),
    *("http://a.b", "@a", "<a>", "_x000D_", "{0}", "`a`", "–", "…", "’", "„", "ä", "β", "²"),
]
TEXTS = st.lists(st.sampled_from([*MARKUP, "a", "7", *" " * 12]), min_size=1, max_size=5).map("".join).filter(str.strip)
END = "¶"


def places(text):
    """Blocks that have the text at the start of a paragraph, an item, a head, a cell and a line, and what they read."""
    line = symbols(f"{{text}}{END}", text=text)
    after_symbol = symbols("V_Rd{line}", line=line)
    rows = ((line,), (Verdict("passed", line),), (after_symbol,))
    blocks = [Paragraph(line, boxed=True), Bullets((line,)), Table(None, (Column(line),), rows, frozenset({2}))]
    return blocks, [text, text, text, text, f"passed{text}", f"VRd{text}"]


def html_text(content):
    return lxml.html.fromstring(content).body.text_content()


def pdf_text(content):
    pages = [page.extract_text() for page in pypdf.PdfReader(io.BytesIO(content)).pages]
    return re.sub(rf"Page\s*\d+\s*of\s*{len(pages)}|•", "", "".join(pages))


def docx_text(content):
    return "".join(each.text or "" for each in docx.Document(io.BytesIO(content)).element.xpath("//w:t"))


@settings(max_examples=3, phases=[Phase.explicit, Phase.generate])
@given(st.lists(TEXTS, min_size=80, max_size=80, unique=True))
@example([f"{start}{gap}a" for start in MARKUP for gap in ("", " ")])
def test_text_stays_text(texts):
    placed = [places(text) for text in texts]
    body = [each for blocks, _ in placed for block in blocks for each in block.report()["blocks"]]
    body = [*Paragraph(END).report()["blocks"], *body]
    report = Report(body=body)
    expected = ["".join(line.split()) for _, lines in placed for line in lines]
    for write, read in ((html_report, html_text), (pdf_report, pdf_text), (docx_report, docx_text)):
        assert "".join(read(write(report)).split()).split(END)[1:-1] == expected, write.__name__
