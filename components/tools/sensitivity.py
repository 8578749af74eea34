"""The words and charts of "How sure?": bands, intervals, a tornado chart and Sobol indices."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from textwrap import fill
from typing import Any

import numpy as np

from components.charts import Axis, Band, Bars, Chart, Line, Mark, Panel, Rule, Sheet
from components.palette import GOLD, GREEN, GREY, PURPLE
from components.view import Headline
from components.wording import MISSING, in_unit, percent, rounded, value_and_unit
from models.core import Array, Result, Tables

Ranges = Mapping[str, tuple[float, float]]
# A caption has room for this many. The form and the downloads have them all.
_MOST_RANGES_NAMED = 4


def _key(index: int, mark: Mark) -> str:
    """Return the key of a line whose x never decreases, so that it can have a band; "" for other marks."""
    if not isinstance(mark, Line) or not mark.listed or np.asarray(mark.x).dtype.kind not in "fiu":
        return ""
    x = np.asarray(mark.x, float)
    steps = np.diff(x[np.isfinite(x)])
    return f"{index + 1} {mark.name}" if steps.size and (steps >= 0).all() else ""


def curves(chart: Chart) -> dict[str, tuple[Array, Array]]:
    """Return the x and y of each of the chart's lines that can take an uncertainty band, by its key."""
    lines = {}
    for index, panel in enumerate(chart.panels):
        for mark in panel.marks:
            if isinstance(mark, Line) and (key := _key(index, mark)):
                x, y = np.asarray(mark.x, float), np.asarray(mark.y, float)
                lines[key] = x[np.isfinite(x)], y[np.isfinite(x)]
    return lines


def _interval(result: Result[Any, Any], tables: Tables, output: str) -> str:
    table, unit = tables["intervals"], result.unit(output)
    row = list(table["output"]).index(output)
    if np.isnan(table["low"][row]):
        return "no value in most runs"
    low, high = (value_and_unit(float(table[end][row]), unit)[0] for end in ("low", "high"))
    note = f" (no value in {percent(table['missing'][row])} of runs)" if table["missing"][row] else ""
    return (low if low == high else f"{low} to {high}") + note


def sentence(result: Result[Any, Any], tables: Tables, output: str) -> str:
    """Return the sentence that gives the summary field `output` with its 90% interval."""
    label, value = result.label(output), in_unit(getattr(result.summary, output), result.unit(output))
    if _is_constant(tables, output):
        return f"{label}: {value}. It does not change over your ranges."
    interval = _interval(result, tables, output)
    return f"{label}: {value} with these settings, and {interval} in nine of ten scenarios from your ranges."


def _is_constant(tables: Tables, output: str) -> bool:
    return bool(tables["intervals"]["steady"][list(tables["intervals"]["output"]).index(output)])


def headlines(result: Result[Any, Any], tables: Tables, outputs: Sequence[str]) -> list[Headline]:
    """Return a headline with its 90% interval for each of the first four `outputs`."""
    items = []
    for name in outputs[:4]:
        value, unit = value_and_unit(getattr(result.summary, name), result.unit(name))
        spread = "no change" if _is_constant(tables, name) else f"90% range {_interval(result, tables, name)}"
        items.append(Headline(result.label(name), value, f"{unit}; {spread}".removeprefix("; ")))
    return items


def _span(ends: tuple[float, float], unit: str) -> str:
    return " to ".join(in_unit(end, unit) for end in ends)


def _method(result: Result[Any, Any], tables: Tables, ranges: Ranges | None) -> str:
    runs, unconverged = (int(tables["runs"][name][0]) for name in ("runs", "unconverged"))
    text = f"From {runs:,} runs. Each input is drawn independently, and evenly along its slider."
    if ranges and len(ranges) <= _MOST_RANGES_NAMED:
        specs = result.params.specs_in_currency()
        for key, ends in ranges.items():
            text += f" {specs[key].label}: {_span(ends, specs[key].unit)}."
    return text + (f" Of the runs, {unconverged:,} did not converge." if unconverged else "")


