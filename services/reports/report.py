"""A scenario as one HTML file that opens offline and prints."""

from collections.abc import Sequence
from functools import cache
from typing import Any

from latex2mathml.converter import convert
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from components.charts import Sheet
from components.charts.sheets import sheets
from components.wording import in_unit, setting
from models.core import ASSUMPTION
from services.cache.solver import ANY_WORK, WorkPolicy
from services.reports import presenter, standalone
from services.reports.presenter import ChartWithText, ScenarioPresenter
from services.reports.provenance import value_source
from services.scenarios.scenario import Scenario


@cache
def method_html(markdown: str) -> str:
    """Return a view's method as HTML, with its TeX set in MathML."""

    def math(tex: str, options: dict[str, Any]) -> str:
        return str(convert(tex, display="block" if options["display_mode"] else "inline"))

    reader = MarkdownIt("commonmark", {"html": False}).enable("table")
    return str(reader.use(dollarmath_plugin, renderer=math, double_inline=True).render(markdown))


def _charts(shown: ScenarioPresenter, analyses: Sequence[str]) -> list[ChartWithText]:
    """Return the chart of every relevant tab, except those that need long work which nobody asked for."""
    view, charts = shown.view, []
    asked = (view.tabs[0], view.tab(shown.scenario.view))
    for tab in view.tabs:
        long = [name for name in tab.needs if view.model.analyses[name].heavy(shown.params)]
        if tab in asked or (set(long) <= set(analyses) and tab.relevant(shown.result())):
            charts.append(shown.tab(tab))
    return charts


def _sections(shown: ScenarioPresenter, analyses: Sequence[str]) -> dict[str, list[ChartWithText]]:
    scenario, sections = shown.scenario, {"Charts": _charts(shown, analyses)}
    if scenario.baseline:
        sections["Against the baseline"] = [shown.tool("compare")]
    if scenario.model.incentives and (scenario.tools.tool == "gap" or not scenario.model.heavy(shown.params)):
        sections["What would close the gap"] = [shown.tool("gap")]
    if scenario.tools.ranges:
        sections["How sure"] = [shown.tool("sure"), ChartWithText(shown.tool("drivers").chart)]
    return sections


def report(scenario: Scenario, analyses: Sequence[str], site: str, policy: WorkPolicy = ANY_WORK) -> bytes:
    """Return the full report of a scenario as HTML, with a link back to the dashboard at `site`."""
    shown = ScenarioPresenter(scenario, policy)
    view, result, specs = shown.view, shown.result(), shown.params.specs_in_currency()
    summary = result.summary
    used = view.model.chosen(result)
    chosen = {
        name: used[name] for name, value in shown.params if value is None and used.get(name) is not None
    }
    inputs = [
        [
            spec.label,
            spec.group,
            setting(value, spec) + (f": {setting(chosen[name], spec)}" if name in chosen else ""),
            value_source(shown.params, name),
        ]
        for (name, value), spec in zip(shown.params, specs.values(), strict=True)
    ]
    sections = _sections(shown, analyses)
    return standalone.render(
        "report.html",
        shown,
        site,
        [one for charts in sections.values() for one in charts],
        regret=presenter.regret(result.diagnostics),
        sections=sections,
        results=Sheet(
            ["Result", "Value"], [[result.label(k), in_unit(v, result.unit(k))] for k, v in summary]
        ),
        inputs=Sheet(["Input", "Group", "Value", "Source"], inputs),
        assumed="; ".join(label for label, *_, source in inputs if source == ASSUMPTION),
        method=method_html(view.method),
        sheets=sheets,
    )
