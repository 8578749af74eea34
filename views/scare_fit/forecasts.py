"""Forecasts by the scare models: from a cut-off year to test them, and past the last figure."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from components.charts import Band, Chart, Line, Mark, Panel, Points, Rule
from components.palette import GREY, MUTED, NASH, ORANGE, REFERENCE, Style
from components.wording import percent
from models.core import Table, table_row
from models.language import Message, tr, tr_in
from models.scare.families import FAMILIES
from models.scare_fit import FitResult
from models.scare_fit.forecast import STAND_INS
from models.scare_fit.pooled import origin_and_outlook
from views.scare.axes import amount_axis, coverage_axis, year_axis
from views.scare.words import format_points
from views.scare_fit.answer import band_ends, subject
from views.scare_fit.fit import fit_panel

BASELINE = Message("No change")
FAR = 0.05
NO_FORECAST = Message(
    "The scenarios are not forecasts. As forecasts, they did worse than assuming no change."
)
# Plausible fits disagree if they end this far apart.
DISAGREEMENT = 0.1
_TEST_TITLES = {
    "better": Message(
        "From {year}, the forecast beats assuming no change: it misses by {error} against {baseline}"
    ),
    "tie": Message("From {year}, the forecast is no better than assuming no change: both miss by {error}"),
    "worse": Message(
        "From {year}, the forecast loses to assuming no change: it misses by {error} against {baseline}"
    ),
}


def too_few_figures_chart(result: FitResult, last: float) -> Chart:
    """Chart the fit alone, and say that the figures up to the year `last` cannot give a forecast."""
    caption = tr(
        "A forecast needs two more figures than the model has parameters, usually six or more, and a scare "
        "that has begun. Use more years or a simpler model."
    )
    return Chart(
        tr("The figures up to {year:.0f} are too few to forecast from", year=last),
        [fit_panel(result)],
        caption,
    )


def cutoff_marks(years: np.ndarray, values: np.ndarray, cutoff: float, clickable: bool = True) -> list[Mark]:
    """Return dots of reported figures: solid up to `cutoff`, and hollow after it.

    If they are `clickable`, a click on any but the last moves the cut-off there.
    """
    marks: list[Mark] = []
    for name, symbol, period in (
        (tr_in("figures", "Reported"), "circle", years <= cutoff),
        (tr("Withheld"), "circle-open", years > cutoff),
    ):
        if (rows := period & np.isfinite(values)).any():
            clicks = [{"cutoff_year": int(min(year, years[-1] - 1))} for year in years[rows] if clickable]
            marks.append(Points(years[rows], values[rows], name, symbol=symbol, size=8, sets=clicks or None))
    return marks


def _panels(course: Table, cutoff: int, clickable: bool) -> list[Panel]:
    years = course["year"]
    ahead, behind, axis = years >= cutoff, years <= cutoff, year_axis(years[0], years[-1])

    def band(low: str, high: str, name: str, opacity: float) -> Band:
        return Band(years[ahead], course[low][ahead], course[high][ahead], name, ORANGE, opacity)

    def lines(column: str) -> Iterator[Line]:
        yield Line(years[behind], course[column][behind], tr_in("fitted curve", "Fit"), Style(GREY, width=2))
        yield Line(years[ahead], course[column][ahead], tr("Forecast") if clickable else tr("Scenario"), NASH)

    marks: list[Mark] = [
        band("low_95", "high_95", tr("95% band"), 0.11),
        band("low_80", "high_80", tr("80% band"), 0.2),
        Rule(x=cutoff, label=tr("Cut-off") if clickable else "", style=Style(MUTED, width=1)),
        *lines("forecast"),
        Line(years[ahead], course["baseline"][ahead], BASELINE, REFERENCE),
        *cutoff_marks(years, course["reported"], cutoff, clickable),
    ]
    panels = [Panel(axis, coverage_axis(course["reported"], course["low_80"][ahead]), marks, weight=2)]
    if "cases" in course:
        marks = [band("cases_low_80", "cases_high_80", tr("80% band"), 0.2), *lines("cases")]
        marks += cutoff_marks(years, course["reported_cases"], cutoff, False)
        counts = amount_axis(tr("Cases a year (epidemic models)"), course["reported_cases"], course["cases"])
        panels.append(Panel(axis, counts, marks))
    return panels


def _blend(result: FitResult, name: str) -> str:
    models, chosen_family = result.tables[f"{name}_models"], result.params.family
    shares: Counter[str] = Counter()
    for family, share in zip(models["family"], models["share"], strict=True):
        shares[family] += share
    blend = [
        tr("“{model}” {share}", model=FAMILIES[family].label, share=percent(share))
        for family, share in shares.most_common()
    ]
    used = tr("Models used: {models:commas}.", models=blend)
    if chosen_family not in STAND_INS:
        return used
    reason = tr("“{model}” cannot forecast without future cases.", model=FAMILIES[chosen_family].label)
    return f"{reason} {used}"


def _starting_gap_note(course: Table, cutoff: int) -> str:
    """Return a warning if the fitted curve, where a forecast starts, is far from the last figure."""
    last = table_row(course, int(np.searchsorted(course["year"], cutoff)))
    miss = last["forecast"] - last["reported"]
    if abs(miss) < FAR:
        return ""
    blanks = {"points": format_points(abs(miss)), "year": cutoff}
    if miss > 0:
        return tr("It starts from the fitted curve, {points} above the figure for {year}.", **blanks)
    return tr("It starts from the fitted curve, {points} below the figure for {year}.", **blanks)


def forecast_test_chart(result: FitResult) -> Chart:
    """Chart the forecast from the cut-off against the withheld figures and the no-change baseline."""
    if "forecast" not in result.tables:
        return too_few_figures_chart(result, result.params.cutoff())
    score = table_row(result.tables["forecast_score"])
    ours, baseline = format_points(score["error"]), format_points(score["baseline_error"])
    verdict = "better" if score["error"] < score["baseline_error"] else "worse"
    title = _TEST_TITLES["tie" if ours == baseline else verdict].filled(
        year=score["cutoff_year"], error=ours, baseline=baseline
    )
    course, cutoff = result.tables["forecast"], score["cutoff_year"]
    held = tr(
        "The 95% band holds {inside} of the {withheld} figures that were withheld.",
        inside=score["inside_95"],
        withheld=score["withheld"],
    )
    caption = f"{_starting_gap_note(course, cutoff)} {held} {_blend(result, 'forecast')}".lstrip()
    return Chart(
        str(title), _panels(course, cutoff, True), caption, hint=tr("Click a dot to move the cut-off.")
    )


def _chance(share: float) -> str:
    """Format a probability. A few hundred samples of an uncertain model cannot show certainty."""
    if share < 0.05:
        return tr("under 5%")
    return tr("over 95%") if share > 0.95 else percent(share)


def scenario_sentence(result: FitResult) -> str:
    """Return the Scenarios tab's answer, which sets the scare models beside the pooled outlook."""
    if "outlook" not in result.tables:
        return tr(
            "{name}: there are too few figures to show how a scare could develop.", name=subject(result)
        )
    end = table_row(result.tables["outlook"], -1)
    return tr(
        "{name}: if this is a scare and it follows the fitted models, coverage would be "
        "about {coverage} in {year:.0f}. Do not quote this as a forecast: it changes with "
        "the years fitted.",
        name=subject(result),
        coverage=percent(end["forecast"]),
        year=end["year"],
    )


