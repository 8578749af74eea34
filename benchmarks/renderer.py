"""Why sliders use a plain route: the same cached reply, fetched by that route and by a Dash callback.

Run as a script, this file serves the dashboard with that callback added.
"""

import sys
from pathlib import Path
from statistics import median

from benchmarks.harness import Row, report
from benchmarks.site import LAPTOP, chromium, serving, settle

PAGES, ROUNDS = ("childhood", "influenza", "immunity"), 30
# The milliseconds until the browser holds the reply, by each way in turn. Drawing it costs the same in both.
_TIME_BOTH = """async (id) => {
    const request = { id, scenario: herdwise.scenario, sliders: [] };
    const byRoute = () => herdwise.post("_herdwise/reply", JSON.stringify(request)).then((one) => one.json());
    const byDash = () => new Promise((resolve) => {
        dash_clientside.herdwise.probe = resolve;
        herdwise.props("probe-request", { data: request });
    });
    const times = [];
    for (const ask of [byRoute, byDash]) {
        await new Promise((resume) => setTimeout(resume, 100));
        const start = performance.now();
        if (!(await ask()).chart) throw new Error("The reply has no chart");
        times.push(performance.now() - start);
    }
    return times;
}"""


def _serve_with_callback() -> int:
    from dash import ClientsideFunction, Input, Output, dcc

    import herdwise
    from app import app
    from callbacks.reply import build_page_reply

    app.layout.children += [dcc.Store(id="probe-request"), dcc.Store(id="probe-reply")]
    request, reply = Input("probe-request", "data"), Input("probe-reply", "data")
    app.callback(Output("probe-reply", "data"), request, prevent_initial_call=True)(build_page_reply)
    app.clientside_callback(ClientsideFunction("herdwise", "probe"), reply, prevent_initial_call=True)
    return herdwise.main()


def measure() -> list[Row]:
    """Return a row for each page."""
    rows, launcher = [], (sys.executable, "-m", "benchmarks.renderer")
    with serving(0, launcher, PYTHONPATH=str(Path(__file__).parents[1])) as server, chromium() as browser:
        page = browser.new_page(viewport={"width": LAPTOP[0], "height": LAPTOP[1]})
        for name in PAGES:
            page.goto(f"{server.url}/{name}")
            settle(page)
            times = [page.evaluate(_TIME_BOTH, number) for number in range(ROUNDS)]
            route, callback = map(median, zip(*times, strict=True))
            measured = f"{callback / route:.1f}x ({callback:.0f} ms against {route:.0f} ms)"
            rows.append(Row(f"A reply by Dash's callback over the plain route: /{name}", measured))
    return rows


if __name__ == "__main__":
    sys.exit(_serve_with_callback()) if sys.argv[1:] else report(measure())
