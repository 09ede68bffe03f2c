"""Names that the notebooks of earlier releases call, and where they lead today. Nothing else uses them."""

import sys
from collections.abc import Callable
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

_CHAPTERS = (
    "masses",
    "patterns",
    "gravity",
    "walls",
    "rocking",
    "n2",
    "foundations",
    "slabs",
    "summary",
    "basis",
    "plan",
    "frame",
)
_FURTHER = (
    "linear",
    "din",
    "history",
    "concrete_walls",
    "comparison",
    "first_damage",
    "measurement",
    "questions",
    "uncertainty",
)
_MODULES = {
    "cli": "commands.cli",
    "analysis.further": "analysis",
    "analysis.further.linear": "analysis.dynamics.linear",
    "analysis.further.history": "analysis.dynamics.history",
    "analysis.further.din": "analysis.din4149.calculation",
    "analysis.further.concrete_walls": "analysis.concrete.walls",
    "analysis.further.first_damage": "analysis.lifeline.first_damage",
    "analysis.further.measurement": "analysis.lifeline.measurement",
    "display.further": "display.chapters",
    **{f"display.{name}": f"display.chapters.{name}" for name in _CHAPTERS},
    **{f"display.further.{name}": f"display.chapters.{name}" for name in _FURTHER},
    **{f"display.{name}": f"interactive.{name}" for name in ("widgets", "lessons", "explore")},
}


def _at(place: str) -> Any:
    module, _, name = place.rpartition(".")
    return getattr(import_module(f"quakebook.{module}"), name)


def _result(variant: Any) -> Any:
    return _at("analysis.result.VariantResult")(variant)


def _open_building(building_file: str, language: str, *more: str, **example: str) -> Any:
    return _at("display.open_assessment")(building_file, language, None, *more, **example).building


def _other_limit_states(*results: dict[str, Any]) -> Any:
    found = {name: {each[name].action.limit_state: each[name] for each in results if each[name]} for name in results[0]}
    return _at("display.chapters.n2.other_limit_states")(found)


def _all_of(chapter: str, *views: str) -> Callable[[Any], list[Any]]:
    return lambda results: [block for view in views for block in _at(f"display.chapters.{chapter}.{view}")(results)]


# A text is the place of the same thing under another name.
_NAMES: dict[str, Any] = {
    "analysis.build_ups": lambda variant: variant.build_ups,
    "analysis.storey_weights": lambda variant: variant.masses.storeys,
    "analysis.level_masses": lambda variant: variant.masses,
    "analysis.masonry": lambda variant: variant.materials,
    "analysis.gravity_loads": lambda variant, masses: variant.gravity,
    "analysis.take_downs": lambda variant, gravity: _result(variant).members["foundations"],
    "analysis.walls_of": lambda variant: (variant.gravity, _result(variant).capacities),
    "analysis.pushovers": lambda variant: _result(variant).earthquake,
    "analysis.rocking_checks": lambda variant, earthquake: _result(variant).members["rocking"],
    "analysis.foundation_checks": lambda variant, take_downs: take_downs,
    "analysis.slab_actions": lambda variant: _result(variant).members["slabs"],
    "analysis.slab_checks": lambda actions: actions,
    "analysis.load_patterns": "analysis.earthquake.patterns.load_patterns",
    "analysis.wall_capacities": "analysis.earthquake.walls.wall_capacities",
    "analysis.hand_method": "analysis.earthquake.alpha.hand_method",
    "analysis.given_curves": "analysis.earthquake.models.given_curves",
    "display.open_building": _open_building,
    **{
        f"display.summary.{name}": f"display.chapters.cover.{name}" for name in ("title_block", "findings", "signature")
    },
    "display.basis.remark_table": "display.chapters.inputs.assumptions",
    "display.basis.input_tables": "display.chapters.inputs.input_tables",
    "display.gravity.take_down_tables": _all_of("gravity", "carried_table", "axial_force_table"),
    "display.foundations.take_down_tables": _all_of("foundations", "base_load_table", "row_tables"),
    "display.further.linear.modes": _all_of("linear", "mode_table", "mode_shapes"),
    "display.further.linear.wall_table": _all_of("linear", "shear_table", "result_table"),
    "display.further.history.records": _all_of("history", "record_table", "record_figure"),
    "display.further.din.action": _all_of("din", "force_table", "eccentricity_table", "torsion_remarks"),
    "display.further.din.walls": _all_of("din", "wall_table", "wall_steps"),
    "display.further.concrete_walls.coupling_beams": _all_of("concrete_walls", "beam_table", "beam_steps"),
    "display.further.first_damage.damage": _all_of("first_damage", "damage_table", "crack_maps"),
    "display.further.measurement.measured_modes": _all_of("measurement", "stabilisation_figure", "mode_table"),
    "display.further.measurement.fit": "display.chapters.measurement.fitted_model",
    "display.plan.given_curve_results": _all_of("plan", "curve_table", "given_curve_steps"),
    "display.gravity.share_table": "display.chapters.n2.share_table",
    "display.n2.action_table": lambda results: _at("display.chapters.n2.action_table")(
        {name: each and each.action for name, each in results.items()}
    ),
    "display.n2.limit_state_table": _other_limit_states,
    "display.frame.damage_slider": "interactive.further_widgets.damage",
    "display.further.first_damage.crack_slider": "interactive.further_widgets.cracks",
    "display.further.measurement.noise_slider": "interactive.further_widgets.noise",
}


def names_in(module: str) -> Callable[[str], Any]:
    """The ``__getattr__`` of a module that has lost names, or has moved."""
    here = module.removeprefix("quakebook.")

    def find(name: str) -> Any:
        if found := _NAMES.get(f"{here}.{name}"):
            return _at(found) if isinstance(found, str) else found
        if here in _MODULES and f"{here}.{name}" not in _MODULES and not name.startswith("__"):
            return _at(f"{_MODULES[here]}.{name}")
        raise AttributeError(f"module {module!r} has no attribute {name!r}")

    return find


class _MovedModules(MetaPathFinder, Loader):
    def find_spec(self, fullname: str, *_: object, **__: object) -> ModuleSpec | None:
        has_moved = fullname.startswith("quakebook.") and fullname.removeprefix("quakebook.") in _MODULES
        return ModuleSpec(fullname, self, is_package=True) if has_moved else None

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__getattr__"] = names_in(module.__name__)


sys.meta_path.append(_MovedModules())
