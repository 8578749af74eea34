"""The text and charts of the page that fits a scare and gives the outlook for coverage."""

from functools import partial
from pathlib import Path

from components.lessons import Lesson
from components.view import Tab, View
from models.language import ENGLISH, Message, speaking
from models.scare_fit import MODEL, WITHOUT_FITS
from views.scare.words import CITATION, append_example_sources
from views.scare_fit import answer, checks, extras, fit, forecasts, outlook, words
from views.scare_fit.ranking import provisional_ranking_chart, ranking_chart

_METHOD = Path(__file__).with_name("method.md").read_text(encoding="utf-8")
with speaking(ENGLISH):
    _BACKTEST = "".join(extras.backtest_sentences())
_fit_tab = partial(Tab, sentence=answer.fit_sentence, headlines=words.headlines)

VIEW = View(
    model=MODEL,
    name=Message("Coverage outlook"),
    question=Message("How far did coverage fall, and what comes next?"),
    sentence=answer.sentence,
    headlines=answer.headlines,
    tabs=(
        Tab(
            "outlook",
            Message("Outlook"),
            outlook.pooled_outlook_chart,
            ("pooled_outlook",),
            light_model=WITHOUT_FITS,
        ),
        Tab(
            "scenarios",
            Message("Scenarios"),
            forecasts.outlook_chart,
            ("outlook",),
            sentence=forecasts.scenario_sentence,
        ),
        _fit_tab("fit", Message("The fit"), fit.residuals_chart, extra=extras.estimates_list),
        _fit_tab("ranking", Message("Ranking"), ranking_chart, sentence=answer.ranking_sentence),
        _fit_tab(
            "intervals", Message("Intervals"), fit.intervals_chart, ("bootstrap",), extras.estimates_list
        ),
        Tab(
            "forecast",
            Message("Forecast test"),
            forecasts.forecast_test_chart,
            ("forecast",),
            extras.scenario_note,
        ),
        Tab("sensitivity", Message("Other disease values"), checks.sensitivity_chart, ("sensitivity",)),
        _fit_tab("noise", Message("Test on random data"), checks.noise_control_chart, ("noise",)),
    ),
    method=append_example_sources(_METHOD.replace("<!-- record -->", _BACKTEST)),
    citation=CITATION,
    preview=provisional_ranking_chart,
    outputs=("r_squared", "weight", "lowest_coverage"),
    curve="fit",
    lesson=Lesson.read(Path(__file__).with_name("lesson.toml")),
    subject=answer.subject,
    data_source=answer.data_source,
    brief=("outlook", "fit"),
    record=lambda result: "".join(extras.backtest_sentences()),
    limits=(
        Message(
            "The outlook never predicts that a fall will deepen or a rise will continue. Quote its band "
            "with it."
        ),
        Message(
            "It is based on national figures, where most falls have no known cause. It may not suit a "
            "region, and its bands are too wide for steady, accurate figures."
        ),
        Message("A good fit does not show that a fall was a scare."),
        forecasts.NO_FORECAST,
    ),
    disease=Message("Measles"),
)
