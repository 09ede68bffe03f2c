import itertools
import math

import pytest

from quakebook.interactive.lessons.views import WIDGETS


def figure(name, **changes):
    view, sliders = WIDGETS[name]
    (block,) = view(**{key: slider.value for key, slider in sliders.items()} | changes)
    return block


@pytest.mark.parametrize("name", WIDGETS)
def test_a_view_draws_at_the_ends_of_its_sliders(name):
    sliders = WIDGETS[name].sliders
    captions = []
    for ends in itertools.product(*((slider.low, slider.high) for slider in sliders.values())):
        block = figure(name, **dict(zip(sliders, ends, strict=True)))
        assert all(math.isfinite(value) for chart in block.data for line in chart.series for value in line.x + line.y)
        assert "<svg" in block.svg
        captions.append(block.text())
    assert len(set(captions)) == len(captions)


@pytest.mark.parametrize(
    ("name", "changes", "words"),
    [
        ("spectrum", {}, "S_e = 1.48"),
        ("spectrum", {"T": 2}, "S_De = 60.8"),
        ("spectrum", {"T": 4}, "S_De = 60.8"),
        ("shape", {}, "m* = 193.3 t, Γ = 1.359, H_0 = 7.72"),
        ("shape", {"exponent": 0}, "m* = 310.0 t, Γ = 1.000"),
        ("wall", {}, "shear governs, and d_u = 48 mm"),
        ("wall", {"D": 1}, "flexure governs, and d_u = 768 mm"),
        ("target", {}, "T* = 0.647 s, q_u = 1.22"),
        ("floors", {}, "0.576 with flexible floors, and 0.911"),
        ("floors", {"share": 20}, "0.911 with flexible floors, and 0.911"),
        ("attic", {"mass": 0}, "α = 0.405"),
        ("attic", {}, "Γ = 1.226, α = 0.429"),
    ],
)
def test_a_view_shows_what_its_lesson_says(name, changes, words):
    assert words in figure(name, **changes).text()


def test_the_attics_gain_all_but_vanishes_below_T_D():
    soft, stiff = (figure("attic", k=k).data[0].series[-1].y[0] for k in (4000, 15_000))
    assert soft == pytest.approx(6.0, abs=0.1)
    assert abs(stiff) < 0.5
