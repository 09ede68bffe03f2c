"""The measures: what a variant does to the existing house, as a list and on the plans."""

from collections.abc import Iterator

from quakebook.building.listing import Difference, Item, differences
from quakebook.display.chapters.inputs import SAID_ELSEWHERE, joined, kind_of, with_unit
from quakebook.display.variants import State, each_state
from quakebook.glossary import LABELS
from quakebook.messages import Message, Value, msg, symbols
from quakebook.typeset.blocks import Block, Cell, Column, table

_BUILT = {
    "storeys", "geometry", "walls", "foundations", "slabs", "timber_floors", "piers", "rocking", "concrete_walls",
    "coupling_beams", "roof", "materials", "build_ups",
}  # fmt: skip
_QUESTIONS = {"added_loads", "measures", "uncertainties", "sampling"}
# What says most about a new part. The annex has the rest.
_CHIEF = {
    "in_storeys", "kind", "material", "build_up", "catalogue", "thickness_m", "length_m", "width_m", "height_m",
    "count", "profile", "mass_t", "f_ck_MPa", "A_s_cm2",
}  # fmt: skip


def _is_built(item: Item) -> bool:
    """Else it is an assumption of the calculation, such as the soil or the number of persons."""
    return bool(item.names or item.keys == ("roof",)) and item.keys[0] in _BUILT and "soil" not in item.keys


def _said(difference: Difference) -> Iterator[Value]:
    item, then, now = difference
    for key, value in (now or {}).items():
        if then is not None and then[key] is not None:
            values = {"old": with_unit(item, key, then[key]), "new": with_unit(item, key, value)}
            yield symbols("{label}: {old} → {new}", label=LABELS[key], **values)
        elif then is not None or key in _CHIEF or not _is_built(item) or _CHIEF.isdisjoint(now or ()):
            yield symbols("{label}: {new}", label=LABELS[key], new=with_unit(item, key, value))


def _action(difference: Difference) -> Message:
    return msg("new") if difference.then is None else msg("removed") if difference.now is None else msg("changed")


@each_state
def tables(state: State) -> Iterator[Block]:
    """Every difference is in one of the two, so that none can pass unseen."""
    alike: dict[tuple[bool, Message, Message, Message], list[Value]] = {}
    for each in differences(state.building.file.existing, state.given):
        is_new_build_up = each.item.keys[:1] == ("build_ups",) and each.item.names[0] not in state.existing.build_ups
        if not (is_new_build_up or (SAID_ELSEWHERE | _QUESTIONS).intersection(each.item.keys[:1])):
            key = _is_built(each.item), _action(each), kind_of(each.item), joined(_said(each), "; ")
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
