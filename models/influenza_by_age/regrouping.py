"""An analyst's population and contacts, moved from their own age groups to the model's 16.

Both are first split into single years of age. A group's people are shared among its years as in a reference
population. Everyone in a group has that group's contacts, which are shared among the years of the other group
in proportion to their people. So the numbers of people and of contacts do not change.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ..core import Array
from ..language import Message
from .own_data import MODEL_AGES, OLDEST_AGE, AgePopulation, ContactMatrix

_YEARS = np.arange(OLDEST_AGE + 1)
# Where nothing finer is known, a group's years are equal, except that they shrink from age 75 to 100.
_TAPER = np.clip((100 - _YEARS) / 25, 1e-4, 1)
# Past this, two groups' counts of their contacts with each other differ about sixfold on average.
MOST_IMBALANCE = 0.7
# An empty year keeps this share of the people, so that its contacts can still be shared out.
_TRACE = 1e-15
_FITS_WITH_ROWS = {
    "contacts": Message("it fits if its rows are the contacts"),
    "participants": Message("it fits if its rows are the participants"),
}


def _membership(lower_ages: Sequence[int]) -> Array:
    """Return 1 where a year of age is in a group and 0 elsewhere, as [group, year]."""
    group = np.searchsorted(lower_ages, _YEARS, side="right") - 1
    return np.eye(len(lower_ages))[:, group]


def _share_out(lower_ages: Sequence[int], people: Array, shape: Array) -> Array:
    """Return people by year of age, sharing each group's among its years in proportion to `shape`."""
    member = _membership(lower_ages)
    return np.asarray(shape * ((people / (member @ shape)) @ member))


def people_by_year(reference: Array, population: AgePopulation | None = None) -> Array:
    """Return people by single year of age: the `population` if there is one, and else the `reference`.

    Args:
        reference: People in the model's 16 groups, all above 0. They split the population's broad groups.
        population: The analyst's own.
    """
    years = _share_out(MODEL_AGES, reference, _TAPER)
    if population is None:
        return years
    user_years = _share_out(population.lower_ages, np.array(population.people), years)
    return np.asarray(np.maximum(user_years, _TRACE * user_years.sum()))


def people_in_groups(lower_ages: Sequence[int], by_year: Array) -> Array:
    """Return the people in each group, given the youngest age in each and the people by year of age."""
    return np.asarray(_membership(lower_ages) @ by_year)


def regroup_population(population: AgePopulation, reference: Array) -> Array:
    """Return the population in the model's 16 groups, splitting broad groups as the `reference` is split."""
    years = _share_out(population.lower_ages, np.array(population.people), people_by_year(reference))
    return people_in_groups(MODEL_AGES, years)


def _years_within_both(people: Array, population: AgePopulation | None) -> Array:
    """Return people by year of age who add up to both the model's groups and the population's own.

    Between them, the two give the number of people below each age at which either begins a group.
    """
    if population is None:
        return people_by_year(people)
    user_groups = np.array(population.people) * people.sum() / sum(population.people)
    below = dict(zip(population.lower_ages, np.cumsum(user_groups) - user_groups, strict=True))
    below |= dict(zip(MODEL_AGES, np.cumsum(people) - people, strict=True))
    ages = sorted(below)
    pieces = np.diff([*(below[age] for age in ages), people.sum()])
    years = _share_out(ages, np.maximum(pieces, _TRACE * people.sum()), _TAPER)
    return _share_out(MODEL_AGES, people, years)


def regroup_contacts(matrix: ContactMatrix, people: Array, population: AgePopulation | None) -> Array:
    """Return a person's mean contacts in the model's 16 groups, as [own group, contact's group].

    The total of contacts is kept. The result is not made reciprocal.

    Args:
        matrix: The analyst's contacts.
        people: People in the model's 16 groups, all above 0.
        population: The analyst's own, if `people` came from it. It weighs groups finer than the model's.
    """
    years = _years_within_both(people, population)
    overlap = (_membership(matrix.lower_ages) * years) @ _membership(MODEL_AGES).T
    sizes = overlap.sum(axis=1)
    return np.asarray((overlap / people).T @ matrix.per_person(sizes) @ (overlap / sizes[:, None]))


