"""The reply to an answer. A hint names the step to look at, and never the number."""

import math
from typing import Literal, NamedTuple, SupportsFloat

from quakebook.formulas.arrays import Values
from quakebook.messages import Message, msg, symbols

# Room for a hand calculation that carries three digits.
TOLERANCE = 0.015
NEAR = 0.05


class Slip(NamedTuple):
    """The answer that a typical mistake leads to."""

    value: Values
    hint: Message


class Exercise(NamedTuple):
    """``advice`` is for a wrong answer that is none of the slips."""

    right: Values
    unit: str
    advice: Message
    slips: tuple[Slip, ...]


class Mark(NamedTuple):
    outcome: Literal["right", "wrong", "unanswered"]
    reply: Message


def mark(exercise: Exercise, answer: object) -> Mark:
    if answer is None:
        return Mark("unanswered", msg("Not answered yet. Put your result in place of `None` and run the cell again."))
    number = _as_number(answer)
    if number is None:
        return Mark("wrong", msg("Give one number, with a decimal point and without quotes or a unit, such as `12.5`."))
    if _matches(number, exercise.right):
        value = symbols(
            "{value:.4g} {unit}" if exercise.unit else "{value:.4g}", value=float(exercise.right), unit=exercise.unit
        )
        return Mark("right", msg("✓ Right: {value}.", value=value))
    return Mark("wrong", msg("Not yet. {hint}", hint=_hint(exercise, number)))


def _as_number(answer: object) -> float | None:
    if isinstance(answer, bool) or not isinstance(answer, SupportsFloat):
        return None
    try:
        number = float(answer)
    except (TypeError, ValueError, OverflowError):
        return None
    return number if math.isfinite(number) else None


def _matches(number: float, value: Values) -> bool:
    """Within the tolerance, or the value rounded to two digits."""
    return math.isclose(number, value, rel_tol=TOLERANCE) or math.isclose(number, float(f"{float(value):.2g}"))


def _hint(exercise: Exercise, number: float) -> Message:
    if slips := [slip for slip in exercise.slips if _matches(number, slip.value)]:
        return min(slips, key=lambda slip: abs(number - float(slip.value))).hint
    if _matches(-number, exercise.right):
        return msg("Check the sign: the exercise asks for a magnitude.")
    if any(_matches(number * 10.0**power, exercise.right) for power in (-6, -3, -2, -1, 1, 2, 3, 6)):
        if exercise.unit:
            return msg(
                "A power of ten is off. Work in kN, m, t and s, and give the result in {unit}.", unit=exercise.unit
            )
        return msg("A power of ten is off. Use the same units above and below the line, and give no percentage.")
    if math.isclose(number, exercise.right, rel_tol=NEAR):
        return msg("You are close. Carry four digits through the steps, and check each factor.")
    return exercise.advice
