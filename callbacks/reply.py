"""A page's request, and the reply that the browser paints. Both are JSON.

A request has `id`, `scenario` (as in a scenario file), and for how to draw, `narrow`, `zoom`, `width`
and `table`; `sliders` names those on show. A reply repeats the `id`. It has `problems` instead of results
where the input is refused, and is `pending` where the rest must come from a job. A pending reply may have a
`preview`: a chart of what was found so far, and the share of the work `done` by then.
"""

import logging
from collections.abc import Callable, Sequence
from dataclasses import asdict
from typing import Any

from callbacks.live import LiveAttempt
from components.charts import Chart
from components.charts.figure import Screen, figure
from components.charts.sheets import sheets
from components.stops import stops, workable_ends
from components.view import Headline
from models.core import ParameterError, Tables
from services.cache.solver import ANY_WORK, LIGHT_WORK, Pending, WorkPolicy
from services.jobs.reporter import Reporter
from services.jobs.work import ProgressCallback
from services.reports import presenter
from services.reports.presenter import ScenarioPresenter
from services.scenarios.scenario import Scenario, from_document
from views import get_view

log = logging.getLogger(__name__)
Json = dict[str, Any]
FAILURE = "This scenario could not be calculated. Your settings are kept; the server's log has the details."


def _screen(request: Json) -> Screen:
    def number(key: str, low: float, high: float) -> float:
        value = request.get(key)
        return min(max(value, low), high) if isinstance(value, int | float) else getattr(Screen, key)

    narrow = bool(request.get("narrow"))
    zoom = 1 if narrow else number("zoom", 1, 6)
    return Screen(narrow, zoom, number("width", 200, 8000), wrap_titles=zoom > 1)


def _drawn(chart: Chart, request: Json) -> Json:
    tabular = bool(request.get("table")) or not chart.panels
    return {
        "title": chart.title,
        "caption": chart.caption,
        "hint": chart.hint,
        "figure": None if tabular else figure(chart, _screen(request)),
        "sheets": [asdict(sheet) for sheet in sheets(chart)] if tabular else [],
    }


def _words(sentence: str, headlines: Sequence[Headline]) -> Json:
    return {"sentence": sentence, "headlines": [vars(headline) for headline in headlines]}


def _fill(reply: Json, request: Json, policy: WorkPolicy) -> None:
    """Add to the reply step by step, so that it keeps what was ready when a later step raises."""
    scenario, problems = from_document(request.get("scenario"))
    if problems:
        raise ParameterError(problems)
    reply["query"] = scenario.query()
    shown = ScenarioPresenter(scenario, policy)
    specs, sliders = shown.params.specs(), request.get("sliders")
    reply["inactive"] = dict(shown.params.inactive())
    reply["stops"] = {
        name: stops(specs[name], span=span) for name, span in shown.params.slider_spans().items()
    }
    reply["ends"] = workable_ends(shown.params, sliders if isinstance(sliders, list) else None)
    result = shown.result()
    reply["chosen"] = shown.view.model.chosen(result)
    reply |= _words(shown.view.sentence(result), shown.view.headlines(result))
    reply |= {
        "cautions": shown.warnings([]),
        "limits": shown.limits([]),
        "offers": [vars(offer) for offer in shown.offers],
        "record": shown.view.record(result),
        "place": shown.view.place(shown.params),
        "provenance": vars(shown.provenance()),
        "regret": presenter.notable_regret(result.diagnostics),
    }
    opened = shown.open_chart()
    reply |= {"cautions": shown.warnings([opened]), "limits": shown.limits([opened])}
    if opened.sentence:
        reply |= _words(opened.sentence, opened.headlines)
    extra = opened.extra() if opened.extra and not request.get("table") else None
    reply |= {"chart": _drawn(opened.chart, request), "extra": extra, "apply": dict(opened.apply)}


def build_page_reply(request: Json, policy: WorkPolicy = ANY_WORK) -> Json:
    """Return the reply to a page's request. Bad input, refused work and failures are replies too."""
    reply: Json = {"id": request.get("id")}
    try:
        _fill(reply, request, policy)
    except Pending:
        reply["pending"] = True
    except ParameterError as error:
        reply["problems"] = error.problems
    except Exception:
        log.exception("A page's request failed")
        reply["failure"] = FAILURE
    return reply


def _preview(scenario: Scenario, request: Json, partial: Tables) -> Json | None:
    draw = get_view(scenario.model.name).preview
    chart = draw(scenario.params(), partial) if draw and not scenario.tools.tool else None
    return _drawn(chart, request) if chart else None


def build_live_reply(request: Json, pause: Callable[[], None]) -> Json:
    """Return the reply within a web request, after a `LiveAttempt` if the solve alone is what it lacks."""
    reply = build_page_reply(request, LIGHT_WORK)
    if not reply.get("pending") or "sentence" in reply:
        return reply
    scenario, _ = from_document(request.get("scenario"))
    model, params = scenario.model, scenario.params()
    needs = get_view(model.name).tab(scenario.view).needs
    if not model.presentable or scenario.tools.tool or any(model.analyses[n].heavy(params) for n in needs):
        return reply
    attempt = LiveAttempt(model, pause)
    try:
        if attempt.solve(params):
            return build_page_reply(request, LIGHT_WORK)
        if attempt.partial and (chart := _preview(scenario, request, attempt.partial)):
            reply["preview"] = {"chart": chart, "done": float(attempt.done)}
    except Exception:
        # The job meets the same fault, and tells the visitor.
        log.exception("A live attempt failed")
    return reply


def run_job(send_progress: ProgressCallback, request: Json) -> Json:
    """Build a page's reply as a job, whose progress carries a chart of what it has found so far."""
    scenario, _ = from_document(request.get("scenario"))
    reporter = Reporter(send_progress, lambda partial: _preview(scenario, request, partial))
    return build_page_reply(request, WorkPolicy(reporter))
