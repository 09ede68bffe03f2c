"""What a user typed is read, refused, or holds back the verdict."""

import io
import re
import zipfile

import openpyxl
import pytest
from pytest import approx

import quakebook
from buildings import ROOT, cottage, example, shared, write
from quakebook import InputError

HEAD = ["name", "span_m", "effective_depth_m", "A_s_cm2_m", "f_ck_MPa", "f_yk_MPa", "permanent_kN_m2", "imposed_kN_m2"]
ROW = ["one", 4, 0.15, 6, 16, 500, 6, 2]


@pytest.fixture
def slabs(tmp_path):
    """The cottage with its slabs on a sheet. ``patch`` changes the saved XML, as another program would write it."""

    def load(rows, edit=lambda sheet: None, patch=lambda xml: xml, **keys):
        workbook, saved = openpyxl.Workbook(), io.BytesIO()
        for row in rows:
            workbook.active.append(row)
        edit(workbook.active)
        workbook.save(saved)
        with zipfile.ZipFile(saved) as old, zipfile.ZipFile(tmp_path / "slabs.xlsx", "w") as new:
            for name in old.namelist():
                new.writestr(name, patch(old.read(name).decode()))
        return quakebook.load(write(tmp_path, cottage() | {"slabs": "slabs.xlsx"} | keys))

    return load


def status(building):
    return quakebook.assess(building).variants["existing"].status


def loads(building):
    return [(slab.name, slab.span.g, slab.span.q) for slab in building.existing.slabs]


def formatted(cell, code):
    return lambda sheet: setattr(sheet[cell], "number_format", code)


@pytest.mark.parametrize(
    ("rows", "name"),
    [
        ([[*HEAD, "Ausbaulast"], [*ROW, 1.5]], "Ausbaulast"),
        ([HEAD, [*ROW, "1,5 kN/m²"]], "I"),
        ([[*HEAD, "Variante"], [*ROW, "attic"]], "Variante"),
        ([["Zuschlag", 1.5], HEAD, ROW], "B1"),
        ([HEAD, ROW, ["Gesamt", None, None, None, None, None, 9]], "G3"),
        ([["Spannweiten in cm"], ["name", "Spannweite", *HEAD[2:]], ROW], "A1"),
        ([["Name", "Spannweite [cm]"], HEAD, ROW], "B1"),
    ],
)
def test_what_is_not_read_holds_back_the_verdict_until_it_is_accepted(slabs, rows, name):
    assert status(slabs(rows)) == "incomplete"
    accepted = [*cottage()["accepted"], {"name": "input_not_read", "reason": "no input", "members": [name]}]
    assert status(slabs(rows, accepted=accepted)) == "passed"


@pytest.mark.parametrize(
    "rows",
    [
        [["Decken, Stand 3. Mai"], ["Nr.", *HEAD, "Bemerkung", "geprüft"], [1, *ROW, "2024", "ja"]],
        [HEAD, ROW, ["two", *ROW[1:]], ["Summe", None, None, None, None, None, 12, 4]],
    ],
)
def test_titles_counters_comments_and_true_sums_hold_nothing_back(slabs, rows):
    assert status(slabs(rows)) == "passed"


def test_a_sheet_with_numbers_that_nothing_reads(slabs):
    assert (
        status(slabs([HEAD, ROW], lambda sheet: sheet.parent.create_sheet("notes").append(["see plans"]))) == "passed"
    )
    assert status(slabs([HEAD, ROW], lambda sheet: sheet.parent.create_sheet("more").append(["q", 5]))) == "incomplete"


@pytest.mark.parametrize(
    ("rows", "edit"),
    [
        ([HEAD, [*ROW[:-1], 200]], formatted("H2", '0 "daN/m²"')),
        ([[*HEAD, "Einheit"], [*ROW[:-1], 2000, "N/m²"]], lambda sheet: None),
        ([[*[None] * 7, "N/m²"], [*HEAD[:-1], "Nutzlast"], [*ROW[:-1], 2000]], lambda sheet: None),
        ([[*HEAD[:-1], "imposed_x000D_\n[kN/m²]"], ["o\u00adne_x000D_\n", *ROW[1:]]], lambda sheet: None),
    ],
)
def test_a_unit_counts_wherever_it_stands(slabs, rows, edit):
    building = slabs(rows, edit)
    assert (loads(building), status(building)) == ([("one", 6, 2)], "passed")


