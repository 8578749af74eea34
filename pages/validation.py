"""The page that sets the models against their papers, and their presets against the real world."""

from typing import Any

from dash import dcc, html

from components.elements import attributes, job_bar, job_stores
from components.language import english_note
from components.shell import link, register_page
from components.world import AGREES_WITHIN, DIFFERS_WITHIN
from models.language import Message, tr
from models.registry import NAMES, get_model
from services.cache.solver import LIGHT_WORK, Pending
from services.reports import validation
from views import get_claims, get_view, get_world_checks

PURPOSE = Message(
    "A model can match its paper and still be wrong about a country, so we check each model against both. "
    "The models compute every value below, and we list their failures too."
)
METHOD = Message(
    "Each claim is graded by the rule beside it. “Same pattern” means that the direction or shape agrees "
    "but a number does not. We do not grade checks of input data, or questions that a paper leaves open."
)
WORLD_METHOD = Message(
    "Each preset that names a real place or disease is compared with a published figure. "
    "Unless its row says otherwise, it “agrees” within {agrees_within:.0%}, “differs” within "
    "a factor of {differs_within:g}, and is “far off” beyond that. “Input” means that the "
    "model's value was taken from that figure or fitted to it. Such a row proves nothing, so "
    "it is not counted.",
    agrees_within=AGREES_WITHIN - 1,
    differs_within=DIFFERS_WITHIN,
)


def _section(name: str, *children: Any) -> html.Section:
    heading = html.H3(link(get_view(name).name, f"/{name}"))
    return html.Section([heading, *children], **attributes(data_model=name))


def _cached() -> dict[str, Any]:
    """Return the rows that need no long work, and whether a job must find the rest."""
    ready: dict[str, Any] = {"rows": [], "world": [], "pending": False}
    for name in NAMES:
        try:
            ready["rows"] += map(vars, validation.findings(name, LIGHT_WORK))
            ready["world"] += map(vars, validation.world_findings(name, LIGHT_WORK))
        except Pending:
            ready["pending"] = True
    ready["presets"] = {
        name: {key: preset.label for key, preset in get_model(name).presets.items()} for name in NAMES
    }
    return ready


def layout(**query: Any) -> html.Div:
    """Return both parts with empty tables, which the browser fills."""
    papers = [
        _section(
            name,
            html.P(get_view(name).citation, className="citation"),
            html.Div(**attributes(data_claims=name)),
        )
        for name in NAMES
        if get_claims(name)
    ]
    world = [
        _section(name, html.Div(**attributes(data_world=name))) for name in NAMES if get_world_checks(name)
    ]
    tallies = [
        html.Div([html.A(tr("Against the papers"), href="#papers"), html.P(id="tally", role="status")]),
        html.Div([html.A(tr("Against the world"), href="#world"), html.P(id="world-tally", role="status")]),
    ]
    return html.Div(
        [
            html.H1(tr("How far can these models be trusted?")),
            html.P(PURPOSE, className="lead"),
            *english_note(tr("The rows of these tables are in English.")),
            html.Div(tallies, id="tallies"),
            job_bar(),
            html.H2(tr("Against the papers"), id="papers"),
            html.P(METHOD, className="rule"),
            *papers,
            html.H2(tr("Against the world"), id="world"),
            html.P(WORLD_METHOD, className="rule"),
            *world,
            dcc.Store(id="claims", data=_cached()),
            *job_stores("claims"),
        ],
        id="validation",
    )


register_page(__name__, layout, Message("Validation"), PURPOSE, path="/validation")
