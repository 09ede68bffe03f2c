"""results.xlsx: a sheet for each table, with its keys as the column heads."""

from openpyxl import Workbook

from quakebook.analysis.assessment import Assessment
from quakebook.analysis.rows import plain as stored_value
from quakebook.building.writers.sheets import add_sheet, as_bytes
from quakebook.display.quantities import quantity, unit
from quakebook.glossary import QUANTITIES
from quakebook.typeset.text import plain


def results_xlsx(assessment: Assessment) -> bytes:
    workbook, legend = Workbook(write_only=True), dict[str, None]()
    for name in assessment.tables:
        rows = list(assessment.rows(name))
        heads = dict.fromkeys(key for row in rows for key in row)
        add_sheet(workbook, name, list(heads), ([stored_value(row.get(key)) for key in heads] for row in rows))
        legend |= heads
    known = {key: each for key in sorted(legend, key=str.casefold) if (each := quantity(key)) in QUANTITIES.values()}
    described = ((key, plain(each.name), each.symbol or None, unit(key) or None) for key, each in known.items())
    add_sheet(workbook, "quantities", ("key", "name", "symbol", "unit"), described)
    about = {key: value for key, value in assessment.to_dict().items() if isinstance(value, str | int)}
    about |= {f"changes.{key}": value for key, value in assessment.building.changed_keys.items()}
    add_sheet(workbook, "about", list(about), [list(about.values())])
    return as_bytes(workbook)
