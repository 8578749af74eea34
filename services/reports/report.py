"""A scenario as one HTML file that opens offline and prints."""

from collections.abc import Sequence
from functools import cache
from typing import Any

from latex2mathml.converter import convert
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from components.charts import Sheet
from components.charts.sheets import sheets
from components.shown_values import shown_output, shown_setting
from components.wording import setting
from models.core import ASSUMPTION
from models.language import tr
from services.cache.solver import ANY_WORK, WorkPolicy
from services.reports import standalone
from services.reports.presenter import ChartWithText, ScenarioPresenter, regret
from services.reports.provenance import value_source
from services.scenarios.scenario import Scenario


@cache
def method_html(markdown: str) -> str:
    """Return a view's method as HTML, with its TeX set in MathML."""

    def math(tex: str, options: dict[str, Any]) -> str:
        return str(convert(tex, display="block" if options["display_mode"] else "inline"))

    reader = MarkdownIt("commonmark", {"html": False}).enable("table")
    return str(reader.use(dollarmath_plugin, renderer=math, double_inline=True).render(markdown))


def _charts(presenter: ScenarioPresenter, analyses: Sequence[str]) -> list[ChartWithText]:
    """Return the chart of every relevant tab, except those that need long work which nobody asked for."""
    view, charts = presenter.view, []
    asked = (view.tabs[0], view.tab(presenter.scenario.view))
    for tab in view.tabs:
        heavy = [name for name in tab.needs if view.model.analyses[name].heavy(presenter.params)]
        if tab in asked or (set(heavy) <= set(analyses) and tab.relevant(presenter.result())):
            charts.append(presenter.tab(tab))
    return charts


def _sections(presenter: ScenarioPresenter, analyses: Sequence[str]) -> dict[str, list[ChartWithText]]:
    scenario, sections = presenter.scenario, {tr("Charts"): _charts(presenter, analyses)}
    if scenario.baseline:
        sections[tr("Compared with the baseline")] = [presenter.tool("compare")]
    if scenario.model.incentives and (
        scenario.tools.tool == "gap" or not scenario.model.heavy(presenter.params)
    ):
        sections[tr("What would close the gap")] = [presenter.tool("gap")]
    if scenario.tools.ranges:
        sections[tr("How sure")] = [presenter.tool("sure"), ChartWithText(presenter.tool("drivers").chart)]
    return sections


def report(scenario: Scenario, analyses: Sequence[str], site: str, policy: WorkPolicy = ANY_WORK) -> bytes:
    """Return the full report of a scenario as HTML, with a link back to the dashboard at `site`."""
    presenter = ScenarioPresenter(scenario, policy)
    view, result, specs = presenter.view, presenter.result(), presenter.params.specs_in_currency()
    automatic, inputs = view.model.chosen(result), []
    for name, value in presenter.params:
        spec, text = specs[name], shown_setting(presenter.params, name)
        if value is None and automatic.get(name) is not None:
            text = tr("{label}: {value}", label=text, value=setting(automatic[name], spec))
        inputs.append([spec.label, spec.group, text, value_source(presenter.params, name)])
    results = [[result.label(name), shown_output(result, name)] for name, _ in result.summary]
    sections = _sections(presenter, analyses)
    return standalone.render(
        "report.html",
        presenter,
        site,
        [chart for charts in sections.values() for chart in charts],
        regret=regret(result.diagnostics),
        sections=sections,
        results=Sheet([tr("Result"), tr("Value")], results),
        inputs=Sheet([tr("Input"), tr("Group"), tr("Value"), tr("Source")], inputs),
        assumed=[label for label, *_, source in inputs if source == ASSUMPTION],
        method=method_html(view.method),
        sheets=sheets,
    )
