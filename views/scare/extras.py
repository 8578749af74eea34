"""What stands under the charts: the figures' sources, the way to a refit, and buttons that set parameters."""

import json
from collections.abc import Mapping
from datetime import date
from typing import Any

from dash import html

from components.elements import button
from models.scare import ScareParameters, ScareResult
from models.scare.series import LATEST_YEAR, ScareSeries
from views.scare.link import refit_query
from views.scare.words import fits_figures, provenance

RESPONSE_YEARS = (0, 1, 2, 4, 6)
# Figures older than this many years are history, and get no button for responding now.
LONGEST_SILENCE = 10


def sources_note(data: str | ScareSeries) -> html.P:
    """Return the paragraph that cites the series and gives its caveats."""
    return html.P(provenance(data), className="scare-note sources")


def chip(label: str, values: Mapping[str, Any], chosen: bool = False) -> html.Button:
    """Return a button that sets the parameters `values`, and looks pressed if `chosen`."""
    return button(label, data_set=json.dumps(values), aria_pressed=str(chosen).lower())


def chip_row(label: str, buttons: list[Any]) -> html.Div:
    """Return a labelled row of buttons."""
    return html.Div([html.Span(label), *buttons], className="scare-chips")


def _refit_link(result: ScareResult) -> list[html.A]:
    """Return the link that fits this model to the figures, if the run is far from them."""
    if fits_figures(result):
        return []
    href = f"scare-fit?{refit_query(result.params)}"
    return [html.A("Refit to these figures →", href=href, className="plain")]


def sources_and_refit(result: ScareResult) -> html.P | html.Div:
    """Return the figures' sources, and the link that refits the model where it needs that."""
    note, link = sources_note(result.params.data), _refit_link(result)
    return html.Div([note, *link], className="scare-foot") if link else note


def _present_years(params: ScareParameters) -> dict[int, str]:
    """Return labels, by year, for responding now to a fall that the figures have not yet made good.

    The clock only labels a button. The year that it sets goes into the scenario, which alone gives results.
    """
    fall, last, today = params.reported_fall(), params.last_figure_year, date.today().year
    if not fall or fall.recovery or last < params.scare_start:
        return {}
    recent = last < today <= min(last + LONGEST_SILENCE, LATEST_YEAR)
    return {last: f"Last figure, {last}"} | ({today: f"Now, {today}"} if recent else {})


def response_buttons(result: ScareResult) -> html.Div:
    """Return the buttons that choose when a response begins and what it does."""
    params = result.params
    when = [
        chip(
            f"Year {n}" if n else "At once",
            {"response_after": n, "response_year": None},
            params.response_year is None and n == params.response_after,
        )
        for n in RESPONSE_YEARS
    ]
    # Lasting fear cannot be shortened, so a response that did only that lowers it instead.
    lowers = {"response_lowers": params.response_lowers or 0.5}
    when += [
        chip(label, {"response_year": year} | lowers, year == params.response_year)
        for year, label in _present_years(params).items()
    ]
    kinds = {"Half the fear": (0.5, 0.0), "Half the time": (0.0, 0.5), "End it": (1.0, 0.0)}
    present = params.response_lowers, 0.0 if params.lasting_fear else params.response_shortens
    how = [
        chip(label, {"response_lowers": kind[0], "response_shortens": kind[1]}, kind == present)
        for label, kind in kinds.items()
        if not (params.lasting_fear and kind[1])
    ]
    rows = [chip_row("When", when), chip_row("How", how), *_refit_link(result)]
    return html.Div(rows, className="scare-row")
