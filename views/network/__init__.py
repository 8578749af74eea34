"""The network game, told in words and charts."""

from pathlib import Path

from components.lessons import Lesson
from components.view import Tab, View
from models.network import MODEL
from views.network.choices import payoffs_chart, policies_chart
from views.network.curves import epidemic_curves_chart, outbreak_sizes_chart, shown_run_chart
from views.network.player import player
from views.network.sweeps import containment_map_chart, degree_sweep_chart, preview
from views.network.words import data_source, headlines, sentence, subject

VIEW = View(
    model=MODEL,
    name="Contact network",
    question="Can people's own choices ring-fence an outbreak?",
    sentence=sentence,
    headlines=headlines,
    tabs=(
        Tab("outbreak", "Watch it spread", shown_run_chart, ("outbreak",), player),
        Tab("curves", "Curves", epidemic_curves_chart),
        Tab("runs", "Every run", outbreak_sizes_chart),
        Tab("policies", "Four policies", policies_chart),
        Tab("payoffs", "One person's choice", payoffs_chart),
        Tab("degree", "By neighbourhood", degree_sweep_chart, ("degree_sweep",)),
        Tab("map", "Containment map", containment_map_chart, ("containment_map",)),
    ),
    method=Path(__file__).with_name("method.md").read_text(encoding="utf-8"),
    citation=(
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
)
