"""Records and time histories."""

from collections.abc import Iterator

import numpy as np

from quakebook.analysis.dynamics import history
from quakebook.analysis.dynamics.history import HistoryResult
from quakebook.display.variants import each_variant, method_conditions
from quakebook.display.views import View
from quakebook.display.vocabulary import DIRECTION, number
from quakebook.messages import msg, symbols
from quakebook.typeset.blocks import Block, Column, table
from quakebook.typeset.charts import Chart, charted, envelope, series

conditions = method_conditions("further.time_history", msg("the file has no `time_history`."))
record_table = View(history.scaled_records, msg("The records"), "name duration_s dt_s scale peak_m_s2")
peak_table = View(
    history.history_peaks,
    msg("Peaks of the time histories; all but the last column are elastic"),
    "direction record F_b_kN M_kNm d_top_mm d_yielding_mm",
)


@each_variant("further.time_history")
def record_figure(result: HistoryResult) -> Iterator[Block]:
    chosen, first = result.records, result.records.motions[0]
    spectra = (
        *(series(msg("records"), chosen.periods, motion.spectrum, "faint") for motion in chosen.motions),
        series(msg("their mean"), chosen.periods, chosen.mean, "main"),
        series(msg("least mean allowed"), chosen.periods, chosen.required),
    )
    charts = (
        Chart(
            symbols("t [s]"),
            symbols("a [m/s²]"),
            (series(msg("records"), *envelope(first.ground, first.dt), "faint"),),
            first.name,
        ),
        Chart(symbols("T [s]"), symbols("S [m/s²]"), spectra),
    )
    yield from charted(msg("The first record, and the spectra of the scaled set"), *charts)


@each_variant("further.time_history")
def against_n2(result: HistoryResult) -> Iterator[Block]:
    charts, rows = [], []
    for name, each in result.directions.items():
        if not (each.oscillator and each.n2_target and each.yielding_peak):
            continue
        u, motion = max(zip(each.yielding, result.records.motions, strict=True), key=lambda pair: np.abs(pair[0]).max())
        t, d = envelope(1000 * u, motion.dt)
        lines = [series(msg("worst record"), t, d, "faint")]
        lines += [series(msg("N2 target"), (0, t[-1]), [sign * 1000 * each.n2_target] * 2, "main") for sign in (1, -1)]
        lines += [series(msg("design value"), (0, t[-1]), [sign * 1000 * each.yielding_peak] * 2) for sign in (1, -1)]
        charts.append(Chart(symbols("t [s]"), symbols("d [mm]"), tuple(lines), name))
        displacements = each.n2_target, each.yielding_peak, each.oscillator.d_u
        rows.append(
            (name, each.oscillator.T_star, *(1000 * d for d in displacements), each.yielding_peak / each.n2_target)
        )
    yield from charted(msg("The yielding single mass against the N2 target"), *charts)
    columns = [DIRECTION, number("T*", "s", 3), Column(msg("N2 target"), "mm", 2), Column(msg("time history"), "mm", 2)]
    yield from table(
        msg("Top displacement by N2 and by time history"),
        [*columns, number("d_u", "mm"), Column(msg("history over N2"), "", 2)],
        rows,
    )
