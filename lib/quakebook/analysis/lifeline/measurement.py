"""Measured modes, and the stiffness of the masonry at which the stick model has them."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy.optimize import least_squares

from quakebook.analysis.checks import Check
from quakebook.analysis.earthquake.stick import Stick, sticks
from quakebook.analysis.rows import Row, table_of
from quakebook.formulas import identification
from quakebook.formulas.arrays import KPA_PER_MPA, Array, array
from quakebook.formulas.identification import Pole
from quakebook.notes import Note, warning
from quakebook.structure.given import Ambient, Direction
from quakebook.structure.model import Structure

LEAST_MAC, MOST_ERROR, _FAR_FACTOR = 0.8, 0.05, 6.0
# Materials that the modes cannot tell apart get the same factor.
_PULL_TOGETHER, _WEIGHT_OF_SHAPE = 0.003, 0.1
# Twentyfold either way: further would only be a wrong mode.
_MOST_LOG = 3.0


@dataclass(frozen=True, eq=False)
class Measured:
    """``shape`` is at ``levels``. ``mode`` counts from 1, and is None for one that the stick does not have."""

    direction: Direction
    mode: int | None
    frequency: float
    damping: float | None
    levels: tuple[int, ...]
    shape: Array

    def of(self, models: dict[Direction, Stick]) -> tuple[float, float | None]:
        """The model's frequency and MAC."""
        modes, index = models[self.direction].modes, (self.mode or 1) - 1
        match = identification.mac(self.shape, modes.shapes[self.levels, index]) if len(set(self.levels)) > 1 else None
        return 1 / float(modes.periods[index]), match


@dataclass(frozen=True, eq=False)
class MeasurementResult:
    measured: tuple[Measured, ...]
    poles: dict[Direction, list[Pole]]
    before: dict[Direction, Stick]
    after: dict[Direction, Stick]
    factors: dict[str, float]
    moduli: dict[str, dict[str, float]]
    checks: tuple[Check, ...] = ()

    @property
    def paired(self) -> list[Measured]:
        return [each for each in self.measured if each.mode]

    @property
    def changes(self) -> dict[str, object]:
        """What a variant with the fitted stiffness says. It is uncracked already, so nothing doubles it again."""
        return {"materials": self.moduli, "factors": {"cracked_stiffness_ratio": 1}}

    @property
    def notes(self) -> tuple[Note, ...]:
        return tuple(_notes(self))

    def to_dict(self) -> dict[str, Any]:
        return {"modes": measured_modes.stored(self), "stiffness_factors": self.factors, "materials": self.moduli}


def fitted_model(variant: Structure) -> MeasurementResult | None:
    if not (variant.ambient or variant.measured_modes):
        return None
    before, poles = sticks(variant), {}
    measured = [
        Measured(row.direction, row.mode, row.frequency_Hz, None, tuple(range(len(row.shape))), array(row.shape))
        for row in variant.measured_modes
    ]
    for direction, model in before.items() if variant.ambient else ():
        assert variant.ambient
        if any(sensor.direction == direction for sensor in variant.ambient.sensors):
            poles[direction], found = _identified(variant.ambient, model)
            measured += found
    paired, own = [each for each in measured if each.mode], variant.materials
    walls = [wall for wall in variant.walls if any(each.direction == wall.direction for each in paired)]
    names = list(dict.fromkeys(name for wall in walls for name in wall.materials))

    def moduli(logs: Array) -> dict[str, dict[str, float]]:
        factors = zip(names, np.exp(logs).tolist(), strict=True)
        return {
            name: {"E_MPa": f * own[name].E / KPA_PER_MPA, "G_MPa": f * own[name].G / KPA_PER_MPA}
            for name, f in factors
        }

    def tuned(logs: Array) -> dict[Direction, Stick]:
        factors = zip(names, np.exp(logs).tolist(), strict=True)
        changed = {name: replace(own[name], E=f * own[name].E, G=f * own[name].G) for name, f in factors}
        return sticks(replace(variant, materials=own | changed))

    def misfit(logs: Array) -> Array:
        models = tuned(logs)
        frequencies, matches = zip(*(each.of(models) for each in paired), strict=True)
        shapes = [_WEIGHT_OF_SHAPE * np.sqrt(max(1 - match, 0) + 1e-12) for match in matches if match is not None]
        errors = np.log(array(frequencies) / [each.frequency for each in paired])
        return array([*errors, *shapes, *_PULL_TOGETHER * (logs - logs.mean())])

    logs = array(least_squares(misfit, np.zeros(len(names)), bounds=(-_MOST_LOG, _MOST_LOG)).x if names else [])
    rounded = {name: {key: round(value, 1) for key, value in values.items()} for name, values in moduli(logs).items()}
    return MeasurementResult(
        tuple(measured), poles, before, tuned(logs), dict(zip(names, np.exp(logs).tolist(), strict=True)), rounded
    )


