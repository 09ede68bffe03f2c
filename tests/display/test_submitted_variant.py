"""The measures, the worked checks and the values of the standards, without running a report."""

import re

import pytest
import shapely
from pytest import approx

import quakebook
from buildings import cottage, write
from chapters import assessed_example, blocks_of, unusual_frame, unusual_house
from drawn_houses import founded, part, wall
from quakebook.analysis.used_values import used_factors
from quakebook.building.standards import _tables, default_factors
from quakebook.display.chapters import conclusion, measures, steel
from quakebook.resources import examples
from quakebook.sources import STANDARDS, citation, with_confirmations
from quakebook.typeset.blocks import Calculation, Table
from quakebook.typeset.language import catalogue


def areas(figure, look):
    rings = [ring for own, rings in figure.data.areas if own == look for ring in rings]
    return sum(shapely.Polygon(ring).area * (1 if shapely.LinearRing(ring).is_ccw else -1) for ring in rings)


def test_the_plans_have_what_is_demolished_in_yellow_and_what_is_new_in_red(load_data):
    data = founded()
    footing, thickness = part(data, "S")["footing"], part(data, "E")["thickness_m"]
    door = {"from_m": 1, "width_m": 1.2, "height_m": 2.0, "in_storeys": ["EG"]}
    new = wall("new", (5, 2), (5, 4), {"EG": 0.25}, bearing=False, footing=footing)
    data["variants"] = {"v": {"geometry": {"walls": [new, {"name": "E", "openings": [door]}]}}}
    results = quakebook.assess(load_data(data)).only("v")
    (plan,) = measures.plans(results)
    assert areas(plan, "new") == approx(2 * 0.25)
    assert areas(plan, "gone") == approx(1.2 * thickness, rel=0.01)
    assert areas(plan, "footing new") == approx(2 * footing["width_m"])
    assert "EG" in plan.text()


def test_a_wall_is_marked_where_it_changes_and_its_demolition_and_its_beams_are_named(load_data):
    data = founded(E_s_MPa=30)
    footing = part(data, "S")["footing"]
    data["geometry"]["walls"].append(wall("cross", (4, 0), (4, 2), 0.25, bearing=False, footing=footing))
    ends = {"start_m": [4, 0], "end_m": [4, part(data, "N")["end_m"][1]]}
    beam = {"name": "B", "in_storeys": ["EG"], "permanent_kN_m": 2, **ends}
    beam["section"] = {"profile": "HEB 260", "f_y_MPa": 235, "number": 2}
    walls = [{"name": "cross", "thickness_m": {"EG": None}}, {"name": "E", "footing": {"depth_m": 2}}]
    data["variants"] = {"v": {"geometry": {"walls": walls, "beams": [beam]}}}
    results = quakebook.assess(load_data(data)).only("v")
    (plan,) = measures.plans(results)
    assert "EG" in plan.text()
    listed = measures.tables(results)[0].text()
    assert "demolished in EG" in listed
    assert "count: 2" in listed
    (steel_table,) = steel.member_table(results)
    assert re.search(r"HEB 260 +2 ", steel_table.text())


def test_given_curves_and_the_order_of_the_storeys_are_differences_too(load_data):
    data = unusual_house()
    stronger = [{"name": "from elsewhere", "points": [{"d_mm": 2, "F_kN": 500}, {"d_mm": 24, "F_kN": 900}]}]
    data["variants"] = {"v": {"capacity_curves": stronger, "storeys": [{"name": "OG", "before": "EG"}]}}
    (assumed,) = measures.tables(quakebook.assess(load_data(data)).only("v"))
    assert "320\u00a0kN → 900\u00a0kN" in assumed.text()
    assert "EG, OG → OG, EG" in assumed.text()


def test_every_difference_is_a_measure_or_is_named_beside_them(load_data):
    data = cottage()
    first = data["walls"][0]
    changes = {"walls": [{"name": first["name"], "thickness_m": 0.51}], "knowledge_level": "KL3"}
    data["variants"] = {
        "v": changes | {"factors": {"gamma_G": 1.2}, "foundations": [{"name": "strip", "remove": True}]}
    }
    built, assumed = (each.text() for each in measures.tables(quakebook.assess(load_data(data)).only("v")))
    assert re.search(rf"changed +walls +{first['name']} +thickness.*0.38\sm → 0.51\sm", built)
    assert re.search(r"removed +foundations +strip", built)
    assert len(built.splitlines()) == 4
    assert "→ KL3" in assumed
    assert "1.2" in assumed
    assert not measures.tables(quakebook.assess(load_data(data)).only("existing"))


