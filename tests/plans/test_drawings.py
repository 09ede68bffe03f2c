"""Small drawings with the traps of real ones. Expected areas are products of the drawn sizes."""

from itertools import pairwise

import ezdxf
import pytest
import shapely
from pytest import approx

from plan_files import imported, refusal, walls
from quakebook.building import limits
from quakebook.building.problems import InputError
from quakebook.plans.importing import Options, import_plans

METRES = {"unit": "m", "wall_layers": ["Wände"]}
ON = {"layer": "Wände"}


def room(version="R2010"):
    """8 by 6 m, with walls of 0.3 m."""
    document = ezdxf.new(version)
    for inset in (0, 0.3):
        corners = shapely.box(inset, inset, 8 - inset, 6 - inset).exterior.coords
        for start, end in pairwise(corners):
            document.modelspace().add_line(start, end, ON)
    return document


def saved(document, folder, **how):
    document.saveas(folder / "a.dxf", **how)
    return [folder / "a.dxf"]


def area(house):
    return sum(shapely.LineString([e["start_m"], e["end_m"]]).length * e["thickness_m"] for e in walls(house))


@pytest.mark.parametrize("encoding", ["cp1252", "cp850", "utf-8", "escaped", "binary"])
def test_a_german_layer_in_an_old_code_page(tmp_path, encoding):
    files = saved(room("R12"), tmp_path, fmt="bin" if encoding == "binary" else "asc")
    if encoding != "binary":
        spelled = b"W\\U+00E4nde" if encoding == "escaped" else "Wände".encode(encoding)
        files[0].write_bytes(files[0].read_bytes().replace("Wände".encode("cp1252"), spelled))
    assert area(imported(files, **METRES)[0]) == approx(8 * 6 - 7.4 * 5.4)


@pytest.mark.parametrize("end", [b" \r\n", b"\r"])
def test_line_ends(tmp_path, end):
    files = saved(room(), tmp_path)
    files[0].write_bytes(end.join(files[0].read_bytes().splitlines()))
    assert area(imported(files, **METRES)[0]) == approx(8.04)


def test_a_hairline_gap_loses_no_wall(tmp_path):
    document = room()
    line = document.modelspace()[0]
    line.dxf.end = line.dxf.end.lerp(line.dxf.start, 0.001)
    assert area(imported(saved(document, tmp_path), **METRES)[0]) == approx(8.04, abs=0.01)


def test_a_single_face_is_no_wall(tmp_path):
    document = room()
    document.modelspace().add_line((4, 0.3), (4, 5.7), ON)
    house, said = imported(saved(document, tmp_path), **METRES)
    assert area(house) == approx(8.04)
    assert "5.4 m of lines on the walls' layers close no wall" in said


def test_a_narrow_room_is_no_wall(tmp_path):
    document = room()
    for x in (1.3, 1.45):
        document.modelspace().add_line((x, 0.3), (x, 5.7), ON)
    house, _ = imported(saved(document, tmp_path), **METRES)
    assert sorted(each["thickness_m"] for each in walls(house)) == [0.15, 0.3, 0.3, 0.3, 0.3]


def test_a_mirrored_block_opens_a_wall_that_is_drawn_through(tmp_path):
    document = room()
    door = document.blocks.new("Tür 90")
    door.add_line((0, 0), (0, 0.9))
    door.add_arc((0, 0), 0.9, 0, 90)
    document.modelspace().add_blockref("Tür 90", (3, 0.3), {"xscale": -1})
    (wall,) = (each for each in walls(imported(saved(document, tmp_path), **METRES)[0]) if "openings" in each)
    (opening,) = wall["openings"]
    assert (wall["start_m"][0] + opening["from_m"], opening["width_m"]) == approx((2.1, 0.9), abs=0.01)
    assert opening["height_m"] == "TODO"


def test_a_curved_wall_becomes_chords(tmp_path):
    document = room()
    for radius in (2.0, 2.3):
        document.modelspace().add_arc((4, 6), radius, 0, 180, dxfattribs=ON)
    house, said = imported(saved(document, tmp_path), **METRES)
    assert area(house) - 8.04 == approx(3.1416 * 2.15 * 0.3, rel=0.1)
    assert "curves are taken as chords" in said


def test_the_unit_and_the_layers_are_proposed(tmp_path):
    document = room()
    document.header["$INSUNITS"] = 4
    document.modelspace().add_line((1, 1), (2, 2), {"layer": "Möbel"})
    said = refusal(saved(document, tmp_path))
    assert "Proposed: --unit m --wall-layer 'Wände'" in said and "Möbel (1)" in said


def test_a_wrong_unit_or_layer(tmp_path):
    files = saved(room(), tmp_path)
    assert "Is the unit right?" in refusal(files, unit="mm", wall_layers=["Wände"])
    assert "Wände" in refusal(files, unit="m", wall_layers=["Wande"])


