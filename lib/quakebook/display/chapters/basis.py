"""What the calculation rests on: standards and literature, their values, and the survey's tests."""

import re
from collections.abc import Iterator
from statistics import fmean

from quakebook.analysis.assessment import Assessment, assess
from quakebook.analysis.used_values import used_factors, used_tables
from quakebook.building import standards
from quakebook.building.masonry_tests import tested_strengths
from quakebook.display.variants import State, each_state
from quakebook.display.vocabulary import number, recalled
from quakebook.glossary import LABELS
from quakebook.messages import Message, Value, msg, symbols
from quakebook.sources import CONFIRMED, PUBLICATIONS, STANDARDS, UNCONFIRMED
from quakebook.structure.building import Building
from quakebook.typeset.blocks import Block, Cell, Column, Paragraph, References, table
from quakebook.typeset.text import Capitalised

_MARKS = {
    UNCONFIRMED: msg(
        "A dagger † marks a value or a rule that the program holds without its having been compared with the "
        "standard. The engineer who signs confirms it against their own copy."
    ),
    CONFIRMED: msg("A tick ✓ marks a value or a rule that has been confirmed against the standard."),
}
_TABLES = {
    "importance_factor": msg("highest importance factor"),
    "timber": msg("strengths and modulus of the timber"),
    "service_class": msg("k_mod and k_def"),
    "steel_profile": msg("sizes of the steel profiles"),
    "spandrel_residual": msg("strength that a spandrel keeps over its lintel"),
    "din4149_subsoil": msg("spectrum of the subsoil"),
}


def references() -> list[Block]:
    """A report keeps those that it cites."""
    sources: dict[str, Value] = {**STANDARDS, **PUBLICATIONS}
    items = tuple(symbols(f"{name}: {{title}}", title=title) for name, title in sources.items())
    return [References(items, tuple(sources))]


def marks() -> list[Block]:
    return [References(tuple(_MARKS.values()), tuple(_MARKS))]


@each_state
def confirmations(state: State) -> list[Block]:
    columns = [Column(msg("standard and clauses")), Column(LABELS["by"])]
    return table(
        msg("Confirmed against the standard"), columns, ((each.name, each.by) for each in state.given.confirmed)
    )


@each_state
def knowledge(state: State) -> list[Block]:
    if not (state.given.knowledge_level and state.given.has_walls):
        return []
    values: dict[str, Value] = {"level": symbols(state.given.knowledge_level), "CF": state.result.variant.CF}
    return [Paragraph(msg("The knowledge level is {level}, and CF = {CF:.2f}.", **values))]


@each_state
def test_results(state: State) -> Iterator[Block]:
    count = Column(symbols("n"), "", 0)
    columns = [Column(msg("place")), Column(msg("units"), "MPa"), count, number("δ"), number("f_b", "MPa")]
    columns += [Column(msg("mortar"), "MPa"), count, Column(msg("mean"), "MPa", 2)]
    for name in dict.fromkeys(each.material for each in state.given.masonry_tests):
        places = [each for each in state.given.masonry_tests if each.material == name]
        rows: list[list[Cell]] = []
        for each in places:
            units, mortars, delta = each.f_b_MPa, each.f_mortar_MPa, each.shape_factor
            unit: list[Cell] = [units, len(units), delta if delta != 1 else None, delta * fmean(units or [0])]
            mortar: list[Cell] = [mortars, len(mortars), fmean(mortars or [0])]
            rows.append([each.name, *(unit if units else [None] * 4), *(mortar if mortars else [None] * 3)])
        found = tested_strengths(places)
        rows.append([msg("From the tests"), *[None] * 3, found.get("f_b_MPa"), None, None, found.get("f_mortar_MPa")])
        caption = msg(
            "Tests on {name}. Each place counts alike in the mean, which counts "
            "up to 75 MPa for units and 20 MPa for mortar",
            name=name,
        )
        yield from table(caption, columns, rows, [-1])


def standard_values(results: Assessment | Building) -> list[Block]:
    """Those that the checks of the variant use."""
    return _values(assess(results).only(results.submitted) if isinstance(results, Building) else results)


@each_state
def _values(state: State) -> list[Block]:
    variant, own = state.given, state.building.file.stated[state.name].child("factors").entries

    def row(label: Message, value: float | None, origin: standards.Origin, *, is_own: bool = False) -> list[Cell]:
        number = None if value is None else symbols("{value:.4g}", value=value)
        if is_own:
            return [Capitalised(label), number, msg("set in the file"), None]
        clause, read_in = origin
        # No edition was seen of what is recalled.
        quoted = symbols(read_in) if read_in and not clause.startswith(read_in) else None
        return [
            Capitalised(label),
            number,
            symbols(clause) if read_in else recalled(re.sub(r":\d{4}", "", clause)),
            quoted,
        ]

    rows, tables = [], used_tables(state.result)
    if (site := variant.site) and "spectrum" in tables:
        origin = standards.table_origin(f"spectrum_type_{site.spectrum_type}")
        for key, value in zip(("S", "T_B_s", "T_C_s", "T_D_s"), standards.spectrum_parameters(site), strict=True):
            rows.append(row(LABELS[key], value, origin, is_own=site.gives(key)))
    for key, value in (
        ("alpha_min", state.result.variant.use.alpha_min),
        ("confidence_factor", state.result.variant.CF),
    ):
        rows += [row(LABELS[key], value, standards.table_origin(key), is_own=key in own)] if key in tables else []
    for name, each in state.result.variant.materials.items() if (key := "gamma_M_persistent") in tables else ():
        label = symbols("{label}: {name}", label=LABELS[key], name=name)
        rows.append(row(label, each.gamma_M_persistent, standards.table_origin(key), is_own=each.given.gives(key)))
    for key in used_factors(state.result):
        origin = standards.default_factors()[key].origin
        rows.append(row(LABELS[key], getattr(variant.factors, key), origin, is_own=key in own))
    rows += (row(label, None, standards.table_origin(key)) for key, label in _TABLES.items() if key in tables)
    columns = [Column(msg("quantity")), Column(msg("value"), "", 3), Column(msg("clause")), Column(msg("read in"))]
    return table(msg("Values of the standards"), columns, rows)
