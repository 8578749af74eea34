"""The sections that a CSV or XLSX download gains from the open tool and from a pinned baseline."""

from collections.abc import Iterator, Sequence

from components.tools.compare import difference
from models.core import ParameterError
from services.cache.solver import WorkPolicy
from services.reports.exports import Section, export_unit, result_sections, table_rows
from services.reports.presenter import ScenarioPresenter
from services.scenarios.scenario import Scenario


def _gap(shown: ScenarioPresenter) -> Iterator[Section]:
    plan, incentives, measure = shown.gap_plan(), shown.view.model.incentives, shown.scenario.tools.measure
    assert incentives
    specs, before, after = shown.params.specs_in_currency(), plan.before, plan.after
    money = incentives.currency(shown.params) if incentives.currency else incentives.budget_unit
    facts = {
        "finding": shown.tool("gap").sentence,
        "status": plan.status,
        "measure": measure,
        "population": incentives.population,
        "budget": plan.budget(measure),
        "budget_unit": money,
        "infections_without": before.infections,
        "infections_with": after.infections,
    }
    yield "gap", [["key", "value"], *facts.items()]
    columns = {
        "group": incentives.groups.values(),
        "parameter": plan.subsidies,
        "incentive": plan.subsidies.values(),
        "unit": (export_unit(specs[name].unit) for name in plan.subsidies),
        "coverage_without": before.coverage,
        "coverage_with": after.coverage,
        "target": plan.target,
    }
    yield "gap_groups", [list(columns), *zip(*columns.values(), strict=True)]


def _sensitivity(shown: ScenarioPresenter) -> Iterator[Section]:
    specs, tables = shown.params.specs_in_currency(), shown.sensitivity_tables()
    ranges = ([key, *ends, export_unit(specs[key].unit)] for key, ends in shown.scenario.tools.ranges.items())
    yield "sensitivity_ranges", [["parameter", "low", "high", "unit"], *ranges]
    for name in ("runs", "intervals", "drivers"):
        yield f"sensitivity_{name}", table_rows(tables[name])
    bands = [
        [*name.split(" ", 2)[1:], *row]
        for name, table in tables.items()
        if name.startswith("band ")
        for row in list(table_rows(table))[1:]
    ]
    if bands:
        yield "sensitivity_bands", [["panel", "line", "x", "low", "high"], *bands]


def _baseline(shown: ScenarioPresenter, baseline: Scenario, analyses: Sequence[str]) -> Iterator[Section]:
    result, old = shown.result(), shown.baseline_result(baseline, analyses)
    rows = []
    for (key, then), (_, now) in zip(old.summary, result.summary, strict=True):
        units = old.unit(key), result.unit(key)
        rows.append([key, then, now, difference(then, now, *units), *map(export_unit, units)])
    yield "comparison", [["key", "baseline", "value", "change", "baseline_unit", "unit"], *rows]
    for name, section in result_sections(baseline, old):
        yield f"baseline_{name}", section


def tool_sections(scenario: Scenario, analyses: Sequence[str], policy: WorkPolicy) -> Iterator[Section]:
    """Yield the open tool's results, and then the baseline's with the tables of the same `analyses`.

    What cannot be worked out is named in a section `problems`, and costs the download nothing else.
    """
    shown, tools, parts = ScenarioPresenter(scenario, policy), scenario.tools, []
    if tools.tool == "gap":
        parts.append(_gap(shown))
    elif tools.tool in ("sure", "drivers") and tools.ranges:
        parts.append(_sensitivity(shown))
    if scenario.baseline:
        parts.append(_baseline(shown, scenario.baseline, analyses))
    problems: dict[str, str] = {}
    for part in parts:
        try:
            yield from part
        except ParameterError as error:
            problems |= error.problems
    if problems:
        yield "problems", [["key", "problem"], *problems.items()]
