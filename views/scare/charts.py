"""A scare against time: perceived risk, coverage and infections."""

from dataclasses import replace

import numpy as np

from components.charts import Axis, Band, Bars, Chart, LazySheets, Line, Mark, Panel, Points, Rule, Sheet
from components.palette import GOLD, GREEN, GREY, INK, NASH, OTHERS, REFERENCE, Style
from components.wording import counted, percent, rounded
from models.core import Array, Table
from models.scare import ScareResult
from models.scare.cautions import describe_ratio
from models.scare.dynamics import MONTHS
from models.scare.families import FAMILIES
from models.scare.risk import CURVES, FLAT
from models.scare.solve import lowest_month
from views.scare.axes import amount_axis, coverage_axis, year_axis
from views.scare.response import describe_response, response_finding
from views.scare.words import basis, format_points, has_scare, lowest_year, needs_refit

SCARE, NO_SCARE, RESPONSE, REPORTED = "With the scare", "No scare", "With the response", "Reported"
RESPONSE_STYLE = Style(GREEN, "dash")
COVERAGE_TITLE = "Coverage (dots are reported figures)"
INFECTIONS = "Per 100,000 a year"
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
    return "With these settings, the model does not match the figures" if needs_refit(result) else finding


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
        small_panel("Fear of the vaccine", "Perceived risk", monthly, "perceived_risk"),
    ]
    if FAMILIES[result.params.family].epidemic:
        panels.append(small_panel("Model's infections", INFECTIONS, yearly, "infections"))
    return panels


def _sheet(result: ScareResult, other_prefix: str, name: str) -> Sheet:
    yearly, monthly = result.tables["yearly"], result.tables["trajectory"]
    columns = {"Year": [f"{year:.0f}" for year in yearly["year"]]}
    columns["Reported coverage"] = [percent(share, 1) for share in yearly["reported_coverage"]]
    for prefix, label in [("", _line_name(result)), (other_prefix, name)][
        : 1 + _differs(result, other_prefix)
    ]:
        risk = np.interp(yearly["year"], monthly["year"], monthly[f"{prefix}perceived_risk"])
        columns[f"{label}: coverage"] = [percent(share, 1) for share in yearly[f"{prefix}coverage"]]
        columns[f"{label}: perceived risk"] = [rounded(value, 3) for value in risk]
        columns[f"{label}: infections per 100,000"] = [rounded(n, 3) for n in yearly[f"{prefix}infections"]]
    return Sheet.of_columns(columns)


def _scare_finding(result: ScareResult) -> str:
    if not has_scare(result):
        return f"In {basis(result)} there is no scare, so coverage depends only on the usual risks"
    monthly, year = result.tables["trajectory"], result.summary.lowest_year
    gap = monthly["no_scare_coverage"] - monthly["coverage"]
    if result.summary.years_to_recover == 0:
        return f"In {basis(result)}, the scare lowers coverage by at most {format_points(gap.max())}"
    lost = format_points(float(np.interp(year, monthly["year"], gap)))
    return f"In {basis(result)}, coverage is lowest in {lowest_year(result)}, {lost} lower than with no scare"


def trajectory_chart(result: ScareResult) -> Chart:
    """Chart coverage, perceived risk and infections, with the scare and without it."""
    panels = _panels(result, "no_scare_", NO_SCARE, REFERENCE)
    caption = "The lines show the model."
    if fall := result.params.reported_fall():
        caption += (
            f" The reported shortfall below {percent(fall.before)} adds up to "
            f"{counted(round(fall.missed_cohorts, 2), 'birth cohort')}, with missing years filled in."
        )
    sheets = LazySheets(lambda: [_sheet(result, "no_scare_", NO_SCARE)])
    hint = "See “How this works” for the sources."
    return Chart(_title(result, _scare_finding(result)), panels, caption, sheets=sheets, hint=hint)


def response_chart(result: ScareResult) -> Chart:
    """Chart the scare with a campaign of reassurance and without one."""
    marker = Rule(x=result.params.response_start, style=Style(GREEN, "dot", 1.5))
    panels = [
        replace(panel, marks=[marker, *panel.marks])
        for panel in _panels(result, "response_", RESPONSE, RESPONSE_STYLE)
    ]
    caption = f"{describe_response(result)} The model does not say what kind of campaign could do this."
    title = _title(result, response_finding(result))
    return Chart(title, panels, caption, sheets=LazySheets(lambda: [_sheet(result, "response_", RESPONSE)]))


