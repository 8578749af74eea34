"""A scare against time: perceived risk, coverage and infections."""

from dataclasses import replace

import numpy as np

from components.charts import Axis, Band, Bars, Chart, LazySheets, Line, Mark, Panel, Points, Rule, Sheet
from components.palette import GOLD, GREEN, GREY, INK, NASH, OTHERS, REFERENCE, Style
from components.wording import counted, percent, rounded
from models.core import Array
from models.scare import ScareResult
from models.scare.cautions import PAST_THE_FIGURES, describe_ratio
from models.scare.families import FAMILIES
from models.scare.risk import CURVES, FLAT
from models.scare.solve import lowest_month
from views.scare.axes import amount_axis, coverage_axis, year_axis
from views.scare.response import describe_response, response_finding
from views.scare.words import fits_figures, format_points, has_scare, lowest_year, needs_refit

SCARE, NO_SCARE, RESPONSE, REPORTED = "With the scare", "No scare", "With the response", "Reported"
ANSWERED = Style(GREEN, "dash")
INFECTIONS = "Per 100,000 a year"
_SHAPES = (OTHERS[0], OTHERS[1], Style(GOLD, "dash"), Style(INK, "dash"), Style(GREY))


def _years(result: ScareResult, narrow: bool = False) -> Axis:
    return year_axis(*result.params.years, narrow)


def _line_name(result: ScareResult) -> str:
    return SCARE if has_scare(result) else NO_SCARE


def _differs(result: ScareResult, other: str) -> bool:
    """Return whether the columns that start with `other` deserve a line of their own."""
    return has_scare(result) or (other == "response_" and result.params.lasting_fear)


def _attributed(result: ScareResult, finding: str) -> str:
    """Return a chart's title: a `finding` of the model's, marked as such, or withheld if it needs a refit."""
    if needs_refit(result):
        return "With these settings the model does not follow the reported figures"
    described = fits_figures(result) and PAST_THE_FIGURES not in result.diagnostics.warning_codes
    return f"{'In the model' if described else 'In this what-if'}, {finding}"


def _panels(result: ScareResult, other: str, name: str, style: Style) -> list[Panel]:
    """Return panels of coverage, risk and any infections, against the columns that start with `other`."""
    course, yearly = result.tables["trajectory"], result.tables["yearly"]
    years, few_years = _years(result), _years(result, narrow=True)
    ours_name, paired = _line_name(result), _differs(result, other)

    def pair(table: str, column: str) -> list[Mark]:
        time, ours, theirs = (result.tables[table][key] for key in ("year", column, other + column))
        if not paired:
            return [Line(time, ours, ours_name, NASH)]
        return [Band(time, ours, theirs), Line(time, theirs, name, style), Line(time, ours, ours_name, NASH)]

    def amount(title: str, table: str, column: str) -> Axis:
        return amount_axis(title, result.tables[table][column], result.tables[table][other + column])

    reported = Points(yearly["year"], yearly["reported_coverage"], REPORTED, size=8)
    shares = coverage_axis(course["coverage"], course[other + "coverage"], yearly["reported_coverage"])
    risk = amount("Perceived risk", "trajectory", "perceived_risk")
    panels = [
        Panel(years, shares, [*pair("trajectory", "coverage"), reported], "Coverage", weight=2.1),
        Panel(few_years, risk, pair("trajectory", "perceived_risk"), "Vaccine fear"),
    ]
    if FAMILIES[result.params.family].epidemic:
        panels.append(
            Panel(
                few_years,
                amount(INFECTIONS, "yearly", "infections"),
                pair("yearly", "infections"),
                "Model's infections",
            )
        )
    return panels


def _sheet(result: ScareResult, other: str, name: str) -> Sheet:
    yearly, course = result.tables["yearly"], result.tables["trajectory"]
    columns = {"Year": [f"{year:.0f}" for year in yearly["year"]]}
    columns["Reported coverage"] = [percent(share, 1) for share in yearly["reported_coverage"]]
    for prefix, label in [("", _line_name(result)), (other, name)][: 1 + _differs(result, other)]:
        risk = np.interp(yearly["year"], course["year"], course[f"{prefix}perceived_risk"])
        columns[f"{label}: coverage"] = [percent(share, 1) for share in yearly[f"{prefix}coverage"]]
        columns[f"{label}: perceived risk"] = [rounded(value, 3) for value in risk]
        columns[f"{label}: infections per 100,000"] = [rounded(n, 3) for n in yearly[f"{prefix}infections"]]
    return Sheet.of_columns(columns)


def _course_finding(result: ScareResult) -> str:
    if not has_scare(result):
        return "with no scare, coverage follows the usual balance of risks"
    course, year = result.tables["trajectory"], result.summary.lowest_year
    gap = course["no_scare_coverage"] - course["coverage"]
    if result.summary.years_to_recover == 0:
        return f"the scare leaves coverage at most {format_points(gap.max())} below where it would have been"
    lost = format_points(float(np.interp(year, course["year"], gap)))
    return f"coverage is lowest in {lowest_year(result)}, {lost} below its course with no scare"


