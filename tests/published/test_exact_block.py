"""Strasser's block, recomputed independently from his rounded loads. Each value holds to its last digit."""

import pytest

import quakebook
from buildings import example
from quakebook.analysis.checks import overall_status


def digits(figure):
    return pytest.approx(float(figure), abs=0.5 * 10 ** -len(figure.partition(".")[2]))


@pytest.fixture
def slab(load_data):
    def check(g, q, **factors):
        data = example("block-1960s")
        del data["variants"], data["slabs"][0]["build_up"]
        data["slabs"][0] |= {"permanent_kN_m2": g, "imposed_kN_m2": q}
        return (
            quakebook.assess(load_data(data | {"factors": factors})).variants["existing"].members["slabs"]["top floor"]
        )

    return check


@pytest.mark.parametrize(
    ("g", "q", "M_Ed", "A_s_as_in_the_source", "A_s_by_default"),
    [
        (5.07, 1.5, "21.35", "2.274", "2.253"),
        (5.76, 2.8, "28.12", "3.042", "3.009"),
        (4.92, 2.5, "24.40", "2.616", "2.591"),
    ],
)
def test_required_steel(slab, g, q, M_Ed, A_s_as_in_the_source, A_s_by_default):
    source, default = slab(g, q, alpha_cc=0.85, steel_strain_limit_permille=20), slab(g, q)
    assert default.actions.M_Ed == digits(M_Ed)
    assert 1e4 * source.required.steel_area == digits(A_s_as_in_the_source)
    assert 1e4 * default.required.steel_area == digits(A_s_by_default)
    assert (overall_status(source.checks), overall_status(default.checks)) == ("failed", "failed")


def test_resistance_of_the_existing_slab(slab):
    source, default = slab(5.07, 1.5, alpha_cc=0.85, steel_strain_limit_permille=20), slab(5.07, 1.5)
    assert source.required.x / 0.227 == digits("0.1215")
    assert source.M_limit == digits("63")
    assert (default.M_Rd, default.V_Rd_c, default.actions.V_Ed) == (digits("17.01"), digits("9.58"), digits("15.0"))


def test_footings(load_data):
    variants = quakebook.assess(load_data(example("block-1960s"))).variants
    centre = variants["existing"].members["foundations"]["centre wall"]
    assert list(centre.governing.N) == [digits("15.025"), digits("24.585"), digits("37.020")]
    assert centre.failure_depth == digits("1.732")
    for name, expected in (("centre wall", ("0.94", "1.11", "0.997")), ("yard wall", ("1.05", "1.12", "1.08"))):
        footings = [variant.members["foundations"][name] for variant in variants.values()]
        assert [footing.utilisation for footing in footings] == [*map(digits, expected)]
        assert [overall_status(footing.checks) for footing in footings] == [
            "failed" if float(eta) > 1 else "passed" for eta in expected
        ]
