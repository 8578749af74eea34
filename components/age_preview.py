"""A population or contact matrix from a file, as it will be used in the model's age groups."""

from bisect import bisect
from itertools import pairwise

import numpy as np

from components.charts import Area, Axis, Chart, Heat, Line, Panel, Sheet
from components.palette import GREY, OBSERVED
from components.wording import fixed, number_range
from models.core import Array
from models.influenza_by_age.own_data import MODEL_AGES, OLDEST_AGE, AgePopulation, ContactMatrix, age_labels
from models.influenza_by_age.regrouping import regroup_contacts, regroup_population, regrouping_notes
from models.language import local_number, tr

_LABELS = age_labels(MODEL_AGES)
# The age at which a group with no upper limit is drawn as ending.
_LAST_AGE = 100


def _steps(lower_ages: tuple[int, ...], people: Array) -> tuple[Array, Array]:
    """Return the outline of a histogram of people for each year of age."""
    edges = np.array([*lower_ages, max(_LAST_AGE, lower_ages[-1] + 5)], dtype=float)
    return np.repeat(edges, 2), np.concatenate([[0], np.repeat(people / np.diff(edges), 2), [0]])


def _model_groups(low: int, high: int) -> str:
    """Return the first and last of the model's groups that hold the ages from `low` up to `high`."""
    first, last = (_LABELS[bisect(MODEL_AGES, age) - 1] for age in (low, high - 1))
    return first if first == last else number_range(first, last)


def preview_population(data: AgePopulation, reference: Array) -> Chart:
    """Return a histogram of the population, as read and as regrouped.

    Args:
        reference: The chosen country's people in the model's age groups, which is used to split broad groups.
    """
    people = regroup_population(data, reference)
    elderly = people[MODEL_AGES.index(65) :].sum() / people.sum()
    title = tr(
        "{name}: {people:,.0f} people, {share:.0%} of them 65 or over.",
        name=data.name,
        people=people.sum(),
        share=elderly,
    )
    marks: list[Area | Line] = [
        Area(*_steps(data.lower_ages, np.array(data.people)), tr("As read"), GREY, opacity=0.45),
        Line(*_steps(MODEL_AGES, people), tr("The model's groups"), OBSERVED),
    ]
    spans = pairwise([*data.lower_ages, OLDEST_AGE + 1])
    rows = [
        [label, fixed(count), _model_groups(*span)]
        for label, count, span in zip(data.labels, data.people, spans, strict=True)
    ]
    sheet = Sheet([tr("Ages"), tr("People"), tr("Counted in")], rows, tr("The people that were read"))
    panel = Panel(Axis(tr("Age")), Axis(tr("People per year of age")), marks)
    return Chart(title, [panel], regrouping_notes(None, data)[0], sheets=[sheet])


def preview_matrix(data: ContactMatrix, reference: Array, population: AgePopulation | None) -> Chart:
    """Return a heat map of the contacts, after they are oriented and regrouped.

    Args:
        reference: The chosen country's people in the model's age groups.
        population: The user's own population, if any. It is used instead of the country's.
    """
    people = regroup_population(population, reference) if population else reference
    contacts = regroup_contacts(data, people, population)
    mean = people @ contacts.sum(axis=1) / people.sum()
    oriented, *regrouped = regrouping_notes(data, None)
    found = tr("{name}: {contacts:,.3g} contacts a person.", name=data.name, contacts=mean)
    middles, ticks = np.array(MODEL_AGES) + 2.5, {0.0: "0", 20: "20", 40: "40", 60: "60", 75: "75+"}
    heat = Heat(middles, middles, contacts, Axis(tr("Contacts a person"), format=".2~g"), smooth=False)
    ages = Axis(tr("Contact's age"), (0, 80), ticks=ticks)
    panel = Panel(ages, Axis(tr("Person's age"), (0, 80), ticks=ticks), [heat])
    rows = [
        [label, *(local_number(f"{value:.3g}") for value in row)]
        for label, row in zip(_LABELS, contacts, strict=True)
    ]
    sheet = Sheet(
        [tr("Person's age"), *_LABELS], rows, tr("A person's contacts with each of the model's age groups")
    )
    return Chart(f"{found} {oriented}", [panel], " ".join(map(str, regrouped)), sheets=[sheet])
