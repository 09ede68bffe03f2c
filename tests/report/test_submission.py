"""The report as a submission: one variant, its measures, the engineer's words, and nothing that is not used."""

import html
import io
import re

import docx
import pypdf
import pytest
from PIL import Image

from buildings import write
from drawn_houses import founded, framed, part, wall
from running import quakebook_in

WORDS = "Riss über <b>Tür</b> $1$ #2 *neu*"


def house():
    data = framed(founded(E_s_MPa=30)) | {"occupancy": {"dwellings": 2}}
    new = wall("new", (5, 0), (5, 2), 0.25, bearing=False, footing=part(data, "S")["footing"])
    door = {"name": "door", "from_m": 1, "width_m": 1.0, "height_m": 2.0, "in_storeys": ["EG"]}
    data["variants"] = {
        "Umbau": {"geometry": {"walls": [new, {"name": "E", "openings": [door]}]}},
        "verworfen": {"site": {"a_gR_m_s2": 1.234}},
    }
    return data | {
        "project": {"submitted": "umbau"},
        "texts": [{"name": "Keller", "chapter": "survey", "text": f"{WORDS}\nZweiter Absatz", "photo": "Foto 1.JPG"}],
        "confirmed": [{"name": "ÖNORM EN 1996-1-1", "by": "Büro X, 1.2.2026"}],
    }


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder, exif = tmp_path_factory.mktemp("submission"), Image.Exif()
    exif[0x0112] = 6  # The camera was held upright.
    Image.new("RGB", (4000, 3000), "teal").save(folder / "Foto 1.JPG", exif=exif)
    quakebook_in(folder, "report", write(folder, house()), "--format", "html,pdf,docx", "--lang", "de")
    return folder / "report"


@pytest.fixture(scope="module")
def page(folder):
    return re.sub(r"(?s)<style>.*?</style>|<nav>.*?</nav>", "", (folder / "report.html").read_text(encoding="utf-8"))


def text_of(markup):
    return " ".join(html.unescape(re.sub(r"(?s)<annotation.*?</annotation>|<[^>]*>", "", markup)).split())


@pytest.fixture(scope="module")
def chapters(page):
    parts = re.split(r"<h1[^>]*>(.*?)</h1>", page)
    return {"cover": parts[0]} | dict(zip(map(text_of, parts[1::2]), parts[2::2], strict=True))


def chapter(chapters, title):
    return next(text_of(content) for name, content in chapters.items() if name.endswith(title))


def test_it_reads_as_a_statik_with_the_annexes_last(chapters):
    titles = [title.partition(" ")[2] for title in chapters if title[0].isdigit()]
    assert titles[:5] == [
        "Aufgabe und Umfang",
        "Das Gebäude",
        "Grundlagen und Befund",
        "Maßnahmen",
        "Lasten und Massen",
    ]
    assert titles[-1] == "Schlussfolgerung"
    annexes = list(chapters)[1 + len(titles) :]
    assert [title[:8] for title in annexes] == [f"Anhang {letter}" for letter in "ABCDEFGHIJ"[: len(annexes)]]
    assert annexes[-1].endswith("Eingabewerte")


def test_no_chapter_is_empty_or_about_a_model_that_is_not_used(chapters):
    assert [title for title, own in chapters.items() if not re.search("<table|<figure", own)] == []
    assert not [title for title in chapters if re.search("Kapazität der Wände|N2-Verfahren|Querkraft|Stahl", title)]


def test_only_the_submitted_variant_is_worked_and_the_other_is_compared(chapters):
    with_other = [title for title, own in chapters.items() if "verworfen" in own]
    assert {title.split()[-1] for title in with_other} == {"Zusammenfassung", "Eingabewerte"}
    assert "1,234" not in chapter(chapters, "5 Lasten und Massen")
    assert "Eingereichte Variante Umbau" in text_of(chapters["cover"])


def test_the_engineers_words_and_photograph_reach_all_formats(folder, chapters):
    assert f"Keller {WORDS} Zweiter Absatz" in chapter(chapters, "Befund")
    document = docx.Document(folder / "report.docx")
    assert WORDS in [paragraph.text for paragraph in document.paragraphs]
    (photo,) = [image for page in pypdf.PdfReader(folder / "report.pdf").pages for image in page.images]
    assert Image.open(io.BytesIO(photo.data)).size == (1200, 1600)
    assert (folder / "input" / "Foto 1.JPG").is_file()


def test_a_confirmed_standard_loses_its_daggers_and_no_other_does(page):
    text = text_of(page)
    assert "EN 1996-1-1, 6.1.2 ✓" in text
    assert not re.search(r"EN 1996-1-1[^†✓A-Za-z]*†", text)
    assert "Circolare 2019, C8.7.1.2 †" in text
    assert "Büro X, 1.2.2026" in text
    assert "Gedächtnis" not in text


def test_only_what_is_cited_is_listed(chapters):
    basis = chapter(chapters, "Befund")
    for listed in ("ÖNORM B 4008-1:", "EN 1998-3:", "EN 1997-1:", "Krakora 2014:", "hora.gv.at"):
        assert listed in basis
    for unused in ("Török", "DIN 4149", "EN 1993-1-1", "EN 1992-1-1", "EN 338"):
        assert unused not in basis


def test_no_raw_key_and_no_table_twice(page):
    assert [code for code in re.findall(r"<code>(.*?)</code>", page) if not re.fullmatch("[0-9a-f]{64}", code)] == []
    assert re.findall(r"\b[a-zA-Z]+_[a-zA-Z]\w*", text_of(page)) == []
    tables = re.findall(r"(?s)<table.*?</table>", page)
    assert len(set(tables)) == len(tables)
