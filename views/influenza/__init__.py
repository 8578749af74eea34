"""The words and charts of the influenza game."""

from pathlib import Path

from components.lessons import Lesson
from components.view import Tab, View
from models.influenza import MODEL
from models.influenza.cautions import ELDERLY_OPTIMUM
from models.language import Message
from views.influenza import teaching
from views.influenza.beliefs import belief_ranking_chart, teach_buttons
from views.influenza.cost_map import social_cost_map
from views.influenza.curves import cost_chart, counts_warning, coverage_chart, illness_chart
from views.influenza.programme_link import payments_link, programme_link
from views.influenza.season import season
from views.influenza.words import data_source, headlines, sentence, subject

VIEW = View(
    model=MODEL,
    name=Message("Flu, young and elderly"),
    disease=Message("Flu"),
    question=Message("Who gets the flu vaccine, and who should?"),
    sentence=sentence,
    headlines=headlines,
    tabs=(
        Tab(
            "coverage",
            Message("Who vaccinates"),
            coverage_chart,
            ("cost_sweep",),
            lambda result: programme_link(),
        ),
        Tab("illness", Message("Infections and deaths"), illness_chart, ("cost_sweep",)),
        Tab("costs", Message("Costs"), cost_chart, ("cost_sweep",)),
        Tab(
            "beliefs",
            Message("Beliefs"),
            belief_ranking_chart,
            ("beliefs",),
            teach_buttons,
            sentence=teaching.sentence,
            headlines=teaching.headlines,
        ),
        Tab("season", Message("Week by week"), season),
        Tab("map", Message("Cost map"), social_cost_map, ("cost_map",)),
    ),
    method=Path(__file__).with_name("method.md").read_text(encoding="utf-8"),
    citation=Message(
        "Galvani AP, Reluga TC, Chapman GB (2007). Long-standing influenza vaccination policy is in accord "
        "with individual self-interest but not with the utilitarian optimum. Proceedings of the National "
        "Academy of Sciences."
    ),
    outputs=("nash_young", "optimum_young", "extra_infections_per_million", "price_of_anarchy"),
    lesson=Lesson.read(Path(__file__).with_name("lesson.toml")),
    subject=subject,
    data_source=data_source,
    brief=("coverage", "costs"),
    beside_gap=lambda result: payments_link(),
    limits=(
        Message(
            "The figures are American, and the costs of illness are assumed. People of all ages mix evenly."
        ),
    ),
    limit_codes=(ELDERLY_OPTIMUM,),
    record=counts_warning,
)
