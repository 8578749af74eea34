"""The toolbar under the chart, and each tool's form. assets/tools.js and files.js run them."""

from typing import Any, get_args

from dash import html

from components.elements import attributes, button, field, menu, native_input, select
from components.incentives import EITHER_CHOICE
from components.shell import link
from components.view import View
from components.wording import fixed
from models.language import Message, tr, tr_in

_DOWNLOADS = {
    "brief": Message("One-page brief"),
    "html": Message("Full report"),
    "csv": Message("Numbers (CSV)"),
    "xlsx": Message("Numbers (Excel)"),
    "png": Message("Chart (PNG)"),
    "svg": Message("Chart (SVG)"),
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
    measures = {"subsidy": tr("Subsidy for vaccinating"), "penalty": tr("Penalty for not vaccinating")}
    groups = view.model.incentives.groups.values()
    # Many boxes fit on one line only with short labels.
    if len(groups) > 2:
        bands = view.model.incentives.short_names().values()
        labels, size = [tr("Target, {ages} (%)", ages=ages) for ages in bands], 7
    else:
        labels, size = [tr("Target for {people} (%)", people=people) for people in groups], 16
    optimum = tr_in("in an empty box of about 10 letters", "best for all")
    targets = [
        _text_field(label, f"target-{index}", optimum, size=size) for index, label in enumerate(labels)
    ]
    apply = button(tr("Put it in place"), "strong", id="apply", hidden=True)
    return [_form("gap", [field(tr("Incentive"), "measure", select("measure", measures)), *targets, apply])]


def _compare() -> html.Div:
    name = _text_field(tr("Name of the baseline"), "baseline-name", tr("Baseline"), size=26)
    buttons = [
        button(tr("Pin the present scenario"), "strong", id="pin"),
        button(tr("Go back to it"), id="restore", hidden=True),
        button(tr("Remove"), id="unpin", hidden=True),
    ]
    return _form("compare", [name, *buttons])


def _is_numeric(annotation: object) -> bool:
    """Return whether a field's type is `float` or `int`, alone or in a union such as `float | None`."""
    return any(member in (float, int) for member in get_args(annotation) or (annotation,))


def _sensitivity(view: View[Any, Any], sample_sizes: tuple[int, ...]) -> html.Div:
    summary, specs = view.model.summary, view.model.parameters.specs()
    certain = view.model.ignores | {"seed"}
    uncertain = {name: spec.label for name, spec in specs.items() if spec.numeric and name not in certain}
    inputs = {"": tr("Add an input…")} | uncertain
    numeric = [name for name, info in summary.model_fields.items() if _is_numeric(info.annotation)]
    results = {name: summary.label(name, EITHER_CHOICE) for name in dict.fromkeys([*view.outputs, *numeric])}
    sizes = {"": tr("Automatic")} | {str(size): fixed(size) for size in sample_sizes}
    return _form(
        "sure drivers",
        [
            field(tr("Uncertain inputs"), "add-range", select("add-range", inputs)),
            field(tr("Result"), "output", select("output", results)),
            field(tr("Samples"), "samples", select("samples", sizes)),
            field(
                tr("Show"),
                "sure-view",
                select("sure-view", {"sure": tr("Bands"), "drivers": tr("What matters most")}),
            ),
            button(tr_in("button", "Run"), "strong", id="run-ranges"),
            html.Div(id="ranges"),
        ],
    )


def forms(view: View[Any, Any], sample_sizes: tuple[int, ...]) -> list[html.Div]:
    """Return each tool's form, hidden until the tool is opened."""
    return [*_gap(view), _compare(), _sensitivity(view, sample_sizes)]


def toolbar(view: View[Any, Any], next_view: View[Any, Any] | None = None) -> html.Div:
    """Return the row under the chart: the tools, two menus, and a link to the page of `next_view`."""
    names = {"gap": tr("Close the gap")} if view.model.incentives else {}
    names |= {"compare": tr("Compare"), "sure": tr("How sure?")}
    tools = [button(text, data_tool=name, aria_pressed="false") for name, text in names.items()]
    teaching = [button(tr("Start the lesson"), "item", id="start-lesson")] if view.lesson else []
    teaching.append(button(tr("Show on a projector"), "item", id="present"))
    exports = [
        button(tr("Copy the link"), "item", id="copy-link"),
        *(button(text, "item", data_download=kind) for kind, text in _DOWNLOADS.items()),
        html.Hr(),
        _text_field(tr("Name of this scenario"), "scenario-name", tr("Optional")),
        button(tr("Save the scenario file"), "item", data_download="scenario"),
        button(tr("Open a scenario file…"), "item", id="open-scenario"),
    ]
    ways_out: list[Any] = [menu(tr("Teach"), teaching, "teach"), menu(tr("Export"), exports, "files")]
    if next_view:
        text = tr("Next: {page} →", page=next_view.name)
        ways_out.append(link(text, f"/{next_view.model.name}", id="next-page", title=next_view.question))
    table = button(tr("Table"), id="table", aria_pressed="false")
    return html.Div([html.Div([*tools, table]), html.Div(ways_out)], id="toolbar")
