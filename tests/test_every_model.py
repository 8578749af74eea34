"""What the frame asks of every model and its view."""

import re

import numpy as np
import orjson
import plotly.graph_objects as go
import pytest

from callbacks.reply import build_page_reply
from components.charts.figure import Screen, figure
from components.charts.sheets import sheets
from components.tools import compare
from models.core import ParameterError
from models.registry import NAMES, get_model
from services.cache import solver
from services.reports import exports, report
from services.reports.plotly_script import TRACES
from services.scenarios.scenario import parse_scenario
from services.scenarios.tools import TOOL_KEYS
from views import get_claims, get_view, get_world_checks

NONSENSE = re.compile(
    r"\b(nan|inf|None)\b|[{}]|\d\.\d{7}|\de[-+]\d| {2}|[−-]0(?![.,]?\d)|(?<![\d.,])1 (years|days|people)\b"
)
RESERVED = {"v", "view", "preset", "name", "baseline", "omitted", "lesson", "present", *TOOL_KEYS}


def extremes():
    for name in NAMES:
        for key, spec in get_model(name).parameters.specs().items():
            ends = (
                (spec.low, spec.high)
                if spec.numeric
                else (False, True)
                if spec.kind == "flag"
                else ()
                if spec.kind == "rows"
                else list(spec.options)[:8]
            )
            for value in (*ends, *([None] if spec.null else [])):
                yield pytest.param(name, key, value, id=f"{name}-{key}-{value}")


@pytest.mark.parametrize(("name", "key", "value"), list(extremes()))
def test_an_extreme_gives_finite_results_in_sensible_words_or_names_the_conflict(name, key, value):
    view = get_view(name)
    try:
        params = view.model.params(**{key: value})
    except ParameterError as error:
        assert view.model.parameters.parse_one(key, value) == value
        assert set(error.problems) <= set(view.model.parameters.specs())
        assert not any(NONSENSE.search(message) for message in error.problems.values())
        return
    tabs = [tab for tab in view.tabs if not any(view.model.analyses[n].heavy(params) for n in tab.needs)]
    result = solver.solve(view.model, params, {need for tab in tabs for need in tab.needs})
    assert all(np.isfinite(number) for _, number in result.summary if isinstance(number, float))
    sentence = view.sentence(result)
    assert sentence[0] == sentence[0].upper() and sentence.endswith(".") and len(sentence) < 300
    texts = [sentence, *(f"{h.label}: {h.value} {h.detail}" for h in view.headlines(result))]
    for tab in tabs:
        chart = tab.draw(result)
        texts += [chart.title, chart.caption, chart.hint]
        assert figure(chart)["data"] if chart.panels else chart.title
    assert [text for text in texts if NONSENSE.search(text)] == []


@pytest.mark.parametrize("name", NAMES)
def test_every_tab_is_a_valid_figure_with_a_table_and_a_ghost(name):
    view = get_view(name)
    for tab in view.tabs:
        chart = tab.draw(solver.solve(view.model, view.model.params(), tab.needs))
        assert sheets(chart), tab.key
        assert all(len(row) == len(sheet.headings) for sheet in sheets(chart) for row in sheet.rows)
        if chart.panels:
            for shown, screen in (
                (chart, Screen()),
                (compare.overlay_baseline(chart, chart, "Old"), Screen(True, 1.4)),
            ):
                drawing = figure(shown, screen)
                assert len(go.Figure(drawing).data) == len(drawing["data"]) > 0
                assert {trace["type"] for trace in drawing["data"]} <= set(TRACES)


@pytest.mark.parametrize("name", NAMES)
def test_every_preset_answers_and_its_export_reopens_as_the_same_scenario(name):
    model = get_model(name)
    assert next(iter(model.presets.values())).values == {}
    for preset in model.presets:
        scenario = parse_scenario({"model": name, "preset": preset})
        reply = build_page_reply({"id": 1, "scenario": scenario.document()})
        assert reply["chart"]["figure"]["data"], preset
        exported = orjson.loads(exports.to_json(scenario, solver.solve(model, scenario.params(), ())))
        assert parse_scenario(exported).params() == scenario.params()


@pytest.mark.parametrize("name", NAMES)
def test_a_model_is_fully_declared(name):
    view, specs = get_view(name), get_model(name).parameters.specs()
    assert not RESERVED & set(specs)
    assert all(spec.label and spec.help.endswith(".") and spec.source for spec in specs.values())
    assert view.outputs and set(view.outputs) <= set(view.model.summary.model_fields)
    keys = {"", *(tab.key for tab in view.tabs)}
    assert {view.curve, *(key for step in view.lesson.steps for key in (step.view, step.reveal_view))} <= keys
    # A method whose source states no result to reproduce must be set against the world instead.
    assert get_claims(name) or get_world_checks(name)
    assert "<math" in report.method_html(view.method)
    assert not re.search(r">\\[a-zA-Z]+<", report.method_html(view.method)), "TeX that the report cannot set"
