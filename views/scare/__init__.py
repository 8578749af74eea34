"""The words and charts of the vaccine scare page."""

from pathlib import Path

from components.lessons import Lesson
from components.view import Tab, View
from models.language import Message
from models.scare import MODEL
from models.scare.cautions import INFECTIONS_FAR_OFF, INFECTIONS_UNCHECKED
from views.scare.charts import cases_chart, response_chart, risk_shapes_chart, trajectory_chart
from views.scare.extras import refit_link, response_buttons
from views.scare.response import response_headlines, response_sentence
from views.scare.words import (
    CITATION,
    append_example_sources,
    data_source,
    headlines,
    record,
    sentence,
    subject,
)

VIEW = View(
    model=MODEL,
    name=Message("Vaccine scares"),
    question=Message("How far does coverage fall in a vaccine scare, and for how long?"),
    sentence=sentence,
    headlines=headlines,
    tabs=(
        Tab("course", Message("The scare"), trajectory_chart, extra=refit_link),
        Tab("cases", Message("Cases"), cases_chart, extra=refit_link),
        Tab(
            "what-if",
            Message("What if we respond?"),
            response_chart,
            extra=response_buttons,
            sentence=response_sentence,
            headlines=response_headlines,
        ),
        Tab("shapes", Message("Shapes of a scare"), risk_shapes_chart, ("curves",), extra=refit_link),
    ),
    method=append_example_sources(Path(__file__).with_name("method.md").read_text(encoding="utf-8")),
    citation=CITATION,
    outputs=("missed_cohorts", "lowest_coverage", "years_to_recover", "regained_cohorts"),
    lesson=Lesson.read(Path(__file__).with_name("lesson.toml")),
    subject=subject,
    data_source=data_source,
    brief=("course",),
    limits=(
        Message("Missed vaccinations ignore later catch-up doses, and a scare may not be their only cause."),
    ),
    limit_codes=(INFECTIONS_FAR_OFF, INFECTIONS_UNCHECKED),
    record=record,
    disease=Message("Measles"),
)
