"""A scenario beside its baseline: pale marks on the charts, and tables of what changed."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from components.charts import Area, Axis, Bars, Chart, LazySheets, Line, Mark, Panel, Points, Sheet
from components.charts.sheets import sheets
from components.incentives import EITHER_CHOICE
from components.palette import GREY, Style
from components.shown_values import shown_output, shown_setting
from components.wording import MISSING, duration, points, rounded
from models.core import Result
from models.language import percent_sign, tr, tr_in, tr_plural

OPACITY = 0.35


def _faded(colour: str) -> str:
    return "#" + bytes(round(255 - OPACITY * (255 - value)) for value in bytes.fromhex(colour[1:7])).hex()


def _baseline_marks(panel: Panel, name: str) -> Iterator[Mark]:
    """Yield pale copies of the data's marks; labels and guide lines are not copied."""
    for mark in panel.marks:
        if isinstance(mark, Line) and mark.listed:
            style = replace(mark.style, colour=_faded(mark.style.colour))
            yield replace(mark, name=f"{mark.name} ({name})", style=style, label_at=None, legend=False)
        elif isinstance(mark, Area) and mark.listed:
            yield Line(mark.x, mark.y, "", Style(_faded(mark.colour), width=2.5), listed=False)
        elif isinstance(mark, Points) and mark.sets is None:
            yield Points(mark.x, mark.y, "", _faded(mark.colour), mark.symbol, mark.size, listed=False)
        elif isinstance(mark, Bars) and mark.base is None:
            symbol = "line-ns-open" if mark.horizontal else "line-ew-open"
            yield Points(mark.x, mark.y, name, GREY, symbol, 18)


def _widened(now: Axis, then: Axis) -> Axis:
    """Return the axis with room for both ranges, where it follows its data."""
    if now.range is None or then.range is None or now.range[0] > now.range[1] or now.ticks:
        return now
    ends = (*now.range, *then.range)
    return replace(now, range=(min(ends), max(ends)))


def overlay_baseline(chart: Chart, baseline: Chart, name: str) -> Chart:
    """Return the chart with the baseline's marks drawn pale on each panel that has the same axes.

    Its table view has the chart's own tables, and then the baseline's.
    """
    panels = list(chart.panels)
    overlaid = False
    for index, (panel, old_panel) in enumerate(zip(chart.panels, baseline.panels, strict=False)):
        same_axes = (panel.x.title, panel.y.title) == (old_panel.x.title, old_panel.y.title)
        if same_axes and (pale_marks := list(_baseline_marks(old_panel, name))):
            # Draw them above the shading and maps, and below the present lines.
            marks = list(panel.marks)
            first = next((i for i, mark in enumerate(marks) if isinstance(mark, Line | Points)), len(marks))
            marks[first:first] = pale_marks
            x, y = _widened(panel.x, old_panel.x), _widened(panel.y, old_panel.y)
            panels[index] = replace(panel, x=x, y=y, marks=marks)
            overlaid = True
    if overlaid:
        note = tr("Pale marks show “{name}”.", name=name)
    else:
        note = tr("This chart cannot show “{name}”.", name=name)

    def all_sheets() -> list[Sheet]:
        whose = tr("Baseline “{name}”.", name=name)
        old = (replace(item, title=f"{whose} {item.title}".strip()) for item in sheets(baseline))
        return [*sheets(chart), *old]

    caption = f"{note} {chart.caption}".strip()
    return replace(chart, panels=panels, caption=caption, sheets=LazySheets(all_sheets))


def difference(then: object, now: object, old_unit: str, unit: str) -> float | None:
    """Return `now` minus `then`, or None unless both are numbers in the same unit and currency."""
    if isinstance(then, bool) or not isinstance(then, int | float) or not isinstance(now, int | float):
        return None
    return now - then if unit == old_unit else None


def _change(then: Any, now: Any, old_unit: str, unit: str) -> str:
    if (change := difference(then, now, old_unit, unit)) is None:
        return MISSING
    sign, size = "+" if change > 0 else "−", abs(change)
    if unit.startswith("%"):
        return sign + points(100 * size)
    if unit == "year":
        return sign + duration(size, "year")
    has_ratio = 0 < min(then, now) < max(then, now)
    relative = f" ({sign}{rounded(100 * size / then)}{percent_sign()})" if has_ratio else ""
    return sign + rounded(size, 3) + relative


def _differs(then: object, now: object) -> bool:
    if isinstance(then, float) and isinstance(now, float):
        return not np.isclose(then, now, rtol=1e-6, atol=1e-12)
    return then != now


def changes(result: Result[Any, Any], baseline: Result[Any, Any], name: str, baseline_name: str) -> Chart:
    """Return tables of the inputs and results that differ from the baseline's, as a chart without panels."""
    headings = [baseline_name, name or tr_in("scenario", "Now"), tr_in("difference", "Change")]
    specs, old_specs = result.params.specs_in_currency(), baseline.params.specs_in_currency()
    summary, choice = result.summary, result.params.choice_name()
    if choice != baseline.params.choice_name():
        choice = EITHER_CHOICE
    inputs, outputs = [], []
    for (key, then), (_, now) in zip(baseline.params, result.params, strict=True):
        if then != now:
            old_spec, spec = old_specs[key], specs[key]
            change = _change(then, now, old_spec.unit, spec.unit)
            inputs.append(
                [spec.label, shown_setting(baseline.params, key), shown_setting(result.params, key), change]
            )
    for (key, then), (_, now) in zip(baseline.summary, summary, strict=True):
        if _differs(then, now):
            old_unit, unit = baseline.unit(key), result.unit(key)
            change = _change(then, now, old_unit, unit)
            outputs.append(
                [summary.label(key, choice), shown_output(baseline, key), shown_output(result, key), change]
            )
    if not inputs:
        caption = tr("Move a slider to see what changes.")
        return Chart(tr("Nothing differs from “{name}” yet", name=baseline_name), caption=caption)
    tables = [Sheet([tr("Input"), *headings], inputs, tr("Inputs that differ"))]
    if outputs:
        tables.append(Sheet([tr("Result"), *headings], outputs, tr("Results that differ")))
    title = tr(
        "{inputs} and {results} differ from “{name}”",
        inputs=tr_plural("{count} input", "{count} inputs", len(inputs)),
        results=tr_plural("{count} result", "{count} results", len(outputs)),
        name=baseline_name,
    )
    caption = tr("Each chart shows the baseline in pale lines.")
    if specs != old_specs:
        caption += " " + tr(
            "The two scenarios use different currencies, so amounts of money are not subtracted."
        )
    return Chart(title, caption=caption, sheets=tables)
