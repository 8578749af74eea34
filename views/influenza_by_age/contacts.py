"""The contact matrix and the population that are in use."""

import numpy as np

from components.charts import Axis, Bars, Chart, Heat, Panel, Sheet
from components.charts.scales import round_up
from components.palette import COOL, GREY
from components.wording import percent, rounded
from models.countries import contact_edition
from models.influenza_by_age import InfluenzaByAgeResult
from models.influenza_by_age.ages import GROUP_LABELS
from models.influenza_by_age.mixing import YEAR
from models.influenza_by_age.own_data import MODEL_AGES
from models.influenza_by_age.regrouping import regrouping_notes

MIDDLE_AGES = np.array(MODEL_AGES) + 2.5
TICKS = {float(age): str(age) for age in range(0, 61, 20)} | {77.5: "75+"}
OWN_AGE, CONTACT_AGE = (
    Axis(title, (0, 80), ticks=TICKS) for title in ("A person's age", "Their contacts' age")
)


def _origin(result: InfluenzaByAgeResult) -> str:
    params = result.params
    notes = regrouping_notes(params.own_contacts, params.own_population)
    if not params.own_contacts:
        edition = contact_edition(params.country)
        notes.insert(0, f"Prem and others ({edition}) projected these contacts from European surveys.")
    people = "your population" if params.own_population else f"the people of {YEAR}"
    return " ".join([*notes, f"The matrix was balanced for {people}, and scaled to fit R."])


def contacts_chart(result: InfluenzaByAgeResult) -> Chart:
    """Chart who meets whom, beside each group's share of the people."""
    table, people = result.tables["contacts"], result.tables["ages"]["people"]
    contacts = np.column_stack([column for name, column in table.items() if name != "ages"])
    totals, shares, top = contacts.sum(axis=1), people / people.sum(), round_up(contacts.max(), 1e-30)
    scale = Axis("Contacts per person", (top / 300, top), log=True)
    heat = Heat(MIDDLE_AGES, MIDDLE_AGES, contacts, scale, COOL, smooth=False)
    bars = Bars(shares, MIDDLE_AGES, "People", GREY, horizontal=True, listed=False)
    panels = [
        Panel(CONTACT_AGE, OWN_AGE, [heat], weight=2),
        Panel(Axis("Share of people", (0, round_up(shares.max())), percent=True), OWN_AGE, [bars]),
    ]
    rows = [
        [label, percent(share, 1), rounded(total, 3), *(rounded(count) for count in row)]
        for label, share, total, row in zip(GROUP_LABELS, shares, totals, contacts, strict=True)
    ]
    sheet = Sheet(["Age", "People", "All", *GROUP_LABELS], rows, "A person's contacts, by the contacts' age")
    title = (
        f"Ages {GROUP_LABELS[totals.argmax()]} have the most contacts: "
        f"{rounded(totals.max() / (shares @ totals))} times the average"
    )
    return Chart(title, panels, _origin(result), sheets=[sheet])
