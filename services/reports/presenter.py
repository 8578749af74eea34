"""The text and charts that describe a scenario, on its page and in reports."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property, partial
from typing import Any

from components.charts import Chart
from components.tools import compare, gap, gap_by_band
from components.tools import sensitivity as uncertainty
from components.view import Headline, Offer, Tab, View
from components.wording import rounded
from models.core import Diagnostics, ParameterError, Parameters, Result, Tables
from models.core.incentives import Plan
from models.language import ENGLISH, current_locale, speaking, tr
from services.analysis import incentives, sensitivity
from services.cache import solver
from services.cache.solver import ANY_WORK, WorkPolicy
from services.reports.provenance import Provenance, provenance
from services.scenarios.scenario import UNNAMED_BASELINE, Scenario
from views import get_view

# A page mentions regret if someone could gain this share of a dose's cost by switching. We chose the value.
NOTABLE_REGRET = 1e-3


@dataclass(frozen=True)
class ChartWithText:
    """The chart of a tab or tool, with the text that goes with it.

    Attributes:
        chart: The chart.
        sentence: Replaces the view's sentence, unless it is empty.
        headlines: Replace the view's headlines, if there is a `sentence`.
        extra: Gives Dash components to show under the chart.
        apply: The parameter values that a button offers to set.
    """

    chart: Chart
    sentence: str = ""
    headlines: Sequence[Headline] = ()
    extra: Callable[[], Any] | None = None
    apply: Mapping[str, float] = field(default_factory=dict)


def regret(diagnostics: Diagnostics) -> str:
    """Return the equilibrium's regret in words, or an empty string if the model has none."""
    if diagnostics.regret is None:
        return ""
    if diagnostics.regret < 1e-6:
        return tr("Regret under {regret:f}", regret=1e-6)
    return tr("Regret {regret}", regret=rounded(diagnostics.regret, 1))


def notable_regret(diagnostics: Diagnostics) -> str:
    """Return the regret in words only if it is large enough to change a number on the page."""
    return regret(diagnostics) if (diagnostics.regret or 0) >= NOTABLE_REGRET else ""


def outputs(view: View[Any, Any]) -> Sequence[str]:
    """Return the summary fields that comparisons and sensitivity analyses report on."""
    return view.outputs or list(view.model.summary.model_fields)[:4]


def _baseline_name(baseline: Scenario) -> str:
    return tr("Baseline") if baseline.name == UNNAMED_BASELINE else baseline.name


