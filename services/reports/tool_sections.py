"""The sections that a CSV or XLSX download gains from the open tool and from a pinned baseline."""

from collections.abc import Iterator, Sequence

from components.tools.compare import difference
from models.core import ParameterError
from services.cache.solver import WorkPolicy
from services.reports.exports import Section, export_unit, result_sections, table_rows
from services.reports.presenter import ScenarioPresenter
from services.scenarios.scenario import Scenario


def _gap(presenter: ScenarioPresenter) -> Iterator[Section]:
    plan, incentives, measure = (
        presenter.gap_plan(),
        presenter.view.model.incentives,
        presenter.scenario.tools.measure,
    )
    assert incentives
    specs, before, after = presenter.params.specs_in_currency(), plan.before, plan.after
    money = incentives.currency(presenter.params) if incentives.currency else incentives.budget_unit
    findings = {
        "finding": presenter.tool("gap").sentence,
        "status": plan.status,
        "measure": measure,
        "population": incentives.population,
        "budget": plan.budget(measure),
        "budget_unit": money,
        "infections_without": before.infections,
        "infections_with": after.infections,
    }
    yield "gap", [["key", "value"], *findings.items()]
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


def _sensitivity(presenter: ScenarioPresenter) -> Iterator[Section]:
    specs, tables = presenter.params.specs_in_currency(), presenter.sensitivity_tables()
    ranges = (
        [key, *ends, export_unit(specs[key].unit)] for key, ends in presenter.scenario.tools.ranges.items()
    )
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


def _baseline(presenter: ScenarioPresenter, baseline: Scenario, analyses: Sequence[str]) -> Iterator[Section]:
    result, old_result = presenter.result(), presenter.baseline_result(baseline, analyses)
    rows = []
    for (key, old_value), (_, value) in zip(old_result.summary, result.summary, strict=True):
        units = old_result.unit(key), result.unit(key)
        rows.append([key, old_value, value, difference(old_value, value, *units), *map(export_unit, units)])
    yield "comparison", [["key", "baseline", "value", "change", "baseline_unit", "unit"], *rows]
    for name, section in result_sections(baseline, old_result):
        yield f"baseline_{name}", section


def tool_sections(scenario: Scenario, analyses: Sequence[str], policy: WorkPolicy) -> Iterator[Section]:
    """Yield the open tool's results, and then the baseline's with the tables of the same `analyses`.

    Anything that cannot be calculated is listed in a section `problems`. The rest is still included.
    """
    presenter, tools, parts = ScenarioPresenter(scenario, policy), scenario.tools, []
    if tools.tool == "gap":
        parts.append(_gap(presenter))
    elif tools.tool in ("sure", "drivers") and tools.ranges:
        parts.append(_sensitivity(presenter))
    if scenario.baseline:
        parts.append(_baseline(presenter, scenario.baseline, analyses))
    problems: dict[str, str] = {}
    for part in parts:
        try:
            yield from part
        except ParameterError as error:
            problems |= error.problems
    if problems:
        yield "problems", [["key", "problem"], *problems.items()]