@pytest.mark.parametrize("name", ["gruenderzeit", "suburban-house", "corner-house", "block-1960s"])
def test_what_governs_is_worked_and_nothing_absurd_is_printed(name):
    blocks = blocks_of(examples()[name])
    captions = [block.text().splitlines()[0] for block in blocks if isinstance(block, Calculation)]
    for result in assessed_example(name).variants.values():
        member = result.governing.name or result.earthquake.governing.governing
        assert [caption for caption in captions if member in caption], member
    for table in (block for block in blocks if isinstance(block, Table)):
        for row in table.rows:
            numbers = {column: cell for column, cell in zip(table.columns, row, strict=True) if isinstance(cell, float)}
            assert not numbers or any(round(cell, column.digits or 9) for column, cell in numbers.items()), table.text()
            assert all(cell < 1000 for column, cell in numbers.items() if column.unit == "mm"), table.text()


def test_only_a_pass_is_concluded_as_one():
    for name, result in (results := assessed_example("gruenderzeit")).variants.items():
        statement = conclusion.conclusion(results.only(name))[0].text()
        assert statement.startswith("All checks") == (result.status == "passed")
        assert ("verified." in statement) == (result.status != "passed")


def numbers_of(assessment, name):
    """An overridden value is a doubt, which changes the words and the statuses."""
    tables = (each for each in assessment.tables if each not in ("warnings", "checks", "cross_checks"))
    rows = (row for each in tables for row in assessment.only(name).rows(each))
    return [value for row in rows for value in row.values() if isinstance(value, float)]


@pytest.mark.parametrize("house", [cottage, unusual_house, unusual_frame, founded, "hospital-wall", "suburban-house"])
def test_a_value_that_is_not_listed_has_no_effect(tmp_path, house):
    path = examples().get(house) or write(tmp_path, house())
    before = quakebook.assess(quakebook.load(path))
    name = next((each for each in before.variants if each != "existing"), "existing")
    unused = default_factors().keys() - used_factors(before.variants[name])
    assert unused
    changed = {key: default_factors()[key].value * (1.02 if key == "gamma_steel" else 0.98) for key in unused}
    key = "factors" if name == "existing" else f"variants.{name}.factors"
    after = quakebook.assess(quakebook.load(path, {key: changed}))
    assert numbers_of(after, name) == approx(numbers_of(before, name), nan_ok=True)


@pytest.mark.parametrize(
    ("confirmed", "cited", "holds"),
    [
        ("EN 1998-1", "EN 1998-1:2004, 4.4.2.2", True),
        ("ÖNORM EN 1996-1-1:2013", "EN 1996-1-1, G", True),
        ("EN 1996-1-1, 6.1", "EN 1996-1-1, 6.1.2", True),
        ("EN 1997-1, D.3,D.4", "EN 1997-1, D.3, D.4", True),
        ("EN 1990, A1.2(A) †", "EN 1990, A1.2(A)", True),
        ("EN 1997-1, D.3", "EN 1997-1, D.3, D.4", False),
        ("EN 1996-1-1, 6.1.2", "EN 1996-1-1, 6.1", False),
        ("EN 1996-1-1, 6.1", "EN 1996-1-1, 6.10", False),
        ("EN 1996-1-1", "ÖNORM B 1996-1-1", False),
        ("EN 1998-3", "EN 1998-3, C.4 and EN 1998-1, 4.3", False),
        ("EN 1996-1-1, Tab. 6.1", "EN 1996-1-1, 6.1.2", False),
        ("ASCE 41, 10", "ASCE 41", False),
    ],
)
def test_a_confirmation_reaches_no_further_than_it_says(confirmed, cited, holds):
    assert with_confirmations(f"({cited} †)", [citation(confirmed)]) == f"({cited} {'✓' if holds else '†'})"


def test_every_dagger_can_be_confirmed():
    entries = [*(each for key, each in _tables().items() if key != "factors"), *_tables()["factors"].values()]
    texts = [f"{each['clause']} †" for each in entries if each["from"] == "recalled"]
    texts += (text for pair in catalogue("de").items() for text in pair if not re.search("marked †|dagger", pair[0]))
    texts += (block.html() for block in blocks_of(examples()["corner-house"]) if isinstance(block, Calculation))
    everything = [citation(name) for name in STANDARDS]
    assert [text for text in texts if "†" in with_confirmations(text, everything)] == []
