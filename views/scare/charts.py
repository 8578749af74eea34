"""A scare against time: perceived risk, coverage and infections."""

from dataclasses import replace

import numpy as np

from components.charts import Axis, Band, Bars, Chart, LazySheets, Line, Mark, Panel, Points, Rule, Sheet
from components.palette import GOLD, GREEN, GREY, INK, NASH, OTHERS, REFERENCE, Style
from components.wording import duration, percent, rounded, to_digits
from models.core import Array, Table
from models.language import Message, message_in, tr, tr_plural
from models.scare import ScareResult
from models.scare.dynamics import MONTHS
from models.scare.families import FAMILIES
from models.scare.risk import CURVES, FLAT
from models.scare.solve import lowest_month
from views.scare.axes import amount_axis, coverage_axis, year_axis
from views.scare.response import describe_response, response_finding
from views.scare.words import basis, format_points, has_scare, lowest_year, needs_refit

SCARE, NO_SCARE, RESPONSE = Message("With the scare"), Message("No scare"), Message("With the response")
REPORTED = message_in("figures", "Reported")
RESPONSE_STYLE = Style(GREEN, "dash")
COVERAGE_TITLE = Message("Coverage (dots are reported figures)")
INFECTIONS = Message("Per 100,000 a year")
_SHAPE_STYLES = (OTHERS[0], OTHERS[1], Style(GOLD, "dash"), Style(INK, "dash"), Style(GREY))


def _years(result: ScareResult, narrow: bool = False) -> Axis:
    return year_axis(*result.params.years, narrow)


def _line_name(result: ScareResult) -> str:
    return SCARE if has_scare(result) else NO_SCARE


def _differs(result: ScareResult, prefix: str) -> bool:
    """Return whether the run whose columns start with `prefix` needs a line of its own."""
    return has_scare(result) or (prefix == "response_" and result.params.lasting_fear)


def _title(result: ScareResult, finding: str) -> str:
    """Return the `finding`, unless the model must be refitted before its numbers are shown."""
    return tr("With these settings, the model does not match the figures") if needs_refit(result) else finding


def _panels(result: ScareResult, prefix: str, name: str, style: Style) -> list[Panel]:
    """Return panels of coverage, fear and any infections, which compare the scare with another run.

    The other run has the columns that start with `prefix`, and its lines have this `name` and `style`.
    """
    monthly, yearly = result.tables["trajectory"], result.tables["yearly"]

    def lines(table: Table, column: str, labelled: bool = False) -> list[Mark]:
        time, scare, other = table["year"], table[column], table[prefix + column]
        # Labels go under the lowest point and over the highest, where they cross no line. The months
        # of the last year are left out, because the axis ends halfway through them.
        low, high = (result.summary.lowest_year, time[other[:-MONTHS].argmax()]) if labelled else (None, None)
        line = Line(time, scare, _line_name(result), NASH, low, "bottom")
        if not _differs(result, prefix):
            return [line]
        return [Band(time, scare, other), Line(time, other, name, style, high), line]

    def small_panel(title: str, unit: str, table: Table, column: str) -> Panel:
        axis = amount_axis(unit, table[column], table[prefix + column])
        return Panel(_years(result, narrow=True), axis, lines(table, column), title)

    reported = Points(yearly["year"], yearly["reported_coverage"], REPORTED, size=8, legend=False)
    shares = coverage_axis(monthly["coverage"], monthly[prefix + "coverage"], yearly["reported_coverage"])
    coverage = [*lines(monthly, "coverage", labelled=True), reported]
    panels = [
        Panel(_years(result), shares, coverage, COVERAGE_TITLE, weight=2.1),
        small_panel(tr("Fear of the vaccine"), tr("Perceived risk"), monthly, "perceived_risk"),
    ]
    if FAMILIES[result.params.family].epidemic:
        panels.append(small_panel(tr("Model's infections"), INFECTIONS, yearly, "infections"))
    return panels


