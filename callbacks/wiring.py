"""Connect a page's stores to the browser's scripts: when the page loads, and for each kind of job."""

from collections.abc import Callable
from typing import Any

from dash import ClientsideFunction, Dash, Input, Output

# How often the browser asks for a job's progress. On average, a finished job waits for half of this.
POLL_MILLISECONDS = 100


def _to_browser(app: Dash, function: str, source: Input) -> None:
    """Call `dash_clientside.herdwise[function]` when the source changes."""
    app.clientside_callback(ClientsideFunction("herdwise", function), source, prevent_initial_call=True)


def on_load(app: Dash, function: str, store: str) -> None:
    """Call the browser's `function` with a store's data when its page appears.

    Dash does so only for a callback that has an output, hence the unused one.
    """
    unused = Output(store, "clear_data")
    app.clientside_callback(ClientsideFunction("herdwise", function), unused, Input(store, "data"))


def as_job(app: Dash, work: Callable[..., Any], name: str) -> None:
    """Run `work` in the background, between the stores NAME-request, -progress, -cancel and -reply."""
    app.callback(
        Output(f"{name}-reply", "data"),
        Input(f"{name}-request", "data"),
        background=True,
        progress=Output(f"{name}-progress", "data"),
        cancel=Input(f"{name}-cancel", "data"),
        interval=POLL_MILLISECONDS,
        prevent_initial_call=True,
    )(work)
    _to_browser(app, f"{name}Progress", Input(f"{name}-progress", "data"))
    _to_browser(app, f"{name}Reply", Input(f"{name}-reply", "data"))
