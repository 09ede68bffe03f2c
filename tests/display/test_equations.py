"""What is typeset must be what was computed."""

import math
import re

import pytest

from buildings import EXAMPLES, write
from chapters import blocks_of, unusual_frame, unusual_house
from quakebook.messages import msg
from quakebook.resources import examples
from quakebook.typeset.blocks import Calculation, Figure
from quakebook.typeset.equation import DIGITS, Steps
from quakebook.typeset.language import Reader, reading


@pytest.fixture(scope="module", params=[*EXAMPLES, unusual_house, unusual_frame])
def blocks(request, tmp_path_factory):
    return blocks_of(examples().get(request.param) or write(tmp_path_factory.mktemp("house"), request.param()))


def test_each_equation_gives_its_result_exactly_and_on_a_pocket_calculator(blocks):
    equations = [step for block in blocks if isinstance(block, Calculation) for step in block.equations]
    assert len(equations) > 5
    for step in equations:
        assert step.evaluate() == pytest.approx(step.result, rel=1e-9, abs=1e-12), str(step)
        if math.isfinite(step.result):
            assert step.evaluate(DIGITS) == pytest.approx(step.result, rel=2e-3, abs=1e-6), str(step)


def test_nothing_shows_nan_or_endless_decimals(blocks):
    for block in blocks:
        shown = block._repr_mimebundle_()
        assert not re.search(r"\b(nan|inf|None)\b|\d\.\d{13}", shown["text/plain"]), shown["text/plain"]
        assert not isinstance(block, Figure) or "data:image/svg+xml" in shown["text/html"]


def typeset(formula, result, **values):
    steps = Steps(**values)
    steps.add(msg("Mass"), formula, result, "kN")
    return " ".join(steps.equations[0].latex_lines())


def test_brackets_survive_typesetting():
    assert typeset("y = a - (b - c) * (a + c)**2", -47, a=1, b=6, c=3).startswith(
        r"y = a - \left(b - c\right) \cdot {\left(a + c\right)}^{2} = 1 - \left(6 - 3\right)"
    )
    assert r"1 - \left(-2\right)" in typeset("y = a - b", 3, a=1, b=-2)
    assert r"a - \left(b + c\right)" in typeset("y = a - (b + c)", -8, a=1, b=6, c=3)


def test_german_equations_have_decimal_commas():
    with reading(Reader("de")):
        assert typeset("V_f = 1.15 * nu", 0.575, nu=0.5) == (
            r"V_{\mathrm{f}} = 1{,}15 \cdot \nu = 1{,}15 \cdot 0{,}5 = 0{,}575\ \text{kN}"
        )