def _sheet(result: ScareResult, other_prefix: str, name: str) -> Sheet:
    yearly, monthly = result.tables["yearly"], result.tables["trajectory"]
    columns = {tr("Year"): [f"{year:.0f}" for year in yearly["year"]]}
    columns[tr("Reported coverage")] = [percent(share, 1) for share in yearly["reported_coverage"]]
    for prefix, label in [("", _line_name(result)), (other_prefix, name)][
        : 1 + _differs(result, other_prefix)
    ]:
        risk = np.interp(yearly["year"], monthly["year"], monthly[f"{prefix}perceived_risk"])
        columns[tr("{scenario}: coverage", scenario=label)] = [
            percent(share, 1) for share in yearly[f"{prefix}coverage"]
        ]
        columns[tr("{scenario}: perceived risk", scenario=label)] = [rounded(value, 3) for value in risk]
        columns[tr("{scenario}: infections per 100,000", scenario=label)] = [
            rounded(n, 3) for n in yearly[f"{prefix}infections"]
        ]
    return Sheet.of_columns(columns)


def _scare_finding(result: ScareResult) -> str:
    if not has_scare(result):
        return tr(
            "In {basis} there is no scare, so coverage depends only on the usual risks", basis=basis(result)
        )
    monthly, year = result.tables["trajectory"], result.summary.lowest_year
    gap = monthly["no_scare_coverage"] - monthly["coverage"]
    if result.summary.years_to_recover == 0:
        return tr(
            "In {basis}, the scare lowers coverage by at most {points}",
            basis=basis(result),
            points=format_points(gap.max()),
        )
    lost = format_points(float(np.interp(year, monthly["year"], gap)))
    return tr(
        "In {basis}, coverage is lowest in {year}, {points} lower than with no scare",
        basis=basis(result),
        year=lowest_year(result),
        points=lost,
    )


def trajectory_chart(result: ScareResult) -> Chart:
    """Chart coverage, perceived risk and infections, with the scare and without it."""
    panels = _panels(result, "no_scare_", NO_SCARE, REFERENCE)
    caption = tr("The lines show the model.")
    if fall := result.params.reported_fall():
        cohorts = round(fall.missed_cohorts, 2)
        shortfall = tr_plural(
            "The reported shortfall below {coverage} adds up to {number} birth cohort, with missing years "
            "filled in.",
            "The reported shortfall below {coverage} adds up to {number} birth cohorts, with missing years "
            "filled in.",
            to_digits(cohorts),
            coverage=percent(fall.before),
            number=rounded(cohorts),
        )
        caption = f"{caption} {shortfall}"
    sheets = LazySheets(lambda: [_sheet(result, "no_scare_", NO_SCARE)])
    hint = tr("See “How this works” for the sources.")
    return Chart(_title(result, _scare_finding(result)), panels, caption, sheets=sheets, hint=hint)


def response_chart(result: ScareResult) -> Chart:
    """Chart the scare with a campaign of reassurance and without one."""
    marker = Rule(x=result.params.response_start, style=Style(GREEN, "dot", 1.5))
    panels = [
        replace(panel, marks=[marker, *panel.marks])
        for panel in _panels(result, "response_", RESPONSE, RESPONSE_STYLE)
    ]
    limit = tr("The model does not say what kind of campaign could do this.")
    caption = f"{describe_response(result)} {limit}"
    title = _title(result, response_finding(result))
    return Chart(title, panels, caption, sheets=LazySheets(lambda: [_sheet(result, "response_", RESPONSE)]))


def cases_chart(result: ScareResult) -> Chart:
    """Chart modelled against reported cases, and the infections that the scare adds."""
    yearly, years = result.tables["yearly"], _years(result)
    year, reported, modelled = yearly["year"], yearly["reported_cases"], yearly["infections"]
    counts = (
        Axis(tr("Cases a year")) if np.isnan(reported).all() else amount_axis(tr("Cases a year"), reported)
    )
    marks: list[Mark] = [Bars(year, reported, REPORTED, "#b9c2c9")]
    if result.summary.excess_cases is None:
        panel = Panel(years, counts, marks, tr("Reported cases"))
        caption = tr("Choose a model with an epidemic under More.")
        return Chart(tr("This model has no epidemic, so it predicts no cases"), [panel], caption)
    extra = np.cumsum(modelled - yearly["no_scare_infections"])
    total: list[Mark] = [Band(year, 0.0, extra), Line(year, extra, tr("Extra infections"), NASH)]
    axes = _years(result, narrow=True), amount_axis(tr("Per 100,000"), extra)
    panels = [Panel(*axes, total, tr("Model's extra infections"))]
    known = np.isfinite(reported)
    caption = tr("There are no reported cases in these years to compare with.")
    if reported[known].any():
        scaled = modelled * reported[known].sum() / modelled[known].sum()
        marks.append(Line(year, scaled, tr("Model, scaled to the same total"), Style(INK, width=2)))
        counts = amount_axis(tr("Cases a year"), reported, scaled)
        panels.insert(0, Panel(years, counts, marks, tr("Reported and modelled cases"), 1.7))
        caption = _agreement(reported[known], modelled[known])
    return Chart(_case_finding(result), panels, caption)


