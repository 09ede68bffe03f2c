"""A survey's test results give the material, and never a stronger one than they show."""

import pytest
from pytest import approx

import quakebook
from buildings import cottage, write
from running import quakebook_in


def surveyed(*places, **material):
    data = cottage()
    data["materials"] = {"brick": {"catalogue": "old Viennese brick", **material}}
    rows = [{"name": f"P{index}", "material": "brick", **place} for index, place in enumerate(places)]
    return data | {"masonry_tests": rows}


def codes(result):
    return {each["code"] for each in result["warnings"] if each["code"].endswith(("masonry_test", "masonry_tests"))}


def test_each_place_counts_alike(table):
    data = surveyed(
        {"f_b_MPa": [18, 20, 22, 19, 21], "f_mortar_MPa": [1.0, 1.4]},
        {"f_b_MPa": 30, "shape_factor": 0.8},
        {"f_mortar_MPa": [2.0]},
    )
    (row,) = table(data, "masonry")
    assert row["f_k_MPa"] == approx(0.8 * 0.6 * ((20 + 24) / 2) ** 0.65 * ((1.2 + 2.0) / 2) ** 0.25)


def test_what_is_not_tested_stays_as_in_the_catalogue_and_mortar_has_its_limit(table):
    (row,) = table(surveyed({"f_mortar_MPa": [30, 34]}), "masonry")
    assert row["f_k_MPa"] == approx(0.8 * 0.6 * 21.25**0.65 * 20**0.25)
    (row,) = table(surveyed({"f_b_MPa": 4}, f_mortar_MPa=20), "masonry")
    assert row["f_k_MPa"] == approx(0.8 * 0.6 * 4**0.65 * 8**0.25)


@pytest.mark.parametrize(
    ("data", "is_doubt"),
    [
        (surveyed({"f_b_MPa": 20}, {"f_b_MPa": 24}), False),
        (surveyed({"f_b_MPa": 20}, f_b_MPa=15), False),
        (surveyed({"f_b_MPa": 20}, f_b_MPa=25), True),
        (surveyed({"f_b_MPa": 20}, f_k_MPa=5), True),
        (surveyed({"f_b_MPa": 8}, {"f_b_MPa": 30}, {"f_b_MPa": 30}), True),
        (surveyed({"f_mortar_MPa": 0}, {"f_mortar_MPa": 3}), True),
        (surveyed({"f_mortar_MPa": 0.6}, {"f_mortar_MPa": 1.8}), True),
        (surveyed({"f_b_MPa": [9, 9, 9, 90]}), True),
        (surveyed({"f_b_MPa": 16}, {"f_mortar_MPa": 1}, *[{"f_b_MPa": 22, "f_mortar_MPa": 3}] * 4), True),
    ],
)
def test_a_material_that_is_stronger_than_its_tests_holds_back_a_pass(results, data, is_doubt):
    result = results(data)["existing"]
    assert any(each["doubt"] and each["code"] == "weak_masonry_test" for each in result["warnings"]) == is_doubt
    assert not (is_doubt and result["status"] == "passed")


def test_few_places_are_a_remark_under_full_knowledge(results):
    assert codes(results(surveyed({"f_b_MPa": 20}) | {"knowledge_level": "KL3"})["existing"]) == {"few_masonry_tests"}
    assert codes(results(surveyed(*[{"f_b_MPa": 20}] * 6) | {"knowledge_level": "KL3"})["existing"]) == set()


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"masonry_tests": [{"name": "P", "material": "brik", "f_b_MPa": 20}]}, 'Did you mean "brick"'),
        ({"masonry_tests": [{"name": "P", "material": "brick", "f_b_MPa": [20, 2100]}]}, r"\[P\].f_b_MPa\[2\]"),
        ({"masonry_tests": [{"name": "P", "material": "brick"}]}, "f_b_MPa, f_mortar_MPa"),
        ({"variants": {"v": {"masonry_tests": None}}}, "hold for every variant"),
        ({"variants": {"v": {"masonry_tests": [{"name": "P0", "f_b_MPa": 40}]}}}, "hold for every variant"),
        ({"walls": [], "mass_shares": {}}, "No wall has this material"),
        ({"confirmed": [{"name": "EN 1996-1-1, 6,1,3", "by": "me"}]}, "no standard that a report cites"),
        ({"confirmed": [{"name": "EN 1996", "by": "me"}]}, "no standard that a report cites"),
        ({"texts": [{"name": "T", "chapter": "survey", "photo": "none.jpg"}]}, "There is no file"),
        ({"texts": [{"name": "T", "chapter": "survey", "photo": "building.yaml"}]}, "picture cannot be read"),
    ],
)
def test_bad_input_is_named(load_data, changes, said):
    with pytest.raises(quakebook.InputError, match=said):
        load_data(surveyed({"f_b_MPa": 20}) | changes)


def test_a_report_needs_its_submitted_variant(tmp_path):
    file = write(tmp_path, surveyed({"f_b_MPa": 20}) | {"project": {"submitted": "atic"}})
    assert 'project.submitted: "atic" is not defined' in quakebook_in(tmp_path, "report", file, code=2).stderr
