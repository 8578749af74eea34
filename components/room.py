"""The host's page of the room game: its set-up, and the projector. assets/room-host.js runs it."""

from collections.abc import Sequence
from typing import Any

from dash import html

from components.elements import attributes, button, field, select, with_parts
from models.language import Message, local_number, tr, tr_in
from models.room import GAMES

STORIES = {
    "town": Message(
        "Everyone is alike, and a dose protects fully. The more people vaccinate, the less each person "
        "needs to. Will the room stop the disease?"
    ),
    "generations": Message(
        "The young spread the disease most. A quarter of the players are elderly, and suffer "
        "most. Who vaccinates, and who should? Best with 12 or more players."
    ),
}
R0_CHOICES = {"town": (2, 3, 5, 10, 15), "generations": (1.5, 2, 2.5, 3)}
DOSE_CHOICES = (0.2, 0.3, 0.4, 0.5, 0.6, 0.7)


def _setting(game: str, name: str, label: str, values: Sequence[float], factor: float = 1) -> html.Div:
    """Return a list of values for the game's parameter `name`. Each is shown multiplied by `factor`."""
    default = GAMES[game].model_fields[name].default
    options = {f"{value:g}": local_number(f"{value * factor:g}") for value in values}
    id = f"room-{game}-{name}"
    return field(label, id, select(id, options, name=name, data_default=f"{default:g}"))


def _game_card(game: str) -> html.Li:
    settings = [
        _setting(game, "r0", tr("People infected by one case (R0)"), R0_CHOICES[game]),
        _setting(game, "cost_ratio", tr("Cost of a dose (illness costs 100)"), DOSE_CHOICES, 100),
    ]
    title = GAMES[game].title
    start = button(tr("Start “{game}”", game=title), "strong", data_start=game)
    return html.Li([html.H2(title), html.P(STORIES[game]), html.Div(settings, className="settings"), start])


def setup(purpose: str) -> html.Section:
    """Return the choice of games, under the introduction `purpose`."""
    return html.Section(
        [
            html.H1(tr("Let the room play")),
            html.P(purpose, className="lead"),
            html.P(id="room-follows"),
            html.Ul([_game_card(game) for game in GAMES], id="room-games"),
            html.Section([html.H2(tr("Your rooms")), html.Ul(id="room-list")], id="room-yours", hidden=True),
            html.P(
                tr(
                    "To try it alone, start a room and add simulated players. The payoffs are our "
                    "assumptions. Nobody is asked for a name, and a room is deleted a day after its last "
                    "round."
                ),
                className="rule",
            ),
        ],
        id="room-setup",
        hidden=True,
    )


def _key_button(label: Any, key: str, style: str = "plain", **props: Any) -> html.Button:
    """Return a button that shows its keyboard shortcut, `key`."""
    key_name = {"ArrowRight": "→"}.get(key, key.upper())
    hint = html.Kbd(key_name, **attributes(aria_hidden="true"))
    return button([html.Span(label), hint], style, aria_keyshortcuts=key, **props)


def _invitation() -> html.Section:
    instructions = [
        html.P(
            with_parts(
                tr("Scan to join, or go to {address} and type {code}"),
                address=html.Span(id="room-address"),
                code=html.Strong(id="room-code"),
            )
        ),
        html.P(id="room-advice", role="status"),
        html.Details([html.Summary(tr("Phones cannot connect?")), html.Div(id="room-site")], id="room-help"),
    ]
    qr = html.Img(id="room-qr", alt=tr("QR code of the address for joining"))
    return html.Section(
        [qr, html.Div(instructions)], id="room-invitation", **attributes(aria_label=tr("How to join"))
    )


def _controls() -> html.Div:
    interventions = [
        _key_button(
            tr_in("rule of a round", "Scare"), "1", id="room-scare", data_rule="scare", aria_pressed="false"
        ),
        _key_button(
            tr_in("rule of a round", "Subsidy"),
            "2",
            id="room-subsidy",
            data_rule="subsidy",
            aria_pressed="false",
        ),
        _key_button(tr("Shared points"), "3", id="room-shared", data_rule="shared", aria_pressed="false"),
    ]
    views = [
        _key_button(tr("Join code"), "q", data_show="invitation", aria_pressed="false"),
        _key_button(tr("Debrief"), "d", data_show="debrief", aria_pressed="false"),
        _key_button(tr("Full screen"), "f", id="room-full"),
        _key_button(tr("Host link"), "h", id="room-host-link"),
    ]
    parts = [
        html.Div(views),
        html.Div(interventions, role="group", **attributes(aria_label=tr("Rules of the next round"))),
        _key_button("", "ArrowRight", "strong", id="room-next"),
    ]
    return html.Div(parts, id="room-controls")


def _host_link_dialog() -> html.Dialog:
    warning = tr(
        "The host link opens this room on another computer, or at another address. Anyone who has it can "
        "run the room, so do not show it on the projector. Copy it now, in case this computer fails."
    )
    actions = [
        button(tr("Copy the link"), "strong", id="room-copy-link"),
        button(tr("Show it on this screen"), id="room-show-link"),
        button(tr("Close"), id="room-close-link"),
    ]
    parts = [
        html.H2(tr("Run this room from somewhere else"), id="room-link-title"),
        html.P(warning),
        html.Div(actions, className="actions"),
        html.P(id="room-link", role="status"),
    ]
    return html.Dialog(parts, id="room-link-dialog", **attributes(aria_labelledby="room-link-title"))


def projector() -> html.Section:
    """Return what the room sees while it plays."""
    rehearsal = [
        button(tr("Add 10 simulated players"), id="room-simulate"),
        button(tr("Remove them"), id="room-unsimulate", hidden=True),
    ]
    players = [
        html.P([html.Strong(id="room-count"), " ", html.Span(id="room-count-words")], role="status"),
        _key_button(tr("Cancel this round"), "c", id="room-cancel", hidden=True),
        html.Ul(id="room-players", tabIndex=0, **attributes(aria_label=tr("Players"))),
        html.Div(rehearsal, className="actions"),
    ]
    actions = [
        html.A(tr("Open this game's model →"), id="room-model", className="strong", target="_blank"),
        button(tr("Download the rounds (CSV)"), id="room-csv"),
        button(tr("End the game"), id="room-end"),
    ]
    debrief = [
        html.P(id="room-sentence"),
        html.P(id="room-caution"),
        html.Div(id="room-effects"),
        html.Div(id="room-notes"),
        html.Div(actions, className="actions"),
    ]
    return html.Section(
        [
            html.Div([html.H1(id="room-title"), html.P(id="room-rules")], **attributes(aria_live="polite")),
            _invitation(),
            html.Div([html.Div(id="chart", role="img"), html.P(id="room-caption")], id="room-chart"),
            html.Section(debrief, id="room-debrief", **attributes(aria_label=tr("Debrief"))),
            html.Div(players, id="room-people"),
            _controls(),
            _host_link_dialog(),
        ],
        id="room-stage",
        hidden=True,
    )
