"""A flu programme, told in words and charts."""

from pathlib import Path

from components.lessons import Lesson
from components.topics import Topic
from components.view import Tab, View
from models.influenza_programme import MODEL
from views.influenza_programme import benefits, budget, evidence, uptake, value, words

VIEW = View(
    model=MODEL,
    name="Flu programme",
    topic=Topic.PLAN,
    question="What would a payment, a reminder or school clinics do against flu?",
    sentence=words.sentence,
    headlines=words.headlines,
    tabs=(
        Tab("uptake", "Uptake by age", uptake.chart),
        Tab(
            "benefits",
            "Who benefits",
            benefits.chart,
            ("dose_worth",),
            benefits.buttons,
            sentence=benefits.sentence,
            headlines=benefits.headlines,
        ),
        Tab(
            "value",
            "Value for money",
            value.chart,
            ("levers",),
            value.buttons,
            sentence=value.sentence,
            headlines=value.headlines,
        ),
        Tab(
            "budget",
            "For a budget",
            budget.chart,
            ("levers", "package", "package_draws"),
            budget.buttons,
            relevant=lambda result: result.params.budget is not None,
            sentence=budget.sentence,
            headlines=budget.headlines,
        ),
        Tab(
            "evidence",
            "The evidence",
            evidence.chart,
            ("evidence",),
            evidence.sources,
            sentence=evidence.sentence,
            headlines=evidence.headlines,
        ),
    ),
    method=Path(__file__).with_name("method.md").read_text(encoding="utf-8"),
    citation=(
        "Herdwise's own, on the season of Medlock and Galvani (2009), Science 325: 1705, with each lever's "
        "strength from published trials."
    ),
    outputs=("deaths_averted", "extra_doses", "spending", "cost_per_life_year"),
    lesson=Lesson.read(Path(__file__).with_name("lesson.toml")),
    subject=words.subject,
    data_source=words.data_source,
    brief=("uptake", "budget", "value"),
)