@pytest.mark.parametrize(
    ("name", "content", "reason"),
    [
        ("a.dxf", b"", "is empty"),
        ("a.dxf", b"AC1032\0\0\0", "DWG"),
        ("a.ifc", b"PK\x03\x04", "zipped"),
        ("a.dxf", b"0\nSECTION\n2\nENTITIES\n0\nLINE\n", "its end is missing"),
        ("a.dxf", b"0\nSECTION\nnonsense\n0\nEOF\n", "damaged"),
        ("a.dxf", b"0\nSECTION\n2\nENTITIES\n0\nENDSEC\n0\nEOF\n", "Nothing is drawn"),
        ("a.ifc", b"ISO-10303-21;\nHEADER;\n", "its end is missing"),
        ("a.ifc", b"ISO-10303-21;\nnonsense\nEND-ISO-10303-21;", "damaged"),
    ],
)
def test_a_file_that_is_no_plan(tmp_path, name, content, reason):
    (tmp_path / name).write_bytes(content)
    assert reason in refusal([tmp_path / name], **METRES)


def test_a_huge_file_is_refused_unread(tmp_path):
    with (tmp_path / "a.dxf").open("wb") as file:
        file.truncate(limits.DXF_BYTES + 1)
    assert "30 MB" in refusal([tmp_path / "a.dxf"], **METRES)


def test_a_block_within_itself(tmp_path):
    document = room()
    document.blocks.new("A").add_blockref("A", (1, 0))
    document.modelspace().add_blockref("A", (0, 0))
    assert "over the limit" in refusal(saved(document, tmp_path), **METRES)


@pytest.mark.parametrize("name", ["b.yaml", "b-import.png", "b-import.txt"])
def test_nothing_is_overwritten(tmp_path, name):
    files = saved(room(), tmp_path)
    (tmp_path / name).write_text("mine")
    with pytest.raises(InputError, match="is not overwritten"):
        import_plans(files, tmp_path / "b.yaml", Options(**METRES))
    assert [(each.name, each.read_text()) for each in tmp_path.glob("b*")] == [(name, "mine")]


@pytest.mark.parametrize(
    "lines",
    [
        pytest.param([((2, 0), (2, 0.3)), ((3.2, 0), (3.2, 0.3))], id="jambs alone"),
        pytest.param([((2, 0.1), (3.2, 0.1))], id="glass alone"),
        pytest.param([((2, 0), (2, 0.3)), ((3.2, 0), (3.2, 0.3)), ((2, 0.1), (3.2, 0.1))], id="both"),
    ],
)
def test_a_window_on_the_layer_of_the_walls(tmp_path, lines):
    document = room()
    for each in lines:
        document.modelspace().add_line(*each, ON)
    found = [
        each for wall in walls(imported(saved(document, tmp_path), **METRES)[0]) for each in wall.get("openings", ())
    ]
    assert [(each["from_m"], each["width_m"]) for each in found] == [approx((1.85, 1.2))]


def test_a_door_s_swing_is_no_wall(tmp_path):
    document = room()
    document.modelspace().add_line((2, 0.3), (2, 1.2), ON)
    document.modelspace().add_arc((2, 0.3), 0.9, 0, 90, dxfattribs=ON)
    assert area(imported(saved(document, tmp_path), **METRES)[0]) == approx(8.04)


@pytest.mark.parametrize(
    ("names", "storeys", "remark"),
    [
        (("KG_EG", "OG"), ["storey 1", "storey 2"], "order of the files"),
        (("Kellergasse 5 OG", "Kellergasse 5 EG"), ["EG", "OG"], ""),
        (("EG", "1.-3.OG"), ["EG", "3.OG"], "storeys are missing"),
    ],
)
def test_a_name_makes_no_cellar_and_hides_no_storey(tmp_path, names, storeys, remark):
    document = room()
    document.modelspace().add_text("Abgang Keller", dxfattribs={"insert": (3, 3)})
    for name in names:
        document.saveas(tmp_path / f"{name}.dxf")
    house, said = imported([tmp_path / f"{name}.dxf" for name in names], **METRES)
    assert house["storeys"] == [{"name": name, "height_m": "TODO"} for name in storeys]
    assert remark in said


@pytest.mark.parametrize(("width", "depth", "storeys"), [(8, 6, 2), (5, 10, 1)])
def test_groups_without_titles_are_storeys_only_if_alike(tmp_path, width, depth, storeys):
    document = room()
    for inset in (0, 0.3):
        ring = shapely.box(20 + inset, inset, 20 + width - inset, depth - inset).exterior
        document.modelspace().add_lwpolyline(ring.coords, dxfattribs=ON)
    house, said = imported(saved(document, tmp_path), **METRES)
    assert len(house["storeys"]) == storeys
    assert ("2 groups of walls lie apart" in said) == (storeys == 1)


@pytest.mark.parametrize(("text", "holes"), [("Lichthof 2,9 m²", 1), ("Hofzimmer", 0)])
def test_a_light_well_stays_open(tmp_path, text, holes):
    document = room()
    for inset in (0, 0.3):
        ring = shapely.box(3 + inset, 2 + inset, 5.3 - inset, 4.3 - inset).exterior
        document.modelspace().add_lwpolyline(ring.coords, dxfattribs=ON)
    document.modelspace().add_text(text, dxfattribs={"insert": (4, 3)})
    house, said = imported(saved(document, tmp_path), **METRES)
    (floor,), roofs = house["geometry"]["floors"], house["geometry"]["roofs"]
    assert [shapely.Polygon(each["outline_m"]).area for each in floor.get("holes", ())] == approx([2 * 2] * holes)
    assert sum(shapely.Polygon(each["outline_m"]).area for each in roofs) == approx(7.7 * 5.7 - 2 * 2 * holes)
    assert "To mend" not in said
