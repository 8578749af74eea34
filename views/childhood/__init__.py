"""The text and charts of the childhood game."""

from pathlib import Path

from components.lessons import Lesson
from components.view import Tab, View
from models.childhood import MODEL
from models.language import Message, tr
from views.childhood.curves import by_cost_ratio, payoff_chart
from views.childhood.mandate import after_mandate
from views.childhood.maps import coverage_map_chart, stability_chart
from views.childhood.words import headlines, record, sentence, subject

VIEW = View(
    model=MODEL,
    name=Message("Childhood vaccination"),
    question=Message("Will enough parents vaccinate to eliminate a disease?"),
    sentence=sentence,
    headlines=headlines,
    tabs=(
        Tab("coverage", Message("Coverage"), by_cost_ratio, ("cost_sweep",)),
        Tab("why", Message("Why parents stop"), payoff_chart),
        Tab("mandate", Message("When a mandate ends"), after_mandate),
        Tab("map", Message("Other diseases"), coverage_map_chart, ("coverage_map",)),
        Tab("cycles", Message("Does coverage settle?"), stability_chart, ("stability",)),
    ),
    method=Path(__file__).with_name("method.md").read_text(encoding="utf-8"),
    citation=Message(
        "Bauch and Earn (2004) and Bauch (2005), as summarised in: Turinici G, Laguzet L (2015). "
        "Vaccination: between public health policy and individual options. Slides, 18th Congress of "
        "the Institut Universitaire de France, Montpellier."
    ),
    outputs=("nash_coverage", "optimum_coverage", "price_of_anarchy", "lowest_coverage"),
    lesson=Lesson.read(Path(__file__).with_name("lesson.toml")),
    subject=subject,
    data_source=lambda result: tr("Illustrative values, not estimates"),
    brief=("coverage", "mandate"),
    record=record,
    limits=(
        Message("The values are examples, not estimates, so the results are not forecasts."),
        Message(
            "All parents think alike, and everyone mixes evenly. Real outbreaks can return sooner, because "
            "unvaccinated children often live near each other."
        ),
        Message("Children are vaccinated at birth or never, and every parent who wants a dose can get one."),
    ),
)
