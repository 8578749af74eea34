"""A scenario on one printed A4 page, for a reader who will not open the dashboard."""

from dataclasses import replace

from services.cache.solver import ANY_WORK, WorkPolicy
from services.reports import standalone
from services.reports.presenter import ChartWithText, ScenarioPresenter
from services.scenarios.scenario import Scenario

MOST_CHARTS = 2
# Nobody types a longer link from paper, so the rest is left to the click.
LONGEST_PRINTED_LINK = 260


def _charts(shown: ScenarioPresenter) -> list[ChartWithText]:
    """Return the chart that the visitor opened, and then those that the view chose for its brief."""
    scenario, view = shown.scenario, shown.view
    charts = [shown.tool(scenario.tools.tool)] if scenario.tools.tool else []
    keys = [scenario.view] if scenario.view else []
    for key in dict.fromkeys(view.tab(key).key for key in [*keys, *(view.brief or [""])]):
        charts = [one for one in charts if one.chart.panels]
        if len(charts) < MOST_CHARTS and (
            key in keys or not charts or view.tab(key).relevant(shown.result())
        ):
            charts.append(shown.tab(view.tab(key)))
    return [one for one in charts if one.chart.panels]


def brief(scenario: Scenario, site: str, policy: WorkPolicy = ANY_WORK) -> bytes:
    """Return the brief of a scenario as HTML, with a link back to the dashboard at `site`."""
    shown = ScenarioPresenter(scenario, policy)
    charts = _charts(shown)
    # Only a chart that the visitor chose needs its own sentence: the view's already speaks for the others.
    chosen = bool(scenario.tools.tool or scenario.view)
    charts = [one if chosen and not index else replace(one, sentence="") for index, one in enumerate(charts)]
    return standalone.render("brief.html", shown, site, charts, longest_link=LONGEST_PRINTED_LINK)
