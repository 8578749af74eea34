"""The text and charts of the timing game."""

from pathlib import Path

from components.lessons import Lesson
from components.view import Tab, View
from models.language import Message, tr
from models.timing import MODEL
from views.timing.costs import anarchy_map, by_cost_ratio, value_function
from views.timing.regions import region_map
from views.timing.trajectories import strategy_chart, time_course
from views.timing.words import headlines, sentence

VIEW = View(
    model=MODEL,
    name=Message("During an outbreak"),
    question=Message("In an outbreak, do people stop vaccinating too soon?"),
    sentence=sentence,
    headlines=headlines,
    tabs=(
        Tab("regions", Message("Who vaccinates"), region_map, ("frontiers",)),
        Tab("course", Message("Day by day"), time_course),
        Tab("strategy", Message("One person's choice"), strategy_chart),
        Tab("cost-ratio", Message("By vaccine cost"), by_cost_ratio, ("cost_sweep",)),
        Tab("value", Message("Cost map"), value_function, ("cost_map",)),
        Tab("anarchy", Message("Cost of free choice"), anarchy_map, ("cost_map",)),
    ),
    method=Path(__file__).with_name("method.md").read_text(encoding="utf-8"),
    citation=Message(
        "Turinici G, Laguzet L (2015). Vaccination: between public health policy and individual options. "
        "Slides, 18th Congress of the Institut Universitaire de France, Montpellier."
    ),
    outputs=("nash_vaccinated", "optimum_vaccinated", "price_of_anarchy", "nash_infections"),
    curve="cost-ratio",
    lesson=Lesson.read(Path(__file__).with_name("lesson.toml")),
    subject=lambda result: tr("An outbreak of an invented disease"),
    data_source=lambda result: tr("Illustrative values, not estimates"),
    brief=("course", "cost-ratio"),
    record=lambda result: tr(
        "The disease is invented, so this model has never been compared with real figures."
    ),
    limits=(
        Message("The values are examples, not estimates, so the results are not forecasts."),
        Message("Everyone is alike, mixes evenly and knows exactly how far the outbreak has spread."),
        Message("Doses work at once, and go only to people who have never been infected."),
        Message("The outbreak never ends by chance, and no cases arrive from elsewhere."),
    ),
)
