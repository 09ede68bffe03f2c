import re
import runpy
from string import Formatter

import pytest

import quakebook
from buildings import ROOT
from quakebook.building.schema.keys import keys_of
from quakebook.building.schema.variant import Header, Variant
from quakebook.display.notebook import reader_of
from quakebook.glossary import LABELS
from quakebook.messages import msg, symbols
from quakebook.typeset.language import Reader, catalogue, reading
from quakebook.typeset.text import Capitalised, as_html, plain


@pytest.fixture(scope="module")
def messages():
    return runpy.run_path(str(ROOT / "tools" / "update_catalogue.py"))["all_messages"]()


def test_every_text_is_translated_and_none_is_left_over(messages):
    assert len(messages) > 500
    assert sorted(set(messages) - set(catalogue("de"))) == [], "run `make generated` and translate these"
    assert sorted(set(catalogue("de")) - set(messages)) == [], "run `make generated`"


def test_translations_keep_their_placeholders_and_keys(messages):
    def fields(template):
        return {(name, spec) for _, name, spec, _ in Formatter().parse(template) if name}

    for english, german in catalogue("de").items():
        if messages.get(english, "").endswith(".py"):
            assert fields(german) == fields(english), english
        assert set(re.findall("`.*?`", german)) == set(re.findall("`.*?`", english)), english


def test_every_key_has_a_label():
    def all_keys(shape):
        for key, inner in (shape.item or shape).keys.items():
            yield key
            yield from all_keys(inner)

    top = keys_of(Variant) | keys_of(Header)
    assert {*top, *(key for shape in top.values() for key in all_keys(shape))} - set(LABELS) == set()


@pytest.mark.parametrize(
    ("language", "value", "spec", "expected"),
    [
        ("en", 1234.5, ".2f", "1234.50"),
        ("de", 1234.5, ".2f", "1234,50"),
        ("de", -24881.66, ".1f", "−24\u202f881,7"),
        ("de", -0.0001, ".2f", "0,00"),
        ("en", 0.123456, ".6f", "0.123456"),
        ("en", float("inf"), ".3f", "∞"),
    ],
)
def test_numbers(language, value, spec, expected):
    assert Reader(language).number(value, spec) == expected


def test_markup_is_read_in_templates_but_not_in_the_users_text():
    assert as_html(symbols("V_Rd of {name}", name="a_b `c` <i> {x}")) == "V<sub>Rd</sub> of a_b `c` &lt;i&gt; {x}"


def test_our_heads_start_with_a_capital_and_the_users_names_stay_as_typed():
    assert plain(Capitalised(symbols("{name}", name=msg("existing")))) == "Existing"
    assert plain(Capitalised(symbols("{name}", name="light attic"))) == "light attic"


def test_a_name_keeps_its_point_and_its_english_in_german():
    with reading(Reader("de")):
        assert plain(symbols("{name}: {value:.1f}", name="wall 13.10", value=1.5)) == "wall 13.10: 1,5"
        assert plain("wall") == "wall" != plain(msg("wall"))


def test_a_file_can_translate_its_own_words():
    with reading(reader_of(quakebook.load(), "de")):
        assert plain("centre wall") == "Mittelmauer"