def _agreement(reported: Array, modelled: Array) -> str:
    caption = tr("Compare only the pattern, because the model's line is rescaled.")
    if reported.size < 3 or reported.std() == 0 or modelled.std() == 0:
        return caption
    if (correlation := np.corrcoef(reported, modelled)[0, 1]) >= 0.6:
        verdict = tr("It follows the reported outbreaks (correlation {number}).", number=rounded(correlation))
    else:
        verdict = tr(
            "It does not predict which years had outbreaks (correlation {number}).",
            number=rounded(correlation),
        )
    return f"{caption} {verdict}"


def _case_finding(result: ScareResult) -> str:
    if (ratio := result.summary.infections_per_case) is None:
        return tr("The model's infections have not been checked against a count of cases")
    yearly = result.tables["yearly"]
    first, last = yearly["year"][np.isfinite(yearly["reported_cases"])][[0, -1]]
    years = f"{first:.0f}–{last:.0f}"
    if ratio >= 1:
        return tr(
            "The model's infections are {ratio} times the cases reported in {years}",
            ratio=rounded(ratio),
            years=years,
        )
    if ratio >= 0.01:
        return tr(
            "The model's infections are {share:.0%} of the cases reported in {years}",
            share=ratio,
            years=years,
        )
    return tr("The model's infections are under 1% of the cases reported in {years}", years=years)


def risk_shapes_chart(result: ScareResult) -> Chart:
    """Chart perceived risk and coverage under each of the six risk curves."""
    table, yearly, params = result.tables["curves"], result.tables["yearly"], result.params
    styles = dict(zip(CURVES, (*_SHAPE_STYLES, REFERENCE), strict=True))
    styles = {curve: replace(style, width=2) for curve, style in styles.items()} | {int(params.curve): NASH}

    def lines(column: str) -> list[Mark]:
        return [Line(table["year"], table[f"{column}_{n}"], CURVES[n].label, styles[n]) for n in CURVES]

    shares = coverage_axis(yearly["reported_coverage"], *(table[f"coverage_{n}"] for n in CURVES))
    risk = amount_axis(tr("Perceived risk"), *(table[f"perceived_risk_{n}"] for n in CURVES))
    reported = Points(yearly["year"], yearly["reported_coverage"], REPORTED, size=7, legend=False)
    panels = [
        Panel(_years(result), risk, lines("perceived_risk"), tr("Fear of the vaccine")),
        Panel(_years(result), shares, [*lines("coverage"), reported], COVERAGE_TITLE, weight=1.4),
    ]
    coverages = [table[f"coverage_{n}"] for n in CURVES if n != FLAT]
    lows = [coverage[lowest_month(table["year"], coverage, params.scare_start)] for coverage in coverages]
    low, high = percent(min(lows)), percent(max(lows))
    title = (
        tr(
            "In {basis}, the lowest coverage is {coverage} for every shape of scare",
            basis=basis(result),
            coverage=low,
        )
        if low == high
        else tr(
            "In {basis}, the lowest coverage is between {low} and {high}, depending on the shape",
            basis=basis(result),
            low=low,
            high=high,
        )
    )
    caption = tr(
        "All shapes have the same peak. Fear takes {rise} to rise, stays for "
        "{plateau} and fades over {decline}, if the shape has that stage. Your "
        "chosen shape is orange.",
        rise=duration(params.rise_years, "year"),
        plateau=duration(params.plateau_years, "year"),
        decline=duration(params.decline_years, "year"),
    )
    return Chart(_title(result, title), panels, caption)
