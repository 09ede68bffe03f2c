"""The widgets of the further notebooks."""

from functools import partial

from quakebook.analysis.earthquake.alpha import Earthquake
from quakebook.analysis.earthquake.frame.pushovers import FramePushover
from quakebook.analysis.lifeline.first_damage import FirstDamageResult
from quakebook.analysis.lifeline.measurement import MeasurementResult
from quakebook.display.chapters.first_damage import crack_figure
from quakebook.display.chapters.frame import damage_at, damage_in_space
from quakebook.display.chapters.measurement import stabilisation
from quakebook.display.figures.curves import BASE_SHEAR, TOP_DISPLACEMENT
from quakebook.formulas import identification
from quakebook.formulas.stick import Modes
from quakebook.interactive.live import Slider, Widget, for_members
from quakebook.interactive.widgets import Offers
from quakebook.messages import msg
from quakebook.typeset.blocks import Block, Paragraph
from quakebook.typeset.charts import Chart, charted, series


@for_members("earthquake")
def damage(earthquake: Earthquake) -> Offers:
    for one in sorted(earthquake.pushovers, key=lambda one: one.alpha):
        if isinstance(one, FramePushover):
            last = len(one.push.d) - 1
            yield one.title, Widget(partial(_at_step, one), {"step": Slider(msg("step"), 0, last, 1, last)})


def _at_step(one: FramePushover, step: float) -> list[Block]:
    d, F, index = 1000 * one.push.d, one.push.F, int(step)
    lines = series("", d, F, "main"), series("", [d[index]], [F[index]], "point")
    curve = charted(msg("capacity curve"), Chart(TOP_DISPLACEMENT, BASE_SHEAR, lines))
    return [damage_at(one, index), *curve, *damage_in_space(one, [index])]


@for_members("further.first_damage")
def cracks(result: FirstDamageResult) -> Offers:
    sliders = {"level": Slider(msg("multiple of the site's a_g"), 0, 4, 0.05, 1)}
    yield msg("the weakest walls"), Widget(partial(crack_figure, result, result.weakest_first), sliders)
    for each in (each for each in result.weakest_first if each.cells is not None):
        yield each.name, Widget(partial(crack_figure, result, [each]), sliders)


@for_members("further.measurement")
def noise(result: MeasurementResult) -> Offers:
    sliders = {
        "noise": Slider(msg("noise over signal"), 0, 10, 0.5, 1),
        "minutes": Slider(msg("duration"), 1, 20, 1, 5, "min"),
    }
    return (
        (name, Widget(partial(simulated_identification, each.modes), sliders)) for name, each in result.after.items()
    )


def simulated_identification(modes: Modes, noise: float, minutes: float) -> list[Block]:
    f_1 = 1 / float(modes.periods[0])
    record = identification.simulated_ambient(modes, 0.02, 10 * f_1, 60 * minutes, noise, seed=1)
    if not (poles := identification.poles(record, 10 * f_1, 4.5 * f_1)):
        return [Paragraph(msg("No mode stands out of this noise. Try a longer record."), boxed=True)]
    chart = stabilisation("", poles, [each.frequency for each in identification.stable_modes(poles)])
    return charted(msg("A simulated record of a building with f_1 = {f:.2f} Hz", f=f_1), chart)