@pytest.mark.parametrize(
    ("head", "code"), [("imposed_kN_m2 [psf]", "0"), ("imposed_kN_m2 [kg/m²]", "0"), ("imposed_kN_m2", '0 "kg/m²"')]
)
def test_a_unit_that_does_not_fit_is_refused(slabs, head, code):
    with pytest.raises(InputError, match=r"Sheet!H[12].*unit"):
        slabs([[*HEAD[:-1], head], ROW], formatted("H2", code))


@pytest.mark.parametrize(("cells", "g"), [("H2:H3", [6, 5]), ("G2:H3", [6, 6])])
def test_a_merged_number_holds_for_all_its_cells(slabs, cells, g):
    building = slabs([HEAD, [*ROW[:-1], 6], ["two", *ROW[1:-2], 5]], lambda sheet: sheet.merge_cells(cells))
    assert loads(building) == [("one", g[0], 6), ("two", g[1], 6)]


def storing(value, *, asks_to_calculate):
    def patch(xml):
        xml = re.sub(r"</f><v\s*(/>|></v>)", f"</f><v>{value}</v>", xml)
        return xml if asks_to_calculate else xml.replace('fullCalcOnLoad="1"', "")

    return patch


@pytest.mark.parametrize(
    ("formula", "stored", "asks", "outcome"),
    [
        ("=G2/2-1", 2, True, "passed"),
        ("=SUM(G2:G9)/(1+$B$2/2)", 2, True, "passed"),
        ("=MAX(1,2)", 2, False, "passed"),
        ("=MAX(1,2)", 2, True, "incomplete"),
        ("=MAX(1,2)", 0, True, "not been calculated"),
        ("=G2/2-1", 0, False, "gives 2, but 0 is stored"),
        ("=G2/2-1", 1.5, False, "gives 2, but 1.5 is stored"),
    ],
)
def test_the_stored_value_of_a_formula(slabs, formula, stored, asks, outcome):
    try:
        found = status(slabs([HEAD, [*ROW[:-1], formula]], patch=storing(stored, asks_to_calculate=asks)))
    except InputError as error:
        found = str(error)
    assert outcome in found


@pytest.fixture
def workbook(tmp_path):
    """One with a sheet for each table, and keys as its heads."""
    path = ROOT / "tests" / "release" / "suburban-house.xlsx"

    def load(edit):
        book = openpyxl.load_workbook(path)
        edit(book)
        book.save(tmp_path / "edited.xlsx")
        return quakebook.load(tmp_path / "edited.xlsx")

    return load


def setting(book, key):
    return next(row for row in book["building"].iter_rows() if row[1].value == key)


def test_the_unit_beside_a_setting(workbook):
    def in_unit(unit):
        def edit(book):
            row = setting(book, "site.a_gR_m_s2")
            row[2].value, row[3].value = 0.2, unit

        return edit

    assert workbook(in_unit("g")).existing.actions["SD"].a_gR == approx(1.962)
    with pytest.raises(InputError, match=r'building!C\d+.*"kN" does not fit'):
        workbook(in_unit("kN"))


def test_a_variant_in_another_spelling_is_the_same(workbook):
    building = workbook(lambda book: book["building"].append(["Attic  and Rigid floors.", "knowledge_level", "KL1"]))
    assert [each.CF for each in building.variants.values()] == [1.2, 1.2, 1.35]


def test_a_misspelt_sheet_is_refused(workbook):
    with pytest.raises(InputError, match=r'Unknown sheet\. Did you mean "slabs"'):
        workbook(lambda book: setattr(book["slabs"], "title", "slab"))


def test_a_missing_key_names_its_sheet(workbook):
    with pytest.raises(InputError, match=r'materials: This key is missing.*sheet "materials"'):
        workbook(lambda book: book.remove(book["materials"]))


