"""What `quakebook new` gives, and a user who fills in its German workbook."""

import io
import re

import openpyxl
import pytest
import yaml

import quakebook
from buildings import ROOT
from quakebook.building.readers import words
from quakebook.building.readers.heads import Head, WordedHeads
from quakebook.building.readers.layout import SETTINGS, TRANSLATIONS, titled_columns, titled_layouts
from quakebook.building.readers.synonyms import folded
from quakebook.building.writers.start import starting_text
from quakebook.commands.new import new_workbook
from quakebook.display.notebook import problem_line
from quakebook.resources import examples
from quakebook.typeset.language import Reader, reading
from sheets import add_row, cell_under, heads_of, offered, setting, title_of

TABLES = (SETTINGS, *titled_layouts(), TRANSLATIONS)


@pytest.fixture(scope="module")
def german(tmp_path_factory):
    return new_workbook(tmp_path_factory.mktemp("new"), "corner-house", "de", excel=True).read_bytes()


@pytest.fixture
def book(german):
    return openpyxl.load_workbook(io.BytesIO(german))


@pytest.fixture
def load(tmp_path, book):
    def saved_and_loaded():
        book.save(tmp_path / "b.xlsx")
        return quakebook.load(tmp_path / "b.xlsx").file

    return saved_and_loaded


@pytest.fixture
def errors(load):
    def lines():
        with pytest.raises(quakebook.InputError) as caught:
            load()
        with reading(Reader("de")):
            return [problem_line(each).partition("b.xlsx, ")[2] for each in caught.value.problems]

    return lines


def at(cell):
    return f"{cell.parent.title}!{cell.coordinate}"


def visible(book):
    return [sheet for sheet in book if sheet.sheet_state == "visible"]


@pytest.mark.parametrize(("language", "excel"), [("en", False), ("de", True)])
def test_it_has_no_favourable_setting(tmp_path, language, excel):
    file = quakebook.load(new_workbook(tmp_path, "corner-house", language, excel=excel)).file
    assert not any(
        file.states(key, file.variants) for key in ("factors", "method", "rocking", "translations", "source")
    )
    for each in file.variants.values():
        soil = each.geometry.soil
        assert (each.knowledge_level, each.geometry.imposed_reduction) == ("KL1", "none")
        assert (soil.friction_angle_deg, soil.groundwater_depth_m, soil.E_s_MPa) == (25, None, None)
        assert each.accepted + each.verified_elsewhere + each.confirmed + each.texts + each.masonry_tests == ()


def test_statements_of_an_example_do_not_survive():
    text = (
        "name: house\ntexts:\n  - name: task\n    text: |\n      one\n\n      two\n\n"
        "variants:\n  attic:\n    confirmed: [{name: EN 1990, by: me}]\n    diaphragm: rigid\n"
    )
    left = yaml.safe_load(starting_text(text, "en", cautious=False))
    assert left == {"name": "house", "variants": {"attic": {"diaphragm": "rigid"}}}


def numbers(value):
    if isinstance(value, dict | list | tuple):
        return [each for item in (value.values() if isinstance(value, dict) else value) for each in numbers(item)]
    return [] if isinstance(value, str) else [value]


@pytest.mark.parametrize("name", examples())
def test_an_example_is_the_same_house_in_german(tmp_path, name):
    english, german = (quakebook.load(new_workbook(tmp_path / each, name, each)).file for each in ("en", "de"))
    assert german.header.name != english.header.name
    values = (numbers([each.model_dump() for each in file.variants.values()]) for file in (english, german))
    assert next(values) == next(values)


def test_the_workbook_is_the_yaml(tmp_path, load):
    as_yaml, as_workbook = quakebook.load(new_workbook(tmp_path, "corner-house", "de")).file, load()
    assert (as_workbook.header, as_workbook.variants) == (as_yaml.header, as_yaml.variants)
    assert as_workbook.document.remarks + as_workbook.document.doubts == ()


