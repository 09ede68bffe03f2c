"""Run those further methods that a variant has input for."""

from typing import Any, Protocol

from quakebook.analysis.earthquake import Earthquake
from quakebook.analysis.verdict import Check
from quakebook.messages import Note
from quakebook.structure.model import Structure


class FurtherResult(Protocol):
    @property
    def notes(self) -> tuple[Note, ...]: ...

    @property
    def checks(self) -> tuple[Check, ...]: ...

    def to_dict(self) -> dict[str, Any]: ...


def further_results(variant: Structure, earthquake: Earthquake | None) -> dict[str, FurtherResult]:
    """By their keys in results.json."""
    found: dict[str, FurtherResult | None] = {}
    if variant.linear:
        from quakebook.analysis.further.linear import linear_methods

        found["linear"] = linear_methods(variant)
    if variant.din4149:
        from quakebook.analysis.further.din import din_masonry

        found["din4149"] = din_masonry(variant)
    if variant.time_history:
        from quakebook.analysis.further.history import time_histories

        found["time_history"] = time_histories(variant, earthquake)
    if variant.concrete_walls or variant.coupling_beams:
        from quakebook.analysis.further.concrete_walls import concrete_walls

        found["concrete_walls"] = concrete_walls(variant)
    if variant.first_damage:
        from quakebook.analysis.further.first_damage import first_damage

        found["first_damage"] = first_damage(variant)
    if variant.ambient or variant.measured_modes:
        from quakebook.analysis.further.measurement import fitted_model

        found["measurement"] = fitted_model(variant)
    return {key: result for key, result in found.items() if result}