def test_a_row_in_another_spacing_is_not_added(load_data):
    with pytest.raises(InputError, match='Did you mean "N1"'):
        load_data(cottage() | {"variants": {"v": {"walls": [cottage()["walls"][0] | {"name": "N 1"}]}}})


@pytest.mark.parametrize(
    "text",
    ["0.6, 0.45, 0.45", "0.6,0.45,0.45", "0,6, 0,45, 0,45", "[0.6, 0.45, 0.45]", "0,6\n0,45\n0,45", "0,6,0,45,0,45"],
)
def test_a_list_in_a_cell(workbook, text):
    def edit(book):
        sheet = book["walls"]
        sheet.cell(3, [cell.value for cell in sheet[2]].index("thickness_by_storey_m") + 1, text)

    if text == "0,6,0,45,0,45":
        with pytest.raises(InputError, match=r'^[^\n]*Part its numbers with "/" or ";"\.$'):
            workbook(edit)
    else:
        assert workbook(edit).existing.walls[0].thicknesses == (0.6, 0.45, 0.45)


def test_messages_are_to_the_point(load_data):
    data = example("suburban-house")
    data["materials"]["brick"]["E_MPa"], data["walls"][0]["name"] = 210_000, "long " * 200
    with pytest.raises(InputError, match="modulus of steel") as raised:
        load_data(data)
    assert "write 210" not in str(raised.value)
    assert "long " * 20 not in str(raised.value)


CLEAN = "d_mm,F_kN\n3,500\n5,700\n12,720\n"


@pytest.mark.parametrize(
    "text",
    [
        "d_mm,F_kN\n-2,0\n1,500\n3,700\n10,720\n",
        "d_mm,F_kN\n0,0\n2,-1e-7\n5,500\n7,700\n14,720\n",
        "d_mm,F_kN\n1,0.01\n-2,-500\n-4,-700\n-11,-720\n",
        "d_mm,F_kN\n1e-12,1e-9\n3,500\n2.9999999999,500\n5,700\n12,720\n",
        "Curve of the case X\nStep,Monitored Displ,Base "
        "Force,A-B,>E,Total\nUnitless,m,kN,,,\n0,0,0,9,0,9\n1,0.003,500,9,0,9\n2,0.005,700,8,1,9\n3,0.012,720,7,2,9\n",
        "Spostamento [cm];Taglio [daN]\n0;0\n0,3;50000\n0,5;70000\n1,2;72000\n",
        "  u [m]   V [N]\n  0.0030  500000\n  0.0050  700000\n  0.0120  720000\n",
    ],
)  # fmt: skip
def test_a_curve_as_other_programs_write_it(tmp_path, results, text):
    def alpha(content):
        (tmp_path / "curve.txt").write_text(content)
        curves = [{"name": each, "direction": each, "pattern": "uniform", "points": "curve.txt"} for each in "xy"]
        found = results(cottage() | {"capacity_curves": curves, "method": {"model": "given_curves"}})["existing"]
        assert "input_not_read" not in str(found["warnings"])
        return found["alpha"]

    assert alpha(text) == approx(alpha(CLEAN))


@pytest.mark.parametrize(
    ("file", "key", "value"),
    [
        ("unit_column_g.xlsx", "alpha", 0.243),
        ("merge_last.yaml", "governing", 1.140),
        ("head_cr2.yaml", "governing", 1.379),
        ("offset_minus1.yaml", "alpha", 0.727),
        ("noise_force.yaml", "alpha", 0.727),
        ("sap.yaml", "alpha", 0.727),
    ],
)
def test_the_files_that_were_misread(file, key, value):
    found = quakebook.assess(quakebook.load(shared(f"faults/files/{file}"))).to_dict()["variants"]["existing"][key]
    assert (found["utilisation"] if key == "governing" else found) == approx(value, abs=0.0005)


def test_the_placeholder_and_the_variant_that_were_misread():
    with pytest.raises(InputError, match="recalculate"):
        quakebook.load(shared("faults/files/slab_formula.yaml"))
    names = [name.casefold() for name in quakebook.load(shared("faults/files/variant_case.xlsx")).variants]
    assert names.count("attic") == 1
