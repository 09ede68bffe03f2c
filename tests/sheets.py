"""Finding cells in a workbook as a user does: by a table's title and a column's head."""


def title_of(book, table):
    return next(cell for sheet in book for (cell,) in sheet.iter_rows(max_col=1) if cell.value == f"▌{table}")


def heads_of(book, table):
    title = title_of(book, table)
    return next(row for row in title.parent.iter_rows(min_row=title.row) if row[1].value)


def cell_under(book, table, head, row):
    top = next(cell for cell in heads_of(book, table) if cell.value == head)
    return top.offset(row)


def add_row(book, table, values):
    """In the first free row, with a further column for each head that the table lacks."""
    heads = heads_of(book, table)
    sheet, line = heads[0].parent, heads[0].row
    free = next(row for row in range(1, 100) if all(cell.offset(row).value is None for cell in heads))
    for head, value in values.items():
        known = [cell.value for cell in sheet[line] if cell.value]
        if head not in known:
            sheet.cell(line, len(known) + 1, head)
        cell_under(book, table, head, free).value = value


def setting(book, label, column=2):
    sheet = book.worksheets[0]
    return next(cell for (cell,) in sheet.iter_rows(max_col=1) if cell.value == label).offset(column=column - 1)


def offered(cell):
    """The entries of its drop-down list."""
    (rule,) = (each for each in cell.parent.data_validations.dataValidation if cell.coordinate in each.sqref)
    sheet, _, cells = rule.formula1.rpartition("!")
    return [each.value for row in cell.parent.parent[sheet.strip("'")][cells] for each in row if each.value]
