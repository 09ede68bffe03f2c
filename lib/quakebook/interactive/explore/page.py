"""The widgets of the page, and what they set off."""

import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import ipywidgets as widgets

from quakebook.building.problems import InputError
from quakebook.building.schema.variant import EXISTING
from quakebook.display.notebook import problem_line, reader_of
from quakebook.display.variants import variant_name
from quakebook.display.vocabulary import word
from quakebook.interactive.explore import results_view
from quakebook.interactive.explore.settings import Choice, Setting, controls_of
from quakebook.interactive.explore.trial import Trial
from quakebook.interactive.live import Slider, failure, slider_widget
from quakebook.messages import Message, msg
from quakebook.resources import DATA, examples
from quakebook.structure.building import Building, load, load_upload
from quakebook.typeset.blocks import Block, Bullets, Paragraph, image_tag
from quakebook.typeset.language import reader, set_reader
from quakebook.typeset.text import Capitalised, Text, as_html, plain

_GROUPS = {"materials": msg("material"), "walls": msg("wall"), "foundations": msg("footing"), "slabs": msg("slab")}
_ROW = {"style": {"description_width": "150px"}, "layout": {"width": "380px"}}
_STYLE = """<style>
.quakebook .widget-html-content { line-height: 1.3 }
.quakebook table { border-collapse: collapse; width: 100% }
.quakebook td, .quakebook th { border-bottom: 1px solid #ddd; padding: 3px 6px; vertical-align: top }
.quakebook img { width: 100%; max-width: 720px; background: white }
</style>"""


def explore(building: Building, save_folder: str = "") -> None:
    """Show the page. Variants are saved beside their file; those of examples and uploads in ``save_folder``."""
    from IPython.display import display

    display(Page(building, Path(save_folder)).box)


def _html(blocks: Iterable[Block]) -> str:
    return "".join(block.html() for block in blocks)


def _dropdown(text: Message, options: list[tuple[str, Any]], value: Any, on_change: Callable[[Any], None]) -> Any:
    dropdown = widgets.Dropdown(description=plain(Capitalised(text)), options=options, value=value, **_ROW)
    dropdown.observe(lambda change: on_change(change.new), "value")
    return dropdown


