"""What a contact matrix's numbers count, and whether its rows are the participants or their contacts."""

import re
from collections.abc import Sequence

import numpy as np

from models.core import Array
from models.influenza_by_age.own_data import ContactMatrix
from models.influenza_by_age.regrouping import imbalance, people_by_year
from models.language import Message
from services.reading.cells.words import normalise_label
from services.reading.importers.age_files import Setting
from services.reading.phrases import sentences
from services.reading.questions import ImportQuestions, quote
from services.reading.roles.age_selection import AgeSelection
from services.reading.tables.age_layout import AgeTable

# The column names used by socialmixr, its surveys, and Prem and others. Other names may lead to a question.
_PARTICIPANT = re.compile(r"\bpart\b|participant|respondent|contactor|\bego\b")
_CONTACT = re.compile(r"\b(?:contact|cnt)\b.*\bage|\bage.*\b(?:contact|cnt)\b|con?tactee")
_ENTRIES = {
    "per-person": Message("A person's mean contacts"),
    "per-pair": Message("Rates per pair of people"),
    "total": Message("A whole group's contacts"),
}
_WHOSE = {
    "participants": Message("The participants: average them"),
    "contacts": Message("The contacts: add them up"),
}
# An orientation is clearly right if its imbalance is far less than the other's, or less and also small in
# itself. A weaker test fails, since a young country's matrix fits an old country better when transposed.
_FAR_LESS, _LESS, _NEARLY_RECIPROCAL = 0.4, 0.6, 0.15
# Mean contacts per person have some entries over the first of these, and row sums under the second.
_TINY, _HUGE = 1e-3, 300
_ROUNDING = 0.021


def ask_entries(values: Array, questions: ImportQuestions) -> str:
    """Return what the entries count. A person's mean contacts are neither symmetric, tiny nor huge."""
    symmetric = np.allclose(values, values.T, rtol=1e-4, atol=0) and np.triu(values, 1).any()
    tiny, huge = 0 < values.max() < _TINY, values.sum(axis=1).mean() > _HUGE
    if not (symmetric or tiny or huge or "entries" in questions.topic_answers()):
        return "per-person"
    guess = "per-pair" if tiny else "total" if symmetric and huge else None
    doubt = (
        Message("The matrix is symmetric, which is unusual.")
        if symmetric
        else Message("The entries are very large.")
    )
    text = (
        Message("What the entries count")
        if guess
        else sentences(doubt, Message("What do the entries count?"))
    )
    return questions.ask("entries", text, _ENTRIES, guess)


def check_not_shares(values: Array, questions: ImportQuestions) -> None:
    """Ask about a matrix whose every row, or every column, adds up to one or to a hundred."""
    if any(np.allclose(values.sum(axis), whole, rtol=_ROUNDING) for axis in (0, 1) for whole in (1, 100)):
        text = Message(
            "Each age group's contacts add up to 1 or 100, so they look like shares. The model needs numbers "
            "of contacts. If they are shares, multiply each group's shares by its mean contacts a day."
        )
        questions.ask("shares", text, {"contacts": Message("They are numbers of contacts")})


def groups_averaged(selection: AgeSelection, questions: ImportQuestions) -> int:
    """Return how many kinds of participant were added up, since those must be averaged."""
    count = 1
    for column, across in selection.summed:
        heading = normalise_label(column.heading)
        personal = heading in ("sex", "gender", "sexe", "sexo")
        guess = "participants" if _PARTICIPANT.search(heading) else None if personal else "contacts"
        text = Message("What do the labels under {heading} describe?", heading=quote(column.heading))
        if questions.ask(f"whose:{column.heading}", text, _WHOSE, guess) == "participants":
            count *= len(column.among(selection.indices[across]))
            questions.note(
                Message(
                    "The participants under {heading} were averaged with equal weights.",
                    heading=quote(column.heading),
                )
            )
    return count


def _by_labels(headings: Sequence[str]) -> str | None:
    """Return what the rows are according to the headings of the rows and columns, or None."""
    first, second = (
        bool(_PARTICIPANT.search(text)) - (bool(_CONTACT.search(text)) and "contactor" not in text)
        for text in map(normalise_label, headings)
    )
    return "participants" if first > second else "contacts" if first < second else None


def _by_reciprocity(lower_ages: Sequence[int], values: Array, setting: Setting) -> str | None:
    """Return whose ages the rows must be for pairs of groups to report equal contacts, or None if unclear."""
    people = people_by_year(setting.reference, setting.population)
    usual, transposed = (
        imbalance(
            ContactMatrix.model_construct(lower_ages=tuple(lower_ages), contacts=matrix.tolist()), people
        )
        for matrix in (values, values.T)
    )
    best, other = sorted((usual, transposed))
    if best < other * (_LESS if best < _NEARLY_RECIPROCAL else _FAR_LESS):
        return "participants" if usual < transposed else "contacts"
    return None


def _population_texts(setting: Setting) -> tuple[str, str, str]:
    """Return the sentences for a population that contradicts the headings, shows nothing, or decides."""
    if setting.population:
        return (
            Message("The headings and your population give different answers."),
            Message("Neither the headings nor your population show this."),
            Message("Contacts between age groups balance better this way round in your population."),
        )
    country = setting.names[0]
    return (
        Message("The headings and the population of {country} give different answers.", country=country),
        Message("Neither the headings nor the population of {country} show this.", country=country),
        Message(
            "Contacts between age groups balance better this way round in the population of {country}.",
            country=country,
        ),
    )


def ask_rows(
    table: AgeTable, lower_ages: Sequence[int], values: Array, setting: Setting, questions: ImportQuestions
) -> str:
    """Return whose ages the rows are, from the headings and reciprocity. Ask if they do not settle it."""
    headings = [axis.heading for axis in table.ages]
    by_labels, by_balance = _by_labels(headings), _by_reciprocity(lower_ages, values, setting)
    guess = None if by_labels and by_balance and by_labels != by_balance else by_labels or by_balance
    if not values.any():
        guess = "participants"
    options = {
        "participants": Message("The rows, as in socialmixr and Prem"),
        "contacts": Message("The columns, as in finalsize"),
    }
    if not table.ages[1].across:
        options = {
            side: Message("Those under {heading}", heading=quote(text))
            for side, text in zip(options, headings, strict=True)
        }
    conflict, no_evidence, balance = _population_texts(setting)
    text = Message("Which ages belong to the people who reported the contacts?")
    doubt = "" if guess else conflict if by_labels else no_evidence
    answer = questions.ask("rows", sentences(text, doubt), options, guess)
    if answer == guess and values.any():
        questions.note(Message("The headings say which way round the matrix is.") if by_labels else balance)
    return answer
