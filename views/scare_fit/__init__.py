"""Fitting and forecasting a scare, told in words and charts."""

from pathlib import Path

from components.lessons import Lesson
from components.view import Tab, View
from models.scare_fit import MODEL
from views.scare.words import CITATION, append_example_sources
from views.scare_fit import answer, checks, extras, fit, forecasts, outlook, words
from views.scare_fit.ranking import provisional_ranking_chart, ranking_chart

_METHOD = Path(__file__).with_name("method.md").read_text(encoding="utf-8")

VIEW = View(
    model=MODEL,
    name="Fit a scare",
    question="What explains a fall in coverage, and what comes next?",
    sentence=answer.sentence,
    headlines=answer.headlines,
    tabs=(
        Tab("ranking", "Ranking", ranking_chart, extra=extras.link_and_sources),
        Tab(
            "outlook",
            "Outlook",
            outlook.pooled_outlook_chart,
            ("pooled_outlook",),
            extras.backtest_note,
            sentence=outlook.outlook_sentence,
            headlines=outlook.outlook_headlines,
        ),
        Tab(
            "scenarios",
            "Scenarios",
            forecasts.outlook_chart,
            ("outlook",),
            extras.scenario_note,
            sentence=forecasts.scenario_sentence,
        ),
        Tab(
            "fit",
            "The fit",
            fit.residuals_chart,
            extra=extras.estimates_list,
            sentence=answer.fit_sentence,
            headlines=words.headlines,
        ),
        Tab(
            "intervals",
            "Intervals",
            fit.intervals_chart,
            ("bootstrap",),
            extras.estimates_list,
            sentence=answer.fit_sentence,
            headlines=words.headlines,
        ),
        Tab("forecast", "Forecast test", forecasts.forecast_test_chart, ("forecast",), extras.scenario_note),
        Tab("sensitivity", "Disease values", checks.sensitivity_chart, ("sensitivity",)),
        Tab("noise", "Noise control", checks.noise_control_chart, ("noise",)),
    ),
    method=append_example_sources(_METHOD.replace("<!-- record -->", "".join(extras.backtest_sentences()))),
    citation=CITATION,
    preview=provisional_ranking_chart,
    outputs=("r_squared", "weight", "lowest_coverage"),
    curve="fit",
    lesson=Lesson.read(Path(__file__).with_name("lesson.toml")),
    subject=answer.subject,
    data_source=answer.data_source,
    brief=("outlook", "fit"),
)
