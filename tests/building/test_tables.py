"""A wall list gives the same walls however it was saved, or an error that names the cell."""

import datetime
import io
import zipfile

import openpyxl
import pytest

import quakebook
from buildings import cottage, write

CLEAN = """\
name,direction,line,material,length_m,thickness_m,axial_force_kN
13.10,x,N,brick,2.355,0.45,1163.5
Stiege Süd,x,N,brick,5.0,0.38,280
E,y,E,brick,8.0,0.3,1777
"""
GERMAN = """\
Wand;Richtung;Achse;Baustoff;Länge [m];t [cm];Normalkraft N [kN]
13.10;x;N;brick;2,355;45;1163,5
Stiege Süd;x;N;brick;5,0;38;280
E;y;E;brick;8,0;30;1777
"""
EXPECTED = [
    ("13.10", "x", "N", "brick", 2.355, 0.45, 1163.5),
    ("Stiege Süd", "x", "N", "brick", 5.0, 0.38, 280),
    ("E", "y", "E", "brick", 8.0, 0.3, 1777),
]
HEADS = CLEAN.splitlines()[0].split(",")


@pytest.fixture
def load_walls(tmp_path):
    def load(content, name="walls.csv"):
        (tmp_path / name.partition("#")[0]).write_bytes(content.encode() if isinstance(content, str) else content)
        return quakebook.load(write(tmp_path, {**cottage(), "walls": name, "mass_shares": {}}))

    return load


def walls_of(building):
    return [tuple(getattr(wall, key) for key in HEADS) for wall in building.file.existing.walls]


def remarks_of(building):
    return " ".join(quakebook.assess(building).to_dict()["input_remarks"])


def xlsx(change=lambda sheet: None):
    workbook = openpyxl.Workbook()
    for row in [HEADS, *EXPECTED]:
        workbook.active.append(row)
    change(workbook.active)
    output = io.BytesIO()
    workbook.save(output)
    return output.getvalue()


FORMS = {
    "clean": CLEAN,
    "semicolons, decimal commas, German heads, units": GERMAN,
    "tabs": GERMAN.replace(";", "\t"),
    "separator line": "sep=;\n" + GERMAN,
    "quoted decimal commas": CLEAN.replace("0.45", '"0,45"').replace("1163.5", '"1163,5"'),
    "thousands points": GERMAN.replace("1163,5", "1.163,5").replace("1777", "1.777"),
    "thousands commas": CLEAN.replace("1163.5", '"1,163.5"').replace("1777", '"1,777.00"'),
    "thousands spaces": GERMAN.replace("1163,5", "1\u00a0163,5").replace("1777", "1'777"),
    "millimetres": GERMAN.replace("[m]", "[mm]")
    .replace("2,355", "2.355")
    .replace("5,0", "5000")
    .replace("8,0", "8000"),
    "BOM": GERMAN.encode("utf-8-sig"),
    "UTF-16": GERMAN.replace(";", "\t").encode("utf-16"),
    "Windows-1252 and CRLF": GERMAN.replace("\n", "\r\n").encode("cp1252"),
    "title": "Wandliste, Stand 3.2.;;;\nProjekt;Gasse 1\n\n" + GERMAN,
    "empty and total rows": GERMAN.replace("E;y", ";;;;;;\nZwischensumme;;;;7,355;;\nE;y")
    + "\nSumme;;;;15,355;;3220,5\n",
    "a total without a name": CLEAN + ",,,,15.355,,3220.5\n",
    "head repeated": CLEAN.replace("E,y", CLEAN.splitlines()[0] + "\nE,y"),
    "letter case": CLEAN.replace(",x,", ",X,")
    .replace("brick", "Brick")
    .replace(",".join(HEADS), ",".join(HEADS).upper()),
    "stray spaces": GERMAN.replace(";", " ; "),
    "units below the head": GERMAN.replace("Länge [m];t [cm];Normalkraft N [kN]", "D;t;N\n;;;;[m];[cm];[kN]"),
    "unit as an ending": GERMAN.replace("t [cm]", "thickness_cm").replace("Länge [m]", "Länge in m"),
    "unit in the cell": CLEAN.replace("0.45", "45 cm").replace("1777", "1.777 MN"),
    "number kept as text": CLEAN.replace("13.10", '="13.10"'),
}


@pytest.mark.parametrize("form", FORMS)
def test_csv_as_people_save_it(load_walls, form):
    assert walls_of(load_walls(FORMS[form])) == EXPECTED


def test_what_was_left_out_is_listed(load_walls):
    lines = [
        f"{i or 'Nr.'};{line};{'ok' if i else 'Bemerkung'};{'1,2' if i else 'Fläche [m²]'}"
        for i, line in enumerate(GERMAN.splitlines())
    ]
    building = load_walls("\n".join([*lines, ";Summe;;;;15,355"]))
    assert walls_of(building) == EXPECTED
    assert "columns were ignored: Nr., Bemerkung, Fläche [m²]" in remarks_of(building)
    assert "left out as sums or comments: 5" in remarks_of(building)


