"""A set of records, scaled to the spectrum, on the elastic stick and on the yielding single mass."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

import numpy as np

from quakebook.analysis.checks import Check
from quakebook.analysis.dynamics.linear import Response
from quakebook.analysis.dynamics.spectra import EUROCODE, IRANIAN, CodeSpectrum, code_spectrum
from quakebook.analysis.earthquake.alpha import Earthquake
from quakebook.analysis.earthquake.n2 import Oscillator
from quakebook.analysis.earthquake.stick import Stick, sticks
from quakebook.analysis.rows import Row, table_of
from quakebook.formulas import design_spectra as codes
from quakebook.formulas import oscillators, records
from quakebook.formulas.arrays import Array, array
from quakebook.messages import Message, msg, some
from quakebook.notes import Note, warning
from quakebook.structure.given import Direction, TimeHistory
from quakebook.structure.model import Structure

LEAST_RECORDS, RECORDS_FOR_MEAN, LEAST_STATIONARY_S = 3, 7, 10.0
_FAR_SCALED = 4.0


@dataclass(frozen=True, eq=False)
class Motion:
    """``ground`` and ``spectrum`` are scaled by ``scale``; the spectrum is at the periods of its set."""

    name: str | Message
    dt: float
    scale: float
    ground: Array
    spectrum: Array


@dataclass(frozen=True, eq=False)
class RecordSet:
    """``required`` is what the mean spectrum must reach at ``periods``."""

    spectrum: CodeSpectrum
    periods: Array
    required: Array
    motions: tuple[Motion, ...]

    @property
    def mean(self) -> Array:
        return array(np.mean([motion.spectrum for motion in self.motions], axis=0))

    @property
    def spectrum_ratio(self) -> float:
        return float(np.min(self.mean / self.required))

    @property
    def peak_ratio(self) -> float:
        return float(np.mean([np.abs(motion.ground).max() for motion in self.motions]) / self.spectrum.elastic(0.0))

    @property
    def keeps_rules(self) -> bool:
        return len(self.motions) >= LEAST_RECORDS and min(self.spectrum_ratio, self.peak_ratio) >= 1 - 1e-9

    def design_value(self, by_record: Array) -> Array:
        """The mean of seven records or more, and otherwise the worst. EN 1998-1, 4.3.3.4.3."""
        return array((np.mean if len(self.motions) >= RECORDS_FOR_MEAN else np.max)(by_record, axis=0))


@dataclass(frozen=True, eq=False)
class HistoryDirection:
    """``yielding`` holds the top displacement of the governing single mass under each record."""

    stick: Stick
    peaks: tuple[Response, ...]
    elastic: Response
    oscillator: Oscillator | None
    yielding: tuple[Array, ...]
    yielding_peak: float | None

    @property
    def n2_target(self) -> float | None:
        one = self.oscillator
        return one.gamma * one.trial(one.action.a_g).d_t_star if one else None


@dataclass(frozen=True, eq=False)
class HistoryResult:
    records: RecordSet
    directions: dict[Direction, HistoryDirection]
    notes: tuple[Note, ...]
    checks: tuple[Check, ...] = ()

    @property
    def within_conditions(self) -> bool:
        return not any(note.code in ("records_outside_conditions", "stick_needs_rigid_floors") for note in self.notes)

    def to_dict(self) -> dict[str, Any]:
        def millimetres(value: float | None) -> float | None:
            return None if value is None else 1000 * value

        return {"within_conditions": self.within_conditions, "records": scaled_records.stored(self)} | {
            name: {
                "linear": each.elastic.to_dict(),
                "nonlinear_peak_mm": millimetres(each.yielding_peak),
                "n2_target_mm": millimetres(each.n2_target),
            }
            for name, each in self.directions.items()
        }


def time_histories(variant: Structure, earthquake: Earthquake | None) -> HistoryResult | None:
    if (given := variant.time_history) is None:
        return None
    models = sticks(variant)
    governing = {name: each.governing.oscillator for name, each in earthquake.directions.items()} if earthquake else {}
    periods = [float(model.modes.periods[0]) for model in models.values()] + [
        one.T_star for one in governing.values() if one
    ]
    chosen, damping = record_set(given, code_spectrum(variant), periods), given.damping_percent / 100
    directions = {name: _direction(model, governing.get(name), chosen, damping) for name, model in models.items()}
    return HistoryResult(chosen, directions, tuple(_notes(variant, given, chosen, directions)))


def record_set(given: TimeHistory, spectrum: CodeSpectrum, fundamental: list[float]) -> RecordSet:
    """Each record is fitted by least squares; then all without a factor of their own rise to keep the rules."""
    longest, margin = (1.5, 1.3) if spectrum.standard == IRANIAN else (2.0, 1.0)
    periods = np.geomspace(0.2 * min(fundamental), longest * max(fundamental), 60)
    target, random = margin * spectrum.elastic(periods), np.random.default_rng(given.seed)
    raw: list[tuple[str | Message, float, Array, float | None]] = [
        (row.name, row.record.dt, array(row.record.values), row.scale) for row in given.records
    ]
    for number in range(1, given.artificial_records + 1):
        ground = records.artificial_record(spectrum.elastic, given.stationary_s, random)
        raw.append((msg("artificial {number}", number=number), records.STEP, ground, None))
    # The peak acceleration goes along as the ordinate at T = 0.
    spectra = array([oscillators.response_spectrum(ground, dt, np.append(periods, 0.0)) for _, dt, ground, _ in raw])
    scales = array(
        [row[3] or records.least_squares_factor(own[:-1], target) for row, own in zip(raw, spectra, strict=True)]
    )
    if (free := np.array([row[3] is None for row in raw])).any():
        lacking = len(raw) * np.append(0.9 * target, spectrum.elastic(0.0)) - (scales * ~free) @ spectra
        scales[free] *= max(1.0, float(np.max(lacking / ((scales * free) @ spectra))))
    motions = (
        Motion(name, dt, float(scale), scale * ground, scale * own[:-1])
        for (name, dt, ground, _), scale, own in zip(raw, scales, spectra, strict=True)
    )
    return RecordSet(spectrum, periods, 0.9 * target, tuple(motions))


def stick_history(model: Stick, ground: Array, dt: float, damping: float) -> Array:
    """The displacement of each level over time, with the same damping in every mode."""
    modes = model.modes
    # The higher modes add to the shears, and their peaks fall between the record's samples.
    shortest = float(modes.periods[modes.effective_masses >= 0.01 * modes.effective_masses.max()][-1])
    samples, step = oscillators.refined(ground, dt, max(shortest / 30, dt / 10))
    coordinates = array([oscillators.elastic_history(samples, step, float(T), damping) for T in modes.periods])
    return array((modes.shapes * modes.participation) @ coordinates)


def _direction(model: Stick, one: Oscillator | None, chosen: RecordSet, damping: float) -> HistoryDirection:
    peaks = []
    for motion in chosen.motions:
        u = stick_history(model, motion.ground, motion.dt, damping)
        forces = model.K @ u
        quantities = (
            codes.storey_shears(forces),
            codes.moments_at_feet(forces, model.z),
            u,
            np.diff(u, axis=0, prepend=0),
        )
        peaks.append([np.abs(each).max(axis=1) for each in quantities])
    yielding = tuple(
        one.gamma * oscillators.yielding_history(motion.ground, motion.dt, one.T_star, one.d_y_star, damping)
        for motion in chosen.motions
        if one
    )
    peak = float(chosen.design_value(array([np.abs(each).max() for each in yielding]))) if yielding else None
    return HistoryDirection(
        model,
        tuple(Response(*each) for each in peaks),
        Response(*chosen.design_value(array(peaks))),
        one,
        yielding,
        peak,
    )


def _notes(
    variant: Structure, given: TimeHistory, chosen: RecordSet, directions: dict[Direction, HistoryDirection]
) -> Iterator[Note]:
    yield from chosen.spectrum.notes(float(chosen.periods[-1]))
    if not chosen.keeps_rules or (given.artificial_records and given.stationary_s < LEAST_STATIONARY_S):
        yield warning(
            "records_outside_conditions",
            "The time histories are outside their conditions. These ask for three records, a stationary part "
            "of 10 s, and a mean spectrum and peak that reach the target; "
            "they reach {spectrum:.0f} % and {peak:.0f} %.",
            spectrum=100 * chosen.spectrum_ratio,
            peak=100 * chosen.peak_ratio,
        )
    if far := [str(each.name) for each in chosen.motions if not 1 / _FAR_SCALED <= each.scale <= _FAR_SCALED]:
        yield warning(
            "record_far_scaled", "Scaled by more than a factor of 4, {names} may not suit the site.", names=some(far)
        )
    if variant.diaphragm == "flexible":
        yield warning(
            "stick_needs_rigid_floors",
            "The stick model ties all walls together. With flexible floors it is outside its conditions.",
        )
    for name, each in directions.items():
        if each.oscillator and chosen.spectrum.standard != EUROCODE:
            yield warning(
                "other_spectrum",
                "The records follow the file's own spectrum, but the N2 target follows that of the site.",
            )
        if each.oscillator and (each.yielding_peak or 0) > each.oscillator.d_u:
            yield warning(
                "history_beyond_capacity",
                "Direction {direction}: the nonlinear history goes beyond d_u.",
                direction=name,
            )


@table_of("further.time_history")
def scaled_records(result: HistoryResult) -> Iterator[Row]:
    for each in result.records.motions:
        more = {
            "duration_s": each.dt * (len(each.ground) - 1),
            "dt_s": each.dt,
            "peak_m_s2": float(np.abs(each.ground).max()),
        }
        yield {"name": each.name, "scale": each.scale, "more": more}


@table_of("further.time_history")
def history_peaks(result: HistoryResult) -> Iterator[Row]:
    names = [*(motion.name for motion in result.records.motions), msg("design value")]
    for name, each in result.directions.items():
        yielding = [*(float(np.abs(u).max()) for u in each.yielding), each.yielding_peak]
        for record, peak, d in zip_longest(names, (*each.peaks, each.elastic), yielding):
            yield {
                "direction": name, "record": record, "F_b_kN": peak.base_shear, "M_kNm": float(peak.moments[0]),
                "d_top_mm": 1000 * float(peak.displacements[each.stick.top]), "d_yielding_mm": d and 1000 * d,
                "governs": peak is each.elastic,
            }  # fmt: skip
