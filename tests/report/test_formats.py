"""One German report in all formats, on a house whose names are markup in some format or other."""

import base64
import hashlib
import html
import json
import re
import zipfile

import docx
import pypdf
import pytest

import quakebook
from buildings import cottage, wall, write
from running import quakebook_in

NAMES = ["<script>", "$a_b$", "#import", "a|b", "![x](some/file)", "Stiege Süd", "_a*b* @c", '"q" -- // \\d', "{0} 1."]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder, data = tmp_path_factory.mktemp("formats"), cottage()
    data["walls"] = [wall(name, "xy"[i % 2], 3 + 0.3 * i, 0.38, 270) for i, name in enumerate(NAMES)]
    data |= {"diaphragm": "rigid", "mass_shares": {}, "name": "Haus <b>$1$ #2"}
    data["project"] = {"address": "Gasse 1", "author": "Büro & Co", "date": "1.2.2026"}
    data["variants"] = {"= [v]": {"knowledge_level": "KL3"}}
    quakebook_in(folder, "report", write(folder, data), "--format", "html,pdf,docx", "--lang", "de")
    return folder / "report"


@pytest.fixture(scope="module")
def page(folder):
    return (folder / "report.html").read_text(encoding="utf-8")


def text_of(markup):
    return html.unescape(re.sub(r"<[^>]*>", "", markup))


def test_the_folder_holds_results_input_and_executed_notebooks(folder):
    original = folder.parent / "building.yaml"
    results = json.loads((folder / "results.json").read_text(encoding="utf-8"))
    assert results == quakebook.assess(quakebook.load(original)).to_dict()
    assert results["input_sha256"] == hashlib.sha256(original.read_bytes()).hexdigest()
    assert (folder / "input" / "building.yaml").read_bytes() == original.read_bytes()
    notebooks = [json.loads(path.read_text(encoding="utf-8")) for path in (folder / "notebooks").glob("*.ipynb")]
    assert len(notebooks) == 8
    assert all(any(cell.get("outputs") for cell in notebook["cells"]) for notebook in notebooks)


def test_html_needs_nothing_else_and_hides_the_code(page):
    assert not re.search(r"""(src|href)=["'](?!data:|#)|<script|@import""", page)
    assert "<math" in page
    assert not re.search(r'<span class="math', page), "a formula was left as LaTeX"
    assert "open_assessment" not in page


def test_names_stay_text_in_html_and_in_its_figures(page):
    figures = [base64.b64decode(data).decode() for data in re.findall(r'svg\+xml;base64,([^"]+)', page)]
    drawn = "\n".join(text_of(text) for svg in figures for text in re.findall(r"<text.*?</text>", svg))
    cells = [text_of(cell) for cell in re.findall(r"(?s)<td.*?</td>", page)]
    for name in [*NAMES, "= [v]"]:
        assert name in cells
        assert name in drawn


def test_pdf_is_a4_with_the_verdict_on_its_first_page(folder):
    pages = pypdf.PdfReader(folder / "report.pdf").pages
    assert [round(float(size)) for size in pages[0].mediabox[2:]] == [595, 842]
    first = " ".join(pages[0].extract_text().split())
    for words in ("Haus <b>$1$ #2", "Gasse 1", "Büro & Co", "1.2.2026", "Bestand", "erfüllt", quakebook.__version__):
        assert words in first
    assert f"Seite 1 von {len(pages)}" in first
    whole = "".join("".join(page.extract_text().split()) for page in pages)
    assert [name for name in NAMES if name.replace(" ", "") not in whole] == []
    assert "Bewehrungje" in whole[-1500:], "the last table is cut off"
    assert not any(page.images for page in pages), "figures should be vector graphics"


def test_docx_has_real_headings_tables_equations_and_vector_figures(folder):
    document = docx.Document(folder / "report.docx")
    cells = {cell.text for table in document.tables for row in table.rows for cell in row.cells}
    assert set(NAMES) <= cells
    headings = [paragraph.text for paragraph in document.paragraphs if paragraph.style.name == "Heading 1"]
    assert (headings[0][-18:], headings[-1][-12:]) == ("Aufgabe und Umfang", "Eingabewerte")
    assert "oMath" in document.element.xml
    with zipfile.ZipFile(folder / "report.docx") as package:
        assert sum(name.endswith(".svg") for name in package.namelist()) == len(document.inline_shapes) > 5


def test_german_has_its_terms_and_decimal_commas(page):
    text = text_of(re.sub(r"(?s)<style>.*?</style>|<annotation.*?</annotation>", "", page))
    for word in ("Erfüllungsfaktor", "Geschoß", "Grundbruch", "0,38"):
        assert word in text
    assert not re.search(r"\b(the|and|with|wall|passed)\b|\b0\.\d\d", text)
