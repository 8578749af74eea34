"""The tab "The next five years": the immunity gap with and without the plan."""

from math import isclose

from components.charts import Axis, Band, Chart, Line, Mark, Panel, Rule
from components.charts.scales import round_up
from components.charts.spec import Side
from components.palette import GREEN, GREY
from models.core import table_row
from models.immunity import ImmunityResult
from models.language import Message, tr
from views.immunity.quantities import format_gap, years_of_protection
from views.immunity.styles import NOTHING_DONE, PLAN, PLAN_AT_BEST, THRESHOLD_LINE
from views.immunity.words import NO_PLAN, WITH_PLAN, has_plan, last_year, place, plan_period
from views.scare.axes import year_axis

GAP_MEANING = Message(
    "The gap is the number of unprotected children aged 1 to 4, divided by a year's births."
)
NO_FORECAST = Message(
    "This is not a forecast of outbreaks. They can happen even below the herd-immunity level, or below the "
    "usual alarm level, which is a gap of 1."
)


def gap_axis(*gaps: float) -> Axis:
    """Return an axis for the gap that is long enough for these values."""
    return Axis(tr("Gap (× a year's births)"), (0, round_up(1.1 * max(gaps))))


def limit_label(result: ImmunityResult) -> str:
    """Return the label of the analyst's limit on the gap."""
    return tr("Your limit: {limit:g}", limit=result.params.gap_limit)


def sentence(result: ImmunityResult) -> str:
    """Return the gap today, and then the gap in five years or its average over the years of the plan."""
    summary = result.summary
    today = tr(
        "{place}: unprotected children aged 1 to 4 equal {gap} times a year's births on 1 January {year}.",
        place=place(result),
        gap=format_gap(summary.gap_in_cohorts),
        year=summary.count_year,
    )
    if not has_plan(result):
        ahead = tr(
            "With no plan, this immunity gap would be about {gap} in {year}.",
            gap=format_gap(summary.gap_ahead),
            year=last_year(result),
        )
        return f"{today} {ahead}"
    first, last = plan_period(result)
    gaps = {"before": format_gap(summary.mean_gap), "after": format_gap(summary.mean_gap_with_plan)}
    if first < last:
        ahead = tr(
            "In {first} to {last} this gap would average {after} with the plan and {before} without it.",
            first=first,
            last=last,
            **gaps,
        )
    else:
        ahead = tr(
            "In {year} this gap would average {after} with the plan and {before} without it.",
            year=last,
            **gaps,
        )
    years = years_of_protection(summary.plan_years_gained, summary.plan_years_gained_hopeful)
    gain = tr("The plan adds {protection}.", protection=years)
    return f"{today} {ahead} {gain}"


def _title(result: ImmunityResult) -> str:
    summary, end = result.summary, last_year(result)
    now, ahead, planned = map(
        format_gap, (summary.gap_in_cohorts, summary.gap_ahead, summary.gap_ahead_with_plan)
    )
    if planned != ahead:
        return tr(
            "The plan narrows the gap in {year} from {before} to {after} times a year's births",
            year=end,
            before=ahead,
            after=planned,
        )
    table = result.tables["gap"]
    row = table_row(table, int((table["gap"] - table["gap_with_plan"]).argmax()))
    if (before := format_gap(row["gap"])) != (after := format_gap(row["gap_with_plan"])):
        return tr(
            "The plan narrows the gap in {year} from {before} to {after}, but it is back by {last_year}",
            year=row["year"],
            before=before,
            after=after,
            last_year=end,
        )
    if isclose(summary.gap_ahead, summary.gap_in_cohorts, rel_tol=0.05, abs_tol=0.01):
        return tr("The gap is about the same in {year}, at {gap} times a year's births", year=end, gap=ahead)
    return tr(
        "The gap changes from {before} to {after} times a year's births by {year}",
        before=now,
        after=ahead,
        year=end,
    )


def gap_chart(result: ImmunityResult) -> Chart:
    """Chart the gap on each 1 January, with the range that follows from the coverage outlook."""
    table, limit = result.tables["gap"], result.params.gap_limit
    years, caption = table["year"], [str(GAP_MEANING)]
    marks: list[Mark] = [Rule(y=limit, label=limit_label(result), style=THRESHOLD_LINE)]
    highest = table["gap"].max()
    if result.summary.gap_ahead_low_coverage is not None:
        highest = table["gap_low_coverage"].max()
        marks.append(Band(years, table["gap_high_coverage"], table["gap_low_coverage"], colour=GREY))
        caption.append(tr("Grey shows the outlook's 80% range."))
    marks.append(Line(years, table["gap"], NO_PLAN, NOTHING_DONE, years[-1]))
    if has_plan(result):
        has_room = table["gap"][-1] - table["gap_with_plan"][-1] > 0.15 * max(highest, limit)
        side: Side = "top" if has_room else "bottom"
        marks.append(Line(years, table["gap_with_plan"], WITH_PLAN, PLAN, years[-1], side))
    if has_plan(result) and result.params.catch_up_coverage and not result.params.checks_records:
        at_best = table["gap_with_plan_hopeful"]
        lowest_year = years[(at_best - table["gap_with_plan"]).argmin()]
        marks.append(Band(years, at_best, table["gap_with_plan"], colour=GREEN, opacity=0.12))
        marks.append(Line(years, at_best, tr("The plan at best"), PLAN_AT_BEST, lowest_year, "bottom"))
        caption.append(tr("At best, a catch-up reaches unvaccinated children as easily as others."))
    panel = Panel(year_axis(years[0], years[-1]), gap_axis(highest, limit), marks)
    return Chart(_title(result), [panel], " ".join(caption))
