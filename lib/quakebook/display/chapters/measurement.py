"""Measured modes and the fitted stick model."""

from collections.abc import Iterator

import numpy as np

from quakebook.analysis.lifeline.measurement import MeasurementResult
from quakebook.analysis.lifeline.measurement import measured_modes as modes
from quakebook.display.variants import Results, each_variant, method_conditions, parts_of
from quakebook.display.views import View
from quakebook.display.vocabulary import number
from quakebook.formulas import identification
from quakebook.formulas.identification import Pole
from quakebook.glossary import LABELS
from quakebook.messages import msg, symbols
from quakebook.structure.building import EXISTING
from quakebook.typeset.blocks import Block, Column, table
from quakebook.typeset.charts import Chart, charted, series

conditions = method_conditions("further.measurement", msg("the file has no `ambient` and no `measured_modes`."))
mode_table = View(
    modes,
    msg("The measured modes, and the model's frequencies before and after the fit"),
    "direction mode frequency_Hz damping_percent unfitted_Hz unfitted_error_percent fitted_Hz fitted_error_percent MAC",
    arrange=lambda rows: (
        row | {"mode": f"{row['mode']:g}" if row["mode"] else msg("not in the stick")} for row in rows
    ),
)


def stabilisation(name: str, poles: list[Pole], taken: list[float]) -> Chart:
    lines = [series(msg("poles"), [each.frequency for each in poles], [each.order for each in poles], "dots")]
    lines += [series(msg("taken as a mode"), (f, f), (0, identification.ORDERS[-1])) for f in taken]
    return Chart(symbols("f [Hz]"), msg("model order"), tuple(lines), name)


@each_variant("further.measurement")
def stabilisation_figure(result: MeasurementResult) -> Iterator[Block]:
    charts = tuple(
        stabilisation(
            name, poles, [each.frequency for each in result.measured if each.direction == name and each.damping]
        )
        for name, poles in result.poles.items()
        if poles
    )
    yield from charted(msg("Stabilisation diagram"), *charts)


@each_variant("further.measurement")
def fitted_model(result: MeasurementResult) -> Iterator[Block]:
    charts = []
    for each in result.paired:
        model = result.after[each.direction]
        if each.of(result.after)[1] is not None:
            shape = model.modes.shapes[:, (each.mode or 1) - 1]
            shape = shape / np.abs(shape).max()
            scaled = each.shape * (each.shape @ shape[list(each.levels)]) / (each.shape @ each.shape)
            lines = (
                series(msg("fitted"), np.append(0, shape), np.append(0, model.z), "steps"),
                series(msg("measured"), scaled, model.z[list(each.levels)], "ring"),
            )
            charts.append(Chart(symbols("Φ"), symbols("z [m]"), lines, f"{each.direction} {each.mode}"))
    yield from charted(msg("Measured and fitted mode shapes"), *charts[:4])
    moduli = [(name, result.factors[name], own["E_MPa"], own["G_MPa"]) for name, own in result.moduli.items()]
    columns = [Column(LABELS["material"]), Column(msg("factor"), "", 3), number("E", "MPa", 0), number("G", "MPa", 0)]
    yield from table(msg("The fitted moduli"), columns, moduli)


def fitted_changes(results: Results) -> dict[str, object]:
    """What a variant with the existing building's fitted stiffness says."""
    fitted: MeasurementResult | None = parts_of(results, "further.measurement")[EXISTING]
    if fitted is None:
        raise ValueError("The file has no measurement to fit.")
    return fitted.changes
