"""The measures: what a variant does to the existing house, as a list and on the plans."""

from collections.abc import Iterator
from typing import Any

from quakebook.building.listing import Difference, Item, differences
from quakebook.display.chapters.inputs import SAID_ELSEWHERE, joined, kind_of, label_of, with_unit
from quakebook.display.variants import State, each_state
from quakebook.glossary import LABELS
from quakebook.messages import Message, Value, msg, symbols
from quakebook.typeset.blocks import Block, Cell, Column, table

_BUILT = {
    "storeys", "geometry", "walls", "foundations", "slabs", "timber_floors", "piers", "rocking", "concrete_walls",
    "coupling_beams", "roof", "materials", "build_ups",
}  # fmt: skip
_QUESTIONS = {"added_loads", "measures", "uncertainties", "sampling"}
# The plans show these, and the annex lists them.
_DRAWN = {"start_m", "end_m", "outline_m", "at_points_m", "at_m"}


def _is_built(item: Item) -> bool:
    """Else it is an assumption of the calculation, such as the soil or the number of persons."""
    return bool(item.names or item.keys == ("roof",)) and item.keys[0] in _BUILT and "soil" not in item.keys


def _said(difference: Difference, storeys: list[str]) -> Iterator[Value]:
    item, then, now = difference
    for key, new in (now or {}).items():
        old = then and then[key]
        if isinstance(old, dict) or (old and isinstance(new, dict)):
            yield from _by_storey(item, key, old, new, storeys)
        elif then is not None and old is not None:
            values = {"old": with_unit(item, key, old), "new": with_unit(item, key, new)}
            yield symbols("{label}: {old} → {new}", label=label_of(key), **values)
        elif then is not None or key not in _DRAWN:
            yield symbols("{label}: {new}", label=label_of(key), new=with_unit(item, key, new))


def _by_storey(item: Item, key: str, old: Any, new: Any, storeys: list[str]) -> Iterator[Value]:
    """One value stands for all of these ``storeys``."""
    values = [each if isinstance(each, dict) else dict.fromkeys(storeys, each) for each in (old, new)]
    for storey in values[0] | values[1]:
        before, after = (each.get(storey) for each in values)
        if after is None and key == "thickness_m":
            yield msg("demolished in {storey}", storey=storey)
        elif before != after:
            said = {"old": with_unit(item, key, before), "new": with_unit(item, key, after)}
            yield symbols("{label}, {storey}: {old} → {new}", label=label_of(key), storey=storey, **said)


def _action(difference: Difference) -> Message:
    return msg("new") if difference.then is None else msg("removed") if difference.now is None else msg("changed")


@each_state
def tables(state: State) -> Iterator[Block]:
    """Every difference is in one of the two, so that none can pass unseen."""
    alike: dict[tuple[bool, Message, Message, Message], list[Value]] = {}
    storeys = [each.name for each in state.existing.storeys if not each.attic]
    for each in differences(state.existing, state.given):
        is_new_build_up = each.item.keys[:1] == ("build_ups",) and each.item.names[0] not in state.existing.build_ups
        if not (is_new_build_up or (SAID_ELSEWHERE | _QUESTIONS).intersection(each.item.keys[:1])):
            key = (
                _is_built(each.item),
                _action(each),
                kind_of(each.item._replace(keys=each.item.keys[-1:])),
                joined(_said(each, storeys), "; "),
            )
            alike.setdefault(key, []).extend([joined(each.item.names, " › ")] if each.item.names else [])
    built: list[list[Cell]] = []
    assumed: list[list[Cell]] = []
    for (is_built, action, kind, said), names in alike.items():
        if is_built:
            built.append([len(built) + 1, action, kind, tuple(names) or None, said if said.values else None])
        else:
            assumed.append([kind, tuple(names) or None, said if said.values else action])
    name, values = Column(LABELS["name"]), Column(msg("values"))
    columns = [Column(msg("no.")), Column(msg("measure")), Column(msg("part")), name, values]
    yield from table(msg("The measures"), columns, built)
    yield from table(msg("What else differs from the existing building"), [Column(msg("input")), name, values], assumed)


@each_state
def plans(state: State) -> Iterator[Block]:
    if (now := state.result.variant.drawn) and (then := state.building.existing.drawn):
        from quakebook.display.figures import sketch_content  # It brings shapely.

        yield from sketch_content.measure_plans(then.path.parts, now.path.parts)
