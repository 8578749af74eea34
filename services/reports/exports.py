"""A result as JSON, CSV or XLSX. Only a workbook's labels follow the language: programs read the rest."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from math import isfinite
from typing import Any

import numpy as np
import orjson

from models.core import ParameterError, Result, Table
from models.core.parameters import quoted
from models.core.version import __version__
from models.language import ENGLISH, speaking, tr, tr_in
from models.registry import NAMES, get_model
from services.reports.provenance import value_source
from services.scenarios.scenario import Scenario

Rows = Iterable[Sequence[Any]]
Section = tuple[str, Rows]
_LONGEST_CELL = 32_000  # Excel holds 32,767 characters in a cell.
# Matches wherever a cell could begin. A spreadsheet that splits on semicolons or tabs ignores our quotes.
_FORMULA_START = re.compile(r"""(?:^|(?<=[;\t\r\n]))(?=[\s"]*[=+\-@])""")


def catalogue() -> dict[str, Any]:
    """Return each model's presets, analyses and JSON Schema, by name."""
    return {
        model.name: {
            "presets": list(model.presets),
            "analyses": {name: analysis.help for name, analysis in model.analyses.items()},
            "schema": model.parameters.model_json_schema(),
        }
        for model in map(get_model, NAMES)
    }


def to_json(scenario: Scenario, result: Result[Any, Any]) -> bytes:
    """Return the result as the API gives it. NaN and infinities become null."""
    tables = {
        name: {heading: np.asarray(column).tolist() for heading, column in table.items()}
        for name, table in result.tables.items()
    }
    document = {
        "model": scenario.model.name,
        "version": __version__,
        "params": result.params.model_dump(mode="json"),
        "summary": result.summary.model_dump(),
        "tables": tables,
        "diagnostics": result.diagnostics.model_dump(exclude={"warning_codes"}),
    }
    return orjson.dumps(document, option=orjson.OPT_APPEND_NEWLINE)


def table_rows(table: Table) -> Rows:
    """Return a table's headings and then its rows."""
    return chain([list(table)], zip(*(np.asarray(column).tolist() for column in table.values()), strict=True))


def result_sections(scenario: Scenario, result: Result[Any, Any]) -> Iterator[Section]:
    """Yield a result's summary, parameters and diagnostics, and then its tables from the smallest."""
    summary, specs = result.summary, result.params.specs_in_currency()
    heading = ["key", "value", "label", "unit"]
    yield "summary", [heading, *([k, v, result.label(k), export_unit(result.unit(k))] for k, v in summary)]
    values = result.params.model_dump(mode="json").items()
    inputs = (
        [k, _flat(v), specs[k].label, export_unit(specs[k].unit), value_source(result.params, k)]
        for k, v in values
    )
    yield "parameters", [[*heading, "source"], *inputs]
    about: dict[str, Any] = {"model": scenario.model.name, "scenario": scenario.name, "version": __version__}
    about |= result.diagnostics.model_dump(exclude={"details", "warnings", "warning_codes"})
    about |= dict(result.diagnostics.details)
    own_warnings = result.diagnostics.cautions()[: len(result.diagnostics.warnings)]
    warnings = (["warning", text] for text in own_warnings)
    yield "about", [["key", "value"], *about.items(), *warnings]
    for name, table in sorted(result.tables.items(), key=lambda item: sum(map(len, item[1].values()))):
        yield name, table_rows(table)


def export_unit(unit: str) -> str:
    """Return a unit as a download gives it, where shares are fractions."""
    return tr_in("in place of the sign %", "fraction") + str(unit)[1:] if unit.startswith("%") else str(unit)


def _flat(value: object) -> object:
    if not isinstance(value, dict | list):
        return value
    text = orjson.dumps(value).decode()
    return text if len(text) <= _LONGEST_CELL else tr("own data, too long for a cell; see the scenario file")


def _csv_cell(value: object) -> object:
    if isinstance(value, float) and not isfinite(value):
        return ""
    # The apostrophe stops a spreadsheet from running text as a formula.
    return _FORMULA_START.sub("'", value) if isinstance(value, str) else value


def csv_text(rows: Rows) -> str:
    """Return rows as CSV, in which no text can run as a spreadsheet's formula."""
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([_csv_cell(value) for value in row] for row in rows)
    return text.getvalue()


@speaking(ENGLISH)
def to_csv(
    scenario: Scenario, result: Result[Any, Any], table: str | None = None, more: Iterable[Section] = ()
) -> bytes:
    """Return the named `table` as plain CSV, or else everything, in sections that each open with `# name`.

    `more` follows the result's own sections, and is read only if it is needed.
    """
    sections = dict(result_sections(scenario, result))
    if table not in sections:
        sections.update(more)
    if table is None:
        # The byte-order mark makes Excel read UTF-8.
        return "\n".join(f"# {name}\n{csv_text(rows)}" for name, rows in sections.items()).encode("utf-8-sig")
    if table not in sections:
        raise ParameterError({"table": f"{quoted(table)} is not allowed; use one of {', '.join(sections)}"})
    return csv_text(sections[table]).encode()


def to_xlsx(scenario: Scenario, result: Result[Any, Any], more: Iterable[Section] = ()) -> bytes:
    """Return a workbook with sheets for the summary, parameters, diagnostics, each table, and `more`."""
    return xlsx_bytes(chain(result_sections(scenario, result), more))


def xlsx_bytes(sheets: Iterable[Section]) -> bytes:
    """Return a workbook of named sheets, in which text is never a formula, a number or a link."""
    import xlsxwriter

    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        bold = book.add_format({"bold": True})
        for name, rows in sheets:
            sheet = book.add_worksheet(name[:31])
            sheet.freeze_panes(1, 0)
            sheet.set_column(0, 30, 24)
            for row, values in enumerate(rows):
                for column, value in enumerate(values):
                    if isinstance(value, str):
                        sheet.write_string(row, column, str(value), None if row else bold)
                    elif value is not None and isfinite(value):
                        sheet.write(row, column, value)
    return file.getvalue()