def test_a_wall_called_total_is_a_wall(load_walls):
    assert walls_of(load_walls(CLEAN.replace("Stiege Süd", "Total")))[1][0] == "Total"


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (GERMAN.replace("1777", "1.777").replace("1163,5", "1163"), r"walls.csv:4 \(G4\).*ambiguous.*1777 or 1.777"),
        (CLEAN.replace("1777", "1.777"), r"\(G4\).*ambiguous"),
        (CLEAN.replace("1777", '"1,777"').replace("1163.5", "1163"), r"\(G4\).*ambiguous"),
        (CLEAN.replace("thickness_m", "thicknes_m"), r'\(F1\).*Did you mean "thickness_m"'),
        (CLEAN.replace("line,", "lien,"), r'\(C1\).*Did you mean "line"'),
        (GERMAN.replace("t [cm]", "t [in]"), r"\(F1\).*Allowed: m, dm, cm, mm"),
        (GERMAN.replace("t [cm]", "thickness_m [cm]"), "two units"),
        (GERMAN.replace("t [cm]", "t [m]").replace(";38;", ";0,38;").replace(";30;", ";0,3;"), r"\(F2\).*in cm\?"),
        (CLEAN.replace("5.0", ""), r"walls.csv:3 \(E3\): walls\[Stiege Süd\].length_m.*missing"),
        (CLEAN.replace("5.0", "about 5"), r"\(E3\).*a number"),
        (CLEAN.replace("1163.5", "1163,5"), "more cells than the head"),
        (CLEAN.replace("Stiege", '"Stiege'), "quotation mark"),
        (CLEAN.splitlines()[0], "at least one row"),
        ("some;thing\nelse;entirely", "No row of column heads"),
    ],
)
def test_csv_that_cannot_be_told(load_walls, content, words):
    with pytest.raises(quakebook.InputError, match=words) as caught:
        load_walls(content)
    assert len(caught.value.problems) == 1


def test_two_columns_for_one_key(load_walls):
    with pytest.raises(quakebook.InputError, match="both give length_m"):
        load_walls(CLEAN.replace("line,", "Länge [m],"))


def as_typed_in_excel(sheet):
    sheet["A2"], sheet["A2"].number_format = 13.1, "0.00"
    sheet["E3"], sheet["F3"] = "5,0", " 0,38"
    sheet.merge_cells("C2:C3")
    sheet.append(["Summe", None, None, None, "=SUM(E2:E4)"])
    sheet["H1"], sheet["H2"] = "check", "=E2*F2"


@pytest.mark.parametrize(
    "change", [lambda sheet: None, as_typed_in_excel, lambda sheet: sheet.move_range("A1:G4", 3, 2)]
)
def test_xlsx_as_people_save_it(load_walls, change):
    assert walls_of(load_walls(xlsx(change), "walls.xlsx")) == EXPECTED


@pytest.mark.parametrize(
    ("cell", "value", "words"),
    [
        ("G3", "=140*2", "no stored value"),
        ("G3", "#DIV/0!", "#DIV/0!"),
        ("G3", "1.777", "ambiguous"),
        ("A3", datetime.date(2026, 10, 13), "date 2026-10-13"),
        ("F3", 45, "in cm"),
    ],
)
def test_xlsx_names_the_sheet_and_the_cell(load_walls, cell, value, words):
    with pytest.raises(quakebook.InputError, match=f"walls.xlsx, Sheet!{cell}: .*{words}") as caught:
        load_walls(xlsx(lambda sheet: sheet.__setitem__(cell, value)), "walls.xlsx")
    assert len(caught.value.problems) == 1


def test_of_two_fitting_sheets_one_must_be_named(load_walls):
    content = xlsx(lambda sheet: sheet.parent.copy_worksheet(sheet))
    with pytest.raises(quakebook.InputError, match="Name the sheet"):
        load_walls(content, "walls.xlsx")
    assert walls_of(load_walls(content, "walls.xlsx#Sheet Copy")) == EXPECTED


def test_a_zip_bomb_and_a_damaged_workbook_are_refused(load_walls):
    bomb = io.BytesIO()
    with zipfile.ZipFile(bomb, "w", zipfile.ZIP_DEFLATED) as package:
        package.writestr("xl/sharedStrings.xml", b" " * 51_000_000)
    with pytest.raises(quakebook.InputError, match="over the limit of 50 MB"):
        load_walls(bomb.getvalue(), "walls.xlsx")
    with pytest.raises(quakebook.InputError, match="cannot be read as XLSX"):
        load_walls(xlsx()[:500], "walls.xlsx")


def test_any_table_can_be_a_file_and_each_counts_in_the_hash(tmp_path, results):
    tables = {
        "storeys": "Geschoß;Höhe [m];Masse [kg]\nEG;3,2;140000\nOG;3;110000\nSumme;6,2;250000",
        "materials": "name;f_m [N/mm²];f_vm0_MPa;E [GPa];G_MPa;γM\nbrick;5;0,2;1,2;480;1,67",
        "mass_shares": "Achse;Anteil [%]\nN;50\nS;50\nE;50\nW;50",
        "foundations": "name,width_m,depth_m,friction_angle_deg,unit_weight_above_kN_m3,unit_weight_below_kN_m3,"
        "loads.permanent_kN_m,loads.imposed_kN_m,loads.snow_kN_m,loads.wind_kN_m\nstrip,0.8,0.9,30,18,18,120,20,4,2",
        "build_ups": "Aufbau;Schicht;Dicke [cm];Wichte [kN/m³]\nfloor;slab;20;25\nfloor;screed;5;20",
    }
    for key, text in tables.items():
        (tmp_path / f"{key}.csv").write_text(text, encoding="utf-8")
    data = cottage() | {key: f"{key}.csv" for key in tables}
    data["slabs"][0] |= {"permanent_kN_m2": None, "build_up": "floor"}
    assert results(data) == results(cottage())
    before = quakebook.load(write(tmp_path, data)).document.sha256
    (tmp_path / "storeys.csv").write_text(tables["storeys"] + "\n", encoding="utf-8")
    assert quakebook.load(write(tmp_path, data)).document.sha256 != before
