"""What each method makes of the same earthquake."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from quakebook.analysis.concrete.walls import ConcreteResult
from quakebook.analysis.din4149.calculation import DinResult
from quakebook.analysis.dynamics.history import HistoryResult
from quakebook.analysis.dynamics.linear import METHOD_NAMES, LinearResult
from quakebook.analysis.earthquake.n2 import Oscillator
from quakebook.analysis.result import VariantResult
from quakebook.formulas.arrays import Array, array
from quakebook.formulas.capacity import until_strength_drop
from quakebook.messages import Message, msg
from quakebook.structure.given import DIRECTIONS, Direction


@dataclass(frozen=True, eq=False)
class Outcome:
    """``d`` is at the top of the masonry."""

    direction: Direction
    method: Message
    T: float
    F_b: float
    d: float | None
    applies: bool
    alpha: float | None = None
    curve: tuple[Array, Array] | None = None


def outcomes(result: VariantResult) -> list[Outcome]:
    return [each for direction in DIRECTIONS for each in (*_pushover(result, direction), *_further(result, direction))]


def _force_at(one: Oscillator, d: float) -> float:
    return one.gamma * one.F_y_star * min(d / (one.gamma * one.d_y_star), 1.0)


def _pushover(result: VariantResult, name: Direction) -> Iterator[Outcome]:
    governing = result.earthquake.directions[name].governing if result.earthquake else None
    if governing and (one := governing.oscillator):
        d, corners = (
            one.gamma * one.trial(one.action.a_g).d_t_star,
            (0.0, min(one.gamma * one.d_y_star, one.d_u), one.d_u),
        )
        method = msg("pushover of line {line}", line=governing.line) if governing.line else msg("pushover")
        curve = array(corners), array([_force_at(one, each) for each in corners])
        applies = all(check.status != "outside the method" for check in result.checks if check.kind == "earthquake")
        yield Outcome(name, method, one.T_star, _force_at(one, d), d, applies, governing.alpha, curve)


def _further(result: VariantResult, name: Direction) -> Iterator[Outcome]:
    tied = result.variant.diaphragm != "flexible"
    for found in result.further.values():
        if isinstance(found, LinearResult) and (each := found.directions.get(name)):
            for key, response, applies in found.methods(each):
                T, d = each.periods["modal"] if key == "modal" else each.T_1, response.displacements[each.stick.top]
                yield Outcome(name, METHOD_NAMES[key], T, response.base_shear, float(d), applies, each.alpha(response))
        if isinstance(found, DinResult) and (din := found.calculation):
            own = din.directions[name]
            yield Outcome(name, msg("DIN 4149"), own.T_1, float(own.forces.sum()), None, din.applies)
        if isinstance(found, HistoryResult) and (history := found.directions.get(name)):
            stick, applies = history.stick, all(note.code != "records_outside_conditions" for note in found.notes)
            T, d = float(stick.modes.periods[0]), float(history.elastic.displacements[stick.top])
            yield Outcome(name, msg("elastic history"), T, history.elastic.base_shear, d, applies and tied)
            if (one := history.oscillator) and (peak := history.yielding_peak):
                yield Outcome(name, msg("yielding history"), one.T_star, _force_at(one, peak), peak, applies)
        for curve in found.curves if isinstance(found, ConcreteResult) else ():
            if curve.wall.direction == name:
                method, F = (
                    msg("pushover of {name}", name=curve.wall.name),
                    float(np.interp(curve.target, curve.d, curve.F)),
                )
                applies = (
                    until_strength_drop(curve.d, curve.F)[0][-1]
                    >= result.variant.factors.displacement_factor * curve.target
                )
                yield Outcome(name, method, curve.T_star, F, curve.target, bool(applies), curve=(curve.d, curve.F))
