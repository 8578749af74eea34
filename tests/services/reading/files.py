"""Small files in each format, and short ways to read them."""

import io

from models.registry import NAMES, get_model
from services.reading import terminal
from services.reading.datasets import read_dataset
from services.reading.formats.source import Source
from services.reading.importers.places import read_places
from services.reading.kinds import UPLOAD_KINDS, upload_kinds
from services.reading.questions import ImportQuestions
from services.reading.roles.choices import ColumnQuery


def source(content, name="figures.csv"):
    return Source(name, content.encode() if isinstance(content, str) else content)


def read(content, *terms, sheet=None, yearly=True, questions=None, **answers):
    """A series as a dict from each year or date to its value."""
    query = ColumnQuery(sheet=sheet, terms=terms)
    found = terminal.series_as_json(source(content), yearly, query, questions or ImportQuestions(answers))
    return dict(zip(*found.values(), strict=True))


def imported(kind, content, answers=None, questions=None, **others):
    sources = {slot: source(text) for slot, text in {"data": content, **others}.items()}
    (upload,) = (one for one in UPLOAD_KINDS if one.data_class is kind)
    return kind.model_validate(upload.read(sources, questions or ImportQuestions(answers or {})))


def read_kind(template, content, questions):
    """A file of the kind that has this template, read as the dialog would, as JSON."""
    if template in ("places", "schedules", "campaigns"):
        return read_places(source(content), questions)
    model, parameter = next(
        (model, name)
        for model in map(get_model, NAMES)
        for name, kind in upload_kinds(model).items()
        if kind.form.slots["data"].template == template
    )
    return read_dataset(model, parameter, {"data": source(content)}, questions).model_dump(mode="json")


def as_csv(rows):
    return "\n".join(",".join(map(str, row)) for row in rows)


def xlsx(**sheets):
    import openpyxl

    book, file = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


def xls(**sheets):
    import xlwt

    book, file = xlwt.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for row, cells in enumerate(rows):
            for column, cell in enumerate(cells):
                sheet.write(row, column, cell)
    book.save(file)
    return file.getvalue()


def ods(**sheets):
    from odf import opendocument, table, text

    book, file = opendocument.OpenDocumentSpreadsheet(), io.BytesIO()
    for name, rows in sheets.items():
        book.spreadsheet.addElement(sheet := table.Table(name=name))
        for cells in rows:
            sheet.addElement(row := table.TableRow())
            for value in cells:
                number = isinstance(value, int | float)
                kind = {"valuetype": "float", "value": value} if number else {"valuetype": "string"}
                row.addElement(cell := table.TableCell(**kind))
                cell.addElement(text.P(text="" if value is None else str(value)))
    book.write(file)
    return file.getvalue()