def cases_chart(result: ScareResult) -> Chart:
    """Chart modelled against reported cases, and the infections that the scare adds."""
    yearly, years = result.tables["yearly"], _years(result)
    year, reported, modelled = yearly["year"], yearly["reported_cases"], yearly["infections"]
    counts = Axis("Cases a year") if np.isnan(reported).all() else amount_axis("Cases a year", reported)
    marks: list[Mark] = [Bars(year, reported, REPORTED, "#b9c2c9")]
    if result.summary.excess_cases is None:
        panel = Panel(years, counts, marks, "Reported cases")
        caption = "Choose a model with an epidemic under More."
        return Chart("This model has no epidemic, so it predicts no cases", [panel], caption)
    extra = np.cumsum(modelled - yearly["no_scare_infections"])
    total: list[Mark] = [Band(year, 0.0, extra), Line(year, extra, "Extra infections", NASH)]
    axes = _years(result, narrow=True), amount_axis("Per 100,000", extra)
    panels = [Panel(*axes, total, "Model's extra infections")]
    known = np.isfinite(reported)
    caption = "There are no reported cases in these years to compare with."
    if reported[known].any():
        scaled = modelled * reported[known].sum() / modelled[known].sum()
        marks.append(Line(year, scaled, "Model, scaled to the same total", Style(INK, width=2)))
        counts = amount_axis("Cases a year", reported, scaled)
        panels.insert(0, Panel(years, counts, marks, "Reported and modelled cases", 1.7))
        caption = _agreement(reported[known], modelled[known])
    return Chart(_case_finding(result), panels, caption)


def _agreement(reported: Array, modelled: Array) -> str:
    caption = "Compare only the pattern, because the model's line is rescaled."
    if reported.size < 3 or reported.std() == 0 or modelled.std() == 0:
        return caption
    if (correlation := np.corrcoef(reported, modelled)[0, 1]) >= 0.6:
        return f"{caption} It follows the reported outbreaks (correlation {rounded(correlation)})."
    return f"{caption} It does not predict which years had outbreaks (correlation {rounded(correlation)})."


def _case_finding(result: ScareResult) -> str:
    if (ratio := result.summary.infections_per_case) is None:
        return "The model's infections have not been checked against a count of cases"
    yearly = result.tables["yearly"]
    first, last = yearly["year"][np.isfinite(yearly["reported_cases"])][[0, -1]]
    return f"The model's infections are {describe_ratio(ratio)} the cases reported in {first:.0f}–{last:.0f}"


def risk_shapes_chart(result: ScareResult) -> Chart:
    """Chart perceived risk and coverage under each of the six risk curves."""
    table, yearly, params = result.tables["curves"], result.tables["yearly"], result.params
    styles = dict(zip(CURVES, (*_SHAPE_STYLES, REFERENCE), strict=True))
    styles = {curve: replace(style, width=2) for curve, style in styles.items()} | {int(params.curve): NASH}

    def lines(column: str) -> list[Mark]:
        return [Line(table["year"], table[f"{column}_{n}"], CURVES[n].label, styles[n]) for n in CURVES]

    shares = coverage_axis(yearly["reported_coverage"], *(table[f"coverage_{n}"] for n in CURVES))
    risk = amount_axis("Perceived risk", *(table[f"perceived_risk_{n}"] for n in CURVES))
    reported = Points(yearly["year"], yearly["reported_coverage"], REPORTED, size=7, legend=False)
    panels = [
        Panel(_years(result), risk, lines("perceived_risk"), "Fear of the vaccine"),
        Panel(_years(result), shares, [*lines("coverage"), reported], COVERAGE_TITLE, weight=1.4),
    ]
    coverages = [table[f"coverage_{n}"] for n in CURVES if n != FLAT]
    lows = [coverage[lowest_month(table["year"], coverage, params.scare_start)] for coverage in coverages]
    low, high = percent(min(lows)), percent(max(lows))
    title = (
        f"In {basis(result)}, the lowest coverage is {low} for every shape of scare"
        if low == high
        else f"In {basis(result)}, the lowest coverage is between {low} and {high}, depending on the shape"
    )
    caption = (
        f"All shapes have the same peak. Fear takes {counted(params.rise_years, 'year')} to rise, stays for "
        f"{counted(params.plateau_years, 'year')} and fades over {counted(params.decline_years, 'year')}, if "
        "the shape has that stage. Your chosen shape is orange."
    )
    return Chart(_title(result, title), panels, caption)