def _banded(index: int, panel: Panel, tables: Tables) -> Iterator[Mark]:
    """Yield the panel's marks with uncertainty bands in place of its own shading."""
    for mark in panel.marks:
        if isinstance(mark, Line) and (band := tables.get(f"band {_key(index, mark)}")):
            yield Band(band["x"], band["low"], band["high"], "", mark.style.colour, 0.2)
    yield from (mark for mark in panel.marks if not isinstance(mark, Band))


def bands(chart: Chart, result: Result[Any, Any], tables: Tables, ranges: Ranges | None = None) -> Chart:
    """Return the chart with a 90% band around each line, and a table of the intervals over `ranges`."""
    rows = [
        [result.label(name), in_unit(value, result.unit(name)), _interval(result, tables, name)]
        for name, value in result.summary
        if isinstance(value, int | float) and not isinstance(value, bool)
    ]
    sheet = Sheet(["Result", "With the present values", "In nine of ten scenarios"], rows)
    caption = _method(result, tables, ranges)
    if not any(name.startswith("band ") for name in tables):
        return Chart("How much each result varies over your ranges", caption=caption, sheets=[sheet])
    panels = [
        replace(p, marks=list(_banded(index, p, tables)), click=None) for index, p in enumerate(chart.panels)
    ]
    title = "At each point, nine of ten scenarios drawn from your ranges lie within the band"
    return Chart(title, panels, caption, chart.stacked, [sheet])


def drivers(result: Result[Any, Any], tables: Tables, output: str, ranges: Ranges) -> Chart:
    """Return a tornado chart and Sobol indices for the summary field `output`, over the inputs' `ranges`."""
    summary, specs = result.summary, result.params.specs_in_currency()
    label, unit, now = result.label(output), result.unit(output), getattr(summary, output)
    if not isinstance(now, int | float):
        return Chart(f"“{label}” has no value in this scenario", caption="Choose another result.")
    if _is_constant(tables, output):
        caption = "Choose another result, or widen the ranges."
        return Chart(f"None of these inputs changes “{label}”", caption=caption)
    selected = tables["drivers"]["output"] == output
    table = {name: column[selected] for name, column in tables["drivers"].items()}
    order = np.argsort(np.nan_to_num(abs(table["at_high"] - table["at_low"])), kind="stable")
    keys, low, high, first, total = (
        table[name][order] for name in ("parameter", "at_low", "at_high", "sobol_first", "sobol_total")
    )
    names = [fill(specs[key].label, 28) for key in keys]
    inputs, base = Axis("", (-0.6, len(keys) - 0.4)), np.full(len(keys), float(now))
    swings: list[Mark] = [
        Bars(low - now, names, "Input at its low end", GREEN, True, base),
        Bars(high - now, names, "Input at its high end", PURPLE, True, base),
        Rule(x=float(now)),
    ]
    scale = Axis(label, percent=unit.startswith("%"), format="d" if unit == "year" else "")
    panels = [Panel(scale, inputs, swings, "One input at a time", 1.3)]
    caption = _method(result, tables, ranges)
    if np.isfinite(total).all():
        shares = [
            Bars(total.clip(0, 1), names, "With other inputs (total)", GREY, True),
            Bars(first.clip(0, 1), names, "Alone (first order)", GOLD, True),
        ]
        variance = Axis("Share of the variance", (0, 1), percent=True)
        panels.append(Panel(variance, inputs, shares, "Each input's share (Sobol indices)"))
        title = f"{specs[keys[np.argmax(total)]].label} matters most for “{label}”"
        caption += " The shares are estimates, and more samples make them more precise." * (len(keys) > 1)
    else:
        title = f"“{label}” has no value in some runs, so each input's share cannot be calculated"
    rows = [
        [
            specs[key].label,
            _span(ranges[key], specs[key].unit),
            *(MISSING if np.isnan(value) else in_unit(float(value), unit) for value in (at_low, at_high)),
            *(rounded(round(float(index), 2)) for index in indices),
        ]
        for key, at_low, at_high, *indices in zip(keys, low, high, first, total, strict=True)
    ]
    headings = ["Input", "Range", "Result at low end", "Result at high end", "Share alone", "Total share"]
    return Chart(title, panels, caption, sheets=[Sheet(headings, rows[::-1], label)])
