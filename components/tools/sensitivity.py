"""The words and charts of "How sure?": bands, intervals, a tornado chart and Sobol indices."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from textwrap import fill
from typing import Any

import numpy as np

from components.charts import Axis, Band, Bars, Chart, Line, Mark, Panel, Rule, Sheet
from components.palette import GOLD, GREEN, GREY, PURPLE
from components.view import Headline
from components.wording import MISSING, in_unit, number_range, percent, rounded, value_and_unit
from models.core import Array, Result, Tables, table_row
from models.language import tr, tr_plural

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


def line_keys(chart: Chart) -> list[list[str]]:
    """Return the key in `curves` of each mark of each panel, or "" for a mark that can take no band."""
    return [[_key(index, mark) for mark in panel.marks] for index, panel in enumerate(chart.panels)]


def curves(chart: Chart) -> dict[str, tuple[Array, Array]]:
    """Return the x and y of each of the chart's lines that can take an uncertainty band, by its key."""
    lines = {}
    for index, panel in enumerate(chart.panels):
        for mark in panel.marks:
            if isinstance(mark, Line) and (key := _key(index, mark)):
                x, y = np.asarray(mark.x, float), np.asarray(mark.y, float)
                lines[key] = x[np.isfinite(x)], y[np.isfinite(x)]
    return lines


def _row(tables: Tables, output: str) -> dict[str, Any]:
    return table_row(tables["intervals"], list(tables["intervals"]["output"]).index(output))


def _has_interval(tables: Tables, output: str) -> bool:
    return not np.isnan(_row(tables, output)["low"])


def _interval(result: Result[Any, Any], tables: Tables, output: str) -> str:
    if not _has_interval(tables, output):
        return tr("no value in most runs")
    row = _row(tables, output)
    low, high = (value_and_unit(float(row[end]), result.unit(output))[0] for end in ("low", "high"))
    interval = low if low == high else number_range(low, high)
    if row["missing"]:
        return tr("{range} (no value in {share} of runs)", range=interval, share=percent(row["missing"]))
    return interval


def sentence(result: Result[Any, Any], tables: Tables, output: str) -> str:
    """Return the sentence that gives the summary field `output` with its 90% interval."""
    value = in_unit(getattr(result.summary, output), result.unit(output))
    blanks = {"result": result.label(output), "value": value}
    if _is_constant(tables, output):
        return tr("{result}: {value}. It does not change over your ranges.", **blanks)
    if not _has_interval(tables, output):
        return tr("{result}: {value} with these settings, and no value in most runs.", **blanks)
    return tr(
        "{result}: {value} with these settings, and {range} in nine of ten scenarios from your ranges.",
        range=_interval(result, tables, output),
        **blanks,
    )


def _is_constant(tables: Tables, output: str) -> bool:
    return bool(_row(tables, output)["steady"])


def headlines(result: Result[Any, Any], tables: Tables, outputs: Sequence[str]) -> list[Headline]:
    """Return a headline with its 90% interval for each of the first four `outputs`."""
    items = []
    for name in outputs[:4]:
        value, unit = value_and_unit(getattr(result.summary, name), result.unit(name))
        spread = _interval(result, tables, name)
        if _is_constant(tables, name):
            spread = tr("no change")
        elif _has_interval(tables, name):
            spread = tr("90% range {range}", range=spread)
        detail = tr("{unit}; {spread}", unit=unit, spread=spread) if unit else spread
        items.append(Headline(result.label(name), value, detail))
    return items


def _span(ends: tuple[float, float], unit: str) -> str:
    return number_range(*(in_unit(end, unit) for end in ends))


def _method(result: Result[Any, Any], tables: Tables, ranges: Ranges | None) -> str:
    runs, unconverged = (int(tables["runs"][name][0]) for name in ("runs", "unconverged"))
    notes = [
        tr("From {runs:,} runs. Each input is drawn independently, and evenly along its slider.", runs=runs)
    ]
    if ranges and len(ranges) <= _MOST_RANGES_NAMED:
        specs = result.params.specs_in_currency()
        for key, ends in ranges.items():
            notes.append(tr("{label}: {value}.", label=specs[key].label, value=_span(ends, specs[key].unit)))
    if unconverged:
        notes.append(
            tr_plural(
                "Of the runs, {count:,} did not converge.",
                "Of the runs, {count:,} did not converge.",
                unconverged,
            )
        )
    return " ".join(notes)


