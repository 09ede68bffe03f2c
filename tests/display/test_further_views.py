import pytest

import quakebook
from buildings import example, write
from chapters import blocks_of
from quakebook.analysis.comparison import outcomes
from quakebook.display.chapters import first_damage
from quakebook.interactive import further_widgets
from quakebook.resources import examples


@pytest.fixture(scope="module")
def clinic():
    return quakebook.assess(quakebook.load(examples()["clinic"])).variants["existing"].further


def test_the_crack_slider_shows_cracks_only_past_first_damage(clinic):
    result = clinic["first_damage"]
    (below,), (above,) = (
        first_damage.crack_figure(result, result.weakest_first, step * result.governing.alpha) for step in (0.99, 1.01)
    )
    assert "in the units" not in below.svg and "bed joint" not in below.svg
    assert "in the units" in above.svg


def test_the_noise_slider_finds_the_first_frequency(clinic):
    modes = clinic["measurement"].after["x"].modes
    (figure,) = further_widgets.simulated_identification(modes, noise=1, minutes=5)
    assert figure.data[0].series[1].x[0] == pytest.approx(1 / modes.periods[0], rel=0.01)
    assert "taken as a mode" in figure.svg
    (message,) = further_widgets.simulated_identification(modes, noise=10, minutes=1)
    assert "No mode stands out" in message.html()


def test_the_methods_agree_on_the_displacement_of_a_house_that_stays_elastic():
    result = quakebook.assess(quakebook.load(examples()["apartment-house"])).variants["existing"]
    found = {str(each.method): each for each in outcomes(result) if each.direction == "x"}
    assert len(found) == 6
    assert found["elastic history"].d == pytest.approx(found["modal analysis"].d, rel=0.1)
    assert found["yielding history"].d == pytest.approx(found["pushover"].d, rel=0.1)


def test_the_linear_chapter_says_that_flexible_floors_are_outside_its_conditions(tmp_path):
    data = example("suburban-house") | {"linear": {"behaviour_factor": 1.5, "regular_in_elevation": True}}
    texts = [block.text() for block in blocks_of(write(tmp_path, data), only="linear")]
    by_variant = {"existing" in text: text for text in texts if text.startswith("Results of the linear methods")}
    head, *rows = by_variant[True].splitlines()[1:]
    assert head.endswith("Within its conditions")
    assert [row.split()[-1] for row in rows] == ["no"] * 4