def imbalance(matrix: ContactMatrix, by_year: Array) -> float:
    """Return how far contacts between groups are from reciprocal, among the people by year of age.

    It is 0 if every two groups count the same contacts with each other, and 1 if only one of them counts any.
    """
    people = people_in_groups(matrix.lower_ages, by_year)
    return imbalance_among(matrix.per_person(people), people)


def imbalance_among(contacts: Array, people: Array) -> float:
    """Return the `imbalance` of a person's contacts, as [own group, contact's group], among `people`."""
    totals = people[:, None] * contacts
    np.fill_diagonal(totals, 0)
    return float(np.abs(totals - totals.T).sum() / (2 * totals.sum())) if totals.any() else 0.0


def mismatch(matrix: ContactMatrix | None, population: AgePopulation | None) -> str | None:
    """Return why the matrix does not fit the population and what to do, or None if it fits."""
    if matrix is None or population is None:
        return None
    years = people_by_year(people_in_groups(MODEL_AGES, _TAPER), population)
    people = people_in_groups(matrix.lower_ages, years)
    received = people @ matrix.per_person(people)
    for group in np.flatnonzero((people < 1e-12 * people.sum()) & (received > 0.01 * received.sum()))[:1]:
        return Message(
            "the matrix does not fit the population: {share:.0%} of its contacts are with people aged "
            "{span}, and the population has none; check the ages",
            share=float(received[group] / received.sum()),
            span=matrix.labels[group],
        )
    # A broader population says too little about the matrix's groups to judge it by.
    comparable = len(population.lower_ages) >= min(len(matrix.lower_ages), len(MODEL_AGES))
    if not comparable or (difference := imbalance(matrix, years)) <= MOST_IMBALANCE:
        return None
    other = "contacts" if matrix.rows == "participants" else "participants"
    ratio = min((1 + difference) / max(1 - difference, 1e-9), 1000)
    fits_if_turned = imbalance(matrix.model_copy(update={"rows": other}), years) < difference / 2
    return Message(
        "the matrix does not fit the population: two age groups should count the same contacts with each "
        "other, but one counts about {ratio:,.0f} times as many; {advice}",
        ratio=ratio,
        advice=_FITS_WITH_ROWS[other]
        if fits_if_turned
        else Message("check that both are for the same place"),
    )


def _describe_regrouping(lower_ages: Sequence[int], opening: Message, joined: str, split: str) -> list[str]:
    """Return the sentences on what was done to the groups, or none if they are the model's own.

    Args:
        opening: The first sentence, with a blank for the `count` of groups.
        joined: The sentence to add if some groups are narrower than the model's.
        split: The sentence to add if some are broader.
    """
    if tuple(lower_ages) == MODEL_AGES:
        return []
    spans = pairwise([*lower_ages, OLDEST_AGE + 1])
    within = [{low, high} for low, high in spans if not any(low < age < high for age in MODEL_AGES)]
    narrower = any(not edges <= {*MODEL_AGES, OLDEST_AGE + 1} for edges in within)
    broader = not set(MODEL_AGES) <= set(lower_ages)
    return [opening.filled(count=len(lower_ages)), *[joined] * narrower, *[split] * broader]


def regrouping_notes(matrix: ContactMatrix | None, population: AgePopulation | None) -> list[str]:
    """Return sentences on how the analyst's data were oriented and regrouped."""
    notes: list[str] = []
    if population:
        notes += _describe_regrouping(
            population.lower_ages,
            Message("The population's {count} age groups became the model's 16."),
            Message("Narrower groups were added up."),
            Message("Broader groups were split in the same proportions as the chosen country's people."),
        ) or [Message("The population has the same age groups as the model.")]
    if matrix:
        if matrix.rows == "participants":
            notes.append(Message("The matrix's rows were taken as the people who have the contacts."))
        else:
            notes.append(Message("The matrix's columns were taken as the people who have the contacts."))
        if matrix.entries == "per-pair":
            notes.append(
                Message("Its rates per pair of people were multiplied by the people in the contacts' group.")
            )
        if matrix.entries == "total":
            notes.append(Message("Its totals were divided by the people in the group that has the contacts."))
        notes += _describe_regrouping(
            matrix.lower_ages,
            Message("The matrix's {count} age groups became the model's 16."),
            Message("Narrower groups were averaged over their people."),
            Message("All ages within a broader group were given the same contacts."),
        ) or [Message("The matrix has the same age groups as the model.")]
    return notes
