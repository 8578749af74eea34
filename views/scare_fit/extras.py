"""What appears under the charts (parameters and the link to `scare`), and the outlook's record."""

from typing import Any

from dash import html

from components.elements import button
from components.wording import number_range, percent
from models.core import table_row
from models.language import tr, tr_in
from models.outlook.record import AFTER_FALL, AFTER_FALL_LATELY, AFTER_FALL_WORST, backtest_record
from models.scare_fit import FitResult
from views.scare_fit.link import scare_query
from views.scare_fit.words import format_estimate, parameter_label, rows_of_shown_fit


def scare_link(result: FitResult) -> html.A:
    """Return the link that opens the fit shown on the scare page."""
    return html.A(tr("Open this fit with sliders →"), href=f"scare?{scare_query(result)}", className="plain")


def _flag(estimate: dict[str, Any]) -> str:
    flags = {
        tr("at its search limit"): estimate["on_bound"],
        tr("poorly determined"): not estimate["identified"],
    }
    return ", ".join(text for text, raised in flags.items() if raised)


def estimates_list(result: FitResult) -> html.Div:
    """Return the list of fitted parameters, each with its interval where the bootstrap has run."""
    estimates, intervals, items = rows_of_shown_fit(result, "estimates"), result.tables.get("intervals"), []
    for index, name in enumerate(estimates["parameter"].tolist()):
        estimate = table_row(estimates, index)
        value: list[Any] = [html.Strong(format_estimate(name, estimate["value"]))]
        if intervals:
            low, high = (format_estimate(name, intervals[end][index]) for end in ("low", "high"))
            value.append(html.Span(f" ({number_range(low, high)})"))
        parts = [html.Dt(parameter_label(name)), html.Dd(value)]
        if flag := _flag(estimate):
            parts.append(html.Dd(flag, className="scare-flag"))
        items.append(html.Div(parts))
    return html.Div([html.Dl(items, className="scare-estimates"), scare_link(result)], className="scare-foot")


def _gain(scores: dict[str, float]) -> str:
    return percent(scores["skill"]) if scores["skill"] >= 0.005 else tr_in("gain", "none")


def backtest_sentences() -> tuple[str, str]:
    """Return the verdict of the pooled outlook's stored backtest, and the sentences that give its figures."""
    overall, lately, worst = map(backtest_record, (AFTER_FALL, AFTER_FALL_LATELY, AFTER_FALL_WORST))
    if overall["error"] < overall["baseline_error"]:
        verdict = tr(
            "After falls in WHO's figures for 2000–23, the outlook did better than assuming no change."
        )
    else:
        verdict = tr(
            "After falls in WHO's figures for 2000–23, the outlook did worse than assuming no change."
        )
    figures = tr(
        "It missed by {error:.1f} points against {baseline_error:.1f}, a gain of {gain} ({recent_gain} "
        "since 2010, and {worst_gain} in 2015–19). Its 80% band held {share} of outcomes. Three settings "
        "were chosen with hindsight, so these results are a little too good.",
        error=100 * overall["error"],
        baseline_error=100 * overall["baseline_error"],
        gain=_gain(overall),
        recent_gain=_gain(lately),
        worst_gain=_gain(worst),
        share=percent(overall["inside_80"]),
    )
    return f"{verdict} ", figures


def scenario_note(result: FitResult) -> html.Div:
    """Return how the scare models did as forecasts, and a button that opens the outlook."""
    record = tr(
        "When tested on falls in WHO's national figures, these models did worse than assuming no change."
    )
    note = html.P(record, className="scare-note")
    return html.Div([note, button(tr("See the outlook"), data_view="outlook")], className="scare-foot")