def _disagreement(result: FitResult) -> str:
    """Return a warning if plausible fits end far apart, or the scenario leaves the pooled outlook's band."""
    course, plausible = result.tables["outlook"], result.tables["outlook_plausible"]
    ends, warnings = plausible["final_coverage"], []
    if np.ptp(ends) >= DISAGREEMENT:
        low, high = (table_row(plausible, int(row)) for row in (ends.argmin(), ends.argmax()))
        years = list(dict.fromkeys([low["first_year"], high["first_year"]]))
        warnings.append(
            tr(
                "Plausible fits disagree. Fitted from {first_years}, they give {low} and "
                "{high} for {year:.0f}.",
                first_years=years,
                low=percent(low["final_coverage"]),
                high=percent(high["final_coverage"]),
                year=course["year"][-1],
            )
        )
    if pooled_outlook := origin_and_outlook(result.params):
        _, ours, theirs = np.intersect1d(course["year"], pooled_outlook[1]["year"], return_indices=True)
        if ours.size:
            scenario, pooled = course["forecast"][ours[-1]], table_row(pooled_outlook[1], theirs[-1])
            if not pooled["low_80"] <= scenario <= pooled["high_80"]:
                warnings.append(
                    tr(
                        "The scenario's {coverage} in {year:.0f} is outside the outlook's 80% band, {low} "
                        "to {high}.",
                        coverage=percent(scenario),
                        year=pooled["year"],
                        **band_ends(pooled),
                    )
                )
    return " ".join(warnings)


def outlook_chart(result: FitResult) -> Chart:
    """Chart the scare models' scenario past the last figure."""
    if "outlook" not in result.tables:
        return too_few_figures_chart(result, result.params.setting(to_the_end=True).years[-1])
    course, score = result.tables["outlook"], table_row(result.tables["outlook_score"])
    end = table_row(course, -1)
    title = tr(
        "In this scenario coverage is {coverage} in {year:.0f}, with an 80% band from {low} to {high}",
        coverage=percent(end["forecast"]),
        year=end["year"],
        **band_ends(end),
    )
    future = tr(
        "The lowest future coverage is about {lowest}, with a 1 in 10 chance of under {bad_case}. In "
        "{share} of refits, coverage recovers to within a point of the earlier {before}, or higher.",
        lowest=percent(score["lowest"]),
        bad_case=percent(score["lowest_one_in_ten"]),
        share=_chance(score["chance_recovered"]),
        before=percent(score["coverage_before"]),
    )
    cutoff = score["cutoff_year"]
    caption = f"{_starting_gap_note(course, cutoff)} {future} {_blend(result, 'outlook')}".lstrip()
    return Chart(title, _panels(course, cutoff, False), caption, warning=_disagreement(result))
