"""The words and charts of the flu programme."""

from pathlib import Path

from components.lessons import Lesson
from components.topics import Topic
from components.view import Tab, View
from models.influenza_programme import MODEL
from models.language import Message
from views.influenza_programme import benefits, budget, evidence, uptake, value, words

VIEW = View(
    model=MODEL,
    name=Message("Flu programme"),
    disease=Message("Flu"),
    topic=Topic.PLAN,
    question=Message("What would a payment, a reminder or school clinics do against flu?"),
    sentence=words.sentence,
    headlines=words.headlines,
    tabs=(
        Tab("uptake", Message("Uptake by age"), uptake.chart),
        benefits.TAB,
        value.TAB,
        budget.TAB,
        evidence.TAB,
    ),
    method=Path(__file__).with_name("method.md").read_text(encoding="utf-8"),
    citation=Message(
        "Herdwise's own model. Its season follows Medlock and Galvani (2009), Science 325: 1705, and the "
        "strength of each measure comes from published trials."
    ),
    outputs=("deaths_averted", "extra_doses", "spending", "cost_per_life_year"),
    lesson=Lesson.read(Path(__file__).with_name("lesson.toml")),
    subject=words.subject,
    data_source=words.data_source,
    brief=("uptake", "budget", "value"),
    limits=(
        Message(
            "Ranges show only how much the trials disagree. Three large payment schemes in rich countries "
            "did far less than the typical trial."
        ),
        Message(
            "We assume that the effects add up. Free-riding is not measured. Medical savings are left out."
        ),
        Message("Mandates and correcting myths are not included. The tab “The evidence” says why."),
    ),
    record=uptake.record,
)
