"""The descriptions in data/uptake_trials.csv as messages. Studies' names and citations stay as published."""

import numpy as np

from models.core import Table
from models.countries import country_names
from models.influenza_programme import ProgrammeResult
from models.language import Message, message_in

_PLACES = (
    *(country_names()[code] for code in ("GHA", "NGA", "SWE")),
    Message("China (Beijing, 60+)"),
    Message("US (California)"),
    Message("England (first invitation)"),
    Message("England (past non-attenders)"),
    Message("Denmark (65+, at risk)"),
    Message("India (Rajasthan)"),
    Message("Australia (people who inject drugs)"),
    Message("England (heroin treatment)"),
    Message("Japan (65+)"),
    Message("Singapore (65+)"),
    Message("China (Guangdong)"),
    Message("US (Walmart)"),
    Message("US (clinics)"),
    Message("US (CVS)"),
    Message("US (New York, children)"),
    Message("US (Colorado, children)"),
    Message("US (app users)"),
    Message("Denmark (65+)"),
    Message("Denmark (18-64, chronic illness)"),
    Message("US (New York)"),
    Message("US (New York), 2009-10"),
    Message("US (New York), 2010-11"),
    Message("US (New York), elementary"),
    Message("US (New York), secondary"),
    Message("US (Oakland)"),
)
_VACCINES = (
    message_in("of a trial", "COVID-19"),
    message_in("of a trial", "flu"),
    message_in("of a trial", "COVID-19 booster"),
    message_in("of a trial", "HPV, 3 doses"),
    message_in("of a trial", "tetanus"),
    message_in("of a trial", "childhood course"),
    message_in("of a trial", "hepatitis B, 3 doses"),
)
_ARMS = (
    message_in("of a trial", "SEK 200"),
    message_in("of a trial", "$3 or $10, pooled"),
    message_in("of a trial", "CNY 20"),
    message_in("of a trial", "CNY 40"),
    message_in("of a trial", "CNY 60"),
    message_in("of a trial", "$25 on top of a reminder"),
    message_in("of a trial", "GBP 45"),
    message_in("of a trial", "fee of $40-60 waived"),
    message_in("of a trial", "NGN 295 more"),
    message_in("of a trial", "NGN 795 more"),
    message_in("of a trial", "lentils and plates, about $7 a course"),
    message_in("of a trial", "AUD 60"),
    message_in("of a trial", "GBP 30"),
    message_in("of a trial", "subsidy of JPY 1,000"),
    message_in("of a trial", "SGD 10 more"),
    message_in("of a trial", "SGD 20 more"),
    message_in("of a trial", "price of $8.5-23.2 waived"),
    message_in("of a trial", "texts"),
    message_in("of a trial", "message"),
    message_in("of a trial", "automated call"),
    message_in("of a trial", "text"),
    message_in("of a trial", "mail"),
    message_in("of a trial", "app messages"),
    message_in("of a trial", "electronic letter"),
    message_in("of a trial", "letter from own doctor"),
    message_in("of a trial", "clinic"),
    message_in("of a trial", "clinic and reminders"),
    message_in("of a trial", "city-wide"),
)
_NOTES = (
    Message("Randomised, 8,286 people."),
    Message(
        "Randomised by village, 6,963 people. $3 did more than $10. These are the printed percentages; "
        "the printed counts give 28.4% and 5.1 points."
    ),
    Message("Randomised, 720 people. No effect was left the next year."),
    Message("Randomised, 57,893 people, over two weeks."),
    Message("Randomised, 500 girls in each sample. Only the paid group also had text reminders."),
    Message("Randomised, 585 people."),
    Message("Randomised, 2,482 women. The control group was paid NGN 5."),
    Message("Randomised by village: 148 of 382 children, against 68 of 379 with camps alone."),
    Message("Randomised, 139 people. The payment was for finishing the course."),
    Message("Randomised by clinic, 210 people. This is the arm with vouchers of a fixed value."),
    Message("Not a trial: it compares regions."),
    Message("Randomised, 5,324 people, over 30 days. Nine points were left in the long run."),
    Message(
        "Randomised, 1,000 people an arm. The control group was paid SGD 10. It counts those who were "
        "vaccinated and reported it."
    ),
    Message("Not randomised, 150 people an arm. The abstracts of later versions leave this arm out."),
    Message("Randomised, 689,693 people. Uptake before follows from 2.0 points being a rise of 6.8%."),
    Message("Randomised, 74,811 people. Uptake before follows from 1.8 points being a rise of 6.1%."),
    Message(
        "Randomised. Uptake before follows from 1.05 points being a rise of 21%. Free rides added nothing."
    ),
    Message("Randomised, 85,776 children in two states. Automated calls cost $0.28 to $0.48 a child."),
    Message("Randomised; 50,286 adults had messages."),
    Message("Randomised by household, 881,373 people."),
    Message("Randomised, 299,881 people."),
    Message("Randomised by school, 19,776 children."),
    Message("Randomised by school, over two seasons."),
    Message(
        "Clinics cost $4.76 to $4.89 a pupil without the vaccine. The elementary schools seem to be those"
        " of Szilagyi 2016, a year later."
    ),
    Message("Not described as randomised, 24,832 children. The adjusted odds ratio is 1.27."),
    Message("Matched schools, in the third of four seasons. The first two are reported to show no gain."),
)
# By column, the message for each of its cells. A message is equal to its English text, so it is its own key.
CELL_MESSAGES = {
    column: {message: message for message in messages}
    for column, messages in (("place", _PLACES), ("vaccine", _VACCINES), ("arm", _ARMS), ("note", _NOTES))
}


def described_trials(result: ProgrammeResult) -> Table:
    """Return the table `trials`, with its descriptions in the reader's language."""
    trials = result.tables["trials"]
    described = {
        column: np.array([str(messages.get(cell, cell)) for cell in trials[column].tolist()])
        for column, messages in CELL_MESSAGES.items()
    }
    return {**trials, **described}
