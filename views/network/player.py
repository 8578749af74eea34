"""The container and the data for the day-by-day player, which assets/network-player.js fills in."""

import json
from base64 import b64encode
from typing import Any

import numpy as np
from dash import html
from numpy.typing import NDArray

from components.elements import attributes, button
from models.language import Message, message_in, tr
from models.network import NetworkResult
from models.network.parameters import POLICIES
from models.network.replay import SMALL_NETWORK

# Positions are sent as whole numbers. The distance between two neighbours is this many units.
_PARTS = 50
_SHORT_NAMES = {
    "voluntary": Message("Free choice"),
    "none": message_in("policy", "None"),
    "rings": message_in("policy", "Mandate"),
    "mass": message_in("policy", "Mass"),
}


def player(result: NetworkResult) -> html.Div:
    """Return the container that the script draws the outbreak in, with buttons for the policy and run."""
    params = result.params
    choices = [
        button(
            _SHORT_NAMES[name],
            title=label,
            data_set=json.dumps({"shown_policy": name}),
            aria_pressed=str(name == params.shown_policy).lower(),
        )
        for name, label in POLICIES.items()
    ]
    following = params.shown_run % max(params.runs, 2) + 1
    another = button(tr("Next run"), data_set=json.dumps({"shown_run": following}))
    policies = html.Div(choices, role="group", **attributes(aria_label=tr("Vaccination policy")))
    return html.Div(
        [
            html.Div(
                className="player-screen", **attributes(data_outbreak=json.dumps(outbreak_data(result)))
            ),
            html.Div([policies, another], className="player-choices"),
        ],
        className="network-player beside",
        role="group",
        **attributes(aria_label=tr("One outbreak, day by day")),
    )


def outbreak_data(result: NetworkResult) -> dict[str, Any]:
    """Return the run shown, as JSON data for the player's script.

    People and links are columns of 16-bit integers in base64; the daily counts can be larger.
    """
    people, links = result.tables["outbreak_people"], result.tables["outbreak_links"]
    places = {axis: np.round(_PARTS * people[axis]) for axis in "xy"}
    return {
        "population": result.params.people,
        "whole": result.params.people <= SMALL_NETWORK,
        "parts": _PARTS,
        "columns": {name: _packed(column) for name, column in {**people, **links, **places}.items()},
        "days": {
            name: counts.tolist() for name, counts in result.tables["outbreak_days"].items() if name != "day"
        },
    }


def _packed(column: NDArray[Any]) -> str:
    return b64encode(column.astype("<i2").tobytes()).decode()