def _identified(ambient: Ambient, model: Stick) -> tuple[list[Pole], list[Measured]]:
    """A mode is taken for the stick's next one if their shapes agree. Torsion repeats a shape, and is left over."""
    sensors, (rate, columns) = [each for each in ambient.sensors if each.direction == model.direction], ambient.samples
    levels = tuple([level.name for level in model.masses.levels].index(each.storey) for each in sensors)
    poles = identification.poles(
        array([columns[each.name] for each in sensors]), rate, min(ambient.highest_frequency_Hz, 0.45 * rate)
    )
    found, last = [], 0
    for pole in identification.stable_modes(poles):
        # As many modes can be told apart as there are levels with a sensor.
        matches = [identification.mac(pole.shape, shape) for shape in model.modes.shapes[levels, : len(set(levels))].T]
        best = int(np.argmax(matches)) + 1
        mode = best if best > last and max(matches) >= LEAST_MAC else None
        found.append(Measured(model.direction, mode, pole.frequency, pole.damping, levels, pole.shape))
        last = mode or last
    return poles, found


def _look_alike(one: Measured, other: Measured) -> bool:
    """A higher mode of sway has over twice the frequency, and few sensors may well show it with the same shape."""
    return (
        (one.direction, one.levels) == (other.direction, other.levels)
        and 0.5 < other.frequency / one.frequency < 2
        and identification.mac(one.shape, other.shape) >= LEAST_MAC
    )


def _notes(result: MeasurementResult) -> Iterator[Note]:
    if not result.factors:
        yield warning("no_mode_found", "No measured mode matches one of the stick model, so nothing is fitted.")
        return
    yield warning(
        "ambient_is_uncracked",
        "Ambient vibration shows the uncracked stiffness, with that of partitions and spandrels. An earthquake cracks "
        "the masonry, so a pushover with the fitted moduli overstates α.",
    )
    for direction in result.poles:
        if (direction, 1) not in {(each.direction, each.mode) for each in result.paired}:
            yield warning(
                "no_mode_found",
                "Direction {direction}: no measured mode matches the first one of the stick model. "
                "Check the storey and the sign of each sensor.",
                direction=direction,
            )
    if any(_look_alike(one, other) for one in result.paired for other in result.measured if not other.mode):
        yield warning(
            "ambiguous_mode",
            "Two measured modes have the same shape at the sensors, so torsion may have been taken for sway. "
            "Put sensors at both ends of a floor, or give the measured modes directly.",
        )
    fits = [(*each.of(result.after), each.frequency) for each in result.paired]
    poor = any(
        abs(model / real - 1) > MOST_ERROR or (match is not None and match < LEAST_MAC) for model, match, real in fits
    )
    if poor or not all(1 / _FAR_FACTOR < factor < _FAR_FACTOR for factor in result.factors.values()):
        yield warning(
            "poor_fit",
            "The fit is poor, or changes the stiffness more than sixfold. Check the masses, and which mode is which.",
        )


@table_of("further.measurement")
def measured_modes(result: MeasurementResult) -> Iterator[Row]:
    for each in result.measured:
        (before, _), (after, match) = (
            each.of(own) if each.mode else (None, None) for own in (result.before, result.after)
        )
        errors = {"unfitted_error_percent": before, "fitted_error_percent": after}
        yield {
            "direction": each.direction, "mode": each.mode, "frequency_Hz": each.frequency,
            "damping_percent": each.damping and 100 * each.damping, "fitted_Hz": after, "MAC": match,
            "more": {"unfitted_Hz": before} | {key: f and 100 * (f / each.frequency - 1) for key, f in errors.items()},
        }  # fmt: skip
