"""results.json as a workbook, with its keys as the column heads."""

from collections.abc import Iterator
from typing import Any

from quakebook.report.sheets import add_sheet, as_bytes, empty_workbook

Record = dict[str, Any]


def results_xlsx(results: Record) -> bytes:
    tables: dict[str, list[Record]] = {"summary": [], "about": [_flat(results, skip="variants")]}
    for name, variant in results["variants"].items():
        tables["summary"].append({"variant": name} | _flat(variant, depth=0))
        for table, record in _records(variant):
            tables.setdefault(table, []).append({"variant": name} | record)
    workbook = empty_workbook()
    for title, records in sorted(tables.items(), key=lambda item: item[0] == "about"):
        heads = list(dict.fromkeys(key for record in records for key in record))
        add_sheet(workbook, title, heads, ([record.get(key) for key in heads] for record in records))
    return as_bytes(workbook)


def _records(variant: Record) -> Iterator[tuple[str, Record]]:
    for table in ("checks", "warnings"):
        yield from ((table, row) for row in variant[table])
    for direction, result in variant["directions"].items():
        yield "directions", {"direction": direction} | _flat(result)
        for table in ("systems", "analyses"):
            yield from ((table, {"direction": direction} | _flat(row)) for row in result.get(table, ()))
    for wall, patterns in variant["walls"].items():
        yield from (("walls", {"wall": wall, "pattern": pattern} | row) for pattern, row in patterns.items())
    for table in ("levels", "patterns", "rocking", "foundations", "slabs"):
        yield from ((table, {"name": name} | _flat(row)) for name, row in variant[table].items())
    yield from (("mass_shares", {"line": line, "share": share}) for line, share in variant["mass_shares"].items())
    for table in ("load_path", "pier_loads", "beam_reactions", "floor_loads", "roof_loads"):
        for name, storeys in variant.get(table, {}).items():
            for storey, rows in storeys.items():
                for row in rows if isinstance(rows, list) else [rows]:
                    yield table, {"name": name, "storey": storey} | row
    yield "requirement", variant["requirement"]


def _flat(record: Record, depth: int = 1, skip: str = "") -> Record:
    """The single values, with those of inner mappings under dotted keys."""
    flat = {key: value for key, value in record.items() if not isinstance(value, dict | list)}
    for key, value in record.items():
        if isinstance(value, dict) and depth and key != skip:
            flat |= {f"{key}.{inner}": each for inner, each in _flat(value, depth - 1).items()}
    return flat
