"""The buttons under the charts by age."""

import json
from typing import Any

from dash import html

from components.elements import button, with_parts
from components.wording import capitalised
from models.influenza_by_age import InfluenzaByAgeResult
from models.language import tr
from views.influenza.programme_link import programme_link
from views.influenza_by_age.labels import GOALS
from views.influenza_by_age.words import EXAMPLE_SUPPLY, is_limited


def objectives(result: InfluenzaByAgeResult) -> html.Div:
    """Return a button for each objective. One that ignores prices also limits the doses, if nothing does."""

    def choice(objective: str) -> html.Button:
        values: dict[str, Any] = {"objective": objective}
        if objective != "cost" and not is_limited(result):
            values["doses_per_person"] = EXAMPLE_SUPPLY
        pressed = json.dumps(objective == result.params.objective)
        return button(capitalised(GOALS[objective].noun), data_set=json.dumps(values), aria_pressed=pressed)

    cost, *others = map(choice, GOALS)
    sentence = tr("Minimise {cost} or, if doses are limited, {other_aims}")
    parts: list[Any] = []
    for part in with_parts(sentence, cost=[cost], other_aims=others):
        parts += [html.Span(part.strip())] if isinstance(part, str) else part
    return html.Div(parts, className="chart-choices")


def programme(result: InfluenzaByAgeResult) -> html.Div:
    """Return the link to the flu programme, for the same country."""
    return programme_link(result.params.country)


def uploads(result: InfluenzaByAgeResult) -> html.Div:
    """Return the buttons that open the dialogs for the visitor's own data."""
    parts = [
        button(tr("Contact matrix"), data_upload="contacts"),
        button(tr("Population by age"), data_upload="population"),
    ]
    return html.Div([html.Span(tr("Use your own")), *parts], className="chart-choices")
