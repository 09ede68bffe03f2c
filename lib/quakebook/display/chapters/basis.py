"""The closing chapters: assumed inputs, the values of the standards, and the echo of the input."""

from collections.abc import Iterator, Mapping

from pydantic import BaseModel

from quakebook.building import standards
from quakebook.building.schema.base import Remarked, Row
from quakebook.building.schema.frames import CurvePoint
from quakebook.building.schema.geometry import Geometry
from quakebook.building.schema.keys import keys_of, unit_of
from quakebook.building.schema.variant import EXISTING, Variant
from quakebook.display.variants import (
    each_variant,
    scope_of,
    variant_name,
)
from quakebook.display.vocabulary import VARIANT, recalled, word, yes_or_no
from quakebook.glossary import LABELS
from quakebook.messages import Message, Value, msg, symbols
from quakebook.structure.building import Building
from quakebook.structure.materials import masonry
from quakebook.typeset.blocks import Block, Cell, Column, Paragraph, table
from quakebook.typeset.text import Capitalised

Path = tuple[Value, ...]


def _sections(value: object, path: Path = ()) -> Iterator[tuple[Path, BaseModel]]:
    """Every section below a value, with the labels and names that lead to it."""
    if isinstance(value, BaseModel):
        yield path, value
        for key in keys_of(type(value)):
            child = getattr(value, key)
            named = isinstance(child, dict) or (isinstance(child, tuple) and child and isinstance(child[0], Row))
            yield from _sections(
                child, path if named and path and not isinstance(value, Geometry) else (*path, LABELS[key])
            )
    elif isinstance(value, dict):
        for name, item in value.items():
            yield from _sections(item, (*path, name))
    elif isinstance(value, tuple) and not (value and isinstance(value[0], CurvePoint)):  # Curves are drawn instead.
        for index, item in enumerate(value, start=1):
            yield from _sections(item, (*path, getattr(item, "name", None) or index))


def _joined(parts: Path, separator: str) -> Message:
    return symbols(
        separator.join(f"{{p{i}}}" for i in range(len(parts))), **{f"p{i}": part for i, part in enumerate(parts)}
    )


def remark_table(building: Building) -> list[Block]:
    found: dict[tuple[Path, bool, str | None], list[str]] = {}
    for name, variant in building.file.variants.items():
        for path, section in _sections(variant):
            if isinstance(section, Remarked) and (section.assumed or section.note):
                found.setdefault((path, section.assumed, section.note), []).append(name)
    columns = [Column(msg("input")), VARIANT, Column(LABELS["assumed"]), Column(LABELS["note"])]
    rows = [
        (_joined(path, " › "), scope_of(names, len(building.file.variants)), yes_or_no(assumed), note)
        for (path, assumed, note), names in sorted(found.items(), key=lambda item: not item[0][1])
    ]
    source = (
        [Paragraph(msg("Source of the input: {source}", source=building.file.header.source))]
        if building.file.header.source
        else []
    )
    none = [Paragraph(msg("The file marks no input as assumed."))]
    return [*source, *(table(msg("Assumed inputs, and notes in the file"), columns, rows) or none)]


def standard_values(building: Building) -> list[Block]:
    return _standard_table(
        {
            name: (variant, frozenset(building.file.stated[name].child("factors").entries))
            for name, variant in building.file.variants.items()
        }
    )


@each_variant("")
def _standard_table(content: tuple[Variant, frozenset[str]]) -> list[Block]:
    variant, own = content

    def row(label: Message, key: str, value: Value, clause: str, from_memory: bool, overridden: bool) -> list[Cell]:
        origin = msg("set in the file") if overridden else recalled(clause) if from_memory else symbols(clause)
        return [Capitalised(label), symbols(f"`{key}`"), symbols("{value:.4g}", value=value), origin]

    rows = []
    if site := variant.site:
        origin = standards.table_origin(f"spectrum_type_{site.spectrum_type}")
        for key, value in zip(("S", "T_B_s", "T_C_s", "T_D_s"), standards.spectrum_parameters(site), strict=True):
            rows.append(row(LABELS[key], f"site.{key}", value, *origin, site.gives(key)))
    tabled = {"alpha_min": standards.least_alpha(variant)}
    tabled |= {"confidence_factor": standards.confidence_factor(variant)} if variant.knowledge_level else {}
    rows += [row(LABELS[key], key, value, *standards.table_origin(key), key in own) for key, value in tabled.items()]
    for name, each in masonry(variant).items() if variant.walls else ():
        label, key = symbols("{label}: {name}", label=LABELS["gamma_M_persistent"], name=name), "gamma_M_persistent"
        rows.append(row(label, key, each.gamma_M_persistent, *standards.table_origin(key), each.given.gives(key)))
    for key, entry in standards.default_factors().items():
        rows.append(row(LABELS[key], key, getattr(variant.factors, key), entry.clause, entry.recalled, key in own))
    columns = [Column(msg("quantity")), Column(msg("key")), Column(msg("value"), "", 3), Column(msg("origin"))]
    return table(msg("Values of the standards"), columns, rows)


def input_tables(building: Building) -> Iterator[Block]:
    """All of the existing building, and of each variant what differs."""
    existing = _described(building.file.existing, building.file.stated[EXISTING].child("factors").entries)
    columns = [Column(msg("item")), Column(msg("values"))]
    for name, variant in building.file.variants.items():
        own = _described(variant, building.file.stated[name].child("factors").entries)
        if name == EXISTING:
            caption, shown = msg("Input of the existing building"), own
        else:
            caption = msg("Input of {variant}, where it differs from the existing building", variant=variant_name(name))
            shown = {path: values for path, values in own.items() if existing.get(path) != values}
            shown |= {
                path: (msg("removed"),)
                for path in existing
                if path not in own and not (path[:-1] in existing and path[:-1] not in own)
            }
        rows = [
            (_joined(path, " › ") if path else msg("general"), _joined(values, "; ")) for path, values in shown.items()
        ]
        yield from table(caption, columns, rows)


def _described(variant: Variant, own_factors: Mapping[str, object]) -> dict[Path, Path]:
    described: dict[Path, Path] = {}
    for path, section in _sections(variant):
        shapes = keys_of(type(section))
        given = own_factors if section is variant.factors else section.model_fields_set
        values = [
            _entry(key, getattr(section, key), is_choice=shape.kind == "choice")
            for key, shape in shapes.items()
            if key not in ("name", "note", "description", "assumed")
            and shape.fits_a_cell
            and (key in given or section is variant.site or key in ("idealisation", "g_m_s2"))
            and getattr(section, key) not in (None, ())
        ]
        if values:
            described[path] = tuple(values)
    if variant.mass_shares:
        shares = (symbols("{line}: {share}", line=line, share=share) for line, share in variant.mass_shares.items())
        described[(LABELS["mass_shares"],)] = tuple(shares)
    return described


def _entry(key: str, value: Value | dict[str, Value], *, is_choice: bool) -> Message:
    if isinstance(value, dict):
        value = tuple(symbols("{storey} {value}", storey=storey, value=each) for storey, each in value.items())
    elif isinstance(value, tuple) and isinstance(value[0], tuple):
        value = tuple(symbols("({point})", point=point) for point in value)
    elif isinstance(value, bool):
        value = yes_or_no(value)
    elif is_choice:
        value = word(str(value))
    if isinstance(value, str | Message):
        return symbols("{label}: {value}", label=LABELS[key], value=value)
    unit = unit_of(key)
    return symbols(
        "{label} = {value}" + (f"\u00a0{unit}" if unit not in ("", "°") else unit), label=LABELS[key], value=value
    )
