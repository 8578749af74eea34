"""The text and charts of the network game."""

from pathlib import Path

from components.lessons import Lesson
from components.view import Tab, View
from models.language import Message
from models.network import MODEL
from models.network.smallpox import BEST_CASE
from views.network.choices import payoffs_chart, policies_chart
from views.network.curves import epidemic_curves_chart, outbreak_sizes_chart, shown_run_chart
from views.network.player import player
from views.network.sweeps import containment_map_chart, degree_sweep_chart, preview
from views.network.words import data_source, headlines, record, sentence, subject

VIEW = View(
    model=MODEL,
    name=Message("Ring vaccination"),
    question=Message("Can an outbreak be stopped if contacts choose to vaccinate?"),
    sentence=sentence,
    headlines=headlines,
    tabs=(
        Tab("outbreak", Message("Watch it spread"), shown_run_chart, ("outbreak",), player),
        Tab("policies", Message("Four policies"), policies_chart),
        Tab("curves", Message("Day by day"), epidemic_curves_chart),
        Tab("payoffs", Message("One person's choice"), payoffs_chart),
        Tab("runs", Message("Every run"), outbreak_sizes_chart),
        Tab("degree", Message("By number of contacts"), degree_sweep_chart, ("degree_sweep",)),
        Tab("map", Message("Containment map"), containment_map_chart, ("containment_map",)),
    ),
    method=Path(__file__).with_name("method.md").read_text(encoding="utf-8"),
    citation=Message(
        "Perisic A, Bauch CT (2009). Social contact networks and disease eradicability under voluntary "
        "vaccination. PLoS Computational Biology 5(2): e1000280. Supporting text."
    ),
    preview=preview,
    outputs=("mean_infected", "mean_vaccinated", "probability_contained", "avoidable_qalys"),
    curve="curves",
    lesson=Lesson.read(Path(__file__).with_name("lesson.toml")),
    subject=subject,
    data_source=data_source,
    brief=("policies", "curves"),
    disease=Message("Smallpox"),
    record=record,
    limit_codes=(BEST_CASE.code,),
    limits=(
        Message(
            "People know at once when a contact is ill, look one day ahead, and count only their own health."
        ),
        Message("Cases are not isolated, and contacts never change."),
        Message("The daily rules are our reading of the paper, and may differ from its authors' own."),
    ),
)
