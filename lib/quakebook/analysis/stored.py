"""The tables of the verdict, and how all tables nest in results.json."""

from collections.abc import Iterator, Mapping
from math import degrees
from typing import Any

from quakebook.analysis import tables as loads
from quakebook.analysis.earthquake import tables as quake
from quakebook.analysis.earthquake.alpha import Earthquake
from quakebook.analysis.members import subjects
from quakebook.analysis.result import VariantResult
from quakebook.analysis.rows import TABLES, Row, stored, table_of
from quakebook.analysis.verdict.doubts import reason_for
from quakebook.structure.building import Building
from quakebook.version import __version__

RESULT_FORMAT = 1
_SUBJECTS = subjects()  # Importing them makes their tables known.


@table_of("")
def summary(result: VariantResult) -> Iterator[Row]:
    variant = result.variant
    yield {
        "status": result.status,
        "model": variant.model,
        "alpha": result.alpha,
        "alpha_tested_drift": result.alpha_by_tests,
        "alpha_required": result.requirement.alpha,
        "earthquake_status": result.checks[0].status,
        "total_mass_t": variant.masses.total or None,
        "more": {"description": variant.description, "diaphragm": variant.floors},
    }


@table_of("")
def checks(result: VariantResult) -> Iterator[Row]:
    governing = result.governing
    for each in result.checks:
        row = {"check": each.kind, "name": each.name, "status": each.status, "utilisation": each.utilisation}
        held_by = " ".join(each.held_by) or None
        yield row | {
            "held_by": held_by,
            "verified_elsewhere": each.elsewhere,
            "cause": each.cause,
            "more": {"governs": each is governing},
        }


@table_of("")
def warnings(result: VariantResult) -> Iterator[Row]:
    for note in result.notes:
        said = {"code": note.code, "text": note.message, "doubt": note.holds_back, "accepted": note.reason}
        yield said | {"keys": " ".join(note.keys) or None}


@table_of("")
def cross_checks(result: VariantResult) -> Iterator[Row]:
    for each in result.cross_checks:
        yield {
            "assumption": each.code, "name": each.pier, "alpha": each.alpha, "alpha_required": each.required,
            "reverses": each.reverses, "accepted": reason_for(result.variant, each.code, each.pier),
        }  # fmt: skip


@table_of("")
def requirement(result: VariantResult) -> Iterator[Row]:
    need = result.requirement
    keys = ("alpha_existing", "persons", "added_persons", "alpha_1", "alpha_1_from", "alpha_4")
    row = {"at_least": need.lowest, "at_most": need.highest, "consequence_class": need.use.consequence_class}
    row |= {"alpha_min": need.use.alpha_min} | {key: getattr(need, key) for key in keys}
    yield row | {"more": {"alpha_required": need.alpha, "alpha": result.alpha, "status": result.checks[0].status}}


def results_dict(building: Building, variants: Mapping[str, VariantResult]) -> dict[str, Any]:
    document = building.document
    return {
        "format": RESULT_FORMAT,
        "quakebook_version": __version__,
        "name": building.name,
        "input_sha256": document.sha256,
        **({"changes": building.changed_keys} if building.changes else {}),
        "input_remarks": [str(remark.message) for remark in document.remarks],
        "variants": {name: _variant(result) for name, result in variants.items()},
    }


def _variant(result: VariantResult) -> Row:
    variant, earthquake, made = result.variant, result.earthquake, checks.stored(result)
    found = {
        **summary.stored(result)[0],
        "governing": made[result.checks.index(governing)] if (governing := result.governing) else None,
        **stored(quake.by_idealisation(earthquake)),
        "checks": made,
        "warnings": warnings.stored(result),
        "cross_checks": cross_checks.stored(result),
        "levels": loads.levels.stored(variant.masses, "name"),
        "patterns": quake.patterns.stored(result.patterns, "name"),
        "mass_shares": {row["line"]: row["share"] for row in loads.mass_shares.stored(variant.gravity)},
        "walls": quake.walls.stored(result.capacities, "wall", "pattern"),
        "directions": _directions(earthquake),
        "limit_states": {
            state: {"alpha": each.alpha, "directions": _directions(each)}
            for state, each in result.limit_states.items()
            if state != "SD"
        },
        "requirement": requirement.stored(result)[0],
        **{each.name: TABLES[each.name].stored(result.members[each.name], "name") for each in _SUBJECTS},
    }
    if variant.skeleton:
        found["frame_modes"] = quake.frame_modes.stored(result.frame_modes)
    if drawn := variant.drawn:
        found["x_direction_deg"] = degrees(drawn.path.parts.axes.angle)
        for table in (loads.load_path, loads.floor_loads, loads.roof_loads):
            found[table.name] = table.stored(drawn, "name", "storey")
        for table in (loads.pier_loads, loads.beam_reactions):
            lists = found[table.name] = {}
            for row in table.stored(drawn):
                lists.setdefault(row.pop("name"), {}).setdefault(row.pop("storey"), []).append(row)
    return found | {key: each.to_dict() for key, each in result.further.items()}


def _directions(earthquake: Earthquake | None) -> Row:
    found = {name: row | {"systems": []} for name, row in quake.directions.stored(earthquake, "direction").items()}
    for table in (quake.systems, quake.analyses):
        for row in table.stored(earthquake):
            found[row.pop("direction")].setdefault(table.name, []).append(row)
    return found
