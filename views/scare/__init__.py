"""A vaccine scare, told in words and charts."""

from pathlib import Path

from components.lessons import Lesson
from components.view import Tab, View
from models.scare import MODEL
from views.scare.charts import cases_chart, response_chart, risk_shapes_chart, trajectory_chart
from views.scare.extras import response_buttons, sources_and_refit
from views.scare.response import response_headlines, response_sentence
from views.scare.words import CITATION, append_example_sources, data_source, headlines, sentence, subject

VIEW = View(
    model=MODEL,
    name="Vaccine scares",
    question="How deep does a vaccine scare go, and how long does it last?",
    sentence=sentence,
    headlines=headlines,
    tabs=(
        Tab("course", "The scare", trajectory_chart, extra=sources_and_refit),
        Tab("cases", "Cases", cases_chart, extra=sources_and_refit),
        Tab(
            "what-if",
            "What if we respond?",
            response_chart,
            extra=response_buttons,
            sentence=response_sentence,
            headlines=response_headlines,
        ),
        Tab("shapes", "Shapes of scare", risk_shapes_chart, ("curves",), extra=sources_and_refit),
    ),
    method=append_example_sources(Path(__file__).with_name("method.md").read_text(encoding="utf-8")),
    citation=CITATION,
    outputs=("missed_cohorts", "lowest_coverage", "years_to_recover", "regained_cohorts"),
    lesson=Lesson.read(Path(__file__).with_name("lesson.toml")),
    subject=subject,
    data_source=data_source,
    brief=("course",),
)