def test_it_is_short_and_fit_to_print(book):
    assert len(visible(book)) == 12
    assert book.active is book.worksheets[0] and book.active.max_row <= 30
    assert book["Wände"].print_title_rows == "$3:$3"
    for sheet in visible(book):
        setup = sheet.page_setup
        assert (setup.paperSize, setup.orientation, setup.fitToHeight) == (9, "landscape", 0)
        assert sheet.sheet_properties.pageSetUpPr.fitToPage
        assert sheet.max_column <= 17 and sheet.max_row < 50
        assert sum(each.width for each in sheet.column_dimensions.values()) < 210
        assert not any(each.hidden for each in sheet.column_dimensions.values())


def test_hidden_sheets_hold_no_input(book, load):
    whole = load().variants
    for sheet in [sheet for sheet in book if sheet.sheet_state != "visible"]:
        book.remove(sheet)
    assert load().variants == whole


def test_it_is_german_throughout(book):
    cells = [cell for sheet in visible(book) for row in sheet.iter_rows() for cell in row]
    texts = [*book.sheetnames, *(str(cell.value) for cell in cells), *(c.comment.text for c in cells if c.comment)]
    found = set(re.findall(r"\w+", " ".join(texts)))
    own = yaml.safe_load(examples()["corner-house"].read_text(encoding="utf-8"))["translations"]["de"]
    keys = {part for table in TABLES for key in titled_columns(table) for part in key.split(".")}
    options = {option for table in TABLES for shape in titled_columns(table).values() for option in shape.options}
    english = {word for word in (*own, *keys, *options, "true", "false", "yes", "the") if re.match("[a-z]{3}", word)}
    assert found & english == {"catalogue"}  # The name of its file.


def test_drop_downs(book):
    lists = {
        ("Baustoffe", "Katalogeintrag"): "Vibro-Stein",
        ("Aufbauten", "Katalogeintrag"): "neues Ziegeldach",
        ("Schichten", "Aufbau"): "Verbunddecke",
        ("Wände", "Variante"): "Dachausbau",
        ("Wände", "Baustoff"): "Ziegel",
        ("Wände", "trägt Decken"): "nein",
        ("Öffnungen", "Wand"): "Querwand 5",
        ("Öffnungen", "in den Geschoßen"): "2.DG",
        ("Decken", "Art"): "Gewölbe",
        ("Träme", "Decke"): "Dachgeschoßdecke",
        ("Texte", "Kapitel"): "Befund",
        ("Gesonderte Nachweise", "Nachweise"): "Stürze",
        ("Hingenommene Vorbehalte", "Vorbehalt"): "kein Grundwasser",
        ("Bestätigte Normen", "Norm"): "EN 1998-3",
    }
    assert [where for where, entry in lists.items() if entry not in offered(cell_under(book, *where, 3))] == []
    assert offered(setting(book, "Projekt: eingereichte Variante")) == ["Bestand", "Dachausbau"]
    assert "steift aus" in offered(heads_of(book, "Wände")[-1].offset(column=1))
    assert "Belegung: Personen" in offered(book.active.cell(book.active.max_row + 1, 1))


def test_names_and_points_stay_text(book):
    cells = [cell_under(book, "Wände", head, 18) for head in ("Name", "Anfang x / y [m]", "Dicke [m]")]
    assert {cell.number_format for cell in cells} == {book["Wände"].column_dimensions["B"].number_format} == {"@"}


