"""The inference from uptake, told in words and charts."""

from pathlib import Path

from components.lessons import Lesson
from components.view import Tab, View
from models.uptake import MODEL
from views.timing import VIEW as TIMING
from views.uptake.countries import country_targets_chart
from views.uptake.published import is_france
from views.uptake.ratios import distribution_chart, groups_chart, published_comparison_chart
from views.uptake.time_series import data_and_fit_chart, stopping_chart
from views.uptake.words import data_source, headlines, sentence, subject

VIEW = View(
    model=MODEL,
    name="Perceived risk",
    question="How risky did people think the vaccine was?",
    sentence=sentence,
    headlines=headlines,
    tabs=(
        Tab("stopping", "When they stopped", stopping_chart),
        Tab("distribution", "Spread of views", distribution_chart),
        Tab(
            "groups",
            "By group",
            groups_chart,
            relevant=lambda result: len(result.tables["groups"]["group"]) > 1,
        ),
        Tab("fit", "Data and fit", data_and_fit_chart),
        Tab("slides", "Ours and published", published_comparison_chart, relevant=is_france),
        Tab("countries", "Five countries", country_targets_chart, relevant=is_france),
    ),
    method=Path(__file__).with_name("method.md").read_text(encoding="utf-8"),
    citation=TIMING.citation,
    outputs=("first_perceived_ratio", "median_perceived_ratio", "last_perceived_ratio", "r0"),
    curve="distribution",
    lesson=Lesson.read(Path(__file__).with_name("lesson.toml")),
    subject=subject,
    data_source=data_source,
    brief=("stopping", "fit"),
)
