"""From a scenario to a file in a named format, for the command line, the API and the download menu alike."""

import re
from base64 import b64encode
from collections.abc import Iterable, Sequence
from typing import Any

from models.core import ParameterError
from models.core.parameters import not_one_of
from models.language import catalogues, current_locale, speaking, translated
from models.language.locales import choose_locale, language_of
from services.cache import solver
from services.cache.solver import ANY_WORK, WorkPolicy
from services.jobs.reporter import Reporter
from services.jobs.work import ProgressCallback
from services.reports import exports
from services.scenarios.scenario import Scenario, parse_scenario

MEDIA_TYPES = {
    "json": "application/json",
    "csv": "text/csv",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "html": "text/html",
    "brief": "text/html",
}


def file_ending(format: str) -> str:
    """Return how the name of a file in this format ends, without the dot."""
    return "html" if format == "brief" else format


def file_name(scenario: Scenario, format: str) -> str:
    """Return a name for a scenario's file in this format. A brief's name includes its place, if any."""
    parts = ["herdwise", scenario.model.name]
    if format == "brief":
        from views import get_view

        parts += re.findall(r"[^\W_]+", str(get_view(scenario.model.name).place(scenario.params())))
    return f"{'-'.join(parts)}.{file_ending(format)}"


def asked_locale(tag: str | None) -> str:
    """Return the locale for a tag such as "fr" or "es-MX", or the current locale for None."""
    if tag is None:
        return current_locale()
    if language_of(tag) not in catalogues.languages():
        raise ParameterError({"lang": not_one_of(tag, catalogues.languages())})
    return choose_locale([tag], catalogues.languages())


def export(
    scenario: Scenario,
    format: str,
    analyses: Sequence[str] = (),
    table: str | None = None,
    site: str = "http://127.0.0.1:8050/",
    policy: WorkPolicy = ANY_WORK,
    language: str | None = None,
) -> bytes:
    """Solve a scenario and return it as a file.

    Args:
        scenario: The scenario to solve.
        format: A key of `MEDIA_TYPES`.
        analyses: Analyses to include as well as the standard ones.
        table: The only table to include, for a CSV file.
        site: The address of the dashboard, which a brief or report links to.
        policy: Whether long work is allowed, and where to report its progress.
        language: The language of a brief, a report or a workbook's labels, if it is not the current one.
    """
    if format not in MEDIA_TYPES:
        raise ParameterError({"format": not_one_of(format, MEDIA_TYPES)})
    if table is not None and format != "csv":
        raise ParameterError({"table": "a single table is available only as CSV; ask for that format"})
    names, locale = scenario.model.analysis_names(analyses), asked_locale(language)
    scenario.params()  # Values that conflict are refused in the caller's language, not the file's.
    with speaking(locale):
        return _file(scenario, format, names, table, site, policy)


def _file(
    scenario: Scenario, format: str, names: Sequence[str], table: str | None, site: str, policy: WorkPolicy
) -> bytes:
    if format == "brief":
        from services.reports.brief import brief

        return brief(scenario, site, policy)
    if format == "html":
        from services.reports.report import report  # The charts are slow to import.

        return report(scenario, names, site, policy)
    result = solver.solve(scenario.model, scenario.params(), names, policy)
    if format == "json":
        return exports.to_json(scenario, result)
    more: Iterable[exports.Section] = ()
    if scenario.tools.tool or scenario.baseline:
        from services.reports.tool_sections import tool_sections

        more = tool_sections(scenario, names, policy)
    if format == "csv":
        return exports.to_csv(scenario, result, table, more)
    return exports.to_xlsx(scenario, result, more)


def run_job(send_progress: ProgressCallback, request: dict[str, Any]) -> dict[str, Any]:
    """Run `export` as a job, returning the file in base64 as `content`, or else the input's `problems`."""
    policy = WorkPolicy(Reporter(send_progress))
    try:
        content = export(parse_scenario(request["scenario"]), **request["options"], policy=policy)
    except ParameterError as error:
        return {"problems": translated(error.problems)}
    return {"content": b64encode(content).decode()}