def test_what_the_engineer_adds(book, load):
    add_row(book, "Texte", {"Überschrift": "Ergebnis", "Kapitel": "Befund", "Text": "Erstens.\nZweitens."})
    add_row(book, "Gesonderte Nachweise", {"nachgewiesen in": "Kapitel 4", "Nachweise": "Stürze / Dächer"})
    add_row(book, "Hingenommene Vorbehalte", {"Vorbehalt": "kein Grundwasser", "Begründung": "Schurf"})
    add_row(book, "Hingenommene Vorbehalte", {"Vorbehalt": "bond_assumed", "Begründung": "geöffnet"})
    add_row(book, "Bestätigte Normen", {"Norm": "EN 1998-3", "bestätigt von, am": "AB, 3.5."})
    tests = {"Steindruckfestigkeit f_b [MPa]": "18,5 / 21,5", "Mörteldruckfestigkeit [MPa]": 1.2}
    add_row(book, "Prüfwerte für Stein und Mörtel", {"Prüfstelle": "P1", "Baustoff": "Ziegel"} | tests)
    setting(book, "Projekt: eingereichte Variante").value = "Bestand"
    file = load()
    found = file.existing
    assert [(each.chapter, each.text) for each in found.texts] == [("survey", "Erstens.\nZweitens.")]
    assert found.verified_elsewhere[0].checks == ("lintel", "roof")
    assert [each.name for each in found.accepted] == ["groundwater_not_given", "bond_assumed"]
    assert (found.materials["Ziegel"].f_b_MPa, found.materials["Ziegel"].f_mortar_MPa) == (20, 1.2)
    assert (found.confirmed[0].by, file.submitted, file.document.doubts) == ("AB, 3.5.", "existing", ())


def test_a_further_variant_setting_column_and_sheet(book, load):
    book.active["D3"], setting(book, "aufbauend auf", 4).value = "Geschäft", "Dachausbau"
    book.active.append(["Beiwerte: Konfidenzbeiwert CF", 1.5])
    change = {"Variante": "Geschäft", "Name": "Querwand 4", "Dicke [m]": "3.OG: entfällt", "steift aus": "nein"}
    add_row(book, "Wände", change)
    for alpha, chance in ((0.2, 0.01), (1, 0.0001)):
        row = {"Erfüllungsfaktor α": alpha, "Versagenswahrscheinlichkeit P_f": chance}
        add_row(book, "Versagenswahrscheinlichkeiten", row)
    shop = load().variants["Geschäft"]
    wall = next(each for each in shop.geometry.walls if each.name == "Querwand 4")
    assert (list(wall.thickness_m), wall.bracing) == (["KG", "EG", "1.OG", "2.OG"], False)
    assert (shop.occupancy.dwellings, shop.factors.confidence_factor, len(shop.failure_probabilities)) == (18, 1.5, 2)


def test_the_full_workbook_shows_everything(tmp_path, load):
    path = new_workbook(tmp_path, "corner-house", "de", excel=True, full=True)
    book = openpyxl.load_workbook(path)
    assert [sheet.title for sheet in book if sheet not in visible(book)] == ["Auswahllisten"]
    assert len(heads_of(book, "Wände")) == len(titled_columns("drawn_walls"))
    assert quakebook.load(path).file.variants == load().variants


@pytest.mark.parametrize(
    ("table", "head", "value", "said"),
    [
        ("Wände", "Fundament: Einbindetiefe [m]", None, "fehlt"),
        ("Wände", "Ende x / y [m]", None, "fehlt"),
        ("Wände", "Dicke [m]", "EG: 60", "in cm"),
        ("Wände", "bündige Seite", "außen", "links, rechts"),
        ("Wände", "trägt Decken", "vielleicht", "ja, nein"),
        ("Wände", "Variante", "Dachausbu", "Meinten Sie „Dachausbau“"),
        ("Öffnungen", "Achsabstand [m]", None, "für Anzahl erforderlich"),
        ("Giebel, Attiken und Fangköpfe", "Art", None, "Giebel, Attika, Fangkopf"),
        ("Baustoffe", "Katalogeintrag", "Ziegel", "Vibro-Stein"),
        ("Schichten", "Aufbau", "Ziegelgewölb", "Meinten Sie „Ziegelgewölbe“"),
        ("Decken", "Spannrichtung [°]", None, "Spannrichtung [°], zweiachsig gespannt, Lastpunkte [m]"),
        ("Träme", "Träme: Holzklasse", None, "C16"),
    ],
)
def test_an_error_names_the_cell_and_its_head(book, errors, table, head, value, said):
    (cell := cell_under(book, table, head, 1)).value = value
    (line,) = (each for each in errors() if each.startswith(f"{at(cell)}: "))
    assert f"{head}: " in line and said in line


