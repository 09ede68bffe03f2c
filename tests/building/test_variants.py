import pytest

import quakebook
from buildings import cottage, wall


@pytest.fixture
def variant(load_data):
    return lambda changes, **earlier: load_data({**cottage(), "variants": {**earlier, "v": changes}}).file.variants["v"]


def test_a_variant_changes_only_what_it_lists(load_data):
    changes = {"site": {"ground_type": "C"}, "walls": [{"name": "S", "length_m": 8}]}
    existing, changed = load_data({**cottage(), "variants": {"v": changes}}).file.variants.values()
    assert (changed.site.ground_type, changed.site.a_gR_m_s2, existing.site.ground_type) == ("C", 0.8, "B")
    assert [each.length_m for each in changed.walls] == [5, 2.5, 8, 8, 7.5]
    assert existing.walls[2].length_m == 7
    assert changed.foundations == existing.foundations


def test_rows_are_added_moved_and_removed(variant):
    walls = [{"name": "N2", "remove": True}, wall("new", "y", 3, 0.25, 90, before="N1"), wall("last", "y", 3, 0.25, 90)]
    names = [each.name for each in variant({"diaphragm": "rigid", "walls": walls}).walls]
    assert names == ["new", "N1", "S", "E", "W", "last"]


def test_another_way_to_give_a_value_replaces_the_inherited_way(variant):
    assert variant({"occupancy": {"persons": 12}}).occupancy.head_count == 12


def test_null_removes_a_key(variant):
    assert variant({"consequence_class": None}).consequence_class is None


def test_a_variant_builds_on_an_earlier_one(variant):
    both = variant({"based_on": "a", "knowledge_level": "KL3"}, a={"diaphragm": "rigid", "description": "first"})
    assert (both.diaphragm, both.knowledge_level, both.description) == ("rigid", "KL3", None)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"walls": [{"name": "N11", "length_m": 6}]}, 'nothing called "N11". Did you mean "N1"'),
        ({"walls": [{"name": "gone", "remove": True}]}, 'nothing called "gone"'),
        ({"walls": [{"name": "S", "length_m": 6}, {"name": "S", "length_m": 7}]}, "used twice"),
        ({"walls": [wall("new", "y", 3, 0.25, 90)]}, "mass_shares.new"),
        ({"based_on": "later"}, 'No variant "later"'),
        ({"diafragm": "rigid"}, 'Did you mean "diaphragm"'),
        ({"diafragm": None}, 'Did you mean "diaphragm"'),
        ({"walls": ["S"]}, "mapping with the keys"),
        ("rigid", "List the keys"),
    ],
)
def test_slips_in_a_variant(variant, changes, words):
    with pytest.raises(quakebook.InputError, match=words):
        variant(changes)


def test_a_catalogue_entry_may_have_its_german_name(variant):
    english, german = (
        variant({"materials": {"brick": {"catalogue": name}}}).materials["brick"]
        for name in ("old Viennese brick", "altes Wiener Ziegelmauerwerk")
    )
    assert german.f_b_MPa == english.f_b_MPa is not None