class Page:
    def __init__(self, building: Building, save_folder: Path) -> None:
        self.save_folder, self.uploads = save_folder, tempfile.TemporaryDirectory(prefix="quakebook-")
        self.diagrams = results_view.Diagrams()
        self.files = list(dict.fromkeys([building.document.path, *examples().values()]))
        self.chooser, self.controls = widgets.VBox(), widgets.VBox()
        self.figure, self.verdicts, self.warnings, self.status = (widgets.HTML() for _ in range(4))
        self.upload = widgets.FileUpload(
            multiple=True, description=plain(msg("Upload")), accept=".yaml,.yml,.xlsx,.csv"
        )
        self.upload.observe(
            lambda change: self.receive({file["name"]: bytes(file["content"]) for file in change.new}), "value"
        )
        self.name = widgets.Text(description=plain(msg("New variant")), value=plain(msg("explored")), **_ROW)
        reset, save = widgets.Button(description=plain(msg("Reset"))), widgets.Button(description=plain(msg("Save")))
        reset.on_click(lambda _: self.start(self.trial.building, self.trial.base))
        save.on_click(lambda _: self.save())
        for button in (self.upload, reset, save):
            button.layout.width = "122px"
        left = [self.chooser, self.controls, self.name, widgets.HBox([self.upload, reset, save]), self.status]
        self.verdicts.layout.flex, self.figure.layout.flex = "1 1 300px", "3 1 520px"
        results = widgets.HBox([self.verdicts, self.figure], layout={"flex_flow": "row wrap"})
        halves = [
            widgets.VBox(left, layout={"flex": "0 0 395px"}),
            widgets.VBox([results, self.warnings], layout={"flex": "1 1 560px"}),
        ]
        self.box = widgets.HBox([widgets.HTML(_STYLE), *halves], layout={"flex_flow": "row wrap"}).add_class(
            "quakebook"
        )
        self.start(building, EXISTING)

    def start(self, building: Building, base: str) -> None:
        set_reader(reader_of(building, reader().language))
        self.trial = Trial(building, base)
        self.known = dict(controls_of(self.trial.given))
        self.inputs: dict[Setting, Any] = {}
        variants = [(plain(variant_name(name)), name) for name in building.variants]
        self.chooser.children = [
            _dropdown(msg("building"), [(path.name, path) for path in self.files], building.document.path, self.open),
            _dropdown(msg("based on"), variants, base, lambda name: self.start(building, name)),
        ]
        general = [self._input(setting) for setting in self.known if not setting.group]
        self.controls.children = [*general, *(box for group in _GROUPS for box in self._group(group))]
        changed = [Bullets(tuple(f"{key} = {value}" for key, value in building.changed_keys.items()))]
        self.status.value = _html([*changed, *(Paragraph(remark.message) for remark in building.document.remarks)])
        self.redraw()

    def _group(self, group: str) -> list[Any]:
        """A choice among the rows of a list, and the sliders of the chosen one."""
        names = list(dict.fromkeys(setting.target for setting in self.known if setting.group == group))
        if not names:
            return []
        sliders = widgets.VBox()

        def choose(name: str) -> None:
            sliders.children = [self._input(setting) for setting in self.known if setting[:2] == (group, name)]

        quake = self.trial.unchanged.earthquake
        first = (
            quake.governing.governing if group == "walls" and quake and quake.governing.governing in names else names[0]
        )
        choose(first)
        return [_dropdown(_GROUPS[group], [(plain(name), name) for name in names], first, choose), sliders]

    def _input(self, setting: Setting) -> Any:
        control = self.known[setting]
        if setting not in self.inputs and isinstance(control, Choice):
            options = [(plain(word(option)), option) for option in control.options]
            self.inputs[setting] = _dropdown(
                control.label, options, control.value, lambda value: self.edit(setting, value)
            )
        elif setting not in self.inputs and isinstance(control, Slider):
            slider = self.inputs[setting] = slider_widget(control).add_class(f"quakebook-{setting.key}")
            slider.style.description_width, slider.layout.width = "172px", "380px"
            # A frame takes seconds, so it waits until the slider is let go.
            slider.continuous_update = self.trial.unchanged.variant.model != "equivalent_frame"
            slider.observe(lambda change: self._slid(setting, round(change.old, 6), round(change.new, 6)), "value")
        return self.inputs[setting]

    def _slid(self, setting: Setting, old: float, new: float) -> None:
        """A new slider answers its 2.75 with 2.7499999999999996, which must not clear the message."""
        if new != old:
            self.edit(setting, new)

    def edit(self, setting: Setting, value: float | str) -> None:
        control, self.trial.edits[setting] = self.known[setting], value
        if value == (control.on_grid(control.value) if isinstance(control, Slider) else control.value):
            del self.trial.edits[setting]
        self.status.value = ""
        self.redraw()

    def redraw(self) -> None:
        unchanged = self.trial.unchanged
        try:
            changed = self.trial.result() if self.trial.edits else unchanged
            blocks, svg = results_view.verdicts(unchanged, changed), self.diagrams.svgs(unchanged, changed)
            caption: Text = "" if svg else msg("Not checked: {reason}", reason=msg("the file has no walls."))
        except Exception as error:
            changed, blocks = unchanged, [*failure(error), *results_view.verdicts(unchanged, None)]
            svg, caption = self.diagrams.svgs(unchanged, unchanged), msg("The diagrams show the unchanged building.")
        image = "".join(image_tag(each, plain(msg("Acceleration-displacement diagrams"))) for each in svg)
        self.figure.value = f"<b>{as_html(caption)}</b>{image}"
        self.verdicts.value, self.warnings.value = _html(blocks), _html(results_view.warnings(changed))

    def open(self, path: Path) -> None:
        try:
            building = load_upload(path) if self._is_upload(path) else load(path)
        except InputError as error:
            self.start(self.trial.building, self.trial.base)
            lines = tuple(
                problem_line(problem).replace(f"{path.parent}", "").lstrip("/\\") for problem in error.problems[:20]
            )
            self.status.value = _html(
                [Paragraph(msg("{file} cannot be used.", file=path.name), boxed=True), Bullets(lines)]
            )
        else:
            self.files = list(dict.fromkeys([path, *self.files]))
            self.start(building, EXISTING)

    def _is_upload(self, path: Path) -> bool:
        return path.resolve().is_relative_to(Path(self.uploads.name).resolve())

    def receive(self, files: dict[str, bytes]) -> None:
        """A building file, with the tables that it names."""
        folder = Path(tempfile.mkdtemp(dir=self.uploads.name))
        paths = [folder / Path(name).name for name in files]
        for path, content in zip(paths, files.values(), strict=True):
            path.write_bytes(content)
        order = {".yaml": 0, ".yml": 0, ".xlsx": 1}
        if paths:
            self.open(min(paths, key=lambda path: (order.get(path.suffix.lower(), 2), "catalogue" in path.name)))

    def save(self) -> None:
        source = self.trial.building.document.path.resolve()
        borrowed = source.is_relative_to(DATA) or self._is_upload(source)
        try:
            path = self.trial.save(self.name.value, self.save_folder if borrowed else source.parent)
        except (InputError, OSError) as error:
            self.status.value = _html(failure(error))
        else:
            self.files.insert(0, path)
            self.start(load(path), self.name.value.strip())
            self.status.value = _html([Paragraph(msg("Saved as {path}", path=str(path.resolve())), boxed=True)])
