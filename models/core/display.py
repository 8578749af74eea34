"""A result as text and as HTML, for a Python prompt and a notebook."""

from collections.abc import Iterable, Mapping, Sequence
from html import escape
from typing import Any

from .parameters import Parameters

Rows = Iterable[Sequence[str]]


def _format_value(value: object, unit: str) -> str:
    if value is None or isinstance(value, bool | str):
        return "none" if value is None else str(value)
    if isinstance(value, tuple) and all(isinstance(word, str) for word in value):
        return ", ".join(value) or "none"
    if not isinstance(value, int | float):
        return "own data"
    if unit.startswith("%"):
        return f"{100 * value:.4g}{unit}"
    if unit == "year":
        return f"{value:g}"
    return f"{value:,.0f} {unit}".strip() if abs(value) >= 1000 else f"{value:.4g} {unit}".strip()


def _summary_rows(params: Parameters, summary: Any) -> Rows:
    for name, value in summary:
        unit = params.unit_in_currency(summary.unit(name))
        yield name, _format_value(value, unit), summary.label(name, params.choice_name())


def _changed_rows(params: Parameters) -> Rows:
    for name, spec in params.specs_in_currency().items():
        if (value := getattr(params, name)) != type(params).model_fields[name].default:
            yield name, spec.null if value is None else _format_value(value, spec.unit), spec.label


def _table_rows(tables: Mapping[str, Mapping[str, Any]]) -> Rows:
    for name, table in tables.items():
        length = len(next(iter(table.values()), ()))
        yield name, f"{length:,} row{'' if length == 1 else 's'}", ", ".join(table)


def sections(params: Parameters, summary: Any, tables: Mapping[str, Any]) -> dict[str, Rows]:
    """Return rows of name, value and meaning, by heading. Headings with no rows are left out."""
    by_heading = {
        "Summary": list(_summary_rows(params, summary)),
        "Parameters that differ from the defaults": list(_changed_rows(params)),
        "Tables": list(_table_rows(tables)),
    }
    return {heading: rows for heading, rows in by_heading.items() if rows}


def as_text(parts: Mapping[str, Rows], warnings: Iterable[str]) -> str:
    """Return the warnings and then the `sections`, as indented lines."""
    lines = [f"Warning: {warning}" for warning in warnings]
    for heading, rows in parts.items():
        lines += [heading, *(f"  {name}: {value} ({meaning})" for name, value, meaning in rows)]
    return "\n".join(lines)


def as_html(parts: Mapping[str, Rows], warnings: Iterable[str]) -> str:
    """Return the warnings and then the `sections` as one table. All text is escaped."""
    left = ' style="text-align: left"'
    lines = [f"<p><strong>Warning:</strong> {escape(warning)}</p>" for warning in warnings] + ["<table>"]
    for heading, rows in parts.items():
        lines.append(f'<tr><th colspan="3"{left}>{heading}</th></tr>')
        lines += [
            f"<tr><td{left}><code>{escape(name)}</code></td><td>{escape(value)}</td>"
            f"<td{left}>{escape(meaning)}</td></tr>"
            for name, value, meaning in rows
        ]
    return "\n".join([*lines, "</table>"])
