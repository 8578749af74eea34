"""Links that open a place in the scare fit and the childhood game. assets/place-trail.js links back."""

import json
from typing import Any
from urllib.parse import urlencode

import numpy as np
from dash import html

from components.elements import attributes
from components.wording import percent, rounded
from models.childhood import MODEL as CHILDHOOD
from models.childhood.game import Game
from models.immunity import ImmunityResult
from models.immunity.stored_words import FIRST_DOSE_TITLE
from models.language import ENGLISH, Message, speaking, tr
from models.scare.series import FEWEST_POINTS
from views.immunity.words import place
from views.scare.link import figures_json

GAME_PRESET = "measles-like"
ACCESS = Message("Low coverage can come from poor access as well as from choice.")


def explaining_risk(coverage: float) -> float | None:
    """Return the perceived vaccine risk at which parents in the measles-like game choose this coverage.

    At that risk, a parent gains as much from a dose as it seems to cost. The result is None if coverage is
    near or above the elimination threshold, since the game does not allow a risk that low.
    """
    params = CHILDHOOD.params(GAME_PRESET)
    # The price rises in a straight line with the multiplier.
    once, twice = (params.replace(risk_multiplier=times).perceived_price() for times in (1.0, 2.0))
    multiplier = float(1 + (Game.of(params).dose_value(coverage) - once) / (twice - once))
    return multiplier if multiplier >= params.specs()["risk_multiplier"].low else None


def childhood_query(result: ImmunityResult) -> str | None:
    """Return the query that opens the childhood game at the latest coverage, or None if it is too high."""
    risk = explaining_risk(result.summary.first_dose_coverage)
    if risk is None:
        return None
    query = {"v": 1, "preset": GAME_PRESET, "risk_multiplier": f"{risk:.5g}", "view": "why"}
    return urlencode(query | {"name": tr("{place}, as an illustration", place=place(result))})


def scare_fit_query(result: ImmunityResult) -> str | None:
    """Return the query that fits a scare to the first dose's figures, or None if they are too few."""
    years, coverage, cases = result.params.first_series.yearly()
    if np.isfinite(coverage).sum() < FEWEST_POINTS:
        return None
    # The fit takes its disease from this title, so it must be the same in every language.
    with speaking(ENGLISH):
        title = str(FIRST_DOSE_TITLE.filled(place=place(result)))
    figures = figures_json(title, years, coverage, None if np.isnan(cases).all() else cases)
    return urlencode({"v": 1, "view": "outlook", "data": figures, "name": place(result)}, safe=",:[]")


def _link(label: str, href: str, note: str) -> html.A:
    """Return a link. Its `note` is shown at the top of the page that it opens."""
    trail = json.dumps({"label": label, "note": note})
    return html.A(f"{label} →", href=href, **attributes(data_trail=trail))


def links(result: ImmunityResult) -> html.Div:
    """Return the links to both games, or the reason why one of them cannot use this place's figures."""
    coverage = result.summary.first_dose_coverage
    notes = [tr("The linked pages model parents' choices only, not access to vaccines.")]
    anchors: list[Any] = []
    if query := scare_fit_query(result):
        note = " ".join(
            [tr("These are its first-dose figures."), str(ACCESS), tr("A fit cannot separate the two.")]
        )
        anchors.append(_link(tr("Was there a vaccine scare?"), f"scare-fit?{query}", note))
    else:
        notes.append(tr("A test for a vaccine scare needs {years} years of figures.", years=FEWEST_POINTS))
    if query := childhood_query(result):
        note = tr(
            "Parents in this game choose its {coverage} coverage if a dose seems {ratio} times as costly as "
            "it is. This is only an illustration, since access matters as well as choice.",
            coverage=percent(coverage),
            ratio=rounded(explaining_risk(coverage)),
        )
        label = tr("Why might parents stop at {coverage}?", coverage=percent(coverage))
        anchors.append(_link(label, f"childhood?{query}", note))
    else:
        notes.append(
            tr(
                "Fear of the vaccine cannot explain coverage as high as {coverage}.",
                coverage=percent(coverage),
            )
        )
    parts = [html.P(" ".join(notes)), *anchors]
    return html.Div(parts, className="immunity-foot", **attributes(data_place=place(result)))
