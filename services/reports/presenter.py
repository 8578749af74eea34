"""What there is to say and show about a scenario, for pages and reports alike."""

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
from services.analysis import incentives, sensitivity
from services.cache import solver
from services.cache.solver import ANY_WORK, WorkPolicy
from services.reports.provenance import Provenance, provenance
from services.scenarios.scenario import Scenario
from views import get_view

# Our choice: someone could gain a thousandth of a dose's cost by switching.
NOTABLE_REGRET = 1e-3


@dataclass(frozen=True)
class ChartWithText:
    """A chart, and where a tool has them, its own words in place of the model's.

    `apply` holds the parameter values that a button offers to set.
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
    return "Regret " + ("under 0.000001" if diagnostics.regret < 1e-6 else rounded(diagnostics.regret, 1))


def notable_regret(diagnostics: Diagnostics) -> str:
    """Return the regret in words only if it is large enough to change a number on the page."""
    return regret(diagnostics) if (diagnostics.regret or 0) >= NOTABLE_REGRET else ""


def outputs(view: View[Any, Any]) -> Sequence[str]:
    """Return the summary fields that comparisons and sensitivity analyses report on."""
    return view.outputs or list(view.model.summary.model_fields)[:4]


class ScenarioPresenter:
    """Solves a scenario through the cache, and gives the chart and words of each tab and tool."""

    def __init__(self, scenario: Scenario, policy: WorkPolicy = ANY_WORK) -> None:
        self.scenario, self.policy = scenario, policy
        self.view, self.params = get_view(scenario.model.name), scenario.params()
        self._solved: Result[Any, Any] | None = None

    def result(self, needs: Sequence[str] = ()) -> Result[Any, Any]:
        """Return the scenario's result, with the tables of the analyses in `needs`."""
        self._solved = self._solved or solver.solve(self.view.model, self.params, (), self.policy)
        return solver.extend(self.view.model, self._solved, needs, self.policy)

    def provenance(self) -> Provenance:
        """Return the place, settings and source that go with whatever leaves the page."""
        return provenance(self.view, self.result(), self.scenario.name)

    @cached_property
    def offers(self) -> Sequence[Offer]:
        """Return what the view offers to change in the scenario, as of today."""
        return self.view.offers(self.params, self.scenario.view, date.today())

    def _cautions(self, charts: Iterable[ChartWithText], are_limits: bool) -> list[str]:
        offered = (offer.text for offer in self.offers)
        texts = [*offered, *self.result().diagnostics.cautions(), *(one.chart.warning for one in charts)]
        codes = {text: getattr(text, "code", "") for text in texts if text}
        return [str(text) for text, code in codes.items() if (code in self.view.limit_codes) == are_limits]

    def warnings(self, charts: Iterable[ChartWithText]) -> list[str]:
        """Return the warnings about this scenario and these charts. Those that a click can mend are first."""
        return self._cautions(charts, are_limits=False)

    def limits(self, charts: Iterable[ChartWithText]) -> list[str]:
        """Return the model's standing limits, with any that these charts add."""
        return [*self._cautions(charts, are_limits=True), *self.view.limits]

    def open_chart(self) -> ChartWithText:
        """Return the chart of the open tool, or of the open tab if no tool is open."""
        tool = self.scenario.tools.tool
        return self.tool(tool) if tool else self.tab(self.view.tab(self.scenario.view))

    def tab(self, tab: Tab[Any, Any]) -> ChartWithText:
        """Return a tab's chart, with the pinned baseline in pale lines if there is one."""
        result = self.result(tab.needs)
        chart, extra = tab.draw(result), tab.extra
        if (baseline := self.scenario.baseline) and chart.panels:
            chart = compare.overlay_baseline(
                chart, tab.draw(self.baseline_result(baseline, tab.needs)), baseline.name
            )
        sentence = tab.sentence(result) if tab.sentence else ""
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
        return solver.solve(self.view.model, params, needs, self.policy)

    def _compare(self) -> ChartWithText:
        if not (baseline := self.scenario.baseline):
            caption = (
                "Then move the sliders: the charts keep it in pale lines, and a table lists what changed."
            )
            return ChartWithText(Chart("Pin the present scenario to compare others with it", caption=caption))
        return ChartWithText(
            compare.changes(self.result(), self.baseline_result(baseline), self.scenario.name, baseline.name)
        )

    def gap_plan(self) -> Plan:
        """Return the incentive that "Close the gap" finds for the scenario's targets."""
        return incentives.close_gap(self.view.model, self.params, self.scenario.tools.target, self.policy)

    def _gap(self) -> ChartWithText:
        model, tools, plan = self.view.model, self.scenario.tools, self.gap_plan()
        assert model.incentives
        facts = (plan, model.incentives, tools.measure)
        new = {name: size for name, size in plan.subsidies.items() if size != getattr(self.params, name)}
        words = gap_by_band if len(model.incentives.groups) > 2 else gap
        return ChartWithText(
            words.chart(*facts),
            words.finding(*facts),
            words.headlines(*facts),
            partial(self.view.beside_gap, plan.solved) if self.view.beside_gap else None,
            apply={} if plan.status == "impossible" else new,
        )

    def sensitivity_tables(self) -> Tables:
        """Return the sensitivity analysis. Curves that are heavy work for one scenario get no bands."""
        model, tools, tab = self.view.model, self.scenario.tools, self.view.tab(self.view.curve)
        count = tools.samples_n or sensitivity.default_samples(model, self.params)
        curves = None if self._heavy(tab) else lambda result: uncertainty.curves(tab.draw(result))
        return sensitivity.cached(model, self.params, tools.ranges, count, curves, tab.needs, self.policy)

    def _heavy(self, tab: Tab[Any, Any]) -> bool:
        return any(self.view.model.analyses[name].heavy(self.params) for name in tab.needs)

    def _uncertainty(self, drivers: bool) -> ChartWithText:
        tools, tab = self.scenario.tools, self.view.tab(self.view.curve)
        if not tools.ranges:
            caption = "You get bands on the results, and a ranking of the inputs that move them most."
            return ChartWithText(Chart("Give a range to each input that you are unsure of", caption=caption))
        tables, result, shown = self.sensitivity_tables(), self.result(), outputs(self.view)
        output = tools.output or shown[0]
        if drivers:
            chart = uncertainty.drivers(result, tables, output, tools.ranges)
        else:
            chart = uncertainty.bands(
                Chart("") if self._heavy(tab) else tab.draw(self.result(tab.needs)),
                result,
                tables,
                tools.ranges,
            )
        return ChartWithText(
            chart, uncertainty.sentence(result, tables, output), uncertainty.headlines(result, tables, shown)
        )
