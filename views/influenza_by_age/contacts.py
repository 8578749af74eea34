"""The contact matrix and the population that are in use."""

import numpy as np

from components.charts import Axis, Bars, Chart, Heat, Panel, Sheet
from components.charts.scales import round_up
from components.palette import COOL, GREY
from components.wording import capitalised, percent, rounded
from models.countries import contact_edition
from models.influenza_by_age import InfluenzaByAgeResult
from models.influenza_by_age.ages import GROUP_LABELS, age_phrase
from models.influenza_by_age.mixing import YEAR
from models.influenza_by_age.own_data import MODEL_AGES
from models.influenza_by_age.regrouping import regrouping_notes
from models.language import Message, tr, tr_in

MIDDLE_AGES = np.array(MODEL_AGES) + 2.5
TICKS = {float(age): str(age) for age in range(0, 61, 20)} | {77.5: "75+"}
OWN_AGE, CONTACT_AGE = (
    Axis(title, (0, 80), ticks=TICKS) for title in (Message("A person's age"), Message("Their contacts' age"))
)


def _origin(result: InfluenzaByAgeResult) -> str:
    params = result.params
    notes = regrouping_notes(params.own_contacts, params.own_population)
    if not params.own_contacts:
        edition = contact_edition(params.country)
        notes.insert(
            0, tr("Prem and others ({year}) projected these contacts from European surveys.", year=edition)
        )
    if params.own_population:
        notes.append(tr("The matrix was balanced for your population, and scaled to fit R."))
    else:
        notes.append(tr("The matrix was balanced for the people of {year}, and scaled to fit R.", year=YEAR))
    return " ".join(map(str, notes))


def contacts_chart(result: InfluenzaByAgeResult) -> Chart:
    """Chart who meets whom, beside each group's share of the people."""
    table, people = result.tables["contacts"], result.tables["ages"]["people"]
    contacts = np.column_stack([column for name, column in table.items() if name != "ages"])
    totals, shares, top = contacts.sum(axis=1), people / people.sum(), round_up(contacts.max(), 1e-30)
    scale = Axis(tr("Contacts per person"), (top / 300, top), log=True)
    heat = Heat(MIDDLE_AGES, MIDDLE_AGES, contacts, scale, COOL, smooth=False)
    bars = Bars(shares, MIDDLE_AGES, tr("People"), GREY, horizontal=True, listed=False)
    panels = [
        Panel(CONTACT_AGE, OWN_AGE, [heat], weight=2),
        Panel(Axis(tr("Share of people"), (0, round_up(shares.max())), percent=True), OWN_AGE, [bars]),
    ]
    rows = [
        [label, percent(share, 1), rounded(total, 3), *(rounded(count) for count in row)]
        for label, share, total, row in zip(GROUP_LABELS, shares, totals, contacts, strict=True)
    ]
    sheet = Sheet(
        [tr("Age"), tr("People"), tr_in("contacts", "All"), *GROUP_LABELS],
        rows,
        tr("A person's contacts, by the contacts' age"),
    )
    title = tr(
        "{ages} have the most contacts: {ratio} times the average",
        ages=age_phrase(GROUP_LABELS[totals.argmax()]),
        ratio=rounded(totals.max() / (shares @ totals)),
    )
    return Chart(capitalised(title), panels, _origin(result), sheets=[sheet])
