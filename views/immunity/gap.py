"""The tab "The next five years": the immunity gap with and without the plan."""

from math import isclose

from components.charts import Axis, Band, Chart, Line, Mark, Panel, Rule
from components.charts.scales import round_up
from components.charts.spec import Side
from components.palette import GREEN, GREY
from models.core import table_row
from models.immunity import ImmunityResult
from views.immunity.styles import NOTHING_DONE, PLAN, PLAN_AT_BEST, THRESHOLD_LINE
from views.immunity.words import (
    NO_PLAN,
    WITH_PLAN,
    format_gap,
    format_years,
    has_plan,
    last_year,
    place,
    plan_period,
)
from views.scare.axes import year_axis

GAP_MEANING = "The gap is the number of unprotected children aged 1 to 4, divided by a year's births."
NO_FORECAST = (
    "This is not a forecast of outbreaks. They can happen even below the herd-immunity level, or below the "
    "usual alarm level, which is a gap of 1."
)


def gap_axis(*gaps: float) -> Axis:
    """Return an axis for the gap that is long enough for these values."""
    return Axis("Gap (× a year's births)", (0, round_up(1.1 * max(gaps))))


def limit_label(result: ImmunityResult) -> str:
    """Return the label of the analyst's limit on the gap."""
    return f"Your limit: {result.params.gap_limit:g}"


def sentence(result: ImmunityResult) -> str:
    """Return the gap today, and then the gap in five years or its average over the years of the plan."""
    summary = result.summary
    today = (
        f"{place(result)}: unprotected children aged 1 to 4 equal {format_gap(summary.gap_in_cohorts)} times "
        f"a year's births on 1 January {summary.count_year}."
    )
    if not has_plan(result):
        ahead = format_gap(summary.gap_ahead)
        return f"{today} With no plan, this immunity gap would be about {ahead} in {last_year(result)}."
    years = format_years(summary.plan_years_gained, summary.plan_years_gained_hopeful)
    before, after = format_gap(summary.mean_gap), format_gap(summary.mean_gap_with_plan)
    return (
        f"{today} In {plan_period(result)} this gap would average {after} with the plan and {before} without "
        f"it. The plan adds {years} of protection."
    )


def _title(result: ImmunityResult) -> str:
    summary, end = result.summary, last_year(result)
    now, ahead, planned = map(
        format_gap, (summary.gap_in_cohorts, summary.gap_ahead, summary.gap_ahead_with_plan)
    )
    if planned != ahead:
        return f"The plan narrows the gap in {end} from {ahead} to {planned} times a year's births"
    table = result.tables["gap"]
    row = table_row(table, int((table["gap"] - table["gap_with_plan"]).argmax()))
    if (before := format_gap(row["gap"])) != (after := format_gap(row["gap_with_plan"])):
        return f"The plan narrows the gap in {row['year']} from {before} to {after}, but it is back by {end}"
    if isclose(summary.gap_ahead, summary.gap_in_cohorts, rel_tol=0.05, abs_tol=0.01):
        return f"The gap is about the same in {end}, at {ahead} times a year's births"
    return f"The gap changes from {now} to {ahead} times a year's births by {end}"


def gap_chart(result: ImmunityResult) -> Chart:
    """Chart the gap on each 1 January, with the range that follows from the coverage outlook."""
    table, limit = result.tables["gap"], result.params.gap_limit
    years, caption = table["year"], [GAP_MEANING]
    marks: list[Mark] = [Rule(y=limit, label=limit_label(result), style=THRESHOLD_LINE)]
    highest = table["gap"].max()
    if result.summary.gap_ahead_low_coverage is not None:
        highest = table["gap_low_coverage"].max()
        marks.append(Band(years, table["gap_high_coverage"], table["gap_low_coverage"], colour=GREY))
        caption.append("Grey shows the outlook's 80% range.")
    marks.append(Line(years, table["gap"], NO_PLAN, NOTHING_DONE, years[-1]))
    if has_plan(result):
        has_room = table["gap"][-1] - table["gap_with_plan"][-1] > 0.15 * max(highest, limit)
        side: Side = "top" if has_room else "bottom"
        marks.append(Line(years, table["gap_with_plan"], WITH_PLAN, PLAN, years[-1], side))
    if has_plan(result) and result.params.catch_up_coverage and not result.params.checks_records:
        at_best = table["gap_with_plan_hopeful"]
        lowest_year = years[(at_best - table["gap_with_plan"]).argmin()]
        marks.append(Band(years, at_best, table["gap_with_plan"], colour=GREEN, opacity=0.12))
        marks.append(Line(years, at_best, "The plan at best", PLAN_AT_BEST, lowest_year, "bottom"))
        caption.append("At best, a catch-up reaches unvaccinated children as easily as others.")
    panel = Panel(year_axis(years[0], years[-1]), gap_axis(highest, limit), marks)
    return Chart(_title(result), [panel], " ".join(caption))
