"""What is shown under the charts: a note on sources, the link to refit the model, and buttons."""

import json
from collections.abc import Mapping
from datetime import date
from typing import Any

from dash import html

from components.elements import button
from models.language import tr
from models.scare import ScareParameters, ScareResult
from models.scare.series import LATEST_YEAR, ScareSeries
from views.scare.link import refit_query
from views.scare.words import fits_figures, provenance

RESPONSE_YEARS = (0, 1, 2, 4, 6)
# If the last figure is older than this many years, there is no button for responding now.
MAX_DATA_AGE_YEARS = 10


def sources_note(data: str | ScareSeries) -> html.P:
    """Return the paragraph that cites the series and gives its caveats."""
    return html.P(provenance(data), className="scare-note sources")


def chip(label: str, values: Mapping[str, Any], pressed: bool = False) -> html.Button:
    """Return a button that sets the parameters `values`, and is shown as selected if `pressed`."""
    return button(label, data_set=json.dumps(values), aria_pressed=str(pressed).lower())


def chip_row(label: str, buttons: list[Any]) -> html.Div:
    """Return a labelled row of buttons."""
    return html.Div([html.Span(label), *buttons], className="scare-chips")


def refit_link(result: ScareResult) -> html.Div | None:
    """Return the link that fits this model to the figures, or None if the run is close to them already."""
    if fits_figures(result):
        return None
    href = f"scare-fit?{refit_query(result.params)}"
    return html.Div(
        html.A(tr("Refit to these figures →"), href=href, className="plain"), className="scare-row"
    )


def _recent_years(params: ScareParameters) -> dict[int, str]:
    """Return button labels by year, for responding now to a fall that has not yet recovered.

    Today's date only labels a button. The year that it sets goes into the scenario, so a link gives the same
    result on any day.
    """
    fall, last, today = params.reported_fall(), params.last_figure_year, date.today().year
    if not fall or fall.recovery or last < params.scare_start:
        return {}
    recent = last < today <= min(last + MAX_DATA_AGE_YEARS, LATEST_YEAR)
    return {last: tr("Last figure, {year}", year=last)} | (
        {today: tr("Now, {year}", year=today)} if recent else {}
    )


def response_buttons(result: ScareResult) -> html.Div:
    """Return the buttons that choose when a response begins and what it does."""
    params = result.params
    when = [
        chip(
            tr("Year {number}", number=n) if n else tr("At once"),
            {"response_after": n, "response_year": None},
            params.response_year is None and n == params.response_after,
        )
        for n in RESPONSE_YEARS
    ]
    # Lasting fear cannot be shortened, so a response that did only that lowers it instead.
    lowers = {"response_lowers": params.response_lowers or 0.5}
    when += [
        chip(label, {"response_year": year} | lowers, year == params.response_year)
        for year, label in _recent_years(params).items()
    ]
    kinds = {
        tr("Halve the fear"): (0.5, 0.0),
        tr("Halve the time"): (0.0, 0.5),
        tr("End the fear"): (1.0, 0.0),
    }
    present = params.response_lowers, 0.0 if params.lasting_fear else params.response_shortens
    how = [
        chip(label, {"response_lowers": kind[0], "response_shortens": kind[1]}, kind == present)
        for label, kind in kinds.items()
        if not (params.lasting_fear and kind[1])
    ]
    return html.Div(
        [chip_row(tr("When"), when), chip_row(tr("How"), how), refit_link(result)], className="scare-row"
    )