def _banded(panel: Panel, keys: Sequence[str], tables: Tables) -> Iterator[Mark]:
    """Yield the panel's marks with uncertainty bands in place of its own shading."""
    for mark, key in zip(panel.marks, keys, strict=True):
        if isinstance(mark, Line) and (band := tables.get(f"band {key}")):
            yield Band(band["x"], band["low"], band["high"], "", mark.style.colour, 0.2)
    yield from (mark for mark in panel.marks if not isinstance(mark, Band))


def bands(
    chart: Chart,
    result: Result[Any, Any],
    tables: Tables,
    ranges: Ranges | None = None,
    keys: Sequence[Sequence[str]] = (),
) -> Chart:
    """Return the chart with a 90% band around each line, and a table of the intervals over `ranges`.

    The `tables` name each line in English. If `chart` is in another language, `keys` must be the `line_keys`
    of the same chart in English.
    """
    rows = [
        [result.label(name), in_unit(value, result.unit(name)), _interval(result, tables, name)]
        for name, value in result.summary
        if isinstance(value, int | float) and not isinstance(value, bool)
    ]
    sheet = Sheet([tr("Result"), tr("With the present values"), tr("In nine of ten scenarios")], rows)
    caption = _method(result, tables, ranges)
    if not any(name.startswith("band ") for name in tables):
        return Chart(tr("How much each result varies over your ranges"), caption=caption, sheets=[sheet])
    panels = [
        replace(panel, marks=list(_banded(panel, panel_keys, tables)), click=None)
        for panel, panel_keys in zip(chart.panels, keys or line_keys(chart), strict=True)
    ]
    title = tr("At each point, nine of ten scenarios drawn from your ranges lie within the band")
    return Chart(title, panels, caption, chart.stacked, [sheet])


def drivers(result: Result[Any, Any], tables: Tables, output: str, ranges: Ranges) -> Chart:
    """Return a tornado chart and Sobol indices for the summary field `output`, over the inputs' `ranges`."""
    summary, specs = result.summary, result.params.specs_in_currency()
    label, unit, now = result.label(output), result.unit(output), getattr(summary, output)
    if not isinstance(now, int | float):
        return Chart(
            tr("“{result}” has no value in this scenario", result=label), caption=tr("Choose another result.")
        )
    if _is_constant(tables, output):
        caption = tr("Choose another result, or widen the ranges.")
        return Chart(tr("None of these inputs changes “{result}”", result=label), caption=caption)
    selected = tables["drivers"]["output"] == output
    table = {name: column[selected] for name, column in tables["drivers"].items()}
    order = np.argsort(np.nan_to_num(abs(table["at_high"] - table["at_low"])), kind="stable")
    keys, low, high, first, total = (
        table[name][order] for name in ("parameter", "at_low", "at_high", "sobol_first", "sobol_total")
    )
    names = [fill(str(specs[key].label), 28) for key in keys]
    inputs, base = Axis("", (-0.6, len(keys) - 0.4)), np.full(len(keys), float(now))
    swings: list[Mark] = [
        Bars(low - now, names, tr("Input at its low end"), GREEN, True, base),
        Bars(high - now, names, tr("Input at its high end"), PURPLE, True, base),
        Rule(x=float(now)),
    ]
    scale = Axis(label, percent=unit.startswith("%"), format="d" if unit == "year" else "")
    panels = [Panel(scale, inputs, swings, tr("One input at a time"), 1.3)]
    caption = _method(result, tables, ranges)
    if np.isfinite(total).all():
        shares = [
            Bars(total.clip(0, 1), names, tr("With other inputs (total)"), GREY, True),
            Bars(first.clip(0, 1), names, tr("Alone (first order)"), GOLD, True),
        ]
        variance = Axis(tr("Share of the variance"), (0, 1), percent=True)
        panels.append(Panel(variance, inputs, shares, tr("Each input's share (Sobol indices)")))
        title = tr(
            "{input} matters most for “{result}”", input=specs[keys[np.argmax(total)]].label, result=label
        )
        if len(keys) > 1:
            caption += " " + tr("The shares are estimates, and more samples make them more precise.")
    else:
        title = tr(
            "“{result}” has no value in some runs, so each input's share cannot be calculated", result=label
        )
    rows = [
        [
            specs[key].label,
            _span(ranges[key], specs[key].unit),
            *(MISSING if np.isnan(value) else in_unit(float(value), unit) for value in (at_low, at_high)),
            *(rounded(round(float(index), 2)) for index in indices),
        ]
        for key, at_low, at_high, *indices in zip(keys, low, high, first, total, strict=True)
    ]
    headings = [
        tr("Input"),
        tr("Range"),
        tr("Result at low end"),
        tr("Result at high end"),
        tr("Share alone"),
        tr("Total share"),
    ]
    return Chart(title, panels, caption, sheets=[Sheet(headings, rows[::-1], label)])