@pytest.mark.parametrize(
    ("label", "column", "value", "said"),
    [
        ("Name", 2, None, "fehlt"),
        ("Standort: Baugrundklasse", 2, None, "fehlt"),
        ("Kenntnisstand", 2, None, "fehlt"),
        ("Boden: Wichte über der Sohle [kN/m³]", 2, None, "fehlt"),
        ("Deckenart", 3, "fest", "schubweich, elastisch, schubsteif"),
        ("Projekt: Adresse", 3, "Graz", "in dieser Spalte"),
    ],
)
def test_an_error_names_the_setting(book, errors, label, column, value, said):
    (cell := setting(book, label, column)).value = value
    assert [said in line for line in errors() if line.startswith(f"{at(cell)}: {label}: ")] == [True]


def test_a_missing_value_names_the_table_that_takes_it(book, errors):
    cell_under(book, "Schnee und Wind", "Firsthöhe [m]", 1).value = None
    (line,) = errors()
    assert "Bestandsdach, Firsthöhe [m]: " in line and "Winddruck q_b0 [kN/m²]" in line and "Schnee und Wind" in line


def test_a_value_given_twice_is_refused(book, errors):
    add_row(book, "Träme", {"Decke": "Träme", "Träme: Höhe [m]": 0.4})
    book.active.append(["Kenntnisstand", "KL3"])
    assert ["Zeile" in line for line in errors()] == [True, True]


@pytest.mark.parametrize(
    ("table", "title"),
    [("Schlitze", None), ("Schlitze", "▌Schlitz"), ("Schlitze", "▌Fänge"), ("Öffnungen", None), ("Gebäude", None)],
)
def test_a_table_that_loses_its_title_is_refused(book, errors, table, title):
    (cell := title_of(book, table)).value = title
    assert any(line.startswith(f"{cell.parent.title}!") for line in errors())


def test_words_that_are_not_read_are_in_doubt(book, load):
    cell_under(book, "Geschoße", "Anmerkung", 1).offset(column=1).value = "unbeheizt"
    setting(book, "Kenntnisstand", 4).value = "KL2"
    title_of(book, "Giebel, Attiken und Fangköpfe").value = None
    assert {each.key for each in load().document.doubts} >= {"H", "D", "B4"}


def test_a_lone_word_is_no_comment(book, errors):
    add_row(book, "Texte", {"Text": "Ein zweiter Absatz."})
    assert [line.split(": ")[1] for line in errors()] == ["Überschrift", "Kapitel"]


@pytest.mark.parametrize("language", words.LANGUAGES)
def test_every_key_and_choice_has_a_word_that_is_read_back(language):
    """A new one needs a row in data/workbook_words.csv."""
    assert len({folded(words.title(table, language)) for table in TABLES}) == len(TABLES)
    for table in TABLES:
        heads = WordedHeads(titled_columns(table), table)
        assert words.title(table, language) != table
        for key, shape in titled_columns(table).items():
            head = heads.read(words.head(table, key, language))
            assert words.name(table, key, language) and isinstance(head, Head), (table, key)
            assert (head.key, head.size or 1) == (key, 1), table
            for option in (options := shape.innermost.options):
                word = words.choice(key, option, language)
                assert words.options_by_word(key, options)[folded(word)] == option
                assert "_" not in option or word != option


def test_the_words_of_stored_workbooks_are_still_read():
    """The stored one has every head, setting and choice of a drawn house. Add words, and change none."""
    path = ROOT / "tests" / "release" / "worded.xlsx"
    stored, book = quakebook.load(path), openpyxl.load_workbook(path)
    assert stored.document.remarks + stored.document.doubts == ()
    for table in (each for each in stored.document.sheets if each != SETTINGS):
        heads = {cell.value: cell for cell in heads_of(book, words.title(table, "de"))}
        for key, shape in titled_columns(table).items():
            if (options := shape.innermost.options) and (head := heads.get(words.head(table, key, "de"))):
                assert set(map(folded, offered(head.offset(1)))) <= set(words.options_by_word(key, options))
