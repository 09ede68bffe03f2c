"""Sliders over a plain function that returns blocks. Tests call that function; no widget hides its errors."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

from quakebook.building.problems import InputError
from quakebook.display.variants import Results, parts_of, variant_name
from quakebook.messages import Message, Value, msg, symbols
from quakebook.typeset.blocks import Block, Bullets, Paragraph
from quakebook.typeset.text import Capitalised, Text, plain


class Slider(NamedTuple):
    label: Message
    low: float
    high: float
    step: float
    value: float
    unit: str = ""

    def on_grid(self, value: float) -> float:
        """The browser moves any other value to the nearest step, and reports that as the user's doing."""
        return round(round(value / self.step) * self.step, 6)


class Widget(NamedTuple):
    view: Callable[..., Iterable[Block]]
    sliders: dict[str, Slider]


def has_front_end() -> bool:
    """Papermill and nbclient allow no input from the user; JupyterLab does."""
    from IPython.core.getipython import get_ipython

    kernel = getattr(get_ipython(), "kernel", None)
    return bool(kernel and kernel.get_parent().get("content", {}).get("allow_stdin"))


def slider_widget(slider: Slider) -> Any:
    import ipywidgets

    decimals = len(f"{slider.step:g}".partition(".")[2])
    return ipywidgets.FloatSlider(
        value=slider.on_grid(slider.value),
        min=slider.on_grid(min(slider.low, slider.value)),
        max=slider.on_grid(max(slider.high, slider.value)),
        step=slider.step,
        readout_format=f".{decimals}f",
        description=plain(Capitalised(slider.label)) + (f" [{slider.unit}]" if slider.unit else ""),
        tooltip=plain(slider.label),
        style={"description_width": "190px"},
        layout={"width": "430px"},
    )


def failure(error: Exception) -> list[Block]:
    """A widget's callback has nowhere to raise to, so the page says what went wrong."""
    if isinstance(error, InputError):
        reasons = (
            symbols("{key}: {why}", key=p.key, why=p.message) if p.key else p.message for p in error.problems[:10]
        )
        return [Paragraph(msg("This setting is impossible."), boxed=True), Bullets(tuple(reasons))]
    return [Paragraph(msg("The calculation stopped: {reason}", reason=f"{type(error).__name__}: {error}"), boxed=True)]


def live_box(view: Callable[..., Iterable[Block]], sliders: dict[str, Slider]) -> Any:
    import ipywidgets

    controls, output = {name: slider_widget(slider) for name, slider in sliders.items()}, ipywidgets.HTML()

    def redraw(_: object = None) -> None:
        try:
            output.value = "".join(
                block.html() for block in view(**{name: each.value for name, each in controls.items()})
            )
        except Exception as error:
            output.value = "".join(block.html() for block in failure(error))

    for control in controls.values():
        control.observe(redraw, "value")
    redraw()
    return ipywidgets.VBox([*controls.values(), output])


def choice_box(widgets: Mapping[Text, Widget]) -> Any:
    """A list to choose from, over the sliders of the chosen one."""
    import ipywidgets

    options = [(plain(name), index) for index, name in enumerate(widgets)]
    choice, box = ipywidgets.Dropdown(options=options, layout={"width": "430px"}), ipywidgets.VBox()

    def choose(_: object = None) -> None:
        box.children = [*([choice] if len(options) > 1 else []), live_box(*list(widgets.values())[choice.value])]

    choice.observe(choose, "value")
    choose()
    return box


def live(widgets: Mapping[Text, Widget]) -> None:
    """Nothing in a headless run."""
    if widgets and has_front_end():
        from IPython.display import display

        display(choice_box(widgets))


def for_members(source: str) -> Callable[[Callable[[Any], Iterable[tuple[Value, Widget]]]], Callable[[Results], None]]:
    """Make a function that names the widgets for one variant's members one that offers those of all variants."""

    def decorate(make: Callable[[Any], Iterable[tuple[Value, Widget]]]) -> Callable[[Results], None]:
        return lambda results: live(
            {
                (variant_name(name), member) if member else variant_name(name): widget
                for name, part in parts_of(results, source).items()
                for member, widget in (make(part) if part else ())
            }
        )

    return decorate
