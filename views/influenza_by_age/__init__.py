"""The words and charts of the influenza game by age."""

from pathlib import Path

from components.lessons import Lesson
from components.view import Tab, View
from models.influenza_by_age import MODEL, cautions
from models.language import Message
from views.influenza.programme_link import payments_link
from views.influenza_by_age import buttons, contacts, costs, coverage, higher_r0, sources, supply, words

VIEW = View(
    model=MODEL,
    name=Message("Flu by age"),
    disease=Message("Flu"),
    question=Message("Which ages get the flu vaccine, and which should?"),
    sentence=words.sentence,
    headlines=words.headlines,
    tabs=(
        Tab("bands", Message("Who vaccinates"), coverage.band_chart, extra=buttons.objectives),
        Tab(
            "supply",
            Message("Limited doses"),
            supply.supply_chart,
            ("supply_sweep",),
            buttons.objectives,
            sentence=words.supply_sentence,
            headlines=words.supply_headlines,
        ),
        Tab(
            "higher",
            Message("If R is higher"),
            higher_r0.higher_r0_chart,
            ("r0_sweep",),
            sentence=higher_r0.sentence,
        ),
        Tab("costs", Message("Cost of a dose"), costs.cost_chart, ("cost_sweep",), buttons.programme),
        Tab("ages", Message("Five-year age groups"), coverage.five_year_chart),
        Tab("contacts", Message("Contacts"), contacts.contacts_chart, ("contacts",), buttons.uploads),
    ),
    method=Path(__file__).with_name("method.md").read_text(encoding="utf-8"),
    citation=Message(
        "After Galvani, Reluga and Chapman (2007), PNAS 104: 5692, and Medlock and Galvani (2009), "
        "Science 325: 1705."
    ),
    outputs=("optimum_share_5_19", "optimum_share_65_plus", "optimum_effective_r"),
    curve="costs",
    lesson=Lesson.read(Path(__file__).with_name("lesson.toml")),
    subject=sources.subject,
    data_source=sources.data_source,
    brief=("bands", "higher"),
    beside_gap=lambda result: payments_link(result.params.country),
    limits=(Message("The model compares plans. Its uptake and deaths are not estimates for any country."),),
    limit_codes=(cautions.HERD_THRESHOLD, cautions.ELDERLY_OPTIMUM, cautions.AMERICAN, cautions.REGROUPED),
    record=sources.record,
)
