import math
import re

import numpy as np
import pytest

from quakebook.display.notebook import NotebookInputError
from quakebook.interactive import lessons
from quakebook.interactive.lessons.exercises import EXERCISES
from quakebook.interactive.lessons.marking import mark
from quakebook.typeset.text import plain

# Each mistake as a student would make it, and words of the hint that it must get.
SLIPS = {
    "1.1": {1.727: "not a mass", 17.44: "per millimetre", 11.39: "circular", 0.0878: "one radian"},
    "1.2": {2.108: "reference", 2.567: "not rock", 4.428: "Compare T with T_C", 1.181: "Resonance"},
    "1.3": {91.2: "T_D", 2400: "not T²", 0.267: "the acceleration"},
    "1.4": {296: "before the change", 592: "for ever", 1183: "moves less"},
    "2.1": {350: "whole mass", 155.7: "squared", 200: "equally high"},
    "2.2": {0.703: "upside down", 1.581: "whole mass", 1: "uniform"},
    "2.3": {6.64: "centre of the masses", 7: "Two thirds", 4.67: "sum of the forces"},
    "2.4": {7.71: "Where is Γ", 5.42: "way back", 25.6: "the top"},
    "3.1": {30.85: "Little is known", 37.5: "rigid block", 19.0: "at the top", 57.0: "lever"},
    "3.2": {1.78: "rectangular", 3.33: "has opened", 6: "D/6"},
    "3.3": {400: "whole length", 307.1: "upper limit", 320.9: "partial factor"},
    "3.4": {48: "limit in shear", 96: "slenderness", 427: "measured at the top"},
    "4.1": {2: "triangle", 2.86: "leave Γ out", 44: "area up to"},
    "4.2": {0.285: "not the displacement", 0.203: "both", 0.589: "elastic branch", 7.61: "metres"},
    "4.3": {7.39: "long periods", 7.89: "Where is Γ", 9.33: "q_u needs", 16.6: "margin"},
    "4.4": {1.448: "proportional", 1.843: "what factor", 1.739: "Where is Γ", 2.165: "Invert", 1.587: "That is a_g"},
    "5.1": {1.43: "Timber", 1.734: "outer line", 0.491: "its share", 1.164: "what factor", 1.047: "Where is Γ"},
    "5.2": {0.776: "alone", 1.069: "two outer", 0.826: "average", 2.145: "what factor", 1.931: "Where is Γ"},
    "5.3": {0.487: "Γ does not", 0.506: "above H", 0.799: "what factor"},
    "5.4": {0.170: "attic", 0.01867: "not a mass", 0.121: "whole mass"},
}


def reply(name, answer):
    outcome, message = mark(EXERCISES[name], answer)
    return outcome, plain(message)


@pytest.mark.parametrize("name", EXERCISES)
def test_each_slip_gets_its_own_hint_and_no_hint_holds_the_answer(name):
    replies = [reply(name, answer) for answer in SLIPS[name]]
    assert len(set(replies)) == len(EXERCISES[name].slips)
    for (outcome, text), words in zip(replies, SLIPS[name].values(), strict=True):
        assert outcome == "wrong" and words in text
    for _, text in [*replies, reply(name, 0)]:
        assert all(reply(name, float(number))[0] == "wrong" for number in re.findall(r"\d+\.?\d*", text))


@pytest.mark.parametrize("name", EXERCISES)
def test_a_rounded_answer_is_right_and_one_in_another_unit_is_told_so(name):
    right = float(EXERCISES[name].right)
    for answer in (float(f"{right:.2g}"), float(f"{right:.3g}"), 1.01 * right, np.array(right)):
        assert reply(name, answer)[0] == "right"
    for factor in (1000, 0.001):
        assert "power of ten" in reply(name, factor * right)[1]


@pytest.mark.parametrize(
    ("answer", "words"), [(-480, "sign"), (495, "close"), (0, "new period"), (1e308, "new period")]
)
def test_other_wrong_answers(answer, words):
    outcome, text = reply("1.4", answer)
    assert outcome == "wrong" and words in text


@pytest.mark.parametrize("answer", ["480 kN", (0, 55), True, math.nan, math.inf, 1j, 10**400, np.ones(2), ...])
def test_what_is_no_number_is_told_how_to_write_one(answer):
    assert "decimal point" in reply("1.4", answer)[1]


def test_none_is_unanswered_and_not_wrong():
    outcome, text = reply("1.1", None)
    assert outcome == "unanswered" and "Not answered yet" in text


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: lessons.check("9.9", 1), "Unknown exercise"),
        (lambda: lessons.widget("spektrum"), "spectrum"),
        (lambda: lessons.start("fr"), "en, de"),
    ],
)
def test_an_unknown_name_is_refused(call, words):
    with pytest.raises(NotebookInputError, match=words):
        call()
