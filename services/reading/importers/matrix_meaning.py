"""What a contact matrix's numbers count, and whether its rows are the participants or their contacts."""

import re
from collections.abc import Sequence

import numpy as np

from models.core import Array
from models.influenza_by_age.own_data import ContactMatrix
from models.influenza_by_age.regrouping import imbalance, people_by_year
from services.reading.cells.words import normalise_label
from services.reading.importers.age_files import Setting
from services.reading.questions import ImportQuestions, quote
from services.reading.roles.age_selection import AgeSelection
from services.reading.tables.age_layout import AgeTable

# The column names of socialmixr, its surveys, and Prem and others. Any other costs a question at most.
_PARTICIPANT = re.compile(r"\bpart\b|participant|respondent|contactor|\bego\b")
_CONTACT = re.compile(r"\b(?:contact|cnt)\b.*\bage|\bage.*\b(?:contact|cnt)\b|con?tactee")
_ENTRIES = {
    "per-person": "A person's mean contacts",
    "per-pair": "Rates per pair of people",
    "total": "A whole group's contacts",
}
_WHOSE = {"participants": "The participants: average them", "contacts": "The contacts: add them up"}
# One way round is clear if its imbalance is a small share of the other's, or a fair share and nearly
# reciprocal too. Less would not do: a matrix from a young country fits an old one better when it is turned.
_FAR_LESS, _LESS, _NEARLY_RECIPROCAL = 0.4, 0.6, 0.15
# Some of a person's mean contacts are over the first, and their sum is under the second.
_TINY, _HUGE = 1e-3, 300
_ROUNDING = 0.021


def ask_entries(values: Array, interview: ImportQuestions) -> str:
    """Return what the entries count. A person's mean contacts are neither symmetric, tiny nor huge."""
    symmetric = np.allclose(values, values.T, rtol=1e-4, atol=0) and np.triu(values, 1).any()
    tiny, huge = 0 < values.max() < _TINY, values.sum(axis=1).mean() > _HUGE
    if not (symmetric or tiny or huge or "entries" in interview.own_answers()):
        return "per-person"
    guess = "per-pair" if tiny else "total" if symmetric and huge else None
    doubt = (
        "The matrix is symmetric, which mean contacts seldom are." if symmetric else "The entries are large."
    )
    return interview.ask(
        "entries", "The entries are" if guess else f"{doubt} What are they?", _ENTRIES, guess
    )


def check_not_shares(values: Array, interview: ImportQuestions) -> None:
    """Ask about a matrix whose every row, or every column, adds up to one or to a hundred."""
    if any(np.allclose(values.sum(axis), whole, rtol=_ROUNDING) for axis in (0, 1) for whole in (1, 100)):
        text = (
            "Each age group's contacts add up to 1 or 100, as shares do. The model needs numbers of "
            "contacts: multiply each group's shares by its mean contacts a day, unless that is done."
        )
        interview.ask("shares", text, {"contacts": "They are numbers of contacts"})


def groups_averaged(selection: AgeSelection, interview: ImportQuestions) -> int:
    """Return how many kinds of participant were added up, since those must be averaged."""
    count = 1
    for column, across in selection.summed:
        heading = normalise_label(column.heading)
        personal = heading in ("sex", "gender", "sexe", "sexo")
        guess = "participants" if _PARTICIPANT.search(heading) else None if personal else "contacts"
        text = f"What do the labels under {quote(column.heading)} describe?"
        if interview.ask(f"whose:{column.heading}", text, _WHOSE, guess) == "participants":
            count *= len(column.among(selection.places[across]))
            interview.note(f"The participants under {quote(column.heading)} were averaged, in equal shares.")
    return count


def _by_labels(headings: Sequence[str]) -> str | None:
    """Return what the rows are according to the headings of the rows and columns, or None."""
    first, second = (
        bool(_PARTICIPANT.search(text)) - (bool(_CONTACT.search(text)) and "contactor" not in text)
        for text in map(normalise_label, headings)
    )
    return "participants" if first > second else "contacts" if first < second else None


def _by_reciprocity(lower_ages: Sequence[int], values: Array, setting: Setting) -> str | None:
    """Return what the rows must be for two groups to count the same contacts with each other, or None."""
    people = people_by_year(setting.reference, setting.population)
    usual, turned = (
        imbalance(ContactMatrix.model_construct(lower_ages=tuple(lower_ages), contacts=one.tolist()), people)
        for one in (values, values.T)
    )
    best, other = sorted((usual, turned))
    if best < other * (_LESS if best < _NEARLY_RECIPROCAL else _FAR_LESS):
        return "participants" if usual < turned else "contacts"
    return None


def ask_rows(
    table: AgeTable, lower_ages: Sequence[int], values: Array, setting: Setting, interview: ImportQuestions
) -> str:
    """Return whose ages the rows are, by headings or reciprocity; ask if neither tells, or they differ."""
    headings = [axis.heading for axis in table.ages]
    labelled, fitting = _by_labels(headings), _by_reciprocity(lower_ages, values, setting)
    guess = None if labelled and fitting and labelled != fitting else labelled or fitting
    if not values.any():
        guess = "participants"
    people = "your population" if setting.population else f"the chosen country's people ({setting.names[0]})"
    if table.ages[1].across:
        options = {
            "participants": "The rows, as in socialmixr and Prem",
            "contacts": "The columns, as in finalsize",
        }
    else:
        options = {
            side: f"Those under {quote(text)}"
            for side, text in zip(("participants", "contacts"), headings, strict=True)
        }
    text = "Which ages are those of the people who have the contacts?"
    if not guess:
        text += (
            f" The headings and {people} disagree."
            if labelled
            else f" Neither the headings nor {people} settle it."
        )
    answer = interview.ask("rows", text, options, guess)
    if answer == guess and values.any():
        interview.note(
            "The headings say which way round the matrix is."
            if labelled
            else f"This way round, contacts between age groups balance better among {people}."
        )
    return answer
