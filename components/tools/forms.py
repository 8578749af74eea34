"""The toolbar under the chart, and each tool's form. assets/tools.js and files.js run them."""

from typing import Any, get_args

from dash import html

from components.elements import attributes, button, field, menu, native_input, select
from components.incentives import EITHER_CHOICE
from components.shell import link
from components.view import View

_DOWNLOADS = {
    "brief": "One-page brief",
    "html": "Full report",
    "csv": "Numbers (CSV)",
    "xlsx": "Numbers (Excel)",
    "png": "Chart (PNG)",
    "svg": "Chart (SVG)",
}


def _text_field(label: str, id: str, placeholder: str, **named: Any) -> html.Div:
    return field(label, id, native_input("box", id=id, placeholder=placeholder, **named))


def _form(tools: str, children: list[Any]) -> html.Div:
    problem = html.P(className="problem", role="alert")
    return html.Div(
        [*children, problem], className="tool-form", hidden=True, tabIndex=-1, **attributes(data_form=tools)
    )


def _gap(view: View[Any, Any]) -> list[html.Div]:
    if not view.model.incentives:
        return []
    measures = {"subsidy": "Subsidy for vaccinating", "penalty": "Penalty for not vaccinating"}
    groups = view.model.incentives.groups.values()
    # Many boxes fit on one line only with short labels.
    labels = [
        f"Target, {people.split()[-1]}" if len(groups) > 2 else f"Target for {people}" for people in groups
    ]
    size = 7 if len(groups) > 2 else 16
    targets = [
        _text_field(f"{label} (%)", f"target-{index}", "best for all", size=size)
        for index, label in enumerate(labels)
    ]
    apply = button("Put it in place", "strong", id="apply", hidden=True)
    return [_form("gap", [field("Incentive", "measure", select("measure", measures)), *targets, apply])]


def _compare() -> html.Div:
    name = _text_field("Name of the baseline", "baseline-name", "Baseline", size=26)
    buttons = [
        button("Pin the present scenario", "strong", id="pin"),
        button("Go back to it", id="restore", hidden=True),
        button("Remove", id="unpin", hidden=True),
    ]
    return _form("compare", [name, *buttons])


def _is_numeric(annotation: object) -> bool:
    """Return whether a field's type is `float` or `int`, alone or in a union such as `float | None`."""
    return any(member in (float, int) for member in get_args(annotation) or (annotation,))


def _sensitivity(view: View[Any, Any], sample_sizes: tuple[int, ...]) -> html.Div:
    summary, specs = view.model.summary, view.model.parameters.specs()
    fixed = view.model.ignores | {"seed"}
    uncertain = {name: spec.label for name, spec in specs.items() if spec.numeric and name not in fixed}
    inputs = {"": "Add an input…"} | uncertain
    numeric = [name for name, info in summary.model_fields.items() if _is_numeric(info.annotation)]
    results = {name: summary.label(name, EITHER_CHOICE) for name in dict.fromkeys([*view.outputs, *numeric])}
    sizes = {"": "Automatic"} | {str(size): f"{size:,}" for size in sample_sizes}
    return _form(
        "sure drivers",
        [
            field("Uncertain inputs", "add-range", select("add-range", inputs)),
            field("Result", "output", select("output", results)),
            field("Samples", "samples", select("samples", sizes)),
            field(
                "Show", "sure-view", select("sure-view", {"sure": "Bands", "drivers": "What matters most"})
            ),
            button("Run", "strong", id="run-ranges"),
            html.Div(id="ranges"),
        ],
    )


def forms(view: View[Any, Any], sample_sizes: tuple[int, ...]) -> list[html.Div]:
    """Return each tool's form, hidden until the tool is opened."""
    return [*_gap(view), _compare(), _sensitivity(view, sample_sizes)]


def toolbar(view: View[Any, Any], next_view: View[Any, Any] | None = None) -> html.Div:
    """Return the row under the chart: the tools, two menus, and a link to the page of `next_view`."""
    names = {"gap": "Close the gap"} if view.model.incentives else {}
    names |= {"compare": "Compare", "sure": "How sure?"}
    tools = [button(text, data_tool=name, aria_pressed="false") for name, text in names.items()]
    teaching = [button("Start the lesson", "item", id="start-lesson")] if view.lesson else []
    teaching.append(button("Show on a projector", "item", id="present"))
    exports = [
        button("Copy the link", "item", id="copy-link"),
        *(button(text, "item", data_download=kind) for kind, text in _DOWNLOADS.items()),
        html.Hr(),
        _text_field("Name of this scenario", "scenario-name", "Optional"),
        button("Save the scenario file", "item", data_download="scenario"),
        button("Open a scenario file…", "item", id="open-scenario"),
    ]
    ways_out: list[Any] = [menu("Teach", teaching, "teach"), menu("Export", exports, "files")]
    if next_view:
        text = f"Next: {next_view.name} →"
        ways_out.append(link(text, f"/{next_view.model.name}", id="next-page", title=next_view.question))
    table = button("Table", id="table", aria_pressed="false")
    return html.Div([html.Div([*tools, table]), html.Div(ways_out)], id="toolbar")