class ScenarioPresenter:
    """Solves a scenario through the cache, and gives the chart and text of each tab and tool.

    Args:
        scenario: The scenario to present.
        policy: What to do about work that is not in the cache.
        open_chart_only: Whether the caller wants no chart but `open_chart`. If the open tab has a
            `light_model`, only that model is then solved.
    """

    def __init__(
        self, scenario: Scenario, policy: WorkPolicy = ANY_WORK, open_chart_only: bool = False
    ) -> None:
        self.scenario, self.policy = scenario, policy
        self.view, self.params = get_view(scenario.model.name), scenario.params()
        one_tab = open_chart_only and not scenario.tools.tool
        self.model = (one_tab and self.view.tab(scenario.view).light_model) or self.view.model
        self._solved: Result[Any, Any] | None = None

    def result(self, needs: Sequence[str] = ()) -> Result[Any, Any]:
        """Return the scenario's result, with the tables of the analyses in `needs`."""
        self._solved = self._solved or solver.solve(self.model, self.params, (), self.policy)
        return solver.extend(self.model, self._solved, needs, self.policy)

    def provenance(self) -> Provenance:
        """Return the place, settings and source that a picture, brief or printed page carries."""
        return provenance(self.view, self.result(), self.scenario.name)

    @cached_property
    def offers(self) -> Sequence[Offer]:
        """Return what the view offers to change in the scenario, as of today."""
        return self.view.offers(self.params, self.scenario.view, date.today())

    def _cautions(self, charts: Iterable[ChartWithText], are_limits: bool) -> list[str]:
        offered = (offer.text for offer in self.offers)
        texts = [*offered, *self.result().diagnostics.cautions(), *(item.chart.warning for item in charts)]
        codes = {text: getattr(text, "code", "") for text in texts if text}
        return [str(text) for text, code in codes.items() if (code in self.view.limit_codes) == are_limits]

    def warnings(self, charts: Iterable[ChartWithText]) -> list[str]:
        """Return the warnings about this scenario and these charts. Those that a click can fix come first."""
        return self._cautions(charts, are_limits=False)

    def limits(self, charts: Iterable[ChartWithText]) -> list[str]:
        """Return the model's standing limits, with any that these charts add."""
        return [*self._cautions(charts, are_limits=True), *map(str, self.view.limits)]

    def open_chart(self) -> ChartWithText:
        """Return the chart of the open tool, or of the open tab if no tool is open."""
        tool = self.scenario.tools.tool
        return self.tool(tool) if tool else self.tab(self.view.tab(self.scenario.view))

    def tab(self, tab: Tab[Any, Any]) -> ChartWithText:
        """Return a tab's chart, with the pinned baseline in pale lines if there is one."""
        result = self.result(tab.needs)
        chart, extra = tab.draw(result), tab.extra
        if (baseline := self.scenario.baseline) and chart.panels:
            baseline_chart = tab.draw(self.baseline_result(baseline, tab.needs))
            chart = compare.overlay_baseline(chart, baseline_chart, _baseline_name(baseline))
        sentence = str(tab.sentence(result)) if tab.sentence else ""
        headlines = (tab.headlines or self.view.headlines)(result) if sentence else ()
        return ChartWithText(chart, sentence, headlines, partial(extra, result) if extra else None)

    def tool(self, name: str) -> ChartWithText:
        """Return the chart and words of the tool called `name`."""
        if name == "gap":
            return self._gap()
        return self._compare() if name == "compare" else self._uncertainty(drivers=name == "drivers")

    def baseline_result(self, baseline: Scenario, needs: Sequence[str] = ()) -> Result[Any, Any]:
        """Return the result of the pinned `baseline`, with the tables of the analyses in `needs`."""
        try:
            params: Parameters = baseline.params()
        except ParameterError as error:
            raise ParameterError({"baseline": next(iter(error.problems.values()))}) from None
        return solver.solve(self.model, params, needs, self.policy)

    def _compare(self) -> ChartWithText:
        if not (baseline := self.scenario.baseline):
            caption = tr(
                "Then move the sliders. The charts keep it in pale lines, and a table lists the changes."
            )
            return ChartWithText(Chart(tr("Pin this scenario to compare others with it"), caption=caption))
        names = self.scenario.name, _baseline_name(baseline)
        return ChartWithText(compare.changes(self.result(), self.baseline_result(baseline), *names))

    def gap_plan(self) -> Plan:
        """Return the incentive that "Close the gap" finds for the scenario's targets."""
        return incentives.close_gap(self.model, self.params, self.scenario.tools.target, self.policy)

    def _gap(self) -> ChartWithText:
        model, tools, plan = self.model, self.scenario.tools, self.gap_plan()
        assert model.incentives
        arguments = (plan, model.incentives, tools.measure)
        subsidies = {
            name: size for name, size in plan.subsidies.items() if size != getattr(self.params, name)
        }
        presentation = gap_by_band if len(model.incentives.groups) > 2 else gap
        return ChartWithText(
            presentation.chart(*arguments),
            presentation.finding(*arguments),
            presentation.headlines(*arguments),
            partial(self.view.beside_gap, plan.solved) if self.view.beside_gap else None,
            apply={} if plan.status == "impossible" else subsidies,
        )

    def sensitivity_tables(self) -> Tables:
        """Return the sensitivity analysis. Curves that are heavy work for one scenario get no bands."""
        model, tools, tab = self.model, self.scenario.tools, self.view.tab(self.view.curve)
        count = tools.samples_n or sensitivity.default_samples(model, self.params)
        curves = None if self._heavy(tab) else lambda result: uncertainty.curves(tab.draw(result))
        return sensitivity.cached(model, self.params, tools.ranges, count, curves, tab.needs, self.policy)

    def _heavy(self, tab: Tab[Any, Any]) -> bool:
        return any(self.model.analyses[name].heavy(self.params) for name in tab.needs)

    def _bands(self, tables: Tables) -> Chart:
        tab, ranges = self.view.tab(self.view.curve), self.scenario.tools.ranges
        if self._heavy(tab):
            return uncertainty.bands(Chart(""), self.result(), tables, ranges)
        result = self.result(tab.needs)
        chart, is_english = tab.draw(result), current_locale() == ENGLISH
        # All languages share the cached tables, which know each line by its English name.
        with speaking(ENGLISH):
            keys = uncertainty.line_keys(chart if is_english else tab.draw(result))
        return uncertainty.bands(chart, result, tables, ranges, keys)

    def _uncertainty(self, drivers: bool) -> ChartWithText:
        tools = self.scenario.tools
        if not tools.ranges:
            caption = tr("The results then get bands, and the inputs are ranked by how much they matter.")
            return ChartWithText(
                Chart(tr("Give a range to each input that you are unsure of"), caption=caption)
            )
        tables, result, output_names = self.sensitivity_tables(), self.result(), outputs(self.view)
        output = tools.output or output_names[0]
        return ChartWithText(
            uncertainty.drivers(result, tables, output, tools.ranges) if drivers else self._bands(tables),
            uncertainty.sentence(result, tables, output),
            uncertainty.headlines(result, tables, output_names),
        )