def trajectory_chart(result: ScareResult) -> Chart:
    """Chart coverage, perceived risk and infections, with the scare and without it."""
    panels = _panels(result, "no_scare_", NO_SCARE, REFERENCE)
    caption = "Lines are the model; dots are reported coverage."
    if fall := result.params.reported_fall():
        caption += (
            f" Missed vaccination is the shortfall below {percent(fall.before)}, with gaps between dots "
            "filled in and later catch-up doses not counted."
        )
    return Chart(
        _attributed(result, _course_finding(result)),
        panels,
        caption,
        sheets=LazySheets(lambda: [_sheet(result, "no_scare_", NO_SCARE)]),
    )


def response_chart(result: ScareResult) -> Chart:
    """Chart the scare with a campaign of reassurance and without one."""
    marker = Rule(x=result.params.response_start, style=Style(GREEN, "dot", 1.5))
    panels = [
        replace(panel, marks=[marker, *panel.marks])
        for panel in _panels(result, "response_", RESPONSE, ANSWERED)
    ]
    caption = f"{describe_response(result)} The model does not say what kind of campaign could achieve that."
    title = _attributed(result, response_finding(result))
    return Chart(title, panels, caption, sheets=LazySheets(lambda: [_sheet(result, "response_", RESPONSE)]))


def cases_chart(result: ScareResult) -> Chart:
    """Chart modelled against reported cases, and the infections that the scare adds."""
    yearly, years = result.tables["yearly"], _years(result)
    year, reported, modelled = yearly["year"], yearly["reported_cases"], yearly["infections"]
    counts = Axis("Cases a year") if np.isnan(reported).all() else amount_axis("Cases a year", reported)
    marks: list[Mark] = [Bars(year, reported, REPORTED, "#b9c2c9")]
    if result.summary.excess_cases is None:
        title = "This model has no epidemic, so it predicts no cases"
        return Chart(
            title,
            [Panel(years, counts, marks, "Reported cases")],
            "Choose a model with an epidemic under More.",
        )
    extra = np.cumsum(modelled - yearly["no_scare_infections"])
    total: list[Mark] = [Band(year, 0.0, extra), Line(year, extra, "Extra infections", NASH)]
    panels = [
        Panel(
            _years(result, narrow=True), amount_axis("Per 100,000", extra), total, "Model's extra infections"
        )
    ]
    known = np.isfinite(reported)
    caption = "There are no reported cases in these years to compare with."
    if reported[known].any():
        scaled = modelled * reported[known].sum() / modelled[known].sum()
        marks.append(Line(year, scaled, "Model, scaled to the same total", Style(INK, width=2)))
        panels.insert(
            0,
            Panel(
                years,
                amount_axis("Cases a year", reported, scaled),
                marks,
                "Reported and modelled cases",
                1.7,
            ),
        )
        caption = _agreement(reported[known], modelled[known])
    return Chart(_case_finding(result), panels, caption)


def _agreement(reported: Array, modelled: Array) -> str:
    caption = "The model's line is rescaled, so that only the pattern is compared."
    if reported.size < 3 or reported.std() == 0 or modelled.std() == 0:
        return caption
    correlation = np.corrcoef(reported, modelled)[0, 1]
    verdict = (
        "follows the reported outbreaks"
        if correlation >= 0.6
        else "does not predict which years had outbreaks"
    )
    return f"{caption} Year by year the correlation is {rounded(correlation)}: the model {verdict}."


def _case_finding(result: ScareResult) -> str:
    if (ratio := result.summary.infections_per_case) is None:
        return "The model's infections have not been checked against a count of cases"
    yearly = result.tables["yearly"]
    first, last = yearly["year"][np.isfinite(yearly["reported_cases"])][[0, -1]]
    return f"The model's infections are {describe_ratio(ratio)} the cases reported in {first:.0f}–{last:.0f}"


def risk_shapes_chart(result: ScareResult) -> Chart:
    """Chart perceived risk and coverage under each of the six risk curves."""
    table, yearly, params = result.tables["curves"], result.tables["yearly"], result.params
    styles = dict(zip(CURVES, (*_SHAPES, REFERENCE), strict=True))
    styles = {curve: replace(style, width=2) for curve, style in styles.items()} | {int(params.curve): NASH}

    def lines(column: str) -> list[Mark]:
        return [Line(table["year"], table[f"{column}_{n}"], CURVES[n].label, styles[n]) for n in CURVES]

    shares = coverage_axis(yearly["reported_coverage"], *(table[f"coverage_{n}"] for n in CURVES))
    risk = amount_axis("Perceived risk", *(table[f"perceived_risk_{n}"] for n in CURVES))
    reported = Points(yearly["year"], yearly["reported_coverage"], REPORTED, size=7)
    panels = [
        Panel(_years(result), risk, lines("perceived_risk"), "Vaccine fear"),
        Panel(_years(result), shares, [*lines("coverage"), reported], "Coverage", weight=1.4),
    ]
    courses = [table[f"coverage_{n}"] for n in CURVES if n != FLAT]
    lows = [coverage[lowest_month(table["year"], coverage, params.scare_start)] for coverage in courses]
    low, high = percent(min(lows)), percent(max(lows))
    title = (
        f"whatever the scare's shape, the low point is {low}"
        if low == high
        else f"with the scare's shape, the low point ranges from {low} to {high}"
    )
    caption = (
        "Every shape has the same height and, where it has the stage, rises for "
        f"{counted(params.rise_years, 'year')}, stays for {rounded(params.plateau_years)} and fades for "
        f"{rounded(params.decline_years)}. The chosen shape is solid orange."
    )
    return Chart(_attributed(result, title), panels, caption)
