"""The text and charts of the inference from uptake."""

from pathlib import Path

from components.lessons import Lesson
from components.view import Tab, View
from models.language import Message
from models.uptake import MODEL
from views.timing import VIEW as TIMING
from views.uptake.countries import country_targets_chart
from views.uptake.published import is_france
from views.uptake.ratios import distribution_chart, groups_chart, published_comparison_chart
from views.uptake.time_series import data_and_fit_chart, stopping_chart
from views.uptake.words import data_source, headlines, record, sentence, subject

VIEW = View(
    model=MODEL,
    name=Message("Perceived vaccine risk"),
    question=Message("How risky did people think the vaccine was?"),
    sentence=sentence,
    headlines=headlines,
    tabs=(
        Tab("stopping", Message("When people stopped"), stopping_chart),
        Tab("distribution", Message("Range of opinions"), distribution_chart),
        Tab(
            "groups",
            Message("By group"),
            groups_chart,
            relevant=lambda result: bool(result.params.curves().groups),
        ),
        Tab("fit", Message("Data and fit"), data_and_fit_chart),
        Tab("slides", Message("Published figures"), published_comparison_chart, relevant=is_france),
        Tab("countries", Message("Five countries"), country_targets_chart, relevant=is_france),
    ),
    method=Path(__file__).with_name("method.md").read_text(encoding="utf-8"),
    citation=TIMING.citation,
    outputs=("first_perceived_ratio", "median_perceived_ratio", "last_perceived_ratio", "r0"),
    curve="distribution",
    lesson=Lesson.read(Path(__file__).with_name("lesson.toml")),
    subject=subject,
    data_source=data_source,
    brief=("stopping", "fit"),
    disease=Message("Pandemic flu"),
    record=record,
    limits=(
        Message("The result is inferred from doses given. No survey has measured it."),
        Message(
            "Any fall in doses is treated as a choice. If supplies ran out, or all who wanted a dose had "
            "one, the figures are too high."
        ),
        Message("There is one wave, and everyone faces and knows the same risk."),
        Message("The ranges are not confidence intervals."),
    ),
)
